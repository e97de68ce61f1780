//! Refusing what is outside the subset, where the tokens alone show it.

use quote::ToTokens;
use syn::visit_mut::{self, VisitMut};
use syn::{Attribute, Error, Path, Result, Type};

const HEAP_TYPES: [&str; 12] = [
    "Vec",
    "String",
    "Box",
    "Rc",
    "Arc",
    "VecDeque",
    "HashMap",
    "HashSet",
    "BTreeMap",
    "BTreeSet",
    "BinaryHeap",
    "LinkedList",
];

pub(crate) const HEAP_ADVICE: &str = "use an array and a length, or a slice of an array";

/// The error for something that symbolic code cannot do.
pub(crate) fn refusal(tokens: impl ToTokens, action: &str, advice: &str) -> Error {
    Error::new_spanned(tokens, format!("symbolic code cannot {action}: {advice}"))
}

pub(crate) fn check_path(path: &Path) -> Result<()> {
    let mut names = path.segments.iter().map(|segment| &segment.ident);
    // In `Shape::Box`, the name is that of a variant.
    match names.find(|name| name.to_string().starts_with(char::is_uppercase)) {
        Some(name) if HEAP_TYPES.iter().any(|heap| name == heap) => {
            let action = format!("use `{name}`, which lives on the heap");
            Err(refusal(name, &action, HEAP_ADVICE))
        }
        _ => Ok(()),
    }
}

pub(crate) fn check_type(ty: &Type) -> Result<()> {
    struct Checker(Result<()>);
    impl VisitMut for Checker {
        fn visit_type_mut(&mut self, ty: &mut Type) {
            let refuse = |action, advice| Err(refusal(&ty, action, advice));
            let verdict = match &*ty {
                Type::Path(path) => check_path(&path.path),
                Type::TraitObject(_) => refuse("use a trait object", "use an enum"),
                Type::Ptr(_) => refuse("use a raw pointer", "use a reference or an index"),
                Type::FnPtr(_) => refuse("use a function pointer", "take an `impl Fn`"),
                _ => Ok(()),
            };
            self.0 = self.0.clone().and(verdict);
            visit_mut::visit_type_mut(self, ty);
        }
    }
    let mut checker = Checker(Ok(()));
    checker.visit_type_mut(&mut ty.clone());
    checker.0
}

/// Refuses the `#[cfg]`s that are left once those on statements and arms have been applied.
pub(crate) fn check_no_cfg(function: &syn::Block, signature: &syn::Signature) -> Result<()> {
    struct Checker(Result<()>);
    impl VisitMut for Checker {
        fn visit_attribute_mut(&mut self, attribute: &mut Attribute) {
            if attribute.path().is_ident("cfg") && self.0.is_ok() {
                let advice = "put it on a statement, a `match` arm or the whole function";
                self.0 = Err(refusal(attribute, "hold `#[cfg]` here", advice));
            }
        }

        fn visit_item_mut(&mut self, _: &mut syn::Item) {}
    }
    let mut checker = Checker(Ok(()));
    checker.visit_signature_mut(&mut signature.clone());
    checker.visit_block_mut(&mut function.clone());
    checker.0
}

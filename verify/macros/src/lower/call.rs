//! Calls, and how each finds its callee.
//!
//! A symbolic function has an inherent *finder* with the same parameters. The lookup calls the
//! finder with a fallback trait in scope, so rustc picks the inherent one where it exists. The
//! fallback leads to the trait `Method`, which has the standard functions and the methods of traits.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::{Expr, ExprPath, PathArguments, Result, Token, parse_quote};

use super::expr::unwrapped;
use super::{Lowered, Lowering, is_capitalized, last_name, optional, site};
use crate::subset::{HEAP_ADVICE, check_path, refusal};
use crate::twin::finder_name;

const PRIMITIVES: &str = "u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize f32 f64 bool char";
/// In `Ord::cmp(a, b)` and the like, the first argument has the type that the method belongs to.
const NAMED_BY_RECEIVER: &str =
    "Ord PartialOrd PartialEq Clone Iterator IntoIterator Option Result";
/// The standard functions whose result type chooses what they do.
const TYPED_FUNCTIONS: &str = "from try_from default take from_fn max_value min_value \
    from_le_bytes from_be_bytes from_ne_bytes from_bits";
const TYPED_METHODS: &str = "sum product unwrap_or_default try_fold";
const ALLOCATING_METHODS: &str = "collect to_vec to_string into_boxed_slice";
/// The standard methods whose last argument is a closure with one parameter, and with two.
const TAKE_UNARY: &str = "map filter filter_map flat_map all any find find_map position rposition \
    for_each take_while skip_while and_then map_err map_or map_or_else is_some_and is_none_or \
    is_ok_and is_err_and min_by_key max_by_key from_fn";
const TAKE_BINARY: &str = "fold try_fold reduce min_by max_by";
const TAKE_NULLARY: &str = "then then_with ok_or_else unwrap_or_else get_or_insert_with";
const MAPPING: &str = "map map_err map_or map_or_else and_then filter_map flat_map find_map";

fn is_in(words: &str, name: &Ident) -> bool {
    words.split(' ').any(|word| name == word)
}

pub(super) fn tree(
    name: &str,
    span: Span,
    callee: usize,
    is_method: bool,
    arguments: &[TokenStream],
    result: Option<usize>,
) -> TokenStream {
    let (site, result) = (site(span), optional(result));
    quote!(&Call {
        name: #name, site: #site, callee: #callee, is_method: #is_method,
        arguments: &[#(#arguments),*], result: #result,
    })
}

#[derive(Default)]
struct Arguments {
    copies: Vec<TokenStream>,
    trees: Vec<TokenStream>,
    /// A closure has its arity in place of a slot, which would hide the expected signature from it.
    slots: Vec<std::result::Result<Ident, usize>>,
}

impl Arguments {
    /// Expressions with the types of the arguments.
    fn stand_ins(&self) -> Vec<TokenStream> {
        let stand_in = |slot: &std::result::Result<Ident, usize>| match slot {
            Ok(slot) => quote!(#slot.value()),
            Err(arity) => {
                let parameters = vec![quote!(_); *arity];
                quote!(|#(#parameters),*| __v::any())
            }
        };
        self.slots.iter().map(stand_in).collect()
    }

    /// A trait that gives every type the finder, and leads to `Method`.
    fn fallback(&self, finder: &Ident, name: &Ident, is_method: bool) -> TokenStream {
        let (mut generics, mut types) = (Vec::new(), Vec::new());
        for (position, slot) in self.slots.iter().enumerate() {
            if let Err(arity) = slot {
                let parameters = vec![quote!(()); *arity];
                types.push(quote!(fn(#(#parameters),*)));
            } else {
                let generic = format_ident!("A{position}");
                types.push(quote!(#generic));
                generics.push(generic);
            }
        }
        let (receiver, listed) = if is_method {
            (quote!(&self,), quote!((#(#types,)*)))
        } else {
            (quote!(), quote!(__v::ByPath<(#(#types,)*)>))
        };
        // The result is all that tells the generic arguments of `Self` in `Stack::default()`.
        let output = if is_in("default from", name) && !is_method {
            quote!(Self)
        } else {
            generics.push(format_ident!("Output"));
            quote!(Output)
        };
        let name = name.unraw().to_string();
        quote! {
            trait __Fallback {
                fn #finder<Marker, #(#generics),*>(#receiver #(_: #types),*)
                    -> __v::Found<__v::MethodOf<{ __v::key(#name) }, Self, #listed, Marker>, #output>
                {
                    __v::never()
                }
            }
            impl<T: ?::core::marker::Sized> __Fallback for T {}
        }
    }
}

impl Lowering {
    /// The fact for a callee that can only be the method of a trait.
    pub(super) fn trait_method(
        &mut self,
        name: &str,
        owner: &TokenStream,
        arguments: &TokenStream,
        span: Span,
    ) -> usize {
        let target = self.slot(span);
        self.lookups.push(
            quote!(__v::method::<{ __v::key(#name) }, _, _, _>(#target, #owner, #arguments);),
        );
        self.fact(quote_spanned!(span=> __v::callee(#target, "")))
    }

    fn arguments(
        &mut self,
        name: &Ident,
        written: &Punctuated<Expr, Token![,]>,
    ) -> Result<Arguments> {
        let mut arguments = Arguments::default();
        for (position, argument) in written.iter().enumerate() {
            let closure = self.as_closure(name, argument, position + 1 == written.len());
            let argument = closure.as_ref().unwrap_or(unwrapped(argument));
            let Lowered { mut copy, tree } = self.expr(argument)?;
            arguments.slots.push(match argument {
                Expr::Closure(closure) => Err(closure.inputs.len()),
                _ => {
                    let slot = self.slot(argument.span());
                    copy = quote!(#slot.tie(#copy));
                    Ok(slot)
                }
            });
            arguments.copies.push(copy);
            arguments.trees.push(tree);
        }
        Ok(arguments)
    }

    /// Turns a function that is passed by name, as in `map(u32::from)`, into a closure.
    fn as_closure(&self, callee: &Ident, argument: &Expr, is_last: bool) -> Option<Expr> {
        let Expr::Path(function) = unwrapped(argument) else {
            return None;
        };
        let name = last_name(&function.path);
        if function.path.get_ident().is_some() && (name == "self" || self.variable(name).is_some())
        {
            return None;
        }
        let arity = [TAKE_NULLARY, TAKE_UNARY, TAKE_BINARY]
            .iter()
            .position(|names| is_in(names, callee));
        // A capitalized name is a value, unless it is a constructor that something is mapped with.
        let is_constructor =
            name.to_string().contains(char::is_lowercase) && is_in(MAPPING, callee);
        let is_constant = is_capitalized(name) && !is_constructor;
        let arity = arity
            .filter(|_| is_last && !is_constant)
            .or((!is_capitalized(name)).then_some(1))?;
        let parameters: Vec<_> = (0..arity)
            .map(|n| format_ident!("argument_{n}", span = Span::mixed_site()))
            .collect();
        Some(parse_quote!(|#(#parameters),*| #function(#(#parameters),*)))
    }

    pub(super) fn method_call(&mut self, call: &syn::ExprMethodCall) -> Result<Lowered> {
        let (name, turbofish, span) = (&call.method, &call.turbofish, call.method.span());
        if is_in(ALLOCATING_METHODS, name) {
            return Err(refusal(
                name,
                &format!("call `{name}`, which allocates"),
                HEAP_ADVICE,
            ));
        }
        let Lowered {
            copy: receiver_copy,
            tree: receiver,
        } = self.expr(&call.receiver)?;
        let (owner, result) = (self.slot(span), self.slot(span));
        let mut arguments = self.arguments(name, &call.args)?;
        let copies = &arguments.copies;
        let copy =
            quote!(#result.tie((*#owner.place(&#receiver_copy)).#name #turbofish(#(#copies),*)));
        if call.args.is_empty() && is_in("into try_into", name) {
            let (name, target) = if name == "into" {
                ("from", quote!(#result))
            } else {
                ("try_from", quote!(#result.success()))
            };
            let callee = self.trait_method(
                name,
                &target,
                &quote!(#owner.by_value().alone().by_path()),
                span,
            );
            let call = tree(
                name,
                span,
                callee,
                false,
                &[receiver],
                Some(self.type_fact(&result)),
            );
            return Ok(Lowered {
                copy,
                tree: quote!(E::Call(#call)),
            });
        }
        let (finder, target) = (finder_name(Some(name), true), self.slot(span));
        let (fallback, stand_ins) = (
            arguments.fallback(&finder, name, true),
            arguments.stand_ins(),
        );
        let is_typed = is_in(TYPED_METHODS, name);
        let turbofish = turbofish.as_ref().filter(|_| !is_typed);
        self.lookups.push(self.among_inner_items(quote!({
            #fallback
            #owner.peel().peel().peel().reference().#finder #turbofish(#(#stand_ins),*).resolve(#target, #result);
        })));
        let callee = self.fact(quote_spanned!(span=> __v::callee(#target, "")));
        let result = is_typed.then(|| self.type_fact(&result));
        arguments.trees.insert(0, receiver);
        let call = tree(
            &name.unraw().to_string(),
            span,
            callee,
            true,
            &arguments.trees,
            result,
        );
        Ok(Lowered {
            copy,
            tree: quote!(E::Call(#call)),
        })
    }

    pub(super) fn call(&mut self, call: &syn::ExprCall) -> Result<Lowered> {
        match unwrapped(&call.func) {
            Expr::Path(path)
                if path
                    .path
                    .get_ident()
                    .and_then(|name| self.variable(name))
                    .is_none() =>
            {
                if is_capitalized(last_name(&path.path)) {
                    self.constructor(path, call)
                } else {
                    self.function_call(path, call)
                }
            }
            closure => {
                let (Lowered { copy, tree }, (copies, trees)) =
                    (self.expr(closure)?, self.all(&call.args)?);
                Ok(Lowered {
                    copy: quote!(#copy(#(#copies),*)),
                    tree: quote!(E::CallClosure(&#tree, &[#(#trees),*])),
                })
            }
        }
    }

    fn function_call(&mut self, path: &ExprPath, call: &syn::ExprCall) -> Result<Lowered> {
        check_path(&path.path)?;
        let (name, span) = (last_name(&path.path), last_name(&path.path).span());
        let arguments = self.arguments(name, &call.args)?;
        let [real, target, result] = [(); 3].map(|()| self.slot(span));
        let lookup = lookup(path, &arguments, &result);
        self.lookups
            .push(self.among_inner_items(quote!({ #lookup.resolve(#target, #result); })));
        let callee = self.fact(quote_spanned!(span=> __v::callee(#target, #real.path())));
        let typed = is_in(TYPED_FUNCTIONS, name).then(|| self.type_fact(&result));
        let (copies, call) = (
            &arguments.copies,
            tree(
                &name.unraw().to_string(),
                span,
                callee,
                false,
                &arguments.trees,
                typed,
            ),
        );
        Ok(Lowered {
            copy: quote!(#result.tie(#real.tie(#path)(#(#copies),*))),
            tree: quote!(E::Call(#call)),
        })
    }
}

/// The call of the finder for a function that is named by a path.
fn lookup(path: &ExprPath, arguments: &Arguments, result: &Ident) -> TokenStream {
    let mut bare = path.clone();
    let last = bare.path.segments.last_mut().expect("a path has a segment");
    let (name, mut turbofish) = (last.ident.clone(), std::mem::take(&mut last.arguments));
    if is_in("from_fn min max swap replace take", &name) {
        turbofish = PathArguments::None;
    }
    let stand_ins = arguments.stand_ins();
    let segments: Vec<_> = bare.path.segments.iter().collect();
    let parent = segments.iter().nth_back(1).map(|segment| &segment.ident);
    let is_type =
        |parent: &Ident| is_capitalized(parent) || segments.len() == 2 && is_in(PRIMITIVES, parent);
    if path.qself.is_none() && !parent.is_some_and(is_type) {
        let finder = finder_name(None, false);
        let fallback = arguments.fallback(&finder, &name, false);
        // The inner `use` hides the outer one only if the function has a type as its namesake.
        return quote!({
            #fallback
            use __v::FreeFunction as __Callee;
            { use #bare as __Callee; __Callee::#finder #turbofish(#(#stand_ins),*) }
        });
    }
    let key = name.unraw().to_string();
    let owner = match (&path.qself, parent, arguments.slots.first()) {
        (
            Some(syn::QSelf {
                ty, position: 1.., ..
            }),
            ..,
        ) => Some(quote!(__v::slot::<#ty>())),
        (None, Some(parent), _) if is_in("Default From", parent) => Some(quote!(#result)),
        (None, Some(parent), _) if parent == "TryFrom" => Some(quote!(#result.success())),
        (None, Some(parent), Some(Ok(first))) if is_in(NAMED_BY_RECEIVER, parent) => {
            Some(quote!(#first.peel().peel()))
        }
        _ => None,
    };
    if let Some(owner) = owner {
        return quote!(#owner.lookup::<{ __v::key(#key) }, _, _, _>((#(#stand_ins,)*)));
    }
    let finder = finder_name(Some(&name), false);
    let fallback = arguments.fallback(&finder, &name, false);
    bare.path
        .segments
        .last_mut()
        .expect("a path has a segment")
        .ident = finder;
    quote!({ #fallback #bare #turbofish(#(#stand_ins),*) })
}

//! A function's signature, in the form that its twin repeats.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::visit_mut::{self, VisitMut};
use syn::{
    FnArg, GenericParam, Generics, Lifetime, Pat, ReceiverKind, ReturnType, Type, WherePredicate,
    parse_quote,
};

/// A type with one of these bounds is a closure or an iterator, which has no shape.
const OPAQUE_BOUNDS: [&str; 7] = [
    "Fn",
    "FnMut",
    "FnOnce",
    "Iterator",
    "IntoIterator",
    "DoubleEndedIterator",
    "ExactSizeIterator",
];

pub(crate) struct Signature {
    pub(crate) name: Ident,
    /// The function's own, with a named parameter for each `impl Trait`.
    pub(crate) generics: Generics,
    pub(crate) has_receiver: bool,
    /// The receiver is the first.
    pub(crate) parameters: Vec<(Pat, Type)>,
    /// It is `None` for `!` and `impl Trait`, which cannot be written in other places.
    pub(crate) result: Option<Type>,
    opaque: Vec<String>,
}

/// What `self` is called in the copy of a body.
pub(crate) fn receiver_name() -> Ident {
    Ident::new("__self", Span::mixed_site())
}

pub(crate) fn mentions(tokens: &impl ToTokens, words: &[impl AsRef<str>]) -> bool {
    tokens.to_token_stream().into_iter().any(|tree| match tree {
        TokenTree::Ident(ident) => words.iter().any(|word| ident == word),
        TokenTree::Group(group) => mentions(&group.stream(), words),
        _ => false,
    })
}

/// Requires a shape of each type parameter that can have one, and returns the names of the others.
pub(crate) fn require_shapes(generics: &mut Generics) -> Vec<String> {
    let predicates = generics.where_clause.iter().flat_map(|c| &c.predicates);
    let is_opaque = |parameter: &&syn::TypeParam| {
        mentions(&parameter.bounds, &OPAQUE_BOUNDS)
            || predicates.clone().any(|predicate| {
                matches!(predicate, WherePredicate::Type(bound)
                    if mentions(&bound.bounded_ty, &[parameter.ident.to_string()])
                        && mentions(&bound.bounds, &OPAQUE_BOUNDS))
            })
    };
    let opaque = generics.type_params().filter(is_opaque);
    let opaque: Vec<_> = opaque.map(|p| p.ident.to_string()).collect();
    for parameter in generics.type_params_mut() {
        if !opaque.contains(&parameter.ident.to_string()) {
            parameter
                .bounds
                .push(parse_quote!(__v::Reflect<__v::Reader>));
        }
    }
    opaque
}

/// Replaces each `impl Trait` by a new type parameter.
struct NameImpls<'a>(&'a mut Generics);

impl VisitMut for NameImpls<'_> {
    fn visit_type_mut(&mut self, ty: &mut Type) {
        visit_mut::visit_type_mut(self, ty);
        if let Type::ImplTrait(syn::TypeImplTrait { bounds, .. }) = ty {
            let name = format_ident!("__Impl{}", self.0.params.len());
            let traits = bounds
                .iter()
                .filter(|bound| matches!(bound, syn::TypeParamBound::Trait(_)));
            self.0.params.push(parse_quote!(#name: #(#traits)+*));
            *ty = parse_quote!(#name);
        }
    }
}

/// A result type with parameters for its `impl Trait`s, which are added to `generics`.
pub(crate) fn generic_result(ty: &Type, generics: &mut Generics) -> Type {
    let mut ty = with_named_lifetimes(ty);
    generics.params.insert(0, parse_quote!('__elided));
    NameImpls(generics).visit_type_mut(&mut ty);
    ty
}

impl Signature {
    pub(crate) fn new(written: &syn::Signature) -> Self {
        let mut generics = written.generics.clone();
        let mut parameters: Vec<_> = written.inputs.iter().map(parameter).collect();
        for (_, ty) in &mut parameters {
            NameImpls(&mut generics).visit_type_mut(ty);
        }
        let result = match &written.output {
            ReturnType::Default => Some(parse_quote!(())),
            ReturnType::Type(_, ty) if matches!(**ty, Type::Never(_)) => None,
            ReturnType::Type(_, ty) => (!mentions(ty, &["impl"])).then(|| (**ty).clone()),
        };
        Self {
            name: written.ident.clone(),
            opaque: require_shapes(&mut generics),
            generics,
            has_receiver: written.receiver().is_some(),
            parameters,
            result,
        }
    }

    pub(crate) fn has_shape(&self, ty: &Type) -> bool {
        !mentions(ty, &self.opaque)
    }

    /// The declaration and the use of a type that carries the function's generic arguments.
    pub(crate) fn marker(&self) -> (TokenStream, TokenStream) {
        let (mut declared, mut used) = (Vec::new(), Vec::new());
        for parameter in &self.generics.params {
            let (declaration, name) = match parameter {
                GenericParam::Lifetime(_) => continue,
                GenericParam::Type(syn::TypeParam { ident, .. }) => {
                    (quote!(#ident: ?::core::marker::Sized), ident)
                }
                GenericParam::Const(syn::ConstParam { ident, ty, .. }) => {
                    (quote!(const #ident: #ty), ident)
                }
            };
            declared.push(declaration);
            used.push(name);
        }
        let types = self.generics.type_params().map(|p| &p.ident);
        (
            quote!(pub struct __Marker<#(#declared),*>(#(::core::marker::PhantomData<#types>),*);),
            quote!(__Marker<#(#used),*>),
        )
    }
}

fn parameter(argument: &FnArg) -> (Pat, Type) {
    match argument {
        FnArg::Typed(typed) => ((*typed.pat).clone(), (*typed.ty).clone()),
        FnArg::Receiver(receiver) => {
            let ty = match &receiver.kind {
                ReceiverKind::Reference(_, lifetime, mutability) => {
                    parse_quote!(&#lifetime #mutability Self)
                }
                ReceiverKind::Typed(_, ty) => (**ty).clone(),
                _ => parse_quote!(Self),
            };
            let name = receiver_name();
            (parse_quote!(#name), ty)
        }
    }
}

/// Gives every elided lifetime the name `'__elided`, for a place where elision is not allowed.
pub(crate) fn with_named_lifetimes(ty: &Type) -> Type {
    struct Namer;
    impl VisitMut for Namer {
        fn visit_type_reference_mut(&mut self, reference: &mut syn::TypeReference) {
            reference.lifetime.get_or_insert(parse_quote!('_));
            visit_mut::visit_type_reference_mut(self, reference);
        }

        // The parameters of `Fn(&T)` have an elision of their own.
        fn visit_parenthesized_generic_arguments_mut(
            &mut self,
            _: &mut syn::ParenthesizedGenericArguments,
        ) {
        }

        fn visit_lifetime_mut(&mut self, lifetime: &mut Lifetime) {
            if lifetime.ident == "_" {
                *lifetime = parse_quote!('__elided);
            }
        }
    }
    let mut ty = ty.clone();
    Namer.visit_type_mut(&mut ty);
    ty
}

pub(crate) fn without_references(ty: &Type) -> &Type {
    match ty {
        Type::Reference(reference) => without_references(&reference.elem),
        Type::Group(group) => without_references(&group.elem),
        _ => ty,
    }
}

/// The type whose sort stands for this one in a formula.
pub(crate) fn in_formulas(ty: &Type) -> Type {
    struct Replacer;
    impl VisitMut for Replacer {
        fn visit_type_mut(&mut self, ty: &mut Type) {
            match &*ty {
                Type::Path(name) if name.path.is_ident("usize") => *ty = parse_quote!(__v::Usize),
                Type::Path(name) if name.path.is_ident("isize") => *ty = parse_quote!(__v::Isize),
                Type::Path(name) if name.path.is_ident("char") => *ty = parse_quote!(u32),
                // The arguments of a user's type may have bounds that a replacement would not meet.
                Type::Path(_) if !mentions(ty, &["Option", "Result"]) => {}
                _ => visit_mut::visit_type_mut(self, ty),
            }
        }
    }
    let mut ty = with_named_lifetimes(without_references(ty));
    Replacer.visit_type_mut(&mut ty);
    ty
}

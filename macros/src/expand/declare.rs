//! Declared variables, and sorts as Rust types.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::tokens::{at, constant, local};
use crate::syntax::name_of;
use crate::typed::{Annotation, Length, Variable};

pub(super) fn local_variable(variable: &Variable) -> TokenStream {
    let (name, value) = (&variable.name, value(variable));
    quote!(let #name = { #value };)
}

/// Statements that give the variable's term, function or array.
pub(super) fn value(variable: &Variable) -> TokenStream {
    let Some(annotation) = &variable.annotation else {
        let error = super::fallback::error_value();
        return quote!(#error);
    };
    let span = variable.name.span();
    let (name, text, annotation) = (
        local("name", span),
        name_of(&variable.name),
        rust_type(annotation),
    );
    let element = quote_spanned!(at(span)=> __z3::declared::<#annotation, _>(#name));
    let mut sizes = Vec::new();
    let whole = variable.lengths.iter().rfold(element, |element, length| match length {
        Length::Array(length) => quote_spanned!(at(span)=> __z3::variables::<_, { #length }>(#name, |#name| #element)),
        Length::Vector(length) => {
            let size = local(&format!("length_{}", sizes.len()), span);
            sizes.push(quote!(let #size: ::core::primitive::usize = #length;));
            quote_spanned!(at(span)=> __z3::variable_list(#name, #size, |#name| #element))
        }
    });
    if sizes.is_empty() {
        return constant(&quote!(let #name = #text; #whole));
    }
    sizes.reverse();
    quote!(#(#sizes)* let #name = #text; #whole)
}

/// The type as written, which stands for a sort or a rank.
pub(crate) fn rust_type(annotation: &Annotation) -> TokenStream {
    match annotation {
        Annotation::BuiltIn(name, arguments) => {
            let arguments = generics(arguments.iter().map(parameter));
            quote_spanned!(at(name.span())=> __z3::sorts::#name #arguments)
        }
        Annotation::Rust(path, arguments) => {
            let arguments = generics(arguments.iter().map(rust_type));
            quote!(#path #arguments)
        }
        Annotation::Constant(tokens) => tokens.clone(),
        Annotation::Tuple(parts) => {
            let parts = parts.iter().map(rust_type);
            quote!((#(#parts,)*))
        }
        Annotation::Array(element, length) => {
            let element = rust_type(element);
            quote!([#element; #length])
        }
        Annotation::Rank(parameters, result) => {
            let (parameters, result) = (parameters.iter().map(rust_type), rust_type(result));
            quote!(fn(#(#parameters),*) -> #result)
        }
    }
}

/// The sort that the type stands for.
pub(super) fn sort(annotation: &Annotation) -> TokenStream {
    let written = rust_type(annotation);
    match annotation {
        Annotation::BuiltIn(..) => written,
        _ => quote!(<#written as __z3::HasSort>::Sort),
    }
}

fn parameter(annotation: &Annotation) -> TokenStream {
    match annotation {
        Annotation::Constant(tokens) => tokens.clone(),
        _ => sort(annotation),
    }
}

fn generics(arguments: impl ExactSizeIterator<Item = TokenStream>) -> TokenStream {
    if arguments.len() == 0 {
        TokenStream::new()
    } else {
        quote!(<#(#arguments),*>)
    }
}

//! Fields, struct literals and tuples.

use proc_macro2::{Literal, TokenStream};
use quote::{quote, quote_spanned};

use super::tokens::{at, borrowed, frame, function, local};
use super::{call, expected, open, settled};
use crate::pattern::{Member, key};
use crate::report::Extent;
use crate::syntax::Path;
use crate::typed::{Node, Typed};

/// A reference to a term or a plain Rust value, whose fields can be taken in turn.
pub(super) fn field(typed: &Typed) -> TokenStream {
    let frame = frame();
    match &typed.node {
        Node::Rust(tokens) => borrowed(tokens, typed.extent),
        Node::Field(whole, Member { token, name }) => {
            let (whole, key, value) = (field(whole), key(name), local("value", typed.extent.start));
            let access = quote_spanned!(at(token.span())=> |#value| &#value.#token);
            let taken = quote_spanned! {at(token.span())=>
                (&&__z3::Probe(#whole)).view_for_field().field::<#key, _>(&#frame, #access)
            };
            quote_spanned!(at(typed.extent.start)=> &#taken)
        }
        _ => {
            let value = settled(typed);
            quote_spanned!(at(typed.extent.start)=> &__z3::term(&#frame, #value))
        }
    }
}

pub(super) fn literal(
    path: &Path,
    fields: &[(Member, Typed)],
    base: Option<&Typed>,
    extent: Extent,
) -> TokenStream {
    let span = at(extent.start);
    let (frame, literal, variant) = (frame(), local("literal", span), key(&path.last()));
    let witnesses: Vec<_> = (0..fields.len())
        .map(|index| local(&format!("witness_{index}"), span))
        .collect();
    let written = fields.iter().zip(&witnesses).map(|((Member { token, .. }, _), witness)| {
        quote_spanned!(at(token.span())=> #token: #witness.value(),)
    });
    let rest = base.map(|base| {
        let never = call("never", base.extent, &TokenStream::new());
        quote_spanned!(at(base.extent.start)=> ..#never)
    });
    let members = fields.iter().zip(&witnesses).map(|((Member { token, name }, value), witness)| {
        let (field, value) = (key(name), expected(value));
        quote_spanned!(at(token.span())=> __z3::member::<#variant, #field, _, _, _>(#literal, #witness, #value))
    });
    let base = match base.map(expected) {
        Some(base) => quote!(::core::option::Option::Some(#base)),
        None => quote!(::core::option::Option::None),
    };
    let (path, start) = (&path.tokens, function("struct_literal", extent));
    let body = quote_spanned!(at(extent.end)=> { #(#written)* #rest });
    quote_spanned! {span=> {
        #(let #witnesses = __z3::Witness::unknown();)*
        let #literal = #start::<#variant, _>(|| #path #body);
        __z3::record(&#frame, #literal, &[#(#members),*], #base)
    }}
}

/// The open form.
pub(super) fn tuple(parts: &[Typed], extent: Extent) -> TokenStream {
    let (frame, count, build) = (
        frame(),
        Literal::usize_unsuffixed(parts.len()),
        function("tuple", extent),
    );
    let names: Vec<_> = (0..parts.len())
        .map(|index| local(&format!("part_{index}"), extent.start))
        .collect();
    let values = parts
        .iter()
        .map(|part| call("expect_apart", part.extent, &open(part)));
    quote_spanned! {at(extent.start)=> {
        let (#(#names,)*) = (#(#values,)*);
        #build::<#count, _, _, _, _>(&#frame, (#(#names.0,)*), (#(#names.1,)*))
    }}
}

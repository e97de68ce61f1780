//! Struct literals and tuples.

use proc_macro2::{Literal, TokenStream};
use quote::{quote, quote_spanned};

use super::tokens::{at, frame, function, local};
use super::{Expander, call};
use crate::pattern::{Member, key};
use crate::report::Extent;
use crate::syntax::Path;
use crate::typed::Typed;

impl Expander {
    pub(super) fn struct_literal(
        &self,
        path: &Path,
        fields: &[(Member, Typed)],
        base: Option<&Typed>,
        extent: Extent,
    ) -> TokenStream {
        let span = at(extent.start);
        let (frame, literal, variant) = (
            frame(extent.start),
            local("literal", span),
            key(&path.last()),
        );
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
        let members = fields.iter().zip(&witnesses).map(|((Member { token, name, .. }, value), witness)| {
        let (field, value) = (key(name), self.expected(value));
        quote_spanned!(at(token.span())=> __z3::member::<#variant, #field, _, _, _>(#literal, #witness, #value))
    });
        let base = match base.map(|each| self.expected(each)) {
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
    pub(super) fn tuple(&self, parts: &[Typed], extent: Extent) -> TokenStream {
        let (frame, count, build) = (
            frame(extent.start),
            Literal::usize_unsuffixed(parts.len()),
            function("tuple", extent),
        );
        let names: Vec<_> = (0..parts.len())
            .map(|index| local(&format!("part_{index}"), extent.start))
            .collect();
        let values = parts
            .iter()
            .map(|part| call("expect_apart", part.extent, &self.open(part)));
        quote_spanned! {at(extent.start)=> {
            let (#(#names,)*) = (#(#values,)*);
            #build::<#count, _, _, _, _>(&#frame, (#(#names.0,)*), (#(#names.1,)*))
        }}
    }
}

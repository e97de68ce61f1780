//! The procedural macros of `z3-dsl-verify`. Use them through that crate.
//!
//! `#[symbolic]` leaves a function as it is and adds its *twin*: a syntax tree of the body, and the
//! types, constants and callees that rustc finds in a copy of the body that never runs.

mod configuration;
mod item;
mod lower;
mod property;
mod signature;
mod subset;
mod twin;

use proc_macro::TokenStream;
use proc_macro_crate::{FoundCrate, crate_name};
use proc_macro2::{Ident, Span};
use quote::quote;

#[allow(missing_docs, reason = "z3-dsl-verify documents it")]
#[proc_macro_attribute]
pub fn symbolic(settings: TokenStream, input: TokenStream) -> TokenStream {
    let input = proc_macro2::TokenStream::from(input);
    let expansion = item::expand(settings.into(), &input).unwrap_or_else(|error| {
        let error = error.to_compile_error();
        quote!(#input #error)
    });
    expansion.into()
}

#[allow(missing_docs, reason = "z3-dsl-verify documents it")]
#[proc_macro_attribute]
pub fn property(settings: TokenStream, input: TokenStream) -> TokenStream {
    property::expand(settings.into(), input.into())
        .unwrap_or_else(syn::Error::into_compile_error)
        .into()
}

/// The hidden module of `z3-dsl-verify`, under the name that the user's manifest gives the crate.
fn runtime() -> proc_macro2::TokenStream {
    let name = match crate_name("z3-dsl-verify") {
        Ok(FoundCrate::Name(name)) => name,
        // Doc tests, examples and benchmarks count as the package itself, but are other crates.
        Ok(FoundCrate::Itself) | Err(_) => "z3_dsl_verify".to_owned(),
    };
    let name = syn::parse_str(&name).unwrap_or_else(|_| Ident::new_raw(&name, Span::call_site()));
    quote!(::#name::__private)
}

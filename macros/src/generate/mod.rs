//! `#[derive(Generate)]`.

use proc_macro2::TokenStream;

pub(crate) fn derive(_: TokenStream) -> TokenStream {
    let runtime = crate::dependency::path("z3-dsl-generate");
    quote::quote!(use #runtime as _;)
}

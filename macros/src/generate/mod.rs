//! `#[derive(Generate)]`: `input` reads the type and its `attributes`, and `expand` emits the
//! `companion` struct of parameters and the implementation, with the code for each `field`.

mod attributes;
mod companion;
mod expand;
mod field;
mod input;

use proc_macro2::TokenStream;

pub(crate) fn derive(tokens: TokenStream) -> TokenStream {
    let input = match syn::parse2(tokens) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    let mut errors = Vec::new();
    let input = input::Input::read(&input, &mut errors);
    // The implementation comes out despite mistakes, so that its absence adds no messages.
    let mut output = expand::derive(&crate::dependency::path("z3-dsl-generate"), &input);
    output.extend(errors.into_iter().map(syn::Error::into_compile_error));
    output
}

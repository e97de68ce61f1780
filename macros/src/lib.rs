//! The procedural macros of z3-dsl. Use them through the `z3-dsl` crate, which documents them.
//!
//! Tokens go one way: `parse` makes the `syntax` tree, `check` turns it into the `typed` tree, and
//! `expand` emits calls. The first two gather mistakes in a `report`; the last cannot fail.

mod check;
mod dependency;
mod expand;
#[cfg(feature = "generate")]
mod generate;
mod operators;
mod parse;
mod pattern;
mod report;
mod sort;
mod syntax;
mod typed;
mod user_sort;

use proc_macro2::{TokenStream, TokenTree};

use report::Report;
use user_sort::derive::{Derive, derive};
use user_sort::register;

#[doc(hidden)]
#[proc_macro]
pub fn smt(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    with_runtime(input.into(), formula).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn declare(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    with_runtime(input.into(), declarations).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn define(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    with_runtime(input.into(), definitions).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn register_sort(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    with_runtime(input.into(), register::uninterpreted).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn register_enum_sort(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    with_runtime(input.into(), register::enumeration).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn register_tuple_sort(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    with_runtime(input.into(), register::tuple).into()
}

#[expect(missing_docs, reason = "`z3-dsl` documents it")]
#[proc_macro_derive(Z3Tuple, attributes(z3))]
pub fn z3_tuple(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    derive(Derive::Tuple, input.into()).into()
}

#[expect(missing_docs, reason = "`z3-dsl` documents it")]
#[proc_macro_derive(Z3Enum, attributes(z3))]
pub fn z3_enum(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    derive(Derive::Enum, input.into()).into()
}

#[expect(missing_docs, reason = "`z3-dsl` documents it")]
#[proc_macro_derive(Z3Datatype, attributes(z3))]
pub fn z3_datatype(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    derive(Derive::Datatype, input.into()).into()
}

/// Derives `Generate`; the crate `z3-dsl-generate` documents it.
#[cfg(feature = "generate")]
#[proc_macro_derive(Generate, attributes(generate))]
pub fn generate(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    generate::derive(input.into()).into()
}

type Pipeline = fn(&TokenTree, TokenStream) -> TokenStream;

/// The `macro_rules!` fronts put `$crate` before the user's tokens.
fn with_runtime(input: TokenStream, pipeline: Pipeline) -> TokenStream {
    let mut tokens = input.into_iter();
    match tokens.next() {
        Some(runtime) => pipeline(&runtime, tokens.collect()),
        None => quote::quote!(::core::compile_error!("use this macro through `z3_dsl`")),
    }
}

fn formula(runtime: &TokenTree, input: TokenStream) -> TokenStream {
    let mut report = Report::default();
    let formula = parse::formula(input, &mut report);
    let formula = check::formula(formula, &mut report);
    expand::formula(runtime, &formula, &report)
}

fn declarations(runtime: &TokenTree, input: TokenStream) -> TokenStream {
    let mut report = Report::default();
    let declarations = parse::declarations(input, &mut report);
    let variables = check::declarations(declarations, &mut report);
    expand::declarations(runtime, &variables, &report)
}

fn definitions(runtime: &TokenTree, input: TokenStream) -> TokenStream {
    let mut report = Report::default();
    let definitions = parse::definitions(input, &mut report);
    let definitions = check::definitions(definitions, &mut report);
    expand::definitions(runtime, &definitions, &report)
}

//! The stages of each function-like macro, in order.

use proc_macro2::{TokenStream, TokenTree};

use crate::report::Report;
use crate::{check, expand, parse};

type Pipeline = fn(&TokenTree, TokenStream) -> TokenStream;

/// The `macro_rules!` fronts put `$crate` before the user's tokens.
pub(crate) fn with_runtime(input: TokenStream, pipeline: Pipeline) -> TokenStream {
    let mut tokens = input.into_iter();
    match tokens.next() {
        Some(runtime) => pipeline(&runtime, tokens.collect()),
        None => quote::quote!(::core::compile_error!("use this macro through `z3_dsl`")),
    }
}

pub(crate) fn formula(runtime: &TokenTree, input: TokenStream) -> TokenStream {
    let mut report = Report::default();
    let formula = parse::formula(input, &mut report);
    let formula = check::formula(formula, &mut report);
    expand::formula(runtime, &formula, &report)
}

/// Sorts are checked at run time, so the syntax tree is expanded as it is.
pub(crate) fn dynamic_formula(runtime: &TokenTree, input: TokenStream) -> TokenStream {
    let mut report = Report::default();
    let formula = parse::formula(input, &mut report);
    expand::dynamic::formula(runtime, &formula, &mut report)
}

pub(crate) fn declarations(runtime: &TokenTree, input: TokenStream) -> TokenStream {
    let mut report = Report::default();
    let declarations = parse::declarations(input, &mut report);
    let variables = check::declarations(declarations, &mut report);
    expand::declarations(runtime, &variables, &report)
}

pub(crate) fn definitions(runtime: &TokenTree, input: TokenStream) -> TokenStream {
    let mut report = Report::default();
    let definitions = parse::definitions(input, &mut report);
    let definitions = check::definitions(definitions, &mut report);
    expand::definitions(runtime, &definitions, &report)
}

/// What each macro of this crate makes of the input.
#[cfg(any(test, fuzzing))]
pub(crate) fn expand_in_every_way(input: &TokenStream) -> TokenStream {
    use crate::user_sort::derive::{Derive, derive};
    use crate::user_sort::register::{enumeration, tuple, uninterpreted};

    let pipelines: [Pipeline; 7] = [
        dynamic_formula,
        formula,
        declarations,
        definitions,
        enumeration,
        tuple,
        uninterpreted,
    ];
    let called = pipelines.map(|pipeline| with_runtime(quote::quote!(z3_dsl #input), pipeline));
    let derived =
        [Derive::Tuple, Derive::Enum, Derive::Datatype].map(|each| derive(each, input.clone()));
    called.into_iter().chain(derived).collect()
}

//! The procedural macros of z3-dsl. Use them through the `z3-dsl` crate, which documents them.
//!
//! Tokens go one way: `parse` makes the `syntax` tree, `check` turns it into the `typed` tree, and
//! `expand` emits calls. The first two gather mistakes in a `report`; the last cannot fail.

mod arithmetic;
mod check;
mod dependency;
mod expand;
#[cfg(feature = "generate")]
mod generate;
mod manual;
mod operators;
mod parse;
mod pattern;
mod pipelines;
mod report;
#[cfg(test)]
mod robustness;
mod spellings;
mod syntax;
mod typed;
mod user_sort;

use pipelines::{declarations, definitions, dynamic_formula, formula, with_runtime};
use user_sort::derive::{Derive, derive};
use user_sort::register;
use z3_dsl_syntax::sort;

#[doc(hidden)]
#[proc_macro]
pub fn smt(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    with_runtime(input.into(), formula).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn smt_dyn(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    with_runtime(input.into(), dynamic_formula).into()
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

/// The runtime's list of the methods in the operator table.
#[doc(hidden)]
#[proc_macro]
pub fn recorder_methods(_: proc_macro::TokenStream) -> proc_macro::TokenStream {
    expand::recorder_methods().into()
}

#[doc(hidden)]
#[proc_macro]
pub fn manual_page(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let page = manual::page(input.into());
    page.unwrap_or_else(syn::Error::into_compile_error).into()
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

/// What `#[symbolic]` on a struct or an enum expands to.
#[cfg(feature = "reflect")]
#[doc(hidden)]
#[proc_macro_derive(Reflect, attributes(z3_reflect))]
pub fn derive_reflect(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    user_sort::reflect::derive(input.into()).into()
}

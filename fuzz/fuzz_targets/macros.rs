//! No tokens make a macro panic. A proc-macro crate cannot be linked, so its modules are included.

#![no_main]

#[path = "../../macros/src/arithmetic.rs"]
mod arithmetic;
#[path = "../../macros/src/check/mod.rs"]
mod check;
#[path = "../../macros/src/dependency.rs"]
mod dependency;
#[path = "../../macros/src/expand/mod.rs"]
mod expand;
#[path = "../../macros/src/generate/mod.rs"]
mod generate;
#[path = "../../macros/src/operators/mod.rs"]
mod operators;
#[path = "../../macros/src/parse/mod.rs"]
mod parse;
#[path = "../../macros/src/pattern.rs"]
mod pattern;
#[path = "../../macros/src/pipelines.rs"]
mod pipelines;
#[path = "../../macros/src/report.rs"]
mod report;
#[path = "../../macros/src/spellings.rs"]
mod spellings;
#[path = "../../macros/src/syntax.rs"]
mod syntax;
#[path = "../../macros/src/typed.rs"]
mod typed;
#[path = "../../macros/src/user_sort/mod.rs"]
mod user_sort;

use z3_dsl_syntax::sort;

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Ok(tokens) = text.parse() {
        assert!(!pipelines::expand_in_every_way(&tokens).is_empty());
        assert!(!generate::derive(tokens).is_empty());
    }
});

//! Reading SMT-LIB scripts.
//!
//! Z3's own reader runs every command, so a script could write files, change global settings or
//! replace a datatype. This one only builds terms, through the checked calls of `DynTerm`.

mod application;
mod commands;
mod datatypes;
mod environment;
mod functions;
mod indexed;
mod literals;
pub(crate) mod model;
mod sorts;
mod terms;

use z3_dsl_syntax::sexpr::Parsed;

use super::problem::Problem;
use super::source;
use datatypes::Template;
use environment::Environment;
use functions::Function;
use sorts::SortMeaning;

use crate::ffi::Node;

/// What holds at the script's end.
pub(super) fn read(text: &[u8]) -> Parsed<Problem> {
    let commands = source::commands(text)?;
    let mut script = Script::default();
    for command in &commands {
        script.run(command.root())?;
    }
    Ok(script.problem)
}

#[derive(Default)]
struct Script<'a> {
    problem: Problem,
    scopes: Vec<commands::Scope>,
    has_checked: bool,
    numerals_are_real: bool,
    /// The name that the next command's symbol stands in for.
    original_name: Option<String>,
    /// Whether the next command's objective is a signed bit-vector with its sign bit flipped.
    is_objective_signed: bool,

    sorts: Environment<'a, SortMeaning<'a>>,
    templates: Vec<Template<'a>>,
    /// How many sorts are being read, one inside another.
    sort_depth: usize,

    functions: Environment<'a, Function>,
    /// Constructors and fields, each with the position of its template. Datatypes can share names.
    members: Environment<'a, usize>,
    locals: Environment<'a, Node>,
    /// How many binders and function bodies are being read, one inside another.
    binder_depth: usize,
}

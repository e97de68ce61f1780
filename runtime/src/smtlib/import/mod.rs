//! Reading SMT-LIB scripts.
//!
//! Z3's own reader runs every command, so a script could write files, change global settings or
//! replace a datatype. This one only builds terms, through the checked calls of `DynTerm`, and
//! lists what a solver is to do.

mod application;
mod commands;
mod datatypes;
mod environment;
pub(super) mod extensions;
mod functions;
mod indexed;
mod literals;
pub(crate) mod model;
mod options;
mod orders;
mod rust_names;
mod scopes;
mod sorts;
mod terms;

use std::rc::Rc;

pub(crate) use scopes::Declarations;
use z3_dsl_syntax::sexpr::{Parsed, ReadError, Reader};

use self::environment::Environment;
use self::extensions::Extensions;
use self::scopes::Scopes;
use super::program::Program;
use super::source::script_error;
use crate::error::Result;
use crate::ffi::Node;

/// What a script is read for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Mode {
    /// To state one problem. The program then has only assertions, goals and settings.
    Import,
    /// To be carried out, command by command.
    Run,
}

/// The solver that a script is read for.
#[derive(Clone, Copy)]
pub(crate) struct Host<'a> {
    pub(crate) assertions: &'a [Node],
    pub(crate) depth: usize,
    /// How many of the open scopes no script can close.
    pub(crate) guarded_depth: usize,
    pub(crate) takes_goals: bool,
}

/// Reads a script up to its end or `(exit)`, and adds its names to `declarations`.
///
/// If the script has a mistake, `declarations` stays as it was.
pub(crate) fn read(
    text: &[u8],
    mode: Mode,
    host: Host<'_>,
    declarations: &mut Declarations,
) -> Result<Program> {
    let mut script = Script::new(mode, host, declarations);
    let outcome = script.read_commands(text);
    script.scopes.end(script.declared, outcome.is_ok());
    outcome.map(|()| script.program).map_err(script_error)
}

/// How far an imported script has come with its one problem.
#[derive(Clone, Copy, PartialEq)]
enum Progress {
    Stating,
    Checked,
    /// A `pop` or `reset` has followed the check, so another check would be of another problem.
    TakenBack,
}

struct Script<'a> {
    mode: Mode,
    host: Host<'a>,
    program: Program,
    progress: Progress,
    logic: Option<String>,
    numerals_are_real: bool,
    /// The name that the next command's symbol stands in for.
    original_name: Option<String>,
    /// Whether the next command's objective is a signed bit-vector with its sign bit flipped.
    is_objective_signed: bool,

    declared: &'a mut Declarations,
    scopes: Scopes,
    /// How many sorts are being read, one inside another.
    sort_depth: usize,
    locals: Environment<Node>,
    /// How many binders and function bodies are being read, one inside another.
    binder_depth: usize,
    extensions: Extensions,
}

impl<'a> Script<'a> {
    fn new(mode: Mode, host: Host<'a>, declarations: &'a mut Declarations) -> Self {
        Self {
            mode,
            host,
            program: Program::default(),
            progress: Progress::Stating,
            logic: None,
            numerals_are_real: false,
            original_name: None,
            is_objective_signed: false,
            scopes: Scopes::begin(declarations, mode, host),
            declared: declarations,
            sort_depth: 0,
            locals: Environment::default(),
            binder_depth: 0,
            extensions: Extensions::default(),
        }
    }

    fn read_commands(&mut self, text: &[u8]) -> Parsed<()> {
        let mut reader = Reader::new(text);
        loop {
            match reader.read() {
                Ok(Some(command)) if command.root().after("exit").is_none() => {
                    self.command(&Rc::new(command))?;
                }
                Ok(_) => return Ok(()),
                Err(ReadError::Syntax(fault)) => return Err(fault),
                Err(ReadError::Io(_)) => unreachable!("reading from a slice cannot fail"),
            }
        }
    }
}

//! A script's text: reading it from a file, splitting it into commands, and reporting its mistakes.

use std::fs;
use std::path::Path;

use z3_dsl_syntax::sexpr::{Fault, Parsed, ReadError, Reader, Tree};

use crate::error::{Error, Result};

pub(crate) fn read_file(path: &Path) -> Result<Vec<u8>> {
    fs::read(path).map_err(|error| Error::Io {
        path: path.to_owned(),
        message: error.to_string(),
    })
}

/// The commands up to the end of the text, or up to `(exit)`.
pub(super) fn commands(text: &[u8]) -> Parsed<Vec<Tree>> {
    let (mut reader, mut commands) = (Reader::new(text), Vec::new());
    let is_exit = |command: &Tree| matches!(command.root().after("exit").as_deref(), Some([]));
    loop {
        match reader.read() {
            Ok(Some(command)) if !is_exit(&command) => commands.push(command),
            Ok(_) => return Ok(commands),
            Err(ReadError::Syntax(fault)) => return Err(fault),
            Err(ReadError::Io(_)) => unreachable!("reading from a slice cannot fail"),
        }
    }
}

pub(super) fn script_error(Fault { position, message }: Fault) -> Error {
    Error::Smtlib {
        line: position.line,
        column: position.column,
        message,
    }
}

//! A script's text: reading it from a file, and reporting its mistakes.

use std::fs;
use std::path::Path;

use z3_dsl_syntax::sexpr::Fault;

use crate::error::{Error, Result};

pub(crate) fn read_file(path: &Path) -> Result<Vec<u8>> {
    fs::read(path).map_err(|error| Error::Io {
        path: path.to_owned(),
        message: error.to_string(),
    })
}

pub(crate) fn script_error(Fault { position, message }: Fault) -> Error {
    Error::Smtlib {
        line: position.line,
        column: position.column,
        message,
    }
}

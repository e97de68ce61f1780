//! The program's errors.

use std::io;
use std::net::SocketAddr;

/// The result of a call that can fail with an [`Error`].
pub type Result<T> = std::result::Result<T, Error>;

/// An error that ends the program.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// A frame could not be made.
    #[error(transparent)]
    Generate(#[from] z3_dsl::Error),

    /// The named file or socket failed.
    #[error("{0}: {1}")]
    Io(String, io::Error),

    /// The named file cannot be used, for this reason.
    #[error("{0}: {1}")]
    File(String, String),

    /// The device was silent from the start.
    #[error("{0} does not answer a probe request, so no test frame was sent")]
    NoDevice(SocketAddr),
}

impl Error {
    /// Names the file or socket in an error.
    pub fn at(name: impl std::fmt::Display) -> impl FnOnce(io::Error) -> Self {
        move |error| Self::Io(name.to_string(), error)
    }
}

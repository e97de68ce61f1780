//! SMT-LIB import and export.

pub(crate) mod export;
pub(crate) mod import;
mod model_text;
pub(crate) mod program;
pub(crate) mod source;

/// The `set-info` key that tells the name for which the next command's symbol stands in. Other readers skip it.
const ORIGINAL_NAME: &str = ":original-name";

/// The `set-info` key that says that the next objective is a signed bit-vector with its sign bit flipped.
const SIGNED_OBJECTIVE: &str = ":signed-objective";

//! The reader of SMT-LIB's S-expressions.
//!
//! Nothing here recurses, so no depth of nesting can overflow the stack.
//!
//! ```
//! use z3_dsl_syntax::sexpr::{Atom, Reader};
//!
//! let mut reader = Reader::new("sat ((x 7))".as_bytes());
//! assert!(reader.read()?.unwrap().root().is_word("sat"));
//!
//! let reply = reader.read()?.unwrap();
//! let [pair] = reply.root().exactly("one pair")?;
//! let [name, value] = pair.exactly("a name and a value")?;
//! assert_eq!((name.name()?, value.atom()), ("x", Some(Atom::Number("7"))));
//! # Ok::<(), z3_dsl_syntax::sexpr::ReadError>(())
//! ```

mod characters;
mod fault;
mod reader;
#[cfg(test)]
mod tests;
mod tree;

pub use fault::{Fault, Parsed, Position, ReadError};
pub use reader::{Reader, Rules};
pub use tree::{Atom, Expr, Tree};

//! Running SMT-LIB 2.6 scripts.
//!
//! ```
//! use seqsolve::script::{Options, Session};
//!
//! let script = r#"(declare-const x String)
//!     (assert (= (str.++ x x) "abab"))
//!     (check-sat)
//!     (get-value (x))"#;
//! let mut output = Vec::new();
//! Session::new(Options::default()).run(script.as_bytes(), &mut output)?;
//! assert_eq!(output, b"sat\n((x \"ab\"))\n");
//! # Ok::<(), seqsolve::script::ScriptError>(())
//! ```

mod builtins;
mod exists;
mod fault;
mod names;
mod session;
mod terms;

pub use fault::ScriptError;
pub use session::{Options, Session};

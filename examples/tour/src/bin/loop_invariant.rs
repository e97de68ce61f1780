//! Proves a loop safe for every length, by letting Z3 find its invariant from Horn clauses.
//!
//! ```text
//! let (mut read, mut written) = (0, 0);
//! while read < length {
//!     buffer[written] = ..;    // This is in bounds if written < capacity.
//!     written += if needs_escape { 2 } else { 1 };
//!     read += 1;
//! }
//! ```

use z3_dsl::prelude::*;

/// The clauses that hold if the loop stays within a buffer of `factor * length` bytes.
fn clauses(at_head: &Func<fn(Int, Int, Int) -> Bool>, factor: i64) -> [Term<Bool>; 3] {
    let start = smt!(forall(|length: Int| length >= 0 ==> at_head(length, 0, 0)));
    let step = smt!(forall(|length: Int, read: Int, written: Int, bytes: Int|
        at_head(length, read, written) && read < length && 1 <= bytes <= 2
            ==> at_head(length, read + 1, written + bytes)));
    let safe = smt!(forall(|length: Int, read: Int, written: Int|
        at_head(length, read, written) && read < length ==> written < factor * length));
    [start, step, safe]
}

fn main() -> z3_dsl::Result<()> {
    declare!(at_head: fn(Int, Int, Int) -> Bool, length: Int, read: Int, written: Int);
    for factor in [1, 2] {
        let mut solver = Solver::for_logic("HORN")?;
        solver.assert_all(clauses(&at_head, factor))?;
        let Some(model) = solver.solve()? else {
            println!("a buffer of {factor} * length bytes can overflow");
            continue;
        };
        println!("a buffer of {factor} * length bytes is enough");

        // The invariant is an ordinary term, so further questions about it need no Horn solver.
        let invariant = model.interpret(&smt!(at_head(length, read, written)))?;
        let is_in_bounds = smt!(invariant && read < length ==> written < factor * length);
        println!(
            "its invariant shows that: {}",
            prove(is_in_bounds)?.is_proved()
        );
    }
    Ok(())
}

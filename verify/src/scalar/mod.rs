//! Truth values, integers and floats, each either known or a term.
//!
//! Operations on known values give known values. So a loop with constant bounds needs no solver, and
//! the same interpreter runs a function on plain inputs.

mod float;
mod int;
mod truth;

pub(crate) use float::Float;
pub(crate) use int::{Int, IntType};
pub(crate) use truth::Truth;
use z3_dsl::DynTerm;

const WELL_SORTED: &str = "rustc has checked the types of the operands";

pub(crate) fn apply<const N: usize>(operator: &str, operands: [&DynTerm; N]) -> DynTerm {
    DynTerm::apply(operator, operands).expect(WELL_SORTED)
}

pub(crate) fn apply_indexed<const N: usize>(
    operator: &str,
    indices: &[u32],
    operands: [&DynTerm; N],
) -> DynTerm {
    let indices: Vec<_> = indices.iter().map(|&index| index.into()).collect();
    DynTerm::apply_indexed(operator, &indices, operands).expect(WELL_SORTED)
}

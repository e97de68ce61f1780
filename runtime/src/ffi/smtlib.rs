//! The calls of Z3 that only SMT-LIB import and export need.

use z3_sys::{
    Z3_algebraic_roots, Z3_mk_bound, Z3_mk_map, Z3_mk_simple_solver, Z3_solver_to_string,
};

use super::build::with_operands;
use super::solver::RawSolver;
use super::solver::lists::NodeList;
use super::{Decl, Node, arithmetic};
use crate::error::Result;

/// The array that has, at each key, the function of what the arrays have there.
pub(crate) fn map(function: &Decl, arrays: &[Node]) -> Result<Node> {
    with_operands(arrays, |count, array| {
        // SAFETY: the array holds `count` live terms; Z3 checks their number and sorts.
        unsafe { Node::from_call(|c| Z3_mk_map(c, function.raw(), count, array)) }
    })
}

/// The unknown of a polynomial for [`real_roots`].
pub(crate) fn polynomial_variable() -> Result<Node> {
    let real = arithmetic::real_sort()?;
    // SAFETY: the sort is live.
    unsafe { Node::from_call(|c| Z3_mk_bound(c, 0, real.raw())) }
}

/// The real roots of a polynomial, in ascending order.
pub(crate) fn real_roots(polynomial: &Node) -> Result<Vec<Node>> {
    // SAFETY: the term is live, and Z3 checks that it is a polynomial. It reads no array of length 0.
    unsafe {
        NodeList::from_call(|c| Z3_algebraic_roots(c, polynomial.raw(), 0, std::ptr::null_mut()))
    }?
    .nodes()
}

/// Declarations and assertions, as Z3 prints them.
pub(crate) fn script(formulas: &[Node]) -> Result<String> {
    // SAFETY: the result comes from Z3.
    let solver = unsafe { RawSolver::from_call(|c| Z3_mk_simple_solver(c)) }?;
    for formula in formulas {
        solver.assert(formula)?;
    }
    // SAFETY: the solver is live, and the string comes straight from Z3.
    unsafe { solver.context.text(|c| Z3_solver_to_string(c, solver.raw)) }
}

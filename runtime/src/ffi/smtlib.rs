//! The calls of Z3 that only SMT-LIB import and export need.

use std::ffi::CString;
use std::ptr::null;

use z3_sys::{
    Z3_algebraic_roots, Z3_mk_bound, Z3_mk_map, Z3_mk_simple_solver, Z3_parse_smtlib2_string,
    Z3_solver_to_string,
};

use super::build::{length, with_operands};
use super::solver::RawSolver;
use super::solver::lists::NodeList;
use super::{Decl, Node, SortNode, Symbol, arithmetic};
use crate::error::{Error, Result};

/// The array that has, at each key, the function of what the arrays have there.
pub(crate) fn map(function: &Decl, arrays: &[Node]) -> Result<Node> {
    with_operands(arrays, |count, array| {
        // SAFETY: the array holds `count` live terms; Z3 checks their number and sorts.
        unsafe { Node::from_call(|c| Z3_mk_map(c, function.raw(), count, array)) }
    })
}

/// The declaration that Z3's reader gives one of its operators for operands of these sorts.
///
/// `identifier` must be the crate's own text, because the reader would run any command in it.
pub(crate) fn operator(identifier: &str, sorts: &[SortNode]) -> Result<Decl> {
    let operands: Vec<_> = (0..sorts.len())
        .map(|position| format!("a{position}"))
        .collect();
    let (mut names, mut decls) = (Vec::new(), Vec::new());
    for (operand, sort) in operands.iter().zip(sorts) {
        names.push(Symbol::new(operand)?.0);
        decls.push(Decl::new(Symbol::new(operand)?, &[], sort)?);
    }
    let term = match operands.join(" ").as_str() {
        "" => identifier.to_owned(),
        operands => format!("({identifier} {operands})"),
    };
    let text = CString::new(format!("(assert (= {term} {term}))")).expect("the text has no NUL");
    let (count, raw) = (
        length(&decls)?,
        decls.iter().map(Decl::raw).collect::<Vec<_>>(),
    );
    // SAFETY: both arrays hold `count` live items, and Z3 reads no array of length 0.
    let parsed = unsafe {
        NodeList::from_call(|c| {
            Z3_parse_smtlib2_string(
                c,
                text.as_ptr(),
                0,
                null(),
                null(),
                count,
                names.as_ptr(),
                raw.as_ptr(),
            )
        })
    };
    let term = parsed
        .ok()
        .and_then(|list| list.nodes().ok()?.pop()?.children().ok()?.pop());
    let decl = term.and_then(|term| term.decl());
    decl.filter(|decl| decl.arity() as usize == sorts.len()).ok_or_else(|| {
        Error::Unsupported(format!(
            "this version of Z3 has no `{identifier}` for these operands; some of its operators \
             on sequences and characters need Z3 4.13 or later"
        ))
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

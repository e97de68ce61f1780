//! Values that Z3's evaluator leaves unfinished.
//!
//! It can stop at an equation between sets, an array's default, a regular expression over a
//! sequence, or a call of a recursive function. A solver decides those.

use std::time::Duration;

use crate::ffi::{Decl, Node, boolean};
use crate::{Error, FromModel, Model, Result, Solver, Status};

const EFFORT: u32 = 1_000_000;
/// Z3 does not count all of its work.
const PATIENCE: Duration = Duration::from_secs(5);

/// Decodes what `model` has evaluated, and finishes it first if need be.
#[inline]
pub(crate) fn decode<S, T: FromModel<S>>(value: &Node, model: &Model) -> Result<T> {
    T::decode(value, model).or_else(|error| match error {
        Error::NotAValue(_) => T::decode(&only_value(value)?.ok_or(error)?, model),
        _ => Err(error),
    })
}

/// The value that a term has in every model, if it has just one.
#[cold]
pub(crate) fn only_value(term: &Node) -> Result<Option<Node>> {
    let solver_with = |formula: &Node| {
        let mut solver = Solver::new();
        solver.set_resource_limit(EFFORT)?;
        solver.set_timeout(PATIENCE)?;
        solver.assert_node(formula).map(|()| solver)
    };
    // Z3 would eliminate a variable here, and give the term back as its value.
    let function = Decl::fresh("value", &[boolean::sort()?], &term.sort()?)?;
    let result = function.apply([&boolean::truth()?])?;
    let mut finder = solver_with(&boolean::eq(&result, term)?)?;
    if finder.check()? != Status::Sat {
        return Ok(None);
    }
    let value = finder.model()?.raw().evaluate(&result)?;
    let differs = boolean::not(&boolean::eq(term, &value)?)?;
    Ok((solver_with(&differs)?.check()? == Status::Unsat).then_some(value))
}

//! Values that Z3's evaluator leaves unfinished.
//!
//! The evaluator stops at a quantifier, and at the floor or rounding of an irrational number. It
//! can also stop at an equation between sets, an array's default, a regular expression over a
//! sequence, or a call of a recursive function. This module computes what it can, and asks a solver
//! for the rest.

mod universe;

use std::collections::HashSet;
use std::time::Duration;

use crate::error::{Error, Result};
use crate::ffi::{Decl, Node, arithmetic, boolean};
use crate::solve::solver::Solver;
use crate::status::Status;
use crate::typed::model::{FromModel, Model};
use universe::Universes;

/// The limits on one query to a solver. Z3 does not count all of its work, so time is limited too.
#[derive(Clone, Copy)]
struct Effort {
    work: u32,
    time: Duration,
    solver: fn() -> Solver,
}

/// The limits for a value that the user has asked for.
const READING: Effort = Effort {
    work: 1_000_000,
    time: Duration::from_secs(5),
    solver: Solver::new,
};
/// The limits for validating a model. They are tighter, since every sat with quantifiers is
/// validated.
const CHECKING: Effort = Effort {
    work: 200_000,
    time: Duration::from_secs(1),
    solver: Solver::unverified,
};

/// Decodes what `model` has evaluated, and finishes it first if need be.
#[inline]
pub(crate) fn decode<S, T: FromModel<S>>(value: &Node, model: &Model) -> Result<T> {
    T::decode(value, model).or_else(|error| match error {
        Error::NotAValue(_) => T::decode(&only_value(value)?.ok_or(error)?, model),
        _ => Err(error),
    })
}

/// Replaces the quantifiers and the rounded irrationals in what `model` has evaluated by their
/// values, as far as those can be found.
#[inline]
pub(crate) fn finish(value: Node, model: &Model) -> Result<Node> {
    if value.is_numeral() || value.as_bool().is_some() {
        return Ok(value);
    }
    let mut universes = Universes::of(model);
    let mut undecided = HashSet::new();
    replace_unfinished(value, model, |quantifier| {
        if undecided.contains(quantifier) {
            return Ok(None);
        }
        let replacement = match universes.expand(quantifier)? {
            None => decide(quantifier, &universes.axioms(quantifier)?)?,
            expansion => expansion,
        };
        if replacement.is_none() {
            undecided.insert(quantifier.clone());
        }
        Ok(replacement)
    })
}

/// Whether a formula that `model` has evaluated is certainly false there.
pub(crate) fn is_false(formula: Node, model: &Model) -> Result<bool> {
    let mut universes = Universes::of(model);
    let rest = replace_unfinished(formula, model, |quantifier| universes.expand(quantifier))?;
    match rest.as_bool() {
        Some(holds) => Ok(!holds),
        None => is_refuted(&rest, &universes.axioms(&rest)?, CHECKING),
    }
}

/// Replaces parts and evaluates again, until nothing more can be replaced.
fn replace_unfinished(
    mut value: Node,
    model: &Model,
    mut replace_quantifier: impl FnMut(&Node) -> Result<Option<Node>>,
) -> Result<Node> {
    let mut replace = |node: &Node, is_closed| {
        if is_closed && is_quantifier(node)? {
            replace_quantifier(node)
        } else {
            rounded_irrational(node, model)
        }
    };
    while let Some(replaced) = replace_parts(&value, &mut replace)? {
        value = model.raw().evaluate(&replaced)?;
    }
    Ok(value)
}

/// Replaces the outermost compound parts for which `replace` has something, if there are any.
/// `replace` is told whether the part is outside all binders.
fn replace_parts(
    term: &Node,
    mut replace: impl FnMut(&Node, bool) -> Result<Option<Node>>,
) -> Result<Option<Node>> {
    let (mut parts, mut replacements) = (Vec::new(), Vec::new());
    let (mut seen, mut pending) = (HashSet::new(), vec![(term.clone(), true)]);
    while let Some((node, is_closed)) = pending.pop() {
        let children = node.children()?;
        if children.is_empty() || !seen.insert((node.clone(), is_closed)) {
            continue;
        }
        if let Some(replacement) = replace(&node, is_closed)? {
            parts.push(node);
            replacements.push(replacement);
        } else {
            let is_closed = is_closed && !node.is_binder();
            pending.extend(children.into_iter().map(|child| (child, is_closed)));
        }
    }
    if parts.is_empty() {
        return Ok(None);
    }
    term.substitute(&parts, &replacements).map(Some)
}

fn is_quantifier(node: &Node) -> Result<bool> {
    Ok(node.is_binder() && node.sort()? == boolean::sort()?)
}

/// The value of `node`, if it rounds an irrational number to an integer or a float.
///
/// Rounding is monotonic and changes only at rationals, so a lower and an upper bound that are
/// close enough round to the same value.
fn rounded_irrational(node: &Node, model: &Model) -> Result<Option<Node>> {
    /// Enough decimal places for the smallest quadruple-precision float.
    const MAX_DIGITS: u32 = 1 << 13;
    let children = node.children()?;
    let Some((number, mode)) = children.split_last() else {
        return Ok(None);
    };
    if !number.is_irrational() || !matches!(node.operator()?.as_deref(), Some("to_int" | "to_fp")) {
        return Ok(None);
    }
    for part in mode {
        if part.bound_index().is_some() || !part.children()?.is_empty() {
            return Ok(None);
        }
    }
    let round = |bound| {
        let rounding = node.with_children(&[mode, &[bound]].concat())?;
        model.raw().evaluate(&rounding)
    };
    for digits in (3..=MAX_DIGITS.ilog2()).map(|power| 1 << power) {
        let below = round(arithmetic::lower_bound(number, digits)?)?;
        if below == round(arithmetic::upper_bound(number, digits)?)? {
            return Ok(Some(below));
        }
    }
    Ok(None)
}

/// The truth value that `formula` has wherever `axioms` hold, if it has just one.
fn decide(formula: &Node, axioms: &[Node]) -> Result<Option<Node>> {
    if is_refuted(&boolean::not(formula)?, axioms, READING)? {
        boolean::truth().map(Some)
    } else if is_refuted(formula, axioms, READING)? {
        boolean::falsehood().map(Some)
    } else {
        Ok(None)
    }
}

fn is_refuted(formula: &Node, axioms: &[Node], effort: Effort) -> Result<bool> {
    let mut solver = solver_with(formula, effort)?;
    solver.assert_nodes(axioms.iter().map(|axiom| (None, axiom)))?;
    Ok(solver.check()? == Status::Unsat)
}

fn solver_with(formula: &Node, effort: Effort) -> Result<Solver> {
    let mut solver = (effort.solver)();
    solver.set_resource_limit(effort.work)?;
    solver.set_timeout(effort.time)?;
    solver.assert_node(formula).map(|()| solver)
}

/// The value that a term has in every model, if it has just one.
#[cold]
pub(crate) fn only_value(term: &Node) -> Result<Option<Node>> {
    // Z3 would eliminate a variable here, and give the term back as its value.
    let function = Decl::fresh("value", &[boolean::sort()?], &term.sort()?)?;
    let result = function.apply([&boolean::truth()?])?;
    let mut finder = solver_with(&boolean::eq(&result, term)?, READING)?;
    if finder.check()? != Status::Sat {
        return Ok(None);
    }
    let value = finder.model()?.raw().evaluate(&result)?;
    let differs = boolean::not(&boolean::eq(term, &value)?)?;
    Ok(is_refuted(&differs, &[], READING)?.then_some(value))
}

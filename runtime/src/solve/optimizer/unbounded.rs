//! Telling that an objective has no bound, without quantifiers.
//!
//! Take a model, and a second point with other numbers. If no comparison is headed for another
//! outcome from the first point to the second, then every further step of that size is a model
//! too, and the objective gains as much at each. In linear arithmetic, every unbounded objective
//! has such a ray.

use std::collections::HashMap;

use num_traits::Zero;

use super::several::Run;
use super::single::{ATTEMPT, Task};
use super::target::Target;
use crate::error::Result;
use crate::ffi::structure::SortShape;
use crate::ffi::{Decl, Node, arithmetic, boolean};
use crate::solve::solver::Content;
use crate::untyped::walk;

impl Run<'_, '_> {
    /// Whether the term can be better than 10 to the 40, if the solver can soon tell.
    pub(super) fn seems_unbounded(&mut self, target: &Target) -> Result<Option<bool>> {
        let sign = if target.maximize { "" } else { "-" };
        let far = target.numeral(&format_args!("{sign}1{:040}", 0))?;
        let reached = self.solve(target.beats(&far)?, Some(ATTEMPT / 10));
        let reached = self.unless_unknown(reached)?.map(|model| model.is_some());
        if reached == Some(true) {
            // Later models would stay out there.
            self.search.start_afresh();
        }
        Ok(reached)
    }
}

impl Task<'_, '_, '_> {
    /// `false` also if the solver cannot soon find the ray.
    pub(super) fn is_unbounded_along_a_ray(&mut self) -> Result<bool> {
        // The variables under a binder or in a definition could not be moved, and on nonlinear
        // arithmetic Z3 can work without end on numbers so large.
        let opaque = Content::QUANTIFIERS | Content::RECURSION | Content::NONLINEAR;
        if self.run.content(self.target)?.has(opaque)
            || self.run.seems_unbounded(self.target)? == Some(false)
        {
            return Ok(false);
        }
        let (mut moved, mut conditions) = (HashMap::new(), Vec::new());
        let mut second_point = |term: &Node| {
            walk::rebuild_sharing(term, &mut moved, |node, operands| {
                take_step(node, &operands, &mut conditions)
            })
        };
        let mut formulas: Vec<_> = self
            .run
            .search
            .formulas()
            .chain(&self.run.given)
            .cloned()
            .collect();
        for formula in &formulas {
            second_point(formula)?;
        }
        let term = &self.target.term;
        formulas.push(self.target.is_better(&second_point(term)?, term)?);
        let ray = boolean::and(formulas.iter().chain(&conditions))?;
        let found = self.run.search.solve_apart(&ray, ATTEMPT);
        Ok(matches!(self.run.unless_unknown(found)?, Some(Some(_))))
    }
}

/// The term at the second point, given its operands there. It adds the conditions under which a
/// number is an affine function along the ray, and anything else is constant.
fn take_step(node: &Node, moved: &[Node], conditions: &mut Vec<Node>) -> Result<Node> {
    let sort = node.sort()?;
    if node.is_variable()? && matches!(sort.shape()?, SortShape::Int | SortShape::Real) {
        return Decl::fresh("step", &[], &sort)?.apply([]);
    }
    let operands = node.children()?;
    let pairs = || operands.iter().zip(moved);
    let changed: Vec<_> = pairs().filter(|(before, after)| before != after).collect();
    let Some((_, all_but_last)) = changed.split_last() else {
        return Ok(node.clone());
    };
    let has_constant_divisor = || {
        operands[1]
            .as_rational()
            .is_some_and(|divisor| !divisor.is_zero())
    };
    let mut require_constant = |pairs: &[(&Node, &Node)]| {
        (pairs.iter()).try_for_each(|(a, b)| boolean::eq(a, b).map(|same| conditions.push(same)))
    };
    match node.operator()?.as_deref().unwrap_or_default() {
        "+" | "-" | "to_real" | "if" | "ite" => {}
        "*" => require_constant(all_but_last)?,
        "/" if has_constant_divisor() => {}
        "div" | "mod" | "rem" if has_constant_divisor() => {
            let remainder = |dividend| arithmetic::modulo(dividend, &operands[1]);
            require_constant(&[(&remainder(&operands[0])?, &remainder(&moved[0])?)])?;
        }
        "to_int" => conditions.push(arithmetic::is_int(&arithmetic::sub([
            &moved[0],
            &operands[0],
        ])?)?),
        "abs" => conditions.push(keeps_sign(&operands[0], &moved[0])?),
        "<" | "<=" | ">" | ">=" | "=" | "distinct" => {
            for (position, (a, moved_a)) in pairs().enumerate() {
                for (b, moved_b) in pairs().skip(position + 1) {
                    let (before, after) = (
                        arithmetic::sub([a, b])?,
                        arithmetic::sub([moved_a, moved_b])?,
                    );
                    conditions.push(keeps_sign(&before, &after)?);
                }
            }
            return Ok(node.clone());
        }
        _ => return require_constant(&changed).map(|()| node.clone()),
    }
    // A choice between values of another sort has no operand that changes, and has returned above.
    node.with_children(moved)
}

/// That a number moves away from zero or not at all.
fn keeps_sign(before: &Node, after: &Node) -> Result<Node> {
    let zero = arithmetic::small_numeral(0, &before.sort()?)?;
    boolean::and([
        &boolean::implies(
            &arithmetic::ge(before, &zero)?,
            &arithmetic::ge(after, before)?,
        )?,
        &boolean::implies(
            &arithmetic::le(before, &zero)?,
            &arithmetic::le(after, before)?,
        )?,
    ])
}

//! Questions about all models at once.
//!
//! Z3 decides those in arithmetic alone, so other variables keep their values in the current model.
//! What can be reached in such a slice can be reached at all.

use std::collections::HashSet;

use super::claim::Reply;
use super::single::{ATTEMPT, Best, Task, cannot_tell};
use super::target::Target;
use crate::error::Result;
use crate::ffi::quantifier::quantify;
use crate::ffi::structure::SortShape;
use crate::ffi::{Decl, Node, arithmetic, boolean};
use crate::typed::model::Model;
use crate::untyped::walk;

/// The size of a linear program that Z3 solves in a fraction of a second.
const MOST_NODES_UNSTOPPED: usize = 3_000;

/// The assertions and the objective, with only some variables left.
struct Slice {
    holds: Node,
    term: Node,
    variables: Vec<Node>,
}

impl Task<'_, '_, '_> {
    pub(super) fn is_proved_unbounded(&self) -> Result<bool> {
        let slice = self.slice(&[SortShape::Int, SortShape::Real])?;
        let is_bound = boolean::not(&self.can_beat(&slice, &self.unknown_value()?)?)?;
        Ok(matches!(self.ask(&is_bound)?, Some(None)))
    }

    /// The tightest bound while each comparison of reals stays as it is in the current model, if
    /// that leaves a small linear program. Z3's optimizer ends soon on one, so it need not be stopped.
    pub(super) fn bound_of_polyhedron(&mut self) -> Result<Option<Node>> {
        let content = self.run.content(self.target)?;
        if !content.is_basic() || !self.run.risks_crash(self.target)? {
            return Ok(None);
        }
        let slice = self.slice(&[SortShape::Real])?;
        let (mut formulas, mut seen, mut is_linear_program) =
            (vec![slice.holds.clone()], HashSet::new(), true);
        for root in [&slice.holds, &slice.term] {
            walk::visit(root, &mut seen, |node| {
                is_linear_program &= !matches!(
                    node.operator()?.as_deref(),
                    Some("to_int" | "is_int" | "distinct")
                );
                formulas.extend(self.as_it_stands(node)?);
                Ok(())
            })?;
        }
        if !is_linear_program || seen.len() > MOST_NODES_UNSTOPPED {
            return Ok(None);
        }
        let target = Target {
            term: slice.term,
            ..self.target.clone()
        };
        Ok(match self.run.claim(&formulas, &[target], None)? {
            Reply::Claims(claims) => claims.into_iter().find_map(|claim| match claim.best {
                Best::Attained(bound) | Best::NotAttained(bound) => Some(bound),
                Best::Unbounded => None,
            }),
            Reply::Infeasible => None,
        })
    }

    /// The literal that fixes a Boolean variable or a comparison of reals to its current outcome.
    fn as_it_stands(&self, node: &Node) -> Result<Option<Node>> {
        let (operands, real) = (node.children()?, arithmetic::real_sort()?);
        let compares_reals = matches!(&operands[..], [a, _] if a.sort()? == real);
        if node.sort()? != boolean::sort()? || !(compares_reals || node.is_variable()?) {
            return Ok(None);
        }
        let holds = |formula: &Node| self.model.satisfies([formula].into_iter());
        Ok(Some(if holds(node)? {
            node.clone()
        } else if node.operator()?.as_deref() == Some("=") {
            let less = arithmetic::lt(&operands[0], &operands[1])?;
            if holds(&less)? {
                less
            } else {
                arithmetic::gt(&operands[0], &operands[1])?
            }
        } else {
            boolean::not(node)?
        }))
    }

    /// The tightest bound as the reals vary, or nothing if there is no bound.
    pub(super) fn bound_of_slice(&self) -> Result<Option<Node>> {
        let slice = self.slice(&[SortShape::Real])?;
        let (bound, tighter) = (self.unknown_value()?, self.unknown_value()?);
        let is_bound = boolean::not(&self.can_beat(&slice, &bound)?)?;
        if let Some(None) = self.ask(&is_bound)? {
            return Ok(None);
        }
        let is_attained = boolean::and([&slice.holds, &boolean::eq(&slice.term, &bound)?])?;
        let is_beaten = boolean::implies(
            &self.target.is_better(&bound, &tighter)?,
            &self.can_beat(&slice, &tighter)?,
        )?;
        // The second covers the first, but Z3 4.8.12 misses an irrational bound with it.
        for is_tight in [is_attained, quantify(true, &[&tighter], &[], &is_beaten)?] {
            if let Some(Some(model)) = self.ask(&boolean::and([&is_bound, &is_tight])?)? {
                return model.raw().evaluate(&bound).map(Some);
            }
        }
        Err(cannot_tell())
    }

    /// Nothing if Z3 cannot tell, and otherwise a model if there is one.
    #[expect(clippy::option_option, reason = "it is `unless_unknown` of a search")]
    fn ask(&self, formula: &Node) -> Result<Option<Option<Model>>> {
        self.run
            .unless_unknown(self.run.search.solve_apart(formula, 3 * ATTEMPT))
    }

    fn unknown_value(&self) -> Result<Node> {
        Decl::fresh("bound", &[], &self.target.term.sort()?)?.apply([])
    }

    fn slice(&self, varying: &[SortShape]) -> Result<Slice> {
        let truth = boolean::truth()?;
        let holds = boolean::and(
            self.run
                .search
                .formulas()
                .chain(&self.run.given)
                .chain([&truth]),
        )?;
        let (mut variables, mut fixed, mut values) = (Vec::new(), Vec::new(), Vec::new());
        let mut seen = HashSet::new();
        for root in [&holds, &self.target.term] {
            walk::visit(root, &mut seen, |node| {
                if node.is_variable()? {
                    let shape = node.sort()?.shape()?;
                    if varying.contains(&shape) || !has_literals(&shape) {
                        variables.push(node.clone());
                    } else {
                        fixed.push(node.clone());
                        values.push(self.model.value_of(node)?);
                    }
                }
                Ok(())
            })?;
        }
        Ok(Slice {
            holds: holds.substitute(&fixed, &values)?,
            term: self.target.term.substitute(&fixed, &values)?,
            variables,
        })
    }

    /// That the slice has a point that beats `bound`.
    fn can_beat(&self, slice: &Slice, bound: &Node) -> Result<Node> {
        let body = boolean::and([&slice.holds, &self.target.is_better(&slice.term, bound)?])?;
        match &slice.variables[..] {
            [] => Ok(body),
            variables => quantify(false, &Vec::from_iter(variables), &[], &body),
        }
    }
}

/// Whether the sort's values mean the same outside their model. Bools add little work, and vary.
fn has_literals(shape: &SortShape) -> bool {
    use SortShape::{BitVec, Datatype, Float, Int, RoundingMode, Seq, Str};
    matches!(
        shape,
        Int | BitVec(_) | Float(..) | RoundingMode | Str | Seq(_) | Datatype
    )
}

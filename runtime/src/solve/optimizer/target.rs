//! Goals, gathered into the terms to optimize.

use std::collections::HashMap;

use num_rational::BigRational;

use crate::error::Result;
use crate::ffi::{Node, arithmetic, bitvec, boolean};
use crate::untyped::goal::Goal;
use crate::untyped::operators::linear::Linear;

/// One objective. For a group of soft constraints, the term is the weight of those that fail.
#[derive(Clone)]
pub(super) struct Target {
    pub(super) id: u64,
    pub(super) term: Node,
    pub(super) maximize: bool,
    /// If there are any, the term is best where the weight of those that fail is least.
    pub(super) soft: Vec<(Node, BigRational)>,
}

impl Target {
    /// In the order of their first goals. The goals of one group have one id.
    pub(super) fn gather<'a>(goals: impl Iterator<Item = (u64, &'a Goal)>) -> Result<Vec<Self>> {
        let (mut targets, mut positions) = (Vec::new(), HashMap::new());
        for (id, goal) in goals {
            let position = *positions.entry(id).or_insert_with(|| {
                targets.push(Self {
                    id,
                    term: goal.node().clone(),
                    maximize: matches!(goal, Goal::Optimize { maximize: true, .. }),
                    soft: Vec::new(),
                });
                targets.len() - 1
            });
            if let Goal::Soft {
                formula, weight, ..
            } = goal
            {
                let soft = (formula.clone(), weight.clone());
                targets[position].soft.push(soft);
            }
        }
        for target in &mut targets {
            if target.soft.is_empty() {
                target.soft = target.as_soft_constraints(&target.term);
            } else {
                target.term = penalty(&target.soft)?;
            }
        }
        Ok(targets)
    }

    /// The soft constraints that have the same best models as `sum`, if it is a weighted sum of
    /// Booleans. Z3's methods for them are far quicker than those for numbers.
    pub(super) fn as_soft_constraints(&self, sum: &Node) -> Vec<(Node, BigRational)> {
        let summands = Linear::of(sum).map_or(Vec::new(), |linear| linear.summands);
        let sign = if self.maximize { 1 } else { -1 };
        let soft = summands
            .into_iter()
            .map(|(weight, flag)| (flag, BigRational::from(weight * sign)));
        soft.collect()
    }

    /// That the term is better than `value`.
    pub(super) fn beats(&self, value: &Node) -> Result<Node> {
        self.is_better(&self.term, value)
    }

    /// That the term is as good as `value`, or better.
    pub(super) fn reaches(&self, value: &Node) -> Result<Node> {
        boolean::not(&self.is_better(value, &self.term)?)
    }

    pub(super) fn is_better(&self, a: &Node, b: &Node) -> Result<Node> {
        let (high, low) = if self.maximize { (a, b) } else { (b, a) };
        match self.width()? {
            Some(_) => bitvec::ugt(high, low),
            None => arithmetic::gt(high, low),
        }
    }

    pub(super) fn width(&self) -> Result<Option<u32>> {
        Ok(bitvec::width(&self.term.sort()?))
    }

    /// Whether the term has finitely many values.
    pub(super) fn is_finite(&self) -> Result<bool> {
        Ok(!self.soft.is_empty() || self.width()?.is_some())
    }

    pub(super) fn is_real(&self) -> Result<bool> {
        Ok(self.term.sort()? == arithmetic::real_sort()?)
    }

    pub(super) fn numeral(&self, value: &impl std::fmt::Display) -> Result<Node> {
        arithmetic::big_numeral(value, &self.term.sort()?)
    }
}

fn penalty(wishes: &[(Node, BigRational)]) -> Result<Node> {
    let sort = if wishes.iter().all(|(_, weight)| weight.is_integer()) {
        arithmetic::int_sort()?
    } else {
        arithmetic::real_sort()?
    };
    let zero = arithmetic::small_numeral(0, &sort)?;
    let costs = wishes.iter().map(|(formula, weight)| {
        boolean::ite(formula, &zero, &arithmetic::big_numeral(weight, &sort)?)
    });
    arithmetic::add(&costs.collect::<Result<Vec<_>>>()?)
}

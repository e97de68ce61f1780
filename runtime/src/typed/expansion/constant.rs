//! Conditions and indices that have no variable in them.
//!
//! `i > 0 ==> v[i - 1] < v[i]` must not index `v` when the Rust value `i` is 0. So before an operand
//! that runs Rust code, an expansion asks whether the conditions before it have decided the result.

use std::cmp::Ordering;

use num_bigint::BigInt;

use super::frame::{Frame, Kept, Place};
use super::kind::Open;
use crate::ffi::Node;
use crate::ffi::structure::SortShape;
use crate::typed::theory::sorts::Bool;
use crate::untyped::definition::recursive_definition;

/// How many nodes of a term are looked at before it counts as not constant.
const NODE_BUDGET: usize = 256;

impl Frame {
    /// Returns false only if `condition` is certain to differ from `value`.
    #[inline(never)]
    pub fn may_be(&self, condition: Kept<Bool>, value: bool) -> bool {
        self.decide(condition.0, |node| truth(node) != Some(!value))
    }
}

/// Stands for a branch that is not built.
pub fn skipped<K, S>() -> Open<K, S> {
    Open::new(Place::SKIPPED)
}

/// The value of a condition, if its constant parts decide it.
pub(super) fn truth(condition: &Node) -> Option<bool> {
    Search(NODE_BUDGET).find_constant_part(condition)?;
    Search(NODE_BUDGET).truth(condition)
}

/// The value of an integer term without variables.
pub(super) fn integer(term: &Node) -> Option<i64> {
    term.as_i64()
        .or_else(|| Search(NODE_BUDGET).value(term)?.as_i64())
}

/// The same for a value of any size.
pub(super) fn big_integer(term: &Node) -> Option<BigInt> {
    term.as_integer()
        .or_else(|| Search(usize::MAX).value(term)?.as_integer())
}

/// Holds the number of nodes that may still be looked at.
struct Search(usize);

impl Search {
    /// Finds a constant among the conditions that this one is made of. Most have none, and are turned
    /// away here without an allocation.
    fn find_constant_part(&mut self, condition: &Node) -> Option<()> {
        self.require_constant(condition).or_else(|| {
            self.0 = self.0.checked_sub(1)?;
            let truth = condition.sort();
            let mut parts = condition
                .arguments()
                .flatten()
                .take_while(|part| part.sort() == truth);
            parts.find_map(|part| self.find_constant_part(&part))
        })
    }

    fn truth(&mut self, condition: &Node) -> Option<bool> {
        self.0 = self.0.checked_sub(1)?;
        let operator = condition.operator().ok()??;
        let operands = condition.children().ok()?;
        let order = || Some(operands.first()?.as_i64()?.cmp(&operands.get(1)?.as_i64()?));
        let compared = match operator.as_str() {
            "true" => return Some(true),
            "false" => return Some(false),
            "not" => return self.truth(&operands[0]).map(|holds| !holds),
            "and" => return self.junction(&operands, false),
            "or" => return self.junction(&operands, true),
            // Most guards compare two numbers, which is far quicker here than in Z3's simplifier.
            "<" => order().map(Ordering::is_lt),
            "<=" => order().map(Ordering::is_le),
            ">" => order().map(Ordering::is_gt),
            ">=" => order().map(Ordering::is_ge),
            "=" => order().map(Ordering::is_eq),
            _ => None,
        };
        compared.or_else(|| self.value(condition)?.as_bool())
    }

    /// A conjunction or a disjunction, which one operand with the `decisive` value decides.
    fn junction(&mut self, operands: &[Node], decisive: bool) -> Option<bool> {
        let mut outcome = Some(!decisive);
        for operand in operands {
            match self.truth(operand) {
                Some(value) if value == decisive => return Some(decisive),
                Some(_) => {}
                None => outcome = None,
            }
        }
        outcome
    }

    fn value(&mut self, term: &Node) -> Option<Node> {
        self.require_constant(term)?;
        term.simplify().ok()
    }

    fn require_constant(&mut self, term: &Node) -> Option<()> {
        self.0 = self.0.checked_sub(1)?;
        let decl = term.decl()?;
        if decl.is_uninterpreted().ok()? || recursive_definition(&decl).is_some() {
            return None;
        }
        // Z3's simplifier has faults on these sorts, which only a solver works round.
        if matches!(
            term.sort().ok()?.shape().ok()?,
            SortShape::Array(..) | SortShape::Float(..)
        ) {
            return None;
        }
        term.arguments()
            .try_for_each(|operand| self.require_constant(&operand.ok()?))
    }
}

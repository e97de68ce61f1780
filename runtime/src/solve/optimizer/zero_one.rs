//! Seeing that the assertions make an integer objective a weighted sum of Booleans.
//!
//! Z3's optimizer sees that by itself. We need to know where only such sums may be given to it.

use std::collections::HashSet;

use num_rational::BigRational;

use super::several::Run;
use super::single::ATTEMPT;
use super::target::Target;
use crate::error::Result;
use crate::ffi::{Node, arithmetic, boolean};
use crate::untyped::walk;

impl Run<'_, '_> {
    /// Soft constraints with the same best models, or none. The objective may be a variable that
    /// is asserted to equal the sum, and the sum may be of integers that can only be 0 or 1.
    pub(super) fn implied_soft_constraints(
        &mut self,
        target: &Target,
    ) -> Result<Vec<(Node, BigRational)>> {
        let sum = self.definition_of(&target.term)?;
        let direct = target.as_soft_constraints(&sum);
        if !direct.is_empty() {
            return Ok(direct);
        }
        let int = arithmetic::int_sort()?;
        let (zero, one) = (
            arithmetic::small_numeral(0, &int)?,
            arithmetic::small_numeral(1, &int)?,
        );
        let (mut integers, mut flags, mut outside) = (Vec::new(), Vec::new(), Vec::new());
        walk::visit(&sum, &mut HashSet::new(), |node| {
            if node.is_variable()? && node.sort()? == int {
                integers.push(node.clone());
                flags.push(boolean::ite(&boolean::eq(node, &one)?, &one, &zero)?);
                outside.extend([arithmetic::lt(node, &zero)?, arithmetic::gt(node, &one)?]);
            }
            Ok(())
        })?;
        let soft = target.as_soft_constraints(&sum.substitute(&integers, &flags)?);
        if soft.is_empty() {
            return Ok(soft);
        }
        let exception = self.solve(boolean::or(&outside)?, Some(ATTEMPT / 10));
        Ok(match self.unless_unknown(exception)? {
            Some(None) => soft,
            _ => Vec::new(),
        })
    }

    /// What a variable is asserted to equal, or else the term itself.
    fn definition_of(&self, term: &Node) -> Result<Node> {
        let mut conjuncts: Vec<_> = self.search.formulas().cloned().collect();
        while term.is_variable()?
            && let Some(formula) = conjuncts.pop()
        {
            match (formula.operator()?.as_deref(), &formula.children()?[..]) {
                (Some("and"), parts) => conjuncts.extend_from_slice(parts),
                (Some("="), [a, b]) if a == term => return Ok(b.clone()),
                (Some("="), [a, b]) if b == term => return Ok(a.clone()),
                _ => {}
            }
        }
        Ok(term.clone())
    }
}

//! Substitution, which simplifies every node again on the way.

use rustc_hash::FxHashMap;
use z3_dsl::BigInt;

use super::{Graph, Id, Linear, Op};
use crate::automata::Language;
use crate::operator::AnySort;
use crate::run::{Stop, deeper};

/// Nodes to replace. What replaces one is rebuilt in its turn, so there must be no cycle.
#[derive(Default)]
pub(crate) struct Substitution {
    replacements: FxHashMap<Id, Id>,
    rebuilt: FxHashMap<Id, Id>,
    /// Whether a variable without a replacement becomes false, zero or empty.
    is_total: bool,
}

impl FromIterator<(Id, Id)> for Substitution {
    fn from_iter<I: IntoIterator<Item = (Id, Id)>>(pairs: I) -> Self {
        Self {
            replacements: pairs.into_iter().filter(|(old, new)| old != new).collect(),
            ..Self::default()
        }
    }
}

impl Graph {
    pub(crate) fn rebuild(&mut self, id: Id, substitution: &mut Substitution) -> Result<Id, Stop> {
        if let Some(&known) = substitution.rebuilt.get(&id) {
            return Ok(self.decided(known));
        }
        let result = deeper(|| match substitution.replacements.get(&id) {
            Some(&replacement) => self.rebuild(replacement, substitution),
            None if substitution.is_total && matches!(self.op(id), Op::Variable(..)) => {
                Ok(match self.sort(id) {
                    AnySort::Bool => Id::FALSE,
                    AnySort::Int => Id::ZERO,
                    AnySort::String => Id::EMPTY,
                    AnySort::RegLan => self.language(Language::NONE),
                })
            }
            None => {
                let mut operands = self.operands(id).to_vec();
                for operand in &mut operands {
                    *operand = self.rebuild(*operand, substitution)?;
                }
                self.with_operands(id, &operands)
            }
        })?;
        substitution.rebuilt.insert(id, result);
        Ok(self.decided(result))
    }

    /// The value of a node, where variables without a replacement are false, zero or empty. It is a
    /// literal unless a limit was reached.
    pub(crate) fn evaluate(&mut self, id: Id, values: &mut Substitution) -> Result<Id, Stop> {
        values.is_total = true;
        self.without_facts(|this| this.rebuild(id, values))
    }

    pub(crate) fn are_satisfied(
        &mut self,
        conditions: &[Id],
        values: &[(Id, Id)],
    ) -> Result<bool, Stop> {
        let all = self.and(conditions);
        Ok(self.evaluate(all, &mut values.iter().copied().collect())? == Id::TRUE)
    }

    /// The same operator on other operands.
    pub(crate) fn with_operands(&mut self, id: Id, operands: &[Id]) -> Result<Id, Stop> {
        self.check_limits()?;
        Ok(match (self.op(id).clone(), operands) {
            (_, []) => id,
            (Op::Ite, &[a, b, c]) => self.ite(a, b, c),
            (Op::Not, &[a]) => self.not(a),
            (Op::And, _) => self.and(operands),
            (Op::Iff | Op::Equal | Op::SameLanguage, &[a, b]) => self.same(a, b),
            (Op::AtLeast(bound), &[a]) => self.at_least(a, BigInt::clone(&bound)),
            (Op::Exactly(number), &[a]) => self.exactly(a, BigInt::clone(&number)),
            (Op::Member, &[a, b]) => self.member(a, b)?,
            (Op::Sum(factors), _) => {
                let summands = operands
                    .iter()
                    .zip(factors.iter())
                    .map(|(&id, factor)| self.linear(id) * factor);
                self.sum(
                    summands
                        .chain([Linear::from(factors[operands.len()].clone())])
                        .sum(),
                )
            }
            (Op::Div(divisor), &[a]) => self.divide(a, &divisor),
            (Op::Length, &[a]) => self.length(a),
            (Op::IndexOf, &[a, b, c]) => self.index_of(a, b, c),
            (Op::CommonPrefix, &[a, b]) => self.common_prefix(a, b),
            (Op::ToCode, &[a]) => self.code_of(a),
            (Op::ToInt, &[a]) => self.value_of_numeral(a),
            (Op::Concat, _) => self.concat(operands),
            (Op::Substring, &[a, b, c]) => self.substring(a, b, c),
            (Op::Replace, &[a, b, c]) => self.replace(a, b, c),
            (Op::ReplaceAll, &[a, b, c]) => self.replace_all(a, b, c)?,
            (op @ (Op::ReplaceRegex | Op::ReplaceRegexAll), &[a, b, c]) => {
                self.replace_regex(op, [a, b, c])?
            }
            (Op::FromInt, &[a]) => self.numeral(a),
            (Op::FromCode, &[a]) => self.letter_with_code(a),
            (Op::Regex(operator), _) => self.apply_regex(operator, operands)?,
            (op, _) => self.node(op, operands),
        })
    }
}

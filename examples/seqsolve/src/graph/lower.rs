//! From a user's terms to nodes.

use z3_dsl::BigInt;

use super::{Graph, Id, Op};
use crate::run::Stop;
use crate::term::{ByIdentity, Kind};
use crate::{Operator, Term, Value};

impl Graph {
    /// The terms must have no constant of sort `RegLan`.
    pub(crate) fn lower(&mut self, terms: &[Term]) -> Result<Vec<Id>, Stop> {
        let mut ids = ByIdentity::default();
        for root in terms {
            for term in root.subterms(|term| !ids.contains_key(&term.identity())) {
                self.check_limits()?;
                let operands: Vec<Id> = term
                    .operands()
                    .iter()
                    .map(|operand| ids[&operand.identity()])
                    .collect();
                let id = match term.kind() {
                    Kind::Value(Value::Bool(truth)) => (*truth).into(),
                    Kind::Value(Value::Int(number)) => self.number(number.clone()),
                    Kind::Value(Value::String(text)) => self.text(text.code_points()),
                    Kind::Constant(_, index) | Kind::Parameter(index) => {
                        self.node(Op::Variable(*index, term.any_sort()), &[])
                    }
                    Kind::Apply(operator) if operator.is_in_word_fragment() => {
                        self.apply(*operator, &operands)?
                    }
                    Kind::Apply(operator) => self.apply_string_function(*operator, &operands)?,
                    Kind::Regex(operator) => self.apply_regex(*operator, &operands)?,
                };
                ids.insert(term.identity(), id);
            }
        }
        Ok(terms.iter().map(|term| ids[&term.identity()]).collect())
    }

    /// The condition that each operand is in a relation to the next.
    fn chain(
        &mut self,
        operands: &[Id],
        relate: impl Fn(&mut Self, Id, Id) -> Result<Id, Stop>,
    ) -> Result<Id, Stop> {
        let links = operands
            .windows(2)
            .map(|pair| relate(self, pair[0], pair[1]));
        let links = links.collect::<Result<Vec<_>, _>>()?;
        Ok(self.and(&links))
    }

    fn apply(&mut self, operator: Operator, operands: &[Id]) -> Result<Id, Stop> {
        let number = |this: &Self, id: Id| this.as_number(id).cloned();
        Ok(match (operator, operands) {
            (Operator::Not, &[a]) => self.not(a),
            (Operator::And, _) => self.and(operands),
            (Operator::Or, _) => self.or(operands),
            (Operator::Xor, _) => operands.iter().fold(Id::FALSE, |odd, &next| {
                let same = self.iff(odd, next);
                self.not(same)
            }),
            (Operator::Implies, [premises @ .., conclusion]) => self.implies(premises, *conclusion),
            (Operator::Ite, &[a, b, c]) => self.ite(a, b, c),
            (Operator::Equal, _) => self.chain(operands, |this, a, b| Ok(this.same(a, b)))?,
            (Operator::Distinct, _) => {
                let mut coincidences = Vec::new();
                for (index, &a) in operands.iter().enumerate() {
                    self.check_limits()?;
                    coincidences.extend(
                        operands[..index]
                            .iter()
                            .map(|&b| self.same(a, b))
                            .filter(|&same| same != Id::FALSE),
                    );
                }
                let any = self.or(&coincidences);
                self.not(any)
            }
            (Operator::Less, _) => self.chain(operands, |this, a, b| Ok(this.less(a, b)))?,
            (Operator::AtMost, _) => self.chain(operands, |this, a, b| Ok(this.at_most(a, b)))?,
            (Operator::Greater, _) => self.chain(operands, |this, a, b| Ok(this.less(b, a)))?,
            (Operator::AtLeast, _) => self.chain(operands, |this, a, b| Ok(this.at_most(b, a)))?,
            (Operator::Add, _) => self.sum(operands.iter().map(|&id| self.linear(id)).sum()),
            (Operator::Subtract, &[only]) => self.subtract(Id::ZERO, only),
            (Operator::Subtract, [first, rest @ ..]) => {
                self.sum(self.linear(*first) - rest.iter().map(|&id| self.linear(id)).sum())
            }
            (Operator::Multiply, _) => {
                let factor: BigInt = operands.iter().filter_map(|&id| number(self, id)).product();
                let unknown = operands.iter().find(|&&id| self.as_number(id).is_none());
                self.scale(unknown.copied().unwrap_or(Id::ONE), &factor)
            }
            (Operator::Div | Operator::Mod, &[dividend, divisor]) => {
                let divisor = number(self, divisor).expect("a term's divisor is a numeral");
                match operator {
                    Operator::Div => self.divide(dividend, &divisor),
                    _ => self.remainder(dividend, &divisor),
                }
            }
            (Operator::Abs, &[a]) => {
                let (is_natural, negative) = (self.at_least(a, 0), self.subtract(Id::ZERO, a));
                self.ite(is_natural, a, negative)
            }
            (Operator::Concat, _) => self.concat(operands),
            (Operator::Length, &[a]) => self.length(a),
            _ => unreachable!("terms have the right number of operands"),
        })
    }

    fn apply_string_function(&mut self, operator: Operator, operands: &[Id]) -> Result<Id, Stop> {
        Ok(match (operator, operands) {
            (Operator::At, &[a, b]) => self.substring(a, b, Id::ONE),
            (Operator::Substring, &[a, b, c]) => self.substring(a, b, c),
            (Operator::Contains, &[a, b]) => self.contains(a, b),
            (Operator::PrefixOf, &[a, b]) => self.occurs_at(b, a, Id::ZERO),
            (Operator::SuffixOf, &[a, b]) => self.ends_with(b, a),
            (Operator::IndexOf, &[a, b]) => self.index_of(a, b, Id::ZERO),
            (Operator::IndexOf, &[a, b, c]) => self.index_of(a, b, c),
            (Operator::Replace, &[a, b, c]) => self.replace(a, b, c),
            (Operator::ReplaceAll, &[a, b, c]) => self.replace_all(a, b, c)?,
            (Operator::StringLess, _) => self.chain(operands, Self::comes_before)?,
            (Operator::StringAtMost, _) => self.chain(operands, |this, a, b| {
                let is_larger = this.comes_before(b, a)?;
                Ok(this.not(is_larger))
            })?,
            (Operator::ToInt, &[a]) => self.value_of_numeral(a),
            (Operator::FromInt, &[a]) => self.numeral(a),
            (Operator::ToCode, &[a]) => self.code_of(a),
            (Operator::FromCode, &[a]) => self.letter_with_code(a),
            (Operator::IsDigit, &[a]) => {
                let code = self.code_of(a);
                self.within(code, b'0', b'9')
            }
            _ => unreachable!("terms have the right number of operands"),
        })
    }
}

//! From a user's term to nodes.

use std::collections::HashMap;

use super::formulas::{Formulas, Id, Op};
use crate::error::within;
use crate::limits::MAX_NUMBER_BITS;
use crate::term::{Identity, Kind};
use crate::words::{Token, Var, Word};
use crate::{Error, Operator, Result, Sort, Term, Value};

impl Formulas {
    /// Adds a condition of the word fragment whose constants are among `constants`. On an error
    /// nothing is added.
    pub(crate) fn assert(&mut self, condition: &Term, constants: &[(Term, Var)]) -> Result<()> {
        let mark = self.mark();
        let mut lowering = Lowering {
            formulas: self,
            constants,
            ids: HashMap::new(),
            string_vars: HashMap::new(),
        };
        let result = lowering.assert(condition);
        result.inspect_err(|_| self.truncate(mark))
    }
}

struct Lowering<'a> {
    formulas: &'a mut Formulas,
    constants: &'a [(Term, Var)],
    /// The node of each subterm. For a string it is the node of its length.
    ids: HashMap<Identity, Id>,
    /// The variable that stands for each string constant and each `ite` between strings.
    string_vars: HashMap<Identity, Var>,
}

impl Lowering<'_> {
    fn assert(&mut self, condition: &Term) -> Result<()> {
        for term in condition.subterms(|_| true) {
            let id = self.lower(term)?;
            self.ids.insert(term.identity(), id);
        }
        self.formulas.roots.push(self.id(condition));
        Ok(())
    }

    fn id(&self, term: &Term) -> Id {
        self.ids[&term.identity()]
    }

    fn node(&mut self, op: Op, operands: impl Into<Vec<Id>>) -> Result<Id> {
        self.formulas.node(op, operands)
    }

    fn lower(&mut self, term: &Term) -> Result<Id> {
        match term.kind() {
            Kind::Value(Value::Bool(true)) => self.node(Op::And, []),
            Kind::Value(Value::Bool(false)) => self.node(Op::Or, []),
            Kind::Value(Value::Int(number)) => {
                within(term.weight(), MAX_NUMBER_BITS, "bits in a number")?;
                self.node(Op::Number(number.clone()), [])
            }
            Kind::Value(Value::String(text)) => self.node(Op::Number(text.0.len().into()), []),
            Kind::Constant(_, index) | Kind::Parameter(index) => match self.constants.get(*index) {
                Some((declared, var)) if declared.identity() == term.identity() => {
                    self.variable(term, *var)
                }
                _ => Err(Error::Undeclared(format!("{term:?}"))),
            },
            Kind::Apply(operator) => self.apply(term, *operator),
            Kind::Regex(_) => unreachable!("the term is in the word fragment"),
        }
    }

    fn variable(&mut self, term: &Term, var: Var) -> Result<Id> {
        match term.sort() {
            Sort::Bool => self.node(Op::Flag(var), []),
            Sort::Int => self.node(Op::Integer(var), []),
            Sort::String => {
                self.string_vars.insert(term.identity(), var);
                self.node(Op::Length(var), [])
            }
        }
    }

    fn apply(&mut self, term: &Term, operator: Operator) -> Result<Id> {
        let operands = term.operands();
        let mut ids: Vec<_> = operands.iter().map(|operand| self.id(operand)).collect();
        match operator {
            Operator::Not => self.node(Op::Not, ids),
            Operator::And => self.node(Op::And, ids),
            Operator::Or => self.node(Op::Or, ids),
            Operator::Xor => ids[1..].iter().try_fold(ids[0], |odd, &next| {
                let same = self.node(Op::Iff, [odd, next])?;
                self.node(Op::Not, [same])
            }),
            Operator::Implies => {
                for premise in &mut ids[..operands.len() - 1] {
                    *premise = self.node(Op::Not, [*premise])?;
                }
                self.node(Op::Or, ids)
            }
            Operator::Ite => self.choice(term, &ids),
            Operator::Distinct => {
                let mut differences = Vec::new();
                for (index, a) in operands.iter().enumerate() {
                    for b in &operands[..index] {
                        let same = self.equal(b, a)?;
                        differences.push(self.node(Op::Not, [same])?);
                    }
                }
                self.node(Op::And, differences)
            }
            Operator::Equal
            | Operator::Less
            | Operator::AtMost
            | Operator::Greater
            | Operator::AtLeast => {
                let links = operands
                    .windows(2)
                    .map(|pair| self.compare(operator, &pair[0], &pair[1]));
                match links.collect::<Result<Vec<_>>>()? {
                    links if links.len() == 1 => Ok(links[0]),
                    links => self.node(Op::And, links),
                }
            }
            Operator::Add | Operator::Concat => self.node(Op::Sum, ids),
            Operator::Subtract => {
                for subtrahend in &mut ids[usize::from(operands.len() > 1)..] {
                    *subtrahend = self.negative(*subtrahend)?;
                }
                self.node(Op::Sum, ids)
            }
            Operator::Multiply => self.node(Op::Product, ids),
            Operator::Div => self.node(Op::Div, ids),
            Operator::Mod => self.node(Op::Mod, ids),
            Operator::Abs => {
                let negative = self.negative(ids[0])?;
                let is_positive = self.node(Op::AtMost, [negative, ids[0]])?;
                self.node(Op::IfInt, [is_positive, ids[0], negative])
            }
            Operator::Length => Ok(ids[0]),
            _ => unreachable!("the term is in the word fragment"),
        }
    }

    fn negative(&mut self, id: Id) -> Result<Id> {
        let minus_one = self.node(Op::Number((-1).into()), [])?;
        self.node(Op::Product, [minus_one, id])
    }

    fn compare(&mut self, operator: Operator, a: &Term, b: &Term) -> Result<Id> {
        let (low, high) = match operator {
            Operator::Equal => return self.equal(a, b),
            Operator::AtMost | Operator::Greater => (a, b),
            _ => (b, a),
        };
        let at_most = self.node(Op::AtMost, [self.id(low), self.id(high)])?;
        match operator {
            Operator::Less | Operator::Greater => self.node(Op::Not, [at_most]),
            _ => Ok(at_most),
        }
    }

    fn equal(&mut self, a: &Term, b: &Term) -> Result<Id> {
        // In a fixed order, so that `a = b` and `b = a` are mostly one node.
        let (a, b) = if self.id(a) <= self.id(b) {
            (a, b)
        } else {
            (b, a)
        };
        let op = match a.sort() {
            Sort::Bool => Op::Iff,
            Sort::Int => Op::SameNumber,
            Sort::String => Op::Equation([self.word(a)?, self.word(b)?]),
        };
        self.node(op, [self.id(a), self.id(b)])
    }

    fn choice(&mut self, term: &Term, ids: &[Id]) -> Result<Id> {
        match term.sort() {
            Sort::Bool => return self.node(Op::IfBool, ids),
            Sort::Int if !self.formulas.nodes[ids[0]].has_equation => {
                return self.node(Op::IfInt, ids);
            }
            Sort::Int | Sort::String => {}
        }
        // A new variable takes its place, and an assertion of its own says what that equals.
        let var = self.formulas.new_var()?;
        let id = self.variable(term, var)?;
        self.ids.insert(term.identity(), id);
        let then = self.equal(term, &term.operands()[1])?;
        let otherwise = self.equal(term, &term.operands()[2])?;
        let definition = self.node(Op::IfBool, [ids[0], then, otherwise])?;
        self.formulas.roots.push(definition);
        Ok(id)
    }

    fn word(&mut self, term: &Term) -> Result<Word> {
        let mut word = Vec::new();
        let mut stack = vec![term];
        while let Some(term) = stack.pop() {
            if let Kind::Value(Value::String(text)) = term.kind() {
                self.formulas.grow(term.weight())?;
                word.extend(text.0.iter().copied().map(Token::Letter));
                continue;
            }
            self.formulas.grow(1)?;
            match self.string_vars.get(&term.identity()) {
                Some(&var) => word.push(Token::Var(var)),
                None => stack.extend(term.operands().iter().rev()),
            }
        }
        Ok(word)
    }
}

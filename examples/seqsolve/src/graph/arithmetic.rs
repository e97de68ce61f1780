//! Integers. Sums are flat and sorted, and each comparison is of a reduced sum with a number.

use std::rc::Rc;

use z3_dsl::BigInt;

use super::{Graph, Id, Linear, Op, floor_div};

impl Graph {
    pub(crate) fn number(&mut self, number: impl Into<BigInt>) -> Id {
        self.node(Op::Number(Rc::new(number.into())), &[])
    }

    pub(crate) fn as_written(&self, id: Id) -> Linear {
        match self.op(id) {
            Op::Number(number) => BigInt::clone(number).into(),
            Op::Sum(factors) => Linear {
                terms: self
                    .operands(id)
                    .iter()
                    .copied()
                    .zip(factors.iter().cloned())
                    .collect(),
                constant: factors[factors.len() - 1].clone(),
            },
            _ => Linear {
                terms: vec![(id, 1.into())],
                constant: BigInt::ZERO,
            },
        }
    }

    /// An integer as a sum, with numbers for the terms that the facts fix.
    pub(crate) fn linear(&self, id: Id) -> Linear {
        let Linear {
            mut terms,
            mut constant,
        } = self.as_written(id);
        terms.retain(|(id, factor)| {
            let value = self.range_of_term(*id).only_value();
            value.inspect(|&value| constant += factor * value).is_none()
        });
        Linear { terms, constant }
    }

    pub(crate) fn sum(&mut self, linear: Linear) -> Id {
        match &linear.terms[..] {
            [] => self.number(linear.constant),
            [(id, factor)] if *factor == 1.into() && linear.constant == BigInt::ZERO => *id,
            _ => {
                let (operands, mut factors): (Vec<_>, Vec<_>) = linear.terms.into_iter().unzip();
                factors.push(linear.constant);
                // A factor takes far more memory than an operand.
                let words = factors
                    .iter()
                    .map(|factor| 4 + factor.iter_u64_digits().len() / 2)
                    .sum::<usize>();
                let count = self.nodes.len();
                let id = self.node(Op::Sum(factors.into()), &operands);
                self.size += words * (self.nodes.len() - count);
                id
            }
        }
    }

    pub(crate) fn add(&mut self, a: Id, b: Id) -> Id {
        self.sum(self.linear(a) + self.linear(b))
    }

    pub(crate) fn subtract(&mut self, a: Id, b: Id) -> Id {
        self.sum(self.linear(a) - self.linear(b))
    }

    pub(crate) fn offset(&mut self, id: Id, amount: impl Into<BigInt>) -> Id {
        self.sum(self.linear(id) + Linear::from(amount.into()))
    }

    pub(crate) fn scale(&mut self, id: Id, factor: &BigInt) -> Id {
        self.sum(self.linear(id) * factor)
    }

    /// SMT-LIB's `div`. The divisor is not zero.
    pub(crate) fn divide(&mut self, id: Id, divisor: &BigInt) -> Id {
        if *divisor < BigInt::ZERO {
            let quotient = self.divide(id, &-divisor);
            return self.subtract(Id::ZERO, quotient);
        }
        match self.as_number(id) {
            Some(number) => self.number(floor_div(number, divisor)),
            None if *divisor == 1.into() => id,
            None => self.node(Op::Div(Rc::new(divisor.clone())), &[id]),
        }
    }

    pub(crate) fn remainder(&mut self, id: Id, divisor: &BigInt) -> Id {
        let quotient = self.divide(id, divisor);
        self.sum(self.linear(id) - self.linear(quotient) * divisor)
    }

    pub(crate) fn at_most(&mut self, low: Id, high: Id) -> Id {
        self.nonnegative(&(self.linear(high) - self.linear(low)))
    }

    pub(crate) fn less(&mut self, low: Id, high: Id) -> Id {
        self.nonnegative(&(self.linear(high) - self.linear(low) + -1))
    }

    pub(crate) fn at_least(&mut self, id: Id, bound: impl Into<BigInt>) -> Id {
        self.nonnegative(&(self.linear(id) - bound.into().into()))
    }

    /// The condition that `low <= id <= high`.
    pub(crate) fn within(&mut self, id: Id, low: impl Into<BigInt>, high: impl Into<BigInt>) -> Id {
        let (low, high) = (low.into(), high.into());
        if low == high {
            return self.exactly(id, low);
        }
        let (from, past) = (self.at_least(id, low), self.at_least(id, high + 1));
        let up_to = self.not(past);
        self.and(&[from, up_to])
    }

    /// The condition that `start <= id < end`.
    pub(crate) fn between(&mut self, start: Id, id: Id, end: Id) -> Id {
        let bounds = [self.at_most(start, id), self.less(id, end)];
        self.and(&bounds)
    }

    pub(crate) fn exactly(&mut self, id: Id, number: impl Into<BigInt>) -> Id {
        self.zero(&(self.linear(id) - number.into().into()))
    }

    pub(crate) fn same_number(&mut self, a: Id, b: Id) -> Id {
        self.zero(&(self.linear(a) - self.linear(b)))
    }

    fn nonnegative(&mut self, linear: &Linear) -> Id {
        if let Some(number) = linear.as_number() {
            return (*number >= BigInt::ZERO).into();
        }
        let (factor, part) = linear.factorized();
        if factor > BigInt::ZERO {
            return self.compare(part, -floor_div(&linear.constant, &factor));
        }
        let exceeds = self.compare(part, floor_div(&linear.constant, &-factor) + 1);
        self.not(exceeds)
    }

    /// The condition that a factorized sum is at least `bound`.
    fn compare(&mut self, part: Linear, bound: BigInt) -> Id {
        if let Some(truth) = self.range(&part).is_at_least(&bound) {
            return truth.into();
        }
        let excess = part.clone() - bound.clone().into();
        if self.proves_nonnegative(Linear::default() - excess.clone() + -1) {
            return Id::FALSE;
        }
        if self.proves_nonnegative(excess) {
            return Id::TRUE;
        }
        let subject = self.sum(part);
        let by_cases =
            self.test_branches(subject, |this, branch| this.at_least(branch, bound.clone()));
        by_cases.unwrap_or_else(|| self.node(Op::AtLeast(Rc::new(bound)), &[subject]))
    }

    fn zero(&mut self, linear: &Linear) -> Id {
        if let Some(number) = linear.as_number() {
            return (*number == BigInt::ZERO).into();
        }
        let (factor, part) = linear.factorized();
        if &linear.constant % &factor != BigInt::ZERO {
            return Id::FALSE;
        }
        let (value, range) = (-&linear.constant / factor, self.range(&part));
        let subject = self.sum(part.clone());
        if let Some(by_cases) =
            self.test_branches(subject, |this, branch| this.exactly(branch, value.clone()))
        {
            return by_cases;
        }
        // At an end of the range, one inequality says the same.
        match (range.is_at_least(&value), range.is_at_least(&(&value + 1))) {
            (Some(false), _) | (_, Some(true)) => Id::FALSE,
            (_, Some(false)) => self.compare(part, value),
            (Some(true), _) => {
                let exceeds = self.compare(part, value + 1);
                self.not(exceeds)
            }
            _ => self.node(Op::Exactly(Rc::new(value)), &[subject]),
        }
    }
}

//! Restating a formula on bit-vectors as one on integers.
//!
//! A circuit for a product or a quotient is very hard to reason about, while the same fact on
//! integers is often immediate. The translation is exact. It gives up on floats and on bitwise
//! operators that are not arithmetic in disguise.

use std::collections::HashMap;

use z3_dsl::{BigInt, DynSort, DynTerm, SortKind, Value, View};

use crate::scalar::apply;

/// A larger formula is left to the bit-vector solver.
const MOST_NODES: usize = 20_000;

/// An integer within known limits. It equals its bit-vector modulo two to the power of the width.
#[derive(Clone)]
struct Number {
    term: DynTerm,
    low: BigInt,
    high: BigInt,
    width: u32,
}

/// A formula on integers that has a model exactly when the original has one.
#[derive(Default)]
pub(crate) struct Translation {
    pub(crate) assertions: Vec<DynTerm>,
    /// Each variable of the original, and the term that stands for it.
    pub(crate) variables: Vec<(DynTerm, DynTerm)>,
    /// Whether the original multiplies or divides. Otherwise bit-vectors are the better form.
    pub(crate) has_products: bool,
    /// Whether a factor or a divisor of one of those is no constant.
    pub(crate) is_nonlinear: bool,
    /// A truth value is a `Number` of width 0 with a term of sort `Bool`.
    done: HashMap<DynTerm, Number>,
}

fn power(exponent: u32) -> BigInt {
    BigInt::from(1) << exponent
}

impl Number {
    fn constant(value: BigInt, width: u32) -> Self {
        Self {
            term: DynTerm::int(value.clone()),
            low: value.clone(),
            high: value,
            width,
        }
    }

    fn truth(term: DynTerm) -> Self {
        Self {
            term,
            low: BigInt::ZERO,
            high: BigInt::ZERO,
            width: 0,
        }
    }

    fn like(&self, value: impl Into<BigInt>) -> Self {
        Self::constant(value.into(), self.width)
    }

    fn known(&self) -> Option<u128> {
        (self.low == self.high).then(|| self.unsigned().low.try_into().ok())?
    }

    /// The result of an operator whose extremes are among `limits`.
    fn combine<const N: usize>(
        &self,
        operator: &str,
        other: &Self,
        mut limits: [BigInt; N],
    ) -> Self {
        limits.sort();
        let (low, high) = (limits[0].clone(), limits[N - 1].clone());
        if low == high {
            return self.like(low);
        }
        Self {
            term: apply(operator, [&self.term, &other.term]),
            low,
            high,
            width: self.width,
        }
    }

    fn add(&self, other: &Self) -> Self {
        self.combine(
            "+",
            other,
            [&self.low + &other.low, &self.high + &other.high],
        )
    }

    fn sub(&self, other: &Self) -> Self {
        self.combine(
            "-",
            other,
            [&self.low - &other.high, &self.high - &other.low],
        )
    }

    fn mul(&self, other: &Self) -> Self {
        let [a, b, c, d] = [&self.low, &self.high, &other.low, &other.high];
        self.combine("*", other, [a * c, a * d, b * c, b * d])
    }

    fn shift_right(&self, distance: u32) -> Self {
        match distance {
            0 => self.clone(),
            _ => self.combine(
                "div",
                &self.like(power(distance)),
                [&self.low >> distance, &self.high >> distance],
            ),
        }
    }

    fn less(&self, other: &Self) -> DynTerm {
        apply("<", [&self.term, &other.term])
    }

    fn select(condition: &DynTerm, then: &Self, otherwise: &Self) -> Self {
        Self {
            term: apply("ite", [condition, &then.term, &otherwise.term]),
            low: (&then.low).min(&otherwise.low).clone(),
            high: (&then.high).max(&otherwise.high).clone(),
            width: then.width,
        }
    }

    /// The equivalent number in the range of the width that starts at `least`.
    fn wrapped(&self, least: BigInt) -> Self {
        let (modulus, least) = (self.like(power(self.width)), self.like(least));
        let [lowest, highest] =
            [&self.low, &self.high].map(|limit| (limit - &least.low) >> self.width);
        let shifted = |turns: &BigInt| {
            if *turns == BigInt::ZERO {
                self.clone()
            } else {
                self.sub(&self.like(turns << self.width))
            }
        };
        let term = if lowest == highest {
            return shifted(&lowest);
        } else if &lowest + 1 == highest {
            Self::select(
                &shifted(&highest).less(&least),
                &shifted(&lowest),
                &shifted(&highest),
            )
            .term
        } else {
            apply(
                "+",
                [
                    &apply("mod", [&self.sub(&least).term, &modulus.term]),
                    &least.term,
                ],
            )
        };
        Self {
            term,
            high: &least.low + &modulus.low - 1,
            low: least.low,
            width: self.width,
        }
    }

    fn unsigned(&self) -> Self {
        self.wrapped(BigInt::ZERO)
    }

    fn signed(&self) -> Self {
        self.wrapped(-power(self.width - 1))
    }

    /// Whichever reading has the smaller magnitude, so that a product wraps less often.
    fn smallest(&self) -> Self {
        let (signed, unsigned) = (self.signed(), self.unsigned());
        if signed.term == self.term || unsigned.term != self.term && self.low == self.high {
            signed
        } else {
            unsigned
        }
    }

    fn with_width(self, width: u32) -> Self {
        Self { width, ..self }
    }

    fn negated_if(&self, condition: &DynTerm) -> Self {
        Self::select(condition, &self.like(0).sub(self), self)
    }

    /// `bvudiv` and `bvurem` of two numbers that are not negative.
    fn divide(&self, divisor: &Self) -> [Self; 2] {
        let least_divisor = divisor.low.clone().max(1.into());
        let quotient = self.combine("div", divisor, [BigInt::ZERO, &self.high / least_divisor]);
        let remainder = self.combine(
            "mod",
            divisor,
            [BigInt::ZERO, (&self.high).min(&divisor.high).clone()],
        );
        if divisor.low > BigInt::ZERO {
            return [quotient, remainder];
        }
        let is_zero = divisor.less(&divisor.like(1));
        [
            (self.like(power(self.width) - 1), quotient),
            (self.clone(), remainder),
        ]
        .map(|(by_zero, result)| Self::select(&is_zero, &by_zero, &result))
    }

    /// The magnitude, and whether the number is negative.
    fn magnitude(&self) -> (Self, DynTerm) {
        let signed = self.signed();
        let is_negative = signed.less(&signed.like(0));
        if signed.low >= BigInt::ZERO {
            return (signed, is_negative);
        }
        (
            Self {
                low: BigInt::ZERO,
                ..signed.negated_if(&is_negative)
            },
            is_negative,
        )
    }
}

fn operation(operator: &str, indices: &[i64], operands: &[&Number]) -> Option<Number> {
    let (a, b) = (*operands.first()?, *operands.last()?);
    let index = |position: usize| u32::try_from(*indices.get(position)?).ok();
    let distance = || {
        u32::try_from(b.known()?)
            .ok()
            .filter(|&distance| distance < a.width)
    };
    Some(match (operator, operands.len()) {
        ("ite", 3) if b.width > 0 => Number::select(&a.term, operands[1], b),
        _ if b.width == 0 => {
            Number::truth(DynTerm::apply(operator, operands.iter().map(|truth| &truth.term)).ok()?)
        }
        ("=", 2) if a.low < BigInt::ZERO || b.low < BigInt::ZERO => {
            Number::truth(apply("=", [&a.signed().term, &b.signed().term]))
        }
        ("=", 2) => Number::truth(apply("=", [&a.unsigned().term, &b.unsigned().term])),
        ("bvult", 2) => Number::truth(a.unsigned().less(&b.unsigned())),
        ("bvslt", 2) => Number::truth(a.signed().less(&b.signed())),
        ("bvadd", 2) => a.add(b),
        ("bvsub", 2) => a.sub(b),
        ("bvnot", 1) => a.like(-1).sub(a),
        ("bvmul", 2) => a.smallest().mul(&b.smallest()),
        ("bvudiv", 2) => a.unsigned().divide(&b.unsigned())[0].clone(),
        ("bvurem", 2) => a.unsigned().divide(&b.unsigned())[1].clone(),
        ("bvsdiv" | "bvsrem", 2) => {
            let ((a, dividend_is_negative), (b, divisor_is_negative)) =
                (a.magnitude(), b.magnitude());
            let [quotient, remainder] = a.divide(&b);
            match operator {
                "bvsdiv" => quotient
                    .negated_if(&apply("xor", [&dividend_is_negative, &divisor_is_negative])),
                _ => remainder.negated_if(&dividend_is_negative),
            }
        }
        ("bvshl", 2) => a.mul(&a.like(power(distance()?))),
        ("bvlshr", 2) => a.unsigned().shift_right(distance()?),
        ("bvashr", 2) => a.signed().shift_right(distance()?),
        ("zero_extend", 1) => a.unsigned().with_width(a.width + index(0)?),
        ("sign_extend", 1) => a.signed().with_width(a.width + index(0)?),
        ("extract", 1) => a
            .shift_right(index(1)?)
            .with_width(index(0)? - index(1)? + 1),
        ("concat", 2) => a
            .mul(&a.like(power(b.width)))
            .add(&b.unsigned())
            .with_width(a.width + b.width),
        ("bvxor", 2) if BigInt::from(b.known()?) == power(a.width - 1) => a.add(b),
        ("bvand", 2) => {
            let mask = b
                .known()
                .filter(|&mask| mask > 0 && mask & mask.wrapping_add(1) == 0)?;
            a.clone()
                .with_width(mask.count_ones())
                .unsigned()
                .with_width(a.width)
        }
        _ => return None,
    })
}

impl Translation {
    pub(crate) fn of(formula: &DynTerm) -> Option<Self> {
        let (mut translation, mut pending) = (Self::default(), vec![formula.clone()]);
        while let Some(term) = pending.last().cloned() {
            let waiting = pending.len();
            pending.extend(
                term.operands()
                    .into_iter()
                    .filter(|operand| !translation.done.contains_key(operand)),
            );
            if pending.len() == waiting {
                pending.pop();
                translation.add(term)?;
            }
        }
        translation
            .assertions
            .push(translation.done[formula].term.clone());
        Some(translation)
    }

    /// Translates a term whose operands are done.
    fn add(&mut self, term: DynTerm) -> Option<()> {
        if self.done.contains_key(&term) {
            return Some(());
        }
        let number = match (term.view(), term.sort().kind()) {
            (View::Literal(Value::BitVec { value, width }), _) => Number::constant(value, width),
            (View::Literal(_), SortKind::Bool) => Number::truth(term.clone()),
            (View::Variable(_), SortKind::Bool) => {
                self.variables.push((term.clone(), term.clone()));
                Number::truth(term.clone())
            }
            (View::Variable(_), SortKind::BitVec(width)) => {
                let (variable, low, high) = (
                    DynTerm::fresh(&DynSort::int()),
                    BigInt::ZERO,
                    power(width) - 1_u8,
                );
                self.assertions.push(apply(
                    "<=",
                    [&DynTerm::int(0), &variable, &DynTerm::int(high.clone())],
                ));
                self.variables.push((term.clone(), variable.clone()));
                Number {
                    term: variable,
                    low,
                    high,
                    width,
                }
            }
            (
                View::Operation {
                    operator,
                    indices,
                    operands,
                },
                SortKind::Bool | SortKind::BitVec(_),
            ) => {
                let operands: Vec<_> = operands.iter().map(|operand| &self.done[operand]).collect();
                if let ("bvmul" | "bvudiv" | "bvurem" | "bvsdiv" | "bvsrem", [a, b]) =
                    (operator.as_str(), &operands[..])
                {
                    self.has_products = true;
                    self.is_nonlinear |=
                        b.known().is_none() && (operator != "bvmul" || a.known().is_none());
                }
                operation(&operator, &indices, &operands)?
            }
            _ => return None,
        };
        self.done.insert(term, number);
        (self.done.len() <= MOST_NODES).then_some(())
    }
}

//! Intervals that hold the values of integers and the lengths of strings.

use z3_dsl::BigInt;

use super::{Graph, Id, Op};
use crate::text::MAX_LETTER;

/// An inclusive interval. `None` is no bound, and also stands in for one that is too large.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Range {
    pub(crate) low: Option<i64>,
    pub(crate) high: Option<i64>,
}

impl Range {
    pub(super) fn exactly(number: impl TryInto<i64>) -> Self {
        let bound = number.try_into().ok();
        Self {
            low: bound,
            high: bound,
        }
    }

    fn new(low: i64, high: Option<i64>) -> Self {
        Self {
            low: Some(low),
            high,
        }
    }

    pub(super) fn only_value(self) -> Option<i64> {
        self.low.filter(|_| self.low == self.high)
    }

    pub(super) fn intersect(self, other: Self) -> Self {
        Self {
            low: self.low.max(other.low),
            high: self.high.into_iter().chain(other.high).min(),
        }
    }

    pub(super) fn plus(self, other: Self) -> Self {
        let add = |a: Option<i64>, b: Option<i64>| a?.checked_add(b?);
        Self {
            low: add(self.low, other.low),
            high: add(self.high, other.high),
        }
    }

    pub(super) fn times(self, factor: &BigInt) -> Self {
        let Ok(factor) = i64::try_from(factor) else {
            return Self::default();
        };
        let [low, high] = [self.low, self.high].map(|bound| bound?.checked_mul(factor));
        if factor < 0 {
            Self {
                low: high,
                high: low,
            }
        } else {
            Self { low, high }
        }
    }

    /// Whether every value is at least `bound`, or none is, if the interval tells.
    pub(super) fn is_at_least(self, bound: &BigInt) -> Option<bool> {
        if self.low.is_some_and(|low| BigInt::from(low) >= *bound) {
            return Some(true);
        }
        self.high
            .is_some_and(|high| BigInt::from(high) < *bound)
            .then_some(false)
    }
}

impl Graph {
    /// The range that a node has by its form alone.
    pub(crate) fn own_range(&self, id: Id) -> Range {
        self.nodes[id.0].range
    }

    pub(super) fn static_range(&self, op: &Op, operands: &[Id]) -> Range {
        let of = |index: usize| self.own_range(operands[index]);
        let ranges = operands.iter().map(|&operand| self.own_range(operand));
        match op {
            Op::Number(number) => Range::exactly(&**number),
            Op::Text(text) => Range::exactly(text.len()),
            Op::Sum(factors) => {
                let summands = ranges
                    .zip(factors.iter())
                    .map(|(range, factor)| range.times(factor));
                summands.fold(Range::exactly(&factors[operands.len()]), Range::plus)
            }
            Op::Div(divisor) => {
                let divide =
                    |bound: Option<i64>| Some(bound?.div_euclid((&**divisor).try_into().ok()?));
                Range {
                    low: divide(of(0).low),
                    high: divide(of(0).high),
                }
            }
            Op::Ite => Range {
                low: of(1).low.min(of(2).low),
                high: of(1).high.zip(of(2).high).map(|(a, b)| a.max(b)),
            },
            Op::Length => of(0),
            Op::Concat => ranges.fold(Range::exactly(0), Range::plus),
            Op::IndexOf => Range::new(-1, of(0).high),
            Op::CommonPrefix => Range::new(0, of(0).intersect(of(1)).high),
            Op::ToCode => Range::new(-1, Some(MAX_LETTER.into())),
            Op::Letter => Range::new(0, Some(MAX_LETTER.into())),
            Op::ToInt => {
                let power = of(0)
                    .high
                    .and_then(|digits| 10_i64.checked_pow(digits.try_into().ok()?));
                Range::new(-1, power.map(|power| power - 1))
            }
            Op::Substring => Range::new(0, of(0).intersect(of(2)).high.map(|high| high.max(0))),
            Op::Replace => Range::new(0, of(0).plus(of(2)).high),
            Op::FromInt => Range::new(
                0,
                of(0).high.map(|high| i64::from(high.max(1).ilog10()) + 1),
            ),
            Op::FromCode => Range::new(0, Some(1)),
            _ if self.sort_of(op, operands) == crate::operator::AnySort::String => {
                Range::new(0, None)
            }
            _ => Range::default(),
        }
    }
}

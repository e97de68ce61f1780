//! The values that `len` and `range` allow.

use std::marker::PhantomData;
use std::ops::{Range, RangeFrom, RangeFull, RangeInclusive, RangeTo, RangeToInclusive};

use z3_dsl::prelude::*;
use z3_dsl::{Error, Result};

/// An integer type whose values can be parameters.
#[diagnostic::on_unimplemented(
    message = "`range` needs an integer of up to 64 bits, found `{Self}`",
    label = "this cannot have a `range`",
    note = "an `Option` or an array of integers will do too, and a `Vec` of them that has `len`"
)]
pub trait Integer: Copy {
    const LEAST: Self;
    const GREATEST: Self;

    fn widen(self) -> i128;

    /// The caller knows that the value fits.
    fn narrow(value: i128) -> Self;
}

macro_rules! integers {
    ($($type:ty),*) => {$(
        #[allow(clippy::cast_lossless, clippy::cast_possible_truncation, clippy::cast_sign_loss)]
        impl Integer for $type {
            const LEAST: Self = Self::MIN;
            const GREATEST: Self = Self::MAX;

            #[inline]
            fn widen(self) -> i128 {
                self as i128
            }

            #[inline]
            fn narrow(value: i128) -> Self {
                value as Self
            }
        }

        #[diagnostic::do_not_recommend]
        impl Choices<$type> for $type {
            #[inline]
            fn values(self) -> Values {
                Values::between(self.widen(), self.widen())
            }
        }
    )*};
}

integers!(i8, i16, i32, i64, isize, u8, u16, u32, u64, usize);

/// What can follow `len =` or `range =`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a range, a list or one value of type `{I}`",
    label = "expected something like `1..=14`, `[1, 3, 7]` or `26`"
)]
pub trait Choices<I> {
    fn values(self) -> Values;
}

macro_rules! ranges {
    ($($type:ty: |$range:pat_param| $first:expr, $last:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<I: Integer> Choices<I> for $type {
            #[inline]
            fn values(self) -> Values {
                let $range = self;
                Values::between($first, $last)
            }
        }
    )*};
}

ranges! {
    Range<I>: |range| range.start.widen(), range.end.widen() - 1;
    RangeInclusive<I>: |range| range.start().widen(), range.end().widen();
    RangeFrom<I>: |range| range.start.widen(), I::GREATEST.widen();
    RangeTo<I>: |range| I::LEAST.widen(), range.end.widen() - 1;
    RangeToInclusive<I>: |range| I::LEAST.widen(), range.end.widen();
    RangeFull: |_| I::LEAST.widen(), I::GREATEST.widen();
}

#[diagnostic::do_not_recommend]
impl<I: Integer> Choices<I> for &[I] {
    fn values(self) -> Values {
        let mut list: Vec<_> = self.iter().map(|value| value.widen()).collect();
        list.sort_unstable();
        list.dedup();
        Values::List(list)
    }
}

#[diagnostic::do_not_recommend]
impl<I: Integer, const N: usize> Choices<I> for [I; N] {
    fn values(self) -> Values {
        self.as_slice().values()
    }
}

/// Ascending values, numbered by consecutive *positions*. The solver's variable is the position.
#[derive(Debug, Clone)]
pub enum Values {
    /// `offset + step * position`.
    Steps {
        offset: i128,
        step: i128,
        positions: (i128, i128),
    },
    List(Vec<i128>),
}

impl Values {
    #[inline]
    pub(crate) fn between(first: i128, last: i128) -> Self {
        Self::Steps {
            offset: 0,
            step: 1,
            positions: (first, last),
        }
    }

    /// The first position and the last.
    #[inline]
    pub(crate) fn positions(&self) -> (i128, i128) {
        match self {
            Self::Steps { positions, .. } => *positions,
            Self::List(list) => (0, list.len().widen() - 1),
        }
    }

    #[inline]
    pub(crate) fn at(&self, position: i128) -> i128 {
        match self {
            Self::Steps { offset, step, .. } => offset + step * position,
            Self::List(list) => list[usize::narrow(position)],
        }
    }

    /// Evenly spaced values become steps, which constraints handle faster than a list.
    pub(crate) fn from_sorted(sorted: Vec<i128>) -> Self {
        let (offset, last) = (sorted[0], sorted.len().widen() - 1);
        let step = sorted.get(1).map_or(1, |second| second - offset);
        if !sorted.windows(2).all(|pair| pair[1] - pair[0] == step) {
            return Self::List(sorted);
        }
        match step {
            1 => Self::between(offset, offset + last),
            _ => Self::Steps {
                offset,
                step,
                positions: (0, last),
            },
        }
    }

    pub(crate) fn least(&self) -> i128 {
        self.at(self.positions().0)
    }

    pub(crate) fn greatest(&self) -> i128 {
        self.at(self.positions().1)
    }

    /// The position of the first value that is `value` or more. It is past the end if none is.
    pub(crate) fn position_from(&self, value: i128) -> i128 {
        match self {
            Self::Steps {
                offset,
                step,
                positions,
            } => (-(offset - value).div_euclid(*step)).clamp(positions.0, positions.1 + 1),
            Self::List(list) => list.partition_point(|other| *other < value).widen(),
        }
    }

    pub(crate) fn contains(&self, value: i128) -> bool {
        let position = self.position_from(value);
        position <= self.positions().1 && self.at(position) == value
    }

    /// The position of the value that is nearest to zero.
    #[cfg(feature = "proptest")]
    pub(crate) fn simplest(&self) -> i128 {
        let ends = self.positions();
        let not_negative = self.position_from(0);
        let [above, below] = [not_negative, not_negative - 1].map(|at| at.clamp(ends.0, ends.1));
        std::cmp::min_by_key(above, below, |&position| self.at(position).abs())
    }

    /// The value at a position that is a term.
    pub(crate) fn term(&self, position: &Term<Int>) -> Term<Int> {
        match *self {
            Self::Steps {
                offset: 0, step: 1, ..
            } => position.clone(),
            Self::Steps { offset, step, .. } => smt!(offset + step * position),
            Self::List(ref list) => look_up(list, 0, position),
        }
    }
}

/// Halves the list, so that the term's depth is the logarithm of its length.
fn look_up(list: &[i128], start: usize, position: &Term<Int>) -> Term<Int> {
    if let [only] = list {
        return smt!(only);
    }
    let (front, back) = list.split_at(list.len() / 2);
    let middle = start + front.len();
    let front = look_up(front, start, position);
    let back = look_up(back, middle, position);
    smt!(if position < middle { front } else { back })
}

/// A non-empty set of values of type `I`.
#[derive(Debug)]
pub struct Domain<I>(pub(crate) Values, PhantomData<I>);

impl<I: Integer> Domain<I> {
    #[inline]
    pub fn new(field: &str, choices: impl Choices<I>, step: u64) -> Result<Self> {
        let values = choices.values();
        let (first, last) = values.positions();
        let problem = match (&values, i128::from(step)) {
            _ if first > last => "its attribute leaves no value to choose",
            (_, 0) => "a step must be 1 or more",
            (_, 1) => return Ok(Self(values, PhantomData)),
            (Values::List(_), _) => "`step` goes with a range only",
            (Values::Steps { .. }, step) => {
                let values = Values::Steps {
                    offset: first,
                    step,
                    positions: (0, (last - first) / step),
                };
                return Ok(Self(values, PhantomData));
            }
        };
        Err(fault(field, problem))
    }
}

#[cold]
pub(crate) fn fault(field: &str, problem: &str) -> Error {
    Error::Parameter {
        name: field.to_owned(),
        problem: problem.to_owned(),
    }
}

//! A term whose values are integers between two bounds.

use z3_dsl::prelude::*;
use z3_dsl::{Error, Result};

/// Each unit of the real line is cut into this many cells.
const CELLS: i128 = 1 << 20;

#[derive(Debug, Clone)]
pub(crate) enum Axis {
    Int(Term<Int>),
    /// False is 0 and true is 1.
    Bool(Term<Bool>),
    Bits(TermOf<u64>),
    /// The number of the cell that the value is in.
    Real(Term<Real>),
}

#[derive(Debug, Clone)]
pub(crate) struct Coordinate {
    pub(crate) axis: Axis,
    /// The solver's assertions imply these bounds.
    pub(crate) bounds: (i128, i128),
    pub(crate) enclosure: Option<Enclosure>,
}

impl Coordinate {
    pub(crate) fn is_in_bounds(&self) -> Term<Bool> {
        self.axis.within(self.bounds.0, self.bounds.1)
    }
}

/// The length or the choice of a variant that decides whether a coordinate is present.
#[derive(Debug, Clone)]
pub(crate) struct Enclosure {
    /// The index of that length or choice, which comes before the coordinate's own.
    pub(crate) coordinate: usize,
    /// Its values at which the coordinate is present.
    pub(crate) present: (i128, i128),
    /// Whether it is a length or a choice in a tree, which are drawn before all else.
    pub(crate) is_shape: bool,
}

impl Enclosure {
    pub(super) fn admits(&self, value: i128) -> bool {
        (self.present.0..=self.present.1).contains(&value)
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Side {
    Least,
    Greatest,
}

impl Side {
    pub(crate) fn of(self, (low, high): (i128, i128)) -> i128 {
        match self {
            Self::Least => low,
            Self::Greatest => high,
        }
    }
}

impl Axis {
    /// The condition that the value is in a range, which must be non-empty and within the sort.
    pub(crate) fn within(&self, low: i128, high: i128) -> Term<Bool> {
        match self {
            Self::Int(x) if low == high => smt!(x == low),
            Self::Int(x) => smt!(low <= x <= high),
            Self::Bool(_) if low < high => smt!(true),
            Self::Bool(x) if low == 0 => smt!(!x),
            Self::Bool(x) => x.clone(),
            Self::Bits(x) => match [low, high].map(|end| u64::try_from(end).expect("it is bits")) {
                [low, high] if low == high => smt!(x == low),
                [low, high] => smt!(low <= x <= high),
            },
            Self::Real(x) => smt!(low <= x * CELLS < high + 1),
        }
    }

    /// A value past what an `i128` holds reads as the nearest one that it does.
    pub(crate) fn read(&self, model: &Model) -> Result<i128> {
        match self {
            Self::Int(x) => model.get(x).or_else(|_| Ok(saturated(&model.get(x)?))),
            Self::Bool(x) => model.get::<bool>(x).map(i128::from),
            Self::Bits(x) => model.get(x),
            Self::Real(x) => {
                let value = match model.get::<BigRational>(x) {
                    Err(error @ Error::Irrational(_)) => {
                        BigRational::from_float(model.get::<f64>(x)?).ok_or(error)?
                    }
                    value => value?,
                };
                Ok(saturated(
                    &(value * BigInt::from(CELLS)).floor().to_integer(),
                ))
            }
        }
    }
}

fn saturated(value: &BigInt) -> i128 {
    let nearest = if *value < BigInt::ZERO {
        i128::MIN
    } else {
        i128::MAX
    };
    value.try_into().unwrap_or(nearest)
}

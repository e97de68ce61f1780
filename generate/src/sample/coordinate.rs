//! A term whose values are integers between two bounds.

use z3_dsl::prelude::*;
use z3_dsl::{Error, Result};

/// The real line is cut into this many cells a unit.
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
    /// The solver's assertions imply these.
    pub(crate) bounds: (i128, i128),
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
    /// For a range that is not empty, of values that the sort has.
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

//! Rust's numbers and truth values in `smt_dyn!`: arithmetic on them, and the terms that they become.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};

use crate::dynamic::term::DynTerm;
use crate::error::{Error, Result};
use crate::ffi::structure::SortShape;
use crate::ffi::{Node, SortNode};
use crate::typed::term::Term;
use crate::typed::theory::sorts::Real;
use crate::untyped::operators::float_value::{DOUBLE, FloatNumeral, Format};

#[derive(Clone, PartialEq)]
pub(super) enum Plain {
    Bool(bool),
    Integer(BigInt),
    /// A rational cannot tell -0.0 from 0.0, so the sign is kept beside it.
    Fraction {
        value: BigRational,
        is_negative: bool,
    },
    Float(f64),
}

impl Plain {
    pub(super) fn fraction(value: BigRational, has_minus: bool) -> Self {
        let is_negative = has_minus || value.is_negative();
        Self::Fraction { value, is_negative }
    }

    /// The term of sort `wanted`, or of the value's default sort if it cannot have that.
    pub(super) fn to_node(&self, wanted: Option<&SortNode>) -> Result<Node> {
        let term = match (self, wanted.map(SortNode::shape).transpose()?) {
            (Self::Bool(truth), _) => DynTerm::bool(*truth),
            (_, Some(SortShape::Float(exponent, significand))) => {
                return self.to_float((exponent, significand))?.node();
            }
            (Self::Integer(value), Some(SortShape::BitVec(width))) => {
                DynTerm::bit_vec(value.clone(), width)?
            }
            (Self::Integer(value), Some(SortShape::Real)) => DynTerm::real(value.clone()),
            (Self::Integer(value), _) => DynTerm::int(value.clone()),
            (Self::Fraction { value, .. }, _) => DynTerm::real(value.clone()),
            (Self::Float(value), _) => Term::<Real>::try_from(*value)?.into(),
        };
        Ok(term.node().clone())
    }

    /// A decimal is rounded to nearest. Any other number must be exact in the format.
    fn to_float(&self, format: Format) -> Result<FloatNumeral> {
        let (float, is_exact, written) = match self {
            Self::Integer(value) => {
                let exact = BigRational::from(value.clone());
                let float = FloatNumeral::nearest(format, &exact);
                (
                    float.clone(),
                    float.to_rational() == Some(exact),
                    value.to_string(),
                )
            }
            Self::Fraction { value, is_negative } => {
                let mut float = FloatNumeral::nearest(format, value);
                float.negative = *is_negative;
                (float.clone(), float.is_finite(), value.to_string())
            }
            Self::Float(value) => {
                let exact = FloatNumeral::from(*value);
                let float = exact.convert(format);
                (
                    float.clone(),
                    value.is_nan() || float.convert(DOUBLE) == exact,
                    value.to_string(),
                )
            }
            Self::Bool(_) => unreachable!("a truth value has its own sort"),
        };
        is_exact.then_some(float).ok_or_else(|| Error::OutOfRange {
            value: written,
            target: format!("Float<{}, {}>", format.0, format.1),
        })
    }
}

/// Rust's operator on integers of unlimited size. Returns `None` where it has no value.
pub(super) fn compute(spelling: &str, operands: &[&BigInt]) -> Option<BigInt> {
    /// No bit-vector is wider, and a larger shift or power could exhaust the memory.
    const LARGEST_EXPONENT: u32 = 1 << 16;
    let exponent = |value: &BigInt| value.to_u32().filter(|value| *value <= LARGEST_EXPONENT);
    let step = |a: BigInt, &b: &&BigInt| match spelling {
        "-" => Some(a - b),
        "/" => (!b.is_zero()).then(|| a / b),
        "%" => (!b.is_zero()).then(|| a % b),
        "&" => Some(a & b),
        "|" => Some(a | b),
        "^" => Some(a ^ b),
        "<<" => Some(a << exponent(b)?),
        ">>" => Some(a >> exponent(b)?),
        "pow" => Some(a.pow(exponent(b)?)),
        "min" => Some(a.min(b.clone())),
        "max" => Some(a.max(b.clone())),
        _ => None,
    };
    match (spelling, operands) {
        ("+" | "sum", _) => Some(operands.iter().copied().sum()),
        ("*", _) => Some(operands.iter().copied().product()),
        ("bvor" | "bvxor" | "bvadd", []) => Some(0.into()),
        ("bvmul", []) => Some(1.into()),
        ("bvand", []) => Some((-1).into()),
        ("-a", &[a]) => Some(-a),
        ("!a", &[a]) => Some(!a),
        ("abs", [a]) => Some(a.abs()),
        ("min" | "max", &[only]) => Some(only.clone()),
        (_, [first, rest @ ..]) if !rest.is_empty() => rest.iter().try_fold((*first).clone(), step),
        _ => None,
    }
}

/// Rust's operator on truth values.
pub(super) fn decide(spelling: &str, operands: &[bool]) -> Option<bool> {
    match (spelling, operands) {
        ("&&", _) => Some(!operands.contains(&false)),
        ("||", _) => Some(operands.contains(&true)),
        ("!a", [a]) => Some(!a),
        _ => None,
    }
}

pub(super) fn holds(a: &BigInt, comparison: &str, b: &BigInt) -> bool {
    match comparison {
        "==" => a == b,
        "!=" => a != b,
        "<" => a < b,
        "<=" => a <= b,
        ">" => a > b,
        _ => a >= b,
    }
}

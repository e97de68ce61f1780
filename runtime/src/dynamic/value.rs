//! Values whose sorts are known only at run time.

use std::fmt;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::ToPrimitive;

use crate::typed::theory::sorts::RoundingMode;
use crate::untyped::operators::float_value::FloatNumeral;

/// A value of any sort, as [`Model::assignment`](crate::Model::assignment) gives it.
///
/// `==` compares how values are written, so two tables with entries in another order differ.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// A truth value.
    Bool(bool),
    /// An integer.
    Int(BigInt),
    /// A rational number.
    Real(BigRational),
    /// The nearest `f64` to an irrational number.
    Irrational(f64),
    /// A bit-vector.
    BitVec {
        /// The bits as an unsigned number.
        value: BigInt,
        /// How many there are.
        width: u32,
    },
    /// An IEEE float of any format; see [`to_f64`](Self::to_f64).
    Float {
        /// Its encoding as an unsigned number: the sign, the exponent and the fraction.
        bits: BigInt,
        /// The width of the exponent.
        exponent_bits: u32,
        /// The width of the significand, with its hidden bit.
        significand_bits: u32,
    },
    /// A rounding mode.
    RoundingMode(RoundingMode),
    /// A string.
    Str(String),
    /// A sequence.
    Seq(Vec<Value>),
    /// A set, which is any array of `Bool`.
    Set {
        /// The members, or all that are not.
        listed: Vec<Value>,
        /// Whether the set has exactly what is not listed.
        is_complement: bool,
    },
    /// An array.
    Array {
        /// Keys, each with its value.
        entries: Vec<(Value, Value)>,
        /// The value of all other keys.
        default: Box<Value>,
    },
    /// A struct, a tuple or a variant of an enum.
    Datatype {
        /// The name of the constructor.
        constructor: String,
        /// The fields' names and values.
        fields: Vec<(String, Value)>,
    },
    /// The element of an uninterpreted sort that one model calls by this name.
    Element(String),
    /// A function.
    Function {
        /// Arguments, each with the result for them.
        entries: Vec<(Vec<Value>, Value)>,
        /// The result for all other arguments.
        default: Box<Value>,
    },
    /// What no other variant can hold, in SMT-LIB: a function or array that is no finite table, a
    /// regular expression, or a string with a surrogate.
    Formula(String),
}

impl Value {
    /// How deep values can be nested. A linked list that is longer is an error to read as a `Value`.
    pub const MAX_DEPTH: usize = 256;

    /// The nearest `f64` to an integer, a real or a float.
    #[must_use]
    pub fn to_f64(&self) -> Option<f64> {
        match self {
            Self::Int(number) => number.to_f64(),
            Self::Real(number) => number.to_f64(),
            Self::Irrational(number) => Some(*number),
            _ => self.float_numeral().map(|float| float.to_f64()),
        }
    }

    /// A bit-vector as a signed number in two's complement. `try_from` reads it as an unsigned one.
    ///
    /// ```
    /// use z3_dsl::prelude::*;
    ///
    /// let value = DynTerm::bit_vec(-2, 12)?.value().expect("it is a literal");
    /// assert_eq!(u64::try_from(&value)?, 4094);
    /// assert_eq!(value.to_signed(), Some(BigInt::from(-2)));
    /// # Ok::<(), z3_dsl::Error>(())
    /// ```
    #[must_use]
    pub fn to_signed(&self) -> Option<BigInt> {
        let Self::BitVec { value, width } = self else {
            return None;
        };
        let is_negative = value.to_biguint()?.bit(width.checked_sub(1)?.into());
        Some(value - (BigInt::from(u8::from(is_negative)) << width))
    }

    /// The fields of a float whose bits fit its format.
    pub(super) fn float_numeral(&self) -> Option<FloatNumeral> {
        let &Self::Float {
            ref bits,
            exponent_bits,
            significand_bits,
        } = self
        else {
            return None;
        };
        crate::untyped::sorts::check_format(exponent_bits, significand_bits).ok()?;
        let (bits, fraction_bits) = (bits.to_biguint()?, significand_bits - 1);
        let head = (&bits >> fraction_bits).to_u64()?;
        (head >> exponent_bits <= 1).then(|| FloatNumeral {
            format: (exponent_bits, significand_bits),
            negative: head >> exponent_bits == 1,
            exponent: head & ((1 << exponent_bits) - 1),
            fraction: &bits - (&bits >> fraction_bits << fraction_bits),
        })
    }
}

fn joined<T>(items: &[T], show: impl Fn(&T) -> String) -> String {
    items.iter().map(show).collect::<Vec<_>>().join(", ")
}

fn table<K>(entries: &[(K, Value)], default: &Value, key: impl Fn(&K) -> String) -> String {
    let arms = joined(entries, |(k, value)| format!("{} => {value}", key(k)));
    let separator = if entries.is_empty() { "" } else { ", " };
    format!("{{{arms}{separator}_ => {default}}}")
}

/// Much as Rust would write it.
impl fmt::Display for Value {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let list = |values: &[Self]| joined(values, Self::to_string);
        let text = match self {
            Self::Bool(truth) => return truth.fmt(formatter),
            Self::Int(number) | Self::BitVec { value: number, .. } => return number.fmt(formatter),
            Self::Real(number) => return number.fmt(formatter),
            Self::Irrational(number) => format!("{number}..."),
            Self::Float { bits, .. } => match self.to_f64() {
                Some(number) => format!("{number:?}"),
                None => format!("{bits:#x}"),
            },
            Self::RoundingMode(mode) => format!("{mode:?}"),
            Self::Str(text) => format!("{text:?}"),
            Self::Seq(items) => format!("[{}]", list(items)),
            Self::Set {
                listed,
                is_complement,
            } => {
                format!(
                    "{}{{{}}}",
                    if *is_complement { "!" } else { "" },
                    list(listed)
                )
            }
            Self::Array { entries, default } => table(entries, default, Self::to_string),
            Self::Function { entries, default } => table(entries, default, |arguments| {
                format!("({})", list(arguments))
            }),
            Self::Datatype {
                constructor,
                fields,
            } if fields.is_empty() => constructor.clone(),
            Self::Datatype {
                constructor,
                fields,
            } => {
                let fields = joined(fields, |(name, value)| format!("{name}: {value}"));
                format!("{constructor} {{ {fields} }}")
            }
            Self::Element(text) | Self::Formula(text) => text.clone(),
        };
        formatter.pad(&text)
    }
}

//! Sorts that are known only at run time.

use std::fmt;

use crate::error::{Error, Result};
use crate::ffi::structure::SortShape;
use crate::ffi::thread_bound::thread_bound;
use crate::ffi::{SortNode, arithmetic, array, bitvec, boolean, float, regex, sequence};
use crate::typed::sort::{HasSort, sort_node};
use crate::typed::term::built;
use crate::untyped::sorts::{check_format, check_part_count, checked_width, describe, name_of};

/// The sort of a [`DynTerm`](crate::DynTerm).
///
/// It tells apart what Z3 does: a bit-vector has no sign, and a set is an array of `Bool`.
///
/// ```
/// use z3_dsl::prelude::*;
///
/// let bytes = DynSort::seq(&DynSort::bit_vec(8)?)?;
/// assert_eq!(bytes, DynSort::of::<Vec<u8>>());
/// assert_eq!(bytes.to_string(), "Seq<BitVec<8>>");
/// # Ok::<(), z3_dsl::Error>(())
/// ```
#[must_use]
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct DynSort(pub(crate) SortNode);

thread_bound!(DynSort);

/// What a [`DynSort`] is made of.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum SortKind {
    /// Truth values.
    Bool,
    /// Integers.
    Int,
    /// Real numbers.
    Real,
    /// Bit-vectors of this width.
    BitVec(u32),
    /// IEEE floats.
    Float {
        /// The width of the exponent.
        exponent_bits: u32,
        /// The width of the significand, with its hidden bit.
        significand_bits: u32,
    },
    /// IEEE rounding modes.
    RoundingMode,
    /// Strings.
    Str,
    /// Sequences of this sort of item.
    Seq(DynSort),
    /// Regular expressions over this sort of string or sequence.
    Regex(DynSort),
    /// Arrays, and so sets.
    Array {
        /// The sort of the indices.
        key: DynSort,
        /// The sort of what is stored.
        value: DynSort,
    },
    /// The struct, enum or tuple with this name; see [`DynSort::constructors`].
    Datatype(String),
    /// The sort with this name, of whose values nothing is known.
    Uninterpreted(String),
    /// A sort that only the `z3` crate, or Z3 itself, makes.
    Other,
}

impl DynSort {
    /// The sort that a Rust type is or stands for.
    pub fn of<T: HasSort>() -> Self {
        Self(built(sort_node::<T::Sort>()))
    }

    /// Truth values.
    pub fn bool() -> Self {
        Self(built(boolean::sort()))
    }

    /// Integers.
    pub fn int() -> Self {
        Self(built(arithmetic::int_sort()))
    }

    /// Real numbers.
    pub fn real() -> Self {
        Self(built(arithmetic::real_sort()))
    }

    /// Strings.
    pub fn string() -> Self {
        Self::of::<String>()
    }

    /// IEEE rounding modes.
    pub fn rounding_mode() -> Self {
        Self(built(float::rounding_sort()))
    }

    /// Bit-vectors.
    ///
    /// # Errors
    ///
    /// Unless the width is from 1 to 65,536.
    pub fn bit_vec(width: u32) -> Result<Self> {
        bitvec::sort(checked_width(width.into())?).map(Self)
    }

    /// IEEE floats. `float(8, 24)` is the sort of `f32`.
    ///
    /// # Errors
    ///
    /// Unless the exponent has 2 to 30 bits and the significand 3 to 65,536.
    pub fn float(exponent_bits: u32, significand_bits: u32) -> Result<Self> {
        check_format(exponent_bits, significand_bits)?;
        float::sort(exponent_bits, significand_bits).map(Self)
    }

    /// Sequences.
    ///
    /// # Errors
    ///
    /// If the sort would be made of more than 100 sorts.
    pub fn seq(item: &Self) -> Result<Self> {
        Self::composite(sequence::sort(&item.0)?)
    }

    /// Regular expressions that match strings, or sequences of one sort.
    ///
    /// # Errors
    ///
    /// If `matched` is neither, or as for [`seq`](Self::seq).
    pub fn regex(matched: &Self) -> Result<Self> {
        match matched.0.shape()? {
            SortShape::Str | SortShape::Seq(_) => Self::composite(regex::sort(&matched.0)?),
            _ => Err(Error::IllSorted(format!(
                "a regular expression matches strings or sequences, not `{matched}`"
            ))),
        }
    }

    /// Arrays.
    ///
    /// # Errors
    ///
    /// As for [`seq`](Self::seq).
    pub fn array(key: &Self, value: &Self) -> Result<Self> {
        Self::composite(array::sort(&key.0, &value.0)?)
    }

    /// Sets, which are arrays of `Bool`.
    ///
    /// # Errors
    ///
    /// As for [`seq`](Self::seq).
    pub fn set(member: &Self) -> Result<Self> {
        Self::array(member, &Self::bool())
    }

    fn composite(sort: SortNode) -> Result<Self> {
        check_part_count(&sort).map(|()| Self(sort))
    }

    /// The number of bits, if this is a sort of bit-vectors.
    ///
    /// ```
    /// use z3_dsl::prelude::*;
    ///
    /// assert_eq!(DynSort::of::<i16>().width(), Some(16));
    /// assert_eq!(DynSort::int().width(), None);
    /// ```
    #[must_use]
    pub fn width(&self) -> Option<u32> {
        bitvec::width(&self.0)
    }

    /// Takes the sort apart.
    #[must_use]
    pub fn kind(&self) -> SortKind {
        let name = || built(name_of(&self.0));
        match built(self.0.shape()) {
            SortShape::Bool => SortKind::Bool,
            SortShape::Int => SortKind::Int,
            SortShape::Real => SortKind::Real,
            SortShape::BitVec(width) => SortKind::BitVec(width),
            SortShape::Float(exponent_bits, significand_bits) => SortKind::Float {
                exponent_bits,
                significand_bits,
            },
            SortShape::RoundingMode => SortKind::RoundingMode,
            SortShape::Str => SortKind::Str,
            SortShape::Seq(item) => SortKind::Seq(Self(item)),
            SortShape::Regex(matched) => SortKind::Regex(Self(matched)),
            SortShape::Array(key, value) => SortKind::Array {
                key: Self(key),
                value: Self(value),
            },
            SortShape::Datatype => SortKind::Datatype(name()),
            SortShape::Uninterpreted => SortKind::Uninterpreted(name()),
            SortShape::Other => SortKind::Other,
        }
    }
}

/// As the sort is written in Rust.
impl fmt::Display for DynSort {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&built(describe(&self.0)))
    }
}

impl fmt::Debug for DynSort {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

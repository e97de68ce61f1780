//! Sorts, as far as the macro can see them.

use std::fmt;

/// A sort, of which parts may be unknown.
#[derive(Clone, PartialEq, Debug)]
#[expect(missing_docs, reason = "most variants are the sorts with those names")]
pub enum Sort {
    Bool,
    Int,
    Real,
    BitVec {
        signed: bool,
        width: Option<u32>,
    },
    /// The bits of the exponent and of the significand.
    Float(Option<(u32, u32)>),
    RoundingMode,
    Str,
    Seq(Box<Sort>),
    Set(Box<Sort>),
    Regex(Box<Sort>),
    Array(Box<Sort>, Box<Sort>),
    /// Integer literals whose sort is still to be inferred.
    PlainInteger,
    /// Decimal literals whose sort is still to be inferred.
    PlainDecimal,
    /// Left to rustc, or lost to a mistake. It agrees with everything.
    Unknown,
}

impl Sort {
    /// A bit-vector of a known width.
    #[must_use]
    pub const fn bits(signed: bool, width: u32) -> Self {
        Self::BitVec {
            signed,
            width: Some(width),
        }
    }

    /// Whether this is a literal whose sort is still to be inferred.
    #[must_use]
    pub fn is_plain(&self) -> bool {
        matches!(self, Self::PlainInteger | Self::PlainDecimal)
    }

    /// Whether arithmetic applies to it.
    #[must_use]
    pub fn is_number(&self) -> bool {
        self.is_plain()
            || matches!(
                self,
                Self::Int | Self::Real | Self::BitVec { .. } | Self::Float(_)
            )
    }

    /// Whether it is one definite sort.
    #[must_use]
    pub fn is_known(&self) -> bool {
        match self {
            Self::Bool | Self::Int | Self::Real | Self::RoundingMode | Self::Str => true,
            Self::BitVec { width, .. } => width.is_some(),
            Self::Float(format) => format.is_some(),
            Self::Seq(inner) | Self::Set(inner) | Self::Regex(inner) => inner.is_known(),
            Self::Array(key, value) => key.is_known() && value.is_known(),
            Self::PlainInteger | Self::PlainDecimal | Self::Unknown => false,
        }
    }

    /// The sort if the context says nothing more.
    #[must_use]
    pub fn settled(&self) -> Self {
        match self {
            Self::PlainInteger => Self::Int,
            Self::PlainDecimal => Self::Real,
            other => other.clone(),
        }
    }

    /// The one sort of two operands, if they can share one.
    #[must_use]
    pub fn unify(&self, other: &Self) -> Option<Self> {
        self.absorb(other).or_else(|| other.absorb(self))
    }

    fn absorb(&self, other: &Self) -> Option<Self> {
        let both = |a: &Self, b: &Self| a.unify(b).map(Box::new);
        match (self, other) {
            (Self::Unknown, plain) if plain.is_plain() => Some(Self::Unknown),
            (plain, Self::Unknown) if plain.is_plain() => Some(Self::Unknown),
            (sort, Self::Unknown)
            | (sort @ (Self::Real | Self::Float(_)), Self::PlainDecimal)
            | (sort @ Self::Float(_), Self::Float(None)) => Some(sort.clone()),
            (sort, Self::PlainInteger) if sort.is_number() => Some(sort.clone()),
            (
                Self::BitVec { signed, .. },
                Self::BitVec {
                    signed: other,
                    width: None,
                },
            ) if signed == other => Some(self.clone()),
            (Self::Seq(a), Self::Seq(b)) => both(a, b).map(Self::Seq),
            (Self::Set(a), Self::Set(b)) => both(a, b).map(Self::Set),
            (Self::Regex(a), Self::Regex(b)) => both(a, b).map(Self::Regex),
            (Self::Array(k, v), Self::Array(l, w)) => Some(Self::Array(both(k, l)?, both(v, w)?)),
            (a, b) => (a == b).then(|| a.clone()),
        }
    }

    /// For a sentence: "`Int`", "an integer".
    #[must_use]
    pub fn described(&self) -> String {
        match self {
            Self::PlainInteger => "an integer".to_owned(),
            Self::PlainDecimal => "a decimal".to_owned(),
            sort => format!("`{sort}`"),
        }
    }
}

impl fmt::Display for Sort {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bool | Self::Int | Self::Real | Self::RoundingMode | Self::Str => {
                write!(f, "{self:?}")
            }
            Self::BitVec { signed, width } => {
                let name = if *signed { "SBitVec" } else { "BitVec" };
                match width {
                    Some(width) => write!(f, "{name}<{width}>"),
                    None => write!(f, "{name}<_>"),
                }
            }
            Self::Float(Some((exponent, significand))) => {
                write!(f, "Float<{exponent}, {significand}>")
            }
            Self::Float(None) => f.write_str("Float<_, _>"),
            Self::Seq(element) => write!(f, "Seq<{element}>"),
            Self::Set(element) => write!(f, "Set<{element}>"),
            Self::Regex(sequence) => write!(f, "Regex<{sequence}>"),
            Self::Array(key, value) => write!(f, "Array<{key}, {value}>"),
            Self::PlainInteger | Self::PlainDecimal | Self::Unknown => f.write_str("_"),
        }
    }
}

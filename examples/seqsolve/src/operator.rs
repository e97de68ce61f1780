//! The sorts, and the operators on truth values, integers and strings.

use std::fmt;

use crate::{Error, Result};

/// The sort of a [`Term`](crate::Term). SMT-LIB's `RegLan` is the type [`Regex`](crate::Regex).
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Sort {
    /// Truth values.
    Bool,
    /// Integers of any size.
    Int,
    /// Strings.
    String,
}

impl fmt::Display for Sort {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, formatter)
    }
}

/// A [`Sort`], or the sort of regular expressions.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum AnySort {
    Bool,
    Int,
    String,
    RegLan,
}

impl AnySort {
    pub(crate) fn plain(self) -> Option<Sort> {
        match self {
            Self::Bool => Some(Sort::Bool),
            Self::Int => Some(Sort::Int),
            Self::String => Some(Sort::String),
            Self::RegLan => None,
        }
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Bool => "Bool",
            Self::Int => "Int",
            Self::String => "String",
            Self::RegLan => "RegLan",
        }
    }
}

impl From<Sort> for AnySort {
    fn from(sort: Sort) -> Self {
        match sort {
            Sort::Bool => Self::Bool,
            Sort::Int => Self::Int,
            Sort::String => Self::String,
        }
    }
}

impl fmt::Display for AnySort {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

/// The operands that an operator takes.
#[derive(Clone, Copy)]
pub(crate) enum Operands<'a> {
    Exactly(&'a [AnySort]),
    AtLeast(usize, AnySort),
}

impl Operands<'_> {
    /// How many operands are expected, in words, if `found` is the wrong number.
    pub(crate) fn wrong_count(self, found: usize) -> Option<&'static str> {
        const EXACTLY: [&str; 4] = ["no operands", "1 operand", "2 operands", "3 operands"];
        const AT_LEAST: [&str; 3] = ["any operands", "1 operand or more", "2 operands or more"];
        match self {
            Self::Exactly(sorts) => (found != sorts.len()).then(|| EXACTLY[sorts.len()]),
            Self::AtLeast(least, _) => (found < least).then(|| AT_LEAST[least]),
        }
    }

    /// The index of the first operand of a wrong sort, and the sort that it needs.
    pub(crate) fn wrong_sort(self, found: &[AnySort]) -> Option<(usize, AnySort)> {
        let expected = |index: usize| match self {
            Self::Exactly(sorts) => (index, sorts[index]),
            Self::AtLeast(_, sort) => (index, sort),
        };
        (0..found.len())
            .map(expected)
            .find(|&(index, sort)| found[index] != sort)
    }
}

macro_rules! operators {
    ($($variant:ident $name:literal $(| $alias:literal)*,)*) => {
        /// An operator, with its meaning in SMT-LIB. It displays as its name there.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Operator {
            $(#[doc = concat!("`", $name, "`")] $variant,)*
        }

        impl Operator {
            pub(crate) fn named(name: &str) -> Option<Self> {
                match name {
                    $($name $(| $alias)* => Some(Self::$variant),)*
                    _ => None,
                }
            }

            fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }
        }
    };
}

operators! {
    Not "not",
    And "and",
    Or "or",
    Xor "xor",
    Implies "=>",
    Ite "ite",
    Equal "=",
    Distinct "distinct",
    Less "<",
    AtMost "<=",
    Greater ">",
    AtLeast ">=",
    Add "+",
    Subtract "-",
    Multiply "*",
    Div "div",
    Mod "mod",
    Abs "abs",
    Concat "str.++",
    Length "str.len",
    At "str.at",
    Substring "str.substr",
    Contains "str.contains",
    PrefixOf "str.prefixof",
    SuffixOf "str.suffixof",
    IndexOf "str.indexof",
    Replace "str.replace",
    ReplaceAll "str.replace_all" | "str.replaceall",
    StringLess "str.<",
    StringAtMost "str.<=",
    ToInt "str.to_int" | "str.to.int" | "str.to-int",
    FromInt "str.from_int" | "int.to.str" | "str.from-int",
    ToCode "str.to_code" | "str.code",
    FromCode "str.from_code",
    IsDigit "str.is_digit",
}

impl fmt::Display for Operator {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

impl Operator {
    /// Whether word equations with length constraints can have it. Those come first in the list.
    pub(crate) fn is_in_word_fragment(self) -> bool {
        self as usize <= Self::Length as usize
    }

    /// The sort of the result, if the operands have the right number and sorts.
    pub(crate) fn check(self, found: &[AnySort]) -> Result<AnySort> {
        use AnySort::{Bool, Int, String};
        use Operands::{AtLeast, Exactly};

        let sort_at = |index: usize| found.get(index).copied().unwrap_or(Bool);
        let choice = [Bool, sort_at(1), sort_at(1)];
        let (operands, result) = match self {
            Self::Not => (Exactly(&[Bool]), Bool),
            Self::And | Self::Or => (AtLeast(0, Bool), Bool),
            Self::Xor | Self::Implies => (AtLeast(2, Bool), Bool),
            Self::Ite => (Exactly(&choice), sort_at(1)),
            Self::Equal | Self::Distinct => (AtLeast(2, sort_at(0)), Bool),
            Self::Less | Self::AtMost | Self::Greater | Self::AtLeast => (AtLeast(2, Int), Bool),
            Self::Add | Self::Subtract | Self::Multiply => (AtLeast(1, Int), Int),
            Self::Div | Self::Mod => (Exactly(&[Int, Int]), Int),
            Self::Abs => (Exactly(&[Int]), Int),
            Self::Concat => (AtLeast(0, String), String),
            Self::Length | Self::ToInt | Self::ToCode => (Exactly(&[String]), Int),
            Self::At => (Exactly(&[String, Int]), String),
            Self::Substring => (Exactly(&[String, Int, Int]), String),
            Self::Contains | Self::PrefixOf | Self::SuffixOf => (Exactly(&[String, String]), Bool),
            // SMT-LIB 2.5 lets the start be left out.
            Self::IndexOf if found.len() == 2 => (Exactly(&[String, String]), Int),
            Self::IndexOf => (Exactly(&[String, String, Int]), Int),
            Self::Replace | Self::ReplaceAll => (Exactly(&[String, String, String]), String),
            Self::StringLess | Self::StringAtMost => (AtLeast(2, String), Bool),
            Self::FromInt | Self::FromCode => (Exactly(&[Int]), String),
            Self::IsDigit => (Exactly(&[String]), Bool),
        };
        if let Some(expected) = operands.wrong_count(found.len()) {
            return Err(Error::OperandCount {
                operator: self,
                expected,
                found: found.len(),
            });
        }
        let Some((index, expected)) = operands.wrong_sort(found) else {
            return Ok(result);
        };
        Err(match (expected.plain(), found[index].plain()) {
            (Some(expected), Some(found)) => Error::OperandSort {
                operator: self,
                index,
                expected,
                found,
            },
            _ => Error::RegexOperandSort {
                operator: self.name(),
                index,
                expected: expected.name(),
                found: found[index].name(),
            },
        })
    }
}

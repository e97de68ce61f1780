//! The sorts and operators of the fragment.

use std::fmt;

use crate::{Error, Result};

/// The sort of a term.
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

macro_rules! operators {
    ($($variant:ident $name:literal,)*) => {
        /// An operator, with its meaning in SMT-LIB. It displays as its name there.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Operator {
            $(#[doc = concat!("`", $name, "`")] $variant,)*
        }

        impl Operator {
            pub(crate) fn named(name: &str) -> Option<Self> {
                match name {
                    $($name => Some(Self::$variant),)*
                    _ => None,
                }
            }
        }

        impl fmt::Display for Operator {
            fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
                formatter.pad(match self {
                    $(Self::$variant => $name,)*
                })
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
}

impl Operator {
    /// The sort of the result, if the operands have the right number and sorts.
    pub(crate) fn check(self, operands: &[Sort]) -> Result<Sort> {
        let found = operands.len();
        let (fits, expected) = match self {
            Self::And | Self::Or | Self::Concat => (true, "any operands"),
            Self::Not | Self::Abs | Self::Length => (found == 1, "1 operand"),
            Self::Div | Self::Mod => (found == 2, "2 operands"),
            Self::Ite => (found == 3, "3 operands"),
            Self::Add | Self::Subtract | Self::Multiply => (found >= 1, "1 operand or more"),
            _ => (found >= 2, "2 operands or more"),
        };
        if !fits {
            return Err(Error::OperandCount {
                operator: self,
                expected,
                found,
            });
        }
        let (taken, result) = match self {
            Self::Not | Self::And | Self::Or | Self::Xor | Self::Implies => {
                (Sort::Bool, Sort::Bool)
            }
            Self::Ite => (operands[1], operands[1]),
            Self::Equal | Self::Distinct => (operands[0], Sort::Bool),
            Self::Less | Self::AtMost | Self::Greater | Self::AtLeast => (Sort::Int, Sort::Bool),
            Self::Concat => (Sort::String, Sort::String),
            Self::Length => (Sort::String, Sort::Int),
            _ => (Sort::Int, Sort::Int),
        };
        for (index, &found) in operands.iter().enumerate() {
            let is_condition = self == Self::Ite && index == 0;
            let expected = if is_condition { Sort::Bool } else { taken };
            if found != expected {
                return Err(Error::OperandSort {
                    operator: self,
                    index,
                    expected,
                    found,
                });
            }
        }
        Ok(result)
    }
}

//! How a puzzle writes its digits.

use crate::Size;

/// The symbol for the lowest digit, which fixes all the others.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum FirstSymbol {
    /// 1-9A-G at 16x16; 0 is a blank
    #[value(name = "1")]
    One,
    /// 0-9A-F at 16x16; 0 is a value
    #[value(name = "0")]
    Zero,
    /// A-P at 16x16
    #[value(name = "A", alias = "a")]
    A,
}

/// The way that a puzzle writes its digits, kept so that its solution is written alike.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Symbols {
    pub(crate) first: FirstSymbol,
    /// Whether ten is written `10` rather than `A`.
    pub(crate) decimal: bool,
}

impl Symbols {
    /// The value of the first symbol, with letters read in base 36.
    fn base(self) -> u8 {
        match self.first {
            FirstSymbol::Zero => 0,
            FirstSymbol::One => 1,
            FirstSymbol::A => 10,
        }
    }

    /// The digit that a symbol of this value stands for.
    pub(crate) fn digit(self, value: u8, size: Size) -> Option<u8> {
        let digit = value.checked_sub(self.base())? + 1;
        (digit <= size.top_digit()).then_some(digit)
    }

    /// The symbol for a digit counted from 1, or `.` for 0, a blank.
    #[must_use]
    pub fn symbol(self, digit: u8) -> String {
        match digit.checked_sub(1).map(|offset| self.base() + offset) {
            None => ".".to_owned(),
            Some(value) if self.decimal || value < 10 => value.to_string(),
            Some(value) => char::from(b'A' + value - 10).to_string(),
        }
    }

    /// All the symbols in short, such as `1-9A-G`.
    pub(crate) fn range(self, size: Size) -> String {
        let (first, last) = (self.symbol(1), self.symbol(size.top_digit()));
        if self.decimal || self.first == FirstSymbol::A || size.side() < 10 {
            format!("{first}-{last}")
        } else {
            format!("{first}-9A-{last}")
        }
    }
}

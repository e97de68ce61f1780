//! From the marks in a grid's cells to its digits.

use super::{Entry, Fault, Hints, Lines, Puzzle};
use crate::{FirstSymbol, Grid, Size, Symbols};

pub(super) const BLANKS: [char; 3] = ['.', '_', '*'];

/// What a cell holds, before the puzzle's symbols are known.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Mark {
    Blank,
    /// One or two decimal digits. Zero may yet turn out to be a blank.
    Number(u8),
    /// A letter, by its value in base 36.
    Letter(u8),
}

impl Mark {
    pub(super) fn parse(cell: &str) -> Result<Self, String> {
        match *cell.as_bytes() {
            // Grids of two-digit numbers may double the blank to keep their columns straight.
            _ if cell.len() <= 2 && cell.chars().all(|c| BLANKS.contains(&c)) => Ok(Self::Blank),
            [ones @ b'0'..=b'9'] => Ok(Self::Number(ones - b'0')),
            [tens @ b'0'..=b'9', ones @ b'0'..=b'9'] => {
                Ok(Self::Number((tens - b'0') * 10 + (ones - b'0')))
            }
            [letter] if letter.is_ascii_alphabetic() => {
                Ok(Self::Letter(letter.to_ascii_uppercase() - b'A' + 10))
            }
            _ => Err(format!("{cell:?} is neither a digit nor a blank (. 0 _ *)")),
        }
    }

    pub(super) fn value(self) -> Option<u8> {
        match self {
            Self::Blank => None,
            Self::Number(value) | Self::Letter(value) => Some(value),
        }
    }

    fn text(self) -> String {
        match self {
            Self::Blank => ".".to_owned(),
            Self::Number(value) => value.to_string(),
            Self::Letter(value) => char::from(b'A' + value - 10).to_string(),
        }
    }
}

/// The puzzle whose cells hold `marks`, where `line_of` gives the line of each cell.
pub(super) fn puzzle(
    size: Size,
    marks: &[Mark],
    line_of: impl Fn(usize) -> usize,
    hints: Hints,
) -> Entry {
    let lines = Lines {
        first: line_of(0),
        last: line_of(marks.len() - 1),
    };
    if let Some(wanted) = hints.size.filter(|&wanted| wanted != size) {
        let cause = format!("this puzzle is {size}, but --size asks for {wanted}");
        return Err(Fault { lines, cause });
    }
    let (first, note) = match hints.first_symbol {
        Some(first) => (first, None),
        None => first_symbol(size, marks).map_err(|cause| Fault { lines, cause })?,
    };
    let symbols = Symbols {
        first,
        decimal: first != FirstSymbol::A && is_decimal(marks),
    };

    let digit = |(cell, &mark): (usize, &Mark)| {
        let digit = match mark {
            Mark::Blank => Some(0),
            Mark::Number(0) if first != FirstSymbol::Zero => Some(0),
            Mark::Number(10..) if !symbols.decimal => None,
            Mark::Letter(_) if symbols.decimal => None,
            Mark::Number(value) | Mark::Letter(value) => symbols.digit(value, size),
        };
        digit.ok_or_else(|| Fault {
            lines: Lines::one(line_of(cell)),
            cause: format!(
                "{} in row {}, column {} is not one of this {size} puzzle's symbols, {}",
                mark.text(),
                cell / size.side() + 1,
                cell % size.side() + 1,
                symbols.range(size),
            ),
        })
    };
    let cells = marks
        .iter()
        .enumerate()
        .map(digit)
        .collect::<Result<_, _>>()?;
    Ok(Puzzle {
        grid: Grid::new(size, cells),
        symbols,
        lines,
        note,
    })
}

fn is_decimal(marks: &[Mark]) -> bool {
    marks.iter().any(|mark| matches!(mark, Mark::Number(10..)))
}

/// Infers the first symbol from the marks, with a note if they also allow another.
fn first_symbol(size: Size, marks: &[Mark]) -> Result<(FirstSymbol, Option<String>), String> {
    let count = |wanted: fn(&Mark) -> bool| marks.iter().filter(|mark| wanted(mark)).count();
    let has_letters = count(|mark| matches!(mark, Mark::Letter(_))) > 0;
    let has_numbers = count(|mark| matches!(mark, Mark::Number(1..))) > 0;
    let has_blanks = marks.contains(&Mark::Blank);
    let has_top = marks
        .iter()
        .any(|mark| mark.value() == Some(size.top_digit()));
    let zeros = count(|&mark| mark == Mark::Number(0));
    // A value occurs at most once in each row, so more zeros than rows must be blanks.
    let zero_can_be_value = (1..=size.side()).contains(&zeros);
    let large = size.side() > 9;

    if large && has_letters && !has_numbers {
        return Ok((FirstSymbol::A, None));
    }
    if large && has_letters && has_blanks && zeros > 0 && !has_top {
        return Ok((FirstSymbol::Zero, None));
    }
    if zero_can_be_value && (!has_top && (large || has_blanks) || large && has_blanks) {
        return Err("0 could be a blank or a value here; \
                    pass --first-symbol 1 if it is a blank, or --first-symbol 0 if it is a value"
            .to_owned());
    }
    // The clues mean the same either way; only the name of the digit that they lack is open.
    let note = (large && has_numbers && zeros == 0 && !has_top).then(|| {
        let range = |first| {
            Symbols {
                first,
                decimal: is_decimal(marks),
            }
            .range(size)
        };
        let (chosen, other) = (range(FirstSymbol::One), range(FirstSymbol::Zero));
        format!(
            "the clues fit both {chosen} and {other}; answering in {chosen} (see --first-symbol)"
        )
    });
    Ok((FirstSymbol::One, note))
}

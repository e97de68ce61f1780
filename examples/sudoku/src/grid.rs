//! Grids and the rules of Sudoku, in plain Rust.

use std::fmt;

/// The size of a grid, named on the command line by the length of its side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, clap::ValueEnum)]
pub enum Size {
    /// 4x4
    #[value(name = "4")]
    Four = 2,
    /// 9x9
    #[value(name = "9")]
    Nine = 3,
    /// 16x16
    #[value(name = "16")]
    Sixteen = 4,
    /// 25x25
    #[value(name = "25")]
    TwentyFive = 5,
}

impl Size {
    pub(crate) const ALL: [Self; 4] = [Self::Four, Self::Nine, Self::Sixteen, Self::TwentyFive];

    pub(crate) fn with_side(side: usize) -> Option<Self> {
        Self::ALL.into_iter().find(|size| size.side() == side)
    }

    pub(crate) fn with_cells(cells: usize) -> Option<Self> {
        Self::ALL.into_iter().find(|size| size.cells() == cells)
    }

    /// The highest digit. Digits count from 1, however they are written.
    pub(crate) fn top_digit(self) -> u8 {
        (self as u8).pow(2)
    }

    pub(crate) fn box_side(self) -> usize {
        self as usize
    }

    pub(crate) fn side(self) -> usize {
        self.top_digit().into()
    }

    pub(crate) fn cells(self) -> usize {
        self.side().pow(2)
    }

    /// Every row, column and box.
    pub(crate) fn units(self) -> impl Iterator<Item = Unit> {
        [Shape::Row, Shape::Column, Shape::Box]
            .into_iter()
            .flat_map(move |shape| {
                (0..self.side()).map(move |index| Unit {
                    size: self,
                    shape,
                    index,
                })
            })
    }
}

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{0}x{0}", self.side())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Shape {
    Row,
    Column,
    Box,
}

/// A row, column or box: cells that hold each digit once.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Unit {
    size: Size,
    shape: Shape,
    index: usize,
}

impl Unit {
    /// The unit's cells, as indices in reading order.
    pub(crate) fn cells(self) -> impl Iterator<Item = usize> {
        let (side, b, index) = (self.size.side(), self.size.box_side(), self.index);
        (0..side).map(move |i| match self.shape {
            Shape::Row => index * side + i,
            Shape::Column => i * side + index,
            Shape::Box => (index / b * b + i / b) * side + index % b * b + i % b,
        })
    }
}

/// A digit that occurs twice in one row, column or box.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Clash {
    unit: Unit,
    /// The digit, counted from 1.
    pub digit: u8,
}

impl Clash {
    /// The unit in words, such as `row 3`.
    #[must_use]
    pub fn place(&self) -> String {
        let shape = match self.unit.shape {
            Shape::Row => "row",
            Shape::Column => "column",
            Shape::Box => "box",
        };
        format!("{shape} {}", self.unit.index + 1)
    }
}

/// A puzzle or a solution.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grid {
    size: Size,
    /// In reading order, with 0 for a blank.
    cells: Vec<u8>,
}

impl Grid {
    pub(crate) fn new(size: Size, cells: Vec<u8>) -> Self {
        assert_eq!(cells.len(), size.cells());
        Self { size, cells }
    }

    pub(crate) fn size(&self) -> Size {
        self.size
    }

    pub(crate) fn cells(&self) -> &[u8] {
        &self.cells
    }

    /// The cells that are filled in, each with its digit.
    pub(crate) fn filled(&self) -> impl Iterator<Item = (usize, u8)> {
        self.cells
            .iter()
            .copied()
            .enumerate()
            .filter(|&(_, digit)| digit != 0)
    }

    pub(crate) fn is_complete(&self) -> bool {
        self.cells
            .iter()
            .all(|digit| (1..=self.size.top_digit()).contains(digit))
    }

    pub(crate) fn clash(&self) -> Option<Clash> {
        self.size.units().find_map(|unit| {
            let mut seen = [false; 256];
            unit.cells()
                .map(|cell| self.cells[cell])
                .find(|&digit| digit != 0 && std::mem::replace(&mut seen[usize::from(digit)], true))
                .map(|digit| Clash { unit, digit })
        })
    }

    /// Whether this grid is complete, obeys the rules and keeps the clues of `puzzle`.
    pub(crate) fn solves(&self, puzzle: &Self) -> bool {
        self.size == puzzle.size
            && self.is_complete()
            && self.clash().is_none()
            && puzzle
                .filled()
                .all(|(cell, digit)| self.cells[cell] == digit)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn grid(digits: &str) -> Grid {
        Grid::new(
            Size::Four,
            digits.bytes().map(|digit| digit - b'0').collect(),
        )
    }

    #[test]
    fn the_check_refuses_each_kind_of_wrong_answer() {
        let puzzle = grid("1000000000000000");
        assert!(grid("1234341221434321").solves(&puzzle));
        for (wrong, why) in [
            ("2134342112434312", "changes a clue"),
            ("1234341221434320", "has a blank"),
            ("1235351221535321", "has a digit out of range"),
            ("1234234134124123", "repeats a digit in a box"),
            ("1234341212343412", "repeats a digit in a column"),
            ("1214343221434321", "repeats a digit in a row"),
        ] {
            assert!(!grid(wrong).solves(&puzzle), "{why}");
        }
    }

    #[test]
    fn a_clash_names_its_unit() {
        let place = |digits| {
            grid(digits)
                .clash()
                .map(|clash| (clash.digit, clash.place()))
        };
        assert_eq!(place("0000300300000000"), Some((3, "row 2".into())));
        assert_eq!(place("0020000000000020"), Some((2, "column 3".into())));
        assert_eq!(place("0000000000400004"), Some((4, "box 4".into())));
        assert_eq!(place("1000001000000000"), None);
    }
}

//! Tests of the reader, the encodings and the command.

mod command;
mod reading;
mod solving;

use sudoku::{Hints, Puzzle};

/// The built-in sample.
const PUZZLE: &str =
    "6.394.7.......7......6..81..5...6..1..7...3..2..8...7..38..2......1.......1.842.6";
const SOLUTION: &str =
    "613948725895217643742653819354726981187495362269831574438562197526179438971384256";
const SMALL: &str = "1.....3..4.....2";
const SMALL_SOLUTION: &str = "1324423124133142";

const FROM_ONE: &str = "123456789ABCDEFGHIJKLMNOP";
const FROM_ZERO: &str = "0123456789ABCDEFGHIJKLMNO";
const FROM_A: &str = "ABCDEFGHIJKLMNOPQRSTUVWXY";

/// A valid grid of shifted rows, with the cells that `keep` refuses left blank.
fn pattern(box_side: usize, symbols: &str, keep: fn(usize) -> bool) -> String {
    let side = box_side * box_side;
    let symbol = |cell: usize| {
        let (row, column) = (cell / side, cell % side);
        char::from(symbols.as_bytes()[(row % box_side * box_side + row / box_side + column) % side])
    };
    (0..side * side)
        .map(|cell| if keep(cell) { symbol(cell) } else { '.' })
        .collect()
}

fn most(cell: usize) -> bool {
    cell % 7 > 1
}

fn puzzle(text: &str) -> Puzzle {
    let mut entries = sudoku::read(text.as_bytes(), Hints::default());
    assert_eq!(entries.len(), 1, "{entries:?}");
    entries.remove(0).unwrap()
}

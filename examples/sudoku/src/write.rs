//! Writing grids as text, in forms that the `read` module accepts.

use crate::{Grid, Symbols};

/// The grid on one line, without a line end.
#[must_use]
pub fn one_line(grid: &Grid, symbols: Symbols) -> String {
    let cells: Vec<_> = grid
        .cells()
        .iter()
        .map(|&digit| symbols.symbol(digit))
        .collect();
    cells.join(if symbols.decimal { " " } else { "" })
}

/// The grid with rules around its boxes, without a final line end.
#[must_use]
pub fn ruled(grid: &Grid, symbols: Symbols) -> String {
    let (side, box_side) = (grid.size().side(), grid.size().box_side());
    let width = if symbols.decimal { 2 } else { 1 };
    let rule = format!("+{}", "-".repeat(box_side * (width + 1) + 1)).repeat(box_side) + "+";
    let cell = |&digit: &u8| format!("{:>width$}", symbols.symbol(digit));
    let in_box = |digits: &[u8]| digits.iter().map(cell).collect::<Vec<_>>().join(" ");

    let mut lines = vec![rule.clone()];
    for band in grid.cells().chunks(side * box_side) {
        for row in band.chunks(side) {
            let boxes: Vec<_> = row.chunks(box_side).map(in_box).collect();
            lines.push(format!("| {} |", boxes.join(" | ")));
        }
        lines.push(rule.clone());
    }
    lines.join("\n")
}

//! Gathers lines into puzzles.

use super::cells::{self, Mark};
use super::line::{Line, Record, Row};
use super::{Entry, Fault, Hints, Lines};
use crate::Size;

/// The lines between a row and the one before it. Grids are split at the widest gaps.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Gap {
    comment: bool,
    empty_lines: u8,
    rules: u8,
}

/// A row, or a line that was meant as one, with its position in the input.
struct PlacedRow {
    line: usize,
    gap: Gap,
    row: Result<Row, String>,
}

impl PlacedRow {
    fn is_bare(&self) -> bool {
        self.row.as_ref().is_ok_and(|row| row.bare)
    }
}

struct Layout {
    hints: Hints,
    entries: Vec<Entry>,
    /// The rows since the last heading, one-line puzzle or change of size.
    run: Vec<PlacedRow>,
    size: Option<Size>,
    /// The last line of prose. It may really be a damaged row, which would explain a grid that is
    /// too short.
    prose: Option<usize>,
}

pub(super) fn puzzles(lines: impl Iterator<Item = Line>, hints: Hints) -> Vec<Entry> {
    let mut layout = Layout {
        hints,
        entries: Vec::new(),
        run: Vec::new(),
        size: None,
        prose: None,
    };
    let mut gap = Gap::default();
    for (line, content) in (1..).zip(lines) {
        match content {
            Line::Comment => gap.comment = true,
            Line::Empty => gap.empty_lines = (gap.empty_lines + 1).min(2),
            Line::Rule => gap.rules = (gap.rules + 1).min(2),
            Line::Prose => {
                layout.prose = Some(line);
                layout.end_run();
            }
            Line::Row(size, row) => {
                if layout.size.is_some_and(|so_far| so_far != size) {
                    layout.end_run();
                }
                layout.size = Some(size);
                layout.run.push(PlacedRow {
                    line,
                    gap: std::mem::take(&mut gap),
                    row: Ok(row),
                });
            }
            Line::BrokenRow(cause) => {
                layout.run.push(PlacedRow {
                    line,
                    gap: std::mem::take(&mut gap),
                    row: Err(cause),
                });
            }
            Line::Record(record) => {
                layout.end_run();
                layout.entries.push(puzzle_in(record, line, hints));
            }
            Line::BrokenRecord(cause) => {
                layout.end_run();
                layout.fault(Lines::one(line), cause);
            }
        }
    }
    layout.end_run();
    layout.entries
}

/// The one field of a record that is its puzzle, and not its solution.
fn puzzle_in(record: Record, line: usize, hints: Hints) -> Entry {
    let fault = |cause| Fault {
        lines: Lines::one(line),
        cause,
    };
    let (mut open, mut complete, mut broken) = (Vec::new(), Vec::new(), Vec::new());
    for marks in record.grids {
        match marks
            .map_err(fault)
            .and_then(|marks| cells::puzzle(record.size, &marks, |_| line, hints))
        {
            Ok(puzzle) if puzzle.grid.is_complete() => complete.push(puzzle),
            Ok(puzzle) => open.push(puzzle),
            Err(fault) => broken.push(fault),
        }
    }
    if open.len() > 1 {
        return Err(fault(format!(
            "{} fields could be the puzzle; give each a line of its own",
            open.len()
        )));
    }
    match (open.pop(), broken.into_iter().next(), record.lost_puzzle) {
        (Some(puzzle), ..) => Ok(puzzle),
        (None, Some(fault), _) => Err(fault),
        (None, None, Some(cause)) => Err(fault(cause)),
        (None, None, None) => Ok(complete.swap_remove(0)),
    }
}

fn lines_of(rows: &[PlacedRow]) -> Lines {
    Lines {
        first: rows[0].line,
        last: rows[rows.len() - 1].line,
    }
}

impl Layout {
    fn fault(&mut self, lines: Lines, cause: String) {
        self.entries.push(Err(Fault { lines, cause }));
    }

    fn end_run(&mut self) {
        let run = std::mem::take(&mut self.run);
        match self.size.take() {
            Some(Size::Sixteen) => self.rows_of_sixteen(&run),
            Some(size) => self.divide(size, &run),
            None => self.small_puzzles(&run),
        }
    }

    /// Lines of 16 cells are the rows of 16x16 grids, or a 4x4 puzzle each.
    fn rows_of_sixteen(&mut self, run: &[PlacedRow]) {
        let rows = || run.iter().filter_map(|placed| placed.row.as_ref().ok());
        let highest = |row: &Row| {
            row.marks
                .iter()
                .filter_map(|mark| mark.value())
                .max()
                .unwrap_or(0)
        };
        let large = rows().filter(|row| highest(row) > 4).count();
        let small = rows().filter(|row| (1..=4).contains(&highest(row))).count();
        let repeats = |row: &Row| {
            (1..=4).any(|digit| {
                row.marks
                    .iter()
                    .filter(|&&mark| mark == Mark::Number(digit))
                    .count()
                    > 1
            })
        };
        let can_be_grids = run.len().is_multiple_of(16) && !rows().any(repeats);

        match self.hints.size {
            Some(Size::Four) => self.small_puzzles(run),
            None if large == 0 && can_be_grids => self.fault(
                lines_of(run),
                "these could be 4x4 puzzles or the rows of a 16x16 one; pass --size 4 or --size 16"
                    .to_owned(),
            ),
            None if large == 0 || small > large && !can_be_grids => self.small_puzzles(run),
            _ => self.divide(Size::Sixteen, run),
        }
    }

    /// Takes each line as a 4x4 puzzle.
    fn small_puzzles(&mut self, run: &[PlacedRow]) {
        for placed in run.iter().filter(|placed| !placed.is_bare()) {
            match &placed.row {
                Ok(row) => self.entries.push(cells::puzzle(
                    Size::Four,
                    &row.marks,
                    |_| placed.line,
                    self.hints,
                )),
                Err(cause) => self.fault(Lines::one(placed.line), cause.clone()),
            }
        }
    }

    /// Divides rows into grids at their widest gaps, so that a lost row spoils only its own grid.
    fn divide(&mut self, size: Size, rows: &[PlacedRow]) {
        let height = size.side();
        if rows.iter().all(PlacedRow::is_bare) {
            return;
        }
        if rows.len() == height {
            return self.grid(size, rows);
        }
        let widest = rows[1..]
            .iter()
            .map(|placed| placed.gap)
            .max()
            .unwrap_or_default();
        if widest == Gap::default() {
            return self.divide_unbroken(size, rows);
        }
        let parts: Vec<_> = rows.chunk_by(|_, next| next.gap < widest).collect();
        let mut rest = rows;
        // Parts shorter than a grid, such as its bands, are joined if they add up exactly.
        for group in parts.chunk_by(|a, b| a.len() < height && b.len() < height) {
            let joined;
            (joined, rest) = rest.split_at(group.iter().map(|part| part.len()).sum());
            let starts_part = |grid: &[PlacedRow]| grid[0].gap >= widest;
            if group.len() == 1 {
                self.divide(size, joined);
            } else if joined.len().is_multiple_of(height)
                && joined.chunks(height).skip(1).all(starts_part)
            {
                joined.chunks(height).for_each(|grid| self.grid(size, grid));
            } else {
                self.report_leftover_rows(size, joined);
            }
        }
    }

    /// Divides rows that have no gaps, where a bare row may belong to a grid or stand between two.
    fn divide_unbroken(&mut self, size: Size, rows: &[PlacedRow]) {
        let height = size.side();
        let mut bare: Vec<_> = rows.iter().map(PlacedRow::is_bare).collect();
        let latest = grid_starts(&bare, height);
        bare.reverse();
        let (Some(latest), Some(mirrored)) = (latest, grid_starts(&bare, height)) else {
            return self.report_leftover_rows(size, rows);
        };
        let earliest = mirrored
            .iter()
            .rev()
            .map(|start| rows.len() - height - start);
        for (earliest, latest) in earliest.zip(latest) {
            let rows = &rows[earliest..latest + height];
            if earliest == latest {
                self.grid(size, rows);
            } else {
                let cause = "the empty row above or the one below could belong to this grid; \
                             write its blanks as 0, or part grids with a heading";
                self.fault(lines_of(rows), cause.to_owned());
            }
        }
    }

    /// Reports rows whose number is not a multiple of the grid's height.
    fn report_leftover_rows(&mut self, size: Size, rows: &[PlacedRow]) {
        let mut broken = rows
            .iter()
            .filter_map(|placed| Some((placed.line, placed.row.as_ref().err()?)));
        if rows
            .iter()
            .all(|placed| placed.row.is_err() || placed.is_bare())
        {
            return broken.for_each(|(line, cause)| self.fault(Lines::one(line), cause.clone()));
        }
        let count = format!(
            "{} {}",
            rows.len(),
            if rows.len() == 1 { "row" } else { "rows" }
        );
        let lines = lines_of(rows);
        let also = match (broken.next(), self.prose) {
            (Some((line, cause)), _) => format!("; line {line}: {cause}"),
            (None, Some(line)) if line == lines.last + 1 => {
                format!("; line {line} reads as a heading")
            }
            (None, _) => String::new(),
        };
        self.fault(
            lines,
            format!("{count}, where a {size} grid has {}{also}", size.side()),
        );
    }

    fn grid(&mut self, size: Size, rows: &[PlacedRow]) {
        let line_of = |cell: usize| rows[cell / size.side()].line;
        let entry =
            marks_of(size, rows).and_then(|marks| cells::puzzle(size, &marks, line_of, self.hints));
        self.entries.push(entry);
    }
}

fn marks_of(size: Size, rows: &[PlacedRow]) -> Result<Vec<Mark>, Fault> {
    let mut marks = Vec::with_capacity(size.cells());
    let mut first_fields = None;
    for placed in rows {
        let fault = |cause| Fault {
            lines: Lines::one(placed.line),
            cause,
        };
        let row = placed.row.as_ref().map_err(|cause| fault(cause.clone()))?;
        if let Some(fields) = row.fields {
            let (line, expected) = *first_fields.get_or_insert((placed.line, fields));
            if fields != expected {
                return Err(fault(format!(
                    "{fields} fields, but line {line} has {expected}"
                )));
            }
        }
        marks.extend(&row.marks);
    }
    let has_spare_column = first_fields.is_some_and(|(_, fields)| fields > size.side());
    if has_spare_column
        && marks
            .iter()
            .step_by(size.side())
            .all(|&mark| mark == Mark::Blank)
    {
        let cause =
            "there is one column too many, and it could be the first or the last".to_owned();
        return Err(Fault {
            lines: lines_of(rows),
            cause,
        });
    }
    Ok(marks)
}

/// The first rows of the fewest grids that cover every row that is not bare. Each grid starts as
/// late as it can.
fn grid_starts(bare: &[bool], height: usize) -> Option<Vec<usize>> {
    // `fewest[i]` grids cover the rows from `i` on.
    let mut fewest = vec![None; bare.len() + 1];
    fewest[bare.len()] = Some(0_usize);
    for i in (0..bare.len()).rev() {
        let skipping = fewest[i + 1].filter(|_| bare[i]);
        let starting = fewest
            .get(i + height)
            .copied()
            .flatten()
            .map(|grids| grids + 1);
        fewest[i] = skipping.into_iter().chain(starting).min();
    }
    fewest[0]?;
    let (mut starts, mut i) = (Vec::new(), 0);
    while i < bare.len() {
        if bare[i] && fewest[i + 1] == fewest[i] {
            i += 1;
        } else {
            starts.push(i);
            i += height;
        }
    }
    Some(starts)
}

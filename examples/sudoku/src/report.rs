//! Printing answers to standard output, and messages and progress to standard error.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use sudoku::{Answer, Fault, Puzzle, SolveError};

/// A batch that ends sooner than this never shows a progress bar.
const LONG_BATCH: Duration = Duration::from_millis(500);

#[derive(Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Format {
    /// A ruled grid
    #[default]
    Grid,
    /// One line a puzzle
    Line,
}

/// The exit status, from best to worst.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Outcome {
    Solved = 0,
    Unsolvable = 1,
    Failed = 2,
}

pub(crate) struct Report {
    format: Format,
    total: usize,
    done: usize,
    worst: Outcome,
    started: Instant,
    bar: ProgressBar,
}

impl Report {
    pub(crate) fn new(format: Format, total: usize) -> Self {
        let style = ProgressStyle::with_template("{wide_bar} {pos}/{len} puzzles, {eta} left")
            .expect("the template is valid");
        let bar = ProgressBar::with_draw_target(Some(total as u64), ProgressDrawTarget::hidden())
            .with_style(style);
        Self {
            format,
            total,
            done: 0,
            worst: Outcome::Solved,
            started: Instant::now(),
            bar,
        }
    }

    pub(crate) fn answer(
        &mut self,
        input: &str,
        puzzle: &Puzzle,
        answer: Result<Answer, SolveError>,
    ) -> io::Result<()> {
        let place = format!("{input}: {}", puzzle.lines);
        if let Some(note) = &puzzle.note {
            self.message(&place, format_args!("note: {note}"));
        }
        let (grid, unique) = match answer {
            Ok(Answer::Solved { grid, unique }) => (grid, unique),
            Ok(Answer::Unsolvable(clash)) => {
                let why = clash.map_or("no grid fits these clues".to_owned(), |clash| {
                    format!(
                        "{} stands twice in {}",
                        puzzle.symbols.symbol(clash.digit),
                        clash.place()
                    )
                });
                self.worst = self.worst.max(Outcome::Unsolvable);
                self.message(&place, format_args!("unsolvable: {why}"));
                return self.print("unsolvable");
            }
            Err(error) => {
                self.failure(&place, error);
                return self.print("unknown");
            }
        };
        let (text, separator) = match self.format {
            Format::Grid => (sudoku::ruled(&grid, puzzle.symbols), '\n'),
            Format::Line => (sudoku::one_line(&grid, puzzle.symbols), ' '),
        };
        match unique {
            None => self.print(text),
            Some(true) => self.print(format_args!("{text}{separator}unique")),
            Some(false) => self.print(format_args!("{text}{separator}multiple")),
        }
    }

    pub(crate) fn unreadable(&mut self, input: &str, fault: &Fault) -> io::Result<()> {
        self.failure(input, fault);
        self.print("unreadable")
    }

    pub(crate) fn failure(&mut self, place: &str, cause: impl Display) {
        self.worst = Outcome::Failed;
        self.message(place, cause);
    }

    pub(crate) fn finish(self) -> ExitCode {
        self.bar.finish_and_clear();
        ExitCode::from(self.worst as u8)
    }

    fn message(&self, place: &str, text: impl Display) {
        // If standard error is closed, only the exit status can report the problem.
        let _ = self
            .bar
            .suspend(|| writeln!(io::stderr(), "sudoku: {place}: {text}"));
    }

    /// Prints one puzzle's result. Every puzzle has one, so that output lines up with input.
    fn print(&mut self, result: impl Display) -> io::Result<()> {
        let gap = if self.format == Format::Grid && self.done > 0 {
            "\n"
        } else {
            ""
        };
        let mut out = io::stdout().lock();
        // Suspending the bar redraws it, which is needed only if the output goes to the terminal
        // too.
        if !self.bar.is_hidden() && out.is_terminal() {
            self.bar.suspend(|| writeln!(out, "{gap}{result}"))?;
        } else {
            writeln!(out, "{gap}{result}")?;
        }
        self.done += 1;
        if self.bar.is_hidden() && self.done < self.total && self.started.elapsed() > LONG_BATCH {
            // This target stays hidden unless standard error is a terminal.
            self.bar.set_draw_target(ProgressDrawTarget::stderr());
        }
        self.bar.inc(1);
        Ok(())
    }
}

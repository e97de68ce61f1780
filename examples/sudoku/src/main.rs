//! The `sudoku` command.

mod report;

use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;

use clap::Parser;
use sudoku::{Encoding, Engine, Fault, FirstSymbol, Hints, Puzzle, Size};

use report::{Format, Report};

const SAMPLE: &[u8] = include_bytes!("../sample.txt");

/// Solves Sudoku puzzles of 4x4, 9x9, 16x16 and 25x25 cells with Z3.
#[derive(Parser)]
#[command(
    version,
    after_help = "Exit status: 0 if every puzzle was solved, \
    1 if one has no solution, 2 if one could not be read or answered."
)]
struct Args {
    /// Files of puzzles, or - for standard input [default: a built-in sample]
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// How to print solutions
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// Say whether each solution is the only one
    #[arg(long)]
    unique: bool,
    /// How to encode the puzzle as constraints
    #[arg(long, value_enum, default_value_t)]
    encoding: Encoding,
    /// Give up on a search after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
    /// The size of every puzzle, for input that leaves it open
    #[arg(long, value_enum)]
    size: Option<Size>,
    /// The symbol for the lowest digit, for input that leaves it open
    #[arg(long, value_enum, value_name = "SYMBOL")]
    first_symbol: Option<FirstSymbol>,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text
        .parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration
        .filter(|duration| duration.as_millis() > 0)
        .ok_or("expected a number of seconds, 0.001 or more")
}

struct Input {
    name: String,
    entries: io::Result<Vec<Result<Puzzle, Fault>>>,
}

fn load(path: &Path, hints: Hints) -> Input {
    let (name, bytes) = if path == Path::new("-") {
        let mut bytes = Vec::new();
        (
            "standard input".to_owned(),
            io::stdin().read_to_end(&mut bytes).map(|_| bytes),
        )
    } else {
        (path.display().to_string(), std::fs::read(path))
    };
    Input {
        name,
        entries: bytes.map(|bytes| sudoku::read(&bytes, hints)),
    }
}

fn solve_all(args: &Args, inputs: &[Input], report: &mut Report) -> io::Result<()> {
    let mut engine = Engine::new(args.encoding, args.timeout);
    for Input { name, entries } in inputs {
        match entries {
            Err(error) => report.failure(name, error),
            Ok(entries) if entries.is_empty() => report.failure(name, "no puzzle found"),
            Ok(entries) => {
                for entry in entries {
                    match entry {
                        Ok(puzzle) => {
                            report.answer(name, puzzle, engine.solve(&puzzle.grid, args.unique))?;
                        }
                        Err(fault) => report.unreadable(name, fault)?,
                    }
                }
            }
        }
    }
    Ok(())
}

fn main() -> ExitCode {
    let args = Args::parse();
    let hints = Hints {
        size: args.size,
        first_symbol: args.first_symbol,
    };
    let mut inputs: Vec<_> = args.files.iter().map(|path| load(path, hints)).collect();
    if inputs.is_empty() {
        inputs.push(Input {
            name: "built-in sample".to_owned(),
            entries: Ok(sudoku::read(SAMPLE, hints)),
        });
    }

    let total = inputs
        .iter()
        .flat_map(|input| &input.entries)
        .map(Vec::len)
        .sum();
    let mut report = Report::new(args.format, total);
    match solve_all(&args, &inputs, &mut report) {
        // A closed pipe means that the reader wants no more output, so it is no error.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            report.failure("standard output", error);
        }
        _ => {}
    }
    report.finish()
}

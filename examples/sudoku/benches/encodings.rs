//! Times every encoding on one file of puzzles, and compares each with `int`.
//!
//! `cargo bench -p sudoku -- [FILE] [--encoding NAME]...`

use std::error::Error;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use clap::{Parser, ValueEnum};
use sudoku::{Answer, Encoding, Engine, Hints, Puzzle};

/// A quick encoding is run this often, and its median counts.
const RUNS: usize = 5;
/// No further run starts once an encoding has had this long.
const BUDGET: Duration = Duration::from_secs(10);

#[derive(Parser)]
struct Args {
    /// A file of puzzles [default: the built-in sample]
    file: Option<PathBuf>,
    /// An encoding to time [default: all]
    #[arg(long, value_enum)]
    encoding: Vec<Encoding>,
    #[arg(long, hide = true)]
    bench: bool,
}

/// The time to assert the rules, solve every puzzle and check its answer, on a new solver.
fn run(encoding: Encoding, puzzles: &[Puzzle]) -> Result<Duration, Box<dyn Error>> {
    let start = Instant::now();
    let mut engine = Engine::new(encoding, None);
    for puzzle in puzzles {
        if let Answer::Unsolvable(_) = engine.solve(&puzzle.grid, false)? {
            return Err(format!("{}: unsolvable", puzzle.lines).into());
        }
    }
    Ok(start.elapsed())
}

fn main() -> Result<(), Box<dyn Error>> {
    // `cargo test --all-targets` starts this program too, but without the flag.
    if !std::env::args().any(|arg| arg == "--bench") {
        return Ok(());
    }
    let args = Args::parse();
    let bytes = match args.file {
        Some(file) => {
            // Cargo starts a benchmark in its package's folder, not where the user stands.
            let path = PathBuf::from(std::env::var_os("PWD").unwrap_or_default()).join(file);
            std::fs::read(&path).map_err(|error| format!("{}: {error}", path.display()))?
        }
        None => include_bytes!("../sample.txt").to_vec(),
    };
    let puzzles = sudoku::read(&bytes, Hints::default())
        .into_iter()
        .collect::<Result<Vec<_>, _>>()
        .map_err(|fault| fault.to_string())?;
    if puzzles.is_empty() {
        return Err("no puzzle found".into());
    }
    let count = u32::try_from(puzzles.len())?;
    let encodings = if args.encoding.is_empty() {
        Encoding::value_variants()
    } else {
        &args.encoding
    };

    let mut medians = Vec::new();
    for &encoding in encodings {
        let mut times = Vec::new();
        while times.len() < RUNS && times.iter().sum::<Duration>() < BUDGET {
            times.push(run(encoding, &puzzles)?);
        }
        times.sort();
        let median = times[times.len() / 2];
        println!(
            "{encoding:?}: {median:.3?} for {count} puzzles, {:.2?} each (median of {})",
            median / count,
            times.len()
        );
        medians.push((encoding, median));
    }
    if let Some(&(_, int)) = medians
        .iter()
        .find(|(encoding, _)| *encoding == Encoding::Int)
    {
        for (encoding, median) in medians
            .iter()
            .filter(|(encoding, _)| *encoding != Encoding::Int)
        {
            println!(
                "{encoding:?} is {:.0}x as fast as Int",
                int.div_duration_f64(*median)
            );
        }
    }
    Ok(())
}

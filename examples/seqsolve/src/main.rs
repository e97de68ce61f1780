//! The `seqsolve` command.

#![forbid(unsafe_code)]

use std::fs::File;
use std::io::{self, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;

use clap::Parser;
use seqsolve::script::{Options, ScriptError, Session};

/// Solves problems about strings and regular expressions, given as an SMT-LIB script.
#[derive(Parser)]
#[command(
    version,
    after_help = "Exit status: 0 if the script ran to its end, whatever the answers, \
    1 if a command is wrong, 2 if the script cannot be read or the answers cannot be written."
)]
struct Args {
    /// The script, or - for standard input
    file: PathBuf,
    /// Answer unknown when a check-sat takes longer than this
    #[arg(long, value_name = "SECS", value_parser = seconds)]
    timeout: Option<Duration>,
    /// Print a model after each sat
    #[arg(long)]
    model: bool,
    /// Print counts of the work on standard error at the end
    #[arg(long)]
    stats: bool,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().map(Duration::try_from_secs_f64);
    match duration {
        Ok(Ok(duration)) if !duration.is_zero() => Ok(duration),
        _ => Err("expected a number of seconds above 0"),
    }
}

fn main() -> ExitCode {
    let args = Args::parse();
    let mut options = Options::default();
    options.timeout = args.timeout;
    options.print_models = args.model;
    let mut session = Session::new(options);
    let output = io::stdout().lock();
    let result = if args.file == Path::new("-") {
        session.run(io::stdin().lock(), output)
    } else {
        let file = File::open(&args.file).map_err(ScriptError::Read);
        file.and_then(|file| session.run(BufReader::new(file), output))
    };
    // If standard error is closed too, the exit status is all that is left to say.
    if args.stats {
        writeln!(io::stderr(), "{}", session.statistics()).ok();
    }
    match result {
        Ok(()) => ExitCode::SUCCESS,
        Err(ScriptError::Command { .. }) => ExitCode::FAILURE,
        Err(ScriptError::Write(error)) if error.kind() == io::ErrorKind::BrokenPipe => {
            ExitCode::from(2)
        }
        Err(error) => {
            writeln!(io::stderr(), "seqsolve: {}: {error}", args.file.display()).ok();
            ExitCode::from(2)
        }
    }
}

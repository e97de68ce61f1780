//! Measuring the `z3` method in a child process, because on large frames Z3 runs far past its
//! timeout.
//!
//! The child writes a byte for each frame, and a last one for how it ended.

use std::io::{self, Read, Write};
use std::process::{Command, ExitCode, Stdio};
use std::sync::mpsc;
use std::time::{Duration, Instant};

use wifi_fuzz::compare::{Ending, Method, Point};
use wifi_fuzz::{Error, Result};

use super::seconds;

const FRAME: u8 = b'f';
const LIMIT: u8 = b'l';
const IMPOSSIBLE: u8 = b'i';

#[derive(clap::Args)]
pub(crate) struct Z3Alone {
    size: usize,
    #[arg(value_parser = seconds)]
    limit: Duration,
}

impl Z3Alone {
    pub(crate) fn execute(&self) -> Result<ExitCode> {
        let mut output = io::stdout();
        let mut tell = |byte| {
            output
                .write_all(&[byte])
                .and_then(|()| output.flush())
                .is_ok()
        };
        let made = Method::Z3.make(self.size, 0, Instant::now() + self.limit, |_| tell(FRAME));
        match Ending::of(made)? {
            Ending::Limit => tell(LIMIT),
            Ending::Impossible => tell(IMPOSSIBLE),
            Ending::GaveUp => true,
        };
        Ok(ExitCode::SUCCESS)
    }
}

/// A child that fails or runs out of memory counts as having given up.
pub(super) fn measure_z3(size: usize, limit: Duration) -> Result<Point> {
    in_child(size, limit).map_err(Error::at("the process for Z3"))
}

fn in_child(size: usize, limit: Duration) -> io::Result<Point> {
    let start = Instant::now();
    let mut child = Command::new(std::env::current_exe()?)
        .args([
            "z3-alone",
            &size.to_string(),
            &limit.as_secs_f64().to_string(),
        ])
        .stdout(Stdio::piped())
        .spawn()?;
    let output = io::BufReader::new(child.stdout.take().expect("it is piped"));
    let (sender, reports) = mpsc::channel();
    std::thread::spawn(move || {
        output
            .bytes()
            .map_while(io::Result::ok)
            .try_for_each(|byte| sender.send(byte))
    });
    let mut frames = 0;
    let ending = loop {
        match reports.recv_timeout(limit.saturating_sub(start.elapsed())) {
            Ok(FRAME) => frames += 1,
            Ok(IMPOSSIBLE) => break Ending::Impossible,
            Ok(_) | Err(mpsc::RecvTimeoutError::Timeout) => break Ending::Limit,
            Err(mpsc::RecvTimeoutError::Disconnected) => break Ending::GaveUp,
        }
    };
    let time = start.elapsed();
    child.kill()?;
    child.wait()?;
    Ok(Point {
        method: Method::Z3,
        size,
        frames,
        time,
        ending,
    })
}

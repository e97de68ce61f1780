//! The subcommands, and what they share.

mod child_process;
mod compare;
mod generate;
mod send;

use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use wifi_fuzz::capture::Link;

pub(crate) use child_process::Z3Alone;
pub(crate) use compare::Compare;
pub(crate) use generate::Generate;
pub(crate) use send::{Replay, Run};

const DAY: f64 = 86_400.0;

fn seconds(text: &str) -> Result<Duration, &'static str> {
    match text.parse() {
        Ok(seconds @ 0.001..=DAY) => Ok(Duration::from_secs_f64(seconds)),
        _ => Err("expected a number of seconds from 0.001 to 86400"),
    }
}

fn positive(text: &str) -> Result<usize, &'static str> {
    let number = text.parse().ok().filter(|&number| number > 0);
    number.ok_or("expected a whole number, 1 or more")
}

fn link(radiotap: bool) -> Link {
    if radiotap { Link::Radiotap } else { Link::Bare }
}

/// A progress bar, which is shown only on a terminal.
fn progress(total: Option<usize>, unit: &'static str) -> ProgressBar {
    let (bar, template) = match total {
        Some(total) => (
            ProgressBar::new(total as u64),
            "{wide_bar} {pos}/{len} {msg}, {eta} left",
        ),
        None => (ProgressBar::no_length(), "{pos} {msg} in {elapsed}"),
    };
    let style = ProgressStyle::with_template(template).expect("the template is valid");
    bar.with_style(style)
        .with_message(unit)
        .with_finish(ProgressFinish::AndClear)
}

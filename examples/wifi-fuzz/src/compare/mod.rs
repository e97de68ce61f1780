//! Three ways to make valid frames of a given size, timed against each other.

mod plot;
mod sequences;

use std::hint::black_box;
use std::time::{Duration, Instant};

use z3_dsl::{Error, Reason, Result, smt};
use z3_dsl_generate::{Generate, Generator, Random};

use crate::model::ProbeRequest;
pub use plot::plot;
use sequences::Sequences;

/// A way to make frames.
#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Method {
    /// Solve for the lengths, and fill the bodies at random
    Ours,
    /// Make whole frames at random, and keep those of the right size
    Enumerators,
    /// Have Z3 solve for the bytes
    Z3,
}

impl Method {
    /// All three.
    pub const ALL: [Self; 3] = [Self::Ours, Self::Enumerators, Self::Z3];

    /// The method's name on the command line.
    #[must_use]
    pub fn name(self) -> &'static str {
        match self {
            Self::Ours => "ours",
            Self::Enumerators => "enumerators",
            Self::Z3 => "z3",
        }
    }

    /// Passes frames to `take` until the deadline, or until `take` returns false.
    ///
    /// # Errors
    ///
    /// [`Error::Unsatisfiable`] if it finds that there is no such frame, [`Error::Unknown`] if Z3
    /// gives up or runs out of time.
    pub fn make(
        self,
        size: usize,
        seed: u64,
        deadline: Instant,
        mut take: impl FnMut(Vec<u8>) -> bool,
    ) -> Result<()> {
        let mut attempt: Box<dyn FnMut() -> Result<Option<Vec<u8>>>> = match self {
            Self::Ours => {
                let mut frames = Generator::<ProbeRequest>::new(seed, |p| smt!(p.size == size))?;
                Box::new(move || Ok(frames.next().transpose()?.map(|frame| frame.to_bytes())))
            }
            Self::Enumerators => {
                let mut random = Random::new(seed);
                Box::new(move || {
                    let frame = ProbeRequest::random(&mut random)?.to_bytes();
                    Ok((frame.len() == size).then_some(frame))
                })
            }
            Self::Z3 => {
                let mut sequences = Sequences::new(size)?;
                Box::new(move || sequences.solve(deadline).map(Some))
            }
        };
        while Instant::now() < deadline && attempt()?.is_none_or(&mut take) {}
        Ok(())
    }

    /// Counts the frames that come within `limit`, which includes setting up.
    ///
    /// # Errors
    ///
    /// If Z3 fails.
    pub fn measure(self, size: usize, seed: u64, limit: Duration) -> Result<Point> {
        let (start, mut frames) = (Instant::now(), 0);
        let made = self.make(size, seed, start + limit, |frame| {
            black_box(frame);
            frames += 1;
            true
        });
        let ending = Ending::of(made)?;
        Ok(Point {
            method: self,
            size,
            frames,
            time: start.elapsed(),
            ending,
        })
    }
}

/// Why a measurement ended.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Ending {
    /// The time was up.
    Limit,
    /// The method showed that no frame has the size.
    Impossible,
    /// Z3 stopped without an answer.
    GaveUp,
}

impl Ending {
    /// Classifies the result of [`Method::make`].
    ///
    /// # Errors
    ///
    /// If that was a failure, and not an answer.
    pub fn of(made: Result<()>) -> Result<Self> {
        match made {
            Ok(()) | Err(Error::Unknown(Reason::Timeout)) => Ok(Self::Limit),
            Err(Error::Unsatisfiable) => Ok(Self::Impossible),
            Err(Error::Unknown(_)) => Ok(Self::GaveUp),
            Err(error) => Err(error),
        }
    }
}

/// The measurement of one method at one size.
#[derive(Debug, Clone)]
#[allow(missing_docs)]
pub struct Point {
    pub method: Method,
    pub size: usize,
    pub frames: u64,
    pub time: Duration,
    pub ending: Ending,
}

impl Point {
    /// Frames a minute.
    #[must_use]
    #[allow(clippy::cast_precision_loss, reason = "counts stay far below 2^53")]
    pub fn rate(&self) -> f64 {
        self.frames as f64 * 60.0 / self.time.as_secs_f64()
    }
}

/// A table with a row for each point.
#[must_use]
pub fn csv(points: &[Point]) -> String {
    let row = |point: &Point| {
        let ending = match point.ending {
            Ending::Limit => "limit",
            Ending::Impossible => "impossible",
            Ending::GaveUp => "unknown",
        };
        let Point { size, frames, .. } = point;
        let (method, seconds, rate) = (point.method.name(), point.time.as_secs_f64(), point.rate());
        format!("{method},{size},{frames},{seconds:.4},{rate:.1},{ending}\n")
    };
    let rows: String = points.iter().map(row).collect();
    format!("method,size,frames,seconds,frames_per_minute,ending\n{rows}")
}

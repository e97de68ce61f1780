//! Streams of frames of chosen sizes.

use std::iter::Cycle;
use std::ops::RangeInclusive;
use std::str::FromStr;

use z3_dsl::smt;
use z3_dsl_generate::Generator;

use crate::model::{ProbeRequest, SIZES};

/// One or more consecutive sizes that a frame can have, written `N` or `A..=B`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Sizes(RangeInclusive<usize>);

impl Sizes {
    /// The number of sizes.
    #[must_use]
    pub fn count(&self) -> usize {
        self.0.end() - self.0.start() + 1
    }
}

impl Default for Sizes {
    fn default() -> Self {
        Self(SIZES)
    }
}

impl std::fmt::Display for Sizes {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "{:?}", self.0)
    }
}

impl FromStr for Sizes {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let size = |text: &str| match text.trim().parse() {
            Ok(size) if SIZES.contains(&size) => Ok(size),
            Ok(size) => Err(format!(
                "no frame has {size} bytes; the valid sizes are {SIZES:?}"
            )),
            Err(_) => Err(format!(
                "expected N or A..=B; the valid sizes are {SIZES:?}"
            )),
        };
        let (first, last) = text.split_once("..=").unwrap_or((text, text));
        match (size(first)?, size(last)?) {
            (first, last) if first <= last => Ok(Self(first..=last)),
            (first, last) => Err(format!("the range runs backwards; write {last}..={first}")),
        }
    }
}

/// An endless iterator of encoded frames, which goes through its sizes in order, again and again.
#[derive(Debug)]
pub struct Frames {
    generator: Generator<ProbeRequest>,
    /// The sizes still to come. It is `None` for a single size, which is a permanent constraint of
    /// the generator.
    sizes: Option<Cycle<RangeInclusive<usize>>>,
}

impl Frames {
    /// The same sizes and seed give the same frames.
    ///
    /// # Errors
    ///
    /// If Z3 fails.
    pub fn new(sizes: &Sizes, seed: u64) -> z3_dsl::Result<Self> {
        let mut generator = Generator::<ProbeRequest>::unconstrained(seed)?;
        let sizes = match sizes.0.clone().into_inner() {
            (size, last) if size == last => {
                generator.push(|p| smt!(p.size == size)).map(|()| None)?
            }
            (first, last) => Some((first..=last).cycle()),
        };
        Ok(Self { generator, sizes })
    }
}

impl Iterator for Frames {
    type Item = z3_dsl::Result<Vec<u8>>;

    fn next(&mut self) -> Option<Self::Item> {
        let request = match self.sizes.as_mut().and_then(Iterator::next) {
            None => self.generator.next()?,
            Some(size) => match self.generator.scope(|p| smt!(p.size == size)) {
                Ok(mut of_this_size) => of_this_size.next()?,
                Err(error) => Err(error),
            },
        };
        Some(request.map(|request| request.to_bytes()))
    }
}

//! The source of randomness.

use std::convert::Infallible;

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng, TryRng};

/// The random number generator that `with` functions are given. Use it through [`rand::RngExt`].
///
/// It is fast and gives the same numbers on every platform. It is not meant for secrets.
///
/// ```
/// use std::time::Duration;
///
/// use z3_dsl_generate::rand::RngExt;
/// use z3_dsl_generate::{Generate, Random};
///
/// fn short_delay(random: &mut Random) -> Duration {
///     Duration::from_millis(random.random_range(1..=50))
/// }
///
/// #[derive(Generate)]
/// struct Retry(#[generate(with = short_delay)] Duration);
///
/// assert!(Retry::random(&mut Random::new(1))?.0.as_millis() <= 50);
/// # Ok::<(), z3_dsl::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Random(Xoshiro256PlusPlus);

impl Random {
    /// The generator for a seed.
    #[must_use]
    #[inline]
    pub fn new(seed: u64) -> Self {
        Self(Xoshiro256PlusPlus::seed_from_u64(seed))
    }

    /// A uniform draw that includes both ends.
    #[inline]
    pub(crate) fn between(&mut self, low: i128, high: i128) -> i128 {
        match u32::try_from(high - low) {
            Ok(width) => low + i128::from(self.random_range(0..=width)),
            Err(_) => self.random_range(low..=high),
        }
    }

    #[inline]
    pub(crate) fn below(&mut self, count: usize) -> usize {
        self.random_range(0..count)
    }

    #[inline]
    pub(crate) fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == 0
    }
}

impl TryRng for Random {
    type Error = Infallible;

    #[inline]
    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        self.0.try_next_u32()
    }

    #[inline]
    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        self.0.try_next_u64()
    }

    #[inline]
    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        self.0.try_fill_bytes(bytes)
    }
}

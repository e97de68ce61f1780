//! What a value is built from.

use z3_dsl::Result;

use super::domain::{Domain, Integer, fault};
use crate::Random;

/// Sequences nest no deeper, which stops a recursive type before it overflows the stack.
const DEEPEST: usize = 64;

/// The values of the parameters, and randomness for the rest.
#[derive(Debug)]
pub struct Source<'a> {
    /// The values not yet taken. Without them, parameters are drawn at random too.
    given: Option<&'a [i128]>,
    pub(super) random: Random,
    depth: usize,
}

impl<'a> Source<'a> {
    pub(crate) fn new(given: Option<&'a [i128]>, random: Random) -> Self {
        Self {
            given,
            random,
            depth: 0,
        }
    }

    /// Hands the next `count` values to a part of the value.
    ///
    /// The part has randomness of its own, so that shrinking it changes no other.
    #[inline]
    fn part(&mut self, count: usize) -> Self {
        Self {
            given: self.take(count),
            random: self.random.fork(),
            depth: self.depth,
        }
    }

    #[inline]
    fn take(&mut self, count: usize) -> Option<&'a [i128]> {
        let (taken, rest) = self.given?.split_at(count);
        self.given = Some(rest);
        Some(taken)
    }

    #[inline]
    pub(super) fn integer<I: Integer>(
        &mut self,
        domain: &impl Fn() -> Result<Domain<I>>,
    ) -> Result<I> {
        Ok(I::narrow(match self.take(1) {
            Some(given) => given[0],
            None => domain()?.0.draw(&mut self.random),
        }))
    }

    /// Builds one of several variants, which have these numbers of parameters.
    #[inline]
    pub fn choose<T>(
        &mut self,
        counts: &[usize],
        build: impl FnOnce(usize, &mut Self) -> Result<T>,
    ) -> Result<T> {
        let chosen = match self.take(1) {
            Some(given) => usize::narrow(given[0]),
            None => self.random.below(counts.len()),
        };
        let mut part = self.part(counts.iter().sum());
        part.take(counts[..chosen].iter().sum());
        build(chosen, &mut part)
    }

    /// The source for the items of a sequence, which are not parameters.
    #[inline]
    pub(super) fn items(&mut self, field: &str) -> Result<Self> {
        if self.depth == DEEPEST {
            let problem = format!("sequences nest more than {DEEPEST} deep; allow fewer items");
            return Err(fault(field, &problem));
        }
        Ok(Self {
            given: None,
            random: self.random.fork(),
            depth: self.depth + 1,
        })
    }

    #[inline]
    pub fn made<T>(&mut self, function: impl FnOnce(&mut Random) -> T) -> T {
        function(&mut self.random.fork())
    }
}

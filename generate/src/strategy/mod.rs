//! A generator as a proptest strategy.
//!
//! A failing case is parsed into a tree of `choice`s. The `reducer` edits that tree, moves each edit
//! back onto the constraints, and proposes the results that are simpler.

mod choice;
mod reducer;

use std::fmt;
use std::marker::PhantomData;

use proptest::strategy::{NewTree, Strategy, ValueTree};
use proptest::test_runner::TestRunner;
use rand::Rng;
use z3_dsl::Result;

use crate::grammar::draw::draw;
use crate::grammar::reader::Reader;
use crate::sampler::{Projector, Sampler};
use crate::{Generate, Generator, Random};
use reducer::Reducer;

/// Each case follows from proptest's randomness alone, so that saved failures come back. The
/// generator's own seed plays no part.
impl<T: Generate + fmt::Debug> Strategy for Generator<T> {
    type Tree = Shrinker<T>;
    type Value = T;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        let random = Random::new(runner.rng().next_u64());
        Shrinker::new(self, random).map_err(|error| error.to_string().into())
    }
}

/// A generated case, which shrinks to others that meet the same constraints.
///
/// Trees lose nodes, sequences lose items, variants become earlier ones, and integers and
/// characters move towards zero. Where a constraint forces a trade, earlier fields shrink first.
pub struct Shrinker<T> {
    reducer: Reducer,
    value: PhantomData<fn() -> T>,
}

impl<T: Generate> Shrinker<T> {
    fn new(generator: &Generator<T>, mut random: Random) -> Result<Self> {
        let point = Sampler::single(
            &generator.space,
            &mut generator.solver.borrow_mut(),
            &mut random,
        )?;
        let (layout, mut bytes) = (generator.declarations.layout.borrow().clone(), Vec::new());
        draw(
            &generator.declarations.grammar,
            &layout,
            &point,
            &mut random,
            &mut bytes,
        )?;
        T::read(&mut Reader::new(&bytes))?;
        let projector = Projector::new(&generator.space, generator.timeout);
        Ok(Self {
            reducer: Reducer::new(generator.declarations.clone(), layout, projector, bytes),
            value: PhantomData,
        })
    }

    /// A `with` function can fail on a length that it has not seen, so such proposals are skipped.
    fn propose(&mut self) -> bool {
        while self.reducer.propose() {
            if T::read(&mut Reader::new(self.reducer.current())).is_ok() {
                return true;
            }
            self.reducer.reject();
        }
        false
    }
}

impl<T: Generate + fmt::Debug> ValueTree for Shrinker<T> {
    type Value = T;

    fn current(&self) -> T {
        T::read(&mut Reader::new(self.reducer.current())).expect("the same bytes were read before")
    }

    fn simplify(&mut self) -> bool {
        self.reducer.accept();
        self.propose()
    }

    fn complicate(&mut self) -> bool {
        let had_proposal = self.reducer.reject();
        // If nothing is left to propose, the failing case itself is the next value.
        if had_proposal {
            self.propose();
        }
        had_proposal
    }
}

impl<T> fmt::Debug for Shrinker<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Shrinker").finish_non_exhaustive()
    }
}

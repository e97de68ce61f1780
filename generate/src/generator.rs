//! Streams of values that meet constraints.

use std::cell::RefCell;
use std::fmt;
use std::ops::{Deref, DerefMut};
use std::time::Duration;

use z3_dsl::Result;
use z3_dsl::prelude::*;

use crate::sample::{Axis, Coordinate, Mark, Sampler, Space};
use crate::value::{Declarer, Source, Values};
use crate::{Generate, Random};

/// An endless iterator of random values whose parameters meet constraints.
///
/// ```
/// use z3_dsl::prelude::*;
/// use z3_dsl_generate::{Generate, Generator};
///
/// #[derive(Generate)]
/// struct Message {
///     #[generate(len = 0..=20)] subject: String,
///     #[generate(len = 1..=500)] body: Vec<u8>,
/// }
///
/// let mut messages = Generator::<Message>::new(7, |p| smt!(p.subject.len() + p.body.len() == 64))?;
/// for message in messages.scope(|p| smt!(p.subject.len() == 0))?.take(10) {
///     assert_eq!(message?.body.len(), 64);
/// }
/// # Ok::<(), z3_dsl::Error>(())
/// ```
///
/// An item is an error if Z3 cannot decide something in time, or if a `with` function returns a
/// wrong length. The stream can go on after that.
#[must_use = "iterators are lazy"]
pub struct Generator<T: Generate> {
    parameters: T::Parameters,
    /// What each coordinate's positions stand for.
    pub(crate) domains: Vec<Values>,
    pub(crate) space: Space,
    /// A strategy draws through a shared reference.
    pub(crate) solver: RefCell<Solver>,
    pub(crate) timeout: Option<Duration>,
    sampler: Sampler,
    /// For each constraint that can be taken back, the state to go back to.
    suspended: Vec<(Mark, Sampler)>,
    random: Random,
    values: Vec<i128>,
}

impl<T: Generate> Generator<T> {
    /// A generator of the values that meet `constraint`.
    ///
    /// # Errors
    ///
    /// [`Error::Unsatisfiable`](z3_dsl::Error::Unsatisfiable) if none does,
    /// [`Error::Unknown`](z3_dsl::Error::Unknown) if Z3 cannot tell, or as for
    /// [`unconstrained`](Self::unconstrained).
    pub fn new(seed: u64, constraint: impl FnOnce(&T::Parameters) -> Term<Bool>) -> Result<Self> {
        let mut generator = Self::unconstrained(seed)?;
        generator.push(constraint)?;
        generator.suspended.clear();
        Ok(generator)
    }

    /// A generator of all the values that the type's attributes allow.
    ///
    /// # Errors
    ///
    /// If an attribute leaves no value to choose.
    pub fn unconstrained(seed: u64) -> Result<Self> {
        let mut declarer = Declarer::default();
        let parameters = T::declare(&mut declarer)?;
        let mut solver = Solver::new();
        let (mut coordinates, mut domains) = (Vec::new(), Vec::new());
        for (variable, values) in declarer.variables {
            let (axis, bounds) = (Axis::Int(variable), values.positions());
            solver.assert(axis.within(bounds.0, bounds.1))?;
            coordinates.push(Coordinate { axis, bounds });
            domains.push(values);
        }
        let mut space = Space::new(coordinates);
        for term in &declarer.derived {
            space.prepare(term);
        }
        let mut random = Random::new(seed);
        Ok(Self {
            sampler: Sampler::new(&space, &mut solver, &mut random)?,
            parameters,
            domains,
            space,
            solver: RefCell::new(solver),
            timeout: None,
            suspended: Vec::new(),
            random,
            values: Vec::new(),
        })
    }

    /// Adds a constraint until [`pop`](Self::pop) takes it back.
    ///
    /// # Errors
    ///
    /// As for [`new`](Self::new). The constraint is not added then.
    pub fn push(&mut self, constraint: impl FnOnce(&T::Parameters) -> Term<Bool>) -> Result<()> {
        let constraint = constraint(&self.parameters);
        let (mark, solver) = (self.space.mark(), self.solver.get_mut());
        solver.push();
        self.space.constrain(&constraint);
        let asserted = solver.assert(constraint);
        match asserted.and_then(|()| Sampler::new(&self.space, solver, &mut self.random)) {
            Ok(sampler) => {
                let outer = std::mem::replace(&mut self.sampler, sampler);
                self.suspended.push((mark, outer));
                Ok(())
            }
            Err(error) => {
                self.go_back(mark);
                Err(error)
            }
        }
    }

    /// Takes back the latest constraint that was added, and says whether there was one.
    ///
    /// The constraint given to [`new`](Self::new) stays.
    pub fn pop(&mut self) -> bool {
        let Some((mark, outer)) = self.suspended.pop() else {
            return false;
        };
        self.sampler = outer;
        self.go_back(mark);
        true
    }

    fn go_back(&mut self, mark: Mark) {
        self.space.go_back(mark);
        let popped = self.solver.get_mut().pop(1);
        popped.expect("each constraint has a scope");
    }

    /// Adds a constraint until the guard is dropped. The guard is an iterator too, and derefs to
    /// the generator.
    ///
    /// # Errors
    ///
    /// As for [`push`](Self::push).
    pub fn scope(
        &mut self,
        constraint: impl FnOnce(&T::Parameters) -> Term<Bool>,
    ) -> Result<Scope<'_, T>> {
        let outer_depth = self.suspended.len();
        self.push(constraint)?;
        Ok(Scope {
            generator: self,
            outer_depth,
        })
    }

    /// Limits the time of each later question to Z3. `None` lifts the limit.
    ///
    /// # Errors
    ///
    /// If Z3 refuses the setting.
    pub fn set_timeout(&mut self, timeout: impl Into<Option<Duration>>) -> Result<()> {
        self.timeout = timeout.into();
        self.solver.get_mut().set_timeout(self.timeout)
    }

    fn generate(&mut self) -> Result<T> {
        let solver = self.solver.get_mut();
        let point = self.sampler.next(&self.space, solver, &mut self.random)?;
        build(&self.domains, point, &mut self.values, self.random.fork())
    }
}

/// The value at a point. `values` is room for its parameters.
pub(crate) fn build<T: Generate>(
    domains: &[Values],
    point: &[i128],
    values: &mut Vec<i128>,
    contents: Random,
) -> Result<T> {
    values.clear();
    values.extend(domains.iter().zip(point).map(|(domain, &at)| domain.at(at)));
    T::build(&mut Source::new(Some(values), contents))
}

impl<T: Generate> Iterator for Generator<T> {
    type Item = Result<T>;

    fn next(&mut self) -> Option<Result<T>> {
        Some(self.generate())
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (usize::MAX, None)
    }
}

impl<T: Generate> fmt::Debug for Generator<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Generator")
            .field("parameters", &self.domains.len())
            .field("depth", &self.suspended.len())
            .finish_non_exhaustive()
    }
}

/// The guard from [`Generator::scope`]. Dropping it takes back all that was added through it.
#[must_use = "the constraint is taken back when this guard is dropped"]
pub struct Scope<'a, T: Generate> {
    generator: &'a mut Generator<T>,
    outer_depth: usize,
}

impl<T: Generate> Iterator for Scope<'_, T> {
    type Item = Result<T>;

    fn next(&mut self) -> Option<Result<T>> {
        self.generator.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.generator.size_hint()
    }
}

impl<T: Generate> Deref for Scope<'_, T> {
    type Target = Generator<T>;

    fn deref(&self) -> &Generator<T> {
        self.generator
    }
}

impl<T: Generate> DerefMut for Scope<'_, T> {
    fn deref_mut(&mut self) -> &mut Generator<T> {
        self.generator
    }
}

impl<T: Generate> Drop for Scope<'_, T> {
    fn drop(&mut self) {
        while self.generator.suspended.len() > self.outer_depth {
            self.generator.pop();
        }
    }
}

impl<T: Generate> fmt::Debug for Scope<'_, T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_tuple("Scope")
            .field(&self.generator)
            .finish()
    }
}

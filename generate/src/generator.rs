//! Streams of values that meet constraints.

use std::cell::RefCell;
use std::fmt;
use std::ops::{Deref, DerefMut};
use std::rc::Rc;
use std::time::Duration;

use z3_dsl::Result;
use z3_dsl::prelude::*;

use crate::grammar::Grammar;
use crate::grammar::draw::draw;
use crate::grammar::reader::Reader;
use crate::parameters::budget::trees_fit;
use crate::parameters::declarer::Declarations;
use crate::sampler::{Mark, Sampler, Space};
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
    pub(crate) declarations: Rc<Declarations>,
    pub(crate) space: Space,
    /// A strategy draws through a shared reference.
    pub(crate) solver: RefCell<Solver>,
    pub(crate) timeout: Option<Duration>,
    sampler: Sampler,
    /// For each constraint that can be taken back, the state to go back to.
    suspended: Vec<(Checkpoint, Sampler)>,
    random: Random,
    /// A buffer for the encoding of a value.
    bytes: Vec<u8>,
}

/// What undoes a constraint's changes to the space.
enum Checkpoint {
    Mark(Mark),
    /// The constraint mentioned further items or nodes, so a larger space replaced this one.
    Space(Box<Space>),
}

impl<T: Generate> Generator<T> {
    /// A generator of the values that meet `constraint`.
    ///
    /// # Errors
    ///
    /// [`Error::Unsatisfiable`](z3_dsl::Error::Unsatisfiable) if none does,
    /// [`Error::Unknown`](z3_dsl::Error::Unknown) if Z3 cannot tell,
    /// [`Error::Parameter`](z3_dsl::Error::Parameter) if it reaches too many items, or as for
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
    /// If an attribute leaves no value to choose, or a recursive type has no value within its limits.
    pub fn unconstrained(seed: u64) -> Result<Self> {
        let (declarations, parameters) = Declarations::new(Grammar::of::<T>()?);
        declarations.layout.borrow_mut().take_error()?;
        let mut solver = Solver::new();
        let mut space = Space::new(
            declarations
                .layout
                .borrow()
                .coordinates(&declarations.grammar),
            true,
        );
        space.assert_bounds(0, &mut solver)?;
        for formula in &declarations.layout.borrow().derived {
            space.prepare(formula);
        }
        let mut random = Random::new(seed);
        Ok(Self {
            sampler: Sampler::new(&space, &mut solver, &mut random)?,
            parameters,
            declarations,
            space,
            solver: RefCell::new(solver),
            timeout: None,
            suspended: Vec::new(),
            random,
            bytes: Vec::new(),
        })
    }

    /// Adds a constraint until [`pop`](Self::pop) takes it back.
    ///
    /// # Errors
    ///
    /// As for [`new`](Self::new). The constraint is not added then.
    pub fn push(&mut self, constraint: impl FnOnce(&T::Parameters) -> Term<Bool>) -> Result<()> {
        let constraint = constraint(&self.parameters);
        self.declarations.layout.borrow_mut().take_error()?;
        self.solver.get_mut().push();
        let checkpoint = self.extend_space(&constraint);
        match self.constrain(constraint, &checkpoint) {
            Ok(sampler) => {
                let outer = std::mem::replace(&mut self.sampler, sampler);
                self.suspended.push((checkpoint, outer));
                Ok(())
            }
            Err(error) => {
                self.restore(checkpoint);
                Err(error)
            }
        }
    }

    /// Gives the space a coordinate for each parameter that the constraint is the first to mention.
    fn extend_space(&mut self, constraint: &Term<Bool>) -> Checkpoint {
        let mut layout = self.declarations.layout.borrow_mut();
        layout.sample_variables_of(constraint);
        if layout.sampled_count() == self.space.coordinates.len() {
            return Checkpoint::Mark(self.space.mark());
        }
        let larger = self
            .space
            .with_coordinates(layout.coordinates(&self.declarations.grammar));
        Checkpoint::Space(Box::new(std::mem::replace(&mut self.space, larger)))
    }

    fn constrain(&mut self, constraint: Term<Bool>, checkpoint: &Checkpoint) -> Result<Sampler> {
        let solver = self.solver.get_mut();
        let mut budget = None;
        if let Checkpoint::Space(smaller) = checkpoint {
            self.space
                .assert_bounds(smaller.coordinates.len(), solver)?;
            budget = trees_fit(
                &self.declarations.grammar,
                &self.declarations.layout.borrow(),
            );
        }
        for constraint in budget.into_iter().chain([constraint]) {
            self.space.constrain(&constraint);
            solver.assert(constraint)?;
        }
        Sampler::new(&self.space, solver, &mut self.random)
    }

    /// Takes back the latest constraint that was added, and says whether there was one.
    ///
    /// The constraint given to [`new`](Self::new) stays.
    pub fn pop(&mut self) -> bool {
        let Some((checkpoint, outer)) = self.suspended.pop() else {
            return false;
        };
        self.sampler = outer;
        self.restore(checkpoint);
        true
    }

    fn restore(&mut self, checkpoint: Checkpoint) {
        match checkpoint {
            Checkpoint::Mark(mark) => self.space.restore(mark),
            Checkpoint::Space(smaller) => self.space = *smaller,
        }
        let mut layout = self.declarations.layout.borrow_mut();
        layout.stop_sampling_from(self.space.coordinates.len());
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

    /// Limits the time of each later check by Z3. `None` lifts the limit.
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
        let Declarations { grammar, layout } = &*self.declarations;
        draw(
            grammar,
            &layout.borrow(),
            point,
            &mut self.random,
            &mut self.bytes,
        )?;
        T::read(&mut Reader::new(&self.bytes))
    }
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
            .field("parameters", &self.space.coordinates.len())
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

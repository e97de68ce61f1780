//! Samples the models of any solver.

mod axes;
mod text;
mod variables;

use std::collections::VecDeque;
use std::fmt;

use z3_dsl::prelude::*;
use z3_dsl::{Error, Result, Scope};

use crate::Random;
use crate::sampler::{Axis, Sampler, Space};
use axes::Axes;
use text::Text;
pub use variables::Variables;

/// Where Z3 chooses a value, it is asked for one that differs from this many earlier ones.
const REMEMBERED: usize = 16;

/// Gives [`Solver`] the method [`samples`](Self::samples).
pub trait Sample: sealed::Sealed {
    /// An endless iterator of models, in which `variables` are spread over all that they can be.
    ///
    /// The solver is as before once the iterator is dropped.
    ///
    /// ```
    /// use z3_dsl::prelude::*;
    /// use z3_dsl_generate::Sample;
    ///
    /// declare!(x: Int, y: Int);
    /// let mut solver = Solver::new();
    /// solver.assert(smt!(0 <= x <= y && x + y == 1000))?;
    /// for model in solver.samples(7, &[&x, &y])?.take(10) {
    ///     assert!(model?.get::<i64>(&x)? <= 500);
    /// }
    /// # Ok::<(), z3_dsl::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Unsatisfiable`] if there is no model, or as for [`Solver::solve`].
    fn samples<V: Variables + ?Sized>(&mut self, seed: u64, variables: &V) -> Result<Samples<'_>>;
}

mod sealed {
    pub trait Sealed {}

    impl Sealed for z3_dsl::Solver {}
}

impl Sample for Solver {
    fn samples<V: Variables + ?Sized>(&mut self, seed: u64, variables: &V) -> Result<Samples<'_>> {
        let mut axes = Axes::default();
        variables.add_to(&mut axes)?;
        Samples::new(self.scope(), axes, Random::new(seed))
    }
}

/// The iterator from [`Sample::samples`]. An item is an error if Z3 cannot decide something.
#[must_use = "iterators are lazy"]
pub struct Samples<'a> {
    scope: Scope<'a>,
    space: Space,
    sampler: Sampler,
    random: Random,
    undetermined: Vec<Undetermined>,
}

/// A term whose value the coordinates do not determine.
struct Undetermined {
    term: DynTerm,
    latest: VecDeque<DynTerm>,
    text: Option<Text>,
}

impl<'a> Samples<'a> {
    fn new(mut scope: Scope<'a>, axes: Axes, mut random: Random) -> Result<Self> {
        let (coordinates, undetermined) = axes.measure(&mut scope)?;
        let assertions = scope.assertions();
        let undetermined = undetermined.into_iter().map(|term| {
            let text = term.cast::<Str>().ok().and_then(|text| {
                let wanted = DynTerm::from(smt!(text.len()));
                let is_length =
                    |axis: &Axis| matches!(axis, Axis::Int(x) if DynTerm::from(x) == wanted);
                let length = coordinates.iter().find(|x| is_length(&x.axis))?;
                Some(Text::new(text, length.bounds.1, &assertions))
            });
            Undetermined {
                term,
                latest: VecDeque::new(),
                text,
            }
        });
        let undetermined = undetermined.collect();
        let mut space = Space::new(coordinates, false);
        for assertion in &assertions {
            space.constrain(assertion);
        }
        Ok(Self {
            sampler: Sampler::new(&space, &mut scope, &mut random)?,
            scope,
            space,
            random,
            undetermined,
        })
    }

    fn sample(&mut self) -> Result<Model> {
        let point = self
            .sampler
            .next(&self.space, &mut self.scope, &mut self.random)?;
        let mut pinned = self.scope.scope();
        for (x, &value) in self.space.coordinates.iter().zip(point) {
            pinned.assert(x.axis.within(value, value))?;
        }
        let mut model = pinned.solve()?.ok_or(Error::Unsatisfiable)?;
        for Undetermined { term, latest, text } in &self.undetermined {
            if let Some(text) = text
                && text.replace(&mut pinned, &mut model, &mut self.random)?
            {
                continue;
            }
            let is_old = |value| DynTerm::apply("=", [term, value])?.cast::<Bool>();
            let is_old = latest.iter().map(is_old).collect::<Result<Vec<_>>>()?;
            pinned.push();
            pinned.assert(smt!(!or(..is_old)))?;
            match pinned.check()? {
                Status::Sat => model = pinned.model()?,
                Status::Unsat | Status::Unknown(_) => pinned.pop(1)?,
            }
            if let Some(text) = text {
                text.mutate(&mut pinned, &mut model, &mut self.random)?;
            }
        }
        for Undetermined { term, latest, .. } in &mut self.undetermined {
            latest.truncate(REMEMBERED - 1);
            latest.push_front(model.get(&*term)?);
        }
        Ok(model)
    }
}

impl Iterator for Samples<'_> {
    type Item = Result<Model>;

    fn next(&mut self) -> Option<Result<Model>> {
        Some(self.sample())
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (usize::MAX, None)
    }
}

impl fmt::Debug for Samples<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Samples").finish_non_exhaustive()
    }
}

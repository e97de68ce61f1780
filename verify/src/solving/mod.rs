//! Asking the solver for an input, within the limits of a proof.

pub(crate) mod integers;

use std::time::{Duration, Instant};

use integers::Translation;
use z3_dsl::{DynTerm, Error, Model, Reason, Result, Solver, SortKind};

use crate::scalar::{Truth, apply, apply_indexed};

/// A few tenths of a second, in Z3's units of work.
pub(crate) const SHORT_WORK: u32 = 1_000_000;
/// What bit-vectors get before integers are tried.
const FIRST_WORK: u32 = SHORT_WORK / 20;
/// The turns after that: whether each is on integers, and by what it divides the time that is left.
const TURNS: [(bool, u32); 4] = [(true, 30), (false, 8), (true, 4), (false, 1)];

#[derive(Clone, Copy)]
pub(crate) struct Limits {
    pub(crate) unroll: u32,
    /// A lower limit, for a first look for shallow counterexamples.
    pub(crate) preview: Option<u32>,
    pub(crate) steps: u64,
    pub(crate) deadline: Instant,
    /// A run on plain inputs has no solver.
    pub(crate) solver: Option<fn() -> Result<Solver>>,
    /// What the solver may spend on a question whose answer is not needed.
    pub(crate) work: Option<u32>,
}

impl Limits {
    pub(crate) fn with_work_limit(self) -> Self {
        Self {
            work: Some(SHORT_WORK / 4),
            ..self
        }
    }

    pub(crate) fn time_left(&self) -> Result<Duration> {
        let left = self.deadline.checked_duration_since(Instant::now());
        left.ok_or(Error::Unknown(Reason::Timeout))
    }

    /// An input that meets the condition.
    pub(crate) fn find(&self, condition: &Truth) -> Result<Option<Model>> {
        if condition.is_false() {
            return Ok(None);
        }
        let formula = [condition.term()];
        let translation = self.work.is_none().then(|| Translation::of(&formula[0]));
        let Some(translation) = translation
            .flatten()
            .filter(|translation| translation.has_products)
        else {
            return self.solve(&formula, 1);
        };
        let mut answer = Self {
            work: Some(FIRST_WORK),
            ..*self
        }
        .solve(&formula, 30);
        for (is_on_integers, share) in TURNS {
            answer = match answer {
                Err(Error::Unknown(_)) if is_on_integers => {
                    self.find_on_integers(&translation, &formula[0], share)
                }
                Err(Error::Unknown(_)) => self.solve(&formula, share),
                decided => return decided,
            };
        }
        answer
    }

    fn find_on_integers(
        &self,
        translation: &Translation,
        formula: &DynTerm,
        share: u32,
    ) -> Result<Option<Model>> {
        let mut solver = self.solver(share)?;
        if !translation.is_nonlinear {
            // Z3's older simplex solver is many times as quick on quotients by constants.
            solver.set_param("arith.solver", 2)?;
        }
        let Some(model) = ask(solver, &translation.assertions)? else {
            return Ok(None);
        };
        let mut assertions = vec![formula.clone()];
        for (original, translated) in &translation.variables {
            let mut value = model.get(translated)?;
            if let SortKind::BitVec(width) = original.sort().kind() {
                value = apply_indexed("int_to_bv", &[width], [&value]).simplify();
            }
            assertions.push(apply("=", [original, &value]));
        }
        let is_wrong = || {
            Error::Unknown(Reason::Incomplete(
                "a model on integers does not fit the bit-vectors".to_owned(),
            ))
        };
        self.solve(&assertions, 1)?.ok_or_else(is_wrong).map(Some)
    }

    fn solve(&self, assertions: &[DynTerm], share: u32) -> Result<Option<Model>> {
        ask(self.solver(share)?, assertions)
    }

    fn solver(&self, share: u32) -> Result<Solver> {
        let mut solver = self
            .solver
            .map_or_else(|| Ok(Solver::new()), |make| make())?;
        solver.set_timeout(self.time_left()? / share)?;
        if self.work.is_some() {
            solver.set_resource_limit(self.work)?;
        }
        Ok(solver)
    }
}

fn ask(mut solver: Solver, assertions: &[DynTerm]) -> Result<Option<Model>> {
    for assertion in assertions {
        solver.assert(assertion.cast::<z3_dsl::Bool>()?)?;
    }
    solver.solve()
}

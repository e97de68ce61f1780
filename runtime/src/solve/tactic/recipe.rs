//! How to make a tactic or a probe, as steps in postfix order.
//!
//! Z3's tactics have state, and setting a parameter on one affects every combinator that shares it.
//! Each use therefore builds new objects from the recipe.

use crate::error::{Error, Result};
use crate::ffi::params::RawParams;
use crate::ffi::solver::{RawProbe, RawTactic};
use crate::solve::params::Param;

/// Z3 runs and frees combinators recursively, so deeper nesting could overflow the stack.
const MAX_DEPTH: usize = 200;

#[derive(Clone, Debug)]
pub(super) enum Step {
    Tactic(String),
    Then,
    OrElse,
    Cond,
    Repeat(u32),
    TryFor(u32),
    With(Param),
    Probe(String),
    Constant(f64),
    AtMost,
    And,
    Or,
    Not,
}

#[derive(Clone, Debug)]
pub(super) struct Recipe {
    steps: Vec<Step>,
    depth: usize,
}

impl Recipe {
    pub(super) fn leaf(step: Step) -> Self {
        Self {
            steps: vec![step],
            depth: 0,
        }
    }

    /// The recipe that applies `step` to this recipe and to `others`.
    pub(super) fn combine<const N: usize>(mut self, others: [Self; N], step: Step) -> Self {
        for other in others {
            self.steps.extend(other.steps);
            self.depth = self.depth.max(other.depth);
        }
        self.steps.push(step);
        self.depth += 1;
        self
    }

    /// Builds Z3's tactic. The recipe must describe a tactic, not a probe.
    pub(super) fn make(&self) -> Result<RawTactic> {
        if self.depth > MAX_DEPTH {
            return Err(Error::Unsupported(format!(
                "the tactic nests {} combinators, and the limit is {MAX_DEPTH}",
                self.depth
            )));
        }
        let mut made = Made::default();
        self.steps.iter().try_for_each(|step| made.follow(step))?;
        let [tactic] = take(&mut made.tactics);
        Ok(tactic)
    }
}

#[derive(Default)]
struct Made {
    tactics: Vec<RawTactic>,
    probes: Vec<RawProbe>,
}

impl Made {
    fn follow(&mut self, step: &Step) -> Result<()> {
        let Self { tactics, probes } = self;
        match step {
            Step::Tactic(name) => replace(tactics, |[]| RawTactic::named(name)),
            Step::Then => replace(tactics, |[a, b]| RawTactic::then(&a, &b)),
            Step::OrElse => replace(tactics, |[a, b]| RawTactic::or_else(&a, &b)),
            Step::Cond => {
                let [probe] = take(probes);
                replace(tactics, |[a, b]| RawTactic::cond(&probe, &a, &b))
            }
            Step::Repeat(most) => replace(tactics, |[a]| RawTactic::repeat(&a, *most)),
            Step::TryFor(time) => replace(tactics, |[a]| RawTactic::try_for(&a, *time)),
            Step::With(param) => {
                let mut params = RawParams::new()?;
                params.set(&param.name, param.value)?;
                replace(tactics, |[a]| RawTactic::using(&a, &params))
            }
            Step::Probe(name) => replace(probes, |[]| RawProbe::named(name)),
            Step::Constant(value) => replace(probes, |[]| RawProbe::constant(*value)),
            Step::AtMost => replace(probes, |[a, b]| RawProbe::at_most(&a, &b)),
            Step::And => replace(probes, |[a, b]| RawProbe::and(&a, &b)),
            Step::Or => replace(probes, |[a, b]| RawProbe::or(&a, &b)),
            Step::Not => replace(probes, |[a]| RawProbe::not(&a)),
        }
    }
}

fn take<T, const N: usize>(stack: &mut Vec<T>) -> [T; N] {
    let mut parts = stack.drain(stack.len() - N..);
    std::array::from_fn(|_| parts.next().expect("there are N parts"))
}

fn replace<T, const N: usize>(
    stack: &mut Vec<T>,
    combine: impl FnOnce([T; N]) -> Result<T>,
) -> Result<()> {
    let combined = combine(take(stack))?;
    stack.push(combined);
    Ok(())
}

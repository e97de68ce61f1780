//! Deciding a conjunction of word equations, disequations and arithmetic.

mod align;
mod children;
mod count;
mod cut;
mod facts;
mod fill;
mod lengths;
mod linear;
mod portfolio;
mod prepare;
mod search;
mod simplify;
mod solution;
mod split;
mod state;
#[cfg(test)]
mod tests;
mod word;

use z3_dsl::{Bool, Term};

use crate::run::{Run, Stop};
use linear::Linear;
use portfolio::Portfolio;
use state::State;

pub(crate) use lengths::length_of;
pub(crate) use solution::{Outcome, Solution};
pub(crate) use word::{Pair, Token, Var, Word};

#[derive(Default)]
pub(crate) struct Conjunction {
    pub(crate) equations: Vec<Pair>,
    pub(crate) disequations: Vec<Pair>,
    /// Formulas over integers and Booleans.
    pub(crate) arithmetic: Vec<Term<Bool>>,
    /// The variables whose [`length_of`] the arithmetic mentions.
    pub(crate) measured: Vec<Var>,
}

impl Conjunction {
    /// Searches for at most `rounds` rounds, each of which does twice the work of the last.
    pub(crate) fn solve(self, rounds: u32, run: &mut Run) -> Result<Outcome, Stop> {
        let measured = self.measured.iter();
        let mut state = State {
            equations: self.equations,
            disequations: self.disequations,
            observed: measured.map(|&var| (var, Linear::length(var))).collect(),
            ..State::default()
        };
        let vars = state.vars();
        state.unused = vars.last().map_or(0, |last| last + 1);
        let mut outcome = prepare::prepare(&mut state, &self.arithmetic, run)?;
        if let Outcome::Open = outcome {
            outcome = solve_parts(prepare::parts(&state, &self.arithmetic), rounds, run)?;
        }
        if let Outcome::Solved(solution) = &mut outcome {
            solution.undo(&state.steps)?;
            solution.strings.retain(|var, _| vars.contains(var));
        }
        Ok(outcome)
    }
}

/// The parts take turns, so that a hard one does not hide one that is easy to refute.
fn solve_parts(mut parts: Vec<Portfolio>, rounds: u32, run: &mut Run) -> Result<Outcome, Stop> {
    let mut whole = Solution::default();
    for round in 0..rounds {
        for mut part in std::mem::take(&mut parts) {
            match part.play(round, run)? {
                Outcome::Refuted => return Ok(Outcome::Refuted),
                Outcome::Open => parts.push(part),
                Outcome::Solved(solution) => {
                    whole.strings.extend(solution.strings);
                    if part.has_arithmetic() {
                        whole.model = solution.model;
                    }
                }
            }
        }
        if parts.is_empty() {
            return Ok(Outcome::Solved(whole));
        }
    }
    Ok(Outcome::Open)
}

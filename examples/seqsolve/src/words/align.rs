//! Searching the lengths alone: Z3 proposes them, and each clash of letters becomes a clause.

use z3_dsl::prelude::*;

use super::fill::{Filling, Hop, Place, fill};
use super::lengths::{Lengths, Numbers};
use super::linear::{Linear, Unknown, wide};
use super::solution::{Outcome, Solution};
use super::state::State;
use super::word::{Pair, Token, length};
use crate::run::{Feasibility, Run, Stop};

/// The clause for a longer path would rule out little more than the present lengths.
const MAX_EXPLAINED_HOPS: usize = 24;

/// The search over lengths for one state, which must have no powers.
pub(super) struct Aligner {
    state: State,
    lengths: Lengths,
    /// The sum of all lengths, and the bound that makes Z3 try short solutions first.
    total: Linear,
    bound: Option<i128>,
    slack: i128,
    /// Whether every clause follows from the state, so that running out of lengths refutes it.
    exact: bool,
}

impl Aligner {
    pub(super) fn new(state: State, lengths: Lengths) -> Self {
        let unknowns = state.word_unknowns().into_iter();
        Self {
            total: Linear::new(unknowns.map(|unknown| (unknown, 1)).collect(), 0),
            state,
            lengths,
            bound: None,
            slack: 4,
            exact: true,
        }
    }

    /// Tries up to `attempts` sets of lengths.
    pub(super) fn advance(&mut self, attempts: u64, run: &mut Run) -> Result<Outcome, Stop> {
        for _ in 0..attempts {
            let answer = match self.bound {
                Some(bound) => {
                    let total = self.lengths.term(&self.total)?;
                    self.lengths.check_with(&smt!(total <= bound), run)?
                }
                None => self.lengths.check(run)?,
            };
            let model = match answer {
                Feasibility::Feasible(model) => model,
                Feasibility::Infeasible if self.bound.take().is_some() => continue,
                Feasibility::Infeasible if self.exact => return Ok(Outcome::Refuted),
                Feasibility::Infeasible | Feasibility::Undecided => break,
            };
            let Some(numbers) = self.lengths.numbers(&model, &self.state)? else {
                break;
            };
            if self.bound.is_none() {
                self.slack = self.slack.saturating_mul(2).min(1 << 32);
                self.bound = Some(numbers.evaluate(&self.total) + self.slack);
            }
            let conditions = match fill(&self.state, &numbers, run)? {
                Filling::Solved(strings) => {
                    return Ok(Outcome::Solved(Solution::new(strings, model)));
                }
                Filling::Clash(path) => self.conditions_of_clash(&path, &numbers),
                Filling::SameSides(_) => {
                    self.exact = false;
                    same_lengths(self.state.pairs(), &numbers)
                }
                Filling::TooLarge => break,
            };
            let conditions = conditions.iter().map(|linear| self.lengths.term(linear));
            let conditions = conditions.collect::<Result<Vec<_>, _>>()?;
            self.lengths.assert(&smt!(or(for condition in &conditions {
                condition < 0
            })))?;
            run.statistics.lemmas += 1;
        }
        Ok(Outcome::Open)
    }

    fn side(&self, place: Place) -> &[Token] {
        &self.state.equations[place.equation].sides[place.side]
    }

    /// Expressions that are at least zero now. Whenever they all are, the same path joins two
    /// different letters.
    fn conditions_of_clash(&self, path: &[Hop], numbers: &Numbers) -> Vec<Linear> {
        if path.len() > MAX_EXPLAINED_HOPS {
            let mut equations: Vec<_> = path.iter().map(|hop| hop.from.equation).collect();
            equations.sort_unstable();
            equations.dedup();
            let pairs = equations.iter().map(|&index| &self.state.equations[index]);
            return same_lengths(pairs, numbers);
        }
        let start = |place: Place| length(&self.side(place)[..place.index]);
        let source = &self.side(path[0].from)[path[0].from.index];
        let differs = |token: &&Token| token.letter().is_some() && *token != source;
        let mut conditions: Vec<Linear> = Vec::new();
        let mut offset = Linear::default();
        for hop in path {
            offset = &(&offset + &start(hop.from)) - &start(hop.to);
            let (before, onwards) = self.side(hop.to).split_at(hop.to.index);
            let (first, end) = match onwards[0].var() {
                Some(var) => (0, Linear::length(var)),
                // The clause also covers neighbouring letters that differ from the source too.
                None => (
                    -wide(before.iter().rev().take_while(differs).count()),
                    Linear::number(wide(onwards.iter().take_while(differs).count())),
                ),
            };
            for condition in [offset.plus(-first), (&end - &offset).plus(-1)] {
                let parallel = |old: &&mut Linear| old.terms() == condition.terms();
                match conditions.iter_mut().find(parallel) {
                    Some(old) => old.constant = old.constant.min(condition.constant),
                    None => conditions.push(condition),
                }
            }
        }
        conditions.retain(|condition| !condition.is_never_negative());
        conditions
    }
}

/// Expressions that are all at least zero just where the variables have their present lengths.
fn same_lengths<'a>(pairs: impl Iterator<Item = &'a Pair>, numbers: &Numbers) -> Vec<Linear> {
    let mut vars: Vec<_> = pairs.flat_map(Pair::vars).collect();
    vars.sort_unstable();
    vars.dedup();
    let change = |var| Linear::length(var).plus(-numbers.get(Unknown::Length(var)));
    let changes = vars.into_iter().map(change);
    changes.flat_map(|change| [-&change, change]).collect()
}

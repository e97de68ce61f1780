//! What is done once, before any case split.

use z3_dsl::prelude::*;

use super::cut::Cut;
use super::fill::{Filling, fill};
use super::lengths::{Lengths, Numbers, unless_too_large};
use super::linear::Unknown;
use super::portfolio::Portfolio;
use super::solution::{Outcome, Solution};
use super::state::{Failure, State};
use super::word::Pair;
use crate::groups::connected;
use crate::run::{Feasibility, Run, Stop};

/// Bounds on the work of finding cuts with Z3. What they leave is left to the search.
const MAX_PASSES: usize = 32;
const MAX_COUNTEREXAMPLES: usize = 12;
const MAX_CUTS_PER_EQUATION: usize = 16;

/// Simplifies, tries the first lengths that Z3 finds, and cuts equations where Z3 proves it right.
pub(super) fn prepare(
    state: &mut State,
    arithmetic: &[Term<Bool>],
    run: &mut Run,
) -> Result<Outcome, Stop> {
    for pass in 0.. {
        match state.simplify(run) {
            Ok(()) => {}
            Err(Failure::Conflict) => return Ok(Outcome::Refuted),
            Err(Failure::Stop(stop)) => return Err(stop),
        }
        if arithmetic.is_empty() && state.vars().is_empty() {
            return Ok(Outcome::Solved(Solution::default()));
        }
        let mut lengths = Lengths::new(state, arithmetic, &[])?;
        let model = match lengths.check(run)? {
            Feasibility::Feasible(model) => lengths.shorten(model, state, run)?,
            Feasibility::Infeasible => return Ok(Outcome::Refuted),
            Feasibility::Undecided => break,
        };
        let Some(numbers) = lengths.numbers(&model, state)? else {
            break;
        };
        if let Filling::Solved(strings) = fill(state, &numbers, run)? {
            let mut solution = Solution::new(strings, model);
            return Ok(match unless_too_large(solution.complete(state))? {
                Some(()) => Outcome::Solved(solution),
                None => Outcome::Open,
            });
        }
        if pass == MAX_PASSES || !cut_where_proved(state, &mut lengths, &numbers, run)? {
            break;
        }
    }
    Ok(Outcome::Open)
}

/// Starts from the cuts that fit one model, and drops those that further models contradict.
fn cut_where_proved(
    state: &mut State,
    lengths: &mut Lengths,
    numbers: &Numbers,
    run: &mut Run,
) -> Result<bool, Stop> {
    let mut cuts = Vec::new();
    for (index, pair) in state.equations.iter().enumerate() {
        let fitting = Cut::candidates(pair, |unknown| numbers.get(unknown));
        let fitting = fitting.into_iter().take(MAX_CUTS_PER_EQUATION);
        cuts.extend(fitting.map(|cut| (index, cut, cut.gap(pair))));
    }
    for _ in 0..MAX_COUNTEREXAMPLES {
        if cuts.is_empty() {
            break;
        }
        let gaps = cuts.iter().map(|cut| lengths.term(&cut.2));
        let gaps = gaps.collect::<Result<Vec<_>, _>>()?;
        let some_cut_is_wrong = smt!(or(for gap in &gaps {
            gap != 0
        }));
        match lengths.check_with(&some_cut_is_wrong, run)? {
            Feasibility::Infeasible => {
                // From the back, so that the places of the other cuts stay as they are.
                for (index, cut, _) in cuts.into_iter().rev() {
                    let rest = cut.apply(&mut state.equations[index]);
                    state.equations.push(rest);
                }
                return Ok(true);
            }
            Feasibility::Feasible(model) => match lengths.numbers(&model, state)? {
                Some(numbers) => cuts.retain(|cut| numbers.evaluate(&cut.2) == 0),
                None => break,
            },
            Feasibility::Undecided => break,
        }
    }
    Ok(false)
}

/// Divides a state into parts without common variables. One of them gets all the arithmetic.
pub(super) fn parts<'a>(state: &State, arithmetic: &'a [Term<Bool>]) -> Vec<Portfolio<'a>> {
    let observed = state.observed.iter().flat_map(|entry| entry.1.unknowns());
    let of_pair = |pair: &Pair| pair.vars().map(Unknown::Length).collect();
    let mut items: Vec<Vec<Unknown>> = vec![observed.collect()];
    items.extend(state.pairs().map(of_pair));
    items.extend(state.facts.iter().map(|fact| fact.unknowns().collect()));
    let facts: Vec<_> = state.facts.iter().collect();
    let first_disequation = 1 + state.equations.len();
    let first_fact = first_disequation + state.disequations.len();
    let mut parts = Vec::new();
    for group in connected(items) {
        let has_arithmetic = group[0] == 0;
        if has_arithmetic && arithmetic.is_empty() {
            continue;
        }
        let from = |first: usize| {
            group
                .iter()
                .filter_map(move |index| index.checked_sub(first))
        };
        let pick = |pairs: &[Pair], first| {
            from(first)
                .map_while(|index| pairs.get(index).cloned())
                .collect()
        };
        let mut part = State {
            equations: pick(&state.equations, 1),
            disequations: pick(&state.disequations, first_disequation),
            facts: from(first_fact).map(|index| facts[index].clone()).collect(),
            unused: state.unused,
            ..State::default()
        };
        if has_arithmetic {
            part.observed.clone_from(&state.observed);
        }
        parts.push(Portfolio::new(
            part,
            if has_arithmetic { arithmetic } else { &[] },
        ));
    }
    parts
}

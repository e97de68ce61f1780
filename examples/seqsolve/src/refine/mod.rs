//! Deciding assertions with any of the operators, by refining an abstraction.
//!
//! Z3 proposes truth values, lengths, positions and a few letters: a candidate. The procedures
//! here try to complete it to strings. Where one fails, it gives Z3 a lemma that the candidate
//! breaks, and Z3 proposes another.

mod abstraction;
mod candidate;
mod cells;
mod complete;
mod definitions;
mod equations;
mod functions;
mod languages;
mod memberships;
mod numerals;
mod occurrences;
mod paths;
mod propagation;
mod unrolling;

use z3_dsl::{BigInt, Model};

use crate::graph::{Graph, Id, Op};
use crate::run::{Decision, Feasibility, Run, Stop};
use abstraction::Abstraction;
use candidate::Candidate;
use complete::complete;

/// The length that strings are first asked to stay within. It doubles when they cannot.
const FIRST_LENGTH_BOUND: u32 = 16;

/// Variables with their values. Any other variable can have any value.
type Solution = Vec<(Id, Id)>;

struct Search<'a> {
    graph: &'a mut Graph,
    abstraction: Abstraction,
    length_bound: BigInt,
    /// Whether Z3 has gone past the bound, so that it must be assumed.
    assumes_bound: bool,
}

pub(crate) fn solve(
    graph: &mut Graph,
    assertions: &[Id],
    run: &mut Run,
) -> Result<Decision<Solution>, Stop> {
    if assertions.is_empty() {
        return Ok(Decision::Sat(Vec::new()));
    }
    let mut abstraction = Abstraction::default();
    abstraction.has_memberships = graph
        .descendants(assertions)
        .iter()
        .any(|&id| *graph.op(id) == Op::Member);
    for &assertion in assertions {
        abstraction.assert(graph, assertion)?;
    }
    let mut search = Search {
        graph,
        abstraction,
        length_bound: FIRST_LENGTH_BOUND.into(),
        assumes_bound: false,
    };
    let (mut schedule, mut hint) = (equations::Schedule::default(), None);
    for round in 1.. {
        let model = match search.propose(hint, run)? {
            Feasibility::Feasible(model) => model,
            Feasibility::Infeasible => return Ok(Decision::Unsat),
            Feasibility::Undecided => break,
        };
        run.statistics.assignments += 1;
        let mut candidate = Candidate::new(search.graph, &mut search.abstraction, model);
        candidate.mark_relevant(assertions)?;
        run.statistics.fills += 1;
        if let Some(values) = complete(&mut candidate, assertions, round)? {
            return Ok(Decision::Sat(values));
        }
        hint = schedule.consult(&mut candidate, run)?;
        let known = run.statistics.lemmas;
        for lemma in candidate.lemmas {
            run.statistics.lemmas += u64::from(search.abstraction.learn(search.graph, lemma)?);
        }
        if run.statistics.lemmas == known {
            break;
        }
    }
    Ok(Decision::Open)
}

impl Search<'_> {
    /// Prefers the hint, and then short strings, so that the search does not run past every solution.
    fn propose(&mut self, hint: Option<Id>, run: &mut Run) -> Result<Feasibility, Stop> {
        if let Some(hint) = hint
            && let answer @ Feasibility::Feasible(_) =
                self.abstraction.check(self.graph, &[hint], run)?
        {
            return Ok(answer);
        }
        if self.assumes_bound
            && let Some(model) = self.propose_within_bound(run)?
        {
            return Ok(Feasibility::Feasible(model));
        }
        let model = match self.abstraction.check(self.graph, &[], run)? {
            Feasibility::Feasible(model) => model,
            other => return Ok(other),
        };
        let mut longest = BigInt::ZERO;
        for &length in &self.abstraction.lengths {
            longest = longest.max(model.get(self.abstraction.number(length))?);
        }
        while longest > self.length_bound {
            if let Some(model) = self.propose_within_bound(run)? {
                return Ok(Feasibility::Feasible(model));
            }
        }
        Ok(Feasibility::Feasible(model))
    }

    /// Doubles the bound if there is no model within it.
    fn propose_within_bound(&mut self, run: &mut Run) -> Result<Option<Model>, Stop> {
        let bound = self.graph.number(self.length_bound.clone());
        let bounds: Vec<_> = self
            .abstraction
            .lengths
            .iter()
            .map(|&length| self.graph.at_most(length, bound))
            .collect();
        let assumption = self.graph.and(&bounds);
        let answer = self.abstraction.check(self.graph, &[assumption], run)?;
        self.assumes_bound = matches!(answer, Feasibility::Feasible(_));
        if let Feasibility::Feasible(model) = answer {
            return Ok(Some(model));
        }
        self.length_bound *= 2;
        Ok(None)
    }
}

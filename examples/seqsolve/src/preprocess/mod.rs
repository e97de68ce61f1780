//! What is done before Z3 is asked. Many problems end here.

mod eliminate;
mod lone_strings;
mod regex_constants;

use crate::graph::{Graph, Id, Op, Substitution};
use crate::run::Stop;
pub(crate) use regex_constants::RegexConstants;

/// Each pass can expose more definitions, but the last ones seldom repay a pass.
const MAX_PASSES: usize = 16;

pub(crate) struct Problem {
    /// The graph assumes these as facts.
    pub(crate) conjuncts: Vec<Id>,
    /// The variables that are gone from the conjuncts, each with the term that gives its value.
    pub(crate) eliminated: Vec<(Id, Id)>,
}

/// An equisatisfiable problem, or `None` if the assertions are refuted.
pub(crate) fn preprocess(graph: &mut Graph, assertions: &[Id]) -> Result<Option<Problem>, Stop> {
    let (mut conjuncts, mut eliminated) = (graph.conjuncts(assertions), Vec::new());
    let mut is_simplified = false;
    for _ in 0..MAX_PASSES {
        let definitions = eliminate::take_definitions(graph, &mut conjuncts)?;
        if definitions.is_empty() && is_simplified {
            break;
        }
        // A substitution changes which conjuncts are shallow, so another pass can gain from it.
        is_simplified = definitions.is_empty();
        eliminated.extend_from_slice(&definitions);
        conjuncts = simplify(graph, conjuncts, definitions.into_iter().collect())?;
        if conjuncts.contains(&Id::FALSE) {
            return Ok(None);
        }
    }
    let mut problem = Problem {
        conjuncts,
        eliminated,
    };
    Ok(lone_strings::solve(graph, &mut problem)?.then_some(problem))
}

/// Rewrites each conjunct with the shallower ones as facts.
fn simplify(
    graph: &mut Graph,
    mut conjuncts: Vec<Id>,
    mut substitution: Substitution,
) -> Result<Vec<Id>, Stop> {
    graph.forget_facts();
    conjuncts.sort_by_key(|&conjunct| graph.depth(graph.literal(conjunct).0));
    let mut simplified = Vec::new();
    for conjunct in conjuncts {
        let rebuilt = graph.rebuild(conjunct, &mut substitution)?;
        if rebuilt == Id::FALSE {
            return Ok(vec![rebuilt]);
        }
        for fact in graph.conjuncts(&[rebuilt]) {
            graph.assume(fact);
            simplified.push(fact);
        }
    }
    Ok(simplified)
}

fn is_variable(graph: &Graph, id: Id) -> bool {
    matches!(graph.op(id), Op::Variable(..))
}

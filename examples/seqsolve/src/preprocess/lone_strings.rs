//! Solving, by automata alone, each string variable that has only regular constraints.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Problem, is_variable};
use crate::automata::Language;
use crate::graph::{Graph, Id};
use crate::run::Stop;

/// After this much work on one variable, its Boolean structure is left for Z3 to split.
const MAX_STEPS: u64 = 1 << 20;

/// Eliminates such variables, and returns false if one has no value.
pub(super) fn solve(graph: &mut Graph, problem: &mut Problem) -> Result<bool, Stop> {
    // A fact must not help to build the language that is to replace it.
    graph.forget_facts();
    let (mut known, mut others) = (FxHashMap::default(), Vec::new());
    let mut constraints: FxHashMap<Id, Vec<(Id, Language)>> = FxHashMap::default();
    for &conjunct in &problem.conjuncts {
        // The bounds of a substring can mention other variables than the subject.
        match graph.as_membership(conjunct, &mut known)? {
            Some((string, language))
                if is_variable(graph, string) && has_one_variable(graph, conjunct) =>
            {
                constraints
                    .entry(string)
                    .or_default()
                    .push((conjunct, language));
            }
            _ => others.push(conjunct),
        }
    }
    for shared in graph.descendants(&others) {
        constraints.remove(&shared);
    }
    let mut solved = FxHashSet::default();
    for (variable, constraints) in constraints {
        let (conjuncts, languages): (Vec<_>, Vec<_>) = constraints.into_iter().unzip();
        let language = graph.automata.intersection(&languages);
        match graph
            .automata
            .attempt(MAX_STEPS, |automata| automata.example(language))?
        {
            Some(Some(text)) => {
                problem.eliminated.push((variable, graph.text(&text)));
                solved.extend(conjuncts);
            }
            Some(None) => return Ok(false),
            None => {}
        }
    }
    problem
        .conjuncts
        .retain(|conjunct| !solved.contains(conjunct));
    for &conjunct in &problem.conjuncts {
        graph.assume(conjunct);
    }
    Ok(true)
}

fn has_one_variable(graph: &Graph, conjunct: Id) -> bool {
    let nodes = graph.descendants(&[conjunct]).into_iter();
    nodes.filter(|&id| is_variable(graph, id)).count() == 1
}

//! The last resort for a regular constraint: its automaton as a formula over the string's letters.

use rustc_hash::{FxHashMap, FxHashSet};

use super::candidate::Candidate;
use super::languages::Class;
use crate::automata::Language;
use crate::graph::{Graph, Id};
use crate::run::Stop;

/// Tells Z3 the runs of the automata on strings up to the candidate's length.
pub(super) fn unroll(candidate: &mut Candidate, class: &Class) -> Result<(), Stop> {
    for constraint in class
        .constraints
        .iter()
        .filter(|constraint| constraint.is_membership)
    {
        let depth = candidate.length(constraint.string)?;
        let runs = runs(
            candidate.graph,
            constraint.string,
            constraint.language,
            depth,
        )?;
        candidate.learn(
            candidate.graph.literal(constraint.literal).0,
            vec![constraint.literal],
            runs,
        );
    }
    Ok(())
}

/// The condition that the first `depth` letters have a run, which accepts if the string ends there.
fn runs(graph: &mut Graph, string: Id, language: Language, depth: usize) -> Result<Id, Stop> {
    let mut layers = vec![vec![language]];
    for index in 0..depth {
        let mut next = FxHashSet::default();
        for &state in &layers[index] {
            next.extend(graph.automata.transitions(state)?.iter().map(|edge| edge.1));
        }
        graph.reserve(next.len())?;
        layers.push(next.into_iter().collect());
    }
    let (length, mut later) = (graph.length(string), FxHashMap::default());
    for (index, layer) in layers.into_iter().enumerate().rev() {
        let position = graph.number(index);
        let (goes_on, mut accepts) = (graph.less(position, length), FxHashMap::default());
        for state in layer {
            graph.check_limits()?;
            let mut ways = Vec::new();
            for (letters, next) in graph.automata.transitions(state)?.iter() {
                let step = [
                    graph.letter_is_in(string, position, letters),
                    later.get(next).copied().unwrap_or(Id::TRUE),
                ];
                ways.push(graph.and(&step));
            }
            let (steps, ends) = (graph.or(&ways), graph.automata.has_empty_string(state));
            accepts.insert(state, graph.ite(goes_on, steps, ends.into()));
        }
        later = accepts;
    }
    Ok(later[&language])
}

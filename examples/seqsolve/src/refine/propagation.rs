//! Propagating languages backwards, from a string to the strings that it is made of.

use super::candidate::Candidate;
use super::languages::{Bound, Class};
use super::memberships::OPTIONAL_STEPS;
use crate::automata::Language;
use crate::graph::{Graph, Id, Op};
use crate::run::Stop;

/// Passes the language of a class on to the operands of its strings.
pub(super) fn propagate(candidate: &mut Candidate, class: &Class) -> Result<(), Stop> {
    let Some(first) = class
        .constraints
        .iter()
        .max_by_key(|constraint| constraint.is_membership)
    else {
        return Ok(());
    };
    let subject = candidate.graph.literal(first.literal).0;
    let Bound { language, premises } = class.bound(candidate, &class.constraints)?;
    for &string in &class.strings {
        let graph = &mut *candidate.graph;
        let conclusion = match graph.preimage((string, language))? {
            Some((operand, language)) => graph.member_of(operand, language)?,
            None if *graph.op(string) == Op::Concat => split(graph, string, language)?,
            None if *graph.op(string) == Op::Ite => {
                let (condition, branch) = (graph.operand(string, 0), candidate.branch(string)?);
                let (condition, is_member) = (
                    candidate.literal(condition)?,
                    candidate.graph.member_of(branch, language)?,
                );
                candidate.graph.implies(&[condition], is_member)
            }
            None => continue,
        };
        candidate.learn(subject, premises.clone(), conclusion);
    }
    Ok(())
}

/// A case for each state that the automaton can be in after the first part of a concatenation.
fn split(graph: &mut Graph, string: Id, language: Language) -> Result<Id, Stop> {
    let parts = graph.operands(string);
    let (first, rest) = (parts[0], graph.concat(&parts[1..]));
    let (language, input) = (
        graph.automata.minimized(language)?,
        graph.assumed_language(first),
    );
    let Some(states) = graph.automata.attempt(OPTIONAL_STEPS, |automata| {
        automata.reached_by(language, input)
    })?
    else {
        return Ok(Id::TRUE);
    };
    let mut cases = Vec::new();
    for state in states {
        let possible = graph.assumed_language(rest);
        let possible = graph.automata.intersection(&[state, possible]);
        if !graph.automata.is_empty(possible)? {
            let leading = graph.automata.between(language, state);
            let halves = [
                graph.member_of(first, leading)?,
                graph.member_of(rest, state)?,
            ];
            cases.push(graph.and(&halves));
        }
    }
    Ok(graph.or(&cases))
}

//! The functions that have no finite definition, such as `str.replace_all`, and conditions on
//! regular expressions with variables. Each is evaluated on the candidate's strings.

use rustc_hash::FxHashMap;

use super::candidate::Candidate;
use super::cells::Cells;
use crate::automata::Language;
use crate::graph::{Graph, Id, Op, Substitution};
use crate::operator::AnySort;
use crate::run::Stop;

/// Says whether each has the value that the candidate gives it.
pub(super) fn check(candidate: &mut Candidate, cells: &mut Cells) -> Result<bool, Stop> {
    let mut all_hold = true;
    for id in candidate.relevant.clone() {
        let graph = &*candidate.graph;
        match graph.op(id) {
            Op::ReplaceAll | Op::ReplaceRegex | Op::ReplaceRegexAll | Op::SameLanguage => {}
            Op::Member if graph.as_language(graph.operand(id, 1)).is_none() => {}
            _ => continue,
        }
        let arguments = arguments(candidate, cells, id)?;
        let mut substitution: Substitution = arguments.iter().copied().collect();
        let actual = candidate.graph.evaluate(id, &mut substitution)?;
        if actual == literal_value(candidate, cells, id)? {
            continue;
        }
        all_hold = false;
        let unfolding = unfolded(candidate.graph, id)?;
        if !unfolding.is_some_and(|unfolding| candidate.learn(id, Vec::new(), unfolding))
            && candidate.lemmas.is_empty()
        {
            let graph = &mut *candidate.graph;
            let premises: Vec<_> = arguments
                .iter()
                .map(|&(argument, value)| graph.same(argument, value))
                .collect();
            let conclusion = graph.same(id, actual);
            // The premises are part of the conclusion, so that a candidate must really avoid them.
            let point = graph.implies(&premises, conclusion);
            candidate.learn(id, Vec::new(), point);
        }
    }
    Ok(all_hold)
}

/// Learns that a function gives equal results on equal arguments, where the candidate denies it.
pub(super) fn check_congruence(candidate: &mut Candidate, cells: &mut Cells) -> Result<(), Stop> {
    for op in [
        Op::ToInt,
        Op::ReplaceAll,
        Op::ReplaceRegex,
        Op::ReplaceRegexAll,
    ] {
        let mut by_arguments = FxHashMap::default();
        for id in candidate.relevant_with(&op) {
            let operands = candidate.graph.operands(id);
            let values = operands
                .iter()
                .map(|&operand| literal_value(candidate, cells, operand));
            let other = *by_arguments
                .entry(values.collect::<Result<Vec<_>, _>>()?)
                .or_insert(id);
            if literal_value(candidate, cells, id)? != literal_value(candidate, cells, other)? {
                let graph = &mut *candidate.graph;
                let pairs = std::iter::zip(operands.to_vec(), graph.operands(other).to_vec());
                let premises: Vec<_> = pairs.map(|(a, b)| graph.same(a, b)).collect();
                let conclusion = graph.same(id, other);
                let congruence = graph.implies(&premises, conclusion);
                candidate.learn(id, Vec::new(), congruence);
            }
        }
    }
    Ok(())
}

/// The value of a relevant node, as a node. A regular expression stands for itself.
pub(super) fn literal_value(
    candidate: &mut Candidate,
    cells: &mut Cells,
    id: Id,
) -> Result<Id, Stop> {
    Ok(match candidate.graph.sort(id) {
        AnySort::Bool => candidate.holds(id)?.into(),
        AnySort::Int => candidate
            .value(id)
            .map(|value| candidate.graph.number(value))?,
        AnySort::String => cells
            .text(candidate, id)
            .map(|text| candidate.graph.text(&text))?,
        AnySort::RegLan => id,
    })
}

/// The operands of a node, and those inside its regular expressions, each with its value.
fn arguments(candidate: &mut Candidate, cells: &mut Cells, id: Id) -> Result<Vec<(Id, Id)>, Stop> {
    let (mut arguments, mut stack) = (Vec::new(), candidate.graph.operands(id).to_vec());
    while let Some(operand) = stack.pop() {
        candidate.graph.check_limits()?;
        match (candidate.graph.sort(operand), candidate.graph.op(operand)) {
            (AnySort::RegLan, Op::Ite) => stack.extend([
                candidate.graph.operand(operand, 0),
                candidate.branch(operand)?,
            ]),
            (AnySort::RegLan, _) => stack.extend_from_slice(&candidate.graph.operands(operand)),
            _ => arguments.push((operand, literal_value(candidate, cells, operand)?)),
        }
    }
    Ok(arguments)
}

/// A condition that defines a replacement by its first match and a replacement in the rest.
fn unfolded(graph: &mut Graph, id: Id) -> Result<Option<Id>, Stop> {
    let op = graph.op(id).clone();
    let [string, pattern] = graph.split(id);
    let (is_found, start, size, is_match) = match (&op, graph.as_language(pattern)) {
        (Op::ReplaceAll, _) => {
            let size = graph.length(pattern);
            let is_found = [graph.contains(string, pattern), graph.at_least(size, 1)];
            (
                graph.and(&is_found),
                graph.index_of(string, pattern, Id::ZERO),
                size,
                Id::TRUE,
            )
        }
        (Op::ReplaceRegex | Op::ReplaceRegexAll, Some(language)) => {
            let [start, size] =
                [Id::ZERO, Id::ONE].map(|which| graph.node(Op::Witness, &[id, which]));
            let containing = graph.automata.containing(language);
            (
                graph.member_of(string, containing)?,
                start,
                size,
                is_first_match(graph, string, language, [start, size])?,
            )
        }
        _ => return Ok(None),
    };
    let (result, end) = (graph.operand(id, 2), graph.add(start, size));
    let mut rest = graph.suffix_from(string, end);
    if op != Op::ReplaceRegex {
        rest = graph.with_operands(id, &[rest, pattern, result])?;
    }
    let before = graph.substring(string, Id::ZERO, start);
    let replaced = graph.concat(&[before, result, rest]);
    let found = [is_match, graph.equal(id, replaced)];
    let (found, missing) = (graph.and(&found), graph.equal(id, string));
    Ok(Some(graph.ite(is_found, found, missing)))
}

/// A condition that the leftmost, shortest match meets. It does not rule out a match that starts
/// earlier and ends no sooner.
fn is_first_match(
    graph: &mut Graph,
    string: Id,
    language: Language,
    [start, size]: [Id; 2],
) -> Result<Id, Stop> {
    let (length, end) = (graph.length(string), graph.add(start, size));
    let (before, matched) = (
        graph.substring(string, Id::ZERO, start),
        graph.substring(string, start, size),
    );
    let longer = graph
        .automata
        .sequence(&[language, Language::ANY_LETTER, Language::ALL]);
    let (shortest, containing) = (
        graph.automata.difference(language, longer),
        graph.automata.containing(language),
    );
    let without_match = graph.automata.complement(containing);
    let demands = [
        graph.at_least(start, 0),
        graph.at_least(size, 1),
        graph.at_most(end, length),
        graph.member_of(matched, shortest)?,
        graph.member_of(before, without_match)?,
    ];
    Ok(graph.and(&demands))
}

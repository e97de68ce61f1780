//! The negative constraints: that two strings differ, and that a pattern has no earlier match. Each
//! is left alone until a candidate breaks it.

use super::candidate::Candidate;
use super::cells::Cells;
use super::definitions::agree_up_to;
use super::paths::{position_by_pattern, position_by_source};
use crate::graph::{Id, Op, find};
use crate::run::Stop;

/// A disequation with a side this short is spelled out letter by letter.
const MAX_SPELLED_OUT: usize = 8;
/// How many of the matches that one index has missed get a lemma from one candidate.
const MAX_MATCHES: usize = 4;

/// Whether some string must differ from, or not occur in, another that is not a literal.
pub(super) fn need_distinct_letters(candidate: &mut Candidate) -> Result<bool, Stop> {
    for equation in candidate.relevant_with(&Op::Equal) {
        let [a, b] = candidate.graph.split(equation);
        if !candidate.holds(equation)?
            && candidate.graph.has_variable(a)
            && candidate.graph.has_variable(b)
        {
            return Ok(true);
        }
    }
    let indices = candidate.relevant_with(&Op::IndexOf);
    Ok(indices.iter().any(|&index| {
        candidate
            .graph
            .has_variable(candidate.graph.operand(index, 1))
    }))
}

/// Says whether all these constraints hold.
pub(super) fn check(candidate: &mut Candidate, cells: &mut Cells) -> Result<bool, Stop> {
    let disequations_hold = check_disequations(candidate, cells)?;
    Ok(check_indices(candidate, cells)? && disequations_hold)
}

fn check_disequations(candidate: &mut Candidate, cells: &mut Cells) -> Result<bool, Stop> {
    let mut all_hold = true;
    for equation in candidate.relevant_with(&Op::Equal) {
        let sides @ [a, b] = candidate.graph.split(equation);
        if candidate.holds(equation)?
            || candidate.length(a)? != candidate.length(b)?
            || cells.text(candidate, a)? != cells.text(candidate, b)?
        {
            continue;
        }
        all_hold = false;
        let graph = &mut *candidate.graph;
        let short = sides
            .iter()
            .filter_map(|&side| graph.short_length(side, MAX_SPELLED_OUT))
            .min();
        let agree = match short {
            Some(most) => agree_up_to(graph, sides, most),
            None => {
                let witness = graph.node(Op::Witness, &[equation]);
                let (is_inside, is_same) = (
                    graph.has_position(a, witness),
                    graph.same_letter(sides, witness),
                );
                let demands = [
                    agree_up_to(graph, sides, 0),
                    graph.implies(&[is_inside], is_same),
                ];
                graph.and(&demands)
            }
        };
        let (premise, differ) = (graph.not(equation), graph.not(agree));
        candidate.learn(equation, vec![premise], differ);
    }
    Ok(all_hold)
}

/// Says whether no index has passed over a match.
fn check_indices(candidate: &mut Candidate, cells: &mut Cells) -> Result<bool, Stop> {
    let mut all_hold = true;
    for index in candidate.relevant_with(&Op::IndexOf) {
        let [string, pattern, start] = candidate.graph.split(index);
        let (text, letters) = (
            cells.text(candidate, string)?,
            cells.text(candidate, pattern)?,
        );
        let end = candidate.position(index)?.unwrap_or(usize::MAX);
        let first = candidate
            .position(start)?
            .and_then(|start| find(&text, &letters, start));
        let matches = std::iter::successors(first, |last| find(&text, &letters, last + 1));
        for place in matches
            .take_while(|&place| place < end && !letters.is_empty())
            .take(MAX_MATCHES)
        {
            all_hold = false;
            let position = match position_by_pattern(candidate, cells, pattern, string, place)? {
                Some(position) => position,
                None => position_by_source(candidate, cells, string, place)?,
            };
            forbid_match(candidate, index, position);
        }
    }
    Ok(all_hold)
}

/// Learns that the pattern does not occur at `position`, if the search went past there.
fn forbid_match(candidate: &mut Candidate, index: Id, position: Id) {
    let graph = &mut *candidate.graph;
    let [string, pattern, start] = graph.split(index);
    let (size, pattern_size) = (graph.length(string), graph.length(pattern));
    let (end, stops_by_then) = (
        graph.add(position, pattern_size),
        [graph.at_least(index, 0), graph.at_most(index, position)],
    );
    let stops_by_then = graph.and(&stops_by_then);
    let premises = vec![
        graph.at_least(start, 0),
        graph.at_most(start, position),
        graph.at_most(end, size),
        graph.not(stops_by_then),
    ];
    let occurs = match graph
        .as_text(pattern)
        .filter(|text| text.len() <= MAX_SPELLED_OUT)
    {
        Some(text) => {
            let has_letter = |(offset, &code): (usize, &u32)| {
                let position = graph.offset(position, offset);
                let letter = graph.letter(string, position);
                graph.exactly(letter, code)
            };
            let letters: Vec<_> = text.iter().enumerate().map(has_letter).collect();
            graph.and(&letters)
        }
        None => graph.occurs_at(string, pattern, position),
    };
    let conclusion = graph.not(occurs);
    candidate.learn(index, premises, conclusion);
}

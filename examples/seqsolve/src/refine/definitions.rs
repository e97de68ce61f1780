//! What Z3 is told about a node at once: the part of its meaning that needs no quantifier.

use super::numerals;
use crate::automata::Language;
use crate::graph::{Graph, Id, Op};
use crate::text::MAX_LETTER;

/// An equation with a side this short is spelled out letter by letter.
const MAX_SPELLED_OUT: usize = 1;

/// A consequence of the theory of strings and the assertions.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Lemma {
    /// A candidate that relies on this node and makes the premises true relies on the conclusion.
    pub(super) subject: Id,
    pub(super) premises: Vec<Id>,
    pub(super) conclusion: Id,
}

/// Where there are regular constraints, the automata choose letters better than Z3 does.
pub(super) fn define(graph: &mut Graph, id: Id, has_memberships: bool) -> Vec<Lemma> {
    let conclusions = match graph.op(id) {
        Op::Equal => equation(graph, id, has_memberships),
        Op::Member => membership(graph, id),
        Op::Length => vec![length(graph, id)],
        Op::IndexOf => index(graph, id),
        Op::CommonPrefix => common_prefix(graph, id),
        Op::ToCode => {
            let string = graph.operand(id, 0);
            let (is_letter, letter) = (
                graph.has_length(string, 1, 1),
                graph.letter(string, Id::ZERO),
            );
            vec![equals_either(graph, id, is_letter, [letter, Id::MINUS_ONE])]
        }
        Op::FromCode => {
            let (code, length) = (graph.operand(id, 0), graph.length(id));
            let (is_letter, letter) = (
                graph.within(code, 0, MAX_LETTER),
                graph.letter(id, Id::ZERO),
            );
            let has_code = graph.same_number(letter, code);
            vec![
                equals_either(graph, length, is_letter, [Id::ONE, Id::ZERO]),
                graph.implies(&[is_letter], has_code),
            ]
        }
        Op::ReplaceAll => removed_letter(graph, id).into_iter().collect(),
        Op::ToInt => numerals::define_value(graph, id),
        Op::FromInt => numerals::define_numeral(graph, id),
        _ => Vec::new(),
    };
    let lemma = |conclusion| Lemma {
        subject: id,
        premises: Vec::new(),
        conclusion,
    };
    conclusions.into_iter().map(lemma).collect()
}

/// The condition that an integer is the first value if `condition` holds, and else the second.
pub(super) fn equals_either(graph: &mut Graph, integer: Id, condition: Id, values: [Id; 2]) -> Id {
    let [then, otherwise] = values.map(|value| graph.same_number(integer, value));
    graph.ite(condition, then, otherwise)
}

fn equation(graph: &mut Graph, atom: Id, has_memberships: bool) -> Vec<Id> {
    let sides = graph.split(atom);
    let short = sides
        .iter()
        .filter_map(|&side| graph.short_length(side, MAX_SPELLED_OUT))
        .min();
    if let Some(most) = short.filter(|_| !has_memberships) {
        let agree = agree_up_to(graph, sides, most);
        return vec![graph.iff(atom, agree)];
    }
    let [a, b] = sides.map(|side| graph.length(side));
    let (are_as_long, total) = (graph.same_number(a, b), graph.add(a, b));
    let has_letter = graph.at_least(total, 1);
    vec![graph.ite(atom, are_as_long, has_letter)]
}

/// The condition that two strings have the same length and the same first `count` letters.
pub(super) fn agree_up_to(graph: &mut Graph, sides: [Id; 2], count: usize) -> Id {
    let [a, b] = sides.map(|side| graph.length(side));
    let mut demands = vec![graph.same_number(a, b)];
    for index in 0..count {
        let position = graph.number(index);
        let is_inside = [graph.less(position, a), graph.less(position, b)];
        let is_same = graph.same_letter(sides, position);
        demands.push(graph.implies(&is_inside, is_same));
    }
    graph.and(&demands)
}

fn membership(graph: &mut Graph, atom: Id) -> Vec<Id> {
    let [string, regex] = graph.split(atom);
    let Some(language) = graph.as_language(regex) else {
        return Vec::new();
    };
    let languages: [Language; 2] = [language, graph.automata.complement(language)];
    let [inside, outside] = languages.map(|language| {
        graph.has_length(
            string,
            graph.automata.shortest(language),
            graph.automata.longest(language),
        )
    });
    vec![graph.ite(atom, inside, outside)]
}

fn length(graph: &mut Graph, length: Id) -> Id {
    let string = graph.operand(length, 0);
    match graph.op(string) {
        Op::Substring => {
            let [whole, start, count] = graph.split(string);
            let size = graph.length(whole);
            let rest = graph.subtract(size, start);
            let is_proper = [
                graph.at_least(start, 0),
                graph.at_least(rest, 0),
                graph.at_least(count, 0),
            ];
            let (is_proper, fits) = (graph.and(&is_proper), graph.at_most(count, rest));
            let (proper, empty) = (
                equals_either(graph, length, fits, [count, rest]),
                graph.exactly(length, 0),
            );
            graph.ite(is_proper, proper, empty)
        }
        Op::Replace | Op::ReplaceAll => {
            let [whole, pattern, _] = graph.split(string);
            let index = graph.index_of(whole, pattern, Id::ZERO);
            let is_found = graph.at_least(index, 0);
            let [size, removed, added] = graph.split(string).map(|operand| graph.length(operand));
            let once = graph.sum(graph.linear(size) - graph.linear(removed) + graph.linear(added));
            if *graph.op(string) == Op::Replace {
                return equals_either(graph, length, is_found, [once, size]);
            }
            let replaces = [is_found, graph.at_least(removed, 1)];
            let (replaces, is_kept) = (graph.and(&replaces), graph.equal(string, whole));
            let (grows, shrinks) = (graph.at_most(removed, added), graph.at_most(added, removed));
            let (is_longer, is_shorter) =
                (graph.at_most(once, length), graph.at_most(length, once));
            let bounds = [
                graph.implies(&[grows], is_longer),
                graph.implies(&[shrinks], is_shorter),
                graph.at_most(added, length),
            ];
            let bounds = graph.and(&bounds);
            graph.ite(replaces, bounds, is_kept)
        }
        // Facts that came later than the node can make the length simpler.
        _ => {
            let simpler = graph.length(string);
            graph.same_number(length, simpler)
        }
    }
}

/// That no earlier match exists is left to [`occurrences`](super::occurrences).
fn index(graph: &mut Graph, index: Id) -> Vec<Id> {
    let [string, pattern, start] = graph.split(index);
    let (size, pattern_size) = (graph.length(string), graph.length(pattern));
    let (is_found, end) = (graph.at_least(index, 0), graph.add(index, pattern_size));
    let is_match = [
        graph.at_least(start, 0),
        graph.at_most(start, index),
        graph.at_most(end, size),
        graph.occurs_at(string, pattern, index),
    ];
    let is_trivial = [
        graph.is_empty(pattern),
        graph.at_least(start, 0),
        graph.at_most(start, size),
    ];
    let (is_match, is_start) = (graph.and(&is_match), graph.same_number(index, start));
    vec![
        graph.implies(&[is_found], is_match),
        graph.implies(&is_trivial, is_start),
    ]
}

/// Replacing all occurrences of one letter leaves none, unless the replacement brings it back.
fn removed_letter(graph: &mut Graph, replaced: Id) -> Option<Id> {
    let [_, pattern, result] = graph.split(replaced);
    graph.as_text(pattern).filter(|text| text.len() == 1)?;
    let [remains, is_brought_back] =
        [replaced, result].map(|string| graph.contains(string, pattern));
    Some(graph.implies(&[remains], is_brought_back))
}

fn common_prefix(graph: &mut Graph, size: Id) -> Vec<Id> {
    let strings = graph.split(size);
    let lengths = strings.map(|string| graph.length(string));
    let [a, b] = strings.map(|string| graph.substring(string, Id::ZERO, size));
    let (go_on, agree) = (
        lengths.map(|length| graph.less(size, length)),
        graph.same_letter(strings, size),
    );
    let differ = graph.not(agree);
    vec![
        graph.at_most(size, lengths[0]),
        graph.at_most(size, lengths[1]),
        graph.equal(a, b),
        graph.implies(&go_on, differ),
    ]
}

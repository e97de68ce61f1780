//! `str.to_int` and `str.from_int`. For one length, a value is a linear sum of the digits.

use z3_dsl::BigInt;

use super::candidate::Candidate;
use super::cells::Cells;
use super::definitions::equals_either;
use super::paths::position_by_source;
use crate::automata::Letters;
use crate::graph::{Graph, Id, Linear, Op, numeral_value};
use crate::limits::MAX_NUMBER_BITS;
use crate::run::Stop;

/// A string this short has its value defined for each length at once.
const MAX_EAGER_DIGITS: usize = 3;

pub(super) fn define_value(graph: &mut Graph, value: Id) -> Vec<Id> {
    let string = graph.operand(value, 0);
    if let Some(most) = graph.short_length(string, MAX_EAGER_DIGITS) {
        let for_length = |digits| {
            let (premise, conclusion) = value_at_length(graph, value, digits);
            graph.implies(&[premise], conclusion)
        };
        return (0..=most).map(for_length).collect();
    }
    let (is_numeral, is_empty) = (graph.at_least(value, 0), graph.is_empty(string));
    let has_letter = graph.not(is_empty);
    vec![graph.implies(&[is_numeral], has_letter)]
}

pub(super) fn define_numeral(graph: &mut Graph, numeral: Id) -> Vec<Id> {
    let (number, length) = (graph.operand(numeral, 0), graph.length(numeral));
    let (value, first) = (
        graph.node(Op::ToInt, &[numeral]),
        graph.letter(numeral, Id::ZERO),
    );
    let (has_several_digits, is_nonzero) =
        (graph.at_least(length, 2), graph.within(first, b'1', b'9'));
    let natural = [
        graph.same_number(value, number),
        graph.implies(&[has_several_digits], is_nonzero),
    ];
    let (is_natural, natural, is_empty) = (
        graph.at_least(number, 0),
        graph.and(&natural),
        graph.is_empty(numeral),
    );
    vec![graph.ite(is_natural, natural, is_empty)]
}

/// The condition that the string has `digits` letters, and what its value is then.
fn value_at_length(graph: &mut Graph, value: Id, digits: usize) -> (Id, Id) {
    let string = graph.operand(value, 0);
    let (mut are_digits, mut summands, mut weight) =
        (vec![(digits > 0).into()], Vec::new(), BigInt::from(1));
    for index in (0..digits).rev() {
        let position = graph.number(index);
        are_digits.push(graph.letter_is_in(string, position, &Letters::digits()));
        let letter = graph.letter(string, position);
        summands.push((graph.linear(letter) + -i32::from(b'0')) * &weight);
        weight *= 10;
    }
    let (is_numeral, sum) = (
        graph.and(&are_digits),
        graph.sum(summands.into_iter().sum::<Linear>()),
    );
    let length = graph.length(string);
    (
        graph.exactly(length, digits),
        equals_either(graph, value, is_numeral, [sum, Id::MINUS_ONE]),
    )
}

/// Says whether each `str.to_int` has the value of its string.
pub(super) fn check(candidate: &mut Candidate, cells: &mut Cells) -> Result<bool, Stop> {
    let mut all_hold = true;
    for value in candidate.relevant_with(&Op::ToInt) {
        let string = candidate.graph.operand(value, 0);
        let (text, claimed) = (cells.text(candidate, string)?, candidate.value(value)?);
        // A digit has more than 3 bits.
        let is_too_long = 3 * text.len() > MAX_NUMBER_BITS;
        let other = text
            .iter()
            .position(|&letter| !Letters::digits().contains(letter));
        if (other.is_some() || !is_too_long) && numeral_value(&text) == claimed {
            continue;
        }
        all_hold = false;
        let is_numeral = candidate.graph.at_least(value, 0);
        if claimed < BigInt::ZERO {
            let graph = &mut *candidate.graph;
            let witness = graph.node(Op::Witness, &[value]);
            let is_other = [
                graph.has_position(string, witness),
                graph.letter_is_in(string, witness, &Letters::digits().complement()),
            ];
            let reasons = [graph.is_empty(string), graph.and(&is_other)];
            let (premise, conclusion) = (graph.not(is_numeral), graph.or(&reasons));
            candidate.learn(value, vec![premise], conclusion);
            continue;
        }
        if let Some(index) = other {
            let position = position_by_source(candidate, cells, string, index)?;
            let premises = vec![is_numeral, candidate.graph.has_position(string, position)];
            let is_digit = candidate
                .graph
                .letter_is_in(string, position, &Letters::digits());
            candidate.learn(value, premises, is_digit);
        }
        if !is_too_long {
            let (premise, conclusion) = value_at_length(candidate.graph, value, text.len());
            candidate.learn(value, vec![premise], conclusion);
            for digits in [
                text.len().saturating_sub(1),
                claimed.to_string().len() - 1,
                claimed.to_string().len(),
            ] {
                relate_to_length(candidate, value, digits);
            }
        }
    }
    Ok(all_hold)
}

/// Learns that a value of at least 10^`digits` needs more digits than that, and that a string with
/// more digits and no leading zero has such a value.
fn relate_to_length(candidate: &mut Candidate, value: Id, digits: usize) {
    let graph = &mut *candidate.graph;
    let string = graph.operand(value, 0);
    let power: BigInt = std::iter::repeat_n(10, digits).product();
    let (length, first) = (graph.length(string), graph.letter(string, Id::ZERO));
    let (is_large, is_long) = (
        graph.at_least(value, power),
        graph.at_least(length, digits + 1),
    );
    let premises = vec![
        is_long,
        graph.at_least(value, 0),
        graph.at_least(first, b'1'),
    ];
    candidate.learn(value, vec![is_large], is_long);
    candidate.learn(value, premises, is_large);
}

//! Choosing letters that meet the regular constraints, and learning why there are none.

use rustc_hash::{FxHashMap, FxHashSet};

use super::candidate::Candidate;
use super::cells::Cells;
use super::languages::{Bound, Class, Constraint, Languages};
use super::paths::position_by_source;
use crate::automata::{Language, LengthSet};
use crate::graph::{Graph, Id, Op};
use crate::run::Stop;

/// The work on automata that a lemma may take if the search can do without it.
const OPTIONAL_STEPS: u64 = 1 << 16;

/// Writes a string of its language into each class that has a `str.in_re`. Returns the classes
/// for which that failed.
pub(super) fn write_letters(
    candidate: &mut Candidate,
    cells: &mut Cells,
    languages: &Languages,
) -> Result<Vec<usize>, Stop> {
    let mut failed = Vec::new();
    for (index, class) in languages.classes.iter().enumerate() {
        if !class
            .constraints
            .iter()
            .any(|constraint| constraint.is_membership)
        {
            continue;
        }
        let language = class.bound(candidate, &class.constraints).language;
        let row = cells.row(candidate, class.strings[0])?;
        let template: Vec<_> = row.iter().map(|&cell| cells.letter(cell)).collect();
        let text = candidate.graph.automata.complete(language, &template)?;
        // Linked cells of one row can be given different letters, and then the first one counts.
        let is_written = text.is_some_and(|text| {
            row.iter().zip(text).all(|(&cell, letter)| {
                cells.write(cell, letter);
                cells.letter(cell) == Some(letter)
            })
        });
        failed.extend((!is_written).then_some(index));
    }
    Ok(failed)
}

/// Learns from the languages alone: that one is empty, or lacks the candidate's length.
pub(super) fn check_languages(
    candidate: &mut Candidate,
    languages: &mut Languages,
    failed: &[usize],
) -> Result<(), Stop> {
    for index in 0..languages.classes.len() {
        let class = &languages.classes[index];
        let string = class.strings[0];
        if failed.contains(&index)
            && (refute(candidate, class)? || {
                let bound = class.bound(candidate, &class.constraints);
                restrict_length(candidate, string, bound)?
            })
        {
            continue;
        }
        let bound = languages.forward(candidate, string);
        match candidate
            .graph
            .automata
            .attempt(OPTIONAL_STEPS, |automata| automata.is_empty(bound.language))?
        {
            Some(true) => drop(candidate.learn(Id::TRUE, bound.premises, Id::FALSE)),
            Some(false) => drop(restrict_length(candidate, string, bound)?),
            None => {}
        }
    }
    Ok(())
}

/// If the class's language is empty, learns a small set of constraints that makes it so.
fn refute(candidate: &mut Candidate, class: &Class) -> Result<bool, Stop> {
    let mut core = class.constraints.clone();
    let language = class.bound(candidate, &core).language;
    if !candidate.graph.automata.is_empty(language)? {
        return Ok(false);
    }
    for index in (0..core.len()).rev() {
        let dropped = core.remove(index);
        let language = class.bound(candidate, &core).language;
        if candidate
            .graph
            .automata
            .attempt(OPTIONAL_STEPS, |automata| automata.is_empty(language))?
            != Some(true)
        {
            core.insert(index, dropped);
        }
    }
    let mut premises = class.bound(candidate, &core).premises;
    if core
        .iter()
        .all(|constraint| constraint.string == core[0].string)
    {
        premises.truncate(core.len());
    }
    Ok(candidate.learn(Id::TRUE, premises, Id::FALSE))
}

/// If the language has no string of the candidate's length, learns which lengths it has.
fn restrict_length(candidate: &mut Candidate, string: Id, bound: Bound) -> Result<bool, Stop> {
    let size = candidate.length(string)?;
    let graph = &mut *candidate.graph;
    let conclusion = match graph
        .automata
        .attempt(OPTIONAL_STEPS, |automata| automata.lengths(bound.language))?
    {
        Some(lengths) if lengths.contains(size as u64) => return Ok(false),
        Some(lengths) => has_length_in(graph, string, &lengths),
        None => match graph.automata.attempt(OPTIONAL_STEPS, |automata| {
            automata.complete(bound.language, &vec![None; size])
        })? {
            Some(None) => {
                let has_size = graph.has_length(string, size as u64, size as u64);
                graph.not(has_size)
            }
            _ => return Ok(false),
        },
    };
    Ok(candidate.learn(Id::TRUE, bound.premises, conclusion))
}

fn has_length_in(graph: &mut Graph, string: Id, lengths: &LengthSet) -> Id {
    let mut ways: Vec<_> = lengths
        .intervals
        .iter()
        .map(|&(low, high)| graph.has_length(string, low, high))
        .collect();
    if let Some(&(start, _)) = lengths.recurring.first() {
        let (length, first) = (graph.length(string), graph.number(start));
        let excess = graph.subtract(length, first);
        let phase = graph.remainder(excess, &lengths.period.into());
        let phases: Vec<_> = lengths
            .recurring
            .iter()
            .map(|&(low, high)| graph.within(phase, low - start, high - start))
            .collect();
        let recurs = [graph.at_least(excess, 0), graph.or(&phases)];
        ways.push(graph.and(&recurs));
    }
    graph.or(&ways)
}

/// Propagates backwards: passes the language of a class on to the operands of its strings.
pub(super) fn propagate(candidate: &mut Candidate, class: &Class) -> Result<(), Stop> {
    let Some(first) = class
        .constraints
        .iter()
        .max_by_key(|constraint| constraint.is_membership)
    else {
        return Ok(());
    };
    let subject = candidate.graph.literal(first.literal).0;
    let Bound { language, premises } = class.bound(candidate, &class.constraints);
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
    let input = graph.assumed_language(first);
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

/// Learns that a letter which Z3 or another string has put into the class is not in its alphabet.
pub(super) fn check_alphabet(
    candidate: &mut Candidate,
    cells: &mut Cells,
    class: &Class,
) -> Result<(), Stop> {
    for constraint in class
        .constraints
        .iter()
        .filter(|constraint| constraint.is_membership)
    {
        let &Constraint {
            literal,
            string,
            language,
            ..
        } = constraint;
        let Some(alphabet) = candidate
            .graph
            .automata
            .attempt(OPTIONAL_STEPS, |automata| automata.alphabet(language))?
        else {
            continue;
        };
        for (index, &cell) in cells.row(candidate, string)?.iter().enumerate() {
            if cells.has_source(cell)
                && cells
                    .letter(cell)
                    .is_some_and(|letter| !alphabet.contains(letter))
            {
                let position = position_by_source(candidate, cells, string, index)?;
                let graph = &mut *candidate.graph;
                let premises = vec![literal, graph.has_position(string, position)];
                let (subject, conclusion) = (
                    graph.literal(literal).0,
                    graph.letter_is_in(string, position, &alphabet),
                );
                candidate.learn(subject, premises, conclusion);
            }
        }
    }
    Ok(())
}

/// The last resort: tells Z3 the runs of the automata on strings up to the candidate's length.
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

//! Choosing letters that meet the regular constraints, and learning why there are none.

use super::candidate::Candidate;
use super::cells::Cells;
use super::languages::{Bound, Class, Constraint, Languages};
use super::paths::position_by_source;
use crate::automata::LengthSet;
use crate::graph::{Graph, Id};
use crate::run::Stop;

/// The work on automata that a lemma may take if the search can do without it.
pub(super) const OPTIONAL_STEPS: u64 = 1 << 16;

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
        let language = class.bound(candidate, &class.constraints)?.language;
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

/// Says whether a lemma follows from the languages alone: one is empty, or lacks the candidate's
/// length.
pub(super) fn check_languages(
    candidate: &mut Candidate,
    languages: &mut Languages,
    unwritten: &[usize],
) -> Result<bool, Stop> {
    let mut has_learnt = false;
    for &index in unwritten {
        let class = &languages.classes[index];
        let bound = class.bound(candidate, &class.constraints)?;
        has_learnt |=
            refute(candidate, class)? || restrict_length(candidate, class.strings[0], bound)?;
    }
    if has_learnt {
        return Ok(true);
    }
    for index in 0..languages.classes.len() {
        let string = languages.classes[index].strings[0];
        let bound = languages.forward(candidate, string)?;
        has_learnt |= match candidate
            .graph
            .automata
            .attempt(OPTIONAL_STEPS, |automata| automata.is_empty(bound.language))?
        {
            Some(true) => candidate.learn(Id::TRUE, bound.premises, Id::FALSE),
            Some(false) => restrict_length(candidate, string, bound)?,
            None => false,
        };
    }
    Ok(has_learnt)
}

/// If the class's language is empty, learns a small set of constraints that makes it so.
fn refute(candidate: &mut Candidate, class: &Class) -> Result<bool, Stop> {
    let mut core = class.constraints.clone();
    let language = class.bound(candidate, &core)?.language;
    if !candidate.graph.automata.is_empty(language)? {
        return Ok(false);
    }
    for index in (0..core.len()).rev() {
        let dropped = core.remove(index);
        let language = class.bound(candidate, &core)?.language;
        if candidate
            .graph
            .automata
            .attempt(OPTIONAL_STEPS, |automata| automata.is_empty(language))?
            != Some(true)
        {
            core.insert(index, dropped);
        }
    }
    let mut premises = class.bound(candidate, &core)?.premises;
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

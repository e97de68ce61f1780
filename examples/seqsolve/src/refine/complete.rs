//! One round: completing a candidate to strings, or finding the lemmas that rule it out.

use super::candidate::Candidate;
use super::cells::Cells;
use super::languages::Languages;
use super::{
    Solution, functions, memberships, numerals, occurrences, paths, propagation, unrolling,
};
use crate::graph::{Id, Op};
use crate::run::Stop;

/// Backward propagation need not end on cyclic equations, so automata are unrolled this often too.
const ROUNDS_PER_UNROLLING: u64 = 32;

/// The values of the variables, if the candidate can be completed. If not, it gains lemmas.
pub(super) fn complete(
    candidate: &mut Candidate,
    assertions: &[Id],
    round: u64,
) -> Result<Option<Solution>, Stop> {
    let mut cells = Cells::of(candidate)?;
    let has_clash = !cells.clashes.is_empty();
    for clash in std::mem::take(&mut cells.clashes) {
        paths::explain(candidate, clash)?;
    }
    let mut languages = Languages::of(candidate)?;
    let unwritten = memberships::write_letters(candidate, &mut cells, &languages)?;
    cells.fill_with_new_letters(occurrences::need_distinct_letters(candidate)?);

    // The other constraints are checked only on letters that meet the regular ones.
    if unwritten.is_empty() && occurrences::check(candidate, &mut cells)? && !has_clash {
        let numerals_fit = numerals::check(candidate, &mut cells)?;
        let functions_fit = functions::check(candidate, &mut cells)?;
        let values = values(candidate, &mut cells)?;
        // A function's true value often serves as well as the one that Z3 has guessed.
        if numerals_fit && functions_fit || candidate.graph.are_satisfied(assertions, &values)? {
            return Ok(Some(values));
        }
        functions::check_congruence(candidate, &mut cells)?;
    }

    if !memberships::check_languages(candidate, &mut languages, &unwritten)? {
        for class in &languages.classes {
            propagation::propagate(candidate, class)?;
        }
        for &index in &unwritten {
            memberships::check_alphabet(candidate, &mut cells, &languages.classes[index])?;
        }
    }
    if candidate.lemmas.is_empty() || round.is_multiple_of(ROUNDS_PER_UNROLLING) {
        for &index in &unwritten {
            unrolling::unroll(candidate, &languages.classes[index])?;
        }
    }
    // The letters meet each `str.in_re` by now, so one of the class's other constraints is broken.
    if candidate.lemmas.is_empty() {
        occurrences::check(candidate, &mut cells)?;
        numerals::check(candidate, &mut cells)?;
        functions::check(candidate, &mut cells)?;
    }
    Ok(None)
}

fn values(candidate: &mut Candidate, cells: &mut Cells) -> Result<Solution, Stop> {
    let mut values = Solution::new();
    for id in candidate.relevant.clone() {
        if let Op::Variable(..) = candidate.graph.op(id) {
            values.push((id, functions::literal_value(candidate, cells, id)?));
        }
    }
    Ok(values)
}

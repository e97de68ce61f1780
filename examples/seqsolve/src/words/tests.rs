//! Each rule alone against planted solutions. From outside, the first search to find a solution
//! would hide a rule that loses it.

use rand::rngs::StdRng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use z3_dsl::prelude::*;

use super::align::Aligner;
use super::children::Children;
use super::lengths::Lengths;
use super::search::Search;
use super::split::{End, Splitter, Style};
use super::word::{Letter, spell};
use super::{Linear, Outcome, Pair, State, Token, Var, Word, length_of};
use crate::run::{Run, Statistics};

const VARS: [Var; 4] = [0, 1, 2, 3];
const LETTERS: [Letter; 2] = [97, 98];

/// A simplified state with a solution, and the lengths in that solution.
fn planted(rng: &mut StdRng, run: &Run) -> (State, [usize; 4]) {
    let bases: [&[Letter]; 4] = [&[97], &[97], &[97, 98], &[97, 97, 98]];
    let base = bases.choose(rng).unwrap();
    let values = VARS.map(|_| {
        let mut value = Word::new();
        for _ in 0..rng.random_range(1..3) {
            let periodic = base.repeat(9);
            value.extend(spell(
                &periodic[rng.random_range(0..2)..][..rng.random_range(0..7)],
            ));
            value.extend(spell(&LETTERS[rng.random_range(1..3)..]));
        }
        value
    });
    let mut state = State {
        observed: VARS.map(|var| (var, Linear::length(var))).into(),
        unused: 4,
        ..State::default()
    };
    for _ in 0..rng.random_range(1..3) {
        let pieces = (0..rng.random_range(3..7)).map(|_| values.choose(rng).unwrap().clone());
        let text: Word = pieces.flatten().collect();
        let sides = [(); 2].map(|()| disguise(rng, &text, &values));
        state.equations.push(Pair::new(sides));
    }
    assert!(state.simplify(run).is_ok(), "{values:?}");
    (state.child(), values.map(|value| value.len()))
}

fn disguise(rng: &mut StdRng, mut text: &[Token], values: &[Word; 4]) -> Word {
    let mut word = Word::new();
    while let Some(letter) = text.first() {
        let fitting = VARS
            .iter()
            .zip(values)
            .filter(|entry| text.starts_with(entry.1));
        let (token, size) = match fitting.collect::<Vec<_>>().choose(rng) {
            Some((var, value)) if rng.random_ratio(2, 3) => (Token::Var(**var), value.len()),
            _ => (letter.clone(), 1),
        };
        word.push(token);
        text = &text[size..];
    }
    word
}

fn seeds(count: u64) -> impl Iterator<Item = StdRng> {
    let factor = std::env::var("SEQSOLVE_SOAK").map_or(1, |factor| factor.parse().unwrap());
    (0..count * factor).map(StdRng::seed_from_u64)
}

#[test]
fn some_case_of_every_split_keeps_the_solution() {
    let (mut run, mut with_powers) = (Run::new(None, Statistics::default()), 0);
    for mut rng in seeds(100) {
        let (mut state, sizes) = planted(&mut rng, &run);
        let fixed = VARS
            .iter()
            .zip(sizes)
            .map(|(&var, size)| smt!(length_of(var) == size));
        let fixed: Vec<_> = fixed.collect();
        for _ in 0..12 {
            let style = Style {
                block_letters: rng.random_ratio(1, 3).then(|| LETTERS.into()),
                only_end: [End::Front, End::Back].choose(&mut rng).copied(),
            };
            let splitter = Splitter {
                state: &state,
                style: &style,
            };
            let Some(children) = Children::of_an_equation(&splitter, &run).unwrap() else {
                break;
            };
            with_powers += u32::from(state.equations.iter().any(Pair::has_power));
            let mut candidates = children.states.into_iter().map(|child| child.1.child());
            let solvable = candidates.find(|child| {
                let lengths = Lengths::new(child, &fixed, &LETTERS).unwrap();
                let mut search = Search::new(child.clone(), lengths, Style::default());
                matches!(
                    search.advance(10_000, &mut run).unwrap(),
                    Outcome::Solved(_)
                )
            });
            state = solvable.unwrap_or_else(|| panic!("{sizes:?} is lost from {state:?}"));
        }
    }
    assert!(with_powers > 50, "{with_powers}");
}

#[test]
fn no_clause_from_a_clash_excludes_the_solution() {
    let mut run = Run::new(None, Statistics::default());
    for mut rng in seeds(60) {
        let (state, sizes) = planted(&mut rng, &run);
        let near = VARS.iter().zip(sizes).map(|(&var, size)| {
            let (length, below) = (length_of(var), rng.random_range(0..20));
            smt!(size - below <= length <= size + 8)
        });
        let lengths = Lengths::new(&state, &near.collect::<Vec<_>>(), &[]).unwrap();
        let outcome = Aligner::new(state.clone(), lengths).advance(10_000, &mut run);
        assert!(
            matches!(outcome, Ok(Outcome::Solved(_))),
            "{sizes:?} is lost from {state:?}"
        );
    }
    assert!(run.statistics.lemmas > 50, "{}", run.statistics);
}

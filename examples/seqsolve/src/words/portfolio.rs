//! Several searches for one problem, which take turns with growing budgets.

use z3_dsl::{Bool, Term};

use super::align::Aligner;
use super::lengths::{Lengths, unless_too_large};
use super::search::Search;
use super::solution::Outcome;
use super::split::{End, Style};
use super::state::State;
use super::word::{Letter, alphabet};
use crate::run::{Run, Stop};

/// The states that a search may visit in the first round. The number doubles with each round.
const FIRST_BUDGET: u64 = 16;
/// The largest alphabet for block splits and letter counts, whose cost grows with each letter.
const MAX_SMALL_ALPHABET: usize = 4;
const MAX_EQUATIONS_ALONE: usize = 4;

enum Method {
    /// Splitting by Levi's lemma.
    Levi,
    /// Splitting off blocks of equal letters.
    Blocks,
    /// Splitting at one end only, in blocks if it can. Left to choose, a search may go on for ever
    /// at one end while the other holds a contradiction.
    OneEnd(End),
    Align,
    /// Levi's lemma on some of the constraints, which can only refute.
    Weakened(State),
}

enum Engine {
    Search(Box<Search>),
    Aligner(Box<Aligner>),
}

struct Entry {
    method: Method,
    first_round: u32,
    engine: Option<Engine>,
    retired: bool,
}

pub(super) struct Portfolio<'a> {
    state: State,
    arithmetic: &'a [Term<Bool>],
    entries: Vec<Entry>,
}

impl<'a> Portfolio<'a> {
    pub(super) fn new(state: State, arithmetic: &'a [Term<Bool>]) -> Self {
        let mut methods = vec![(Method::Levi, 0)];
        if !state.equations.is_empty() {
            if block_letters(&state).is_some() {
                methods.push((Method::Blocks, 0));
            }
            methods.push((Method::Align, 1));
            methods.extend(weakenings(&state).map(|weaker| (Method::Weakened(weaker), 1)));
            methods.extend([End::Front, End::Back].map(|end| (Method::OneEnd(end), 2)));
        }
        let entry = |(method, first_round)| Entry {
            method,
            first_round,
            engine: None,
            retired: false,
        };
        Self {
            state,
            arithmetic,
            entries: methods.into_iter().map(entry).collect(),
        }
    }

    pub(super) fn has_arithmetic(&self) -> bool {
        !self.arithmetic.is_empty()
    }

    pub(super) fn play(&mut self, round: u32, run: &mut Run) -> Result<Outcome, Stop> {
        for entry in &mut self.entries {
            if entry.retired || round < entry.first_round {
                continue;
            }
            let engine = match &mut entry.engine {
                Some(engine) => engine,
                none => none.insert(entry.method.start(&self.state, self.arithmetic)?),
            };
            let budget = FIRST_BUDGET << (round - entry.first_round);
            let outcome = match engine {
                Engine::Search(search) => search.advance(budget, run)?,
                Engine::Aligner(aligner) => aligner.advance(budget / 2, run)?,
            };
            match outcome {
                Outcome::Open => {}
                Outcome::Refuted => return Ok(Outcome::Refuted),
                Outcome::Solved(_) if matches!(entry.method, Method::Weakened(_)) => {
                    entry.retired = true;
                    entry.engine = None;
                }
                Outcome::Solved(mut solution) => {
                    if unless_too_large(solution.complete(&self.state))?.is_some() {
                        return Ok(Outcome::Solved(solution));
                    }
                }
            }
        }
        Ok(Outcome::Open)
    }
}

impl Method {
    fn start(&self, state: &State, arithmetic: &[Term<Bool>]) -> Result<Engine, Stop> {
        let (state, arithmetic) = match self {
            Self::Weakened(weaker) => (weaker, [].as_slice()),
            _ => (state, arithmetic),
        };
        // Counting letters refutes more states but slows each check, so the first search does without.
        let counted = small_alphabet(state).filter(|_| !matches!(self, Self::Levi));
        let counted = counted.unwrap_or_default();
        let lengths = Lengths::new(state, arithmetic, &counted)?;
        let (block_letters, only_end) = match self {
            Self::Align => return Ok(Engine::Aligner(Aligner::new(state.child(), lengths).into())),
            Self::Levi | Self::Weakened(_) => (None, None),
            Self::Blocks => (block_letters(state), None),
            Self::OneEnd(end) => (block_letters(state), Some(*end)),
        };
        let style = Style {
            block_letters,
            only_end,
        };
        Ok(Engine::Search(
            Search::new(state.child(), lengths, style).into(),
        ))
    }
}

fn small_alphabet(state: &State) -> Option<Vec<Letter>> {
    Some(alphabet(&state.equations))
        .filter(|letters| (1..=MAX_SMALL_ALPHABET).contains(&letters.len()))
}

/// Replacing all other letters by one of these keeps equations and lengths true, but not
/// disequations.
fn block_letters(state: &State) -> Option<Vec<Letter>> {
    small_alphabet(state).filter(|_| state.disequations.is_empty())
}

/// Weaker states, in which the search meets repeats sooner: the equations without the other
/// constraints, and each of the smallest equations alone.
fn weakenings(state: &State) -> impl Iterator<Item = State> {
    let has_more = !state.observed.is_empty() || !state.disequations.is_empty();
    let together = has_more.then(|| state.equations.clone());
    let alone = state.equations.iter().filter(|_| state.equations.len() > 1);
    let alone = alone
        .take(MAX_EQUATIONS_ALONE)
        .map(|pair| vec![pair.clone()]);
    together.into_iter().chain(alone).map(|equations| State {
        equations,
        unused: state.unused,
        ..State::default()
    })
}

//! Regular languages, as automata that are built only as far as a search walks them.
//!
//! A state is a regular expression in a normal form, and its successors are its partial
//! derivatives. So an intersection is a lazy product, and only a complement is determinized.

mod build;
mod lengths;
mod letters;
mod minimize;
mod search;
mod standard;
mod transitions;

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::limits::MAX_AUTOMATA_SIZE;
use crate::run::{Deadline, Stop};
pub(crate) use lengths::LengthSet;
pub(crate) use letters::Letters;
pub(crate) use transitions::Replacement;

/// Stands for no upper bound on a length or a number of repetitions.
pub(crate) const UNBOUNDED: u64 = u64::MAX;

/// The steps of work between two looks at the clock.
const STEPS_PER_CLOCK_READING: u64 = 1 << 10;

/// A regular language, which is also the state that accepts it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Language(usize);

impl Language {
    pub(crate) const NONE: Self = Self(0);
    pub(crate) const EMPTY_STRING: Self = Self(1);
    pub(crate) const ANY_LETTER: Self = Self(2);
    pub(crate) const ALL: Self = Self(3);
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Shape {
    None,
    EmptyString,
    Letter(Letters),
    Concat(Language, Language),
    /// The least and the most repetitions.
    Repeat(Language, u64, u64),
    Union(Rc<[Language]>),
    Intersection(Rc<[Language]>),
    Complement(Language),
    /// The strings that lead from the first state to the second.
    Between(Language, Language),
    /// The strings that a replacement turns into the language, once they are put after so many
    /// letters of its pattern.
    Preimage(Language, Rc<Replacement>, usize),
    /// A state of a minimal automaton: the number of its table, and its row there.
    Row(usize, usize),
}

type Transitions = Rc<[(Letters, Language)]>;

struct State {
    shape: Shape,
    /// Bounds on the lengths of its strings. `shortest` is zero just if it has the empty string.
    shortest: u64,
    longest: u64,
    transitions: Option<Transitions>,
}

pub(crate) struct Automata {
    states: Vec<State>,
    by_shape: FxHashMap<Shape, Language>,
    examples: FxHashMap<Language, Option<Rc<[u32]>>>,
    length_sets: FxHashMap<Language, Rc<LengthSet>>,
    minimal: FxHashMap<Language, Language>,
    /// The start of each minimal automaton.
    tables: FxHashMap<minimize::Table, Language>,
    /// What counts towards [`MAX_AUTOMATA_SIZE`].
    size: usize,
    steps: u64,
    step_limit: u64,
    deadline: Deadline,
}

impl Automata {
    pub(crate) fn new(deadline: Deadline) -> Self {
        let mut automata = Self {
            states: Vec::new(),
            by_shape: FxHashMap::default(),
            examples: FxHashMap::default(),
            length_sets: FxHashMap::default(),
            minimal: FxHashMap::default(),
            tables: FxHashMap::default(),
            size: 0,
            steps: 0,
            step_limit: u64::MAX,
            deadline,
        };
        automata.intern(Shape::None, 1, 0);
        automata.intern(Shape::EmptyString, 0, 0);
        automata.intern(Shape::Letter(Letters::all()), 1, 1);
        automata.intern(
            Shape::Repeat(Language::ANY_LETTER, 0, UNBOUNDED),
            0,
            UNBOUNDED,
        );
        automata
    }

    fn intern(&mut self, shape: Shape, shortest: u64, longest: u64) -> Language {
        *self.by_shape.entry(shape).or_insert_with_key(|shape| {
            // A state takes the memory of about four transitions.
            self.size += match shape {
                Shape::Union(parts) | Shape::Intersection(parts) => 4 + parts.len() / 4,
                _ => 4,
            };
            self.states.push(State {
                shape: shape.clone(),
                shortest,
                longest,
                transitions: None,
            });
            Language(self.states.len() - 1)
        })
    }

    pub(crate) fn shape(&self, language: Language) -> &Shape {
        &self.states[language.0].shape
    }

    pub(crate) fn shortest(&self, language: Language) -> u64 {
        self.states[language.0].shortest
    }

    pub(crate) fn longest(&self, language: Language) -> u64 {
        self.states[language.0].longest
    }

    pub(crate) fn has_empty_string(&self, language: Language) -> bool {
        self.shortest(language) == 0
    }

    /// Counts a step of work, and stops if the time, the memory or the allowed steps are used up.
    pub(crate) fn step(&mut self) -> Result<(), Stop> {
        self.steps += 1;
        if self.steps.is_multiple_of(STEPS_PER_CLOCK_READING) {
            self.deadline.time_left()?;
        }
        if self.size > MAX_AUTOMATA_SIZE || self.steps > self.step_limit {
            return Err(Stop::TooLarge);
        }
        Ok(())
    }

    /// Does optional work, and gives `None` if that needs more than `steps` or too much memory.
    pub(crate) fn attempt<T>(
        &mut self,
        steps: u64,
        work: impl FnOnce(&mut Self) -> Result<T, Stop>,
    ) -> Result<Option<T>, Stop> {
        let outer = self.step_limit;
        self.step_limit = outer.min(self.steps.saturating_add(steps));
        let result = work(self);
        self.step_limit = outer;
        match result {
            Err(Stop::TooLarge) => Ok(None),
            other => other.map(Some),
        }
    }
}

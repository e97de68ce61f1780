//! Walking an automaton: for a string that it accepts, or for the states that it reaches.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::collections::hash_map::Entry;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Automata, Language, Letters};
use crate::limits::MAX_AUTOMATA_SIZE;
use crate::run::Stop;

impl Automata {
    /// A string of the language, unless it is empty.
    pub(crate) fn example(&mut self, language: Language) -> Result<Option<Rc<[u32]>>, Stop> {
        if let Some(known) = self.examples.get(&language) {
            return Ok(known.clone());
        }
        let example = self.find_example(language)?;
        self.size += example.as_ref().map_or(0, |text| text.len() / 8);
        self.examples.insert(language, example.clone());
        Ok(example)
    }

    /// Goes on from the state that seems nearest to acceptance, and of those from the newest.
    fn find_example(&mut self, start: Language) -> Result<Option<Rc<[u32]>>, Stop> {
        let mut came_from = FxHashMap::from_iter([(start, None)]);
        let mut frontier = BinaryHeap::from([(Reverse(0), 0, start)]);
        while let Some((_, _, state)) = frontier.pop() {
            if self.has_empty_string(state) {
                let steps =
                    std::iter::successors(came_from[&state], |(before, _)| came_from[before]);
                let mut text: Vec<u32> = steps.map(|(_, letter)| letter).collect();
                text.reverse();
                return Ok(Some(text.into()));
            }
            if let Some(None) = self.examples.get(&state) {
                continue;
            }
            for (letters, next) in self.transitions(state)?.iter() {
                let age = came_from.len();
                if let Entry::Vacant(entry) = came_from.entry(*next) {
                    entry.insert(Some((state, letters.example())));
                    frontier.push((Reverse(self.shortest(*next)), age, *next));
                }
            }
        }
        // No state that the search has met leads to acceptance.
        self.examples
            .extend(came_from.into_keys().map(|state| (state, None)));
        Ok(None)
    }

    pub(crate) fn is_empty(&mut self, language: Language) -> Result<bool, Stop> {
        Ok(self.example(language)?.is_none())
    }

    pub(crate) fn are_equivalent(&mut self, a: Language, b: Language) -> Result<bool, Stop> {
        if a == b {
            return Ok(true);
        }
        let differences = [self.difference(a, b), self.difference(b, a)];
        let either = self.union(&differences);
        self.is_empty(either)
    }

    /// A string of the language that has the template's length, and its letters where it has any.
    pub(crate) fn complete(
        &mut self,
        language: Language,
        template: &[Option<u32>],
    ) -> Result<Option<Vec<u32>>, Stop> {
        let (mut text, mut seen) = (Vec::new(), FxHashSet::default());
        let mut stack = vec![(0_usize, language, None)];
        while let Some((place, state, letter)) = stack.pop() {
            let left = (template.len() - place) as u64;
            if !(self.shortest(state)..=self.longest(state)).contains(&left)
                || !seen.insert((place, state))
            {
                continue;
            }
            if seen.len() + stack.len() > MAX_AUTOMATA_SIZE {
                return Err(Stop::TooLarge);
            }
            text.truncate(place.saturating_sub(1));
            text.extend(letter);
            let Some(&wanted) = template.get(place) else {
                return Ok(Some(text));
            };
            for (letters, next) in self.transitions(state)?.iter() {
                let letter = wanted.unwrap_or_else(|| letters.example());
                if letters.contains(letter) {
                    stack.push((place + 1, *next, Some(letter)));
                }
            }
        }
        Ok(None)
    }

    /// The states that the strings of `input` lead to from `start`.
    pub(crate) fn reached_by(
        &mut self,
        start: Language,
        input: Language,
    ) -> Result<Vec<Language>, Stop> {
        let (mut reached, mut seen) = (Vec::new(), FxHashSet::from_iter([(start, input)]));
        let mut stack = vec![(start, input)];
        while let Some((state, input)) = stack.pop() {
            if self.has_empty_string(input) {
                reached.push(state);
            }
            let input_edges = self.transitions(input)?;
            for (letters, next) in self.transitions(state)?.iter() {
                for (input_letters, input_next) in input_edges.iter() {
                    if letters.common(input_letters).is_some() && seen.insert((*next, *input_next))
                    {
                        stack.push((*next, *input_next));
                    }
                }
            }
            if seen.len() > MAX_AUTOMATA_SIZE {
                return Err(Stop::TooLarge);
            }
        }
        reached.sort_unstable();
        reached.dedup();
        Ok(reached)
    }

    /// The strings that `suffix` completes to a string of the language.
    pub(crate) fn before(&mut self, language: Language, suffix: &[u32]) -> Result<Language, Stop> {
        let mut ways = Vec::new();
        for state in self.reached_by(language, Language::ALL)? {
            if self.accepts(state, suffix)? {
                ways.push(self.between(language, state));
            }
        }
        Ok(self.union(&ways))
    }

    /// A set with every letter that occurs in a string of the language.
    pub(crate) fn alphabet(&mut self, language: Language) -> Result<Letters, Stop> {
        let mut alphabet = Letters::none();
        for state in self.reached_by(language, Language::ALL)? {
            for (letters, _) in self.transitions(state)?.iter() {
                alphabet = alphabet.union(letters);
            }
        }
        Ok(alphabet)
    }

    /// The start and the end of the leftmost, shortest match from `from` on that is not empty.
    pub(crate) fn first_match(
        &mut self,
        language: Language,
        text: &[u32],
        from: usize,
    ) -> Result<Option<(usize, usize)>, Stop> {
        for start in from..text.len() {
            let mut state = language;
            for end in start..text.len() {
                state = self.after(state, &text[end..=end])?;
                if self.has_empty_string(state) {
                    return Ok(Some((start, end + 1)));
                } else if state == Language::NONE {
                    break;
                }
            }
        }
        Ok(None)
    }
}

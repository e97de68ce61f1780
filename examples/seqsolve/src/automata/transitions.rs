//! The successors of a state: its partial derivatives, for sets of letters at a time.

use std::rc::Rc;

use super::{Automata, Language, Letters, Shape, Transitions, UNBOUNDED};
use crate::run::{Stop, deeper};

type Edges = Vec<(Letters, Language)>;

/// `str.replace` or `str.replace_all` with a fixed pattern, which is not empty, and a fixed result.
#[derive(PartialEq, Eq, Hash)]
pub(crate) struct Replacement {
    pub(crate) pattern: Rc<[u32]>,
    pub(crate) result: Rc<[u32]>,
    pub(crate) only_first: bool,
}

impl Automata {
    /// A letter can be in several of the sets. No state is listed twice.
    pub(crate) fn transitions(&mut self, state: Language) -> Result<Transitions, Stop> {
        self.step()?;
        if let Some(known) = &self.states[state.0].transitions {
            return Ok(Rc::clone(known));
        }
        let mut edges = deeper(|| self.derive(state))?;
        edges.retain(|edge| edge.1 != Language::NONE);
        let edges: Transitions = merged(edges).into();
        self.size += edges.len();
        self.states[state.0].transitions = Some(Rc::clone(&edges));
        Ok(edges)
    }

    fn derive(&mut self, state: Language) -> Result<Edges, Stop> {
        let mut edges = Edges::new();
        match self.shape(state).clone() {
            Shape::None | Shape::EmptyString => {}
            Shape::Row(..) => unreachable!("a row is made with its transitions"),
            Shape::Letter(letters) => edges.push((letters, Language::EMPTY_STRING)),
            Shape::Concat(first, rest) => {
                if let Shape::Concat(a, b) = *self.shape(first) {
                    let rest = self.concat(b, rest);
                    let regrouped = self.concat(a, rest);
                    return Ok(self.transitions(regrouped)?.to_vec());
                }
                edges = self.map_targets(first, |this, next| this.concat(next, rest))?;
                if self.has_empty_string(first) {
                    edges.extend_from_slice(&self.transitions(rest)?);
                }
            }
            Shape::Repeat(body, least, most) => {
                let most = most - u64::from(most != UNBOUNDED);
                let rest = self.repeat(body, least.saturating_sub(1), most);
                edges = self.map_targets(body, |this, next| this.concat(next, rest))?;
            }
            Shape::Union(parts) => {
                for &part in parts.iter() {
                    edges.extend_from_slice(&self.transitions(part)?);
                }
            }
            Shape::Intersection(parts) => edges = self.product(&parts)?,
            Shape::Complement(inner) => {
                for (letters, next) in self.deterministic(inner)? {
                    edges.push((letters, self.complement(next)));
                }
            }
            Shape::Between(from, to) => {
                edges = self.map_targets(from, |this, next| this.between(next, to))?;
            }
            Shape::Preimage(output, replacement, matched) => {
                edges = self.derive_preimage(output, &replacement, matched)?;
            }
        }
        Ok(edges)
    }

    fn map_targets(
        &mut self,
        state: Language,
        change: impl Fn(&mut Self, Language) -> Language,
    ) -> Result<Edges, Stop> {
        let edges = self.transitions(state)?;
        let changed = edges
            .iter()
            .map(|(letters, next)| (letters.clone(), change(self, *next)));
        Ok(changed.collect())
    }

    fn product(&mut self, parts: &[Language]) -> Result<Edges, Stop> {
        let mut factors = Vec::new();
        for &part in parts {
            factors.push(self.transitions(part)?);
        }
        factors.sort_by_key(|factor| factor.len());
        let mut edges = vec![(Letters::all(), Vec::new())];
        for factor in factors {
            for (letters, targets) in std::mem::take(&mut edges) {
                for (more, next) in factor.iter() {
                    self.step()?;
                    if let Some(common) = letters.common(more) {
                        edges.push((common, [&targets[..], &[*next]].concat()));
                    }
                }
                if edges.len() * parts.len() > crate::limits::MAX_AUTOMATA_SIZE {
                    return Err(Stop::TooLarge);
                }
            }
        }
        let edges = edges.into_iter();
        Ok(edges
            .map(|(letters, targets)| (letters, self.intersection(&targets)))
            .collect())
    }

    /// Transitions in which each letter of the alphabet occurs just once.
    pub(super) fn deterministic(&mut self, state: Language) -> Result<Edges, Stop> {
        let mut classes = vec![(Letters::all(), Vec::new())];
        for (letters, next) in self.transitions(state)?.iter() {
            let others = letters.complement();
            for index in 0..classes.len() {
                self.step()?;
                let Some(inside) = classes[index].0.common(letters) else {
                    continue;
                };
                if let Some(outside) = classes[index].0.common(&others) {
                    classes.push((outside, classes[index].1.clone()));
                }
                classes[index].0 = inside;
                classes[index].1.push(*next);
            }
        }
        let classes = classes.into_iter();
        Ok(classes
            .map(|(letters, targets)| (letters, self.union(&targets)))
            .collect())
    }

    /// The strings that complete `prefix` to a string of the language.
    pub(crate) fn after(&mut self, language: Language, prefix: &[u32]) -> Result<Language, Stop> {
        let states = self.states_after(language, prefix)?;
        Ok(self.union(&states))
    }

    pub(crate) fn accepts(&mut self, language: Language, text: &[u32]) -> Result<bool, Stop> {
        let states = self.states_after(language, text)?;
        Ok(states.iter().any(|&state| self.has_empty_string(state)))
    }

    fn states_after(&mut self, start: Language, text: &[u32]) -> Result<Vec<Language>, Stop> {
        let mut states = vec![start];
        for &letter in text {
            for state in std::mem::take(&mut states) {
                let edges = self.transitions(state)?;
                states.extend(
                    edges
                        .iter()
                        .filter(|edge| edge.0.contains(letter))
                        .map(|edge| edge.1),
                );
            }
            states.sort_unstable();
            states.dedup();
        }
        Ok(states)
    }

    /// The strings that `replacement` turns into strings of `output`, when they follow the first
    /// `matched` letters of its pattern.
    pub(crate) fn preimage(
        &mut self,
        output: Language,
        replacement: &Rc<Replacement>,
        matched: usize,
    ) -> Result<Language, Stop> {
        if output == Language::NONE || output == Language::ALL {
            return Ok(output);
        }
        let can_end = self.accepts(output, &replacement.pattern[..matched])?;
        let shape = Shape::Preimage(output, Rc::clone(replacement), matched);
        Ok(self.intern(shape, (!can_end).into(), UNBOUNDED))
    }

    /// Letters are held back while they may begin a match, and passed on once they cannot.
    fn derive_preimage(
        &mut self,
        output: Language,
        replacement: &Rc<Replacement>,
        matched: usize,
    ) -> Result<Edges, Stop> {
        let (pattern, mut edges) = (&*replacement.pattern, Edges::new());
        let mut in_pattern = Letters::none();
        for &letter in &pattern[..=matched] {
            if in_pattern.contains(letter) {
                continue;
            }
            in_pattern = in_pattern.union(&Letters::one(letter));
            let held = [&pattern[..matched], &[letter]].concat();
            let next = if held == pattern {
                let rest = self.after(output, &replacement.result)?;
                if replacement.only_first {
                    rest
                } else {
                    self.preimage(rest, replacement, 0)?
                }
            } else {
                let passed = (0..held.len()).find(|&start| pattern.starts_with(&held[start..]));
                let passed = passed.unwrap_or(held.len());
                let rest = self.after(output, &held[..passed])?;
                self.preimage(rest, replacement, held.len() - passed)?
            };
            edges.push((Letters::one(letter), next));
        }
        let (others, flushed) = (
            in_pattern.complement(),
            self.after(output, &pattern[..matched])?,
        );
        for (letters, next) in self.transitions(flushed)?.iter() {
            if let Some(letters) = letters.common(&others) {
                edges.push((letters, self.preimage(*next, replacement, 0)?));
            }
        }
        Ok(edges)
    }
}

/// Joins the edges that lead to the same state.
pub(super) fn merged<State: Copy + Ord>(mut edges: Vec<(Letters, State)>) -> Vec<(Letters, State)> {
    edges.sort_by_key(|edge| edge.1);
    edges.dedup_by(|next, kept| {
        let is_parallel = next.1 == kept.1;
        if is_parallel {
            kept.0 = kept.0.union(&next.0);
        }
        is_parallel
    });
    edges
}

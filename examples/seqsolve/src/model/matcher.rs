//! Matching a string against a regular expression by the definitions, with no automaton.

use std::collections::BTreeSet;

use crate::error::within;
use crate::limits::MAX_MATCHING_STEPS;
use crate::regex::RegexOperator;
use crate::run::deeper;
use crate::term::Kind;
use crate::{Result, Term, Value};

/// Places in the text, in order.
type Places = Vec<usize>;

/// Its regular expressions are over literals.
pub(super) struct Matcher<'a> {
    text: &'a [u32],
    steps: usize,
}

impl<'a> Matcher<'a> {
    pub(super) fn new(text: &'a [u32]) -> Self {
        Self { text, steps: 0 }
    }

    pub(super) fn matches(&mut self, regex: &Term) -> Result<bool> {
        Ok(self.ends(regex, &[0])?.last() == Some(&self.text.len()))
    }

    /// The start and the end of the leftmost, shortest match with at least `least` letters.
    pub(super) fn find(
        &mut self,
        regex: &Term,
        from: usize,
        least: usize,
    ) -> Result<Option<(usize, usize)>> {
        for start in from..=self.text.len() {
            let ends = self.ends(regex, &[start])?;
            if let Some(&end) = ends.iter().find(|&&end| end >= start + least) {
                return Ok(Some((start, end)));
            }
        }
        Ok(None)
    }

    /// Where the matches end that begin at any of `starts`.
    fn ends(&mut self, regex: &Term, starts: &[usize]) -> Result<Places> {
        let (Kind::Regex(operator), [_, ..]) = (regex.kind(), starts) else {
            return Ok(Places::new());
        };
        let ends = deeper(|| self.apply(*operator, regex.operands(), starts))?;
        self.steps += starts.len() + ends.len();
        within(self.steps, MAX_MATCHING_STEPS, "steps of matching")?;
        Ok(ends)
    }

    fn apply(
        &mut self,
        operator: RegexOperator,
        operands: &[Term],
        starts: &[usize],
    ) -> Result<Places> {
        if let Some((least, most)) = operator.repetitions() {
            return self.repeat(&operands[0], least, most, starts);
        }
        let text = self.text;
        let advance = |size: usize, fits: &dyn Fn(&[u32]) -> bool| {
            let fits = |start: &&usize| text.get(**start..**start + size).is_some_and(fits);
            starts
                .iter()
                .filter(fits)
                .map(|start| start + size)
                .collect()
        };
        let mut ends = Places::new();
        match operator {
            RegexOperator::ToRe => {
                let word = letters(&operands[0]);
                ends = advance(word.len(), &|next| next == word);
            }
            RegexOperator::Range => {
                if let ([first], [last]) = (letters(&operands[0]), letters(&operands[1])) {
                    ends = advance(1, &|next| (*first..=*last).contains(&next[0]));
                }
            }
            RegexOperator::AllChar => ends = advance(1, &|_| true),
            RegexOperator::All => ends.extend(starts[0]..=text.len()),
            RegexOperator::Concat => {
                ends = starts.to_vec();
                for part in operands {
                    ends = self.ends(part, &ends)?;
                }
            }
            RegexOperator::Union => {
                for part in operands {
                    ends = merged(ends, self.ends(part, starts)?);
                }
            }
            RegexOperator::Inter | RegexOperator::Diff | RegexOperator::Comp => {
                for &start in starts {
                    ends = merged(ends, self.combine(operator, operands, start)?);
                }
            }
            _ => {}
        }
        Ok(ends)
    }

    /// An intersection, a difference or a complement, whose operands must share their start.
    fn combine(
        &mut self,
        operator: RegexOperator,
        operands: &[Term],
        start: usize,
    ) -> Result<Places> {
        let mut ends: Places = (start..=self.text.len()).collect();
        self.steps += ends.len();
        for (index, operand) in operands.iter().enumerate() {
            let must_match =
                operator == RegexOperator::Inter || operator == RegexOperator::Diff && index == 0;
            let matching = self.ends(operand, &[start])?;
            ends.retain(|end| matching.binary_search(end).is_ok() == must_match);
        }
        Ok(ends)
    }

    fn repeat(
        &mut self,
        body: &Term,
        least: u32,
        most: Option<u32>,
        starts: &[usize],
    ) -> Result<Places> {
        if most.is_some_and(|most| most < least) {
            return Ok(Places::new());
        }
        let mut frontier = starts.to_vec();
        for _ in 0..least {
            let next = self.ends(body, &frontier)?;
            if next == frontier {
                break;
            }
            frontier = next;
        }
        let mut reached: BTreeSet<_> = frontier.iter().copied().collect();
        let mut times = u64::from(least);
        while !frontier.is_empty() && most.is_none_or(|most| times < most.into()) {
            frontier = self.ends(body, &frontier)?;
            frontier.retain(|&end| reached.insert(end));
            times += 1;
        }
        Ok(reached.into_iter().collect())
    }
}

fn merged(mut places: Places, more: Places) -> Places {
    places.extend(more);
    places.sort_unstable();
    places.dedup();
    places
}

pub(super) fn letters(literal: &Term) -> &[u32] {
    match literal.kind() {
        Kind::Value(Value::String(text)) => text.code_points(),
        _ => &[],
    }
}

//! Sets of letters.

use std::rc::Rc;

use crate::text::MAX_LETTER;

/// Inclusive ranges of code points, in order, with gaps between them.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Letters(Rc<[(u32, u32)]>);

impl Letters {
    pub(crate) fn none() -> Self {
        Self(Rc::new([]))
    }

    pub(crate) fn all() -> Self {
        Self::range(0, MAX_LETTER)
    }

    pub(crate) fn digits() -> Self {
        Self::range('0'.into(), '9'.into())
    }

    pub(crate) fn one(letter: u32) -> Self {
        Self::range(letter, letter)
    }

    pub(crate) fn range(first: u32, last: u32) -> Self {
        if first <= last {
            Self(Rc::new([(first, last)]))
        } else {
            Self::none()
        }
    }

    pub(crate) fn ranges(&self) -> &[(u32, u32)] {
        &self.0
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn is_all(&self) -> bool {
        *self.0 == [(0, MAX_LETTER)]
    }

    pub(crate) fn contains(&self, letter: u32) -> bool {
        let index = self.0.partition_point(|range| range.1 < letter);
        self.0.get(index).is_some_and(|range| range.0 <= letter)
    }

    pub(crate) fn complement(&self) -> Self {
        let (mut gaps, mut next) = (Vec::new(), 0);
        for &(first, last) in self.0.iter() {
            if next < first {
                gaps.push((next, first - 1));
            }
            next = last + 1;
        }
        if next <= MAX_LETTER {
            gaps.push((next, MAX_LETTER));
        }
        Self(gaps.into())
    }

    /// The letters in both sets, unless there are none.
    pub(crate) fn common(&self, other: &Self) -> Option<Self> {
        if self.is_all() || other.is_all() {
            let smaller = if self.is_all() { other } else { self };
            return (!smaller.is_empty()).then(|| smaller.clone());
        }
        let (mut ranges, mut left, mut right) = (Vec::new(), &*self.0, &*other.0);
        while let ([a, left_rest @ ..], [b, right_rest @ ..]) = (left, right) {
            if a.0.max(b.0) <= a.1.min(b.1) {
                ranges.push((a.0.max(b.0), a.1.min(b.1)));
            }
            if a.1 < b.1 {
                left = left_rest;
            } else {
                right = right_rest;
            }
        }
        (!ranges.is_empty()).then(|| Self(ranges.into()))
    }

    pub(crate) fn union(&self, other: &Self) -> Self {
        let mut ranges = [&*self.0, &*other.0].concat();
        ranges.sort_unstable();
        ranges.dedup_by(|next, kept| {
            let touches = next.0 <= kept.1 + 1;
            if touches {
                kept.1 = kept.1.max(next.1);
            }
            touches
        });
        Self(ranges.into())
    }

    /// A member that is easy to read, if there is one. The set must not be empty.
    pub(crate) fn example(&self) -> u32 {
        let within = |(low, high): (char, char)| {
            let range = self.0.iter().find(|range| range.1 >= low.into())?;
            Some(range.0.max(low.into())).filter(|&letter| letter <= high.into())
        };
        let legible = [('a', 'z'), ('A', 'Z'), ('0', '9'), (' ', '~')];
        legible.into_iter().find_map(within).unwrap_or(self.0[0].0)
    }
}

//! The parameters of a sequence: its length and its items.

use std::cell::OnceCell;
use std::fmt;
use std::ops::Index;

use z3_dsl::__private::{Condition, Visit};
use z3_dsl::prelude::*;

use super::Declare;
use super::declarer::Declarer;
use super::items::Items;
use crate::grammar::domain::Integer;
use crate::grammar::{Rule, SequenceRule};

/// A constraint can reach this many items of one sequence.
const MOST_ITEMS: usize = 4096;

/// The parameters of a field with `len` or `regex`. `P` is the parameters of one item.
///
/// In `smt!`, `for` and `..` visit the items that are present, whatever the length turns out to be.
/// Indexing gives one item, whose parameters read as 0 or false if the sequence is too short.
///
/// ```
/// use z3_dsl::prelude::*;
/// use z3_dsl_generate::{Generate, Generator};
///
/// #[derive(Generate)]
/// struct Hand {
///     #[generate(len = 2..=7, range = 1..=13)] cards: Vec<u8>,
/// }
///
/// let hands = Generator::<Hand>::new(1, |p| smt!(distinct(..p.cards) && sum(..p.cards) == 30))?;
/// for hand in hands.take(10) {
///     assert_eq!(hand?.cards.iter().sum::<u8>(), 30);
/// }
/// # Ok::<(), z3_dsl::Error>(())
/// ```
pub struct Sequence<P> {
    length: Term<Int>,
    at: Declarer,
    declare: fn(&Declarer, usize, Condition) -> P,
    /// The items as loops see them. The loop leaves absent ones out, so they need not read as 0.
    visited: OnceCell<Vec<P>>,
    /// The items as indexing sees them.
    indexed: OnceCell<Vec<OnceCell<Box<P>>>>,
}

impl<P: Declare> Declare for Sequence<P> {
    fn declare(at: &Declarer) -> Self {
        Self {
            length: at.integer(),
            at: at.clone(),
            declare: |at, index, condition| {
                if P::HAS_PARAMETERS {
                    P::declare(&at.at_if(index, condition))
                } else {
                    P::declare(at)
                }
            },
            visited: OnceCell::new(),
            indexed: OnceCell::new(),
        }
    }
}

impl<P> Sequence<P> {
    /// The number of items. A string counts its characters.
    pub fn len(&self) -> Term<Int> {
        self.length.clone()
    }

    /// Whether there are no items.
    pub fn is_empty(&self) -> Term<Bool> {
        smt!(self.length == 0)
    }

    /// The items, for adapters such as [`enumerate`](Items::enumerate) and [`zip`](Items::zip).
    #[expect(
        clippy::iter_not_returning_iterator,
        reason = "only `smt!` can loop over items that may be absent"
    )]
    pub fn iter(&self) -> Items<&P> {
        let items = self.items().iter().enumerate();
        Items::new(items.map(|(index, item)| (self.presence(index), item)))
    }

    /// Every run of `size` neighbouring items, as [`slice::windows`] gives them.
    ///
    /// # Panics
    ///
    /// If `size` is 0.
    pub fn windows(&self, size: usize) -> Items<&[P]> {
        let windows = self.items().windows(size).enumerate();
        Items::new(windows.map(|(start, window)| (self.presence(start + size - 1), window)))
    }

    /// The complete groups of `size` items, as [`slice::chunks_exact`] gives them.
    ///
    /// # Panics
    ///
    /// If `size` is 0.
    pub fn chunks_exact(&self, size: usize) -> Items<&[P]> {
        self.windows(size).step_by(size)
    }

    /// What `..sequence` calls in `smt!`.
    #[doc(hidden)]
    pub fn spread_as_operands(&self) -> Items<&P> {
        self.iter()
    }

    fn rule(&self) -> &SequenceRule {
        match self.at.rule() {
            Rule::Sequence(rule) => rule,
            _ => unreachable!("a sequence is described as one"),
        }
    }

    fn longest(&self) -> usize {
        usize::narrow(self.rule().lengths.greatest())
    }

    fn presence(&self, index: usize) -> Condition {
        let is_certain = self.at.condition.is_none() && index.widen() < self.rule().lengths.least();
        (!is_certain).then(|| smt!(self.length > index))
    }

    fn item(&self, index: usize, condition: Condition) -> P {
        (self.declare)(&self.at, index, condition)
    }

    fn items(&self) -> &[P] {
        let longest = self.longest();
        if longest > MOST_ITEMS {
            let problem = format!(
                "a constraint can loop over at most {MOST_ITEMS} items, but `len` allows {longest}"
            );
            self.at.fail(self.rule().field, &problem);
        }
        if self.at.has_failed() {
            return &[];
        }
        self.visited
            .get_or_init(|| (0..longest).map(|index| self.item(index, None)).collect())
    }
}

impl Sequence<Term<Int>> {
    /// Whether no item is less than the one before it.
    pub fn is_sorted(&self) -> Term<Bool> {
        smt!(and(for pair in self.windows(2) {
            pair[0] <= pair[1]
        }))
    }

    /// The last item, or 0 if there is none.
    pub fn last(&self) -> Term<Int> {
        smt!(sum(for (index, item) in self.iter().enumerate() {
            if self.length == index + 1 { item } else { 0 }
        }))
    }
}

impl<P> Index<usize> for Sequence<P> {
    type Output = P;

    fn index(&self, index: usize) -> &P {
        let longest = self.longest();
        let cells = self.indexed.get_or_init(|| {
            (0..longest.clamp(1, MOST_ITEMS))
                .map(|_| OnceCell::new())
                .collect()
        });
        if index >= longest.min(MOST_ITEMS) {
            let problem = if index >= longest {
                format!(
                    "there is no item at index {index}, because the length is at most {longest}"
                )
            } else {
                format!(
                    "a constraint can reach the first {MOST_ITEMS} items, but not index {index}"
                )
            };
            self.at.fail(self.rule().field, &problem);
        }
        // After an error the constraint is refused, so any item will do.
        let index = index.min(cells.len() - 1);
        cells[index].get_or_init(|| Box::new(self.item(index, self.presence(index))))
    }
}

impl<'a, P> Visit for &'a Sequence<P> {
    type Item = &'a P;
    type Items = std::vec::IntoIter<(Condition, &'a P)>;

    fn visit(self) -> Self::Items {
        self.iter().visit()
    }
}

impl<P> fmt::Debug for Sequence<P> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Sequence")
            .field("length", &self.length)
            .finish_non_exhaustive()
    }
}

//! Loops over items that may be absent.

use z3_dsl::__private::{Condition, Visit, both};

/// The items of a [`Sequence`](crate::Sequence), for a `for` or a `..` in `smt!`.
///
/// It is not an [`Iterator`], because plain Rust would also visit the items that turn out to be
/// absent. Its adapters mean what those of an iterator mean.
#[derive(Debug, Clone)]
#[must_use = "only a `for` or a `..` in `smt!` visits the items"]
pub struct Items<T>(Vec<(Condition, T)>);

// Every adapter keeps the present items in front of the absent ones, on which `enumerate` and
// `zip` rely. That is why there is no `rev` or `chain`.
impl<T> Items<T> {
    pub(super) fn new(items: impl Iterator<Item = (Condition, T)>) -> Self {
        Self(items.collect())
    }

    /// Pairs each item with its index, which is a plain `usize`.
    pub fn enumerate(self) -> Items<(usize, T)> {
        let items = self.0.into_iter().enumerate();
        Items::new(items.map(|(index, (present, item))| (present, (index, item))))
    }

    /// Pairs the items with those of another sequence or of a Rust iterator, until either ends.
    pub fn zip<V: Visit>(self, other: V) -> Items<(T, V::Item)> {
        let pairs = self.0.into_iter().zip(other.visit());
        Items::new(pairs.map(|(a, b)| (both(&a.0, b.0), (a.1, b.1))))
    }

    /// Applies a function to each item.
    pub fn map<U>(self, mut function: impl FnMut(T) -> U) -> Items<U> {
        Items::new(
            self.0
                .into_iter()
                .map(|(present, item)| (present, function(item))),
        )
    }

    /// Leaves out the first `count` items.
    pub fn skip(self, count: usize) -> Self {
        Self::new(self.0.into_iter().skip(count))
    }

    /// Keeps at most the first `count` items.
    pub fn take(self, count: usize) -> Self {
        Self::new(self.0.into_iter().take(count))
    }

    /// Keeps the first item and every `step`th one after it.
    ///
    /// # Panics
    ///
    /// If `step` is 0.
    pub fn step_by(self, step: usize) -> Self {
        Self::new(self.0.into_iter().step_by(step))
    }

    /// What `..items` calls in `smt!`.
    #[doc(hidden)]
    pub fn spread_as_operands(self) -> Self {
        self
    }
}

impl<T> Visit for Items<T> {
    type Item = T;
    type Items = std::vec::IntoIter<(Condition, T)>;

    fn visit(self) -> Self::Items {
        self.0.into_iter()
    }
}

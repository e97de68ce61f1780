//! Operands whose number is known only at run time: spreads and `for`.

use std::borrow::Cow;

use super::decoy::decoy;
use super::frame::{Frame, Kept, term};
use crate::typed::sort::Sort;
use crate::typed::term::Term;

pub struct List<S: Sort>(Vec<Term<S>>);

impl<S: Sort> List<S> {
    #[must_use]
    #[expect(clippy::new_without_default)]
    pub fn new() -> Self {
        Self(Vec::new())
    }

    /// The first argument carries the operand's kind out of the loop.
    #[inline]
    pub fn push<K: Copy>(&mut self, _: K, frame: &Frame, operand: (K, Kept<S>)) {
        self.0.push(term(frame, operand.1));
    }
}

/// A kind whose type a later [`List::push`] gives.
#[must_use]
pub fn unwritten_kind<K: Default>() -> K {
    K::default()
}

pub fn listed<S: Sort, R: Sort>(
    frame: &Frame,
    operator: impl Fn(&[&Term<S>]) -> Term<R>,
    operands: &List<S>,
) -> Kept<R> {
    let operands: Vec<_> = operands.0.iter().collect();
    Kept::new(frame.hold(Cow::Owned(operator(&operands).into_node())))
}

/// `..items` consumes an iterator. Method lookup chooses between this and [`SpreadRef`].
pub trait SpreadIterator: Iterator + Sized {
    fn spread_as_operands(self) -> Self {
        self
    }
}

impl<I: Iterator> SpreadIterator for I {}

/// `..items` borrows a collection.
pub trait SpreadRef {
    fn spread_as_operands<'a, I>(&'a self) -> I
    where
        Self: Collection<'a, Items = I>,
    {
        self.items()
    }
}

#[diagnostic::on_unimplemented(
    message = "`..` needs a Rust collection or iterator, found `{Self}`",
    label = "cannot be spread",
    note = "a single operand needs no `..`"
)]
pub trait Collection<'a> {
    type Items;

    fn items(&'a self) -> Self::Items;
}

#[diagnostic::do_not_recommend]
impl<'a, T: ?Sized + 'a, I> Collection<'a> for T
where
    &'a T: IntoIterator<IntoIter = I>,
{
    type Items = I;

    fn items(&'a self) -> I {
        self.into_iter()
    }
}

decoy!(Collection<'a> {
    type Items = ();

    fn items(&'a self) {}
});

impl<T: ?Sized> SpreadRef for T {}

//! Operands whose number is known only at run time: spreads and `for`.

use std::borrow::Cow;

use super::conditional::{self, Absent, Condition};
use super::decoy::decoy;
use super::frame::{Frame, Kept, term};
use crate::ffi::Node;
use crate::typed::sort::Sort;
use crate::typed::term::{Term, built};

pub struct List<S: Sort>(Vec<(Condition, Term<S>)>);

impl<S: Sort> List<S> {
    #[must_use]
    #[expect(clippy::new_without_default)]
    pub fn new() -> Self {
        Self(Vec::new())
    }

    /// The first argument equates the operand's kind with one that is declared outside the loop.
    #[inline(never)]
    pub fn push<K: Copy>(
        &mut self,
        _: [K; 2],
        frame: &Frame,
        present: &Condition,
        operand: Kept<S>,
    ) {
        self.0.push((present.clone(), term(frame, operand)));
    }
}

/// A kind whose type a later [`List::push`] gives.
#[must_use]
pub fn unwritten_kind<K: Default>() -> K {
    K::default()
}

#[inline(never)]
pub fn listed<S: Sort, R: Sort>(
    frame: &Frame,
    operator: impl Fn(&[&Term<S>]) -> Term<R>,
    absent: Absent,
    List(operands): &List<S>,
) -> Kept<R> {
    let node = if operands.iter().all(|operand| operand.0.is_none()) {
        let terms: Vec<_> = operands.iter().map(|operand| &operand.1).collect();
        operator(&terms).into_node()
    } else {
        let operator = |nodes: &[Node]| operator(&as_terms(nodes)).into_node();
        built(conditional::apply(&operator, absent, &as_nodes(operands)))
    };
    Kept::new(frame.hold(Cow::Owned(node)))
}

fn as_terms<S: Sort>(nodes: &[Node]) -> Vec<&Term<S>> {
    nodes.iter().map(Node::as_term).collect()
}

fn as_nodes<S: Sort>(operands: &[(Condition, Term<S>)]) -> Vec<(&Condition, &Node)> {
    operands
        .iter()
        .map(|(present, term)| (present, term.node()))
        .collect()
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

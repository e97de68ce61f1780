//! One run of a macro call. Each call here fills the next slot, or finds it up to date.
//!
//! What an expansion calls for each node is `#[inline(never)]`. A user's crate then compiles one
//! copy for each sort, not one for each node, which is most of the time of a release build.

use std::any::TypeId;
use std::borrow::Cow;
use std::cell::{Cell, RefCell};
use std::marker::PhantomData;
use std::mem::{self, ManuallyDrop};

use super::common_sort::ResultSort;
use super::kind::Open;
use super::operand::{Accepts, Operand};
use super::site::Site;
use crate::ffi::Node;
use crate::typed::sort::{HasSort, Sort, sort_node};
use crate::typed::term::{Term, built};
use crate::typed::theory::sorts::Bool;
use crate::untyped::names;

pub(super) struct Slot {
    node: Node,
    recipe: Recipe,
}

/// How a node was made, apart from its operands.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Recipe {
    /// The function at its sorts, which tells the instances of generic code apart.
    maker: TypeId,
    /// The Rust value that went in, if any.
    input: u128,
}

impl Recipe {
    #[inline]
    pub(super) fn of<Maker: ?Sized + 'static>(input: u128) -> Self {
        Self {
            maker: TypeId::of::<Maker>(),
            input,
        }
    }
}

/// A filled slot.
#[derive(Clone, Copy)]
pub struct Place {
    index: u32,
    /// Whether it holds another node than in the last run.
    changed: bool,
}

impl Place {
    /// Stands for a branch that was not built, because its condition cannot hold.
    pub(super) const SKIPPED: Self = Self {
        index: u32::MAX,
        changed: false,
    };

    #[inline]
    pub(super) fn is_skipped(self) -> bool {
        self.index == Self::SKIPPED.index
    }

    /// Stands for any number of operands in [`Frame::keep`].
    #[inline]
    pub(super) fn first_changed(places: impl IntoIterator<Item = Self>) -> Option<Self> {
        places.into_iter().find(|place| place.changed)
    }
}

/// A filled slot whose node has sort `S`.
pub struct Kept<S>(pub Place, PhantomData<S>);

impl<S> Kept<S> {
    #[inline]
    pub(crate) fn new(place: Place) -> Self {
        Self(place, PhantomData)
    }
}

impl<S> Clone for Kept<S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S> Copy for Kept<S> {}

#[derive(Clone, Copy)]
pub(super) struct Filled<'a>(&'a [Slot]);

impl<'a> Filled<'a> {
    #[inline]
    pub(super) fn node(self, place: Place) -> &'a Node {
        &self.0[place.index as usize].node
    }
}

pub struct Frame {
    site: Option<&'static Site>,
    /// [`Drop`] frees them out of line, so that no drop code is compiled into each expansion.
    slots: ManuallyDrop<RefCell<Vec<Slot>>>,
    next: Cell<u32>,
}

impl Drop for Frame {
    #[inline(never)]
    fn drop(&mut self) {
        drop(mem::take(self.slots.get_mut()));
    }
}

impl Frame {
    #[inline(never)]
    pub fn enter(site: &'static Site) -> Self {
        Self::with_slots(Some(site), site.take_slots())
    }

    /// For a term that is built only once.
    #[must_use]
    pub fn once() -> Self {
        Self::with_slots(None, Vec::new())
    }

    #[inline]
    fn with_slots(site: Option<&'static Site>, slots: Vec<Slot>) -> Self {
        Self {
            site,
            slots: ManuallyDrop::new(RefCell::new(slots)),
            next: Cell::new(0),
        }
    }

    /// Ends a complete run, and saves its slots for the next one.
    #[inline(never)]
    pub fn leave(&self) {
        if let Some(site) = self.site {
            site.return_slots(self.slots.take());
        }
    }

    /// Ends the run with its term. The type that Rust code expects reaches `T` through the first
    /// argument, so a mismatch fails the bound, whose message says how to name a sort.
    #[inline(never)]
    pub fn finish<S, T: Sort>(
        &self,
        _: PhantomData<T>,
        result: Kept<S>,
        _: impl ResultSort<S, T>,
    ) -> Term<T> {
        let result = Term::from_node(self.node(result.0));
        self.leave();
        result
    }

    #[inline]
    pub(super) fn node(&self, place: Place) -> Node {
        Filled(&self.slots.borrow()).node(place).clone()
    }

    /// Keeps the next slot if it has the same recipe and no operand has changed.
    #[inline]
    pub(super) fn keep(
        &self,
        recipe: Recipe,
        operands: &[Place],
        make: impl Fn(Filled<'_>) -> Node,
    ) -> Place {
        if !operands.iter().any(|operand| operand.changed)
            && let Some(place) = self.reuse(|slot| slot.recipe == recipe)
        {
            return place;
        }
        self.remake(recipe, &make)
    }

    /// Out of line and not generic, so that an expansion is little more than its comparisons.
    #[inline(never)]
    fn remake(&self, recipe: Recipe, make: &dyn Fn(Filled<'_>) -> Node) -> Place {
        let node = make(Filled(&self.slots.borrow()));
        self.fill(recipe, node)
    }

    /// Puts a node that was built elsewhere in the next slot.
    #[inline]
    pub(super) fn hold(&self, node: Cow<'_, Node>) -> Place {
        self.reuse(|slot| slot.node == *node)
            .unwrap_or_else(|| self.fill(Recipe::of::<Node>(0), node.into_owned()))
    }

    #[inline]
    fn reuse(&self, still_right: impl FnOnce(&Slot) -> bool) -> Option<Place> {
        let index = self.next.get();
        self.slots
            .borrow()
            .get(index as usize)
            .is_some_and(still_right)
            .then(|| {
                self.next.set(index + 1);
                Place {
                    index,
                    changed: false,
                }
            })
    }

    fn fill(&self, recipe: Recipe, node: Node) -> Place {
        let index = self.next.replace(self.next.get() + 1);
        let mut slots = self.slots.borrow_mut();
        let changed = slots
            .get(index as usize)
            .is_none_or(|slot| slot.node != node);
        match slots.get_mut(index as usize) {
            Some(slot) => *slot = Slot { node, recipe },
            None => slots.push(Slot { node, recipe }),
        }
        Place { index, changed }
    }

    /// Decides which way a run goes, by a test of `condition` that is repeated only if that has
    /// changed. The slots after a changed decision belong to the other way, so they are dropped.
    pub(super) fn decide(&self, condition: Place, test: impl FnOnce(&Node) -> bool) -> bool {
        let index = self.next.get() as usize;
        let earlier = self
            .slots
            .borrow()
            .get(index)
            .map(|slot| slot.recipe.input == 1);
        if let Some(decision) = earlier.filter(|_| !condition.changed) {
            self.next.set(self.next.get() + 1);
            return decision;
        }
        let node = self.node(condition);
        let decision = test(&node);
        if earlier != Some(decision) {
            self.slots.borrow_mut().truncate(index);
        }
        self.fill(Recipe::of::<bool>(decision.into()), node);
        decision
    }

    /// A Rust value: a term, or a plain value that takes the sort `S`.
    #[inline(never)]
    pub fn operand<T, K, V, S>(&self, operand: &T) -> Open<K, S>
    where
        T: Operand<Kind = K, Value = V> + ?Sized,
        V: ?Sized + 'static,
        S: Accepts<V>,
    {
        let value = operand.value();
        Open::new(match S::fingerprint(value) {
            Some(input) => self.keep(Recipe::of::<(S, V)>(input), &[], |_| {
                S::term(value).into_owned().into_node()
            }),
            None => self.hold(match S::term(value) {
                Cow::Borrowed(term) => Cow::Borrowed(term.node()),
                Cow::Owned(term) => Cow::Owned(term.into_node()),
            }),
        })
    }

    /// An operand that is the same in every run.
    #[inline(never)]
    pub fn literal<T, S>(&self, literal: &T) -> Open<T::Kind, S>
    where
        T: Operand + ?Sized,
        S: Accepts<T::Value>,
    {
        Open::new(self.keep(Recipe::of::<S>(0), &[], |_| {
            S::term(literal.value()).into_owned().into_node()
        }))
    }
}

macro_rules! nodes {
    ($($name:ident($($operand:ident: $sort:ident),*);)*) => {$(
        /// Applies an operator, which must be a function item: its type is all that is compared.
        #[inline(never)]
        pub fn $name<$($sort: Sort,)* R: Sort, F>(
            frame: &Frame,
            operator: F,
            $($operand: Kept<$sort>,)*
        ) -> Kept<R>
        where
            F: Fn($(&Term<$sort>),*) -> Term<R> + 'static,
        {
            Kept::new(frame.keep(Recipe::of::<F>(0), &[$($operand.0),*], |_filled| {
                operator($(_filled.node($operand.0).as_term()),*).into_node()
            }))
        }
    )*};
}

nodes! {
    node0();
    node1(a: A);
    node2(a: A, b: B);
    node3(a: A, b: B, c: C);
    node4(a: A, b: B, c: C, d: D);
}

/// Applies an operator that takes any number of operands to a fixed number of them.
#[inline(never)]
pub fn many<S: Sort, R: Sort, F, const N: usize>(
    frame: &Frame,
    operator: F,
    operands: [Kept<S>; N],
) -> Kept<R>
where
    F: Fn(&[&Term<S>]) -> Term<R> + 'static,
{
    let places = operands.map(|operand| operand.0);
    Kept::new(frame.keep(Recipe::of::<F>(0), &places, |filled| {
        operator(&places.map(|place| filled.node(place).as_term())).into_node()
    }))
}

/// A variable to bind. It equals no variable that a user can name, so it captures none.
pub fn binder<T: HasSort>(frame: &Frame, name: &str) -> Kept<T::Sort> {
    Kept::new(frame.keep(Recipe::of::<T::Sort>(0), &[], |_| {
        built(sort_node::<T::Sort>().and_then(|sort| names::fresh(name, &[], &sort)?.apply([])))
    }))
}

/// `forall` or `exists` over binders, with patterns of one or more terms each.
pub fn quantifier<const N: usize>(
    frame: &Frame,
    universal: bool,
    binders: [Place; N],
    body: Kept<Bool>,
    patterns: &[&[Place]],
) -> Kept<Bool> {
    let all = binders.iter().chain(patterns.iter().copied().flatten());
    let changed = Place::first_changed(all.copied().chain([body.0]));
    Kept::new(
        frame.keep(Recipe::of::<Bool>(0), changed.as_slice(), |filled| {
            let patterns = patterns
                .iter()
                .map(|terms| terms.iter().map(|&place| filled.node(place)).collect());
            let binders = binders.map(|place| filled.node(place));
            built(crate::typed::theory::quantify(
                universal,
                &binders,
                patterns,
                filled.node(body.0),
            ))
        }),
    )
}

/// A slot's term, for Rust code to see.
#[inline(never)]
pub fn term<S: Sort>(frame: &Frame, kept: Kept<S>) -> Term<S> {
    Term::from_node(frame.node(kept.0))
}

/// The check of [`Frame::finish`], for a term that is built once a thread.
#[inline]
pub fn as_expected<S: Sort, T: Sort>(
    _: PhantomData<T>,
    term: Term<S>,
    _: impl ResultSort<S, T>,
) -> Term<T> {
    Term::from_node(term.into_node())
}

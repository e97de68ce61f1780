//! Fields, of terms and of plain Rust values, and the parts that patterns reach.
//!
//! Each access comes with a closure that does the same to a Rust value of the sort. It never runs
//! for a term: through it rustc checks the name and its privacy, and finds the field's type.
//! Names travel as keys, which the macros compute.

use std::borrow::Cow;
use std::marker::PhantomData;
use std::ops::Deref;

use super::frame::{Frame, Kept, Recipe, term};
use super::plain::IsTerm;
use crate::typed::sort::{HasSort, Sort};
use crate::typed::term::{Term, built};
use crate::typed::theory::datatype::Datatype;
use crate::typed::theory::sorts::Bool;

/// The place of the variant with the key `V`. A struct answers to any, since it may go by an alias.
pub(super) const fn variant<const V: u64, S: Sort>() -> usize {
    const {
        let mut index = 0;
        while index < S::VARIANT_KEYS.len() && S::VARIANT_KEYS[index] != V {
            index += 1;
        }
        assert!(
            index == 0 || index < S::VARIANT_KEYS.len(),
            "`smt!` needs a variant's own name, not one given with `use .. as`"
        );
        index
    }
}

/// A datatype whose variant `V` has the field `F` of Rust type `W`. With `W` among the parameters,
/// the field can have a private type.
pub trait Field<const V: u64, const F: u64, W> {
    const INDEX: usize;
    /// The type that stands for the field's sort.
    type As;
}

/// [`Field`] from the side of the field's type. That stays unknown after rustc has reported a
/// mistake in the name, so nothing is added to its message.
#[diagnostic::on_unimplemented(
    message = "terms of sort `{S}` have no such field",
    label = "not a field of the sort",
    note = "name a variant as it was declared, and a field of the type itself, not one reached through `Deref`"
)]
pub trait FieldOf<S, const V: u64, const F: u64> {
    const INDEX: usize;
    type Sort: Sort;
}

#[diagnostic::do_not_recommend]
impl<W, S: Field<V, F, W, As: HasSort>, const V: u64, const F: u64> FieldOf<S, V, F> for W {
    const INDEX: usize = S::INDEX;
    type Sort = <S::As as HasSort>::Sort;
}

/// Carries a type from a closure that never runs.
pub struct Witness<W>(PhantomData<fn() -> W>);

impl<W> Witness<W> {
    pub fn unknown() -> Self {
        Self(PhantomData)
    }

    pub fn of(_: &W) -> Self {
        Self(PhantomData)
    }

    pub fn value(self) -> W {
        never()
    }
}

impl<W> Clone for Witness<W> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<W> Copy for Witness<W> {}

pub fn never<T>() -> T {
    unreachable!("this code is only for rustc to check")
}

/// A value whose field is taken. Method lookup finds `view` here for a term, and else in [`OfValue`].
pub struct FieldProbe<'a, T: ?Sized>(OfValue<'a, T>);

#[inline]
pub fn fields_of<T: ?Sized>(whole: &T) -> FieldProbe<'_, T> {
    FieldProbe(OfValue(whole))
}

impl<'a, T: IsTerm + ?Sized> FieldProbe<'a, T> {
    #[inline]
    pub fn view(&self) -> OfTerm<'a, T::Sort> {
        OfTerm(self.0.0.term())
    }
}

impl<'a, T: ?Sized> Deref for FieldProbe<'a, T> {
    type Target = OfValue<'a, T>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

pub struct OfTerm<'a, S: Sort>(&'a Term<S>);

impl<S: Sort> OfTerm<'_, S> {
    #[inline]
    pub fn field<const F: u64, W: FieldOf<S, 0, F>>(
        self,
        frame: &Frame,
        _: impl FnOnce(&S) -> &W,
    ) -> Owned<Term<W::Sort>> {
        let whole = Kept::new(frame.hold(Cow::Borrowed(self.0.node())));
        let part = part::<0, F, S, W>(frame, Shape(0, whole), Witness::unknown());
        Owned(term(frame, part))
    }
}

/// A term's field, which dereferences as the reference to a plain value's field does.
pub struct Owned<T>(T);

impl<T> Deref for Owned<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        &self.0
    }
}

pub struct OfValue<'a, T: ?Sized>(&'a T);

impl<'a, T: ?Sized> OfValue<'a, T> {
    #[inline]
    pub fn view(&self) -> Self {
        Self(self.0)
    }

    #[inline]
    pub fn field<const F: u64, W: ?Sized>(self, _: &Frame, access: impl FnOnce(&T) -> &W) -> &'a W {
        access(self.0)
    }
}

/// A term, and the variant that a pattern takes it for.
pub struct Shape<S>(usize, Kept<S>);

impl<S> Clone for Shape<S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S> Copy for Shape<S> {}

/// `pattern` gives a [`Witness`] for each part that is looked at.
#[inline]
pub fn destructure<const V: u64, S: Sort, Parts: Witnesses>(
    whole: Kept<S>,
    _pattern: impl FnOnce(&S) -> Parts,
) -> (Shape<S>, Parts) {
    (Shape(variant::<V, S>(), whole), Parts::unknown())
}

/// A list of [`Witness`]es, as nested pairs.
pub trait Witnesses {
    fn unknown() -> Self;
}

impl Witnesses for () {
    fn unknown() {}
}

impl<W, Rest: Witnesses> Witnesses for (Witness<W>, Rest) {
    fn unknown() -> Self {
        (Witness::unknown(), Rest::unknown())
    }
}

#[inline]
pub fn has_shape<S: Sort>(frame: &Frame, Shape(variant, whole): Shape<S>) -> Kept<Bool> {
    Kept::new(frame.keep(
        Recipe::of::<Shape<S>>(variant as u128),
        &[whole.0],
        |filled| {
            built(
                Datatype::of::<S>().and_then(|datatype| datatype.is(variant, filled.node(whole.0))),
            )
        },
    ))
}

#[inline]
pub fn part<const V: u64, const F: u64, S: Sort, W: FieldOf<S, V, F>>(
    frame: &Frame,
    Shape(variant, whole): Shape<S>,
    _: Witness<W>,
) -> Kept<W::Sort> {
    let recipe = Recipe::of::<Witness<S>>((variant as u128) << 64 | W::INDEX as u128);
    Kept::new(frame.keep(recipe, &[whole.0], |filled| {
        built(
            Datatype::of::<S>()
                .and_then(|datatype| datatype.field(variant, W::INDEX, filled.node(whole.0))),
        )
    }))
}

/// A column of the `match` that rustc checks for missing arms. Behind a reference, rustc does not
/// take a sort such as `Int`, which has no Rust values, for empty.
pub fn column<'a, S>(_: Kept<S>) -> &'a S {
    never()
}

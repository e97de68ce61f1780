//! Rust values as operands.

use std::borrow::Cow;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::decoy::decoy;
use super::kind::{PlainDecimal, PlainInteger};
use crate::typed::sort::Sort;
use crate::typed::term::Term;

/// A Rust value that can stand in `smt!`, behind any number of references.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is neither a term nor a value of any sort",
    label = "cannot be an operand",
    note = "derive `Z3Enum`, `Z3Tuple` or `Z3Datatype` to give a type a sort; write `..items` to pass many operands, and `#(..)` around Rust code that computes with this value"
)]
pub trait Operand {
    type Kind;
    type Value: ?Sized + 'static;

    fn value(&self) -> &Self::Value;
}

/// A sort that values of type `V` can take.
#[diagnostic::on_unimplemented(
    message = "not every `{V}` fits the sort `{Self}`",
    label = "this has the Rust type `{V}`",
    note = "convert it with `as`, or give it a Rust type that always fits"
)]
pub trait Accepts<V: ?Sized>: Sort {
    /// Bits that determine the value, so that its term can be kept for as long as they stay.
    #[inline]
    fn fingerprint(_: &V) -> Option<u128> {
        None
    }

    fn term(value: &V) -> Cow<'_, Term<Self>>;
}

#[diagnostic::do_not_recommend]
impl<S: Sort> Operand for Term<S> {
    type Kind = S;
    type Value = Self;

    #[inline]
    fn value(&self) -> &Self {
        self
    }
}

#[diagnostic::do_not_recommend]
impl<S: Sort> Accepts<Term<S>> for S {
    #[inline]
    fn term(value: &Term<S>) -> Cow<'_, Term<S>> {
        Cow::Borrowed(value)
    }
}

macro_rules! pointer_operands {
    ($($pointer:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<T: Operand + ?Sized> Operand for $pointer {
            type Kind = T::Kind;
            type Value = T::Value;

            #[inline]
            fn value(&self) -> &T::Value {
                T::value(self)
            }
        }
    )*};
}

pointer_operands!(&T, &mut T, Box<T>, std::rc::Rc<T>);

/// Makes each type an operand of the given kind.
macro_rules! plain_operands {
    ($kind:ty: $($type:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl $crate::typed::expansion::operand::Operand for $type {
            type Kind = $kind;
            type Value = Self;

            #[inline]
            fn value(&self) -> &Self {
                self
            }
        }
    )*};
}

pub(crate) use plain_operands;

plain_operands!(PlainInteger: BigInt);

pub trait Primitive: 'static {}

/// Bounds on it show rustc that no other crate can make a reference or a box a [`Primitive`].
pub struct Sealed<T>(T);

macro_rules! primitives {
    ($($type:ty),*) => {$(
        impl Primitive for $type {}
        impl Primitive for Sealed<$type> {}
    )*};
}

primitives!(
    i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize
);

/// One impl for all, so that `let k = 5` has its kind, and can be given a sort, before it has a type.
#[diagnostic::do_not_recommend]
impl<T: Primitive> Operand for T
where
    Sealed<T>: Primitive,
{
    type Kind = PlainInteger;
    type Value = Self;

    #[inline]
    fn value(&self) -> &Self {
        self
    }
}

plain_operands!(PlainDecimal: f32, f64, BigRational);

decoy!(Operand {
    type Kind = ();
    type Value = ();

    fn value(&self) -> &() {
        &()
    }
});

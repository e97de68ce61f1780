//! Choosing a mode from the types of Rust values.
//!
//! Stable Rust has no specialization, but method lookup skips an impl whose bounds fail and goes on
//! through `Deref`. So a [`Probe`] has `mode` once for each level, and the first level that fits wins.
//! A type that rustc has not inferred yet fits the first level.

use std::borrow::Cow;
use std::marker::PhantomData;
use std::ops::Deref;
use std::rc::Rc;
use std::sync::Arc;

use super::list_mode::{List, ListMode};
use super::method::{Bounds, RangeMode};
use super::rust_mode::{MixedMode, RustMode};
use super::term_mode::TermMode;
use crate::typed::expansion::call::Callable;
use crate::typed::expansion::frame::Frame;
use crate::typed::expansion::kind::PlainInteger;
use crate::typed::expansion::operand::Operand;
use crate::typed::sort::Sort;
use crate::typed::term::Term;
use crate::typed::theory::sorts::Table;

/// A term, behind any number of pointers.
pub trait IsTerm {
    type Sort: Sort;

    fn term(&self) -> &Term<Self::Sort>;
}

impl<S: Sort> IsTerm for Term<S> {
    type Sort = S;

    #[inline]
    fn term(&self) -> &Self {
        self
    }
}

/// A term, or a Rust value whose length and items are Z3's: text counts characters, not bytes.
pub trait HasZ3Items {}

impl<S: Sort> HasZ3Items for Term<S> {}
impl HasZ3Items for str {}
impl HasZ3Items for String {}
impl HasZ3Items for char {}
impl HasZ3Items for Cow<'_, str> {}
impl<K, V> HasZ3Items for Table<K, V> {}

macro_rules! through_pointers {
    ($($pointer:ty),*) => {$(
        impl<T: IsTerm + ?Sized> IsTerm for $pointer {
            type Sort = T::Sort;

            #[inline]
            fn term(&self) -> &Term<T::Sort> {
                T::term(self)
            }
        }

        impl<T: HasZ3Items + ?Sized> HasZ3Items for $pointer {}

        #[diagnostic::do_not_recommend]
        impl<T: List + ?Sized> List for $pointer {
            type Item = T::Item;

            #[inline]
            fn items(&self) -> &[T::Item] {
                T::items(self)
            }
        }

        impl<T: Bounds + ?Sized> Bounds for $pointer {
            type Bound = T::Bound;
            const IS_INCLUSIVE: bool = T::IS_INCLUSIVE;

            fn ends(&self) -> [&T::Bound; 2] {
                T::ends(self)
            }
        }
    )*};
}

through_pointers!(&T, &mut T, Box<T>, Rc<T>, Arc<T>);

/// Asks the question `Q` about the types `A` and `B`. `Rest` is the next level, or the frame.
pub struct Probe<Q, A: ?Sized, B: ?Sized, Rest>(PhantomData<(Q, *const A, *const B)>, Rest);

impl<Q, A: ?Sized, B: ?Sized, Rest> Deref for Probe<Q, A, B, Rest> {
    type Target = Rest;

    #[inline]
    fn deref(&self) -> &Rest {
        &self.1
    }
}

/// The last level, which always fits.
pub struct Otherwise<M>(M);

impl<M: Copy> Otherwise<M> {
    #[inline]
    pub fn mode(&self) -> M {
        self.0
    }
}

type Last<'f> = Otherwise<RustMode<'f>>;
type Second<'f, Q, A, B> = Probe<Q, A, B, Last<'f>>;
type First<'f, Q, Next, A, B> = Probe<Q, A, B, Second<'f, Next, A, B>>;

#[inline]
fn level<Q, A: ?Sized, B: ?Sized, Rest>(rest: Rest) -> Probe<Q, A, B, Rest> {
    Probe(PhantomData, rest)
}

/// Defines a question: the bounds under which its level fits, and the mode that it then gives.
macro_rules! questions {
    ($($(#[$doc:meta])* $question:ident [$($bounds:tt)*] => $mode:ident $(($inner:ident))?;)*) => {$(
        $(#[$doc])*
        pub enum $question {}

        impl<'f, A: ?Sized, B: ?Sized, Rest: Level<'f>> Probe<$question, A, B, Rest>
        where
            $($bounds)*
        {
            #[inline]
            pub fn mode(&self) -> $mode<'f> {
                $mode($($inner)?(self.1.frame()))
            }
        }
    )*};
}

questions! {
    /// The callee is a declared function.
    Declared [A: Callable] => TermMode;
    /// The value is indexed or measured by Z3.
    Z3Items [A: HasZ3Items] => TermMode;
    /// A Rust list has an integer or a term as its index.
    ListIndex [A: List, B: Operand] => ListMode;
    /// The receiver is a term.
    TermReceiver [A: IsTerm] => TermMode;
    /// The receiver, or the left side of `==`, can become a term.
    OperandReceiver [A: Operand] => TermMode;
    /// The receiver can become a term, and the argument is one.
    TermArgument [A: Operand, B: IsTerm] => TermMode;
    /// The receiver is a Rust range.
    RangeReceiver [A: Bounds] => RangeMode(TermMode);
    /// An operand of Rust arithmetic is an integer, or has no type yet.
    IntegerOperand [A: Operand<Kind = PlainInteger>] => RustMode;
    /// An operand of Rust arithmetic is a term.
    TermOperand [A: IsTerm] => MixedMode;
}

pub trait Level<'f> {
    fn frame(&self) -> &'f Frame;
}

impl<'f> Level<'f> for Last<'f> {
    #[inline]
    fn frame(&self) -> &'f Frame {
        self.0.0
    }
}

impl<'f, Q, A: ?Sized, B: ?Sized, Rest: Level<'f>> Level<'f> for Probe<Q, A, B, Rest> {
    #[inline]
    fn frame(&self) -> &'f Frame {
        self.1.frame()
    }
}

impl Frame {
    #[inline]
    pub fn term_mode(&self) -> TermMode<'_> {
        TermMode(self)
    }

    #[inline]
    pub fn rust_mode(&self) -> RustMode<'_> {
        RustMode(self)
    }

    #[inline]
    fn otherwise(&self) -> Last<'_> {
        Otherwise(RustMode(self))
    }

    #[inline]
    pub fn probe_equality<A: ?Sized>(&self, _: &A) -> Second<'_, OperandReceiver, A, ()> {
        level(self.otherwise())
    }

    #[inline]
    pub fn probe_callee<F: ?Sized>(&self, _: &F) -> Second<'_, Declared, F, ()> {
        level(self.otherwise())
    }

    #[inline]
    pub fn probe_index<A: ?Sized, I: ?Sized>(
        &self,
        _: &A,
        _: &I,
    ) -> First<'_, Z3Items, ListIndex, A, I> {
        level(level(self.otherwise()))
    }
}

/// The probes of a receiver with its first argument. Where a term is wanted, a plain value becomes
/// one, so that `k.rotate_left(3) == x` rotates in the sort of `x`.
impl<'f> TermMode<'f> {
    #[inline]
    pub fn probe_method<R: ?Sized, A: ?Sized>(
        self,
        _: &R,
        _: &A,
    ) -> Second<'f, OperandReceiver, R, A> {
        level(self.0.otherwise())
    }

    /// For a method such as `len`, whose result has a sort of its own.
    #[inline]
    pub fn probe_query<R: ?Sized, A: ?Sized>(self, _: &R, _: &A) -> Second<'f, Z3Items, R, A> {
        level(self.0.otherwise())
    }

    #[inline]
    pub fn probe_contains<R: ?Sized, A: ?Sized>(
        self,
        _: &R,
        _: &A,
    ) -> First<'f, OperandReceiver, RangeReceiver, R, A> {
        level(level(self.0.otherwise()))
    }

    /// An operand of arithmetic changes no mode but [`RustMode`].
    #[inline]
    pub fn probe_operand<T: ?Sized>(self, _: &T) -> Otherwise<Self> {
        Otherwise(self)
    }
}

macro_rules! rust_method_probes {
    ($($mode:ident),*) => {$(
        /// Where a Rust value will do, a method is Rust's unless a term takes part.
        impl<'f> $mode<'f> {
            #[inline]
            pub fn probe_method<R: ?Sized, A: ?Sized>(self, _: &R, _: &A) -> First<'f, TermReceiver, TermArgument, R, A> {
                level(level(self.0.otherwise()))
            }

            #[inline]
            pub fn probe_query<R: ?Sized, A: ?Sized>(self, _: &R, _: &A) -> Second<'f, TermReceiver, R, A> {
                level(self.0.otherwise())
            }

            #[inline]
            pub fn probe_contains<R: ?Sized, A: ?Sized>(self, receiver: &R, argument: &A) -> First<'f, TermReceiver, TermArgument, R, A> {
                self.probe_method(receiver, argument)
            }
        }
    )*};
}

rust_method_probes!(RustMode, ListMode);

impl<'f> RustMode<'f> {
    #[inline]
    pub fn probe_operand<T: ?Sized>(self, _: &T) -> First<'f, IntegerOperand, TermOperand, T, ()> {
        level(level(Otherwise(self)))
    }
}

impl MixedMode<'_> {
    #[inline]
    pub fn probe_operand<T: ?Sized>(self, _: &T) -> Otherwise<Self> {
        Otherwise(self)
    }
}

//! The mode for the arguments of a Rust function, and for the key of a Rust collection.

use std::ops::{Add, BitAnd, BitOr, BitXor, Deref, Div, Mul, Neg, Not, Rem, Shl, Shr, Sub};

use num_traits::{AsPrimitive, Euclid, Signed};

use super::{Count, Type};
use crate::typed::expansion::frame::{Frame, Kept, term};
use crate::typed::expansion::kind::{Open, Settles};
use crate::typed::expansion::literal::{Decimal, Fitting};
use crate::typed::expansion::operand::Operand;
use crate::typed::sort::Sort;
use crate::typed::term::Term;
use crate::typed::theory::sorts::Bool;
use crate::typed::theory::sorts::{Int, Real};

#[derive(Clone, Copy)]
pub struct RustMode<'f>(pub(super) &'f Frame);

/// Arithmetic with a term in it, whose outcome goes to Rust code as a [`Term`].
#[derive(Clone, Copy)]
pub struct MixedMode<'f>(pub(super) &'f Frame);

impl Deref for MixedMode<'_> {
    type Target = Frame;

    #[inline]
    fn deref(&self) -> &Frame {
        self.0
    }
}

impl MixedMode<'_> {
    #[inline]
    pub fn result<K: Settles<S>, S: Sort>(self, value: Open<K, S>) -> Term<S> {
        term(self.0, value.1)
    }
}

/// A value that can be passed on although `smt!` only borrows it. As the result is a projection,
/// a parameter's type does not flow into the borrow, and Rust coerces the copy instead.
#[diagnostic::on_unimplemented(
    message = "`smt!` cannot pass a `{Self}` by value",
    label = "this cannot be cloned",
    note = "`smt!` never moves a Rust value: pass a reference, or write the call inside `#(..)`"
)]
pub trait Passed {
    type Copy;

    fn copy(&self) -> Self::Copy;
}

#[diagnostic::do_not_recommend]
impl<T: Clone> Passed for T {
    type Copy = T;

    #[inline]
    fn copy(&self) -> T {
        self.clone()
    }
}

/// A value without a sort that Rust's `==` can compare with a `B`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a term, and Rust cannot compare it with the other side",
    label = "cannot be compared",
    note = "compare its parts, or derive `PartialEq` for a plain value and `Z3Datatype` for a term"
)]
pub trait Comparable<B: ?Sized> {
    fn equals(&self, other: &B) -> bool;
}

#[diagnostic::do_not_recommend]
impl<A: PartialEq<B> + ?Sized, B: ?Sized> Comparable<B> for A {
    #[inline]
    fn equals(&self, other: &B) -> bool {
        self == other
    }
}

/// Defines methods that apply a Rust operator. Both operands have one type, so that rustc infers the
/// type of an integer through them, as it does through the operator.
macro_rules! operators {
    ($($name:ident($a:ident, $b:ident) -> $result:ty where [$($bound:tt)*] = $value:expr;)*) => {$(
        #[inline]
        #[track_caller]
        pub fn $name<T: $($bound)*>(self, $a: T, $b: T) -> $result {
            $value
        }
    )*};
}

/// Defines methods that the other modes need, and that change nothing in this one.
macro_rules! unchanged {
    ($($name:ident),*) => {$(
        #[inline]
        pub fn $name<T>(self, value: T) -> T {
            value
        }
    )*};
}

pub(super) use unchanged;

impl RustMode<'_> {
    unchanged!(
        distance, owned, result, item, opened, start_run, sum, product
    );

    #[inline]
    pub fn value<T: Passed>(self, value: &T) -> T::Copy {
        value.copy()
    }

    #[inline]
    pub fn item_value<T: Passed>(self, value: &T) -> T::Copy {
        value.copy()
    }

    #[inline]
    pub fn borrowed<T: ?Sized>(self, value: &T) -> &T {
        value
    }

    #[inline]
    pub fn dereferenced<T: Deref<Target = V>, V: Passed>(self, value: &T) -> V::Copy {
        V::copy(value)
    }

    #[inline]
    pub fn reference<T: ?Sized>(self, value: &T) -> &T {
        value
    }

    #[inline]
    pub fn term<K: Settles<S>, S: Sort>(self, value: Open<K, S>) -> Term<S> {
        term(self.0, value.1)
    }

    #[inline]
    pub fn tuple<const N: usize, T>(self, _: Count<N>, parts: T) -> T {
        parts
    }

    #[inline]
    pub fn list<const N: usize, T>(self, items: [T; N]) -> [T; N] {
        items
    }

    #[inline]
    pub fn some<T>(self, item: T) -> Option<T> {
        Some(item)
    }

    #[inline]
    pub fn none<T>(self) -> Option<T> {
        None
    }

    #[inline]
    pub fn function<const N: usize, F: ?Sized>(self, _: Count<N>, callee: &F) -> &F {
        callee
    }

    #[inline]
    pub fn called<const N: usize, F: ?Sized, T>(self, _: Count<N>, _: &F, result: T) -> T {
        result
    }

    #[inline]
    pub fn indexed<T: ?Sized>(self, whole: &T) -> &T {
        whole
    }

    /// `==` between two values that have no sort, as a term.
    #[inline]
    pub fn equal_values<A: Comparable<B> + ?Sized, B: ?Sized>(self, a: &A, b: &B) -> Kept<Bool> {
        self.0.operand(&a.equals(b)).1
    }

    #[inline]
    pub fn unequal_values<A: Comparable<B> + ?Sized, B: ?Sized>(self, a: &A, b: &B) -> Kept<Bool> {
        self.0.operand(&!a.equals(b)).1
    }

    /// An operand of arithmetic, behind any number of references.
    #[inline]
    pub fn operand<T: Operand<Value = V> + ?Sized, V: Clone>(self, value: &T) -> V {
        value.value().clone()
    }

    #[inline]
    pub fn integer<T>(self, value: T, _: Fitting<Int>) -> T {
        value
    }

    #[inline]
    pub fn decimal<T>(self, value: T, _: &Decimal, _: Fitting<Real>) -> T {
        value
    }

    #[inline]
    pub fn typed<T>(self, _: Type<T>, value: T) -> T {
        value
    }

    #[inline]
    pub fn cast<T: Copy + 'static, V: AsPrimitive<T>>(self, _: Type<T>, value: V) -> T {
        value.as_()
    }

    #[inline]
    pub fn cast_value<T: Copy + 'static, V>(self, _: Type<T>, value: &V) -> T
    where
        V: Operand<Value: AsPrimitive<T>> + ?Sized,
    {
        value.value().as_()
    }

    operators! {
        add(a, b) -> T where [Add<Output = T>] = a + b;
        addend(a, b) -> T where [Add<Output = T>] = a + b;
        subtract(a, b) -> T where [Sub<Output = T>] = a - b;
        multiply(a, b) -> T where [Mul<Output = T>] = a * b;
        factor(a, b) -> T where [Mul<Output = T>] = a * b;
        quotient(a, b) -> T where [Div<Output = T>] = a / b;
        remainder(a, b) -> T where [Rem<Output = T>] = a % b;
        bit_and(a, b) -> T where [BitAnd<Output = T>] = a & b;
        bit_or(a, b) -> T where [BitOr<Output = T>] = a | b;
        bit_xor(a, b) -> T where [BitXor<Output = T>] = a ^ b;
        div_euclid(a, b) -> T where [Euclid] = a.div_euclid(&b);
        rem_euclid(a, b) -> T where [Euclid] = a.rem_euclid(&b);
        // A NaN is not comparable with itself, and Rust's `min` and `max` ignore it.
        minimum(a, b) -> T where [PartialOrd] = if b < a || a.partial_cmp(&a).is_none() { b } else { a };
        maximum(a, b) -> T where [PartialOrd] = if b > a || a.partial_cmp(&a).is_none() { b } else { a };
        equal(a, b) -> bool where [PartialEq] = a == b;
        unequal(a, b) -> bool where [PartialEq] = a != b;
        less(a, b) -> bool where [PartialOrd] = a < b;
        less_or_equal(a, b) -> bool where [PartialOrd] = a <= b;
        greater(a, b) -> bool where [PartialOrd] = a > b;
        greater_or_equal(a, b) -> bool where [PartialOrd] = a >= b;
    }

    #[inline]
    #[track_caller]
    pub fn shift_left<T: Shl<By, Output = T>, By>(self, a: T, by: By) -> T {
        a << by
    }

    #[inline]
    #[track_caller]
    pub fn shift_right<T: Shr<By, Output = T>, By>(self, a: T, by: By) -> T {
        a >> by
    }

    #[inline]
    #[track_caller]
    pub fn negate<T: Neg<Output = T>>(self, a: T) -> T {
        -a
    }

    #[inline]
    pub fn abs<T: Signed>(self, a: T) -> T {
        a.abs()
    }

    #[inline]
    pub fn complement<T: Not<Output = T>>(self, a: T) -> T {
        !a
    }

    #[inline]
    pub fn and<const N: usize>(self, operands: [bool; N]) -> bool {
        !operands.contains(&false)
    }

    #[inline]
    pub fn or<const N: usize>(self, operands: [bool; N]) -> bool {
        operands.contains(&true)
    }
}

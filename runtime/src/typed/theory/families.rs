//! The families of sorts that share an operator. Use them as bounds in generic code.

use crate::typed::expansion::literal::TakesIntegers;
use crate::typed::sort::Sort;
use crate::typed::term::Term;
use crate::typed::theory::sorts::Bool;

/// Sorts with `+`.
#[diagnostic::on_unimplemented(
    message = "`+` needs numbers, strings or sequences, found `{Self}`",
    label = "terms of sort `{Self}` cannot be added",
    note = "to count a `Bool` as 0 or 1, write `b as Int`"
)]
pub trait Addable: Sort + sealed::BuiltIn {
    /// The sum of zero or more operands.
    #[doc(hidden)]
    fn add(operands: &[&Term<Self>]) -> Term<Self>;
}

/// Sorts with `<`, `<=`, `>`, `>=`, `min` and `max`.
#[diagnostic::on_unimplemented(
    message = "terms of sort `{Self}` have no order",
    label = "this needs numbers or strings"
)]
pub trait Ordered: Sort + sealed::BuiltIn {
    #[doc(hidden)]
    fn less(a: &Term<Self>, b: &Term<Self>) -> Term<Bool>;

    #[doc(hidden)]
    fn at_most(a: &Term<Self>, b: &Term<Self>) -> Term<Bool>;

    #[doc(hidden)]
    fn greater(a: &Term<Self>, b: &Term<Self>) -> Term<Bool> {
        Self::less(b, a)
    }

    #[doc(hidden)]
    fn at_least(a: &Term<Self>, b: &Term<Self>) -> Term<Bool> {
        Self::at_most(b, a)
    }

    #[doc(hidden)]
    fn minimum(a: &Term<Self>, b: &Term<Self>) -> Term<Self> {
        super::ops::ite(&Self::at_most(a, b), a, b)
    }

    #[doc(hidden)]
    fn maximum(a: &Term<Self>, b: &Term<Self>) -> Term<Self> {
        super::ops::ite(&Self::at_most(a, b), b, a)
    }
}

/// Sorts of numbers: they take integer literals, and have `+`, `-`, `*`, `/`, `%` and an order.
///
/// ```
/// use z3_dsl::Numeric;
/// use z3_dsl::prelude::*;
///
/// fn near<S: Numeric>(a: &Term<S>, b: &Term<S>) -> Term<Bool> {
///     smt!((a - b).abs() <= 1)
/// }
///
/// declare!(n: Int, r: Real);
/// assert!(prove(smt!(near(&n, &(n + 1)) && near(&r, &(r - 0.5))))?.is_proved());
/// # Ok::<(), z3_dsl::Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "arithmetic needs numbers, found `{Self}`",
    label = "terms of sort `{Self}` are not numbers",
    note = "to count a `Bool` as 0 or 1, write `b as Int`"
)]
pub trait Numeric: Addable + Ordered + TakesIntegers<Itself = Self> {
    #[doc(hidden)]
    fn subtract(a: &Term<Self>, b: &Term<Self>) -> Term<Self>;

    /// The product of zero or more operands.
    #[doc(hidden)]
    fn multiply(operands: &[&Term<Self>]) -> Term<Self>;

    /// Rust's `/`.
    #[doc(hidden)]
    fn quotient(a: &Term<Self>, b: &Term<Self>) -> Term<Self>;

    /// Rust's `%`.
    #[doc(hidden)]
    fn remainder(a: &Term<Self>, b: &Term<Self>) -> Term<Self>;

    #[doc(hidden)]
    fn negate(a: &Term<Self>) -> Term<Self>;

    #[doc(hidden)]
    fn absolute(a: &Term<Self>) -> Term<Self>;

    #[doc(hidden)]
    fn signum(a: &Term<Self>) -> Term<Self> {
        let (zero, one) = (Self::integer(&0.into()), Self::integer(&1.into()));
        let not_positive = super::ops::ite(&Self::less(a, &zero), &Self::negate(&one), &zero);
        super::ops::ite(&Self::greater(a, &zero), &one, &not_positive)
    }
}

/// Sorts with `!`, `&`, `|` and `^`.
#[diagnostic::on_unimplemented(
    message = "`!`, `&`, `|` and `^` need `Bool` or bit-vectors, found `{Self}`",
    label = "terms of sort `{Self}` have no bits"
)]
pub trait Bitwise: Sort + sealed::BuiltIn {
    #[doc(hidden)]
    fn complement(a: &Term<Self>) -> Term<Self>;

    #[doc(hidden)]
    fn bit_and(a: &Term<Self>, b: &Term<Self>) -> Term<Self>;

    #[doc(hidden)]
    fn bit_or(a: &Term<Self>, b: &Term<Self>) -> Term<Self>;

    #[doc(hidden)]
    fn bit_xor(a: &Term<Self>, b: &Term<Self>) -> Term<Self>;
}

/// Sorts that `as` turns into `Target`.
#[diagnostic::on_unimplemented(
    message = "a term of sort `{Self}` cannot be cast to `{Target}`",
    label = "no such cast"
)]
pub trait CastTo<Target: Sort>: Sort {
    #[doc(hidden)]
    fn cast(a: &Term<Self>) -> Term<Target>;
}

/// Seals the families: their hidden methods may change.
pub(crate) mod sealed {
    use crate::typed::sort::Sort;
    use crate::typed::theory::bitvec::sort::{BitVec, SBitVec};
    use crate::typed::theory::sorts::{Bool, Float, Int, Real, Seq, Str};

    pub trait BuiltIn {}

    impl BuiltIn for Bool {}
    impl BuiltIn for Int {}
    impl BuiltIn for Real {}
    impl BuiltIn for Str {}
    impl<const N: u32> BuiltIn for BitVec<N> {}
    impl<const N: u32> BuiltIn for SBitVec<N> {}
    impl<const E: u32, const S: u32> BuiltIn for Float<E, S> {}
    impl<S: Sort> BuiltIn for Seq<S> {}
}

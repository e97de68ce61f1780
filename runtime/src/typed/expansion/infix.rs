//! Rust's own operators, as one method call each.
//!
//! They make up most of a typical constraint, so they skip the general form in which the operator
//! table's rows expand. The methods are written out because rustc quotes the source of a bound that
//! fails.

use super::common_sort::{
    Expects, SameSort, SameSortAdd, SameSortAnd, SameSortBranches, SameSortDiv, SameSortEq,
    SameSortGe, SameSortGt, SameSortLe, SameSortLt, SameSortMul, SameSortNe, SameSortOr,
    SameSortRem, SameSortShl, SameSortShr, SameSortSub, SameSortXor,
};
use super::frame::{Frame, Kept, Place, Recipe, many, node1, node2, node3};
use super::kind::{Kind, Open, PlainInteger, Settles};
use super::literal::{Fitting, TakesIntegers};
use super::operand::{Accepts, Operand};
use crate::typed::sort::Sort;
use crate::typed::term::Term;
use crate::typed::theory::arithmetic::Integral;
use crate::typed::theory::bitvec::BitVector;
use crate::typed::theory::families::{Addable, Bitwise, Numeric, Ordered};
use crate::typed::theory::ops;
use crate::typed::theory::sorts::Bool;

/// An operand of kind `K`, in a group of sort `S`. A Rust value or a literal is passed to its
/// operator as it is, because rustc's time goes with the number of calls.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is neither a term nor a value of any sort",
    label = "cannot be an operand",
    note = "derive `Z3Enum`, `Z3Tuple` or `Z3Datatype` to give a type a sort; write `..items` to pass many operands, and `#(..)` around Rust code that computes with this value"
)]
pub trait Input<K, S> {
    fn kept(self, frame: &Frame) -> Kept<S>;
}

#[diagnostic::do_not_recommend]
impl<K, S> Input<K, S> for Open<K, S> {
    #[inline]
    fn kept(self, _: &Frame) -> Kept<S> {
        self.1
    }
}

impl<T, K, V, S> Input<K, S> for &T
where
    T: Operand<Kind = K, Value = V> + ?Sized,
    V: ?Sized + 'static,
    S: Accepts<V>,
{
    #[inline]
    fn kept(self, frame: &Frame) -> Kept<S> {
        frame.operand(self).1
    }
}

#[diagnostic::do_not_recommend]
impl<S: TakesIntegers> Input<PlainInteger, S> for Fitting<S> {
    #[inline]
    fn kept(self, frame: &Frame) -> Kept<S> {
        frame.integer(self.value(), self).1
    }
}

/// The most operands that a [`Run`] holds. The macro expands a longer sum in the general form.
const RUN_CAPACITY: usize = 16;

/// The operands so far of `a + b + c` or `a * b * c`, which becomes one node.
pub struct Run<K, S> {
    kind: Kind<K, S>,
    places: [Place; RUN_CAPACITY],
    length: usize,
}

impl<K, S> Run<K, S> {
    #[inline]
    fn with<O>(mut self, next: Place) -> Run<O, S> {
        self.places[self.length] = next;
        Run {
            kind: Kind::new(),
            places: self.places,
            length: self.length + 1,
        }
    }
}

impl Frame {
    /// Completes a group of one operand, which must have the sort `Wanted`.
    #[inline(never)]
    pub fn expect<Wanted: Expects<K, Output = S>, K, S>(
        &self,
        operand: impl Input<K, S>,
    ) -> Kept<Wanted> {
        Kept::new(operand.kept(self).0)
    }

    /// Applies an operator that takes any number of operands to two.
    #[inline]
    fn pair<S: Sort, K>(
        &self,
        operator: impl Fn(&[&Term<S>]) -> Term<S> + 'static,
        a: Kept<S>,
        b: Kept<S>,
    ) -> Open<K, S> {
        Open::new(many(self, operator, [a, b]).0)
    }

    #[inline]
    fn apply_to_run<K, S: Sort, F>(&self, operator: F, run: &Run<K, S>) -> Open<K, S>
    where
        F: Fn(&[&Term<S>]) -> Term<S> + 'static,
    {
        let places = &run.places[..run.length];
        let place = self.keep(Recipe::of::<F>(0), places, |filled| {
            let mut terms = [filled.node(places[0]).as_term(); RUN_CAPACITY];
            for (term, &place) in terms.iter_mut().zip(places) {
                *term = filled.node(place).as_term();
            }
            operator(&terms[..places.len()]).into_node()
        });
        Open(run.kind, Kept::new(place))
    }

    #[inline(never)]
    pub fn start_run<K, S>(&self, first: impl Input<K, S>) -> Run<K, S> {
        Run {
            kind: Kind::new(),
            places: [first.kept(self).0; RUN_CAPACITY],
            length: 1,
        }
    }

    #[inline(never)]
    pub fn addend<A: SameSortAdd<B>, B, S>(
        &self,
        run: Run<A, S>,
        b: impl Input<B, S>,
    ) -> Run<A::Output, S> {
        run.with(b.kept(self).0)
    }

    #[inline(never)]
    pub fn factor<A: SameSortMul<B>, B, S>(
        &self,
        run: Run<A, S>,
        b: impl Input<B, S>,
    ) -> Run<A::Output, S> {
        run.with(b.kept(self).0)
    }

    #[inline(never)]
    #[expect(
        clippy::needless_pass_by_value,
        reason = "an expansion passes it as in the other modes"
    )]
    pub fn sum<K, S: Addable>(&self, run: Run<K, S>) -> Open<K, S> {
        self.apply_to_run(ops::add, &run)
    }

    #[inline(never)]
    #[expect(
        clippy::needless_pass_by_value,
        reason = "an expansion passes it as in the other modes"
    )]
    pub fn product<K, S: Numeric>(&self, run: Run<K, S>) -> Open<K, S> {
        self.apply_to_run(ops::multiply, &run)
    }

    #[inline(never)]
    pub fn add<A: SameSortAdd<B>, B, S: Addable>(
        &self,
        a: impl Input<A, S>,
        b: impl Input<B, S>,
    ) -> Open<A::Output, S> {
        self.pair(ops::add, a.kept(self), b.kept(self))
    }

    #[inline(never)]
    pub fn subtract<A: SameSortSub<B>, B, S: Numeric>(
        &self,
        a: impl Input<A, S>,
        b: impl Input<B, S>,
    ) -> Open<A::Output, S> {
        self.pair(ops::subtract, a.kept(self), b.kept(self))
    }

    #[inline(never)]
    pub fn multiply<A: SameSortMul<B>, B, S: Numeric>(
        &self,
        a: impl Input<A, S>,
        b: impl Input<B, S>,
    ) -> Open<A::Output, S> {
        self.pair(ops::multiply, a.kept(self), b.kept(self))
    }

    #[inline(never)]
    pub fn quotient<A: SameSortDiv<B>, B, S: Numeric>(
        &self,
        a: impl Input<A, S>,
        b: impl Input<B, S>,
    ) -> Open<A::Output, S> {
        self.pair(ops::quotient, a.kept(self), b.kept(self))
    }

    #[inline(never)]
    pub fn remainder<A: SameSortRem<B>, B, S: Numeric>(
        &self,
        a: impl Input<A, S>,
        b: impl Input<B, S>,
    ) -> Open<A::Output, S> {
        self.pair(ops::remainder, a.kept(self), b.kept(self))
    }

    /// The `term_` methods take operands that are not plain arithmetic, and so must have bits.
    #[inline(never)]
    pub fn term_bit_and<A: SameSortAnd<B>, B, S: Bitwise>(
        &self,
        a: impl Input<A, S>,
        b: impl Input<B, S>,
    ) -> Open<A::Output, S> {
        self.pair(ops::bit_and, a.kept(self), b.kept(self))
    }

    #[inline(never)]
    pub fn term_bit_or<A: SameSortOr<B>, B, S: Bitwise>(
        &self,
        a: impl Input<A, S>,
        b: impl Input<B, S>,
    ) -> Open<A::Output, S> {
        self.pair(ops::bit_or, a.kept(self), b.kept(self))
    }

    #[inline(never)]
    pub fn term_bit_xor<A: SameSortXor<B>, B, S: Bitwise>(
        &self,
        a: impl Input<A, S>,
        b: impl Input<B, S>,
    ) -> Open<A::Output, S> {
        self.pair(ops::bit_xor, a.kept(self), b.kept(self))
    }

    #[inline(never)]
    pub fn minimum<A: SameSort<B>, B, S: Ordered>(
        &self,
        a: impl Input<A, S>,
        b: impl Input<B, S>,
    ) -> Open<A::Output, S> {
        self.pair(ops::min, a.kept(self), b.kept(self))
    }

    #[inline(never)]
    pub fn maximum<A: SameSort<B>, B, S: Ordered>(
        &self,
        a: impl Input<A, S>,
        b: impl Input<B, S>,
    ) -> Open<A::Output, S> {
        self.pair(ops::max, a.kept(self), b.kept(self))
    }

    #[inline(never)]
    pub fn term_shift_left<A: SameSortShl<B>, B, S: BitVector>(
        &self,
        a: impl Input<A, S>,
        b: impl Input<B, S>,
    ) -> Open<A::Output, S> {
        Open::new(node2(self, ops::bvshl, a.kept(self), b.kept(self)).0)
    }

    #[inline(never)]
    pub fn term_shift_right<A: SameSortShr<B>, B, S: BitVector>(
        &self,
        a: impl Input<A, S>,
        b: impl Input<B, S>,
    ) -> Open<A::Output, S> {
        Open::new(node2(self, ops::shift_right, a.kept(self), b.kept(self)).0)
    }

    #[inline(never)]
    pub fn div_euclid<A: SameSort<B>, B, S: Integral>(
        &self,
        a: impl Input<A, S>,
        b: impl Input<B, S>,
    ) -> Open<A::Output, S> {
        Open::new(node2(self, ops::div_euclid, a.kept(self), b.kept(self)).0)
    }

    #[inline(never)]
    pub fn rem_euclid<A: SameSort<B>, B, S: Integral>(
        &self,
        a: impl Input<A, S>,
        b: impl Input<B, S>,
    ) -> Open<A::Output, S> {
        Open::new(node2(self, ops::rem_euclid, a.kept(self), b.kept(self)).0)
    }

    #[inline(never)]
    pub fn negate<K, S: Numeric>(&self, a: impl Input<K, S>) -> Open<K, S> {
        Open::new(node1(self, ops::negate, a.kept(self)).0)
    }

    #[inline(never)]
    pub fn abs<K, S: Numeric>(&self, a: impl Input<K, S>) -> Open<K, S> {
        Open::new(node1(self, ops::abs, a.kept(self)).0)
    }

    #[inline(never)]
    pub fn complement<K, S: Bitwise>(&self, a: impl Input<K, S>) -> Open<K, S> {
        Open::new(node1(self, ops::complement, a.kept(self)).0)
    }

    #[inline(never)]
    pub fn equal<A, B, K, S>(&self, a: impl Input<A, S>, b: impl Input<B, S>) -> Kept<Bool>
    where
        A: SameSortEq<B, Output = K>,
        K: Settles<S>,
        S: Sort,
    {
        node2(self, ops::equal, a.kept(self), b.kept(self))
    }

    #[inline(never)]
    pub fn unequal<A, B, K, S>(&self, a: impl Input<A, S>, b: impl Input<B, S>) -> Kept<Bool>
    where
        A: SameSortNe<B, Output = K>,
        K: Settles<S>,
        S: Sort,
    {
        node2(self, ops::unequal, a.kept(self), b.kept(self))
    }

    #[inline(never)]
    pub fn less<A, B, K, S>(&self, a: impl Input<A, S>, b: impl Input<B, S>) -> Kept<Bool>
    where
        A: SameSortLt<B, Output = K>,
        K: Settles<S>,
        S: Ordered,
    {
        node2(self, ops::less, a.kept(self), b.kept(self))
    }

    #[inline(never)]
    pub fn less_or_equal<A, B, K, S>(&self, a: impl Input<A, S>, b: impl Input<B, S>) -> Kept<Bool>
    where
        A: SameSortLe<B, Output = K>,
        K: Settles<S>,
        S: Ordered,
    {
        node2(self, ops::less_or_equal, a.kept(self), b.kept(self))
    }

    #[inline(never)]
    pub fn greater<A, B, K, S>(&self, a: impl Input<A, S>, b: impl Input<B, S>) -> Kept<Bool>
    where
        A: SameSortGt<B, Output = K>,
        K: Settles<S>,
        S: Ordered,
    {
        node2(self, ops::greater, a.kept(self), b.kept(self))
    }

    #[inline(never)]
    pub fn greater_or_equal<A, B, K, S>(
        &self,
        a: impl Input<A, S>,
        b: impl Input<B, S>,
    ) -> Kept<Bool>
    where
        A: SameSortGe<B, Output = K>,
        K: Settles<S>,
        S: Ordered,
    {
        node2(self, ops::greater_or_equal, a.kept(self), b.kept(self))
    }

    #[inline(never)]
    pub fn and<const N: usize>(&self, operands: [Kept<Bool>; N]) -> Kept<Bool> {
        many(self, ops::and, operands)
    }

    #[inline(never)]
    pub fn or<const N: usize>(&self, operands: [Kept<Bool>; N]) -> Kept<Bool> {
        many(self, ops::or, operands)
    }

    #[inline(never)]
    pub fn implies<const N: usize>(&self, operands: [Kept<Bool>; N]) -> Kept<Bool> {
        many(self, ops::implies, operands)
    }

    #[inline(never)]
    pub fn ite<A: SameSortBranches<B>, B, S: Sort>(
        &self,
        condition: Kept<Bool>,
        a: impl Input<A, S>,
        b: impl Input<B, S>,
    ) -> Open<A::Output, S> {
        Open::new(self.choose(condition, a.kept(self), b.kept(self)).0)
    }

    /// `ite`, where a branch may have been skipped.
    #[inline(never)]
    pub fn choose<S: Sort>(&self, condition: Kept<Bool>, a: Kept<S>, b: Kept<S>) -> Kept<S> {
        match (a.0.is_skipped(), b.0.is_skipped()) {
            (true, _) => b,
            (_, true) => a,
            _ => node3(self, ops::ite, condition, a, b),
        }
    }
}

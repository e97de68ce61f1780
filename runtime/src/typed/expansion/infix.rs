//! Rust's own operators, as one method call each.
//!
//! They make up most of a typical constraint, so they skip the general form in which the operator
//! table's rows expand. The methods are written out because rustc quotes the source of a bound that
//! fails.

use super::frame::{Frame, Kept, Place, Recipe, many, node1, node2, node3};
use super::kind::{Kind, Open, Settles};
use super::same_sort::{
    SameSort, SameSortAdd, SameSortAnd, SameSortBranches, SameSortDiv, SameSortEq, SameSortGe,
    SameSortGt, SameSortLe, SameSortLt, SameSortMul, SameSortNe, SameSortOr, SameSortRem,
    SameSortShl, SameSortShr, SameSortSub, SameSortXor,
};
use crate::typed::sort::Sort;
use crate::typed::term::Term;
use crate::typed::theory::arithmetic::Integral;
use crate::typed::theory::bitvec::BitVector;
use crate::typed::theory::families::{Addable, Bitwise, Numeric, Ordered};
use crate::typed::theory::ops;
use crate::typed::theory::sorts::Bool;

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
    pub fn start_run<K, S>(&self, first: Open<K, S>) -> Run<K, S> {
        Run {
            kind: first.0,
            places: [first.1.0; RUN_CAPACITY],
            length: 1,
        }
    }

    #[inline(never)]
    pub fn addend<A: SameSortAdd<B>, B, S>(
        &self,
        run: Run<A, S>,
        b: Open<B, S>,
    ) -> Run<A::Output, S> {
        run.with(b.1.0)
    }

    #[inline(never)]
    pub fn factor<A: SameSortMul<B>, B, S>(
        &self,
        run: Run<A, S>,
        b: Open<B, S>,
    ) -> Run<A::Output, S> {
        run.with(b.1.0)
    }

    #[inline(never)]
    pub fn sum<K, S: Addable>(&self, run: Run<K, S>) -> Open<K, S> {
        self.apply_to_run(ops::add, &run)
    }

    #[inline(never)]
    pub fn product<K, S: Numeric>(&self, run: Run<K, S>) -> Open<K, S> {
        self.apply_to_run(ops::multiply, &run)
    }

    #[inline(never)]
    pub fn add<A: SameSortAdd<B>, B, S: Addable>(
        &self,
        a: Open<A, S>,
        b: Open<B, S>,
    ) -> Open<A::Output, S> {
        self.pair(ops::add, a.1, b.1)
    }

    #[inline(never)]
    pub fn subtract<A: SameSortSub<B>, B, S: Numeric>(
        &self,
        a: Open<A, S>,
        b: Open<B, S>,
    ) -> Open<A::Output, S> {
        self.pair(ops::subtract, a.1, b.1)
    }

    #[inline(never)]
    pub fn multiply<A: SameSortMul<B>, B, S: Numeric>(
        &self,
        a: Open<A, S>,
        b: Open<B, S>,
    ) -> Open<A::Output, S> {
        self.pair(ops::multiply, a.1, b.1)
    }

    #[inline(never)]
    pub fn quotient<A: SameSortDiv<B>, B, S: Numeric>(
        &self,
        a: Open<A, S>,
        b: Open<B, S>,
    ) -> Open<A::Output, S> {
        self.pair(ops::quotient, a.1, b.1)
    }

    #[inline(never)]
    pub fn remainder<A: SameSortRem<B>, B, S: Numeric>(
        &self,
        a: Open<A, S>,
        b: Open<B, S>,
    ) -> Open<A::Output, S> {
        self.pair(ops::remainder, a.1, b.1)
    }

    #[inline(never)]
    pub fn bit_and<A: SameSortAnd<B>, B, S: Bitwise>(
        &self,
        a: Open<A, S>,
        b: Open<B, S>,
    ) -> Open<A::Output, S> {
        self.pair(ops::bit_and, a.1, b.1)
    }

    #[inline(never)]
    pub fn bit_or<A: SameSortOr<B>, B, S: Bitwise>(
        &self,
        a: Open<A, S>,
        b: Open<B, S>,
    ) -> Open<A::Output, S> {
        self.pair(ops::bit_or, a.1, b.1)
    }

    #[inline(never)]
    pub fn bit_xor<A: SameSortXor<B>, B, S: Bitwise>(
        &self,
        a: Open<A, S>,
        b: Open<B, S>,
    ) -> Open<A::Output, S> {
        self.pair(ops::bit_xor, a.1, b.1)
    }

    #[inline(never)]
    pub fn minimum<A: SameSort<B>, B, S: Ordered>(
        &self,
        a: Open<A, S>,
        b: Open<B, S>,
    ) -> Open<A::Output, S> {
        self.pair(ops::min, a.1, b.1)
    }

    #[inline(never)]
    pub fn maximum<A: SameSort<B>, B, S: Ordered>(
        &self,
        a: Open<A, S>,
        b: Open<B, S>,
    ) -> Open<A::Output, S> {
        self.pair(ops::max, a.1, b.1)
    }

    #[inline(never)]
    pub fn shift_left<A: SameSortShl<B>, B, S: BitVector>(
        &self,
        a: Open<A, S>,
        b: Open<B, S>,
    ) -> Open<A::Output, S> {
        Open::new(node2(self, ops::bvshl, a.1, b.1).0)
    }

    #[inline(never)]
    pub fn shift_right<A: SameSortShr<B>, B, S: BitVector>(
        &self,
        a: Open<A, S>,
        b: Open<B, S>,
    ) -> Open<A::Output, S> {
        Open::new(node2(self, ops::shift_right, a.1, b.1).0)
    }

    #[inline(never)]
    pub fn div_euclid<A: SameSort<B>, B, S: Integral>(
        &self,
        a: Open<A, S>,
        b: Open<B, S>,
    ) -> Open<A::Output, S> {
        Open::new(node2(self, ops::div_euclid, a.1, b.1).0)
    }

    #[inline(never)]
    pub fn rem_euclid<A: SameSort<B>, B, S: Integral>(
        &self,
        a: Open<A, S>,
        b: Open<B, S>,
    ) -> Open<A::Output, S> {
        Open::new(node2(self, ops::rem_euclid, a.1, b.1).0)
    }

    #[inline(never)]
    pub fn negate<K, S: Numeric>(&self, a: Open<K, S>) -> Open<K, S> {
        Open(a.0, node1(self, ops::negate, a.1))
    }

    #[inline(never)]
    pub fn abs<K, S: Numeric>(&self, a: Open<K, S>) -> Open<K, S> {
        Open(a.0, node1(self, ops::abs, a.1))
    }

    #[inline(never)]
    pub fn complement<K, S: Bitwise>(&self, a: Open<K, S>) -> Open<K, S> {
        Open(a.0, node1(self, ops::complement, a.1))
    }

    #[inline(never)]
    pub fn equal<A, B, K, S>(&self, a: Open<A, S>, b: Open<B, S>) -> Kept<Bool>
    where
        A: SameSortEq<B, Output = K>,
        K: Settles<S>,
        S: Sort,
    {
        node2(self, ops::equal, a.1, b.1)
    }

    #[inline(never)]
    pub fn unequal<A, B, K, S>(&self, a: Open<A, S>, b: Open<B, S>) -> Kept<Bool>
    where
        A: SameSortNe<B, Output = K>,
        K: Settles<S>,
        S: Sort,
    {
        node2(self, ops::unequal, a.1, b.1)
    }

    #[inline(never)]
    pub fn less<A, B, K, S>(&self, a: Open<A, S>, b: Open<B, S>) -> Kept<Bool>
    where
        A: SameSortLt<B, Output = K>,
        K: Settles<S>,
        S: Ordered,
    {
        node2(self, ops::less, a.1, b.1)
    }

    #[inline(never)]
    pub fn less_or_equal<A, B, K, S>(&self, a: Open<A, S>, b: Open<B, S>) -> Kept<Bool>
    where
        A: SameSortLe<B, Output = K>,
        K: Settles<S>,
        S: Ordered,
    {
        node2(self, ops::less_or_equal, a.1, b.1)
    }

    #[inline(never)]
    pub fn greater<A, B, K, S>(&self, a: Open<A, S>, b: Open<B, S>) -> Kept<Bool>
    where
        A: SameSortGt<B, Output = K>,
        K: Settles<S>,
        S: Ordered,
    {
        node2(self, ops::greater, a.1, b.1)
    }

    #[inline(never)]
    pub fn greater_or_equal<A, B, K, S>(&self, a: Open<A, S>, b: Open<B, S>) -> Kept<Bool>
    where
        A: SameSortGe<B, Output = K>,
        K: Settles<S>,
        S: Ordered,
    {
        node2(self, ops::greater_or_equal, a.1, b.1)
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
        a: Open<A, S>,
        b: Open<B, S>,
    ) -> Open<A::Output, S> {
        Open::new(self.choose(condition, a.1, b.1).0)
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

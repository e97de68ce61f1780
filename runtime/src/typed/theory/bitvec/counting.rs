//! Counting bits. Counts have the sort of `u32`, as in Rust.

use super::sort::{BitVec, BitVector};
use crate::typed::term::Term;
use crate::typed::theory::sorts::Bool;
use crate::untyped::operators::bit_counts;

pub(crate) fn bit_at<S: BitVector>(a: &Term<S>, index: u32) -> Term<Bool> {
    Term::built(bit_counts::is_one(a.node(), index))
}

pub fn count_ones<S: BitVector>(a: &Term<S>) -> Term<BitVec<32>> {
    Term::built(bit_counts::ones(a.node(), S::WIDTH))
}

pub fn leading_zeros<S: BitVector>(a: &Term<S>) -> Term<BitVec<32>> {
    Term::built(bit_counts::leading_zeros(a.node(), S::WIDTH))
}

pub fn trailing_zeros<S: BitVector>(a: &Term<S>) -> Term<BitVec<32>> {
    Term::built(bit_counts::trailing_zeros(a.node(), S::WIDTH))
}

pub fn count_zeros<S: BitVector>(a: &Term<S>) -> Term<BitVec<32>> {
    count_ones(&S::complement(a))
}

pub fn leading_ones<S: BitVector>(a: &Term<S>) -> Term<BitVec<32>> {
    leading_zeros(&S::complement(a))
}

pub fn trailing_ones<S: BitVector>(a: &Term<S>) -> Term<BitVec<32>> {
    trailing_zeros(&S::complement(a))
}

//! Counting bits. Counts have the sort of `u32`, as in Rust.

use super::sort::{BitVec, BitVector};
use crate::ffi::{Node, bitvec, boolean};
use crate::typed::term::{Term, built};
use crate::typed::theory::generic::ite;
use crate::typed::theory::numbers::numeral;
use crate::typed::theory::sorts::Bool;
use crate::untyped::operators::bitvec::resize;

pub(crate) fn bit_at<S: BitVector>(a: &Term<S>, index: u32) -> Term<Bool> {
    let bit = built(bitvec::extract(index, index, a.node()));
    Term::built(boolean::eq(&bit, numeral::<BitVec<1>>(&1).node()))
}

/// The ones among `length` bits from `low` up, and the width of that count. Each adder in the tree
/// is only as wide as its sum, which keeps the circuit linear.
fn ones(a: &Node, low: u32, length: u32) -> (Node, u32) {
    if length == 1 {
        return (built(bitvec::extract(low, low, a)), 1);
    }
    let (half, width) = (length / 2, length.ilog2() + 1);
    let [lower, upper] = [ones(a, low, half), ones(a, low + half, length - half)]
        .map(|(count, narrow)| built(resize(&count, narrow, width, false)));
    (built(bitvec::add(&lower, &upper)), width)
}

pub fn count_ones<S: BitVector>(a: &Term<S>) -> Term<BitVec<32>> {
    let (count, width) = ones(a.node(), 0, S::WIDTH);
    Term::built(resize(&count, width, 32, false))
}

/// Counts the zeros that come before the first one. `index` gives the position of the bit at each
/// distance from the start.
fn zeros<S: BitVector>(a: &Term<S>, index: impl Fn(u32) -> u32) -> Term<BitVec<32>> {
    (0..S::WIDTH).rfold(numeral(&S::WIDTH), |later, distance| {
        ite(&bit_at(a, index(distance)), &numeral(&distance), &later)
    })
}

pub fn leading_zeros<S: BitVector>(a: &Term<S>) -> Term<BitVec<32>> {
    zeros(a, |distance| S::WIDTH - 1 - distance)
}

pub fn trailing_zeros<S: BitVector>(a: &Term<S>) -> Term<BitVec<32>> {
    zeros(a, |distance| distance)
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

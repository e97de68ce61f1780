//! Rotations and wrapping shifts, whose distance is any integer, taken modulo the width.

use num_traits::Euclid;

use super::sort::{BitVec, BitVector, SBitVec};
use crate::ffi::{Node, bitvec};
use crate::typed::sort::Sort;
use crate::typed::term::{Term, built};
use crate::typed::theory::numbers::numeral;
use crate::typed::theory::ops::modulo;
use crate::typed::theory::sorts::Int;
use crate::untyped::operators::bitvec::{reduce_distance, rotate};

/// Sorts that the distance of a shift or a rotation can have.
#[diagnostic::on_unimplemented(
    message = "a number of bits must be an `Int` or a bit-vector, found `{Self}`",
    label = "this has sort `{Self}`"
)]
pub trait Distance: Sort {
    /// The distance modulo `width`, as a bit-vector of that width.
    fn reduced(distance: &Term<Self>, width: u32) -> Node;
}

#[diagnostic::do_not_recommend]
impl Distance for Int {
    fn reduced(distance: &Term<Self>, width: u32) -> Node {
        match distance.node().as_integer() {
            Some(distance) => built(bitvec::numeral(&distance.rem_euclid(&width.into()), width)),
            None => built(bitvec::from_int(
                width,
                modulo(distance, &numeral(&width)).node(),
            )),
        }
    }
}

macro_rules! distances {
    ($($sort:ident),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<const N: u32> Distance for $sort<N> {
            fn reduced(distance: &Term<Self>, width: u32) -> Node {
                built(reduce_distance(distance.node(), Self::SIGNED, width))
            }
        }
    )*};
}

distances!(BitVec, SBitVec);

pub(super) mod ops {
    use super::{BitVector, Distance, Term, bitvec, rotate};
    use crate::typed::theory::ops::{bvshl, shift_right};

    pub fn rotate_left<S: BitVector, D: Distance>(a: &Term<S>, by: &Term<D>) -> Term<S> {
        Term::built(rotate(a.node(), &D::reduced(by, S::WIDTH), true))
    }

    pub fn rotate_right<S: BitVector, D: Distance>(a: &Term<S>, by: &Term<D>) -> Term<S> {
        Term::built(rotate(a.node(), &D::reduced(by, S::WIDTH), false))
    }

    pub fn wrapping_shl<S: BitVector, D: Distance>(a: &Term<S>, by: &Term<D>) -> Term<S> {
        bvshl(a, &Term::from_node(D::reduced(by, S::WIDTH)))
    }

    pub fn wrapping_shr<S: BitVector, D: Distance>(a: &Term<S>, by: &Term<D>) -> Term<S> {
        shift_right(a, &Term::from_node(D::reduced(by, S::WIDTH)))
    }

    pub struct Rotate<const K: u32>;

    impl<const K: u32> Rotate<K> {
        pub fn left<S: BitVector>(a: &Term<S>) -> Term<S> {
            Term::built(bitvec::rotate_left(K % S::WIDTH, a.node()))
        }

        pub fn right<S: BitVector>(a: &Term<S>) -> Term<S> {
            Term::built(bitvec::rotate_right(K % S::WIDTH, a.node()))
        }
    }
}

//! Rotations and wrapping shifts, whose distance is any integer, taken modulo the width.

use num_bigint::BigInt;
use num_traits::{Euclid, ToPrimitive};

use super::casts::resize;
use super::sort::{BitVec, BitVector, SBitVec};
use super::values::number;
use crate::error::Result;
use crate::ffi::{Node, bitvec};
use crate::typed::sort::Sort;
use crate::typed::term::{Term, built};
use crate::typed::theory::numbers::numeral;
use crate::typed::theory::ops::modulo;
use crate::typed::theory::sorts::Int;

/// Sorts that can say how far to move bits.
#[diagnostic::on_unimplemented(
    message = "a number of bits must be an `Int` or a bit-vector, found `{Self}`",
    label = "this has sort `{Self}`"
)]
pub trait Distance: Sort {
    /// The distance modulo `width`, as a bit-vector of that width.
    fn reduced(distance: &Term<Self>, width: u32) -> Node;
}

fn reduced_numeral(distance: &BigInt, width: u32) -> Node {
    built(bitvec::numeral(&distance.rem_euclid(&width.into()), width))
}

#[diagnostic::do_not_recommend]
impl Distance for Int {
    fn reduced(distance: &Term<Self>, width: u32) -> Node {
        match distance.node().as_integer() {
            Some(distance) => reduced_numeral(&distance, width),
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
                match number::<Self>(distance.node()) {
                    Some(distance) => reduced_numeral(&distance, width),
                    None => built(reduced_bits(distance.node(), N, Self::SIGNED, width)),
                }
            }
        }
    )*};
}

distances!(BitVec, SBitVec);

pub(crate) fn reduced_bits(distance: &Node, from: u32, signed: bool, width: u32) -> Result<Node> {
    // Wide enough for the distance and the width, and for a sign on both.
    let room = from.max(width.ilog2() + 1) + 1;
    let distance = resize(distance, from, room, signed);
    let rest = if width.is_power_of_two() {
        bitvec::and(&distance, &bitvec::numeral(&(width - 1), room)?)
    } else {
        bitvec::smod(&distance, &bitvec::numeral(&width, room)?)
    };
    Ok(resize(&rest?, room, width, false))
}

/// Rotates by a distance that is below the width.
pub(crate) fn rotate(a: &Node, by: &Node, width: u32, leftwards: bool) -> Result<Node> {
    match by.as_integer().and_then(|by| by.to_u32()) {
        Some(by) if leftwards => bitvec::rotate_left(by, a),
        Some(by) => bitvec::rotate_right(by, a),
        None => {
            let rest = bitvec::sub(&bitvec::numeral(&width, width)?, by)?;
            let (up, down) = if leftwards { (by, &rest) } else { (&rest, by) };
            bitvec::or(&bitvec::shl(a, up)?, &bitvec::lshr(a, down)?)
        }
    }
}

pub(super) mod ops {
    use super::{BitVector, Distance, Term, bitvec, rotate};
    use crate::typed::theory::ops::{bvshl, shift_right};

    pub fn rotate_left<S: BitVector, D: Distance>(a: &Term<S>, by: &Term<D>) -> Term<S> {
        Term::built(rotate(a.node(), &D::reduced(by, S::WIDTH), S::WIDTH, true))
    }

    pub fn rotate_right<S: BitVector, D: Distance>(a: &Term<S>, by: &Term<D>) -> Term<S> {
        Term::built(rotate(a.node(), &D::reduced(by, S::WIDTH), S::WIDTH, false))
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

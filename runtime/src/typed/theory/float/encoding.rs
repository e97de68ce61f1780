//! Floats to and from their IEEE 754 bits.

use std::marker::PhantomData;

use super::named::ToFloat;
use super::sort::{Float, FloatingPoint, format};
use crate::ffi::float;
use crate::typed::expansion::frame::Kept;
use crate::typed::expansion::rule::{Message, Rule};
use crate::typed::sort::sort_node;
use crate::typed::term::Term;
use crate::typed::theory::bitvec::sort::BitVec;
use crate::typed::theory::bitvec::{BitVector, width_rule};
use crate::untyped::workarounds::float_packing;

/// The formats whose encoding has a sort that rustc can name.
#[diagnostic::on_unimplemented(
    message = "`to_bits` needs a float of a standard format, found `{Self}`",
    label = "this has sort `{Self}`",
    note = "for a float of another format, write `fp::to_ieee_bv(x) as BitVec<N>`"
)]
pub trait StandardFloat: FloatingPoint {
    type Bits: BitVector;
}

macro_rules! standard_floats {
    ($(($exponent:literal, $significand:literal)),*) => {$(
        #[diagnostic::do_not_recommend]
        impl StandardFloat for Float<$exponent, $significand> {
            type Bits = BitVec<{ $exponent + $significand }>;
        }
    )*};
}

standard_floats!((5, 11), (8, 8), (8, 24), (11, 53), (15, 113));

pub fn to_ieee_bv<F: FloatingPoint, B: BitVector>(a: &Term<F>) -> Term<B> {
    Term::built(float_packing::to_bits(a.node(), format::<F>()))
}

pub fn to_bits<F: StandardFloat<Bits = B>, B: BitVector>(a: &Term<F>) -> Term<B> {
    to_ieee_bv(a)
}

pub fn f32_from_bits(bits: &Term<BitVec<32>>) -> Term<Float<8, 24>> {
    ToFloat::from_bits(bits)
}

pub fn f64_from_bits(bits: &Term<BitVec<64>>) -> Term<Float<11, 53>> {
    ToFloat::from_bits(bits)
}

/// SMT-LIB's `fp`. The fraction does not include the hidden bit.
pub fn from_fields<Exponent: BitVector, Fraction: BitVector, F: FloatingPoint>(
    sign: &Term<BitVec<1>>,
    exponent: &Term<Exponent>,
    fraction: &Term<Fraction>,
) -> Term<F> {
    const {
        assert!(
            Exponent::WIDTH == F::EXPONENT_BITS && Fraction::WIDTH + 1 == F::SIGNIFICAND_BITS,
            "the context of `fp` needs a float whose fields have other widths"
        );
    }
    Term::built(float::from_fields(
        sign.node(),
        exponent.node(),
        fraction.node(),
    ))
}

const fn total_bits<F: FloatingPoint>() -> i128 {
    F::EXPONENT_BITS as i128 + F::SIGNIFICAND_BITS as i128
}

pub struct Encodes<F, B>(PhantomData<(F, B)>);

impl<F: FloatingPoint, B: BitVector> Rule for Encodes<F, B> {
    const BROKEN: Option<Message> = width_rule::<B>("fp::to_ieee_bv", total_bits::<F>());
}

#[must_use]
pub fn encodes<F, B>(_: Kept<F>, _: Kept<B>) -> Encodes<F, B> {
    Encodes(PhantomData)
}

pub struct Decodes<B, F>(PhantomData<(B, F)>);

impl<B: BitVector, F: FloatingPoint> Rule for Decodes<B, F> {
    const BROKEN: Option<Message> = Message::new("`to_fp` needs ")
        .number(total_bits::<F>())
        .text(" bits for this format, found ")
        .number(B::WIDTH as i128)
        .unless(total_bits::<F>() == B::WIDTH as i128);
}

impl<const E: u32, const S: u32> ToFloat<E, S> {
    pub fn from_bits<B: BitVector>(bits: &Term<B>) -> Term<Float<E, S>> {
        let sort = sort_node::<Float<E, S>>();
        Term::built(sort.and_then(|sort| float::from_bits(bits.node(), &sort)))
    }

    #[must_use]
    pub fn rule<B, F>(_: Kept<B>, _: Kept<F>) -> Decodes<B, F> {
        Decodes(PhantomData)
    }
}

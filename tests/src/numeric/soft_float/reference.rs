//! Operands that are hard to round, and what `rustc_apfloat` lacks as a reference.

use std::cell::RefCell;
use std::cmp::Ordering;

use proptest::prelude::{Strategy, any, prop_oneof};
use rustc_apfloat::ieee::{Double, IeeeFloat, Quad, Semantics};
use rustc_apfloat::{Float as Soft, FloatConvert, Round};
use z3_dsl::DynTerm;
use z3_dsl::prelude::{BigInt, BigRational};

use crate::support::for_seeded;

pub(super) struct Format<const E: usize, const S: usize>;

impl<const E: usize, const S: usize> Semantics for Format<E, S> {
    const BITS: usize = E + S;
    const EXP_BITS: usize = E;
}

/// The software float that matches `Float<E, S>`.
pub(super) type Custom<const E: usize, const S: usize> = IeeeFloat<Format<E, S>>;

/// The indices of `to_fp` for this format.
pub(super) fn indices<F: Soft>() -> [i64; 2] {
    [F::BITS - F::PRECISION, F::PRECISION].map(|count| count.try_into().unwrap())
}

/// The lowest `width` bits of `value`.
pub(super) fn bits(value: u128, width: usize) -> DynTerm {
    let value = value & u128::MAX >> (128 - width);
    DynTerm::bit_vec(value, width.try_into().unwrap()).unwrap()
}

pub(super) fn float<F: Soft>(value: F) -> DynTerm {
    let (all, fraction_bits) = (value.to_bits(), F::PRECISION - 1);
    let fields = [
        bits(all >> (F::BITS - 1), 1),
        bits(all >> fraction_bits, F::BITS - F::PRECISION),
        bits(all, fraction_bits),
    ];
    DynTerm::apply("fp", fields).unwrap()
}

/// The real that a finite float stands for.
pub(super) fn exact_value<F: Soft>(value: F) -> Option<DynTerm> {
    let fraction_bits = F::PRECISION - 1;
    let magnitude = value.abs().to_bits();
    let field = i32::try_from(magnitude >> fraction_bits).unwrap();
    let significand = magnitude % (1 << fraction_bits) + (u128::from(field > 0) << fraction_bits);
    let exponent = field.max(1) - F::MAX_EXP - i32::try_from(fraction_bits).unwrap();
    let sign = if value.is_negative() { -1 } else { 1 };
    let scale = BigRational::from(BigInt::from(2)).pow(exponent);
    (value.is_finite())
        .then(|| DynTerm::real(scale * BigInt::from(significand) * BigInt::from(sign)))
}

/// Takes the processor's root, and moves it a little towards the true one if its exact square
/// differs from `a`. That is enough to round it in any mode, since no root is a tie.
pub(super) fn square_root(a: Quad) -> Quad {
    let double: Double = narrow(a, Round::TowardZero);
    let root = f64::from_bits(double.to_bits().try_into().unwrap()).sqrt();
    let root = widen(Double::from_bits(root.to_bits().into()));
    match (root * root).value.partial_cmp(&a) {
        Some(Ordering::Less) => root.next_up().value,
        Some(Ordering::Greater) => root.next_down().value,
        _ => root,
    }
}

/// The library's remainder and rounding to a whole number need more range than a short exponent
/// has, so they work on this.
pub(super) fn widen<F: FloatConvert<Quad>>(a: F) -> Quad {
    a.convert(&mut false).value
}

pub(super) fn narrow<F: Soft>(a: Quad, mode: Round) -> F
where
    Quad: FloatConvert<F>,
{
    a.convert_r(mode, &mut false).value
}

fn sample<S: Strategy>(count: u32, strategy: &S) -> Vec<S::Value> {
    let all = RefCell::new(Vec::new());
    for_seeded(count, strategy, |value| all.borrow_mut().push(value));
    all.into_inner()
}

/// Random bits, often ending in a run of zeros or of ones, which leads to ties and carries.
fn bit_pattern(width: usize) -> impl Strategy<Value = u128> {
    (any::<u128>(), 0..=width, 0..4_usize).prop_map(move |(random, run, kind)| {
        let low = (1 << run) - 1;
        let pattern = [random, random & !low, random | low, random & low][kind];
        pattern % (1 << width)
    })
}

pub(super) fn integers(count: u32, width: u8) -> Vec<u128> {
    let mut all = vec![0, 1 << (width - 1), (1 << width) - 1];
    all.extend(sample(count, &bit_pattern(width.into())));
    all
}

/// A finite float, whose exponent is often near that of one or at an end of the range.
fn finite<F: Soft>() -> impl Strategy<Value = u128> {
    let bias = u128::from(F::MAX_EXP.unsigned_abs());
    let reach = (F::PRECISION as u128).min(bias);
    let exponent = prop_oneof![
        1 => 0..=2 * bias,
        2 => bias - reach..=bias + reach,
        2 => bias - 1..=bias + 1,
        1 => 0..2_u128,
        1 => 2 * bias - 1..=2 * bias,
    ];
    (0..2_u128, exponent, bit_pattern(F::PRECISION - 1)).prop_map(|(sign, exponent, fraction)| {
        sign << (F::BITS - 1) | exponent << (F::PRECISION - 1) | fraction
    })
}

/// Operands for an operator of up to three: special values, and then `count` random ones.
pub(super) fn triples<F: Soft>(count: u32) -> Vec<[F; 3]> {
    let one = F::from_u128(1).value;
    let special = [
        F::ZERO,
        -F::ZERO,
        one,
        -F::SMALLEST,
        F::largest(),
        -F::INFINITY,
        F::NAN,
    ];
    let size = special.len();
    // Each special value comes first once. A longer run goes on to their other combinations.
    let combinations = (0..size.pow(3)).map(|n| [n, n + n / size, n + n / size / size + 1]);
    let mut all: Vec<_> = combinations
        .take(size.max(count as usize / 2))
        .map(|picks| picks.map(|pick| special[pick % size]))
        .collect();
    let random = ([finite::<F>(), finite::<F>(), finite::<F>()], 0..4_usize);
    all.extend(sample(count, &random).into_iter().map(|(bits, kind)| {
        let [a, b, c] = bits.map(F::from_bits);
        // The addend of `fp.fma` often cancels the product, or overlaps it.
        [a, b, [c, c, -(a * b).value, a][kind]]
    }));
    all
}

//! Operators on bit-vectors give what Rust's integers give.

use proptest::prelude::any;
use z3_dsl::prelude::*;

use super::agreement::{Through, agree, pairs};
use crate::support::{assert_valid, value};

macro_rules! like_rust {
    ($($test:ident: $type:ty, $through:ident;)*) => {$(
        #[test]
        #[allow(clippy::cast_sign_loss, clippy::cast_possible_truncation, clippy::cast_lossless)]
        fn $test() {
            const BITS: u32 = <$type>::BITS;
            let (least, most) = (<$type>::MIN, <$type>::MAX);
            let edges = [0, 1, 3, BITS as $type - 1, BITS as $type, least, most / 2 + 1, most, !0];
            let pairs = pairs(&edges, 30, &any::<$type>());
            let bits = |number: $type| Term::from(number);
            let near = |b: $type| u32::try_from(b as u128).ok().filter(|&by| by < BITS);
            agree! { pairs, bits, Through::$through, |a, b|
                [a + b] => bits(a.wrapping_add(b));
                [a - b] => bits(a.wrapping_sub(b));
                [a * b] => bits(a.wrapping_mul(b));
                [a / b] => (b != 0).then(|| bits(a.wrapping_div(b)));
                [a % b] => (b != 0).then(|| bits(a.wrapping_rem(b)));
                [-a] => bits(a.wrapping_neg());
                [!a & b | a ^ 5] => bits(!a & b | a ^ 5);
                [a << b] => bits(near(b).map_or(0, |by| a << by));
                [a >> b] => bits(near(b).map_or(a >> (BITS - 1) >> 1, |by| a >> by));
                [a < b] => Term::from(a < b);
                [a <= b] => Term::from(a <= b);
                [a > b] => Term::from(a > b);
                [a >= b] => Term::from(a >= b);
                [a.min(b)] => bits(a.min(b));
                [a.max(b)] => bits(a.max(b));
                [a.clamp(2, b)] => (b >= 2).then(|| bits(a.clamp(2, b)));
                [a.pow(5)] => bits(a.wrapping_pow(5));
                [a.pow((b & 7) as BitVec<3>)] => bits(a.wrapping_pow(b as u32 & 7));
                [a.div_euclid(b)] => (b != 0).then(|| bits(a.wrapping_div_euclid(b)));
                [a.rem_euclid(b)] => (b != 0).then(|| bits(a.wrapping_rem_euclid(b)));
                [a.wrapping_add(b).wrapping_mul(b).wrapping_sub(a).wrapping_neg()]
                    => bits(a.wrapping_add(b).wrapping_mul(b).wrapping_sub(a).wrapping_neg());
                [a.wrapping_div(b) ^ a.wrapping_rem(b)]
                    => (b != 0).then(|| bits(a.wrapping_div(b) ^ a.wrapping_rem(b)));
                [a.wrapping_shl(b)] => bits(a.wrapping_shl(b as u32));
                [a.wrapping_shr(b)] => bits(a.wrapping_shr(b as u32));
                [a.rotate_left(b)] => bits(a.rotate_left(b as u32));
                [a.rotate_right(b)] => bits(a.rotate_right(b as u32));
                [a.rotate_left(131)] => bits(a.rotate_left(131));
                [a.saturating_add(b)] => bits(a.saturating_add(b));
                [a.saturating_sub(b)] => bits(a.saturating_sub(b));
                [a.saturating_mul(b)] => bits(a.saturating_mul(b));
                [a.add_overflows(b)] => Term::from(a.overflowing_add(b).1);
                [a.sub_overflows(b)] => Term::from(a.overflowing_sub(b).1);
                [a.mul_overflows(b)] => Term::from(a.overflowing_mul(b).1);
                [a.div_overflows(b)] => Term::from(b != 0 && a.overflowing_div(b).1);
                [a.neg_overflows()] => Term::from(a.overflowing_neg().1);
            }
            let singles = &pairs[..edges.len()].iter().chain(&pairs[pairs.len() - 10..]).copied().collect::<Vec<_>>();
            agree! { singles, bits, Through::$through, |_a, b|
                [b.count_ones()] => Term::from(b.count_ones());
                [b.count_zeros()] => Term::from(b.count_zeros());
                [b.leading_zeros()] => Term::from(b.leading_zeros());
                [b.leading_ones()] => Term::from(b.leading_ones());
                [b.trailing_zeros()] => Term::from(b.trailing_zeros());
                [b.trailing_ones()] => Term::from(b.trailing_ones());
                [b.reverse_bits()] => bits(b.reverse_bits());
                [b.swap_bytes()] => bits(b.swap_bytes());
                [b.is_power_of_two()] => Term::from(b > 0 && (b as u128).is_power_of_two());
                [b.bit::<6>()] => Term::from(b & 64 != 0);
            }
        }
    )*};
}

like_rust! {
    u8_is_like_rust: u8, SolverToo;
    i8_is_like_rust: i8, SolverToo;
    u64_is_like_rust: u64, Evaluator;
    i128_is_like_rust: i128, Evaluator;
}

#[test]
fn signed_methods_are_like_rust() {
    let pairs = pairs(&[0, 1, -1, i16::MIN, i16::MAX], 30, &any::<i16>());
    let bits = |number: i16| Term::from(number);
    agree! { pairs, bits, Through::SolverToo, |a, b|
        [a.abs()] => bits(a.wrapping_abs());
        [a.wrapping_abs()] => bits(a.wrapping_abs());
        [a.signum()] => bits(a.signum());
    }
}

#[test]
fn smtlib_names_ignore_the_sign_of_the_sort() {
    let pairs = pairs(&[0, 1, 2, 7, 8, 127, 128, 249, 255], 40, &any::<u8>());
    let bits = |number: u8| -> TermOf<i8> { smt!(number as i8) };
    let signed_bits = |number: i8| bits(number.cast_unsigned());
    let bit = |set: bool| -> Term<BitVec<1>> { smt!(#(u8::from(set)) as BitVec<1>) };
    let int = |number: i32| -> Term<Int> { smt!(number) };
    let s = u8::cast_signed;
    let floored = |a: i8, b: i8| match a.checked_rem(b) {
        Some(rest) if rest != 0 && (rest < 0) != (b < 0) => rest + b,
        Some(rest) => rest,
        None if b == 0 => a,
        None => 0,
    };
    agree! { pairs, bits, Through::SolverToo, |a, b|
        [bvnot(a)] => bits(!a);
        [bvand(a, b, 7)] => bits(a & b & 7);
        [bvor(a, b, 7)] => bits(a | b | 7);
        [bvxor(a, b, 7)] => bits(a ^ b ^ 7);
        [bvnand(a, b)] => bits(!(a & b));
        [bvnor(a, b)] => bits(!(a | b));
        [bvxnor(a, b)] => bits(!(a ^ b));
        [bvudiv(a, b)] => bits(a.checked_div(b).unwrap_or(255));
        [bvurem(a, b)] => bits(a.checked_rem(b).unwrap_or(a));
        [bvsdiv(a, b)] => signed_bits(match b { 0 if s(a) < 0 => 1, 0 => -1, _ => s(a).wrapping_div(s(b)) });
        [bvsrem(a, b)] => signed_bits(if b == 0 { s(a) } else { s(a).wrapping_rem(s(b)) });
        [bvsmod(a, b)] => signed_bits(floored(s(a), s(b)));
        [bvlshr(a, b)] => bits(a.unbounded_shr(b.into()));
        [bvashr(a, b)] => signed_bits(s(a).unbounded_shr(b.into()));
        [rotate_left::<11>(a)] => bits(a.rotate_left(11));
        [rotate_right::<3>(a)] => bits(a.rotate_right(3));
        [bvult(a, b)] => Term::from(a < b);
        [bvule(a, b)] => Term::from(a <= b);
        [bvugt(a, b)] => Term::from(a > b);
        [bvuge(a, b)] => Term::from(a >= b);
        [bvslt(a, b)] => Term::from(s(a) < s(b));
        [bvsle(a, b)] => Term::from(s(a) <= s(b));
        [bvsgt(a, b)] => Term::from(s(a) > s(b));
        [bvsge(a, b)] => Term::from(s(a) >= s(b));
        [bvcomp(a, b)] => bit(a == b);
        [bvredand(a)] => bit(a == 255);
        [bvredor(a)] => bit(a != 0);
        [bv2nat(a)] => int(a.into());
        [sbv_to_int(a)] => int(s(a).into());
    }
}

#[test]
fn distances_are_taken_modulo_any_width() {
    let pairs = pairs(
        &[0_i8, 1, 4, 5, 6, -1, -5, i8::MIN, i8::MAX],
        20,
        &any::<i8>(),
    );
    let bits = |number: i8| Term::from(number);
    let turned = |a: i8, by: i32| -> Term<BitVec<5>> {
        let (a, by) = (i32::from(a) & 31, by.rem_euclid(5));
        smt!(#(a << by | a >> (5 - by)) as BitVec<5>)
    };
    agree! { pairs, bits, Through::SolverToo, |a, b|
        [(a as BitVec<5>).rotate_left(b)] => turned(a, b.into());
        [(a as BitVec<5>).rotate_right(b)] => turned(a, -i32::from(b));
        [(a as BitVec<5>).rotate_left(b as u8)] => turned(a, b.cast_unsigned().into());
    }
    agree! { pairs, bits, Through::Evaluator, |a, b|
        [(a as BitVec<5>).rotate_left(b as Int + 1)] => turned(a, i32::from(b) + 1);
    }
    assert_valid(smt!(<v: BitVec<1>, n: u8> v.rotate_left(n) == v));
}

#[test]
fn powers_wrap_for_exponents_of_any_size() {
    for (base, exponent) in [(3_u8, 70_000_u32), (2, 65_536), (255, 4097), (0, 5000)] {
        let power: u8 = value(&smt!((base as u8).pow(exponent)));
        assert_eq!(power, base.wrapping_pow(exponent));
    }
    assert_eq!(value::<u8, _>(&smt!(0u8.pow(1 - 1))), 1);
}

#[test]
fn operators_without_operands_are_neutral() {
    let none: [TermOf<u8>; 0] = [];
    assert_valid(smt!(
        bvand(..none) == 255 && bvor(..none) == 0 && bvxor(..none) == 0
    ));
    assert_valid(smt!(
        sum(..none) == 0 && product(..none) == 1 && bvmul(..none) == 1
    ));
}

#[test]
fn generic_code_works_at_every_width_and_sign() {
    fn midpoint_is_between<S: z3_dsl::BitVector>() {
        declare!(a: S, b: S);
        assert_valid(smt!(a <= b ==> a <= (a & b) + ((a ^ b) >> 1) <= b));
    }
    midpoint_is_between::<BitVec<3>>();
    midpoint_is_between::<SBitVec<13>>();
}

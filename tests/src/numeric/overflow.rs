//! The overflow predicates on every pair of small operands. Z3 4.8.12's own is wrong for -7 * -1.

use z3_dsl::BitVector;
use z3_dsl::prelude::*;

use super::agreement::{Through, agree};

fn all_pairs<S: BitVector>() {
    let size = 1_i32 << S::WIDTH;
    let pairs: Vec<_> = (0..size)
        .flat_map(|a| (0..size).map(move |b| (a, b)))
        .collect();
    let bits = |number: i32| -> Term<S> { smt!(number as S) };
    let s = |number: i32| {
        if number < size / 2 {
            number
        } else {
            number - size
        }
    };
    let unsigned = |exact: i32| Term::from(!(0..size).contains(&exact));
    let signed = |exact: i32| Term::from(!(-size / 2..size / 2).contains(&exact));
    let own = |as_unsigned, as_signed| {
        if S::SIGNED {
            signed(as_signed)
        } else {
            unsigned(as_unsigned)
        }
    };
    let quotient = |a: i32, b: i32| a.checked_div(b).unwrap_or(0);
    agree! { pairs, bits, Through::SolverToo, |a, b|
        [add_overflows(a, b)] => own(a + b, s(a) + s(b));
        [sub_overflows(a, b)] => own(a - b, s(a) - s(b));
        [mul_overflows(a, b)] => own(a * b, s(a) * s(b));
        [div_overflows(a, b)] => own(quotient(a, b), quotient(s(a), s(b)));
        [neg_overflows(a)] => own(-a, -s(a));
        [bvuaddo(a, b)] => unsigned(a + b);
        [bvusubo(a, b)] => unsigned(a - b);
        [bvumulo(a, b)] => unsigned(a * b);
        [bvsaddo(a, b)] => signed(s(a) + s(b));
        [bvssubo(a, b)] => signed(s(a) - s(b));
        [bvsmulo(a, b)] => signed(s(a) * s(b));
        [bvsdivo(a, b)] => signed(quotient(s(a), s(b)));
        [bvnego(a)] => signed(-s(a));
    }
}

#[test]
fn unsigned_overflow_is_exact() {
    all_pairs::<BitVec<1>>();
    all_pairs::<BitVec<3>>();
    all_pairs::<BitVec<4>>();
}

#[test]
fn signed_overflow_is_exact() {
    all_pairs::<SBitVec<1>>();
    all_pairs::<SBitVec<2>>();
    all_pairs::<SBitVec<4>>();
}

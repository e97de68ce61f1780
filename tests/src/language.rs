//! The forms of `smt!` on `Bool`, `Int` and `Real`.

use z3_dsl::Numeric;
use z3_dsl::prelude::*;

use crate::support::{assert_valid, for_seeded, status_of, value};

#[test]
fn operators_have_rusts_precedence() {
    declare!(a: Bool, b: Bool, c: Bool, x: Int, y: Int);
    assert_eq!(
        smt!(!a && (x + 1) * 2 >= y).to_string(),
        "(and (not a) (>= (* (+ x 1) 2) y))"
    );
    assert_eq!(smt!(a || b && c), smt!(a || (b && c)));
    assert_eq!(smt!(a & b == c), smt!((a & b) == c));
    assert_eq!(smt!(a | b ^ c & a), smt!(a | (b ^ (c & a))));
    assert_eq!(smt!(x - y - 1 + x), smt!(((x - y) - 1) + x));
    assert_eq!(smt!(-x as Real), smt!((-x) as Real));
    assert_eq!(smt!(a as Int < x), smt!((a as Int) < x));
    assert_eq!(value::<i64, _>(&smt!(100 / 5 / 2 * 3 % 7)), 2);
    assert_eq!(value::<i64, _>(&smt!(-5.abs())), -5);
}

#[test]
fn implication_groups_to_the_right_and_binds_loosely() {
    declare!(a: Bool, b: Bool, c: Bool);
    assert_eq!(smt!(a ==> b ==> c), smt!(a ==> (b ==> c)));
    assert_eq!(smt!(a || b ==> c <==> a), smt!(((a || b) ==> c) <==> a));
    assert_valid(smt!((a ==> b) <==> !a || b));
    assert_valid(smt!((a <==> b <==> c) == xor(a, b, c)));
}

#[test]
fn comparisons_chain() {
    declare!(x: Int, y: Int);
    assert_eq!(smt!(1 <= x < y <= 9), smt!(1 <= x && x < y && y <= 9));
    assert_valid(smt!(x == y == 3 ==> x + y == 6));
}

#[test]
fn rusts_division_truncates_and_smtlibs_is_euclidean() {
    for a in -7_i64..=7 {
        for b in [-3_i64, -2, -1, 1, 2, 3] {
            assert_eq!(value::<i64, _>(&smt!(a / b)), a / b);
            assert_eq!(value::<i64, _>(&smt!(a % b)), a % b);
            assert_eq!(value::<i64, _>(&smt!(div(a, b))), a.div_euclid(b));
            assert_eq!(value::<i64, _>(&smt!(mod(a, b))), a.rem_euclid(b));
            assert_eq!(
                value::<i64, _>(&smt!(min(a, b) - a.max(b).abs())),
                a.min(b) - a.max(b).abs()
            );
        }
    }
    assert_valid(smt!(-7.5 % 2 == -1.5 && 7.0 / 2 == 3.5));
}

#[test]
fn casts_have_rusts_meaning() {
    assert_valid(smt!(
        -2.5 as Int == -2 && to_int(-2.5) == -3 && 2.5 as Int == 2
    ));
    assert_valid(smt!(true as Int + false as Int == 1 && true as Real == 1));
    assert_valid(smt!(<x: Int> x as Real == to_real(x) && is_int(x as Real) && x as Int == x));
    assert_valid(smt!(
        divisible::<3>(-9) && !divisible::<3>(10) && !divisible::<0>(1)
    ));
}

#[test]
fn conditionals_and_bindings() {
    declare!(x: Int, y: Int);
    assert_valid(smt!(if x < 0 { -x } else { x } == abs(x)));
    assert_valid(smt!(
        if x < 0 {
            -1
        } else if x == 0 {
            0
        } else {
            1
        } * x.abs()
            == x
    ));
    assert_valid(smt!({
        let d = x - y;
        let d = d * d;
        d >= 0
    }));
    assert_valid(smt!(let half: Real = 1; half / 2 == 0.5));
    assert_eq!(
        smt!(
            {
                let x = 1;
                x
            } + x
        ),
        smt!(1 + x)
    );
    assert_eq!(smt!(ite(x > y, x, y)), smt!(if x > y { x } else { y }));
}

#[test]
fn plain_numbers_take_the_sort_that_they_meet() {
    declare!(r: Real, flag: Bool);
    let (one, tenth) = (1_u8, 0.1_f64);
    assert_valid(smt!(r == one / 2 ==> r == 0.5));
    assert_valid(smt!(if flag { 1 } else { 3 } / 2 == r ==> !is_int(r)));
    assert_valid(smt!(one / 2 == 0));
    assert_valid(smt!(0.1 + 0.2 == 0.3 && 1e-2 * 1E2 == 1 && 1_0.5_0 == 10.5));
    assert_valid(smt!(tenth != 0.1 && tenth < 0.100_000_000_000_001));
    let _: (Term<Int>, Term<Real>) = (smt!(one + 1), smt!(one + 0.5));
}

#[test]
fn literals_have_any_size() {
    let big = BigInt::from(2).pow(200);
    assert_valid(smt!(
        0x1_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_0000_00 == big
    ));
    assert_valid(smt!(340282366920938463463374607431768211455 == u128::MAX));
    assert_valid(smt!(-170141183460469231731687303715884105728 == i128::MIN));
}

#[test]
fn rust_values_are_borrowed_through_any_references() {
    const LIMIT: i32 = 4;
    let (x, big) = (var::<Int>("x"), BigInt::from(4));
    let (reference, boxed, yes) = (&&x, Box::new(x.clone()), true);
    assert_valid(smt!(
        reference == boxed && *boxed == &x && big == LIMIT && yes
    ));
    assert_eq!(smt!(#(x) + #(1 + 2) + #(vec![&x][0])), smt!(x + 3 + x));
    assert_eq!(big, BigInt::from(4));
}

#[test]
fn a_splice_runs_once_and_can_return_early() {
    fn doubled(text: &str) -> Result<Term<Int>, std::num::ParseIntError> {
        Ok(smt!(sum(for part in text.split(',') { 2 * #(part.parse::<i32>()?) })))
    }
    let mut runs = 0;
    assert_valid(smt!(0 < #({ runs += 1; runs }) < 2));
    assert_eq!(runs, 1);
    assert_eq!(value::<i32, _>(&doubled("1,2").unwrap()), 6);
    assert!(doubled("5,x").is_err());
    assert_eq!(value::<i32, _>(&doubled("5,3").unwrap()), 16);
}

#[test]
fn spreads_take_collections_and_iterators() {
    declare!(cells: [Int; 3], x: Int);
    let [a, b, c] = &cells;
    let (vector, slice, iterator) = (cells.to_vec(), &cells[1..], cells.iter().rev());
    assert_eq!(smt!(distinct(..cells)), smt!(distinct(a, b, c)));
    assert_eq!(
        smt!(sum(x, ..vector, 1, ..slice)),
        smt!(x + a + b + c + 1 + b + c)
    );
    assert_eq!(smt!(sum(..iterator, ..&vector[..1])), smt!(c + b + a + a));
    assert_eq!(smt!(product(..(1..4), x)), smt!(1 * 2 * 3 * x));
    assert_eq!(vector.len(), 3);
}

#[test]
fn loops_give_operands() {
    declare!(cells: [Real; 2]);
    let [a, b] = &cells;
    let pairs = [(2, a), (3, b)];
    assert_eq!(
        smt!(sum(for (w, x) in pairs {
            w * x
        })),
        smt!(2 * a + 3 * b)
    );
    assert_eq!(
        smt!(
            sum(for w in 1..3 {
                w
            }) < a
        ),
        smt!(1 + 2 < a)
    );
    assert_eq!(
        smt!(or(for i in 0..2 { for j in i..2 { #(cells[i]) < #(cells[j]) } })),
        smt!(a < a || a < b || b < b)
    );
    assert_eq!(
        smt!(<a: Bool> a && and(for a in &cells { a > 0 }))
            .to_string()
            .matches('>')
            .count(),
        2
    );
}

#[test]
fn empty_operand_lists_have_their_neutral_values() {
    let (flags, reals): (Vec<Term<Bool>>, Vec<Term<Real>>) = (Vec::new(), Vec::new());
    assert_valid(smt!(
        and() && !or() && !xor() && sum() == 0 && product() == 1 && distinct()
    ));
    assert_valid(smt!(
        and(..flags) && !or(..flags) && sum(..reals) == 0.0 && distinct(..reals) && eq(..reals)
    ));
}

#[test]
fn cardinality_counts_true_operands() {
    for bits in 0_u8..8 {
        let flags = [bits & 1 != 0, bits & 2 != 0, bits & 4 != 0];
        macro_rules! check {
            ($($k:literal)*) => {$(
                let count = bits.count_ones().cmp(&$k);
                assert_eq!(value::<bool, _>(&smt!(at_most::<$k>(..flags))), count.is_le());
                assert_eq!(value::<bool, _>(&smt!(at_least::<$k>(..flags))), count.is_ge());
                assert_eq!(value::<bool, _>(&smt!(exactly::<$k>(..flags))), count.is_eq());
            )*};
        }
        check!(0 1 2 3 4);
    }
}

#[test]
fn quantifiers_bind_their_variables() {
    declare!(f: fn(Int) -> Int, n: Int);
    assert_valid(smt!(forall(|i: Int| exists(|j: Int| j > i))));
    assert_valid(smt!(forall(|i: Int, j: Int| i < j ==> f(i) < f(j)) ==> f(1) < f(n.abs() + 2)));
    let guided = smt!(forall(|i: Int| f(i) > i, pattern(f(i))));
    assert!(guided.to_string().contains(":pattern"));
    assert_valid(smt!(guided ==> f(3) > 3));
}

#[test]
fn binders_never_capture() {
    fn below(bound: &Term<Int>, depth: u32) -> Term<Bool> {
        if depth == 0 {
            return smt!(bound >= 0);
        }
        smt!(exists(|i: Int| i < bound && #(below(&i, depth - 1))))
    }
    declare!(x: Int);
    let outer = smt!(x == 5);
    assert_eq!(
        status_of(smt!(forall(|x: Int| outer || x != x))),
        Status::Sat
    );
    for _ in 0..2 {
        assert_valid(smt!(#(below(&x, 3)) <==> x >= 3));
    }
}

#[test]
fn functions_take_any_arity_and_come_from_anywhere() {
    declare!(seed: fn() -> Int, mix: fn(Int, Real, bool) -> Real, steps: [fn(Int) -> Int; 2]);
    let first = &steps[0];
    assert_valid(smt!(seed() == 1 ==> mix(seed(), 2, true) == mix(1, 2.0, !false)));
    assert_eq!(smt!(#(steps[0])(1)), smt!(first(1)));
    assert_valid(smt!(<min: fn(Int) -> Bool> min(1) || !min(1)));
}

#[test]
fn works_in_generic_code_and_in_other_macros() {
    fn clamp<S: Numeric>(x: &Term<S>) -> Term<S> {
        smt!(x.max(0).min(10))
    }
    macro_rules! for_all_above {
        ($limit:expr, $sort:ty) => {
            smt!(forall(|i: $sort| i > $limit * 2 ==> i > 4 <==> true))
        };
    }
    declare!(i: Int, r: Real);
    assert_valid(smt!(#(clamp(&i)) <= 10 && #(clamp(&r)) >= 0));
    let claim = for_all_above!(i + 1, Int);
    assert_valid(smt!(claim <==> i >= 1));
}

#[test]
fn integer_arithmetic_never_overflows() {
    for_seeded(100, &proptest::arbitrary::any::<(i64, i64)>(), |(a, b)| {
        let (wide_a, wide_b) = (i128::from(a), i128::from(b));
        assert_eq!(
            value::<i128, _>(&smt!(a * b - a + b)),
            wide_a * wide_b - wide_a + wide_b
        );
    });
}

#[test]
fn a_thousand_operands_stay_within_the_recursion_limit() {
    macro_rules! doubled {
        ([] $($sum:tt)*) => { smt!($($sum)*) };
        ([$time:tt $($times:tt)*] $($sum:tt)*) => { doubled!([$($times)*] $($sum)* + $($sum)*) };
    }
    let one = smt!(1);
    assert_eq!(value::<i32, _>(&doubled!([1 2 3 4 5 6 7 8 9 10] one)), 1024);
}

//! `smt_dyn!`, and reading its terms as Rust values.

use std::collections::HashMap;

use z3_dsl::prelude::*;
use z3_dsl::{Error, Result};

use crate::support::{assert_valid, model_of};

fn bits(name: &str, width: u32) -> DynTerm {
    DynTerm::var(name, &DynSort::bit_vec(width).unwrap())
}

#[track_caller]
fn assert_holds(claim: Result<DynTerm>) {
    assert_valid(claim.unwrap().cast::<Bool>().unwrap());
}

#[track_caller]
fn assert_equivalent<S: Sort>(typed: &Term<S>, dynamic: Result<DynTerm>) {
    let dynamic = dynamic.unwrap().cast::<S>().unwrap();
    if dynamic != *typed {
        assert_valid(smt!(eq(typed, dynamic)));
    }
}

/// Checks that both macros give each expression the same sort and meaning.
macro_rules! assert_agree {
    ($([$($expression:tt)*])*) => {$(
        assert_equivalent(&smt!($($expression)*), smt_dyn!($($expression)*));
    )*};
}

#[test]
fn logic_and_numbers_mean_what_they_do_in_smt() {
    declare!(a: Bool, b: Bool, i: Int, j: Int, x: Real, f: fn(Int, Real) -> Int);
    let none: Vec<Term<Bool>> = Vec::new();
    assert_agree! {
        [!a ^ b & a | b] [a ==> b ==> false] [a <==> b] [xor(..none) || and(..none)]
        [0 <= i < j != 3] [(1..9).contains(&i)] [i.lt(&j)] [distinct(i, j, 1)] [eq(i)]
        [count(a, b)] [exactly::<1>(a, b)] [at_most::<1>(a, b)] [at_least::<1>(..none)]
        [pble(2 * (a as Int) + b as Int, 2)]
        [i / 2 - i % -3 + -i * 4] [div(i, 2) + i.rem_euclid(5)] [min(i, j, 1).abs().signum()]
        [i.clamp(0, 9).pow(2)] [sum(i, j, 1)] [x / 2 + 1 / 2 + 0.25] [x.floor() + x.round()]
        [x as Int] [i as Real] [if a { 1 } else { 0.5 }] [f(1, 2) + f(i, x)]
        [forall(|k: Int| f(k, x) > 0, pattern(f(k, x))) ==> f(1, x) > 0]
    }
}

#[test]
fn bit_vectors_mean_what_they_do_in_smt() {
    declare!(a: Bool, i: Int, u: u8, v: u8);
    assert_agree! {
        [u + v * 3 - 1 - -v] [!u & v | u ^ 0xf0] [u << 3] [bvlshr(u, 1) + bvsdiv(u, v)]
        [u + if a { 1 } else { 0 }] [concat(u, extract::<3, 0>(v) as BitVec<4>) as BitVec<12>] [u.bit::<7>()]
        [u.rotate_left(11) ^ u.rotate_right(v) ^ u.wrapping_shl(9)] [bvumulo(u, 3)]
        [u.count_ones() + u.leading_zeros() + u.trailing_ones()] [u as BitVec<4>] [i as u8]
        [a as u8 + 5u8]
        [{ let mut x = u; let mut n = v; for k in 0..2u8 { x ^= x << 1; if a { n += x; } else { x += k; } } x + n }]
    }
}

#[test]
fn floats_and_collections_mean_what_they_do_in_smt() {
    declare!(g: Float<5, 11>, h: Float<5, 11>, s: Str, p: Seq<u8>, m: Array<u8, Real>, k: Set<u8>);
    assert_agree! {
        [g + h * 0.1 - -0.0] [g / 2] [g == h] [g != h] [g < h] [(-g).abs().sqrt().floor()]
        [g.is_finite()] [g.is_sign_positive()] [fp::add(RTZ, g, 1)] [g as f32]
        [s + "a"] [s.len()] [s[0]] [s > "b"] [s.starts_with("a")] [s.is_empty()] [s.in_re(re::all())]
        [p[1]] [p.contains(3)] [p == seq::empty()] [m.store(1, 2)[3]] [m == array::const(0)]
        [k.insert(1).remove(2).contains(3)] [k == set::empty()] [k.is_superset(set::of(1u8, 2))]
    }
}

#[test]
fn widths_and_indices_are_rust_values() {
    for width in [5_u32, 12, 70] {
        let (a, word) = (bits("a", width), DynSort::bit_vec(width).unwrap());
        assert_eq!(a.sort().width(), Some(width));
        let top = width - 1;
        assert_holds(smt_dyn!((a & 1 << (width - 1) != 0) == bvslt(a, 0)));
        assert_holds(smt_dyn!(
            a & ((1 << width) - 1) == a && a | !0 == -1 && a + width / 2 != a
        ));
        assert_holds(smt_dyn!(extract::<top, 0>(zero_extend::<width>(a)) == a));
        assert_holds(smt_dyn!(
            sign_extend::<{ width + 1 }>(a) as BitVec<width> == a
        ));
        assert_holds(smt_dyn!(forall(|b: word| bvule(0 as word, b))));
        assert_holds(smt_dyn!(<b: BitVec<width>> a + b == b + a));
        // The branch that is not taken would overflow or be ill-sorted.
        let byte = smt_dyn!(if width > 8 {
            extract::<7, 0>(a)
        } else {
            zero_extend::<{ 8 - width }>(a)
        });
        assert_eq!(byte.unwrap().sort().width(), Some(8));
    }
}

#[test]
fn rust_values_are_indexed_called_and_matched_in_rust() -> Result<()> {
    enum Step {
        Add(usize),
        Shift { by: u8 },
    }
    fn twice(term: &DynTerm) -> Result<DynTerm> {
        smt_dyn!(term + term)
    }
    let registers: Vec<_> = (0..3).map(|n| bits(&format!("r{n}"), 12)).collect();
    let by_name = HashMap::from([("last", &registers[2])]);
    let register = |n: usize| registers[n].clone();
    let (one, word) = (1, registers[0].sort());
    let memory = DynTerm::var("memory", &DynSort::array(&word, &word)?);
    let hash = DynFunc::declare("hash", std::slice::from_ref(&word), &word);

    assert_holds(smt_dyn!(
        registers[one + 1] == by_name["last"] && register(one - 1) == registers[0]
    ));
    assert_holds(smt_dyn!(
        registers[registers.len() - 1] == registers.last().unwrap()
    ));
    assert_holds(smt_dyn!(
        twice(&registers[one]) == 2 * twice(&register(1))? - 2 * registers[1]
    ));
    assert_holds(smt_dyn!(
        memory.store(registers[0] + 1, hash(7))[1 + registers[0]] == hash(3 + 4)
    ));
    assert_holds(smt_dyn!(
        sum(..registers)
            == sum(for (n, r) in registers.iter().enumerate() {
                if n > 0 {
                    r
                }
            }) + registers[0]
    ));
    for step in [Step::Add(0), Step::Shift { by: 1 }] {
        let r = &registers[0];
        assert_holds(smt_dyn!(
            twice(r)
                == match step {
                    Step::Add(n) => r + registers[n],
                    Step::Shift { by } => r << by,
                }
        ));
    }
    Ok(())
}

#[test]
fn a_mistake_is_an_error_that_names_it() {
    let (a, wide, n) = (
        bits("a", 8),
        bits("wide", 12),
        DynTerm::var("n", &DynSort::int()),
    );
    let half = DynTerm::var("half", &DynSort::float(5, 11).unwrap());
    let f = DynFunc::declare("f", &[DynSort::int()], &DynSort::int());
    for (result, message) in [
        (
            smt_dyn!(a + wide),
            "`+` needs operands of one sort, found `BitVec<8>` and `BitVec<12>`",
        ),
        (
            smt_dyn!(!(a && true) || true),
            "`&&` needs `Bool`, found `BitVec<8>`",
        ),
        (
            smt_dyn!(n & 1),
            "`&` needs `Bool` or bit-vectors, found `Int`",
        ),
        (smt_dyn!(n == 0.5), "found `Int` and `Real`"),
        (smt_dyn!(a == 256), "256 does not fit `BitVec<8>`"),
        (smt_dyn!(half == 2049), "2049 does not fit `Float<5, 11>`"),
        (
            smt_dyn!(a < 1),
            "`bvult(a, b)` for unsigned numbers or `bvslt(a, b)`",
        ),
        (
            smt_dyn!(a / 2),
            "`bvudiv(a, b)` for unsigned numbers or `bvsdiv(a, b)`",
        ),
        (
            smt_dyn!(a % 2),
            "`bvurem(a, b)` for unsigned numbers or `bvsrem(a, b)`",
        ),
        (
            smt_dyn!(a >> 2),
            "`bvlshr(a, b)` for unsigned numbers or `bvashr(a, b)`",
        ),
        (smt_dyn!(a as u16), "`zero_extend::<n>(a)` for unsigned"),
        (smt_dyn!(a as Int), "`bv2nat(a)` for unsigned"),
        (
            smt_dyn!(extract::<8, 0>(a)),
            "cannot extract bits 8 down to 0 from 8 bits",
        ),
        (
            smt_dyn!(extract::<n, 0>(a)),
            "an index must be a Rust integer, found `n`",
        ),
        (smt_dyn!(f(a)), "argument 1 of `f` must have sort `Int`"),
        (smt_dyn!(f(1, 2)), "`f` takes 1 argument(s), found 2"),
        (
            smt_dyn!(half % 2),
            "`smt_dyn!` has no `%` for these operands",
        ),
    ] {
        let error = result.unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
}

#[test]
fn terms_and_values_read_as_rust_values() {
    let (a, x) = (bits("a", 12), DynTerm::var("x", &DynSort::real()));
    let model = model_of(
        smt_dyn!(a == -2 && x == 1.5)
            .unwrap()
            .cast::<Bool>()
            .unwrap(),
    );
    assert_eq!(model.get(&(&a, &x)), Ok((4094_i64, 1.5_f64)));
    assert_eq!(
        model.get::<Value>(&a).unwrap().to_signed(),
        Some((-2).into())
    );
    assert_eq!(model.get(&smt_dyn!(2 * x).unwrap()), Ok(3_u8));
    assert_eq!(model.get(&smt_dyn!(x > 1).unwrap()), Ok(true));
    assert_eq!(model.get(&smt_dyn!(x as f64).unwrap()), Ok(1.5_f32));
    let too_precise = smt_dyn!(0.1f64).unwrap();
    for unfit in [
        model.get::<u8>(&a).err(),
        model.get::<i64>(&x).err(),
        f32::try_from(&too_precise).err(),
    ] {
        assert!(matches!(unfit, Some(Error::OutOfRange { .. })), "{unfit:?}");
    }
    assert_eq!(u32::try_from(&DynTerm::int(7)), Ok(7));
    assert!(u32::try_from(&a).is_err() && bool::try_from(Value::Int(1.into())).is_err());
}

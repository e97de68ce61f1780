//! Sampling the variables of a solver.

use std::borrow::Borrow;

use z3_dsl::prelude::*;
use z3_dsl::{Error, Readable};
use z3_dsl_generate::{Sample, Variables};

use crate::distinct;

fn sampled<T, V: Variables + Readable<T>>(
    count: usize,
    variables: &V,
    constraint: impl Borrow<Term<Bool>>,
) -> Vec<T> {
    let mut solver = Solver::new();
    solver.assert(constraint.borrow()).unwrap();
    let read = |model: z3_dsl::Result<Model>| {
        let model = model.unwrap();
        assert!(model.get::<bool>(constraint.borrow()).unwrap());
        model.get(variables).unwrap()
    };
    solver
        .samples(1, variables)
        .unwrap()
        .take(count)
        .map(read)
        .collect()
}

#[test]
fn every_solution_appears_and_the_solver_is_as_before() -> z3_dsl::Result<()> {
    declare!(x: Int, y: Int, flag: Bool);
    let mut solver = Solver::new();
    solver.assert(smt!(x >= 0 && y >= 0 && x + y == if flag { 3 } else { 5 }))?;
    let models: Vec<_> = solver
        .samples(1, &(&x, [&y, &y], &flag))?
        .take(150)
        .collect::<Result<_, _>>()?;
    let key = |model: &Model| model.get::<[u8; 2]>(&[&x, &y]).unwrap();
    assert_eq!(distinct(&models, key).len(), 10);
    assert_eq!((solver.depth(), solver.assertions().len()), (0, 1));
    solver.assert(smt!(x > 5))?;
    assert_eq!(solver.samples(1, &x).unwrap_err(), Error::Unsatisfiable);
    assert_eq!(solver.depth(), 0);
    Ok(())
}

#[test]
fn other_variables_and_compound_terms_are_allowed() {
    declare!(x: Int, k: Int, f: fn(Int) -> Int);
    let all: Vec<u8> = sampled(60, &x, smt!(x == 7 * k && 0 <= k < 5 && f(x) > x));
    assert_eq!(distinct(&all, |&x| x), [0, 7, 14, 21, 28]);
    let all: Vec<u8> = sampled(60, &smt!(x + k), smt!(0 <= x <= 2 && 0 <= k <= 1));
    assert_eq!(distinct(&all, |&sum| sum), [0, 1, 2, 3]);
}

#[test]
fn unbounded_and_huge_integers_vary() {
    declare!(x: Int);
    let all = distinct(&sampled::<i64, _>(40, &x, smt!(x > 10)), |&x| x);
    assert_eq!((all.len(), all[0], all[39]), (40, 11, 11 + (1 << 32)));
    let huge = BigInt::from(10).pow(50);
    let all: Vec<BigInt> = sampled(10, &x, smt!(x > huge));
    assert_eq!(distinct(&all, BigInt::clone).len(), 10);
}

#[test]
fn bit_vectors_reach_the_ends_of_their_own_sign() {
    declare!(byte: u8, signed: i16, wide: u128);
    let all: Vec<u8> = sampled(80, &byte, smt!(byte != 0 && byte & (byte - 1) == 0));
    assert_eq!(distinct(&all, |&x| x), [1, 2, 4, 8, 16, 32, 64, 128]);
    let all = distinct(
        &sampled::<i16, _>(30, &signed, smt!(-1000 <= signed <= 1000)),
        |&x| x,
    );
    assert!(all.len() > 25 && all[0] == -1000 && all[all.len() - 1] == 1000);
    let all: Vec<u128> = sampled(20, &wide, smt!(wide & 1 == 1));
    assert!(distinct(&all, |x| x >> 100).len() > 15);
}

#[test]
fn reals_and_floats_are_spread() {
    declare!(r: Real, g: f32);
    let all: Vec<BigRational> = sampled(60, &r, smt!(0 < r < 1));
    assert_eq!(
        distinct(&all, |r| (r * BigInt::from(5)).to_integer()).len(),
        5
    );
    let all: Vec<f32> = sampled(20, &g, smt!(1.0 <= g <= 2.0));
    let bits = distinct(&all, |g| g.to_bits());
    assert!(
        bits.len() > 15 && bits[0] == 1_f32.to_bits() && bits[bits.len() - 1] == 2_f32.to_bits()
    );
}

#[derive(Z3Enum, Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Color {
    Red,
    Green,
    Blue,
}

#[derive(Z3Tuple, Debug)]
struct Pixel {
    color: Color,
    level: u8,
}

#[test]
fn strings_vary_in_length_and_datatypes_in_their_parts() {
    declare!(s: Str, pixel: Pixel);
    let all: Vec<String> = sampled(30, &s, smt!(s.starts_with("ab") && s.len() <= 5));
    assert_eq!(distinct(&all, |s| s.chars().count()), [2, 3, 4, 5]);
    let all: Vec<Pixel> = sampled(
        60,
        &pixel,
        smt!(pixel.color != Color::Green && pixel.level < 3),
    );
    assert_eq!(distinct(&all, |pixel| (pixel.color, pixel.level)).len(), 6);
}

#[test]
fn the_contents_of_strings_are_spread() {
    declare!(s: Str);
    let plate = smt!(re::concat(re::loop::<2, 2>(re::range("A", "Z")), str::to_re("-"), re::loop::<3, 3>(re::range("0", "9"))));
    let all: Vec<String> = sampled(40, &s, smt!(s.in_re(plate)));
    assert!(distinct(&all, |s| s[..2].to_owned()).len() > 33);
    assert!(distinct(&all, |s| s[3..5].to_owned()).len() > 25);
    let all: Vec<String> = sampled(15, &s, smt!(s.starts_with("ab") && s.len() == 4));
    assert!(
        distinct(&all, |s| s.chars().nth(2)).len() > 9
            && distinct(&all, |s| s.chars().nth(3)).len() > 9
    );
}

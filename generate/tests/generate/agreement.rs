//! The generator evaluates constraints by itself, and must agree with Z3 on random ones.

use z3_dsl::Error;
use z3_dsl::prelude::*;
use z3_dsl_generate::rand::RngExt;
use z3_dsl_generate::{Generate, Generator, Random};

use crate::distinct;

#[derive(Generate)]
struct Three(#[generate(range = -2..=2)] [i8; 3]);

fn number(variables: &[Term<Int>; 3], depth: u32, random: &mut Random) -> Term<Int> {
    let constant: i32 = random.random_range(-3..=3);
    if depth == 0 {
        let variable = variables.get(random.random_range(0..4));
        return variable.map_or_else(|| smt!(constant), Term::clone);
    }
    let [a, b] = [(); 2].map(|()| number(variables, depth - 1, random));
    let divisor = [2, -3, 17][random.random_range(0..3)];
    match random.random_range(0..12) {
        0 => smt!(a + b),
        1 => smt!(a - b - constant),
        2 => smt!(-a),
        3 => smt!(constant * a + b),
        4 => smt!(#(variables[0]) * #(variables[random.random_range(0..3)])),
        5 => smt!(a / divisor),
        6 => smt!(a % divisor),
        7 => smt!(mod(a, divisor)),
        8 => smt!(div(a, divisor)),
        9 => smt!(a.min(b).abs()),
        10 => smt!(rem(a, divisor)),
        _ => smt!(if #(condition(variables, 0, random)) { a } else { b }),
    }
}

fn condition(variables: &[Term<Int>; 3], depth: u32, random: &mut Random) -> Term<Bool> {
    if depth == 0 {
        let [a, b, c] =
            [2, 1, 0].map(|most| number(variables, random.random_range(0..=most), random));
        return match random.random_range(0..7) {
            0 => smt!(a == b),
            1 => smt!(a == 15),
            2 => smt!(a != b),
            3 => smt!(a < b),
            4 => smt!(a >= b),
            5 => smt!(c <= a <= c + 1),
            _ => smt!(distinct(a, b, c)),
        };
    }
    let [a, b, c] = [(); 3].map(|()| condition(variables, depth - 1, random));
    match random.random_range(0..12) {
        0 => smt!(a && b),
        1 => smt!(a || b),
        2 => smt!(!(a || b)),
        3 => smt!(a ==> b),
        4 => smt!(a <==> b),
        5 => smt!(xor(a, b, c)),
        6 => smt!(at_most::<1>(a, b, c)),
        7 => smt!(at_least::<2>(a, b, c)),
        8 => smt!(exactly::<1>(a, b, c)),
        9 => smt!(if a { b } else { !c }),
        choice => {
            let operator = if choice == 10 { "pble" } else { "pbge" };
            let weighted =
                DynTerm::apply_indexed(operator, &[2, 1, 2, 3], [a, b, c].map(DynTerm::from));
            weighted.unwrap().cast().unwrap()
        }
    }
}

#[test]
fn random_constraints_give_just_their_solutions() {
    let points = (0..125_i8).map(|n| [n / 25 - 2, n / 5 % 5 - 2, n % 5 - 2]);
    let (mut generator, mut empty) = (Generator::<Three>::unconstrained(1).unwrap(), 0);
    let evaluator = Solver::new().solve().unwrap().unwrap();
    let rounds = std::env::var("AGREEMENT_ROUNDS").map_or(40, |text| text.parse().unwrap());
    for seed in 0..rounds {
        let formula = |variables: &[Term<Int>; 3]| {
            condition(variables, seed % 2, &mut Random::new(seed.into()))
        };
        let holds = |point: &[i8; 3]| {
            evaluator
                .get::<bool>(&formula(&point.map(|x| smt!(x))))
                .unwrap()
        };
        let solutions: Vec<_> = points.clone().filter(holds).collect();
        match generator.scope(|p| formula(&p.0)) {
            Ok(scope) => {
                let drawn: Vec<_> = scope.take(2500).map(Result::unwrap).collect();
                assert_eq!(distinct(&drawn, |three| three.0), solutions, "seed {seed}");
            }
            Err(error) => {
                assert_eq!(
                    (error, solutions),
                    (Error::Unsatisfiable, vec![]),
                    "seed {seed}"
                );
                empty += 1;
            }
        }
    }
    assert!(0 < empty && empty < rounds / 2);
}

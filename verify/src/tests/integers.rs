//! The translation of bit-vectors to integers, against Z3's own evaluation.

use fastrand::Rng;
use z3_dsl::{DynSort, DynTerm};

use crate::scalar::{apply, apply_indexed};
use crate::solving::integers::Translation;
use crate::{assume, property};

const WIDTH: u32 = 4;

fn numeral(bits: u32) -> DynTerm {
    DynTerm::bit_vec(bits, WIDTH).unwrap()
}

fn random_term(rng: &mut Rng, variables: &[DynTerm; 2], depth: u32) -> DynTerm {
    if depth == 0 {
        return variables
            .get(rng.usize(..3))
            .cloned()
            .unwrap_or_else(|| numeral(rng.u32(..16)));
    }
    let [a, b] = [depth - 1, rng.u32(..depth)].map(|depth| random_term(rng, variables, depth));
    let extract = |high, low, term: &DynTerm| apply_indexed("extract", &[high, low], [term]);
    let (kind, distance) = (rng.u32(..10), rng.u32(..WIDTH));
    let mut one_of = |names: &[&'static str]| names[rng.usize(..names.len())];
    match kind {
        0 => apply(
            one_of(&["bvshl", "bvlshr", "bvashr"]),
            [&a, &numeral(distance)],
        ),
        1 => apply(
            "ite",
            [
                &apply(one_of(&["=", "bvult", "bvslt"]), [&a, &b]),
                &apply("bvnot", [&a]),
                &b,
            ],
        ),
        2 => apply_indexed(
            one_of(&["zero_extend", "sign_extend"]),
            &[1],
            [&extract(2 + distance % 2, distance % 2, &a)],
        ),
        3 => apply("concat", [&extract(1, 0, &a), &extract(2, 1, &b)]),
        4 => apply(
            "bvxor",
            [
                &apply("bvand", [&a, &numeral((2 << distance) - 1)]),
                &numeral(8),
            ],
        ),
        _ => apply(
            one_of(&[
                "bvadd", "bvsub", "bvmul", "bvudiv", "bvurem", "bvsdiv", "bvsrem",
            ]),
            [&a, &b],
        ),
    }
}

#[test]
fn a_translation_has_the_value_of_its_original() {
    let mut rng = Rng::with_seed(1);
    let variables = [(); 3].map(|()| DynTerm::fresh(&DynSort::bit_vec(WIDTH).unwrap()));
    let [a, b, result] = variables.clone();
    for _ in 0..300 {
        let term = random_term(&mut rng, &[a.clone(), b.clone()], 3);
        let formula = apply("=", [&term, &result]);
        let translation = Translation::of(&formula).unwrap();
        let (originals, integers): (Vec<_>, Vec<_>) = translation.variables.iter().cloned().unzip();
        for _ in 0..8 {
            let mut values = [(); 3].map(|()| rng.u32(..16));
            let expected = term
                .substitute(&variables[..], &values.map(numeral)[..])
                .unwrap()
                .simplify();
            values[2] = (0..16).find(|&bits| numeral(bits) == expected).unwrap();
            let value_of = |original| {
                DynTerm::int(
                    values[variables
                        .iter()
                        .position(|known| known == original)
                        .unwrap()],
                )
            };
            let given: Vec<_> = originals.iter().map(value_of).collect();
            let holds = translation
                .assertions
                .last()
                .unwrap()
                .substitute(&integers[..], &given[..])
                .unwrap();
            assert_eq!(
                holds.simplify(),
                DynTerm::bool(true),
                "{term} on {values:?}"
            );
        }
    }
}

#[property]
fn division_by_a_constant_is_proved_at_full_width(seconds: u64) {
    let (hours, minutes) = (seconds / 3600, seconds % 3600 / 60);
    assert_eq!(hours * 3600 + minutes * 60 + seconds % 60, seconds);
}

#[property]
fn division_by_an_input_is_proved_at_full_width(a: u32, b: u32) {
    assume!(b != 0);
    assert_eq!(a / b * b + a % b, a);
}

#[property]
#[should_panic(expected = "n = 987654321987654321\n")]
fn a_counterexample_comes_back_from_the_integers(n: u64) {
    assert!(
        n / 1_000_003 != 987_654_321_987_654_321 / 1_000_003
            || n % 1_000_003 != 987_654_321_987_654_321 % 1_000_003
    );
}

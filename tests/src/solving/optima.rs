//! The optimum of one objective is the true one, or there is no answer.

use proptest::collection::vec;
use z3_dsl::prelude::*;
use z3_dsl::{Error, Optimizable, ReadsAs, Result};

use crate::support::{Tally, for_seeded};
use Optimum::{Attained, NotAttained, Unbounded};

/// The minimum and the maximum. Each that is attained must be so in a model of the condition.
#[track_caller]
fn extremes<T, S: Optimizable + ReadsAs<T>>(
    term: &Term<S>,
    condition: &Term<Bool>,
) -> [Optimum<T>; 2] {
    [Optimizer::minimize, Optimizer::maximize].map(|aim| {
        let mut optimizer = Optimizer::new();
        optimizer.assert(condition).unwrap();
        let objective = aim(&mut optimizer, term).unwrap();
        assert_eq!(optimizer.check(), Ok(Status::Sat), "{condition}");
        assert_ne!(optimizer.model().unwrap().get(condition), Ok(false));
        optimizer.optimum(&objective).unwrap()
    })
}

#[test]
fn integers_are_bounded_or_not() {
    declare!(x: Int, y: Int);
    assert_eq!(extremes(&x, &smt!(x >= 0)), [Attained(0), Unbounded]);
    assert_eq!(extremes(&x, &smt!(2 * x < 7)), [Unbounded, Attained(3)]);
    assert_eq!(extremes::<i64, _>(&x, &smt!(y > 0)), [Unbounded, Unbounded]);
    assert_eq!(extremes(&smt!(7), &smt!(true)), [Attained(7), Attained(7)]);
    let huge = 1_i128 << 100;
    assert_eq!(
        extremes(&x, &smt!(-huge < x < huge)),
        [Attained(1 - huge), Attained(huge - 1)]
    );
}

#[test]
fn a_strict_bound_is_not_attained() {
    declare!(x: Real, y: Real);
    assert_eq!(
        extremes(&x, &smt!(0.5 < x < 3)),
        [NotAttained(0.5), NotAttained(3.0)]
    );
    assert_eq!(
        extremes(&smt!(x + y), &smt!(0 <= x < 1 && (y == 0 || x < y <= 2))),
        [Attained(0.0), NotAttained(3.0)]
    );
    assert_eq!(
        extremes(&x, &smt!(x != 2 && (x <= 2 || x == 1))),
        [Unbounded, NotAttained(2.0)]
    );
}

#[test]
fn other_theories_do_not_hide_a_strict_bound() {
    declare!(r: Real, n: Int, byte: u8, s: Str);
    let mixed = smt!(n > 2 && r < 1 && byte < 0xf0 && s.len() == 2);
    assert_eq!(extremes(&r, &mixed), [Unbounded, NotAttained(1.0)]);
    assert_eq!(extremes(&n, &mixed), [Attained(3), Unbounded]);
    assert_eq!(
        extremes(&r, &smt!(0 <= n <= 500 && 0 < 2 * r < (n as Real))),
        [NotAttained(0.0), NotAttained(250.0)]
    );
}

#[test]
fn bit_vectors_go_by_their_sign() {
    declare!(signed: i8, unsigned: u8, wide: i128);
    assert_eq!(
        extremes(&signed, &smt!(signed != 127)),
        [Attained(-128), Attained(126)]
    );
    assert_eq!(
        extremes(&unsigned, &smt!(unsigned % 7 == 3)),
        [Attained(3), Attained(255)]
    );
    assert_eq!(
        extremes(&wide, &smt!(wide < -5)),
        [Attained(i128::MIN), Attained(-6)]
    );
    assert_eq!(
        extremes(
            &signed,
            &smt!(forall(|other: i8| other < 0 ==> other <= signed))
        ),
        [Attained(-1), Attained(127)]
    );
}

#[test]
fn nonlinear_and_quantified_optima_are_exact() {
    declare!(x: Int, y: Int, r: Real, s: Real);
    assert_eq!(
        extremes(&smt!(x * y), &smt!(x >= 0 && y >= 0 && x + y == 11)),
        [Attained(0), Attained(30)]
    );
    assert_eq!(
        extremes(&r, &smt!(r * r <= 2 && r >= -1)),
        [Attained(-1.0), Attained(2.0_f64.sqrt())]
    );
    assert_eq!(
        extremes(&r, &smt!(r * s == 1 && s > 0)),
        [NotAttained(0.0), Unbounded]
    );
    assert_eq!(
        extremes(&x, &smt!(forall(|n: Int| n > 10 ==> n > x))),
        [Unbounded, Attained(10)]
    );
}

/// Z3 4.8.12 wrongly refutes the quantified formula that describes some of these optima.
#[test]
fn an_irrational_optimum_is_exact_or_unknown() -> Result<()> {
    declare!(r: Real);
    let (tally, root) = (Tally::default(), f64::sqrt);
    for (condition, is_minimum, expected) in [
        (smt!(r * r <= 2), true, -root(2.0)),
        (smt!(r * r <= 2), false, root(2.0)),
        (smt!(r * r == 3), true, -root(3.0)),
        (smt!(r * r == 3), false, root(3.0)),
        (smt!(r * r >= 5 && r > 0), true, root(5.0)),
        (smt!(r * r <= 7 && r > 1), false, root(7.0)),
    ] {
        let mut optimizer = Optimizer::new();
        optimizer.assert(&condition)?;
        let aim = if is_minimum {
            Optimizer::minimize
        } else {
            Optimizer::maximize
        };
        let objective = aim(&mut optimizer, &r)?;
        let status = optimizer.check()?;
        tally.record(status == Status::Sat);
        match status {
            Status::Unknown(_) => {
                assert!(optimizer.best_so_far().unwrap().get::<bool>(&condition)?);
            }
            _ => assert_eq!(optimizer.optimum(&objective)?, Attained(expected)),
        }
    }
    tally.assert_most_decided();
    Ok(())
}

#[test]
fn a_nonlinear_integer_optimum_is_exact_or_unknown() -> Result<()> {
    declare!(x: Int, y: Int);
    let tally = Tally::default();
    // Pell's equation has solutions without end, and they lie far apart: x is 1, 3, 17, 99, ...
    let pell = smt!(x * x - 2 * y * y == 1);
    for (condition, expected) in [
        (pell.clone(), Unbounded),
        (smt!(pell && 0 <= x < 10 && 0 <= y < 10), Attained(3)),
        (smt!(pell && 0 <= x < 20 && 0 <= y < 20), Attained(17)),
        (smt!(x * y == 12 && y > 1), Attained(6)),
        (smt!(x * x < 50), Attained(7)),
    ] {
        let mut optimizer = Optimizer::new();
        optimizer.assert(condition)?;
        let most = optimizer.maximize(&x)?;
        optimizer.set_resource_limit(100_000)?;
        let status = optimizer.check()?;
        tally.record(status == Status::Sat);
        match status {
            Status::Unknown(_) => assert!(optimizer.optimum::<i64>(&most).is_err()),
            _ => assert_eq!(optimizer.optimum::<i64>(&most)?, expected),
        }
    }
    tally.assert_most_decided();
    Ok(())
}

#[test]
fn a_portfolio_takes_the_best_yields() -> Result<()> {
    declare!(cash: Int, bonds: Int, shares: Int);
    let mut optimizer = Optimizer::new();
    optimizer.assert(smt!(cash + bonds + shares == 200000))?;
    optimizer.assert(smt!(cash + bonds <= 100000 && shares <= 100000))?;
    optimizer.assert(smt!(cash >= 0 && bonds >= 0 && shares >= 0))?;
    optimizer.maximize(&smt!(6 * cash + 14 * bonds + 15 * shares))?;
    let amounts: [i64; 3] = optimizer.solve()?.unwrap().get(&[cash, bonds, shares])?;
    assert_eq!(amounts, [0, 100_000, 100_000]);
    Ok(())
}

#[test]
fn optima_agree_with_trying_every_point() {
    declare!(x: Int, y: Int);
    let line = (-4..5_i64, -4..5_i64, 0..9_i64);
    for_seeded(
        25,
        &(vec(line.clone(), 2..5), line),
        |(lines, (p, q, _))| {
            let grid = (-5..=5).flat_map(|x| (-5..=5).map(move |y| (x, y)));
            let values = grid
                .filter(|(x, y)| lines.iter().all(|(a, b, c)| a * x + b * y <= *c || x == y))
                .map(|(x, y)| p * x + q * y);
            let condition = smt!(
                -5 <= x <= 5
                    && -5 <= y <= 5
                    && and(for (a, b, c) in &lines {
                        a * x + b * y <= c || x == y
                    })
            );
            let expected = [values.clone().min(), values.max()].map(|best| Attained(best.unwrap()));
            assert_eq!(extremes(&smt!(p * x + q * y), &condition), expected);
        },
    );
}

#[test]
fn soft_constraints_agree_with_trying_every_point() {
    declare!(x: Int);
    let wishes = vec((0..12_i64, 0..5_i64, -3..9_i64), 1..8);
    for_seeded(25, &wishes, |wishes| {
        let cost_at = |x: i64| -> i64 {
            let failed = wishes
                .iter()
                .filter(|(low, span, _)| x < *low || x > low + span);
            failed.map(|(_, _, weight)| weight).sum()
        };
        let mut optimizer = Optimizer::new();
        let costs: Vec<_> = (wishes.iter())
            .map(|&(low, span, weight)| optimizer.assert_soft(smt!(low <= x <= low + span), weight))
            .collect::<Result<_>>()
            .unwrap();
        let chosen = optimizer.solve().unwrap().unwrap().get(&x).unwrap();
        let least = (-1..18).map(cost_at).min().unwrap();
        assert_eq!(cost_at(chosen), least);
        assert_eq!(optimizer.optimum(&costs[0]), Ok(Attained(least)));
    });
}

#[test]
fn weights_are_exact() -> Result<()> {
    declare!(a: Bool);
    for rule in [smt!(true), smt!(forall(|n: Int| n < 0 || n + 1 > 0))] {
        let mut optimizer = Optimizer::new();
        optimizer.assert(rule)?;
        let whole = optimizer.assert_soft(&a, 1_u128 << 100)?;
        optimizer.assert_soft(smt!(!a), 0.25)?;
        let exact = optimizer.assert_soft(smt!(!a), BigRational::new(1.into(), 3.into()))?;
        assert!(optimizer.assert_soft(&a, f64::NAN).is_err());
        assert!(optimizer.solve()?.unwrap().get::<bool>(&a)?);
        let total = BigRational::new(7.into(), 12.into());
        assert_eq!(optimizer.optimum(&exact)?, Attained(total));
        assert!(matches!(
            optimizer.optimum::<i64>(&whole),
            Err(Error::OutOfRange { .. })
        ));
    }
    Ok(())
}

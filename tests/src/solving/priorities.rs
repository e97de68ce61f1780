//! Several objectives, and an optimizer's stack.

use std::collections::BTreeSet;

use proptest::collection::vec;
use z3_dsl::prelude::*;
use z3_dsl::{Error, Result};

use crate::support::for_seeded;
use Optimum::{Attained, Unbounded};

#[test]
fn lexicographic_goes_in_order_and_box_does_not() -> Result<()> {
    declare!(x: Int, y: Int);
    let mut optimizer = Optimizer::new();
    optimizer.assert(smt!(x >= 0 && y >= 0 && x + y <= 10 && x <= 7))?;
    let (first, second) = (optimizer.maximize(&x)?, optimizer.maximize(&y)?);
    for (priority, best_y) in [(Priority::Box, 10), (Priority::Lexicographic, 3)] {
        optimizer.set_priority(priority);
        // Z3's own optimizer answers differently each time.
        for _ in 0..4 {
            assert_eq!(optimizer.solve()?.unwrap().get::<i64>(&x)?, 7);
            assert_eq!(optimizer.optimum(&first)?, Attained(7));
            assert_eq!(optimizer.optimum(&second)?, Attained(best_y));
            assert_eq!(optimizer.model_for(&second)?.get::<i64>(&y)?, best_y);
        }
    }
    Ok(())
}

#[test]
fn a_group_ranks_where_it_began() -> Result<()> {
    declare!(a: Bool, b: Bool, x: Int);
    let mut optimizer = Optimizer::new();
    optimizer.assert(smt!(x == (a as Int) + (b as Int)))?;
    let must = optimizer.assert_soft_in("must", &a, 1)?;
    let least = optimizer.minimize(&x)?;
    let may = optimizer.assert_soft_in("may", smt!(!a || b), 100)?;
    optimizer.assert_soft_in("must", smt!(false), 5)?;
    assert_eq!(optimizer.solve()?.unwrap().get(&[a, b]), Ok([true, false]));
    let optima = [must, least, may].map(|objective| optimizer.optimum(&objective));
    assert_eq!(optima, [5, 1, 100].map(|value| Ok(Attained(value))));
    Ok(())
}

#[test]
fn nothing_is_best_below_an_unbounded_objective() -> Result<()> {
    declare!(x: Int, y: Int);
    let mut optimizer = Optimizer::new();
    optimizer.assert(smt!(0 <= y <= 5))?;
    let (first, second) = (optimizer.maximize(&x)?, optimizer.maximize(&y)?);
    assert_eq!(optimizer.check()?, Status::Sat);
    assert_eq!(optimizer.optimum::<i64>(&first)?, Unbounded);
    assert!(matches!(
        optimizer.model_for(&first),
        Err(Error::NoModel(_))
    ));
    assert!(matches!(
        optimizer.optimum::<i64>(&second),
        Err(Error::NoOptimum(_))
    ));
    let front: Vec<_> = optimizer.pareto_front().collect();
    assert!(matches!(front[..], [Err(Error::NoOptimum(_))]));
    Ok(())
}

#[test]
fn the_pareto_front_is_the_undominated_points() {
    declare!(x: Int, y: i8);
    for_seeded(10, &vec((-6..6_i64, -6..6_i8), 1..12), |points| {
        let is_dominated =
            |p: &(i64, i8)| points.iter().any(|q| q != p && q.0 <= p.0 && q.1 >= p.1);
        let front: BTreeSet<_> = points
            .iter()
            .copied()
            .filter(|p| !is_dominated(p))
            .collect();
        let mut optimizer = Optimizer::new();
        let is_a_point = smt!(or(for (a, b) in &points {
            x == a && y == b
        }));
        optimizer.assert(is_a_point).unwrap();
        optimizer.minimize(&x).unwrap();
        optimizer.maximize(&y).unwrap();
        let read = |model: Result<Model>| Ok((model.clone()?.get(&x)?, model?.get(&y)?));
        let found: Result<Vec<_>> = optimizer.pareto_front().map(read).collect();
        assert_eq!(found.unwrap(), Vec::from_iter(front));
        assert_eq!(optimizer.assertions().len(), 1);
    });
}

#[test]
fn a_pareto_front_may_have_no_end() -> Result<()> {
    declare!(x: Int, y: Int);
    let mut optimizer = Optimizer::new();
    optimizer.assert(smt!(x + y <= 3))?;
    optimizer.maximize(&x)?;
    optimizer.maximize(&y)?;
    let front = optimizer
        .pareto_front()
        .take(5)
        .map(|model| model?.get(&[&x, &y]));
    let front: BTreeSet<[i64; 2]> = front.collect::<Result<_>>()?;
    assert_eq!(front.iter().filter(|[x, y]| x + y == 3).count(), 5);
    Ok(())
}

#[test]
fn objectives_end_with_their_scope() -> Result<()> {
    declare!(x: Int);
    let mut optimizer = Optimizer::new();
    optimizer.assert(smt!(0 <= x <= 9))?;
    let cost = optimizer.assert_soft(smt!(x < 5), 1)?;
    optimizer.push();
    optimizer.assert_soft(smt!(x > 6), 2)?;
    let popped = optimizer.minimize(&x)?;
    assert_eq!(optimizer.solve()?.unwrap().get::<i64>(&x)?, 7);
    assert_eq!(optimizer.optimum(&cost)?, Attained(1));
    optimizer.pop(1)?;
    assert!(optimizer.optimum::<i64>(&cost).is_err());
    optimizer.scope().minimize(&x)?;
    optimizer.maximize(&x)?;
    assert_eq!(optimizer.solve()?.unwrap().get::<i64>(&x)?, 4);
    assert_eq!(optimizer.optimum(&cost)?, Attained(0));
    for stranger in [popped, Optimizer::new().minimize(&x)?] {
        assert!(matches!(
            optimizer.optimum::<i64>(&stranger),
            Err(Error::NoOptimum(_))
        ));
    }
    assert!(matches!(optimizer.pop(1), Err(Error::TooManyPops { .. })));
    optimizer.reset();
    assert_eq!(optimizer.check_assuming(&[smt!(x > 9)])?, Status::Sat);
    assert!(optimizer.optimum::<i64>(&cost).is_err());
    Ok(())
}

#[test]
fn assumptions_and_names_bind_the_optimum_and_explain_a_conflict() -> Result<()> {
    declare!(x: Int);
    let mut optimizer = Optimizer::new();
    optimizer.assert_named("cap", smt!(x <= 9))?;
    let most = optimizer.maximize(&x)?;
    optimizer.check_assuming(&[smt!(x != 9)])?;
    assert_eq!(optimizer.optimum(&most)?, Attained(8));
    assert_eq!(optimizer.check_assuming(&[smt!(x > 9)])?, Status::Unsat);
    assert_eq!(optimizer.unsat_core_names()?, ["cap"]);
    assert!(optimizer.best_so_far().is_none());
    Ok(())
}

#[test]
fn a_name_has_one_sort_in_objectives_too() -> Result<()> {
    let (number, flag) = (var::<Int>("shared"), var::<Bool>("shared"));
    let mut optimizer = Optimizer::new();
    {
        let mut inner = optimizer.scope();
        inner.maximize(&number)?;
        assert!(matches!(inner.assert(&flag), Err(Error::SortClash { .. })));
        assert!(matches!(
            inner.check_assuming(&[&flag]),
            Err(Error::SortClash { .. })
        ));
    }
    optimizer.assert(&flag)?;
    assert!(matches!(
        optimizer.minimize(&number),
        Err(Error::SortClash { .. })
    ));
    Ok(())
}

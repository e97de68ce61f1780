//! `Solver::new()` answers what either of Z3's engines can, in a scope too.

use z3_dsl::Result;
use z3_dsl::prelude::*;

/// Asks at the top, in a scope and as an assumption. The limit turns a hang into a failure.
#[track_caller]
fn assert_status(formula: &Term<Bool>, expected: &Status) -> Result<()> {
    let mut solver = Solver::new();
    solver.set_resource_limit(20_000_000)?;
    solver.assert(formula)?;
    assert_eq!(solver.check()?, *expected, "at the top");
    solver.reset();
    assert_eq!(solver.check_assuming(&[formula])?, *expected, "assumed");
    solver.push();
    solver.assert(formula)?;
    assert_eq!(solver.check()?, *expected, "in a scope");
    solver.pop(1)?;
    assert_eq!(solver.check()?, Status::Sat);
    Ok(())
}

#[test]
fn floats() -> Result<()> {
    assert_status(
        &smt!(<a: f64, b: f64> b == a.sqrt() && a == 2.0),
        &Status::Sat,
    )
}

#[test]
fn bit_vectors() -> Result<()> {
    declare!(a: u32, b: u32, c: u32);
    assert_status(&smt!(a * (b + c) != a * b + c * a), &Status::Unsat)
}

#[test]
fn nonlinear_arithmetic() -> Result<()> {
    declare!(x: Real, y: Real, z: Real);
    assert_status(&smt!(x * x == 2 && y * y * y == x), &Status::Sat)?;
    let below_the_mean = smt!(x * x * x + y * y * y + z * z * z < 3 * x * y * z);
    assert_status(
        &smt!(x > 0 && y > 0 && z > 0 && below_the_mean),
        &Status::Unsat,
    )
}

#[test]
fn quantifiers() -> Result<()> {
    declare!(b: Real, c: Real);
    let has_no_root = smt!(forall(|x: Real| x * x + b * x + c > 0));
    assert_status(&smt!(has_no_root && b * b >= 4 * c), &Status::Unsat)
}

#[test]
fn an_incomplete_method_gives_its_reason() -> Result<()> {
    let mut solver = Solver::new();
    solver.set_param("mbqi", false)?;
    solver.set_param("auto_config", false)?;
    solver.assert(smt!(<f: fn(Int) -> Int> forall(|x: Int| f(x) > f(x - 1) + f(2 * x))))?;
    solver.push();
    let Status::Unknown(Reason::Incomplete(why)) = solver.check()? else {
        panic!("Z3 has no other way to find such a function");
    };
    assert!(why.contains("quantifiers"), "{why}");
    Ok(())
}

/// The core starts with integer arithmetic alone, and would take other theories for uninterpreted.
#[test]
fn other_theories_can_follow_integers() -> Result<()> {
    declare!(n: Int, r: Real, v: u8, s: Str, a: Array<Int, Int>, o: Option<Int>, p: Bool, q: Bool);
    define!(
        fn zero(k: Int) -> Int {
            if k <= 0 { 0 } else { zero(k - 1) }
        }
    );
    for (impossible, as_assumption) in [
        smt!(v as Int > 255 * n),
        smt!(s.len() < -n),
        smt!(store(a, n, 1)[1] != 1),
        smt!(o == Some(n) && o.is_none()),
        smt!(0 < r < n as Real && is_int(r)),
        smt!(p && q && at_most::<1>(p, q)),
        smt!(n * n == 2),
        smt!(zero(n) == 1),
        smt!(forall(|k: Int| k < n)),
    ]
    .iter()
    .flat_map(|formula| [(formula, false), (formula, true)])
    {
        let mut solver = Solver::new();
        solver.push();
        solver.assert(smt!(1 <= n <= 1))?;
        assert_eq!(solver.check()?, Status::Sat);
        let status = if as_assumption {
            solver.check_assuming(&[impossible])?
        } else {
            solver.assert(impossible)?;
            solver.check()?
        };
        assert_eq!(status, Status::Unsat, "{impossible}");
    }
    Ok(())
}

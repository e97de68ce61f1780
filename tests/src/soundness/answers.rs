//! Answers are right or unknown, also where plain Z3 gives a wrong one.

use z3_dsl::Result;
use z3_dsl::prelude::*;

#[derive(Z3Enum, Debug, PartialEq)]
enum Light {
    Red,
    Green,
}

/// Formulas that cannot hold, from every theory.
fn impossible() -> Vec<Term<Bool>> {
    declare!(a: Bool, b: Bool, v: u8, x: Int, y: Int, r: Real, h: f32, s: Str);
    declare!(o: Option<Int>, m: Array<Int, Int>, f: fn(Int) -> Int, p: Light, q: Light);
    define!(
        fn zero(k: Int) -> Int {
            if k <= 0 { 0 } else { zero(k - 1) }
        }
    );
    vec![
        smt!(count(a, b) >= 3),
        smt!(a && b && at_most::<1>(a, b)),
        smt!(v as Int > 300),
        smt!(v & 1 == 0 && v & 3 == 3),
        smt!(o == Some(x) && o == Some(x + 1)),
        smt!(2 * x + 4 * y == 7),
        smt!(x < y && y < x + 1),
        smt!(x % 2 == 0 && x % 4 == 1),
        smt!(r * r < 0),
        smt!(0 < r < 1 && is_int(r)),
        smt!(h < 1.0 && h > 2.0),
        smt!(s.len() < 0),
        smt!(x == y && store(m, x, 1)[y] != 1),
        smt!(x <= y && y <= x && f(x) != f(y)),
        smt!(p != q && p != Light::Red && q != Light::Red),
        smt!(0 <= x <= 2 && zero(x) == 1),
        smt!(forall(|k: Int| k < x)),
    ]
}

#[test]
fn a_solver_for_a_logic_refutes_what_lies_outside_it() -> Result<()> {
    let logics =
        "QF_BV QF_LIA QF_LRA QF_IDL QF_RDL QF_UF QF_FD QF_AX QF_ABV QF_NRA QF_FP QF_S QF_DT LIA";
    let formulas = impossible();
    for logic in logics.split(' ') {
        let mut scoped = Solver::for_logic(logic)?;
        for formula in &formulas {
            let mut whole = Solver::for_logic(logic)?;
            whole.assert(formula)?;
            assert_eq!(whole.check()?, Status::Unsat, "{logic}: {formula}");
            scoped.push();
            scoped.assert(formula)?;
            assert_eq!(scoped.check()?, Status::Unsat, "{logic}, scoped: {formula}");
            scoped.pop(1)?;
        }
        assert_eq!(scoped.check()?, Status::Sat);
    }
    Ok(())
}

#[test]
fn a_solver_for_a_logic_gives_models_and_cores_outside_it() -> Result<()> {
    declare!(v: u8, x: Int);
    let mut solver = Solver::for_logic("QF_LIA")?;
    solver.assert_named("small", smt!(x < 9))?;
    solver.assert_named("odd", smt!(v & 1 == 1))?;
    solver.assert(smt!(v as Int == x && x > 6))?;
    assert_eq!(solver.solve()?.unwrap().get::<u8>(&v)?, 7);
    assert_eq!(solver.check_assuming(&[smt!(x != 7)])?, Status::Unsat);
    solver.minimize_core()?;
    assert_eq!(solver.unsat_core_names()?, ["small", "odd"]);
    Ok(())
}

/// The `sat` tactic takes each comparison for a Boolean variable, or refuses it.
#[test]
fn a_tactic_outside_its_theory_never_says_sat_to_the_impossible() -> Result<()> {
    for formula in impossible() {
        let mut solver = Solver::from_tactic(&Tactic::new("sat")?)?;
        solver.assert(&formula)?;
        assert_ne!(solver.check(), Ok(Status::Sat), "{formula}");
    }
    Ok(())
}

/// With a logic set, Z3's core takes `Some` for an uninterpreted function and says sat.
#[test]
fn a_sat_whose_model_fails_is_tried_another_way_or_is_unknown() -> Result<()> {
    declare!(o: Option<Int>, x: Int, y: Int);
    let check = |formula: Term<Bool>| {
        let mut solver = Solver::new();
        solver.set_param("smt.logic", "QF_LIA")?;
        solver.push();
        solver.assert(formula)?;
        solver.check()
    };
    assert_eq!(
        check(smt!(o == Some(x) && o == Some(x + 1)))?,
        Status::Unsat
    );
    match check(smt!(
        x < y && (Some(x) == o || x > y) && (Some(y) == o || x > y)
    ))? {
        Status::Unknown(Reason::Incomplete(why)) => assert!(why.contains("false in its model")),
        status => assert_eq!(status, Status::Unsat),
    }
    Ok(())
}

/// Z3 4.8.12 refutes both.
#[test]
fn quantified_nonlinear_formulas_that_can_hold_are_not_refuted() -> Result<()> {
    declare!(b: Real, c: Real);
    let least_root = smt!(b * b <= 2 && !exists(|r: Real| r * r <= 2 && r < b));
    let bounded = smt!(b == 0 && c != 0 && forall(|d: Real| (0 <= d ==> d > c) ==> b < d * d));
    let by_tactic = Solver::from_tactic(&Tactic::new("default")?)?;
    for mut solver in [Solver::new(), Solver::for_logic("NRA")?, by_tactic] {
        solver.assert(&bounded)?;
        assert_eq!(solver.check()?, Status::Sat);
        solver.reset();
        solver.assert(&least_root)?;
        match solver.check()? {
            Status::Unknown(why) => assert!(why.to_string().contains("4.8.12"), "{why}"),
            status => assert_eq!(status, Status::Sat),
        }
    }
    Ok(())
}

#[test]
fn quantified_nonlinear_claims_are_still_proved() -> Result<()> {
    declare!(a: Real);
    for claim in [
        smt!(forall(
            |x: Real, y: Real| x * x * x * x + y * y >= 2 * x * x * y
        )),
        smt!(a > 0 ==> exists(|x: Real| x * x == a)),
        smt!(forall(|x: Real| x != 0 ==> exists(|y: Real| x * y == 1))),
    ] {
        assert!(prove(&claim)?.is_proved(), "{claim}");
    }
    Ok(())
}

/// Z3 5 has an operator of its own for this power, which is as nonlinear as any.
#[test]
fn an_optimum_over_an_integer_power_is_exact_or_unknown() -> Result<()> {
    declare!(n: Int);
    let mut optimizer = Optimizer::new();
    optimizer.set_resource_limit(2_000_000)?;
    optimizer.assert(smt!(1 <= n <= 4 && n.pow(n) <= 27))?;
    let most = optimizer.maximize(&n)?;
    match optimizer.check()? {
        Status::Sat => assert_eq!(optimizer.optimum(&most)?, Optimum::Attained(3)),
        status => assert_ne!(status, Status::Unsat),
    }
    Ok(())
}

//! Parameters and statistics.

use std::collections::BTreeSet;

use z3_dsl::prelude::*;
use z3_dsl::{Error, Result, global_param, set_global_param};

use crate::support::too_hard;

fn message(outcome: Result<()>) -> String {
    outcome.unwrap_err().to_string()
}

#[test]
fn a_bad_parameter_is_named_and_changes_nothing() -> Result<()> {
    for mut solver in [
        Solver::new(),
        Solver::for_logic("QF_LIA")?,
        Solver::from_tactic(&Tactic::new("smt")?)?,
    ] {
        solver.assert(smt!(<x: Int> x > 0 && x < 0))?;
        assert_eq!(
            message(solver.set_param("timeuot", 5)),
            "parameter `timeuot`: there is no such parameter; did you mean `timeout`?"
        );
        assert_eq!(
            message(solver.set_param("random_seed", -1)),
            "parameter `random_seed`: expected a whole number from 0 to 4294967295, found `-1`"
        );
        assert_eq!(
            message(solver.set_param("mbqi", "no")),
            "parameter `mbqi`: expected `true` or `false`, found the string \"no\""
        );
        for name in ["", "nope.random_seed", "a\0b", "model.compact"] {
            assert!(matches!(
                solver.set_param(name, 1),
                Err(Error::Parameter { .. })
            ));
        }
        assert_eq!(solver.check()?, Status::Unsat);
    }
    let mut solver = Solver::new();
    assert!(message(solver.set_param("phase_selection", 99)).contains("phase_selection"));
    assert_eq!(solver.check()?, Status::Sat);
    Ok(())
}

#[test]
fn seeds_take_effect_between_checks_and_runs_repeat() {
    fn run() -> Result<[[bool; 24]; 3]> {
        declare!(flags: [Bool; 24]);
        let mut solver = Solver::new();
        solver.assert(smt!(and(for pair in flags.chunks(2) {
            #(&pair[0]) != #(&pair[1])
        })))?;
        solver.set_param("smt.phase_selection", 5)?;
        let mut model_for = |seed: u32| {
            solver.set_param(":Random-Seed", seed)?;
            solver.solve()?.unwrap().get(&flags)
        };
        Ok([model_for(1)?, model_for(2)?, model_for(3)?])
    }
    // Z3's choices depend on all that its context has seen, so each run gets a thread.
    let [first, second] = [run; 2].map(|run| std::thread::spawn(run).join().unwrap().unwrap());
    assert_eq!(first, second);
    assert_eq!(BTreeSet::from(first).len(), 3);
}

#[test]
fn z3s_names_for_the_limits_work() -> Result<()> {
    for (name, reason) in [
        ("timeout", Reason::Timeout),
        ("rlimit", Reason::ResourceLimit),
    ] {
        let (mut solver, mut optimizer) = (Solver::new(), Optimizer::new());
        solver.set_param(name, 20)?;
        optimizer.set_param(name, 20)?;
        let unknown = Status::Unknown(reason);
        assert_eq!(solver.check_assuming(&[too_hard()])?, unknown);
        assert_eq!(optimizer.check_assuming(&[too_hard()])?, unknown);
    }
    Ok(())
}

#[test]
fn an_optimizer_takes_its_own_parameters_and_a_solvers() -> Result<()> {
    let mut optimizer = Optimizer::new();
    optimizer.set_param("opt.maxsat_engine", "wmax")?;
    optimizer.set_param("random_seed", 3)?;
    optimizer.set_param("priority", "box")?;
    assert_eq!(optimizer.priority(), Priority::Box);
    assert!(message(optimizer.set_param("priority", "pareto")).contains("pareto_front"));
    assert!(message(optimizer.set_param("maxsat_engin", "wmax")).contains("`maxsat_engine`"));
    let cost = optimizer.assert_soft(smt!(<x: Int> x != x), 4)?;
    optimizer.check()?;
    assert_eq!(optimizer.optimum(&cost)?, Optimum::Attained(4));
    assert!(optimizer.statistics().get("rlimit count").is_some());
    Ok(())
}

/// These parameters belong to parts of Z3 that no other test runs.
#[test]
fn global_parameters_are_checked() -> Result<()> {
    set_global_param("fp.spacer.max_level", 17)?;
    for value in [
        1.5.into(),
        "many".into(),
        (-1).into(),
        z3_dsl::ParamValue::from(true),
    ] {
        assert!(message(set_global_param("fp.spacer.max_level", value)).contains("max_level"));
    }
    assert_eq!(global_param("fp.spacer.max_level")?, "17");
    set_global_param("fp.tab.selection", "first")?;
    assert_eq!(global_param("fp.tab.selection")?, "first");
    assert_eq!(
        message(set_global_param("nope.nope", 1)),
        "parameter `nope.nope`: there is no such global parameter"
    );
    Ok(())
}

#[test]
fn statistics_are_read_by_key() -> Result<()> {
    let mut solver = Solver::new();
    assert_eq!(solver.statistics().iter().count(), 0);
    solver.push();
    solver.assert(too_hard())?;
    solver.set_resource_limit(100_000)?;
    assert_eq!(solver.check()?, Status::Unknown(Reason::ResourceLimit));
    let statistics = solver.statistics();
    assert!(statistics.get("conflicts") > Some(0.0));
    assert_eq!(
        statistics.get(":rlimit-count"),
        statistics.get("rlimit count")
    );
    assert_eq!(statistics.get("nope"), None);
    assert!(statistics.to_string().contains("conflicts: "));
    Ok(())
}

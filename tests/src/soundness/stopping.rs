//! An optimizer can be stopped at any point. That of Z3 4.8.12 crashes at some.

use z3_dsl::prelude::*;
use z3_dsl::{Optimizable, Result};

/// The limit strikes after each unit of work in turn, until it leaves enough for the maximum.
fn stop_everywhere<S: Optimizable>(
    formula: &Term<Bool>,
    term: &Term<S>,
    maximum: &Term<S>,
) -> Result<()> {
    // From 600 on the limit doubles, which is much quicker.
    for limit in (1..600).chain((0..12).map(|doublings| 600 << doublings)) {
        let mut optimizer = Optimizer::new();
        optimizer.set_resource_limit(limit)?;
        optimizer.assert(formula)?;
        let _most = optimizer.maximize(term)?;
        match optimizer.check()? {
            Status::Sat => {
                assert!(
                    limit > 20,
                    "the optimizer was stopped at only {} points",
                    limit - 1
                );
                assert_eq!(optimizer.model()?.evaluate(term)?, *maximum);
                return Ok(());
            }
            status => assert_eq!(status, Status::Unknown(Reason::ResourceLimit)),
        }
    }
    panic!("no limit was enough for the maximum of {term}");
}

#[test]
fn an_integer_objective() -> Result<()> {
    declare!(x: Int, y: Int);
    stop_everywhere(&smt!(x > 0 && y > 0 && x + y <= 6), &x, &smt!(5))
}

#[test]
fn a_real_objective() -> Result<()> {
    declare!(r: Real, s: Real);
    stop_everywhere(&smt!(r >= 1 && s >= 1 && r + s <= 6), &r, &smt!(5.0))
}

//! What many tests need.

use std::cell::{Cell, RefCell};

use z3_dsl::prelude::*;
use z3_dsl::{Assertion, Backend, FromModel};

thread_local! {
    static BACKEND: RefCell<Option<Backend>> = RefCell::default();
}

/// Runs `test` so that `model_of` and `status_of` ask `backend` in place of Z3.
pub(crate) fn with_backend(backend: Backend, test: impl FnOnce()) {
    BACKEND.set(Some(backend));
    test();
    BACKEND.set(None);
}

fn new_solver() -> Solver {
    // Some tests solve while their thread exits.
    let backend = BACKEND.try_with(|backend| backend.borrow().clone());
    backend
        .ok()
        .flatten()
        .map_or_else(Solver::new, |it| Solver::with_backend(it).unwrap())
}

#[track_caller]
pub(crate) fn assert_valid(claim: impl Assertion + std::fmt::Display) {
    if let Verdict::Refuted(model) = prove(&claim).unwrap() {
        panic!("{claim} fails for\n{model}");
    }
}

#[track_caller]
pub(crate) fn model_of(formula: impl Assertion) -> Model {
    let mut solver = new_solver();
    solver.assert(formula).unwrap();
    solver.solve().unwrap().expect("the formula is satisfiable")
}

pub(crate) fn status_of(formula: impl Assertion) -> Status {
    let mut solver = new_solver();
    solver.assert(formula).unwrap();
    solver.check().unwrap()
}

/// The value of a term without variables.
#[track_caller]
pub(crate) fn value<T: FromModel<S>, S: Sort>(term: &Term<S>) -> T {
    thread_local! {
        static EMPTY: Model = model_of(smt!(true));
    }
    EMPTY.with(|model| model.get(term)).unwrap()
}

/// Unsatisfiable, and far too hard to refute within a test: no two of the pigeons share a hole.
pub(crate) fn too_hard() -> Term<Bool> {
    let pigeons: Vec<Vec<_>> = (0..16)
        .map(|_| (0..15).map(|_| fresh::<Bool>()).collect())
        .collect();
    smt!(
        and(for holes in &pigeons {
            or(..holes)
        }) && and(for (i, a) in pigeons.iter().enumerate() {
            for b in &pigeons[..i] {
                for (a, b) in a.iter().zip(b) {
                    !a || !b
                }
            }
        })
    )
}

/// Runs a property on the same seeded cases every time.
#[track_caller]
pub(crate) fn for_seeded<S: proptest::strategy::Strategy>(
    cases: u32,
    strategy: &S,
    property: impl Fn(S::Value),
) {
    use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};
    let config = Config {
        cases,
        failure_persistence: None,
        ..Config::default()
    };
    let mut runner =
        TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let outcome = runner.run(strategy, |case| {
        property(case);
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
}

/// Checks that the term's static sort is the one that Z3 reports for it.
#[track_caller]
pub(crate) fn assert_sort<S: Sort>(term: &Term<S>) {
    assert_eq!(DynTerm::from(term).sort(), DynSort::of::<S>(), "{term}");
}

/// Counts the checks of a test that accepts unknown, so that it cannot pass by deciding nothing.
#[derive(Default)]
pub(crate) struct Tally {
    decided: Cell<u32>,
    unknown: Cell<u32>,
}

impl Tally {
    pub(crate) fn record(&self, is_decided: bool) {
        let count = if is_decided {
            &self.decided
        } else {
            &self.unknown
        };
        count.set(count.get() + 1);
    }

    #[track_caller]
    pub(crate) fn assert_most_decided(&self) {
        let (decided, unknown) = (self.decided.get(), self.unknown.get());
        assert!(decided > unknown, "{decided} decided, {unknown} unknown");
    }
}

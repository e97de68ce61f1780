//! Comparing an operator with expected values, in Z3's evaluator and in its solver.

use std::cell::RefCell;

use proptest::strategy::Strategy;
use z3_dsl::prelude::*;

use crate::support::{for_seeded, model_of};

/// Every pair of edge values, and then seeded pairs.
pub(super) fn pairs<T: Copy + std::fmt::Debug>(
    edges: &[T],
    count: u32,
    any: &impl Strategy<Value = T>,
) -> Vec<(T, T)> {
    let edge_pairs = edges
        .iter()
        .flat_map(|&a| edges.iter().map(move |&b| (a, b)));
    let all = RefCell::new(edge_pairs.collect::<Vec<_>>());
    for_seeded(count, &(any, any), |pair| all.borrow_mut().push(pair));
    all.into_inner()
}

/// Two operands and the result, all as values.
pub(super) type Case<S, R> = (Term<S>, Term<S>, Term<R>);

type Operator<S, R> = dyn Fn(&Term<S>, &Term<S>) -> Term<R>;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Through {
    Evaluator,
    /// The operands stay variables, so Z3 has to use its circuit for the operator.
    SolverToo,
}

#[track_caller]
pub(super) fn assert_cases<S: Sort, R: Sort>(
    name: &str,
    through: Through,
    operator: &Operator<S, R>,
    cases: &[Case<S, R>],
) {
    assert!(!cases.is_empty(), "{name} has no cases");
    let model = model_of(smt!(true));
    for (a, b, expected) in cases {
        let found = model.evaluate(&operator(a, b)).unwrap();
        assert_eq!(found, *expected, "{name} for {a} and {b}");
    }
    if through == Through::SolverToo {
        let (x, y) = (fresh::<S>(), fresh::<S>());
        let result = operator(&x, &y);
        let claim = smt!(and(for (a, b, expected) in cases {
            eq(x, a) && eq(y, b) ==> eq(result, expected)
        }));
        if let Verdict::Refuted(model) = prove(claim).unwrap() {
            panic!("in the solver, {name} fails for\n{model}");
        }
    }
}

/// For each row, checks `smt!` on the left against Rust on the right, which gives a term or `None`.
macro_rules! agree {
    ($pairs:expr, $lift:expr, $through:expr, |$a:ident, $b:ident| $([$($term:tt)*] => $rust:expr;)*) => {$({
        #[allow(unused_variables, reason = "some operators have one operand")]
        let cases: Vec<_> = $pairs
            .iter()
            .filter_map(|&($a, $b)| Some(($lift($a), $lift($b), Option::from($rust)?)))
            .collect();
        #[allow(unused_variables, reason = "some operators have one operand")]
        $crate::numeric::agreement::assert_cases(
            stringify!($($term)*),
            $through,
            &|$a, $b| smt!($($term)*),
            &cases,
        );
    })*};
}

pub(super) use agree;

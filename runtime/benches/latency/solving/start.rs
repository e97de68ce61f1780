//! A new solver for one tiny query: find `x` with `0 < x < 9`, and read it.

use criterion::Criterion;
use z3_dsl::prelude::*;

use super::plain::{Plain, values_in};

fn verify(x: i64) {
    assert!(0 < x && x < 9);
}

pub(crate) fn measure(criterion: &mut Criterion) {
    let mut row = criterion.benchmark_group("new-solver");
    row.bench_function("z3-dsl", |bencher| {
        declare!(x: Int);
        bencher.iter(|| {
            let mut solver = Solver::new();
            solver.assert(smt!(x > 0)).unwrap();
            solver.assert(smt!(x < 9)).unwrap();
            verify(solver.solve().unwrap().unwrap().get(&x).unwrap());
        });
    });
    row.bench_function("z3-crate", |bencher| {
        let x = z3::ast::Int::new_const("x");
        bencher.iter(|| {
            let solver = z3::Solver::new();
            solver.assert(x.gt(0));
            solver.assert(x.lt(9));
            assert_eq!(solver.check(), z3::SatResult::Sat);
            let model = solver.get_model().unwrap();
            verify(model.eval(&x, true).unwrap().as_i64().unwrap());
        });
    });
    row.bench_function("z3-sys", |bencher| {
        let z3 = Plain::new();
        let x = [z3.variable("x")];
        bencher.iter(|| {
            let solver = z3.solver(None);
            solver.assert(&x[0].greater(&z3.number(0)));
            solver.assert(&x[0].less(&z3.number(9)));
            verify(solver.solve(&x)[0]);
        });
    });
    row.bench_function("smtlib", |bencher| {
        let z3 = Plain::new();
        let script = "(reset) (declare-const x Int) (assert (> x 0)) (assert (< x 9))
            (check-sat) (get-value (x))";
        bencher.iter(|| verify(values_in(&z3.run(script))[0]));
    });
}

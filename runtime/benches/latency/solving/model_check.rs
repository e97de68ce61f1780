//! What it costs to check a sat against its model.
//!
//! The 30 items of an array ascend, and each round gives the first a new lower bound in a scope.
//! The `z3` crate checks nothing, and builds no model unless it is asked for one.

use criterion::Criterion;
use z3_dsl::prelude::*;

const COUNT: i64 = 30;

fn ours(reads_model: bool) -> impl FnMut(i64) {
    declare!(items: Array<Int, Int>);
    let mut solver = Solver::new();
    for index in 1..COUNT {
        let ascends = smt!(items[index - 1] < items[index]);
        solver.assert(ascends).unwrap();
    }
    let first = smt!(items[0]);
    move |least| {
        let mut round = solver.scope();
        round.assert(smt!(first >= least)).unwrap();
        assert_eq!(round.check().unwrap(), Status::Sat);
        if reads_model {
            assert!(round.model().unwrap().get::<i64>(&first).unwrap() >= least);
        }
    }
}

fn z3_crate(reads_model: bool) -> impl FnMut(i64) {
    let items = z3::ast::Array::new_const("items", &z3::Sort::int(), &z3::Sort::int());
    let item = |index| {
        let item = items.select(&z3::ast::Int::from_i64(index));
        item.as_int().unwrap()
    };
    let solver = z3::Solver::new();
    for index in 1..COUNT {
        solver.assert(item(index - 1).lt(item(index)));
    }
    let first = item(0);
    move |least| {
        solver.push();
        solver.assert(first.ge(least));
        assert_eq!(solver.check(), z3::SatResult::Sat);
        if reads_model {
            let value = solver.get_model().unwrap().eval(&first, true).unwrap();
            assert!(value.as_i64().unwrap() >= least);
        }
        solver.pop(1);
    }
}

fn with_next_bound(mut round: impl FnMut(i64)) -> impl FnMut() {
    let mut least = 0;
    move || {
        least = (least + 7) % 1000;
        round(least);
    }
}

pub(crate) fn measure(criterion: &mut Criterion) {
    for (name, reads_model) in [("checked-sat", false), ("checked-sat-and-model", true)] {
        let mut row = criterion.benchmark_group(name);
        let mut round = with_next_bound(ours(reads_model));
        row.bench_function("z3-dsl", |bencher| bencher.iter(&mut round));
        let mut round = with_next_bound(z3_crate(reads_model));
        row.bench_function("z3-crate", |bencher| bencher.iter(&mut round));
    }
}

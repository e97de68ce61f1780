//! `b && x >= 0 && x <= 255 && 2*x + y >= k && y != 7`, built again and again.

use std::hint::black_box;

use criterion::Criterion;
use z3::ast::{self, Ast};
use z3_dsl::prelude::*;

use super::plain::Plain;

/// Enough sets of variables that no run finds a node of the last.
const SETS: usize = 64;

/// Gives each run its set of variables, and its `k`.
type Inputs = fn(usize) -> (usize, i64);

pub(crate) fn measure(criterion: &mut Criterion) {
    fn bound(run: usize, period: usize) -> i64 {
        1000 + i64::try_from(run % period).unwrap()
    }
    let ours: Vec<_> = (0..SETS)
        .map(|i| {
            (
                var::<Bool>(format!("b{i}")),
                var::<Int>(format!("x{i}")),
                var::<Int>(format!("y{i}")),
            )
        })
        .collect();
    // A bound's nodes are freed before it returns. The period decides whether their places in Z3's
    // table of nodes are still in the processor's cache.
    let rows: [(&str, Inputs); 3] = [
        ("new-bound", |run| (0, bound(run, 1000))),
        ("new-bound-cold", |run| (0, bound(run, 1_000_000))),
        ("new-operands", |run| (run % SETS, bound(run, 1_000_000))),
    ];
    for (row, inputs) in rows {
        let mut next = counter(inputs);
        criterion
            .benchmark_group(row)
            .bench_function("z3-dsl", |bencher| {
                bencher.iter(|| {
                    let (set, k) = next();
                    let (b, x, y) = &ours[set];
                    smt!(b && x >= 0 && x <= 255 && 2 * x + y >= k && y != 7)
                });
            });
        peers(criterion, row, inputs);
    }

    criterion.benchmark_group("constant").bench_function("z3-dsl", |bencher| {
        bencher.iter(|| smt!(<b: Bool, x: Int, y: Int> b && x >= 0 && x <= 255 && 2 * x + y >= 1000 && y != 7));
    });
    peers(criterion, "constant", |_| (0, 1000));
}

fn counter(inputs: Inputs) -> impl FnMut() -> (usize, i64) {
    let mut run = 0;
    move || {
        run += 1;
        black_box(inputs(run))
    }
}

fn peers(criterion: &mut Criterion, row: &str, inputs: Inputs) {
    let int = |name: String| ast::Int::new_const(name);
    let sets: Vec<_> = (0..SETS)
        .map(|i| {
            (
                ast::Bool::new_const(format!("peer-b{i}")),
                int(format!("peer-x{i}")),
                int(format!("peer-y{i}")),
            )
        })
        .collect();
    let (mut group, mut next, mut plain) = (
        criterion.benchmark_group(row),
        counter(inputs),
        Plain::new(),
    );
    group.bench_function("z3-crate", |bencher| {
        bencher.iter(|| {
            let (set, k) = next();
            let (b, x, y) = &sets[set];
            ast::Bool::and(&[b, &x.ge(0), &x.le(255), &(2_i64 * x + y).ge(k), &y.ne(7)])
        });
    });
    group.bench_function("z3-sys", |bencher| {
        bencher.iter(|| {
            let (set, k) = next();
            let (b, x, y) = &sets[set];
            let (b, x, y) = (b.get_z3_ast(), x.get_z3_ast(), y.get_z3_ast());
            let [zero, top, two, k, seven] = [0, 255, 2, k, 7].map(|number| plain.int(number));
            let (twice, is_seven) = (plain.mul(&[two, x]), plain.eq(y, seven));
            let sum = plain.add(&[twice, y]);
            let parts = [
                b,
                plain.ge(x, zero),
                plain.le(x, top),
                plain.ge(sum, k),
                plain.not(is_seven),
            ];
            black_box(plain.and(&parts));
            plain.release();
        });
    });
    group.bench_function("smtlib", |bencher| {
        bencher.iter(|| {
            let (i, k) = next();
            plain.parse(format!(
                "(declare-const b{i} Bool) (declare-const x{i} Int) (declare-const y{i} Int)
                 (assert (and b{i} (>= x{i} 0) (<= x{i} 255) (>= (+ (* 2 x{i}) y{i}) {k}) (not (= y{i} 7))))"
            ));
        });
    });
}

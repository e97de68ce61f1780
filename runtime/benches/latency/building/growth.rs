//! One large term, built and freed: `x + i <= y` for each `i`, at three nodes each.

use std::fmt::Write;
use std::hint::black_box;

use criterion::Criterion;
use z3::ast::{self, Ast};
use z3_dsl::prelude::*;

use super::plain::Plain;

pub(crate) fn measure(criterion: &mut Criterion) {
    for nodes in [1_000, 10_000, 100_000] {
        let count: i64 = nodes / 3;
        let mut group = criterion.benchmark_group(format!("nodes-{nodes}"));
        group.sample_size(10);
        group.bench_function("z3-dsl", |bencher| {
            declare!(x: Int, y: Int);
            bencher.iter(|| {
                drop(black_box(smt!(and(for i in 0..count {
                    x + i <= y
                }))));
                // Or else the next run would find the nodes made.
                z3_dsl::release_kept_terms();
            });
        });

        let (x, y, mut plain) = (
            ast::Int::new_const("x"),
            ast::Int::new_const("y"),
            Plain::new(),
        );
        group.bench_function("z3-crate", |bencher| {
            bencher
                .iter(|| ast::Bool::and(&(0..count).map(|i| (&x + i).le(&y)).collect::<Vec<_>>()));
        });
        group.bench_function("z3-sys", |bencher| {
            bencher.iter(|| {
                let part = |i| {
                    let i = plain.int(i);
                    let sum = plain.add(&[x.get_z3_ast(), i]);
                    plain.le(sum, y.get_z3_ast())
                };
                let parts: Vec<_> = (0..count).map(part).collect();
                black_box(plain.and(&parts));
                plain.release();
            });
        });
        group.bench_function("smtlib", |bencher| {
            bencher.iter(|| {
                let mut script =
                    "(declare-const x Int) (declare-const y Int) (assert (and".to_owned();
                for i in 0..count {
                    write!(script, " (<= (+ x {i}) y)").unwrap();
                }
                plain.parse(script + "))");
            });
        });
    }
}

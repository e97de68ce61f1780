//! A struct of eight integers, read from a model.

use criterion::Criterion;
use z3::ast::{self, Ast};
use z3::{DatatypeAccessor, DatatypeBuilder};
use z3_dsl::prelude::*;

use super::plain::Plain;

const VALUES: [i64; 8] = [10, 11, 12, 13, 14, 15, 16, 17];

#[derive(Z3Tuple, Debug, PartialEq)]
struct Octet(
    #[z3(sort = Int)] i64,
    #[z3(sort = Int)] i64,
    #[z3(sort = Int)] i64,
    #[z3(sort = Int)] i64,
    #[z3(sort = Int)] i64,
    #[z3(sort = Int)] i64,
    #[z3(sort = Int)] i64,
    #[z3(sort = Int)] i64,
);

pub(crate) fn measure(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("read-struct");
    group.bench_function("z3-dsl", |bencher| {
        declare!(octet: Octet);
        let [a, b, c, d, e, f, g, h] = VALUES;
        let expected = Octet(a, b, c, d, e, f, g, h);
        let mut solver = Solver::new();
        solver.assert(smt!(octet == expected)).unwrap();
        let model = solver.solve().unwrap().unwrap();
        bencher.iter(|| assert_eq!(model.get::<Octet>(&octet).unwrap(), expected));
    });

    let fields = ["a", "b", "c", "d", "e", "f", "g", "h"]
        .map(|name| (name, DatatypeAccessor::sort(z3::Sort::int())));
    let sort = DatatypeBuilder::new("Octet")
        .variant("Octet", fields.into())
        .finish();
    let octet = ast::Datatype::new_const("peer", &sort.sort);
    let field = |index: usize| {
        sort.variants[0].accessors[index]
            .apply(&[&octet])
            .as_int()
            .unwrap()
    };
    let formula = ast::Bool::and(
        &(0..8)
            .map(|index| field(index).eq(VALUES[index]))
            .collect::<Vec<_>>(),
    );
    group.bench_function("z3-crate", |bencher| {
        let solver = z3::Solver::new();
        solver.assert(&formula);
        assert_eq!(solver.check(), z3::SatResult::Sat);
        let model = solver.get_model().unwrap();
        let read = |index| model.eval(&field(index), true).unwrap().as_i64().unwrap();
        bencher.iter(|| assert_eq!(std::array::from_fn(read), VALUES));
    });
    let mut plain = Plain::new();
    let model = plain.model(formula.get_z3_ast());
    group.bench_function("z3-sys", |bencher| {
        bencher.iter(|| {
            assert_eq!(plain.fields(model, octet.get_z3_ast()), VALUES);
            plain.release();
        });
    });
}

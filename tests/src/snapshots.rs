//! Terms and solvers on their way to other threads.

use std::thread;

use z3_dsl::prelude::*;
use z3_dsl::{DatatypeSpec, Error, FieldSort};

use crate::support::{assert_valid, model_of, status_of, too_hard};

/// Restores the value on a new thread, after `prepare` has run there.
fn elsewhere<V: ToSnapshot, T: Send>(
    value: &V,
    prepare: fn(),
    work: impl FnOnce(V::Restored) -> T + Send,
) -> T {
    let snapshot = value.snapshot().unwrap();
    thread::scope(|scope| {
        let worker = scope.spawn(|| {
            prepare();
            work(snapshot.restore().unwrap())
        });
        worker.join().unwrap()
    })
}

fn there_and_back<S: Sort>(term: &Term<S>) -> Term<S> {
    let returned = elsewhere(term, || {}, |term| term.snapshot().unwrap());
    returned.restore().unwrap()
}

#[test]
fn a_solver_arrives_with_its_scopes_names_and_limits() {
    declare!(x: Int);
    let mut solver = Solver::for_logic("QF_LIA").unwrap();
    solver.set_param("random_seed", 3).unwrap();
    solver.set_resource_limit(20_000).unwrap();
    solver.push();
    solver.assert_named("positive", smt!(x > 0)).unwrap();
    solver.push();
    solver.assert_named("negative", smt!(x < 0)).unwrap();
    solver.push();
    elsewhere(
        &solver,
        || {},
        |mut solver| {
            assert_eq!((solver.depth(), solver.check()), (3, Ok(Status::Unsat)));
            assert_eq!(solver.unsat_core_names().unwrap(), ["positive", "negative"]);
            solver.pop(2).unwrap();
            assert_eq!(solver.assertions(), [smt!(<x: Int> x > 0)]);
            solver.assert(too_hard()).unwrap();
            assert_eq!(solver.check(), Ok(Status::Unknown(Reason::ResourceLimit)));
        },
    );
}

#[test]
fn an_optimizer_arrives_with_its_objectives() {
    declare!(x: i8);
    let mut optimizer = Optimizer::new();
    optimizer.set_priority(Priority::Box);
    let cost = optimizer.assert_soft(smt!(x > 5), 3).unwrap();
    optimizer.assert_soft(smt!(x < 0), 2).unwrap();
    let highest = optimizer.maximize(smt!(x & -4)).unwrap();
    elsewhere(
        &(optimizer, cost, highest),
        || {},
        |(mut optimizer, cost, highest)| {
            optimizer.check().unwrap();
            assert_eq!(optimizer.optimum(&cost), Ok(Optimum::Attained(2)));
            assert_eq!(optimizer.optimum(&highest), Ok(Optimum::Attained(124_i8)));
        },
    );
}

#[test]
fn a_fresh_variable_is_itself_on_every_thread_and_no_other() {
    let take = || fresh::<Int>().snapshot().unwrap();
    let [first, second] = [(); 2].map(|()| thread::spawn(take).join().unwrap());
    let (own, a, b) = (
        fresh::<Int>(),
        first.restore().unwrap(),
        second.restore().unwrap(),
    );
    assert_eq!(status_of(smt!(distinct(own, a, b))), Status::Sat);
    assert_eq!(first.restore(), Ok(a.clone()));
    assert_eq!(there_and_back(&smt!(own + a)), smt!(own + a));
}

mod warm {
    #[derive(z3_dsl::Z3Enum, Debug, PartialEq)]
    pub(super) enum Colour {
        Red,
        Yellow,
    }
}

mod cold {
    #[derive(z3_dsl::Z3Enum, Debug, PartialEq)]
    pub(super) enum Colour {
        Green,
        Blue,
        Violet,
    }
}

#[test]
fn rust_types_of_one_name_stay_apart_whichever_a_thread_uses_first() {
    declare!(w: warm::Colour, c: cold::Colour);
    let formula = smt!(w != warm::Colour::Red && c == cold::Colour::Violet);
    let prepare = || drop(fresh::<cold::Colour>());
    let values = elsewhere(&(formula, w, c), prepare, |(formula, w, c)| {
        model_of(formula).get(&(w, c))
    });
    assert_eq!(values, Ok((warm::Colour::Yellow, cold::Colour::Violet)));
}

#[derive(Z3Datatype, Debug, PartialEq)]
enum Tree {
    Node { label: u8, children: Box<Forest> },
}

#[derive(Z3Datatype, Debug, PartialEq)]
enum Forest {
    Empty,
    More(Box<Tree>, Box<Forest>),
}

#[test]
fn recursive_types_and_functions_arrive() {
    let step = fresh::<Int>();
    define!(
        fn total(n: Int) -> Int {
            if n <= 0 { 0 } else { step + total(n - 1) }
        }
    );
    declare!(tree: Tree);
    let formula = smt!(
        total(3) == 21
            && matches!(
                tree,
                Tree::Node {
                    label: 4,
                    children: Forest::Empty
                }
            )
    );
    assert_eq!(there_and_back(&formula), formula);
    elsewhere(
        &(formula, tree, total),
        || {},
        |(formula, tree, total)| {
            let model = model_of(formula);
            assert_eq!(model.get(&smt!(total(2))), Ok(14));
            let children = Box::new(Forest::Empty);
            assert_eq!(model.get(&tree), Ok(Tree::Node { label: 4, children }));
        },
    );
}

#[test]
fn sorts_made_at_run_time_arrive() {
    let item = FieldSort::Sort(DynSort::uninterpreted("Item"));
    let even = DatatypeSpec::new("Even")
        .constructor("Zero", [])
        .constructor("AfterOdd", [("odd", FieldSort::Member(1))]);
    let odd = DatatypeSpec::new("Odd").constructor(
        "AfterEven",
        [("even", FieldSort::Member(0)), ("item", item)],
    );
    let odd = DynSort::datatypes(&[even, odd]).unwrap().remove(1);
    let read = odd.constructors()[0].accessors[0]
        .call([DynTerm::var("n", &odd)])
        .unwrap();
    let is_zero = read.sort().constructors()[0].tester.call([read]).unwrap();
    let formula = is_zero.cast::<Bool>().unwrap();
    assert_eq!(there_and_back(&formula), formula);
    assert_eq!(elsewhere(&formula, || {}, status_of), Status::Sat);
}

#[test]
fn binders_and_literals_keep_their_meaning() {
    declare!(f: fn(Int) -> Int, y: Int, text: Str, narrow: Float<3, 4>, r: Real);
    let claim = smt!(forall(|x: Int| exists(|k: Int| f(k) > x + y)) ==> exists(|k: Int| f(k) > y));
    elsewhere(&claim, || {}, assert_valid);
    let shifted = smt!(lambda(|k: Int| k + y));
    let returned = there_and_back(&shifted);
    assert_valid(smt!(returned[3] == y + 3));
    let literals = smt!(
        text == "\\u{41}\0é\u{2ffff}" && r == -2.5 && y == #(1_i128 << 100) && narrow * narrow == -0.0
    );
    assert_eq!(there_and_back(&literals), literals);
}

#[test]
fn simplified_set_operators_keep_their_meaning() {
    declare!(p: Set<Int>, q: Set<Int>, r: Set<Int>);
    let set = smt!(p.union(q).difference(r));
    let returned = there_and_back(&set.simplify());
    assert_valid(smt!(returned == set));
}

#[test]
fn depth_is_no_limit_and_sharing_is_kept() {
    declare!(x: Int);
    let doubled = (0..20_000).fold(x, |term, _| smt!(term + term));
    assert!(there_and_back(&doubled) == doubled);
}

#[test]
fn what_only_z3_builds_is_refused_when_the_snapshot_is_taken() {
    declare!(r: Real);
    let root = model_of(smt!(r * r == 2)).evaluate(&r).unwrap();
    assert!(matches!(root.snapshot(), Err(Error::Unsupported(_))));
}

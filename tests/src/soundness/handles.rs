//! Every kind of handle, released in every order. `.ci/valgrind` runs this module.

use std::any::Any;
use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{Sender, channel};
use std::thread;
use std::time::Duration;

use z3::ast;
use z3_dsl::prelude::*;
use z3_dsl::{DatatypeSpec, Error, FieldSort, Probe, Table, View, release_kept_terms};

use crate::support::{model_of, status_of};

#[derive(Z3Datatype, Debug, PartialEq)]
enum Chain {
    End,
    Link(u8, Box<Chain>),
}

/// Uses a handle, and releases it.
type Use = Box<dyn FnOnce()>;

fn terms() -> Vec<Use> {
    declare!(x: Int, f: fn(Int) -> Int);
    define!(
        fn triangle(n: Int) -> Int {
            if n <= 0 { 0 } else { n + triangle(n - 1) }
        }
    );
    let (sum, text, float) = (smt!(x + 1), smt!("é" + str::from_code(65)), smt!(1.5f32));
    let quantified = DynTerm::from(smt!(forall(|i: Int| f(i) > x, pattern(f(i)))));
    let call = DynTerm::from(smt!(triangle(3)));
    vec![
        Box::new(move || assert_eq!(sum.clone().to_string(), "(+ x 1)")),
        Box::new(move || assert!(text.simplify().to_string().ends_with("A\""))),
        Box::new(move || assert_eq!(DynTerm::from(float).sort().to_string(), "Float<8, 24>")),
        Box::new(move || assert!(!matches!(quantified.view(), View::Call { .. }))),
        Box::new(move || assert_eq!(call.simplify(), DynTerm::int(6))),
        Box::new(move || assert_eq!(smt!(f(x)).substitute(&x, &smt!(2)), Ok(smt!(f(2))))),
    ]
}

fn datatypes() -> Vec<Use> {
    let spec =
        DatatypeSpec::new("Cell").constructor("cell", [("item", FieldSort::Sort(DynSort::int()))]);
    let sort = DynSort::datatypes(&[spec]).unwrap().remove(0);
    let constructor = sort.constructors().remove(0);
    let chain = smt!(Chain::Link(7, Chain::End));
    vec![
        Box::new(move || assert_eq!(sort.constructors().len(), 1)),
        Box::new(move || {
            let cell = constructor.function.call([DynTerm::int(3)]).unwrap();
            let item = constructor.accessors[0].call([cell]).unwrap();
            assert_eq!(item.simplify(), DynTerm::int(3));
        }),
        Box::new(move || assert!(chain.to_string().contains("Link"))),
    ]
}

fn solvers() -> Vec<Use> {
    declare!(x: Int, f: fn(Int) -> Int);
    let mut solver = Solver::new();
    solver.set_param("random_seed", 3).unwrap();
    solver.assert_named("three", smt!(x == 3)).unwrap();
    solver.assert(smt!(f(1) == x && f(2) == 5)).unwrap();
    let model = solver.solve().unwrap().unwrap();
    let (copy, interrupt, other) = (model.clone(), solver.interrupt_handle(), smt!(x == 4));
    vec![
        Box::new(move || {
            assert_eq!(solver.check_assuming(&[other]), Ok(Status::Unsat));
            assert_eq!(solver.unsat_core_names().unwrap(), ["three"]);
            assert!(solver.statistics().get("rlimit count") > Some(0.0));
        }),
        Box::new(move || assert_eq!(model.get(&x), Ok(3))),
        Box::new(move || {
            let table: Table<i32, i32> = copy.get(&f).unwrap();
            assert_eq!((table.get(&1), table.get(&2)), (&3, &5));
            assert!(copy.to_string().contains('5'));
        }),
        Box::new(move || interrupt.interrupt()),
    ]
}

fn searches() -> Vec<Use> {
    declare!(x: Int, a: Bool);
    let mut optimizer = Optimizer::new();
    optimizer.assert(smt!(x <= 9)).unwrap();
    optimizer.assert_soft(smt!(x <= 4), 2).unwrap();
    let most = optimizer.maximize(&x).unwrap();
    let simplify = Tactic::new("simplify").unwrap();
    let tactic = Tactic::cond(
        Probe::new("size").unwrap().at_most(9),
        simplify.clone().with_param("elim_and", true).unwrap(),
        simplify,
    );
    let mut solver = Solver::from_tactic(&tactic).unwrap();
    solver.assert(smt!(a && !a)).unwrap();
    vec![
        Box::new(move || {
            assert_eq!(optimizer.check(), Ok(Status::Sat));
            assert_eq!(optimizer.optimum(&most), Ok(Optimum::Attained(4)));
        }),
        Box::new(move || assert_eq!(tactic.apply(&[smt!(a || false)]), Ok(vec![vec![a]]))),
        Box::new(move || assert_eq!(solver.check(), Ok(Status::Unsat))),
    ]
}

fn conversions() -> Vec<Use> {
    let ours = Term::<Int>::try_from(ast::Int::new_const("theirs") + 1).unwrap();
    let theirs = ast::Bool::try_from(smt!(<ours: Int> ours > 2)).unwrap();
    vec![
        Box::new(move || assert_eq!(ours.to_string(), "(+ theirs 1)")),
        Box::new(move || assert_eq!(theirs.to_string(), "(> ours 2)")),
        Box::new(release_kept_terms),
    ]
}

fn every_kind() -> Vec<Use> {
    let groups = [terms(), datatypes(), solvers(), searches(), conversions()];
    groups.into_iter().flatten().collect()
}

/// A thread of its own ends with its context, so all that Z3 holds must be freed.
fn on_new_thread(work: impl FnOnce() + Send + 'static) {
    thread::spawn(work).join().unwrap();
}

#[test]
fn handles_are_released_in_any_order() {
    on_new_thread(|| {
        for last_use in every_kind() {
            last_use();
        }
        every_kind()
            .into_iter()
            .rev()
            .for_each(|last_use| last_use());
        let mut uses = every_kind();
        while !uses.is_empty() {
            uses.remove(7 % uses.len())();
        }
        drop(every_kind());
    });
}

/// Runs its work while the thread exits, and reports whether it went well.
struct AtExit(Option<Use>, Sender<bool>);

impl Drop for AtExit {
    fn drop(&mut self) {
        let outcome = self
            .0
            .take()
            .map(|work| catch_unwind(AssertUnwindSafe(work)));
        self.1.send(matches!(outcome, Some(Ok(())))).unwrap();
    }
}

thread_local! {
    static AT_EXIT: RefCell<Option<AtExit>> = const { RefCell::new(None) };
    static KEPT: RefCell<Vec<Box<dyn Any>>> = const { RefCell::new(Vec::new()) };
}

/// Thread-locals are destroyed in the reverse order of their first use.
fn at_exit(is_after_ours: bool, prepare: fn() -> Use) {
    let (sender, receiver) = channel();
    on_new_thread(move || {
        if is_after_ours {
            AT_EXIT.set(None);
        }
        AT_EXIT.set(Some(AtExit(Some(prepare()), sender)));
    });
    assert_eq!(receiver.recv(), Ok(true));
}

#[test]
fn handles_in_a_thread_local_work_before_and_after_ours_are_destroyed() {
    for is_after_ours in [false, true] {
        at_exit(is_after_ours, || {
            let uses = [terms(), datatypes(), solvers()];
            Box::new(|| uses.into_iter().flatten().for_each(|last_use| last_use()))
        });
    }
}

#[test]
fn handles_in_a_thread_local_are_dropped_last() {
    on_new_thread(|| {
        KEPT.take();
        KEPT.set(vec![Box::new(every_kind())]);
    });
}

fn solve_something() {
    assert_eq!(status_of(smt!(<x: Int> x < x)), Status::Unsat);
}

#[test]
fn a_destructor_can_solve_after_the_context_has_closed() {
    at_exit(true, || {
        solve_something();
        Box::new(solve_something)
    });
}

#[test]
fn a_destructor_can_be_the_first_use_after_the_z3_crate_is_gone() {
    at_exit(true, || {
        drop(ast::Int::from_i64(1));
        Box::new(|| {
            solve_something();
            let lent = ast::Int::try_from(smt!(1));
            assert_eq!(lent.err(), Some(Error::ForeignContext));
        })
    });
}

#[test]
fn a_panic_closes_its_scope_and_frees_the_half_built_term() {
    on_new_thread(|| {
        declare!(x: Int);
        let mut solver = Solver::new();
        solver.assert(smt!(x > 0)).unwrap();
        let bound = |k: i32| smt!(x < 9 && and(for i in 0..3 { x != #(6 / (k - i)) }));
        let outcome = catch_unwind(AssertUnwindSafe(|| {
            let mut scope = solver.scope();
            scope.assert(smt!(x < 0)).unwrap();
            assert_eq!(scope.check(), Ok(Status::Unsat));
            scope.assert(bound(2)).unwrap();
        }));
        assert!(outcome.is_err());
        assert_eq!(solver.depth(), 0);
        solver.assert(bound(3)).unwrap();
        assert_eq!(solver.solutions(&x).count(), 5);
    });
}

#[test]
fn an_interrupt_handle_outlives_its_solver_and_its_thread() {
    let make = || {
        let (mut solver, optimizer) = (Solver::new(), Optimizer::new());
        solver.set_timeout(Duration::from_secs(3600)).unwrap();
        assert_eq!(solver.check(), Ok(Status::Sat));
        [solver.interrupt_handle(), optimizer.interrupt_handle()]
    };
    for handle in thread::spawn(make).join().unwrap() {
        handle.interrupt();
        assert_eq!(model_of(smt!(true)).get(&smt!(1 + 1)), Ok(2));
    }
}

#[test]
fn an_earlier_failure_is_not_taken_for_a_later_one() {
    on_new_thread(|| {
        let code = DynTerm::int(65);
        assert!(Solver::for_logic("nope").is_err());
        let text = DynTerm::apply("str.from_code", [code]).unwrap();
        assert_eq!(text.simplify().to_string(), "\"A\"");
    });
}

//! A generator as a proptest strategy.

use std::cell::RefCell;

use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::{Config, TestCaseError, TestError, TestRunner};
use z3_dsl::prelude::*;
use z3_dsl_generate::{Generate, Generator};

use crate::items::Order;
use crate::trees::Expr;
use crate::{Packet, distinct};

fn packets() -> Generator<Packet> {
    Generator::<Packet>::new(1, |p| {
        smt!(p.name.len() + p.body.len() == 100 && p.channel > 11)
    })
    .unwrap()
}

/// The case that shrinking ends with, and all the cases that were tried.
fn shrunk<S: Strategy<Value: Clone>>(
    strategy: &S,
    fails: impl Fn(&S::Value) -> bool,
) -> (S::Value, Vec<S::Value>) {
    let config = Config {
        failure_persistence: None,
        ..Config::default()
    };
    let mut runner = TestRunner::new_with_rng(config, TestRunner::deterministic().new_rng());
    let tried = RefCell::new(Vec::new());
    let outcome = runner.run(strategy, |case| {
        tried.borrow_mut().push(case.clone());
        if fails(&case) {
            Err(TestCaseError::fail("planted"))
        } else {
            Ok(())
        }
    });
    match outcome {
        Err(TestError::Fail(_, case)) => (case, tried.into_inner()),
        other => panic!("{other:?}"),
    }
}

#[test]
fn shrinking_keeps_the_constraint_and_finds_the_least_case() {
    let (least, tried) = shrunk(&packets(), |packet| {
        packet.name.len() >= 17 && packet.channel != 12
    });
    assert_eq!(
        (
            least.name.len(),
            least.body.len(),
            least.channel,
            least.extra
        ),
        (17, 83, 13, None)
    );
    assert!(tried.len() > 5);
    assert_eq!(
        distinct(&tried, |p| (p.name.len() + p.body.len(), p.channel > 11)),
        [(100, true)]
    );
}

#[test]
fn a_sequence_keeps_its_start_while_other_parts_shrink() {
    let (least, _) = shrunk(&packets(), |packet| {
        packet.name.last().is_some() && packet.name[0] > 200 && packet.body[0] > 200
    });
    assert_eq!(least.name.len(), 1);
}

#[test]
fn integers_shrink_towards_zero() {
    #[derive(Generate, Debug, Clone, PartialEq)]
    struct Numbers(
        #[generate(range = ..)] i64,
        #[generate(range = -95..=100, step = 7)] i8,
    );

    let numbers = Generator::<Numbers>::new(1, |p| smt!(p.0 % 10 == -3)).unwrap();
    assert_eq!(
        shrunk(&numbers, |numbers| numbers.0 < -1000).0,
        Numbers(-1003, 3)
    );
}

#[derive(Generate, Debug, Clone, PartialEq)]
struct List(#[generate(len = 0..=30, range = 0..=1000)] Vec<u16>);

#[test]
fn items_that_no_constraint_mentions_shrink() {
    let lists = Generator::<List>::unconstrained(1).unwrap();
    let (least, _) = shrunk(&lists, |list| {
        list.0.iter().filter(|&&item| item > 700).count() > 1
    });
    assert_eq!(least.0, [701, 701]);
}

#[test]
fn constrained_items_shrink_within_the_constraint() {
    let lists = Generator::<List>::new(1, |p| smt!(p.0.is_sorted() && distinct(..p.0))).unwrap();
    let (least, tried) = shrunk(&lists, |list| list.0.len() > 3 && list.0[3] > 50);
    assert_eq!(least.0, [0, 1, 2, 51]);
    assert!(tried.iter().all(|list| list.0.is_sorted_by(|a, b| a < b)));

    let orders = Generator::<Order>::new(1, Order::adds_up).unwrap();
    let (least, tried) = shrunk(&orders, |order| {
        order
            .lines
            .iter()
            .any(|line| line.quantity > 3 && line.cents > 99)
    });
    assert_eq!((least.lines.len(), least.total), (1, 400));
    assert!(tried.iter().all(|order| order.sum() == order.total));
}

#[test]
fn items_shrink_where_only_z3_can_evaluate_the_constraint() {
    #[derive(Generate, Debug, Clone)]
    struct Few(#[generate(len = 1..=3, range = 0..=50)] Vec<u8>);

    let multiples = Generator::<Few>::new(1, |p| smt!(<k: Int> sum(..p.0) == 7 * k)).unwrap();
    let (least, tried) = shrunk(&multiples, |few| few.0[0] > 15);
    assert_eq!(least.0, [21]);
    assert_eq!(distinct(&tried, |few| few.0.iter().sum::<u8>() % 7), [0]);
}

#[test]
fn text_shrinks_within_its_pattern() {
    #[derive(Generate, Debug, Clone)]
    struct Address(#[generate(regex = r"[a-z]+@[a-z]+\.(com|org)")] String);

    let addresses = Generator::<Address>::new(1, |p| smt!(p.0.len() >= 9)).unwrap();
    let (least, tried) = shrunk(&addresses, |address| address.0.contains('x'));
    let pattern = regex::Regex::new(r"^[a-z]+@[a-z]+\.(com|org)$").unwrap();
    assert!(
        tried
            .iter()
            .all(|address| pattern.is_match(&address.0) && address.0.len() >= 9)
    );
    assert_eq!(least.0.replace(['a', '@'], ""), "x.com");
    assert_eq!(least.0.len(), 9);
}

#[test]
fn a_tree_shrinks_to_the_part_that_fails() {
    fn negates_a_large_number(expr: &Expr) -> bool {
        match expr {
            Expr::Num(_) => false,
            Expr::Neg(inner) => matches!(**inner, Expr::Num(5..)) || negates_a_large_number(inner),
            Expr::Add(a, b) => negates_a_large_number(a) || negates_a_large_number(b),
        }
    }
    let (least, _) = shrunk(
        &Generator::<Expr>::unconstrained(1).unwrap(),
        negates_a_large_number,
    );
    assert_eq!(format!("{least:?}"), "Neg(Num(5))");
    let sums = Generator::<Expr>::new(1, |p| smt!(p.is_add)).unwrap();
    let (least, tried) = shrunk(&sums, negates_a_large_number);
    assert_eq!(least.size(), 4);
    assert!(tried.iter().all(|expr| matches!(expr, Expr::Add(..))));
}

#[test]
fn a_case_follows_from_the_runners_seed_alone() {
    let strategy = packets();
    let case = || {
        strategy
            .new_tree(&mut TestRunner::deterministic())
            .unwrap()
            .current()
    };
    assert_eq!(case(), case());
}

proptest::proptest! {
    #[test]
    fn it_works_in_the_macro(packet in packets()) {
        assert_eq!(packet.name.len() + packet.body.len(), 100);
    }
}

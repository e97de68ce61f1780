//! A generator as a proptest strategy.

use std::cell::RefCell;

use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::{Config, TestCaseError, TestError, TestRunner};
use z3_dsl::prelude::*;
use z3_dsl_generate::{Generate, Generator};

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

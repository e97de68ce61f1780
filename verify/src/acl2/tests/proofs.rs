//! True claims that need induction.

use z3_dsl::prelude::*;

use super::{Ints, List, acl2, append_and_reverse, assert_proved, special_and_general_claims};
use crate::Proof;

#[test]
fn facts_about_lists() {
    let Some(mut acl2) = acl2() else { return };
    let (append, reverse) = append_and_reverse();
    define! {
        fn length(list: Ints) -> Int {
            match list { List::Nil => 0, List::Cons(_, tail) => 1 + length(tail) }
        }
        fn take(count: Int, list: Ints) -> Ints {
            match list { List::Cons(head, tail) if count > 0 => List::Cons(head, take(count - 1, tail)), _ => List::Nil }
        }
        fn skip(count: Int, list: Ints) -> Ints {
            match list { List::Cons(_, tail) if count > 0 => skip(count - 1, tail), _ => list }
        }
    }
    declare!(a: Ints, b: Ints, c: Ints, n: Int);
    assert_proved(
        &mut acl2,
        [
            smt!(reverse(reverse(a)) == a),
            smt!(append(append(a, b), c) == append(a, append(b, c))),
            smt!(append(a, List::Nil) == a),
            smt!(reverse(append(a, b)) == append(reverse(b), reverse(a))),
            smt!(forall(|list: Ints| length(list) >= 0)),
            smt!(length(append(a, b)) == length(a) + length(b)),
            smt!(length(reverse(a)) == length(a)),
            smt!(append(take(n, a), skip(n, a)) == a),
        ],
    );
}

#[test]
fn a_checkpoint_suggests_the_lemma_that_is_missing() {
    let Some(mut acl2) = acl2() else { return };
    let (special, general) = special_and_general_claims();
    let Proof::Undecided(checkpoint) = acl2.prove(&special).unwrap() else {
        panic!("the claim is too weak for induction");
    };
    assert!(
        checkpoint.contains("Key checkpoint") && checkpoint.contains("(count_up n 0)"),
        "{checkpoint}"
    );
    assert_proved(&mut acl2, [general, special]);
}

#[test]
fn measures_are_found_for_the_usual_kinds_of_recursion() {
    let Some(mut acl2) = acl2() else { return };
    define! {
        fn steps(from: Int, to: Int) -> Int { if from < to { 1 + steps(from + 1, to) } else { 0 } }
        fn ackermann(m: Int, n: Int) -> Int {
            if m <= 0 { n + 1 } else if n <= 0 { ackermann(m - 1, 1) } else { ackermann(m - 1, ackermann(m, n - 1)) }
        }
        fn digits(n: Int) -> Int { if n < 10 { 1 } else { 1 + digits(n / 10) } }
        fn gcd(a: Int, b: Int) -> Int { if b <= 0 { a } else { gcd(b, a % b) } }
        fn is_even(n: Int) -> Bool { if n <= 0 { true } else { is_odd(n - 1) } }
        fn is_odd(n: Int) -> Bool { if n <= 0 { false } else { is_even(n - 1) } }
        fn merge(a: Ints, b: Ints) -> Ints {
            match (a, b) {
                (List::Cons(x, xs), List::Cons(y, _)) if x <= y => List::Cons(x, merge(xs, b)),
                (List::Cons(..), List::Cons(y, ys)) => List::Cons(y, merge(a, ys)),
                (List::Nil, _) => b,
                _ => a,
            }
        }
    }
    declare!(m: Int, n: Int, list: Ints);
    assert_proved(
        &mut acl2,
        [
            smt!(m <= n ==> steps(m, n) == n - m),
            smt!(n >= 0 ==> ackermann(m, n) > 0),
            smt!(digits(n) >= 1),
            smt!(m > 0 && n >= 0 ==> gcd(m, n) > 0),
            smt!(is_even(4) && is_odd(3)),
            smt!(merge(list, List::Nil) == list),
        ],
    );
}

#[derive(Z3Enum)]
enum Operator {
    Add,
    Subtract,
}

#[derive(Z3Datatype)]
enum Expression {
    Number(BigInt),
    Variable(u8),
    Apply {
        operator: Operator,
        left: Box<Expression>,
        right: Box<Expression>,
    },
}

#[test]
fn claims_may_have_enums_bytes_declared_functions_and_outer_variables() {
    let Some(mut acl2) = acl2() else { return };
    declare!(lookup: fn(u8) -> Int, offset: Int, e: Expression, byte: u8, bytes: List<u8>);
    define! {
        fn value(e: Expression) -> Int {
            match e {
                Expression::Number(n) => n,
                Expression::Variable(name) => lookup(name) + offset,
                Expression::Apply { operator: Operator::Add, left, right } => value(left) + value(right),
                Expression::Apply { left, right, .. } => value(left) - value(right),
            }
        }
        fn swap_sums(e: Expression) -> Expression {
            match e {
                Expression::Apply { operator: Operator::Add, left, right } => {
                    Expression::Apply { operator: Operator::Add, left: swap_sums(right), right: swap_sums(left) }
                }
                _ => e,
            }
        }
        fn all_at_most(list: List<u8>, top: u8) -> Bool {
            match list { List::Nil => true, List::Cons(head, tail) => head <= top && all_at_most(tail, top) }
        }
    }
    assert_proved(
        &mut acl2,
        [
            smt!(value(swap_sums(e)) == value(e)),
            smt!(byte > 254 ==> all_at_most(bytes, byte)),
        ],
    );
}

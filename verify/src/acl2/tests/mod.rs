mod process;
mod proofs;
mod rules;
mod validity;

use std::io::{self, Write};
use std::time::Duration;

use z3_dsl::prelude::*;

use super::Acl2;

#[derive(Z3Datatype, Debug, PartialEq)]
enum List<T> {
    Nil,
    Cons(T, Box<List<T>>),
}

type Ints = List<Int>;
type Append = fn(Ints, Ints) -> Ints;
type Reverse = fn(Ints) -> Ints;

/// ACL2 with time enough for a busy machine, or nothing if it is neither installed nor required.
fn acl2() -> Option<Acl2> {
    match Acl2::start() {
        Ok(mut acl2) => {
            acl2.set_timeout(Duration::from_secs(300));
            Some(acl2)
        }
        Err(error) => {
            let is_missing = error.to_string().contains("was not found");
            assert!(
                is_missing && std::env::var_os("Z3_DSL_REQUIRE_SOLVERS").is_none(),
                "{error}"
            );
            // The test harness would hide `eprintln!`.
            writeln!(
                io::stderr(),
                "skipped a test that needs ACL2, which is not installed"
            )
            .unwrap();
            None
        }
    }
}

fn append_and_reverse() -> (Func<Append>, Func<Reverse>) {
    define! {
        fn append(front: Ints, back: Ints) -> Ints {
            match front {
                List::Nil => back,
                List::Cons(head, tail) => List::Cons(head, append(tail, back)),
            }
        }
        fn reverse(list: Ints) -> Ints {
            match list {
                List::Nil => List::Nil,
                List::Cons(head, tail) => append(reverse(tail), List::Cons(head, List::Nil)),
            }
        }
    }
    (append, reverse)
}

/// A claim that is too weak for induction, and the more general one from which it follows.
fn special_and_general_claims() -> (Term<Bool>, Term<Bool>) {
    define!(
        fn count_up(n: Int, total: Int) -> Int {
            if n <= 0 {
                total
            } else {
                count_up(n - 1, total + 2)
            }
        }
    );
    declare!(n: Int, total: Int);
    (
        smt!(n >= 0 ==> count_up(n, 0) == 2 * n),
        smt!(n >= 0 ==> count_up(n, total) == total + 2 * n),
    )
}

#[track_caller]
fn assert_proved<const N: usize>(acl2: &mut Acl2, claims: [Term<Bool>; N]) {
    for claim in claims {
        match acl2.prove(&claim).unwrap() {
            super::Proof::Undecided(checkpoint) => panic!("{claim}\n{checkpoint}"),
            proof => assert!(proof.is_proved(), "{claim}: {proof:?}"),
        }
    }
}

//! What is false in SMT-LIB is never proved, however true it would be in ACL2's own terms.

use z3_dsl::Error;
use z3_dsl::prelude::*;

use super::{Ints, List, acl2, append_and_reverse};
use crate::Proof;
use crate::acl2::{Acl2, Budget};

/// Asks ACL2 alone, since Z3 would settle most of these claims first.
fn is_theorem(acl2: &mut Acl2, claim: Term<Bool>) -> bool {
    let budget = Budget {
        start: std::time::Instant::now(),
        limit: acl2.timeout,
    };
    let conjecture = acl2.state(&claim.into(), budget).unwrap().unwrap();
    acl2.ask_acl2(&conjecture, budget).unwrap().is_proved()
}

#[test]
fn what_smtlib_leaves_free_stays_free() {
    let Some(mut acl2) = acl2() else { return };
    declare!(x: Int, y: Int, k: Int, byte: i8, f: fn(Int) -> Int);
    define!(
        fn scaled(n: Int) -> Int {
            if n <= 0 { 0 } else { k + scaled(n - 1) }
        }
    );
    let head = &DynSort::of::<Ints>().constructors()[1].accessors[0];
    let nil: Term<Ints> = smt!(List::Nil);
    let head_of_nil = head
        .call([DynTerm::from(nil)])
        .unwrap()
        .cast::<Int>()
        .unwrap();
    for claim in [
        smt!(div(x, 0) == 0),
        smt!(x / 0 == 0),
        smt!(r#mod(x, 0) == x),
        smt!(r#mod(x, 0) == 0),
        smt!(div(x, 0) == div(y, 0)),
        smt!(y * div(x, y) + r#mod(x, y) == x),
        smt!(head_of_nil == 0),
        smt!(f(x) == 0),
        smt!(scaled(x) == 0),
        smt!(byte >= 0),
    ] {
        assert!(!is_theorem(&mut acl2, claim.clone()), "{claim}");
    }
    // These hold only because of the sorts, which ACL2's objects in general do not have.
    for claim in [
        smt!(x + 0 == x),
        smt!(x > 0 ==> x >= 1),
        smt!(-128 <= byte <= 127),
    ] {
        assert!(is_theorem(&mut acl2, claim.clone()), "{claim}");
    }
}

#[test]
fn division_rounds_as_in_smtlib_and_in_rust() {
    let Some(mut acl2) = acl2() else { return };
    let pairs = (-7..=7_i64).flat_map(|a| [-3, -2, 1, 2, 3].map(|b| (a, b)));
    let all = smt!(and(for (a, b) in pairs {
        div(a, b) == #(a.div_euclid(b)) && r#mod(a, b) == #(a.rem_euclid(b))
    }));
    assert!(is_theorem(&mut acl2, all));
    declare!(x: Int);
    assert!(is_theorem(
        &mut acl2,
        smt!(x == -7 ==> x / 2 == -3 && x % 2 == -1)
    ));
    assert!(
        !is_theorem(&mut acl2, smt!(div(7, -2) == -4)),
        "that is ACL2's `floor`"
    );
    assert!(
        !is_theorem(&mut acl2, smt!(div(-7, 2) == -3)),
        "that is ACL2's `truncate`"
    );
}

#[test]
fn a_false_claim_is_refuted_and_becomes_no_lemma() {
    let Some(mut acl2) = acl2() else { return };
    let (_, reverse) = append_and_reverse();
    declare!(list: Ints);
    let Proof::Refuted(model) = acl2.prove(smt!(reverse(list) == list)).unwrap() else {
        panic!("not every list is a palindrome");
    };
    assert_eq!(model.get::<bool>(&smt!(reverse(list) == list)), Ok(false));
    assert!(!is_theorem(&mut acl2, smt!(reverse(list) == list)));
}

#[test]
fn what_has_no_exact_translation_is_named() {
    let Some(mut acl2) = acl2() else { return };
    let (_, reverse) = append_and_reverse();
    define! {
        fn endless(n: Int) -> Int { endless(n) + 1 }
        fn factorial(n: Int) -> Int { if n == 0 { 1 } else { n * factorial(n - 1) } }
    }
    declare!(n: Int, q: Real, byte: u8, list: Ints);
    for (claim, cause) in [
        (
            smt!(reverse(list) == list || endless(0) == 1),
            "`endless` terminates",
        ),
        (smt!(n >= 0 ==> factorial(n) > 0), "`factorial` terminates"),
        (smt!(q * q >= 0), "the sort `Real`"),
        (smt!(byte + 1 > byte), "the operator `bvadd`"),
        (smt!(exists(|m: Int| m > n)), "a quantifier"),
    ] {
        let outcome = acl2.prove(claim);
        assert!(
            matches!(&outcome, Err(Error::Unsupported(text)) if text.contains(cause)),
            "{outcome:?}"
        );
    }
    assert!(
        acl2.prove(smt!(reverse(reverse(list)) == list))
            .unwrap()
            .is_proved()
    );
}

#[test]
fn names_never_reach_the_reader() {
    let Some(mut acl2) = acl2() else { return };
    let (append, _) = append_and_reverse();
    let [a, b, c] = ["nil", "NIL", "|) #.(quit) \"~%z3-dsl:accepted\n"].map(var::<Ints>);
    assert!(is_theorem(
        &mut acl2,
        smt!(append(append(a, b), c) == append(a, append(b, c)))
    ));
    assert!(!is_theorem(&mut acl2, smt!(a == b)));
    assert!(!is_theorem(&mut acl2, smt!(c == List::Nil)));
}

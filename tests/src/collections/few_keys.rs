//! Sets and arrays whose keys are few or uninterpreted, where Z3 on its own is wrong.

use std::collections::{BTreeMap, BTreeSet};

use z3_dsl::prelude::*;
use z3_dsl::{Error, Value};

use crate::support::{assert_valid, model_of, status_of, value};

#[derive(Z3Enum, Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Op {
    A,
    B,
    C,
}

register_sort!(User);

/// Its fields have the names of Z3's own operators.
#[derive(Z3Tuple)]
struct Team {
    #[z3(sort = Set<User>)]
    store: Term<Set<User>>,
    #[z3(sort = Set<Op>)]
    union: BTreeSet<Op>,
}

#[derive(Z3Datatype)]
enum Chain {
    End,
    Link(#[z3(sort = Set<Op>)] BTreeSet<Op>, Box<Chain>),
}

#[test]
fn stores_do_not_fill_a_larger_sort() {
    declare!(a: Set<Op>, x: Op, y: Op, q: Array<u8, Int>, w: Array<BitVec<13>, Int>);
    for formula in [
        smt!(set::of(x).union(set::of(y)) == set::universe()),
        smt!(a.is_subset(set::of(Op::A)) && a.insert(x) == set::universe()),
        smt!(q.store(0, 0) == array::const(0) && q.store(1, 1) == array::const(1)),
        smt!(w.store(0, 0) == array::const(0) && w.store(1, 1) == array::const(1)),
    ] {
        assert_eq!(status_of(&formula), Status::Unsat, "{formula}");
    }
}

#[test]
fn stores_can_fill_a_sort() {
    declare!(x: User);
    let bytes: BTreeSet<u8> = (0..=255).collect();
    for formula in [
        smt!(forall(|z: User| z == x) && set::of(x) == set::universe()),
        smt!(set::of(RNE, RNA, RTP, RTN, RTZ) == set::universe()),
        smt!(bytes == set::universe() as Set<u8>),
    ] {
        assert_eq!(model_of(&formula).get(&formula), Ok(true), "{formula}");
    }
}

#[test]
fn simplifying_and_tactics_keep_the_meaning() {
    declare!(x: Op, y: Op);
    let modes = smt!(set::of(RNE, RNA, RTP, RTN, RTZ));
    let is_full = smt!(modes == set::universe());
    assert_eq!(is_full.simplify(), smt!(true));
    assert_valid(smt!(Some(modes) == Some(set::universe() as Set<RoundingMode>)).simplify());

    let solve = |formula| Tactic::new("smt").unwrap().apply(&[formula]).unwrap();
    assert_eq!(solve(is_full), [[]]);
    assert_eq!(
        solve(smt!(set::of(x).union(set::of(y)) == set::universe())),
        [[smt!(false)]]
    );
}

#[test]
fn a_solver_stays_exact_as_its_stores_come_to_fill_the_sort() {
    declare!(a: Set<BitVec<6>>, x: BitVec<6>);
    let mut solver = Solver::new();
    solver.assert(smt!(a.insert(x) == set::universe())).unwrap();
    for (members, expected) in [(10, Status::Unsat), (63, Status::Sat), (62, Status::Unsat)] {
        let keys: Vec<Term<BitVec<6>>> = (0..members)
            .map(|key: u8| smt!((key as u8) as BitVec<6>))
            .collect();
        let mut scope = solver.scope();
        scope.assert(smt!(a == set::of(..keys))).unwrap();
        assert_eq!(scope.check(), Ok(expected), "{members} members");
    }
}

#[test]
fn cores_name_the_assertions_as_they_were_written() {
    declare!(a: Set<Op>, b: Set<u8>, x: Op, y: u8);
    let mut solver = Solver::new();
    solver.assert_named("other", smt!(b == set::of(y))).unwrap();
    solver
        .assert_named("small", smt!(a.is_subset(set::of(Op::A))))
        .unwrap();
    solver
        .assert_named("large", smt!(a.insert(x) == set::universe()))
        .unwrap();
    assert_eq!(solver.check(), Ok(Status::Unsat));
    assert_eq!(solver.unsat_core_names().unwrap(), ["small", "large"]);
}

#[test]
fn each_set_is_one_solution() {
    declare!(a: Set<Op>, bytes: Set<u8>, users: Set<User>, x: User);
    let mut solver = Solver::new();
    let all: BTreeSet<BTreeSet<Op>> = solver
        .solutions(&a)
        .map(|m| m.unwrap().get(&a).unwrap())
        .collect();
    assert_eq!((all.len(), solver.solutions(&a).count()), (8, 8));
    solver
        .assert(smt!(
            bytes.is_subset(set::of(1, 2, 250)) && users.is_subset(set::of(x))
        ))
        .unwrap();
    assert_eq!(solver.solutions(&bytes).map(Result::unwrap).count(), 8);
    assert_eq!(
        solver.solutions(&users).take(9).map(Result::unwrap).count(),
        2
    );
}

#[test]
fn sets_inside_datatypes_and_calls_are_exact() {
    declare!(t: Team, u: Team, x: User, size: fn(Set<User>) -> Int);
    let model = model_of(smt!(
        t == Team {
            store: set::empty(),
            union: set::of(Op::A)
        } && u
            == Team {
                store: set::universe(),
                union: t.union.complement()
            }
            && t.store.insert(x) == u.store
    ));
    assert_eq!(
        model.get(&smt!(u.union)),
        Ok(BTreeSet::from([Op::B, Op::C]))
    );
    assert_eq!(
        model.assignment().unwrap().into_keys().collect::<Vec<_>>(),
        ["t", "u", "x"]
    );
    assert!(!model.to_string().contains("helper"), "{model}");
    assert_valid(smt!(forall(|z: User| size(set::of(z)) == 1) ==> size(set::of(x)) == 1));
}

#[test]
fn recursive_functions_compare_sets_exactly() {
    define!(
        fn has_everything(chain: Chain) -> Bool {
            match chain {
                Chain::End => false,
                Chain::Link(ops, rest) => ops == set::universe() || has_everything(rest),
            }
        }
    );
    declare!(x: Op, y: Op);
    let two = smt!(has_everything(Chain::Link(set::of(x, y), Chain::End)));
    assert_eq!(status_of(two), Status::Unsat);
    assert!(value::<bool, _>(&smt!(has_everything(Chain::Link(
        set::of(Op::A, Op::B, Op::C),
        Chain::End
    )))));
}

#[test]
fn an_unsat_that_may_rest_on_endless_keys_is_unknown() {
    define!(
        fn fills(users: Set<User>, n: Int) -> Bool {
            if n > 0 {
                fills(users, n - 1)
            } else {
                users == set::universe()
            }
        }
    );
    declare!(x: User, n: Int);
    let formula = smt!(0 <= n <= 1 && forall(|z: User| z == x) && fills(set::of(x), n));
    let mut solver = Solver::new();
    solver.set_resource_limit(200_000).unwrap();
    solver.assert(formula).unwrap();
    assert_ne!(solver.check().unwrap(), Status::Unsat);
}

#[test]
fn lambdas_are_compared_rightly_inside_datatypes_and_binders() {
    let model = model_of(smt!(true));
    let two = smt!(set::from_array(lambda(|i: Int| i == 2 && i != 3)));
    for (other, expected) in [
        (smt!(set::of(2)), true),
        (smt!(set::of(2, 3)), false),
        (smt!(set::empty() as Set<Int>), false),
    ] {
        for claim in [
            smt!(Some(two) == Some(other)),
            smt!([two] == [other]),
            smt!(forall(|j: Int| two.insert(j) == other.insert(j))),
            smt!(exists(|b: Bool| b && (b, two) == (true, other))),
            smt!(lambda(|b: Bool| b == (two == other))[true]),
            smt!(set::of(two).contains(other)),
        ] {
            assert_eq!(model.get(&claim), Ok(expected), "{claim}");
        }
    }
    let endless = smt!(forall(|a: Chain, b: Chain| a == b));
    assert!(matches!(
        model.get::<Value>(&endless),
        Err(Error::Unsupported(_))
    ));
}

#[test]
fn sets_of_sets_are_read_by_their_members() {
    let both = smt!(set::of(true, false));
    let family = smt!(
        set::of(set::universe() as Set<Bool>)
            .remove(both)
            .complement()
    );
    assert_eq!(value::<BTreeSet<BTreeSet<bool>>, _>(&family).len(), 4);
    let sizes = smt!(lambda(|members: Set<Bool>| members.len()));
    let sizes: BTreeMap<BTreeSet<bool>, usize> = value(&sizes);
    assert!(sizes.len() == 4 && sizes.iter().all(|(members, size)| members.len() == *size));
}

#[test]
fn a_set_with_listable_keys_has_a_length() {
    declare!(a: Set<Op>, b: Set<Op>, bytes: Set<u8>);
    assert_valid(smt!(
        a.union(b).len() + a.intersection(b).len() == a.len() + b.len()
    ));
    assert_valid(smt!(a.is_empty() == (a.len() == 0)));
    assert_eq!(
        value::<u8, _>(&smt!(set::of((Some(Op::A), RNE)).complement().len())),
        19
    );
    let model = model_of(smt!(bytes.len() == 5 && set::of(1, 200).is_subset(bytes)));
    let members: BTreeSet<u8> = model.get(&bytes).unwrap();
    assert!(members.len() == 5 && members.is_superset(&[1, 200].into()));

    let mut optimizer = Optimizer::new();
    optimizer
        .assert(smt!(a.is_disjoint(b) && b.len() == 1))
        .unwrap();
    let most = optimizer.maximize(&smt!(a.len())).unwrap();
    assert_eq!(optimizer.check(), Ok(Status::Sat));
    assert_eq!(optimizer.optimum(&most), Ok(Optimum::Attained(2)));
}

#[test]
#[should_panic(expected = "a set has a `len` only if its sort has at most 65536 values")]
fn a_set_of_a_datatype_with_endless_values_has_no_length() {
    declare!(chains: Set<Chain>);
    let _ = smt!(chains.len());
}

//! Building terms with run-time checks, and casts.

use z3_dsl::prelude::*;
use z3_dsl::{Binder, Error, SortKind};

use super::message;
use crate::support::{assert_valid, model_of};

fn int(name: &str) -> DynTerm {
    DynTerm::var(name, &DynSort::int())
}

#[test]
fn dynamic_and_typed_terms_are_the_same_trees() {
    declare!(x: Int, f: fn(Int) -> Bool);
    let sum = DynTerm::apply("+", [int("x"), DynTerm::int(1)]).unwrap();
    let function = DynFunc::declare("f", &[DynSort::int()], &DynSort::bool());
    let call = function.call([sum]).unwrap();
    assert_eq!(call.cast::<Bool>().unwrap(), smt!(f(x + 1)));
    assert_eq!(DynTerm::from(smt!(f(x + 1))), call);
    assert_eq!(DynFunc::try_from(&f).unwrap(), function);
    let g = function.cast::<fn(Int) -> Bool>().unwrap();
    assert_eq!(smt!(g(2)), smt!(f(2)));
}

#[test]
fn nothing_converts_silently() {
    let (truth, one) = (DynTerm::bool(true), DynTerm::int(1));
    let half = DynTerm::real(BigRational::new(1.into(), 2.into()));
    assert_eq!(
        message(DynTerm::apply("+", [&truth, &one])),
        "`+` takes (T: Int or Real, ...), found (Bool, Int)"
    );
    let (byte, word) = (
        DynTerm::bit_vec(1, 8).unwrap(),
        DynTerm::bit_vec(1, 16).unwrap(),
    );
    let array = DynTerm::from(var::<Array<Real, Real>>("array"));
    let ill_sorted: &[(&str, &[&DynTerm])] = &[
        ("+", &[&one, &half]),
        ("=", &[&one, &half]),
        ("<", &[&half, &one]),
        ("/", &[&one, &one]),
        ("div", &[&half, &half]),
        ("distinct", &[&truth, &one]),
        ("ite", &[&truth, &one, &half]),
        ("ite", &[&one, &one, &one]),
        ("and", &[&one]),
        ("not", &[]),
        ("not", &[&truth, &truth]),
        ("bvadd", &[&byte, &word]),
        ("select", &[&array, &one]),
        ("store", &[&array, &half, &one]),
        ("union", &[&array, &array]),
        ("seq.empty", &[]),
    ];
    for (operator, operands) in ill_sorted {
        let result = DynTerm::apply(operator, operands.iter().copied());
        assert!(
            matches!(result, Err(Error::IllSorted(_))),
            "{operator}: {result:?}"
        );
    }
    let f = DynFunc::declare("f", &[DynSort::real()], &DynSort::real());
    assert_eq!(
        message(f.call([&one])),
        "argument 1 of `f` must have sort `Real`, found `Int`"
    );
    assert_eq!(
        message(f.call([&half, &half])),
        "`f` takes 1 argument(s), found 2"
    );
    assert!(DynTerm::apply_as("const", &array.sort(), [&one]).is_err());
    assert_eq!(
        message(DynTerm::apply("plus", [&one])),
        "there is no operator named `plus`"
    );
}

#[test]
fn indices_and_sizes_are_checked() {
    let byte = DynTerm::bit_vec(-1, 8).unwrap();
    assert_eq!(byte, DynTerm::bit_vec(255, 8).unwrap());
    let bad: &[(&str, &[i64])] = &[
        ("extract", &[8, 0]),
        ("extract", &[2, 3]),
        ("extract", &[-1, 0]),
        ("extract", &[1]),
        ("repeat", &[0]),
        ("repeat", &[1 << 29]),
        ("zero_extend", &[u32::MAX.into()]),
        ("bvnot", &[1]),
        ("to_fp", &[8, 24]),
        ("to_fp", &[1, 7]),
    ];
    for (operator, indices) in bad {
        assert!(
            DynTerm::apply_indexed(operator, indices, [&byte]).is_err(),
            "{operator} {indices:?}"
        );
    }
    assert_eq!(
        message(DynTerm::bit_vec(256, 8)),
        "256 does not fit `BitVec<8>`"
    );
    assert!(DynTerm::bit_vec(-129, 8).is_err());
    assert!(DynSort::bit_vec(0).is_err());
    assert!(DynSort::regex(&DynSort::int()).is_err());
    assert!(DynTerm::string("\u{30000}").is_err());
    assert!(DynTerm::apply_indexed("pble", &[1, 2, 3], [DynTerm::bool(true)]).is_err());
    let nested = (0..200).try_fold(DynSort::int(), |sort, _| DynSort::seq(&sort));
    assert_eq!(message(nested), "a sort is made of at most 100 sorts");
}

#[test]
fn casts_check_the_sort() {
    assert_eq!(
        message(int("x").cast::<Real>()),
        "a term of sort `Int` cannot be cast to `Real`"
    );
    let bits = DynTerm::bit_vec(255, 8).unwrap();
    let (signed, unsigned) = (
        bits.cast::<SBitVec<8>>().unwrap(),
        bits.cast::<BitVec<8>>().unwrap(),
    );
    assert_valid(smt!(signed < 0 && unsigned > 0));
    assert!(bits.cast::<BitVec<9>>().is_err());
    let f = DynFunc::declare("f", &[DynSort::int()], &DynSort::int());
    assert_eq!(
        message(f.cast::<fn(Bool) -> Int>()),
        "`f(Int) -> Int` cannot be cast to `fn(Bool) -> Int`"
    );
}

#[test]
fn sorts_come_apart() {
    let SortKind::Array { key, value } = DynSort::of::<Array<Str, Seq<Float<8, 24>>>>().kind()
    else {
        panic!("it is an array");
    };
    assert_eq!(key.kind(), SortKind::Str);
    assert_eq!(value.kind(), SortKind::Seq(DynSort::float(8, 24).unwrap()));
    assert_eq!(DynSort::of::<i8>().kind(), SortKind::BitVec(8));
    assert_eq!(
        DynSort::of::<Regex>().kind(),
        SortKind::Regex(DynSort::string())
    );
    assert_eq!(
        DynSort::set(&DynSort::int()).unwrap(),
        DynSort::of::<Set<Int>>()
    );
}

#[test]
fn binders_bind_only_variables() {
    let (x, y) = ([int("x")], int("y"));
    let body = DynTerm::apply("<", [&y, &x[0]]).unwrap();
    let exists = DynTerm::bind(Binder::Exists, &x, &[], &body).unwrap();
    assert_eq!(exists.variables(), std::slice::from_ref(&y));
    assert_valid(exists.cast::<Bool>().unwrap());
    let lambda = DynTerm::bind(Binder::Lambda, &x, &[], &body).unwrap();
    assert_eq!(lambda.sort(), DynSort::of::<Set<Int>>());
    assert_eq!(
        message(DynTerm::bind(
            Binder::Forall,
            &[DynTerm::int(1)],
            &[],
            &body
        )),
        "only variables can be bound, not `1`"
    );
    assert!(DynTerm::bind(Binder::Forall, &[int("x"), int("x")], &[], &body).is_err());
    assert!(DynTerm::bind(Binder::Forall, &[], &[], &body).is_err());
    assert!(DynTerm::bind(Binder::Forall, &x, &[], &y).is_err());
}

#[test]
fn solvers_and_models_take_dynamic_terms() {
    declare!(x: Int);
    let model = model_of(smt!(x == 4));
    assert_eq!(model.get::<DynTerm>(&int("x")).unwrap(), DynTerm::int(4));
    assert_eq!(
        model.get::<Vec<Value>>(&[int("x")]).unwrap(),
        [Value::Int(4.into())]
    );

    let mut solver = Solver::new();
    solver.assert(smt!(0 < x < 4)).unwrap();
    assert_eq!(solver.solutions(&int("x")).count(), 3);
    let clash = DynTerm::var("x", &DynSort::bool()).cast::<Bool>().unwrap();
    assert!(matches!(solver.assert(clash), Err(Error::SortClash { .. })));
}

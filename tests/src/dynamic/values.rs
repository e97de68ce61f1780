//! `Value`, from models and terms and back.

use z3_dsl::prelude::*;

use super::{imported, message};
use crate::support::model_of;

fn assigned(script: &str, name: &str) -> Value {
    let model = imported(script)
        .solve()
        .unwrap()
        .expect("it is satisfiable");
    model
        .assignment()
        .unwrap()
        .remove(name)
        .expect("it is assigned")
}

#[test]
fn values_of_every_sort_are_read_shown_and_built() {
    let cases = [
        ("Bool", "true", "true"),
        ("Int", "(- 12345678901234567890)", "-12345678901234567890"),
        ("Real", "(/ 1 3)", "1/3"),
        (
            "(_ BitVec 72)",
            "#xff0000000000000000",
            "4703919738795935662080",
        ),
        ("Float32", "((_ to_fp 8 24) RNE (- 1.5))", "-1.5"),
        ("Float64", "(_ -zero 11 53)", "-0.0"),
        ("Float128", "(_ +oo 15 113)", "inf"),
        ("Float16", "(_ NaN 5 11)", "NaN"),
        ("RoundingMode", "RTZ", "TowardZero"),
        ("String", r#""é\u{0}\u{5c}u{41}""#, r#""é\0\\u{41}""#),
        ("(Seq Int)", "(seq.++ (seq.unit 1) (seq.unit 2))", "[1, 2]"),
        ("(Seq Bool)", "(as seq.empty (Seq Bool))", "[]"),
        (
            "(Array Int Int)",
            "(store ((as const (Array Int Int)) 7) 1 2)",
            "{1 => 2, _ => 7}",
        ),
        (
            "(Set Int)",
            "(store ((as const (Set Int)) false) 1 true)",
            "{1}",
        ),
        (
            "(Set Int)",
            "(store ((as const (Set Int)) true) 1 false)",
            "!{1}",
        ),
        ("L", "(cons 1 nil)", "cons { head: 1, tail: nil }"),
    ];
    for (sort, literal, shown) in cases {
        let script = format!(
            "(declare-datatype L ((nil) (cons (head Int) (tail L))))
             (declare-const x {sort}) (assert (= x {literal}))"
        );
        let value = assigned(&script, "x");
        assert_eq!(value.to_string(), shown);
        let equation = DynTerm::from(&imported(&script).assertions()[0]);
        let [x, written] = equation.operands().try_into().unwrap();
        assert_eq!(written.simplify().value(), Some(value.clone()), "{literal}");
        assert_eq!(
            DynTerm::from_value(&value, &x.sort()).unwrap().value(),
            Some(value)
        );
        assert_eq!(x.value(), None);
    }
}

#[test]
fn floats_and_bit_vectors_keep_their_bits() {
    let value = assigned(
        "(declare-const x Float32) (assert (= x ((_ to_fp 8 24) RNE 0.1)))",
        "x",
    );
    let bits = 0.1_f32.to_bits().into();
    assert_eq!(
        value,
        Value::Float {
            bits,
            exponent_bits: 8,
            significand_bits: 24
        }
    );
    assert_eq!(value.to_f64(), Some(0.1_f32.into()));
    declare!(v: i8);
    let value: Value = model_of(smt!(v == -1)).get(&v).unwrap();
    assert_eq!(
        value,
        Value::BitVec {
            value: 255.into(),
            width: 8
        }
    );
}

#[test]
fn an_irrational_is_the_nearest_double() {
    let value = assigned(
        "(declare-const x Real) (assert (and (> x 0) (= (* x x) 2)))",
        "x",
    );
    assert_eq!(value, Value::Irrational(std::f64::consts::SQRT_2));
}

#[test]
fn elements_of_an_uninterpreted_sort_are_told_apart() {
    let script = "(declare-sort U) (declare-const a U) (declare-const b U) (declare-const c U)
                  (declare-fun f (U) U) (assert (and (distinct a b) (= (f a) b) (= (f (f a)) c a)))";
    let all = imported(script)
        .solve()
        .unwrap()
        .unwrap()
        .assignment()
        .unwrap();
    assert!(matches!(all["a"], Value::Element(_)));
    assert_ne!(all["a"], all["b"]);
    assert_eq!(all["a"], all["c"]);
    let Value::Function { entries, default } = &all["f"] else {
        panic!("`f` is a function");
    };
    let entry = entries.iter().find(|(key, _)| key[0] == all["a"]);
    assert_eq!(*entry.map_or(&**default, |(_, value)| value), all["b"]);
}

#[test]
fn what_is_no_table_is_a_formula() {
    let script = "(declare-const a (Array Int Int)) (assert (= a (lambda ((i Int)) (+ i 1))))";
    assert!(matches!(assigned(script, "a"), Value::Formula(text) if text.contains("lambda")));
    let script = r#"(declare-const s String) (assert (= s "\u{d800}"))"#;
    assert!(matches!(assigned(script, "s"), Value::Formula(_)));
}

#[test]
fn long_values_are_read_and_deep_ones_are_refused() {
    let long = Value::Seq(vec![Value::Bool(true); 20_000]);
    let term = DynTerm::from_value(&long, &DynSort::of::<Vec<bool>>()).unwrap();
    assert_eq!(term.value(), Some(long));

    let number = |depth| {
        let (open, close) = ("(succ ".repeat(depth), ")".repeat(depth));
        let script = format!(
            "(declare-datatype N ((zero) (succ (pred N)))) (declare-const n N)
             (assert (= n {open}zero{close}))"
        );
        let equation = DynTerm::from(&imported(&script).assertions()[0]);
        model_of(smt!(true)).get::<Value>(&equation.operands()[1])
    };
    let deepest = number(Value::MAX_DEPTH - 1).unwrap();
    assert_eq!(
        deepest.to_string().matches("succ").count(),
        Value::MAX_DEPTH - 1
    );
    assert!(message(number(Value::MAX_DEPTH)).contains("256"));
}

#[test]
fn a_value_of_another_sort_is_refused() {
    let one = Value::Int(1.into());
    assert_eq!(
        message(DynTerm::from_value(&one, &DynSort::real())),
        "1 does not fit `Real`"
    );
    assert!(DynTerm::from_value(&Value::Seq(vec![one]), &DynSort::of::<Vec<bool>>()).is_err());
    let bits = BigInt::from(1) << 32;
    let wide = Value::Float {
        bits,
        exponent_bits: 8,
        significand_bits: 24,
    };
    assert!(DynTerm::from_value(&wide, &DynSort::of::<f32>()).is_err());
}

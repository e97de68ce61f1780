//! Comparing a twin with its function in three ways: its formula by an evaluator, the same formula
//! by Z3, and the interpreter on plain inputs.

use std::fmt::Debug;
use std::panic::RefUnwindSafe;

use z3_dsl::__private::reflect::{Data, Reflect, Shape};
use z3_dsl::{DynTerm, Solver};

use super::evaluator::Evaluator;
use crate::data;
use crate::machine::{Machine, Program};
use crate::probe::{Function, Twin};
use crate::property::{Settings, real, sample};
use crate::scalar::{Int, IntType, Truth};
use crate::types::Reader;
use crate::value::Value;

/// Set this to try every pair of 8-bit inputs, however large the formula is. It takes some minutes.
const EXHAUSTIVE: &str = "Z3_DSL_EXHAUSTIVE";
/// Otherwise, the nodes that are evaluated for one case.
const BUDGET: usize = 100_000;
const SAMPLES: usize = 120;
const SAMPLES_FOR_Z3: usize = 2;
const SAMPLES_FOR_Z3_ALONE: usize = 16;
const SAMPLES_FOR_INTERPRETER: usize = 8;

pub(super) fn twin_of<T: Twin<Marker>, Marker>() -> fn() -> Function {
    T::function
}

/// The numbers in a result, each with the condition under which it is there.
fn leaves(value: &Value, exists: &Truth, all: &mut Vec<(Truth, Int)>) {
    match value {
        Value::Bool(truth) => all.push((exists.clone(), IntType::U8.of_truth(truth))),
        Value::Int(int) => all.push((exists.clone(), int.clone())),
        Value::Tuple(parts) => parts.iter().for_each(|part| leaves(part, exists, all)),
        Value::List(list) => {
            (0..list.capacity()).for_each(|index| leaves(&list.get(&index.into()), exists, all))
        }
        Value::Datum(datum) => {
            for (index, variant) in datum.variants.iter().enumerate() {
                let exists = exists.and(&variant.is_active);
                all.extend((index > 0).then(|| (exists.clone(), index.into())));
                variant
                    .fields
                    .iter()
                    .for_each(|field| leaves(field, &exists, all));
            }
        }
        _ => panic!("the result is not plain data"),
    }
}

fn flatten(data: &Data, all: &mut Vec<u128>) {
    match data {
        Data::Bits(bits) => all.push(*bits),
        Data::Parts(variant, parts) => {
            all.extend((*variant > 0).then_some(*variant as u128));
            parts.iter().for_each(|part| flatten(part, all));
        }
    }
}

/// Whether the twin panics, and the leaves of its result.
fn run(
    program: &mut Program,
    twin: fn() -> Function,
    case: usize,
    inputs: [Value; 2],
) -> (Truth, Vec<(Truth, Int)>) {
    let (limits, mut all) = (Settings::default().limits(), Vec::new());
    let mut machine = Machine::new(program, limits);
    let arguments = [Int::from(case).into()].into_iter().chain(inputs).collect();
    if let Some(value) = machine.attempt(|machine| machine.call_function(twin, arguments)) {
        leaves(&value, &Truth::TRUE, &mut all);
    }
    for (obstacle, inputs) in &machine.endings.blocked {
        assert!(
            matches!(limits.find(inputs), Ok(None)),
            "case {case}: {obstacle}"
        );
    }
    (machine.endings.panics, all)
}

fn by_z3((panics, leaves): &(Truth, Vec<(Truth, Int)>), given: &Truth) -> Option<Vec<u128>> {
    let model = std::cell::LazyCell::new(|| {
        let mut solver = Solver::new();
        solver.assert(given.formula()).unwrap();
        solver.solve().unwrap().unwrap()
    });
    let holds = |truth: &Truth| {
        truth
            .known()
            .unwrap_or_else(|| model.get::<bool>(&truth.formula()).unwrap())
    };
    let number = |int: &Int| {
        let evaluated = || {
            int.ty
                .of_term(model.get::<DynTerm>(&int.term()).unwrap())
                .known()
        };
        int.known().or_else(evaluated).unwrap()
    };
    (!holds(panics)).then(|| {
        leaves
            .iter()
            .filter(|leaf| holds(&leaf.0))
            .map(|leaf| number(&leaf.1))
            .collect()
    })
}

fn bits(value: &Value) -> Int {
    value
        .float()
        .map(|float| float.bits())
        .or_else(|_| value.int().cloned())
        .ok()
        .unwrap()
}

/// Every pair of bytes if the budget allows, and otherwise every value of each with some of the other.
fn byte_pairs(size: usize, uses_both: bool) -> Vec<[u128; 2]> {
    let partners = match std::env::var_os(EXHAUSTIVE) {
        _ if !uses_both => 1,
        Some(_) => 256,
        None => (BUDGET / 256 / (size + 30)).clamp(1, 256),
    };
    (0..partners as u128)
        .flat_map(|round| (0..256).map(move |a| [a, (a * 37 + round * 101) % 256]))
        .collect()
}

pub(super) fn compare<T, R>(twin: fn() -> Function, function: fn(usize, T, T) -> R, cases: &[&str])
where
    T: Reflect<Reader> + Debug + Copy + RefUnwindSafe,
    R: Reflect<Reader>,
{
    let (shape, program) = (T::shape(), &mut Program::default());
    let samples = sample::inputs(&[shape.clone(), shape.clone()], SAMPLES).collect::<Vec<_>>();
    let samples: Vec<[u128; 2]> = (samples.iter())
        .map(|pair| {
            [0, 1].map(|side| bits(&data::known(&shape, &pair[side]).ok().unwrap()).bound())
        })
        .collect();
    for (case, text) in cases.iter().enumerate() {
        let check = |way: &str, pair: [u128; 2], found: Option<Vec<u128>>| {
            let [a, b] = pair.map(|bits| *T::from_data(&Data::Bits(bits)));
            let (inputs, mut expected) = (&(a, b), Vec::new());
            let result = real::catch(|| function(case, inputs.0, inputs.1)).ok();
            let expected = result
                .map(|result| flatten(&result.to_data(), &mut expected))
                .map(|()| expected);
            assert_eq!(found, expected, "`{text}` on {inputs:?}, by {way}");
        };
        for &pair in &samples[..SAMPLES_FOR_INTERPRETER] {
            let inputs = pair.map(|bits| data::known(&shape, &Data::Bits(bits)).ok().unwrap());
            check(
                "the interpreter",
                pair,
                by_z3(&run(program, twin, case, inputs), &Truth::TRUE),
            );
        }

        let variables = [(); 2].map(|()| match data::int_type(&shape) {
            Some(ty) => ty.fresh().into(),
            None => data::arbitrary(&shape).ok().unwrap(),
        });
        let (formula, variables) = (
            run(program, twin, case, variables.clone()),
            variables.each_ref().map(bits),
        );
        let mut evaluator = Evaluator::default();
        let slots = (|| {
            let leaves = formula.1.iter().map(|(exists, int)| {
                Some([evaluator.add(&exists.term())?, evaluator.add(&int.term())?])
            });
            Some((
                leaves.collect::<Option<Vec<_>>>()?,
                evaluator.add(&formula.0.term())?,
            ))
        })();
        for &pair in &samples[..if slots.is_some() {
            SAMPLES_FOR_Z3
        } else {
            SAMPLES_FOR_Z3_ALONE
        }] {
            let [a, b] =
                [0, 1].map(|side| variables[side].equals(&variables[side].like(pair[side])));
            check("Z3", pair, by_z3(&formula, &a.and(&b)));
        }
        let Some((leaves, panics)) = slots else {
            continue;
        };
        let used = evaluator.values.len();
        let [a, b] = variables.map(|variable| evaluator.add(&variable.term()).unwrap());
        let is_byte = matches!(shape, Shape::Integer { width: 8, .. });
        let bytes = is_byte.then(|| byte_pairs(evaluator.size(), b < used));
        for &pair in samples.iter().chain(bytes.iter().flatten()) {
            (evaluator.values[a], evaluator.values[b]) = pair.into();
            evaluator.run();
            let values = &evaluator.values;
            let present = leaves
                .iter()
                .filter(|[exists, _]| values[*exists] == 1)
                .map(|[_, leaf]| values[*leaf]);
            check(
                "the evaluator",
                pair,
                (values[panics] == 0).then(|| present.collect()),
            );
        }
    }
}

//! Making a counterexample small: first with the solver, then one number at a time.

use z3_dsl::__private::reflect::{Data, Shape};

use crate::data::{self, part_shapes};
use crate::scalar::{Float, Int, IntType, Truth};
use crate::solving::Limits;
use crate::value::Value;

/// The widths to which the solver tries to keep all integers.
const SMALL_WIDTHS: [u32; 4] = [3, 7, 12, 20];

/// An input that meets the condition, with small integers if the solver soon finds such a one.
pub(super) fn find_small(
    limits: Limits,
    inputs: &[Value],
    condition: &Truth,
) -> z3_dsl::Result<Option<Vec<Data>>> {
    let Some(any) = limits.find(condition)? else {
        return Ok(None);
    };
    let mut integers = Vec::new();
    for input in inputs {
        collect_integers(input, &mut integers);
    }
    let small = SMALL_WIDTHS.into_iter().find_map(|width| {
        let wide = integers.iter().filter(|number| number.ty.width > width);
        let is_large =
            Truth::any(wide.map(|number| number.magnitude().is_between(1 << width, u128::MAX)));
        let is_worth_asking = !is_large.is_false();
        is_worth_asking.then(|| {
            limits
                .with_work_limit()
                .find(&condition.and(&is_large.not()))
                .ok()
        })??
    });
    let model = small.unwrap_or(any);
    inputs
        .iter()
        .map(|input| data::in_model(input, &model))
        .collect::<Result<_, _>>()
        .map(Some)
}

fn collect_integers(value: &Value, integers: &mut Vec<Int>) {
    let parts: Vec<&Value> = match value {
        Value::Int(number) => return integers.push(number.clone()),
        Value::Shared(referent) => vec![referent],
        Value::Tuple(parts) => parts.iter().collect(),
        Value::List(list) => list.items.iter().collect(),
        Value::Datum(datum) => datum
            .variants
            .iter()
            .flat_map(|variant| &variant.fields)
            .collect(),
        _ => return,
    };
    for part in parts {
        collect_integers(part, integers);
    }
}

fn scalars<'a>(shape: &'a Shape, data: &'a mut Data, found: &mut Vec<(&'a Shape, &'a mut u128)>) {
    match (shape, data) {
        (Shape::Shared(referent) | Shape::Mutable(referent), data) => {
            scalars(referent, data, found);
        }
        (_, Data::Bits(bits)) => found.push((shape, bits)),
        (_, Data::Parts(variant, parts)) => {
            for (shape, part) in part_shapes(shape, *variant).zip(parts) {
                scalars(shape, part, found);
            }
        }
    }
}

/// Scalars that are simpler than this one, the simplest first.
fn simpler(shape: &Shape, bits: u128) -> Vec<u128> {
    let simplest: Vec<u128> = match *shape {
        Shape::Integer { width, is_signed } => {
            let number = IntType::new(width, is_signed).of(bits);
            let (magnitude, is_negative) =
                (number.magnitude().bound(), !number.is_negative().is_false());
            let closer = (0..width)
                .map(|halvings| magnitude >> halvings)
                .take_while(|&step| step > 0);
            let closer = closer.map(|step| number.like(magnitude - step));
            return closer
                .map(|closer| if is_negative { closer.neg() } else { closer }.bound())
                .collect();
        }
        Shape::Float { width } => [0.0, 1.0, -1.0, 2.0, 0.5, 0.1]
            .map(|simple| Float::of(width, simple).bits().bound())
            .into(),
        Shape::Char => vec!['a'.into()],
        _ => vec![0],
    };
    simplest
        .into_iter()
        .take_while(|&simple| simple != bits)
        .collect()
}

/// Replaces scalars by simpler ones for as long as the inputs still fail.
pub(super) fn shrink(
    shapes: &[Shape],
    inputs: Vec<Data>,
    mut fails: impl FnMut(&[Data]) -> bool,
) -> Vec<Data> {
    let (shape, mut best) = (Shape::Tuple(shapes.to_vec()), Data::Parts(0, inputs));
    let with_scalar = |data: &Data, position: usize, change: &mut dyn FnMut(&Shape, &mut u128)| {
        let (mut data, mut found) = (data.clone(), Vec::new());
        scalars(&shape, &mut data, &mut found);
        found
            .into_iter()
            .nth(position)
            .map(|(shape, bits)| change(shape, bits))?;
        Some(data)
    };
    let (mut position, mut candidates) = (0, Vec::new());
    while with_scalar(&best, position, &mut |shape, bits| {
        candidates = simpler(shape, *bits);
    })
    .is_some()
    {
        let changed = candidates
            .iter()
            .filter_map(|&simple| with_scalar(&best, position, &mut |_, bits| *bits = simple));
        match changed.into_iter().find(|data| fails(data.parts().1)) {
            Some(smaller) => best = smaller,
            None => position += 1,
        }
    }
    best.parts().1.to_vec()
}

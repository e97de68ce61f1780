//! Between plain Rust values and symbolic ones.

use z3_dsl::__private::reflect::{Data, Declaration, Shape};
use z3_dsl::Model;

use crate::machine::{Flow, Machine, unsupported};
use crate::scalar::{Float, Int, IntType, Truth};
use crate::value::{Datum, Value, Variant};

/// The type of an integer or a `char`.
pub(crate) fn int_type(shape: &Shape) -> Option<IntType> {
    match *shape {
        Shape::Integer { width, is_signed } => Some(IntType::new(width, is_signed)),
        Shape::Char => Some(IntType::CHAR),
        _ => None,
    }
}

/// The shapes of one variant's fields, among those of all variants.
pub(crate) fn fields_of<'a>(
    declaration: &Declaration,
    all: &'a [Shape],
    variant: usize,
) -> &'a [Shape] {
    let mut counts = declaration.variants.iter().map(|(_, fields)| fields.len());
    let first = counts.by_ref().take(variant).sum::<usize>();
    &all[first..][..counts.next().unwrap_or(0)]
}

/// The shapes of the parts of a value. The sequence goes on for ever for an array or a slice.
pub(crate) fn part_shapes(shape: &Shape, variant: usize) -> impl Iterator<Item = &Shape> {
    let (fields, item): (&[Shape], _) = match shape {
        Shape::Tuple(fields) => (fields, None),
        Shape::Datatype(declaration, all) => (fields_of(declaration, all, variant), None),
        Shape::Array(item, _) | Shape::Slice(item) => (&[], Some(&**item)),
        _ => (&[], None),
    };
    fields.iter().chain(item.into_iter().cycle())
}

/// Refuses a type whose values run code when they go out of scope.
pub(crate) fn check_no_drop(declaration: &Declaration) -> Flow<()> {
    if declaration.needs_drop {
        return Err(unsupported(format!("the `Drop` of `{}`", declaration.name)));
    }
    Ok(())
}

/// A plain value. Every reference in it is a shared one; see [`lent`].
pub(crate) fn known(shape: &Shape, data: &Data) -> Flow {
    let (variant, parts) = data.parts();
    let parts = || -> Flow<Vec<Value>> {
        let parts = parts.iter().zip(part_shapes(shape, variant));
        parts.map(|(part, shape)| known(shape, part)).collect()
    };
    Ok(match (shape, data) {
        (Shape::Shared(referent) | Shape::Mutable(referent), _) => known(referent, data)?.shared(),
        (Shape::Float { width }, Data::Bits(bits)) => {
            Float::Bits(IntType::unsigned(*width).of(*bits)).into()
        }
        (_, Data::Bits(bits)) => {
            int_type(shape).map_or(Truth::Known(*bits != 0).into(), |ty| ty.of(*bits).into())
        }
        (Shape::Tuple(_), _) => Value::Tuple(parts()?.into()),
        (Shape::Datatype(declaration, _), _) => {
            check_no_drop(declaration)?;
            Value::variant(declaration.clone(), variant, parts()?)
        }
        _ => Value::array(parts()?),
    })
}

/// Whether the type has any value.
pub(crate) fn is_inhabited(shape: &Shape) -> bool {
    match shape {
        Shape::Datatype(declaration, all) => (0..declaration.variants.len())
            .any(|index| fields_of(declaration, all, index).iter().all(is_inhabited)),
        Shape::Tuple(fields) => fields.iter().all(is_inhabited),
        Shape::Array(item, len) => *len == 0 || is_inhabited(item),
        Shape::Shared(referent) | Shape::Mutable(referent) => is_inhabited(referent),
        _ => true,
    }
}

/// A value that can be any of its type, and only those.
pub(crate) fn arbitrary(shape: &Shape) -> Flow {
    let parts = |variant, count| -> Flow<Vec<Value>> {
        let shapes = part_shapes(shape, variant).take(count);
        shapes.map(arbitrary).collect()
    };
    Ok(match shape {
        Shape::Bool => Truth::fresh().into(),
        Shape::Integer { width, is_signed } => IntType::new(*width, *is_signed).fresh().into(),
        Shape::Char => {
            let code = IntType::unsigned(21).fresh().cast(IntType::CHAR);
            Int::select(&code.is_char(), &code, &code.like(0))
                .bounded(char::MAX.into())
                .into()
        }
        Shape::Float { width } => Float::Bits(IntType::unsigned(*width).fresh()).into(),
        Shape::Tuple(fields) => Value::Tuple(parts(0, fields.len())?.into()),
        Shape::Array(_, len) => Value::array(parts(0, *len)?),
        Shape::Slice(_) => {
            return Err(unsupported(
                "an input that holds a slice, whose length has no bound",
            ));
        }
        Shape::Shared(referent) | Shape::Mutable(referent) => arbitrary(referent)?.shared(),
        Shape::Datatype(declaration, _) => {
            check_no_drop(declaration)?;
            let mut variants =
                vec![Variant::new(Truth::FALSE, Vec::new()); declaration.variants.len()];
            let (mut remaining, possible) = (Truth::TRUE, possible_variants(shape));
            for &index in &possible {
                let is_chosen = if possible.last() == Some(&index) {
                    Truth::TRUE
                } else {
                    Truth::fresh()
                };
                variants[index] =
                    Variant::new(remaining.and(&is_chosen), parts(index, usize::MAX)?);
                remaining = remaining.and(&is_chosen.not());
            }
            Datum {
                declaration: declaration.clone(),
                variants,
            }
            .into()
        }
    })
}

/// The positions of the variants that have values.
pub(crate) fn possible_variants(shape: &Shape) -> Vec<usize> {
    let Shape::Datatype(declaration, _) = shape else {
        return vec![0];
    };
    let all = 0..declaration.variants.len();
    all.filter(|&index| part_shapes(shape, index).all(is_inhabited))
        .collect()
}

/// What an input is in a model.
pub(crate) fn in_model(value: &Value, model: &Model) -> z3_dsl::Result<Data> {
    let holds = |truth: &Truth| model.get::<bool>(&truth.formula());
    let bits = |int: &Int| {
        let known = int.ty.of_term(model.get(&int.term())?).known();
        Ok(Data::Bits(
            known.expect("a model gives each number a value"),
        ))
    };
    let parts = |variant, parts: &[Value]| {
        let parts = parts.iter().map(|part| in_model(part, model));
        Ok(Data::Parts(variant, parts.collect::<z3_dsl::Result<_>>()?))
    };
    match value {
        Value::Bool(truth) => Ok(Data::Bits(holds(truth)?.into())),
        Value::Int(int) => bits(int),
        Value::Float(float) => bits(&float.bits()),
        Value::Tuple(fields) => parts(0, fields),
        Value::List(list) => parts(0, &list.items),
        Value::Shared(referent) => in_model(referent, model),
        Value::Datum(datum) => {
            for (index, variant) in datum.variants.iter().enumerate() {
                if holds(&variant.is_active)? {
                    return parts(index, &variant.fields);
                }
            }
            unreachable!("one variant is active")
        }
        _ => unreachable!("an input is plain data"),
    }
}

/// An input that was made with shared references throughout, with the mutable ones that its type has.
pub(crate) fn lent(input: &Value, shape: &Shape, machine: &mut Machine<'_>) -> Value {
    let mut parts = |variant, parts: &[Value]| -> Vec<Value> {
        parts
            .iter()
            .zip(part_shapes(shape, variant))
            .map(|(part, shape)| lent(part, shape, machine))
            .collect()
    };
    match (input, shape) {
        (Value::Shared(referent), Shape::Mutable(shape)) => {
            let referent = lent(referent, shape, machine);
            machine.allocate(referent).into()
        }
        (Value::Tuple(fields), _) => Value::Tuple(parts(0, fields).into()),
        (Value::List(list), _) => Value::array(parts(0, &list.items)),
        (Value::Datum(datum), _) => {
            let mut datum = Datum::clone(datum);
            for (index, variant) in datum.variants.iter_mut().enumerate() {
                variant.fields = parts(index, &variant.fields);
            }
            datum.into()
        }
        _ => input.clone(),
    }
}

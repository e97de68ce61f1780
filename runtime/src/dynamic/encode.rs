//! Making a term from a [`Value`].

use num_bigint::BigInt;

use crate::dynamic::sort::DynSort;
use crate::dynamic::term::DynTerm;
use crate::dynamic::value::Value;
use crate::error::{Error, Result};
use crate::ffi::structure::SortShape;
use crate::ffi::{Node, SortNode, arithmetic, array, boolean, sequence};
use crate::typed::term::Term;
use crate::typed::theory::sorts::Str;
use crate::untyped::operators::sequence::balanced;

impl DynTerm {
    /// The term that spells out a value.
    ///
    /// # Errors
    ///
    /// If the value is not one of this sort. No term spells an irrational number, an element of an
    /// uninterpreted sort or a [`Value::Formula`]: get those from the model as a `DynTerm`.
    pub fn from_value(value: &Value, sort: &DynSort) -> Result<Self> {
        encode(value, &sort.0, 0).map(Self::from_node)
    }
}

fn encode(value: &Value, sort: &SortNode, depth: usize) -> Result<Node> {
    if depth == Value::MAX_DEPTH {
        let message = format!("a `Value` is nested at most {depth} deep");
        return Err(Error::Unsupported(message));
    }
    let part = |value: &Value, sort: &SortNode| encode(value, sort, depth + 1);
    match (value, sort.shape()?) {
        (Value::Seq(items), SortShape::Seq(_)) if items.is_empty() => sequence::empty(sort),
        (Value::Seq(items), SortShape::Seq(item_sort)) => {
            let mut units = Vec::new();
            for item in items {
                units.push(sequence::unit(&part(item, &item_sort)?)?);
            }
            balanced(&units, |unit| unit, |units| sequence::concat(units))
        }
        (
            Value::Set {
                listed,
                is_complement,
            },
            SortShape::Array(key_sort, item_sort),
        ) => {
            let mut set =
                array::constant(&key_sort, &part(&Value::Bool(*is_complement), &item_sort)?)?;
            for key in listed {
                set = array::store(&set, &part(key, &key_sort)?, &truth(!is_complement)?)?;
            }
            Ok(set)
        }
        (Value::Array { entries, default }, SortShape::Array(key_sort, item_sort)) => {
            let mut all = array::constant(&key_sort, &part(default, &item_sort)?)?;
            for (key, item) in entries.iter().rev() {
                all = array::store(&all, &part(key, &key_sort)?, &part(item, &item_sort)?)?;
            }
            Ok(all)
        }
        (
            Value::Datatype {
                constructor,
                fields,
            },
            SortShape::Datatype,
        ) => {
            for variant in sort.variants()? {
                let names = variant.fields.iter().map(|field| field.name()?.text());
                if variant.make.name()?.text()? == *constructor
                    && names.eq(fields.iter().map(|(name, _)| Ok(name.clone())))
                {
                    let mut arguments = Vec::new();
                    for ((_, field), sort) in fields.iter().zip(variant.make.domain()?) {
                        arguments.push(part(field, &sort)?);
                    }
                    return variant.make.apply(&arguments);
                }
            }
            Err(misfit(value, sort))
        }
        (_, shape) => literal(value, sort, &shape).unwrap_or_else(|| Err(misfit(value, sort))),
    }
}

fn literal(value: &Value, sort: &SortNode, shape: &SortShape) -> Option<Result<Node>> {
    Some(match (value, shape) {
        (Value::Bool(value), SortShape::Bool) => truth(*value),
        (Value::Int(number), SortShape::Int) => arithmetic::big_numeral(number, sort),
        (Value::Real(number), SortShape::Real) => arithmetic::big_numeral(&number.reduced(), sort),
        (Value::BitVec { value, width }, SortShape::BitVec(bits)) if width == bits => {
            let count = BigInt::from(1) << width;
            if *value < -(&count >> 1_u8) || *value >= count {
                return None;
            }
            arithmetic::big_numeral(value, sort)
        }
        (Value::Float { .. }, &SortShape::Float(exponent, significand)) => {
            let float = value.float_numeral()?;
            (float.format == (exponent, significand)).then(|| float.node())?
        }
        (Value::RoundingMode(mode), SortShape::RoundingMode) => Ok(mode.node()),
        (Value::Str(text), SortShape::Str) => {
            Term::<Str>::try_from(text.as_str()).map(Term::into_node)
        }
        _ => return None,
    })
}

fn truth(value: bool) -> Result<Node> {
    if value {
        boolean::truth()
    } else {
        boolean::falsehood()
    }
}

fn misfit(value: &Value, sort: &SortNode) -> Error {
    Error::OutOfRange {
        value: value.to_string(),
        target: DynSort(sort.clone()).to_string(),
    }
}

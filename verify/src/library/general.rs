//! `Clone`, `Default`, the functions of `mem`, and the methods of `bool`.

use z3_dsl::__private::reflect::{Data, Shape};

use super::Invocation;
use crate::data::{self, part_shapes};
use crate::machine::{Flow, Machine, Place, unsupported};
use crate::probe::FreeFunction;
use crate::scalar::Int;
use crate::value::{Datum, Value};

methods!(General for [T: Clone] T: "clone");
methods!(General for [T: Default] T: "default");
methods!(General for [] bool: "then", "then_some");
methods!(General for [] FreeFunction: "swap", "replace", "take", "drop", "black_box", "identity", "from_fn");

pub(super) fn call(machine: &mut Machine<'_>, call: &Invocation<'_>) -> Flow {
    let arguments = &call.arguments;
    let replace = |machine: &mut Machine<'_>, reference: &Value, new: &Value| {
        let old = machine.dereference(reference);
        machine.write(&reference.referent().ok_or_else(|| call.unknown())?, new);
        Ok(old)
    };
    match call.name {
        "replace" => replace(machine, &arguments[0], &arguments[1]),
        "swap" => {
            let first = replace(machine, &arguments[0], &machine.dereference(&arguments[1]))?;
            replace(machine, &arguments[1], &first).map(|_| Value::unit())
        }
        "take" => machine
            .default(call.result()?)
            .and_then(|default| replace(machine, &arguments[0], &default)),
        "default" => machine.default(call.result()?),
        "clone" => machine.clone_value(&machine.dereference(&arguments[0])),
        "then_some" => Ok(arguments[1]
            .clone()
            .some_if(machine.plain(&arguments[0]).truth()?)),
        "then" => {
            let some = |machine: &mut Machine<'_>| {
                machine.call_closure(&arguments[1], []).map(Value::some)
            };
            machine.branch(machine.plain(&arguments[0]).truth()?, some, |_| {
                Ok(Value::none())
            })
        }
        "from_fn" => {
            let Shape::Array(_, len) = call.result()? else {
                return Err(call.unknown());
            };
            let items = (0..*len)
                .map(|index| machine.call_closure(&arguments[0], [Int::from(index).into()]));
            items.collect::<Flow<_>>().map(Value::array)
        }
        "drop" => Ok(Value::unit()),
        _ => Ok(arguments[0].clone()),
    }
}

impl Machine<'_> {
    pub(super) fn default(&mut self, shape: &Shape) -> Flow {
        let mut parts = |variant, count| -> Flow<Vec<Value>> {
            part_shapes(shape, variant)
                .take(count)
                .map(|part| self.default(part))
                .collect()
        };
        match shape {
            Shape::Tuple(fields) => Ok(Value::Tuple(parts(0, fields.len())?.into())),
            Shape::Array(_, len) => parts(0, *len).map(Value::array),
            Shape::Slice(_) => Ok(Value::array(Vec::new())),
            Shape::Shared(referent) | Shape::Mutable(referent) => {
                let referent = Place::Constant(self.default(referent)?);
                Ok(self.borrow(referent, matches!(shape, Shape::Mutable(_))))
            }
            Shape::Datatype(ty, _) => {
                if let Some(written) = self.call_hook(ty, "Default", &[])? {
                    return Ok(written);
                }
                data::check_no_drop(ty)?;
                let fields = part_shapes(shape, ty.default_variant).map(|part| self.default(part));
                Ok(Value::variant(
                    ty.clone(),
                    ty.default_variant,
                    fields.collect::<Flow<_>>()?,
                ))
            }
            _ => data::known(shape, &Data::Bits(0)),
        }
    }

    pub(super) fn clone_value(&mut self, value: &Value) -> Flow {
        match value {
            Value::Tuple(parts) => Ok(Value::Tuple(self.clone_all(parts)?.into())),
            Value::List(list) => {
                let items =
                    (0..list.capacity()).map(|index| self.clone_value(&list.get(&index.into())));
                let items = items.collect::<Flow<_>>()?;
                Ok(crate::value::List {
                    items,
                    start: 0.into(),
                    len: list.len.clone(),
                }
                .into())
            }
            Value::Iterator(kind, parts) => {
                Ok(Value::Iterator(*kind, self.clone_all(parts)?.into()))
            }
            Value::Closure(closure) if closure.has_state() => {
                Err(unsupported("a clone of a `move` closure"))
            }
            Value::Datum(datum) => {
                if let Some(written) =
                    self.call_hook(&datum.declaration, "Clone", &[value.clone().shared()])?
                {
                    return Ok(written);
                }
                let mut copy = Datum::clone(datum);
                for variant in &mut copy.variants {
                    let fields = self.observe(&variant.is_active, |machine| {
                        machine.clone_all(&variant.fields)
                    });
                    variant.fields = fields.unwrap_or_default();
                }
                Ok(copy.into())
            }
            _ => Ok(value.clone()),
        }
    }

    fn clone_all(&mut self, values: &[Value]) -> Flow<Vec<Value>> {
        values.iter().map(|value| self.clone_value(value)).collect()
    }
}

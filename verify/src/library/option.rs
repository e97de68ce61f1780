//! The methods of `Option` and `Result`.

use super::Invocation;
use crate::machine::{Flow, Machine};
use crate::scalar::Truth;
use crate::value::Value;

pub trait Outcome {}

impl<T> Outcome for Option<T> {}
impl<T, E> Outcome for Result<T, E> {}

methods!(Option for [T: Outcome] T:
    "unwrap", "expect", "unwrap_or", "unwrap_or_else", "unwrap_or_default", "map", "map_or", "map_or_else",
    "and", "and_then", "or", "or_else", "as_ref", "as_mut", "copied", "cloned", "flatten", "transpose",
);
methods!(Option for [T] Option<T>:
    "is_some", "is_none", "is_some_and", "is_none_or", "ok_or", "ok_or_else", "filter", "xor", "zip",
    "take", "replace", "insert", "get_or_insert", "get_or_insert_with",
);
methods!(Option for [T, E] Result<T, E>:
    "is_ok", "is_err", "is_ok_and", "is_err_and", "ok", "err", "map_err", "unwrap_err", "expect_err",
);

pub(super) fn call(machine: &mut Machine<'_>, call: &Invocation<'_>) -> Flow {
    let (place, this) = machine.follow(call.receiver.clone());
    let datum = this.datum()?;
    let ((succeeds, value), is_option) = (datum.success(), datum.is("Option"));
    let [good, bad] = datum.outcomes();
    let (error, argument) = (
        datum.variants[bad].field(0),
        &call.arguments[call.arguments.len() - 1],
    );
    let rebuilt = |value: Value, error| {
        if is_option {
            value.some_if(&succeeds)
        } else {
            value.ok_if(&succeeds, error)
        }
    };
    match call.name {
        "is_some" | "is_ok" => Ok(succeeds.into()),
        "is_none" | "is_err" => Ok(succeeds.not().into()),
        "unwrap" | "expect" => machine.require(&succeeds).map(|()| value),
        "unwrap_err" | "expect_err" => machine.panic_if(&succeeds).map(|()| error),
        "unwrap_or" => Ok(Value::select(&succeeds, &value, argument)),
        "ok" => Ok(value.some_if(&succeeds)),
        "err" => Ok(error.some_if(&succeeds.not())),
        "ok_or" => Ok(value.ok_if(&succeeds, argument.clone())),
        "copied" => Ok(rebuilt(machine.dereference(&value), error)),
        "as_ref" => Ok(rebuilt(value.shared(), error.shared())),
        "as_mut" => {
            let place = machine.writable(place);
            Ok(rebuilt(
                place.field(good, 0).into(),
                place.field(bad, 0).into(),
            ))
        }
        "xor" | "zip" => {
            let (is_some, other) = argument.datum()?.success();
            Ok(match call.name {
                "xor" => Value::select(&succeeds, &value, &other).some_if(&succeeds.xor(&is_some)),
                _ => Value::tuple([value, other]).some_if(&succeeds.and(&is_some)),
            })
        }
        "take" | "replace" => {
            machine.write(
                &place,
                &argument
                    .clone()
                    .some_if(&Truth::Known(call.name == "replace")),
            );
            Ok(this)
        }
        "insert" | "get_or_insert" | "get_or_insert_with" => {
            let keeps = succeeds.and(&Truth::Known(call.name != "insert"));
            let new = machine.branch(
                &keeps,
                |_| Ok(value),
                |machine| match call.name {
                    "get_or_insert_with" => machine.call_closure(argument, []),
                    _ => Ok(argument.clone()),
                },
            )?;
            let place = machine.writable(place);
            machine.write(&place, &new.some());
            Ok(place.field(good, 0).into())
        }
        _ => machine.branch(
            &succeeds,
            |machine| on_success(machine, call, value, is_option),
            |machine| on_failure(machine, call, (!is_option).then_some(error)),
        ),
    }
}

fn ok(value: Value) -> Value {
    value.ok_if(&Truth::TRUE, Value::Undefined)
}

fn err(error: Value) -> Value {
    Value::Undefined.ok_if(&Truth::FALSE, error)
}

/// What a method does with `Some` or `Ok`.
fn on_success(
    machine: &mut Machine<'_>,
    call: &Invocation<'_>,
    value: Value,
    is_option: bool,
) -> Flow {
    let (wrap, closure) = (
        if is_option { Value::some } else { ok },
        &call.arguments[call.arguments.len() - 1],
    );
    match call.name {
        "unwrap_or_else" | "unwrap_or_default" | "flatten" => Ok(value),
        "or" | "or_else" | "map_err" => Ok(wrap(value)),
        "and" => Ok(call.arguments[1].clone()),
        "ok_or_else" => Ok(ok(value)),
        "is_err_and" => Ok(Truth::FALSE.into()),
        "cloned" => machine.clone_value(&machine.dereference(&value)).map(wrap),
        "map" => machine.call_closure(closure, [value]).map(wrap),
        "filter" => Ok(value
            .clone()
            .some_if(machine.call_closure(closure, [value.shared()])?.truth()?)),
        "transpose" => {
            let inner = value.datum()?;
            let (succeeds, value) = inner.success();
            Ok(if is_option {
                value.some().ok_if(&succeeds, inner.variants[1].field(0))
            } else {
                ok(value).some_if(&succeeds)
            })
        }
        _ => machine.call_closure(closure, [value]),
    }
}

/// What it does with `None`, or with the error in `Err`.
fn on_failure(machine: &mut Machine<'_>, call: &Invocation<'_>, error: Option<Value>) -> Flow {
    match call.name {
        "unwrap_or_default" => machine.default(call.result()?),
        "unwrap_or_else" | "or_else" | "map_or_else" | "is_err_and" => {
            machine.call_closure(&call.arguments[1], error)
        }
        "ok_or_else" | "map_err" => machine.call_closure(&call.arguments[1], error).map(err),
        "map_or" | "or" => Ok(call.arguments[1].clone()),
        "is_some_and" | "is_ok_and" | "is_none_or" => {
            Ok(Truth::Known(call.name == "is_none_or").into())
        }
        "transpose" => Ok(error.map_or_else(|| ok(Value::none()), |error| err(error).some())),
        _ => Ok(error.map_or_else(Value::none, err)),
    }
}

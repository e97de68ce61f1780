//! Iterators. Each is a value with an adapter and parts, so states that hold one merge as others do.

mod consume;
mod step;

use super::Invocation;
use crate::machine::{Flow, Machine, Place, unsupported};
use crate::scalar::{Int, Truth};
use crate::value::Value;

methods!(Iterator for [T: Iterator] T:
    "rev", "step_by", "enumerate", "zip", "chain", "map", "filter", "filter_map", "flat_map", "flatten",
    "copied", "cloned", "take", "skip", "take_while", "skip_while", "by_ref", "len", "next", "next_back", "nth",
    "all", "any", "find", "find_map", "position", "rposition", "count", "last", "sum", "product", "fold",
    "try_fold", "reduce", "for_each", "min", "max", "min_by", "max_by", "min_by_key", "max_by_key",
);
methods!(Iterator for [T: IntoIterator] T: "into_iter");
methods!(Iterator for [T] [T]: "into_iter");
methods!(Iterator for [T] Option<T>: "iter");

/// A kind of iterator. The comments list its parts.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Adapter {
    /// A range that nothing else can see: the next number, the end, and whether it is exhausted.
    Counter {
        is_inclusive: bool,
    },
    /// The next number.
    Endless,
    /// A list or a reference to one, the next index, and the index after the last.
    Items,
    /// The same, and the size of each piece.
    Windows,
    Chunks,
    /// From here on, the first part is the inner iterator.
    Rev,
    Copied,
    Cloned,
    /// With the second iterator.
    Zip,
    /// With the second iterator, and whether the first has ended.
    Chain,
    /// With a count.
    Enumerate,
    Take,
    Skip,
    /// With the step, and whether an item has been taken.
    StepBy,
    /// With a closure.
    Map,
    Filter,
    FilterMap,
    /// With a closure, and whether that has returned `false`.
    TakeWhile,
    SkipWhile,
    /// With the iterator that is being drained, and whether there is one.
    Flatten,
}

pub(super) fn items(source: Value, len: Int) -> Value {
    Value::Iterator(
        Adapter::Items,
        [source, Int::from(0).into(), len.into()].into(),
    )
}

impl Machine<'_> {
    /// As `into_iter`.
    fn iterate(&mut self, value: &Value) -> Value {
        let (place, plain) = self.follow(Place::Constant(value.clone()));
        let is_mutable = matches!(value, Value::Mutable(_));
        match &plain {
            Value::List(list) if value.is_reference() => {
                items(self.borrow(place, is_mutable), list.len.clone())
            }
            Value::List(list) => items(plain.clone(), list.len.clone()),
            Value::Datum(datum) if datum.is("Option") || datum.is("Result") => {
                let (exists, mut item) = datum.success();
                if value.is_reference() {
                    item = self.borrow(place.field(datum.outcomes()[0], 0), is_mutable);
                }
                items(
                    Value::array(vec![item]),
                    crate::scalar::IntType::USIZE.of_truth(&exists),
                )
            }
            Value::Datum(_) if !value.is_reference() => self.counter(&plain).unwrap_or(plain),
            _ => value.clone(),
        }
    }

    fn counter(&self, range: &Value) -> Flow {
        let bounds = self.bounds(range)?;
        let start = bounds.start.ok_or_else(|| range.unexpected())?;
        Ok(match bounds.end {
            Some(end) => {
                let kind = Adapter::Counter {
                    is_inclusive: bounds.is_inclusive,
                };
                Value::Iterator(kind, [start, end, bounds.is_exhausted.into()].into())
            }
            None => Value::Iterator(Adapter::Endless, [start].into()),
        })
    }
}

pub(super) fn call(machine: &mut Machine<'_>, call: &Invocation<'_>) -> Flow {
    let (receiver, argument) = (
        &call.arguments[0],
        call.arguments[call.arguments.len() - 1].clone(),
    );
    match call.name {
        "iter" => return Ok(machine.iterate(&machine.plain(receiver).shared())),
        "by_ref" => return Ok(machine.borrow(machine.follow(call.receiver.clone()).0, true)),
        "len" => return machine.remaining(receiver).map(Value::from),
        _ => {}
    }
    let (inner, no) = (machine.iterate(receiver), Value::from(Truth::FALSE));
    let flatten = |inner| vec![inner, Value::Undefined, no.clone()];
    let (kind, parts) = match call.name {
        "into_iter" => return Ok(inner),
        "rev" => (Adapter::Rev, vec![inner]),
        "copied" => (Adapter::Copied, vec![inner]),
        "cloned" => (Adapter::Cloned, vec![inner]),
        "zip" => (Adapter::Zip, vec![inner, machine.iterate(&argument)]),
        "chain" => (Adapter::Chain, vec![inner, machine.iterate(&argument), no]),
        "enumerate" => (Adapter::Enumerate, vec![inner, Int::from(0).into()]),
        "take" => (Adapter::Take, vec![inner, argument]),
        "skip" => (Adapter::Skip, vec![inner, argument]),
        "step_by" => {
            machine.panic_if(&argument.int()?.is_zero())?;
            (Adapter::StepBy, vec![inner, argument, no])
        }
        "map" => (Adapter::Map, vec![inner, argument]),
        "filter" => (Adapter::Filter, vec![inner, argument]),
        "filter_map" => (Adapter::FilterMap, vec![inner, argument]),
        "take_while" => (Adapter::TakeWhile, vec![inner, argument, no]),
        "skip_while" => (Adapter::SkipWhile, vec![inner, argument, no]),
        "flatten" => (Adapter::Flatten, flatten(inner)),
        "flat_map" => (
            Adapter::Flatten,
            flatten(Value::Iterator(Adapter::Map, [inner, argument].into())),
        ),
        _ => return consume::call(machine, call, inner),
    };
    Ok(Value::Iterator(kind, parts.into()))
}

fn not_reversible() -> crate::machine::Halt {
    unsupported("the length or the far end of an iterator that symbolic code can only run forwards")
}

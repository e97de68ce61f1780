//! Ranges as intervals. As iterators they are in `iterator`.

use std::ops::{Range, RangeFrom, RangeInclusive, RangeTo, RangeToInclusive};

use super::Invocation;
use crate::machine::{Flow, Machine};
use crate::scalar::Truth;
use crate::value::Value;

methods!(Range for [T] Range<T>: "contains", "is_empty");
methods!(Range for [T] RangeInclusive<T>: "contains", "is_empty", "start", "end");
methods!(Range for [T] RangeFrom<T>: "contains");
methods!(Range for [T] RangeTo<T>: "contains");
methods!(Range for [T] RangeToInclusive<T>: "contains");

pub(crate) struct Bounds {
    pub(crate) start: Option<Value>,
    pub(crate) end: Option<Value>,
    pub(crate) is_inclusive: bool,
    /// An inclusive range has given its last item.
    pub(crate) is_exhausted: Truth,
}

impl Machine<'_> {
    pub(crate) fn bounds(&self, range: &Value) -> Flow<Bounds> {
        let range = self.plain(range);
        let datum = range.datum()?;
        if !datum.declaration.name.starts_with("Range") || datum.declaration.name.contains(':') {
            return Err(range.unexpected());
        }
        let field = |name| {
            let position = datum.declaration.variants[0]
                .1
                .iter()
                .position(|field| *field == name);
            position.map(|position| datum.variants[0].field(position))
        };
        Ok(Bounds {
            start: field("start"),
            end: field("end"),
            is_inclusive: datum.declaration.name.ends_with("Inclusive"),
            is_exhausted: field("exhausted")
                .map_or(Ok(Truth::FALSE), |flag| flag.truth().cloned())?,
        })
    }
}

pub(super) fn call(machine: &mut Machine<'_>, call: &Invocation<'_>) -> Flow {
    let Bounds {
        start,
        end,
        is_inclusive,
        is_exhausted,
    } = machine.bounds(&call.arguments[0])?;
    let mut is_ordered = |comparison, low: Option<&Value>, high: Option<&Value>| {
        low.zip(high).map_or(Ok(Truth::TRUE), |(low, high)| {
            machine.compare(comparison, low, high)
        })
    };
    let (item, before_end) = (
        call.arguments.get(1),
        if is_inclusive { "le" } else { "lt" },
    );
    match call.name {
        "start" => start.map(Value::shared).ok_or_else(|| call.unknown()),
        "end" => end.map(Value::shared).ok_or_else(|| call.unknown()),
        "is_empty" => Ok(is_exhausted
            .or(&is_ordered(before_end, start.as_ref(), end.as_ref())?.not())
            .into()),
        _ => {
            let is_within = is_ordered("le", start.as_ref(), item)?.and(&is_ordered(
                before_end,
                item,
                end.as_ref(),
            )?);
            Ok(is_within.and(&is_exhausted.not()).into())
        }
    }
}

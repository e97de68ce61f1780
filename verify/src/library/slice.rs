//! The methods of arrays and slices, and those of `str` that see it as bytes.

use super::Invocation;
use super::character::lowercase;
use super::iterator::{self, Adapter};
use crate::machine::{Flow, Machine, Place};
use crate::probe::Indexable;
use crate::scalar::{Int, Truth};
use crate::value::{List, Value};

methods!(Slice for [T: Indexable + ?Sized] T:
    "len", "is_empty", "as_slice", "as_mut_slice", "get", "get_mut", "first", "first_mut", "last", "last_mut",
    "split_at", "split_at_mut", "split_at_checked", "split_first", "split_first_mut", "split_last", "split_last_mut",
    "iter", "iter_mut", "windows", "chunks", "chunks_mut", "chunks_exact", "chunks_exact_mut",
    "contains", "starts_with", "ends_with", "strip_prefix", "strip_suffix", "is_sorted", "swap", "reverse", "fill", "copy_from_slice",
    "copy_within", "rotate_left", "rotate_right", "sort", "sort_unstable",
);
methods!(Slice for [T, const N: usize] [T; N]: "map");
methods!(Slice for [] [u8]: "is_ascii", "eq_ignore_ascii_case");
methods!(Slice for [const N: usize] [u8; N]: "is_ascii", "eq_ignore_ascii_case");
methods!(Slice for [T] std::slice::ChunksExact<'_, T>: "remainder");
methods!(Slice for [] str: "is_ascii", "eq_ignore_ascii_case", "len", "is_empty", "as_bytes", "bytes");

/// Each index that the list may have, and whether it has it.
fn indices(list: &List) -> impl Iterator<Item = (Int, Truth)> {
    (0..list.capacity())
        .map(Int::from)
        .map(|index| (index.clone(), index.less(&list.len)))
}

pub(super) fn call(machine: &mut Machine<'_>, call: &Invocation<'_>) -> Flow {
    let (mut place, this) = machine.follow(call.receiver.clone());
    if let Value::Iterator(Adapter::Chunks, parts) = &this {
        let list = parts[0].list()?;
        let left_over = list.len.div_rem(parts[3].int()?).1;
        return Ok(Value::from(list.window(&list.len.sub(&left_over), &left_over)).shared());
    }
    let (list, is_mutable) = (this.list()?, call.name.contains("_mut"));
    if is_mutable {
        place = machine.writable(place);
    }
    let (zero, one, len) = (&Int::from(0), &Int::from(1), &list.len);
    let (has_items, last_index) = (
        len.is_zero().not(),
        len.sub(one).bounded(len.bound().saturating_sub(1)),
    );
    let borrow = |machine: &mut Machine<'_>, part| machine.borrow(part, is_mutable);
    Ok(match call.name.replace("_mut", "").as_str() {
        "len" => len.clone().into(),
        "is_empty" => has_items.not().into(),
        "as_slice" | "as_bytes" => borrow(machine, place),
        "get" => {
            let (part, exists) = machine.select_part(&place, &call.arguments[1])?;
            borrow(machine, part).some_if(&exists)
        }
        "first" => borrow(machine, place.element(zero)).some_if(&has_items),
        "last" => borrow(machine, place.element(&last_index)).some_if(&has_items),
        "split_first" => Value::tuple(
            [place.element(zero), place.window(one, &last_index)].map(|part| borrow(machine, part)),
        )
        .some_if(&has_items),
        "split_last" => Value::tuple(
            [place.element(&last_index), place.window(zero, &last_index)]
                .map(|part| borrow(machine, part)),
        )
        .some_if(&has_items),
        "split_at" | "split_at_checked" => {
            let middle = call.int(machine, 1)?;
            let (fits, middle) = (middle.at_most(len), middle.bounded(len.bound()));
            let halves = [
                place.window(zero, &middle),
                place.window(&middle, &len.sub(&middle)),
            ];
            let halves = Value::tuple(halves.map(|half| borrow(machine, half)));
            if call.name.ends_with("checked") {
                halves.some_if(&fits)
            } else {
                machine.require(&fits).map(|()| halves)?
            }
        }
        "iter" => iterator::items(borrow(machine, place), len.clone()),
        "bytes" => iterator::items(this.clone(), len.clone()),
        name @ ("windows" | "chunks" | "chunks_exact") => {
            let size = call.int(machine, 1)?;
            machine.panic_if(&size.is_zero())?;
            let (whole, remainder) = len.div_rem(&size);
            let (kind, count) = match name {
                "windows" => (
                    Adapter::Windows,
                    Int::select(&size.at_most(len), &len.sub(&size).add(one), zero),
                ),
                "chunks" => (
                    Adapter::Chunks,
                    whole.add(&len.ty.of_truth(&remainder.is_zero().not())),
                ),
                _ => (Adapter::Chunks, whole),
            };
            let count = count.bounded(len.bound());
            Value::Iterator(
                kind,
                [
                    borrow(machine, place),
                    zero.clone().into(),
                    count.into(),
                    size.into(),
                ]
                .into(),
            )
        }
        "map" => {
            let items = indices(list)
                .map(|(index, _)| machine.call_closure(&call.arguments[1], [list.get(&index)]));
            Value::array(items.collect::<Flow<_>>()?)
        }
        "strip_prefix" | "strip_suffix" => {
            let size = machine.plain(&call.arguments[1]).list()?.len.clone();
            let start = if call.name == "strip_prefix" {
                &size
            } else {
                zero
            };
            borrow(machine, place.window(start, &len.sub(&size)))
                .some_if(&search(machine, call, list)?)
        }
        "is_ascii" | "eq_ignore_ascii_case" => ascii(machine, call, list)?.into(),
        "contains" | "starts_with" | "ends_with" | "is_sorted" => {
            search(machine, call, list)?.into()
        }
        _ => rearrange(machine, call, &place, list).map(|()| Value::unit())?,
    })
}

fn ascii(machine: &Machine<'_>, call: &Invocation<'_>, list: &List) -> Flow<Truth> {
    let other = machine.plain(&call.arguments[call.arguments.len() - 1]);
    let other = other.list()?;
    let mut holds = list.len.equals(&other.len);
    for (index, exists) in indices(list).take(other.capacity()) {
        let (Value::Int(a), Value::Int(b)) = (list.get(&index), other.get(&index)) else {
            break;
        };
        let passes = if call.name == "is_ascii" {
            a.is_between(0, 0x7F)
        } else {
            lowercase(&a).equals(&lowercase(&b))
        };
        holds = holds.and(&exists.not().or(&passes));
    }
    Ok(holds)
}

fn search(machine: &mut Machine<'_>, call: &Invocation<'_>, list: &List) -> Flow<Truth> {
    if !matches!(call.name, "contains" | "is_sorted") {
        let affix = machine.plain(&call.arguments[1]);
        let size = &affix.list()?.len;
        let start = if matches!(call.name, "starts_with" | "strip_prefix") {
            0.into()
        } else {
            list.len.sub(size)
        };
        let part = list.window(&start, size).into();
        return machine.and_then(&size.at_most(&list.len), |machine| {
            machine.compare("eq", &part, &affix).map(Value::from)
        });
    }
    let (is_contains, mut is_found) = (call.name == "contains", Truth::FALSE);
    for (index, exists) in indices(list).skip((!is_contains).into()) {
        is_found = is_found.or(&machine.and_then(&exists.and(&is_found.not()), |machine| {
            let item = list.get(&index);
            Ok(match call.arguments.get(1) {
                Some(wanted) => machine.compare("eq", &item, wanted)?.into(),
                None => machine
                    .compare("le", &list.get(&index.sub(&1.into())), &item)?
                    .not()
                    .into(),
            })
        })?);
    }
    Ok(if is_contains {
        is_found
    } else {
        is_found.not()
    })
}

fn rearrange(
    machine: &mut Machine<'_>,
    call: &Invocation<'_>,
    place: &Place,
    list: &List,
) -> Flow<()> {
    let (len, one) = (&list.len, &Int::from(1));
    let overwrite = |machine: &mut Machine<'_>, item: &dyn Fn(&Int) -> Value| {
        for (index, exists) in indices(list) {
            machine.write_if(&exists, &place.element(&index), &item(&index));
        }
    };
    match call.name {
        "swap" => {
            let (a, b) = (call.int(machine, 1)?, call.int(machine, 2)?);
            machine.require(&a.less(len).and(&b.less(len)))?;
            machine.write(&place.element(&a), &list.get(&b));
            machine.write(&place.element(&b), &list.get(&a));
        }
        "reverse" => overwrite(machine, &|index| list.get(&len.sub(one).sub(index))),
        "fill" => {
            // The last_index item gets the value itself, and the others get clones.
            let (value, has_several) = (&call.arguments[1], one.less(len));
            let clone = machine
                .observe(&has_several, |machine| machine.clone_value(value))
                .unwrap_or(Value::Undefined);
            overwrite(machine, &|index| {
                Value::select(&index.add(one).less(len), &clone, value)
            });
        }
        "copy_from_slice" => {
            let source = machine.plain(&call.arguments[1]);
            let source = source.list()?;
            machine.require(&source.len.equals(len))?;
            overwrite(machine, &|index| source.get(index));
        }
        "copy_within" => {
            let ((start, end, exists), target) = (
                machine.slice_bounds(&call.arguments[1], len)?,
                call.int(machine, 2)?,
            );
            let size = end.sub(&start);
            machine.require(&exists.and(&target.at_most(&len.sub(&size))))?;
            machine.write(
                &place.window(&target, &size),
                &list.window(&start, &size).into(),
            );
        }
        "rotate_left" | "rotate_right" => {
            let distance = call.int(machine, 1)?;
            machine.require(&distance.at_most(len))?;
            let first = if call.name == "rotate_left" {
                distance
            } else {
                len.sub(&distance)
            }
            .bounded(len.bound());
            overwrite(machine, &|index| {
                let source = first.add(index);
                list.get(&Int::select(&source.less(len), &source, &source.sub(len)))
            });
        }
        _ => {
            let sorted = sort(machine, call, list)?;
            overwrite(machine, &|index| sorted.get(index));
        }
    }
    Ok(())
}

/// An insertion sort, which is stable.
fn sort(machine: &mut Machine<'_>, call: &Invocation<'_>, list: &List) -> Flow<List> {
    let mut items: Vec<_> = indices(list).map(|(index, _)| list.get(&index)).collect();
    // An unstable sort may put equal items in any order, which shows unless they are identical.
    if call.name == "sort_unstable" && !items.iter().all(is_identified_by_order) {
        return Err(call.unknown());
    }
    for (end, (_, exists)) in indices(list).enumerate() {
        for upper in (1..=end).rev() {
            let (a, b) = (items[upper - 1].clone(), items[upper].clone());
            let swaps = machine.and_then(&exists, |machine| {
                machine.compare("lt", &b, &a).map(Value::from)
            })?;
            (items[upper - 1], items[upper]) =
                (Value::select(&swaps, &b, &a), Value::select(&swaps, &a, &b));
        }
    }
    Ok(List {
        items: items.into(),
        start: 0.into(),
        len: list.len.clone(),
    })
}

fn is_identified_by_order(value: &Value) -> bool {
    match value {
        Value::Tuple(parts) => parts.iter().all(is_identified_by_order),
        Value::Datum(datum) => {
            let mut fields = datum.variants.iter().flat_map(|variant| &variant.fields);
            datum.declaration.derived.contains(&"PartialOrd") && fields.all(is_identified_by_order)
        }
        _ => matches!(value, Value::Int(_) | Value::Bool(_) | Value::Undefined),
    }
}

//! `for`, and the methods that run an iterator.

use z3_dsl::__private::reflect::{Data, Shape};

use super::Adapter;
use super::step::Step;
use crate::data::{self, int_type};
use crate::library::compare::of_ordering;
use crate::library::{Invocation, operate};
use crate::machine::{Flow, Machine, Place};
use crate::scalar::{Float, Int, Truth};
use crate::syntax::Site;
use crate::value::Value;

type Body<'a> = &'a mut dyn FnMut(&mut Machine<'_>, Value) -> Flow<()>;

/// The methods that take `&mut self`, and so leave the rest of the items to the caller.
const BORROWING: [&str; 10] = [
    "next",
    "next_back",
    "nth",
    "all",
    "any",
    "find",
    "find_map",
    "position",
    "rposition",
    "try_fold",
];

impl Machine<'_> {
    pub(crate) fn for_each(&mut self, items: &Value, site: Site, body: Body<'_>) -> Flow {
        let iterator = self.iterate(items);
        let mut unrolling = self.start_unrolling(site, None, self.known_length(&iterator));
        let iterator = self.allocate(iterator);
        self.labelled(|machine, done| {
            loop {
                machine.labelled(|machine, retry| {
                    let item = machine.step(
                        &iterator,
                        Step {
                            is_backwards: false,
                            done,
                            retry,
                            site,
                        },
                    )?;
                    body(machine, item).map(|()| Value::unit())
                })?;
                machine.enter_round(&mut unrolling)?;
            }
        })
    }

    /// Folds the items. The accumulator is in a cell, so that it is merged with the state.
    fn fold(
        &mut self,
        items: &Value,
        site: Site,
        initial: Value,
        mut combine: impl FnMut(&mut Machine<'_>, Value, Value) -> Flow,
    ) -> Flow {
        let total = self.allocate(initial);
        self.for_each(items, site, &mut |machine, item| {
            let combined = combine(machine, machine.read(&total), item)?;
            machine.write(&total, &combined);
            Ok(())
        })?;
        Ok(self.read(&total))
    }

    fn reduce(
        &mut self,
        items: &Value,
        site: Site,
        mut combine: impl FnMut(&mut Machine<'_>, Value, Value) -> Flow,
    ) -> Flow {
        self.fold(items, site, Value::none(), |machine, total, item| {
            let (has_one, total) = total.datum()?.success();
            machine
                .branch(
                    &has_one,
                    |machine| combine(machine, total, item.clone()),
                    |_| Ok(item.clone()),
                )
                .map(Value::some)
        })
    }
}

pub(super) fn call(machine: &mut Machine<'_>, call: &Invocation<'_>, items: Value) -> Flow {
    if BORROWING.contains(&call.name) {
        let place = machine.follow(call.receiver.clone()).0;
        let place = if place.is_constant() {
            machine.allocate(items)
        } else {
            place
        };
        return search(machine, call, place);
    }
    let (closure, site) = (&call.arguments[call.arguments.len() - 1], call.site);
    match call.name {
        "for_each" => machine.for_each(&items, site, &mut |machine, item| {
            machine.call_closure(closure, [item]).map(drop)
        }),
        "fold" => machine.fold(&items, site, call.arguments[1].clone(), |machine, a, b| {
            machine.call_closure(closure, [a, b])
        }),
        "reduce" => machine.reduce(&items, site, |machine, a, b| {
            machine.call_closure(closure, [a, b])
        }),
        "last" => machine.reduce(&items, site, |_, _, item| Ok(item)),
        "count" => machine.fold(&items, site, Int::from(0).into(), |_, count, _| {
            Ok(count.int()?.add(&1.into()).into())
        }),
        "sum" | "product" => {
            let (initial, operator) = (
                identity(call, call.result()?)?,
                if call.name == "sum" { "add" } else { "mul" },
            );
            machine.fold(
                &items,
                site,
                initial,
                |machine, total, item| match machine.plain(&item) {
                    Value::Datum(datum) if !datum.is("Wrapping") => Err(call.unknown()),
                    item => operate(machine, operator, &[total, item]),
                },
            )
        }
        name => {
            // Each key is computed once, and travels in a pair with its item.
            let has_key = name.ends_with("_by_key");
            let extreme = machine.fold(&items, site, Value::none(), |machine, best, item| {
                let key = if has_key {
                    machine.call_closure(closure, [item.clone().shared()])?
                } else {
                    item.clone()
                };
                let ((has_best, best), pair) =
                    (best.datum()?.success(), Value::tuple([key.clone(), item]));
                let keeps_best = machine.and_then(&has_best, |machine| {
                    let best_key = machine.read(&Place::Constant(best.clone()).field(0, 0));
                    let [_, _, is_greater] = if name.ends_with("_by") {
                        of_ordering(
                            &machine.call_closure(closure, [best_key.shared(), key.shared()])?,
                        )?
                    } else {
                        machine.order("Ord", &best_key, &key)?
                    };
                    Ok(if name.starts_with("max") {
                        is_greater
                    } else {
                        is_greater.not()
                    }
                    .into())
                })?;
                Ok(Value::select(&keeps_best, &best, &pair).some())
            })?;
            let (exists, pair) = extreme.datum()?.success();
            Ok(machine
                .read(&Place::Constant(pair).field(0, 1))
                .some_if(&exists))
        }
    }
}

/// The sum or the product of no numbers.
fn identity(call: &Invocation<'_>, shape: &Shape) -> Flow {
    let is_sum = call.name == "sum";
    match (shape, int_type(shape)) {
        (_, Some(ty)) => Ok(ty.of((!is_sum).into()).into()),
        (Shape::Float { width }, _) => {
            Ok(Float::of(*width, if is_sum { -0.0 } else { 1.0 }).into())
        }
        (Shape::Datatype(ty, _), _) if ty.name == "Wrapping" => {
            data::known(shape, &Data::Parts(0, vec![Data::Bits((!is_sum).into())]))
        }
        _ => Err(call.unknown()),
    }
}

/// The methods that may stop before the end.
fn search(machine: &mut Machine<'_>, call: &Invocation<'_>, iterator: Place) -> Flow {
    let (name, site, argument) = (
        call.name,
        call.site,
        &call.arguments[call.arguments.len() - 1],
    );
    machine.labelled(|machine, found| {
        if name.starts_with('n') {
            return machine
                .labelled(|machine, done| {
                    let step = Step {
                        is_backwards: name == "next_back",
                        done,
                        retry: done,
                        site,
                    };
                    if name == "nth" {
                        machine.advance(&iterator, argument.int()?, step)?;
                    }
                    let item = machine.next_item(&iterator, step)?;
                    Err(machine.jump(found, item.some()))
                })
                .map(|_| Value::none());
        }
        let mut items = Value::from(iterator);
        if name == "try_fold" {
            let total = machine.fold(
                &items,
                site,
                call.arguments[1].clone(),
                |machine, total, item| {
                    let outcome = machine.call_closure(argument, [total, item])?;
                    let (goes_on, total) = outcome.datum()?.success();
                    machine
                        .jump_if(&goes_on.not(), found, outcome)
                        .map(|()| total)
                },
            )?;
            return match call.result()? {
                Shape::Datatype(ty, _) if ty.name == "Option" => Ok(total.some()),
                _ => Ok(total.ok_if(&Truth::TRUE, Value::Undefined)),
            };
        }
        items = Value::Iterator(Adapter::Enumerate, [items, Int::from(0).into()].into());
        if name == "rposition" {
            items = Value::Iterator(Adapter::Rev, [items].into());
        }
        machine.for_each(&items, site, &mut |machine, pair| {
            let [index, item] =
                [0, 1].map(|part| machine.read(&Place::Constant(pair.clone()).field(0, part)));
            let answer = machine.call_closure(
                argument,
                [if name == "find" {
                    item.clone().shared()
                } else {
                    item.clone()
                }],
            )?;
            let (stops, result) = match name {
                "all" => (answer.truth()?.not(), Truth::FALSE.into()),
                "any" => (answer.truth()?.clone(), Truth::TRUE.into()),
                "find" => (answer.truth()?.clone(), item.some()),
                "find_map" => (answer.datum()?.success().0, answer),
                _ => (answer.truth()?.clone(), index.some()),
            };
            machine.jump_if(&stops, found, result)
        })?;
        Ok(if matches!(name, "all" | "any") {
            Truth::Known(name == "all").into()
        } else {
            Value::none()
        })
    })
}

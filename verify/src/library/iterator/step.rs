//! Taking one item from an iterator.
//!
//! A step never loops. It gives an item, or jumps to `done`, or jumps to `retry` after dropping an
//! item. So a filter costs no inner loop, and the position of its source stays a known number.

use super::{Adapter, not_reversible};
use crate::machine::{Flow, Machine, Place};
use crate::scalar::{Int, IntType, Truth};
use crate::syntax::{Label, Site};
use crate::value::Value;

/// The code points that are no characters.
const SURROGATES: (u128, u128) = (0xD800, 0x800);

#[derive(Clone, Copy)]
pub(super) struct Step {
    pub(super) is_backwards: bool,
    pub(super) done: Label,
    pub(super) retry: Label,
    pub(super) site: Site,
}

/// The position of a number among the values of its type, from 0.
fn rank(number: &Int) -> Int {
    let bits = number.xor(&number.ty.min()).as_unsigned();
    let is_shifted = Truth::Known(number.ty.is_char).and(&bits.like(SURROGATES.0).less(&bits));
    Int::select(&is_shifted, &bits.sub(&bits.like(SURROGATES.1)), &bits)
}

/// The number that is `count` places on or back, and whether that is outside the type.
fn moved(number: &Int, count: &Int, is_backwards: bool) -> (Int, Truth) {
    let wide = IntType::unsigned(number.ty.width.max(count.ty.width));
    let last = if number.ty.is_char {
        number.like(char::MAX.into())
    } else {
        number.ty.max()
    };
    let room = if is_backwards {
        rank(number)
    } else {
        rank(&last).sub(&rank(number))
    };
    let is_outside = room.cast(wide).less(&count.cast(wide));
    let shift = |number: &Int| {
        if is_backwards {
            number.sub(&count.cast(number.ty))
        } else {
            number.add(&count.cast(number.ty))
        }
    };
    if !number.ty.is_char {
        return (shift(number), is_outside);
    }
    let rank = shift(&rank(number));
    let code = Int::select(
        &rank.less(&rank.like(SURROGATES.0)),
        &rank,
        &rank.add(&rank.like(SURROGATES.1)),
    );
    (code.cast(number.ty), is_outside)
}

fn is_empty_range(start: &Int, end: &Int, is_exhausted: &Truth, is_inclusive: bool) -> Truth {
    is_exhausted.or(&if is_inclusive {
        end.less(start)
    } else {
        end.at_most(start)
    })
}

fn saturating_sub(a: &Int, b: &Int) -> Int {
    Int::select(&a.less(b), &a.like(0), &a.sub(b)).bounded(a.bound())
}

impl Machine<'_> {
    /// The number of items that are left, where `ExactSizeIterator` would give it.
    pub(super) fn remaining(&mut self, iterator: &Value) -> Flow<Int> {
        let iterator = self.plain(iterator);
        let Value::Iterator(kind, parts) = self.counter(&iterator).unwrap_or(iterator) else {
            return Err(not_reversible());
        };
        Ok(match kind {
            Adapter::Counter { is_inclusive } => {
                let (start, end) = (parts[0].int()?, parts[1].int()?);
                let count = rank(end)
                    .sub(&rank(start))
                    .cast(IntType::USIZE)
                    .add(&usize::from(is_inclusive).into());
                Int::select(
                    &is_empty_range(start, end, parts[2].truth()?, is_inclusive),
                    &0.into(),
                    &count,
                )
            }
            Adapter::Items | Adapter::Windows | Adapter::Chunks => {
                saturating_sub(parts[2].int()?, parts[1].int()?)
            }
            Adapter::Rev
            | Adapter::Copied
            | Adapter::Cloned
            | Adapter::Enumerate
            | Adapter::Map => self.remaining(&parts[0])?,
            Adapter::Zip => self.remaining(&parts[0])?.min(&self.remaining(&parts[1])?),
            Adapter::Take => self.remaining(&parts[0])?.min(parts[1].int()?),
            Adapter::Skip => saturating_sub(&self.remaining(&parts[0])?, parts[1].int()?),
            Adapter::StepBy => {
                let (whole, rest) = self.remaining(&parts[0])?.div_rem(parts[1].int()?);
                whole.add(
                    &whole
                        .ty
                        .of_truth(&parts[2].truth()?.or(&rest.is_zero()).not()),
                )
            }
            _ => return Err(not_reversible()),
        })
    }

    /// A number of steps within which the iterator is seen to end without a solver.
    pub(super) fn known_length(&self, iterator: &Value) -> Option<u128> {
        let Value::Iterator(kind, parts) = self.plain(iterator) else {
            return None;
        };
        let known = |position: usize| {
            parts[position]
                .int()
                .ok()
                .filter(|number| number.known().is_some())
        };
        match kind {
            Adapter::Counter { .. } => Some(
                rank(known(1)?)
                    .bound()
                    .saturating_sub(rank(known(0)?).bound()),
            ),
            Adapter::Items | Adapter::Windows | Adapter::Chunks => {
                known(1).and(known(2)).map(Int::bound)
            }
            Adapter::Zip => [0, 1]
                .into_iter()
                .filter_map(|side| self.known_length(&parts[side]))
                .min(),
            Adapter::Chain => self
                .known_length(&parts[0])?
                .checked_add(self.known_length(&parts[1])?),
            Adapter::Endless | Adapter::Flatten => None,
            _ => self.known_length(&parts[0]),
        }
    }

    /// Steps until the iterator gives an item or ends.
    pub(super) fn next_item(&mut self, iterator: &Place, step: Step) -> Flow {
        let mut unrolling =
            self.start_unrolling(step.site, None, self.known_length(&self.read(iterator)));
        self.labelled(|machine, found| {
            loop {
                machine.labelled(|machine, retry| {
                    let item = machine.step(iterator, Step { retry, ..step })?;
                    Err(machine.jump(found, item))
                })?;
                machine.enter_round(&mut unrolling)?;
            }
        })
    }

    fn finish_if(&mut self, condition: &Truth, step: Step) -> Flow<()> {
        self.jump_if(condition, step.done, Value::unit())
    }

    fn retry_if(&mut self, condition: &Truth, step: Step) -> Flow<()> {
        self.jump_if(condition, step.retry, Value::unit())
    }

    /// Drops `count` items, as `nth` does before it takes one.
    pub(super) fn advance(&mut self, iterator: &Place, count: &Int, step: Step) -> Flow<()> {
        let (place, value) = self.follow(iterator.clone());
        let side = usize::from(step.is_backwards);
        match &value {
            _ if count.known() == Some(0) => {}
            Value::Iterator(Adapter::Counter { .. }, parts) => {
                let (bound, is_outside) = moved(parts[side].int()?, count, step.is_backwards);
                self.write(&place.field(0, side), &bound.into());
                self.write(
                    &place.field(0, 2),
                    &parts[2].truth()?.or(&is_outside).into(),
                );
            }
            Value::Iterator(Adapter::Items | Adapter::Windows | Adapter::Chunks, parts) => {
                let (front, back) = (parts[1].int()?, parts[2].int()?);
                // An index may pass the other end, but must not wrap around.
                let count = count.min(&back.like(back.bound()));
                let index = if step.is_backwards {
                    saturating_sub(back, &count)
                } else {
                    front.add(&count)
                };
                self.write(&place.field(0, 1 + side), &index.into());
            }
            Value::Iterator(Adapter::Rev, _) => self.advance(
                &place.field(0, 0),
                count,
                Step {
                    is_backwards: !step.is_backwards,
                    ..step
                },
            )?,
            _ => {
                let mut unrolling = self.start_unrolling(step.site, None, count.known());
                self.labelled(|machine, enough| {
                    let mut dropped = Int::from(0);
                    loop {
                        machine.jump_if(&count.at_most(&dropped), enough, Value::unit())?;
                        machine.enter_round(&mut unrolling)?;
                        machine.next_item(&place, step)?;
                        dropped = dropped.add(&1.into());
                    }
                })?;
            }
        }
        Ok(())
    }

    pub(super) fn step(&mut self, iterator: &Place, step: Step) -> Flow {
        let (place, value) = self.follow(iterator.clone());
        match &value {
            Value::Iterator(Adapter::Counter { is_inclusive }, parts) => {
                self.count(&place, parts, *is_inclusive, step)
            }
            Value::Iterator(Adapter::Endless, parts) => self.count_endlessly(&place, &parts[0]),
            Value::Datum(range) if range.is("RangeFrom") => {
                self.count_endlessly(&place, &range.variants[0].field(0))
            }
            Value::Datum(range) if range.is("Range") => {
                self.count(&place, &range.variants[0].fields, false, step)
            }
            Value::Datum(range) if range.is("RangeInclusive") => {
                // The caller can see this range, whose bounds stay as they are at its last item.
                let (parts, side) = (&range.variants[0].fields, usize::from(step.is_backwards));
                let item = self.count(&place, parts, true, step)?;
                let is_last = parts[0].int()?.equals(parts[1].int()?);
                self.write_if(&is_last, &place.field(0, side), &parts[side]);
                self.write(&place.field(0, 2), &is_last.into());
                Ok(item)
            }
            Value::Datum(_) if step.is_backwards => Err(not_reversible()),
            Value::Datum(datum) => {
                let next = self.call_hook(&datum.declaration, "Iterator", &[place.into()])?;
                let (is_some, item) = next.ok_or_else(|| value.unexpected())?.datum()?.success();
                self.finish_if(&is_some.not(), step).map(|()| item)
            }
            Value::Iterator(
                kind @ (Adapter::Items | Adapter::Windows | Adapter::Chunks),
                parts,
            ) => self.take_piece(&place, *kind, parts, step),
            Value::Iterator(kind, parts) if step.is_backwards => {
                self.adapt_backwards(&place, *kind, parts, step)
            }
            Value::Iterator(kind, parts) => self.adapt(&place, *kind, parts, step),
            _ => Err(value.unexpected()),
        }
    }

    fn count(&mut self, place: &Place, parts: &[Value], is_inclusive: bool, step: Step) -> Flow {
        let (start, end, side) = (
            parts[0].int()?,
            parts[1].int()?,
            usize::from(step.is_backwards),
        );
        let is_exhausted = parts.get(2).map_or(Ok(&Truth::FALSE), Value::truth)?;
        self.finish_if(
            &is_empty_range(start, end, is_exhausted, is_inclusive),
            step,
        )?;
        let (next, is_outside) = moved(parts[side].int()?, &IntType::U8.of(1), step.is_backwards);
        // Only an inclusive range can reach the end of its type.
        self.write(
            &place.field(0, 2),
            &is_outside.and(&Truth::Known(is_inclusive)).into(),
        );
        let next = if is_inclusive || end.may_be_negative() || start.may_be_negative() {
            next
        } else {
            next.bounded(end.bound())
        };
        self.write(&place.field(0, side), &next.clone().into());
        Ok(if step.is_backwards && !is_inclusive {
            next.into()
        } else {
            parts[side].clone()
        })
    }

    fn count_endlessly(&mut self, place: &Place, start: &Value) -> Flow {
        let (next, overflows) = moved(start.int()?, &IntType::U8.of(1), false);
        self.panic_if(&overflows)?;
        self.write(&place.field(0, 0), &next.into());
        Ok(start.clone())
    }

    fn take_piece(&mut self, place: &Place, kind: Adapter, parts: &[Value], step: Step) -> Flow {
        let (source, front, back, one) =
            (&parts[0], parts[1].int()?, parts[2].int()?, &Int::from(1));
        self.finish_if(&back.at_most(front), step)?;
        let index = if step.is_backwards {
            back.sub(one)
        } else {
            front.clone()
        }
        .bounded(back.bound().saturating_sub(1));
        let next = if step.is_backwards {
            index.clone()
        } else {
            index.add(one)
        };
        self.write(
            &place.field(0, 1 + usize::from(step.is_backwards)),
            &next.into(),
        );
        let (list, value) = self.follow(Place::Constant(source.clone()));
        let piece = match kind {
            Adapter::Items => list.element(&index),
            Adapter::Windows => list.window(&index, parts[3].int()?),
            _ => {
                let (size, len) = (parts[3].int()?, &value.list()?.len);
                let start = index.mul(size).bounded(len.bound());
                list.window(&start, &size.min(&len.sub(&start)))
            }
        };
        Ok(if source.is_reference() {
            self.borrow(piece, matches!(source, Value::Mutable(_)))
        } else {
            self.read(&piece)
        })
    }

    fn accepts(&mut self, predicate: &Value, item: &Value) -> Flow<Truth> {
        self.call_closure(predicate, [item.clone().shared()])?
            .truth()
            .cloned()
    }

    fn adapt(&mut self, place: &Place, kind: Adapter, parts: &[Value], step: Step) -> Flow {
        let ([inner, second, flag], one) =
            ([0, 1, 2].map(|part| place.field(0, part)), &Int::from(1));
        let yes = &Value::from(Truth::TRUE);
        match kind {
            Adapter::Rev => self.step(
                &inner,
                Step {
                    is_backwards: !step.is_backwards,
                    ..step
                },
            ),
            Adapter::Copied => self.step(&inner, step).map(|item| self.dereference(&item)),
            Adapter::Cloned => self
                .step(&inner, step)
                .and_then(|item| self.clone_value(&self.dereference(&item))),
            Adapter::Map => self
                .step(&inner, step)
                .and_then(|item| self.call_closure(&parts[1], [item])),
            Adapter::Zip => Ok(Value::tuple([
                self.step(&inner, step)?,
                self.next_item(&second, step)?,
            ])),
            Adapter::Chain => self.labelled(|machine, found| {
                let (earlier, later) = if step.is_backwards {
                    (&second, &inner)
                } else {
                    (&inner, &second)
                };
                machine.labelled(|machine, done| {
                    machine.jump_if(
                        &parts[2].truth()?.and(&Truth::Known(!step.is_backwards)),
                        done,
                        Value::unit(),
                    )?;
                    let item = machine.step(earlier, Step { done, ..step })?;
                    Err(machine.jump(found, item))
                })?;
                machine.write_if(&Truth::Known(!step.is_backwards), &flag, yes);
                machine.step(later, step)
            }),
            Adapter::Enumerate => {
                let item = self.step(&inner, step)?;
                self.write(&second, &parts[1].int()?.add(one).into());
                Ok(Value::tuple([parts[1].clone(), item]))
            }
            Adapter::Take => {
                let count = parts[1].int()?;
                self.finish_if(&count.is_zero(), step)?;
                let item = self.step(&inner, step)?;
                self.write(
                    &second,
                    &count
                        .sub(one)
                        .bounded(count.bound().saturating_sub(1))
                        .into(),
                );
                Ok(item)
            }
            Adapter::Skip => {
                self.write(&second, &Int::from(0).into());
                self.advance(&inner, parts[1].int()?, step)?;
                self.step(&inner, step)
            }
            Adapter::StepBy => {
                let gap = Int::select(parts[2].truth()?, &parts[1].int()?.sub(one), &0.into());
                self.write(&flag, yes);
                self.advance(&inner, &gap, step)?;
                self.next_item(&inner, step)
            }
            Adapter::Filter => {
                let item = self.step(&inner, step)?;
                let is_kept = self.accepts(&parts[1], &item)?;
                self.retry_if(&is_kept.not(), step).map(|()| item)
            }
            Adapter::FilterMap => {
                let item = self.step(&inner, step)?;
                let (is_kept, item) = self.call_closure(&parts[1], [item])?.datum()?.success();
                self.retry_if(&is_kept.not(), step).map(|()| item)
            }
            Adapter::TakeWhile => {
                self.finish_if(parts[2].truth()?, step)?;
                let item = self.step(&inner, step)?;
                let ends = self.accepts(&parts[1], &item)?.not();
                self.write(&flag, &ends.clone().into());
                self.finish_if(&ends, step)?;
                self.write(&flag, &Truth::FALSE.into());
                Ok(item)
            }
            Adapter::SkipWhile => {
                let item = self.step(&inner, step)?;
                let skips = self.and_then(&parts[2].truth()?.not(), |machine| {
                    machine.accepts(&parts[1], &item).map(Value::from)
                })?;
                self.retry_if(&skips, step)?;
                self.write(&flag, yes);
                Ok(item)
            }
            _ => self.flatten(place, parts[2].truth()?, step),
        }
    }

    fn flatten(&mut self, place: &Place, is_draining: &Truth, step: Step) -> Flow {
        let [outer, inner, flag] = [0, 1, 2].map(|part| place.field(0, part));
        self.branch(
            is_draining,
            |_| Ok(Value::unit()),
            |machine| {
                let next = machine
                    .step(&outer, step)
                    .map(|next| machine.iterate(&next))?;
                machine.write(&inner, &next);
                Ok(Value::unit())
            },
        )?;
        self.write(&flag, &Truth::TRUE.into());
        self.labelled(|machine, found| {
            machine.labelled(|machine, done| {
                let item = machine.step(&inner, Step { done, ..step })?;
                Err(machine.jump(found, item))
            })?;
            machine.write(&flag, &Truth::FALSE.into());
            Err(machine.jump(step.retry, Value::unit()))
        })
    }

    fn adapt_backwards(
        &mut self,
        place: &Place,
        kind: Adapter,
        parts: &[Value],
        step: Step,
    ) -> Flow {
        let ([inner, second], one) = ([0, 1].map(|part| place.field(0, part)), &Int::from(1));
        match kind {
            Adapter::Flatten => Err(not_reversible()),
            Adapter::Enumerate => {
                let item = self.step(&inner, step)?;
                let index = parts[1].int()?.add(&self.remaining(&self.read(&inner))?);
                Ok(Value::tuple([index.into(), item]))
            }
            Adapter::Zip => {
                let (a, b) = (self.remaining(&parts[0])?, self.remaining(&parts[1])?);
                self.advance(&inner, &saturating_sub(&a, &b), step)?;
                self.advance(&second, &saturating_sub(&b, &a), step)?;
                self.adapt(place, kind, parts, step)
            }
            Adapter::Take => {
                self.finish_if(&parts[1].int()?.is_zero(), step)?;
                let excess = saturating_sub(&self.remaining(&parts[0])?, parts[1].int()?);
                self.advance(&inner, &excess, step)?;
                self.adapt(place, kind, parts, step)
            }
            Adapter::Skip => {
                let is_empty = self.remaining(&parts[0])?.at_most(parts[1].int()?);
                self.finish_if(&is_empty, step)?;
                self.step(&inner, step)
            }
            Adapter::StepBy => {
                let (len, stride) = (self.remaining(&parts[0])?, parts[1].int()?);
                let counted = Int::select(parts[2].truth()?, &len, &saturating_sub(&len, one));
                self.advance(&inner, &counted.div_rem(stride).1, step)?;
                self.step(&inner, step)
            }
            _ => self.adapt(place, kind, parts, step),
        }
    }
}

//! Places in memory, which is a list of cells: one for each variable and each borrowed temporary.

use std::rc::Rc;

use super::{Flow, Machine};
use crate::scalar::{Int, Truth};
use crate::value::Value;

#[derive(Clone)]
pub(crate) enum Place {
    Cell(usize),
    /// A temporary, or what a shared reference points to.
    Constant(Value),
    /// A variant, which is 0 for anything but an enum, and a position in it.
    Field(Rc<Place>, usize, usize),
    Element(Rc<Place>, Int),
    /// A start and a length.
    Window(Rc<Place>, Int, Int),
    Choice(Truth, Rc<Place>, Rc<Place>),
}

impl From<Place> for Value {
    fn from(place: Place) -> Self {
        Self::Mutable(Rc::new(place))
    }
}

impl Place {
    pub(crate) fn choice(condition: &Truth, then: Self, otherwise: Self) -> Self {
        match (then, otherwise) {
            (Self::Cell(a), Self::Cell(b)) if a == b => Self::Cell(a),
            // A slice that a loop narrows would otherwise become a tree of all its earlier forms.
            (Self::Window(a, a_start, a_len), Self::Window(b, b_start, b_len)) if a.is(&b) => {
                let start = Int::select(condition, &a_start, &b_start);
                Self::Window(a, start, Int::select(condition, &a_len, &b_len))
            }
            (a, b) => Self::Choice(condition.clone(), a.into(), b.into()),
        }
    }

    fn is(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Cell(a), Self::Cell(b)) => a == b,
            (Self::Field(a, v, i), Self::Field(b, w, j)) => (v, i) == (w, j) && a.is(b),
            _ => false,
        }
    }

    /// Applies a projection to each place that this one may be.
    fn project(&self, projection: &dyn Fn(&Self) -> Self) -> Self {
        match self {
            Self::Choice(condition, a, b) => Self::Choice(
                condition.clone(),
                a.project(projection).into(),
                b.project(projection).into(),
            ),
            _ => projection(self),
        }
    }

    pub(crate) fn field(&self, variant: usize, position: usize) -> Self {
        self.project(&|base| Self::Field(base.clone().into(), variant, position))
    }

    pub(crate) fn element(&self, index: &Int) -> Self {
        self.project(&|base| match base {
            Self::Window(whole, start, _) => Self::Element(whole.clone(), start.add(index)),
            _ => Self::Element(base.clone().into(), index.clone()),
        })
    }

    pub(crate) fn window(&self, start: &Int, len: &Int) -> Self {
        self.project(&|base| match base {
            Self::Window(whole, outer, _) => {
                Self::Window(whole.clone(), outer.add(start), len.clone())
            }
            _ => Self::Window(base.clone().into(), start.clone(), len.clone()),
        })
    }

    pub(crate) fn is_constant(&self) -> bool {
        match self {
            Self::Cell(_) => false,
            Self::Constant(_) => true,
            Self::Field(base, ..) | Self::Element(base, _) | Self::Window(base, ..) => {
                base.is_constant()
            }
            Self::Choice(_, a, b) => a.is_constant() && b.is_constant(),
        }
    }
}

impl Machine<'_> {
    /// Puts a value in a cell of its own.
    pub(crate) fn allocate(&mut self, value: Value) -> Place {
        let cell = self.next_cell;
        self.next_cell += 1;
        self.set_cell(cell, value);
        Place::Cell(cell)
    }

    pub(super) fn set_cell(&mut self, cell: usize, value: Value) {
        if self.state.cells.len() <= cell {
            self.state.cells.resize(cell + 1, Value::Undefined);
        }
        self.state.cells[cell] = value;
    }

    /// The same place, or a cell for it if it is a temporary, so that it can be changed.
    pub(crate) fn writable(&mut self, place: Place) -> Place {
        if place.is_constant() {
            self.allocate(self.read(&place))
        } else {
            place
        }
    }

    pub(crate) fn read(&self, place: &Place) -> Value {
        let part = match place {
            Place::Cell(cell) => self.state.cells.get(*cell).cloned(),
            Place::Constant(value) => Some(value.clone()),
            Place::Field(base, variant, position) => match self.read(base) {
                Value::Tuple(parts) | Value::Iterator(_, parts) => parts.get(*position).cloned(),
                Value::Datum(datum) => Some(datum.variants[*variant].field(*position)),
                other => Some(unprojected(&other)),
            },
            Place::Element(base, index) => match self.read(base) {
                Value::List(list) => Some(list.get(index)),
                other => Some(unprojected(&other)),
            },
            Place::Window(base, start, len) => match self.read(base) {
                Value::List(list) => Some(list.window(start, len).into()),
                other => Some(unprojected(&other)),
            },
            Place::Choice(condition, a, b) => {
                Some(Value::select(condition, &self.read(a), &self.read(b)))
            }
        };
        part.unwrap_or(Value::Undefined)
    }

    pub(crate) fn write(&mut self, place: &Place, value: &Value) {
        self.write_if(&Truth::TRUE, place, value);
    }

    pub(crate) fn write_if(&mut self, condition: &Truth, place: &Place, value: &Value) {
        let base = match place {
            Place::Constant(_) => return,
            Place::Cell(cell) => {
                return self.set_cell(*cell, Value::select(condition, value, &self.read(place)));
            }
            Place::Choice(is_first, a, b) => {
                self.write_if(&condition.and(is_first), a, value);
                return self.write_if(&condition.and(&is_first.not()), b, value);
            }
            Place::Field(base, ..) | Place::Element(base, _) | Place::Window(base, ..) => base,
        };
        let replace = |field: Option<&mut Value>| {
            if let Some(field) = field {
                *field = Value::select(condition, value, field);
            }
        };
        let mut whole = self.read(base);
        match (place, &mut whole, value) {
            (Place::Field(_, _, position), Value::Tuple(parts) | Value::Iterator(_, parts), _) => {
                replace(Rc::make_mut(parts).get_mut(*position));
            }
            (Place::Field(_, variant, position), Value::Datum(datum), _) => {
                replace(
                    Rc::make_mut(datum).variants[*variant]
                        .fields
                        .get_mut(*position),
                );
            }
            (Place::Element(_, index), Value::List(list), _) => {
                Rc::make_mut(list).set(index, value, condition);
            }
            (Place::Window(_, start, len), Value::List(list), Value::List(source)) => {
                for index in (0..source.capacity()).map(Int::from) {
                    let is_copied = condition.and(&index.less(len));
                    Rc::make_mut(list).set(&start.add(&index), &source.get(&index), &is_copied);
                }
            }
            _ => whole = unprojected(&whole),
        }
        self.write(base, &whole);
    }

    /// Follows references from a place, as `.` and `[]` do, to the place and value at their end.
    pub(crate) fn follow(&self, mut place: Place) -> (Place, Value) {
        loop {
            let value = self.read(&place);
            match value.referent() {
                Some(referent) => place = referent,
                None => return (place, value),
            }
        }
    }

    /// The value behind any number of references.
    pub(crate) fn plain(&self, value: &Value) -> Value {
        value
            .referent()
            .map_or_else(|| value.clone(), |referent| self.follow(referent).1)
    }

    /// `*reference`
    pub(crate) fn dereference(&self, reference: &Value) -> Value {
        reference
            .referent()
            .map_or_else(|| reference.clone(), |referent| self.read(&referent))
    }

    pub(crate) fn borrow(&mut self, place: Place, is_mutable: bool) -> Value {
        if is_mutable {
            self.writable(place).into()
        } else {
            self.read(&place).shared()
        }
    }

    /// The part of the list at `place` that an index or a range selects, and whether it exists.
    pub(crate) fn select_part(&mut self, place: &Place, index: &Value) -> Flow<(Place, Truth)> {
        let list = self.read(place);
        let (len, capacity) = (&list.list()?.len, list.list()?.capacity() as u128);
        if let Value::Int(index) = index {
            let within = index.clone().bounded(capacity.saturating_sub(1));
            return Ok((
                place.element(&within),
                index.less(len).and(&Truth::Known(capacity > 0)),
            ));
        }
        let (start, end, exists) = self.slice_bounds(index, len)?;
        let size = end.sub(&start).bounded(capacity);
        Ok((place.window(&start.bounded(capacity), &size), exists))
    }

    /// The start and the exclusive end of a range in a list, and whether they are within it.
    pub(crate) fn slice_bounds(&mut self, range: &Value, len: &Int) -> Flow<(Int, Int, Truth)> {
        let bounds = self.bounds(range)?;
        let mut start = bounds
            .start
            .map_or(Ok(0.into()), |start| start.int().cloned())?;
        let mut end = bounds
            .end
            .map_or(Ok(len.clone()), |end| end.int().cloned())?;
        let ends_within = if bounds.is_inclusive {
            end.less(len)
        } else {
            end.at_most(len)
        };
        if bounds.is_inclusive {
            end = end.add(&1.into());
            start = Int::select(&bounds.is_exhausted, &end, &start);
        }
        let exists = ends_within.and(&start.at_most(&end));
        Ok((start, end, exists))
    }
}

/// The part of a value that has no parts. It must not look uninitialized unless the whole is.
fn unprojected(whole: &Value) -> Value {
    match whole {
        Value::Undefined => Value::Undefined,
        _ => Value::Unmergeable,
    }
}

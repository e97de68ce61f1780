//! A Rust value whose scalars may depend on the inputs.

use std::rc::Rc;

use z3_dsl::__private::reflect::Declaration;

use crate::library::Adapter;
use crate::machine::{Closure, Flow, Place, unsupported};
use crate::scalar::{Float, Int, Truth};
use crate::types::{OPTION, ORDERING, RESULT, Standard};

#[derive(Clone)]
pub(crate) enum Value {
    /// A variable that is not initialized, or an item past the end of a slice.
    Undefined,
    /// The merge of two values that have no common form. Only using it is an error.
    Unmergeable,
    Bool(Truth),
    Int(Int),
    Float(Float),
    Tuple(Rc<[Value]>),
    List(Rc<List>),
    Datum(Rc<Datum>),
    /// A copy of the referent, which cannot change while it is borrowed.
    Shared(Rc<Value>),
    Mutable(Rc<Place>),
    Closure(Rc<Closure>),
    Iterator(Adapter, Rc<[Value]>),
}

/// An array, or the part of one that a slice covers.
#[derive(Clone)]
pub(crate) struct List {
    pub(crate) items: Rc<[Value]>,
    pub(crate) start: Int,
    pub(crate) len: Int,
}

/// A struct or an enum.
#[derive(Clone)]
pub(crate) struct Datum {
    pub(crate) declaration: Rc<Declaration>,
    /// Exactly one is active.
    pub(crate) variants: Vec<Variant>,
}

#[derive(Clone)]
pub(crate) struct Variant {
    pub(crate) is_active: Truth,
    /// It is empty if the variant is known not to be active.
    pub(crate) fields: Vec<Value>,
}

macro_rules! conversions {
    ($($variant:ident($type:ty)),*) => {$(
        impl From<$type> for Value {
            fn from(value: $type) -> Self {
                Self::$variant(value.into())
            }
        }
    )*};
}

conversions!(
    Bool(Truth),
    Int(Int),
    Float(Float),
    List(List),
    Datum(Datum)
);

macro_rules! accessors {
    ($($name:ident: $variant:ident -> $type:ty),*) => {$(
        pub(crate) fn $name(&self) -> Flow<&$type> {
            match self {
                Self::$variant(inner) => Ok(inner),
                Self::Shared(referent) => referent.$name(),
                _ => Err(self.unexpected()),
            }
        }
    )*};
}

impl Value {
    accessors!(
        truth: Bool -> Truth, int: Int -> Int, float: Float -> Float,
        list: List -> List, datum: Datum -> Datum
    );

    /// The error for a value that is not of the kind that an operation needs.
    pub(crate) fn unexpected(&self) -> crate::machine::Halt {
        unsupported(match self {
            Self::Unmergeable => "a choice between two closures or two kinds of iterator",
            _ => {
                "an operation that goes through a trait, such as `Deref`, whose `impl` is not symbolic"
            }
        })
    }

    pub(crate) fn unit() -> Self {
        Self::tuple([])
    }

    pub(crate) fn tuple<const N: usize>(fields: [Self; N]) -> Self {
        Self::Tuple(fields.into())
    }

    pub(crate) fn array(items: Vec<Self>) -> Self {
        let (start, len) = (0.into(), items.len().into());
        List {
            items: items.into(),
            start,
            len,
        }
        .into()
    }

    pub(crate) fn shared(self) -> Self {
        Self::Shared(Rc::new(self))
    }

    pub(crate) fn is_reference(&self) -> bool {
        matches!(self, Self::Shared(_) | Self::Mutable(_))
    }

    pub(crate) fn variant(declaration: Rc<Declaration>, index: usize, fields: Vec<Self>) -> Self {
        let mut variants = vec![Variant::new(Truth::FALSE, Vec::new()); declaration.variants.len()];
        variants[index] = Variant::new(Truth::TRUE, fields);
        Datum {
            declaration,
            variants,
        }
        .into()
    }

    pub(crate) fn standard(
        declaration: &'static Standard,
        index: usize,
        fields: Vec<Self>,
    ) -> Self {
        Self::variant(declaration.with(Rc::clone), index, fields)
    }

    fn choice<const N: usize>(
        declaration: &'static Standard,
        variants: [(Truth, Vec<Self>); N],
    ) -> Self {
        let variants = variants
            .map(|(is_active, fields)| Variant::new(is_active, fields))
            .into();
        Datum {
            declaration: declaration.with(Rc::clone),
            variants,
        }
        .into()
    }

    /// `Some(self)` where the condition holds, and `None` elsewhere.
    pub(crate) fn some_if(self, condition: &Truth) -> Self {
        Self::choice(
            &OPTION,
            [
                (condition.not(), Vec::new()),
                (condition.clone(), vec![self]),
            ],
        )
    }

    pub(crate) fn some(self) -> Self {
        self.some_if(&Truth::TRUE)
    }

    pub(crate) fn none() -> Self {
        Self::Undefined.some_if(&Truth::FALSE)
    }

    /// `Ok(self)` where the condition holds, and `Err(error)` elsewhere.
    pub(crate) fn ok_if(self, condition: &Truth, error: Self) -> Self {
        Self::choice(
            &RESULT,
            [
                (condition.clone(), vec![self]),
                (condition.not(), vec![error]),
            ],
        )
    }

    /// The `Ordering` for three cases, of which one holds.
    pub(crate) fn ordering(cases: [Truth; 3]) -> Self {
        Self::choice(&ORDERING, cases.map(|case| (case, Vec::new())))
    }

    /// `if condition { then } else { otherwise }`
    pub(crate) fn select(condition: &Truth, then: &Self, otherwise: &Self) -> Self {
        if let Some(known) = condition.known() {
            return if known { then } else { otherwise }.clone();
        }
        let parts = |a: &Rc<[Self]>, b: &Rc<[Self]>| {
            if Rc::ptr_eq(a, b) {
                a.clone()
            } else {
                select_each(condition, a, b).into()
            }
        };
        match (then, otherwise) {
            (Self::Undefined, only) | (only, Self::Undefined) => only.clone(),
            (Self::Bool(a), Self::Bool(b)) => condition.select(a, b).into(),
            (Self::Int(a), Self::Int(b)) if a.ty == b.ty => Int::select(condition, a, b).into(),
            (Self::Float(a), Self::Float(b)) if a.width() == b.width() => {
                Float::select(condition, a, b).into()
            }
            (Self::Tuple(a), Self::Tuple(b)) => Self::Tuple(parts(a, b)),
            (Self::Iterator(kind, a), Self::Iterator(other, b)) if kind == other => {
                Self::Iterator(*kind, parts(a, b))
            }
            (Self::List(a), Self::List(b)) if Rc::ptr_eq(a, b) => then.clone(),
            (Self::List(a), Self::List(b)) => List {
                items: parts(&a.items, &b.items),
                start: Int::select(condition, &a.start, &b.start),
                len: Int::select(condition, &a.len, &b.len),
            }
            .into(),
            (Self::Datum(a), Self::Datum(b)) if Rc::ptr_eq(a, b) => then.clone(),
            (Self::Datum(a), Self::Datum(b)) if a.declaration.name == b.declaration.name => {
                let variants = a.variants.iter().zip(&b.variants).map(|(a, b)| {
                    let is_active = condition.select(&a.is_active, &b.is_active);
                    Variant::new(is_active, select_each(condition, &a.fields, &b.fields))
                });
                Datum {
                    declaration: a.declaration.clone(),
                    variants: variants.collect(),
                }
                .into()
            }
            (Self::Shared(a), Self::Shared(b)) if Rc::ptr_eq(a, b) => then.clone(),
            (Self::Shared(a), Self::Shared(b)) => Self::select(condition, a, b).shared(),
            (Self::Mutable(a), Self::Mutable(b)) if Rc::ptr_eq(a, b) => then.clone(),
            (Self::Closure(a), Self::Closure(b)) if a.is_same_as(b) => then.clone(),
            // A mutable reference may have been coerced to a shared one.
            _ => match (then.referent(), otherwise.referent()) {
                (Some(a), Some(b)) => Place::choice(condition, a, b).into(),
                _ => Self::Unmergeable,
            },
        }
    }

    /// The place that a reference points to.
    pub(crate) fn referent(&self) -> Option<Place> {
        match self {
            Self::Shared(referent) => Some(Place::Constant((**referent).clone())),
            Self::Mutable(place) => Some((**place).clone()),
            _ => None,
        }
    }
}

pub(crate) fn select_each(condition: &Truth, then: &[Value], otherwise: &[Value]) -> Vec<Value> {
    let positions = 0..then.len().max(otherwise.len());
    let select = |position| match (then.get(position), otherwise.get(position)) {
        (Some(a), Some(b)) => Value::select(condition, a, b),
        (a, b) => a.or(b).cloned().unwrap_or(Value::Undefined),
    };
    positions.map(select).collect()
}

impl Variant {
    pub(crate) fn new(is_active: Truth, mut fields: Vec<Value>) -> Self {
        if is_active.is_false() {
            fields.clear();
        }
        Self { is_active, fields }
    }

    pub(crate) fn field(&self, position: usize) -> Value {
        self.fields
            .get(position)
            .cloned()
            .unwrap_or(Value::Undefined)
    }
}

impl Datum {
    pub(crate) fn is(&self, name: &str) -> bool {
        self.declaration.name == name
    }

    /// For an `Option` or a `Result`, the positions of the variants for success and for failure.
    pub(crate) fn outcomes(&self) -> [usize; 2] {
        if self.is("Option") { [1, 0] } else { [0, 1] }
    }

    /// For an `Option` or a `Result`, whether it is `Some` or `Ok`, and what it then holds.
    pub(crate) fn success(&self) -> (Truth, Value) {
        let variant = &self.variants[self.outcomes()[0]];
        (variant.is_active.clone(), variant.field(0))
    }
}

impl List {
    /// A length that it cannot exceed.
    pub(crate) fn capacity(&self) -> usize {
        self.items
            .len()
            .min(self.len.bound().try_into().unwrap_or(usize::MAX))
    }

    /// The item at an index, which means nothing if the index is out of bounds.
    pub(crate) fn get(&self, index: &Int) -> Value {
        let position = self.start.add(index);
        if let Some(known) = position.known_usize() {
            return self.items.get(known).cloned().unwrap_or(Value::Undefined);
        }
        // A tree on the bits of the position is much easier for a solver than a chain of equations.
        let reachable =
            usize::try_from(position.bound()).map_or(usize::MAX, |last| last.saturating_add(1));
        let mut level = self.items[..reachable.min(self.items.len())].to_vec();
        let mut bit = 0;
        while level.len() > 1 {
            let is_odd = position.bit(bit);
            let pairs = level.chunks(2);
            level = pairs
                .map(|pair| Value::select(&is_odd, &pair[pair.len() - 1], &pair[0]))
                .collect();
            bit += 1;
        }
        level.pop().unwrap_or(Value::Undefined)
    }

    /// Replaces the item at an index where the condition holds.
    pub(crate) fn set(&mut self, index: &Int, value: &Value, condition: &Truth) {
        let (position, items) = (self.start.add(index), Rc::make_mut(&mut self.items));
        let first = position.known_usize().unwrap_or(0);
        let reachable = items.iter_mut().enumerate().skip(first);
        for (candidate, item) in
            reachable.take_while(|(candidate, _)| *candidate as u128 <= position.bound())
        {
            *item = Value::select(
                &condition.and(&position.equals(&candidate.into())),
                value,
                item,
            );
        }
    }

    pub(crate) fn window(&self, start: &Int, len: &Int) -> Self {
        Self {
            items: self.items.clone(),
            start: self.start.add(start).bounded(self.items.len() as u128),
            len: len.clone().bounded(self.capacity() as u128),
        }
    }
}

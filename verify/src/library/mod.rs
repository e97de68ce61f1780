//! The functions of the standard library that symbolic code can call.
//!
//! Each file lists its names for rustc, in `methods!`, and then says what they do.

/// Lets symbolic code call these names on a type. Each line gets a marker type of its own.
macro_rules! methods {
    ($builtin:ident for $generics:tt $owner:ty: $($name:expr),* $(,)?) => {
        const _: () = {
            pub struct Marker;
            $(methods!(@one $builtin $generics $owner: $name);)*
        };
    };
    (@one $builtin:ident [$($generics:tt)*] $owner:ty: $name:expr) => {
        impl<Arguments, $($generics)*> $crate::probe::Method<{ $crate::probe::key($name) }, Arguments, Marker> for $owner {
            const CALLEE: $crate::probe::Callee = $crate::probe::Callee::Standard($crate::library::Builtin::$builtin);
        }
    };
}

mod arithmetic;
mod character;
mod compare;
mod convert;
mod float;
mod general;
mod integer;
mod iterator;
mod operator;
mod option;
mod range;
mod slice;

pub(crate) use convert::cast;
pub(crate) use iterator::Adapter;
pub(crate) use operator::operate;
use z3_dsl::__private::reflect::Shape;

use crate::machine::{Flow, Halt, Machine, Place, unsupported};
use crate::scalar::Int;
use crate::syntax::Site;
use crate::value::Value;

/// A family of standard functions.
#[derive(Clone, Copy)]
pub enum Builtin {
    Operator,
    Integer,
    Float,
    Character,
    Comparison,
    Ordering,
    Conversion,
    Option,
    Range,
    Slice,
    Iterator,
    General,
}

/// One call of a standard function.
pub(crate) struct Invocation<'a> {
    pub(crate) name: &'static str,
    pub(crate) site: Site,
    /// Where the first argument is.
    pub(crate) receiver: Place,
    /// The receiver is as it was written, with or without references.
    pub(crate) arguments: Vec<Value>,
    pub(crate) result: Option<&'a Shape>,
}

impl Builtin {
    pub(crate) fn call(self, machine: &mut Machine<'_>, call: &Invocation<'_>) -> Flow {
        match self {
            Self::Operator => operate(machine, call.name, &call.arguments),
            Self::Integer => integer::call(machine, call),
            Self::Float => float::call(machine, call),
            Self::Character => character::call(machine, call),
            Self::Comparison => compare::call(machine, call),
            Self::Ordering => compare::call_on_ordering(machine, call),
            Self::Conversion => convert::call(machine, call),
            Self::Option => option::call(machine, call),
            Self::Range => range::call(machine, call),
            Self::Slice => slice::call(machine, call),
            Self::Iterator => iterator::call(machine, call),
            Self::General => general::call(machine, call),
        }
    }
}

impl Invocation<'_> {
    fn int(&self, machine: &Machine<'_>, position: usize) -> Flow<Int> {
        machine.plain(&self.arguments[position]).int().cloned()
    }

    fn result(&self) -> Flow<&Shape> {
        self.result.ok_or_else(|| self.unknown())
    }

    /// The error for a form of the function that is not known here.
    fn unknown(&self) -> Halt {
        unsupported(format!(
            "a form of `{}` that symbolic code cannot call",
            self.name
        ))
    }
}

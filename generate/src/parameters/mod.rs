//! What a constraint sees in place of a value.
//!
//! The `declarer` makes a term for each parameter, and records in the `layout` where it belongs.
//! Items of a `sequence` and nodes of recursive types are declared when a constraint reaches them.

pub(crate) mod budget;
pub(crate) mod declarer;
pub(crate) mod items;
pub(crate) mod layout;
pub(crate) mod sequence;

use std::cell::OnceCell;
use std::fmt;
use std::ops::Deref;

use z3_dsl::prelude::*;

use declarer::Declarer;

/// A type of parameters.
pub trait Declare {
    const HAS_PARAMETERS: bool = true;

    fn declare(at: &Declarer) -> Self;
}

/// Stands for a field that is filled at random, which a constraint cannot refer to.
///
/// To make an integer a parameter, give it `#[generate(range = ..)]`. Floats, characters and what
/// a `with` function makes are never parameters.
#[derive(Debug, Clone, Copy)]
pub struct NotAParameter;

impl Declare for NotAParameter {
    const HAS_PARAMETERS: bool = false;

    fn declare(_: &Declarer) -> Self {
        Self
    }
}

impl Declare for Term<Int> {
    fn declare(at: &Declarer) -> Self {
        at.integer()
    }
}

impl Declare for Term<Bool> {
    fn declare(at: &Declarer) -> Self {
        let [_, is_true] = at.tests();
        is_true
    }
}

impl<P: Declare, const N: usize> Declare for [P; N] {
    const HAS_PARAMETERS: bool = P::HAS_PARAMETERS;

    fn declare(at: &Declarer) -> Self {
        std::array::from_fn(|index| at.field(index))
    }
}

/// The parameters of an `Option`.
#[derive(Debug)]
pub struct Optional<P> {
    is_some: Term<Bool>,
    /// The parameters of the value in it. They read as 0 or false while it is `None`.
    pub some: P,
}

impl<P> Optional<P> {
    /// Whether the option holds a value.
    pub fn is_some(&self) -> Term<Bool> {
        self.is_some.clone()
    }

    /// Whether the option is `None`, or is in a part of the value that is absent.
    pub fn is_none(&self) -> Term<Bool> {
        smt!(!self.is_some)
    }
}

impl<P: Declare> Declare for Optional<P> {
    fn declare(at: &Declarer) -> Self {
        let [_, is_some] = at.tests();
        Self {
            some: P::declare(&at.variant(1, &is_some)),
            is_some,
        }
    }
}

/// The parameters of a derived type in a `Box`, to which it dereferences.
///
/// In a recursive type they are declared on first use, since they have no end.
pub struct Boxed<P> {
    at: Declarer,
    declare: fn(&Declarer) -> P,
    parameters: OnceCell<Box<P>>,
}

impl<P: Declare> Declare for Boxed<P> {
    fn declare(at: &Declarer) -> Self {
        let parameters = if at.is_in_tree() {
            OnceCell::new()
        } else {
            OnceCell::from(Box::new(P::declare(at)))
        };
        Self {
            at: at.clone(),
            declare: P::declare,
            parameters,
        }
    }
}

impl<P> Deref for Boxed<P> {
    type Target = P;

    fn deref(&self) -> &P {
        self.parameters
            .get_or_init(|| Box::new((self.declare)(&self.at)))
    }
}

impl<P> fmt::Debug for Boxed<P> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Boxed").finish_non_exhaustive()
    }
}

macro_rules! tuples {
    () => {};
    ($first:ident $($part:ident)*) => {
        impl<$first: Declare, $($part: Declare),*> Declare for ($first, $($part),*) {
            fn declare(at: &Declarer) -> Self {
                let mut indices = 0..;
                let mut next = || indices.next().expect("the range has no end");
                (at.field(next()), $(at.field::<$part>(next())),*)
            }
        }

        tuples!($($part)*);
    };
}

tuples!(A B C D E F G H I J K L);

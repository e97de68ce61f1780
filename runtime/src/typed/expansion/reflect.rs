//! How the derives describe a type to `z3-dsl-verify`. A derive can name only this crate, so the
//! trait is here.

use std::any::Any;
use std::rc::Rc;

/// A Rust type.
#[derive(Clone)]
pub enum Shape {
    Bool,
    Char,
    Integer {
        width: u32,
        is_signed: bool,
    },
    Float {
        width: u32,
    },
    Tuple(Vec<Shape>),
    Array(Box<Shape>, usize),
    Slice(Box<Shape>),
    Shared(Box<Shape>),
    Mutable(Box<Shape>),
    /// A struct or an enum, with the fields of one variant after those of the last.
    Datatype(Rc<Declaration>, Vec<Shape>),
}

/// Gives the `#[symbolic]` method that implements a standard trait.
pub type Hook = fn() -> Box<dyn Any>;

/// A struct or an enum, without the types of its fields.
#[derive(Default)]
pub struct Declaration {
    pub name: &'static str,
    /// The name of each variant and the names of its fields. A struct has one variant.
    pub variants: &'static [(&'static str, &'static [&'static str])],
    /// Empty if they are not known.
    pub discriminants: Vec<i128>,
    pub default_variant: usize,
    /// The standard traits that are known to be derived.
    pub derived: &'static [&'static str],
    pub written: Vec<(&'static str, Option<Hook>)>,
    pub needs_drop: bool,
}

/// A Rust value, which is read together with its [`Shape`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Data {
    Bits(u128),
    /// A variant and its fields, or 0 and the items of a tuple, an array or a slice.
    Parts(usize, Vec<Data>),
}

impl Data {
    pub fn parts(&self) -> (usize, &[Self]) {
        match self {
            Self::Bits(_) => (0, &[]),
            Self::Parts(variant, parts) => (*variant, parts),
        }
    }
}

/// `Reader` is a type of `z3-dsl-verify`, which lets that crate implement this for standard types.
#[diagnostic::on_unimplemented(
    message = "symbolic code cannot hold a value of type `{Self}`",
    label = "not a symbolic type",
    note = "for a type of your own, derive `Z3Tuple`, `Z3Enum` or `Z3Datatype`, or mark it `#[symbolic]`",
    note = "in place of a heap collection, use an array and a length"
)]
pub trait Reflect<Reader> {
    fn shape() -> Shape;
    fn to_data(&self) -> Data;
    fn from_data(data: &Data) -> Box<Self>;
}

macro_rules! references {
    ($($shape:ident: $reference:ty),*) => {$(
        impl<Reader, T: Reflect<Reader> + ?Sized> Reflect<Reader> for $reference {
            fn shape() -> Shape {
                Shape::$shape(Box::new(T::shape()))
            }

            fn to_data(&self) -> Data {
                T::to_data(self)
            }

            /// The referent is leaked. Only a test's inputs are made this way.
            fn from_data(data: &Data) -> Box<Self> {
                Box::new(Box::leak(T::from_data(data)))
            }
        }
    )*};
}

references!(Shared: &T, Mutable: &mut T);

/// `#[symbolic]` on an `impl` of one of these traits hides the default with an inherent constant.
pub trait NoHooks {
    const __SYMBOLIC_PARTIALEQ: Option<Hook> = None;
    const __SYMBOLIC_PARTIALORD: Option<Hook> = None;
    const __SYMBOLIC_ORD: Option<Hook> = None;
    const __SYMBOLIC_CLONE: Option<Hook> = None;
    const __SYMBOLIC_DEFAULT: Option<Hook> = None;
    const __SYMBOLIC_ITERATOR: Option<Hook> = None;
}

impl<T> NoHooks for T {}

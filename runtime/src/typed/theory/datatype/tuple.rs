//! Tuples as sorts.

use std::borrow::Cow;

use super::layout::{Layout, SortRef};
use super::table::datatype;
use super::value::{Parts, encode, node_of};
use crate::error::Result;
use crate::ffi::{Node, SortNode};
use crate::typed::expansion::field::Field;
use crate::typed::expansion::frame::{Kept, Place};
use crate::typed::expansion::kind::{Defaulting, Fallback, Kind};
use crate::typed::expansion::operand::{Accepts, Operand};
use crate::typed::model::{FromModel, Model};
use crate::typed::sort::{HasSort, Sort};
use crate::typed::term::Term;

/// The sorts of tuples with `N` parts.
#[diagnostic::on_unimplemented(
    message = "a tuple of {N} part(s) cannot have the sort `{Self}`",
    label = "this is a tuple"
)]
pub trait TupleOf<const N: usize>: Sort {
    type Parts;

    fn places(parts: Self::Parts) -> [Place; N];
}

macro_rules! fields {
    ($all:tt) => {};
    ([$($all:ident)*] $sort:ident $index:tt $($rest:tt)*) => {
        fields!([$($all)*] $($rest)*);

        #[diagnostic::do_not_recommend]
        impl<const V: u64, $($all: Sort),*> Field<V, $index, $sort> for ($($all,)*) {
            const INDEX: usize = $index;
            type As = $sort;
        }
    };
}

macro_rules! tuple {
    ($length:literal: $($sort:ident $value:ident $index:tt)*) => {
        impl<$($value: HasSort),*> HasSort for ($($value,)*) {
            type Sort = ($($value::Sort,)*);
        }

        #[diagnostic::do_not_recommend]
        impl<$($sort: Sort),*> Sort for ($($sort,)*) {
            fn name() -> String {
                format!("({}{})", [$($sort::name()),*].join(", "), if $length == 1 { "," } else { "" })
            }

            fn make() -> Result<SortNode> {
                datatype::<Self>()
            }

            fn layout() -> Option<Layout> {
                Some(Layout::positional("tuple", [$(SortRef::of::<$sort>()),*]))
            }
        }

        fields!([$($sort)*] $($sort $index)*);

        #[diagnostic::do_not_recommend]
        impl<$($sort: Sort),*> TupleOf<$length> for ($($sort,)*) {
            type Parts = ($(Kept<$sort>,)*);

            fn places(parts: Self::Parts) -> [Place; $length] {
                [$(parts.$index.0),*]
            }
        }

        impl<$($value: Fallback),*> Fallback for Kind<($(Kind<$value, ()>,)*), ()> {
            type Sort = ($($value::Sort,)*);
        }

        #[diagnostic::do_not_recommend]
        impl<$($value: Operand<Kind: Fallback> + 'static),*> Operand for ($($value,)*) {
            type Kind = Defaulting<($(<$value::Kind as Fallback>::Sort,)*)>;
            type Value = Self;

            fn value(&self) -> &Self {
                self
            }
        }

        #[diagnostic::do_not_recommend]
        impl<$($sort: Accepts<$value>, $value),*> Accepts<($($value,)*)> for ($($sort,)*) {
            fn term(value: &($($value,)*)) -> Cow<'_, Term<Self>> {
                encode(|| (0, vec![$(node_of::<$sort, $value>(&value.$index)),*]))
            }
        }

        #[diagnostic::do_not_recommend]
        impl<$($sort: Sort, $value: FromModel<$sort>),*> FromModel<($($sort,)*)> for ($($value,)*) {
            fn decode(value: &Node, model: &Model) -> Result<Self> {
                let parts = Parts::of::<($($sort,)*)>(value)?;
                Ok(($($value::decode(&parts.fields[$index], model)?,)*))
            }
        }
    };
}

/// Calls `tuple!` for each prefix of the parts.
macro_rules! tuples {
    ([$($done:tt)*]) => {};
    ([$($done:tt)*] $length:literal: $sort:ident $value:ident $index:tt; $($rest:tt)*) => {
        tuple!($length: $($done)* $sort $value $index);
        tuples!([$($done)* $sort $value $index] $($rest)*);
    };
}

tuples! {
    []
    1: S0 T0 0; 2: S1 T1 1; 3: S2 T2 2; 4: S3 T3 3; 5: S4 T4 4; 6: S5 T5 5;
    7: S6 T6 6; 8: S7 T7 7; 9: S8 T8 8; 10: S9 T9 9; 11: S10 T10 10; 12: S11 T11 11;
}

//! `Generate` for the standard types.

use std::marker::PhantomData;
use std::rc::Rc;
use std::sync::Arc;

use z3_dsl::Result;
use z3_dsl::prelude::*;

use super::Generate;
use crate::grammar::reader::Reader;
use crate::grammar::{Grammar, Rule, RuleId};
use crate::parameters::{NotAParameter, Optional};

/// Implements `Generate` for types that have no parts.
macro_rules! scalars {
    ($(
        [$($generics:tt)*] $type:ty: $parameters:ty, $as_item:ty,
        |$grammar:ident| $describe:expr, |$reader:pat_param| $read:expr $(, $read_many:item)?;
    )*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> Generate for $type {
            type Parameters = $parameters;
            type InBox = $parameters;
            type AsItem = $as_item;

            fn describe($grammar: &mut Grammar) -> Result<RuleId> {
                Ok($describe)
            }

            #[inline]
            fn read($reader: &mut Reader<'_>) -> Result<Self> {
                Ok($read)
            }

            $($read_many)?
        }
    )*};
    ($($integer:ty),*) => {
        scalars! {$(
            [] $integer: NotAParameter, Term<Int>,
            |grammar| grammar.any_integer::<Self>(), |reader| reader.integer();
        )*}
    };
}

scalars!(u16, u32, u64, usize, i8, i16, i32, i64, isize);

scalars! {
    [] u8: NotAParameter, Term<Int>,
        |grammar| grammar.any_integer::<Self>(), |reader| reader.integer(),
        #[inline]
        fn read_many(reader: &mut Reader<'_>, count: usize) -> Result<Vec<u8>> {
            Ok(reader.bytes(count).to_vec())
        };
    [] u128: NotAParameter, NotAParameter,
        |grammar| <[u64; 2]>::describe(grammar)?,
        |reader| Self::from(reader.integer::<u64>()) << 64 | Self::from(reader.integer::<u64>());
    [] i128: NotAParameter, NotAParameter,
        |grammar| u128::describe(grammar)?, |reader| u128::read(reader)?.cast_signed();
    [] f32: NotAParameter, NotAParameter,
        |grammar| grammar.any_integer::<u32>(), |reader| Self::from_bits(reader.integer());
    [] f64: NotAParameter, NotAParameter,
        |grammar| grammar.any_integer::<u64>(), |reader| Self::from_bits(reader.integer());
    [] char: NotAParameter, NotAParameter,
        |grammar| grammar.add(Rule::Char), |reader| reader.char();
    [] bool: Term<Bool>, Term<Bool>,
        |grammar| <Option<()>>::describe(grammar)?, |reader| reader.variant() == 1;
    [] (): NotAParameter, NotAParameter, |grammar| grammar.fields(&[]), |_| ();
    [T: ?Sized] PhantomData<T>: NotAParameter, NotAParameter, |grammar| grammar.fields(&[]), |_| Self;
}

pub(super) fn describe_option(grammar: &mut Grammar, some: RuleId) -> RuleId {
    let none = grammar.fields(&[]);
    grammar.variants(&[none, some])
}

#[inline]
pub(super) fn read_option<T>(
    reader: &mut Reader<'_>,
    some: impl FnOnce(&mut Reader<'_>) -> Result<T>,
) -> Result<Option<T>> {
    (reader.variant() == 1).then(|| some(reader)).transpose()
}

#[inline]
pub(super) fn read_array<T, const N: usize>(mut read: impl FnMut() -> Result<T>) -> Result<[T; N]> {
    let mut outcome = Ok(());
    let items: [Option<T>; N] = std::array::from_fn(|_| {
        outcome.as_ref().ok()?;
        read().map_err(|error| outcome = Err(error)).ok()
    });
    outcome.map(|()| items.map(|item| item.expect("none has failed")))
}

#[diagnostic::do_not_recommend]
impl<T: Generate> Generate for Option<T> {
    type Parameters = Optional<T::Parameters>;
    type InBox = Optional<T::InBox>;
    type AsItem = Optional<T::AsItem>;

    fn describe(grammar: &mut Grammar) -> Result<RuleId> {
        T::describe(grammar).map(|some| describe_option(grammar, some))
    }

    fn read(reader: &mut Reader<'_>) -> Result<Self> {
        read_option(reader, T::read)
    }
}

#[diagnostic::do_not_recommend]
impl<T: Generate, const N: usize> Generate for [T; N] {
    type Parameters = [T::Parameters; N];
    type InBox = [T::InBox; N];
    type AsItem = [T::AsItem; N];

    fn describe(grammar: &mut Grammar) -> Result<RuleId> {
        T::describe(grammar).map(|item| grammar.add(Rule::Array(item, N)))
    }

    fn read(reader: &mut Reader<'_>) -> Result<Self> {
        read_array(|| T::read(reader))
    }
}

macro_rules! pointers {
    ($($pointer:ident),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<T: Generate> Generate for $pointer<T> {
            type Parameters = T::InBox;
            type InBox = T::InBox;
            type AsItem = T::InBox;

            fn describe(grammar: &mut Grammar) -> Result<RuleId> {
                T::describe(grammar)
            }

            fn read(reader: &mut Reader<'_>) -> Result<Self> {
                T::read(reader).map(Self::new)
            }
        }
    )*};
}

pointers!(Box, Rc, Arc);

macro_rules! tuples {
    () => {};
    ($first:ident $($part:ident)*) => {
        #[diagnostic::do_not_recommend]
        impl<$first: Generate, $($part: Generate),*> Generate for ($first, $($part),*) {
            type Parameters = ($first::Parameters, $($part::Parameters),*);
            type InBox = ($first::InBox, $($part::InBox),*);
            type AsItem = ($first::AsItem, $($part::AsItem),*);

            fn describe(grammar: &mut Grammar) -> Result<RuleId> {
                let fields = [$first::describe(grammar)?, $($part::describe(grammar)?),*];
                Ok(grammar.fields(&fields))
            }

            fn read(reader: &mut Reader<'_>) -> Result<Self> {
                Ok(($first::read(reader)?, $($part::read(reader)?),*))
            }
        }

        tuples!($($part)*);
    };
}

tuples!(A B C D E F G H I J K L);

//! `Generate` for the standard types.

use std::marker::PhantomData;

use rand::{Rng, RngExt};
use z3_dsl::__private::parameter::Presence;
use z3_dsl::Result;
use z3_dsl::prelude::*;

use super::{Declarer, Generate, NotAParameter, Source};

macro_rules! contents {
    ($([$($generics:tt)*] $type:ty: |$random:pat_param| $draw:expr $(, $many:item)?;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> Generate for $type {
            type Parameters = NotAParameter;

            const COUNT: usize = 0;

            fn declare(_: &mut Declarer) -> Result<NotAParameter> {
                Ok(NotAParameter)
            }

            #[inline]
            fn build(source: &mut Source<'_>) -> Result<Self> {
                let $random = &mut source.random;
                Ok($draw)
            }

            $($many)?
        }
    )*};
    ($($type:ty),*) => {
        contents! { $([] $type: |random| random.random();)* }
    };
}

contents! {
    [] u8: |random| random.random(),
        #[inline]
        fn build_many(source: &mut Source<'_>, count: usize, items: &mut Vec<u8>) -> Result<()> {
            items.resize(count, 0);
            source.random.fill_bytes(items);
            Ok(())
        };
    [] usize: |random| random.random_range(0..=Self::MAX);
    [] isize: |random| random.random_range(0..=usize::MAX).cast_signed();
    [] f32: |random| Self::from_bits(random.random());
    [] f64: |random| Self::from_bits(random.random());
    [] (): |_| ();
    [T: ?Sized] PhantomData<T>: |_| Self;
}

contents!(u16, u32, u64, u128, i8, i16, i32, i64, i128, char);

#[diagnostic::do_not_recommend]
impl Generate for bool {
    type Parameters = Term<Bool>;

    const COUNT: usize = 1;

    fn declare(declarer: &mut Declarer) -> Result<Term<Bool>> {
        let [_, truth] = declarer.choice();
        Ok(truth)
    }

    fn build(source: &mut Source<'_>) -> Result<Self> {
        source.choose(&[0, 0], |chosen, _| Ok(chosen == 1))
    }
}

/// Implements a trait that has the shape of `Generate` for `Option` and arrays.
///
/// The brackets hold what `declare` and `build` take beyond their first argument.
macro_rules! through_wrappers {
    (
        $trait:ident { $($types:tt)* }
        [$($declare:ident: $declare_type:ty),*] [$($build:ident: $build_type:ty),*]
    ) => {
        #[diagnostic::do_not_recommend]
        impl<T: $trait> $trait for Option<T> {
            $($types)*
            type Parameters = Presence<T::Parameters>;

            const COUNT: usize = 1 + T::COUNT;

            fn declare(declarer: &mut Declarer, $($declare: $declare_type),*) -> Result<Self::Parameters> {
                let [_, is_some] = declarer.choice();
                let some = declarer.within(&is_some, |declarer| T::declare(declarer, $($declare),*))?;
                Ok(Presence::new(is_some, some))
            }

            fn build(source: &mut Source<'_>, $($build: $build_type),*) -> Result<Self> {
                source.choose(&[0, T::COUNT], |chosen, source| {
                    (chosen == 1).then(|| T::build(source, $($build),*)).transpose()
                })
            }
        }

        #[diagnostic::do_not_recommend]
        impl<T: $trait, const N: usize> $trait for [T; N] {
            $($types)*
            type Parameters = [T::Parameters; N];

            const COUNT: usize = N * T::COUNT;

            fn declare(declarer: &mut Declarer, $($declare: $declare_type),*) -> Result<Self::Parameters> {
                $crate::value::standard::try_array(|| T::declare(declarer, $($declare),*))
            }

            fn build(source: &mut Source<'_>, $($build: $build_type),*) -> Result<Self> {
                $crate::value::standard::try_array(|| T::build(source, $($build),*))
            }
        }
    };
}

pub(super) use through_wrappers;

#[inline]
pub(super) fn try_array<T, const N: usize>(mut make: impl FnMut() -> Result<T>) -> Result<[T; N]> {
    let mut outcome = Ok(());
    let items: [Option<T>; N] = std::array::from_fn(|_| {
        outcome.as_ref().ok()?;
        make().map_err(|error| outcome = Err(error)).ok()
    });
    outcome.map(|()| items.map(|item| item.expect("none has failed")))
}

through_wrappers!(Generate {} [] []);

#[diagnostic::do_not_recommend]
impl<T: Generate> Generate for Box<T> {
    type Parameters = T::Parameters;

    const COUNT: usize = T::COUNT;

    fn declare(declarer: &mut Declarer) -> Result<T::Parameters> {
        T::declare(declarer)
    }

    fn build(source: &mut Source<'_>) -> Result<Self> {
        T::build(source).map(Self::new)
    }
}

macro_rules! tuples {
    () => {};
    ($first:ident $($part:ident)*) => {
        #[diagnostic::do_not_recommend]
        impl<$first: Generate, $($part: Generate),*> Generate for ($first, $($part),*) {
            type Parameters = ($first::Parameters, $($part::Parameters),*);

            const COUNT: usize = $first::COUNT $(+ $part::COUNT)*;

            fn declare(declarer: &mut Declarer) -> Result<Self::Parameters> {
                Ok(($first::declare(declarer)?, $($part::declare(declarer)?),*))
            }

            fn build(source: &mut Source<'_>) -> Result<Self> {
                Ok(($first::build(source)?, $($part::build(source)?),*))
            }
        }

        tuples!($($part)*);
    };
}

tuples!(A B C D E F G H I J K L);

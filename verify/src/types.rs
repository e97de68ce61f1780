//! The standard types that symbolic code can hold.

use std::array::TryFromSliceError;
use std::char::{CharTryFromError, TryFromCharError};
use std::cmp::{Ordering, Reverse};
use std::convert::Infallible;
use std::marker::PhantomData;
use std::num::{TryFromIntError, Wrapping};
use std::ops::{Range, RangeFrom, RangeFull, RangeInclusive, RangeTo, RangeToInclusive};
use std::rc::Rc;

use z3_dsl::__private::reflect::{Data, Declaration, Reflect, Shape};

/// Marks the implementations of [`Reflect`] that this crate reads.
pub enum Reader {}

fn bits(data: &Data) -> u128 {
    match data {
        Data::Bits(bits) => *bits,
        Data::Parts(..) => unreachable!("data has the shape of its type"),
    }
}

fn part<T: Reflect<Reader>>(data: &Data, index: usize) -> T {
    *T::from_data(&data.parts().1[index])
}

macro_rules! reflect {
    ($([$($generics:tt)*] $type:ty: $shape:expr, |$value:pat_param| $to:expr, |$data:pat_param| $from:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> Reflect<Reader> for $type {
            fn shape() -> Shape {
                $shape
            }

            fn to_data(&self) -> Data {
                let $value = self;
                $to
            }

            #[allow(unreachable_code, reason = "some types have no values")]
            fn from_data($data: &Data) -> Box<Self> {
                Box::from($from)
            }
        }
    )*};
}

macro_rules! integers {
    ($($type:ty),*) => {
        reflect! {$(
            [] $type: Shape::Integer { width: <$type>::BITS, is_signed: <$type>::MIN != 0 },
                |&number| Data::Bits(number as u128 & u128::MAX >> (128 - <$type>::BITS)),
                |data| bits(data) as $type;
        )*}
    };
}

#[allow(
    clippy::cast_lossless,
    clippy::cast_possible_truncation,
    clippy::cast_possible_wrap,
    clippy::cast_sign_loss,
    reason = "only the bits matter"
)]
const _: () = {
    integers!(
        u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize
    );
    reflect! {
        [] bool: Shape::Bool, |&truth| Data::Bits(truth.into()), |data| bits(data) != 0;
        [] char: Shape::Char, |&character| Data::Bits(character.into()),
            |data| char::from_u32(bits(data) as u32).unwrap_or_default();
        [] f32: Shape::Float { width: 32 }, |number| Data::Bits(number.to_bits().into()),
            |data| f32::from_bits(bits(data) as u32);
        [] f64: Shape::Float { width: 64 }, |number| Data::Bits(number.to_bits().into()),
            |data| f64::from_bits(bits(data) as u64);
    }
};

macro_rules! tuples {
    ($(($($name:ident $index:tt),*))*) => {
        reflect! {$(
            [$($name: Reflect<Reader>),*] ($($name,)*): Shape::Tuple(vec![$($name::shape()),*]),
                |tuple| Data::Parts(0, vec![$(tuple.$index.to_data()),*]),
                |data| ($(part::<$name>(data, $index),)*);
        )*}
    };
}

tuples! {
    (A 0) (A 0, B 1) (A 0, B 1, C 2) (A 0, B 1, C 2, D 3) (A 0, B 1, C 2, D 3, E 4)
    (A 0, B 1, C 2, D 3, E 4, F 5) (A 0, B 1, C 2, D 3, E 4, F 5, G 6)
    (A 0, B 1, C 2, D 3, E 4, F 5, G 6, H 7) (A 0, B 1, C 2, D 3, E 4, F 5, G 6, H 7, I 8)
    (A 0, B 1, C 2, D 3, E 4, F 5, G 6, H 7, I 8, J 9)
    (A 0, B 1, C 2, D 3, E 4, F 5, G 6, H 7, I 8, J 9, K 10)
    (A 0, B 1, C 2, D 3, E 4, F 5, G 6, H 7, I 8, J 9, K 10, L 11)
}

type Variants = &'static [(&'static str, &'static [&'static str])];

macro_rules! declarations {
    ($($constant:ident = $name:literal, $first:literal, $variants:expr;)*) => {
        thread_local! {
            $(pub(crate) static $constant: Rc<Declaration> = declaration($name, $first, $variants);)*
        }
    };
}

fn declaration(
    name: &'static str,
    first_discriminant: i128,
    variants: Variants,
) -> Rc<Declaration> {
    Rc::new(Declaration {
        name,
        variants,
        discriminants: (first_discriminant..).take(variants.len()).collect(),
        derived: match name {
            "Reverse" => &["PartialEq", "Clone", "Default"],
            _ => &["PartialEq", "PartialOrd", "Ord", "Clone", "Default"],
        },
        ..Declaration::default()
    })
}

// The name of a user's type has a path, so it is never one of these.
declarations! {
    OPTION = "Option", 0, &[("None", &[]), ("Some", &["0"])];
    RESULT = "Result", 0, &[("Ok", &["0"]), ("Err", &["0"])];
    ORDERING = "Ordering", -1, &[("Less", &[]), ("Equal", &[]), ("Greater", &[])];
    WRAPPING = "Wrapping", 0, &[("Wrapping", &["0"])];
    REVERSE = "Reverse", 0, &[("Reverse", &["0"])];
    RANGE = "Range", 0, &[("Range", &["start", "end"])];
    RANGE_INCLUSIVE = "RangeInclusive", 0, &[("RangeInclusive", &["start", "end", "exhausted"])];
    RANGE_FROM = "RangeFrom", 0, &[("RangeFrom", &["start"])];
    RANGE_TO = "RangeTo", 0, &[("RangeTo", &["end"])];
    RANGE_TO_INCLUSIVE = "RangeToInclusive", 0, &[("RangeToInclusive", &["end"])];
    RANGE_FULL = "RangeFull", 0, &[("RangeFull", &[])];
}

/// A standard struct or enum.
pub(crate) type Standard = std::thread::LocalKey<Rc<Declaration>>;

fn datatype(declaration: &'static Standard, fields: &[Shape]) -> Shape {
    Shape::Datatype(declaration.with(Rc::clone), fields.to_vec())
}

fn record(fields: &[Data]) -> Data {
    Data::Parts(0, fields.to_vec())
}

fn items<T: Reflect<Reader>>(data: &Data) -> Box<[T]> {
    let items = data.parts().1.iter();
    items.map(|item| *T::from_data(item)).collect()
}

fn unit() -> Shape {
    Shape::Tuple(Vec::new())
}

reflect! {
    [] (): unit(), |()| record(&[]), |_| ();
    [T: ?Sized] PhantomData<T>: unit(), |_| record(&[]), |_| PhantomData::<T>;
    [] Infallible: datatype_without_values(), |&never| match never {},
        |_| crate::probe::any::<Infallible>();

    // These errors say only that a conversion failed.
    [] TryFromIntError: unit(), |_| record(&[]), |_| u8::try_from(-1).expect_err("it is negative");
    [] TryFromCharError: unit(), |_| record(&[]), |_| u8::try_from('€').expect_err("it is too large");
    [] CharTryFromError: unit(), |_| record(&[]), |_| char::try_from(u32::MAX).expect_err("it is too large");
    [] TryFromSliceError: unit(), |_| record(&[]), |_| <[u8; 1]>::try_from(&[][..]).expect_err("it is too short");
    [] std::fmt::Error: unit(), |_| record(&[]), |_| std::fmt::Error;

    [T: Reflect<Reader>] [T]: Shape::Slice(Box::new(T::shape())),
        |slice| Data::Parts(0, slice.iter().map(T::to_data).collect()),
        |data| items::<T>(data);
    [T: Reflect<Reader>, const N: usize] [T; N]: Shape::Array(Box::new(T::shape()), N),
        |array| array.as_slice().to_data(),
        |data| std::array::from_fn::<T, N, _>(|index| part(data, index));
    [] str: <[u8]>::shape(), |text| text.as_bytes().to_data(),
        |data| String::from_utf8_lossy(&items::<u8>(data));

    [T: Reflect<Reader>] Option<T>: datatype(&OPTION, &[T::shape()]),
        |option| Data::Parts(option.is_some().into(), option.iter().map(T::to_data).collect()),
        |data| (data.parts().0 == 1).then(|| part::<T>(data, 0));
    [T: Reflect<Reader>, E: Reflect<Reader>] Result<T, E>: datatype(&RESULT, &[T::shape(), E::shape()]),
        |result| Data::Parts(result.is_err().into(), vec![result.as_ref().map_or_else(E::to_data, T::to_data)]),
        |data| if data.parts().0 == 0 { Ok::<T, E>(part(data, 0)) } else { Err(part(data, 0)) };
    [] Ordering: datatype(&ORDERING, &[]),
        |order| Data::Parts(usize::from(order.is_ge()) + usize::from(order.is_gt()), Vec::new()),
        |data| data.parts().0.cmp(&1);
    [T: Reflect<Reader>] Wrapping<T>: datatype(&WRAPPING, &[T::shape()]),
        |number| record(&[number.0.to_data()]), |data| Wrapping::<T>(part(data, 0));
    [T: Reflect<Reader>] Reverse<T>: datatype(&REVERSE, &[T::shape()]),
        |key| record(&[key.0.to_data()]), |data| Reverse::<T>(part(data, 0));

    [T: Reflect<Reader>] Range<T>: datatype(&RANGE, &[T::shape(), T::shape()]),
        |range| record(&[range.start.to_data(), range.end.to_data()]),
        |data| part::<T>(data, 0)..part(data, 1);
    [T: Reflect<Reader>] RangeFrom<T>: datatype(&RANGE_FROM, &[T::shape()]),
        |range| record(&[range.start.to_data()]), |data| part::<T>(data, 0)..;
    [T: Reflect<Reader>] RangeTo<T>: datatype(&RANGE_TO, &[T::shape()]),
        |range| record(&[range.end.to_data()]), |data| ..part::<T>(data, 0);
    [T: Reflect<Reader>] RangeToInclusive<T>: datatype(&RANGE_TO_INCLUSIVE, &[T::shape()]),
        |range| record(&[range.end.to_data()]), |data| ..=part::<T>(data, 0);
    [] RangeFull: datatype(&RANGE_FULL, &[]), |_| record(&[]), |_| ..;
    [T: Reflect<Reader> + PartialOrd] RangeInclusive<T>:
        datatype(&RANGE_INCLUSIVE, &[T::shape(), T::shape(), Shape::Bool]),
        |range| {
            let is_exhausted = range.is_empty() && range.start() <= range.end();
            record(&[range.start().to_data(), range.end().to_data(), is_exhausted.to_data()])
        },
        |data| part::<T>(data, 0)..=part(data, 1);
}

fn datatype_without_values() -> Shape {
    Shape::Datatype(declaration("Infallible", 0, &[]), Vec::new())
}

macro_rules! pointer_sized {
    ($($width:literal: $unsigned:ty, $signed:ty;)*) => {$(
        /// The type whose sort stands for `usize`.
        #[cfg(target_pointer_width = $width)]
        pub type Usize = $unsigned;
        /// The type whose sort stands for `isize`.
        #[cfg(target_pointer_width = $width)]
        pub type Isize = $signed;
    )*};
}

pointer_sized! {
    "32": u32, i32;
    "64": u64, i64;
}

//! The types of the fields that have `range`, `len` or `regex`.

use std::collections::VecDeque;

use z3_dsl::Result;

use super::Generate;
use super::standard::{describe_option, read_array, read_option};
use crate::Random;
use crate::grammar::domain::{Domain, Integer, fault};
use crate::grammar::reader::Reader;
use crate::grammar::{Grammar, Rule, RuleId};
use crate::parameters::{Declare, Optional};
use crate::pattern::Alphabet;

/// Defines a trait for the types that an attribute fits: a core, inside any `Option`s and arrays.
macro_rules! fitting {
    ($(#[$attribute:meta])* $trait:ident: $core:ident) => {
        $(#[$attribute])*
        pub trait $trait: Sized {
            type Core: $core;
            /// The parameters of the field, if those of its core are `P`.
            type Parameters<P: Declare>: Declare;

            fn describe(grammar: &mut Grammar, core: RuleId) -> RuleId;

            fn read(reader: &mut Reader<'_>, core: &impl Read<Self::Core>) -> Result<Self>;
        }

        #[diagnostic::do_not_recommend]
        impl<T: $core> $trait for T {
            type Core = T;
            type Parameters<P: Declare> = P;

            fn describe(_: &mut Grammar, core: RuleId) -> RuleId {
                core
            }

            #[inline]
            fn read(reader: &mut Reader<'_>, core: &impl Read<T>) -> Result<T> {
                core(reader)
            }
        }

        #[diagnostic::do_not_recommend]
        impl<T: $trait> $trait for Option<T> {
            type Core = T::Core;
            type Parameters<P: Declare> = Optional<T::Parameters<P>>;

            fn describe(grammar: &mut Grammar, core: RuleId) -> RuleId {
                let some = T::describe(grammar, core);
                describe_option(grammar, some)
            }

            fn read(reader: &mut Reader<'_>, core: &impl Read<T::Core>) -> Result<Self> {
                read_option(reader, |reader| T::read(reader, core))
            }
        }

        #[diagnostic::do_not_recommend]
        impl<T: $trait, const N: usize> $trait for [T; N] {
            type Core = T::Core;
            type Parameters<P: Declare> = [T::Parameters<P>; N];

            fn describe(grammar: &mut Grammar, core: RuleId) -> RuleId {
                let item = T::describe(grammar, core);
                grammar.add(Rule::Array(item, N))
            }

            fn read(reader: &mut Reader<'_>, core: &impl Read<T::Core>) -> Result<Self> {
                read_array(|| T::read(reader, core))
            }
        }
    };
}

fitting! {
    /// An integer, or an `Option` or array of them.
    Ranged: Integer
}

fitting! {
    /// A sequence, or an `Option` or array of them.
    Measured: Collection
}

fitting! {
    /// A string or a sequence of bytes, or an `Option` or array of them.
    Patterned: Text
}

/// Decodes one value.
pub trait Read<T>: Fn(&mut Reader<'_>) -> Result<T> {}

impl<T, F: Fn(&mut Reader<'_>) -> Result<T>> Read<T> for F {}

/// A collection that is made from a vector of its items.
#[diagnostic::on_unimplemented(
    message = "`len` needs a sequence, found `{Self}`",
    label = "this has no length to choose",
    note = "use `Vec`, `VecDeque`, a boxed slice or `String`, or an `Option` or array of one; an integer takes `range`"
)]
pub trait Collection {
    type Item;

    fn length(&self) -> usize;

    fn from_items(items: Vec<Self::Item>) -> Self;
}

/// A collection of characters or bytes.
#[diagnostic::on_unimplemented(
    message = "`regex` needs a string or a sequence of bytes, found `{Self}`",
    label = "a pattern cannot describe this",
    note = "use `String` or `Vec<u8>`, or an `Option` or array of one; a `Vec` of them needs `len` as well"
)]
pub trait Text: Collection<Item: Generate> {
    const ALPHABET: Alphabet;
}

macro_rules! collections {
    ($($type:ty: $bytes:ty),*) => {$(
        impl<T> Collection for $type {
            type Item = T;

            fn length(&self) -> usize {
                self.len()
            }

            fn from_items(items: Vec<T>) -> Self {
                items.into()
            }
        }

        impl Text for $bytes {
            const ALPHABET: Alphabet = Alphabet::Bytes;
        }
    )*};
}

collections!(Vec<T>: Vec<u8>, VecDeque<T>: VecDeque<u8>, Box<[T]>: Box<[u8]>);

macro_rules! strings {
    ($($type:ty),*) => {$(
        /// Its length counts characters, as everywhere in `smt!`.
        impl Collection for $type {
            type Item = char;

            fn length(&self) -> usize {
                self.chars().count()
            }

            fn from_items(items: Vec<char>) -> Self {
                items.into_iter().collect()
            }
        }

        impl Text for $type {
            const ALPHABET: Alphabet = Alphabet::Chars;
        }
    )*};
}

strings!(String, Box<str>);

pub fn describe_text<T: Text>(
    field: &'static str,
    lengths: Option<Domain<usize>>,
    regex: &str,
    grammar: &mut Grammar,
) -> Result<RuleId> {
    grammar.text(field, lengths, regex, T::ALPHABET)
}

#[inline]
pub fn read_integer<I: Integer>(reader: &mut Reader<'_>) -> Result<I> {
    Ok(reader.integer())
}

#[inline]
pub(super) fn read_each<T>(
    reader: &mut Reader<'_>,
    count: usize,
    read: impl Read<T>,
) -> Result<Vec<T>> {
    let mut items = Vec::with_capacity(count);
    for _ in 0..count {
        items.push(read(reader)?);
    }
    Ok(items)
}

/// Reads a sequence whose items need no attribute to decode.
#[inline]
pub fn read_plain<C: Collection<Item: Generate>>(reader: &mut Reader<'_>) -> Result<C> {
    read_all(reader, Generate::read_many)
}

#[inline]
pub fn read_all<C: Collection>(
    reader: &mut Reader<'_>,
    items: impl FnOnce(&mut Reader<'_>, usize) -> Result<Vec<C::Item>>,
) -> Result<C> {
    let length = reader.length();
    items(reader, length).map(C::from_items)
}

#[inline]
pub fn read_items<C: Collection>(reader: &mut Reader<'_>, item: impl Read<C::Item>) -> Result<C> {
    read_all(reader, |reader, length| read_each(reader, length, item))
}

#[inline]
pub fn read_made<C: Collection>(
    reader: &mut Reader<'_>,
    field: &str,
    function: impl Fn(usize, &mut Random) -> C,
) -> Result<C> {
    let length = reader.length();
    let made = reader.made(|random| function(length, random));
    match made.length() {
        actual if actual == length => Ok(made),
        actual => Err(fault(
            field,
            &format!("its function was asked for {length} items and made {actual}"),
        )),
    }
}

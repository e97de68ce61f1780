//! `Str`: the sort, and its values to and from Rust.

use std::borrow::Cow;

use super::access::{Container, Indexed, Measured, Positioned};
use super::{Sequence, join, string_of};
use crate::error::{Error, Result};
use crate::ffi::{Node, SortNode, sequence};
use crate::typed::expansion::operand::{Accepts, plain_operands};
use crate::typed::model::{FromModel, Model};
use crate::typed::sort::{HasSort, Sort};
use crate::typed::term::{Term, built};
use crate::typed::theory::families::{Addable, Ordered};
use crate::typed::theory::sorts::{Bool, Int};

/// The sort of strings of characters up to [`Str::MAX_CHAR`]. `String` stands for it.
///
/// Lengths and positions count characters. A Rust string with a later character makes
/// [`smt!`](crate::smt) panic; `Term::<Str>::try_from` returns an error instead.
///
/// ```
/// use z3_dsl::prelude::*;
///
/// let word = Term::<Str>::try_from("café")?;
/// assert!(prove(smt!(word.len() == 4 && word.ends_with('é')))?.is_proved());
/// assert!(Term::<Str>::try_from("\u{E0001}").is_err());
/// # Ok::<(), z3_dsl::Error>(())
/// ```
#[derive(Debug)]
pub enum Str {}

impl Str {
    /// The last character that Z3's strings can hold.
    pub const MAX_CHAR: char = '\u{2FFFF}';
}

impl HasSort for Str {
    type Sort = Self;
}

impl HasSort for String {
    type Sort = Str;
}

impl Sort for Str {
    fn name() -> String {
        "Str".to_owned()
    }

    fn make() -> Result<SortNode> {
        sequence::string_sort()
    }
}

/// A character past [`Str::MAX_CHAR`] is an error.
impl TryFrom<&str> for Term<Str> {
    type Error = Error;

    fn try_from(text: &str) -> Result<Self> {
        match text.chars().find(|&character| character > Str::MAX_CHAR) {
            None => sequence::string(text.chars().map(u32::from)).map(Self::from_node),
            Some(character) => Err(Error::OutOfRange {
                value: format!(
                    "the character U+{:X}, which is past Z3's last, U+2FFFF,",
                    u32::from(character)
                ),
                target: Str::name(),
            }),
        }
    }
}

/// The string of that one character. One past [`Str::MAX_CHAR`] is an error.
impl TryFrom<char> for Term<Str> {
    type Error = Error;

    fn try_from(character: char) -> Result<Self> {
        Self::try_from(&*character.encode_utf8(&mut [0; 4]))
    }
}

plain_operands!(Str: str, String, char);

#[diagnostic::do_not_recommend]
impl crate::typed::expansion::operand::Operand for Cow<'_, str> {
    type Kind = Str;
    type Value = str;

    fn value(&self) -> &str {
        self
    }
}

macro_rules! rust_strings {
    ($($type:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl Accepts<$type> for Str {
            /// Packs the bytes and the length of a short string into one number.
            fn fingerprint(text: &$type) -> Option<u128> {
                let mut bytes = [0; 16];
                let (length, room) = bytes.split_first_mut()?;
                room.get_mut(..text.len())?.copy_from_slice(text.as_bytes());
                *length = u8::try_from(text.len()).ok()?;
                Some(u128::from_le_bytes(bytes))
            }

            #[allow(clippy::elidable_lifetime_names, reason = "`&&'static str` has two")]
            fn term<'a>(text: &'a $type) -> Cow<'a, Term<Self>> {
                Cow::Owned(built(Term::try_from(&text[..])))
            }
        }
    )*};
}

rust_strings!(str, String, &'static str);

#[diagnostic::do_not_recommend]
impl Accepts<char> for Str {
    fn fingerprint(character: &char) -> Option<u128> {
        Some((*character).into())
    }

    fn term(character: &char) -> Cow<'_, Term<Self>> {
        Cow::Owned(built(Term::try_from(*character)))
    }
}

#[diagnostic::do_not_recommend]
impl FromModel<Str> for String {
    fn decode(value: &Node, _: &Model) -> Result<Self> {
        string_of(value)
    }
}

#[diagnostic::do_not_recommend]
impl FromModel<Str> for char {
    fn decode(value: &Node, _: &Model) -> Result<Self> {
        let text = string_of(value)?;
        text.parse().map_err(|_| Error::OutOfRange {
            value: format!("{text:?}"),
            target: "char".to_owned(),
        })
    }
}

#[diagnostic::do_not_recommend]
impl Sequence for Str {}

#[diagnostic::do_not_recommend]
impl Addable for Str {
    fn add(operands: &[&Term<Self>]) -> Term<Self> {
        join(operands)
    }
}

#[diagnostic::do_not_recommend]
impl Ordered for Str {
    fn less(a: &Term<Self>, b: &Term<Self>) -> Term<Bool> {
        Term::built(sequence::less(a.node(), b.node()))
    }

    fn at_most(a: &Term<Self>, b: &Term<Self>) -> Term<Bool> {
        Term::built(sequence::at_most(a.node(), b.node()))
    }
}

impl Positioned for Str {}

#[diagnostic::do_not_recommend]
impl Measured for Str {
    fn length(whole: &Term<Self>) -> Term<Int> {
        Term::built(sequence::length(whole.node()))
    }
}

#[diagnostic::do_not_recommend]
impl Indexed for Str {
    type Key = Int;
    type Item = Self;

    fn item(whole: &Term<Self>, key: &Term<Int>) -> Term<Self> {
        Term::built(sequence::at(whole.node(), key.node()))
    }
}

#[diagnostic::do_not_recommend]
impl Container for Str {
    type Member = Self;

    fn contains(whole: &Term<Self>, member: &Term<Self>) -> Term<Bool> {
        Term::built(sequence::contains(whole.node(), member.node()))
    }
}

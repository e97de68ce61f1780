//! The methods of `char`, and those of `u8` as ASCII.

use super::Invocation;
use crate::machine::{Flow, Machine};
use crate::probe::FreeFunction;
use crate::scalar::{Int, IntType, Truth};
use crate::value::Value;

pub trait Ascii {}

impl Ascii for u8 {}
impl Ascii for char {}

methods!(Character for [T: Ascii] T:
    "is_ascii", "is_ascii_digit", "is_ascii_hexdigit", "is_ascii_alphabetic", "is_ascii_alphanumeric",
    "is_ascii_lowercase", "is_ascii_uppercase", "is_ascii_whitespace", "is_ascii_punctuation",
    "is_ascii_graphic", "is_ascii_control", "to_ascii_lowercase", "to_ascii_uppercase",
    "eq_ignore_ascii_case",
);
methods!(Character for [] char:
    "from_u32", "from_digit", "to_digit", "is_digit", "len_utf8", "len_utf16", "is_whitespace", "is_control",
);
methods!(Character for [] FreeFunction: "from_u32", "from_digit");

/// The ranges of code points that a predicate accepts.
fn class(name: &str) -> Option<&'static [(char, char)]> {
    Some(match name {
        "is_ascii" => &[('\0', '\x7F')],
        "is_ascii_digit" => &[('0', '9')],
        "is_ascii_hexdigit" => &[('0', '9'), ('A', 'F'), ('a', 'f')],
        "is_ascii_alphabetic" => &[('A', 'Z'), ('a', 'z')],
        "is_ascii_alphanumeric" => &[('0', '9'), ('A', 'Z'), ('a', 'z')],
        "is_ascii_lowercase" => &[('a', 'z')],
        "is_ascii_uppercase" => &[('A', 'Z')],
        "is_ascii_whitespace" => &[('\t', '\n'), ('\x0C', '\r'), (' ', ' ')],
        "is_ascii_punctuation" => &[('!', '/'), (':', '@'), ('[', '`'), ('{', '~')],
        "is_ascii_graphic" => &[('!', '~')],
        "is_ascii_control" => &[('\0', '\x1F'), ('\x7F', '\x7F')],
        "is_control" => &[('\0', '\x1F'), ('\x7F', '\u{9F}')],
        "is_whitespace" => &[
            ('\t', '\r'),
            (' ', ' '),
            ('\u{85}', '\u{85}'),
            ('\u{A0}', '\u{A0}'),
            ('\u{1680}', '\u{1680}'),
            ('\u{2000}', '\u{200A}'),
            ('\u{2028}', '\u{2029}'),
            ('\u{202F}', '\u{202F}'),
            ('\u{205F}', '\u{205F}'),
            ('\u{3000}', '\u{3000}'),
        ],
        _ => return None,
    })
}

fn is_within(code: &Int, (first, last): (char, char)) -> Truth {
    code.is_between(first.into(), last.into())
}

fn flip_case(code: &Int, letters: (char, char)) -> Int {
    Int::select(&is_within(code, letters), &code.xor(&code.like(0x20)), code)
}

pub(super) fn lowercase(code: &Int) -> Int {
    flip_case(code, ('A', 'Z'))
}

pub(super) fn call(machine: &mut Machine<'_>, call: &Invocation<'_>) -> Flow {
    let (code, other) = (
        &call.int(machine, 0)?,
        &call.int(machine, call.arguments.len() - 1)?,
    );
    if let Some(ranges) = class(call.name) {
        return Ok(Truth::any(ranges.iter().map(|&range| is_within(code, range))).into());
    }

    let length = |starts: &[u128]| {
        let longer = starts
            .iter()
            .map(|&start| IntType::USIZE.of_truth(&code.like(start).at_most(code)));
        longer
            .fold(Int::from(1), |length, more| length.add(&more))
            .into()
    };
    Ok(match call.name {
        "to_ascii_lowercase" => lowercase(code).into(),
        "to_ascii_uppercase" => flip_case(code, ('a', 'z')).into(),
        "eq_ignore_ascii_case" => lowercase(code).equals(&lowercase(other)).into(),
        "len_utf8" => length(&[0x80, 0x800, 0x1_0000]),
        "len_utf16" => length(&[0x1_0000]),
        "from_u32" => {
            Value::from(code.cast(IntType::CHAR).bounded(char::MAX.into())).some_if(&code.is_char())
        }
        "from_digit" => {
            machine.require(&other.is_between(0, 36))?;
            let zero = Int::select(
                &code.is_between(0, 9),
                &code.like('0'.into()),
                &code.like(u128::from('a') - 10),
            );
            Value::from(zero.add(code).cast(IntType::CHAR)).some_if(&code.less(other))
        }
        _ => {
            machine.require(&other.is_between(2, 36))?;
            let (code, none) = (lowercase(code).cast(IntType::U32), other.like(36));
            let letter = Int::select(
                &is_within(&code, ('a', 'z')),
                &code.sub(&code.like(u128::from('a') - 10)),
                &none,
            );
            let digit = Int::select(
                &is_within(&code, ('0', '9')),
                &code.sub(&code.like('0'.into())),
                &letter,
            )
            .bounded(36);
            let is_digit = digit.less(other);
            if call.name == "is_digit" {
                is_digit.into()
            } else {
                Value::from(digit).some_if(&is_digit)
            }
        }
    })
}

//! Names. Z3 interns them for the life of the process, so they have no reference count.

use std::ffi::{CStr, CString};

use z3_sys::{Z3_get_symbol_string, Z3_mk_string_symbol, Z3_symbol};

use super::Context;
use crate::error::Result;

// Z3 takes names as non-empty C strings. These bytes never occur in UTF-8, so every Rust string
// gets a name of its own.
const NUL: u8 = 0xFE;
const EMPTY: u8 = 0xFF;
// This one marks the fresh names that this crate makes for its own use.
const HELPER: u8 = 0xFD;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub(crate) struct Symbol(pub(super) Z3_symbol);

impl Symbol {
    pub(crate) fn new(name: &str) -> Result<Self> {
        let name = encode_text(name);
        Context::current()
            // SAFETY: Z3 copies the C string.
            .pointer(|context| unsafe { Z3_mk_string_symbol(context, name.as_ptr()) })
            .map(Self)
    }

    pub(crate) fn text(self) -> Result<String> {
        // SAFETY: symbols are never freed, and the string comes straight from Z3.
        unsafe { Context::current().text(|context| Z3_get_symbol_string(context, self.0)) }
    }

    /// Whether this is a [`reserved_prefix`] for [`Owner::User`], followed by `!` and a number.
    pub(crate) fn is_users_fresh_name(self) -> Result<bool> {
        // SAFETY: symbols are never freed.
        let text = Context::current().call(|c| unsafe { Z3_get_symbol_string(c, self.0) })?;
        // SAFETY: Z3 has just returned the string without an error.
        let bytes = unsafe { CStr::from_ptr(text) }.to_bytes();
        let last_letter = bytes.iter().rposition(|byte| !byte.is_ascii_digit());
        Ok(last_letter.is_some_and(|last| bytes[..=last].ends_with(&[EMPTY, b'!'])))
    }
}

// SAFETY: Z3 keeps one table of symbols for all contexts, under a lock, and never changes an entry.
unsafe impl Send for Symbol {}

// SAFETY: as for `Send`.
unsafe impl Sync for Symbol {}

/// Whom a fresh name is for. Models show only the user's.
#[derive(Clone, Copy)]
pub(crate) enum Owner {
    User,
    ThisCrate,
}

/// The start of a name that no Rust string has, though it reads as `prefix`.
pub(super) fn reserved_prefix(prefix: &str, owner: Owner) -> CString {
    let mark = match owner {
        Owner::User => EMPTY,
        Owner::ThisCrate => HELPER,
    };
    CString::new([encode_text(prefix).as_bytes(), &[mark]].concat()).expect("no NUL was added")
}

pub(super) fn encode_text(text: &str) -> CString {
    let bytes: Vec<u8> = match text {
        "" => vec![EMPTY],
        _ => text.bytes().map(|b| if b == 0 { NUL } else { b }).collect(),
    };
    CString::new(bytes).expect("every NUL was replaced")
}

pub(super) fn decode_text(bytes: &[u8]) -> String {
    let restored: Vec<u8> = bytes
        .iter()
        .filter(|&&b| b != EMPTY && b != HELPER)
        .map(|&b| if b == NUL { 0 } else { b })
        .collect();
    String::from_utf8(restored)
        .unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into_owned())
}

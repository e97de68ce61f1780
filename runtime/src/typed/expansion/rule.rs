//! Conditions on widths and literals that neither the macro nor a trait bound can check.
//!
//! The expansion tests them in a `const` block on the user's tokens. That fails in `cargo build`
//! but not in `cargo check`, so they are the last resort.

/// A condition on the type's parameters.
pub trait Rule {
    /// What is wrong, if anything.
    const BROKEN: Option<Message>;
}

const CAPACITY: usize = 200;

/// Text that is put together at compile time. What does not fit is left out.
#[derive(Clone, Copy)]
pub struct Message {
    bytes: [u8; CAPACITY],
    length: usize,
}

impl Message {
    pub(crate) const fn new(text: &str) -> Self {
        Self {
            bytes: [0; CAPACITY],
            length: 0,
        }
        .text(text)
    }

    pub(crate) const fn text(mut self, text: &str) -> Self {
        if self.length + text.len() <= CAPACITY {
            let (_, free) = self.bytes.split_at_mut(self.length);
            free.split_at_mut(text.len())
                .0
                .copy_from_slice(text.as_bytes());
            self.length += text.len();
        }
        self
    }

    pub(crate) const fn number(self, number: i128) -> Self {
        let start = if number < 0 { self.text("-") } else { self };
        start.digits(number.unsigned_abs())
    }

    const fn digits(self, number: u128) -> Self {
        const DIGITS: [&str; 10] = ["0", "1", "2", "3", "4", "5", "6", "7", "8", "9"];
        let start = if number >= 10 {
            self.digits(number / 10)
        } else {
            self
        };
        start.text(DIGITS[(number % 10) as usize])
    }

    pub(crate) const fn unless(self, holds: bool) -> Option<Self> {
        if holds { None } else { Some(self) }
    }

    #[must_use]
    pub const fn as_str(&self) -> &str {
        match str::from_utf8(self.bytes.split_at(self.length).0) {
            Ok(text) => text,
            Err(_) => "a sort rule is broken",
        }
    }
}

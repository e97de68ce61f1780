//! Reading S-expressions, one at a time and without recursion.
//!
//! It reads nothing past the parenthesis that ends a command, so a caller on a pipe gets each
//! answer before it sends the next command.

use std::fmt;
use std::io::{BufRead, ErrorKind};

use super::fault::{Position, ScriptError};
use crate::limits::{MAX_COMMAND_BYTES, MAX_DEPTH};
use crate::text::{Name, is_symbol_byte};

const BYTE_ORDER_MARK: [u8; 3] = [0xef, 0xbb, 0xbf];

pub(super) enum Kind {
    /// The start of a list, with the number of items inside it at any depth.
    List(usize),
    /// A symbol, keyword or number as it is written.
    Bare(Box<str>),
    /// A symbol between bars.
    Quoted(Box<[u8]>),
    /// A string literal with `""` read, but not its escapes.
    String(Box<[u8]>),
}

pub(super) struct Item {
    kind: Kind,
    position: Position,
}

/// An item and, if it starts a list, all that is inside.
#[derive(Clone, Copy)]
pub(super) struct Expression<'a>(pub(super) &'a [Item]);

impl<'a> Expression<'a> {
    pub(super) fn kind(self) -> &'a Kind {
        &self.0[0].kind
    }

    pub(super) fn fault(self, cause: impl fmt::Display) -> ScriptError {
        self.0[0].position.fault(cause)
    }

    pub(super) fn bare(self) -> Option<&'a str> {
        match self.kind() {
            Kind::Bare(word) => Some(word),
            _ => None,
        }
    }

    pub(super) fn symbol(self) -> Result<&'a str, ScriptError> {
        match self.kind() {
            Kind::Bare(word)
                if !word.starts_with(|first| matches!(first, '0'..='9' | ':' | '#')) =>
            {
                Ok(word)
            }
            Kind::Quoted(bytes) => self.utf8(bytes),
            _ => Err(self.fault("expected a name")),
        }
    }

    pub(super) fn utf8(self, bytes: &'a [u8]) -> Result<&'a str, ScriptError> {
        str::from_utf8(bytes).map_err(|_| self.fault("this text is not UTF-8"))
    }

    pub(super) fn list(self) -> Result<Vec<Self>, ScriptError> {
        let Kind::List(_) = self.kind() else {
            return Err(self.fault("expected `(`"));
        };
        let (mut elements, mut rest) = (Vec::new(), &self.0[1..]);
        while let Some(first) = rest.first() {
            let inside = if let Kind::List(inside) = first.kind {
                inside
            } else {
                0
            };
            let element;
            (element, rest) = rest.split_at(inside + 1);
            elements.push(Self(element));
        }
        Ok(elements)
    }
}

impl fmt::Display for Expression<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut ends, mut space) = (Vec::new(), "");
        for (index, item) in self.0.iter().enumerate() {
            formatter.write_str(std::mem::replace(&mut space, " "))?;
            match &item.kind {
                Kind::List(inside) => {
                    ends.push(index + inside);
                    space = if *inside == 0 { " " } else { "" };
                    formatter.write_str("(")?;
                }
                Kind::Bare(word) => formatter.write_str(word)?,
                Kind::Quoted(bytes) => Name(&String::from_utf8_lossy(bytes)).fmt(formatter)?,
                Kind::String(bytes) => {
                    write!(
                        formatter,
                        "\"{}\"",
                        String::from_utf8_lossy(bytes).replace('"', "\"\"")
                    )?;
                }
            }
            while ends.pop_if(|end| *end == index).is_some() {
                formatter.write_str(")")?;
            }
        }
        Ok(())
    }
}

pub(super) struct Reader<R> {
    input: R,
    position: Position,
    after_carriage_return: bool,
    /// The bytes of the current command.
    spent: usize,
}

impl<R: BufRead> Reader<R> {
    pub(super) fn new(input: R) -> Self {
        Self {
            input,
            position: Position { line: 1, column: 1 },
            after_carriage_return: false,
            spent: 0,
        }
    }

    fn peek(&mut self) -> Result<Option<u8>, ScriptError> {
        loop {
            match self.input.fill_buf() {
                Ok(bytes) => return Ok(bytes.first().copied()),
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(ScriptError::Read(error)),
            }
        }
    }

    /// Takes the next byte if it is `wanted`.
    fn take(&mut self, wanted: impl Fn(u8) -> bool) -> Result<Option<u8>, ScriptError> {
        let Some(byte) = self.peek()?.filter(|&byte| wanted(byte)) else {
            return Ok(None);
        };
        self.input.consume(1);
        self.spent += 1;
        if self.spent > MAX_COMMAND_BYTES {
            return Err(self.position.fault(format!(
                "past the limit of {MAX_COMMAND_BYTES} bytes in a command"
            )));
        }
        let after_carriage_return =
            std::mem::replace(&mut self.after_carriage_return, byte == b'\r');
        match byte {
            b'\n' if after_carriage_return => {}
            b'\n' | b'\r' => {
                self.position = Position {
                    line: self.position.line + 1,
                    column: 1,
                }
            }
            // Columns count characters, not the bytes that continue one.
            0x80..=0xbf => {}
            _ => self.position.column += 1,
        }
        Ok(Some(byte))
    }

    /// The items of the next command, or `None` at the end of the input.
    pub(super) fn command(&mut self) -> Result<Option<Vec<Item>>, ScriptError> {
        let (mut items, mut open) = (Vec::<Item>::new(), Vec::<usize>::new());
        loop {
            if items.is_empty() {
                self.spent = 0;
            }
            let position = self.position;
            let Some(byte) = self.take(|_| true)? else {
                let unclosed =
                    |&index: &usize| Err(items[index].position.fault("this `(` is never closed"));
                return open.last().map_or(Ok(None), unclosed);
            };
            if byte == b')' {
                let start = open
                    .pop()
                    .ok_or_else(|| position.fault("this `)` closes nothing"))?;
                items[start].kind = Kind::List(items.len() - start - 1);
                if open.is_empty() {
                    return Ok(Some(items));
                }
            } else if let Some(kind) = self.item(byte, position)? {
                match kind {
                    Kind::List(_) if open.len() == MAX_DEPTH => {
                        return Err(position
                            .fault(format!("past the limit of {MAX_DEPTH} levels of nesting")));
                    }
                    Kind::List(_) => open.push(items.len()),
                    _ if open.is_empty() => {
                        return Err(position.fault("expected `(` to begin a command"));
                    }
                    _ => {}
                }
                items.push(Item { kind, position });
            }
        }
    }

    /// Reads what begins with `first`, which is nothing for white space or a comment.
    fn item(&mut self, first: u8, position: Position) -> Result<Option<Kind>, ScriptError> {
        Ok(Some(match first {
            b'(' => Kind::List(0),
            b'"' => Kind::String(self.delimited(first, position)?),
            b'|' => Kind::Quoted(self.delimited(first, position)?),
            b';' => {
                while self.take(|byte| !matches!(byte, b'\n' | b'\r'))?.is_some() {}
                return Ok(None);
            }
            _ if first.is_ascii_whitespace() => return Ok(None),
            _ if is_symbol_byte(first) || matches!(first, b':' | b'#') => {
                let mut word = String::from(char::from(first));
                while let Some(byte) = self.take(is_symbol_byte)? {
                    word.push(byte.into());
                }
                Kind::Bare(word.into())
            }
            _ => return self.byte_order_mark(first, position).map(|()| None),
        }))
    }

    fn delimited(&mut self, delimiter: u8, start: Position) -> Result<Box<[u8]>, ScriptError> {
        let mut content = Vec::new();
        while let Some(byte) = self.take(|_| true)? {
            if byte == delimiter && (byte == b'|' || self.take(|next| next == b'"')?.is_none()) {
                return Ok(content.into());
            }
            content.push(byte);
        }
        Err(start.fault(format!("this `{}` is never closed", char::from(delimiter))))
    }

    /// Skips a byte-order mark. Any other character that begins no item is a fault.
    fn byte_order_mark(&mut self, first: u8, position: Position) -> Result<(), ScriptError> {
        let mut bytes = vec![first];
        while bytes.len() < first.leading_ones().min(4) as usize
            && let Some(byte) = self.take(|byte| matches!(byte, 0x80..=0xbf))?
        {
            bytes.push(byte);
        }
        if bytes == BYTE_ORDER_MARK {
            self.position = position;
            return Ok(());
        }
        let character = str::from_utf8(&bytes)
            .ok()
            .and_then(|text| text.chars().next());
        Err(position.fault(match (first, character) {
            (0 | 0xfe | 0xff, _) => {
                "this is UTF-16 or binary data: save the script as UTF-8".to_owned()
            }
            (_, Some(character)) => format!(
                "unexpected character {character:?} (U+{:04X})",
                u32::from(character)
            ),
            (_, None) => format!("unexpected byte {first:#04x}, which is not UTF-8"),
        }))
    }
}

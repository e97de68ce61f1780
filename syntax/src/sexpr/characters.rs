//! Decodes a stream of UTF-8, UTF-16 or UTF-32, one character at a time.

use std::collections::VecDeque;
use std::io::{self, BufRead, ErrorKind};

/// A character, or `None` for bytes that encode none.
pub(super) type Decoded = Option<char>;

#[derive(Clone, Copy)]
enum Encoding {
    Utf8,
    /// UTF-16 or UTF-32, by the number of bytes in a code unit.
    Wide {
        bytes: usize,
        is_big_endian: bool,
    },
}

pub(super) struct Characters<R> {
    input: R,
    /// Bytes that were taken from the input and are not decoded yet.
    ahead: VecDeque<u8>,
    encoding: Option<Encoding>,
}

impl<R: BufRead> Characters<R> {
    pub(super) fn new(input: R) -> Self {
        Self {
            input,
            ahead: VecDeque::new(),
            encoding: None,
        }
    }

    /// Returns `None` at the end of the input. It waits for no byte past the character.
    pub(super) fn next(&mut self) -> io::Result<Option<Decoded>> {
        let encoding = match self.encoding {
            Some(encoding) => encoding,
            None => self.detect_encoding()?,
        };
        let Some(first) = self.byte()? else {
            return Ok(None);
        };
        if first.is_ascii() && matches!(encoding, Encoding::Utf8) {
            return Ok(Some(Some(first.into())));
        }
        self.ahead.push_front(first);
        let (decoded, length) = match encoding {
            Encoding::Utf8 => self.utf8(first)?,
            Encoding::Wide {
                bytes,
                is_big_endian,
            } => self.wide(bytes, is_big_endian)?,
        };
        self.ahead.drain(..length.min(self.ahead.len()));
        Ok(Some(decoded))
    }

    /// A script starts with an ASCII character, so zero bytes tell the encoding where no
    /// byte-order mark does.
    fn detect_encoding(&mut self) -> io::Result<Encoding> {
        let wide = |bytes, is_big_endian| Encoding::Wide {
            bytes,
            is_big_endian,
        };
        let encoding = match (self.peek(0)?, self.peek(1)?) {
            (Some(0), Some(0)) => wide(4, true),
            (Some(0), Some(_)) | (Some(0xFE), Some(0xFF)) => wide(2, true),
            (Some(_), Some(0)) | (Some(0xFF), Some(0xFE)) => match (self.peek(2)?, self.peek(3)?) {
                (Some(0), Some(0)) => wide(4, false),
                _ => wide(2, false),
            },
            _ => Encoding::Utf8,
        };
        Ok(*self.encoding.insert(encoding))
    }

    /// Decodes the character ahead, and counts its bytes.
    fn utf8(&mut self, first: u8) -> io::Result<(Decoded, usize)> {
        let mut length = 1;
        while length < first.leading_ones().min(4) as usize
            && matches!(self.peek(length)?, Some(0x80..=0xBF))
        {
            length += 1;
        }
        let text = str::from_utf8(&self.ahead.make_contiguous()[..length]);
        Ok((text.ok().and_then(|text| text.chars().next()), length))
    }

    /// As [`Self::utf8`], for code units of so many bytes.
    fn wide(&mut self, bytes: usize, is_big_endian: bool) -> io::Result<(Decoded, usize)> {
        let first = self.code_unit(0, bytes, is_big_endian)?;
        if let (2, Some(high @ 0xD800..=0xDBFF)) = (bytes, first)
            && let Some(low @ 0xDC00..=0xDFFF) = self.code_unit(2, 2, is_big_endian)?
        {
            let code = 0x1_0000 + ((high - 0xD800) << 10) + (low - 0xDC00);
            return Ok((char::from_u32(code), 4));
        }
        Ok((first.and_then(char::from_u32), bytes))
    }

    fn code_unit(
        &mut self,
        start: usize,
        bytes: usize,
        is_big_endian: bool,
    ) -> io::Result<Option<u32>> {
        let mut unit = 0;
        for index in 0..bytes {
            let Some(byte) = self.peek(start + index)? else {
                return Ok(None);
            };
            let place = if is_big_endian {
                bytes - 1 - index
            } else {
                index
            };
            unit |= u32::from(byte) << (8 * place);
        }
        Ok(Some(unit))
    }

    fn peek(&mut self, index: usize) -> io::Result<Option<u8>> {
        while self.ahead.len() <= index
            && let Some(byte) = self.byte_from_input()?
        {
            self.ahead.push_back(byte);
        }
        Ok(self.ahead.get(index).copied())
    }

    fn byte(&mut self) -> io::Result<Option<u8>> {
        match self.ahead.pop_front() {
            Some(byte) => Ok(Some(byte)),
            None => self.byte_from_input(),
        }
    }

    fn byte_from_input(&mut self) -> io::Result<Option<u8>> {
        loop {
            match self.input.fill_buf() {
                Ok([]) => return Ok(None),
                Ok(&[byte, ..]) => {
                    self.input.consume(1);
                    return Ok(Some(byte));
                }
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
    }
}

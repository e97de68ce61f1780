//! Reads S-expressions from a stream, one at a time.

use std::io::BufRead;
use std::mem;

use super::characters::{Characters, Decoded};
use super::fault::{Position, ReadError};
use super::tree::{Content, Item, NOT_UNICODE, Tree};
use crate::text::is_symbol_character;

const BYTE_ORDER_MARK: char = '\u{feff}';

/// What a [`Reader`] accepts.
#[derive(Debug, Clone, Copy)]
pub struct Rules {
    /// The most bytes in one expression, counted in UTF-8.
    pub max_bytes: usize,
    /// The most levels of nesting.
    pub max_depth: usize,
    /// Whether to hold to the standard's letter. Otherwise a symbol may have any character
    /// without bars, and a line break inside a literal is `\n` however the file was saved.
    pub is_strict: bool,
}

impl Default for Rules {
    fn default() -> Self {
        Self {
            max_bytes: usize::MAX,
            max_depth: usize::MAX,
            is_strict: false,
        }
    }
}

/// Reads S-expressions in UTF-8, UTF-16 or UTF-32.
///
/// It waits for nothing past the parenthesis that ends a list, or past the character after an
/// atom, so it can take turns with a program at the other end of a pipe.
pub struct Reader<R> {
    characters: Characters<R>,
    rules: Rules,
    peeked: Option<Decoded>,
    position: Position,
    is_after_carriage_return: bool,
    /// Whether the last line outside a literal ended with `\r` alone.
    lines_end_with_carriage_return: bool,
    bytes_in_expression: usize,
}

impl<R: BufRead> Reader<R> {
    /// A reader with no limits.
    pub fn new(input: R) -> Self {
        Self::with_rules(input, Rules::default())
    }

    /// A reader that refuses what breaks the rules.
    pub fn with_rules(input: R, rules: Rules) -> Self {
        Self {
            characters: Characters::new(input),
            rules,
            peeked: None,
            position: Position::START,
            is_after_carriage_return: false,
            lines_end_with_carriage_return: false,
            bytes_in_expression: 0,
        }
    }

    /// Reads the next expression, or returns `None` at the end of the input.
    ///
    /// # Errors
    ///
    /// If the input fails, is malformed or is past a limit.
    pub fn read(&mut self) -> Result<Option<Tree>, ReadError> {
        let (mut items, mut text) = (Vec::<Item>::new(), String::new());
        let mut open = Vec::<usize>::new();
        while items.is_empty() || !open.is_empty() {
            if items.is_empty() {
                self.bytes_in_expression = 0;
            }
            let position = self.position;
            let Some(first) = self.take(|_| true)? else {
                return match items.first() {
                    Some(list) => Err(list.position.fault("this `(` is never closed").into()),
                    None => Ok(None),
                };
            };
            let content = match first.ok_or_else(|| position.fault(NOT_UNICODE))? {
                '(' if open.len() == self.rules.max_depth => {
                    let message = format!("past the limit of {} levels of nesting", open.len());
                    return Err(position.fault(message).into());
                }
                '(' => {
                    open.push(items.len());
                    Content::List(0)
                }
                ')' => {
                    let start = open.pop();
                    let start = start.ok_or_else(|| position.fault("this `)` closes nothing"))?;
                    items[start].content = Content::List(items.len() - start - 1);
                    continue;
                }
                ';' => {
                    let is_in_comment = |next| !matches!(next, Some('\n' | '\r'));
                    while self.take(is_in_comment)?.is_some() {}
                    continue;
                }
                line_end @ ('\n' | '\r') => {
                    self.lines_end_with_carriage_return = line_end == '\r';
                    continue;
                }
                blank if is_blank(blank) => continue,
                delimiter @ ('"' | '|') => self.literal(delimiter, position, &mut text)?,
                first => self.word(first, position, &mut text)?,
            };
            items.push(Item { content, position });
        }
        Ok(Some(Tree { items, text }))
    }

    fn word(
        &mut self,
        first: char,
        start: Position,
        text: &mut String,
    ) -> Result<Content, ReadError> {
        let is_strict = self.rules.is_strict;
        let is_in_word = |character| {
            let is_delimiter = matches!(character, '(' | ')' | ';' | '"' | '|' | '\0');
            is_symbol_character(character) || !(is_strict || is_delimiter || is_blank(character))
        };
        if !is_in_word(first) && !matches!(first, ':' | '#') {
            let message = format!(
                "unexpected character {first:?} (U+{:04X})",
                u32::from(first)
            );
            return Err(start.fault(message).into());
        }
        let offset = text.len();
        text.push(first);
        while let Some(next) = self.take(|next| next.is_some_and(is_in_word))? {
            text.extend(next);
        }
        Ok(Content::Word(offset..text.len()))
    }

    /// Reads the rest of a string or of a symbol between bars.
    fn literal(
        &mut self,
        delimiter: char,
        start: Position,
        text: &mut String,
    ) -> Result<Content, ReadError> {
        let (offset, mut is_unicode) = (text.len(), true);
        loop {
            let never_closed = || start.fault(format_args!("this `{delimiter}` is never closed"));
            match self.take(|_| true)?.ok_or_else(never_closed)? {
                Some('|') if delimiter == '|' => break,
                Some('"') if delimiter == '"' && !self.skip('"')? => break,
                Some('\r') if !self.rules.is_strict => {
                    let is_line_end = self.skip('\n')? || self.lines_end_with_carriage_return;
                    text.push(if is_line_end { '\n' } else { '\r' });
                }
                Some(character) => text.push(character),
                None => is_unicode = false,
            }
        }
        Ok(match delimiter {
            _ if !is_unicode => Content::NotUnicode,
            '|' => Content::Quoted(offset..text.len()),
            _ => Content::Text(offset..text.len()),
        })
    }

    /// Takes the next character if it is `wanted`, and says whether it was.
    fn skip(&mut self, wanted: char) -> Result<bool, ReadError> {
        Ok(self.take(|next| next == Some(wanted))?.is_some())
    }

    /// Takes the next character if there is one and it is wanted.
    fn take(&mut self, is_wanted: impl Fn(Decoded) -> bool) -> Result<Option<Decoded>, ReadError> {
        if self.peeked.is_none() {
            self.peeked = self.characters.next()?;
        }
        let Some(next) = self.peeked.take_if(|next| is_wanted(*next)) else {
            return Ok(None);
        };
        self.bytes_in_expression += next.map_or(1, char::len_utf8);
        if self.bytes_in_expression > self.rules.max_bytes {
            let message = format!(
                "past the limit of {} bytes in a command",
                self.rules.max_bytes
            );
            return Err(self.position.fault(message).into());
        }
        let follows_return = mem::replace(&mut self.is_after_carriage_return, next == Some('\r'));
        match next {
            Some('\n') if follows_return => {}
            Some('\n' | '\r') => {
                self.position.line += 1;
                self.position.column = 1;
            }
            Some(BYTE_ORDER_MARK) => {}
            _ => self.position.column += 1,
        }
        Ok(Some(next))
    }
}

/// Joined files have byte-order marks inside, and DOS tools end a file with Ctrl-Z.
fn is_blank(character: char) -> bool {
    character.is_whitespace() || matches!(character, BYTE_ORDER_MARK | '\u{1a}')
}

//! S-expressions. They lie side by side in one vector, so that no depth can overflow the stack.

use std::ops::Range;

use crate::smtlib::source::Fault;

pub(super) type Parsed<T> = Result<T, Fault>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Atom<'a> {
    Symbol(&'a str),
    /// A symbol between bars, which is never a reserved word or a number.
    Quoted(&'a str),
    Keyword(&'a str),
    /// Anything that starts with a digit or `#`.
    Number(&'a str),
    /// What stands between the quotes, with its escapes.
    Text(&'a str),
}

enum Content<'a> {
    Atom(Atom<'a>),
    List(Range<usize>),
}

struct Entry<'a> {
    offset: usize,
    content: Content<'a>,
}

pub(super) struct Syntax<'a> {
    entries: Vec<Entry<'a>>,
    commands: Range<usize>,
}

impl<'a> Syntax<'a> {
    /// Reads to the end of the text, or to `(exit)`.
    pub(super) fn read(text: &'a str) -> Parsed<Self> {
        let (mut entries, mut loose) = (Vec::new(), Vec::<Entry>::new());
        // For each open list, its offset and where its items start in `loose`.
        let mut open = Vec::new();
        let mut offset = skip_blanks(text, 0);
        while let Some(first) = text[offset..].chars().next() {
            let mut end = offset + 1;
            match first {
                '(' => open.push((offset, loose.len())),
                ')' => {
                    let (offset, first_item) = open
                        .pop()
                        .ok_or_else(|| Fault::new(offset, "this `)` closes nothing"))?;
                    if open.is_empty() && is_exit(&loose[first_item..]) {
                        loose.truncate(first_item);
                        break;
                    }
                    let content = Content::List(settle(&mut entries, loose.drain(first_item..)));
                    loose.push(Entry { offset, content });
                }
                _ => {
                    let (atom, length) =
                        atom(&text[offset..]).map_err(|message| Fault::new(offset, message))?;
                    let content = Content::Atom(atom);
                    loose.push(Entry { offset, content });
                    end = offset + length;
                }
            }
            offset = skip_blanks(text, end);
        }
        if let Some(&(offset, _)) = open.first() {
            return Err(Fault::new(offset, "this `(` is never closed"));
        }
        let commands = settle(&mut entries, loose);
        Ok(Self { entries, commands })
    }

    pub(super) fn commands(&'a self) -> impl Iterator<Item = Expr<'a>> {
        self.expressions(self.commands.clone())
    }

    fn expressions(&'a self, range: Range<usize>) -> impl Iterator<Item = Expr<'a>> {
        self.entries[range].iter().map(|entry| Expr {
            syntax: self,
            entry,
        })
    }
}

fn settle<'a>(
    entries: &mut Vec<Entry<'a>>,
    items: impl IntoIterator<Item = Entry<'a>>,
) -> Range<usize> {
    let start = entries.len();
    entries.extend(items);
    start..entries.len()
}

fn is_exit(items: &[Entry]) -> bool {
    matches!(items, [only] if matches!(only.content, Content::Atom(Atom::Symbol("exit"))))
}

/// Joined files have byte-order marks inside, and DOS tools end a file with Ctrl-Z.
fn is_blank(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{feff}' | '\u{1a}')
}

fn skip_blanks(text: &str, offset: usize) -> usize {
    let mut rest = text[offset..].trim_start_matches(is_blank);
    while rest.starts_with(';') {
        rest = rest
            .trim_start_matches(|c| c != '\n' && c != '\r')
            .trim_start_matches(is_blank);
    }
    text.len() - rest.len()
}

/// The atom that `text` starts with, and its length.
fn atom(text: &str) -> Result<(Atom<'_>, usize), &'static str> {
    if let Some(rest) = text.strip_prefix('|') {
        let end = rest.find('|').ok_or("this `|` is never closed")?;
        return Ok((Atom::Quoted(&rest[..end]), end + 2));
    }
    if let Some(rest) = text.strip_prefix('"') {
        let mut end = 0;
        loop {
            end += rest[end..].find('"').ok_or("this string is never closed")?;
            if !rest[end + 1..].starts_with('"') {
                return Ok((Atom::Text(&rest[..end]), end + 2));
            }
            end += 2;
        }
    }
    let ends_word = |c| is_blank(c) || matches!(c, '(' | ')' | ';' | '"' | '|');
    let word = &text[..text.find(ends_word).unwrap_or(text.len())];
    let atom = match word.as_bytes() {
        [b':', ..] => Atom::Keyword(word),
        [b'0'..=b'9' | b'#', ..] => Atom::Number(word),
        _ => Atom::Symbol(word),
    };
    Ok((atom, word.len()))
}

#[derive(Clone, Copy)]
pub(super) struct Expr<'a> {
    syntax: &'a Syntax<'a>,
    entry: &'a Entry<'a>,
}

impl<'a> Expr<'a> {
    pub(super) fn offset(self) -> usize {
        self.entry.offset
    }

    pub(super) fn atom(self) -> Option<Atom<'a>> {
        match self.entry.content {
            Content::Atom(atom) => Some(atom),
            Content::List(_) => None,
        }
    }

    pub(super) fn list(self) -> Option<Vec<Self>> {
        match &self.entry.content {
            Content::Atom(_) => None,
            Content::List(range) => Some(self.syntax.expressions(range.clone()).collect()),
        }
    }

    pub(super) fn symbol(self) -> Option<&'a str> {
        match self.atom()? {
            Atom::Symbol(name) | Atom::Quoted(name) => Some(name),
            _ => None,
        }
    }

    pub(super) fn is_word(self, word: &str) -> bool {
        self.atom() == Some(Atom::Symbol(word))
    }

    /// The rest of a list that starts with a reserved word.
    pub(super) fn after(self, word: &str) -> Option<Vec<Self>> {
        let items = self.list()?;
        let (first, rest) = items.split_first()?;
        first.is_word(word).then(|| rest.to_vec())
    }

    pub(super) fn fault(self, message: impl Into<String>) -> Fault {
        Fault::new(self.offset(), message)
    }

    pub(super) fn expected(self, what: &str) -> Fault {
        self.fault(format!("expected {what}"))
    }

    /// Places a failure of the library here.
    pub(super) fn blame<T>(self, result: crate::Result<T>) -> Parsed<T> {
        result.map_err(|error| self.fault(error.to_string()))
    }

    pub(super) fn name(self) -> Parsed<&'a str> {
        self.symbol().ok_or_else(|| self.expected("a name"))
    }

    pub(super) fn items(self, what: &str) -> Parsed<Vec<Self>> {
        self.list().ok_or_else(|| self.expected(what))
    }

    pub(super) fn exactly<const N: usize>(self, what: &str) -> Parsed<[Self; N]> {
        self.items(what)?
            .try_into()
            .map_err(|_| self.expected(what))
    }

    /// A whole number. Z3 also takes negative ones, as the weights of sums.
    pub(super) fn integer<T: std::str::FromStr>(self) -> Parsed<T> {
        let Some(Atom::Number(digits) | Atom::Symbol(digits)) = self.atom() else {
            return Err(self.expected("a whole number"));
        };
        digits
            .parse()
            .map_err(|_| self.fault(format!("`{digits}` is not a whole number in range")))
    }
}

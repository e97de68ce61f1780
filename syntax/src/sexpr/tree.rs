//! An S-expression that has been read, and the ways to take it apart.

use std::fmt;
use std::ops::Range;
use std::str::FromStr;

use super::fault::{Fault, Parsed, Position};

/// An S-expression that is not a list.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Atom<'a> {
    /// A symbol without bars.
    Symbol(&'a str),
    /// A symbol between bars, which is never a reserved word or a number.
    Quoted(&'a str),
    /// A word that starts with `:`.
    Keyword(&'a str),
    /// A word that starts with a digit or `#`.
    Number(&'a str),
    /// The content of a string literal, with `""` read as one quote. Its escapes are not read.
    Text(&'a str),
    /// A string or a quoted symbol whose bytes are not Unicode. It does no harm in a `set-info`.
    NotUnicode,
}

/// The ranges are of the tree's text.
#[derive(Debug, Clone)]
pub(super) enum Content {
    /// The start of a list, with the number of items inside it at any depth.
    List(usize),
    Word(Range<usize>),
    Quoted(Range<usize>),
    Text(Range<usize>),
    NotUnicode,
}

#[derive(Debug, Clone)]
pub(super) struct Item {
    pub(super) content: Content,
    pub(super) position: Position,
}

/// One whole S-expression. Its items lie side by side, in the order in which they were written.
#[derive(Debug, Clone)]
pub struct Tree {
    pub(super) items: Vec<Item>,
    pub(super) text: String,
}

impl Tree {
    /// The outermost expression.
    #[must_use]
    pub fn root(&self) -> Expr<'_> {
        Expr {
            tree: self,
            index: 0,
        }
    }
}

/// An expression inside a [`Tree`]. It displays as SMT-LIB, on one line.
#[derive(Debug, Clone, Copy)]
pub struct Expr<'a> {
    tree: &'a Tree,
    index: usize,
}

impl<'a> Expr<'a> {
    /// Where the expression starts.
    #[must_use]
    pub fn position(self) -> Position {
        self.tree.items[self.index].position
    }

    /// Returns `None` for a list.
    #[must_use]
    pub fn atom(self) -> Option<Atom<'a>> {
        let text = |range: &Range<usize>| &self.tree.text[range.clone()];
        Some(match &self.tree.items[self.index].content {
            Content::List(_) => return None,
            Content::Word(range) => match text(range).as_bytes() {
                [b':', ..] => Atom::Keyword(text(range)),
                [b'0'..=b'9' | b'#', ..] => Atom::Number(text(range)),
                _ => Atom::Symbol(text(range)),
            },
            Content::Quoted(range) => Atom::Quoted(text(range)),
            Content::Text(range) => Atom::Text(text(range)),
            Content::NotUnicode => Atom::NotUnicode,
        })
    }

    /// The elements of a list, or `None` for an atom.
    #[must_use]
    pub fn list(self) -> Option<Vec<Self>> {
        if self.atom().is_some() {
            return None;
        }
        let (mut elements, mut index) = (Vec::new(), self.index + 1);
        while index < self.end() {
            let element = Self { index, ..self };
            elements.push(element);
            index = element.end();
        }
        Some(elements)
    }

    /// The index after the expression's last item.
    fn end(self) -> usize {
        match self.tree.items[self.index].content {
            Content::List(inside) => self.index + 1 + inside,
            _ => self.index + 1,
        }
    }

    /// A symbol, with or without bars.
    #[must_use]
    pub fn symbol(self) -> Option<&'a str> {
        match self.atom()? {
            Atom::Symbol(name) | Atom::Quoted(name) => Some(name),
            _ => None,
        }
    }

    /// A symbol without bars, a keyword or a number.
    #[must_use]
    pub fn word(self) -> Option<&'a str> {
        match self.atom()? {
            Atom::Symbol(word) | Atom::Keyword(word) | Atom::Number(word) => Some(word),
            _ => None,
        }
    }

    /// Whether this is `word`, written without bars.
    #[must_use]
    pub fn is_word(self, word: &str) -> bool {
        self.word() == Some(word)
    }

    /// The rest of a list that starts with `word`.
    #[must_use]
    pub fn after(self, word: &str) -> Option<Vec<Self>> {
        let elements = self.list()?;
        let (first, rest) = elements.split_first()?;
        first.is_word(word).then(|| rest.to_vec())
    }

    /// Reports a mistake in this expression. Bytes that are not Unicode are reported instead,
    /// since they are the cause of whatever the caller missed.
    pub fn fault(self, message: impl fmt::Display) -> Fault {
        match self.atom() {
            Some(Atom::NotUnicode) => self.position().fault(NOT_UNICODE),
            _ => self.position().fault(message),
        }
    }

    /// Reports that `what` should stand here.
    #[must_use]
    pub fn expected(self, what: &str) -> Fault {
        self.fault(format_args!("expected {what}"))
    }

    /// Places an error at this expression.
    ///
    /// # Errors
    ///
    /// If `result` is one.
    pub fn blame<T>(self, result: Result<T, impl fmt::Display>) -> Parsed<T> {
        result.map_err(|error| self.fault(error))
    }

    /// As [`Self::symbol`].
    ///
    /// # Errors
    ///
    /// If this is no symbol.
    pub fn name(self) -> Parsed<&'a str> {
        self.symbol().ok_or_else(|| self.expected("a name"))
    }

    /// As [`Self::list`].
    ///
    /// # Errors
    ///
    /// If this is no list. The message says that `what` was expected.
    pub fn items(self, what: &str) -> Parsed<Vec<Self>> {
        self.list().ok_or_else(|| self.expected(what))
    }

    /// The elements of a list that has `N` of them.
    ///
    /// # Errors
    ///
    /// If this is anything else. The message says that `what` was expected.
    pub fn exactly<const N: usize>(self, what: &str) -> Parsed<[Self; N]> {
        let elements = self.items(what)?;
        elements.try_into().map_err(|_| self.expected(what))
    }

    /// A whole number. It may be negative, as Z3 allows for the weights of sums.
    ///
    /// # Errors
    ///
    /// If this is no whole number, or `T` cannot hold it.
    pub fn integer<T: FromStr>(self) -> Parsed<T> {
        let Some(Atom::Number(digits) | Atom::Symbol(digits)) = self.atom() else {
            return Err(self.expected("a whole number"));
        };
        digits
            .parse()
            .map_err(|_| self.fault(format_args!("`{digits}` is not a whole number in range")))
    }
}

pub(super) const NOT_UNICODE: &str = "the bytes here are not Unicode text; save the file as UTF-8";

impl fmt::Display for Atom<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Symbol(word) | Self::Keyword(word) | Self::Number(word) => {
                formatter.write_str(word)
            }
            Self::Quoted(name) => write!(formatter, "|{name}|"),
            Self::Text(content) => write!(formatter, "\"{}\"", content.replace('"', "\"\"")),
            Self::NotUnicode => formatter.write_str("|\u{fffd}|"),
        }
    }
}

impl fmt::Display for Expr<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut open_until, mut separator) = (Vec::new(), "");
        for index in self.index..self.end() {
            let part = Self { index, ..*self };
            formatter.write_str(separator)?;
            match part.atom() {
                Some(atom) => atom.fmt(formatter)?,
                None => {
                    open_until.push(part.end());
                    formatter.write_str("(")?;
                }
            }
            separator = if part.end() == index + 1 { " " } else { "" };
            while open_until.pop_if(|end| *end == index + 1).is_some() {
                formatter.write_str(")")?;
            }
        }
        Ok(())
    }
}

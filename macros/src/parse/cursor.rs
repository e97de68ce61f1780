//! Moving through the tokens of one bracket.

use std::rc::Rc;

use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};

use super::Parsed;
use crate::report::{Extent, Report, Reported};
use crate::syntax::{Expr, ExprKind, Source};

/// Deeper input would overflow the stack of this macro or of rustc.
const MAX_DEPTH: usize = 128;

/// What follows the expression in hand, and so cannot be part of it.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Setting {
    Free,
    BeforeBlock,
    BeforeArrow,
}

pub(super) struct Parser<'a> {
    tokens: Rc<[TokenTree]>,
    pub(super) position: usize,
    /// Where to point when the tokens run out.
    close: Span,
    depth: usize,
    pub(super) setting: Setting,
    pub(super) report: &'a mut Report,
}

impl<'a> Parser<'a> {
    pub(super) fn new(tokens: TokenStream, close: Span, report: &'a mut Report) -> Self {
        Self {
            tokens: tokens.into_iter().collect(),
            position: 0,
            close,
            depth: 0,
            setting: Setting::Free,
            report,
        }
    }

    pub(super) fn inside(&mut self, group: &Group) -> Parser<'_> {
        Parser {
            depth: self.depth,
            ..Parser::new(group.stream(), group.span_close(), self.report)
        }
    }

    /// Counts one more level of nesting until the enclosing [`Self::nested`] ends.
    pub(super) fn deepen(&mut self) -> Parsed<()> {
        self.depth += 1;
        if self.depth <= MAX_DEPTH {
            return Ok(());
        }
        let message = format!("this is nested more than {MAX_DEPTH} levels deep");
        Err(self.report.help(
            self.here(),
            message,
            "build the inner part as a term of its own",
        ))
    }

    pub(super) fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let depth = self.depth;
        let result = self.deepen().and_then(|()| parse(self));
        self.depth = depth;
        result
    }

    pub(super) fn expression_in(&mut self, setting: Setting) -> Parsed<Expr> {
        let outer = std::mem::replace(&mut self.setting, setting);
        let expr = self.expression();
        self.setting = outer;
        expr
    }

    pub(super) fn follows_block(&self) -> bool {
        let previous = self
            .position
            .checked_sub(1)
            .and_then(|index| self.tokens.get(index));
        matches!(previous, Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Brace)
    }

    pub(super) fn peek(&self, ahead: usize) -> Option<&TokenTree> {
        self.tokens.get(self.position + ahead)
    }

    pub(super) fn first(&self) -> Option<&TokenTree> {
        self.tokens.first()
    }

    pub(super) fn advance(&mut self) -> Option<TokenTree> {
        let token = self.peek(0)?.clone();
        self.position += 1;
        Some(token)
    }

    pub(super) fn is_done(&self) -> bool {
        self.position >= self.tokens.len()
    }

    pub(super) fn here(&self) -> Span {
        self.peek(0).map_or(self.close, TokenTree::span)
    }

    /// The tokens from `start` up to here.
    pub(super) fn extent_from(&self, start: usize) -> Extent {
        match &self.tokens[start.min(self.position)..self.position] {
            [] => self.here().into(),
            [only] => only.span().into(),
            [first, .., last] => Extent::from(first.span()).to(last.span()),
        }
    }

    /// The expression that the tokens from `start` up to here were parsed as.
    pub(super) fn expr_from(&self, start: usize, kind: ExprKind) -> Expr {
        Expr {
            kind,
            extent: self.extent_from(start),
            source: Source(
                Rc::clone(&self.tokens),
                start.min(self.position)..self.position,
            ),
        }
    }

    pub(super) fn rest(&self) -> &[TokenTree] {
        self.tokens.get(self.position..).unwrap_or_default()
    }

    pub(super) fn tokens_from(&self, start: usize) -> TokenStream {
        self.tokens[start..self.position].iter().cloned().collect()
    }

    /// Whether these punctuation characters follow, after `ahead` tokens.
    pub(super) fn is_at_offset(&self, ahead: usize, symbol: &str) -> bool {
        if !matches!(self.peek(ahead), Some(TokenTree::Punct(punct)) if symbol.starts_with(punct.as_char()))
        {
            return false;
        }
        // Rust lexes these as two tokens, which `macro_rules!` bodies pass on as if apart.
        let may_be_apart = matches!(symbol, "==>" | "<==>" | "<=>" | "::<");
        symbol.chars().enumerate().all(|(index, expected)| {
            matches!(self.peek(ahead + index), Some(TokenTree::Punct(punct))
                if punct.as_char() == expected
                    && (may_be_apart || index + 1 == symbol.len() || punct.spacing() == Spacing::Joint))
        })
    }

    pub(super) fn is_at(&self, symbol: &str) -> bool {
        self.is_at_offset(0, symbol)
    }

    pub(super) fn eat(&mut self, symbol: &str) -> Option<Extent> {
        let start = self.position;
        self.is_at(symbol).then(|| {
            self.position += symbol.len();
            self.extent_from(start)
        })
    }

    pub(super) fn expect(&mut self, symbol: &str) -> Parsed<Extent> {
        self.eat(symbol)
            .ok_or_else(|| self.expected(&format!("`{symbol}`")))
    }

    pub(super) fn is_at_word(&self, word: &str) -> bool {
        matches!(self.peek(0), Some(TokenTree::Ident(ident)) if ident == word)
    }

    pub(super) fn eat_word(&mut self, word: &str) -> Option<Span> {
        self.is_at_word(word)
            .then(|| self.advance())?
            .map(|token| token.span())
    }

    pub(super) fn eat_ident(&mut self) -> Option<Ident> {
        let Some(TokenTree::Ident(ident)) = self.peek(0).cloned() else {
            return None;
        };
        self.position += 1;
        Some(ident)
    }

    /// An identifier that can name a Rust local.
    pub(super) fn name(&mut self) -> Parsed<Ident> {
        let ident = self.eat_ident().ok_or_else(|| self.expected("a name"))?;
        if ident != "_" && is_keyword(&ident) {
            let message = format!("`{ident}` is a keyword of Rust");
            return Err(self.report.help(&ident, message, "choose another name"));
        }
        Ok(ident)
    }

    pub(super) fn is_at_group(&self, delimiter: Delimiter) -> bool {
        matches!(self.peek(0), Some(TokenTree::Group(group)) if group.delimiter() == delimiter)
    }

    pub(super) fn eat_group(&mut self, delimiter: Delimiter) -> Option<Group> {
        match self.is_at_group(delimiter).then(|| self.advance())? {
            Some(TokenTree::Group(group)) => Some(group),
            _ => None,
        }
    }

    /// The next token, for a message.
    pub(super) fn found(&self) -> String {
        match self.peek(0) {
            None => "nothing".to_owned(),
            Some(TokenTree::Group(group)) => match group.delimiter() {
                Delimiter::Parenthesis => "`(`".to_owned(),
                Delimiter::Brace => "`{`".to_owned(),
                Delimiter::Bracket => "`[`".to_owned(),
                Delimiter::None => "an expression".to_owned(),
            },
            Some(token) => format!("`{token}`"),
        }
    }

    pub(super) fn expected(&mut self, what: &str) -> Reported {
        match self.tokens.last().filter(|_| self.is_done()) {
            Some(last) => self
                .report
                .error(last.span(), format!("expected {what} after this")),
            None => self.report.error(
                self.here(),
                format!("expected {what}, found {}", self.found()),
            ),
        }
    }

    /// Moves to the next comma outside generic arguments, or to the end.
    pub(super) fn skip_to_comma(&mut self) {
        let mut open_angles = 0_usize;
        while !self.is_done() && (open_angles > 0 || !self.is_at(",")) {
            if self.eat("::<").is_some() || (open_angles > 0 && self.eat("<").is_some()) {
                open_angles += 1;
            } else if self.eat("->").is_none() {
                open_angles = open_angles.saturating_sub(usize::from(self.is_at(">")));
                self.position += 1;
            }
        }
    }

    /// Parses all that is left, and stands in for it after a mistake.
    pub(super) fn recovering(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<Expr>) -> Expr {
        let start = self.position;
        parse(self).unwrap_or_else(|Reported| {
            self.position = self.tokens.len();
            self.invalid_from(start)
        })
    }

    pub(super) fn invalid_from(&self, start: usize) -> Expr {
        self.expr_from(
            start,
            ExprKind::Invalid(free_splices(self.tokens_from(start))),
        )
    }
}

pub(super) fn is_punct(token: &TokenTree, character: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == character)
}

pub(super) fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(ident) if ident == word)
}

pub(super) fn as_block(token: &TokenTree) -> Option<&Group> {
    match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => Some(group),
        _ => None,
    }
}

pub(super) fn is_keyword(ident: &Ident) -> bool {
    const KEYWORDS: [&str; 53] = [
        "Self", "_", "abstract", "as", "async", "await", "become", "box", "break", "const",
        "continue", "crate", "do", "dyn", "else", "enum", "extern", "false", "final", "fn", "for",
        "gen", "if", "impl", "in", "let", "loop", "macro", "match", "mod", "move", "mut",
        "override", "priv", "pub", "ref", "return", "self", "static", "struct", "super", "trait",
        "true", "try", "type", "typeof", "unsafe", "unsized", "use", "virtual", "where", "while",
        "yield",
    ];
    KEYWORDS.binary_search(&ident.to_string().as_str()).is_ok()
}

/// The `#(..)` among broken tokens, except those that may use a name bound there.
fn free_splices(tokens: TokenStream) -> Vec<TokenStream> {
    let (mut splices, mut pending) = (Vec::new(), vec![tokens]);
    while let Some(tokens) = pending.pop() {
        let mut after_hash = false;
        for token in tokens {
            match &token {
                TokenTree::Ident(word) if word == "for" || word == "let" || word == "match" => {
                    break;
                }
                TokenTree::Punct(punct) if punct.as_char() == ':' => break,
                TokenTree::Group(group) if after_hash => {
                    splices.extend((!group.stream().is_empty()).then(|| token.clone().into()));
                }
                TokenTree::Group(group) => pending.push(group.stream()),
                _ => {}
            }
            after_hash = matches!(&token, TokenTree::Punct(punct) if punct.as_char() == '#');
        }
    }
    splices
}

//! Infix and prefix operators, by precedence.

use proc_macro2::TokenTree;

use super::Parsed;
use super::cursor::{Parser, Setting};
use crate::report::Reported;
use crate::spellings;
use crate::syntax::{Expr, ExprKind, Symbol};

/// Rust's order, loosest first, below the two that Rust lacks.
const LEVELS: [&[&str]; 11] = [
    &["<==>"],
    &["==>"],
    &["||"],
    &["&&"],
    &["==", "!=", "<=", ">=", "<", ">"],
    &["|"],
    &["^"],
    &["&"],
    &["<<", ">>"],
    &["+", "-"],
    &["*", "/", "%"],
];

/// Operators from other languages, and their spellings in `smt!`.
const FOREIGN_SPELLINGS: [(&str, &str); 9] = [
    ("===", "=="),
    ("!==", "!="),
    ("<=>", "<==>"),
    ("<->", "<==>"),
    ("=>", "==>"),
    ("->", "==>"),
    ("=<", "<="),
    ("<>", "!="),
    ("=", "=="),
];

const FOREIGN_WORDS: [(&str, &str); 6] = [
    ("and", "&&"),
    ("or", "||"),
    ("xor", "^"),
    ("implies", "==>"),
    ("iff", "<==>"),
    ("mod", "%"),
];

struct Infix {
    written: &'static str,
    meant: &'static str,
    level: usize,
}

impl Parser<'_> {
    pub(super) fn expression(&mut self) -> Parsed<Expr> {
        self.infix(0)
    }

    fn peek_infix(&self) -> Option<Infix> {
        if self.setting == Setting::BeforeArrow && self.is_at("=>") {
            return None;
        }
        let first = match self.peek(0)? {
            TokenTree::Punct(punct) if !matches!(punct.as_char(), ',' | ';') => punct.as_char(),
            TokenTree::Ident(_) => ' ',
            _ => return None,
        };
        let exact = LEVELS
            .iter()
            .copied()
            .flatten()
            .map(|&symbol| (symbol, symbol));
        let (written, meant) = exact
            .chain(FOREIGN_SPELLINGS)
            .filter(|(written, _)| written.as_bytes()[0] == first as u8 && self.is_at(written))
            .max_by_key(|(written, _)| written.len())
            .or_else(|| {
                FOREIGN_WORDS
                    .into_iter()
                    .find(|(word, _)| self.is_at_word(word))
            })?;
        let level = LEVELS.iter().position(|level| level.contains(&meant))?;
        Some(Infix {
            written,
            meant,
            level,
        })
    }

    fn infix(&mut self, loosest: usize) -> Parsed<Expr> {
        let start = self.position;
        let mut left = self.cast()?;
        while let Some(level) = self
            .peek_infix()
            .map(|next| next.level)
            .filter(|&level| level >= loosest)
        {
            let mut rest = Vec::new();
            while let Some(next) = self.peek_infix().filter(|next| next.level == level) {
                let symbol = self.symbol(&next)?;
                let right = self.infix(level + 1)?;
                rest.push((symbol, right));
            }
            left = self.expr_from(start, ExprKind::Chain(Box::new(left), rest));
        }
        Ok(left)
    }

    fn symbol(&mut self, infix: &Infix) -> Parsed<Symbol> {
        let Infix { written, meant, .. } = *infix;
        if let Some(extent) = self.eat("**") {
            return Err(self
                .report
                .help(extent, "`**` is not an operator", "write `x.pow(2)`"));
        }
        let start = self.position;
        if self.eat(written).is_none() {
            self.position += 1;
        }
        let extent = self.extent_from(start);
        if written != meant {
            let message = format!("`{written}` is not an infix operator in `smt!`");
            self.report
                .help(extent, message, format!("write `{meant}`"));
        }
        Ok(Symbol {
            text: meant,
            extent,
        })
    }

    fn cast(&mut self) -> Parsed<Expr> {
        self.nested(|parser| {
            let start = parser.position;
            let mut operand = parser.unary()?;
            while let Some(keyword) = parser.eat_word("as") {
                parser.deepen()?;
                let target = parser.cast_target()?;
                operand =
                    parser.expr_from(start, ExprKind::Cast(Box::new(operand), keyword, target));
            }
            Ok(operand)
        })
    }

    pub(super) fn unary(&mut self) -> Parsed<Expr> {
        let start = self.position;
        for (symbol, wrap) in [
            ("&", ExprKind::Borrow as fn(_) -> _),
            ("*", ExprKind::Dereference),
        ] {
            if self.eat(symbol).is_some() {
                let is_mutable = self.eat_word("mut").is_some();
                let operand = Box::new(self.nested(Self::unary)?);
                let kind = if is_mutable {
                    ExprKind::RustOnly
                } else {
                    wrap(operand)
                };
                return Ok(self.expr_from(start, kind));
            }
        }
        let (text, extent) = match self.eat("-") {
            Some(extent) => ("-a", extent),
            None => match self.eat("!") {
                Some(extent) => ("!a", extent),
                None => return self.postfix(),
            },
        };
        let operand = self.nested(Self::unary)?;
        let kind = match operand.kind {
            ExprKind::Number(mut number) if text == "-a" => {
                number.negative = !number.negative;
                ExprKind::Number(number)
            }
            _ => ExprKind::Unary(Symbol { text, extent }, Box::new(operand)),
        };
        Ok(self.expr_from(start, kind))
    }

    /// An expression, or a range with or without ends.
    pub(super) fn expression_or_range(&mut self) -> Parsed<Expr> {
        let position = self.position;
        let start = (!self.is_at("..")).then(|| self.expression()).transpose()?;
        let (text, start) = match (
            ["..=", ".."].into_iter().find(|text| self.is_at(text)),
            start,
        ) {
            (None, Some(alone)) => return Ok(alone),
            (text, start) => (text.unwrap_or(".."), start.map(Box::new)),
        };
        let operator = Symbol {
            text,
            extent: self.expect(text)?,
        };
        let has_end = !self.is_done() && !self.is_at(",");
        let end = has_end
            .then(|| self.expression().map(Box::new))
            .transpose()?;
        Ok(self.expr_from(
            position,
            ExprKind::Range {
                start,
                end,
                operator,
            },
        ))
    }

    /// Reports what stands where an operand or an operator should.
    pub(super) fn out_of_place(&mut self, wanted: &str) -> Reported {
        let starts_with_operator = match self.first() {
            Some(TokenTree::Ident(word)) => {
                let word = word.to_string();
                let is_operator = word != "if" && spellings::is_operator(&word);
                self.position == 1 && (is_operator || word == "assert")
            }
            Some(TokenTree::Punct(punct)) => {
                self.position <= 2 && "+-*/<>=".contains(punct.as_char())
            }
            _ => false,
        };
        if starts_with_operator && !self.is_done() {
            while self.advance().is_some() {}
            let help = "write `a && !b` for `(and a (not b))`, and `x + 1 > y` for `(> (+ x 1) y)`";
            return self.report.help(
                self.extent_from(0),
                "`smt!` takes Rust's syntax, not S-expressions",
                help,
            );
        }
        let help = if self.is_at("?") {
            "write `if condition { a } else { b }`"
        } else if self.is_at("..") {
            "write `(1..=9).contains(&x)`; `..items` spreads only among an operator's operands"
        } else if self.is_at("~") {
            "write `!` to flip bits"
        } else if self.is_at(",") && wanted == "an operator" {
            "join conditions with `&&`"
        } else {
            return self.expected(wanted);
        };
        let message = format!("expected {wanted}, found {}", self.found());
        self.report.help(self.here(), message, help)
    }
}

//! Lists of operands, with spreads and `for`.

use proc_macro2::{Delimiter, TokenStream};

use super::Parsed;
use super::cursor::Parser;
use crate::report::Reported;
use crate::syntax::{Argument, Loop};

impl Parser<'_> {
    pub(super) fn arguments(&mut self) -> Vec<Argument> {
        let mut arguments = Vec::new();
        while !self.is_done() {
            let start = self.position;
            let argument = self.argument().and_then(|argument| {
                if self.is_at(",") {
                    Ok(argument)
                } else {
                    self.end().map(|()| argument)
                }
            });
            arguments.push(argument.unwrap_or_else(|Reported| {
                // The commas in a closure's head do not separate operands.
                let failed_at = std::mem::replace(&mut self.position, start);
                let is_closure = self.is_at("|");
                self.position = failed_at;
                self.skip_to_comma();
                while is_closure && self.advance().is_some() {}
                Argument::One(self.invalid_from(start))
            }));
            self.eat(",");
        }
        arguments
    }

    pub(super) fn argument(&mut self) -> Parsed<Argument> {
        let start = self.position;
        if self.eat("..").is_some() {
            let items = self.rust_code("a collection or an iterator", Self::skip_to_comma)?;
            Ok(Argument::Spread(self.extent_from(start), items))
        } else if self.eat_word("for").is_some() {
            self.nested(|parser| parser.repetition(start))
        } else {
            self.expression().map(Argument::One)
        }
    }

    fn repetition(&mut self, start: usize) -> Parsed<Argument> {
        let pattern = self.rust_code("a pattern", |parser| {
            while !parser.is_at_word("in") && parser.advance().is_some() {}
        })?;
        self.eat_word("in").ok_or_else(|| self.expected("`in`"))?;
        let items = self.rust_code("a collection or an iterator", |parser| {
            while !parser.is_at_group(Delimiter::Brace) && parser.advance().is_some() {}
        })?;
        let group = self
            .eat_group(Delimiter::Brace)
            .ok_or_else(|| self.expected("`{`"))?;
        let body = self.inside(&group).loop_body()?;
        Ok(Argument::For(
            self.extent_from(start),
            Loop { pattern, items },
            Box::new(body),
        ))
    }

    /// The tokens that `skip` passes over, which are left for rustc to read.
    fn rust_code(&mut self, wanted: &str, skip: impl FnOnce(&mut Self)) -> Parsed<TokenStream> {
        let start = self.position;
        skip(self);
        if self.position == start {
            return Err(self.expected(wanted));
        }
        Ok(self.tokens_from(start))
    }
}

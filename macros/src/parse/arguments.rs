//! Lists of operands, with spreads and `for`.

use proc_macro2::TokenStream;

use super::Parsed;
use super::cursor::Parser;
use crate::report::Reported;
use crate::syntax::{Argument, ExprKind};

impl Parser<'_> {
    /// With `binds`, a closure declares variables with sorts. Without, it is Rust's.
    pub(super) fn arguments(&mut self, binds: bool) -> Vec<Argument> {
        let mut arguments = Vec::new();
        while !self.is_done() {
            let start = self.position;
            let is_rust_closure = !binds && (self.is_at("|") || self.is_at_word("move"));
            let argument = if is_rust_closure {
                Ok(self.rust_closure())
            } else {
                self.argument()
            };
            let argument = argument.and_then(|argument| {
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
            self.expression_or_range().map(Argument::One)
        }
    }

    fn rust_closure(&mut self) -> Argument {
        let start = self.position;
        for _ in 0..2 {
            while self.eat("|").is_none() && self.advance().is_some() {}
        }
        self.skip_to_comma();
        Argument::One(self.expr_from(start, ExprKind::RustOnly))
    }

    /// The tokens that `skip` passes over, which are left for rustc to read.
    pub(super) fn rust_code(
        &mut self,
        wanted: &str,
        skip: impl FnOnce(&mut Self),
    ) -> Parsed<TokenStream> {
        let start = self.position;
        skip(self);
        if self.position == start {
            return Err(self.expected(wanted));
        }
        Ok(self.tokens_from(start))
    }
}

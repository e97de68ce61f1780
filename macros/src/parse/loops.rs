//! The `for` that gives an operator its operands, and the filters in it.

use proc_macro2::{Delimiter, Group, TokenStream};

use super::Parsed;
use super::cursor::{Parser, as_block, is_word};
use crate::report::Reported;
use crate::syntax::{Argument, Filter, Loop};

impl Parser<'_> {
    /// What follows the keyword `for`, which stands at `start`.
    pub(super) fn repetition(&mut self, start: usize) -> Parsed<Argument> {
        let head = self.loop_head()?;
        let group = self
            .eat_group(Delimiter::Brace)
            .ok_or_else(|| self.expected("`{`"))?;
        let body = self.inside(&group).loop_body();
        Ok(Argument::For(self.extent_from(start), head, Box::new(body)))
    }

    pub(super) fn loop_head(&mut self) -> Parsed<Loop> {
        let pattern = self.rust_code("a pattern", |parser| {
            while !parser.is_at_word("in") && parser.advance().is_some() {}
        })?;
        self.eat_word("in").ok_or_else(|| self.expected("`in`"))?;
        let items = self.rust_code("a collection or an iterator", |parser| {
            while !parser.is_at_group(Delimiter::Brace) && parser.advance().is_some() {}
        })?;
        Ok(Loop { pattern, items })
    }

    /// Statements, and then an operand or one more level of operands.
    fn loop_body(&mut self) -> Argument {
        let start = self.position;
        self.nested(Self::operands_of_loop)
            .unwrap_or_else(|Reported| {
                while self.advance().is_some() {}
                Argument::One(self.invalid_from(start))
            })
    }

    fn operands_of_loop(&mut self) -> Parsed<Argument> {
        let start = self.position;
        let statements = self.leading_statements()?;
        let operands = if self.is_at_word("for") || self.is_at("..") {
            let argument = self.argument()?;
            self.end().map(|()| argument)?
        } else if let Some(filter) = self.filter() {
            filter
        } else {
            return self.block_result(start, statements).map(Argument::One);
        };
        Ok(if statements.is_empty() {
            operands
        } else {
            Argument::After(statements, Box::new(operands))
        })
    }

    /// An `if` without `else` that ends the body, or one whose own body is `continue`.
    fn filter(&mut self) -> Option<Argument> {
        let (start, tokens) = (self.position, self.rest());
        if !is_word(tokens.first()?, "if") {
            return None;
        }
        let skipping = tokens
            .iter()
            .position(|token| as_block(token).is_some_and(is_continue));
        let end = skipping.unwrap_or(tokens.len() - 1);
        let body = as_block(&tokens[end])?.clone();
        if end < 2 || tokens[..end].iter().any(|token| is_word(token, "else")) {
            return None;
        }
        let condition: TokenStream = tokens[1..end].iter().cloned().collect();
        self.position += end + 1;
        let operands = match skipping {
            Some(_) => self.loop_body(),
            None => self.inside(&body).loop_body(),
        };
        let filter = Filter {
            condition,
            skips: skipping.is_some(),
        };
        Some(Argument::Filter(
            self.extent_from(start),
            filter,
            Box::new(operands),
        ))
    }
}

fn is_continue(block: &Group) -> bool {
    let mut tokens = block.stream().into_iter();
    tokens
        .next()
        .is_some_and(|token| is_word(&token, "continue"))
        && tokens.count() <= 1
}

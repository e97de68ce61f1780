//! From tokens to the syntax tree. After a mistake, parsing resumes at the next comma or bracket.

mod arguments;
mod cursor;
mod definitions;
mod literal;
mod loops;
mod matching;
mod operators;
mod patterns;
mod primary;
mod records;
mod statements;
mod types;

use proc_macro2::{Span, TokenStream};

use crate::report::{Report, Reported};
use crate::syntax::{Declaration, Definition, Formula, Type};
use cursor::Parser;

type Parsed<T> = Result<T, Reported>;

pub(crate) fn formula(input: TokenStream, report: &mut Report) -> Formula {
    let mut parser = Parser::new(input, Span::call_site(), report);
    let mut declarations = Vec::new();
    let body = parser.recovering(|parser| {
        if parser.at_inline_declarations() {
            parser.eat("<");
            declarations = parser.declarations_until(">")?;
        }
        parser.whole_block()
    });
    Formula { declarations, body }
}

pub(crate) fn declarations(input: TokenStream, report: &mut Report) -> Vec<Declaration> {
    Parser::new(input, Span::call_site(), report).declarations_to_end()
}

pub(crate) fn definitions(input: TokenStream, report: &mut Report) -> Vec<Definition> {
    Parser::new(input, Span::call_site(), report).definitions()
}

/// A sort alone, as in an attribute.
pub(crate) fn sort(input: TokenStream, report: &mut Report) -> Parsed<Type> {
    let mut parser = Parser::new(input, Span::call_site(), report);
    let sort = parser.annotation()?;
    if parser.is_done() {
        Ok(sort)
    } else {
        Err(parser.expected("the end of the sort"))
    }
}

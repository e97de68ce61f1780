//! The functions in `define!`.

use proc_macro2::Delimiter;

use super::Parsed;
use super::cursor::Parser;
use crate::syntax::Definition;

impl Parser<'_> {
    pub(super) fn definitions(&mut self) -> Vec<Definition> {
        let mut definitions = Vec::new();
        loop {
            if self.eat_word("fn").is_none() {
                self.expected("`fn`, as in `define!(fn double(n: Int) -> Int { 2 * n })`");
            } else if let Ok(name) = self.name() {
                let function = self.function().ok();
                definitions.push(Definition { name, function });
                self.eat(",").or_else(|| self.eat(";"));
                if definitions
                    .last()
                    .is_some_and(|last| last.function.is_some())
                    && !self.is_done()
                {
                    continue;
                }
            }
            while !self.is_at_word("fn") && self.advance().is_some() {}
            if self.is_done() {
                return definitions;
            }
        }
    }

    fn function(&mut self) -> Parsed<crate::syntax::Function> {
        let group = self
            .eat_group(Delimiter::Parenthesis)
            .ok_or_else(|| self.expected("`(` and the parameters"))?;
        let parameters = self.inside(&group).declarations_to_end();
        if self.eat("->").is_none() {
            let help = "write it as in `fn double(n: Int) -> Int`";
            return Err(self
                .report
                .help(group.span(), "a function needs a result sort", help));
        }
        let (result, body) = (self.annotation()?, self.block()?);
        Ok(crate::syntax::Function {
            parameters,
            result,
            body,
        })
    }
}

//! Operands: names, brackets, blocks, `if` and closures, and the calls and indices after them.

use proc_macro2::{Delimiter, Group, Ident, TokenTree};

use super::Parsed;
use super::cursor::{Parser, Setting, is_keyword};
use crate::pattern::Member;
use crate::syntax::{Argument, Expr, ExprKind, Let, Path};

impl Parser<'_> {
    pub(super) fn postfix(&mut self) -> Parsed<Expr> {
        let start = self.position;
        let mut kind = self.primary()?;
        loop {
            let expr = Expr {
                kind,
                extent: self.extent_from(start),
            };
            kind = if let Some(group) = self.eat_group(Delimiter::Parenthesis) {
                ExprKind::Call(Box::new(expr), self.inside(&group).arguments())
            } else if let Some(group) = self.eat_group(Delimiter::Bracket) {
                let index = self.inside(&group).recovering(Parser::whole_expression);
                ExprKind::Index(Box::new(expr), Box::new(index))
            } else if !self.is_at("..") && self.eat(".").is_some() {
                self.member(expr)?
            } else {
                return Ok(expr);
            };
            self.deepen()?;
        }
    }

    fn member(&mut self, receiver: Expr) -> Parsed<ExprKind> {
        if matches!(self.peek(0), Some(TokenTree::Literal(_))) {
            return self.tuple_fields(receiver);
        }
        let name = self
            .eat_ident()
            .ok_or_else(|| self.expected("a field or a method"))?;
        if !self.is_at("::<") && !self.is_at_group(Delimiter::Parenthesis) {
            return Ok(ExprKind::Field(Box::new(receiver), Member::named(&name)));
        }
        let indices = match self.eat("::<") {
            Some(_) => self.generic_arguments()?,
            None => Vec::new(),
        };
        let group = self
            .eat_group(Delimiter::Parenthesis)
            .ok_or_else(|| self.expected("`(`"))?;
        Ok(ExprKind::Method {
            receiver: Box::new(receiver),
            name,
            indices,
            arguments: self.inside(&group).arguments(),
        })
    }

    fn primary(&mut self) -> Parsed<ExprKind> {
        match self.peek(0).cloned() {
            Some(TokenTree::Literal(literal)) => {
                self.position += 1;
                self.literal(&literal)
            }
            Some(TokenTree::Group(group)) => {
                self.position += 1;
                Ok(self.bracketed(&group))
            }
            Some(TokenTree::Ident(word)) => self.word(&word),
            _ if self.is_at("::") => self.named(),
            _ if self.is_at("#") => self.splice(),
            _ if self.eat("|").is_some() => {
                let variables = self.declarations_until("|")?;
                Ok(ExprKind::Closure(variables, Box::new(self.expression()?)))
            }
            _ => Err(self.out_of_place("a term")),
        }
    }

    fn word(&mut self, word: &Ident) -> Parsed<ExprKind> {
        match word.to_string().as_str() {
            text @ ("true" | "false") => {
                self.position += 1;
                Ok(ExprKind::Literal(syn::Lit::Bool(syn::LitBool::new(
                    text == "true",
                    word.span(),
                ))))
            }
            "if" => self.conditional(),
            "match" => self.match_arms(),
            "for" => {
                let help = "write `and(for c in &cells { c > 0 })`, or the same with `or`, `sum` or `distinct`";
                Err(self
                    .report
                    .help(word, "`for` gives the operands of an operator", help))
            }
            "forall" | "exists" if matches!(self.peek(1), Some(TokenTree::Ident(_))) => {
                let help = format!("write `{word}(|i: Int| f(i) > 0)`");
                Err(self
                    .report
                    .help(word, format!("`{word}` takes a closure"), help))
            }
            _ => self.named(),
        }
    }

    /// What starts with a path.
    fn named(&mut self) -> Parsed<ExprKind> {
        let start = self.position;
        let path = self.path()?;
        if self.is_at("!")
            && let Some(TokenTree::Group(group)) = self.peek(1).cloned()
        {
            self.position += 2;
            if path.last() == "matches" {
                return self.inside(&group).matches_arguments();
            }
            let help = "put a Rust macro inside `#(..)`";
            return Err(self.report.help(
                self.extent_from(start),
                "`smt!` expands no macro but `matches!`",
                help,
            ));
        }
        if self.setting != Setting::BeforeBlock
            && let Some(group) = self.eat_group(Delimiter::Brace)
        {
            return self.inside(&group).record(path);
        }
        Ok(ExprKind::Path(path))
    }

    fn bracketed(&mut self, group: &Group) -> ExprKind {
        let mut inner = self.inside(group);
        match group.delimiter() {
            Delimiter::Brace => inner.recovering(Parser::whole_block).kind,
            Delimiter::Bracket => ExprKind::List(inner.arguments()),
            Delimiter::Parenthesis => inner.recovering(Parser::parenthesized).kind,
            Delimiter::None => match inner.recovering(Parser::whole_expression) {
                Expr {
                    kind: kind @ ExprKind::Number(_),
                    ..
                } => kind,
                expr => ExprKind::Fragment(Box::new(expr)),
            },
        }
    }

    fn parenthesized(&mut self) -> Parsed<Expr> {
        let first = self.expression()?;
        if !self.is_at(",") {
            return self.end().map(|()| first);
        }
        let mut items = vec![first];
        while self.eat(",").is_some() && !self.is_done() {
            items.push(self.expression()?);
        }
        self.end()?;
        Ok(Expr {
            kind: ExprKind::Tuple(items),
            extent: self.extent_from(0),
        })
    }

    pub(super) fn end(&mut self) -> Parsed<()> {
        if self.is_done() {
            Ok(())
        } else {
            Err(self.out_of_place("an operator"))
        }
    }

    fn whole_expression(&mut self) -> Parsed<Expr> {
        let expr = self.expression()?;
        self.end().map(|()| expr)
    }

    /// Any number of `let`s, and then the result.
    pub(super) fn whole_block(&mut self) -> Parsed<Expr> {
        let start = self.position;
        let mut bindings = Vec::new();
        while !self.is_at_destructuring() && self.eat_word("let").is_some() {
            let name = self.name()?;
            let annotation = self.eat(":").map(|_| self.annotation()).transpose()?;
            self.expect("=")?;
            let value = self.expression()?;
            self.expect(";")?;
            bindings.push(Let {
                name,
                annotation,
                value,
            });
        }
        let result = if self.is_at_destructuring() {
            self.nested(Self::destructuring)?
        } else {
            self.expression()?
        };
        if self.peek(1).is_none()
            && self.eat(",").is_none()
            && let Some(semicolon) = self.eat(";")
        {
            self.report.help(
                semicolon,
                "a block must end with its term",
                "remove the `;`",
            );
        }
        self.end()?;
        if bindings.is_empty() {
            return Ok(result);
        }
        Ok(Expr {
            kind: ExprKind::Block(bindings, Box::new(result)),
            extent: self.extent_from(start),
        })
    }

    fn conditional(&mut self) -> Parsed<ExprKind> {
        let (start, keyword) = (self.position, self.here());
        self.position += 1;
        let pattern = self
            .eat_word("let")
            .map(|_| self.pattern_before_equals())
            .transpose()?;
        let condition = Box::new(self.expression_in(Setting::BeforeBlock)?);
        if pattern.is_some() {
            self.refuse_let_chain(&condition)?;
        }
        let then = self.block()?;
        if self.eat_word("else").is_none() {
            let help = "a term needs a value either way; for a condition alone, write `a ==> b`";
            return Err(self
                .report
                .help(self.extent_from(start), "`if` needs an `else`", help));
        }
        let start = self.position;
        let otherwise = if self.is_at_word("if") {
            Expr {
                kind: self.nested(Self::conditional)?,
                extent: self.extent_from(start),
            }
        } else {
            self.block()?
        };
        if let Some(pattern) = pattern {
            return Ok(super::matching::if_let(
                keyword,
                pattern,
                condition,
                [then, otherwise],
            ));
        }
        Ok(ExprKind::If {
            keyword,
            condition,
            branches: Box::new([then, otherwise]),
        })
    }

    pub(super) fn block(&mut self) -> Parsed<Expr> {
        let group = self
            .eat_group(Delimiter::Brace)
            .ok_or_else(|| self.expected("`{`"))?;
        Ok(self.inside(&group).recovering(Parser::whole_block))
    }

    fn splice(&mut self) -> Parsed<ExprKind> {
        let start = self.position;
        self.position += 1;
        match self.eat_group(Delimiter::Parenthesis) {
            Some(group) if !group.stream().is_empty() => {
                Ok(ExprKind::Splice(self.tokens_from(start + 1)))
            }
            _ => {
                let help = "write `#(cells[i])`; a local needs no `#`, and `#x1F` is `0x1F` here";
                let message = "`#` takes a Rust expression in parentheses";
                Err(self.report.help(self.extent_from(start), message, help))
            }
        }
    }

    pub(super) fn path_segment(&mut self, wanted: &str) -> Parsed<Ident> {
        let is_segment = matches!(self.peek(0), Some(TokenTree::Ident(word))
            if !is_keyword(word) || ["self", "Self", "super", "crate", "$crate"].iter().any(|w| word == w));
        is_segment
            .then(|| self.eat_ident())
            .flatten()
            .ok_or_else(|| self.expected(wanted))
    }

    pub(super) fn path(&mut self) -> Parsed<Path> {
        let start = self.position;
        self.eat("::");
        let mut segments = Vec::new();
        let indices = loop {
            // Some operators, such as `mod` and `re::loop`, are keywords of Rust.
            let is_called = self.is_at_offset(1, "::<")
                || matches!(self.peek(1), Some(TokenTree::Group(g)) if g.delimiter() == Delimiter::Parenthesis);
            let operator = (is_called && (self.is_at_word("mod") || !segments.is_empty()))
                .then(|| self.eat_ident());
            segments.push(
                operator
                    .flatten()
                    .map_or_else(|| self.path_segment("a term"), Ok)?,
            );
            let indices = self
                .eat("::<")
                .map(|_| self.generic_arguments())
                .transpose()?;
            if self.eat("::").is_none() {
                break indices.unwrap_or_default();
            }
        };
        Ok(Path {
            tokens: self.tokens_from(start),
            segments,
            indices,
        })
    }

    /// The body of a `for`: one more level of operands, or a block.
    pub(super) fn loop_body(&mut self) -> Parsed<Argument> {
        if self.is_at_word("for") || self.is_at("..") {
            let argument = self.argument()?;
            return self.end().map(|()| argument);
        }
        Ok(Argument::One(self.recovering(Parser::whole_block)))
    }
}

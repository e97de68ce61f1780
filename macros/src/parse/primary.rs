//! Operands: names, brackets, blocks, `if` and closures, and the calls and indices after them.

use proc_macro2::{Delimiter, Group, Ident, TokenTree};

use super::Parsed;
use super::cursor::{Parser, Setting, is_keyword, is_punct};
use crate::pattern::Member;
use crate::report::closest;
use crate::spellings::{BINDERS, is_operator};
use crate::syntax::{Expr, ExprKind, Path, Type, name_of};

impl Parser<'_> {
    pub(super) fn postfix(&mut self) -> Parsed<Expr> {
        let start = self.position;
        let mut kind = self.primary()?;
        loop {
            let expr = self.expr_from(start, kind);
            kind = if let Some(group) = self.eat_group(Delimiter::Parenthesis) {
                let binds =
                    matches!(&expr.kind, ExprKind::Path(path) if takes_sorted_closure(path));
                ExprKind::Call(Box::new(expr), self.inside(&group).arguments(binds))
            } else if let Some(group) = self.eat_group(Delimiter::Bracket) {
                let index = self.inside(&group).recovering(Parser::whole_expression);
                ExprKind::Index(Box::new(expr), Box::new(index))
            } else if self.is_at_try() {
                self.position += 1;
                ExprKind::Try(Box::new(expr))
            } else if !self.is_at("..") && self.eat(".").is_some() {
                self.member(expr)?
            } else {
                return Ok(expr);
            };
            self.deepen()?;
        }
    }

    /// Tells Rust's `?` from that of `condition ? a : b`, which an operand follows.
    fn is_at_try(&self) -> bool {
        self.is_at("?")
            && match self.peek(1) {
                Some(TokenTree::Ident(word)) => word == "as",
                Some(TokenTree::Literal(_)) => false,
                _ => true,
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
        let (start, mut indices) = (self.position, Vec::new());
        if self.eat("::<").is_some() {
            if is_operator(&format!(".{name}")) {
                indices = self.generic_arguments()?;
            } else {
                self.skip_generic_arguments();
            }
        }
        let turbofish = self.tokens_from(start);
        let group = self
            .eat_group(Delimiter::Parenthesis)
            .ok_or_else(|| self.expected("`(`"))?;
        Ok(ExprKind::Method {
            receiver: Box::new(receiver),
            name,
            indices,
            turbofish,
            arguments: self.inside(&group).arguments(false),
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
        let path = self.path()?;
        if self.is_at("!")
            && let Some(TokenTree::Group(group)) = self.peek(1).cloned()
        {
            self.position += 2;
            if path.last() == "matches" {
                return self.inside(&group).matches_arguments();
            }
            return Ok(ExprKind::Macro);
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
        let expr = match group.delimiter() {
            Delimiter::Brace => inner.recovering(Parser::whole_block),
            Delimiter::Bracket if inner.rest().iter().any(|token| is_punct(token, ';')) => {
                return ExprKind::RustOnly;
            }
            Delimiter::Bracket => return ExprKind::List(inner.arguments(true)),
            Delimiter::Parenthesis => inner.recovering(Parser::parenthesized),
            Delimiter::None => inner.recovering(Parser::whole_expression),
        };
        match expr.kind {
            ExprKind::Number(_) => expr.kind,
            _ if group.delimiter() == Delimiter::None => ExprKind::Fragment(Box::new(expr)),
            kind => kind,
        }
    }

    fn parenthesized(&mut self) -> Parsed<Expr> {
        let first = self.expression_or_range()?;
        if !self.is_at(",") {
            return self.end().map(|()| first);
        }
        let mut items = vec![first];
        while self.eat(",").is_some() && !self.is_done() {
            items.push(self.expression()?);
        }
        self.end()?;
        Ok(self.expr_from(0, ExprKind::Tuple(items)))
    }

    pub(super) fn end(&mut self) -> Parsed<()> {
        if self.is_done() {
            Ok(())
        } else {
            Err(self.out_of_place("an operator"))
        }
    }

    fn whole_expression(&mut self) -> Parsed<Expr> {
        let expr = self.expression_or_range()?;
        self.end().map(|()| expr)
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
            let help = "a term needs a value either way; only in the body of a `for` can an `if` on a Rust `bool` leave out operands";
            return Err(self
                .report
                .help(self.extent_from(start), "`if` needs an `else`", help));
        }
        let start = self.position;
        let otherwise = if self.is_at_word("if") {
            let kind = self.nested(Self::conditional)?;
            self.expr_from(start, kind)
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
                let help = "write `#(a + b)`; a local needs no `#`, and `#x1F` is `0x1F` here";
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
                .map(|_| self.path_arguments(&segments))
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

    /// The generic arguments of a Rust function or type need not be sorts, so rustc reads them.
    fn path_arguments(&mut self, segments: &[Ident]) -> Parsed<Vec<Type>> {
        let names: Vec<_> = segments.iter().map(name_of).collect();
        if is_operator(&names.join("::")) {
            return self.generic_arguments();
        }
        self.skip_generic_arguments();
        Ok(Vec::new())
    }

    /// Moves past the `>` that closes a `::<`.
    fn skip_generic_arguments(&mut self) {
        let mut open_angles = 1;
        while open_angles > 0 && !self.is_done() {
            if self.eat("->").is_none() {
                open_angles += i32::from(self.is_at("<")) - i32::from(self.is_at(">"));
                self.position += 1;
            }
        }
    }
}

/// Whether a closure among this callee's arguments binds variables with sorts, and is not Rust's.
fn takes_sorted_closure(callee: &Path) -> bool {
    let name = callee.name();
    BINDERS.contains(&name.as_str()) || closest(&name, BINDERS).is_some() || is_operator(&name)
}

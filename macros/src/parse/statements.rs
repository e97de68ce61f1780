//! Blocks: `let`, assignments, and the `for` and `if` that hold assignments.

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};

use super::Parsed;
use super::cursor::{Parser, Setting, as_block, is_keyword, is_punct, is_word};
use crate::pattern::Member;
use crate::syntax::{Expr, ExprKind, Let, Path, Statement, Symbol};

/// Each assignment that applies an operator, and that operator.
const COMPOUND: [(&str, &str); 10] = [
    ("+=", "+"),
    ("-=", "-"),
    ("*=", "*"),
    ("/=", "/"),
    ("%=", "%"),
    ("&=", "&"),
    ("|=", "|"),
    ("^=", "^"),
    ("<<=", "<<"),
    (">>=", ">>"),
];

impl Parser<'_> {
    /// Any number of statements, and then the result.
    pub(super) fn whole_block(&mut self) -> Parsed<Expr> {
        let start = self.position;
        let statements = self.leading_statements()?;
        self.block_result(start, statements)
    }

    /// The statements before a block's result.
    pub(super) fn leading_statements(&mut self) -> Parsed<Vec<Statement>> {
        let mut statements = Vec::new();
        while self.is_at_leading_statement() && self.statement(&mut statements)? {}
        Ok(statements)
    }

    pub(super) fn block_result(
        &mut self,
        start: usize,
        statements: Vec<Statement>,
    ) -> Parsed<Expr> {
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
        if statements.is_empty() {
            return Ok(result);
        }
        Ok(self.expr_from(start, ExprKind::Block(statements, Box::new(result))))
    }

    fn is_at_leading_statement(&mut self) -> bool {
        if self.is_at_word("let") {
            return true;
        }
        if self.is_at_word("for") || self.is_at_word("if") {
            let Some(body) = self.rest().iter().find_map(as_block).cloned() else {
                return false;
            };
            return self.inside(&body).holds_assignment(0);
        }
        // Without a `;` after it, `x = 1` is a typo for `x == 1`.
        let semicolon = self.rest().iter().position(|token| is_punct(token, ';'));
        self.is_at_assignment() && semicolon.is_some_and(|place| self.peek(place + 1).is_some())
    }

    /// Whether this block ends in an assignment, and so has no value.
    fn holds_assignment(&mut self, depth: usize) -> bool {
        const DEEPEST: usize = 32;
        let tokens = self.rest();
        let tokens = match tokens.split_last() {
            Some((last, before)) if is_punct(last, ';') => before,
            _ => tokens,
        };
        let last = tokens
            .iter()
            .rposition(|token| is_punct(token, ';'))
            .map_or(0, |place| place + 1);
        let body = tokens[last..].iter().find_map(as_block).cloned();
        self.position += last;
        match body {
            Some(body) if depth < DEEPEST && (self.is_at_word("for") || self.is_at_word("if")) => {
                self.inside(&body).holds_assignment(depth + 1)
            }
            _ => self.is_at_assignment(),
        }
    }

    fn is_at_assignment(&self) -> bool {
        let is_plain = || {
            self.is_at_offset(1, "=")
                && !["==", "=>", "=<"]
                    .iter()
                    .any(|other| self.is_at_offset(1, other))
        };
        matches!(self.peek(0), Some(TokenTree::Ident(_)))
            && (is_plain()
                || COMPOUND
                    .iter()
                    .any(|(written, _)| self.is_at_offset(1, written)))
    }

    /// Adds the next statement. Returns false at a `let` whose pattern makes it a `match`.
    fn statement(&mut self, statements: &mut Vec<Statement>) -> Parsed<bool> {
        if self.is_at_destructuring() {
            return Ok(self
                .tuple_binding()
                .map(|bindings| statements.extend(bindings))
                .is_some());
        }
        statements.push(if self.eat_word("let").is_some() {
            Statement::Let(self.binding()?)
        } else if self.eat_word("for").is_some() {
            let head = self.loop_head()?;
            Statement::For(head, self.statement_block()?)
        } else if self.is_at_word("if") {
            self.conditional_statement()?
        } else if self.is_at_assignment() {
            self.assignment()?
        } else {
            return Err(self.expected("an assignment to a `let mut` name"));
        });
        while self.eat(";").is_some() {}
        Ok(true)
    }

    fn binding(&mut self) -> Parsed<Let> {
        let is_mutable = self.eat_word("mut").is_some();
        let name = self.name()?;
        let annotation = self.eat(":").map(|_| self.annotation()).transpose()?;
        self.expect("=")?;
        let value = self.expression_or_range()?;
        self.expect(";")?;
        Ok(Let {
            name,
            is_mutable,
            annotation,
            value,
        })
    }

    /// `let (a, b) = pair;` as a `let` for each field, so that the parts of a Rust tuple stay Rust's.
    fn tuple_binding(&mut self) -> Option<Vec<Statement>> {
        let (Some(TokenTree::Group(pattern)), true) =
            (self.peek(1).cloned(), self.is_at_offset(2, "="))
        else {
            return None;
        };
        let parts: Vec<_> = pattern.stream().into_iter().collect();
        let parts = parts
            .split(|token| is_punct(token, ','))
            .filter(|part| !part.is_empty());
        let names = parts.map(|part| match part {
            [TokenTree::Ident(name)] if is_binding(name) => Some((name.clone(), false)),
            [keyword, TokenTree::Ident(name)] if is_word(keyword, "mut") && is_binding(name) => {
                Some((name.clone(), true))
            }
            _ => None,
        });
        let names: Vec<_> = names.collect::<Option<_>>()?;
        let is_rust_value = self.peek(3).is_some_and(|token| {
            is_punct(token, '*')
                || matches!(token, TokenTree::Ident(word) if word == "self" || !is_keyword(word))
        });
        let suits_match = !is_rust_value && names.iter().all(|(_, is_mutable)| !is_mutable);
        let has_end = self.rest().iter().any(|token| is_punct(token, ';'));
        if pattern.delimiter() != Delimiter::Parenthesis
            || names.len() < 2
            || suits_match
            || !has_end
        {
            return None;
        }
        self.position += 3;
        let start = self.position;
        let value = self
            .expression()
            .and_then(|value| self.expect(";").map(|_| value));
        let value = value.unwrap_or_else(|_| {
            while self.advance().is_some_and(|token| !is_punct(&token, ';')) {}
            self.invalid_from(start)
        });
        Some(bind_parts(names, value, pattern.span()))
    }

    fn assignment(&mut self) -> Parsed<Statement> {
        let start = self.position;
        let name = self.name()?;
        let target = self.expr_from(start, ExprKind::RustOnly);
        let compound = COMPOUND.iter().find_map(|&(written, text)| {
            Some(Symbol {
                text,
                extent: self.eat(written)?,
            })
        });
        if compound.is_none() {
            self.expect("=")?;
        }
        let mut value = self.expression()?;
        if let Some(symbol) = compound {
            let chain = ExprKind::Chain(Box::new(name_expr(&name, &target)), vec![(symbol, value)]);
            value = self.expr_from(start, chain);
        }
        if !self.is_done() {
            self.expect(";")?;
        }
        Ok(Statement::Assign(name, value))
    }

    fn conditional_statement(&mut self) -> Parsed<Statement> {
        self.position += 1;
        let condition = self.expression_in(Setting::BeforeBlock)?;
        let then = self.statement_block()?;
        let otherwise = match self.eat_word("else") {
            None => Vec::new(),
            Some(_) if self.peek(0).is_some_and(|token| is_word(token, "if")) => {
                vec![self.nested(Self::conditional_statement)?]
            }
            Some(_) => self.statement_block()?,
        };
        Ok(Statement::If(condition, [then, otherwise]))
    }

    fn statement_block(&mut self) -> Parsed<Vec<Statement>> {
        let group = self
            .eat_group(Delimiter::Brace)
            .ok_or_else(|| self.expected("`{`"))?;
        self.nested(|outer| {
            let (mut inner, mut statements) = (outer.inside(&group), Vec::new());
            while !inner.is_done() {
                if !inner.statement(&mut statements)? {
                    return Err(inner.expected("a `let` with a name, or a tuple of names"));
                }
            }
            Ok(statements)
        })
    }
}

/// Binds each name, which is mutable or not, to its part of a tuple.
fn bind_parts(names: Vec<(Ident, bool)>, value: Expr, pattern: Span) -> Vec<Statement> {
    let bind = |(name, is_mutable), value| {
        Statement::Let(Let {
            name,
            is_mutable,
            annotation: None,
            value,
        })
    };
    // Every part is evaluated before any name is bound, since it may use an earlier name that is the same.
    let mut statements = Vec::new();
    let mut evaluate = |value: Expr| {
        let span = Span::mixed_site().located_at(value.extent.start);
        let hidden = Ident::new(&format!("z3_tuple_{}", statements.len()), span);
        let reference = name_expr(&hidden, &value);
        statements.push(bind((hidden.clone(), false), value));
        (hidden, reference)
    };
    let parts: Vec<_> = match value.kind {
        ExprKind::Tuple(parts) if parts.len() == names.len() => {
            parts.into_iter().map(|part| evaluate(part).1).collect()
        }
        _ => {
            let (hidden, whole) = evaluate(value);
            let field = |index| {
                let member = Member {
                    tuple_length: Some(names.len()),
                    ..Member::at(index, pattern)
                };
                Expr {
                    kind: ExprKind::Field(Box::new(name_expr(&hidden, &whole)), member),
                    ..name_expr(&hidden, &whole)
                }
            };
            (0..names.len()).map(field).collect()
        }
    };
    statements.extend(
        names
            .into_iter()
            .zip(parts)
            .map(|(name, part)| bind(name, part)),
    );
    statements
}

/// Whether a name in a pattern binds, as opposed to naming a variant or a constant.
fn is_binding(name: &Ident) -> bool {
    name == "_" || !(is_keyword(name) || name.to_string().starts_with(char::is_uppercase))
}

/// A use of `name` that is shown where `place` is.
fn name_expr(name: &Ident, place: &Expr) -> Expr {
    let path = Path {
        tokens: TokenStream::from(TokenTree::from(name.clone())),
        segments: vec![name.clone()],
        indices: Vec::new(),
    };
    Expr {
        kind: ExprKind::Path(path),
        extent: place.extent,
        source: place.source.clone(),
    }
}

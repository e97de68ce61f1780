//! `match`, and what stands for one: `matches!`, `if let`, and `let` with a pattern.

use proc_macro2::{Delimiter, Span, TokenTree};

use super::Parsed;
use super::cursor::{Parser, Setting};
use crate::pattern::{Case, Pattern, PatternKind};
use crate::syntax::{Expr, ExprKind};

pub(super) fn if_let(
    keyword: Span,
    pattern: Pattern,
    value: Box<Expr>,
    branches: [Expr; 2],
) -> ExprKind {
    let any = Pattern {
        kind: PatternKind::Any,
        extent: keyword.into(),
    };
    let cases = [pattern, any].map(|pattern| Case {
        pattern,
        guard: None,
    });
    ExprKind::Match(keyword, value, cases.into_iter().zip(branches).collect())
}

impl Parser<'_> {
    pub(super) fn match_arms(&mut self) -> Parsed<ExprKind> {
        let keyword = self.here();
        self.position += 1;
        let value = Box::new(self.expression_in(Setting::BeforeBlock)?);
        let group = self
            .eat_group(Delimiter::Brace)
            .ok_or_else(|| self.expected("`{`"))?;
        let (mut inner, mut arms) = (self.inside(&group), Vec::new());
        while !inner.is_done() {
            let case = inner.case()?;
            inner.expect("=>")?;
            let body = if inner.is_at_group(Delimiter::Brace) {
                inner.block()?
            } else {
                inner.expression_in(Setting::BeforeArrow)?
            };
            if !inner.follows_block() && !inner.is_done() && !inner.is_at(",") {
                return Err(inner.expected("`,` after the arm"));
            }
            inner.eat(",");
            arms.push((case, body));
        }
        if arms.is_empty() {
            return Err(self
                .report
                .error(group.span(), "a `match` needs at least one arm"));
        }
        Ok(ExprKind::Match(keyword, value, arms))
    }

    pub(super) fn matches_arguments(&mut self) -> Parsed<ExprKind> {
        let value = self.expression()?;
        self.expect(",")?;
        let case = self.case()?;
        self.eat(",");
        self.end()
            .map(|()| ExprKind::Matches(Box::new(value), Box::new(case)))
    }

    fn case(&mut self) -> Parsed<Case> {
        let pattern = self.pattern()?;
        let guard = self
            .eat_word("if")
            .map(|_| self.expression_in(Setting::BeforeArrow))
            .transpose()?;
        Ok(Case { pattern, guard })
    }

    pub(super) fn pattern_before_equals(&mut self) -> Parsed<Pattern> {
        let pattern = self.pattern()?;
        self.expect("=").map(|_| pattern)
    }

    /// In Rust, `&&` after `if let` starts a further condition, and is no part of the value.
    pub(super) fn refuse_let_chain(&mut self, value: &Expr) -> Parsed<()> {
        match &value.kind {
            ExprKind::Chain(_, rest) if rest.iter().any(|(symbol, _)| symbol.text == "&&") => {
                let help = "write a `match` with a guard";
                Err(self.report.help(
                    value.extent,
                    "`if let` takes no further conditions in `smt!`",
                    help,
                ))
            }
            _ => Ok(()),
        }
    }

    pub(super) fn is_at_destructuring(&self) -> bool {
        let is_group = |ahead| matches!(self.peek(ahead), Some(TokenTree::Group(_)));
        self.is_at_word("let") && (is_group(1) || is_group(2) || self.is_at_offset(2, "::"))
    }

    /// `let pattern = value;` and the rest of its block, as a `match` with one arm.
    pub(super) fn destructuring(&mut self) -> Parsed<Expr> {
        let (start, keyword) = (self.position, self.here());
        self.position += 1;
        let (pattern, value) = (self.pattern_before_equals()?, self.expression()?);
        self.expect(";")?;
        let arm = (
            Case {
                pattern,
                guard: None,
            },
            self.whole_block()?,
        );
        Ok(self.expr_from(start, ExprKind::Match(keyword, Box::new(value), vec![arm])))
    }
}

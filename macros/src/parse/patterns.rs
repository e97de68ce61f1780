//! Patterns.

use proc_macro2::{Delimiter, TokenTree};

use super::Parsed;
use super::cursor::Parser;
use crate::pattern::{Form, Member, Pattern, PatternKind};
use crate::syntax::{Expr, ExprKind};

impl Parser<'_> {
    pub(super) fn pattern(&mut self) -> Parsed<Pattern> {
        self.eat("|");
        let start = self.position;
        let mut alternatives = vec![self.alternative()?];
        while self.eat("|").is_some() {
            alternatives.push(self.alternative()?);
        }
        if alternatives.len() == 1 {
            return Ok(alternatives.remove(0));
        }
        Ok(Pattern {
            kind: PatternKind::Alternatives(alternatives),
            extent: self.extent_from(start),
        })
    }

    fn alternative(&mut self) -> Parsed<Pattern> {
        // Terms are borrowed anyway, so `&` and `ref` change nothing.
        while self.eat("&").is_some() || self.eat_word("ref").is_some() {}
        let start = self.position;
        let kind = self.nested(Self::pattern_kind)?;
        Ok(Pattern {
            kind,
            extent: self.extent_from(start),
        })
    }

    fn pattern_kind(&mut self) -> Parsed<PatternKind> {
        if self.eat_word("_").is_some() {
            return Ok(PatternKind::Any);
        }
        if self.is_at("..") {
            return self.range(None);
        }
        if let Some(group) = self.eat_group(Delimiter::Parenthesis) {
            return self.inside(&group).parenthesized_pattern();
        }
        if let Some(group) = self.eat_group(Delimiter::Bracket) {
            return self.inside(&group).parts(Form::Array);
        }
        if !self.is_at_offset(1, "..")
            && let Some(group) = self.eat_group(Delimiter::None)
        {
            let mut inner = self.inside(&group);
            let pattern = inner.pattern()?;
            return inner.end().map(|()| pattern.kind);
        }
        let first = self.bound()?;
        if self.is_at("..") {
            return self.range(Some(first));
        }
        let ExprKind::Path(path) = first.kind else {
            return Ok(PatternKind::Literal(first));
        };
        if let Some(group) = self.eat_group(Delimiter::Parenthesis) {
            return self.inside(&group).parts(Form::Positional(path));
        }
        if let Some(group) = self.eat_group(Delimiter::Brace) {
            return self.inside(&group).parts(Form::Named(path));
        }
        match path.ident().filter(|_| !path.is_capitalized()) {
            Some(name) => {
                let inner = self.eat("@").map(|_| self.alternative()).transpose()?;
                Ok(PatternKind::Binding(name.clone(), inner.map(Box::new)))
            }
            None if matches!(path.name().as_str(), "None" | "Option::None") => {
                Ok(PatternKind::Parts {
                    form: Form::Bare(path),
                    parts: Vec::new(),
                    has_rest: false,
                })
            }
            None => Ok(PatternKind::Constant(path)),
        }
    }

    fn is_at_bound(&self) -> bool {
        match self.peek(0) {
            Some(TokenTree::Ident(word)) => word != "if",
            Some(TokenTree::Literal(_)) => true,
            _ => self.is_at("-") || self.is_at("::") || self.is_at_group(Delimiter::None),
        }
    }

    /// A literal or a path.
    fn bound(&mut self) -> Parsed<Expr> {
        if !self.is_at_bound() {
            return Err(self.expected("a pattern"));
        }
        let is_word = matches!(self.peek(0), Some(TokenTree::Ident(word)) if word != "true" && word != "false");
        if !is_word && !self.is_at("::") {
            return self.unary();
        }
        let start = self.position;
        let kind = ExprKind::Path(self.path()?);
        Ok(self.expr_from(start, kind))
    }

    fn range(&mut self, start: Option<Expr>) -> Parsed<PatternKind> {
        let is_inclusive = self.eat("..=").is_some();
        if !is_inclusive {
            self.eat("..");
        }
        let has_end = is_inclusive || start.is_none() || self.is_at_bound();
        let end = has_end.then(|| self.bound()).transpose()?;
        Ok(PatternKind::Range {
            start,
            end,
            is_inclusive,
        })
    }

    fn parenthesized_pattern(&mut self) -> Parsed<PatternKind> {
        let mut kind = self.parts(Form::Tuple)?;
        self.position = self.position.saturating_sub(1);
        match &mut kind {
            PatternKind::Parts {
                parts,
                has_rest: false,
                ..
            } if parts.len() == 1 && !self.is_at(",") => Ok(parts.remove(0).1.kind),
            _ => Ok(kind),
        }
    }

    /// What stands between the brackets.
    fn parts(&mut self, form: Form) -> Parsed<PatternKind> {
        let (mut parts, mut has_rest) = (Vec::new(), false);
        while !self.is_done() {
            if has_rest {
                let help = "write `_` for each part that is skipped before this one";
                return Err(self.report.help(
                    self.here(),
                    "`..` must come last in a pattern of `smt!`",
                    help,
                ));
            }
            if self.is_at("..") && (self.peek(2).is_none() || self.is_at_offset(2, ",")) {
                has_rest = self.eat("..").is_some();
            } else if matches!(form, Form::Named(_)) {
                self.eat_word("ref");
                parts.push((self.field_label()?, self.pattern()?));
            } else {
                parts.push((Member::at(parts.len(), self.here()), self.pattern()?));
            }
            if !self.is_done() {
                self.expect(",")?;
            }
        }
        Ok(PatternKind::Parts {
            form,
            parts,
            has_rest,
        })
    }
}

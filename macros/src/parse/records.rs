//! Fields and struct literals.

use proc_macro2::TokenTree;

use super::Parsed;
use super::cursor::Parser;
use crate::pattern::Member;
use crate::syntax::{Expr, ExprKind, Path};

impl Parser<'_> {
    /// `.0`, or `.0.1`, which Rust lexes as one decimal.
    pub(super) fn tuple_fields(&mut self, mut whole: Expr) -> Parsed<ExprKind> {
        let (text, span) = (
            self.peek(0).map(TokenTree::to_string).unwrap_or_default(),
            self.here(),
        );
        let places: Result<Vec<u32>, _> = text.split('.').map(str::parse).collect();
        let places = places.map_err(|_| self.expected("a field or a method"))?;
        self.position += 1;
        for place in places {
            let extent = whole.extent.to(span);
            whole = Expr {
                source: whole.source.clone(),
                kind: ExprKind::Field(Box::new(whole), Member::at(place as usize, span)),
                extent,
            };
        }
        Ok(whole.kind)
    }

    /// A field's name with its `:`. Without one, the name is left to be read as the value too.
    pub(super) fn field_label(&mut self) -> Parsed<Member> {
        let start = self.position;
        let member = match self.peek(0).map(|token| token.to_string().parse::<u32>()) {
            Some(Ok(place)) if self.is_at_offset(1, ":") => {
                let member = Member::at(place as usize, self.here());
                self.position += 1;
                member
            }
            _ => Member::named(&self.path_segment("the name of a field")?),
        };
        if self.is_done() || self.is_at(",") {
            self.position = start;
        } else {
            self.expect(":")?;
        }
        Ok(member)
    }

    /// What stands between the braces.
    pub(super) fn record(&mut self, path: Path) -> Parsed<ExprKind> {
        let (mut fields, mut base) = (Vec::new(), None);
        while !self.is_done() {
            if self.eat("..").is_some() {
                base = Some(Box::new(self.expression()?));
                break;
            }
            fields.push((self.field_label()?, self.expression()?));
            if self.eat(",").is_none() {
                break;
            }
        }
        self.end().map(|()| ExprKind::Record(path, fields, base))
    }
}

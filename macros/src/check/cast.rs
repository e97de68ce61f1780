//! `as`.

use std::mem;

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use quote::quote_spanned;

use super::{Checker, invalid};
use crate::operators::{Shape, WIDTH_FROM_CONTEXT};
use crate::sort::Sort;
use crate::syntax::{Argument, Expr, Source, Type, TypeKind};
use crate::typed::{Node, Typed};

impl Checker<'_> {
    pub(super) fn cast(
        &mut self,
        operand: Expr,
        keyword: Span,
        target: Type,
        source: &Source,
    ) -> Typed {
        let extent = operand.extent.to(target.extent);
        // No sort has the machine's width, so such a cast can only be Rust's.
        if target.is_machine_sized() && !self.is_declared_term(&operand) {
            // Rust's `==` on two terms would silently compare their trees.
            if has_equality(operand.source.tokens())
                && let TypeKind::Named { name, .. } = &target.kind
            {
                let span = Span::mixed_site().located_at(keyword);
                let cast = quote_spanned!(span=> __z3::cast_to_machine_size::<::core::primitive::#name, _>);
                return self.rust_call(None, cast, vec![Argument::One(operand)], extent);
            }
            return self.rust_value(source, true, extent);
        }
        let mut operand = self.expression(operand);
        let Ok((sort, annotation)) = self.sort(target) else {
            return invalid(vec![operand.into()], extent);
        };
        if let Some(wanted) = lacks_width(&operand, &sort) {
            let help = format!("name its sort first, as in `as {wanted} as {sort}`");
            self.report.help(
                operand.extent,
                "the size of this term is not known here",
                help,
            );
            return invalid(vec![operand.into()], extent);
        }
        if takes_sort_from_cast(&operand, &sort) {
            return self.ascribe(operand, annotation, sort);
        }
        self.settle(&mut operand);
        if !can_cast(&operand.sort, &sort) {
            let message = format!(
                "a term of sort `{}` cannot be cast to `{sort}`",
                operand.sort
            );
            let help = match (&operand.sort, &sort) {
                (from, Sort::Bool) if from.is_number() => {
                    Some("compare the number, as in `x != 0`")
                }
                (Sort::Str, Sort::Int) => Some("write `str::to_int(s)`"),
                (Sort::Int, Sort::Str) => Some("write `str::from_int(n)`"),
                _ => None,
            };
            self.report.advise(extent, message, help);
        }
        Typed {
            node: Node::Cast(Box::new(operand), keyword, annotation),
            sort,
            extent,
        }
    }
}

/// An example of the sort that the operand needs from its context, if `target` cannot be that.
fn lacks_width(operand: &Typed, target: &Sort) -> Option<&'static str> {
    let Node::Apply(application) = &operand.node else {
        return None;
    };
    let Shape::Inferred { label, kind, .. } = application.operator.result else {
        return None;
    };
    match (label.starts_with("Float"), target) {
        _ if kind != WIDTH_FROM_CONTEXT => None,
        (_, Sort::Unknown) | (true, Sort::Float(_)) | (false, Sort::BitVec { .. }) => None,
        (true, _) => Some("f32"),
        (false, _) => Some("BitVec<16>"),
    }
}

/// As in Rust, `5 as u8` names the literal's sort and converts nothing.
fn takes_sort_from_cast(operand: &Typed, target: &Sort) -> bool {
    match &operand.node {
        // An integer that a float cannot hold is rounded.
        Node::Number { number, .. } if matches!(target, Sort::Float(_)) => {
            number.exponent.is_some()
        }
        Node::Number { .. } => operand.sort.unify(target).is_some(),
        Node::Apply(application) => matches!(application.operator.result, Shape::Inferred { .. }),
        _ => false,
    }
}

/// Mirrors the runtime's `CastTo`.
fn can_cast(from: &Sort, to: &Sort) -> bool {
    from.unify(to).is_some() || ((from.is_number() || *from == Sort::Bool) && to.is_number())
}

/// Whether `==` or `!=` stands in these tokens, or in parentheses among them.
fn has_equality(tokens: TokenStream) -> bool {
    let mut previous = ' ';
    tokens.into_iter().any(|token| match token {
        TokenTree::Punct(punct) => matches!(
            (
                mem::replace(&mut previous, punct.as_char()),
                punct.as_char()
            ),
            ('=' | '!', '=')
        ),
        TokenTree::Group(group)
            if matches!(group.delimiter(), Delimiter::Parenthesis | Delimiter::None) =>
        {
            has_equality(group.stream())
        }
        _ => {
            previous = ' ';
            false
        }
    })
}

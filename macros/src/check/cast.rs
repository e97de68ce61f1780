//! `as`.

use proc_macro2::Span;

use super::{Checker, invalid};
use crate::operators::Shape;
use crate::sort::Sort;
use crate::syntax::{Expr, Type};
use crate::typed::{Node, Typed};

impl Checker<'_> {
    pub(super) fn cast(&mut self, operand: Expr, keyword: Span, target: Type) -> Typed {
        let extent = operand.extent.to(target.extent);
        let mut operand = self.expression(operand);
        let Ok((sort, annotation)) = self.sort(target) else {
            return invalid(vec![operand.into()], extent);
        };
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

/// As in Rust, `5 as u8` names the literal's sort and converts nothing.
fn takes_sort_from_cast(operand: &Typed, target: &Sort) -> bool {
    match &operand.node {
        Node::Number { .. } => operand.sort.meet(target).is_some(),
        Node::Apply(application) => matches!(application.operator.result, Shape::Inferred { .. }),
        _ => false,
    }
}

/// Mirrors the runtime's `CastTo`.
fn can_cast(from: &Sort, to: &Sort) -> bool {
    from.meet(to).is_some() || ((from.is_number() || *from == Sort::Bool) && to.is_number())
}

//! Giving a group of operands its sort, once nothing more can join it.

use super::Checker;
use crate::operators::Shape;
use crate::report::Extent;
use crate::sort::Sort;
use crate::syntax::Expr;
use crate::typed::{Annotation, Node, Typed};

impl Checker<'_> {
    /// Checks an expression whose sort no other operand constrains.
    pub(super) fn settled(&mut self, expr: Expr) -> Typed {
        let mut typed = self.expression(expr);
        self.settle(&mut typed);
        typed
    }

    pub(super) fn settle(&mut self, typed: &mut Typed) {
        let sort = typed.sort.settled();
        self.spread_sort(typed, &sort);
    }

    /// Requires a sort. `context` starts the message, as in "`not` needs".
    pub(super) fn require(&mut self, typed: &mut Typed, wanted: &Sort, context: &str) {
        match wanted.unify(&typed.sort) {
            Some(sort) => self.spread_sort(typed, &sort),
            None => {
                let message = format!("{context} `{wanted}`, found {}", typed.sort.described());
                let help = match (wanted, &typed.sort) {
                    (Sort::Bool, found) if found.is_number() => {
                        Some("compare the number, as in `x != 0`".to_owned())
                    }
                    (wanted, found) => conversion(wanted, found),
                };
                self.report.advise(typed.extent, message, help);
            }
        }
    }

    pub(super) fn ascribe(
        &mut self,
        mut typed: Typed,
        annotation: Annotation,
        sort: Sort,
    ) -> Typed {
        self.require(&mut typed, &sort, "expected");
        Typed {
            extent: typed.extent,
            node: Node::Ascribe(Box::new(typed), annotation),
            sort,
        }
    }

    /// The sort of two operands together, or unknown after a mismatch.
    pub(super) fn unify(
        &mut self,
        a: &Sort,
        b: &Sort,
        at: Extent,
        complaint: &str,
    ) -> Option<Sort> {
        let sort = a.unify(b);
        if sort.is_none() {
            let message = format!("{complaint}, found {} and {}", a.described(), b.described());
            self.report
                .advise(at, message, conversion(a, b).or_else(|| conversion(b, a)));
        }
        sort
    }

    /// Tells the literals in a group which sort has been inferred for them.
    pub(super) fn spread_sort(&mut self, typed: &mut Typed, sort: &Sort) {
        typed.sort = sort.clone();
        match &mut typed.node {
            Node::Number { number, fits } => {
                *fits = *fits || self.check_fit(number, sort, typed.extent);
            }
            Node::Let(_, body) => self.spread_sort(body, sort),
            Node::Match(decision) => {
                for body in &mut decision.bodies {
                    self.spread_sort(body, sort);
                }
            }
            Node::Steps(steps) => steps
                .iter_mut()
                .for_each(|step| self.spread_sort(step, sort)),
            Node::Apply(application) if matches!(application.operator.result, Shape::Shared) => {
                for (position, operand) in application.operands.iter_mut().enumerate() {
                    if matches!(application.operator.shape(position), Shape::Shared) {
                        self.spread_sort(&mut operand.value, sort);
                    }
                }
            }
            _ => {}
        }
    }
}

/// How to turn `found` into `wanted`, where a cast is the likely fix.
pub(super) fn conversion(wanted: &Sort, found: &Sort) -> Option<String> {
    let width = |sort: &Sort| match sort {
        Sort::BitVec { width, .. } => *width,
        _ => None,
    };
    Some(match (&wanted.settled(), found) {
        (wanted, Sort::Bool) if wanted.is_number() => {
            format!("to count a `Bool` as 0 or 1, write `b as {wanted}`")
        }
        (Sort::Int, Sort::Real | Sort::PlainDecimal) => {
            "convert the integer with `as Real`, or cut the real with `as Int`".to_owned()
        }
        (Sort::Int, bits @ Sort::BitVec { .. }) | (bits @ Sort::BitVec { .. }, Sort::Int) => {
            format!(
                "convert the `Int` with `as {bits}`; a number on its own is an `Int` unless its sort is named, as in `let n: {bits} = 0;`"
            )
        }
        (wanted, found) if width(wanted).is_some() && width(wanted) < width(found) => {
            format!("widen the `{wanted}` with `as {found}`, or cut the other with `as {wanted}`")
        }
        (wanted, found) if wanted.is_number() && found.is_number() => {
            format!("nothing converts silently; write `as {wanted}`")
        }
        _ => return None,
    })
}

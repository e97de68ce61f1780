//! Quantifiers and `lambda`.

use super::scope::Meaning;
use super::{Checker, invalid};
use crate::report::Extent;
use crate::sort::Sort;
use crate::syntax::{Argument, Expr, ExprKind};
use crate::typed::{Binder, Binding, Node, Typed};

impl Checker<'_> {
    pub(super) fn binding(
        &mut self,
        binder: Binder,
        at: Extent,
        arguments: Vec<Argument>,
        extent: Extent,
    ) -> Typed {
        let name = match binder {
            Binder::Forall => "forall",
            Binder::Exists => "exists",
            Binder::Lambda => "lambda",
        };
        let mut arguments = arguments.into_iter();
        let (declarations, body) = match arguments.next() {
            Some(Argument::One(Expr {
                kind: ExprKind::Closure(declarations, body),
                ..
            })) if !declarations.is_empty() => (declarations, *body),
            Some(Argument::One(Expr {
                kind: ExprKind::Invalid(_),
                ..
            })) => return invalid(Vec::new(), extent),
            _ => {
                let help = format!(
                    "write `{name}(|i: Int| ..)`; over a Rust collection, use `and(for ..)` or `or(for ..)`"
                );
                self.report.help(
                    at,
                    format!("`{name}` takes a closure with the variables that it binds"),
                    help,
                );
                return invalid(Vec::new(), extent);
            }
        };
        self.scoped(|checker| {
            let variables = checker.declare_terms(declarations);
            let mut body = Box::new(checker.expression(body));
            let sort = if binder == Binder::Lambda {
                if variables.len() > 1 || arguments.len() > 0 {
                    let help = "nest one `lambda` in another, or bind a tuple";
                    checker
                        .report
                        .help(at, "`lambda` takes one closure of one variable", help);
                }
                checker.settle(&mut body);
                let key = match checker.scope.get(&variables[0].name) {
                    Some(Meaning::Term(sort)) => sort.clone(),
                    _ => Sort::Unknown,
                };
                Sort::Array(Box::new(key), Box::new(body.sort.clone()))
            } else {
                checker.require(
                    &mut body,
                    &Sort::Bool,
                    &format!("the body of `{name}` must be"),
                );
                Sort::Bool
            };
            let patterns = arguments
                .map(|argument| checker.pattern(argument))
                .collect();
            Typed {
                node: Node::Bind(Binding {
                    binder,
                    variables,
                    body,
                    patterns,
                }),
                sort,
                extent,
            }
        })
    }

    /// `pattern(a, b)`: terms that together trigger an instance.
    fn pattern(&mut self, argument: Argument) -> Vec<Typed> {
        let extent = argument.extent();
        let terms = match argument {
            Argument::One(Expr {
                kind: ExprKind::Call(callee, terms),
                ..
            }) if !terms.is_empty()
                && matches!(&callee.kind, ExprKind::Path(path) if path.name() == "pattern") =>
            {
                terms
            }
            Argument::One(Expr {
                kind: ExprKind::Invalid(_),
                ..
            }) => return Vec::new(),
            _ => {
                let help = "write `forall(|i: Int| f(i) > 0, pattern(f(i)))`";
                self.report.help(
                    extent,
                    "only `pattern(..)` can follow a quantifier's closure",
                    help,
                );
                return Vec::new();
            }
        };
        let check = |term: Argument| match term {
            Argument::One(
                expr @ Expr {
                    kind:
                        ExprKind::Call(..)
                        | ExprKind::Method { .. }
                        | ExprKind::Index(..)
                        | ExprKind::Splice(_)
                        | ExprKind::Macro
                        | ExprKind::Borrow(_)
                        | ExprKind::Fragment(_)
                        | ExprKind::Invalid(_),
                    ..
                },
            ) => self.settled(expr),
            other => {
                let extent = other.extent();
                self.report.error(
                    extent,
                    "a pattern is made of calls, such as `f(i)` or `a[i]`",
                );
                self.invalid(vec![other], extent)
            }
        };
        terms.into_iter().map(check).collect()
    }
}

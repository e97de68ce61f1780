//! Arguments and indices, which go to Z3 or to Rust code as the types decide.

use super::scope::Meaning;
use super::{Checker, MAX_PARTS};
use crate::report::Extent;
use crate::sort::Sort;
use crate::syntax::{Argument, Expr, ExprKind, Path, Symbol};
use crate::typed::{Node, Passed, Typed};

/// What takes an argument, as far as the macro can tell.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Consumer {
    Rust,
    Unknown,
}

/// Whether no declared function, and no term, could take it.
pub(super) fn is_for_rust_only(passed: &Passed) -> bool {
    let is_rust_only = |value: &&Typed| {
        matches!(
            value.node,
            Node::Value {
                can_be_operand: false,
                ..
            }
        )
    };
    passed.values().iter().any(is_rust_only)
}

impl Checker<'_> {
    pub(super) fn index(&mut self, whole: Expr, index: Expr, extent: Extent) -> Typed {
        let whole = self.receiver(whole);
        if !whole.is_rust_value() {
            let operands = vec![whole.into(), self.expression(index).into()];
            return self.apply(
                vec![Symbol {
                    text: "a[i]",
                    extent,
                }],
                Vec::new(),
                operands,
                extent,
            );
        }
        // Only a Rust map needs the `&` in `map[&Key { .. }]`.
        let is_key = matches!(&index.kind, ExprKind::Borrow(key) if is_construction(key));
        let index = self.passed(
            index,
            if is_key {
                Consumer::Rust
            } else {
                Consumer::Unknown
            },
        );
        Typed::unknown(Node::Index(Box::new(whole), Box::new(index)), extent)
    }

    /// What is indexed or has a method called, which can be a declared collection too.
    pub(super) fn receiver(&mut self, expr: Expr) -> Typed {
        match expr.kind {
            ExprKind::Path(path) if matches!(self.meaning(&path), Some(Meaning::Terms)) => {
                self.rust(path.tokens, expr.extent)
            }
            _ => self.expression(expr),
        }
    }

    /// The receiver of a Rust method. `a.b.c` stays as it is written, so that the method can
    /// borrow it mutably.
    pub(super) fn rust_receiver(&mut self, expr: Expr) -> Typed {
        let mut root = &expr;
        while let ExprKind::Field(whole, _) = &root.kind {
            root = whole;
        }
        match &root.kind {
            ExprKind::Path(path) if self.meaning(path).is_none() => {
                self.rust(expr.source.tokens(), expr.extent)
            }
            ExprKind::Range { .. }
            | ExprKind::List(_)
            | ExprKind::Literal(_)
            | ExprKind::Number(_) => self.rust_value(&expr.source, true, expr.extent),
            _ if is_construction(root) => self.rust_value(&expr.source, true, expr.extent),
            _ => self.receiver(expr),
        }
    }

    pub(super) fn meaning(&self, path: &Path) -> Option<&Meaning> {
        self.scope.get(path.ident()?)
    }

    pub(super) fn is_declared_term(&self, expr: &Expr) -> bool {
        matches!(&expr.kind, ExprKind::Path(path)
            if matches!(self.meaning(path), Some(Meaning::Term(sort) | Meaning::Mutable(sort)) if *sort != Sort::Unknown))
    }

    pub(super) fn passed_arguments(
        &mut self,
        arguments: Vec<Argument>,
        consumer: Consumer,
    ) -> Vec<Passed> {
        let check = |argument| match argument {
            Argument::One(expr) => self.passed(expr, consumer),
            repeated => Passed::Single(self.refuse_repeated_argument(repeated)),
        };
        arguments.into_iter().map(check).collect()
    }

    pub(super) fn passed(&mut self, expr: Expr, consumer: Consumer) -> Passed {
        let extent = expr.extent;
        if matches!(expr.kind, ExprKind::RustOnly | ExprKind::Range { .. })
            || (consumer == Consumer::Rust && is_construction(&expr))
        {
            return Passed::Single(self.rust_value(&expr.source, false, extent));
        }
        let is_single = |argument: &Argument| matches!(argument, Argument::One(_));
        match expr.kind {
            ExprKind::Fragment(inner) => {
                self.in_fragment(&expr.source, |checker| checker.passed(*inner, consumer))
            }
            ExprKind::Literal(syn::Lit::ByteStr(_)) => {
                Passed::Single(self.rust(expr.source.tokens(), extent))
            }
            ExprKind::Number(_) if consumer == Consumer::Rust => {
                Passed::Single(self.rust_value(&expr.source, true, extent))
            }
            ExprKind::Borrow(inner) => {
                Passed::Borrow(Box::new(self.passed(*inner, consumer)), extent)
            }
            ExprKind::Dereference(inner) => match self.receiver(*inner) {
                value if value.is_rust_value() => Passed::Dereference(value),
                value => Passed::Single(value),
            },
            ExprKind::Tuple(parts) if parts.len() <= MAX_PARTS => Passed::Tuple(
                parts
                    .into_iter()
                    .map(|part| self.passed(part, consumer))
                    .collect(),
                extent,
            ),
            ExprKind::List(items) if items.iter().all(is_single) => {
                Passed::List(self.passed_arguments(items, consumer), extent)
            }
            ExprKind::Path(path) if path.ident().is_some_and(|name| name == "None") => {
                Passed::Option(None, extent)
            }
            ExprKind::Call(callee, item) if is_some(&callee) && item.len() == 1 => Passed::Option(
                self.passed_arguments(item, consumer).pop().map(Box::new),
                extent,
            ),
            _ => Passed::Single(self.receiver(expr)),
        }
    }
}

fn is_some(callee: &Expr) -> bool {
    matches!(&callee.kind, ExprKind::Path(path) if path.ident().is_some_and(|name| name == "Some"))
}

/// Whether it is a struct literal, or the call of a user's constructor.
fn is_construction(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Record(..) => true,
        ExprKind::Call(callee, _) => {
            matches!(&callee.kind, ExprKind::Path(path) if path.is_capitalized())
                && !is_some(callee)
        }
        _ => false,
    }
}

//! Blocks, and the statements in them.

use std::cell::Cell;
use std::rc::Rc;

use proc_macro2::{Ident, Span};
use quote::ToTokens;

use super::Checker;
use super::passing::Consumer;
use super::scope::Meaning;
use crate::arithmetic;
use crate::report::Extent;
use crate::sort::Sort;
use crate::syntax::{self, Argument, Expr, ExprKind, Let, Loop};
use crate::typed::{Alias, Need, Node, Passed, Statement, Typed};

/// A larger value is not expanded again at each use, so that a chain of `let`s stays linear.
const MAX_ALIAS_SIZE: usize = 24;

impl Checker<'_> {
    pub(super) fn block(
        &mut self,
        statements: Vec<syntax::Statement>,
        result: Expr,
        extent: Extent,
    ) -> Typed {
        self.scoped(|checker| {
            let statements = checker.statements(statements);
            let result = checker.expression(result);
            Typed {
                sort: result.sort.clone(),
                node: Node::Let(statements, Box::new(result)),
                extent,
            }
        })
    }

    /// Leaves the names that they bind in scope.
    pub(super) fn statements(&mut self, written: Vec<syntax::Statement>) -> Vec<Statement> {
        let mut statements = Vec::new();
        for statement in written {
            let checked = match statement {
                syntax::Statement::Let(binding) => self.let_statement(binding, &mut statements),
                syntax::Statement::Assign(name, value) => self.assignment(name, value),
                syntax::Statement::For(head, body) => self.scoped(|checker| {
                    checker.enter_loop(&head);
                    Statement::For(head, checker.statements(body))
                }),
                syntax::Statement::If(condition, branches) => {
                    let mut condition = self.expression(condition);
                    self.require(&mut condition, &Sort::Bool, "the condition must be");
                    let branches =
                        branches.map(|branch| self.scoped(|checker| checker.statements(branch)));
                    Statement::If(condition, branches)
                }
            };
            statements.push(checked);
        }
        statements
    }

    pub(super) fn enter_loop(&mut self, head: &Loop) {
        self.uses_rust = true;
        self.scope.note_uses(&head.items, Need::RustValue);
        self.scope.shadow(head.pattern.clone());
    }

    /// `before` gets the statements that must come first.
    fn let_statement(
        &mut self,
        Let {
            name,
            is_mutable,
            annotation,
            value,
        }: Let,
        before: &mut Vec<Statement>,
    ) -> Statement {
        let is_machine_sized = annotation
            .as_ref()
            .is_some_and(syntax::Type::is_machine_sized);
        let is_reference = matches!(value.kind, ExprKind::Borrow(_)) && annotation.is_none();
        let is_rust =
            is_machine_sized || is_reference || matches!(value.kind, ExprKind::Range { .. });
        if is_rust && !is_mutable {
            let value = self.passed(value, Consumer::Unknown);
            self.scope.bind(&name, None);
            return Statement::Rust(name, value);
        }
        let may_stay_rust = annotation.is_none() && !is_mutable;
        let mut value = match annotation.map(|annotation| self.sort(annotation)) {
            None => self.settled(value),
            Some(Ok((sort, annotation))) => {
                let value = self.expression(value);
                self.ascribe(value, annotation, sort)
            }
            Some(Err(_)) => {
                let extent = value.extent;
                self.invalid(vec![Argument::One(value)], extent)
            }
        };
        let is_term_method =
            matches!(&value.node, Node::AnyMethod(method) if method.on_terms.is_open());
        if may_stay_rust && value.is_owned() && !is_term_method {
            self.scope.bind(&name, None);
            return Statement::Rust(name, Passed::Single(value));
        }
        let size = arithmetic::size(&value);
        if may_stay_rust
            && !is_term_method
            && arithmetic::may_be_plain(&value)
            && size <= MAX_ALIAS_SIZE
        {
            self.borrow_values(&mut value, before);
            let alias = Rc::new(Alias {
                value,
                size,
                need: Cell::new(Need::Nothing),
            });
            self.scope
                .bind(&name, Some(Meaning::Alias(name.clone(), Rc::clone(&alias))));
            return Statement::Alias(name, alias);
        }
        let meaning = if is_mutable {
            Meaning::Mutable
        } else {
            Meaning::Term
        };
        self.scope.bind(&name, Some(meaning(value.sort.clone())));
        Statement::Term {
            name,
            is_mutable,
            value,
        }
    }

    /// Moves each Rust value of some arithmetic into a statement, so that it is evaluated once.
    fn borrow_values(&mut self, typed: &mut Typed, statements: &mut Vec<Statement>) {
        let is_rust_value = typed.is_rust_value();
        match &mut typed.node {
            Node::Borrowed(_) | Node::Alias(..) => {}
            Node::Apply(application) => {
                for operand in &mut application.operands {
                    self.borrow_values(&mut operand.value, statements);
                }
            }
            Node::Compare(parts, _) | Node::Steps(parts) => {
                for part in parts {
                    self.borrow_values(part, statements);
                }
            }
            Node::Ascribe(inner, _) | Node::Cast(inner, ..) => {
                self.borrow_values(inner, statements);
            }
            _ if is_rust_value => {
                self.borrowed += 1;
                let node = std::mem::replace(&mut typed.node, Node::Borrowed(self.borrowed));
                statements.push(Statement::Borrow(
                    self.borrowed,
                    Typed::unknown(node, typed.extent),
                ));
            }
            _ => {}
        }
    }

    fn assignment(&mut self, name: Ident, value: Expr) -> Statement {
        let mut value = self.expression(value);
        match self.scope.get(&name).cloned() {
            Some(Meaning::Mutable(sort)) => {
                self.require(&mut value, &sort, &format!("`{name}` has the sort"));
            }
            Some(Meaning::Term(_) | Meaning::Alias(..)) => {
                self.report.help(
                    &name,
                    format!("`{name}` is not mutable"),
                    format!("bind it with `let mut {name} = ..`"),
                );
            }
            _ => {
                let help = format!("start the block with `let mut {name} = {name};`");
                self.report.help(
                    &name,
                    "`smt!` assigns only to names that `let mut` binds inside it",
                    help,
                );
            }
        }
        Statement::Assign(name, value)
    }
}

pub(super) fn use_of_alias(
    name: &Ident,
    bound: &Ident,
    alias: &Rc<Alias>,
    extent: Extent,
) -> Typed {
    let node = match alias.value.node {
        // A name from another macro's expansion may mean another local, so rustc must resolve it.
        _ if hygiene(name) != hygiene(bound) => {
            alias.require(Need::Term);
            return Typed::unknown(Node::Rust(name.to_token_stream()), extent);
        }
        Node::Borrowed(number) => Node::Borrowed(number),
        _ => Node::Alias(name.clone(), Rc::clone(alias)),
    };
    Typed {
        node,
        sort: alias.value.sort.clone(),
        extent,
    }
}

/// Stable Rust cannot compare spans, but their `Debug` form shows the hygiene context.
fn hygiene(name: &Ident) -> String {
    format!("{:?}", Span::call_site().resolved_at(name.span()))
}

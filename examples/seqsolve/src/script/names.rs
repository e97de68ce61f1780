//! The constants and functions that a script has named, in scopes.

use std::collections::HashMap;

use z3_dsl_syntax::sexpr::{Expr, Parsed};

use crate::error::within;
use crate::limits::MAX_SIZE;
use crate::operator::AnySort;
use crate::term::Kind;
use crate::{Error, Operator, Term};

pub(super) struct Definition {
    pub(super) parameters: Vec<AnySort>,
    pub(super) body: Term,
}

#[derive(Default)]
pub(super) struct Names {
    definitions: HashMap<String, Definition>,
    order: Vec<String>,
    /// The size of the terms that applying functions has built. A short script can double it
    /// with each line.
    expanded: usize,
    /// The number of names and `expanded` when each scope was opened.
    scopes: Vec<(usize, usize)>,
}

impl Names {
    pub(super) fn get(&self, name: &str) -> Option<&Definition> {
        self.definitions.get(name)
    }

    /// The name in `symbol`, if it is free.
    pub(super) fn unused<'a>(&self, symbol: Expr<'a>) -> Parsed<&'a str> {
        let name = symbol.name()?;
        // Operators beyond word equations can be shadowed, since scripts for solvers without them
        // define their own.
        if Operator::named(name).is_some_and(Operator::is_in_word_fragment)
            || matches!(name, "true" | "false")
        {
            return Err(symbol.fault(format!("`{name}` is built in, and cannot be declared")));
        }
        if self.get(name).is_some() {
            return Err(symbol.fault(Error::Redeclared(name.to_owned())));
        }
        Ok(name)
    }

    pub(super) fn define(&mut self, name: &str, parameters: Vec<AnySort>, body: Term) {
        self.definitions
            .insert(name.to_owned(), Definition { parameters, body });
        self.order.push(name.to_owned());
    }

    pub(super) fn push(&mut self) {
        self.scopes.push((self.order.len(), self.expanded));
    }

    pub(super) fn pop_to(&mut self, depth: usize) {
        if let Some((names, expanded)) = self.scopes.drain(depth..).next() {
            self.expanded = expanded;
            for name in self.order.drain(names..) {
                self.definitions.remove(&name);
            }
        }
    }

    /// `body` with `arguments`, whose sorts have been checked, in place of its parameters.
    pub(super) fn expand(&mut self, body: &Term, arguments: &[Term]) -> crate::Result<Term> {
        let mut rebuilt = HashMap::new();
        for term in body.subterms(Term::has_parameter) {
            self.expanded += 1 + term.operands().len();
            within(
                self.expanded,
                MAX_SIZE,
                "operators and operands from `define-fun`",
            )?;
            let new = |old: &Term| Term::from(rebuilt.get(&old.identity()).unwrap_or(old));
            let replacement = match term.kind() {
                Kind::Parameter(index) => arguments[*index].clone(),
                _ => term.with_operands(term.operands().iter().map(new).collect())?,
            };
            rebuilt.insert(term.identity(), replacement);
        }
        Ok(rebuilt
            .remove(&body.identity())
            .unwrap_or_else(|| body.clone()))
    }
}

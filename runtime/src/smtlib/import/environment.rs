//! What a script's names mean, scope by scope.

use std::collections::HashMap;

use z3_dsl_syntax::sexpr::{Expr, Parsed};

/// Names whose meanings are taken back in the reverse of the order in which they were given.
pub(super) struct Environment<'a, T> {
    meanings: HashMap<&'a str, Vec<T>>,
    order: Vec<&'a str>,
}

impl<T> Default for Environment<'_, T> {
    fn default() -> Self {
        Self {
            meanings: HashMap::new(),
            order: Vec::new(),
        }
    }
}

impl<'a, T> Environment<'a, T> {
    /// The latest comes last.
    pub(super) fn all(&self, name: &str) -> &[T] {
        self.meanings.get(name).map_or(&[], Vec::as_slice)
    }

    pub(super) fn latest(&self, name: &str) -> Option<&T> {
        self.all(name).last()
    }

    pub(super) fn add(&mut self, name: &'a str, meaning: T) {
        self.meanings.entry(name).or_default().push(meaning);
        self.order.push(name);
    }

    pub(super) fn add_new(&mut self, name: Expr<'a>, meaning: T) -> Parsed<()> {
        let text = name.name()?;
        if self.latest(text).is_some() {
            return Err(name.fault(format!("`{text}` is declared already")));
        }
        self.add(text, meaning);
        Ok(())
    }

    pub(super) fn len(&self) -> usize {
        self.order.len()
    }

    pub(super) fn truncate(&mut self, len: usize) {
        for name in self.order.drain(len..) {
            self.meanings.get_mut(name).and_then(Vec::pop);
        }
    }
}

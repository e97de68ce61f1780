//! Finding what a name means, and applying it.

use super::datatypes::Role;
use super::functions::Function;
use super::syntax::{Atom, Expr, Parsed};
use super::{Script, literals};
use crate::dynamic::operators::{self, Mixing, is_operator};
use crate::dynamic::term::{fresh_variable, require_sort};
use crate::ffi::structure::SortShape;
use crate::ffi::{Decl, Node, SortNode, smtlib};
use crate::{Error, Result};

impl<'a> Script<'a> {
    /// `head` is a name, `(_ name index ...)` or `(as name sort)`.
    pub(super) fn apply(&mut self, head: Expr<'a>, operands: &[Node]) -> Parsed<Node> {
        if let Some(qualified) = head.after("as") {
            let &[name, sort] = qualified.as_slice() else {
                return Err(head.expected("`(as name sort)`"));
            };
            let sort = self.sort(sort)?;
            let term = self.apply_named(name, operands, Some(&sort))?;
            head.blame(require_sort(&term, &sort, || "this".to_owned()))?;
            return Ok(term);
        }
        match head.after("_").as_deref() {
            Some([name, indices @ ..]) => self.apply_indexed(head, name.name()?, indices, operands),
            _ => self.apply_named(head, operands, None),
        }
    }

    fn apply_named(
        &self,
        head: Expr<'a>,
        operands: &[Node],
        sort: Option<&SortNode>,
    ) -> Parsed<Node> {
        let name = head.name()?;
        if let (Some(local), []) = (self.locals.latest(name), operands) {
            return Ok(local.clone());
        }
        let function = self.functions.latest(name);
        let mut candidates = self.members_named(Role::Plain, name);
        // Before SMT-LIB 2.6, a tester had its constructor's name after `is-`.
        if let Some(constructor) = name.strip_prefix("is-") {
            candidates.extend(self.members_named(Role::Tester, constructor));
        }
        let call = function.map(|function| function.call(name, operands));
        match call {
            Some(call) if call.is_ok() || candidates.is_empty() => head.blame(call),
            _ if !candidates.is_empty() => head.blame(overloaded(name, candidates, operands, sort)),
            _ if self.members.latest(name).is_some() => head.blame(Err(needs_sort(name))),
            _ => head.blame(self.apply_operator(head, name, operands, sort)?),
        }
    }

    fn apply_operator(
        &self,
        head: Expr<'a>,
        name: &str,
        operands: &[Node],
        sort: Option<&SortNode>,
    ) -> Parsed<Result<Node>> {
        let is_number = operands.is_empty() && matches!(head.atom(), Some(Atom::Symbol(_)));
        let number = is_number.then(|| literals::number(name, self.numerals_are_real));
        if let Some(literal) = number
            .flatten()
            .or_else(|| literals::folded(name, operands))
        {
            return Ok(literal);
        }
        match sort {
            _ if self.locals.latest(name).is_some() && !is_operator(name) => {
                Err(head.fault(format!("`{name}` is a variable, and takes no arguments")))
            }
            _ if !is_operator(name) => Err(head.fault(format!("`{name}` is not declared"))),
            Some(sort) => Ok(operators::apply_as(name, sort, operands, Mixing::Promoted)),
            None => Ok(operators::apply(name, &[], operands, Mixing::Promoted)),
        }
    }

    fn apply_indexed(
        &self,
        head: Expr<'a>,
        name: &str,
        indices: &[Expr<'a>],
        operands: &[Node],
    ) -> Parsed<Node> {
        if let ([width], []) = (indices, operands)
            && let Some(literal) = literals::indexed_bit_vector(name, *width)
        {
            return literal;
        }
        match (name, indices) {
            ("is", &[constructor]) => {
                let name = function_name(constructor).name()?;
                match self.members_named(Role::Tester, name) {
                    none if none.is_empty() => Err(constructor.expected("a constructor")),
                    testers => head.blame(overloaded(name, testers, operands, None)),
                }
            }
            ("map", &[function]) => self.map(head, function_name(function), operands),
            ("char", &[code]) if operands.is_empty() => match code.atom() {
                Some(Atom::Number(digits)) => literals::character(code, digits),
                _ => Err(code.expected("a number")),
            },
            _ => {
                let indices: Vec<_> = indices.iter().map(|i| i.integer()).collect::<Parsed<_>>()?;
                head.blame(operators::apply(name, &indices, operands, Mixing::Promoted))
            }
        }
    }

    /// Z3's `((_ map f) a b)`. Applying `f` to an item of each array checks it and tells its rank.
    fn map(&self, head: Expr<'a>, function: Expr<'a>, arrays: &[Node]) -> Parsed<Node> {
        let (mut keys, mut items) = (Vec::new(), Vec::new());
        for array in arrays {
            let SortShape::Array(key, item) = head.blame(array.sort().and_then(|s| s.shape()))?
            else {
                return Err(head.fault("`map` takes arrays"));
            };
            keys.push(key);
            items.push(head.blame(fresh_variable("item", &item))?);
        }
        keys.dedup();
        let sample = self.apply_named(function, &items, None)?;
        match sample.decl() {
            Some(decl) if keys.len() == 1 && sample.children().as_ref() == Ok(&items) => {
                head.blame(smtlib::map(&decl, arrays))
            }
            _ => Err(head.fault("`map` takes a declared function and arrays with one sort of key")),
        }
    }
}

/// Z3 writes a function in an index as `(name (sort ...) sort)`. The operands tell the sorts too.
fn function_name(index: Expr) -> Expr {
    match index.list().as_deref() {
        Some(&[name, _, _]) => name,
        _ => index,
    }
}

fn needs_sort(name: &str) -> Error {
    Error::IllSorted(format!(
        "the sort of `{name}` is not clear here; write `(as {name} sort)`"
    ))
}

/// Applies the one candidate that fits. Candidates that take the operands as they are come first.
fn overloaded(
    name: &str,
    mut candidates: Vec<Decl>,
    operands: &[Node],
    result: Option<&SortNode>,
) -> Result<Node> {
    if candidates.len() > 1 {
        let sorts: Vec<_> = operands.iter().map(Node::sort).collect::<Result<_>>()?;
        candidates.retain(|decl| result.is_none_or(|sort| decl.range().as_ref() == Ok(sort)));
        let is_exact = |decl: &Decl| decl.domain().as_ref() == Ok(&sorts);
        if candidates.iter().any(is_exact) {
            candidates.retain(is_exact);
        }
    }
    let calls = (candidates.into_iter()).map(|decl| Function::Declared(decl).call(name, operands));
    let (mut fitting, mut failing): (Vec<_>, Vec<_>) = calls.partition(Result::is_ok);
    match fitting.len() {
        1 => fitting.swap_remove(0),
        0 if failing.len() == 1 => failing.swap_remove(0),
        _ => Err(needs_sort(name)),
    }
}

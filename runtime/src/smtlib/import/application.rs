//! Finding what a name means, and applying it.

use z3_dsl_syntax::sexpr::{Atom, Expr, Parsed};

use super::datatypes::Role;
use super::functions::Function;
use super::{Script, literals};
use crate::error::{Error, Result};
use crate::ffi::{Decl, Node, SortNode};
use crate::untyped::operators::{self, Mixing, is_operator};
use crate::untyped::sorts::require_sort;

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

    pub(super) fn apply_named(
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
}

fn needs_sort(name: &str) -> Error {
    Error::IllSorted(format!(
        "the sort of `{name}` is not clear here; write `(as {name} sort)`"
    ))
}

/// Applies the one candidate that fits. Candidates that take the operands as they are come first.
pub(super) fn overloaded(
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

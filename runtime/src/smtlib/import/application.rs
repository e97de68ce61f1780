//! Finding what a name means, and applying it.
//!
//! A name is, in this order, a bound variable, one that the script has declared, a built-in
//! operator, one that an earlier script has declared, or one that Rust has declared.

use z3_dsl_syntax::sexpr::{Atom, Expr, Parsed};

use super::datatypes::Role;
use super::environment::Origin;
use super::extensions::{apply_operator, is_z3_operator, select};
use super::functions::Function;
use super::{Script, literals, rust_names};
use crate::error::{Error, Result};
use crate::ffi::structure::SortShape;
use crate::ffi::{Node, SortNode};
use crate::untyped::operators::is_operator;
use crate::untyped::sorts::require_sort;

impl Script<'_> {
    /// `head` is a name, `(_ name index ...)` or `(as name sort)`.
    pub(super) fn apply(&mut self, head: Expr<'_>, operands: &[Node]) -> Parsed<Node> {
        if let Some(qualified) = head.after("as") {
            let &[name, sort] = qualified.as_slice() else {
                return Err(head.expected("`(as name sort)`"));
            };
            let sort = self.sort(sort)?;
            let term = match name.after("_").as_deref() {
                Some([word, indices @ ..]) => {
                    self.apply_indexed(name, word.name()?, indices, operands)?
                }
                _ => self.apply_named(name, operands, Some(&sort))?,
            };
            head.blame(require_sort(&term, &sort, || "this".to_owned()))?;
            return Ok(term);
        }
        match head.after("_").as_deref() {
            Some([name, indices @ ..]) => self.apply_indexed(head, name.name()?, indices, operands),
            _ => self.apply_named(head, operands, None),
        }
    }

    pub(super) fn apply_named(
        &mut self,
        head: Expr<'_>,
        operands: &[Node],
        sort: Option<&SortNode>,
    ) -> Parsed<Node> {
        let name = head.name()?;
        let local = self.locals.latest(name).cloned();
        if let Some(local) = local
            .as_ref()
            .filter(|l| operands.is_empty() || is_array(l))
            && let Ok(term) = select(local, operands)
        {
            return Ok(term);
        }
        self.instantiate_for(head, name, operands)?;
        let own = self.candidates(name, Origin::ThisScript);
        if !own.is_empty() {
            // A script's own function hides a built-in one only for the operands that it takes.
            let term = overloaded(name, own, operands, sort).or_else(|error| {
                let built_in = self.apply_built_in(head, name, operands, sort);
                built_in.and_then(Result::ok).ok_or(error)
            });
            return head.blame(term);
        } else if self.declared.members.latest(name).is_some() {
            return head.blame(Err(needs_sort(name)));
        }
        let built_in = match self.apply_built_in(head, name, operands, sort) {
            Some(Ok(term)) => return Ok(term),
            failure => failure,
        };
        let others = head.blame(self.outside_candidates(name))?;
        match built_in {
            _ if !others.is_empty() => head.blame(overloaded(name, others, operands, sort)),
            Some(failure) => head.blame(failure),
            None if local.is_some() => {
                Err(head.fault(format!("`{name}` is a variable, and takes no arguments")))
            }
            None => Err(head.fault(format!("`{name}` is not declared"))),
        }
    }

    /// The functions, constructors, fields and testers that one script has given this name.
    pub(super) fn candidates(&self, name: &str, origin: Origin) -> Vec<Function> {
        let mut members = self.members_named(Role::Plain, name, origin);
        // Before SMT-LIB 2.6, a tester had its constructor's name after `is-`.
        if let Some(constructor) = name.strip_prefix("is-") {
            members.extend(self.members_named(Role::Tester, constructor, origin));
        }
        let functions = self.declared.functions.all(name, origin).cloned();
        (functions.chain(members.into_iter().map(Function::Declared))).collect()
    }

    /// What an earlier script, or else Rust, has given this name.
    pub(super) fn outside_candidates(&self, name: &str) -> Result<Vec<Function>> {
        let earlier = self.candidates(name, Origin::EarlierScript);
        if !earlier.is_empty() {
            return Ok(earlier);
        }
        let mut decls = self.rust_functions(name)?;
        if decls.is_empty() {
            decls = match name.strip_prefix("is-") {
                Some(constructor) => rust_names::members(Role::Tester, constructor)?,
                None => rust_names::members(Role::Plain, name)?,
            };
        }
        Ok(decls.into_iter().map(Function::Declared).collect())
    }

    /// Returns `None` if nothing of this name is built in.
    fn apply_built_in(
        &mut self,
        head: Expr<'_>,
        name: &str,
        operands: &[Node],
        sort: Option<&SortNode>,
    ) -> Option<Result<Node>> {
        let is_number = operands.is_empty() && matches!(head.atom(), Some(Atom::Symbol(_)));
        let number = is_number.then(|| literals::number(name, self.numerals_are_real));
        if let Some(literal) = (number.flatten()).or_else(|| literals::folded(name, operands)) {
            Some(literal)
        } else if is_operator(name) {
            Some(apply_operator(name, &[], sort, operands))
        } else if is_z3_operator(name) && self.outside_candidates(name).is_ok_and(|o| o.is_empty())
        {
            // Names such as `pi` are not reserved, so any declaration comes before them.
            Some(self.extensions.apply(name, &[], operands))
        } else {
            None
        }
    }
}

fn is_array(node: &Node) -> bool {
    matches!(
        node.sort().and_then(|sort| sort.shape()),
        Ok(SortShape::Array(..))
    )
}

fn needs_sort(name: &str) -> Error {
    Error::IllSorted(format!(
        "the sort of `{name}` is not clear here; write `(as {name} sort)`"
    ))
}

/// Applies the one candidate that fits. Candidates that take the operands as they are come first.
pub(super) fn overloaded(
    name: &str,
    mut candidates: Vec<Function>,
    operands: &[Node],
    result: Option<&SortNode>,
) -> Result<Node> {
    if let [only] = candidates.as_slice() {
        return match (only.domain()?.len(), operands.len()) {
            // Z3 takes a function for the array of its values, and an array for a function.
            (1.., 0) if result.is_none() => only.as_array(name),
            (0, 1..) if is_array(&only.call(name, &[])?) => {
                select(&only.call(name, &[])?, operands)
            }
            _ => only.call(name, operands),
        };
    }
    let sorts: Vec<_> = operands.iter().map(Node::sort).collect::<Result<_>>()?;
    candidates.retain(|function| result.is_none_or(|sort| function.range().as_ref() == Ok(sort)));
    let is_exact = |function: &Function| function.domain().as_ref() == Ok(&sorts);
    if candidates.iter().any(is_exact) {
        candidates.retain(is_exact);
    }
    let calls = candidates
        .iter()
        .map(|function| function.call(name, operands));
    let (mut fitting, mut failing): (Vec<_>, Vec<_>) = calls.partition(Result::is_ok);
    match (fitting.len(), failing.len()) {
        (1, _) => fitting.swap_remove(0),
        (0, 1) => failing.swap_remove(0),
        (0, _) => Err(Error::IllSorted(format!(
            "no declaration of `{name}` has the sorts that are needed here"
        ))),
        _ => Err(needs_sort(name)),
    }
}

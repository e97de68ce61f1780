//! Operands that are present only under a condition.
//!
//! `z3-dsl-generate` has sequences whose length is a term. A `for` over one of them runs for every
//! item that there could be, and the operator then leaves out the operands whose item is absent.

use super::constant;
use super::frame::{Frame, Kept, term};
use crate::error::Result;
use crate::ffi::{Node, arithmetic, boolean, sequence};
use crate::typed::sort::Sort;
use crate::typed::term::Term;
use crate::typed::theory::numbers::numeral;
use crate::typed::theory::ops;
use crate::typed::theory::sorts::{Bool, Int};

/// The condition under which an operand is present. `None` means always.
pub type Condition = Option<Term<Bool>>;

pub const ALWAYS: Condition = None;

/// What `for` and `..` can visit.
#[diagnostic::on_unimplemented(
    message = "`for` needs a Rust collection or iterator, found `{Self}`",
    label = "cannot be looped over"
)]
pub trait Visit {
    type Item;
    type Items: Iterator<Item = (Condition, Self::Item)>;

    fn visit(self) -> Self::Items;
}

#[diagnostic::do_not_recommend]
impl<I: IntoIterator> Visit for I {
    type Item = I::Item;
    type Items = Unconditional<I::IntoIter>;

    #[inline]
    fn visit(self) -> Self::Items {
        Unconditional(self.into_iter())
    }
}

/// The items of a Rust iterator, which are all present.
pub struct Unconditional<I>(I);

impl<I: Iterator> Iterator for Unconditional<I> {
    type Item = (Condition, I::Item);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        Some((None, self.0.next()?))
    }
}

/// The condition of an inner loop's item, given that of the outer loop's.
#[inline]
pub fn both(outer: &Condition, inner: Condition) -> Condition {
    match (outer, inner) {
        (None, inner) => inner,
        (outer, None) => outer.clone(),
        (Some(outer), Some(inner)) => Some(ops::and(&[outer, &inner])),
    }
}

/// How an operator leaves out an absent operand.
#[derive(Clone, Copy)]
pub enum Absent {
    /// The operand is replaced with the operator's result for no operands, as in `and` and `sum`.
    Neutral,
    /// The operand is replaced with false, as in `count`.
    False,
    /// The operand is replaced with one that is present, as in `eq`.
    Repeated,
    /// Like `Repeated`, but one operand must always be present, as in `max`.
    Extremum,
    /// Like `Repeated`, but the result is the empty set if no operand is present.
    Set,
    List,
    Distinct,
    /// The operator gives its last operand a special meaning, as `implies` does.
    Refused,
}

type Operator<'a> = &'a dyn Fn(&[Node]) -> Node;

/// Applies `operator` to the operands that are present.
pub(super) fn apply(
    operator: Operator<'_>,
    absent: Absent,
    operands: &[(&Condition, &Node)],
) -> Result<Node> {
    let replaced = |filler: &Node| -> Result<Node> {
        let each = operands
            .iter()
            .map(|(condition, x)| if_present(condition, x, filler));
        Ok(operator(&each.collect::<Result<Vec<_>>>()?))
    };
    match absent {
        Absent::Neutral => replaced(&operator(&[])),
        Absent::False => replaced(&boolean::falsehood()?),
        Absent::Extremum if operands.iter().all(|(condition, _)| condition.is_some()) => panic!(
            "`min` and `max` need an operand that is always present; write one out, as in `max(0, for ..)`"
        ),
        Absent::Repeated | Absent::Extremum => replaced(&first_present(operands)?),
        Absent::Set => {
            let set = replaced(&first_present(operands)?)?;
            let conditions: Option<Vec<_>> = operands.iter().map(|x| x.0.as_ref()).collect();
            if_present(&conditions.map(|all| ops::or(&all)), &set, &operator(&[]))
        }
        Absent::List => {
            let empty = operator(&[]);
            let units = operands.iter().map(|(condition, item)| {
                if_present(condition, &operator(std::slice::from_ref(item)), &empty)
            });
            sequence::concat(units.collect::<Result<Vec<_>>>()?.iter().chain([&empty]))
        }
        Absent::Distinct => distinct(operands),
        Absent::Refused => panic!(
            "`implies` cannot take items that may be absent; write `and(for ..) ==> conclusion`"
        ),
    }
}

fn if_present(condition: &Condition, value: &Node, otherwise: &Node) -> Result<Node> {
    match condition {
        Some(condition) => boolean::ite(condition.node(), value, otherwise),
        None => Ok(value.clone()),
    }
}

fn first_present(operands: &[(&Condition, &Node)]) -> Result<Node> {
    let mut found = operands[0].1.clone();
    for (condition, value) in operands.iter().rev() {
        found = if_present(condition, value, &found)?;
    }
    Ok(found)
}

fn distinct(operands: &[(&Condition, &Node)]) -> Result<Node> {
    if operands.len() > 1 && operands[0].1.sort()? == Int::make()? {
        // Present integers are doubled, and each absent one becomes an odd number of its own.
        // That avoids a comparison for every pair.
        let two = numeral::<Int>(&2);
        let keys = operands.iter().enumerate().map(|(index, (condition, x))| {
            let odd = numeral::<Int>(&(2 * index + 1));
            if_present(condition, &arithmetic::mul([two.node(), *x])?, odd.node())
        });
        return boolean::distinct(&keys.collect::<Result<Vec<_>>>()?);
    }
    let truth = boolean::truth()?;
    let mut pairs = vec![truth.clone()];
    for (index, (first, a)) in operands.iter().enumerate() {
        for (second, b) in &operands[..index] {
            let differ = boolean::distinct([*a, *b])?;
            pairs.push(if_present(
                &both(first, Condition::clone(second)),
                &differ,
                &truth,
            )?);
        }
    }
    boolean::and(&pairs)
}

/// The condition of the statements in one branch of an `if`. A constant `test` adds nothing to it.
pub fn within(outer: &Condition, frame: &Frame, test: Kept<Bool>, holds: bool) -> Condition {
    let test = term(frame, test);
    let is_constant = constant::truth(test.node()).is_some();
    both(
        outer,
        (!is_constant).then(|| if holds { test } else { ops::not(&test) }),
    )
}

/// Assigns to a `let mut` name, in a statement that takes effect only under `condition`.
pub fn assign<S: Sort>(name: &mut Term<S>, condition: &Condition, value: Term<S>) {
    *name = match condition {
        Some(condition) => ops::ite(condition, &value, name),
        None => value,
    };
}

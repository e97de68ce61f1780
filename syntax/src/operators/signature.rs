//! What a row of the operator table says.

use super::smtlib::{Slot, SmtLib};
use crate::sort::Sort;

/// One operator: how `smt!` spells and checks it, and what SMT-LIB calls it.
pub struct Operator {
    /// Spellings, with spaces between: `div`, `str::len`, a method `.abs`, an infix `+`, or one of
    /// `-a`, `!a`, `a[i]` and `[..]`.
    spellings: &'static str,
    /// What it takes.
    pub operands: Operands,
    /// What it gives.
    pub result: Shape,
    /// The function in the runtime's `ops`. Indices go to the type in `Type::function`.
    pub call: &'static str,
    /// The sorts that [`Shape::Shared`] may be.
    pub family: &'static Family,
    /// The names of the constants in `name::<..>`.
    pub indices: &'static [&'static str],
    /// A function in `ops` from the first operand and the result to a `Rule`, which is checked by a
    /// const assertion.
    pub rule: Option<&'static str>,
    /// One use, over the variables that the manual's page declares. It is shown, compiled and run,
    /// also by its SMT-LIB name, so such a row's operands are variables or literals, in their order.
    pub example: &'static str,
    /// What it computes, for the manual.
    pub meaning: &'static str,
    pub(super) smtlib: SmtLib,
}

/// A row for `smt!`. [`Operator::smtlib`] gives it a name in SMT-LIB too.
pub(super) const fn op(
    spellings: &'static str,
    operands: Operands,
    result: Shape,
    call: &'static str,
    example: &'static str,
    meaning: &'static str,
) -> Operator {
    Operator {
        spellings,
        operands,
        result,
        call,
        family: &ANY,
        indices: &[],
        rule: None,
        example,
        meaning,
        smtlib: SmtLib::UNNAMED,
    }
}

/// A row that `smt!` has no spelling for.
pub(super) const fn smtlib_only(
    names: &'static str,
    operands: Operands,
    result: Shape,
    meaning: &'static str,
) -> Operator {
    op("", operands, result, "", "", meaning).smtlib(names)
}

impl Operator {
    pub(super) const fn on(self, family: &'static Family) -> Self {
        Self { family, ..self }
    }

    pub(super) const fn indexed(self, indices: &'static [&'static str]) -> Self {
        Self { indices, ..self }
    }

    pub(super) const fn with_rule(self, rule: &'static str) -> Self {
        Self {
            rule: Some(rule),
            ..self
        }
    }

    /// Its spellings in `smt!`.
    pub fn names(&self) -> impl Iterator<Item = &'static str> {
        self.spellings.split_whitespace()
    }

    /// The shape of an operand. The caller has checked their number.
    #[must_use]
    pub fn shape(&self, position: usize) -> &Shape {
        match &self.operands {
            Operands::Fixed(shapes) => &shapes[position],
            Operands::Many(shape, _) | Operands::Folded(shape, _) => shape,
        }
    }
}

/// The operands of an operator in `smt!`.
pub enum Operands {
    /// Up to four. The function takes a `&Term` for each.
    Fixed(&'static [Shape]),
    /// At least so many outside spreads and `for`. The function takes a `&[&Term]`.
    Many(Shape, usize),
    /// Two or more, of different sorts. This function in `ops` joins them from the left, and the
    /// operator's own takes the outcome.
    Folded(Shape, &'static str),
}

/// How the sort of an operand or of the result is found.
#[derive(Clone, Copy)]
pub enum Shape {
    /// The one sort of all operands with this shape. The function has a type parameter for it.
    Shared,
    /// Exactly this sort.
    Is(&'static Sort),
    /// An operand with a sort of its own, and a type parameter of its own.
    Own(&'static Family),
    /// It follows from the indices and from the operands: for an operand, from those that are not
    /// derived themselves. In the function it follows from the type parameters.
    Derived {
        /// How the manual writes the sort.
        label: &'static str,
        /// Computes the sort.
        rule: SortRule,
    },
    /// A result whose sort is inferred from its context unless `rule` knows one. The sorts of shared
    /// operands follow from it in the function.
    Inferred {
        /// How the manual writes the sort.
        label: &'static str,
        /// Computes the sort, if the operands decide it.
        rule: SortRule,
        /// The function in `ops` that gives the result's `Kind`, from that of the shared operands.
        kind: &'static str,
    },
}

pub(super) const A: Shape = Shape::Shared;
pub(super) const BOOL: Shape = Shape::Is(&Sort::Bool);
pub(super) const INT: Shape = Shape::Is(&Sort::Int);
pub(super) const REAL: Shape = Shape::Is(&Sort::Real);

/// Gives a sort, which may be unknown in whole or part, or says what is wrong.
pub type SortRule = fn(&Facts<'_>) -> Result<Sort, String>;

/// What the macro knows about one use of an operator.
pub struct Facts<'a> {
    /// The indices, where they are literals.
    pub indices: &'a [Option<u128>],
    /// The sort of the operands with [`Shape::Shared`].
    pub shared: &'a Sort,
    /// The sort of each operand.
    pub operands: &'a [Sort],
}

/// A set of sorts. It mirrors a trait of the runtime.
pub struct Family {
    /// The part of the family that an SMT-LIB operator takes. Only `smt!` overloads further.
    pub(super) slot: Slot,
    /// Completes "`+` needs ...".
    pub members: &'static str,
    /// Never asked about [`Sort::Unknown`] or a plain number.
    pub has: fn(&Sort) -> bool,
}

/// Every sort.
pub const ANY: Family = Family {
    slot: Slot::Any,
    members: "any sort",
    has: |_| true,
};

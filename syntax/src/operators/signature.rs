//! What a row of the operator table says.

use crate::sort::Sort;

pub(crate) struct Operator {
    /// Spellings, with spaces between: `div`, `str::len`, a method `.abs`, an infix `+`, or one of
    /// `-a`, `!a`, `a[i]` and `[..]`.
    spellings: &'static str,
    pub(crate) operands: Operands,
    pub(crate) result: Shape,
    /// The function in the runtime's `ops`. Indices go to the type in `Type::function`.
    pub(crate) call: &'static str,
    /// The sorts that [`Shape::Shared`] may be.
    pub(crate) family: &'static Family,
    /// The names of the constants in `name::<..>`.
    pub(crate) indices: &'static [&'static str],
    /// A function in `ops` from the first operand and the result to a `Rule`, which is checked by a
    /// const assertion.
    pub(crate) rule: Option<&'static str>,
    /// One use, over the variables that `page.rs` declares. It is shown, compiled and run.
    #[cfg_attr(
        not(test),
        expect(dead_code, reason = "only the manual's page needs it")
    )]
    pub(crate) example: &'static str,
    #[cfg_attr(
        not(test),
        expect(dead_code, reason = "only the manual's page needs it")
    )]
    pub(crate) meaning: &'static str,
}

pub(crate) const fn op(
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
    }
}

impl Operator {
    pub(crate) const fn on(self, family: &'static Family) -> Self {
        Self { family, ..self }
    }

    pub(crate) const fn indexed(self, indices: &'static [&'static str]) -> Self {
        Self { indices, ..self }
    }

    pub(crate) const fn with_rule(self, rule: &'static str) -> Self {
        Self {
            rule: Some(rule),
            ..self
        }
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &'static str> {
        self.spellings.split(' ')
    }

    /// The shape of an operand. The caller has checked their number.
    pub(crate) fn shape(&self, position: usize) -> &Shape {
        match &self.operands {
            Operands::Fixed(shapes) => &shapes[position],
            Operands::Many(shape, _) | Operands::Folded(shape, _) => shape,
        }
    }
}

pub(crate) enum Operands {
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
pub(crate) enum Shape {
    /// The one sort of all operands with this shape. The function has a type parameter for it.
    Shared,
    Is(&'static Sort),
    /// An operand with a sort of its own, and a type parameter of its own.
    Own(&'static Family),
    /// It follows from the indices and from the operands: for an operand, from those that are not
    /// derived themselves. In the function it follows from the type parameters.
    Derived {
        #[cfg_attr(
            not(test),
            allow(dead_code, reason = "only the manual's page needs it")
        )]
        label: &'static str,
        rule: SortRule,
    },
    /// A result that takes the sort that it meets unless `rule` knows one. The sorts of shared
    /// operands follow from it in the function. `kind` names the function in `ops` that gives its
    /// `Kind`, from the kind of the shared operands if the row has any.
    Inferred {
        #[cfg_attr(
            not(test),
            allow(dead_code, reason = "only the manual's page needs it")
        )]
        label: &'static str,
        rule: SortRule,
        kind: &'static str,
    },
}

pub(crate) const A: Shape = Shape::Shared;
pub(crate) const BOOL: Shape = Shape::Is(&Sort::Bool);
pub(crate) const INT: Shape = Shape::Is(&Sort::Int);
pub(crate) const REAL: Shape = Shape::Is(&Sort::Real);

/// Gives a sort, which may be unknown in whole or part, or says what is wrong.
pub(crate) type SortRule = fn(&Facts<'_>) -> Result<Sort, String>;

/// What the macro knows about one use of an operator.
pub(crate) struct Facts<'a> {
    pub(crate) indices: &'a [Option<u128>],
    pub(crate) shared: &'a Sort,
    pub(crate) operands: &'a [Sort],
}

/// A set of sorts. It mirrors a trait of the runtime.
pub(crate) struct Family {
    /// Completes "`+` needs ...".
    pub(crate) members: &'static str,
    /// Never asked about [`Sort::Unknown`] or a plain number.
    pub(crate) has: fn(&Sort) -> bool,
}

pub(crate) const ANY: Family = Family {
    members: "any sort",
    has: |_| true,
};

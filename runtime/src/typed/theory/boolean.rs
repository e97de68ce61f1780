//! Truth values.

use std::borrow::Cow;
use std::ops::Not;

use super::families::{Bitwise, CastTo, Numeric};
use crate::error::Result;
use crate::ffi::{Node, SortNode, boolean};
use crate::typed::expansion::operand::{Accepts, plain_operands};
use crate::typed::model::{FromModel, Model};
use crate::typed::sort::{HasSort, Sort};
use crate::typed::term::Term;
use crate::untyped::values::not_a_value;

/// The sort of truth values. `bool` stands for it.
///
/// ```
/// use z3_dsl::prelude::*;
///
/// declare!(a: Bool, b: Bool);
/// assert!(prove(smt!(!(a && b) <==> !a || !b))?.is_proved());
/// # Ok::<(), z3_dsl::Error>(())
/// ```
#[derive(Debug)]
pub enum Bool {}

impl HasSort for Bool {
    type Sort = Self;
}

impl HasSort for bool {
    type Sort = Bool;
}

impl Sort for Bool {
    fn name() -> String {
        "Bool".to_owned()
    }

    fn make() -> Result<SortNode> {
        boolean::sort()
    }
}

impl From<bool> for Term<Bool> {
    fn from(value: bool) -> Self {
        Self::built(if value {
            boolean::truth()
        } else {
            boolean::falsehood()
        })
    }
}

/// The negation, as `smt!(!a)` builds it.
///
/// ```
/// use z3_dsl::prelude::*;
///
/// declare!(a: Bool);
/// assert_eq!(Solver::new().check_assuming(&[&a, &!&a])?, Status::Unsat);
/// # Ok::<(), z3_dsl::Error>(())
/// ```
impl Not for &Term<Bool> {
    type Output = Term<Bool>;

    fn not(self) -> Term<Bool> {
        Term::built(boolean::not(self.node()))
    }
}

impl Not for Term<Bool> {
    type Output = Self;

    fn not(self) -> Self {
        !&self
    }
}

plain_operands!(Bool: bool);

#[diagnostic::do_not_recommend]
impl Accepts<bool> for Bool {
    #[inline]
    fn fingerprint(value: &bool) -> Option<u128> {
        Some(u128::from(*value))
    }

    fn term(value: &bool) -> Cow<'_, Term<Self>> {
        Cow::Owned(Term::from(*value))
    }
}

#[diagnostic::do_not_recommend]
impl FromModel<Bool> for bool {
    fn decode(value: &Node, _: &Model) -> Result<Self> {
        value.as_bool().ok_or_else(|| not_a_value(value))
    }
}

#[diagnostic::do_not_recommend]
impl Bitwise for Bool {
    #[inline]
    fn complement(a: &Term<Self>) -> Term<Self> {
        ops::not(a)
    }

    fn bit_and(a: &Term<Self>, b: &Term<Self>) -> Term<Self> {
        ops::and(&[a, b])
    }

    fn bit_or(a: &Term<Self>, b: &Term<Self>) -> Term<Self> {
        ops::or(&[a, b])
    }

    fn bit_xor(a: &Term<Self>, b: &Term<Self>) -> Term<Self> {
        Term::built(boolean::xor(a.node(), b.node()))
    }
}

#[diagnostic::do_not_recommend]
impl CastTo<Bool> for Bool {
    fn cast(a: &Term<Self>) -> Term<Self> {
        a.clone()
    }
}

#[diagnostic::do_not_recommend]
impl<S: Numeric> CastTo<S> for Bool {
    fn cast(a: &Term<Self>) -> Term<S> {
        super::ops::ite(a, &S::integer(&1.into()), &S::integer(&0.into()))
    }
}

pub(super) mod ops {
    use super::{Bitwise, Bool, Term, boolean};
    use crate::typed::term::nodes;
    use crate::typed::theory::generic::{equal, fold};

    #[inline]
    pub fn not(a: &Term<Bool>) -> Term<Bool> {
        Term::built(boolean::not(a.node()))
    }

    #[inline]
    pub fn and(operands: &[&Term<Bool>]) -> Term<Bool> {
        match operands {
            [] => Term::from(true),
            [only] => (*only).clone(),
            _ => Term::built(boolean::and(nodes(operands))),
        }
    }

    #[inline]
    pub fn or(operands: &[&Term<Bool>]) -> Term<Bool> {
        match operands {
            [] => Term::from(false),
            [only] => (*only).clone(),
            _ => Term::built(boolean::or(nodes(operands))),
        }
    }

    pub fn xor(operands: &[&Term<Bool>]) -> Term<Bool> {
        match operands {
            [] => Term::from(false),
            _ => fold(operands, Bool::bit_xor),
        }
    }

    /// Groups to the right: `a ==> (b ==> c)`.
    pub fn implies(operands: &[&Term<Bool>]) -> Term<Bool> {
        let Some((&conclusion, premises)) = operands.split_last() else {
            return Term::from(true);
        };
        premises.iter().rfold(conclusion.clone(), |rest, premise| {
            Term::built(boolean::implies(premise.node(), rest.node()))
        })
    }

    pub fn iff(a: &Term<Bool>, b: &Term<Bool>) -> Term<Bool> {
        equal(a, b)
    }
}

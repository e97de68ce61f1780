//! Rounding modes as a sort.

use std::borrow::Cow;

use crate::error::Result;
use crate::ffi::{Node, SortNode, float};
use crate::typed::expansion::operand::{Accepts, plain_operands};
use crate::typed::model::{FromModel, Model};
use crate::typed::sort::{HasSort, Sort};
use crate::typed::term::Term;
use crate::untyped::rounding_mode::RoundingMode;
use crate::untyped::values::not_a_value;

impl HasSort for RoundingMode {
    type Sort = Self;
}

impl Sort for RoundingMode {
    fn name() -> String {
        "RoundingMode".to_owned()
    }

    fn make() -> Result<SortNode> {
        float::rounding_sort()
    }
}

impl From<RoundingMode> for Term<RoundingMode> {
    fn from(mode: RoundingMode) -> Self {
        Self::from_node(mode.node())
    }
}

plain_operands!(RoundingMode: RoundingMode);

#[diagnostic::do_not_recommend]
impl Accepts<RoundingMode> for RoundingMode {
    #[inline]
    fn fingerprint(mode: &Self) -> Option<u128> {
        Some(*mode as u128)
    }

    fn term(mode: &Self) -> Cow<'_, Term<Self>> {
        Cow::Owned(Term::from(*mode))
    }
}

#[diagnostic::do_not_recommend]
impl FromModel<RoundingMode> for RoundingMode {
    fn decode(value: &Node, _: &Model) -> Result<Self> {
        Self::of(value).ok_or_else(|| not_a_value(value))
    }
}

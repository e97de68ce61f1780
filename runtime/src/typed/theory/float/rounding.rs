//! Rounding modes.

use std::borrow::Cow;

use crate::error::Result;
use crate::ffi::{Node, SortNode, float};
use crate::typed::expansion::operand::{Accepts, plain_operands};
use crate::typed::model::{FromModel, Model, not_a_value};
use crate::typed::sort::{HasSort, Sort};
use crate::typed::term::{Term, built};

/// The sort of IEEE 754's five ways to round, and its values.
///
/// ```
/// use z3_dsl::prelude::*;
///
/// declare!(mode: RoundingMode);
/// let mut solver = Solver::new();
/// solver.assert(smt!(mode == RTZ))?;
/// let model = solver.solve()?.expect("any mode can be chosen");
/// assert_eq!(model.get::<RoundingMode>(&mode)?, RoundingMode::TowardZero);
/// # Ok::<(), z3_dsl::Error>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
pub enum RoundingMode {
    /// To the nearest float, and from halfway to the even one. Rust's operators round this way.
    #[default]
    NearestTiesToEven,
    /// To the nearest float, and from halfway away from zero.
    NearestTiesToAway,
    /// Up.
    TowardPositive,
    /// Down.
    TowardNegative,
    /// Towards zero.
    TowardZero,
}

/// SMT-LIB's name for [`RoundingMode::NearestTiesToEven`].
pub const RNE: RoundingMode = RoundingMode::NearestTiesToEven;
/// SMT-LIB's name for [`RoundingMode::NearestTiesToAway`].
pub const RNA: RoundingMode = RoundingMode::NearestTiesToAway;
/// SMT-LIB's name for [`RoundingMode::TowardPositive`].
pub const RTP: RoundingMode = RoundingMode::TowardPositive;
/// SMT-LIB's name for [`RoundingMode::TowardNegative`].
pub const RTN: RoundingMode = RoundingMode::TowardNegative;
/// SMT-LIB's name for [`RoundingMode::TowardZero`].
pub const RTZ: RoundingMode = RoundingMode::TowardZero;

impl RoundingMode {
    pub(crate) fn node(self) -> Node {
        built(match self {
            Self::NearestTiesToEven => float::ties_to_even(),
            Self::NearestTiesToAway => float::ties_to_away(),
            Self::TowardPositive => float::toward_positive(),
            Self::TowardNegative => float::toward_negative(),
            Self::TowardZero => float::toward_zero(),
        })
    }

    /// The mode that a node is, if it is one of the five constants.
    pub(crate) fn of(node: &Node) -> Option<Self> {
        [RNE, RNA, RTP, RTN, RTZ]
            .into_iter()
            .find(|mode| mode.node() == *node)
    }
}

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

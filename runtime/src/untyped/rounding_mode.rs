//! The five rounding modes of IEEE 754.

use crate::ffi::{Node, float};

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
    /// To the nearest float, with ties to the even one. Rust's operators round this way.
    #[default]
    NearestTiesToEven,
    /// To the nearest float, with ties away from zero.
    NearestTiesToAway,
    /// Towards positive infinity.
    TowardPositive,
    /// Towards negative infinity.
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
        let node = match self {
            Self::NearestTiesToEven => float::ties_to_even(),
            Self::NearestTiesToAway => float::ties_to_away(),
            Self::TowardPositive => float::toward_positive(),
            Self::TowardNegative => float::toward_negative(),
            Self::TowardZero => float::toward_zero(),
        };
        node.expect("Z3 makes a rounding mode unless it is out of memory")
    }

    /// The mode that a node is, if it is one of the five constants.
    pub(crate) fn of(node: &Node) -> Option<Self> {
        [RNE, RNA, RTP, RTN, RTZ]
            .into_iter()
            .find(|mode| mode.node() == *node)
    }
}

//! Floats.

use super::Group;

#[rustfmt::skip]
pub(super) const GROUP: Group = Group {
    title: "Floats",
    operators: &[],
};

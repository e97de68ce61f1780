//! Bit-vectors.

use super::Group;

#[rustfmt::skip]
pub(super) const GROUP: Group = Group {
    title: "Bit-vectors",
    operators: &[],
};

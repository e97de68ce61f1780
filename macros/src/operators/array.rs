//! Arrays and sets.

use super::Group;

#[rustfmt::skip]
pub(super) const GROUP: Group = Group {
    title: "Arrays and sets",
    operators: &[],
};

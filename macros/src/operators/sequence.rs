//! Strings and sequences.

use super::Group;

#[rustfmt::skip]
pub(super) const GROUP: Group = Group {
    title: "Strings and sequences",
    operators: &[],
};

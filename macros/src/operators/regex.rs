//! Regular expressions.

use super::Group;

#[rustfmt::skip]
pub(super) const GROUP: Group = Group {
    title: "Regular expressions",
    operators: &[],
};

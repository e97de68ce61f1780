//! Logic, equality and counting.

use super::Operands::{Fixed, Many};
use super::{A, BOOL, Family, Group, op};
use crate::sort::Sort;

const BITWISE: Family = Family {
    members: "`Bool` or bit-vectors",
    has: |sort| matches!(sort, Sort::Bool | Sort::BitVec { .. }),
};

#[rustfmt::skip]
pub(super) const GROUP: Group = Group {
    operators: &[
        op("!a", Fixed(&[A]), A, "complement", "negation, or every bit flipped").on(&BITWISE),
        op("not", Fixed(&[BOOL]), BOOL, "not", "negation"),
        op("&& and", Many(BOOL, 0), BOOL, "and", "all hold; true with no operands"),
        op("|| or", Many(BOOL, 0), BOOL, "or", "at least one holds; false with no operands"),
        op("xor", Many(BOOL, 0), BOOL, "xor", "an odd number hold"),
        op("&", Many(A, 2), A, "bit_and", "and, bit by bit").on(&BITWISE),
        op("|", Many(A, 2), A, "bit_or", "or, bit by bit").on(&BITWISE),
        op("^", Many(A, 2), A, "bit_xor", "exclusive or, bit by bit").on(&BITWISE),
        op("==> implies .implies", Many(BOOL, 2), BOOL, "implies", "implication; groups to the right"),
        op("<==> iff", Fixed(&[BOOL, BOOL]), BOOL, "iff", "equivalence"),
        op("if ite", Fixed(&[BOOL, A, A]), A, "ite", "the second operand if the first holds, else the third"),
        op("==", Fixed(&[A, A]), BOOL, "equal", "equality; IEEE equality on floats"),
        op("!=", Fixed(&[A, A]), BOOL, "unequal", "the negation of `==`"),
        op("eq", Many(A, 0), BOOL, "identical", "SMT-LIB's `=`: all are the same value"),
        op("distinct", Many(A, 0), BOOL, "distinct", "no two are the same value"),
        op("at_most", Many(BOOL, 0), BOOL, "Count::at_most", "no more than `k` hold").indexed(&["k"]),
        op("at_least", Many(BOOL, 0), BOOL, "Count::at_least", "no fewer than `k` hold").indexed(&["k"]),
        op("exactly", Many(BOOL, 0), BOOL, "Count::exactly", "just `k` hold").indexed(&["k"]),
    ],
};

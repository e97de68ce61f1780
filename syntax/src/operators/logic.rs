//! Logic, equality and counting.

use super::Operands::{Fixed, Many};
use super::{A, BOOL, Family, Group, INT, op};
use crate::sort::Sort;

const BITWISE: Family = Family {
    members: "`Bool` or bit-vectors",
    has: |sort| matches!(sort, Sort::Bool | Sort::BitVec { .. }),
};

#[rustfmt::skip]
pub(super) const GROUP: Group = Group {
    title: "Logic and counting",
    operators: &[
        op("!a", Fixed(&[A]), A, "complement", "!a", "negation, or every bit flipped").on(&BITWISE),
        op("not", Fixed(&[BOOL]), BOOL, "not", "not(a)", "negation"),
        op("&& and", Many(BOOL, 0), BOOL, "and", "a && b", "all hold; true with no operands"),
        op("|| or", Many(BOOL, 0), BOOL, "or", "a || b", "at least one holds; false with no operands"),
        op("xor", Many(BOOL, 0), BOOL, "xor", "xor(a, b, c)", "an odd number hold"),
        op("&", Many(A, 2), A, "bit_and", "a & b", "and, bit by bit").on(&BITWISE),
        op("|", Many(A, 2), A, "bit_or", "a | b", "or, bit by bit").on(&BITWISE),
        op("^", Many(A, 2), A, "bit_xor", "a ^ b", "exclusive or, bit by bit").on(&BITWISE),
        op("==> implies .implies", Many(BOOL, 2), BOOL, "implies", "a ==> b", "implication; groups to the right"),
        op("<==> iff", Fixed(&[BOOL, BOOL]), BOOL, "iff", "a <==> b", "equivalence"),
        op("if ite", Fixed(&[BOOL, A, A]), A, "ite", "if a { i } else { j }", "the second operand if the first holds, else the third"),
        op("==", Fixed(&[A, A]), BOOL, "equal", "i == j", "equality; IEEE equality on floats"),
        op("!=", Fixed(&[A, A]), BOOL, "unequal", "i != j", "the negation of `==`"),
        op("eq", Many(A, 0), BOOL, "identical", "eq(i, j, 1)", "SMT-LIB's `=`: all are the same value"),
        op("distinct", Many(A, 0), BOOL, "distinct", "distinct(i, j, 1)", "no two are the same value"),
        op("at_most", Many(BOOL, 0), BOOL, "Count::at_most", "at_most::<2>(a, b, c)", "no more than `k` hold").indexed(&["k"]),
        op("at_least", Many(BOOL, 0), BOOL, "Count::at_least", "at_least::<2>(a, b, c)", "no fewer than `k` hold").indexed(&["k"]),
        op("exactly", Many(BOOL, 0), BOOL, "Count::exactly", "exactly::<2>(a, b, c)", "just `k` hold").indexed(&["k"]),
        op("count", Many(BOOL, 0), INT, "count_true", "count(a, b, c)", "how many hold"),
        op("pble", Fixed(&[INT, INT]), BOOL, "pble", "pble(3 * (a as Int) + 2 * (b as Int), 4)", "`<=`, as a pseudo-Boolean constraint"),
        op("pbge", Fixed(&[INT, INT]), BOOL, "pbge", "pbge(count(a, b, c), 2)", "`>=`, as a pseudo-Boolean constraint"),
        op("pbeq", Fixed(&[INT, INT]), BOOL, "pbeq", "pbeq(count(a, b), count(c))", "`==`, as a pseudo-Boolean constraint"),
    ],
};

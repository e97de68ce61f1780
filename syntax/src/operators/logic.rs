//! Logic, equality and counting.

use super::Arity::{AtLeast, Chainable, RightAssociative};
use super::Operands::{Fixed, Many};
use super::{A, BOOL, Class, Family, Group, INT, Slot, op, smtlib_only};
use crate::sort::Sort;

const BITWISE: Family = Family {
    slot: Slot::Any,
    members: "`Bool` or bit-vectors",
    has: |sort| matches!(sort, Sort::Bool | Sort::BitVec { .. }),
};

#[rustfmt::skip]
pub(super) const GROUP: Group = Group {
    title: "Logic and counting",
    class: Class::Linear,
    operators: &[
        op("!a", Fixed(&[A]), A, "complement", "!a", "negation, or every bit flipped").on(&BITWISE),
        op("not", Fixed(&[BOOL]), BOOL, "not", "not(a)", "negation")
            .smtlib("not"),
        op("&& and", Many(BOOL, 0), BOOL, "and", "a && b", "all hold; true with no operands")
            .smtlib("and").arity(AtLeast(0)),
        op("|| or", Many(BOOL, 0), BOOL, "or", "a || b", "at least one holds; false with no operands")
            .smtlib("or").arity(AtLeast(0)),
        op("xor", Many(BOOL, 0), BOOL, "xor", "xor(a, b, c)", "an odd number hold")
            .smtlib("xor"),
        op("&", Many(A, 2), A, "bit_and", "a & b", "and, bit by bit").on(&BITWISE),
        op("|", Many(A, 2), A, "bit_or", "a | b", "or, bit by bit").on(&BITWISE),
        op("^", Many(A, 2), A, "bit_xor", "a ^ b", "exclusive or, bit by bit").on(&BITWISE),
        op("==> implies .implies", Many(BOOL, 2), BOOL, "implies", "a ==> b", "implication; groups to the right")
            .smtlib("=> implies").arity(RightAssociative),
        op("<==> iff", Fixed(&[BOOL, BOOL]), BOOL, "iff", "a <==> b", "equivalence")
            .smtlib("iff").arity(Chainable).class(Class::Other).nonstandard(),
        op("if ite", Fixed(&[BOOL, A, A]), A, "ite", "if a { i } else { j }", "the second operand if the first holds, else the third")
            .smtlib("ite if"),
        op("==", Fixed(&[A, A]), BOOL, "equal", "i == j", "equality; IEEE equality on floats"),
        op("!=", Fixed(&[A, A]), BOOL, "unequal", "i != j", "the negation of `==`"),
        op("eq", Many(A, 0), BOOL, "identical", "eq(i, j, 1)", "SMT-LIB's `=`: all are the same value")
            .smtlib("=").arity(Chainable),
        op("distinct", Many(A, 0), BOOL, "distinct", "distinct(i, j, 1)", "no two are the same value")
            .smtlib("distinct").arity(AtLeast(1)).class(Class::Other),
        op("at_most", Many(BOOL, 0), BOOL, "Count::at_most", "at_most::<2>(a, b, c)", "no more than `k` hold").indexed(&["k"])
            .smtlib("at-most").arity(AtLeast(1)).class(Class::Count).nonstandard(),
        op("at_least", Many(BOOL, 0), BOOL, "Count::at_least", "at_least::<2>(a, b, c)", "no fewer than `k` hold").indexed(&["k"])
            .smtlib("at-least").arity(AtLeast(1)).class(Class::Count).nonstandard(),
        op("exactly", Many(BOOL, 0), BOOL, "Count::exactly", "exactly::<2>(a, b, c)", "just `k` hold").indexed(&["k"]),
        op("count", Many(BOOL, 0), INT, "count_true", "count(a, b, c)", "how many hold"),
        op("pble", Fixed(&[INT, INT]), BOOL, "pble", "pble(3 * (a as Int) + 2 * (b as Int), 4)", "`<=`, as a pseudo-Boolean constraint")
            .smtlib("pble").weighted().class(Class::Count).nonstandard(),
        op("pbge", Fixed(&[INT, INT]), BOOL, "pbge", "pbge(count(a, b, c), 2)", "`>=`, as a pseudo-Boolean constraint")
            .smtlib("pbge").weighted().class(Class::Count).nonstandard(),
        op("pbeq", Fixed(&[INT, INT]), BOOL, "pbeq", "pbeq(count(a, b), count(c))", "`==`, as a pseudo-Boolean constraint")
            .smtlib("pbeq").weighted().class(Class::Count).nonstandard(),
        smtlib_only("true", Fixed(&[]), BOOL, "truth; a literal in `smt!`"),
        smtlib_only("false", Fixed(&[]), BOOL, "falsehood; a literal in `smt!`"),
    ],
};

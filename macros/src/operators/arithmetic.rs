//! Arithmetic and order.

use super::Operands::{Fixed, Many};
use super::{A, BOOL, Family, Group, INT, REAL, op};
use crate::sort::Sort;

const NUMERIC: Family = Family {
    members: "numbers",
    has: Sort::is_number,
};

const ADDABLE: Family = Family {
    members: "numbers, strings or sequences",
    has: |sort| sort.is_number() || matches!(sort, Sort::Str | Sort::Seq(_)),
};

const ORDERED: Family = Family {
    members: "numbers or strings",
    has: |sort| sort.is_number() || *sort == Sort::Str,
};

#[rustfmt::skip]
pub(super) const GROUP: Group = Group {
    operators: &[
        op("+", Many(A, 2), A, "add", "the sum, or the sequences joined").on(&ADDABLE),
        op("-", Many(A, 2), A, "subtract", "the difference").on(&NUMERIC),
        op("* product", Many(A, 0), A, "multiply", "the product; 1 with no operands").on(&NUMERIC),
        op("/", Many(A, 2), A, "quotient", "the quotient; on integers, rounded towards zero").on(&NUMERIC),
        op("%", Many(A, 2), A, "remainder", "the remainder, with the sign of the dividend").on(&NUMERIC),
        op("-a", Fixed(&[A]), A, "negate", "the negative").on(&NUMERIC),
        op("sum", Many(A, 0), A, "sum", "the sum; 0 with no operands").on(&NUMERIC),
        op("abs .abs", Fixed(&[A]), A, "abs", "the absolute value").on(&NUMERIC),
        op("<", Fixed(&[A, A]), BOOL, "less", "less than").on(&ORDERED),
        op("<=", Fixed(&[A, A]), BOOL, "less_or_equal", "at most").on(&ORDERED),
        op(">", Fixed(&[A, A]), BOOL, "greater", "greater than").on(&ORDERED),
        op(">=", Fixed(&[A, A]), BOOL, "greater_or_equal", "at least").on(&ORDERED),
        op("min .min", Many(A, 1), A, "min", "the least").on(&ORDERED),
        op("max .max", Many(A, 1), A, "max", "the greatest").on(&ORDERED),
        op("div .div_euclid", Fixed(&[INT, INT]), INT, "div", "Euclidean division: `div(-7, 2)` is -4"),
        op("mod .rem_euclid", Fixed(&[INT, INT]), INT, "modulo", "the Euclidean remainder, which is never negative"),
        op("divisible", Fixed(&[INT]), BOOL, "Divisible::by", "it is a multiple of `n`").indexed(&["n"]),
        op("to_real", Fixed(&[INT]), REAL, "to_real", "the same number"),
        op("to_int", Fixed(&[REAL]), INT, "to_int", "rounded down"),
        op("is_int", Fixed(&[REAL]), BOOL, "is_int", "it is a whole number"),
    ],
};

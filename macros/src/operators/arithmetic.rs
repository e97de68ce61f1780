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
    title: "Arithmetic and order",
    operators: &[
        op("+", Many(A, 2), A, "add", "i + j", "the sum, or the sequences joined").on(&ADDABLE),
        op("-", Many(A, 2), A, "subtract", "x - y", "the difference").on(&NUMERIC),
        op("* product", Many(A, 0), A, "multiply", "2 * i", "the product; 1 with no operands").on(&NUMERIC),
        op("/", Many(A, 2), A, "quotient", "i / j", "the quotient; on integers, rounded towards zero").on(&NUMERIC),
        op("%", Many(A, 2), A, "remainder", "i % j", "the remainder, with the sign of the dividend").on(&NUMERIC),
        op("-a", Fixed(&[A]), A, "negate", "-i", "the negative").on(&NUMERIC),
        op("sum", Many(A, 0), A, "sum", "sum(i, j, 1)", "the sum; 0 with no operands").on(&NUMERIC),
        op("abs .abs", Fixed(&[A]), A, "abs", "i.abs()", "the absolute value").on(&NUMERIC),
        op("<", Fixed(&[A, A]), BOOL, "less", "i < j", "less than").on(&ORDERED),
        op("<=", Fixed(&[A, A]), BOOL, "less_or_equal", "i <= j", "at most").on(&ORDERED),
        op(">", Fixed(&[A, A]), BOOL, "greater", "x > y", "greater than").on(&ORDERED),
        op(">=", Fixed(&[A, A]), BOOL, "greater_or_equal", "x >= y", "at least").on(&ORDERED),
        op("min .min", Many(A, 1), A, "min", "min(i, j, 1)", "the least").on(&ORDERED),
        op("max .max", Many(A, 1), A, "max", "x.max(y)", "the greatest").on(&ORDERED),
        op("div .div_euclid", Fixed(&[INT, INT]), INT, "div", "div(i, 2)", "Euclidean division: `div(-7, 2)` is -4"),
        op("mod .rem_euclid", Fixed(&[INT, INT]), INT, "modulo", "mod(i, 2)", "the Euclidean remainder, which is never negative"),
        op("divisible", Fixed(&[INT]), BOOL, "Divisible::by", "divisible::<3>(i)", "it is a multiple of `n`").indexed(&["n"]),
        op("to_real", Fixed(&[INT]), REAL, "to_real", "to_real(i)", "the same number"),
        op("to_int", Fixed(&[REAL]), INT, "to_int", "to_int(x)", "rounded down"),
        op("is_int", Fixed(&[REAL]), BOOL, "is_int", "is_int(x)", "it is a whole number"),
    ],
};

//! Arithmetic and order.

use super::Arity::{Chainable, LeftAssociative};
use super::Operands::{Fixed, Many};
use super::bitvec::INTEGERS;
use super::{A, BOOL, Class, Family, Group, INT, REAL, Shape, Slot, op, smtlib_only};
use crate::sort::Sort;

pub(super) const NUMERIC: Family = Family {
    slot: Slot::Number,
    members: "numbers",
    has: Sort::is_number,
};

const ADDABLE: Family = Family {
    slot: Slot::Number,
    members: "numbers, strings or sequences",
    has: |sort| sort.is_number() || matches!(sort, Sort::Str | Sort::Seq(_)),
};

const ORDERED: Family = Family {
    slot: Slot::Number,
    members: "numbers or strings",
    has: |sort| sort.is_number() || *sort == Sort::Str,
};

const EXACT: Family = Family {
    slot: Slot::Number,
    members: "`Int`, `Real` or bit-vectors",
    has: |sort| matches!(sort, Sort::Int | Sort::Real | Sort::BitVec { .. }),
};

const FRACTIONAL: Family = Family {
    slot: Slot::Real,
    members: "`Real` or floats",
    has: |sort| matches!(sort, Sort::Real | Sort::Float(_)),
};

#[rustfmt::skip]
pub(super) const GROUP: Group = Group {
    title: "Arithmetic and order",
    class: Class::Other,
    operators: &[
        op("+", Many(A, 2), A, "add", "i + j", "the sum, or the sequences joined").on(&ADDABLE)
            .smtlib("+").class(Class::Linear),
        op("-", Many(A, 2), A, "subtract", "x - y", "the difference").on(&NUMERIC)
            .smtlib("-").arity(LeftAssociative).class(Class::Linear),
        op("* product", Many(A, 0), A, "multiply", "2 * i", "the product; 1 with no operands").on(&NUMERIC)
            .smtlib("*").class(Class::Product),
        op("/", Many(A, 2), A, "quotient", "x / y", "the quotient; on integers, rounded towards zero").on(&NUMERIC)
            .smtlib("/").taking(&[Slot::Real, Slot::Real]).arity(LeftAssociative).class(Class::Division),
        op("%", Many(A, 2), A, "remainder", "i % j", "the remainder, with the sign of the dividend").on(&NUMERIC),
        op("-a", Fixed(&[A]), A, "negate", "-i", "the negative").on(&NUMERIC)
            .smtlib("-").class(Class::Linear),
        op("sum", Many(A, 0), A, "sum", "sum(i, j, 1)", "the sum; 0 with no operands").on(&NUMERIC),
        op("abs .abs", Fixed(&[A]), A, "abs", "i.abs()", "the absolute value").on(&NUMERIC)
            .smtlib("abs"),
        op(".signum", Fixed(&[A]), A, "signum", "i.signum()", "-1, 0 or 1; on floats, -1.0, 1.0 or NaN").on(&NUMERIC),
        op("pow .pow .wrapping_pow .powi .powf", Fixed(&[A, Shape::Own(&EXACT)]), A, "pow", "i.pow(j)", "the power; `x.pow(0)` is 1, and `x.pow(-n)` is `1 / x.pow(n)`").on(&EXACT),
        op("<", Fixed(&[A, A]), BOOL, "less", "i < j", "less than").on(&ORDERED)
            .smtlib("<").arity(Chainable).class(Class::Linear),
        op("<=", Fixed(&[A, A]), BOOL, "less_or_equal", "i <= j", "at most").on(&ORDERED)
            .smtlib("<=").arity(Chainable).class(Class::Linear),
        op(">", Fixed(&[A, A]), BOOL, "greater", "x > y", "greater than").on(&ORDERED)
            .smtlib(">").arity(Chainable).class(Class::Linear),
        op(">=", Fixed(&[A, A]), BOOL, "greater_or_equal", "x >= y", "at least").on(&ORDERED)
            .smtlib(">=").arity(Chainable).class(Class::Linear),
        op("min .min", Many(A, 1), A, "min", "min(i, j, 1)", "the least").on(&ORDERED),
        op("max .max", Many(A, 1), A, "max", "x.max(y)", "the greatest").on(&ORDERED),
        op(".clamp", Fixed(&[A, A, A]), A, "clamp", "i.clamp(0, 9)", "held between two bounds").on(&ORDERED),
        op("div", Fixed(&[INT, INT]), INT, "div", "div(i, 2)", "Euclidean division: `div(-7, 2)` is -4")
            .smtlib("div").arity(LeftAssociative).class(Class::Division),
        op("mod", Fixed(&[INT, INT]), INT, "modulo", "mod(i, 2)", "the Euclidean remainder, which is never negative")
            .smtlib("mod").class(Class::Division),
        op("rem", Fixed(&[INT, INT]), INT, "rem", "rem(i, j)", "Z3's remainder: `mod`, negated if the divisor is negative")
            .smtlib("rem").class(Class::Division).nonstandard(),
        op(".div_euclid", Fixed(&[A, A]), A, "div_euclid", "i.div_euclid(j)", "Euclidean division").on(&INTEGERS),
        op(".rem_euclid", Fixed(&[A, A]), A, "rem_euclid", "m.rem_euclid(n)", "the Euclidean remainder").on(&INTEGERS),
        op(".floor", Fixed(&[A]), A, "floor", "x.floor()", "rounded down to a whole number").on(&FRACTIONAL),
        op(".ceil", Fixed(&[A]), A, "ceil", "x.ceil()", "rounded up").on(&FRACTIONAL),
        op(".trunc", Fixed(&[A]), A, "trunc", "f.trunc()", "rounded towards zero").on(&FRACTIONAL),
        op(".round", Fixed(&[A]), A, "round", "f.round()", "rounded to nearest, and from halfway away from zero").on(&FRACTIONAL),
        op(".round_ties_even", Fixed(&[A]), A, "round_ties_even", "x.round_ties_even()", "rounded to nearest, and from halfway to the even number").on(&FRACTIONAL),
        op("divisible", Fixed(&[INT]), BOOL, "Divisible::by", "divisible::<3>(i)", "it is a multiple of `n`").indexed(&["n"])
            .smtlib("divisible"),
        op("to_real", Fixed(&[INT]), REAL, "to_real", "to_real(i)", "the same number")
            .smtlib("to_real"),
        op("to_int", Fixed(&[REAL]), INT, "to_int", "to_int(x)", "rounded down")
            .smtlib("to_int"),
        op("is_int", Fixed(&[REAL]), BOOL, "is_int", "is_int(x)", "it is a whole number")
            .smtlib("is_int"),
        smtlib_only("**", Fixed(&[INT, INT]), INT, "the power; `(** 0 0)` is 1, and `(** m (- n))` is `(div 1 (** m n))`").class(Class::Power),
        smtlib_only("^", Fixed(&[A, A]), A, "Z3's own power; on two integers it is a `Real` before Z3 5").on(&NUMERIC).class(Class::Power).nonstandard(),
    ],
};

//! Numbers and strings.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;
use z3_dsl_syntax::sexpr::{Expr, Parsed};
use z3_dsl_syntax::text::{MAX_CHARACTER, unescape};

use crate::dynamic::term::DynTerm;
use crate::error::Result;
use crate::ffi::structure::SortShape;
use crate::ffi::{Node, arithmetic, sequence, smtlib};

pub(super) fn string(source: Expr, content: &str) -> Parsed<Node> {
    let codes = unescape(content, MAX_CHARACTER);
    match codes.iter().find(|&&code| code > MAX_CHARACTER) {
        Some(code) => Err(source.fault(format!("U+{code:X} is past Z3's last character, U+2FFFF"))),
        None => source.blame(sequence::string(codes)),
    }
}

fn whole(digits: &str, radix: u32) -> Option<BigInt> {
    let are_digits = digits.chars().all(|digit| digit.is_digit(radix));
    BigInt::parse_bytes(digits.as_bytes(), radix).filter(|_| are_digits)
}

/// A numeral, a decimal, or a bit-vector in binary or hexadecimal. Z3 also takes a leading minus.
pub(super) fn number(text: &str, numerals_are_real: bool) -> Option<Result<Node>> {
    for (prefix, radix, bits) in [("#b", 2, 1), ("#x", 16, 4)] {
        if let Some(digits) = text.strip_prefix(prefix) {
            let width = u32::try_from(digits.len() * bits).ok()?;
            return Some(DynTerm::bit_vec(whole(digits, radix)?, width).map(|t| t.node().clone()));
        }
    }
    let (sign, text) = text.strip_prefix('-').map_or((1, text), |rest| (-1, rest));
    let term = match text.split_once('.') {
        None if !numerals_are_real => DynTerm::int(sign * whole(text, 10)?),
        None => DynTerm::real(sign * whole(text, 10)?),
        Some((integer, fraction)) => {
            let scale = BigInt::from(10).pow(fraction.len().try_into().ok()?);
            let digits = whole(&[integer, fraction].concat(), 10)?;
            DynTerm::real(BigRational::new(sign * digits, scale))
        }
    };
    Some(Ok(term.node().clone()))
}

/// `(_ bv5 8)`, whose value wraps.
pub(super) fn indexed_bit_vector(name: &str, width: Expr) -> Option<Parsed<Node>> {
    let value = whole(name.strip_prefix("bv")?, 10)?;
    Some(width.integer().and_then(|bits| {
        let sort = width.blame(crate::dynamic::sort::DynSort::bit_vec(bits))?;
        width.blame(arithmetic::big_numeral(&value, &sort.0))
    }))
}

/// `(- 1)` and `(/ 1 3)` are how SMT-LIB writes those numbers, so they are read as literals.
pub(super) fn folded(operator: &str, operands: &[Node]) -> Option<Result<Node>> {
    let value = |node: &Node| {
        let shape = node.sort().ok()?.shape().ok()?;
        matches!(shape, SortShape::Int | SortShape::Real).then(|| node.as_rational())?
    };
    let (number, sort) = match (operator, operands) {
        ("-", [only]) => (-value(only)?, only.sort()),
        ("/", [top, bottom]) => {
            let bottom = value(bottom).filter(|bottom| !bottom.is_zero())?;
            (value(top)? / bottom, arithmetic::real_sort())
        }
        _ => return None,
    };
    Some(sort.and_then(|sort| arithmetic::big_numeral(&number, &sort)))
}

/// The index of `(_ char #x41)`.
pub(super) fn character(source: Expr, digits: &str) -> Parsed<Node> {
    let code = digits.strip_prefix("#x").and_then(|hex| whole(hex, 16));
    match code.and_then(|code| u32::try_from(code).ok()) {
        Some(code @ ..=MAX_CHARACTER) => source.blame(sequence::string([code])),
        _ => Err(source.expected("a character from `#x0` to `#x2FFFF`")),
    }
}

/// The index of Z3's `(_ Char 65)`, which is an item of a string and not a string.
pub(super) fn z3_character(index: Expr) -> Parsed<Node> {
    let code @ ..=MAX_CHARACTER = index.integer()? else {
        return Err(index.expected("a character from 0 to 196607"));
    };
    // Z3 4.8.12 has no call that makes a character.
    let item = |text| sequence::nth(&text, DynTerm::int(0).node())?.simplify();
    index.blame(sequence::string([code]).and_then(item))
}

/// Z3's `(root-obj polynomial index)`: one of the real roots, counted from 1 in ascending order.
pub(super) fn algebraic(polynomial: &Node, index: Expr) -> Parsed<Node> {
    let roots = smtlib::real_roots(polynomial).map_err(|_| {
        index.fault("`root-obj` takes a polynomial in `x` with rational coefficients")
    })?;
    let root = index
        .integer::<usize>()?
        .checked_sub(1)
        .and_then(|i| roots.get(i));
    let count = roots.len();
    (root.cloned()).ok_or_else(|| {
        index.fault(format!(
            "the polynomial has {count} real root(s), counted from 1"
        ))
    })
}

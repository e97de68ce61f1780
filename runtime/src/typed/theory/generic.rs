//! Operators that several sorts share.

use super::boolean::ops::{and, not};
use super::families::{Addable, Bitwise, CastTo, Numeric, Ordered};
use crate::ffi::boolean;
use crate::typed::sort::Sort;
use crate::typed::term::{Term, nodes};
use crate::typed::theory::sorts::Bool;

/// Combines the operands from the left. The macro lets only `min` and `max` go without a first one.
#[inline]
pub(crate) fn fold<S: Sort>(
    operands: &[&Term<S>],
    combine: impl Fn(&Term<S>, &Term<S>) -> Term<S>,
) -> Term<S> {
    match operands {
        [] => panic!("`min` and `max` need at least one operand, but `..` or `for` gave none"),
        [only] => (*only).clone(),
        [a, b, rest @ ..] => rest
            .iter()
            .fold(combine(a, b), |all, next| combine(&all, next)),
    }
}

#[inline]
pub fn ite<S: Sort>(condition: &Term<Bool>, a: &Term<S>, b: &Term<S>) -> Term<S> {
    Term::built(boolean::ite(condition.node(), a.node(), b.node()))
}

#[inline]
pub fn equal<S: Sort>(a: &Term<S>, b: &Term<S>) -> Term<Bool> {
    S::equal(a, b)
}

#[inline]
pub fn unequal<S: Sort>(a: &Term<S>, b: &Term<S>) -> Term<Bool> {
    not(&S::equal(a, b))
}

/// SMT-LIB's `=`.
pub fn identical<S: Sort>(operands: &[&Term<S>]) -> Term<Bool> {
    let link = |pair: &[&Term<S>]| Term::built(boolean::eq(pair[0].node(), pair[1].node()));
    if operands.len() == 2 {
        return link(operands);
    }
    let links: Vec<Term<Bool>> = operands.windows(2).map(link).collect();
    and(&links.iter().collect::<Vec<_>>())
}

pub fn distinct<S: Sort>(operands: &[&Term<S>]) -> Term<Bool> {
    Term::built(match operands {
        [] | [_] => boolean::truth(),
        _ => boolean::distinct(nodes(operands)),
    })
}

/// Defines operators that are one method of a family.
macro_rules! delegate {
    ($($name:ident($($operand:ident),*) -> $result:ty = $family:ident::$method:ident;)*) => {$(
        #[inline]
        pub fn $name<S: $family>($($operand: &Term<S>),*) -> Term<$result> {
            S::$method($($operand),*)
        }
    )*};
}

delegate! {
    less(a, b) -> Bool = Ordered::less;
    less_or_equal(a, b) -> Bool = Ordered::at_most;
    greater(a, b) -> Bool = Ordered::greater;
    greater_or_equal(a, b) -> Bool = Ordered::at_least;
    negate(a) -> S = Numeric::negate;
    abs(a) -> S = Numeric::absolute;
    signum(a) -> S = Numeric::signum;
    complement(a) -> S = Bitwise::complement;
}

/// Defines operators that fold their operands with one method of a family.
macro_rules! folding {
    ($($name:ident = $family:ident::$method:ident;)*) => {$(
        #[inline]
        pub fn $name<S: $family>(operands: &[&Term<S>]) -> Term<S> {
            fold(operands, S::$method)
        }
    )*};
}

folding! {
    subtract = Numeric::subtract;
    quotient = Numeric::quotient;
    remainder = Numeric::remainder;
    min = Ordered::minimum;
    max = Ordered::maximum;
    bit_and = Bitwise::bit_and;
    bit_or = Bitwise::bit_or;
    bit_xor = Bitwise::bit_xor;
}

#[inline]
pub fn add<S: Addable>(operands: &[&Term<S>]) -> Term<S> {
    S::add(operands)
}

#[inline]
pub fn sum<S: Numeric>(operands: &[&Term<S>]) -> Term<S> {
    S::add(operands)
}

#[inline]
pub fn multiply<S: Numeric>(operands: &[&Term<S>]) -> Term<S> {
    S::multiply(operands)
}

pub fn clamp<S: Ordered>(a: &Term<S>, least: &Term<S>, most: &Term<S>) -> Term<S> {
    ite(
        &S::less(a, least),
        least,
        &ite(&S::greater(a, most), most, a),
    )
}

#[inline]
pub fn cast<S: CastTo<Target>, Target: Sort>(a: &Term<S>) -> Term<Target> {
    S::cast(a)
}

//! The operators of `Int` and `Real`.

use super::families::{Addable, CastTo, Numeric, Ordered};
use super::generic::ite;
use super::numbers::{numeral, rational};
use crate::ffi::arithmetic;
use crate::typed::term::{Term, nodes};
use crate::typed::theory::sorts::{Bool, Int, Real, RoundingMode};
use crate::untyped::operators::arithmetic::absolute;
use num_rational::BigRational;

/// Extends a function `f` on non-negative numbers by `f(-x) = -f(x)`. If `f` rounds down, the
/// result rounds towards zero.
fn extended_to_negatives<A: Numeric, R: Numeric>(
    a: &Term<A>,
    function: impl Fn(&Term<A>) -> Term<R>,
) -> Term<R> {
    let below_zero = R::negate(&function(&A::negate(a)));
    ite(&A::at_least(a, &numeral(&0)), &function(a), &below_zero)
}

macro_rules! arithmetic {
    ($sort:ty { $($division:tt)* }) => {
        #[diagnostic::do_not_recommend]
        impl Addable for $sort {
            #[inline]
            fn add(operands: &[&Term<Self>]) -> Term<Self> {
                match operands {
                    [] => numeral(&0),
                    [only] => (*only).clone(),
                    _ => Term::built(arithmetic::add(nodes(operands))),
                }
            }
        }

        #[diagnostic::do_not_recommend]
        impl Ordered for $sort {
            arithmetic!(@compare less = lt, at_most = le, greater = gt, at_least = ge);
        }

        #[diagnostic::do_not_recommend]
        impl Numeric for $sort {
            #[inline]
            fn subtract(a: &Term<Self>, b: &Term<Self>) -> Term<Self> {
                Term::built(arithmetic::sub([a.node(), b.node()]))
            }

            #[inline]
            fn multiply(operands: &[&Term<Self>]) -> Term<Self> {
                match operands {
                    [] => numeral(&1),
                    [only] => (*only).clone(),
                    _ => Term::built(arithmetic::mul(nodes(operands))),
                }
            }

            #[inline]
            fn negate(a: &Term<Self>) -> Term<Self> {
                Term::built(arithmetic::neg(a.node()))
            }

            fn absolute(a: &Term<Self>) -> Term<Self> {
                Term::built(absolute(a.node()))
            }

            $($division)*
        }

        #[diagnostic::do_not_recommend]
        impl CastTo<$sort> for $sort {
            fn cast(a: &Term<Self>) -> Term<Self> {
                a.clone()
            }
        }
    };
    (@compare $($method:ident = $z3:ident),*) => {$(
        #[inline]
        fn $method(a: &Term<Self>, b: &Term<Self>) -> Term<Bool> {
            Term::built(arithmetic::$z3(a.node(), b.node()))
        }
    )*};
}

arithmetic!(Int {
    fn quotient(a: &Term<Self>, b: &Term<Self>) -> Term<Self> {
        extended_to_negatives(a, |a| ops::div(a, b))
    }

    fn remainder(a: &Term<Self>, b: &Term<Self>) -> Term<Self> {
        extended_to_negatives(a, |a| ops::modulo(a, b))
    }
});

arithmetic!(Real {
    fn quotient(a: &Term<Self>, b: &Term<Self>) -> Term<Self> {
        Term::built(arithmetic::div(a.node(), b.node()))
    }

    fn remainder(a: &Term<Self>, b: &Term<Self>) -> Term<Self> {
        let whole = ops::to_real(&<Real as CastTo<Int>>::cast(&Self::quotient(a, b)));
        Self::subtract(a, &Self::multiply(&[b, &whole]))
    }
});

#[diagnostic::do_not_recommend]
impl CastTo<Real> for Int {
    fn cast(a: &Term<Self>) -> Term<Real> {
        ops::to_real(a)
    }
}

#[diagnostic::do_not_recommend]
impl CastTo<Int> for Real {
    fn cast(a: &Term<Self>) -> Term<Int> {
        extended_to_negatives(a, ops::to_int)
    }
}

/// Sorts with Euclidean division.
#[diagnostic::on_unimplemented(
    message = "this needs `Int` or bit-vectors, found `{Self}`",
    label = "terms of sort `{Self}` are not integers"
)]
pub trait Integral: Numeric {
    fn div_euclid(a: &Term<Self>, b: &Term<Self>) -> Term<Self>;

    fn rem_euclid(a: &Term<Self>, b: &Term<Self>) -> Term<Self>;
}

#[diagnostic::do_not_recommend]
impl Integral for Int {
    fn div_euclid(a: &Term<Self>, b: &Term<Self>) -> Term<Self> {
        ops::div(a, b)
    }

    fn rem_euclid(a: &Term<Self>, b: &Term<Self>) -> Term<Self> {
        ops::modulo(a, b)
    }
}

/// Sorts that can be rounded to whole numbers of the same sort.
#[diagnostic::on_unimplemented(
    message = "rounding needs `Real` or floats, found `{Self}`",
    label = "terms of sort `{Self}` have no fraction"
)]
pub trait Fractional: Numeric {
    fn whole(a: &Term<Self>, mode: RoundingMode) -> Term<Self>;
}

#[diagnostic::do_not_recommend]
impl Fractional for Real {
    fn whole(a: &Term<Self>, mode: RoundingMode) -> Term<Self> {
        let half = rational(&BigRational::new(1.into(), 2.into()));
        let raised = |a: &Term<Self>| Self::add(&[a, &half]);
        ops::to_real(&match mode {
            RoundingMode::TowardNegative => ops::to_int(a),
            RoundingMode::TowardPositive => Int::negate(&ops::to_int(&Self::negate(a))),
            RoundingMode::TowardZero => extended_to_negatives(a, ops::to_int),
            RoundingMode::NearestTiesToAway => {
                extended_to_negatives(a, |a| ops::to_int(&raised(a)))
            }
            RoundingMode::NearestTiesToEven => {
                let up = ops::to_int(&raised(a));
                let even = Int::subtract(&up, &ops::modulo(&up, &numeral(&2)));
                ite(&ops::is_int(&raised(a)), &even, &up)
            }
        })
    }
}

pub(super) mod ops {
    use super::{Bool, Fractional, Int, Integral, Real, RoundingMode, Term, arithmetic};
    use crate::untyped::operators::arithmetic::is_divisible;

    pub fn div(a: &Term<Int>, b: &Term<Int>) -> Term<Int> {
        Term::built(arithmetic::div(a.node(), b.node()))
    }

    pub fn modulo(a: &Term<Int>, b: &Term<Int>) -> Term<Int> {
        Term::built(arithmetic::modulo(a.node(), b.node()))
    }

    pub fn rem(a: &Term<Int>, b: &Term<Int>) -> Term<Int> {
        Term::built(arithmetic::rem(a.node(), b.node()))
    }

    pub fn div_euclid<S: Integral>(a: &Term<S>, b: &Term<S>) -> Term<S> {
        S::div_euclid(a, b)
    }

    pub fn rem_euclid<S: Integral>(a: &Term<S>, b: &Term<S>) -> Term<S> {
        S::rem_euclid(a, b)
    }

    macro_rules! roundings {
        ($($name:ident = $mode:ident),*) => {$(
            pub fn $name<S: Fractional>(a: &Term<S>) -> Term<S> {
                S::whole(a, RoundingMode::$mode)
            }
        )*};
    }

    roundings! {
        floor = TowardNegative,
        ceil = TowardPositive,
        trunc = TowardZero,
        round = NearestTiesToAway,
        round_ties_even = NearestTiesToEven
    }

    pub struct Divisible<const N: u128>;

    impl<const N: u128> Divisible<N> {
        pub fn by(a: &Term<Int>) -> Term<Bool> {
            Term::built(is_divisible(a.node(), N))
        }
    }

    pub fn to_real(a: &Term<Int>) -> Term<Real> {
        Term::built(arithmetic::to_real(a.node()))
    }

    pub fn to_int(a: &Term<Real>) -> Term<Int> {
        Term::built(arithmetic::to_int(a.node()))
    }

    pub fn is_int(a: &Term<Real>) -> Term<Bool> {
        Term::built(arithmetic::is_int(a.node()))
    }
}

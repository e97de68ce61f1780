//! The operators of `Int` and `Real`.

use super::families::{Addable, CastTo, Numeric, Ordered};
use super::generic::ite;
use super::numbers::numeral;
use crate::ffi::arithmetic;
use crate::term::nodes;
use crate::{Bool, Int, Real, Term};

/// Extends a function on numbers from zero up to an odd function, which rounds towards zero.
fn mirrored<A: Numeric, R: Numeric>(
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
        mirrored(a, |a| ops::div(a, b))
    }

    fn remainder(a: &Term<Self>, b: &Term<Self>) -> Term<Self> {
        mirrored(a, |a| ops::modulo(a, b))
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
        mirrored(a, ops::to_int)
    }
}

pub(super) mod ops {
    use super::{Bool, Int, Real, Term, arithmetic, numeral};
    use crate::theory::generic::equal;

    pub fn div(a: &Term<Int>, b: &Term<Int>) -> Term<Int> {
        Term::built(arithmetic::div(a.node(), b.node()))
    }

    pub fn modulo(a: &Term<Int>, b: &Term<Int>) -> Term<Int> {
        Term::built(arithmetic::modulo(a.node(), b.node()))
    }

    pub struct Divisible<const N: u128>;

    impl<const N: u128> Divisible<N> {
        pub fn by(a: &Term<Int>) -> Term<Bool> {
            let zero = numeral(&0);
            // Only zero is a multiple of zero, while `mod(a, 0)` can be anything.
            let rest = if N == 0 {
                a.clone()
            } else {
                modulo(a, &numeral(&N))
            };
            equal(&rest, &zero)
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

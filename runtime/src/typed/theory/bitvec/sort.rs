//! `BitVec` and `SBitVec`, and Rust's operators on them.

use num_bigint::BigInt;

use crate::error::Result;
use crate::ffi::{SortNode, bitvec};
use crate::typed::expansion::literal::{Integers, TakesIntegers};
use crate::typed::sort::{HasSort, Sort};
use crate::typed::term::Term;
use crate::typed::theory::families::{Addable, Bitwise, CastTo, Numeric, Ordered};
use crate::typed::theory::generic::fold;
use crate::typed::theory::numbers::numeral;
use crate::typed::theory::sorts::{Bool, Int};

/// The sort of unsigned integers of `N` bits, whose arithmetic wraps. `u8` to `u128` stand for it.
///
/// ```
/// use z3_dsl::prelude::*;
///
/// declare!(v: BitVec<5>);
/// assert!(prove(smt!(v == 31 ==> v + 1 == 0))?.is_proved());
/// # Ok::<(), z3_dsl::Error>(())
/// ```
#[derive(Debug)]
pub enum BitVec<const N: u32> {}

/// The sort of two's complement integers of `N` bits. `i8` to `i128` stand for it.
///
/// Z3 has one sort for this and [`BitVec<N>`]. The sign chooses what `<`, `/`, `%`, `>>` and `as`
/// mean, and how a value is read.
///
/// ```
/// use z3_dsl::prelude::*;
///
/// declare!(delta: SBitVec<12>);
/// let mut solver = Solver::new();
/// solver.assert(smt!(delta < 0 && delta / 2 == -1024))?;
/// assert_eq!(solver.solve()?.expect("the least value fits").get::<i16>(&delta)?, -2048);
/// # Ok::<(), z3_dsl::Error>(())
/// ```
#[derive(Debug)]
pub enum SBitVec<const N: u32> {}

/// [`BitVec`] and [`SBitVec`] of any width. Use it as a bound in generic code.
///
/// ```
/// use z3_dsl::prelude::*;
/// use z3_dsl::BitVector;
///
/// fn without_lowest_bit<S: BitVector>(v: &Term<S>) -> Term<S> {
///     smt!(v & (v - 1))
/// }
///
/// declare!(v: u32);
/// let cleared = without_lowest_bit(&v);
/// assert!(prove(smt!(cleared <= v))?.is_proved());
/// # Ok::<(), z3_dsl::Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "this needs a bit-vector, found `{Self}`",
    label = "terms of sort `{Self}` have no bits",
    note = "declare it with a sort such as `u32`, or cast it with `as u32`"
)]
pub trait BitVector: Numeric + Bitwise + CastTo<Int> {
    /// The number of bits.
    const WIDTH: u32;

    /// Whether the highest bit is a sign.
    const SIGNED: bool;
}

const MAX_WIDTH: u32 = 1 << 24;

macro_rules! methods {
    ($result:ty: $($method:ident = $z3:ident),*) => {$(
        #[inline]
        fn $method(a: &Term<Self>, b: &Term<Self>) -> Term<$result> {
            Term::built(bitvec::$z3(a.node(), b.node()))
        }
    )*};
}

macro_rules! bit_vector {
    ($sort:ident, signed: $signed:literal, order: { $($order:tt)* }, numeric: { $($numeric:tt)* }) => {
        impl<const N: u32> HasSort for $sort<N> {
            type Sort = Self;
        }

        impl<const N: u32> Sort for $sort<N> {
            fn name() -> String {
                format!("{}<{N}>", stringify!($sort))
            }

            fn make() -> Result<SortNode> {
                const { assert!(N >= 1 && N <= MAX_WIDTH, "a bit-vector has 1 to 16777216 bits") };
                bitvec::sort(N)
            }
        }

        #[diagnostic::do_not_recommend]
        impl<const N: u32> BitVector for $sort<N> {
            const WIDTH: u32 = N;
            const SIGNED: bool = $signed;
        }

        #[diagnostic::do_not_recommend]
        impl<const N: u32> TakesIntegers for $sort<N> {
            type Itself = Self;

            const INTEGERS: Integers = Integers::Bits { width: N, signed: $signed };

            fn integer(value: &BigInt) -> Term<Self> {
                numeral(value)
            }
        }

        #[diagnostic::do_not_recommend]
        impl<const N: u32> Addable for $sort<N> {
            #[inline]
            fn add(operands: &[&Term<Self>]) -> Term<Self> {
                match operands {
                    [] => numeral(&0),
                    _ => fold(operands, |a, b| Term::built(bitvec::add(a.node(), b.node()))),
                }
            }
        }

        #[diagnostic::do_not_recommend]
        impl<const N: u32> Ordered for $sort<N> {
            methods!(Bool: $($order)*);
        }

        #[diagnostic::do_not_recommend]
        impl<const N: u32> Numeric for $sort<N> {
            methods!(Self: subtract = sub);

            #[inline]
            fn multiply(operands: &[&Term<Self>]) -> Term<Self> {
                match operands {
                    [] => numeral(&1),
                    _ => fold(operands, |a, b| Term::built(bitvec::mul(a.node(), b.node()))),
                }
            }

            #[inline]
            fn negate(a: &Term<Self>) -> Term<Self> {
                Term::built(bitvec::neg(a.node()))
            }

            $($numeric)*
        }

        #[diagnostic::do_not_recommend]
        impl<const N: u32> Bitwise for $sort<N> {
            methods!(Self: bit_and = and, bit_or = or, bit_xor = xor);

            #[inline]
            fn complement(a: &Term<Self>) -> Term<Self> {
                Term::built(bitvec::not(a.node()))
            }
        }
    };
}

bit_vector!(
    BitVec,
    signed: false,
    order: { less = ult, at_most = ule, greater = ugt, at_least = uge },
    numeric: {
        methods!(Self: quotient = udiv, remainder = urem);

        fn absolute(a: &Term<Self>) -> Term<Self> {
            a.clone()
        }
    }
);

bit_vector!(
    SBitVec,
    signed: true,
    order: { less = slt, at_most = sle, greater = sgt, at_least = sge },
    numeric: {
        methods!(Self: quotient = sdiv, remainder = srem);

        fn absolute(a: &Term<Self>) -> Term<Self> {
            let zero = Self::integer(&0.into());
            crate::typed::theory::ops::ite(&Self::at_least(a, &zero), a, &Self::negate(a))
        }
    }
);

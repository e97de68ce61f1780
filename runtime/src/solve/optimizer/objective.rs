//! Objectives as users see them: their handles, sorts, weights and optima.

use std::fmt;
use std::ops::Deref;

use num_bigint::BigInt;
use num_rational::BigRational;

use crate::error::{Error, Result};
use crate::ffi::thread_bound::thread_bound;
use crate::ffi::{Node, arithmetic, bitvec};
use crate::typed::model::{FromModel, Model};
use crate::typed::sort::Sort;
use crate::typed::term::Term;
use crate::typed::theory::bitvec::sort::BitVector;
use crate::typed::theory::sorts::{Int, Real};

/// The best that an objective can do.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Optimum<T> {
    /// A model has this value, and none has a better one.
    Attained(T),
    /// Models come as close to this bound as one likes, but none reaches it.
    NotAttained(T),
    /// There are models with ever better values.
    Unbounded,
}

impl<T> Optimum<T> {
    /// The value, if a model has it.
    pub fn attained(self) -> Option<T> {
        match self {
            Self::Attained(value) => Some(value),
            Self::NotAttained(_) | Self::Unbounded => None,
        }
    }
}

/// Names an objective of sort `S`, for [`Optimizer::optimum`](crate::Optimizer::optimum).
pub struct Objective<S: Sort> {
    pub(super) id: u64,
    /// Nothing for a group of soft constraints, which can still grow.
    pub(super) term: Option<Term<S>>,
}

thread_bound!(Objective<S: Sort>);

impl<S: Sort> Clone for Objective<S> {
    fn clone(&self) -> Self {
        Self {
            id: self.id,
            term: self.term.clone(),
        }
    }
}

impl<S: Sort> fmt::Debug for Objective<S> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.term {
            Some(term) => write!(formatter, "Objective({term})"),
            None => formatter.write_str("Objective(soft constraints)"),
        }
    }
}

/// A term, or a reference or other pointer to one.
#[diagnostic::on_unimplemented(
    message = "an objective must be a term, found `{Self}`",
    label = "not a `Term`",
    note = "write it in `smt!`, such as `smt!(x + y)`; give a `DynTerm` its sort with `cast`"
)]
pub trait AsTerm {
    /// The sort of the term.
    type Sort: Sort;

    #[doc(hidden)]
    fn as_term(&self) -> &Term<Self::Sort>;
}

#[diagnostic::do_not_recommend]
impl<S: Sort> AsTerm for Term<S> {
    type Sort = S;

    fn as_term(&self) -> &Self {
        self
    }
}

#[diagnostic::do_not_recommend]
impl<P: Deref<Target: AsTerm>> AsTerm for P {
    type Sort = <P::Target as AsTerm>::Sort;

    fn as_term(&self) -> &Term<Self::Sort> {
        P::Target::as_term(self)
    }
}

/// Sorts that can be minimized and maximized: `Int`, `Real`, and bit-vectors by their sign.
#[diagnostic::on_unimplemented(
    message = "a term of sort `{Self}` cannot be minimized or maximized",
    label = "this needs an `Int`, a `Real` or a bit-vector",
    note = "to prefer that a condition holds, use `assert_soft`"
)]
pub trait Optimizable: Sort + crate::typed::theory::families::sealed::BuiltIn {
    #[doc(hidden)]
    const IS_SIGNED_BIT_VECTOR: bool = false;

    /// A term with the same order as Z3 sees it, for which bit-vectors are unsigned.
    #[doc(hidden)]
    fn rank(term: &Term<Self>) -> Result<Node> {
        Ok(term.node().clone())
    }
}

#[diagnostic::do_not_recommend]
impl Optimizable for Int {}

#[diagnostic::do_not_recommend]
impl Optimizable for Real {}

#[diagnostic::do_not_recommend]
impl<S: BitVector> Optimizable for S {
    const IS_SIGNED_BIT_VECTOR: bool = S::SIGNED;

    fn rank(term: &Term<Self>) -> Result<Node> {
        if !S::SIGNED {
            return Ok(term.node().clone());
        }
        let sign = BigInt::from(1) << (S::WIDTH - 1);
        let sign = arithmetic::big_numeral(&sign, &term.node().sort()?)?;
        bitvec::xor(term.node(), &sign)
    }
}

/// Sorts whose values can be read as a `T`. It is [`FromModel`] seen from the sort.
#[diagnostic::on_unimplemented(message = "a value of sort `{Self}` cannot be read as `{T}`")]
pub trait ReadsAs<T>: Sort {
    #[doc(hidden)]
    fn decode(value: &Node, model: &Model) -> Result<T>;
}

#[diagnostic::do_not_recommend]
impl<S: Sort, T: FromModel<S>> ReadsAs<T> for S {
    fn decode(value: &Node, model: &Model) -> Result<T> {
        T::decode(value, model)
    }
}

/// The weight of a soft constraint: an integer, a [`BigRational`], or a float's exact value.
#[diagnostic::on_unimplemented(message = "a weight must be a number, found `{Self}`")]
pub trait Weight: crate::typed::expansion::operand::Operand {
    /// The sort of the penalty: `Int` for integers, and otherwise `Real`.
    type Sort: Sort;

    #[doc(hidden)]
    fn exact(self) -> Result<BigRational>;
}

macro_rules! weights {
    ($sort:ty: $($type:ty),* => $exact:expr) => {$(
        #[diagnostic::do_not_recommend]
        impl Weight for $type {
            type Sort = $sort;

            fn exact(self) -> Result<BigRational> {
                $exact(self)
            }
        }
    )*};
}

weights!(Int: i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize
    => |weight| Ok(BigInt::from(weight).into()));
weights!(Int: BigInt => |weight: BigInt| Ok(weight.into()));
weights!(Real: BigRational => |weight: BigRational| Ok(weight.reduced()));
weights!(Real: f32, f64 => |weight| {
    BigRational::from_float(weight).ok_or_else(|| Error::OutOfRange {
        value: format!("the weight {weight}"),
        target: Real::name(),
    })
});

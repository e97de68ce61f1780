//! The value of a part of an `smt_dyn!`, and the Rust values that can be one.

use std::rc::Rc;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::call::{Call, apply};
use super::plain::Plain;
use crate::dynamic::term::DynTerm;
use crate::error::{Error, Result};
use crate::ffi::structure::SortShape;
use crate::ffi::{Node, SortNode, arithmetic};
use crate::typed::expansion::literal::{Decimal, Integer};
use crate::typed::sort::Sort;
use crate::typed::term::Term;
use crate::untyped::rounding_mode::RoundingMode;

/// A term, a Rust value whose sort is still to be inferred, or the first mistake.
#[derive(Clone)]
pub struct Operand(pub(super) Result<Form>);

#[derive(Clone)]
pub(super) enum Form {
    Term(Node),
    Plain(Plain),
    Open(Rc<Open>),
}

/// An operator that is built once its sort is inferred, such as `if c { 1 } else { 0 }`.
pub(super) struct Open {
    pub(super) call: Call,
    pub(super) operands: Vec<Form>,
    /// Its value in integer arithmetic, if it holds plain integers only.
    pub(super) integer: Option<BigInt>,
}

impl Form {
    pub(super) fn integer(&self) -> Option<&BigInt> {
        match self {
            Self::Plain(Plain::Integer(value)) => Some(value),
            Self::Open(open) => open.integer.as_ref(),
            _ => None,
        }
    }

    pub(super) fn truth(&self) -> Option<bool> {
        match self {
            Self::Plain(Plain::Bool(truth)) => Some(*truth),
            _ => None,
        }
    }

    pub(super) fn has_sort(&self) -> bool {
        matches!(self, Self::Term(_) | Self::Plain(Plain::Bool(_)))
    }

    fn has_fraction(&self) -> bool {
        match self {
            Self::Plain(plain) => matches!(plain, Plain::Fraction { .. } | Plain::Float(_)),
            Self::Open(open) => open.operands.iter().any(Self::has_fraction),
            Self::Term(_) => false,
        }
    }

    /// The term, of sort `wanted` if it can take that. Otherwise the caller reports its own sort.
    pub(super) fn to_node(&self, wanted: Option<&SortNode>) -> Result<Node> {
        let divides_exactly =
            |sort: &SortNode| matches!(sort.shape(), Ok(SortShape::Real | SortShape::Float(..)));
        match self {
            Self::Term(node) => Ok(node.clone()),
            Self::Plain(plain) => plain.to_node(wanted),
            Self::Open(open) => match &open.integer {
                Some(value) if !wanted.is_some_and(divides_exactly) => {
                    Plain::Integer(value.clone()).to_node(wanted)
                }
                _ => open.call.build(&open.operands, wanted),
            },
        }
    }
}

/// The sort for operands that must have one sort, unless each can be left to its default.
pub(super) fn common_sort<'a>(
    mut forms: impl Iterator<Item = &'a Form> + Clone,
    wanted: Option<&SortNode>,
) -> Result<Option<SortNode>> {
    match forms.clone().find(|form| form.has_sort()) {
        Some(form) => form.to_node(None)?.sort().map(Some),
        None if wanted.is_none() && forms.any(Form::has_fraction) => {
            arithmetic::real_sort().map(Some)
        }
        None => Ok(wanted.cloned()),
    }
}

pub(super) fn forms(operands: impl IntoIterator<Item = Operand>) -> Result<Vec<Form>> {
    operands.into_iter().map(|operand| operand.0).collect()
}

impl Operand {
    pub(super) fn term(node: Result<Node>) -> Self {
        Self(node.map(Form::Term))
    }

    pub(super) fn plain(plain: Plain) -> Self {
        Self(Ok(Form::Plain(plain)))
    }

    /// The result of the whole call.
    pub fn finish(self) -> Result<DynTerm> {
        self.0?.to_node(None).map(DynTerm::from_node)
    }

    /// The value for a mutable name. It holds no open operator, which a loop would nest ever deeper.
    #[must_use]
    pub fn stored(self) -> Self {
        match &self.0 {
            Ok(form @ Form::Open(open)) => match &open.integer {
                Some(value) => Self::plain(Plain::Integer(value.clone())),
                None => Self::term(form.to_node(None)),
            },
            _ => self,
        }
    }

    /// Whether the branch for this truth value is needed. Only a Rust `bool` rules one out.
    #[must_use]
    pub fn may_be(&self, truth: bool) -> bool {
        !matches!(&self.0, Ok(form) if form.truth() == Some(!truth))
    }

    /// `if self { then } else { otherwise }`, where a branch that is ruled out is `None`.
    #[must_use]
    pub fn choose(&self, then: Option<Self>, otherwise: Option<Self>) -> Self {
        match (then, otherwise) {
            (Some(then), Some(otherwise)) => apply("if", [], [self.clone(), then, otherwise]),
            (then, otherwise) => then.or(otherwise).expect("one branch is taken"),
        }
    }

    /// The value of a mutable name after an `if` statement with this condition.
    #[must_use]
    pub fn merge(&self, then: Self, otherwise: Self) -> Self {
        let is_same = match (&then.0, &otherwise.0) {
            (Ok(Form::Term(a)), Ok(Form::Term(b))) => a == b,
            (Ok(Form::Plain(a)), Ok(Form::Plain(b))) => a == b,
            _ => false,
        };
        let then = Some(then).filter(|_| is_same || self.may_be(true));
        let otherwise = Some(otherwise).filter(|_| !is_same && self.may_be(false));
        self.choose(then, otherwise).stored()
    }

    /// A plain integer as a Rust number. `role` says what needs it.
    pub(super) fn number<T: for<'a> TryFrom<&'a BigInt>>(&self, role: &str) -> Result<T> {
        let form = self.0.clone()?;
        let Some(value) = form.integer() else {
            let found = form.to_node(None)?;
            return Err(Error::IllSorted(format!(
                "{role} must be a Rust integer, found `{found}`"
            )));
        };
        T::try_from(value).map_err(|_| Error::OutOfRange {
            value: format!("{role} of {value}"),
            target: std::any::type_name::<T>().to_owned(),
        })
    }
}

#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be an operand in `smt_dyn!`",
    label = "not a term, a number, a `bool` or a string",
    note = "for Rust's own operators and methods on this value, put the expression in `#(..)`"
)]
pub trait ToOperand {
    fn to_operand(&self) -> Operand;
}

pub fn operand<T: ToOperand + ?Sized>(value: &T) -> Operand {
    value.to_operand()
}

macro_rules! operands {
    (@each $generics:tt $($type:ty),+ => $value:ident, $operand:expr) => {
        $(operands!(@one $generics $type => $value, $operand);)+
    };
    (@one [$($generic:tt)*] $type:ty => $value:ident, $operand:expr) => {
        #[diagnostic::do_not_recommend]
        impl<$($generic)*> ToOperand for $type {
            fn to_operand(&self) -> Operand {
                let $value = self;
                $operand
            }
        }
    };
    ($($($type:ty),+ => |$value:ident| $operand:expr;)*) => {
        $(operands!(@each [] $($type),+ => $value, $operand);)*
    };
}

operands! {
    Operand => |value| value.clone();
    DynTerm => |term| Operand::term(Ok(term.node().clone()));
    bool => |truth| Operand::plain(Plain::Bool(*truth));
    i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize
        => |value| Operand::plain(Plain::Integer((*value).into()));
    BigInt => |value| Operand::plain(Plain::Integer(value.clone()));
    Integer => |literal| Operand::plain(Plain::Integer(literal.to_big()));
    f32 => |value| Operand::plain(Plain::Float((*value).into()));
    f64 => |value| Operand::plain(Plain::Float(*value));
    BigRational => |value| Operand::plain(Plain::fraction(value.reduced(), false));
    Decimal => |literal| Operand::plain(Plain::fraction(literal.to_big(), literal.significand.negative));
    str, String => |text| DynTerm::string(text).to_operand();
    char => |character| DynTerm::string(*character).to_operand();
    RoundingMode => |mode| Operand::term(Ok(Term::<RoundingMode>::from(*mode).into_node()));
}

operands!(@one [S: Sort] Term<S> => term, Operand::term(Ok(term.node().clone())));
operands!(@each [T: ToOperand + ?Sized] &T, &mut T, Box<T>, Rc<T> => pointer, T::to_operand(pointer));
operands!(@one [T: ToOperand] Result<T> => result, match result {
    Ok(value) => value.to_operand(),
    Err(error) => Operand(Err(error.clone())),
});

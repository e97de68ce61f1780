//! Indexing, lengths and calls, which are Z3's on terms and Rust's on other values.
//!
//! The macro cannot see types, so it writes one method call, and rustc's method lookup chooses.

use std::ops::Index;

use super::call::apply;
use super::operand::{Form, Operand, ToOperand, forms, operand};
use crate::dynamic::func::{DynFunc, require_arguments};
use crate::dynamic::term::DynTerm;
use crate::error::Result;
use crate::ffi::{Node, SortNode};
use crate::typed::expansion::plain::filter::IsAnyTerm;
use crate::typed::func::{Func, Rank};
use crate::typed::sort::Sort;
use crate::typed::term::Term;

/// The traits that an expansion imports.
pub mod methods {
    pub use super::{
        CalleeInRust as _, CalleeOnTerms as _, RustIndex as _, SliceIndex as _, TermMethods as _,
    };
}

/// An index gives a `Box` on a term and a reference in Rust, so that `*` applies to both.
pub trait TermMethods: ToOperand {
    fn z3_index<I: ToOperand + ?Sized>(&self, index: &I) -> Box<Operand> {
        self.z3_computed_index(operand(index))
    }

    fn z3_computed_index(&self, index: Operand) -> Box<Operand> {
        Box::new(apply("a[i]", [], [operand(self), index]))
    }

    fn len(&self) -> Operand {
        apply(".len", [], [operand(self)])
    }

    fn is_empty(&self) -> Operand {
        apply(".is_empty", [], [operand(self)])
    }
}

impl TermMethods for Operand {}
impl TermMethods for DynTerm {}
impl<S: Sort> TermMethods for Term<S> {}

// A filter in a `for` refuses to compare these, as it does typed terms.
impl IsAnyTerm for DynTerm {}
impl IsAnyTerm for &DynTerm {}
impl IsAnyTerm for &&DynTerm {}

pub trait RustIndex<I>: Index<I> {
    #[track_caller]
    fn z3_index(&self, index: &I) -> &Self::Output
    where
        I: Clone,
    {
        &self[index.clone()]
    }
}

impl<C: Index<I> + ?Sized, I> RustIndex<I> for C {}

/// A position that has operators in it, as in `row[i + 1]`.
pub trait SliceIndex: Index<usize> {
    #[track_caller]
    fn z3_computed_index(&self, index: Operand) -> &Self::Output {
        &self[usize::from_operand(index)]
    }
}

impl<C: Index<usize> + ?Sized> SliceIndex for C {}

/// What Rust code can get from operators inside `smt_dyn!`.
#[diagnostic::on_unimplemented(
    message = "operators inside `smt_dyn!` cannot give a `{Self}` to a Rust function",
    note = "for a term, write `smt_dyn!(..)?` as the argument; for Rust's own operators, `#(..)`"
)]
pub trait FromOperand {
    fn from_operand(operand: Operand) -> Self;
}

macro_rules! integers {
    ($($type:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl FromOperand for $type {
            #[track_caller]
            fn from_operand(operand: Operand) -> Self {
                match operand.number("an argument or index") {
                    Ok(number) => number,
                    Err(error) => panic!("{error}"),
                }
            }
        }
    )*};
}

integers!(
    i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize
);

/// What stands before the arguments of a call.
pub struct Callee<'a, F: ?Sized>(pub &'a F);

pub trait Function {
    fn parameters(&self) -> Result<Vec<SortNode>>;

    fn call_on(&self, arguments: &[Node]) -> Result<Node>;
}

impl Function for DynFunc {
    fn parameters(&self) -> Result<Vec<SortNode>> {
        self.0.domain()
    }

    fn call_on(&self, arguments: &[Node]) -> Result<Node> {
        self.call_nodes(arguments)
    }
}

impl<R: Rank> Function for Func<R> {
    fn parameters(&self) -> Result<Vec<SortNode>> {
        R::domain()
    }

    fn call_on(&self, arguments: &[Node]) -> Result<Node> {
        let name = || DynFunc(self.decl().clone()).name();
        require_arguments(name, &R::domain()?, arguments)?;
        self.apply(arguments)
    }
}

impl<F: Function> Function for &F {
    fn parameters(&self) -> Result<Vec<SortNode>> {
        F::parameters(self)
    }

    fn call_on(&self, arguments: &[Node]) -> Result<Node> {
        F::call_on(self, arguments)
    }
}

/// Method lookup tries this before [`CalleeInRust`], which needs one more reference.
pub trait CalleeOnTerms<'a> {
    fn z3_convention(&self) -> OnTerms<'a>;
}

impl<'a, F: Function> CalleeOnTerms<'a> for Callee<'a, F> {
    fn z3_convention(&self) -> OnTerms<'a> {
        OnTerms(self.0)
    }
}

pub trait CalleeInRust {
    fn z3_convention(&self) -> InRust {
        InRust
    }
}

impl<F: ?Sized> CalleeInRust for &Callee<'_, F> {}

/// How arguments are passed to a declared function: all as operands.
#[derive(Clone, Copy)]
pub struct OnTerms<'a>(&'a dyn Function);

/// How arguments are passed to a Rust function. It has the same methods as [`OnTerms`].
#[derive(Clone, Copy)]
pub struct InRust;

#[expect(clippy::unused_self, reason = "the receiver's type chooses the method")]
impl OnTerms<'_> {
    pub fn choose<F: ?Sized, C>(self, _in_rust: &F, on_terms: C) -> C {
        on_terms
    }

    pub fn place<T: ToOperand + ?Sized>(self, argument: &T) -> Operand {
        operand(argument)
    }

    pub fn value<T: ToOperand>(self, argument: T) -> Operand {
        operand(&argument)
    }

    pub fn computed(self, argument: Operand) -> Operand {
        argument
    }

    pub fn call<const N: usize>(self, arguments: [Operand; N]) -> Operand {
        let called = || {
            let (sorts, arguments) = (self.0.parameters()?, forms(arguments)?);
            let node = |(position, form): (_, &Form)| form.to_node(sorts.get(position));
            self.0.call_on(
                &arguments
                    .iter()
                    .enumerate()
                    .map(node)
                    .collect::<Result<Vec<_>>>()?,
            )
        };
        Operand::term(called())
    }
}

#[expect(clippy::unused_self, reason = "the receiver's type chooses the method")]
impl InRust {
    pub fn choose<F: ?Sized, C>(self, in_rust: &F, _on_terms: C) -> &F {
        in_rust
    }

    pub fn place<T: Clone>(self, argument: &T) -> T {
        argument.clone()
    }

    pub fn value<T>(self, argument: T) -> T {
        argument
    }

    #[track_caller]
    pub fn computed<T: FromOperand>(self, argument: Operand) -> T {
        T::from_operand(argument)
    }

    pub fn call<const N: usize>(self, _arguments: [Operand; N]) -> Operand {
        unreachable!("`choose` has dropped the closure that calls this")
    }
}

//! How a twin learns from rustc what its tree leaves out: types, constants and callees.
//!
//! A twin holds a copy of the function's body that never runs. In it, [`Slot`]s are tied to the
//! expressions of interest, so rustc infers their types as it does in the function itself. The copy
//! follows a call of [`never`], so the borrow checker skips it and it compiles to nothing.

use std::any::{Any, type_name};
use std::marker::PhantomData;

use z3_dsl::__private::reflect::{Data, Reflect, Shape};

use crate::library::Builtin;
use crate::syntax::{Expr, Pattern, Site};
use crate::types::Reader;

pub fn never() -> ! {
    unreachable!("the copy of a body is only type-checked")
}

pub fn any<T>() -> T {
    never()
}

/// A symbolic function, for one choice of its generic arguments.
pub struct Function {
    pub name: &'static str,
    /// The path of its `Self`, or its own path if it is a free function.
    pub owner: &'static str,
    pub site: Site,
    /// The limit that `#[symbolic(unroll = ..)]` sets.
    pub unroll: Option<u32>,
    pub locals: usize,
    pub patterns: &'static [Pattern],
    /// A closure or an iterator has no shape.
    pub parameters: Vec<Option<Shape>>,
    pub result: Option<Shape>,
    pub body: &'static Expr,
    pub facts: Vec<Fact>,
}

pub enum Fact {
    Constant(Shape, Data),
    Type(Shape),
    Path(&'static str),
    /// With the path of the function that rustc calls, unless the call is a method call.
    Callee(Callee, &'static str),
}

#[derive(Clone, Copy)]
pub enum Callee {
    Symbolic(fn() -> Function),
    Standard(Builtin),
}

pub fn shape_of<T: Reflect<Reader> + ?Sized>() -> Shape {
    T::shape()
}

pub fn type_of<T: Reflect<Reader>>(_: Slot<T>) -> Fact {
    Fact::Type(T::shape())
}

pub fn constant<T: Reflect<Reader>>(slot: Slot<T>, value: T) -> Fact {
    named_constant(slot, &value)
}

pub fn named_constant<T: Reflect<Reader>>(_: Slot<T>, value: &T) -> Fact {
    Fact::Constant(T::shape(), value.to_data())
}

pub fn path_of<T>(function: Slot<T>) -> Fact {
    Fact::Path(function.path())
}

/// This is the one place where a call can be refused.
pub fn callee<T: Target>(_: Slot<T>, path: &'static str) -> Fact {
    Fact::Callee(T::CALLEE, path)
}

/// A type that stands for something to call.
#[diagnostic::on_unimplemented(
    message = "this calls code that is not symbolic",
    label = "not symbolic",
    note = "put `#[symbolic]` on your function, or on the `impl` block of your method or operator",
    note = "the page `z3_dsl::manual::verifying` lists the standard functions that can be called"
)]
pub trait Target {
    const CALLEE: Callee;
}

/// The symbolic function that `Marker` stands for. It is implemented on the function's `Self`.
pub trait Twin<Marker> {
    fn function() -> Function;
}

pub struct TwinOf<Owner: ?Sized, Marker>(PhantomData<Marker>, PhantomData<Owner>);

#[diagnostic::do_not_recommend]
impl<Owner: Twin<Marker> + ?Sized, Marker> Target for TwinOf<Owner, Marker> {
    const CALLEE: Callee = Callee::Symbolic(Owner::function);
}

/// `Output` meets the bounds of the `impl Trait` that the function returns.
pub trait Returns<Marker, Output> {}

pub fn result_of<Owner: Returns<Marker, Output> + ?Sized, Marker, Output>() -> Slot<Output> {
    slot()
}

pub fn hook<T: Target>() -> Box<dyn Any> {
    Box::new(T::CALLEE)
}

/// Turns a name into a const argument, by the FNV hash.
pub const fn key(name: &str) -> u64 {
    let (mut hash, mut index) = (0xcbf2_9ce4_8422_2325_u64, 0);
    while index < name.len() {
        hash = (hash ^ name.as_bytes()[index] as u64).wrapping_mul(0x0100_0000_01b3);
        index += 1;
    }
    hash
}

/// A standard method, or one from a symbolic `impl` of a trait. rustc infers `Marker`.
pub trait Method<const KEY: u64, Arguments, Marker> {
    const CALLEE: Callee;
}

/// The arguments of `Type::method(..)`, which include the receiver.
pub struct ByPath<Arguments>(Arguments);

pub struct MethodOf<const KEY: u64, Owner: ?Sized, Arguments, Marker>(
    PhantomData<(Arguments, Marker)>,
    PhantomData<Owner>,
);

#[diagnostic::do_not_recommend]
impl<const KEY: u64, Owner, Arguments, Marker> Target for MethodOf<KEY, Owner, Arguments, Marker>
where
    Owner: Method<KEY, Arguments, Marker> + ?Sized,
{
    const CALLEE: Callee = Owner::CALLEE;
}

/// The owner of a free function that has no twin.
pub struct FreeFunction;

/// What a finder returns: a target, and the type of its result.
pub struct Found<T, Output: ?Sized>(PhantomData<T>, PhantomData<Output>);

impl<T, Output> Found<T, Output> {
    pub fn resolve(self, _: Slot<T>, _: Slot<Output>) {}
}

/// A type that rustc is to infer.
pub struct Slot<T: ?Sized>(PhantomData<T>);

impl<T: ?Sized> Clone for Slot<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ?Sized> Copy for Slot<T> {}

pub const fn slot<T: ?Sized>() -> Slot<T> {
    Slot(PhantomData)
}

impl<T> Slot<T> {
    /// Passes on the type that is expected of an expression, and so its coercion.
    pub fn tie(self, _: T) -> T {
        never()
    }

    pub fn value(self) -> T {
        never()
    }

    pub fn alone(self) -> Slot<(T,)> {
        slot()
    }

    pub fn by_path(self) -> Slot<ByPath<T>> {
        slot()
    }

    pub fn error(self) -> Slot<T::Error>
    where
        T: Fallible,
    {
        slot()
    }

    pub fn success(self) -> Slot<T::Success>
    where
        T: Fallible,
    {
        slot()
    }
}

/// Makes the first slot that of a trait's method.
pub fn method<const KEY: u64, Owner, Arguments, Marker>(
    _: Slot<MethodOf<KEY, Owner, Arguments, Marker>>,
    _: Slot<Owner>,
    _: Slot<Arguments>,
) {
}

impl<T: ?Sized> Slot<T> {
    /// `*slot.place(&x)` is a place of the type of `x`, which need not be sized.
    pub fn place(self, _: &T) -> &T {
        never()
    }

    pub fn reference<'a>(self) -> &'a T {
        never()
    }

    pub fn lookup<const KEY: u64, Arguments, Marker, Output>(
        self,
        _: Arguments,
    ) -> Found<MethodOf<KEY, T, ByPath<Arguments>, Marker>, Output> {
        never()
    }

    pub fn path(self) -> &'static str {
        type_name::<T>()
    }
}

impl<T: ?Sized> Slot<&T> {
    pub fn peel(self) -> Slot<T> {
        slot()
    }
}

impl<T: ?Sized> Slot<&mut T> {
    pub fn peel(self) -> Slot<T> {
        slot()
    }
}

impl<T> Slot<[T]> {
    /// A slice is borrowed where a method takes `self`.
    pub fn by_value<'a>(self) -> Slot<&'a [T]> {
        slot()
    }
}

/// Leaves any other type as it is. The inherent methods take precedence.
pub trait Peel: Sized {
    fn by_value(self) -> Self {
        self
    }

    fn peel(self) -> Self {
        self
    }
}

impl<T: ?Sized> Peel for Slot<T> {}

#[diagnostic::on_unimplemented(
    message = "symbolic code cannot use `?` on `{Self}`",
    note = "use an `Option` or a `Result`"
)]
pub trait Fallible {
    type Success;
    type Error;
}

impl<T> Fallible for Option<T> {
    type Success = T;
    type Error = ();
}

impl<T, E> Fallible for Result<T, E> {
    type Success = T;
    type Error = E;
}

#[diagnostic::on_unimplemented(
    message = "symbolic code cannot index `{Self}`",
    note = "index an array or a slice; for text, use `as_bytes()`"
)]
pub trait Indexable {}

impl<T> Indexable for [T] {}
impl<T, const N: usize> Indexable for [T; N] {}

pub fn can_index<T: Indexable + ?Sized>(_: Slot<T>) {}

#[diagnostic::on_unimplemented(
    message = "symbolic code cannot dereference `{Self}`",
    note = "`*` must apply to a reference; name the field instead"
)]
pub trait Reference {}

impl<T: ?Sized> Reference for &T {}
impl<T: ?Sized> Reference for &mut T {}

pub fn can_dereference<T: Reference>(_: Slot<T>) {}

//! Applying a symbolic function to terms, for a solver of the user's own.

use std::marker::PhantomData;

use z3_dsl::__private::reflect::{Data, Reflect, Shape};
use z3_dsl::{Bool, DynSort, DynTerm, Error, HasSort, Reason, Result, SortKind, Term, TermOf};

use crate::data::{int_type, known, part_shapes};
use crate::machine::{Machine, Place, Program};
use crate::probe::Function;
use crate::property::Settings;
use crate::scalar::{Float, Truth};
use crate::types::Reader;
use crate::value::{Datum, Value, Variant};

/// A call of a `#[symbolic]` function on terms, which `function::symbolic(..)` returns.
///
/// An argument is a term, a plain number or `bool`, or an array or a slice of those.
/// A reference stands for what it points to, a `char` for a `u32`, and `usize` and `isize` for the
/// integers of their width. The method `name` of a symbolic `impl` is applied by `name_symbolic`.
///
/// ```
/// use z3_dsl::prelude::*;
/// use z3_dsl_verify::symbolic;
///
/// #[symbolic]
/// fn area(width: u8, height: u8) -> u8 {
///     width * height
/// }
///
/// declare!(width: u8, height: u8);
/// let call = area::symbolic(&width, &height)?;
/// let mut solver = Solver::new();
/// solver.assert(smt!(#(call.value()) == 221 && !#(call.panics()) && 1 < width && width < height))?;
/// assert_eq!(solver.solve()?.expect("221 is 13 times 17").get::<u8>(&width)?, 13);
/// # Ok::<(), z3_dsl::Error>(())
/// ```
pub struct Call<R: ?Sized> {
    value: Value,
    panics: Truth,
    result: PhantomData<R>,
}

impl<R: ?Sized> Call<R> {
    /// Whether the call panics. A failed [`assume!`](crate::assume) counts as a panic.
    pub fn panics(&self) -> Term<Bool> {
        self.panics.formula()
    }
}

impl<R: HasSort> Call<R> {
    /// What the call returns. It means nothing where the call panics.
    pub fn value(&self) -> TermOf<R> {
        typed::<R>(&self.value)
    }
}

impl<T: HasSort, E> Call<std::result::Result<T, E>> {
    /// What `Result::ok` gives for the result.
    pub fn ok(&self) -> TermOf<Option<T>> {
        typed::<Option<T>>(&self.side(0))
    }
}

impl<T, E> Call<std::result::Result<T, E>> {
    /// What `Result::err` gives for the result.
    pub fn err(&self) -> TermOf<Option<E>>
    where
        E: HasSort,
    {
        typed::<Option<E>>(&self.side(1))
    }

    fn side(&self, variant: usize) -> Value {
        let variant = self.value.datum().map(|result| &result.variants[variant]);
        variant.map_or(Value::Undefined, |variant| {
            variant.field(0).some_if(&variant.is_active)
        })
    }
}

impl<R: ?Sized> std::fmt::Debug for Call<R> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Call")
            .field("panics", &self.panics())
            .finish_non_exhaustive()
    }
}

/// An argument, which `declare!` may have made as an array or a tuple of terms.
pub enum Terms {
    One(DynTerm),
    Parts(Vec<Terms>),
    Known(Data),
}

/// What can be passed for a parameter of type `T`.
#[diagnostic::on_unimplemented(message = "`{Self}` is not a term of the sort of `{T}`")]
pub trait Argument<T: ?Sized> {
    fn terms(&self) -> Terms;
}

macro_rules! arguments {
    ($([$($generics:tt)*] $argument:ty => $parameter:ty, |$this:ident| $terms:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> Argument<$parameter> for $argument {
            fn terms(&self) -> Terms {
                let $this = self;
                $terms
            }
        }
    )*};
}

arguments! {
    [T: ?Sized, A: Argument<T> + ?Sized] &A => T, |argument| A::terms(argument);
    [T: HasSort] Term<T::Sort> => T, |term| Terms::One(term.into());
    [T: HasSort<Sort = S>, S: z3_dsl::Sort, const N: usize] Term<[S; N]> => [T], |term| Terms::One(term.into());
    [T, A: Argument<T>] [A] => [T], |items| Terms::Parts(items.iter().map(A::terms).collect());
    [T, A: Argument<T>] Vec<A> => [T], |items| items[..].terms();
    [T, A: Argument<T>, const N: usize] [A; N] => [T], |items| items[..].terms();
    [T, A: Argument<T>, const N: usize] [A; N] => [T; N], |items| items[..].terms();
    [T, U, A: Argument<T>, B: Argument<U>] (A, B) => (T, U), |parts| Terms::Parts(vec![parts.0.terms(), parts.1.terms()]);
    [T, U, V, A: Argument<T>, B: Argument<U>, C: Argument<V>] (A, B, C) => (T, U, V),
        |parts| Terms::Parts(vec![parts.0.terms(), parts.1.terms(), parts.2.terms()]);
}

macro_rules! plain_arguments {
    ($($type:ty),*) => {
        arguments! {$([] $type => $type, |value| Terms::Known(Reflect::<Reader>::to_data(value));)*}
    };
}

plain_arguments!(
    bool, u8, u16, u32, u64, u128, i8, i16, i32, i64, i128, f32, f64
);

fn undecided(reason: impl Into<String>) -> Error {
    Error::Unknown(Reason::Incomplete(reason.into()))
}

pub fn apply<R: ?Sized>(describe: fn() -> Function, terms: &[Terms]) -> Result<Call<R>> {
    let (mut program, settings) = (Program::default(), Settings::default());
    let (twin, limits) = (program.load(describe), settings.limits());
    let mut machine = Machine::new(&mut program, limits);
    let shapes = twin.function.parameters.iter().flatten();
    let arguments = terms
        .iter()
        .zip(shapes)
        .map(|(term, shape)| from_terms(&mut machine, term, shape));
    let arguments = arguments.collect::<Result<_>>()?;
    let value = machine.attempt(|machine| machine.call_function(describe, arguments));
    for (obstacle, inputs) in &machine.endings.blocked {
        if !matches!(limits.find(inputs), Ok(None)) {
            return Err(undecided(format!(
                "`{}` has no formula, since {obstacle}",
                twin.function.name
            )));
        }
    }
    Ok(Call {
        value: value.map_or(Value::Undefined, |value| machine.plain(&value)),
        panics: machine.endings.panics.or(&machine.endings.is_discarded),
        result: PhantomData,
    })
}

fn from_terms(machine: &mut Machine<'_>, terms: &Terms, shape: &Shape) -> Result<Value> {
    match (terms, shape) {
        (_, Shape::Shared(referent) | Shape::Mutable(referent)) => {
            let referent = Place::Constant(from_terms(machine, terms, referent)?);
            Ok(machine.borrow(referent, matches!(shape, Shape::Mutable(_))))
        }
        (Terms::One(term), _) => from_term(term, shape),
        (Terms::Known(data), _) => {
            known(shape, data).map_err(|_| undecided("an argument is not a scalar"))
        }
        (Terms::Parts(parts), _) => {
            let parts = parts.iter().zip(part_shapes(shape, 0));
            let parts: Vec<_> = parts
                .map(|(part, shape)| from_terms(machine, part, shape))
                .collect::<Result<_>>()?;
            Ok(if let Shape::Tuple(_) = shape {
                Value::Tuple(parts.into())
            } else {
                Value::array(parts)
            })
        }
    }
}

fn from_term(term: &DynTerm, shape: &Shape) -> Result<Value> {
    let constructors = term.sort().constructors();
    let parts = |variant: usize| -> Result<Vec<Value>> {
        let accessors = constructors
            .get(variant)
            .map_or(&[][..], |constructor| &constructor.accessors);
        let parts = accessors.iter().zip(part_shapes(shape, variant));
        parts
            .map(|(accessor, shape)| from_term(&accessor.call([term])?, shape))
            .collect()
    };
    Ok(match (shape, term.sort().kind(), int_type(shape)) {
        (Shape::Bool, SortKind::Bool, _) => Truth::open(term.clone()).into(),
        (_, SortKind::BitVec(width), Some(ty)) if width == ty.width => {
            ty.of_term(term.clone()).into()
        }
        (
            Shape::Float { width },
            SortKind::Float {
                exponent_bits,
                significand_bits,
            },
            _,
        ) if exponent_bits + significand_bits == *width => {
            Float::computed(*width, term.clone()).into()
        }
        (Shape::Tuple(_), SortKind::Datatype(_), _) => Value::Tuple(parts(0)?.into()),
        (Shape::Array(..) | Shape::Slice(_), SortKind::Datatype(_), _) => Value::array(parts(0)?),
        (Shape::Datatype(declaration, _), SortKind::Datatype(_), _) if !declaration.needs_drop => {
            let mut variants = Vec::new();
            for (index, constructor) in constructors.iter().enumerate() {
                let is_active = if constructors.len() == 1 {
                    Truth::TRUE
                } else {
                    Truth::open(constructor.tester.call([term])?)
                };
                variants.push(Variant::new(is_active, parts(index)?));
            }
            Datum {
                declaration: declaration.clone(),
                variants,
            }
            .into()
        }
        _ => {
            return Err(undecided(format!(
                "a part of an argument has the sort `{}`, which does not have just the values of its Rust type",
                term.sort()
            )));
        }
    })
}

fn typed<T: HasSort>(value: &Value) -> TermOf<T> {
    let term = to_term(value, &DynSort::of::<T>()).and_then(|term| term.cast());
    term.expect("a value has the sort of its type")
}

fn to_term(value: &Value, sort: &DynSort) -> Result<DynTerm> {
    let construct = |variant: usize, part: &dyn Fn(usize) -> Value| {
        let function = &sort.constructors()[variant].function;
        let parts = function.parameters().into_iter().enumerate();
        function.call(
            parts
                .map(|(position, sort)| to_term(&part(position), &sort))
                .collect::<Result<Vec<_>>>()?,
        )
    };
    match value {
        Value::Bool(truth) => Ok(truth.term()),
        Value::Int(int) if sort.kind() == SortKind::Int => DynTerm::apply(
            if int.ty.is_signed {
                "sbv_to_int"
            } else {
                "ubv_to_int"
            },
            [int.term()],
        ),
        Value::Int(int) => Ok(int.term()),
        Value::Float(float) => Ok(float.term()),
        Value::Tuple(parts) => construct(0, &|position| parts[position].clone()),
        Value::List(list) => construct(0, &|position| list.get(&position.into())),
        Value::Datum(datum) => {
            let mut term = None;
            for (index, variant) in datum
                .variants
                .iter()
                .enumerate()
                .filter(|(_, v)| !v.is_active.is_false())
            {
                let built = construct(index, &|position| variant.field(position))?;
                term = Some(term.map_or(built.clone(), |others| {
                    variant.is_active.select_term(&built, &others)
                }));
            }
            Ok(term.unwrap_or_else(|| DynTerm::fresh(sort)))
        }
        // No input returns this part.
        _ => Ok(DynTerm::fresh(sort)),
    }
}

//! Models, and reading Rust values from them.

use std::collections::HashSet;
use std::fmt;
use std::rc::Rc;

use crate::error::Result;
use crate::ffi::thread_bound::thread_bound;
use crate::ffi::{Decl, Node, RawModel, SortNode, boolean};
use crate::typed::sort::Sort;
use crate::typed::term::Term;
use crate::typed::unevaluated;
use crate::untyped::func_kind::{FuncKind, kind_of};
use crate::untyped::{names, walk};

/// Values for the variables that make a solver's assertions true.
///
/// It stays valid when the solver moves on or is dropped, and prints as lines of `name -> value`
/// for the user's variables and functions that the solver assigned. Reading it does not change that.
///
/// ```
/// use z3_dsl::prelude::*;
///
/// declare!(x: Int, y: Int);
/// let mut solver = Solver::new();
/// solver.assert(smt!(x + y == 10 && x - y == 4))?;
/// let model = solver.solve()?.expect("the equations have a solution");
/// assert_eq!(model.get::<i64>(&x)?, 7);
/// assert_eq!(model.get::<i64>(&smt!(x * y))?, 21);
/// # Ok::<(), z3_dsl::Error>(())
/// ```
#[derive(Clone)]
pub struct Model {
    raw: Rc<RawModel>,
    // Evaluation appends the variables that do not matter; these many came from the solver.
    assigned_constants: u32,
    assigned_functions: u32,
}

thread_bound!(Model);

impl Model {
    pub(crate) fn new(raw: RawModel) -> Self {
        Self {
            assigned_constants: raw.constant_count(),
            assigned_functions: raw.function_count(),
            raw: Rc::new(raw),
        }
    }

    pub(crate) fn raw(&self) -> &RawModel {
        &self.raw
    }

    /// Evaluates a term. Most that are read are variables, and looking one up is ten times quicker.
    #[inline]
    pub(crate) fn value_of(&self, term: &Node) -> Result<Node> {
        match self.raw.entry(term) {
            Some(entry) if entry.is_numeral() || entry.as_bool().is_some() => Ok(entry),
            _ => unevaluated::finish(self.raw.evaluate(term)?, self),
        }
    }

    /// The user's variables and functions that the solver assigned.
    pub(crate) fn assigned(&self) -> impl Iterator<Item = Result<Decl>> {
        let constants = (0..self.assigned_constants).map(|index| self.raw.constant(index));
        let functions = (0..self.assigned_functions).map(|index| self.raw.function(index));
        constants
            .chain(functions)
            // Z3 lists recursive functions too, and helpers of its own such as `div0`.
            .filter(|decl| {
                !decl.as_ref().is_ok_and(|decl| {
                    kind_of(decl) != Ok(Some(FuncKind::Declared))
                        || names::is_users(decl) == Ok(false)
                })
            })
    }

    /// Whether each formula evaluates to true.
    pub(crate) fn satisfies<'a>(&self, formulas: impl Iterator<Item = &'a Node>) -> Result<bool> {
        let all = boolean::and(formulas)?;
        Ok(self.value_of(&all)?.as_bool() == Some(true))
    }

    /// The value of any term, as a Rust value. An array, slice, vector, tuple, map or option of
    /// terms is read as one of values.
    ///
    /// A variable that does not matter gets some value, and keeps it.
    ///
    /// ```
    /// use z3_dsl::prelude::*;
    ///
    /// declare!(x: Int);
    /// let mut solver = Solver::new();
    /// solver.assert(smt!(x == 300))?;
    /// let model = solver.solve()?.expect("x can be 300");
    /// assert_eq!(model.get::<i64>(&smt!(x + 1))?, 301);
    /// assert!(model.get::<u8>(&x).is_err());
    /// let (value, is_even): (u16, bool) = model.get(&(&x, smt!(x % 2 == 0)))?;
    /// assert_eq!((value, is_even), (300, true));
    /// # Ok::<(), z3_dsl::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If `T` cannot hold the value, the model does not reduce the term to one, or a recursive
    /// function in it does not terminate.
    pub fn get<T>(&self, term: &(impl Readable<T> + ?Sized)) -> Result<T> {
        term.read(self, Sealed)
    }

    /// The value of a term, as a term: exact, and ready for use in further constraints.
    ///
    /// # Errors
    ///
    /// If Z3 cannot evaluate it.
    pub fn evaluate<S: Sort>(&self, term: &Term<S>) -> Result<Term<S>> {
        self.value_of(term.node()).map(Term::from_node)
    }

    /// The term with each declared function replaced by its definition in the model. The variables
    /// stay as they are, so this reads a function, such as an invariant, as a term over your own.
    ///
    /// ```
    /// use z3_dsl::prelude::*;
    ///
    /// declare!(reached: fn(Int) -> Bool, n: Int);
    /// let mut solver = Solver::for_logic("HORN")?;
    /// solver.assert(smt!(reached(0)))?;
    /// solver.assert(smt!(forall(|i: Int| reached(i) ==> reached(i + 2))))?;
    /// solver.assert(smt!(forall(|i: Int| reached(i) ==> i >= 0)))?;
    /// let model = solver.solve()?.expect("the counter is never negative");
    ///
    /// let invariant = model.interpret(&smt!(reached(n)))?;
    /// assert!(prove(smt!(invariant ==> n >= 0))?.is_proved());
    /// # Ok::<(), z3_dsl::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If Z3 cannot evaluate it.
    pub fn interpret<S: Sort>(&self, term: &Term<S>) -> Result<Term<S>> {
        let (mut variables, mut stand_ins) = (Vec::new(), Vec::new());
        walk::visit(term.node(), &mut HashSet::new(), |node| {
            let placeholder = |sort: &SortNode| Decl::fresh("stand_in", &[], sort)?.apply([]);
            if node.is_variable()? {
                variables.push(node.clone());
                stand_ins.push(placeholder(&node.sort()?)?);
            } else if let Some(decl) = node.decl()
                && kind_of(&decl)? == Some(FuncKind::Declared)
            {
                // Evaluating a call gives a function that does not matter some definition.
                let arguments: Vec<_> = decl
                    .domain()?
                    .iter()
                    .map(placeholder)
                    .collect::<Result<_>>()?;
                if self.raw.table(&decl).is_err() {
                    self.raw.evaluate(&decl.apply(&arguments)?)?;
                }
            }
            Ok(())
        })?;
        // The model has no values for the stand-ins, so the evaluator leaves them in place.
        let reduced = self
            .raw
            .reduce(&term.node().substitute(&variables, &stand_ins)?)?;
        reduced
            .substitute(&stand_ins, &variables)
            .map(Term::from_node)
    }
}

impl fmt::Display for Model {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.text().unwrap_or_else(|error| format!("<{error}>")))
    }
}

impl fmt::Debug for Model {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

/// A Rust type that values of sort `S` can be read as.
#[diagnostic::on_unimplemented(
    message = "a term of sort `{S}` cannot be read as `{Self}`",
    label = "this has sort `{S}`",
    note = "read a sort as the Rust type that stands for it, such as `Bool` as `bool` or `Str` as `String`; `Int` as any integer type; `Real` as `f64` or `BigRational`; `Array` and `Set` as `Table`"
)]
pub trait FromModel<S>: Sized {
    /// Decodes a node of sort `S` that `model` has evaluated.
    #[doc(hidden)]
    fn decode(value: &Node, model: &Model) -> Result<Self>;
}

/// Other crates cannot name it, and so cannot implement a method that takes it.
pub struct Sealed;

/// What [`Model::get`] can read as a `T`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be read from a model as `{T}`",
    note = "a model reads a term as a value, and an array, vector, tuple, map or option of terms as one of values"
)]
pub trait Readable<T> {
    #[doc(hidden)]
    fn read(&self, model: &Model, _: Sealed) -> Result<T>;
}

impl<S: Sort, T: FromModel<S>> Readable<T> for Term<S> {
    fn read(&self, model: &Model, _: Sealed) -> Result<T> {
        unevaluated::decode(&model.value_of(self.node())?, model)
    }
}

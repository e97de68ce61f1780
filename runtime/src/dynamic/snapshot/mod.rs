//! Snapshots: terms as plain data, from which another thread builds them in its own Z3 context.
//!
//! Z3's `Z3_translate` is not used, because it matches datatypes and fresh variables by name, and
//! two threads can give one name to different things.

mod functions;
mod operators;
mod sorts;
mod terms;

use std::fmt;
use std::sync::Arc;

use super::func::DynFunc;
use super::sort::DynSort;
use super::term::DynTerm;
use crate::error::Result;
use crate::typed::func::{Func, Rank};
use crate::typed::sort::Sort;
use crate::typed::term::{Term, for_each_tuple};
use crate::untyped::definition::Definition;
use terms::Graph;
pub(crate) use terms::{Restored, Writer};

/// A copy of a term or a solver that any thread can [`restore`](Self::restore).
///
/// It is `Send` and `Sync`, cheap to clone, and outlives the thread that took it. A variable or
/// sort is the same one in every snapshot and on every thread, even a [`fresh`](crate::fresh) one.
///
/// ```
/// use z3_dsl::prelude::*;
///
/// let x = fresh::<Int>();
/// let mut solver = Solver::new();
/// solver.assert(smt!(x * x == 49 && x < 0))?;
///
/// let snapshot = (&solver, &x).snapshot()?;
/// let worker = std::thread::spawn(move || {
///     let (mut solver, x) = snapshot.restore()?;
///     solver.solve()?.expect("49 has two roots").get::<i64>(&x)
/// });
/// assert_eq!(worker.join().unwrap()?, -7);
/// # Ok::<(), z3_dsl::Error>(())
/// ```
pub struct Snapshot<T>(Arc<(Graph, Assemble<T>)>);

/// Makes a value from the terms of its snapshot.
pub(crate) type Assemble<T> = Box<dyn Fn(&Restored) -> Result<T> + Send + Sync>;

impl<T> Snapshot<T> {
    /// Builds the value on this thread.
    ///
    /// # Errors
    ///
    /// If Z3 fails, or two sorts of the snapshot have one name that this thread cannot tell apart.
    pub fn restore(&self) -> Result<T> {
        let (graph, assemble) = &*self.0;
        assemble(&graph.restore()?)
    }
}

impl<T> Clone for Snapshot<T> {
    fn clone(&self) -> Self {
        Self(Arc::clone(&self.0))
    }
}

impl<T> fmt::Debug for Snapshot<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Snapshot").finish_non_exhaustive()
    }
}

/// What can go to another thread as a [`Snapshot`]: terms, functions, sorts, solvers, optimizers
/// and objectives, and arrays, vectors and tuples of them.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no snapshot",
    note = "terms, functions, solvers and optimizers have one; send other values as they are"
)]
pub trait ToSnapshot {
    /// What [`Snapshot::restore`] gives: the same type without references.
    type Restored: 'static;

    /// Copies the value, in time proportional to the size of its terms.
    ///
    /// # Errors
    ///
    /// If a term holds what only Z3 itself can build, such as an irrational number from a model.
    fn snapshot(&self) -> Result<Snapshot<Self::Restored>> {
        let mut writer = Writer::default();
        let assemble = self.write_to(&mut writer)?;
        Ok(Snapshot(Arc::new((writer.finish()?, assemble))))
    }

    #[doc(hidden)]
    fn write_to(&self, writer: &mut Writer) -> Result<Assemble<Self::Restored>>;
}

impl<S: Sort> ToSnapshot for Term<S> {
    type Restored = Self;

    fn write_to(&self, writer: &mut Writer) -> Result<Assemble<Self>> {
        let id = writer.term(self.node())?;
        Ok(Box::new(move |all| Ok(Self::from_node(all.term(id)))))
    }
}

impl ToSnapshot for DynTerm {
    type Restored = Self;

    fn write_to(&self, writer: &mut Writer) -> Result<Assemble<Self>> {
        let id = writer.term(self.node())?;
        Ok(Box::new(move |all| Ok(Self::from_node(all.term(id)))))
    }
}

impl ToSnapshot for DynSort {
    type Restored = Self;

    fn write_to(&self, writer: &mut Writer) -> Result<Assemble<Self>> {
        let id = writer.sort(&self.0)?;
        Ok(Box::new(move |all| Ok(Self(all.sort(id)))))
    }
}

impl ToSnapshot for DynFunc {
    type Restored = Self;

    fn write_to(&self, writer: &mut Writer) -> Result<Assemble<Self>> {
        let id = writer.function(&self.0)?;
        Ok(Box::new(move |all| Ok(Self(all.function(id)))))
    }
}

impl<R: Rank> ToSnapshot for Func<R> {
    type Restored = Self;

    fn write_to(&self, writer: &mut Writer) -> Result<Assemble<Self>> {
        let id = writer.function(self.decl())?;
        let definition = match self.definition() {
            Some(known) => Some((writer.terms(&known.parameters)?, writer.term(&known.body)?)),
            None => None,
        };
        Ok(Box::new(move |all| {
            let function = Self::from_decl(all.function(id));
            let Some((parameters, body)) = &definition else {
                return Ok(function);
            };
            Ok(function.with_definition(Definition::new(all.terms(parameters), all.term(*body))))
        }))
    }
}

impl<T: ToSnapshot + ?Sized> ToSnapshot for &T {
    type Restored = T::Restored;

    fn write_to(&self, writer: &mut Writer) -> Result<Assemble<T::Restored>> {
        T::write_to(self, writer)
    }
}

impl<T: ToSnapshot> ToSnapshot for [T] {
    type Restored = Vec<T::Restored>;

    fn write_to(&self, writer: &mut Writer) -> Result<Assemble<Self::Restored>> {
        let items = self.iter().map(|item| item.write_to(writer));
        let items: Vec<_> = items.collect::<Result<_>>()?;
        Ok(Box::new(move |all| {
            items.iter().map(|assemble| assemble(all)).collect()
        }))
    }
}

impl<T: ToSnapshot> ToSnapshot for Vec<T> {
    type Restored = Vec<T::Restored>;

    fn write_to(&self, writer: &mut Writer) -> Result<Assemble<Self::Restored>> {
        self.as_slice().write_to(writer)
    }
}

impl<T: ToSnapshot, const N: usize> ToSnapshot for [T; N] {
    type Restored = [T::Restored; N];

    fn write_to(&self, writer: &mut Writer) -> Result<Assemble<Self::Restored>> {
        let assemble = self.as_slice().write_to(writer)?;
        Ok(Box::new(move |all| {
            let items = assemble(all)?.try_into();
            Ok(items.unwrap_or_else(|_| unreachable!("each item was written")))
        }))
    }
}

macro_rules! tuple_snapshot {
    ($length:literal: $($part:ident $index:tt),*) => {
        #[diagnostic::do_not_recommend]
        impl<$($part: ToSnapshot),*> ToSnapshot for ($($part,)*) {
            type Restored = ($($part::Restored,)*);

            fn write_to(&self, writer: &mut Writer) -> Result<Assemble<Self::Restored>> {
                let parts = ($(self.$index.write_to(writer)?,)*);
                Ok(Box::new(move |all| Ok(($((parts.$index)(all)?,)*))))
            }
        }
    };
}

for_each_tuple!(tuple_snapshot);

//! Arrays, sets and functions as Rust values: tables, and maps where the keys are few.

use std::borrow::{Borrow, Cow};
use std::collections::{BTreeMap, HashMap};
use std::hash::{BuildHasher, Hash};

use super::map::ops::{array_constant, store};
use super::read::{applied_table, array_table, every_entry};
use crate::error::Result;
use crate::ffi::{Node, RawTable, array};
use crate::typed::expansion::kind::{Defaulting, Fallback};
use crate::typed::expansion::operand::{Accepts, Operand};
use crate::typed::func::{Func, Rank};
use crate::typed::model::{FromModel, Model, Readable};
use crate::typed::term::{Term, for_each_tuple};
use crate::typed::theory::sorts::{Array, Bool, Set};

/// Some keys with their values, and one value for all other keys.
///
/// It is how a model gives an [`Array`], a [`Set`] or a [`Func`], whose key is a tuple if it has
/// several parameters. In [`smt!`](crate::smt) it is an array.
///
/// ```
/// use z3_dsl::prelude::*;
///
/// declare!(distance: fn(Str, Str) -> Int);
/// let mut solver = Solver::new();
/// solver.assert(smt!(distance("Bern", "Thun") == 30 && distance("Bern", "Bern") == 0))?;
/// let model = solver.solve()?.expect("nothing else is asked");
/// let table: Table<(String, String), u32> = model.get(&distance)?;
/// assert_eq!(*table.get(&("Bern".into(), "Thun".into())), 30);
/// # Ok::<(), z3_dsl::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Table<K, V> {
    entries: Vec<(K, V)>,
    default: V,
}

impl<K, V> Table<K, V> {
    /// A table from a Rust map or any other entries. If two entries have the same key, the later
    /// one wins.
    #[must_use]
    pub fn new(entries: impl IntoIterator<Item = (K, V)>, default: V) -> Self {
        Self {
            entries: entries.into_iter().collect(),
            default,
        }
    }

    /// The entries. A model gives each key at most once, in no particular order.
    #[must_use]
    pub fn entries(&self) -> &[(K, V)] {
        &self.entries
    }

    /// The value of every key that has no entry.
    #[must_use]
    pub fn default_value(&self) -> &V {
        &self.default
    }

    /// The value of a key, found by going through the entries.
    #[must_use]
    pub fn get<Q: PartialEq + ?Sized>(&self, key: &Q) -> &V
    where
        K: Borrow<Q>,
    {
        let entry = self.entries.iter().rfind(|(own, _)| own.borrow() == key);
        entry.map_or(&self.default, |(_, value)| value)
    }

    /// The entries and the default value.
    #[must_use]
    pub fn into_parts(self) -> (Vec<(K, V)>, V) {
        (self.entries, self.default)
    }
}

#[diagnostic::do_not_recommend]
impl<K, V> Operand for Table<K, V>
where
    K: Operand<Kind: Fallback> + 'static,
    V: Operand<Kind: Fallback> + 'static,
{
    type Kind = Defaulting<Array<<K::Kind as Fallback>::Sort, <V::Kind as Fallback>::Sort>>;
    type Value = Self;

    fn value(&self) -> &Self {
        self
    }
}

#[diagnostic::do_not_recommend]
impl<A: Accepts<K>, B: Accepts<V>, K, V> Accepts<Table<K, V>> for Array<A, B> {
    fn term(table: &Table<K, V>) -> Cow<'_, Term<Self>> {
        let start: Term<Self> = array_constant(&B::term(&table.default));
        Cow::Owned(table.entries.iter().fold(start, |array, (key, value)| {
            store(&array, &A::term(key), &B::term(value))
        }))
    }
}

/// A Rust type that the arguments of a function of rank `R` can be read as.
#[diagnostic::on_unimplemented(
    message = "the arguments of `{R}` cannot be read as `{Self}`",
    note = "read one argument as its own type, and several as a tuple"
)]
pub trait Arguments<R>: Sized {
    fn decode(arguments: &[Node], model: &Model) -> Result<Self>;
}

macro_rules! arguments {
    (1: $($only:tt)*) => {
        #[diagnostic::do_not_recommend]
        impl<A, R, K: FromModel<A>> Arguments<fn(A) -> R> for K {
            fn decode(arguments: &[Node], model: &Model) -> Result<Self> {
                K::decode(&arguments[0], model)
            }
        }
    };
    ($arity:tt: $($sort:ident $index:tt),*) => {
        arguments!(@pair [] [$($sort $index)*] [T0 T1 T2 T3 T4 T5 T6 T7 T8 T9 T10 T11]);
    };
    (@pair [$($done:tt)*] [$sort:ident $index:tt $($rest:tt)*] [$rust:ident $($spare:tt)*]) => {
        arguments!(@pair [$($done)* $sort $index $rust] [$($rest)*] [$($spare)*]);
    };
    (@pair [$($sort:ident $index:tt $rust:ident)*] [] $spare:tt) => {
        #[diagnostic::do_not_recommend]
        impl<$($sort, $rust: FromModel<$sort>,)* R> Arguments<fn($($sort),*) -> R> for ($($rust,)*) {
            fn decode(_arguments: &[Node], _model: &Model) -> Result<Self> {
                Ok(($($rust::decode(&_arguments[$index], _model)?,)*))
            }
        }
    };
}

arguments!(0:);
for_each_tuple!(arguments);

fn decoded<R, S, K: Arguments<R>, V: FromModel<S>, C: FromIterator<(K, V)>>(
    entries: &[(Vec<Node>, Node)],
    model: &Model,
) -> Result<C> {
    let decode =
        |(key, value): &(Vec<Node>, Node)| Ok((K::decode(key, model)?, V::decode(value, model)?));
    entries.iter().map(decode).collect()
}

fn table<R, S, K: Arguments<R>, V: FromModel<S>>(
    raw: &RawTable,
    model: &Model,
) -> Result<Table<K, V>> {
    Ok(Table {
        entries: decoded::<R, S, K, V, _>(&raw.entries, model)?,
        default: V::decode(&raw.default, model)?,
    })
}

#[diagnostic::do_not_recommend]
impl<A, B, K: FromModel<A>, V: FromModel<B>> FromModel<Array<A, B>> for Table<K, V> {
    fn decode(value: &Node, model: &Model) -> Result<Self> {
        table::<fn(A) -> B, B, K, V>(&array_table(value, model)?, model)
    }
}

#[diagnostic::do_not_recommend]
impl<A, K: FromModel<A>> FromModel<Set<A>> for Table<K, bool> {
    fn decode(value: &Node, model: &Model) -> Result<Self> {
        <Self as FromModel<Array<A, Bool>>>::decode(value, model)
    }
}

fn raw_table<R: Rank>(function: &Func<R>, model: &Model) -> Result<RawTable> {
    match function.definition() {
        Some(_) => applied_table(&R::domain()?, |keys| function.apply(keys), model),
        None => super::function_table(function.decl(), model),
    }
}

impl<R: Rank, K: Arguments<R>, V: FromModel<R::Output>> Readable<Table<K, V>> for Func<R> {
    fn read(&self, model: &Model, _: crate::typed::model::Sealed) -> Result<Table<K, V>> {
        table::<R, R::Output, K, V>(&raw_table(self, model)?, model)
    }
}

macro_rules! rust_maps {
    ($($map:ident<K: [$($key:tt)*] $(, $hasher:ident)?>;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<A, B, K: FromModel<A> + $($key)*, V: FromModel<B>, $($hasher: BuildHasher + Default)?>
            FromModel<Array<A, B>> for $map<K, V, $($hasher)?>
        {
            fn decode(value: &Node, model: &Model) -> Result<Self> {
                let domain = [array::key_sort(&value.sort()?)?];
                let entries = every_entry(array_table(value, model)?, &domain, model)?;
                decoded::<fn(A) -> B, B, K, V, _>(&entries, model)
            }
        }

        impl<R: Rank, K: Arguments<R> + $($key)*, V: FromModel<R::Output>, $($hasher: BuildHasher + Default)?>
            Readable<$map<K, V, $($hasher)?>> for Func<R>
        {
            fn read(&self, model: &Model, _: crate::typed::model::Sealed) -> Result<$map<K, V, $($hasher)?>> {
                let entries = every_entry(raw_table(self, model)?, &R::domain()?, model)?;
                decoded::<R, R::Output, K, V, _>(&entries, model)
            }
        }
    )*};
}

rust_maps! {
    BTreeMap<K: [Ord]>;
    HashMap<K: [Eq + Hash], H>;
}

//! Reading a collection of terms from a model as a collection of values, of the same shape.

use std::collections::{BTreeMap, HashMap};
use std::hash::{BuildHasher, Hash};

use crate::error::Result;
use crate::typed::model::{Model, Readable, Sealed};
use crate::typed::term::for_each_tuple;

impl<R: Readable<T> + ?Sized, T> Readable<T> for &R {
    fn read(&self, model: &Model, _: Sealed) -> Result<T> {
        R::read(self, model, Sealed)
    }
}

impl<R: Readable<T>, T> Readable<Vec<T>> for [R] {
    fn read(&self, model: &Model, _: Sealed) -> Result<Vec<T>> {
        self.iter().map(|term| term.read(model, Sealed)).collect()
    }
}

impl<R: Readable<T>, T> Readable<Vec<T>> for Vec<R> {
    fn read(&self, model: &Model, _: Sealed) -> Result<Vec<T>> {
        self.as_slice().read(model, Sealed)
    }
}

impl<R: Readable<T>, T, const N: usize> Readable<Vec<T>> for [R; N] {
    fn read(&self, model: &Model, _: Sealed) -> Result<Vec<T>> {
        self.as_slice().read(model, Sealed)
    }
}

impl<R: Readable<T>, T, const N: usize> Readable<[T; N]> for [R; N] {
    fn read(&self, model: &Model, _: Sealed) -> Result<[T; N]> {
        let values: Vec<T> = self.as_slice().read(model, Sealed)?;
        Ok(values
            .try_into()
            .unwrap_or_else(|_| unreachable!("one value for each term")))
    }
}

impl<R: Readable<T>, T> Readable<Option<T>> for Option<R> {
    fn read(&self, model: &Model, _: Sealed) -> Result<Option<T>> {
        self.as_ref().map(|term| model.get(term)).transpose()
    }
}

fn read_entries<'a, K: Clone + 'a, R: Readable<T> + 'a, T, Map: FromIterator<(K, T)>>(
    entries: impl IntoIterator<Item = (&'a K, &'a R)>,
    model: &Model,
) -> Result<Map> {
    let read = |(key, term): (&K, &R)| Ok((key.clone(), model.get(term)?));
    entries.into_iter().map(read).collect()
}

macro_rules! readable_map {
    ($map:ty $(, $hasher:ident)?) => {
        impl<K, R, T, H, $($hasher)?> Readable<HashMap<K, T, H>> for $map
        where
            K: Clone + Eq + Hash,
            R: Readable<T>,
            H: BuildHasher + Default,
        {
            fn read(&self, model: &Model, _: Sealed) -> Result<HashMap<K, T, H>> {
                read_entries(self, model)
            }
        }

        impl<K: Clone + Ord, R: Readable<T>, T, $($hasher)?> Readable<BTreeMap<K, T>> for $map {
            fn read(&self, model: &Model, _: Sealed) -> Result<BTreeMap<K, T>> {
                read_entries(self, model)
            }
        }
    };
}

readable_map!(BTreeMap<K, R>);
readable_map!(HashMap<K, R, Hasher>, Hasher);

macro_rules! readable_tuple {
    ($($terms:ident $value:ident $index:tt),*) => {
        #[diagnostic::do_not_recommend]
        impl<$($terms: Readable<$value>, $value),*> Readable<($($value,)*)> for ($($terms,)*) {
            fn read(&self, model: &Model, _: Sealed) -> Result<($($value,)*)> {
                Ok(($(model.get(&self.$index)?,)*))
            }
        }
    };
}

/// Pairs each type of terms with a type of values.
macro_rules! with_value_types {
    ($length:literal: $($rest:tt)*) => {
        with_value_types!([] [V0 V1 V2 V3 V4 V5 V6 V7 V8 V9 V10 V11] $($rest)*,);
    };
    ([$($done:tt)*] [$value:ident $($unused:ident)*] $terms:ident $index:tt, $($rest:tt)*) => {
        with_value_types!([$($done)*, $terms $value $index] [$($unused)*] $($rest)*);
    };
    ([, $($done:tt)*] [$($unused:ident)*]) => {
        readable_tuple!($($done)*);
    };
}

for_each_tuple!(with_value_types);

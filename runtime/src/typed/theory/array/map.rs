//! `Array`: the sort and its operators.

use std::convert::Infallible;
use std::marker::PhantomData;

use crate::error::Result;
use crate::ffi::{SortNode, array};
use crate::typed::sort::{HasSort, Sort, sort_node};
use crate::typed::term::Term;
use crate::typed::theory::sequence::access::Indexed;

/// The sort of arrays, which have a value of sort `V` for every key of sort `K`.
///
/// A model gives one as a [`Table`](crate::Table), or as a Rust map if `K` has few values.
///
/// ```
/// use z3_dsl::prelude::*;
///
/// declare!(memory: Array<Int, Int>, i: Int, j: Int);
/// assert!(prove(smt!(i != j ==> memory.store(i, 7)[j] == memory[j]))?.is_proved());
/// # Ok::<(), z3_dsl::Error>(())
/// ```
#[derive(Debug)]
pub struct Array<K, V>(Infallible, PhantomData<(K, V)>);

impl<K: HasSort, V: HasSort> HasSort for Array<K, V> {
    type Sort = Array<K::Sort, V::Sort>;
}

impl<K: Sort, V: Sort> Sort for Array<K, V> {
    fn name() -> String {
        format!("Array<{}, {}>", K::name(), V::name())
    }

    fn make() -> Result<SortNode> {
        array::sort(&sort_node::<K>()?, &sort_node::<V>()?)
    }
}

#[diagnostic::do_not_recommend]
impl<K: Sort, V: Sort> Indexed for Array<K, V> {
    type Key = K;
    type Item = V;

    fn item(whole: &Term<Self>, key: &Term<K>) -> Term<V> {
        ops::select(whole, key)
    }
}

#[diagnostic::on_unimplemented(
    message = "this needs an array, found `{Self}`",
    label = "terms of sort `{Self}` are not arrays"
)]
pub trait ArraySort: Sort {
    type Key: Sort;
    type Value: Sort;
}

#[diagnostic::do_not_recommend]
impl<K: Sort, V: Sort> ArraySort for Array<K, V> {
    type Key = K;
    type Value = V;
}

pub(super) mod ops {
    use super::{Array, ArraySort, Sort, Term, array, sort_node};
    use crate::typed::expansion::kind::{Defaulting, Fallback, Kind};
    use crate::typed::theory::sorts::Int;

    pub fn select<A: ArraySort>(whole: &Term<A>, key: &Term<A::Key>) -> Term<A::Value> {
        Term::built(array::select(whole.node(), key.node()))
    }

    pub fn store<A: ArraySort>(
        whole: &Term<A>,
        key: &Term<A::Key>,
        value: &Term<A::Value>,
    ) -> Term<A> {
        Term::built(array::store(whole.node(), key.node(), value.node()))
    }

    pub fn array_default<A: ArraySort>(whole: &Term<A>) -> Term<A::Value> {
        Term::built(array::default(whole.node()))
    }

    pub fn array_ext<A: ArraySort>(a: &Term<A>, b: &Term<A>) -> Term<A::Key> {
        Term::built(array::ext(a.node(), b.node()))
    }

    pub fn array_constant<A: ArraySort>(value: &Term<A::Value>) -> Term<A> {
        Term::built(sort_node::<A::Key>().and_then(|key| array::constant(&key, value.node())))
    }

    #[must_use]
    pub fn array_kind<K: Fallback, S>(_: Kind<K, ()>) -> Kind<Defaulting<Array<Int, K::Sort>>, S> {
        Kind::new()
    }

    pub fn lambda<K: Sort, V: Sort>(key: &Term<K>, value: &Term<V>) -> Term<Array<K, V>> {
        Term::built(array::lambda(&[key.node()], value.node()))
    }
}

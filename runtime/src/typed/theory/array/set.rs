//! `Set`: the sort, its operators, and its values to and from Rust.

use std::borrow::{Borrow, Cow};
use std::collections::{BTreeSet, HashSet};
use std::convert::Infallible;
use std::hash::{BuildHasher, Hash};
use std::marker::PhantomData;

use super::read::members;
use crate::error::Result;
use crate::ffi::{Node, SortNode, array};
use crate::typed::expansion::kind::{Defaulting, Fallback};
use crate::typed::expansion::operand::{Accepts, Operand};
use crate::typed::model::{FromModel, Model};
use crate::typed::sort::{HasSort, Sort, sort_node};
use crate::typed::term::Term;
use crate::typed::theory::sequence::access::{Container, MaybeEmpty};
use crate::typed::theory::sorts::{Array, Bool};

/// The sort of sets, finite or not, of members of sort `S`.
///
/// A model gives one as a [`Table`](crate::Table) of `bool`, or as a Rust set if it is finite.
///
/// ```
/// use std::collections::BTreeSet;
/// use z3_dsl::prelude::*;
///
/// declare!(rest: Set<Int>);
/// let all = BTreeSet::from([1, 2, 3]);
/// let mut solver = Solver::new();
/// solver.assert(smt!(rest.insert(2) == all && !rest.contains(2)))?;
/// let model = solver.solve()?.expect("2 is among them");
/// assert_eq!(model.get::<BTreeSet<i32>>(&rest)?, BTreeSet::from([1, 3]));
/// # Ok::<(), z3_dsl::Error>(())
/// ```
#[derive(Debug)]
pub struct Set<S>(Infallible, PhantomData<S>);

impl<T: HasSort> HasSort for Set<T> {
    type Sort = Set<T::Sort>;
}

impl<S: Sort> Sort for Set<S> {
    fn name() -> String {
        format!("Set<{}>", S::name())
    }

    fn make() -> Result<SortNode> {
        array::sort(&sort_node::<S>()?, &sort_node::<Bool>()?)
    }
}

#[diagnostic::on_unimplemented(
    message = "this needs a set, found `{Self}`",
    label = "terms of sort `{Self}` are not sets",
    note = "a set of given members is `set::of(a, b)`"
)]
pub trait SetSort: Sort {
    type Member: Sort;
}

#[diagnostic::do_not_recommend]
impl<S: Sort> SetSort for Set<S> {
    type Member = S;
}

#[diagnostic::on_unimplemented(
    message = "a set is made from an array of `Bool`, found `{Self}`",
    label = "not an array of `Bool`"
)]
pub trait Predicate: Sort {
    type Member: Sort;
}

#[diagnostic::do_not_recommend]
impl<S: Sort> Predicate for Array<S, Bool> {
    type Member = S;
}

#[diagnostic::do_not_recommend]
impl<S: Sort> Container for Set<S> {
    type Member = S;

    fn contains(whole: &Term<Self>, member: &Term<S>) -> Term<Bool> {
        ops::set_member(member, whole)
    }
}

#[diagnostic::do_not_recommend]
impl<S: Sort> MaybeEmpty for Set<S> {
    fn is_empty(whole: &Term<Self>) -> Term<Bool> {
        Self::equal(whole, &ops::set_empty())
    }
}

fn from_members<S: SetSort>(members: impl Iterator<Item: Borrow<Term<S::Member>>>) -> Term<S> {
    members.fold(ops::set_empty(), |set, member| {
        ops::with_member(&set, member.borrow())
    })
}

#[diagnostic::do_not_recommend]
impl<S: Accepts<T>, T> Accepts<BTreeSet<T>> for Set<S> {
    fn term(members: &BTreeSet<T>) -> Cow<'_, Term<Self>> {
        Cow::Owned(from_members(members.iter().map(S::term)))
    }
}

#[diagnostic::do_not_recommend]
impl<S: Accepts<T>, T, H> Accepts<HashSet<T, H>> for Set<S> {
    fn term(members: &HashSet<T, H>) -> Cow<'_, Term<Self>> {
        // The order of a hash set changes from run to run, and Z3's models would change with it.
        let mut members: Vec<_> = members.iter().map(S::term).collect();
        members.sort_by_cached_key(ToString::to_string);
        Cow::Owned(from_members(members.into_iter()))
    }
}

macro_rules! rust_sets {
    ($($set:ident<T: [$($member:tt)*] $(, $hasher:ident)?>;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<T: Operand<Kind: Fallback> + 'static, $($hasher: 'static)?> Operand for $set<T, $($hasher)?> {
            type Kind = Defaulting<Set<<T::Kind as Fallback>::Sort>>;
            type Value = Self;

            fn value(&self) -> &Self {
                self
            }
        }

        #[diagnostic::do_not_recommend]
        impl<S, T: FromModel<S> + $($member)*, $($hasher: BuildHasher + Default)?> FromModel<Set<S>>
            for $set<T, $($hasher)?>
        {
            fn decode(value: &Node, model: &Model) -> Result<Self> {
                let members = members(value, model)?;
                members.iter().map(|member| T::decode(member, model)).collect()
            }
        }
    )*};
}

rust_sets! {
    BTreeSet<T: [Ord]>;
    HashSet<T: [Eq + Hash], H>;
}

pub(super) mod ops {
    use super::{
        Array, Bool, Defaulting, Fallback, Predicate, Set, SetSort, Term, array, from_members,
    };
    use crate::typed::expansion::kind::Kind;
    use crate::typed::term::nodes;
    use crate::typed::theory::ops::{array_constant, equal, select, store};

    pub fn set_minus<S: SetSort>(a: &Term<S>, b: &Term<S>) -> Term<S> {
        Term::built(array::minus(a.node(), b.node()))
    }

    pub fn set_complement<S: SetSort>(set: &Term<S>) -> Term<S> {
        Term::built(array::complement(set.node()))
    }

    pub fn set_subset<S: SetSort>(a: &Term<S>, b: &Term<S>) -> Term<Bool> {
        Term::built(array::subset(a.node(), b.node()))
    }

    #[must_use]
    pub fn set_kind<K: Fallback, S>(_: Kind<K, ()>) -> Kind<Defaulting<Set<K::Sort>>, S> {
        Kind::new()
    }

    pub fn set_from_array<A: Predicate>(array: &Term<A>) -> Term<Set<A::Member>> {
        Term::from_node(array.node().clone())
    }

    pub fn set_to_array<S: SetSort>(set: &Term<S>) -> Term<Array<S::Member, Bool>> {
        Term::from_node(set.node().clone())
    }

    fn uniform<S: SetSort>(has_all: bool) -> Term<S> {
        Term::from_node(array_constant::<Array<S::Member, Bool>>(&has_all.into()).into_node())
    }

    fn marked<S: SetSort>(set: &Term<S>, member: &Term<S::Member>, is_in: bool) -> Term<S> {
        Term::from_node(store(&set_to_array(set), member, &is_in.into()).into_node())
    }

    pub fn set_empty<S: SetSort>() -> Term<S> {
        uniform(false)
    }

    pub fn set_universe<S: SetSort>() -> Term<S> {
        uniform(true)
    }

    pub fn set_of<S: SetSort>(members: &[&Term<S::Member>]) -> Term<S> {
        from_members(members.iter().copied())
    }

    pub fn set_singleton<S: SetSort>(member: &Term<S::Member>) -> Term<S> {
        set_of(&[member])
    }

    pub fn with_member<S: SetSort>(set: &Term<S>, member: &Term<S::Member>) -> Term<S> {
        marked(set, member, true)
    }

    pub fn without_member<S: SetSort>(set: &Term<S>, member: &Term<S::Member>) -> Term<S> {
        marked(set, member, false)
    }

    pub fn set_insert<S: SetSort>(member: &Term<S::Member>, set: &Term<S>) -> Term<S> {
        with_member(set, member)
    }

    pub fn set_remove<S: SetSort>(member: &Term<S::Member>, set: &Term<S>) -> Term<S> {
        without_member(set, member)
    }

    pub fn set_member<S: SetSort>(member: &Term<S::Member>, set: &Term<S>) -> Term<Bool> {
        select(&set_to_array(set), member)
    }

    pub fn set_union<S: SetSort>(sets: &[&Term<S>]) -> Term<S> {
        match sets {
            [] => set_empty(),
            [only] => (*only).clone(),
            _ => Term::built(array::union(nodes(sets))),
        }
    }

    pub fn set_inter<S: SetSort>(sets: &[&Term<S>]) -> Term<S> {
        match sets {
            [] => set_universe(),
            [only] => (*only).clone(),
            _ => Term::built(array::inter(nodes(sets))),
        }
    }

    pub fn symmetric_difference<S: SetSort>(a: &Term<S>, b: &Term<S>) -> Term<S> {
        set_union(&[&set_minus(a, b), &set_minus(b, a)])
    }

    pub fn is_superset<S: SetSort>(a: &Term<S>, b: &Term<S>) -> Term<Bool> {
        set_subset(b, a)
    }

    pub fn is_disjoint<S: SetSort>(a: &Term<S>, b: &Term<S>) -> Term<Bool> {
        equal(&set_inter(&[a, b]), &set_empty())
    }
}

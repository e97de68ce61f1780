//! `Option` as a sort.

use std::borrow::Cow;

use super::Datatype;
use super::layout::{Layout, SortRef};
use super::table::datatype;
use super::value::{Parts, encode, node_of};
use crate::error::Result;
use crate::ffi::{Node, SortNode};
use crate::typed::expansion::field::Field;
use crate::typed::expansion::kind::{Defaulting, Fallback};
use crate::typed::expansion::operand::{Accepts, Operand};
use crate::typed::model::{FromModel, Model};
use crate::typed::sort::{HasSort, Sort};
use crate::typed::term::Term;
use crate::typed::theory::sorts::Bool;

// The macros use these as the keys of the two names as well.
const NONE: usize = 0;
const SOME: usize = 1;

impl<T: HasSort> HasSort for Option<T> {
    type Sort = Option<T::Sort>;
}

#[diagnostic::do_not_recommend]
impl<S: Sort> Sort for Option<S> {
    const VARIANT_KEYS: &[u64] = &[NONE as u64, SOME as u64];

    fn name() -> String {
        format!("Option<{}>", S::name())
    }

    fn make() -> Result<SortNode> {
        datatype::<Self>()
    }

    fn layout() -> Option<Layout> {
        Some(
            Layout::default()
                .with("None", &[])
                .with("Some", &[("Some.0", SortRef::of::<S>())]),
        )
    }
}

#[diagnostic::do_not_recommend]
impl<S: Sort> Field<1, 0, S> for Option<S> {
    const INDEX: usize = 0;
    type As = S;
}

#[diagnostic::do_not_recommend]
impl<T: Operand<Kind: Fallback> + 'static> Operand for Option<T> {
    type Kind = Defaulting<Option<<T::Kind as Fallback>::Sort>>;
    type Value = Self;

    fn value(&self) -> &Self {
        self
    }
}

#[diagnostic::do_not_recommend]
impl<S: Accepts<T>, T> Accepts<Option<T>> for Option<S> {
    fn term(value: &Option<T>) -> Cow<'_, Term<Self>> {
        encode(|| match value {
            None => (NONE, Vec::new()),
            Some(item) => (SOME, vec![node_of::<S, T>(item)]),
        })
    }
}

#[diagnostic::do_not_recommend]
impl<S: Sort, T: FromModel<S>> FromModel<Option<S>> for Option<T> {
    fn decode(value: &Node, model: &Model) -> Result<Self> {
        let parts = Parts::of::<Option<S>>(value)?;
        parts
            .fields
            .first()
            .map(|item| T::decode(item, model))
            .transpose()
    }
}

/// Sorts with `is_some` and `is_none`.
#[diagnostic::on_unimplemented(
    message = "this needs an `Option`, found `{Self}`",
    label = "not an `Option`"
)]
pub trait Optional: Sort {
    fn is_some(term: &Term<Self>) -> Term<Bool>;
}

#[diagnostic::do_not_recommend]
impl<S: Sort> Optional for Option<S> {
    fn is_some(term: &Term<Self>) -> Term<Bool> {
        Term::built(Datatype::of::<Self>().and_then(|option| option.is(SOME, term.node())))
    }
}

/// The sorts `Option<Item>`.
#[diagnostic::on_unimplemented(
    message = "an `Option` cannot have the sort `{Self}`",
    label = "this works on an `Option`"
)]
pub trait OptionOf: Optional {
    type Item: Sort;
}

#[diagnostic::do_not_recommend]
impl<S: Sort> OptionOf for Option<S> {
    type Item = S;
}

pub(super) mod ops {
    use super::{
        Bool, Datatype, Defaulting, Fallback, NONE, OptionOf, Optional, SOME, Sort, Term, encode,
    };
    use crate::typed::expansion::kind::{FromContext, Kind};
    use crate::typed::theory::ops::{ite, not};

    pub fn none<S: OptionOf>() -> Term<S> {
        encode(|| (NONE, Vec::new())).into_owned()
    }

    pub fn none_kind<S>() -> Kind<FromContext, S> {
        Kind::new()
    }

    pub fn some<S: OptionOf<Item = I>, I: Sort>(item: &Term<I>) -> Term<S> {
        Term::built(
            Datatype::of::<S>().and_then(|option| option.constructor(SOME).apply([item.node()])),
        )
    }

    pub fn some_kind<K: Fallback, S>(_: Kind<K, ()>) -> Kind<Defaulting<Option<K::Sort>>, S> {
        Kind::new()
    }

    pub fn is_some<S: Optional>(option: &Term<S>) -> Term<Bool> {
        S::is_some(option)
    }

    pub fn is_none<S: Optional>(option: &Term<S>) -> Term<Bool> {
        not(&S::is_some(option))
    }

    pub fn unwrap_or<S: OptionOf<Item = I>, I: Sort>(
        option: &Term<S>,
        default: &Term<I>,
    ) -> Term<I> {
        let item = Datatype::of::<S>().and_then(|datatype| datatype.field(SOME, 0, option.node()));
        ite(&S::is_some(option), &Term::built(item), default)
    }
}

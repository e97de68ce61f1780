//! Fields with `len`.

use std::collections::VecDeque;

use z3_dsl::__private::parameter::{Length, Presence};
use z3_dsl::Result;

use super::domain::{Domain, Integer, fault};
use super::standard::through_wrappers;
use super::{Declarer, Generate, Source};
use crate::Random;

/// A collection that is made from a vector of its items.
pub trait Sequence {
    type Item;

    fn length(&self) -> usize;

    fn from_items(items: Vec<Self::Item>) -> Self;
}

macro_rules! sequences {
    ($($type:ty),*) => {$(
        impl<T> Sequence for $type {
            type Item = T;

            fn length(&self) -> usize {
                self.len()
            }

            fn from_items(items: Vec<T>) -> Self {
                items.into()
            }
        }
    )*};
}

sequences!(Vec<T>, VecDeque<T>, Box<[T]>);

/// Its length counts characters, as everywhere in `smt!`.
impl Sequence for String {
    type Item = char;

    fn length(&self) -> usize {
        self.chars().count()
    }

    fn from_items(items: Vec<char>) -> Self {
        items.into_iter().collect()
    }
}

/// A sequence whose length is a parameter, or an `Option` or array of them.
#[diagnostic::on_unimplemented(
    message = "`len` needs a sequence, found `{Self}`",
    label = "this has no length to choose",
    note = "use `Vec`, `VecDeque`, a boxed slice or `String`, or an `Option` or array of one; an integer takes `range`"
)]
pub trait Measured: Sized {
    type Sequence: Sequence;
    type Parameters;

    const COUNT: usize;

    fn declare(
        declarer: &mut Declarer,
        domain: &impl Fn() -> Result<Domain<usize>>,
    ) -> Result<Self::Parameters>;

    fn build(
        source: &mut Source<'_>,
        domain: &impl Fn() -> Result<Domain<usize>>,
        field: &str,
        fill: &impl Fill<Self::Sequence>,
    ) -> Result<Self>;
}

/// Makes a sequence of the given length for the named field.
pub trait Fill<S>: Fn(&mut Source<'_>, usize, &str) -> Result<S> {}

impl<S, F: Fn(&mut Source<'_>, usize, &str) -> Result<S>> Fill<S> for F {}

#[diagnostic::do_not_recommend]
impl<S: Sequence> Measured for S {
    type Sequence = S;
    type Parameters = Length;

    const COUNT: usize = 1;

    fn declare(
        declarer: &mut Declarer,
        domain: &impl Fn() -> Result<Domain<usize>>,
    ) -> Result<Length> {
        Ok(Length::new(declarer.integer(domain()?.0)))
    }

    #[inline]
    fn build(
        source: &mut Source<'_>,
        domain: &impl Fn() -> Result<Domain<usize>>,
        field: &str,
        fill: &impl Fill<S>,
    ) -> Result<S> {
        let length = source.integer(domain)?;
        fill(&mut source.items(field)?, length, field)
    }
}

through_wrappers!(
    Measured { type Sequence = T::Sequence; }
    [domain: &impl Fn() -> Result<Domain<usize>>]
    [domain: &impl Fn() -> Result<Domain<usize>>, field: &str, fill: &impl Fill<T::Sequence>]
);

#[inline]
fn room_for<T>(length: usize, field: &str) -> Result<Vec<T>> {
    let mut items = Vec::new();
    match items.try_reserve_exact(length) {
        Ok(()) => Ok(items),
        Err(_) => Err(fault(
            field,
            &format!("{length} items do not fit in memory"),
        )),
    }
}

pub fn nested_items<S: Sequence<Item: Generate>>() -> impl Fill<S> {
    |source: &mut Source<'_>, length, field: &str| {
        let mut items = room_for(length, field)?;
        Generate::build_many(source, length, &mut items)?;
        Ok(S::from_items(items))
    }
}

pub fn ranged_items<M: Measured<Sequence: Sequence<Item: Integer>>>(
    domain: impl Fn() -> Result<Domain<<M::Sequence as Sequence>::Item>>,
) -> impl Fill<M::Sequence> {
    move |source: &mut Source<'_>, length, field: &str| {
        let values = domain()?.0;
        let mut items = room_for(length, field)?;
        values.draw_many(&mut source.random, length, &mut items);
        Ok(Sequence::from_items(items))
    }
}

pub fn made_items<M: Measured>(
    function: impl Fn(usize, &mut Random) -> M::Sequence,
) -> impl Fill<M::Sequence> {
    move |source: &mut Source<'_>, length, field: &str| {
        let sequence = function(length, &mut source.random);
        match sequence.length() {
            made if made == length => Ok(sequence),
            made => {
                let problem = format!("its function was asked for {length} items and made {made}");
                Err(fault(field, &problem))
            }
        }
    }
}

//! Counts and weighted sums of Booleans.

use crate::ffi::cardinality::{self, Relation};
use crate::typed::term::{Term, nodes};
use crate::typed::theory::families::{Addable, CastTo};
use crate::typed::theory::ops::{and, not, or};
use crate::typed::theory::sorts::{Bool, Int};
use crate::untyped::operators::counting;

pub struct Count<const K: u32>;

impl<const K: u32> Count<K> {
    pub fn at_most(flags: &[&Term<Bool>]) -> Term<Bool> {
        Term::built(counting::at_most(nodes(flags), K))
    }

    pub fn at_least(flags: &[&Term<Bool>]) -> Term<Bool> {
        Term::built(counting::at_least(nodes(flags), K))
    }

    pub fn exactly(flags: &[&Term<Bool>]) -> Term<Bool> {
        match i32::try_from(K) {
            Ok(0) => not(&or(flags)),
            Ok(count) if flags.len() > K as usize => {
                Term::built(cardinality::exactly(nodes(flags), count))
            }
            _ => and(&[&Self::at_least(flags), &Self::at_most(flags)]),
        }
    }
}

pub fn count_true(flags: &[&Term<Bool>]) -> Term<Int> {
    let ones: Vec<_> = flags
        .iter()
        .copied()
        .map(<Bool as CastTo<Int>>::cast)
        .collect();
    Int::add(&ones.iter().collect::<Vec<_>>())
}

pub fn pble(a: &Term<Int>, b: &Term<Int>) -> Term<Bool> {
    Term::built(counting::compare(Relation::AtMost, a.node(), b.node()))
}

pub fn pbge(a: &Term<Int>, b: &Term<Int>) -> Term<Bool> {
    Term::built(counting::compare(Relation::AtLeast, a.node(), b.node()))
}

pub fn pbeq(a: &Term<Int>, b: &Term<Int>) -> Term<Bool> {
    Term::built(counting::compare(Relation::Exactly, a.node(), b.node()))
}

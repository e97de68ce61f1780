//! Operators that cut and join bits. Rust cannot compute a width in a type, so the result's sort
//! comes from the context, and a [`Rule`] checks it.

use std::marker::PhantomData;

use super::counting::bit_at;
use super::sort::{BitVec, BitVector, SBitVec};
use crate::error::Result;
use crate::ffi::{Node, SortNode, bitvec};
use crate::typed::expansion::frame::Kept;
use crate::typed::expansion::kind::{FromContext, Kind};
use crate::typed::expansion::rule::{Message, Rule};
use crate::typed::sort::{HasSort, Sort};
use crate::typed::term::{Term, built};
use crate::typed::theory::sorts::Bool;

#[must_use]
pub fn width_from_context<S>() -> Kind<FromContext, S> {
    Kind::new()
}

/// Returns an error message unless `Result` has the `width` that `operator` gives.
pub(crate) const fn width_rule<Result: BitVector>(operator: &str, width: i128) -> Option<Message> {
    let message = Message::new("`").text(operator).text("` gives ");
    let message = message
        .number(width)
        .text(" bits here, but its context needs ");
    message
        .number(Result::WIDTH as i128)
        .unless(width == Result::WIDTH as i128)
}

const fn index_rule<S: BitVector>(index: u32) -> Option<Message> {
    let message = Message::new("there is no bit ").number(index as i128);
    let message = message.text(": the operand has bits 0 to ");
    message
        .number(S::WIDTH as i128 - 1)
        .unless(index < S::WIDTH)
}

/// A bit-vector, or several that `concat` has joined so far.
#[diagnostic::on_unimplemented(
    message = "`concat` needs bit-vectors, found `{Self}`",
    label = "terms of sort `{Self}` have no bits",
    note = "join strings and sequences with `+`"
)]
pub trait Bits: Sort {
    const TOTAL: u32;
}

#[diagnostic::do_not_recommend]
impl<const N: u32> Bits for BitVec<N> {
    const TOTAL: u32 = N;
}

#[diagnostic::do_not_recommend]
impl<const N: u32> Bits for SBitVec<N> {
    const TOTAL: u32 = N;
}

pub struct Joined<High, Low>(PhantomData<(High, Low)>);

impl<High: Bits, Low: Bits> HasSort for Joined<High, Low> {
    type Sort = Self;
}

impl<High: Bits, Low: Bits> Sort for Joined<High, Low> {
    fn name() -> String {
        format!("BitVec<{}>", Self::TOTAL)
    }

    fn make() -> Result<SortNode> {
        bitvec::sort(Self::TOTAL)
    }
}

#[diagnostic::do_not_recommend]
impl<High: Bits, Low: Bits> Bits for Joined<High, Low> {
    const TOTAL: u32 = High::TOTAL + Low::TOTAL;
}

pub fn join_bits<High: Bits, Low: Bits>(
    high: &Term<High>,
    low: &Term<Low>,
) -> Term<Joined<High, Low>> {
    Term::built(bitvec::concat(high.node(), low.node()))
}

pub fn concat_bits<S: Bits, R: BitVector>(joined: &Term<S>) -> Term<R> {
    Term::from_node(joined.node().clone())
}

/// The operands of `concat`, as nested pairs.
pub trait JoinedOperands {
    const TOTAL: i128;
}

impl<S: Bits> JoinedOperands for Kept<S> {
    const TOTAL: i128 = S::TOTAL as i128;
}

impl<High: JoinedOperands, Low: JoinedOperands> JoinedOperands for (High, Low) {
    const TOTAL: i128 = High::TOTAL + Low::TOTAL;
}

pub struct Concatenates<All, R>(PhantomData<(All, R)>);

impl<All: JoinedOperands, R: BitVector> Rule for Concatenates<All, R> {
    const BROKEN: Option<Message> = width_rule::<R>("concat", All::TOTAL);
}

#[must_use]
pub fn concatenates<All, R>(_: All, _: Kept<R>) -> Concatenates<All, R> {
    Concatenates(PhantomData)
}

/// Defines an operator with const parameters, and the rule on its operand `S` and its result `R`.
macro_rules! reshaping {
    ($($name:ident<$($index:ident),*>($a:ident) = $build:expr, $rule:expr;)*) => {$(
        pub struct $name<$(const $index: u32),*>;

        impl<$(const $index: u32),*> $name<$($index),*> {
            pub fn of<S: BitVector, R: BitVector>($a: &Term<S>) -> Term<R> {
                Term::built($build)
            }

            #[must_use]
            pub fn rule<S, R>(_: Kept<S>, _: Kept<R>) -> Reshapes<Self, S, R> {
                Reshapes(PhantomData)
            }
        }

        impl<$(const $index: u32,)* S: BitVector, R: BitVector> Rule for Reshapes<$name<$($index),*>, S, R> {
            const BROKEN: Option<Message> = $rule;
        }
    )*};
}

pub struct Reshapes<Operator, S, R>(PhantomData<(Operator, S, R)>);

reshaping! {
    ExtractBits<HIGH, LOW>(a) = bitvec::extract(HIGH, LOW, a.node()), match index_rule::<S>(HIGH) {
        None if HIGH < LOW => Some(Message::new("`extract` takes the higher bit first")),
        None => width_rule::<R>("extract", HIGH as i128 - LOW as i128 + 1),
        broken => broken,
    };
    RepeatBits<TIMES>(a) = bitvec::repeat(TIMES, a.node()),
        width_rule::<R>("repeat", S::WIDTH as i128 * TIMES as i128);
    ZeroExtend<EXTRA>(a) = bitvec::zero_extend(EXTRA, a.node()),
        width_rule::<R>("zero_extend", S::WIDTH as i128 + EXTRA as i128);
    SignExtend<EXTRA>(a) = bitvec::sign_extend(EXTRA, a.node()),
        width_rule::<R>("sign_extend", S::WIDTH as i128 + EXTRA as i128);
}

pub struct Bit<const INDEX: u32>;

impl<const INDEX: u32> Bit<INDEX> {
    pub fn of<S: BitVector>(a: &Term<S>) -> Term<Bool> {
        bit_at(a, INDEX)
    }

    #[must_use]
    pub fn rule<S, R>(_: Kept<S>, _: Kept<R>) -> Reshapes<Self, S, R> {
        Reshapes(PhantomData)
    }
}

impl<const INDEX: u32, S: BitVector, R> Rule for Reshapes<Bit<INDEX>, S, R> {
    const BROKEN: Option<Message> = index_rule::<S>(INDEX);
}

/// `count` groups of `size` bits from `low` up, in the opposite order.
fn reversed(a: &Node, size: u32, low: u32, count: u32) -> Node {
    if count == 1 {
        return built(bitvec::extract(low + size - 1, low, a));
    }
    let half = count / 2;
    let upper = reversed(a, size, low + half * size, count - half);
    built(bitvec::concat(&reversed(a, size, low, half), &upper))
}

pub fn reverse_bits<S: BitVector>(a: &Term<S>) -> Term<S> {
    Term::from_node(reversed(a.node(), 1, 0, S::WIDTH))
}

pub fn swap_bytes<S: BitVector>(a: &Term<S>) -> Term<S> {
    Term::from_node(reversed(a.node(), 8, 0, S::WIDTH / 8))
}

pub struct WholeBytes<S>(PhantomData<S>);

impl<S: BitVector> Rule for WholeBytes<S> {
    const BROKEN: Option<Message> = Message::new("`swap_bytes` needs whole bytes, found ")
        .number(S::WIDTH as i128)
        .text(" bits")
        .unless(S::WIDTH % 8 == 0);
}

#[must_use]
pub fn whole_bytes<S>(_: Kept<S>, _: Kept<S>) -> WholeBytes<S> {
    WholeBytes(PhantomData)
}

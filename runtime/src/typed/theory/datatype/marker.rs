//! Sorts such as `Int` are Rust types without values. They still count as convertible to terms, so
//! that a value such as `Tree::<Int>::Leaf` can be used as a constant.

use std::borrow::Cow;

use crate::typed::expansion::operand::Accepts;
use crate::typed::sort::Sort;
use crate::typed::term::Term;
use crate::typed::theory::sorts::{Array, Bool, Float, Int, Real, Seq, Set, Str};

macro_rules! without_values {
    ($([$($generics:tt)*] $sort:ty;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> Accepts<$sort> for $sort where Self: Sort {
            fn term(_: &Self) -> Cow<'_, Term<Self>> {
                unreachable!("the type has no values")
            }
        }
    )*};
}

without_values! {
    [] Bool;
    [] Int;
    [] Real;
    [] Str;
    [const N: u32] crate::typed::theory::bitvec::sort::BitVec<N>;
    [const N: u32] crate::typed::theory::bitvec::sort::SBitVec<N>;
    [const E: u32, const S: u32] Float<E, S>;
    [S: Sort] Seq<S>;
    [S: Sort] Set<S>;
    [K: Sort, V: Sort] Array<K, V>;
}

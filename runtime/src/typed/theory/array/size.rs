//! The number of members of a set whose keys can be listed.

use crate::error::{Error, Result};
use crate::ffi::{Node, arithmetic, array, boolean};
use crate::typed::sort::{Sort, sort_name};
use crate::typed::term::Term;
use crate::typed::theory::bitvec::sort::{BitVec, SBitVec};
use crate::typed::theory::sequence::access::Measured;
use crate::typed::theory::sorts::{Array, Bool, Float, Int, RoundingMode, Set};
use crate::untyped::workarounds::arrays::domain::{Domains, MAX_KEYS};

/// Sorts whose values may be few enough to list. For a derived sort, that depends on its fields.
pub trait Listable: Sort {
    /// Evaluating this constant fails to compile if the sort has too many bits.
    const IS_NARROW: () = ();
}

macro_rules! narrow {
    ($([$($parameter:ident),*] $sort:ty = $width:expr;)*) => {$(
        impl<$(const $parameter: u32),*> Listable for $sort {
            const IS_NARROW: () = assert!(
                $width <= MAX_KEYS.ilog2(),
                "a set has a `len` only if its members have at most 16 bits"
            );
        }
    )*};
}

narrow! {
    [N] BitVec<N> = N;
    [N] SBitVec<N> = N;
    [E, S] Float<E, S> = E + S;
}

impl Listable for Bool {}
impl Listable for RoundingMode {}
impl<S: Listable> Listable for Option<S> {}
impl<S: Listable> Listable for Set<S> {}
impl<K: Listable, V: Listable> Listable for Array<K, V> {}
impl<S: Listable, const N: usize> Listable for [S; N] {}

macro_rules! tuples {
    ($arity:tt: $($sort:ident $index:tt),*) => {
        impl<$($sort: Listable),*> Listable for ($($sort,)*) {}
    };
}

crate::typed::term::for_each_tuple!(tuples);

#[diagnostic::do_not_recommend]
impl<S: Listable> Measured for Set<S> {
    fn length(whole: &Term<Self>) -> Term<Int> {
        let () = S::IS_NARROW;
        Term::built(member_count(whole.node()))
    }
}

/// The sum, over all keys, of 1 for a member and 0 for any other.
pub(crate) fn member_count(set: &Node) -> Result<Node> {
    let key_sort = array::key_sort(&set.sort()?)?;
    let keys = Domains(None).values(&key_sort, MAX_KEYS)?.ok_or_else(|| {
        Error::Unsupported(format!(
            "a set has a `len` only if its sort has at most {MAX_KEYS} values, and `{}` has more",
            sort_name(&key_sort)
        ))
    })?;
    let integers = arithmetic::int_sort()?;
    let [zero, one] = [0, 1].map(|number| arithmetic::small_numeral(number, &integers));
    let (zero, one) = (zero?, one?);
    let counts = keys
        .iter()
        .map(|key| boolean::ite(&array::select(set, key)?, &one, &zero));
    arithmetic::add(&counts.collect::<Result<Vec<_>>>()?)
}

//! Sorts as Rust types, and the thread's table of their Z3 counterparts.

use std::any::TypeId;
use std::cell::RefCell;
use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};

use crate::error::Result;
use crate::ffi::{self, SortNode};
use crate::typed::term::Term;
use crate::typed::theory::datatype::Layout;
use crate::typed::theory::sorts::Bool;
use crate::untyped::sorts::describe;

/// A Rust type that is a sort, or stands for one as `bool` does for [`Bool`].
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a sort, and stands for none",
    label = "not a sort",
    note = "use a sort such as `Int` or `u8`, or a type that derives `Z3Tuple`, `Z3Enum` or `Z3Datatype`"
)]
pub trait HasSort: 'static {
    /// The sort that the type stands for.
    type Sort: Sort;
}

/// The sort of a [`Term`]. Use it as a bound; only this crate and its macros implement it.
///
/// ```
/// use z3_dsl::prelude::*;
///
/// fn all_differ<S: Sort>(terms: &[Term<S>]) -> Term<Bool> {
///     smt!(distinct(..terms))
/// }
///
/// declare!(flags: [Bool; 3]);
/// let mut solver = Solver::new();
/// solver.assert(all_differ(&flags))?;
/// assert_eq!(solver.check()?, Status::Unsat);
/// # Ok::<(), z3_dsl::Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a sort",
    label = "not a sort",
    note = "for a Rust type that stands for a sort, write `TermOf<{Self}>`"
)]
pub trait Sort: HasSort<Sort = Self> + Sized {
    /// The keys of an enum's variants, as the macros compute them from the names.
    #[doc(hidden)]
    const VARIANT_KEYS: &[u64] = &[];

    /// The sort as it is written in Rust.
    fn name() -> String;

    /// Makes the sort in Z3. [`sort_node`] keeps the result.
    #[doc(hidden)]
    fn make() -> Result<SortNode>;

    /// The variants and fields, if it is a datatype.
    #[doc(hidden)]
    #[must_use]
    fn layout() -> Option<Layout> {
        None
    }

    /// What `==` means.
    #[doc(hidden)]
    #[inline]
    fn equal(a: &Term<Self>, b: &Term<Self>) -> Term<Bool> {
        Term::built(ffi::boolean::eq(a.node(), b.node()))
    }
}

/// A `TypeId` is a hash already.
#[derive(Default)]
pub(crate) struct TypeIdHasher(u64);

impl Hasher for TypeIdHasher {
    fn finish(&self) -> u64 {
        self.0
    }

    fn write(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            self.0 = self.0.rotate_left(8) ^ u64::from(byte);
        }
    }

    fn write_u64(&mut self, value: u64) {
        self.0 ^= value;
    }
}

pub(crate) type TypeMap<V> = HashMap<TypeId, V, BuildHasherDefault<TypeIdHasher>>;

#[derive(Default)]
struct Sorts {
    by_type: TypeMap<SortNode>,
    names: HashMap<SortNode, fn() -> String>,
    makers: HashMap<SortNode, SortMaker>,
}

/// Gives the sort of one Rust type, on whichever thread calls it.
pub(crate) type SortMaker = fn() -> Result<SortNode>;

thread_local! {
    static SORTS: RefCell<Sorts> = RefCell::default();
}

/// The Z3 sort for `S`, made once a thread.
pub(crate) fn sort_node<S: Sort>() -> Result<SortNode> {
    let key = TypeId::of::<S>();
    if let Ok(Some(sort)) = SORTS.try_with(|sorts| sorts.borrow().by_type.get(&key).cloned()) {
        return Ok(sort);
    }
    let sort = S::make()?;
    // While the thread exits there is nowhere to keep it.
    let _ = SORTS.try_with(|sorts| {
        let mut sorts = sorts.borrow_mut();
        sorts.by_type.insert(key, sort.clone());
        sorts.names.entry(sort.clone()).or_insert(S::name);
        sorts.makers.entry(sort.clone()).or_insert(sort_node::<S>);
    });
    Ok(sort)
}

/// The Rust name of a sort, or its SMT-LIB name if no Rust type has asked for it.
pub(crate) fn sort_name(sort: &SortNode) -> String {
    match SORTS.try_with(|sorts| sorts.borrow().names.get(sort).copied()) {
        Ok(Some(name)) => name(),
        _ => describe(sort).unwrap_or_else(|_| sort.to_string()),
    }
}

/// Every sort that a Rust type has asked for on this thread.
pub(crate) fn made_sorts() -> Vec<SortNode> {
    SORTS
        .try_with(|sorts| sorts.borrow().names.keys().cloned().collect())
        .unwrap_or_default()
}

/// Returns `None` if no Rust type has asked for the sort.
pub(crate) fn maker_of(sort: &SortNode) -> Option<SortMaker> {
    SORTS
        .try_with(|sorts| sorts.borrow().makers.get(sort).copied())
        .ok()?
}

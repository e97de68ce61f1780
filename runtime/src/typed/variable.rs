//! Making variables and functions by name.

use crate::error::Result;
use crate::ffi::{Decl, SortNode};
use crate::typed::sort::{HasSort, Sort, sort_node};
use crate::typed::term::{Term, built};
use crate::untyped::names;

/// What a name can be declared as: a sort, a Rust type that stands for one, or a rank.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a sort, and stands for none",
    label = "not a sort",
    note = "use a sort such as `Int` or `u8`, a rank such as `fn(Int) -> Bool`, or a type that derives `Z3Tuple`, `Z3Enum` or `Z3Datatype`"
)]
pub trait Declare {
    /// A [`Term`] for a sort, a [`Func`](crate::Func) for a rank.
    type Declared: Clone + 'static;

    #[doc(hidden)]
    fn declare(make: impl FnOnce(&[SortNode], &SortNode) -> Result<Decl>)
    -> Result<Self::Declared>;
}

#[diagnostic::do_not_recommend]
impl<T: HasSort> Declare for T {
    type Declared = Term<T::Sort>;

    fn declare(
        make: impl FnOnce(&[SortNode], &SortNode) -> Result<Decl>,
    ) -> Result<Self::Declared> {
        let variable = make(&[], &sort_node::<T::Sort>()?)?.apply([])?;
        Ok(Term::from_node(variable))
    }
}

/// The variable or function with a name chosen at run time. Any string will do.
///
/// The sort is written out, since several types can stand for one. [`Term::var`] infers it.
///
/// ```
/// use z3_dsl::prelude::*;
///
/// let loads: Vec<Term<Int>> = (0..3).map(|i| var::<Int>(format!("load{i}"))).collect();
/// declare!(load1: Int);
/// assert_eq!(loads[1], load1);
/// ```
#[must_use]
pub fn var<T: Declare>(name: impl AsRef<str>) -> T::Declared {
    built(T::declare(|domain, range| {
        names::declare(name.as_ref(), domain, range)
    }))
}

/// A variable or function that differs from every other.
///
/// ```
/// use z3_dsl::prelude::*;
///
/// assert_ne!(fresh::<Int>(), fresh::<Int>());
/// ```
#[must_use]
pub fn fresh<T: Declare>() -> T::Declared {
    built(T::declare(|domain, range| {
        names::fresh("fresh", domain, range)
    }))
}

impl<S: Sort> Term<S> {
    /// As [`var`], with the sort inferred from where the term goes.
    ///
    /// ```
    /// use z3_dsl::prelude::*;
    ///
    /// let loads: Vec<Term<Int>> = (0..3).map(|i| Term::var(format!("load{i}"))).collect();
    /// assert_eq!(loads[1], var::<Int>("load1"));
    /// ```
    pub fn var(name: impl AsRef<str>) -> Self {
        var::<S>(name)
    }

    /// As [`fresh`], with the sort inferred from where the term goes.
    ///
    /// ```
    /// use z3_dsl::prelude::*;
    ///
    /// let (key, nonce): (TermOf<u8>, TermOf<u8>) = (Term::fresh(), Term::fresh());
    /// assert_ne!(key, nonce);
    /// ```
    pub fn fresh() -> Self {
        fresh::<S>()
    }
}

/// [`var`] for `declare!`. The result stays unknown if the bound fails, so that is reported once.
#[must_use]
pub fn declared<T: Declare<Declared = D>, D>(name: &str) -> D {
    var::<T>(name)
}

/// The elements of a declared array, each made from its own name.
pub fn variables<T, const N: usize>(name: &str, element: impl Fn(&str) -> T) -> [T; N] {
    std::array::from_fn(|index| element(&format!("{name}[{index}]")))
}

/// The elements of a declared vector.
pub fn variable_list<T>(name: &str, length: usize, element: impl Fn(&str) -> T) -> Vec<T> {
    let each = (0..length).map(|index| element(&format!("{name}[{index}]")));
    each.collect()
}

//! Typed terms, and the traits through which calls accept them.

use std::collections::{BTreeMap, HashMap};
use std::fmt;
use std::hash::{Hash, Hasher};
use std::marker::PhantomData;

use crate::error::Result;
use crate::ffi::Node;
use crate::ffi::typed_node::typed_node;
use crate::typed::sort::{HasSort, Sort};
use crate::typed::theory::sorts::Bool;

typed_node! {
    /// A term of sort `S`, as [`smt!`](crate::smt) builds it.
    ///
    /// It is one counted pointer: cheap to clone, and tied to the thread that made it. It prints as
    /// SMT-LIB. Rust's `==` says whether two terms are the same tree; the constraint that they have
    /// the same value is `smt!(a == b)`.
    ///
    /// ```
    /// use z3_dsl::prelude::*;
    ///
    /// fn is_even(n: &Term<Int>) -> Term<Bool> {
    ///     smt!(n % 2 == 0)
    /// }
    ///
    /// declare!(x: Int);
    /// let double: Term<Int> = smt!(x + x);
    /// assert!(prove(is_even(&double))?.is_proved());
    /// # Ok::<(), z3_dsl::Error>(())
    /// ```
    #[must_use = "a term does nothing until it is asserted or evaluated"]
    pub struct Term<S: Sort>;
}

/// The term for a Rust type: `TermOf<bool>` is `Term<Bool>`.
///
/// ```
/// use z3_dsl::prelude::*;
/// use z3_dsl::TermOf;
///
/// fn high_nibble(byte: &TermOf<u8>) -> TermOf<u8> {
///     smt!(byte >> 4)
/// }
///
/// let nibble = high_nibble(&var::<u8>("byte"));
/// assert!(prove(smt!(nibble < 16))?.is_proved());
/// # Ok::<(), z3_dsl::Error>(())
/// ```
pub type TermOf<T> = Term<<T as HasSort>::Sort>;

impl<S: Sort> Term<S> {
    /// The caller knows that the node has sort `S`.
    #[inline]
    pub(crate) fn from_node(node: Node) -> Self {
        Self {
            node,
            sort: PhantomData,
        }
    }

    /// Unwraps a well-sorted call, which fails only if its input cannot be a term or memory is out.
    #[inline]
    pub(crate) fn built(node: Result<Node>) -> Self {
        Self::from_node(built(node))
    }

    #[inline]
    pub(crate) fn node(&self) -> &Node {
        &self.node
    }

    #[inline]
    pub(crate) fn into_node(self) -> Node {
        self.node
    }
}

#[inline]
pub(crate) fn built<T>(result: Result<T>) -> T {
    #[cold]
    fn refuse(error: &crate::error::Error) -> ! {
        panic!("cannot build the term: {error}")
    }
    result.unwrap_or_else(|error| refuse(&error))
}

#[inline]
pub(crate) fn nodes<'a, S: Sort>(terms: &[&'a Term<S>]) -> impl ExactSizeIterator<Item = &'a Node> {
    terms.iter().map(|term| term.node())
}

impl<S: Sort> Clone for Term<S> {
    #[inline]
    fn clone(&self) -> Self {
        Self::from_node(self.node.clone())
    }
}

impl<S: Sort> PartialEq for Term<S> {
    fn eq(&self, other: &Self) -> bool {
        self.node == other.node
    }
}

impl<S: Sort> Eq for Term<S> {}

impl<S: Sort> Hash for Term<S> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.node.hash(state);
    }
}

impl<S: Sort> fmt::Display for Term<S> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.node, formatter)
    }
}

impl<S: Sort> fmt::Debug for Term<S> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.node, formatter)
    }
}

/// A `Term<Bool>`, or a reference to one.
#[diagnostic::on_unimplemented(
    message = "an assertion must be a term of sort `Bool`, found `{Self}`",
    label = "not a `Term<Bool>`",
    note = "write a condition in `smt!`, such as `smt!(x > 0)`"
)]
pub trait Assertion {
    #[doc(hidden)]
    fn formula(&self) -> &Node;
}

#[diagnostic::do_not_recommend]
impl Assertion for Term<Bool> {
    #[inline]
    fn formula(&self) -> &Node {
        &self.node
    }
}

#[diagnostic::do_not_recommend]
impl<T: Assertion + ?Sized> Assertion for &T {
    #[inline]
    fn formula(&self) -> &Node {
        T::formula(self)
    }
}

/// Terms of any sorts: one term, or slices, arrays, vectors, tuples and maps of terms, nested at will.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a term or a collection of terms",
    note = "for terms of different sorts, use a tuple: `(&x, &flag)`"
)]
pub trait Terms {
    #[doc(hidden)]
    fn append_to(&self, nodes: &mut Vec<Node>);
}

impl<S: Sort> Terms for Term<S> {
    fn append_to(&self, nodes: &mut Vec<Node>) {
        nodes.push(self.node.clone());
    }
}

impl<T: Terms + ?Sized> Terms for &T {
    fn append_to(&self, nodes: &mut Vec<Node>) {
        T::append_to(self, nodes);
    }
}

impl<T: Terms> Terms for [T] {
    fn append_to(&self, nodes: &mut Vec<Node>) {
        for terms in self {
            terms.append_to(nodes);
        }
    }
}

impl<T: Terms, const N: usize> Terms for [T; N] {
    fn append_to(&self, nodes: &mut Vec<Node>) {
        self.as_slice().append_to(nodes);
    }
}

impl<T: Terms> Terms for Vec<T> {
    fn append_to(&self, nodes: &mut Vec<Node>) {
        self.as_slice().append_to(nodes);
    }
}

impl<K, T: Terms> Terms for BTreeMap<K, T> {
    fn append_to(&self, nodes: &mut Vec<Node>) {
        for terms in self.values() {
            terms.append_to(nodes);
        }
    }
}

impl<K, T: Terms, H> Terms for HashMap<K, T, H> {
    fn append_to(&self, nodes: &mut Vec<Node>) {
        for terms in self.values() {
            terms.append_to(nodes);
        }
    }
}

/// Calls a macro with `length: Type index, ..` for each tuple length from 1 to 12.
macro_rules! for_each_tuple {
    ($each:ident) => {
        $each!(1: A 0);
        $each!(2: A 0, B 1);
        $each!(3: A 0, B 1, C 2);
        $each!(4: A 0, B 1, C 2, D 3);
        $each!(5: A 0, B 1, C 2, D 3, E 4);
        $each!(6: A 0, B 1, C 2, D 3, E 4, F 5);
        $each!(7: A 0, B 1, C 2, D 3, E 4, F 5, G 6);
        $each!(8: A 0, B 1, C 2, D 3, E 4, F 5, G 6, H 7);
        $each!(9: A 0, B 1, C 2, D 3, E 4, F 5, G 6, H 7, I 8);
        $each!(10: A 0, B 1, C 2, D 3, E 4, F 5, G 6, H 7, I 8, J 9);
        $each!(11: A 0, B 1, C 2, D 3, E 4, F 5, G 6, H 7, I 8, J 9, K 10);
        $each!(12: A 0, B 1, C 2, D 3, E 4, F 5, G 6, H 7, I 8, J 9, K 10, L 11);
    };
}

pub(crate) use for_each_tuple;

macro_rules! tuple_of_terms {
    ($length:literal: $($part:ident $index:tt),*) => {
        impl<$($part: Terms),*> Terms for ($($part,)*) {
            fn append_to(&self, nodes: &mut Vec<Node>) {
                $(self.$index.append_to(nodes);)*
            }
        }
    };
}

for_each_tuple!(tuple_of_terms);

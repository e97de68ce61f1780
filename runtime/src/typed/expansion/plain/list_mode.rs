//! The mode for the index of a Rust slice, array or `Vec`.
//!
//! An index without a term is Rust's, and gives the item itself. With a term it is Z3's, and the
//! list becomes a term. The kind of a [`Position`] tells the two apart.

use std::cell::OnceCell;
use std::marker::PhantomData;
use std::ops::Index;

use num_traits::{AsPrimitive, ToPrimitive};

use super::Type;
use super::rust_mode::unchanged;
use crate::typed::expansion::common_sort::Expects;
use crate::typed::expansion::common_sort::SameSort;
use crate::typed::expansion::constant;
use crate::typed::expansion::frame::{Frame, term};
use crate::typed::expansion::kind::{Fallback, Open, PlainInteger, expect};
use crate::typed::expansion::literal::Fitting;
use crate::typed::expansion::operand::{Accepts, Operand};
use crate::typed::sort::Sort;
use crate::typed::term::Term;
use crate::typed::theory::numbers::numeral;
use crate::typed::theory::ops;
use crate::typed::theory::sequence::access::Indexed;
use crate::typed::theory::sorts::Int;

pub trait List {
    type Item;

    fn items(&self) -> &[Self::Item];
}

macro_rules! lists {
    ($([$($generics:tt)*] $list:ty),*) => {$(
        impl<T, $($generics)*> List for $list {
            type Item = T;

            #[inline]
            fn items(&self) -> &[T] {
                self
            }
        }
    )*};
}

lists!([][T], [] Vec<T>, [const N: usize] [T; N]);

/// An index, or a part of one. Its kind `K` is [`PlainInteger`] or [`Int`].
#[derive(Clone)]
pub struct Position<K>(Number, PhantomData<K>);

#[derive(Clone)]
enum Number {
    /// Integers of different Rust types can be combined, as they can elsewhere in `smt!`.
    Plain(i128),
    Term(Term<Int>),
    /// The outcome of an operator that only builds terms, such as `if`. Its operands may all be plain.
    Built(Term<Int>),
}

impl<K> Position<K> {
    #[inline]
    fn new(number: Number) -> Self {
        Self(number, PhantomData)
    }

    fn into_term(self) -> Term<Int> {
        match self.0 {
            Number::Plain(value) => numeral(&value),
            Number::Term(term) | Number::Built(term) => term,
        }
    }
}

impl Position<PlainInteger> {
    #[inline]
    fn value(&self) -> i128 {
        match self.0 {
            Number::Plain(value) => value,
            _ => unreachable!("a term gives a position the kind `Int`"),
        }
    }

    #[inline]
    #[track_caller]
    fn checked(value: Option<i128>) -> Self {
        Self::new(Number::Plain(value.expect(OVERFLOW)))
    }
}

const OVERFLOW: &str = "the index overflows or divides by zero";

/// The kind of a value of type `V` that can be an index.
#[diagnostic::on_unimplemented(
    message = "the index of a Rust list must be an integer or an `Int`, found `{Self}`",
    label = "not an integer",
    note = "convert a bit-vector with `as Int`"
)]
pub trait IndexKind<V: ?Sized> {
    /// Always `Self`, and unknown to rustc if the bound fails.
    type Itself;

    fn position(value: &V) -> Position<Self::Itself>;
}

#[diagnostic::do_not_recommend]
impl<V: ToPrimitive> IndexKind<V> for PlainInteger {
    type Itself = Self;

    #[inline]
    #[track_caller]
    fn position(value: &V) -> Position<Self> {
        Position::checked(value.to_i128())
    }
}

#[diagnostic::do_not_recommend]
impl IndexKind<Term<Int>> for Int {
    type Itself = Self;

    fn position(value: &Term<Int>) -> Position<Self> {
        Position::new(Number::Term(value.clone()))
    }
}

#[derive(Clone, Copy)]
pub struct ListMode<'f>(pub(super) &'f Frame);

/// Defines the ways to name a single value, which all mean the same in an index.
macro_rules! single_values {
    ($($name:ident),*) => {$(
        #[inline]
        #[track_caller]
        pub fn $name<T, K, V: ?Sized>(self, value: &T) -> Position<K::Itself>
        where
            T: Operand<Kind = K, Value = V> + ?Sized,
            K: IndexKind<V>,
        {
            K::position(value.value())
        }
    )*};
}

/// Defines operators that integers and `Int` terms both have.
macro_rules! arithmetic {
    ($($name:ident = $plain:expr, $term:expr;)*) => {$(
        #[inline]
        #[track_caller]
        pub fn $name<A: SameSort<B>, B>(self, a: Position<A>, b: Position<B>) -> Position<A::Output> {
            Position::new(match (&a.0, &b.0) {
                (&Number::Plain(a), &Number::Plain(b)) => Number::Plain($plain(a, b).expect(OVERFLOW)),
                _ => Number::Term($term(&[&a.into_term(), &b.into_term()])),
            })
        }
    )*};
}

/// Defines operators that `Int` terms lack.
macro_rules! bitwise {
    ($($name:ident($a:ident, $b:ident) = $value:expr;)*) => {$(
        #[inline]
        #[track_caller]
        pub fn $name(self, a: Plain, b: Plain) -> Plain {
            let ($a, $b) = (a.value(), b.value());
            Plain::checked($value)
        }
    )*};
}

type Plain = Position<PlainInteger>;

impl ListMode<'_> {
    unchanged!(distance, item, opened, start_run, sum, product);
    single_values!(value, item_value, borrowed, dereferenced, operand);

    #[inline]
    pub fn owned<T: Operand<Kind = K, Value = V>, K: IndexKind<V>, V: ?Sized>(
        self,
        value: T,
    ) -> Position<K::Itself> {
        K::position(value.value())
    }

    pub fn reference<K>(self, position: &Position<K>) -> Position<K> {
        Position::new(position.0.clone())
    }

    pub fn term<K, S>(self, value: Open<K, S>) -> Position<Int>
    where
        Int: Expects<K, Output = S>,
    {
        Position::new(Number::Built(term(self.0, expect(value))))
    }

    #[inline]
    pub fn integer(self, value: i128, _: Fitting<Int>) -> Plain {
        Position::new(Number::Plain(value))
    }

    #[inline]
    pub fn typed<T>(self, _: Type<T>, value: Plain) -> Plain {
        value
    }

    pub fn cast<T: ToPrimitive + Copy + 'static>(self, _: Type<T>, value: Plain) -> Plain
    where
        i128: AsPrimitive<T>,
    {
        Plain::checked(AsPrimitive::<T>::as_(value.value()).to_i128())
    }

    pub fn cast_value<T: ToPrimitive + Copy + 'static, V>(self, _: Type<T>, value: &V) -> Plain
    where
        V: Operand<Value: AsPrimitive<T>> + ?Sized,
    {
        Plain::checked(value.value().as_().to_i128())
    }

    arithmetic! {
        add = i128::checked_add, ops::add;
        addend = i128::checked_add, ops::add;
        subtract = i128::checked_sub, ops::subtract;
        multiply = i128::checked_mul, ops::multiply;
        factor = i128::checked_mul, ops::multiply;
        quotient = i128::checked_div, ops::quotient;
        remainder = i128::checked_rem, ops::remainder;
        minimum = |a: i128, b| Some(a.min(b)), ops::min;
        maximum = |a: i128, b| Some(a.max(b)), ops::max;
        div_euclid = i128::checked_div_euclid, |[a, b]: &[_; 2]| ops::div_euclid(*a, *b);
        rem_euclid = i128::checked_rem_euclid, |[a, b]: &[_; 2]| ops::rem_euclid(*a, *b);
    }

    bitwise! {
        bit_and(a, b) = Some(a & b);
        bit_or(a, b) = Some(a | b);
        bit_xor(a, b) = Some(a ^ b);
        shift_left(a, by) = u32::try_from(by).ok().and_then(|by| a.checked_mul(2_i128.checked_pow(by)?));
        shift_right(a, by) = u32::try_from(by).ok().and_then(|by| a.checked_shr(by));
    }

    pub fn complement(self, a: Plain) -> Plain {
        Plain::checked(Some(!a.value()))
    }

    pub fn negate<K>(self, a: Position<K>) -> Position<K> {
        Position::new(match a.0 {
            Number::Plain(value) => Number::Plain(value.checked_neg().expect(OVERFLOW)),
            _ => Number::Term(ops::negate(&a.into_term())),
        })
    }

    pub fn abs<K>(self, a: Position<K>) -> Position<K> {
        Position::new(match a.0 {
            Number::Plain(value) => Number::Plain(value.checked_abs().expect(OVERFLOW)),
            _ => Number::Term(ops::abs(&a.into_term())),
        })
    }

    /// What the index is applied to.
    #[inline]
    pub fn indexed<L: ?Sized, K: ItemAt<L>>(self, list: &L) -> IndexedList<'_, L, K> {
        IndexedList(list, K::Built::default())
    }
}

/// `Index` returns a reference, so this has room for an item that has to be built.
pub struct IndexedList<'a, L: ?Sized, K: ItemAt<L>>(&'a L, K::Built);

impl<L: ?Sized, K: ItemAt<L>> Index<Position<K>> for IndexedList<'_, L, K> {
    type Output = K::Item;

    #[inline]
    #[track_caller]
    fn index(&self, position: Position<K>) -> &K::Item {
        K::item(self.0, position, &self.1)
    }
}

/// What an index of this kind takes from a list of type `L`.
#[diagnostic::on_unimplemented(
    message = "a term cannot be the index of `{L}`, whose items have no sort",
    label = "the index is a term",
    note = "index a list of terms or numbers, or write an index that has no term in it inside `#(..)`"
)]
pub trait ItemAt<L: ?Sized>: Sized {
    type Item;
    type Built: Default;

    fn item<'a>(list: &'a L, position: Position<Self>, built: &'a Self::Built) -> &'a Self::Item;
}

#[diagnostic::do_not_recommend]
impl<L: List + ?Sized> ItemAt<L> for PlainInteger {
    type Item = L::Item;
    type Built = ();

    #[inline]
    #[track_caller]
    fn item<'a>(list: &'a L, position: Plain, (): &()) -> &'a L::Item {
        item(list.items(), position.value())
    }
}

#[diagnostic::do_not_recommend]
impl<L, S, Item> ItemAt<L> for Int
where
    L: List<Item: Operand> + Operand<Kind: Fallback<Sort = S>> + ?Sized,
    S: Accepts<L::Value> + Indexed<Key = Self, Item = Item>,
    Item: Sort + Accepts<<L::Item as Operand>::Value>,
{
    type Item = Term<Item>;
    type Built = OnceCell<Term<Item>>;

    #[track_caller]
    fn item<'a>(list: &'a L, position: Position<Self>, built: &'a Self::Built) -> &'a Term<Item> {
        let (items, must_be_inside) = (list.items(), matches!(position.0, Number::Built(_)));
        let index = position.into_term();
        let is_inside =
            |index: &i64| usize::try_from(*index).is_ok_and(|index| index < items.len());
        // A constant index needs only its own item, not a term for the whole list.
        let found = match constant::integer(index.node())
            .filter(|index| must_be_inside || is_inside(index))
        {
            Some(index) => Item::term(item(items, index.into()).value()).into_owned(),
            None => S::item(&S::term(list.value()), &index),
        };
        built.get_or_init(|| found)
    }
}

#[inline]
#[track_caller]
fn item<T>(items: &[T], index: i128) -> &T {
    match usize::try_from(index)
        .ok()
        .and_then(|index| items.get(index))
    {
        Some(item) => item,
        None => panic!(
            "index out of bounds: the len is {} but the index is {index}",
            items.len()
        ),
    }
}

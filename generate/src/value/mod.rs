//! The types that can be generated.
//!
//! A type describes itself to a grammar, names the type of its parameters, and decodes itself from
//! the choices that were made.

pub(crate) mod attributes;
mod standard;

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use rand::Rng;
use z3_dsl::Result;

use crate::Random;
use crate::grammar::draw::draw;
use crate::grammar::reader::Reader;
use crate::grammar::{Grammar, RuleId};
use crate::parameters::Declare;
use crate::parameters::layout::Layout;

/// A type that a [`Generator`](crate::Generator) can make. Derive it.
///
/// It is implemented for numbers, `bool` and `char`, and for `Option`, `Box`, `Rc`, `Arc`, arrays
/// and tuples of such types. A sequence is generated as a field with `len` or `regex`.
#[diagnostic::on_unimplemented(
    message = "values of `{Self}` cannot be generated",
    label = "nothing says how to make this",
    note = "give a `Vec` or `String` its lengths with `#[generate(len = 0..=32)]`, derive `Generate` for a type of yours, or name a function with `#[generate(with = function)]`"
)]
pub trait Generate: Sized {
    /// What constraints see in place of a value.
    type Parameters: Declare;

    /// The parameters in a `Box`, where those of a derived type are declared on first use.
    #[doc(hidden)]
    type InBox: Declare;

    /// The parameters as an item of a sequence, where an integer needs no `range` to be one.
    #[doc(hidden)]
    type AsItem: Declare;

    #[doc(hidden)]
    fn describe(grammar: &mut Grammar) -> Result<RuleId>;

    #[doc(hidden)]
    fn read(reader: &mut Reader<'_>) -> Result<Self>;

    #[doc(hidden)]
    #[inline]
    fn read_many(reader: &mut Reader<'_>, count: usize) -> Result<Vec<Self>> {
        attributes::read_each(reader, count, Self::read)
    }

    /// A value under no constraint, made without a solver.
    ///
    /// ```
    /// use z3_dsl_generate::{Generate, Random};
    ///
    /// #[derive(Generate)]
    /// struct Tag(#[generate(regex = "v[0-9]")] String);
    ///
    /// assert!(Tag::random(&mut Random::new(1))?.0.starts_with('v'));
    /// # Ok::<(), z3_dsl::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If an attribute leaves no value to choose, or a `with` function returns a wrong length.
    fn random<R: Rng + ?Sized>(random: &mut R) -> Result<Self> {
        let (grammar, mut bytes) = (cached_grammar::<Self>()?, Vec::with_capacity(512));
        let mut random = Random::new(random.next_u64());
        draw(&grammar, &Layout::default(), &[], &mut random, &mut bytes)?;
        Self::read(&mut Reader::new(&bytes))
    }
}

/// The parameters of `T`, for writing a constraint as a function.
pub type Parameters<T> = <T as Generate>::Parameters;

/// Describing a type takes longer than drawing a value, so each thread does it once.
fn cached_grammar<T: Generate>() -> Result<Rc<Grammar>> {
    thread_local! {
        /// The key is the address of `describe`, because `TypeId` needs a `'static` type. Two
        /// functions share an address only if they do the same.
        static GRAMMARS: RefCell<HashMap<usize, Rc<Grammar>>> = RefCell::default();
    }
    let describe: fn(&mut Grammar) -> Result<RuleId> = T::describe;
    let key = describe as usize;
    if let Ok(Some(grammar)) = GRAMMARS.try_with(|all| all.borrow().get(&key).cloned()) {
        return Ok(grammar);
    }
    let grammar = Rc::new(Grammar::of::<T>()?);
    if !grammar.may_change {
        // While the thread is ending there is no cache, and the grammar is used only once.
        let _ = GRAMMARS.try_with(|all| all.borrow_mut().insert(key, Rc::clone(&grammar)));
    }
    Ok(grammar)
}

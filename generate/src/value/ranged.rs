//! Fields with `range`.

use z3_dsl::__private::parameter::Presence;
use z3_dsl::Result;
use z3_dsl::prelude::*;

use super::domain::{Domain, Integer};
use super::standard::through_wrappers;
use super::{Declarer, Source};

/// An integer that is a parameter, or an `Option` or array of them.
#[diagnostic::on_unimplemented(
    message = "`range` needs an integer of up to 64 bits, found `{Self}`",
    label = "this cannot have a `range`",
    note = "an `Option` or an array of integers will do too, and a `Vec` of them that has `len`"
)]
pub trait Ranged: Sized {
    type Integer: Integer;
    type Parameters;

    const COUNT: usize;

    fn declare(
        declarer: &mut Declarer,
        domain: &impl Fn() -> Result<Domain<Self::Integer>>,
    ) -> Result<Self::Parameters>;

    fn build(
        source: &mut Source<'_>,
        domain: &impl Fn() -> Result<Domain<Self::Integer>>,
    ) -> Result<Self>;
}

#[diagnostic::do_not_recommend]
impl<I: Integer> Ranged for I {
    type Integer = I;
    type Parameters = Term<Int>;

    const COUNT: usize = 1;

    fn declare(
        declarer: &mut Declarer,
        domain: &impl Fn() -> Result<Domain<I>>,
    ) -> Result<Term<Int>> {
        Ok(declarer.integer(domain()?.0))
    }

    #[inline]
    fn build(source: &mut Source<'_>, domain: &impl Fn() -> Result<Domain<I>>) -> Result<I> {
        source.integer(domain)
    }
}

through_wrappers!(
    Ranged { type Integer = T::Integer; }
    [domain: &impl Fn() -> Result<Domain<T::Integer>>]
    [domain: &impl Fn() -> Result<Domain<T::Integer>>]
);

//! The ways to name what is sampled.

use z3_dsl::Result;
use z3_dsl::prelude::*;

use super::Axes;

/// What can be sampled: one term, or slices, arrays, vectors and tuples of terms, nested at will.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a term or a collection of terms",
    note = "for terms of different sorts, use a tuple: `(&x, &flag)`"
)]
pub trait Variables {
    #[doc(hidden)]
    fn add_to(&self, axes: &mut Axes) -> Result<()>;
}

impl<S: Sort> Variables for Term<S> {
    fn add_to(&self, axes: &mut Axes) -> Result<()> {
        // Z3's own sort of bit-vectors has no sign.
        axes.add(self.into(), S::name().starts_with("SBitVec<"))
    }
}

impl Variables for DynTerm {
    fn add_to(&self, axes: &mut Axes) -> Result<()> {
        axes.add(self.clone(), false)
    }
}

impl<T: Variables + ?Sized> Variables for &T {
    fn add_to(&self, axes: &mut Axes) -> Result<()> {
        T::add_to(self, axes)
    }
}

impl<T: Variables> Variables for [T] {
    fn add_to(&self, axes: &mut Axes) -> Result<()> {
        self.iter().try_for_each(|item| item.add_to(axes))
    }
}

impl<T: Variables, const N: usize> Variables for [T; N] {
    fn add_to(&self, axes: &mut Axes) -> Result<()> {
        self.as_slice().add_to(axes)
    }
}

impl<T: Variables> Variables for Vec<T> {
    fn add_to(&self, axes: &mut Axes) -> Result<()> {
        self.as_slice().add_to(axes)
    }
}

macro_rules! tuples {
    () => {};
    ($first:ident $($part:ident)*) => {
        impl<$first: Variables, $($part: Variables),*> Variables for ($first, $($part),*) {
            #[allow(non_snake_case, reason = "each part is named after its type")]
            fn add_to(&self, axes: &mut Axes) -> Result<()> {
                let ($first, $($part),*) = self;
                $first.add_to(axes)?;
                $($part.add_to(axes)?;)*
                Ok(())
            }
        }

        tuples!($($part)*);
    };
}

tuples!(A B C D E F G H I J K L);

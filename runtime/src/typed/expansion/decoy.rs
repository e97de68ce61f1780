//! Keeping one mistake to one error.
//!
//! If only one impl could fit, rustc takes its associated types even though its bounds fail, and
//! goes on to report what follows from them. Given a second, it tests the bounds first.

/// Nothing implements it.
pub trait Never {}

pub struct Nothing<T: ?Sized>(std::marker::PhantomData<T>);

/// A blanket impl that applies to no type.
macro_rules! decoy {
    ($name:ident $(<$lifetime:lifetime>)? { $($items:tt)* }) => {
        #[diagnostic::do_not_recommend]
        impl<$($lifetime,)? T: ?Sized> $name $(<$lifetime>)? for T
        where
            // The first bound clears other crates' types of overlap, the second references.
            T: $crate::typed::expansion::decoy::Never,
            $crate::typed::expansion::decoy::Nothing<T>: $crate::typed::expansion::decoy::Never,
        {
            $($items)*
        }
    };
}

pub(super) use decoy;

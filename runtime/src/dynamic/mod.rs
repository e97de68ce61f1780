//! Terms and values whose sorts are known only at run time.

mod value;

pub(crate) mod prelude {
    pub use super::value::Value;
}

pub(crate) mod public {
    pub use super::prelude::*;
}

//! Boolean structure: from assertions to the conjunctions that [`words`](crate::words) decides.

mod formulas;
mod implicant;
mod lower;
mod skeleton;

pub(crate) use formulas::{Formulas, Mark};
pub(crate) use skeleton::Skeleton;

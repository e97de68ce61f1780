//! The operator table. The checker and the expander know operators only from its rows.

#[cfg(test)]
mod page;

pub(crate) use z3_dsl_syntax::operators::*;

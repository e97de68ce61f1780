//! Operands that stand for one aspect of a value, such as its length, for `z3-dsl-generate`.

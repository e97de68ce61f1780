//! Short programs that show z3-dsl at work.

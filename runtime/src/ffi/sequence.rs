//! Strings, sequences and regular expressions.

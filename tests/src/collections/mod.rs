//! Strings, sequences, regular expressions, arrays and sets.

mod values;

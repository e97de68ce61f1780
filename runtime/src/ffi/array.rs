//! Arrays and sets.

//! Behaviour of z3-dsl through its public API, as one test binary.
#![cfg(test)]

mod allocation;
mod declaring;
mod keeping;
mod language;
mod models;
mod solving;
mod support;

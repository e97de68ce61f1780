//! Behaviour of z3-dsl through its public API, as one test binary.
#![cfg(any(test, doctest))]

mod allocation;
mod collections;
mod declaring;
mod defining;
mod dynamic;
mod known_answers;
mod language;
mod layers;
mod manual;
mod models;
mod numeric;
mod operator_sorts;
mod plain_rust;
mod programs;
mod provers;
mod snapshots;
mod solving;
mod soundness;
mod support;
mod term_cache;
mod user_sorts;

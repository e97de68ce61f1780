//! Behaviour of z3-dsl through its public API, as one test binary.
#![cfg(test)]

mod allocation;
mod collections;
mod commands;
mod declaring;
mod defining;
mod dynamic;
mod keeping;
mod language;
mod models;
mod numeric;
mod operator_sorts;
mod solving;
mod support;
mod user_sorts;

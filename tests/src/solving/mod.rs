//! Solving: scopes, cores, limits, parameters, tactics, optimization and enumeration.

mod copies;
mod cores;
mod engines;
mod enumerating;
mod interrupts;
mod optima;
mod optimizing;
mod priorities;
mod settings;
mod stack;
mod tactics;

//! The solver through its library and its command.

mod command;
mod expressions;
mod families;
mod library;
mod problem;
mod random;
mod reading;
mod support;
mod theory;

//! Solvers and optimizers, with their tactics, limits and settings.

pub(crate) mod backend;
pub(crate) mod limits;
pub(crate) mod meter;
pub(crate) mod optimizer;
pub(crate) mod params;
mod scripts;
pub(crate) mod solver;
pub(crate) mod statistics;
pub(crate) mod tactic;

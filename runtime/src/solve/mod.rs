//! Solvers and optimizers, with their tactics, limits and settings.

pub(crate) mod params;
pub(crate) mod limits;
pub(crate) mod tactic;
pub(crate) mod solver;
pub(crate) mod optimizer;
pub(crate) mod statistics;
pub(crate) mod backend;

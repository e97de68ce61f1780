//! Cores, limits, parameters, tactics and optimization.

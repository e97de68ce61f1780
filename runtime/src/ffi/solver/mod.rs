//! Z3's solver object.

use z3_sys::{
    Z3_L_FALSE, Z3_L_TRUE, Z3_mk_solver, Z3_mk_solver_for_logic, Z3_solver_assert,
    Z3_solver_check_assumptions, Z3_solver_get_model, Z3_solver_get_reason_unknown, Z3_solver_pop,
    Z3_solver_push, Z3_solver_set_params,
};

use super::build::with_array;
use super::handle::handle;
use super::params::RawParams;
use super::{Node, RawModel, Symbol};
use crate::Result;

handle! {
    pub(crate) struct RawSolver(Z3_solver, Z3_solver_inc_ref, Z3_solver_dec_ref);
}

impl RawSolver {
    pub(crate) fn general() -> Result<Self> {
        // SAFETY: the result comes from Z3.
        unsafe { Self::from_call(|c| Z3_mk_solver(c)) }
    }

    pub(crate) fn for_logic(logic: Symbol) -> Result<Self> {
        // SAFETY: the result comes from Z3, which checks the name.
        unsafe { Self::from_call(|c| Z3_mk_solver_for_logic(c, logic.0)) }
    }

    pub(crate) fn set_params(&mut self, params: &RawParams) -> Result<()> {
        self.context
            // SAFETY: both objects are live, and Z3 copies the parameters.
            .call(|c| unsafe { Z3_solver_set_params(c, self.raw, params.raw) })
    }

    pub(crate) fn assert(&mut self, formula: &Node) -> Result<()> {
        self.context
            // SAFETY: both are live, and Z3 checks the sort.
            .call(|c| unsafe { Z3_solver_assert(c, self.raw, formula.raw()) })
    }

    pub(crate) fn push(&mut self) -> Result<()> {
        // SAFETY: the solver is live.
        self.context
            .call(|c| unsafe { Z3_solver_push(c, self.raw) })
    }

    pub(crate) fn pop(&mut self, count: u32) -> Result<()> {
        self.context
            // SAFETY: the solver is live, and Z3 checks the count.
            .call(|c| unsafe { Z3_solver_pop(c, self.raw, count) })
    }

    /// Whether the assertions can hold with the assumptions, if Z3 can tell.
    pub(crate) fn check(&mut self, assumptions: &[&Node]) -> Result<Option<bool>> {
        let answer = with_array(assumptions.iter().copied(), |length, array| {
            self.context
                // SAFETY: the solver is live, and the array holds `length` live terms.
                .call(|c| unsafe { Z3_solver_check_assumptions(c, self.raw, length, array) })
        })?;
        Ok(match answer {
            Z3_L_TRUE => Some(true),
            Z3_L_FALSE => Some(false),
            _ => None,
        })
    }

    pub(crate) fn reason_unknown(&self) -> Result<String> {
        // SAFETY: the solver is live, and the string comes straight from Z3.
        unsafe {
            self.context
                .text(|c| Z3_solver_get_reason_unknown(c, self.raw))
        }
    }

    pub(crate) fn model(&self) -> Result<RawModel> {
        // SAFETY: the solver is live; without a model Z3 sets the error code.
        unsafe { RawModel::from_call(|c| Z3_solver_get_model(c, self.raw)) }
    }
}

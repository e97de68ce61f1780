//! Z3's solvers, optimizers and tactics, and the means to interrupt them and read their results.

pub(super) mod lists;
mod lookup;
mod optimizer;
mod remote;
mod tactic;

use z3_sys::{
    Z3_L_FALSE, Z3_L_TRUE, Z3_lbool, Z3_mk_simple_solver, Z3_mk_solver, Z3_mk_solver_for_logic,
    Z3_mk_solver_from_tactic, Z3_solver_assert, Z3_solver_check_assumptions, Z3_solver_get_model,
    Z3_solver_get_param_descrs, Z3_solver_get_reason_unknown, Z3_solver_get_statistics,
    Z3_solver_get_unsat_core, Z3_solver_pop, Z3_solver_push, Z3_solver_set_params,
};

use super::build::with_array;
use super::handle::handle;
use super::params::{Descriptions, ParamKinds, RawParams};
use super::{Node, RawModel, Symbol};
use crate::error::Result;
use crate::ffi::lambda_guard::LambdaGuard;
use lists::{NodeList, RawStatistics};
pub(crate) use optimizer::RawOptimizer;
pub(crate) use remote::Remote;
pub(crate) use tactic::{RawProbe, RawTactic};

handle! {
    pub(crate) struct RawSolver(Z3_solver, Z3_solver_inc_ref, Z3_solver_dec_ref);
}

impl RawSolver {
    /// Z3's default solver. It picks tactics to suit the problem until it is used incrementally.
    pub(crate) fn strategic() -> Result<Self> {
        // SAFETY: the result comes from Z3.
        unsafe { Self::from_call(|c| Z3_mk_solver(c)) }
    }

    /// Z3's incremental SMT core, without tactics.
    pub(crate) fn simple() -> Result<Self> {
        // SAFETY: the result comes from Z3.
        unsafe { Self::from_call(|c| Z3_mk_simple_solver(c)) }
    }

    pub(crate) fn for_logic(logic: Symbol) -> Result<Self> {
        // SAFETY: the result comes from Z3, which checks the name.
        unsafe { Self::from_call(|c| Z3_mk_solver_for_logic(c, logic.0)) }
    }

    pub(crate) fn from_tactic(tactic: &RawTactic) -> Result<Self> {
        // SAFETY: the tactic is live, and the solver takes its own reference to it.
        unsafe { Self::from_call(|c| Z3_mk_solver_from_tactic(c, tactic.raw)) }
    }

    pub(crate) fn param_kinds(&self) -> Result<ParamKinds> {
        // SAFETY: the solver is live.
        unsafe { Descriptions::from_call(|c| Z3_solver_get_param_descrs(c, self.raw)) }?.kinds()
    }

    pub(crate) fn set_params(&self, params: &RawParams) -> Result<()> {
        self.context
            // SAFETY: both objects are live, and Z3 copies the parameters.
            .call(|c| unsafe { Z3_solver_set_params(c, self.raw, params.raw) })
    }

    pub(crate) fn assert(&self, formula: &Node) -> Result<()> {
        self.context
            // SAFETY: both are live, and Z3 checks the sort.
            .call(|c| unsafe { Z3_solver_assert(c, self.raw, formula.raw()) })
    }

    pub(crate) fn push(&self) -> Result<()> {
        self.context
            // SAFETY: the solver is live.
            .call(|c| unsafe { Z3_solver_push(c, self.raw) })
    }

    pub(crate) fn pop(&self, count: u32) -> Result<()> {
        self.context
            // SAFETY: the solver is live, and Z3 checks the count.
            .call(|c| unsafe { Z3_solver_pop(c, self.raw, count) })
    }

    /// Whether the assertions are satisfiable under the assumptions. `None` means unknown.
    pub(crate) fn check(&self, assumptions: &[Node]) -> Result<Option<bool>> {
        let _guard = LambdaGuard::if_needed();
        with_array(assumptions, |length, array| {
            self.context
                // SAFETY: the solver is live, and the array holds `length` live terms.
                .call(|c| unsafe { Z3_solver_check_assumptions(c, self.raw, length, array) })
        })
        .map(answer)
    }

    pub(crate) fn reason_unknown(&self) -> Result<String> {
        // SAFETY: the solver is live, and the string comes straight from Z3.
        unsafe {
            self.context
                .text(|c| Z3_solver_get_reason_unknown(c, self.raw))
        }
    }

    pub(crate) fn model(&self) -> Result<RawModel> {
        let _guard = LambdaGuard::if_needed();
        // SAFETY: the solver is live; without a model Z3 sets the error code.
        unsafe { RawModel::from_call(|c| Z3_solver_get_model(c, self.raw)) }
    }

    pub(crate) fn unsat_core(&self) -> Result<Vec<Node>> {
        // SAFETY: the solver is live.
        unsafe { NodeList::from_call(|c| Z3_solver_get_unsat_core(c, self.raw)) }?.nodes()
    }

    pub(crate) fn statistics(&self) -> Result<Vec<(String, f64)>> {
        // SAFETY: the solver is live.
        unsafe { RawStatistics::from_call(|c| Z3_solver_get_statistics(c, self.raw)) }?.entries()
    }
}

fn answer(answer: Z3_lbool) -> Option<bool> {
    match answer {
        Z3_L_TRUE => Some(true),
        Z3_L_FALSE => Some(false),
        _ => None,
    }
}

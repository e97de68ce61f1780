//! Z3's optimizer.

use std::ffi::CString;

use num_rational::BigRational;
use z3_sys::{
    Z3_mk_optimize, Z3_optimize_assert, Z3_optimize_assert_soft, Z3_optimize_check,
    Z3_optimize_get_lower_as_vector, Z3_optimize_get_model, Z3_optimize_get_param_descrs,
    Z3_optimize_get_statistics, Z3_optimize_get_upper_as_vector, Z3_optimize_maximize,
    Z3_optimize_minimize, Z3_optimize_set_params,
};

use super::answer;
use super::lists::{NodeList, RawStatistics};
use crate::error::Result;
use crate::ffi::build::with_array;
use crate::ffi::handle::handle;
use crate::ffi::lambda_guard::LambdaGuard;
use crate::ffi::params::{Descriptions, ParamKinds, RawParams};
use crate::ffi::{Node, RawModel, Symbol};

handle! {
    pub(crate) struct RawOptimizer(Z3_optimize, Z3_optimize_inc_ref, Z3_optimize_dec_ref);
}

impl RawOptimizer {
    pub(crate) fn new() -> Result<Self> {
        // SAFETY: the result comes from Z3.
        unsafe { Self::from_call(|c| Z3_mk_optimize(c)) }
    }

    pub(crate) fn param_kinds(&self) -> Result<ParamKinds> {
        // SAFETY: the optimizer is live.
        unsafe { Descriptions::from_call(|c| Z3_optimize_get_param_descrs(c, self.raw)) }?.kinds()
    }

    pub(crate) fn set_params(&self, params: &RawParams) -> Result<()> {
        self.context
            // SAFETY: both objects are live, and Z3 copies the parameters.
            .call(|c| unsafe { Z3_optimize_set_params(c, self.raw, params.raw) })
    }

    pub(crate) fn assert(&self, formula: &Node) -> Result<()> {
        self.context
            // SAFETY: both are live, and Z3 checks the sort.
            .call(|c| unsafe { Z3_optimize_assert(c, self.raw, formula.raw()) })
    }

    pub(crate) fn assert_soft(
        &self,
        formula: &Node,
        weight: &BigRational,
        group: usize,
    ) -> Result<()> {
        let weight = CString::new(weight.to_string()).expect("numbers print without NUL");
        let group = Some(Symbol::new(&format!("soft{group}"))?.0);
        // SAFETY: both are live, Z3 checks the sort, and it reads the weight during the call.
        self.context.call(|c| unsafe {
            Z3_optimize_assert_soft(c, self.raw, formula.raw(), weight.as_ptr(), group);
        })
    }

    /// Returns the objective's index.
    pub(crate) fn add_objective(&self, term: &Node, maximize: bool) -> Result<u32> {
        // SAFETY: both are live, and Z3 checks the sort.
        self.context.call(|c| unsafe {
            if maximize {
                Z3_optimize_maximize(c, self.raw, term.raw())
            } else {
                Z3_optimize_minimize(c, self.raw, term.raw())
            }
        })
    }

    pub(crate) fn check(&self) -> Result<Option<bool>> {
        let _guard = LambdaGuard::if_needed();
        with_array([], |length, array| {
            self.context
                // SAFETY: the optimizer is live, and the array is empty.
                .call(|c| unsafe { Z3_optimize_check(c, self.raw, length, array) })
        })
        .map(answer)
    }

    /// The multiples of infinity, one and epsilon in the bound of an objective.
    pub(crate) fn bound(&self, index: u32, upper: bool) -> Result<Vec<Node>> {
        // SAFETY: the optimizer is live, and Z3 checks the index.
        let parts = unsafe {
            NodeList::from_call(|c| {
                if upper {
                    Z3_optimize_get_upper_as_vector(c, self.raw, index)
                } else {
                    Z3_optimize_get_lower_as_vector(c, self.raw, index)
                }
            })
        };
        parts?.nodes()
    }

    /// The best model so far. It is empty if there is none.
    pub(crate) fn model(&self) -> Result<RawModel> {
        let _guard = LambdaGuard::if_needed();
        // SAFETY: the optimizer is live.
        unsafe { RawModel::from_call(|c| Z3_optimize_get_model(c, self.raw)) }
    }

    pub(crate) fn statistics(&self) -> Result<Vec<(String, f64)>> {
        // SAFETY: the optimizer is live.
        unsafe { RawStatistics::from_call(|c| Z3_optimize_get_statistics(c, self.raw)) }?.entries()
    }
}

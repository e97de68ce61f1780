//! Sets of parameters.

use z3_sys::{Z3_mk_params, Z3_params_set_uint};

use super::Symbol;
use super::handle::handle;
use crate::Result;

handle! {
    pub(crate) struct RawParams(Z3_params, Z3_params_inc_ref, Z3_params_dec_ref);
}

impl RawParams {
    pub(crate) fn new() -> Result<Self> {
        // SAFETY: the result comes from Z3.
        unsafe { Self::from_call(|c| Z3_mk_params(c)) }
    }

    pub(crate) fn set_u32(&mut self, name: Symbol, value: u32) -> Result<()> {
        self.context
            // SAFETY: the set is live.
            .call(|c| unsafe { Z3_params_set_uint(c, self.raw, name.0, value) })
    }
}

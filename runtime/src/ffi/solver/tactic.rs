//! Z3's tactics.

use z3_sys::Z3_tactic_skip;

use crate::Result;
use crate::ffi::handle::handle;

handle! {
    pub(crate) struct RawTactic(Z3_tactic, Z3_tactic_inc_ref, Z3_tactic_dec_ref);
}

impl RawTactic {
    pub(crate) fn skip() -> Result<Self> {
        // SAFETY: the result comes from Z3.
        unsafe { Self::from_call(|c| Z3_tactic_skip(c)) }
    }
}

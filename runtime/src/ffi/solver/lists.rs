//! Z3's vectors of terms, and its statistics.

use z3_sys::{
    Z3_ast_vector_get, Z3_ast_vector_size, Z3_stats_get_double_value, Z3_stats_get_key,
    Z3_stats_get_uint_value, Z3_stats_is_uint, Z3_stats_size,
};

use crate::error::Result;
use crate::ffi::Node;
use crate::ffi::handle::handle;

handle! {
    pub(crate) struct NodeList(Z3_ast_vector, Z3_ast_vector_inc_ref, Z3_ast_vector_dec_ref);
}

handle! {
    pub(super) struct RawStatistics(Z3_stats, Z3_stats_inc_ref, Z3_stats_dec_ref);
}

impl NodeList {
    pub(crate) fn nodes(&self) -> Result<Vec<Node>> {
        // SAFETY: the list is live and holds terms, and the indices are in range.
        unsafe {
            (0..Z3_ast_vector_size(self.context.raw(), self.raw))
                .map(|index| Node::from_call(|c| Z3_ast_vector_get(c, self.raw, index)))
                .collect()
        }
    }
}

impl RawStatistics {
    pub(super) fn entries(&self) -> Result<Vec<(String, f64)>> {
        let context = self.context.raw();
        // SAFETY: the statistics are live, the indices are in range, each value is read as the
        // type that it has, and each key comes straight from Z3.
        unsafe {
            (0..Z3_stats_size(context, self.raw))
                .map(|index| {
                    let key = self
                        .context
                        .text(|c| Z3_stats_get_key(c, self.raw, index))?;
                    let value = if Z3_stats_is_uint(context, self.raw, index) {
                        Z3_stats_get_uint_value(context, self.raw, index).into()
                    } else {
                        Z3_stats_get_double_value(context, self.raw, index)
                    };
                    Ok((key, value))
                })
                .collect()
        }
    }
}

//! Reading a variable straight from a model, without Z3's evaluator.

use z3_sys::{Z3_get_app_decl, Z3_get_app_num_args, Z3_model_get_const_interp};

use super::lists::NodeList;
use crate::error::Result;
use crate::ffi::{Node, RawModel, SortNode};

impl RawModel {
    /// The model's interpretation of `term`, if `term` is a variable that has one. The
    /// interpretation need not be a value.
    #[inline]
    pub(crate) fn entry(&self, term: &Node) -> Option<Node> {
        if !term.is_application() {
            return None;
        }
        let (context, application) = (self.context.raw(), term.raw().cast());
        // SAFETY: the term is a live application, which keeps its declaration alive. The model is
        // live and keeps its entry alive.
        unsafe {
            if Z3_get_app_num_args(context, application) != 0 {
                return None;
            }
            let decl = Z3_get_app_decl(context, application)?;
            let entry = Z3_model_get_const_interp(context, self.raw, decl)?;
            Node::from_call(|_| Some(entry)).ok()
        }
    }
}

impl RawModel {
    /// The elements of an uninterpreted sort, if the model lists them.
    pub(crate) fn listed_universe(&self, sort: &SortNode) -> Result<Option<Vec<Node>>> {
        // SAFETY: the model and the sort are live, and the indices are in range.
        unsafe {
            for index in 0..z3_sys::Z3_model_get_num_sorts(self.context.raw(), self.raw) {
                if SortNode::from_call(|c| z3_sys::Z3_model_get_sort(c, self.raw, index))? == *sort
                {
                    let list = |c| z3_sys::Z3_model_get_sort_universe(c, self.raw, sort.raw());
                    return NodeList::from_call(list)?.nodes().map(Some);
                }
            }
        }
        Ok(None)
    }
}

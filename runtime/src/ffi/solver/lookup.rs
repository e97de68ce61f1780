//! Reading a variable straight from a model, without Z3's evaluator.

use z3_sys::{Z3_get_app_decl, Z3_get_app_num_args, Z3_model_get_const_interp};

use crate::ffi::{Node, RawModel};

impl RawModel {
    /// What the model assigns to `term`, if that is a variable with an entry. It may be any term.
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

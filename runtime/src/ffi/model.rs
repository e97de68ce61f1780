//! Z3's model object, and its tables for functions.

use std::mem::MaybeUninit;

use z3_sys::{
    Z3_func_entry_get_arg, Z3_func_entry_get_num_args, Z3_func_entry_get_value,
    Z3_func_interp_get_else, Z3_func_interp_get_entry, Z3_func_interp_get_num_entries,
    Z3_model_eval, Z3_model_get_const_decl, Z3_model_get_func_decl, Z3_model_get_func_interp,
    Z3_model_get_num_consts, Z3_model_get_num_funcs,
};

use super::handle::handle;
use super::{Decl, Node, array};
use crate::error::Result;

handle! {
    pub(crate) struct RawModel(Z3_model, Z3_model_inc_ref, Z3_model_dec_ref);
}

handle! {
    struct Interpretation(Z3_func_interp, Z3_func_interp_inc_ref, Z3_func_interp_dec_ref);
}

handle! {
    struct Entry(Z3_func_entry, Z3_func_entry_inc_ref, Z3_func_entry_dec_ref);
}

/// A function in a model. The default may be a formula over the parameters.
pub(crate) struct RawTable {
    pub(crate) entries: Vec<(Vec<Node>, Node)>,
    pub(crate) default: Node,
}

impl RawModel {
    pub(crate) fn empty() -> Result<Self> {
        // SAFETY: the call has no preconditions.
        unsafe { Self::from_call(|c| z3_sys::Z3_mk_model(c)) }
    }

    /// Another reference to the same model.
    pub(crate) fn share(&self) -> Result<Self> {
        // SAFETY: the model is live.
        unsafe { Self::from_call(|_| Some(self.raw)) }
    }

    /// Gives a variable or function a value. The caller has checked the sorts, since Z3 does not.
    pub(crate) fn assign(&self, function: &Decl, parameters: &[Node], body: &Node) -> Result<()> {
        if parameters.is_empty() {
            // SAFETY: the model, the declaration and the term are live.
            return self.context.call(|c| unsafe {
                z3_sys::Z3_add_const_interp(c, self.raw, function.raw(), body.raw());
            });
        }
        // In a table the first parameter has index 0, which a binder gives to its last variable.
        let reversed: Vec<_> = parameters.iter().rev().collect();
        let default = array::lambda(&reversed, body)?.children()?.swap_remove(0);
        // SAFETY: as above.
        let table = unsafe {
            Interpretation::from_call(|c| {
                z3_sys::Z3_add_func_interp(c, self.raw, function.raw(), default.raw())
            })
        };
        table.map(drop)
    }

    pub(crate) fn rewrite_without_limit(&self, term: &Node, complete: bool) -> Result<Node> {
        let mut value = MaybeUninit::uninit();
        // SAFETY: the model and the term are live, and Z3 writes `value` when it returns true.
        unsafe {
            Node::from_walk(|c| {
                Z3_model_eval(c, self.raw, term.raw(), complete, value.as_mut_ptr())
                    .then(|| value.assume_init())
            })
        }
    }

    pub(crate) fn constant_count(&self) -> u32 {
        // SAFETY: the model is live.
        unsafe { Z3_model_get_num_consts(self.context.raw(), self.raw) }
    }

    pub(crate) fn function_count(&self) -> u32 {
        // SAFETY: the model is live.
        unsafe { Z3_model_get_num_funcs(self.context.raw(), self.raw) }
    }

    pub(crate) fn constant(&self, index: u32) -> Result<Decl> {
        // SAFETY: the model is live, and Z3 checks the index.
        unsafe { Decl::from_call(|c| Z3_model_get_const_decl(c, self.raw, index)) }
    }

    pub(crate) fn function(&self, index: u32) -> Result<Decl> {
        // SAFETY: the model is live, and Z3 checks the index.
        unsafe { Decl::from_call(|c| Z3_model_get_func_decl(c, self.raw, index)) }
    }

    pub(crate) fn table(&self, function: &Decl) -> Result<RawTable> {
        // SAFETY: the model and the declaration are live. The table and its entries point into
        // the model, which nothing changes before they are dropped here. Indices are in range.
        unsafe {
            let table = Interpretation::from_call(|c| {
                Z3_model_get_func_interp(c, self.raw, function.raw())
            })?;
            let mut entries = Vec::new();
            for index in 0..Z3_func_interp_get_num_entries(self.context.raw(), table.raw) {
                let entry = Entry::from_call(|c| Z3_func_interp_get_entry(c, table.raw, index))?;
                let arguments = (0..Z3_func_entry_get_num_args(self.context.raw(), entry.raw))
                    .map(|i| Node::from_call(|c| Z3_func_entry_get_arg(c, entry.raw, i)))
                    .collect::<Result<_>>()?;
                entries.push((
                    arguments,
                    Node::from_call(|c| Z3_func_entry_get_value(c, entry.raw))?,
                ));
            }
            let default = Node::from_call(|c| Z3_func_interp_get_else(c, table.raw))?;
            Ok(RawTable { entries, default })
        }
    }
}

impl Node {
    /// The SMT-LIB name of the theory's operator at the root, by which values are taken apart.
    pub(crate) fn operator(&self) -> Result<Option<String>> {
        match self.decl() {
            Some(decl) if !decl.is_uninterpreted()? => decl.name()?.text().map(Some),
            _ => Ok(None),
        }
    }
}

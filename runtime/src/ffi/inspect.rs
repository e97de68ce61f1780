//! Taking terms and declarations apart.

use std::ffi::c_uint;
use std::sync::OnceLock;

use z3_sys::{
    Z3_L_FALSE, Z3_L_TRUE, Z3_ast, Z3_context, Z3_get_app_arg, Z3_get_app_decl,
    Z3_get_app_num_args, Z3_get_arity, Z3_get_bool_value, Z3_get_decl_name, Z3_get_domain,
    Z3_get_quantifier_body, Z3_get_range, Z3_get_sort, Z3_is_app,
};

use super::{Context, Decl, Node, SortNode, Symbol};
use crate::error::Result;

// `z3-sys` returns kinds as Rust enums, whose numbers hold for one version of Z3 only.
unsafe extern "C" {
    fn Z3_get_ast_kind(context: Z3_context, ast: Z3_ast) -> c_uint;
    fn Z3_get_decl_kind(context: Z3_context, decl: z3_sys::Z3_func_decl) -> c_uint;
}

pub(super) const VARIABLE_KIND: c_uint = 2;
const QUANTIFIER_KIND: c_uint = 3;

impl Node {
    pub(crate) fn sort(&self) -> Result<SortNode> {
        // SAFETY: the term is live.
        unsafe { SortNode::from_call(|c| Z3_get_sort(c, self.raw())) }
    }

    pub(crate) fn as_bool(&self) -> Option<bool> {
        // SAFETY: the term is live.
        match unsafe { Z3_get_bool_value(Context::current().raw(), self.raw()) } {
            Z3_L_TRUE => Some(true),
            Z3_L_FALSE => Some(false),
            _ => None,
        }
    }

    pub(crate) fn is_application(&self) -> bool {
        // SAFETY: the term is live.
        unsafe { Z3_is_app(Context::current().raw(), self.raw()) }
    }

    /// Whether this is `forall`, `exists` or `lambda`.
    pub(crate) fn is_binder(&self) -> bool {
        self.ast_kind() == QUANTIFIER_KIND
    }

    pub(super) fn ast_kind(&self) -> c_uint {
        // SAFETY: the term is live.
        unsafe { Z3_get_ast_kind(Context::current().raw(), self.raw()) }
    }

    /// The function that this term applies. Returns `None` for a binder or a bound variable.
    pub(crate) fn decl(&self) -> Option<Decl> {
        if !self.is_application() {
            return None;
        }
        // SAFETY: the term is a live application.
        unsafe { Decl::from_call(|c| Z3_get_app_decl(c, self.raw().cast())) }.ok()
    }

    /// Whether this is a constant that a model gives a value to.
    pub(crate) fn is_variable(&self) -> Result<bool> {
        match self.decl() {
            Some(decl) if decl.arity() == 0 => decl.is_uninterpreted(),
            _ => Ok(false),
        }
    }

    /// The operands of an application, without allocating. Any other term has none.
    pub(crate) fn arguments(&self) -> impl Iterator<Item = Result<Node>> {
        let application = self.raw().cast();
        let count = self.is_application().then(|| {
            // SAFETY: the term is a live application.
            unsafe { Z3_get_app_num_args(Context::current().raw(), application) }
        });
        (0..count.unwrap_or(0))
            // SAFETY: as above while `self` is borrowed, and the index is in range.
            .map(move |i| unsafe { Node::from_call(|c| Z3_get_app_arg(c, application, i)) })
    }

    /// The operands of an application, or the body of a binder.
    pub(crate) fn children(&self) -> Result<Vec<Node>> {
        if self.is_application() {
            self.arguments().collect()
        } else if self.is_binder() {
            // SAFETY: the term is a live binder.
            unsafe { Node::from_call(|c| Z3_get_quantifier_body(c, self.raw())) }.map(|b| vec![b])
        } else {
            Ok(Vec::new())
        }
    }
}

impl Decl {
    pub(crate) fn name(&self) -> Result<Symbol> {
        Context::current()
            // SAFETY: the declaration is live.
            .pointer(|c| unsafe { Z3_get_decl_name(c, self.raw()) })
            .map(Symbol)
    }

    /// Whether a user declared this, and no theory gives it a meaning.
    pub(crate) fn is_uninterpreted(&self) -> Result<bool> {
        // Z3 renumbers the kinds from version to version, so the number is read from a declaration
        // that is known to be uninterpreted.
        static UNINTERPRETED: OnceLock<c_uint> = OnceLock::new();
        let uninterpreted = match UNINTERPRETED.get() {
            Some(kind) => kind,
            None => {
                let example = Self::new(Symbol::new("example")?, &[], &super::boolean::sort()?)?;
                UNINTERPRETED.get_or_init(|| example.kind())
            }
        };
        Ok(self.kind() == *uninterpreted)
    }

    fn kind(&self) -> c_uint {
        // SAFETY: the declaration is live.
        unsafe { Z3_get_decl_kind(Context::current().raw(), self.raw()) }
    }

    pub(crate) fn arity(&self) -> u32 {
        // SAFETY: the declaration is live.
        unsafe { Z3_get_arity(Context::current().raw(), self.raw()) }
    }

    pub(crate) fn domain(&self) -> Result<Vec<SortNode>> {
        (0..self.arity())
            // SAFETY: the declaration is live, and the index is in range.
            .map(|i| unsafe { SortNode::from_call(|c| Z3_get_domain(c, self.raw(), i)) })
            .collect()
    }

    pub(crate) fn range(&self) -> Result<SortNode> {
        // SAFETY: the declaration is live.
        unsafe { SortNode::from_call(|c| Z3_get_range(c, self.raw())) }
    }
}

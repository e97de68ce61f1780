//! Evaluating terms in a model, without letting Z3 compare arrays.
//!
//! When the whole result is an array, Z3 also turns a lambda such as `x == 2 && x != 3` into the
//! wrong chain of stores. An array is therefore evaluated inside a sequence.

use super::Comparer;
use crate::error::Result;
use crate::ffi::{Node, RawModel, array, sequence};
use crate::untyped::values::items_of;

impl RawModel {
    /// Evaluates a term. Z3 gives a value to each variable that has none, and adds it to the model.
    #[inline]
    pub(crate) fn evaluate(&self, term: &Node) -> Result<Node> {
        self.guarded(term, true)
    }

    /// Evaluates as far as it can, and leaves the variables that have no value.
    pub(crate) fn reduce(&self, term: &Node) -> Result<Node> {
        self.guarded(term, false)
    }

    #[inline]
    fn guarded(&self, term: &Node, complete: bool) -> Result<Node> {
        if !array::are_in_use() {
            return self.evaluate_keeping_array_form(term, complete);
        }
        let term = Comparer::in_model(self, complete).rewrite(term)?;
        self.evaluate_keeping_array_form(&term, complete)
    }

    /// Evaluates an array as the item of a sequence, where Z3 leaves its form alone.
    pub(super) fn evaluate_keeping_array_form(&self, term: &Node, complete: bool) -> Result<Node> {
        if !array::are_in_use() || !array::is_array(term)? {
            return self.rewrite(term, complete);
        }
        let unit = self.rewrite(&sequence::unit(term)?, complete)?;
        Ok(items_of(&unit)?.swap_remove(0))
    }
}

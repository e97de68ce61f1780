//! All the values in a model.

use std::collections::BTreeMap;

use super::value::Value;
use crate::error::Result;
use crate::typed::model::Model;

impl Model {
    /// The variables and functions that Z3 assigned, by name. Those that do not matter are absent.
    ///
    /// # Errors
    ///
    /// If Z3 cannot evaluate one of them.
    pub fn assignment(&self) -> Result<BTreeMap<String, Value>> {
        self.assigned()
            .map(|decl| {
                let decl = decl?;
                Ok((decl.name()?.text()?, Value::of_declaration(&decl, self)?))
            })
            .collect()
    }
}

//! The parts of a solver that only scripts reach.

use super::Solver;
use crate::error::Result;
use crate::smtlib::import::{self, Declarations, Host, Mode};
use crate::smtlib::program::Program;
use crate::solve::limits::Limits;

impl Solver {
    /// Reads a script against this solver's scopes and `declarations`.
    pub(in crate::solve) fn read_script(
        &self,
        text: &[u8],
        mode: Mode,
        takes_goals: bool,
        declarations: &mut Declarations,
    ) -> Result<Program> {
        let host = Host {
            assertions: self.assertions.formulas(),
            depth: self.depth(),
            guarded_depth: self.guarded_depth,
            takes_goals,
        };
        import::read(text, mode, host, declarations)
    }

    pub(in crate::solve) fn declarations_mut(&mut self) -> &mut Declarations {
        &mut self.declarations
    }

    pub(in crate::solve) fn limits_mut(&mut self) -> &mut Limits {
        &mut self.limits
    }

    pub(in crate::solve) fn enter_script_logic(&mut self, name: &str) {
        self.engine.enter_script_logic(name, self.depth());
    }

    /// The logic that an exported script names.
    pub(in crate::solve) fn logic_name(&self) -> &'static str {
        if self.engine.is_for_horn_clauses() {
            "HORN"
        } else {
            "ALL"
        }
    }
}

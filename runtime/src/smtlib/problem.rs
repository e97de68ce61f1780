//! What an imported script states, and where it does so.

use std::collections::HashSet;

use z3_dsl_syntax::sexpr::Position;

use super::import;
use super::source::script_error;
use crate::error::{Error, Result};
use crate::ffi::Node;
use crate::untyped::goal::Goal;
use crate::untyped::goal::Priority;
use crate::untyped::walk;

pub(crate) enum Statement {
    Assertion { formula: Node, name: Option<String> },
    Goal(Goal),
}

#[derive(Default)]
pub(crate) struct Problem {
    /// Each with its place in the text.
    pub(crate) statements: Vec<(Position, Statement)>,
    pub(crate) priority: Option<Priority>,
}

impl Problem {
    pub(crate) fn read(text: &[u8]) -> Result<Self> {
        import::read(text).map_err(script_error)
    }

    pub(crate) fn assertions(&self) -> impl Iterator<Item = (Option<&str>, &Node)> {
        self.statements
            .iter()
            .filter_map(|(_, statement)| match statement {
                Statement::Assertion { formula, name } => Some((name.as_deref(), formula)),
                Statement::Goal(_) => None,
            })
    }

    pub(crate) fn goals(&self) -> Vec<Goal> {
        let goals = self
            .statements
            .iter()
            .filter_map(|(_, statement)| match statement {
                Statement::Goal(goal) => Some(goal.clone()),
                Statement::Assertion { .. } => None,
            });
        goals.collect()
    }

    pub(crate) fn require_no_goals(&self) -> Result<()> {
        let mut statements = self.statements.iter();
        match statements.find(|(_, statement)| matches!(statement, Statement::Goal(_))) {
            None => Ok(()),
            Some((position, _)) => {
                let message = "objectives and soft constraints need an `Optimizer`";
                Err(script_error(position.fault(message)))
            }
        }
    }

    /// Places a solver's refusal at the first statement that has the name in question.
    pub(crate) fn locate(&self, error: &Error) -> Error {
        let mut seen = HashSet::new();
        let mut is_culprit = |statement: &Statement| match (error, statement) {
            (Error::DuplicateName(taken), Statement::Assertion { name, .. }) => {
                name.as_ref() == Some(taken)
            }
            (Error::SortClash { name, .. }, Statement::Assertion { formula, .. }) => {
                mentions(formula, name, &mut seen)
            }
            (Error::SortClash { name, .. }, Statement::Goal(goal)) => {
                mentions(goal.node(), name, &mut seen)
            }
            _ => false,
        };
        let culprit = self
            .statements
            .iter()
            .find(|(_, statement)| is_culprit(statement));
        let position = culprit.map_or(Position::START, |(position, _)| *position);
        script_error(position.fault(error))
    }
}

fn mentions(term: &Node, name: &str, seen: &mut HashSet<Node>) -> bool {
    let mut is_mentioned = false;
    let walked = walk::visit(term, seen, |node| {
        if let Some(decl) = node.decl() {
            is_mentioned |= decl.is_uninterpreted()? && decl.name()?.text()? == name;
        }
        Ok(())
    });
    walked.is_ok() && is_mentioned
}

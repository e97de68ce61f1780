//! A script that has been read: the commands that concern a solver, with their terms built.

use std::collections::HashSet;

use z3_dsl_syntax::sexpr::Position;

use super::source::script_error;
use crate::error::Error;
use crate::ffi::Node;
use crate::untyped::goal::{Goal, Priority};
use crate::untyped::walk;

pub(crate) enum Command {
    Assert {
        formula: Node,
        name: Option<String>,
    },
    Goal(Goal),
    Push(usize),
    Pop(usize),
    /// Removes all assertions and scopes.
    Reset,
    /// A check under these assumptions.
    Check(Vec<Node>),
    Set(Setting),
}

/// What a script's options and logic change in a solver.
pub(crate) enum Setting {
    Logic(String),
    /// In milliseconds. `None` lifts the script's own limit.
    Timeout(Option<u64>),
    ResourceLimit(Option<u64>),
    /// `None` stands for Z3's `pareto`.
    Priority(Option<Priority>),
    /// A parameter that only tunes the search, if the solver has one of this name.
    Parameter {
        name: String,
        value: String,
    },
}

#[derive(Default)]
pub(crate) struct Program {
    /// Each with its place in the text.
    pub(crate) commands: Vec<(Position, Command)>,
}

impl Program {
    pub(crate) fn assertions(&self) -> impl Iterator<Item = (Option<&str>, &Node)> {
        (self.commands.iter()).filter_map(|(_, command)| match command {
            Command::Assert { formula, name } => Some((name.as_deref(), formula)),
            _ => None,
        })
    }

    pub(crate) fn goals(&self) -> Vec<Goal> {
        let goals = (self.commands.iter()).filter_map(|(_, command)| match command {
            Command::Goal(goal) => Some(goal.clone()),
            _ => None,
        });
        goals.collect()
    }

    pub(crate) fn settings(&self) -> impl Iterator<Item = &Setting> {
        (self.commands.iter()).filter_map(|(_, command)| match command {
            Command::Set(setting) => Some(setting),
            _ => None,
        })
    }

    /// Places a solver's refusal at the first command that has the name in question.
    pub(crate) fn locate(&self, error: &Error) -> Error {
        let mut seen = HashSet::new();
        let mut is_culprit = |command: &Command| match (error, command) {
            (Error::DuplicateName(taken), Command::Assert { name, .. }) => {
                name.as_ref() == Some(taken)
            }
            (Error::SortClash { name, .. }, Command::Assert { formula, .. }) => {
                mentions(formula, name, &mut seen)
            }
            (Error::SortClash { name, .. }, Command::Goal(goal)) => {
                mentions(goal.node(), name, &mut seen)
            }
            _ => false,
        };
        let culprit = (self.commands.iter()).find(|(_, command)| is_culprit(command));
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

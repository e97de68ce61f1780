//! A solution, and carrying it back to the variables that the search began with.

use std::collections::HashMap;

use z3_dsl::Model;

use super::fill::write_out;
use super::lengths::read;
use super::state::{State, Step};
use super::word::{Letter, Token, Var};
use crate::limits::MAX_MODEL_LETTERS;
use crate::run::Stop;

/// What is known about a conjunction.
pub(crate) enum Outcome {
    Solved(Solution),
    Refuted,
    /// A bound cut the search short.
    Open,
}

#[derive(Default)]
pub(crate) struct Solution {
    pub(crate) strings: HashMap<Var, Vec<Letter>>,
    /// The integers and Booleans. Without it they are all zero and false.
    pub(crate) model: Option<Model>,
}

impl Solution {
    pub(super) fn new(strings: HashMap<Var, Vec<Letter>>, model: Model) -> Self {
        let model = Some(model);
        Self { strings, model }
    }

    fn set(&mut self, var: Var, word: &[Token]) -> Result<usize, Stop> {
        let number = |unknown| {
            self.model
                .as_ref()
                .map_or(Ok(0), |model| read(model, unknown))
        };
        let value = write_out(word, &self.strings, number)?;
        let size = value.len();
        self.strings.insert(var, value);
        Ok(size)
    }

    /// Gives values to the variables that `steps` defined.
    pub(super) fn undo(&mut self, steps: &[Step]) -> Result<(), Stop> {
        let definitions = steps.iter().rev().filter_map(|step| match step {
            Step::Define(var, word) => Some((*var, word.clone())),
            _ => None,
        });
        self.set_all(definitions)
    }

    /// Gives values to the variables of `state` whose letters turned out not to matter.
    pub(super) fn complete(&mut self, state: &State) -> Result<(), Stop> {
        let mut vars = state.vars();
        vars.retain(|var| !self.strings.contains_key(var));
        self.set_all(vars.into_iter().map(|var| (var, vec![Token::Var(var)])))
    }

    fn set_all(&mut self, words: impl Iterator<Item = (Var, Vec<Token>)>) -> Result<(), Stop> {
        let mut total = 0;
        for (var, word) in words {
            total += self.set(var, &word)?;
            if total > MAX_MODEL_LETTERS {
                return Err(Stop::TooLarge);
            }
        }
        Ok(())
    }
}

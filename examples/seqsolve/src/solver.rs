//! The incremental solver: declarations and assertions in scopes, checks and models.

use std::collections::HashSet;
use std::fmt;
use std::time::Duration;

use crate::boolean::{Formulas, Mark, Skeleton};
use crate::operator::AnySort;
use crate::run::{Decision, Run, Stop};
use crate::term::Kind;
use crate::words::Var;
use crate::{Error, Model, Regex, Result, Sort, Statistics, Term, Value, theory};

/// Whether the assertions can all hold. It displays as `sat`, `unsat` or `unknown`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Answer {
    /// They can, and there is a model that has been checked against them.
    Sat,
    /// They cannot.
    Unsat,
    /// The search stopped without an answer.
    Unknown(Reason),
}

/// Why the search stopped without an answer.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reason {
    /// The time ran out.
    Timeout,
    /// A bound on the search or on the size of a solution cut it short.
    Bound,
    /// A solution failed the check against the assertions. This is a fault in the solver.
    RejectedModel,
}

impl fmt::Display for Answer {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Sat => "sat",
            Self::Unsat => "unsat",
            Self::Unknown(_) => "unknown",
        })
    }
}

/// A stack of scopes with declarations and assertions.
#[derive(Default)]
pub struct Solver {
    /// Each constant with the number by which the formulas know it.
    constants: Vec<(Term, Var)>,
    names: HashSet<String>,
    assertions: Vec<Term>,
    formulas: Formulas,
    skeleton: Skeleton,
    scopes: Vec<Scope>,
    timeout: Option<Duration>,
    statistics: Statistics,
    model: Option<Model>,
}

/// How much there was when a scope was opened.
struct Scope {
    constants: usize,
    assertions: usize,
    formulas: Mark,
}

impl Solver {
    /// A solver with no assertions and no timeout.
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// Limits the time of each later check. Without a limit a check may not end in practice.
    pub fn set_timeout(&mut self, timeout: Option<Duration>) {
        self.timeout = timeout;
    }

    /// Declares a constant in the current scope.
    ///
    /// # Errors
    ///
    /// If the name is in use, or has a `|` or a `\`.
    pub fn declare(&mut self, name: &str, sort: Sort) -> Result<Term> {
        self.declare_any(name, sort.into())
    }

    /// Declares a constant of sort `RegLan` in the current scope.
    ///
    /// An asserted [`Regex::equals`] should define it. Otherwise only the empty language and the
    /// full one are tried for it, and a check that neither satisfies gives [`Answer::Unknown`].
    ///
    /// # Errors
    ///
    /// As for [`declare`](Self::declare).
    pub fn declare_regex(&mut self, name: &str) -> Result<Regex> {
        self.declare_any(name, AnySort::RegLan).map(Regex)
    }

    pub(crate) fn declare_any(&mut self, name: &str, sort: AnySort) -> Result<Term> {
        if name.contains(['|', '\\']) {
            return Err(Error::Name(name.to_owned()));
        }
        if self.names.contains(name) {
            return Err(Error::Redeclared(name.to_owned()));
        }
        let term = Term::leaf(Kind::Constant(name.to_owned(), self.constants.len()), sort);
        self.constants
            .push((term.clone(), self.formulas.new_var()?));
        self.names.insert(name.to_owned());
        self.model = None;
        Ok(term)
    }

    /// Adds an assertion to the current scope.
    ///
    /// # Errors
    ///
    /// If it is not a condition, has a constant that is not declared here, or takes the assertions
    /// past the [`limits`](crate::limits). Nothing is added then.
    pub fn assert(&mut self, condition: &Term) -> Result<()> {
        match condition.any_sort().plain() {
            Some(Sort::Bool) => {}
            Some(sort) => return Err(Error::NotBool(sort)),
            None => {
                return Err(Error::RegexOperandSort {
                    operator: "assert",
                    index: 0,
                    expected: "Bool",
                    found: "RegLan",
                });
            }
        }
        if condition.is_in_word_fragment() {
            self.formulas.assert(condition, &self.constants)?;
        } else {
            self.admit(condition)?;
        }
        self.assertions.push(condition.clone());
        self.model = None;
        Ok(())
    }

    /// Checks the constants and the size of an assertion that goes beyond word equations.
    fn admit(&mut self, condition: &Term) -> Result<()> {
        let mut size = 0;
        for term in condition.subterms(|_| true) {
            size += match term.kind() {
                Kind::Constant(name, index) => match self.constants.get(*index) {
                    Some((declared, _)) if declared.identity() == term.identity() => 1,
                    _ => return Err(Error::Undeclared(name.clone())),
                },
                Kind::Value(Value::String(_)) => term.weight(),
                _ => term.operands().len().max(1),
            };
        }
        self.formulas.grow(size)
    }

    /// Opens a scope.
    pub fn push(&mut self) {
        self.scopes.push(Scope {
            constants: self.constants.len(),
            assertions: self.assertions.len(),
            formulas: self.formulas.mark(),
        });
        self.skeleton.push();
        self.model = None;
    }

    /// Closes the innermost `count` scopes, with their declarations and assertions.
    ///
    /// # Errors
    ///
    /// If fewer are open. None is closed then.
    pub fn pop(&mut self, count: usize) -> Result<()> {
        let (requested, open) = (count, self.depth());
        let kept = open
            .checked_sub(count)
            .ok_or(Error::TooManyPops { requested, open })?;
        let Some(scope) = self.scopes.drain(kept..).next() else {
            return Ok(());
        };
        for (term, _) in self.constants.drain(scope.constants..) {
            if let Kind::Constant(name, _) = term.kind() {
                self.names.remove(name);
            }
        }
        self.assertions.truncate(scope.assertions);
        self.formulas.truncate(scope.formulas);
        self.model = None;
        Ok(self.skeleton.pop_to(kept)?)
    }

    /// How many scopes are open.
    #[must_use]
    pub fn depth(&self) -> usize {
        self.scopes.len()
    }

    /// Says whether the assertions can all hold.
    ///
    /// # Errors
    ///
    /// If Z3 fails.
    pub fn check(&mut self) -> Result<Answer> {
        self.model = None;
        let mut run = Run::new(self.timeout, self.statistics);
        let decision = self.decide(&mut run);
        self.statistics = run.statistics;
        match decision {
            Ok(Decision::Sat(model)) => self.accept(model),
            Ok(Decision::Unsat) => Ok(Answer::Unsat),
            Ok(Decision::Open) | Err(Stop::TooLarge) => Ok(Answer::Unknown(Reason::Bound)),
            Err(Stop::Timeout) => Ok(Answer::Unknown(Reason::Timeout)),
            Err(Stop::Z3(error)) => Err(error.into()),
        }
    }

    /// Like [`check`](Self::check), with further conditions that hold for this call only.
    ///
    /// # Errors
    ///
    /// As for [`assert`](Self::assert) and [`check`](Self::check).
    pub fn check_assuming(&mut self, conditions: &[Term]) -> Result<Answer> {
        self.push();
        let asserted = conditions.iter().try_for_each(|term| self.assert(term));
        let answer = asserted.and_then(|()| self.check());
        let model = self.model.take();
        self.pop(1)?;
        self.model = model;
        answer
    }

    fn decide(&mut self, run: &mut Run) -> Result<Decision<Model>, Stop> {
        if !self.assertions.iter().all(Term::is_in_word_fragment) {
            let constants: Vec<_> = self
                .constants
                .iter()
                .map(|constant| constant.0.clone())
                .collect();
            return theory::decide(&constants, &self.assertions, run);
        }
        Ok(match self.skeleton.decide(&mut self.formulas, run)? {
            Decision::Sat(mut values) => {
                let entry = |(term, var): &(Term, Var)| {
                    let value = term.any_sort().plain().map(|sort| {
                        values
                            .remove(var)
                            .unwrap_or_else(|| Value::default_of(sort))
                    });
                    (
                        term.clone(),
                        value.map_or_else(|| Regex::none().0, Term::from),
                    )
                };
                Decision::Sat(Model {
                    entries: self.constants.iter().map(entry).collect(),
                })
            }
            Decision::Unsat => Decision::Unsat,
            Decision::Open => Decision::Open,
        })
    }

    fn accept(&mut self, model: Model) -> Result<Answer> {
        for assertion in &self.assertions {
            match model.evaluate(assertion) {
                Ok(Value::Bool(true)) => {}
                Ok(_) => return Ok(Answer::Unknown(Reason::RejectedModel)),
                Err(Error::TooLarge { .. }) => return Ok(Answer::Unknown(Reason::Bound)),
                Err(error) => return Err(error),
            }
        }
        self.model = Some(model);
        Ok(Answer::Sat)
    }

    /// The model that the last check found.
    ///
    /// # Errors
    ///
    /// Unless that check said [`Answer::Sat`] and the solver has not changed since.
    pub fn model(&self) -> Result<&Model> {
        self.model.as_ref().ok_or(Error::NoModel)
    }

    /// The work of all checks so far.
    #[must_use]
    pub fn statistics(&self) -> Statistics {
        self.statistics
    }
}

impl fmt::Debug for Solver {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Solver")
            .field("constants", &self.constants.len())
            .field("assertions", &self.assertions.len())
            .field("depth", &self.depth())
            .finish_non_exhaustive()
    }
}

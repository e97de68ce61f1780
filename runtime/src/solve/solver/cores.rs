//! Unsat cores: which assumptions and named assertions are to blame.

use std::collections::HashSet;

use super::{Search, Solver};
use crate::error::{Error, Result};
use crate::ffi::{Node, boolean};
use crate::solve::backend::z3::Outcome;
use crate::status::Status;
use crate::typed::term::{Assertion, Term};
use crate::typed::theory::sorts::Bool;

impl Solver {
    /// Adds an assertion that can appear in unsat cores, under a name for
    /// [`unsat_core_names`](Self::unsat_core_names).
    ///
    /// ```
    /// use z3_dsl::prelude::*;
    ///
    /// declare!(x: Int, y: Int);
    /// let mut solver = Solver::new();
    /// solver.assert_named("x is small", smt!(x < 3))?;
    /// solver.assert_named("y is positive", smt!(y > 0))?;
    /// solver.assert_named("x is large", smt!(x > 9))?;
    /// assert_eq!(solver.check()?, Status::Unsat);
    /// solver.minimize_core()?;
    /// assert_eq!(solver.unsat_core_names()?, ["x is small", "x is large"]);
    /// # Ok::<(), z3_dsl::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a live assertion has the name, or as for [`assert`](Self::assert). Nothing is added then.
    pub fn assert_named(&mut self, name: impl AsRef<str>, formula: impl Assertion) -> Result<()> {
        self.assertions
            .add_named(name.as_ref(), formula.formula())?;
        self.answer = None;
        Ok(())
    }

    /// Named assertions and assumptions of the last check that cannot hold together with the other
    /// assertions, in the order in which they were given.
    ///
    /// Some may be needless, unless [`minimize_core`](Self::minimize_core) was called. Where Z3's
    /// tactics gave the answer, they are all listed until then.
    ///
    /// # Errors
    ///
    /// Unless that check said [`Status::Unsat`] and the assertions have not changed since.
    pub fn unsat_core(&self) -> Result<Vec<Term<Bool>>> {
        Ok(self.core()?.into_iter().map(Term::from_node).collect())
    }

    /// The names of the named assertions in the [`unsat_core`](Self::unsat_core).
    ///
    /// # Errors
    ///
    /// As for [`unsat_core`](Self::unsat_core).
    pub fn unsat_core_names(&self) -> Result<Vec<String>> {
        let mut core: HashSet<_> = self.core()?.into_iter().collect();
        // A formula with two names is needed only once.
        let named = self.assertions.named();
        Ok(named
            .filter(|(_, formula)| core.remove(*formula))
            .map(|(name, _)| name.to_owned())
            .collect())
    }

    /// Shrinks the [`unsat_core`](Self::unsat_core) until each member is needed.
    ///
    /// It takes up to one check for each member. The timeout and the resource limit hold for all of
    /// them together.
    ///
    /// # Errors
    ///
    /// As for [`unsat_core`](Self::unsat_core), and [`Error::Unknown`] if Z3 cannot tell whether a
    /// member is needed. The core stays valid then.
    pub fn minimize_core(&mut self) -> Result<()> {
        let mut core = self.core()?;
        let outcome = self.search(&[], |search| shrink(&mut core, search));
        if let Some(answer) = &mut self.answer {
            answer.core = Some(core);
        }
        outcome
    }

    pub(super) fn core(&self) -> Result<Vec<Node>> {
        let Some(answer) = &self.answer else {
            return Err(Error::NoCore(super::NOT_CHECKED));
        };
        match (&answer.status, &answer.core, &self.outcome) {
            (Status::Unsat, Some(core), _) => Ok(core.clone()),
            (Status::Unsat, None, outcome) => blamed(&answer.assumptions, outcome.as_ref()),
            (Status::Sat, ..) => Err(Error::NoCore("the last check said sat")),
            _ => Err(Error::NoCore("the last check said unknown")),
        }
    }
}

/// Those of `assumptions` that an unsat outcome rests on, each once.
pub(crate) fn blamed(assumptions: &[Node], outcome: Option<&Outcome>) -> Result<Vec<Node>> {
    let mut suspects: HashSet<_> = assumptions.iter().cloned().collect();
    let falsehood = boolean::falsehood()?;
    if suspects.contains(&falsehood) {
        // Z3 4.8.12 leaves this one out, and so blames the assertions.
        return Ok(vec![falsehood]);
    }
    if let Some(outcome) = outcome
        && outcome.tracks_assumptions
        && !assumptions.is_empty()
    {
        let core: HashSet<_> = outcome.unsat_core()?.into_iter().collect();
        let given = outcome
            .encoded_assumptions
            .as_deref()
            .unwrap_or(assumptions);
        // Some of Z3's engines report rewritten formulas, which cannot be traced back.
        if core.is_subset(&given.iter().cloned().collect()) {
            let pairs = assumptions.iter().zip(given);
            let blamed = pairs.filter(|(_, given)| core.contains(given) || **given == falsehood);
            suspects = blamed.map(|(assumption, _)| assumption.clone()).collect();
        }
    }
    let blamed = assumptions.iter().filter(|node| suspects.remove(*node));
    Ok(blamed.cloned().collect())
}

/// Tries to do without runs of members, which are halved until one member proves to be needed.
fn shrink(core: &mut Vec<Node>, search: &mut Search<'_>) -> Result<()> {
    let (mut needed, mut run) = (0, 1);
    while needed < core.len() {
        run = run.min(core.len() - needed);
        let rest = [&core[..needed], &core[needed + run..]].concat();
        let outcome = search.check_only(&rest)?;
        match outcome.status {
            Status::Unsat => {
                let smaller = blamed(&rest, Some(&outcome))?;
                search.gate().proceed()?;
                *core = smaller;
                run *= 2;
            }
            Status::Sat if run == 1 => needed += 1,
            Status::Sat => run /= 2,
            Status::Unknown(reason) => return Err(Error::Unknown(reason)),
        }
    }
    Ok(())
}

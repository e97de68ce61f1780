//! Copies of a solver, for this thread or another. Z3's objects are not copied: the first check of a copy makes its own.

use std::cell::OnceCell;

use super::{Answer, Solver};
use crate::dynamic::snapshot::{Assemble, ToSnapshot, Writer};
use crate::error::Result;
use crate::solve::backend::process::{Arrangement, Backend, Provers};
use crate::solve::backend::z3::{Engine, Kind};
use crate::solve::limits::Limits;
use crate::solve::params::Params;
use crate::status::Status;

/// All that the user has chosen for a solver, apart from its assertions. It is `Send`.
struct Configuration {
    engine: (Kind, Params),
    provers: Option<(Arrangement, Vec<Backend>)>,
    limits: Limits,
}

impl Solver {
    fn configuration(&self) -> Configuration {
        Configuration {
            engine: self.engine.choices(),
            provers: self.provers.as_ref().map(Provers::choices),
            limits: self.limits.clone(),
        }
    }

    /// A solver without assertions.
    fn configured(configuration: &Configuration) -> Self {
        Self {
            provers: configuration.provers.clone().map(Provers::new),
            limits: configuration.limits.clone(),
            ..Self::with_engine(Engine::with_choices(configuration.engine.clone()))
        }
    }

    /// The last answer with its model or core, which Z3's solver gives only until its next check.
    fn detached_answer(&self) -> Option<Answer> {
        let answer = self.answer.as_ref()?;
        let (model, core) = match answer.status {
            Status::Sat => (OnceCell::from(self.model()), None),
            Status::Unsat => (OnceCell::new(), Some(self.core().ok()?)),
            Status::Unknown(_) => (OnceCell::new(), None),
        };
        Some(Answer {
            status: answer.status.clone(),
            assumptions: answer.assumptions.clone(),
            core,
            model,
        })
    }
}

/// The copy has the same assertions, scopes, settings and last answer, and then goes its own way.
///
/// It lacks what Z3 has learnt and counted, and the original's interrupt handles do not stop it.
/// Scopes that a [`Scope`](crate::Scope) guard holds in the original are the copy's to pop.
///
/// ```
/// use z3_dsl::prelude::*;
///
/// declare!(x: Int);
/// let mut taken = Solver::new();
/// taken.assert(smt!(x > 0))?;
/// let mut not_taken = taken.clone();
/// taken.assert(smt!(x < 0))?;
/// not_taken.assert(smt!(x >= 0))?;
/// assert_eq!((taken.check()?, not_taken.check()?), (Status::Unsat, Status::Sat));
/// # Ok::<(), z3_dsl::Error>(())
/// ```
impl Clone for Solver {
    fn clone(&self) -> Self {
        Self {
            assertions: self.assertions.clone(),
            answer: self.detached_answer(),
            ..Self::configured(&self.configuration())
        }
    }
}

/// The restored solver is like a [clone](Solver::clone) that has not been checked.
impl ToSnapshot for Solver {
    type Restored = Self;

    fn write_to(&self, writer: &mut Writer) -> Result<Assemble<Self>> {
        let (configuration, stack) = (self.configuration(), self.stack());
        let ids = writer.terms(stack.formulas())?;
        let names = (0..ids.len()).map(|position| stack.name(position).map(str::to_owned));
        let names: Vec<_> = names.collect();
        let bounds = [&[0], stack.scope_starts(), &[ids.len()]].concat();
        Ok(Box::new(move |all| {
            let (mut solver, formulas) = (Self::configured(&configuration), all.terms(&ids));
            for (depth, scope) in bounds.windows(2).enumerate() {
                if depth > 0 {
                    solver.push();
                }
                let positions = scope[0]..scope[1];
                solver.assert_nodes(positions.map(|at| (names[at].as_deref(), &formulas[at])))?;
            }
            Ok(solver)
        }))
    }
}

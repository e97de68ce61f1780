//! Solvers in other processes, spoken to in SMT-LIB: in place of Z3, after it, or beside it.

mod backend;
pub(crate) mod child;
mod conversation;
mod model;
mod prover;
mod transcript;

use std::time::Duration;

pub use backend::Backend;
use prover::{Check, Prover, Role};

use super::z3::{Outcome, Query};
use crate::error::{Error, Result};
use crate::smtlib::export::standardize::Standardizer;
use crate::solve::limits::Limits;
use crate::solve::solver::Search;
use crate::solve::solver::cores::blamed;
use crate::status::{Reason, Status};

/// How long Z3 runs alone in a race. A rival that loses is killed and must start afresh, which takes
/// longer than most checks do.
const HEAD_START: Duration = Duration::from_millis(10);

/// The programs behind one solver.
pub(crate) struct Provers {
    arrangement: Arrangement,
    provers: Vec<Prover>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Arrangement {
    /// The one program answers in place of Z3.
    Alone,
    /// The one program must agree with each unsat of Z3's.
    Confirming,
    /// The first of Z3 and the programs to decide gives the answer.
    Racing,
}

impl Provers {
    /// No program runs until [`Self::start`] or the first check.
    pub(crate) fn new((arrangement, backends): (Arrangement, Vec<Backend>)) -> Self {
        let role = match arrangement {
            Arrangement::Confirming => Role::Confirming,
            Arrangement::Alone | Arrangement::Racing => Role::Answering,
        };
        let provers = backends.into_iter().map(|it| Prover::new(it, role));
        Self {
            arrangement,
            provers: provers.collect(),
        }
    }

    /// What [`Self::new`] was given.
    pub(crate) fn choices(&self) -> (Arrangement, Vec<Backend>) {
        let backends = self.provers.iter().map(|prover| prover.backend.clone());
        (self.arrangement, backends.collect())
    }

    pub(crate) fn start(&mut self) -> Result<()> {
        (self.provers.iter_mut()).try_for_each(|prover| prover.conversation().map(drop))
    }

    /// The name of the program, if it answers in place of Z3.
    pub(crate) fn replacement_for_z3(&self) -> Option<&str> {
        (self.arrangement == Arrangement::Alone).then(|| self.provers[0].backend.name.as_str())
    }

    pub(crate) fn pop_to(&mut self, depth: usize) {
        for prover in &mut self.provers {
            prover.pop_to(depth);
        }
    }

    pub(crate) fn reset(&mut self) {
        self.provers.iter_mut().for_each(Prover::reset);
    }

    /// No program is still searching when this returns.
    pub(crate) fn check(&mut self, query: Query<'_>, z3: &mut Search<'_>) -> Result<Outcome> {
        let outcome = match self.arrangement {
            Arrangement::Alone => self.provers[0].check(query),
            Arrangement::Confirming => confirm(&mut self.provers[0], query, z3),
            Arrangement::Racing => race(&mut self.provers, query, z3),
        };
        self.provers.iter_mut().for_each(Prover::stop_if_busy);
        outcome
    }
}

fn confirm(prover: &mut Prover, query: Query<'_>, z3: &mut Search<'_>) -> Result<Outcome> {
    let mut outcome = z3.check_with_z3(query)?;
    if outcome.status != Status::Unsat {
        return Ok(outcome);
    }
    // Assuming only the core confirms the core as well.
    let query = Query {
        assumptions: &blamed(query.assumptions, Some(&outcome))?,
        ..query
    };
    let unconfirmed =
        |why: String| Reason::Incomplete(format!("Z3's unsat is not confirmed: {why}"));
    outcome.status = Status::Unknown(match prover.check(query).map(|second| second.status) {
        Ok(Status::Unsat) => return Ok(outcome),
        Ok(Status::Sat) => {
            let Backend { name, dialect, .. } = &prover.backend;
            return Err(Error::Disagreement {
                program: name.clone(),
                script: Standardizer::new(*dialect, name).script(query.formulas())?,
            });
        }
        Ok(Status::Unknown(Reason::Incomplete(why))) => unconfirmed(why),
        Ok(Status::Unknown(limit)) => limit,
        Err(error @ (Error::Backend { .. } | Error::Unsupported(_))) => {
            unconfirmed(error.to_string())
        }
        Err(error) => return Err(error),
    });
    Ok(outcome)
}

/// Z3 searches on this thread, and the first rival to say sat or unsat interrupts it. If that answer
/// does not stand, Z3 starts again. A rival that fails drops out.
fn race(provers: &mut [Prover], query: Query<'_>, z3: &mut Search<'_>) -> Result<Outcome> {
    let (mut rivals, mut failures) = (Vec::<(&mut Prover, Check)>::new(), Vec::new());
    for prover in provers {
        match prover.begin(query, false, Some(HEAD_START)) {
            Ok(check) => rivals.push((prover, check)),
            Err(error) => failures.push(error.to_string()),
        }
    }
    // Z3 has a gate of its own, so that a rival can stop it without stopping the whole check.
    let (limits, mut undecided) = (Limits::default(), None);
    let winner = 'race: loop {
        if undecided.is_none() {
            let attempt = query.gate.lending_to(limits.interrupt_handle(), || {
                limits.run(|gate| {
                    for (rival, _) in &rivals {
                        rival.race_against(&limits.interrupt_handle());
                    }
                    z3.check_with_z3(Query { gate, ..query })
                })
            })?;
            match attempt {
                Ok(outcome) if !matches!(outcome.status, Status::Unknown(_)) => break outcome,
                Ok(outcome) => undecided = Some(outcome),
                Err(_) => z3.start_afresh(),
            }
        }
        for index in (0..rivals.len()).rev() {
            query.gate.proceed()?;
            let (rival, check) = &mut rivals[index];
            match rival.poll(check, query) {
                Ok(None) => continue,
                Ok(Some(outcome)) => match outcome.status {
                    Status::Sat | Status::Unsat => break 'race outcome,
                    Status::Unknown(reason) => failures.push(reason.to_string()),
                },
                Err(error) => failures.push(error.to_string()),
            }
            rivals.remove(index).0.stop_if_busy();
        }
        query.gate.proceed()?;
        if let Some(mut outcome) = undecided.take_if(|_| rivals.is_empty()) {
            if let Status::Unknown(Reason::Incomplete(explanation)) = &mut outcome.status {
                explanation.extend(failures.iter().flat_map(|failure| ["; ", failure]));
            }
            break outcome;
        }
    };
    for (rival, check) in rivals {
        rival.withdraw(&check);
    }
    Ok(winner)
}

//! Any number of checks under one timeout, resource limit and interrupt.

use std::cell::OnceCell;
use std::collections::HashSet;

use super::encoding::Encoding;
use super::{Answer, Solver};
use crate::error::{Error, Result};
use crate::ffi::{Node, boolean};
use crate::interrupt::gate::Gate;
use crate::solve::backend::process::Provers;
use crate::solve::backend::z3::{Allowance, Content, Engine, Outcome, Query};
use crate::status::{Reason, Status};
use crate::typed::model::Model;

pub(crate) struct Search<'a> {
    encoding: &'a mut Encoding,
    engine: &'a mut Engine,
    provers: Option<&'a mut Provers>,
    query: Query<'a>,
    /// Whether another thread may stop it.
    is_watched: bool,
}

impl Search<'_> {
    fn check(&mut self, query: Query<'_>) -> Result<Outcome> {
        let Some(provers) = self.provers.take() else {
            return self.check_with_z3(query);
        };
        let outcome = provers.check(query, self);
        self.provers = Some(provers);
        outcome
    }

    pub(crate) fn check_with_z3(&mut self, query: Query<'_>) -> Result<Outcome> {
        (self.encoding).check(query, |query, is_new| {
            self.engine.renewed_if(is_new).check(query)
        })
    }

    pub(super) fn check_only(&mut self, assumptions: &[Node]) -> Result<Outcome> {
        let query = Query {
            assumptions,
            ..self.query
        };
        self.check(query)
    }

    /// Checks all that holds in this search, with at most about `work`.
    pub(crate) fn check_within(&mut self, work: Option<u64>) -> Result<Outcome> {
        self.check_further(&[], work)
    }

    /// A model of all that holds in this search and of `further`, if there is one.
    ///
    /// If Z3 cannot tell within about `work`, that is [`Error::Unknown`].
    pub(crate) fn solve(&mut self, further: &[Node], work: Option<u64>) -> Result<Option<Model>> {
        self.check_further(further, work)?.solution()
    }

    fn check_further(&mut self, further: &[Node], work: Option<u64>) -> Result<Outcome> {
        let allowance = Allowance::new(self.query.work_left(work)?)?;
        let query = Query {
            assumptions: &[self.query.assumptions, further].concat(),
            allowance: allowance.as_ref(),
            ..self.query
        };
        self.check(query)
    }

    /// Like [`Self::solve`], for one formula without the assertions.
    pub(crate) fn solve_apart(&self, formula: &Node, work: u64) -> Result<Option<Model>> {
        let query = Query {
            assertions: &super::Assertions::default(),
            assumptions: std::slice::from_ref(formula),
            ..self.query
        };
        let outcome = Encoding::default().check(query, |query, _| {
            let outcome = self.engine.check_from_scratch(query, Some(work))?;
            let content = Content::of(&boolean::and(query.assumptions)?, &mut HashSet::new())?;
            self.engine.verified(outcome, query, content)
        });
        outcome?.solution()
    }

    /// The assertions and assumptions.
    pub(crate) fn formulas(&self) -> impl Iterator<Item = &Node> {
        self.query.formulas()
    }

    /// Forgets what Z3 has learnt, and where its last model was.
    pub(crate) fn start_afresh(&mut self) {
        self.engine.discard();
    }

    pub(crate) fn content(&mut self, further: &[Node]) -> Result<Content> {
        let query = Query {
            assumptions: &[self.query.assumptions, further].concat(),
            ..self.query
        };
        (self.encoding).with_query(query, |query, is_new| {
            self.engine.renewed_if(is_new).content(query)
        })
    }

    pub(crate) fn has_assumptions(&self) -> bool {
        !self.query.assumptions.is_empty()
    }

    /// Whether there is a timeout, a resource limit or an interrupt handle.
    pub(crate) fn can_be_stopped(&self) -> bool {
        self.query.allowance.is_some() || self.is_watched
    }

    pub(crate) fn gate(&self) -> &Gate {
        self.query.gate
    }

    /// Z3's `rlimit` for a call that should do at most `work`.
    pub(crate) fn budget(&self, work: Option<u64>) -> Result<u32> {
        self.query.budget(work)
    }

    /// Fails once one of the user's limits is reached.
    pub(crate) fn proceed(&self) -> Result<()> {
        self.query.gate.proceed()?;
        if self.query.is_exhausted()? {
            return Err(Error::Unknown(Reason::ResourceLimit));
        }
        Ok(())
    }
}

/// Who answered a check.
pub(crate) enum Decision {
    BySolver(Outcome),
    /// It comes with no model, core or statistics of the solver's.
    ByOptimizer(Status),
}

impl Outcome {
    fn solution(self) -> Result<Option<Model>> {
        match self.status {
            Status::Sat => self.model().map(Some),
            Status::Unsat => Ok(None),
            Status::Unknown(reason) => Err(Error::Unknown(reason)),
        }
    }
}

impl Solver {
    pub(super) fn check_nodes(&mut self, assumptions: &[&Node]) -> Result<Status> {
        self.check_by(assumptions, |search| {
            search.check(search.query).map(Decision::BySolver)
        })
    }

    /// Runs `work` under the limits. If they stop it, that is [`Error::Unknown`].
    pub(super) fn search<T>(
        &mut self,
        assumptions: &[Node],
        work: impl FnOnce(&mut Search<'_>) -> Result<T>,
    ) -> Result<T> {
        let allowance = Allowance::new(self.limits.resources())?;
        let outcome = self.limits.run(|gate| {
            let query = Query {
                assertions: &self.assertions,
                assumptions,
                written: None,
                gate,
                allowance: allowance.as_ref(),
            };
            let (encoding, engine) = (&mut self.encoding, &mut self.engine);
            work(&mut Search {
                encoding,
                engine,
                provers: self.provers.as_mut(),
                query,
                is_watched: self.limits.is_watched(),
            })
        });
        outcome?.map_err(|reason| {
            self.engine.discard();
            Error::Unknown(reason)
        })
    }

    /// Records as a check's answer what `decide` reaches under the limits.
    pub(crate) fn check_by(
        &mut self,
        assumptions: &[&Node],
        decide: impl FnOnce(&mut Search<'_>) -> Result<Decision>,
    ) -> Result<Status> {
        self.answer = None;
        self.assertions.admit(assumptions)?;
        self.outcome = None;
        let named = self.assertions.named().map(|(_, formula)| formula);
        let assumptions: Vec<_> = named.chain(assumptions.iter().copied()).cloned().collect();
        let outcome = self.search(&assumptions, decide);
        let status = match outcome {
            Ok(Decision::BySolver(outcome)) => self.outcome.insert(outcome).status.clone(),
            Ok(Decision::ByOptimizer(status)) => status,
            Err(Error::Unknown(reason)) => Status::Unknown(reason),
            Err(error) => return Err(error),
        };
        self.answer = Some(Answer {
            status: status.clone(),
            assumptions,
            core: None,
            model: OnceCell::new(),
        });
        Ok(status)
    }
}

//! Z3's solver objects behind one [`Solver`](super::Solver): making them, and running one check.

mod content;
mod cutting_planes;
pub(crate) mod incremental_solver;
mod logic;
mod route;
mod verify;

use std::borrow::Cow;
use std::rc::Rc;
use std::sync::OnceLock;

use crate::error::{Error, Result};
use crate::ffi::params::{ParamKinds, RawParams, RawValue};
use crate::ffi::solver::RawSolver;
use crate::ffi::{Node, Symbol};
use crate::interrupt::gate::Gate;
use crate::solve::meter::Meter;
use crate::solve::params::{Param, Params};
use crate::solve::solver::Assertions;
use crate::solve::tactic::Tactic;
use crate::status::{Reason, Status};
use crate::typed::model::Model;
use crate::untyped::recursion_limit::limit_recursion;
pub(crate) use content::Content;
use incremental_solver::IncrementalSolver;
pub(crate) use logic::Logic;
use route::Router;
pub(crate) use verify::{fails_in, holds_in};

#[derive(Clone)]
pub(crate) enum Kind {
    /// The incremental core, with Z3's default tactics for what is hard for it.
    General,
    Logic(Logic),
    Tactic(Tactic),
}

pub(crate) struct Engine {
    kind: Kind,
    params: Params,
    incremental: Option<IncrementalSolver>,
    router: Router,
    /// The logic that a script has set in this general engine, and the depth of its scope.
    script_logic: Option<(Logic, usize)>,
    /// The general engine that takes the checks that the solver for a logic cannot.
    fallback: Option<Box<Engine>>,
    /// Whether answers are verified. The solvers that help to verify them leave that out.
    pub(crate) verifies: bool,
}

/// One question, and the limits on answering it.
#[derive(Clone, Copy)]
pub(crate) struct Query<'a> {
    pub(crate) assertions: &'a Assertions,
    /// What holds besides the unnamed assertions.
    pub(crate) assumptions: &'a [Node],
    /// The question as the user wrote it, if this one is its encoding.
    pub(crate) written: Option<&'a Query<'a>>,
    pub(crate) gate: &'a Gate,
    pub(crate) allowance: Option<&'a Allowance>,
}

/// What is left of a user's resource limit.
pub(crate) struct Allowance {
    meter: Meter,
    limit: u64,
}

pub(crate) struct Outcome {
    pub(crate) status: Status,
    pub(crate) source: Source,
    /// Whether it saw the assumptions as such, and so can give a core.
    pub(crate) tracks_assumptions: bool,
    /// What Z3 got for each assumption, and more after them, if it did not get them as they are.
    pub(crate) encoded_assumptions: Option<Vec<Node>>,
    /// The model, if it has been fetched to check it.
    checked_model: Option<Model>,
}

/// Who gave an answer.
pub(crate) enum Source {
    /// The solver object holds the model, the core and the statistics.
    Z3(Rc<RawSolver>),
    /// Another program, with the assumptions that it blames for an unsat.
    Program { core: Vec<Node> },
}

impl Outcome {
    /// The answer of another program.
    pub(crate) fn of_program(status: Status, model: Option<Model>, core: Vec<Node>) -> Self {
        Self {
            status,
            source: Source::Program { core },
            tracks_assumptions: true,
            encoded_assumptions: None,
            checked_model: model,
        }
    }

    pub(crate) fn model(&self) -> Result<Model> {
        match (&self.checked_model, &self.source) {
            (Some(model), _) => Ok(model.clone()),
            (None, Source::Z3(raw)) => limit_recursion(|| raw.model()).map(Model::new),
            (None, Source::Program { .. }) => Err(Error::NoModel("the program gave none")),
        }
    }

    pub(crate) fn unsat_core(&self) -> Result<Vec<Node>> {
        match &self.source {
            Source::Z3(raw) => raw.unsat_core(),
            Source::Program { core } => Ok(core.clone()),
        }
    }

    pub(crate) fn statistics(&self) -> Result<Vec<(String, f64)>> {
        match &self.source {
            Source::Z3(raw) => raw.statistics(),
            Source::Program { .. } => Ok(Vec::new()),
        }
    }
}

impl Allowance {
    pub(crate) fn new(limit: Option<u64>) -> Result<Option<Self>> {
        limit
            .map(|limit| Meter::start().map(|meter| Self { meter, limit }))
            .transpose()
    }

    fn left(&self) -> Result<u64> {
        Ok(self.limit.saturating_sub(self.meter.spent()?))
    }
}

impl<'a> Query<'a> {
    /// All that must hold.
    pub(crate) fn formulas(&self) -> impl Iterator<Item = &'a Node> + use<'a> {
        let all = 0..self.assertions.formulas().len();
        self.assertions.unnamed(all).chain(self.assumptions)
    }

    /// `work`, or what the user allows if that is less.
    pub(crate) fn work_left(&self, work: Option<u64>) -> Result<Option<u64>> {
        let left = self.allowance.map(Allowance::left).transpose()?;
        Ok(work.into_iter().chain(left).min())
    }

    /// Z3's `rlimit` for an attempt that should do at most `work`. Z3 reads zero as no limit.
    pub(crate) fn budget(&self, work: Option<u64>) -> Result<u32> {
        let work = self.work_left(work)?;
        Ok(work.map_or(0, |work| u32::try_from(work.max(1)).unwrap_or(u32::MAX)))
    }

    /// The user's resource limit, however much of it is spent.
    pub(crate) fn resource_limit(&self) -> Option<u64> {
        self.allowance.map(|allowance| allowance.limit)
    }

    pub(crate) fn is_exhausted(&self) -> Result<bool> {
        Ok(self.allowance.map(Allowance::left).transpose()? == Some(0))
    }

    fn ask(&self, raw: &RawSolver, assumptions: &[Node]) -> Result<Status> {
        Ok(match self.gate.checking(raw, || raw.check(assumptions))? {
            Some(true) => Status::Sat,
            Some(false) => Status::Unsat,
            None if self.is_exhausted()? => Status::Unknown(Reason::ResourceLimit),
            None => Status::Unknown(Reason::from_z3(raw.reason_unknown()?)),
        })
    }
}

impl Engine {
    pub(crate) fn new(kind: Kind) -> Self {
        Self {
            kind,
            params: Params::default(),
            incremental: None,
            router: Router::default(),
            script_logic: None,
            fallback: None,
            verifies: true,
        }
    }

    /// What the user chose: the kind and the parameters.
    pub(crate) fn choices(&self) -> (Kind, Params) {
        (self.kind.clone(), self.params.clone())
    }

    /// An engine with the [`choices`](Self::choices) of another.
    pub(crate) fn with_choices((kind, params): (Kind, Params)) -> Self {
        Self {
            params,
            ..Self::new(kind)
        }
    }

    fn make(&self) -> Result<RawSolver> {
        match &self.kind {
            Kind::General => RawSolver::simple(),
            Kind::Logic(logic) => RawSolver::for_logic(logic.name),
            Kind::Tactic(tactic) => RawSolver::from_tactic(&tactic.make()?),
        }
    }

    pub(crate) fn param_kinds(&self) -> Result<Cow<'static, ParamKinds>> {
        static STRATEGIC: OnceLock<ParamKinds> = OnceLock::new();
        match self.kind {
            Kind::General => kinds_of(&STRATEGIC, RawSolver::strategic).map(Cow::Borrowed),
            Kind::Logic(_) | Kind::Tactic(_) => self.make()?.param_kinds().map(Cow::Owned),
        }
    }

    /// Z3 reads many parameters only when it starts, so it starts again.
    pub(crate) fn set_param(&mut self, param: Param) -> Result<()> {
        let params = self.params.with(param);
        let trial = self.start(&params, 0)?;
        // Z3 looks at the values when a solver is first used.
        trial.push()?;
        self.params = params;
        self.discard();
        Ok(())
    }

    fn start(&self, params: &Params, budget: u32) -> Result<RawSolver> {
        static SIMPLE: OnceLock<ParamKinds> = OnceLock::new();
        let known = match self.kind {
            Kind::General if !params.is_empty() => Some(kinds_of(&SIMPLE, RawSolver::simple)?),
            _ => None,
        };
        configure(self.make()?, params, known, budget)
    }

    /// Each theory that the core loads costs time at its start and in every model, used or not.
    fn start_incremental(&self, budget: u32) -> Result<RawSolver> {
        let raw = self.start(&self.params, budget)?;
        // A logic overrides some parameters.
        if matches!(self.kind, Kind::General)
            && self.params.is_empty()
            && !self.router.needs_all_theories
        {
            let mut params = RawParams::new()?;
            params.set("smt.logic", RawValue::Symbol(Symbol::new("QF_UFLIA")?))?;
            raw.set_params(&params)?;
        }
        Ok(raw)
    }

    pub(crate) fn check(&mut self, query: Query<'_>) -> Result<Outcome> {
        let content = self.content(query)?;
        let outcome = match self.kind {
            Kind::General => self.route(query, content)?,
            Kind::Logic(logic) => return self.check_in_logic(logic, query, content),
            Kind::Tactic(_) => self.check_from_scratch(query, None)?,
        };
        self.verified(outcome, query, content)
    }

    fn check_incrementally(&mut self, query: Query<'_>, work: Option<u64>) -> Result<Outcome> {
        let budget = query.budget(work)?;
        let incremental = match self.incremental.take() {
            Some(incremental) => incremental,
            None => IncrementalSolver::new(self.start_incremental(budget)?, budget),
        };
        let incremental = incremental.catch_up(query.assertions, budget, query.gate)?;
        let status = query.ask(&incremental.raw, query.assumptions)?;
        let raw = Rc::clone(&incremental.raw);
        // A search that was cut short may have left the solver in any state.
        if matches!(status, Status::Sat | Status::Unsat) {
            self.incremental = Some(incremental);
        }
        Ok(Outcome {
            status,
            source: Source::Z3(raw),
            tracks_assumptions: true,
            encoded_assumptions: None,
            checked_model: None,
        })
    }

    /// Z3 uses its tactics only on a solver that has seen no scope and no assumption.
    pub(crate) fn check_from_scratch(
        &self,
        query: Query<'_>,
        work: Option<u64>,
    ) -> Result<Outcome> {
        let budget = query.budget(work)?;
        let raw = match (&self.kind, self.script_logic_for(query)?) {
            (Kind::General, Some(logic)) => RawSolver::for_logic(logic.name)?,
            (Kind::General, None) => RawSolver::strategic()?,
            (Kind::Logic(_) | Kind::Tactic(_), _) => self.make()?,
        };
        if self.is_for_horn_clauses() {
            // For bit-vectors Z3 would choose its Datalog engine, which lists all their values.
            let mut params = RawParams::new()?;
            params.set("engine", RawValue::Symbol(Symbol::new("spacer")?))?;
            raw.set_params(&params)?;
        }
        // The parameters may have been set while the engine had another logic.
        let known = (!self.params.is_empty()).then(|| raw.param_kinds());
        let known = known.transpose()?;
        Self::check_once(configure(raw, &self.params, known.as_ref(), budget)?, query)
    }

    /// Gives all formulas to a new solver as assertions, and checks them.
    fn check_once(raw: RawSolver, query: Query<'_>) -> Result<Outcome> {
        for formula in query.formulas() {
            raw.assert(formula)?;
        }
        Ok(Outcome {
            status: query.ask(&raw, &[])?,
            source: Source::Z3(Rc::new(raw)),
            tracks_assumptions: false,
            encoded_assumptions: None,
            checked_model: None,
        })
    }

    /// Follows `assertions`, which have just been popped.
    pub(crate) fn pop(&mut self, assertions: &Assertions) {
        self.leave_script_logic(Some(assertions.depth()));
        self.incremental = self.incremental.take().and_then(|f| f.pop(assertions));
        self.router.truncate(assertions.formulas().len());
        if let Some(fallback) = &mut self.fallback {
            fallback.pop(assertions);
        }
    }

    /// Drops Z3's objects, which cannot be trusted after an interrupt.
    pub(crate) fn discard(&mut self) {
        self.incremental = None;
        self.fallback = None;
    }

    /// Forgets all assertions, if they have changed under it.
    pub(crate) fn renewed_if(&mut self, have_changed: bool) -> &mut Self {
        if have_changed {
            self.reset();
        }
        self
    }

    pub(crate) fn reset(&mut self) {
        self.leave_script_logic(None);
        self.discard();
        self.router = Router::default();
    }
}

fn kinds_of(
    kept: &'static OnceLock<ParamKinds>,
    make: fn() -> Result<RawSolver>,
) -> Result<&'static ParamKinds> {
    match kept.get() {
        Some(kinds) => Ok(kinds),
        None => make()?.param_kinds().map(|k| kept.get_or_init(|| k)),
    }
}

fn configure(
    raw: RawSolver,
    params: &Params,
    known: Option<&ParamKinds>,
    budget: u32,
) -> Result<RawSolver> {
    let mut all = RawParams::new()?;
    // Otherwise Z3 replaces the process's handler for Ctrl-C during each check.
    all.set("ctrl_c", RawValue::Bool(false))?;
    all.set("rlimit", RawValue::Unsigned(budget))?;
    params.write(&mut all, |name| known.is_none_or(|k| k.contains_key(name)))?;
    raw.set_params(&all)?;
    Ok(raw)
}

//! One program that follows a solver's assertions and answers its checks.

use std::collections::HashMap;
use std::time::{Duration, Instant};

use super::Backend;
use super::child::Held;
use super::conversation::Conversation;
use super::model::Candidate;
use super::transcript::{Question, Transcript};
use crate::error::Result;
use crate::ffi::Node;
use crate::interrupt::gate::InterruptHandle;
use crate::smtlib::export::standardize::Dialect;
use crate::smtlib::import::model::read_model;
use crate::solve::backend::z3::{Outcome, Query};
use crate::status::{Reason, Status};
use crate::typed::model::Model;

/// How long a program that has said unknown gets to give its reason and its best model.
const EXPLANATION_TIME: Duration = Duration::from_secs(2);

/// What a program's answers are for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    /// They go to the user, with a model or a core.
    Answering,
    /// They are only compared with Z3's.
    Confirming,
}

pub(super) struct Prover {
    pub(super) backend: Backend,
    role: Role,
    transcript: Transcript,
    /// `None` while no process runs.
    conversation: Option<Conversation>,
    /// What the running process was told first, and whether it was asked for cores.
    preamble: Option<(String, bool)>,
    /// Whether a check was begun and not finished, so that the process is in an unknown state.
    is_busy: bool,
}

/// A check that a program has been sent.
pub(super) struct Check {
    question: Question,
    /// The command that starts the search, if it is held back.
    held: Option<Held>,
}

impl Prover {
    pub(super) fn new(backend: Backend, role: Role) -> Self {
        Self {
            conversation: None,
            transcript: Transcript::new(&backend),
            backend,
            role,
            preamble: None,
            is_busy: false,
        }
    }

    pub(super) fn pop_to(&mut self, depth: usize) {
        self.transcript.pop_to(depth);
    }

    /// Forgets all assertions, and kills the process if it has seen any.
    pub(super) fn reset(&mut self) {
        if self.preamble.take().is_some() {
            self.conversation = None;
        }
        self.transcript = Transcript::new(&self.backend);
        self.is_busy = false;
    }

    /// Kills a process whose check was abandoned or has failed. SMT-LIB has no way to stop a search.
    pub(super) fn stop_if_busy(&mut self) {
        if self.is_busy {
            self.reset();
        }
    }

    pub(super) fn check(&mut self, query: Query<'_>) -> Result<Outcome> {
        let (outcome, is_exact) = self.attempt(query, false)?;
        let is_incomplete = matches!(outcome.status, Status::Unknown(Reason::Incomplete(_)));
        if is_incomplete && !is_exact && self.backend.dialect != Dialect::Yices {
            return Ok(self.attempt(query, true)?.0);
        }
        Ok(outcome)
    }

    fn attempt(&mut self, query: Query<'_>, quantify: bool) -> Result<(Outcome, bool)> {
        let check = self.begin(query, quantify, None)?;
        loop {
            query.gate.proceed()?;
            if let Some(outcome) = self.poll(&check, query)? {
                return Ok((outcome, check.question.is_exact));
            }
        }
    }

    /// Sends the assertions at once, and the command to check them after `delay`.
    pub(super) fn begin(
        &mut self,
        query: Query<'_>,
        quantify: bool,
        delay: Option<Duration>,
    ) -> Result<Check> {
        self.stop_if_busy();
        if self.preamble.is_some() && !self.conversation()?.is_in_step() {
            self.reset();
        }
        self.is_busy = true;
        let mut question = self.transcript.question(query, quantify)?;
        let content = self.transcript.content;
        let wants_cores = self.role == Role::Answering && self.backend.finds_cores(content);
        let preamble = self.backend.preamble(content, query.resource_limit());
        let preamble = (preamble, wants_cores);
        match &self.preamble {
            Some(sent) if *sent == preamble => {}
            Some(_) => return self.begin(query, quantify, delay),
            None => self.conversation()?.open(wants_cores, &preamble.0),
        }
        self.preamble = Some(preamble);

        let (assertions, command) = (std::mem::take(&mut question.assertions), question.command());
        let conversation = self.conversation()?;
        let held = if let Some(delay) = delay {
            conversation.send(assertions);
            Some(conversation.send_after(delay, command))
        } else {
            conversation.send(assertions + &command);
            None
        };
        Ok(Check { question, held })
    }

    /// Takes a check back if the program has not been told to start it, which saves the process.
    pub(super) fn withdraw(&mut self, check: &Check) {
        if check.held.as_ref().is_some_and(Held::claim) {
            self.is_busy = false;
        }
    }

    pub(super) fn race_against(&self, opponent: &InterruptHandle) {
        if let Some(conversation) = &self.conversation {
            conversation.race_against(opponent);
        }
    }

    /// The outcome, if the program answers within a moment.
    pub(super) fn poll(&mut self, check: &Check, query: Query<'_>) -> Result<Option<Outcome>> {
        let conversation = self.conversation()?;
        let Some(reply) = conversation.poll()? else {
            return Ok(None);
        };
        let outcome = match reply.root().word() {
            Some("sat") => self.sat(&check.question, query)?,
            Some("unsat") => {
                let core = self.core(&check.question, query)?;
                Outcome::of_program(Status::Unsat, None, core)
            }
            Some("unknown") => return Ok(Some(self.unknown(query))),
            _ => return Err(conversation.unexpected(reply.root(), "sat, unsat or unknown")),
        };
        self.is_busy = false;
        Ok(Some(outcome))
    }

    /// Starts the program if it is not running.
    pub(super) fn conversation(&mut self) -> Result<&mut Conversation> {
        let running = self.conversation.take();
        let running = running.map_or_else(|| Conversation::start(&self.backend), Ok)?;
        Ok(self.conversation.insert(running))
    }

    fn sat(&mut self, question: &Question, query: Query<'_>) -> Result<Outcome> {
        if self.role == Role::Confirming && question.is_exact {
            return Ok(bare(Status::Sat));
        }
        let candidate = self.candidate(query, None)?;
        let standardizer = &self.transcript.standardizer;
        let model = if question.is_exact {
            candidate.unless_refuted(query, standardizer)?
        } else {
            candidate.if_proved(query, standardizer)?
        };
        Ok(model.map_or_else(
            || self.incomplete("said sat, but an assertion is false in its model"),
            sat_with,
        ))
    }

    fn candidate(&mut self, query: Query<'_>, deadline: Option<Instant>) -> Result<Candidate> {
        let replies = self.conversation()?.model(query.gate, deadline)?;
        let values = read_model(&replies, &self.transcript.writer).map_err(|fault| {
            let problem = format!("gave a model that cannot be read: {}", fault.message);
            self.backend.error(problem)
        })?;
        Candidate::new(&values)
    }

    /// The assumptions that the program blames, or all of them if it does not tell.
    fn core(&mut self, question: &Question, query: Query<'_>) -> Result<Vec<Node>> {
        let conversation = self.conversation()?;
        if question.assumed.is_empty() || !conversation.produces_cores {
            return Ok(query.assumptions.to_vec());
        }
        conversation.send("(get-unsat-assumptions)\n".to_owned());
        let reply = conversation.reply(query.gate, None)?;
        let symbols = question.assumed.iter().map(String::as_str);
        let assumptions: HashMap<_, _> = symbols.zip(query.assumptions).collect();
        let core = reply.root().list().and_then(|symbols| {
            let blamed = symbols
                .iter()
                .map(|it| assumptions.get(it.to_string().as_str()).copied());
            blamed.map(Option::<&Node>::cloned).collect()
        });
        core.ok_or_else(|| conversation.unexpected(reply.root(), "a list of assumptions"))
    }

    /// A program need not explain itself. If it does not, the process stays busy and is replaced.
    fn unknown(&mut self, query: Query<'_>) -> Outcome {
        let deadline = Some(Instant::now() + EXPLANATION_TIME);
        let Ok(reason) = self.reason_unknown(query, deadline) else {
            return self.incomplete("said unknown");
        };
        let limit = match reason.to_lowercase().as_str() {
            "timeout" => Reason::Timeout,
            "memout" | "resourceout" | "max. resource limit exceeded" => Reason::ResourceLimit,
            "canceled" if query.resource_limit().is_some() => Reason::ResourceLimit,
            _ => {
                // With quantifiers, cvc5 often says unknown and yet holds a model.
                let candidate = self.candidate(query, deadline);
                self.is_busy = candidate.is_err();
                let standardizer = &self.transcript.standardizer;
                return match candidate.and_then(|it| it.if_proved(query, standardizer)) {
                    Ok(Some(model)) => sat_with(model),
                    _ => self.incomplete(&format!("said unknown: {reason}")),
                };
            }
        };
        bare(Status::Unknown(limit))
    }

    fn reason_unknown(&mut self, query: Query<'_>, deadline: Option<Instant>) -> Result<String> {
        let conversation = self.conversation()?;
        conversation.send("(get-info :reason-unknown)\n".to_owned());
        let reply = conversation.reply(query.gate, deadline)?;
        match reply.root().after(":reason-unknown").as_deref() {
            Some([reason]) => Ok(reason.to_string().trim_matches('"').to_owned()),
            _ => Err(conversation.unexpected(reply.root(), "a reason")),
        }
    }

    fn incomplete(&self, what_it_did: &str) -> Outcome {
        let explanation = format!("`{}` {what_it_did}", self.backend.name);
        bare(Status::Unknown(Reason::Incomplete(explanation)))
    }
}

fn sat_with(model: Model) -> Outcome {
    Outcome::of_program(Status::Sat, Some(model), Vec::new())
}

/// An outcome with neither a model nor a core.
fn bare(status: Status) -> Outcome {
    Outcome::of_program(status, None, Vec::new())
}

//! Proofs by induction, from ACL2.
//!
//! `translate` writes a claim in ACL2's logic, after the sorts and functions that `datatypes` and
//! `functions` define. `session` talks to the program, and `names` keeps users' text away from it.

mod datatypes;
mod functions;
mod names;
mod session;
#[cfg(test)]
mod tests;
mod translate;

use std::process::Command;
use std::time::{Duration, Instant};
use std::{fmt, mem};

use session::{Reply, Session};
use translate::{Definition, Translator};
use z3_dsl::{Assertion, Binder, Bool, DynTerm, Error, Model, Result, Solver, Status, View};

const DEFAULT_TIMEOUT: Duration = Duration::from_secs(10);
/// ACL2's steps before Z3 is asked: some tenths of a second.
const STEPS_AT_ONCE: u32 = 200_000;
/// Z3's work before ACL2 gets its full time: some hundredths of a second.
const FIRST_TRY: u32 = 50_000;
/// Z3's work on a counterexample after ACL2 has failed.
const SECOND_TRY: u32 = 2_000_000;
/// ACL2's steps for each measure that may show termination.
const STEPS_FOR_A_MEASURE: u32 = 100_000;

/// The outcome of [`Acl2::prove`].
#[derive(Debug)]
#[must_use]
pub enum Proof {
    /// The claim holds for all values of its variables.
    Proved,
    /// The claim is false in this model.
    Refuted(Model),
    /// Neither could be shown. The text has ACL2's key checkpoint: the goal on which it got stuck,
    /// which often suggests the lemma to prove first.
    Undecided(String),
}

impl Proof {
    /// Whether the claim is known to hold.
    #[must_use]
    pub fn is_proved(&self) -> bool {
        matches!(self, Self::Proved)
    }
}

/// A running ACL2, which proves by induction what Z3 cannot.
///
/// It remembers the claims that it has proved, and uses them as lemmas. The process ends when this
/// is dropped. [The manual](z3_dsl::manual::induction) says what a claim may contain.
///
/// ```no_run
/// use z3_dsl::prelude::*;
/// use z3_dsl_verify::Acl2;
///
/// define!(fn triangle(n: Int) -> Int { if n <= 0 { 0 } else { n + triangle(n - 1) } });
/// declare!(n: Int);
/// let mut acl2 = Acl2::start()?;
/// assert!(acl2.prove(smt!(n >= 0 ==> 2 * triangle(n) == n * (n + 1)))?.is_proved());
/// # Ok::<(), z3_dsl::Error>(())
/// ```
pub struct Acl2 {
    session: Session,
    translator: Translator,
    timeout: Duration,
    /// The rules that proved claims have become.
    lemmas: Vec<String>,
    claim_count: usize,
}

impl Acl2 {
    /// Starts the program that the environment variable `ACL2` names, or else `acl2`.
    ///
    /// # Errors
    ///
    /// If ACL2 is not installed, or does not start.
    pub fn start() -> Result<Self> {
        Session::find().map(Self::new)
    }

    /// Starts ACL2 with this command. No shell is involved.
    ///
    /// # Errors
    ///
    /// If it does not start, or does not answer as ACL2 does.
    pub fn command(command: Command) -> Result<Self> {
        Session::start(command).map(Self::new)
    }

    fn new(session: Session) -> Self {
        Self {
            session,
            translator: Translator::default(),
            timeout: DEFAULT_TIMEOUT,
            lemmas: Vec::new(),
            claim_count: 0,
        }
    }

    /// Limits the time of each later [`prove`](Self::prove). The default is 10 seconds.
    pub fn set_timeout(&mut self, timeout: Duration) {
        self.timeout = timeout;
    }

    /// Proves that a claim holds for all values of its variables, or finds a counterexample.
    ///
    /// # Errors
    ///
    /// [`Error::Unsupported`] if the claim cannot be translated exactly, or ACL2 cannot show that
    /// one of its functions terminates. [`Error::Backend`] if the program fails; the next call
    /// starts it afresh, with the same lemmas.
    pub fn prove(&mut self, claim: impl Assertion) -> Result<Proof> {
        let budget = Budget {
            start: Instant::now(),
            limit: self.timeout,
        };
        let mut z3 = Solver::new();
        z3.assert(claim)?;
        let claim = without_forall(z3.assertions().remove(0).into());
        z3.reset();
        z3.assert(DynTerm::apply("not", [&claim])?.cast::<Bool>()?)?;

        // Z3 proves anything from a definition that does not terminate, so those come first.
        let Some(conjecture) = self.state(&claim, budget)? else {
            return Ok(self.out_of_time());
        };
        // Z3 4.8.12 can unfold a true claim's functions past all its limits, so it is spared those
        // that ACL2 proves at once.
        let at_once = format!("(with-prover-step-limit {STEPS_AT_ONCE} (thm {conjecture}))");
        let first = match self.session.submit(&at_once, budget.left() / 4)? {
            Reply::Accepted => Proof::Proved,
            Reply::Rejected(_) | Reply::Late => ask_z3(&mut z3, FIRST_TRY, budget.left() / 4)?,
        };
        match first {
            Proof::Proved => {}
            refuted @ Proof::Refuted(_) => return Ok(refuted),
            Proof::Undecided(_) => {
                if let undecided @ Proof::Undecided(_) = self.ask_acl2(&conjecture, budget)? {
                    match ask_z3(&mut z3, SECOND_TRY, budget.left())? {
                        Proof::Proved => {}
                        Proof::Undecided(_) => return Ok(undecided),
                        refuted @ Proof::Refuted(_) => return Ok(refuted),
                    }
                }
            }
        }
        self.keep_as_lemma(&conjecture)?;
        Ok(Proof::Proved)
    }

    /// Defines all that the claim needs, and gives it in ACL2's logic. `None` if time runs out.
    fn state(&mut self, claim: &DynTerm, budget: Budget) -> Result<Option<String>> {
        // A claim that fails halfway must leave no name whose definition ACL2 lacks.
        let mut translator = self.translator.clone();
        let conjecture = translator.conjecture(claim)?;
        let definitions = mem::take(&mut translator.pending);
        let before = self.session.event_count();
        for definition in definitions {
            let outcome = self.define(definition, budget);
            if outcome != Ok(true) {
                self.session.forget_events_from(before);
                return outcome.map(|_| None);
            }
        }
        self.translator = translator;
        Ok(Some(conjecture))
    }

    /// Says whether it ended in time.
    fn define(&mut self, definition: Definition, budget: Budget) -> Result<bool> {
        let (functions, attempts) = match definition {
            Definition::Certain(event) => (None, vec![event]),
            Definition::Recursive { names, attempts } => (Some(names), attempts),
        };
        let mut output = String::new();
        for event in attempts {
            let limited = match functions {
                Some(_) => format!("(with-prover-step-limit {STEPS_FOR_A_MEASURE} {event})"),
                None => event.clone(),
            };
            match self.session.submit(&limited, budget.left())? {
                Reply::Accepted => {
                    self.session.remember(event);
                    return Ok(true);
                }
                Reply::Rejected(text) => output = text,
                Reply::Late => return Ok(false),
            }
        }
        Err(match functions {
            Some(names) => Error::Unsupported(format!(
                "ACL2 cannot show that `{}` terminates; make each recursive call on a field of an \
                 argument, or on an integer that moves towards a bound",
                names.join("` with `")
            )),
            None => self
                .session
                .failure(format!("refused a definition: {}", output.trim())),
        })
    }

    /// A lemma can lead the rewriter astray, so a second attempt goes without any.
    fn ask_acl2(&mut self, conjecture: &str, budget: Budget) -> Result<Proof> {
        let mut checkpoint = None;
        let attempts = if self.lemmas.is_empty() {
            &[&[][..]][..]
        } else {
            &[&[], &self.lemmas[..]]
        };
        for disabled in attempts {
            // ACL2's own limit leaves time to print a checkpoint, and for the attempts that follow.
            let (seconds, disabled) = (budget.left() / 2, disabled.join(" "));
            let event = format!(
                "(with-prover-time-limit {}/1000 (thm {conjecture} :hints ((\"Goal\" :in-theory (disable {disabled})))))",
                seconds.as_millis().clamp(1, u32::MAX.into())
            );
            match self.session.submit(&event, budget.left())? {
                Reply::Accepted => return Ok(Proof::Proved),
                Reply::Rejected(output) => _ = checkpoint.get_or_insert(output),
                Reply::Late => break,
            }
        }
        Ok(match checkpoint {
            Some(output) => {
                Proof::Undecided(self.translator.names.restore(&key_checkpoint(&output)))
            }
            None => self.out_of_time(),
        })
    }

    /// Not every claim has the form of every kind of rule, so ACL2 may reject either.
    fn keep_as_lemma(&mut self, conjecture: &str) -> Result<()> {
        self.claim_count += 1;
        for class in ["rewrite", "linear"] {
            let name = format!("{class}-lemma-{}", self.claim_count);
            let event =
                format!("(skip-proofs (defthm {name} {conjecture} :rule-classes :{class}))");
            if let Reply::Accepted = self.session.submit(&event, DEFAULT_TIMEOUT)? {
                self.session.remember(event);
                self.lemmas.push(name);
            }
        }
        Ok(())
    }

    fn out_of_time(&self) -> Proof {
        Proof::Undecided(format!(
            "ACL2 did not finish in {:?}; `set_timeout` gives it longer",
            self.timeout
        ))
    }
}

impl fmt::Debug for Acl2 {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        (formatter.debug_struct("Acl2"))
            .field("proved", &self.claim_count)
            .field("timeout", &self.timeout)
            .finish_non_exhaustive()
    }
}

#[derive(Clone, Copy)]
struct Budget {
    start: Instant,
    limit: Duration,
}

impl Budget {
    fn left(self) -> Duration {
        self.limit.saturating_sub(self.start.elapsed())
    }
}

/// Free variables already stand for all values.
fn without_forall(mut claim: DynTerm) -> DynTerm {
    while let View::Binding {
        binder: Binder::Forall,
        body,
        ..
    } = claim.view()
    {
        claim = body;
    }
    claim
}

fn ask_z3(z3: &mut Solver, work: u32, time: Duration) -> Result<Proof> {
    z3.set_resource_limit(work)?;
    z3.set_timeout(time.max(Duration::from_millis(1)))?;
    Ok(match z3.check()? {
        Status::Unsat => Proof::Proved,
        Status::Sat => Proof::Refuted(z3.model()?),
        Status::Unknown(reason) => Proof::Undecided(reason.to_string()),
    })
}

/// The part of ACL2's report on a failed proof that says where it got stuck.
fn key_checkpoint(output: &str) -> String {
    let start = output
        .find("*** Key checkpoint")
        .or_else(|| output.find("ACL2 Error"));
    let report = &output[start.unwrap_or(0)..];
    let end = report.rfind("\nACL2 Error").unwrap_or(report.len());
    let mut checkpoint = report[..end].trim().to_owned();
    if output.contains("Out of time") {
        checkpoint.push_str("\n\nACL2 ran out of time; `set_timeout` gives it longer.");
    }
    checkpoint
}

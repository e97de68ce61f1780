//! Sending commands to a running solver, and waiting for its replies.
//!
//! The solver is asked not to acknowledge commands, which would cost a system call each. It reports
//! a refused command before it answers the next check, so no error is missed.

use std::io::{BufRead, Read};
use std::sync::mpsc::{Receiver, RecvTimeoutError, SyncSender, TryRecvError, sync_channel};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use z3_dsl_syntax::sexpr::{Atom, Expr, ReadError, Reader, Rules, Tree};

use super::Backend;
use super::child::{ChildProcess, Held};
use crate::error::{Error, Result};
use crate::interrupt::gate::{Gate, InterruptHandle};

/// Bounds the memory that a runaway program can make us take.
const MOST_REPLY_BYTES: usize = 64 << 20;
const MOST_QUEUED_REPLIES: usize = 16;
/// How much of a reply an error message quotes.
const MOST_QUOTED_CHARACTERS: usize = 400;
/// How often a wait looks for a timeout or an interrupt.
pub(super) const POLL_PERIOD: Duration = Duration::from_millis(2);
/// How often a silent program is sent a blank line. Only a write shows that it has closed its input.
const PROBE_PERIOD: Duration = Duration::from_millis(500);

/// What the program is asked to echo where the end of its output cannot be told otherwise.
const MARKER: &str = "end-of-reply";

pub(super) struct Conversation {
    backend: Backend,
    process: ChildProcess,
    replies: Receiver<Result<Tree, ReadError>>,
    race: Arc<Mutex<Race>>,
    /// Whether the program may still decline to produce cores, which SMT-LIB leaves optional.
    may_decline_cores: bool,
    pub(super) produces_cores: bool,
    last_probe: Instant,
}

/// What the thread that reads replies shares with a race.
#[derive(Default)]
struct Race {
    has_answered: bool,
    opponent: Option<InterruptHandle>,
}

impl Conversation {
    pub(super) fn start(backend: &Backend) -> Result<Self> {
        let (sender, replies) = sync_channel(MOST_QUEUED_REPLIES);
        let race = Arc::<Mutex<Race>>::default();
        let shared = Arc::clone(&race);
        let read = move |output| read_replies(output, &sender, &shared);
        let process = backend.program.start(read);
        Ok(Self {
            process: process.map_err(|cause| backend.cannot_start(&cause))?,
            backend: backend.clone(),
            replies,
            race,
            may_decline_cores: false,
            produces_cores: false,
            last_probe: Instant::now(),
        })
    }

    /// Sends what comes before the first assertion.
    pub(super) fn open(&mut self, wants_cores: bool, preamble: &str) {
        (self.may_decline_cores, self.produces_cores) = (wants_cores, wants_cores);
        let mut text = "(set-option :print-success false)\n".to_owned();
        if wants_cores {
            text += &marked("(set-option :produce-unsat-assumptions true)\n");
        }
        self.send(text + preamble);
    }

    pub(super) fn send(&mut self, commands: String) {
        self.expect_answer();
        self.process.send(commands);
    }

    pub(super) fn send_after(&mut self, delay: Duration, commands: String) -> Held {
        self.expect_answer();
        self.process.send_after(delay, commands)
    }

    fn expect_answer(&mut self) {
        *locked(&self.race) = Race::default();
        self.last_probe = Instant::now();
    }

    /// Interrupts `opponent` as soon as the program has said sat or unsat.
    pub(super) fn race_against(&self, opponent: &InterruptHandle) {
        let mut race = locked(&self.race);
        race.opponent = Some(opponent.clone());
        if race.has_answered {
            opponent.interrupt();
        }
    }

    /// Whether the program is still there, and has said nothing that was not asked for.
    pub(super) fn is_in_step(&mut self) -> bool {
        for _ in 0..MOST_QUEUED_REPLIES {
            match self.replies.try_recv() {
                Ok(Ok(reply)) if self.skips(reply.root()) => {}
                other => return matches!(other, Err(TryRecvError::Empty)),
            }
        }
        true
    }

    /// Waits for the next reply. The gate ends the wait, and so does `deadline`.
    pub(super) fn reply(&mut self, gate: &Gate, deadline: Option<Instant>) -> Result<Tree> {
        while deadline.is_none_or(|deadline| Instant::now() < deadline) {
            gate.proceed()?;
            if let Some(reply) = self.poll()? {
                return Ok(reply);
            }
        }
        Err(self.backend.error("does not reply"))
    }

    /// The replies to `(get-model)`. Yices gives one for each value, and other programs one in all.
    pub(super) fn model(&mut self, gate: &Gate, deadline: Option<Instant>) -> Result<Vec<Tree>> {
        self.send(marked("(get-model)\n"));
        let mut replies = Vec::new();
        while deadline.is_none_or(|deadline| Instant::now() < deadline) {
            gate.proceed()?;
            match self.receive()? {
                Some(reply) if is_marker(reply.root()) => return Ok(replies),
                Some(reply) if !self.skips(reply.root()) => {
                    let root = self.accepted(&reply)?;
                    let is_part = root.after("=").or(root.after("function")).is_some();
                    replies.push(reply);
                    if !is_part {
                        return Ok(replies);
                    }
                }
                _ => {}
            }
        }
        Err(self.backend.error("does not reply"))
    }

    /// The next reply, if one comes within [`POLL_PERIOD`].
    pub(super) fn poll(&mut self) -> Result<Option<Tree>> {
        for _ in 0..MOST_QUEUED_REPLIES {
            match self.receive()? {
                Some(reply) if self.skips(reply.root()) => {}
                Some(reply) => return self.accepted(&reply).map(drop).map(|()| Some(reply)),
                None => break,
            }
        }
        Ok(None)
    }

    fn receive(&mut self) -> Result<Option<Tree>> {
        // A program that has closed its input may have said why, so its output is read first.
        let is_deaf = self.process.has_closed_input();
        let wait = if is_deaf { PROBE_PERIOD } else { POLL_PERIOD };
        match self.replies.recv_timeout(wait) {
            Ok(Ok(reply)) => Ok(Some(reply)),
            Ok(Err(error)) => Err((self.backend).error(format!("does not speak SMT-LIB: {error}"))),
            Err(RecvTimeoutError::Timeout) if !is_deaf => {
                if self.last_probe.elapsed() > PROBE_PERIOD {
                    self.last_probe = Instant::now();
                    self.process.send("\n".to_owned());
                }
                Ok(None)
            }
            Err(_) => Err(self.backend.error(self.process.describe_end())),
        }
    }

    /// Takes note of a reply that answers no question, and says whether this is one.
    fn skips(&mut self, reply: Expr) -> bool {
        if is_marker(reply) {
            self.may_decline_cores = false;
        } else if reply.is_word("unsupported") && self.may_decline_cores {
            (self.may_decline_cores, self.produces_cores) = (false, false);
        } else {
            return reply.is_word("success");
        }
        true
    }

    /// Fails if the reply says that a command was refused.
    fn accepted<'a>(&self, reply: &'a Tree) -> Result<Expr<'a>> {
        let root = reply.root();
        let message = root.after("error").and_then(|rest| rest.first()?.atom());
        let problem = match message {
            Some(Atom::Text(message)) => format!("reports an error: {}", shortened(message)),
            _ if root.is_word("unsupported") => "does not support a command or option".to_owned(),
            _ => return Ok(root),
        };
        Err(self.backend.error(problem))
    }

    pub(super) fn unexpected(&self, reply: Expr, wanted: &str) -> Error {
        let reply = shortened(&reply.to_string());
        (self.backend).error(format!("replied `{reply}` where {wanted} was due"))
    }
}

fn marked(commands: &str) -> String {
    format!("{commands}(echo \"{MARKER}\")\n")
}

/// The standard echoes a string with its quotes. Z3 and Yices leave them out.
fn is_marker(reply: Expr) -> bool {
    matches!(
        reply.atom(),
        Some(Atom::Text(MARKER) | Atom::Symbol(MARKER))
    )
}

fn shortened(text: &str) -> String {
    match text.trim().char_indices().nth(MOST_QUOTED_CHARACTERS) {
        Some((end, _)) => format!("{} ...", &text.trim()[..end]),
        None => text.trim().to_owned(),
    }
}

fn locked(race: &Mutex<Race>) -> MutexGuard<'_, Race> {
    race.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Passes on replies until the output ends or is malformed, or nobody listens.
fn read_replies(
    output: impl BufRead,
    replies: &SyncSender<Result<Tree, ReadError>>,
    race: &Mutex<Race>,
) {
    let rules = Rules {
        max_bytes: MOST_REPLY_BYTES,
        ..Rules::default()
    };
    // The blanks settle the encoding. Garbage that passes for UTF-16 would leave the reader waiting.
    let mut reader = Reader::with_rules(b"    ".chain(output), rules);
    while let Some(reply) = reader.read().transpose() {
        let word = reply.as_ref().map(|reply| reply.root().word());
        let (is_malformed, is_answer) = (word.is_err(), matches!(word, Ok(Some("sat" | "unsat"))));
        if replies.send(reply).is_err() || is_malformed {
            return;
        }
        if is_answer {
            let mut race = locked(race);
            race.has_answered = true;
            race.opponent.iter().for_each(InterruptHandle::interrupt);
        }
    }
}

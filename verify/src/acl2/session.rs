//! Talking to the ACL2 program, and starting it again after it has failed or been stopped.

use std::io::{BufRead, ErrorKind, Read};
use std::path::{MAIN_SEPARATOR_STR, PathBuf};
use std::process::Command;
use std::sync::mpsc::{Receiver, RecvTimeoutError, sync_channel};
use std::time::{Duration, Instant};
use std::{env, fs};

use z3_dsl::__private::{ChildProcess, Program};
use z3_dsl::{Error, Result};

const SETTINGS: &str = "(er-progn (set-ld-prompt nil state) \
    (set-inhibit-output-lst '(prove proof-tree event warning warning! observation history)) \
    (set-ignore-ok t) (set-irrelevant-formals-ok t) (set-bogus-mutual-recursion-ok t) \
    (set-bogus-measure-ok t) (set-verify-guards-eagerness 0))";
pub(super) const PRELUDE: &str = include_str!("prelude.lisp");

const ACCEPTED: &str = "z3-dsl:accepted";
const DONE: &str = "z3-dsl:done";
/// Lisp prints this where ACL2 has given up, and then waits for commands of its own.
const LISP_DEBUGGER: &str = "Raw Lisp Break";
const START_TIME: Duration = Duration::from_secs(30);
/// How much is kept of the end of a reply, and of one line.
const KEPT_BYTES: usize = 1 << 16;

pub(super) enum Reply {
    Accepted,
    /// With what ACL2 printed.
    Rejected(String),
    /// The process was stopped.
    Late,
}

pub(super) struct Session {
    program: Program,
    name: String,
    running: Option<Running>,
    /// The events that a new process is given again, without their proofs.
    events: Vec<String>,
}

struct Running {
    child: ChildProcess,
    lines: Receiver<String>,
}

impl Session {
    pub(super) fn find() -> Result<Self> {
        if let Some(program) = env::var_os("ACL2").filter(|program| !program.is_empty()) {
            return Self::start(Command::new(program));
        }
        Self::start(Command::new("acl2"))
    }

    pub(super) fn start(command: Command) -> Result<Self> {
        // Debian's wrapper script fails without the books, which the image behind it does not need.
        let program = PathBuf::from(command.get_program());
        Self::start_only(command).or_else(|error| match image_behind(&program) {
            Some(image) => Self::start_only(Command::new(image)),
            None => Err(error),
        })
    }

    fn start_only(mut command: Command) -> Result<Self> {
        // No book is used, so any folder will do. A user's customization could change the logic.
        command
            .env("ACL2_SYSTEM_BOOKS", MAIN_SEPARATOR_STR)
            .env("ACL2_CUSTOMIZATION", "NONE");
        let mut session = Self {
            name: command.get_program().to_string_lossy().into_owned(),
            program: Program::new(command),
            running: None,
            events: Vec::new(),
        };
        session.launch()?;
        Ok(session)
    }

    fn launch(&mut self) -> Result<()> {
        // The channel is bounded, so a flood of output blocks the program and takes no memory.
        let (sender, lines) = sync_channel(256);
        let started = self.program.start(move |mut output| {
            let mut line = Vec::new();
            while (output
                .by_ref()
                .take(KEPT_BYTES as u64)
                .read_until(b'\n', &mut line))
            .is_ok_and(|count| count > 0)
                && sender
                    .send(String::from_utf8_lossy(&line).into_owned())
                    .is_ok()
            {
                line.clear();
            }
        });
        let child = started.map_err(|error| {
            self.failure(match error.kind() {
                ErrorKind::NotFound => {
                    "was not found; install it with `apt install acl2`, or set `ACL2` to its path"
                        .to_owned()
                }
                _ => format!("cannot be started: {error}"),
            })
        })?;
        self.running = Some(Running { child, lines });
        let replay = format!(
            "(skip-proofs (progn {PRELUDE}\n{}))",
            self.events.join("\n")
        );
        for form in [SETTINGS, &replay] {
            let problem = match self.submit(form, START_TIME)? {
                Reply::Accepted => continue,
                Reply::Rejected(output) => format!("refused to be set up: {}", last_words(&output)),
                Reply::Late => format!("did not answer as ACL2 does within {START_TIME:?}"),
            };
            self.running = None;
            return Err(self.failure(problem));
        }
        Ok(())
    }

    /// Evaluates a form that gives an error triple, as events do.
    pub(super) fn submit(&mut self, form: &str, time: Duration) -> Result<Reply> {
        if self.running.is_none() {
            self.launch()?;
        }
        // It is put back only once it has answered, so any other way out ends the process.
        let mut running = self.running.take().expect("it has just been launched");
        // An error can abort the first form, so the end has a form of its own.
        running.child.send(format!(
            "(er-progn {form} (value (cw \"~%{ACCEPTED}~%\")))\n(cw \"~%{DONE}~%\")\n"
        ));
        let (start, mut output, mut is_accepted) = (Instant::now(), String::new(), false);
        loop {
            let Some(left) = time.checked_sub(start.elapsed()) else {
                return Ok(Reply::Late);
            };
            match running.lines.recv_timeout(left) {
                Ok(line) if line.trim() == DONE => break,
                Ok(line) if line.trim() == ACCEPTED => is_accepted = true,
                Ok(line) if line.contains(LISP_DEBUGGER) => {
                    return Err(self.failure(format!("halted: {}", last_words(&output))));
                }
                Ok(line) => append_keeping_end(&mut output, &line),
                Err(RecvTimeoutError::Timeout) => return Ok(Reply::Late),
                Err(RecvTimeoutError::Disconnected) => {
                    return Err(self.failure(running.child.describe_end()));
                }
            }
        }
        self.running = Some(running);
        Ok(if is_accepted {
            Reply::Accepted
        } else {
            Reply::Rejected(output)
        })
    }

    pub(super) fn remember(&mut self, event: String) {
        self.events.push(event);
    }

    pub(super) fn event_count(&self) -> usize {
        self.events.len()
    }

    pub(super) fn forget_events_from(&mut self, count: usize) {
        if count < self.events.len() {
            self.events.truncate(count);
            self.running = None;
        }
    }

    pub(super) fn failure(&self, problem: String) -> Error {
        let program = self.name.clone();
        Error::Backend { program, problem }
    }
}

/// The `saved_acl2` that a wrapper script starts by its full path.
fn image_behind(program: &std::path::Path) -> Option<PathBuf> {
    let path = env::var_os("PATH").unwrap_or_default();
    let script = env::split_paths(&path)
        .map(|folder| folder.join(program))
        .find(|file| file.is_file())?;
    let mut text = String::new();
    fs::File::open(script)
        .ok()?
        .take(KEPT_BYTES as u64)
        .read_to_string(&mut text)
        .ok()?;
    let mut words = text
        .strip_prefix("#!")?
        .split_whitespace()
        .map(PathBuf::from);
    words.find(|word| word.is_absolute() && word.ends_with("saved_acl2"))
}

fn append_keeping_end(output: &mut String, line: &str) {
    output.push_str(line);
    if output.len() > 2 * KEPT_BYTES {
        let start = (output.len() - KEPT_BYTES..=output.len())
            .find(|&start| output.is_char_boundary(start));
        output.drain(..start.unwrap_or_default());
    }
}

fn last_words(output: &str) -> String {
    let words: Vec<_> = output.split_whitespace().collect();
    words[words.len().saturating_sub(60)..].join(" ")
}

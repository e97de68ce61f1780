//! A child process that can neither block its owner nor outlive it.
//!
//! Each of its three pipes has a thread, so that the owner only ever waits on a channel, and can
//! give up at any time.

use std::io::{self, BufReader, Read, Write};
use std::process::{Child, ChildStdin, ChildStdout, Command, ExitStatus, Stdio};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use crate::ffi::process::{kill, tie_to_thread};

/// How much of the end of standard error is kept for error messages.
const KEPT_ERROR_BYTES: usize = 600;
/// How long a process that has closed a pipe gets to say why, before it is killed.
const EXIT_GRACE_PERIOD: Duration = Duration::from_millis(250);

/// A command that can be started any number of times.
#[derive(Debug, Clone)]
pub struct Program(Arc<Mutex<Command>>);

/// A running [`Program`]. It is killed when this is dropped, or when the thread that started it ends.
#[derive(Debug)]
pub struct ChildProcess {
    child: Reaped,
    input: Sender<Input>,
    input_thread: JoinHandle<io::Result<()>>,
    error_thread: JoinHandle<()>,
    last_errors: Arc<Mutex<Vec<u8>>>,
}

/// A child that is killed and waited for exactly once.
#[derive(Debug)]
struct Reaped(Option<Child>);

struct Input {
    text: String,
    hold: Option<(Duration, Held)>,
}

/// Text that is held back for a while. The first to claim it decides whether it is written.
#[derive(Debug, Clone, Default)]
pub(super) struct Held(Arc<AtomicBool>);

impl Held {
    /// Says whether the caller is the first.
    pub(super) fn claim(&self) -> bool {
        !self.0.swap(true, Ordering::SeqCst)
    }
}

impl Program {
    /// Takes over the command's standard streams.
    #[must_use]
    pub fn new(mut command: Command) -> Self {
        command.stdin(Stdio::piped());
        command.stdout(Stdio::piped()).stderr(Stdio::piped());
        tie_to_thread(&mut command);
        Self(Arc::new(Mutex::new(command)))
    }

    /// Starts the program, and calls `read` with its standard output on a new thread.
    ///
    /// # Errors
    ///
    /// If the program or a thread cannot be started.
    pub fn start(
        &self,
        read: impl FnOnce(BufReader<ChildStdout>) + Send + 'static,
    ) -> io::Result<ChildProcess> {
        let mut child = (self.0.lock().unwrap_or_else(PoisonError::into_inner)).spawn()?;
        let pipes = (child.stdin.take(), child.stdout.take(), child.stderr.take());
        let child = Reaped(Some(child));
        let (Some(stdin), Some(stdout), Some(stderr)) = pipes else {
            unreachable!("`Program::new` asks for three pipes");
        };
        let (input, inputs) = channel();
        let last_errors = Arc::<Mutex<Vec<u8>>>::default();
        let kept = Arc::clone(&last_errors);
        let named = |pipe| thread::Builder::new().name(format!("z3-dsl-{pipe}"));
        named("stdout").spawn(move || read(BufReader::new(stdout)))?;
        Ok(ChildProcess {
            input_thread: named("stdin").spawn(move || write_inputs(&inputs, stdin))?,
            error_thread: named("stderr").spawn(move || keep_end(stderr, &kept))?,
            child,
            input,
            last_errors,
        })
    }
}

impl ChildProcess {
    /// Queues text for standard input, and returns at once.
    pub fn send(&self, text: String) {
        // The owner learns of a closed pipe from `has_closed_input`.
        let _ = self.input.send(Input { text, hold: None });
    }

    /// Like [`Self::send`], after a delay within which the text can be claimed back.
    pub(super) fn send_after(&self, delay: Duration, text: String) -> Held {
        let held = Held::default();
        let _ = self.input.send(Input {
            text,
            hold: Some((delay, held.clone())),
        });
        held
    }

    /// Whether some text could not be written.
    #[must_use]
    pub fn has_closed_input(&self) -> bool {
        self.input_thread.is_finished()
    }

    /// Ends a process that has closed a pipe, and says what happened in words that follow its name.
    pub fn describe_end(&mut self) -> String {
        let deadline = Instant::now() + EXIT_GRACE_PERIOD;
        while !self.error_thread.is_finished() && Instant::now() < deadline {
            thread::sleep(Duration::from_millis(1));
        }
        let has_exited = self.error_thread.is_finished();
        let event = match self.child.end() {
            Some(status) if has_exited => format!("ended without an answer ({status})"),
            _ => "closed its input or output without an answer".to_owned(),
        };
        let errors = (self.last_errors.lock()).unwrap_or_else(PoisonError::into_inner);
        match String::from_utf8_lossy(&errors).trim() {
            "" => event,
            errors => format!("{event}: {errors}"),
        }
    }
}

impl Reaped {
    fn end(&mut self) -> Option<ExitStatus> {
        let mut child = self.0.take()?;
        kill(&mut child);
        child.wait().ok()
    }
}

impl Drop for Reaped {
    fn drop(&mut self) {
        self.end();
    }
}

fn write_inputs(inputs: &Receiver<Input>, mut stdin: ChildStdin) -> io::Result<()> {
    let mut early = None;
    while let Some(Input { text, hold }) = early.take().or_else(|| inputs.recv().ok()) {
        if let Some((delay, held)) = hold {
            early = inputs.recv_timeout(delay).ok();
            if !held.claim() {
                continue;
            }
        }
        stdin.write_all(text.as_bytes())?;
    }
    Ok(())
}

/// Reads all of a stream, so that its writer never blocks, and keeps only the end.
fn keep_end(mut stream: impl Read, end: &Mutex<Vec<u8>>) {
    let mut buffer = vec![0; 1 << 16];
    loop {
        let count = match stream.read(&mut buffer) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
            Ok(0) | Err(_) => return,
            Ok(count) => count,
        };
        let mut end = end.lock().unwrap_or_else(PoisonError::into_inner);
        end.extend_from_slice(&buffer[..count]);
        let excess = end.len().saturating_sub(KEPT_ERROR_BYTES);
        end.drain(..excess);
    }
}

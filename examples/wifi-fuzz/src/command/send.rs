//! `wifi-fuzz run` and `wifi-fuzz replay`.

use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, Read};
use std::net::{SocketAddr, ToSocketAddrs};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;

use wifi_fuzz::capture::{self, Writer};
use wifi_fuzz::device::{Device, Outcome, Plan};
use wifi_fuzz::{Error, Frames, Result, Sizes};

use super::{link, positive, progress, seconds};

#[derive(clap::Args)]
struct Bridge {
    /// The UDP address of the bridge to your device
    #[arg(long, value_name = "HOST:PORT", value_parser = address)]
    target: SocketAddr,
    /// Frames a second
    #[arg(long = "rate", value_name = "R", value_parser = interval, default_value = "100")]
    interval: Duration,
    /// How long to wait for the answer to a probe
    #[arg(long, value_name = "SECONDS", value_parser = seconds, default_value = "1")]
    timeout: Duration,
    /// How many probes in a row must go unanswered
    #[arg(long, value_name = "N", value_parser = positive, default_value_t = 3)]
    attempts: usize,
    /// Datagrams start with a radiotap header, both ways
    #[arg(long)]
    radiotap: bool,
}

fn address(text: &str) -> std::result::Result<SocketAddr, String> {
    let mut addresses = text.to_socket_addrs().map_err(|error| match error.kind() {
        ErrorKind::InvalidInput => "expected HOST:PORT".to_owned(),
        _ => error.to_string(),
    })?;
    let address = addresses.next().ok_or("the host has no address")?;
    if address.port() == 0 || address.ip().is_unspecified() || address.ip().is_multicast() {
        return Err("expected the address and the port of one bridge".to_owned());
    }
    Ok(address)
}

fn interval(text: &str) -> std::result::Result<Duration, &'static str> {
    match text.parse::<f64>() {
        Ok(rate @ 0.001..=1e9) => Ok(Duration::from_secs_f64(rate.recip())),
        _ => Err("expected a number of frames a second from 0.001 to 1e9"),
    }
}

impl Bridge {
    fn test(
        &self,
        frames: impl Iterator<Item = Result<Vec<u8>>>,
        count: Option<usize>,
        probe_every: usize,
        keep: usize,
    ) -> Result<Outcome> {
        let plan = Plan {
            interval: self.interval,
            probe_every,
            timeout: self.timeout,
            attempts: self.attempts,
            keep,
        };
        let frames = progress(count, "frames").wrap_iter(frames.take(count.unwrap_or(usize::MAX)));
        Device::connect(self.target, link(self.radiotap))?.test(frames, &plan)
    }
}

fn report(outcome: &Outcome) -> ExitCode {
    let Outcome {
        sent, unanswered, ..
    } = *outcome;
    match (unanswered, outcome.latest.back()) {
        (0, _) | (_, None) => {
            println!("the device still answers after frame {sent}");
            return ExitCode::SUCCESS;
        }
        (1, Some((_, frame))) => {
            println!(
                "the device stopped answering after frame {sent}, of {} bytes",
                frame.len()
            );
        }
        _ => {
            let first = sent - unanswered + 1;
            println!("the device stopped answering after one of frames {first} to {sent}");
        }
    }
    ExitCode::FAILURE
}

#[derive(clap::Args)]
pub(crate) struct Run {
    #[command(flatten)]
    bridge: Bridge,
    /// The size of a frame in bytes, or a range to go through in order
    #[arg(
        long,
        value_name = "N|A..=B",
        default_value_t,
        allow_negative_numbers = true
    )]
    size: Sizes,
    /// Stop after this many frames [default: go on until the device stops]
    #[arg(long, value_name = "K", value_parser = positive)]
    count: Option<usize>,
    /// The same seed gives the same frames, as in `generate`
    #[arg(long, value_name = "S", default_value_t)]
    seed: u64,
    /// Probe the device after this many frames
    #[arg(long, value_name = "N", value_parser = positive, default_value_t = 10)]
    probe_every: usize,
    /// Save this many of the latest frames, and at least those since the last answer
    #[arg(long, value_name = "N", value_parser = positive, default_value_t = 1000)]
    keep: usize,
    /// Where to save them; it must not exist yet
    #[arg(short, long, value_name = "FILE", default_value = "failure.pcap")]
    output: PathBuf,
}

impl Run {
    pub(crate) fn execute(&self) -> Result<ExitCode> {
        // Report a bad path before a run that may take hours. The trial file is removed, so that an
        // interrupted run leaves no empty one.
        let trial = create(&self.output)
            .map(drop)
            .and_then(|()| fs::remove_file(&self.output));
        trial.map_err(|error| match error.kind() {
            ErrorKind::AlreadyExists => Error::File(
                self.output.display().to_string(),
                "it exists already; move it, or name another file with -o".to_owned(),
            ),
            _ => Error::at(self.output.display())(error),
        })?;
        let frames = Frames::new(&self.size, self.seed)?.map(|frame| Ok(frame?));
        let outcome = self
            .bridge
            .test(frames, self.count, self.probe_every, self.keep)?;
        if outcome.unanswered == 0 {
            return Ok(report(&outcome));
        }
        let saved = self.save(&outcome);
        let status = report(&outcome);
        let path = saved.map_err(Error::at(self.output.display()))?;
        let first = outcome.sent - outcome.latest.len() + 1;
        println!(
            "saved frames {first} to {} in {}",
            outcome.sent,
            path.display()
        );
        Ok(status)
    }

    /// Saves the latest frames. If another run has created the file meanwhile, this uses a longer
    /// name.
    fn save(&self, outcome: &Outcome) -> io::Result<PathBuf> {
        let mut path = self.output.clone();
        let file = loop {
            match create(&path) {
                Err(error) if error.kind() == ErrorKind::AlreadyExists => {
                    path.as_mut_os_string().push(".new");
                }
                file => break file?,
            }
        };
        let mut writer = Writer::new(BufWriter::new(file), link(self.bridge.radiotap))?;
        for (time, frame) in &outcome.latest {
            writer.write(*time, frame)?;
        }
        writer.finish().map(|()| path)
    }
}

fn create(path: &Path) -> io::Result<File> {
    if path == Path::new("-") {
        return Err(io::Error::other(
            "the frames are saved to a file, not to standard output",
        ));
    }
    File::create_new(path)
}

#[derive(clap::Args)]
pub(crate) struct Replay {
    /// A pcap file of link type 105 or 127, or - for standard input
    #[arg(value_name = "FILE")]
    file: PathBuf,
    #[command(flatten)]
    bridge: Bridge,
    /// Probe the device after this many frames
    #[arg(long, value_name = "N", value_parser = positive, default_value_t = 1)]
    probe_every: usize,
}

impl Replay {
    pub(crate) fn execute(&self) -> Result<ExitCode> {
        let (name, bytes) = if self.file == Path::new("-") {
            let mut bytes = Vec::new();
            let read = io::stdin().read_to_end(&mut bytes);
            ("standard input".to_owned(), read.map(|_| bytes))
        } else {
            (self.file.display().to_string(), fs::read(&self.file))
        };
        let bytes = bytes.map_err(Error::at(&name))?;
        let frames = capture::read(&bytes).map_err(|problem| Error::File(name, problem))?;
        let count = Some(frames.len());
        let outcome = self
            .bridge
            .test(frames.into_iter().map(Ok), count, self.probe_every, 1)?;
        Ok(report(&outcome))
    }
}

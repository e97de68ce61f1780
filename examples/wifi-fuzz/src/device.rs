//! The device under test, behind a bridge that carries one frame in each UDP datagram.

use std::collections::VecDeque;
use std::io::{self, ErrorKind};
use std::net::{Ipv4Addr, Ipv6Addr, SocketAddr, UdpSocket};
use std::time::{Duration, Instant, SystemTime};

use crate::capture::Link;
use crate::model::ProbeRequest;
use crate::{Error, Result};

const PROBE_RESPONSE: u8 = 0x50;
const LARGEST_DATAGRAM: usize = 1 << 16;

/// The pace of a test, and when the device counts as stopped.
#[derive(Debug, Clone)]
pub struct Plan {
    /// The time from one frame to the next.
    pub interval: Duration,
    /// How many frames come between two probes.
    pub probe_every: usize,
    /// How long to wait for the answer to a probe.
    pub timeout: Duration,
    /// How many probes in a row must go unanswered.
    pub attempts: usize,
    /// How many of the latest frames to keep. The frames since the last answer are always kept.
    pub keep: usize,
}

/// How a test ended.
#[derive(Debug)]
pub struct Outcome {
    /// How many frames were sent, not counting probes.
    pub sent: usize,
    /// How many of them came after the last answer. It is 0 if the device still answers.
    pub unanswered: usize,
    /// The latest frames, each with its time since 1970.
    pub latest: VecDeque<(Duration, Vec<u8>)>,
}

/// A connection to the bridge.
#[derive(Debug)]
pub struct Device {
    socket: UdpSocket,
    target: SocketAddr,
    link: Link,
    probes: u32,
    inbox: Vec<u8>,
}

impl Device {
    /// Opens a socket to the bridge, and sends nothing.
    ///
    /// # Errors
    ///
    /// If there is no socket or no route.
    pub fn connect(target: SocketAddr, link: Link) -> Result<Self> {
        let local: SocketAddr = match target {
            SocketAddr::V4(_) => (Ipv4Addr::UNSPECIFIED, 0).into(),
            SocketAddr::V6(_) => (Ipv6Addr::UNSPECIFIED, 0).into(),
        };
        let socket = UdpSocket::bind(local).map_err(Error::at(local))?;
        socket.connect(target).map_err(Error::at(target))?;
        Ok(Self {
            socket,
            target,
            link,
            probes: 0,
            inbox: vec![0; LARGEST_DATAGRAM],
        })
    }

    /// Sends frames until they run out or the device stops answering.
    ///
    /// # Errors
    ///
    /// If it does not answer at the start, or the socket or `frames` fails.
    pub fn test(
        &mut self,
        frames: impl Iterator<Item = Result<Vec<u8>>>,
        plan: &Plan,
    ) -> Result<Outcome> {
        if !self.answers(plan)? {
            return Err(Error::NoDevice(self.target));
        }
        let mut outcome = Outcome {
            sent: 0,
            unanswered: 0,
            latest: VecDeque::new(),
        };
        let mut due = Instant::now();
        let mut frames = frames.peekable();
        while let Some(frame) = frames.next().transpose()? {
            std::thread::sleep(due.saturating_duration_since(Instant::now()));
            self.send(&frame).map_err(Error::at(self.target))?;
            // Time lost to a slow probe is not made up for in a burst.
            due = (due + plan.interval).max(Instant::now());
            outcome.sent += 1;
            outcome.unanswered += 1;
            let time = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default();
            outcome.latest.push_back((time, frame));
            if outcome.latest.len() > plan.keep.max(plan.probe_every) {
                outcome.latest.pop_front();
            }
            if outcome.unanswered == plan.probe_every || frames.peek().is_none() {
                if !self.answers(plan)? {
                    break;
                }
                outcome.unanswered = 0;
            }
        }
        Ok(outcome)
    }

    /// Whether the device answers a probe. Each probe has a new source address, so that the answer
    /// to another frame is not mistaken for its own.
    fn answers(&mut self, plan: &Plan) -> Result<bool> {
        self.probes = self.probes.wrapping_add(1);
        let [a, b, c, d] = self.probes.to_be_bytes();
        let source = [0x02, 0, a, b, c, d];
        for _ in 0..plan.attempts {
            let sent = self.send(&ProbeRequest::wildcard(source));
            let answer = sent.and_then(|()| self.await_response(source, plan.timeout));
            if answer.map_err(Error::at(self.target))? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn send(&self, frame: &[u8]) -> io::Result<()> {
        let datagram = self.link.wrap(frame);
        // Such an error reports an earlier datagram, and this one was not sent, so it is sent
        // again.
        let sent = match self.socket.send(&datagram) {
            Err(error) if is_silence(&error) => self.socket.send(&datagram),
            sent => sent,
        };
        match sent {
            Err(error) if !is_silence(&error) => Err(error),
            _ => Ok(()),
        }
    }

    fn await_response(&mut self, receiver: [u8; 6], timeout: Duration) -> io::Result<bool> {
        let start = Instant::now();
        while let Some(left) = timeout
            .checked_sub(start.elapsed())
            .filter(|left| !left.is_zero())
        {
            self.socket.set_read_timeout(Some(left))?;
            let frame = match self.socket.recv(&mut self.inbox) {
                Ok(length) => self.link.frame(&self.inbox[..length]).unwrap_or_default(),
                Err(error) if is_silence(&error) => continue,
                Err(error) => return Err(error),
            };
            if frame.first() == Some(&PROBE_RESPONSE) && frame.get(4..10) == Some(&receiver) {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

/// Whether the error means only that nothing answered. A crashed device can take its port or its
/// whole host down.
fn is_silence(error: &io::Error) -> bool {
    matches!(
        error.kind(),
        ErrorKind::WouldBlock
            | ErrorKind::TimedOut
            | ErrorKind::Interrupted
            | ErrorKind::ConnectionRefused
            | ErrorKind::ConnectionReset
            | ErrorKind::HostUnreachable
            | ErrorKind::NetworkUnreachable
            | ErrorKind::NetworkDown
    )
}

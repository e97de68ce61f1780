//! A mock access point on loopback, which hangs for good on a frame of an unlucky size.

use std::net::{SocketAddr, UdpSocket};
use std::thread::JoinHandle;

use wifi_fuzz::capture::Link;

/// The size of the fuzzer's probes.
const PROBE: usize = 32;

#[derive(Clone, Copy)]
pub(crate) struct Faults {
    pub(crate) hangs_on: fn(usize) -> bool,
    /// Whether the probe with this number is lost.
    pub(crate) loses: fn(usize) -> bool,
}

pub(crate) const SOUND: Faults = Faults {
    hangs_on: |_| false,
    loses: |_| false,
};

pub(crate) struct AccessPoint {
    pub(crate) address: SocketAddr,
    thread: JoinHandle<Vec<Vec<u8>>>,
}

impl AccessPoint {
    pub(crate) fn start(link: Link, faults: Faults) -> Self {
        let socket = UdpSocket::bind("127.0.0.1:0").unwrap();
        Self {
            address: socket.local_addr().unwrap(),
            thread: std::thread::spawn(move || serve(&socket, link, faults)),
        }
    }

    /// Gives the frames that came, without the probes.
    pub(crate) fn stop(self) -> Vec<Vec<u8>> {
        let socket = UdpSocket::bind("127.0.0.1:0").unwrap();
        socket.send_to(&[], self.address).unwrap();
        self.thread.join().unwrap()
    }
}

fn serve(socket: &UdpSocket, link: Link, faults: Faults) -> Vec<Vec<u8>> {
    let (mut frames, mut probes, mut has_hung) = (Vec::new(), 0, false);
    let (mut inbox, mut last_response) = ([0; 4096], Vec::new());
    loop {
        let (length, sender) = socket.recv_from(&mut inbox).unwrap();
        if length == 0 {
            return frames;
        }
        let frame = link.frame(&inbox[..length]).unwrap();
        if frame.len() == PROBE {
            probes += 1;
            if (faults.loses)(probes) {
                continue;
            }
        } else {
            frames.push(frame.to_vec());
        }
        has_hung |= (faults.hangs_on)(frame.len());
        // Once it has hung, it repeats an old response, which must not pass for a sign of life.
        if !has_hung {
            let own = [2, 0xa, 0xa, 0xa, 0xa, 0xa];
            last_response = [&[0x50, 0, 0, 0], &frame[10..16], &own, &own, &[0; 14]].concat();
        }
        socket.send_to(&link.wrap(&last_response), sender).unwrap();
    }
}

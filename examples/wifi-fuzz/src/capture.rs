//! Classic pcap files of 802.11 frames.

use std::borrow::Cow;
use std::io::{self, Write};
use std::time::Duration;

use pcap_file::DataLink;
use pcap_file::pcap::{
    PcapHeader, PcapPacket, PcapParseError, PcapParser, PcapWriteError, PcapWriter,
};

use crate::radiotap::{self, Flags};

/// What comes before a frame in a packet or a datagram.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Link {
    /// Nothing: link type 105.
    Bare,
    /// A radiotap header: link type 127.
    Radiotap,
}

impl Link {
    /// The packet for a frame.
    #[must_use]
    pub fn wrap(self, frame: &[u8]) -> Cow<'_, [u8]> {
        match self {
            Self::Bare => frame.into(),
            Self::Radiotap => [&radiotap::EMPTY_HEADER, frame].concat().into(),
        }
    }

    /// The frame in a packet, without the check sequence that a radiotap header may announce.
    /// Returns `None` if that header is broken, or the packet is too short.
    #[must_use]
    pub fn frame(self, packet: &[u8]) -> Option<&[u8]> {
        self.unpack(packet, 0).ok().map(|(frame, _)| frame)
    }

    /// `fcs_length` is the length of the frame check sequence, unless radiotap flags give one.
    fn unpack(
        self,
        packet: &[u8],
        fcs_length: usize,
    ) -> Result<(&[u8], Option<Flags>), &'static str> {
        let (flags, rest) = match self {
            Self::Bare => (None, packet),
            Self::Radiotap => radiotap::split(packet).ok_or("its radiotap header is broken")?,
        };
        let length = rest
            .len()
            .checked_sub(flags.map_or(fcs_length, Flags::fcs_length));
        let length = length.ok_or("it is shorter than the check sequence that should end it")?;
        Ok((&rest[..length], flags))
    }
}

/// Writes a capture.
#[derive(Debug)]
pub struct Writer<W: Write> {
    pcap: PcapWriter<W>,
    link: Link,
}

impl<W: Write> Writer<W> {
    /// Writes the file's header.
    ///
    /// # Errors
    ///
    /// If `output` fails.
    pub fn new(output: W, link: Link) -> io::Result<Self> {
        let header = PcapHeader {
            datalink: match link {
                Link::Bare => DataLink::IEEE802_11,
                Link::Radiotap => DataLink::IEEE802_11_RADIOTAP,
            },
            endianness: pcap_file::Endianness::Little,
            ..PcapHeader::default()
        };
        let pcap = PcapWriter::with_header(output, header).map_err(cause)?;
        Ok(Self { pcap, link })
    }

    /// Adds a frame, at a time since 1970.
    ///
    /// # Errors
    ///
    /// If the output fails, or the format cannot hold the frame or the time.
    pub fn write(&mut self, time: Duration, frame: &[u8]) -> io::Result<()> {
        let packet = self.link.wrap(frame);
        let length = u32::try_from(packet.len()).map_err(io::Error::other)?;
        let packet = PcapPacket::new(time, length, packet).map_err(io::Error::other)?;
        self.pcap.write_packet(&packet).map(drop).map_err(cause)
    }

    /// Flushes the output.
    ///
    /// # Errors
    ///
    /// If that fails.
    pub fn finish(mut self) -> io::Result<()> {
        self.pcap.flush().map_err(cause)
    }
}

fn cause(error: PcapWriteError) -> io::Error {
    match error {
        PcapWriteError::Io(error) | PcapWriteError::FieldWriteFailed(_, error) => error,
        invalid @ PcapWriteError::Validation(_) => io::Error::other(invalid),
    }
}

/// Reads the link type field of a file's header: the link, and the length in bytes of the frame
/// check sequence (FCS) at the end of each packet.
fn link_and_fcs_length(field: u32) -> Result<(Link, usize), String> {
    const HAS_FCS_LENGTH: u32 = 1 << 26;
    const RESERVED: u32 = 0x03ff_0000;
    let link = match field & (RESERVED | 0xffff) {
        105 => Link::Bare,
        127 => Link::Radiotap,
        number => {
            return Err(format!(
                "its link type is {number}, not 105 (802.11) or 127 (radiotap)"
            ));
        }
    };
    // The top four bits count 16-bit words.
    let words = if field & HAS_FCS_LENGTH == 0 {
        0
    } else {
        field >> 28
    };
    Ok((link, 2 * words as usize))
}

/// The frames of a capture, without radiotap headers, padding or check sequences.
///
/// # Errors
///
/// Says why, unless this is a whole capture of one or more whole 802.11 frames.
pub fn read(file: &[u8]) -> Result<Vec<Vec<u8>>, String> {
    let (mut rest, parser) = PcapParser::new(file).map_err(|_| match file {
        [] => "the file is empty",
        [0x0a, 0x0d, 0x0d, 0x0a, ..] => "this is pcapng; convert it with `editcap -F pcap`",
        [0x1f, 0x8b, ..] => "this is compressed; unpack it with `gunzip`",
        _ => "this is not a pcap file",
    })?;
    let (link, fcs_length) = link_and_fcs_length(parser.header().datalink.into())?;
    let mut frames = Vec::new();
    while !rest.is_empty() {
        let fault = |problem: &str| format!("frame {}: {problem}", frames.len() + 1);
        let packet;
        (rest, packet) = parser.next_packet(rest).map_err(|error| match error {
            PcapParseError::IncompleteBuffer(..) => fault("the file ends in the middle of it"),
            PcapParseError::Validation(error) => fault(&error.to_string()),
        })?;
        if packet.len() < packet.orig_len() {
            return Err(fault("only its start was captured"));
        }
        let (frame, flags) = link.unpack(packet.data(), fcs_length).map_err(fault)?;
        frames.push(if flags.is_some_and(Flags::is_padded) {
            radiotap::without_padding(frame)
        } else {
            frame.to_vec()
        });
    }
    if frames.is_empty() {
        return Err("it holds no frames".to_owned());
    }
    Ok(frames)
}

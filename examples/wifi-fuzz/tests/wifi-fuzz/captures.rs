//! Monitor-mode captures, which hold more than the frames.

use std::fs;

use wifi_fuzz::capture::{self, Link};

use crate::access_point::{AccessPoint, SOUND};
use crate::{folder, wifi_fuzz};

// The two link types.
const BARE: u32 = 105;
const RADIOTAP: u32 = 127;

const FCS: &[u8] = &[0xf1, 0xf2, 0xf3, 0xf4];
/// Bits of the link type field: a length is given, and it is two 16-bit words.
const WITH_FCS: u32 = 0x2400_0000;

const NO_FIELDS: &[u8] = &[0, 0, 8, 0, 0, 0, 0, 0];

fn flags_only(flags: u8) -> Vec<u8> {
    vec![0, 0, 9, 0, 2, 0, 0, 0, flags]
}

/// A header as Linux writes it: two words of field bits, a timestamp at offset 16, and the flags.
fn flags_after_timestamp(flags: u8) -> Vec<u8> {
    let start = [0, 0, 26, 0, 7, 0, 0, 0xa0, 0, 0, 0, 0];
    [&start[..], &[!flags; 12], &[flags, !flags]].concat()
}

fn pcap(link_type: u32, packets: &[Vec<u8>]) -> Vec<u8> {
    let words = |words: &[u32]| -> Vec<u8> { words.iter().flat_map(|w| w.to_le_bytes()).collect() };
    let mut file = words(&[0xa1b2_c3d4, 0x0004_0002, 0, 0, 65_535, link_type]);
    for packet in packets {
        let length = packet.len().try_into().unwrap();
        file.extend(words(&[0, 0, length, length]));
        file.extend(packet);
    }
    file
}

fn frame(control: [u8; 2], length: u8) -> Vec<u8> {
    control.into_iter().chain(2..length).collect()
}

#[test]
fn a_check_sequence_is_removed_once_and_only_where_it_is_announced() {
    let frame = frame([0x40, 0], 40);
    for (link_type, header, trailer) in [
        (BARE, vec![], &[][..]),
        (BARE | WITH_FCS, vec![], FCS),
        (BARE | 0x0400_0000, vec![], &[]),
        (BARE | 0x2000_0000, vec![], &[]),
        (RADIOTAP, NO_FIELDS.to_vec(), &[]),
        (RADIOTAP, flags_only(0x10), FCS),
        (RADIOTAP, flags_only(0x02), &[]),
        (RADIOTAP, flags_after_timestamp(0x10), FCS),
        (RADIOTAP, flags_after_timestamp(0), &[]),
        (RADIOTAP | WITH_FCS, NO_FIELDS.to_vec(), FCS),
        (RADIOTAP | WITH_FCS, flags_only(0x10), FCS),
        (RADIOTAP | WITH_FCS, flags_only(0), &[]),
    ] {
        let file = pcap(link_type, &[[&header, &frame, trailer].concat()]);
        assert_eq!(
            capture::read(&file),
            Ok(vec![frame.clone()]),
            "{link_type:#x}, {header:?}"
        );
    }
}

#[test]
fn padding_after_the_mac_header_is_removed() {
    for (control, header_length, padding) in [
        ([0x40, 0x00], 24, 0),
        ([0x08, 0x01], 24, 0),
        ([0x88, 0x01], 26, 2),
        ([0x88, 0x81], 30, 2),
        ([0x08, 0x03], 30, 2),
        ([0x88, 0x03], 32, 0),
    ] {
        let frame = frame(control, 50);
        let (header, body) = frame.split_at(header_length);
        let packet = [&flags_only(0x30), header, &vec![0; padding], body, FCS].concat();
        assert_eq!(capture::read(&pcap(RADIOTAP, &[packet])), Ok(vec![frame]));
    }
}

#[test]
fn a_packet_that_lacks_what_is_announced_is_refused() {
    let short = "frame 1: it is shorter than the check sequence that should end it";
    let broken = "frame 1: its radiotap header is broken";
    for (link_type, packet, message) in [
        (BARE | WITH_FCS, vec![1, 2, 3], short),
        (RADIOTAP, flags_only(0x10), short),
        (RADIOTAP, vec![0, 0, 8, 0, 2, 0, 0, 0, 0x10], broken),
        (
            RADIOTAP,
            vec![0, 0, 9, 0, 2, 0, 0, 0x80, 0x10, 0, 0, 0],
            broken,
        ),
        (
            1 | WITH_FCS,
            vec![],
            "its link type is 1, not 105 (802.11) or 127 (radiotap)",
        ),
    ] {
        assert_eq!(
            capture::read(&pcap(link_type, &[packet])),
            Err(message.to_owned())
        );
    }
}

#[test]
fn replay_sends_the_frames_alone() {
    let folder = folder("monitor");
    let frames =
        capture::read(&wifi_fuzz(&folder, "generate --size 200 --count 2 -o -").stdout).unwrap();
    let packets = [
        [&flags_after_timestamp(0x10), &frames[0], FCS].concat(),
        [flags_only(0), frames[1].clone()].concat(),
    ];
    fs::write(folder.join("monitor.pcap"), pcap(RADIOTAP, &packets)).unwrap();
    let device = AccessPoint::start(Link::Bare, SOUND);
    let output = wifi_fuzz(
        &folder,
        &format!("replay monitor.pcap --target {}", device.address),
    );
    assert!(output.status.success(), "{output:?}");
    assert_eq!(device.stop(), frames);
}

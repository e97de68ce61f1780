//! `wifi-fuzz run` and `wifi-fuzz replay`.

use std::fs;
use std::time::{Duration, Instant};

use wifi_fuzz::capture::{self, Link};

use crate::access_point::{AccessPoint, Faults, SOUND};
use crate::{assert_refused, folder, text, wifi_fuzz};

/// It copies a frame into a buffer of 512 bytes.
const OVERFLOWS: Faults = Faults {
    hangs_on: |size| size > 512,
    ..SOUND
};

fn bridge(device: &AccessPoint) -> String {
    format!("--target {} --timeout 0.3 --rate 5000", device.address)
}

#[test]
fn run_finds_the_planted_fault_and_replay_names_its_frame() {
    for (link, option) in [(Link::Bare, ""), (Link::Radiotap, " --radiotap")] {
        let folder = folder("fault");
        let device = AccessPoint::start(link, OVERFLOWS);
        let args = format!("run {} --size 480..=600 --keep 25{option}", bridge(&device));
        let output = wifi_fuzz(&folder, &args);
        let received = device.stop();
        assert_eq!(
            text(&output.stdout),
            "the device stopped answering after one of frames 31 to 40\n\
             saved frames 16 to 40 in failure.pcap\n"
        );
        assert_eq!(output.status.code(), Some(1));
        let saved = capture::read(&fs::read(folder.join("failure.pcap")).unwrap()).unwrap();
        assert_eq!(saved, received[15..]);

        let device = AccessPoint::start(link, OVERFLOWS);
        let output = wifi_fuzz(
            &folder,
            &format!("replay failure.pcap {}{option}", bridge(&device)),
        );
        assert_eq!(
            text(&output.stdout),
            "the device stopped answering after frame 19, of 513 bytes\n"
        );
        assert_eq!(output.status.code(), Some(1));
        assert_eq!(device.stop(), saved[..19]);
    }
}

#[test]
fn a_fault_in_the_last_frames_is_not_missed() {
    let device = AccessPoint::start(Link::Bare, OVERFLOWS);
    let args = format!(
        "run {} --size 511..=600 --count 3 --keep 1",
        bridge(&device)
    );
    let output = wifi_fuzz(&folder("last"), &args);
    assert!(text(&output.stdout).ends_with("saved frames 1 to 3 in failure.pcap\n"));
    assert_eq!(device.stop().len(), 3);
}

#[test]
fn a_sound_device_passes_at_the_set_rate_even_if_a_probe_is_lost() {
    let folder = folder("sound");
    let lossy = Faults {
        loses: |probe| probe == 2,
        ..SOUND
    };
    let device = AccessPoint::start(Link::Bare, lossy);
    let args = format!(
        "run --target {} --timeout 0.2 --rate 50 --count 31 --seed 4",
        device.address
    );
    let start = Instant::now();
    let output = wifi_fuzz(&folder, &args);
    assert!(start.elapsed() >= Duration::from_millis(600));
    assert_eq!(
        text(&output.stdout),
        "the device still answers after frame 31\n"
    );
    assert!(output.status.success() && !folder.join("failure.pcap").exists());
    let same = wifi_fuzz(
        &folder,
        "generate --size 175..=2767 --count 31 --seed 4 -o -",
    );
    assert_eq!(device.stop(), capture::read(&same.stdout).unwrap());
}

#[test]
fn nothing_is_sent_without_a_target_a_live_device_and_room_for_the_result() {
    let folder = folder("guards");
    assert_refused(&wifi_fuzz(&folder, "run"), "--target <HOST:PORT>");
    assert_refused(
        &wifi_fuzz(&folder, "replay some.pcap"),
        "--target <HOST:PORT>",
    );
    let deaf = Faults {
        loses: |_| true,
        ..SOUND
    };
    let device = AccessPoint::start(Link::Bare, deaf);
    let run = format!("run --target {} --timeout 0.01", device.address);
    assert_refused(&wifi_fuzz(&folder, &run), "no test frame was sent");
    assert_refused(
        &wifi_fuzz(&folder, &format!("{run} --rate 0")),
        "frames a second",
    );
    assert_refused(
        &wifi_fuzz(&folder, &format!("{run} -o no/failure.pcap")),
        "no/failure.pcap: ",
    );
    fs::write(folder.join("failure.pcap"), "an earlier result").unwrap();
    assert_refused(&wifi_fuzz(&folder, &run), "failure.pcap: it exists already");
    assert_eq!(
        fs::read(folder.join("failure.pcap")).unwrap(),
        b"an earlier result"
    );
    assert!(device.stop().is_empty());
}

#[test]
fn replay_says_what_is_wrong_with_a_file_and_sends_none_of_it() {
    let folder = folder("files");
    let good = wifi_fuzz(&folder, "generate --size 200 --count 2 --radiotap -o -").stdout;
    let changed = |at: usize, byte: u8| [&good[..at], &[byte], &good[at + 1..]].concat();
    let device = AccessPoint::start(Link::Bare, SOUND);
    for (bytes, message) in [
        (Vec::new(), "the file is empty"),
        (
            b"some text that is longer than a header".to_vec(),
            "not a pcap file",
        ),
        (b"\x0a\x0d\x0d\x0a and more".to_vec(), "this is pcapng"),
        (good[..24].to_vec(), "it holds no frames"),
        (
            good[..good.len() - 1].to_vec(),
            "frame 2: the file ends in the middle",
        ),
        (changed(20, 1), "its link type is 1,"),
        (changed(37, 1), "frame 1: only its start was captured"),
        (changed(43, 9), "frame 1: its radiotap header is broken"),
    ] {
        fs::write(folder.join("in.pcap"), bytes).unwrap();
        assert_refused(
            &wifi_fuzz(&folder, &format!("replay in.pcap {}", bridge(&device))),
            message,
        );
    }
    assert!(device.stop().is_empty());
}

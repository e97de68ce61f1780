//! `wifi-fuzz generate`.

use std::collections::HashSet;
use std::io::ErrorKind;
use std::process::Command;

use wifi_fuzz::capture;
use wifi_fuzz::model::SIZES;

use crate::rules::body_lengths;
use crate::{assert_refused, folder, text, wifi_fuzz};

fn generated(args: &str) -> Vec<u8> {
    let output = wifi_fuzz(".".as_ref(), &format!("generate -o - {args}"));
    assert!(output.status.success(), "{}", text(&output.stderr));
    output.stdout
}

#[test]
fn every_size_gives_a_valid_frame_in_which_tshark_finds_no_fault() {
    let pcap = generated("--size 175..=2767");
    let frames = capture::read(&pcap).unwrap();
    assert!(frames.iter().map(Vec::len).eq(SIZES));
    assert!(frames.iter().all(|frame| body_lengths(frame).len() == 20));

    // One frame is cut short, to show that tshark would tell.
    let mut file = Vec::new();
    let mut writer = capture::Writer::new(&mut file, capture::Link::Radiotap).unwrap();
    for frame in frames.iter().map(Vec::as_slice).chain([&frames[0][..172]]) {
        writer.write(std::time::Duration::ZERO, frame).unwrap();
    }
    writer.finish().unwrap();
    let path = folder("tshark").join("all.pcap");
    std::fs::write(&path, file).unwrap();
    let faulty = "_ws.malformed || _ws.expert.severity >= warning || !(wlan.fc.type_subtype == 4)";
    let mut tshark = Command::new("tshark");
    tshark
        .args([
            "-n",
            "-Y",
            faulty,
            "-T",
            "fields",
            "-e",
            "frame.number",
            "-r",
        ])
        .arg(path);
    match tshark.output() {
        Err(error) if error.kind() == ErrorKind::NotFound => {
            assert!(
                std::env::var_os("REQUIRE_TSHARK").is_none(),
                "tshark is missing"
            );
            // Unlike `eprintln!`, this shows when the test passes.
            let notice =
                b"notice: tshark is not installed, so its check of the frames is skipped\n";
            std::io::Write::write_all(&mut std::io::stderr(), notice).unwrap();
        }
        output => assert_eq!(
            text(&output.unwrap().stdout),
            format!("{}\n", frames.len() + 1)
        ),
    }
}

#[test]
fn frames_of_one_size_differ_in_their_lengths() {
    let frames = capture::read(&generated("--size 1500 --count 3000")).unwrap();
    assert!(frames.len() == 3000 && frames.iter().all(|frame| frame.len() == 1500));
    let shapes: HashSet<_> = frames.iter().map(|frame| body_lengths(frame)).collect();
    assert!(shapes.len() >= 2970);
    let request_lengths: HashSet<_> = shapes.iter().map(|lengths| lengths[2]).collect();
    assert!(
        request_lengths.len() > 250
            && request_lengths.contains(&0)
            && request_lengths.contains(&255)
    );
}

#[test]
fn a_range_is_cycled_through_and_a_seed_repeats() {
    let pcap = generated("--size 200..=202 --count 7 --seed 9");
    let frames = capture::read(&pcap).unwrap();
    assert!(
        frames
            .iter()
            .map(Vec::len)
            .eq([200, 201, 202, 200, 201, 202, 200])
    );
    assert_eq!(pcap, generated("--size 200..=202 --count 7 --seed 9"));
    assert_ne!(pcap, generated("--size 200..=202 --count 7 --seed 8"));

    let radiotap = generated("--size 200..=202 --count 7 --seed 9 --radiotap");
    assert_eq!((pcap[20], radiotap[20]), (105, 127));
    assert_eq!(capture::read(&radiotap).unwrap(), frames);
}

#[test]
fn other_sizes_are_refused_before_the_output_is_touched() {
    let folder = folder("refused");
    for size in [
        "174",
        "2768",
        "0",
        "-5",
        "170..=180",
        "200..300",
        "99999999999999999999",
        "big",
    ] {
        let output = wifi_fuzz(&folder, &format!("generate --size {size} -o out.pcap"));
        assert_refused(&output, "the valid sizes are 175..=2767");
    }
    assert_refused(
        &wifi_fuzz(&folder, "generate --size 300..=200 -o out.pcap"),
        "write 200..=300",
    );
    assert!(!folder.join("out.pcap").exists());
    assert_refused(
        &wifi_fuzz(&folder, "generate --size 200 -o no/out.pcap"),
        "no/out.pcap: ",
    );
}

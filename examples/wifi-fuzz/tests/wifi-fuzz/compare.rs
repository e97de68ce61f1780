//! `wifi-fuzz compare`.

use std::fs;
use std::time::{Duration, Instant};

use wifi_fuzz::compare::Method;
use z3_dsl::Error;

use crate::rules::body_lengths;
use crate::{folder, text, wifi_fuzz};

fn frames(method: Method, size: usize) -> z3_dsl::Result<Vec<Vec<u8>>> {
    let mut frames = Vec::new();
    method.make(
        size,
        1,
        Instant::now() + Duration::from_secs(1000),
        |frame| {
            frames.push(frame);
            frames.len() < 2
        },
    )?;
    Ok(frames)
}

#[test]
fn every_method_makes_valid_frames_that_differ() {
    for (method, size) in [
        (Method::Ours, 2767),
        (Method::Enumerators, 1400),
        (Method::Z3, 175),
    ] {
        let frames = frames(method, size).unwrap();
        assert_ne!(frames[0], frames[1]);
        for frame in frames {
            assert_eq!(64 + body_lengths(&frame).iter().sum::<usize>(), size);
        }
    }
}

#[test]
fn the_model_has_no_size_outside_the_stated_range() {
    for size in [174, 2768] {
        assert_eq!(frames(Method::Ours, size), Err(Error::Unsatisfiable));
    }
}

#[test]
fn it_writes_a_table_and_a_plot_and_shows_progress() {
    let folder = folder("compare");
    let output = wifi_fuzz(&folder, "compare --sizes 100,400 --limit 0.3");
    assert!(output.status.success(), "{output:?}");
    assert!(text(&output.stderr).contains("[6/6] 400 bytes, z3: "));

    let table = fs::read_to_string(folder.join("compare.csv")).unwrap();
    let rows: Vec<Vec<_>> = table.lines().map(|row| row.split(',').collect()).collect();
    assert_eq!(rows.len(), 7);
    assert_eq!(
        [&rows[1][..3], &rows[1][5..]].concat(),
        ["ours", "100", "0", "impossible"]
    );
    assert_eq!(
        [&rows[2][..3], &rows[2][5..]].concat(),
        ["enumerators", "100", "0", "limit"]
    );
    assert_eq!(
        [&rows[4][..2], &rows[4][5..]].concat(),
        ["ours", "400", "limit"]
    );

    let plot = fs::read_to_string(folder.join("compare.svg")).unwrap();
    assert!(plot.starts_with("<svg") && plot.contains("Z3 alone") && plot.contains("none"));
}

#[test]
fn z3_alone_reports_from_its_process_and_is_stopped_at_the_limit() {
    for (args, start, end) in [
        ("--sizes 100 --limit 100", "z3,100,0,", ",impossible"),
        ("--sizes 2767 --limit 0.2", "z3,2767,0,", ",limit"),
    ] {
        let folder = folder("z3");
        assert!(
            wifi_fuzz(&folder, &format!("compare --methods z3 {args}"))
                .status
                .success()
        );
        let table = fs::read_to_string(folder.join("compare.csv")).unwrap();
        let row = table.lines().nth(1).unwrap();
        assert!(row.starts_with(start) && row.ends_with(end), "{row}");
    }
}

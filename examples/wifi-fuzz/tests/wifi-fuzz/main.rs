//! The command's behaviour, with a mock access point on loopback for a device.

mod access_point;
mod captures;
mod compare;
mod generate;
mod rules;
mod send;

use std::path::{Path, PathBuf};
use std::process::{Command, Output};

/// An empty folder for one test.
fn folder(name: &str) -> PathBuf {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR"))
        .join("wifi-fuzz")
        .join(name);
    if path.exists() {
        std::fs::remove_dir_all(&path).unwrap();
    }
    std::fs::create_dir_all(&path).unwrap();
    path
}

fn wifi_fuzz(folder: &Path, args: &str) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_wifi-fuzz"));
    command
        .current_dir(folder)
        .args(args.split(' '))
        .output()
        .unwrap()
}

fn text(bytes: &[u8]) -> &str {
    std::str::from_utf8(bytes).unwrap()
}

#[track_caller]
fn assert_refused(output: &Output, message: &str) {
    assert!(text(&output.stderr).contains(message), "{output:?}");
    assert_eq!(output.status.code(), Some(2));
}

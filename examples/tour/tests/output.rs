//! Every program in `src/bin` prints what `output` holds for it.

use std::fs;
use std::io::{self, Write};
use std::path::Path;
use std::process::Command;

#[test]
fn every_program_prints_its_recorded_output() {
    let package = Path::new(env!("CARGO_MANIFEST_DIR"));
    let a_program = Path::new(env!("CARGO_BIN_EXE_first_query"));
    for source in fs::read_dir(package.join("src/bin")).unwrap() {
        let source = source.unwrap().path();
        let name = source.file_stem().unwrap();
        let program = a_program
            .with_file_name(name)
            .with_extension(std::env::consts::EXE_EXTENSION);
        let run = Command::new(program).output().unwrap();
        let lacks_acl2 = String::from_utf8_lossy(&run.stderr).contains("apt install acl2");
        if lacks_acl2 && std::env::var_os("Z3_DSL_REQUIRE_SOLVERS").is_none() {
            // The test harness would hide `eprintln!`.
            writeln!(
                io::stderr(),
                "skipped {}: ACL2 is not installed",
                name.display()
            )
            .unwrap();
            continue;
        }
        let expected =
            fs::read_to_string(package.join("output").join(name).with_extension("txt")).unwrap();
        assert!(
            run.status.success(),
            "{}: {}",
            name.display(),
            String::from_utf8_lossy(&run.stderr)
        );
        assert_eq!(
            String::from_utf8(run.stdout).unwrap(),
            expected,
            "{}",
            name.display()
        );
    }
}

//! Every program in `src/bin` prints what `output` holds for it.

use std::fs;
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

//! The runtime's modules import in one direction only.

use std::fs;
use std::path::{Path, PathBuf};

/// The top modules of the runtime, from the lowest layer up. Each may use its own layer and those before it.
const LAYERS: &[&[&str]] = &[
    &["error", "status", "z3_faults"],
    &["ffi"],
    &["interrupt"],
    &["untyped"],
    &["typed"],
    &["dynamic"],
    &["smtlib"],
    &["solve"],
    &["macros", "manual"],
];

/// A model asks a solver for the values that Z3's evaluator leaves unfinished.
const EXCEPTION: (&str, &str) = ("typed/unevaluated", "solve");

fn layer_of(module: &str) -> Option<usize> {
    LAYERS.iter().position(|layer| layer.contains(&module))
}

fn source_files(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap();
    let paths = entries.map(|entry| entry.unwrap().path());
    let files_under = |path: PathBuf| {
        if path.is_dir() {
            source_files(&path)
        } else {
            vec![path]
        }
    };
    paths.flat_map(files_under).collect()
}

/// The paths in the file that go against the layers, or through the crate's re-exports.
fn violations(file: &str, source: &str) -> Vec<String> {
    let module = file.split(['/', '.']).next().unwrap();
    let own_layer = layer_of(module).unwrap_or_else(|| panic!("`{module}` is in no layer"));
    let is_allowed = |path: &str| {
        let used = path
            .split(|c: char| !c.is_alphanumeric() && c != '_')
            .next();
        let used = used.unwrap_or_default();
        layer_of(used).is_some_and(|layer| layer <= own_layer)
            || (file.starts_with(EXCEPTION.0) && used == EXCEPTION.1)
    };
    // Unit tests may use any layer, and `$crate` paths are expanded in users' code.
    let code = source.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let lines = code.lines().map(str::trim);
    lines
        .filter(|line| !line.starts_with("//"))
        .filter(|line| {
            let line = line.replace("$crate::", "");
            !line.split("crate::").skip(1).all(is_allowed)
        })
        .map(|line| format!("{file}: {line}"))
        .collect()
}

#[test]
fn imports_go_down_the_layers() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../runtime/src");
    let mut found = Vec::new();
    for path in source_files(&root) {
        let file = path.strip_prefix(&root).unwrap().to_string_lossy();
        if file != "lib.rs" && path.extension().is_some_and(|extension| extension == "rs") {
            let source = fs::read_to_string(&path).unwrap();
            found.extend(violations(&file.replace('\\', "/"), &source));
        }
    }
    assert!(
        found.is_empty(),
        "import from the defining module, in the same layer or a lower one:\n{}",
        found.join("\n")
    );
}

#[test]
fn upward_imports_and_reexports_are_noticed() {
    for line in [
        "use crate::typed::term::Term;",
        "use crate::{Error, Result};",
    ] {
        assert_eq!(violations("ffi/ast.rs", line).len(), 1, "{line}");
    }
    assert!(violations("ffi/ast.rs", "use crate::error::Result;").is_empty());
}

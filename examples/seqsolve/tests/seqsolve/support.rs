//! Running scripts.

use std::time::Duration;

use rand::SeedableRng;
use rand::rngs::StdRng;
use seqsolve::script::{Options, Session};

/// Long enough never to strike, but a search that has gone astray fails its test.
pub(crate) const SOLVE_TIMEOUT: Duration = Duration::from_secs(60);

pub(crate) fn run_within(timeout: Duration, script: impl AsRef<[u8]>) -> String {
    let mut options = Options::default();
    options.timeout = Some(timeout);
    let mut output = Vec::new();
    let result = Session::new(options).run(script.as_ref(), &mut output);
    let output = String::from_utf8(output).expect("responses are UTF-8");
    assert!(
        result.is_ok() || output.contains("(error \"line "),
        "{result:?}"
    );
    output.trim_end().to_owned()
}

pub(crate) fn run(script: impl AsRef<[u8]>) -> String {
    run_within(SOLVE_TIMEOUT, script)
}

/// Runs a test for `count` seeds, or for `count` times `SEQSOLVE_SOAK` of them.
pub(crate) fn for_seeds(count: u64, mut test: impl FnMut(&mut StdRng)) {
    let factor = std::env::var("SEQSOLVE_SOAK").map_or(1, |factor| factor.parse().unwrap());
    for seed in 0..count * factor {
        test(&mut StdRng::seed_from_u64(seed));
    }
}

/// A word in short: capitals are variables, and all else is letters.
pub(crate) fn word(short: &str) -> String {
    let token = |token: char| match token {
        'A'..='Z' => format!(" {token}"),
        _ => format!(" \"{token}\""),
    };
    format!(
        "(str.++ \"\" \"\"{})",
        short.chars().map(token).collect::<String>()
    )
}

pub(crate) fn declarations(vars: impl IntoIterator<Item = char>) -> String {
    let declare = |var| format!("(declare-const {var} String)");
    vars.into_iter().map(declare).collect()
}

/// A script for constraints in short: `Xab=baX`, `X!=a`, or an SMT-LIB term.
pub(crate) fn script(constraints: &[impl AsRef<str>]) -> String {
    let assertion = |constraint: &str| match constraint.split_once('=') {
        Some((left, right)) if !constraint.starts_with('(') => match left.strip_suffix('!') {
            Some(left) => format!("(assert (distinct {} {}))", word(left), word(right)),
            None => format!("(assert (= {} {}))", word(left), word(right)),
        },
        _ => format!("(assert {constraint})"),
    };
    let assertions: Vec<_> = constraints
        .iter()
        .map(|short| assertion(short.as_ref()))
        .collect();
    format!(
        "{}\n{}\n(check-sat)",
        declarations('A'..='Z'),
        assertions.join("\n")
    )
}

//! Problems that each need one of the solver's ideas.

use seqsolve::script::{Options, Session};

use crate::support::{SOLVE_TIMEOUT, run, script};

#[track_caller]
fn assert_answer(expected: &str, constraints: &[&str]) {
    assert_eq!(run(script(constraints)), expected, "{constraints:?}");
}

fn statistics(constraints: &[&str]) -> seqsolve::Statistics {
    let mut options = Options::default();
    options.timeout = Some(SOLVE_TIMEOUT);
    let mut session = Session::new(options);
    session
        .run(script(constraints).as_bytes(), Vec::new())
        .unwrap();
    session.statistics()
}

#[test]
fn simplification_refutes_without_z3() {
    for constraints in [
        ["aXb=aYa"].as_slice(),
        &["XX=YYa"],
        &["aX=Xb"],
        &["XabcY=YcbaX", "X=a", "Y=c"],
        &["XabYZ=YaaXW"],
        &["XabababY=YaaabbbX"],
        &["XabYbaZ=aabbb"],
        &["XY=YX", "YX!=XY"],
    ] {
        assert_answer("unsat", constraints);
        assert_eq!(statistics(constraints).z3_checks, 0, "{constraints:?}");
    }
}

#[test]
fn powers_reach_long_solutions() {
    let long = script(&["Xba=abX", "(< 32000 (str.len X) 32003)"]) + "(get-value (X))";
    assert_eq!(run(long), format!("sat\n((X \"{}a\"))", "ab".repeat(16000)));
    assert_answer(
        "sat",
        &[
            "XabcdY=YcdabX",
            "(> (str.len X) 32000)",
            "(> (str.len Y) 9)",
        ],
    );
    assert_answer("unsat", &["Xba=abX", "(= (mod (str.len X) 2) 0)"]);
    assert_answer(
        "unsat",
        &[
            "Xabc=abcX",
            "Ybca=bcaY",
            "(= (str.len X) (+ (str.len Y) 1))",
        ],
    );
}

#[test]
fn a_solution_can_be_exponentially_long() {
    let vars = "BCDEFGHIJKL";
    let left = vars.chars().flat_map(|var| ['b', var]).collect::<String>();
    let right = vars
        .chars()
        .flat_map(|var| [var, var, 'b'])
        .collect::<String>();
    let doubling = script(&[format!("AaA{left}=aA{right}aa")]) + "(get-value ((>= (str.len A) 1)))";
    assert_eq!(run(doubling), "sat\n(((>= (str.len A) 1) true))");
}

#[test]
fn a_long_constant_is_searched_in_one_split() {
    let half = "abc".repeat(5000);
    let equation = format!("(= (str.++ X \"d\" Y) \"{half}d{half}\")");
    assert_answer("sat", &[&equation]);
    assert!(statistics(&[&equation]).states < 5);
}

#[test]
fn known_lengths_cut_an_equation() {
    let constraints = ["XaYZ=YbXZ", "(= (str.len X) (str.len Y))"];
    assert_answer("unsat", &constraints);
    let constraints = [
        "XabW=YbaZ",
        "(= (str.len X) (str.len Y))",
        "(> (str.len X) 1000)",
    ];
    assert_answer("unsat", &constraints);
    assert_eq!(statistics(&constraints).states, 0);
}

#[test]
fn a_repeat_is_not_skipped_while_its_lengths_differ() {
    // Each split of these gives the same equation again, with shorter variables.
    for (x, y) in [(12, 17), (20, 7), (3, 26)] {
        let lengths = [
            format!("(>= (str.len X) {x})"),
            format!("(>= (str.len Y) {y})"),
        ];
        assert_answer("sat", &["XabY=YbaX", &lengths[0], &lengths[1]]);
    }
}

#[test]
fn disequations_can_need_new_letters() {
    let one_letter = ["X", "Y", "Z"].map(|var| format!("(= (str.len {var}) 1)"));
    let [x, y, z] = one_letter.each_ref().map(String::as_str);
    assert_answer("sat", &[x, y, z, "(distinct X Y Z \"a\" \"b\")"]);
    assert_answer("sat", &["XY!=YX"]);
    assert_answer("sat", &["XaY=YaX", "XY!=YX"]);
    assert_answer("unsat", &["Xa=aX", "Ya=aY", "XY!=YX"]);
    assert_answer(
        "unsat",
        &["Xab=abX", "Yab=abY", "X!=Y", "(= (str.len X) (str.len Y))"],
    );
    assert_answer("unsat", &["XY!=YX", "(= (str.len X) 0)"]);
}

#[test]
fn a_solution_too_long_to_write_is_unknown() {
    assert_answer("unknown", &["(> (str.len X) 1000000000000)"]);
    assert_answer(
        "unknown",
        &["Xab=baX", "(> (str.len X) 100000000000000000000000)"],
    );
    assert_answer("sat", &["(> (+ (str.len X) 1000000000000) (str.len Y) 5)"]);
    let vars: Vec<_> = ('A'..='Z').collect();
    let doublings = vars
        .windows(2)
        .map(|pair| format!("{}={1}{1}{1}", pair[0], pair[1]));
    let constraints: Vec<_> = doublings.chain(["Z=ab".to_owned()]).collect();
    assert_eq!(run(script(&constraints)), "unknown");
}

//! Random SMT-LIB terms with all the operators of the theory of strings.

use rand::RngExt;
use rand::rngs::StdRng;
use rand::seq::IndexedRandom;

pub(crate) const DECLARATIONS: &str =
    "(declare-const x String)(declare-const y String)(declare-const n Int)";

/// In a template, `S`, `I`, `B` and `R` after a `$` stand for a string, an integer, a condition and
/// a regular expression.
const STRINGS: &[&str] = &[
    "(str.++ $S $S)",
    "(str.++ $S $S $S)",
    "(str.at $S $I)",
    "(str.substr $S $I $I)",
    "(str.replace $S $S $S)",
    "(str.replace_all $S $S $S)",
    "(str.replace_all $S \"a\" \"b\")",
    "(str.replace $S \"ab\" \"\")",
    "(str.replace_re $S $R $S)",
    "(str.replace_re_all $S $R $S)",
    "(str.from_int $I)",
    "(str.from_code (+ 97 $I))",
    "(ite $B $S $S)",
];
const INTEGERS: &[&str] = &[
    "(str.len $S)",
    "(str.len $S)",
    "(str.indexof $S $S $I)",
    "(str.indexof $S $S 0)",
    "(str.to_int $S)",
    "(- (str.to_code $S) 97)",
    "(+ $I $I)",
    "(- $I $I)",
    "(mod $I 2)",
    "(ite $B $I $I)",
];
const CONDITIONS: &[&str] = &[
    "(= $S $S)",
    "(= $S $S)",
    "(= $I $I)",
    "(< $I $I)",
    "(str.in_re $S $R)",
    "(str.in_re $S $R)",
    "(str.in_re $S (re.++ (str.to_re $S) $R))",
    "(str.contains $S $S)",
    "(str.prefixof $S $S)",
    "(str.suffixof $S $S)",
    "(str.< $S $S)",
    "(str.<= $S $S)",
    "(str.is_digit $S)",
    "(or $B $B)",
    "(= $B $B)",
];
const REGEXES: &[&str] = &[
    "(re.++ $R $R)",
    "(re.++ $R $R $R)",
    "(re.union $R $R)",
    "(re.inter $R $R)",
    "(re.diff $R $R)",
    "(re.comp $R)",
    "(re.* $R)",
    "(re.* $R)",
    "(re.+ $R)",
    "(re.opt $R)",
    "((_ re.loop 1 3) $R)",
    "((_ re.^ 2) $R)",
];
const STRING_LEAVES: &[&str] = &[
    "x", "x", "x", "x", "y", "y", "y", "\"\"", "\"a\"", "\"b\"", "\"ab\"", "\"01\"",
];
const INTEGER_LEAVES: &[&str] = &["n", "n", "0", "1", "2", "(- 1)", "(- (str.len x) 1)"];
const REGEX_LEAVES: &[&str] = &[
    "(str.to_re \"a\")",
    "(str.to_re \"b\")",
    "(str.to_re \"ab\")",
    "(str.to_re \"\")",
    "(re.range \"a\" \"b\")",
    "(re.range \"0\" \"9\")",
    "re.allchar",
    "re.all",
    "re.none",
];

/// A condition or its negation, with operators nested up to `depth` levels below its own.
pub(crate) fn literal(rng: &mut StdRng, depth: u32) -> String {
    let condition = term(rng, "B", depth + 1);
    if rng.random_ratio(2, 5) {
        format!("(not {condition})")
    } else {
        condition
    }
}

/// A term of the sort `S`, `I`, `B` or `R`.
pub(crate) fn term(rng: &mut StdRng, sort: &str, depth: u32) -> String {
    let is_leaf = depth == 0 || sort != "R" && rng.random_ratio(1, 3);
    let templates = match (sort, is_leaf) {
        ("S", true) => STRING_LEAVES,
        ("S", false) => STRINGS,
        ("I", true) => INTEGER_LEAVES,
        ("I", false) => INTEGERS,
        ("R", true) => REGEX_LEAVES,
        ("R", false) => REGEXES,
        _ if depth == 0 => &CONDITIONS[..4],
        _ => CONDITIONS,
    };
    let mut pieces = templates.choose(rng).unwrap().split('$');
    let mut text = pieces.next().unwrap().to_owned();
    for piece in pieces {
        let (sort, rest) = piece.split_at(1);
        text += &term(rng, sort, depth.saturating_sub(1));
        text += rest;
    }
    text
}

//! `set-option`. An option is applied, skipped or refused, and never reaches the whole process.

use z3_dsl_syntax::sexpr::{Atom, Expr, Parsed};

use super::Script;
use crate::smtlib::program::Setting;
use crate::untyped::goal::Priority;

/// The words in the names of Z3's options that make it write files.
const FILE_WORDS: &str = "file axioms2files dump log out prefix aig json save";

/// The words in the names of options that make Z3 print, that concern its replies, or that take
/// more of the process than the calling thread.
const SKIPPED_WORDS: &str = "produce print display pp verbose verbosity trace profile stats debug \
    model models proof drat validate threads parallel ctrl";

/// The options with which Z3 ignores a part of the problem, and so can say sat wrongly.
const WEAKENING: &str = "logic arith.ignore_int array.extensional array.weak bv.enable_int2bv";

/// The options that change what operators mean, each with the value that is the standard's.
const SEMANTIC: [(&str, &str); 4] = [
    ("hi_div0", "true"),
    ("hi_fp_unspecified", "false"),
    ("encoding", "unicode"),
    ("unicode", "true"),
];

impl Script<'_> {
    pub(super) fn set_option(
        &mut self,
        option: Expr<'_>,
        value: &[Expr<'_>],
    ) -> Parsed<Option<Setting>> {
        let Some(Atom::Keyword(keyword)) = option.atom() else {
            return Err(option.expected("an option"));
        };
        let name = keyword[1..].to_ascii_lowercase().replace('-', "_");
        let text = match value.first().and_then(|value| value.atom()) {
            Some(Atom::Text(text) | Atom::Quoted(text)) => text,
            _ => value.first().and_then(|value| value.word()).unwrap_or(""),
        };
        // Z3 takes its modules' options with the module's name or without.
        let modules = ["smt.", "rewriter.", "solver.", "opt.", "fp."];
        let short = modules.iter().find_map(|module| name.strip_prefix(module));
        let short = short.unwrap_or(&name);
        let refuse = |why| Err(option.fault(format!("the option `{keyword}` is refused: {why}")));
        let limit = || match (text.parse::<u64>(), value) {
            (Ok(limit), _) => Ok((limit != 0 && limit < u32::MAX.into()).then_some(limit)),
            (Err(_), [value, ..]) => Err(value.expected("a whole number")),
            (Err(_), []) => Err(option.expected("a whole number after this option")),
        };
        let setting = match short {
            "timeout" => Setting::Timeout(limit()?),
            "rlimit" | "reproducible_resource_limit" => Setting::ResourceLimit(limit()?),
            "priority" => Setting::Priority(priority(option, text)?),
            "global_declarations" | "global_decls" => {
                self.scopes.keeps_declarations = text == "true";
                return Ok(None);
            }
            "numeral_as_real" if text == "true" => {
                self.numerals_are_real = true;
                return Ok(None);
            }
            _ if writes_file(short, text) => return refuse("it would write a file"),
            _ if (SEMANTIC.iter()).any(|&(known, standard)| known == short && standard != text) => {
                return refuse("it would change what operators mean");
            }
            _ if is_skipped(short) => return Ok(None),
            _ => Setting::Parameter {
                name,
                value: text.to_owned(),
            },
        };
        Ok(Some(setting))
    }
}

fn has_word(name: &str, words: &str) -> bool {
    let mut parts = name.split(['.', '_']);
    parts.any(|part| words.split_whitespace().any(|word| word == part))
}

fn writes_file(name: &str, value: &str) -> bool {
    let names_file = has_word(name, FILE_WORDS) || name == "trace" || name.ends_with("_channel");
    // These print, although their names read like those of the others.
    let prints = has_word(name, "models nl nlsat threshold");
    names_file && !prints && !matches!(value, "" | "false" | "stdout" | "stderr")
}

fn is_skipped(name: &str) -> bool {
    has_word(name, FILE_WORDS)
        || has_word(name, SKIPPED_WORDS)
        || name == "unsat_core"
        || WEAKENING.split(' ').any(|known| known == name)
}

fn priority(option: Expr<'_>, keyword: &str) -> Parsed<Option<Priority>> {
    let mut all = [Priority::Lexicographic, Priority::Box].into_iter();
    match all.find(|priority| priority.keyword() == keyword) {
        None if keyword != "pareto" => Err(option.expected("`lex`, `box` or `pareto`")),
        priority => Ok(priority),
    }
}

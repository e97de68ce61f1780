//! Writing SMT-LIB scripts.
//!
//! Z3's own printer writes its own dialect, and names and strings that no reader takes back.

mod commands;
pub(super) mod declarations;
mod graph;
pub(crate) mod incremental;
mod names;
pub(crate) mod standardize;
mod symbols;
mod term;

use std::fmt::Display;

use commands::{Command, commands};
use declarations::Declarations;
use graph::Graph;
use names::Names;
use term::{TermWriter, is_long};

use crate::error::{Error, Result};
use crate::ffi::{Node, boolean, smtlib};
use crate::typed::term::built;
use crate::untyped::goal::Goal;

/// A script that states the problem and asks for a check.
pub(crate) fn write<'a>(
    logic: &str,
    assertions: impl Iterator<Item = (Option<&'a str>, &'a Node)>,
    goals: &[Goal],
) -> String {
    let commands = built(commands(assertions, goals));
    let body = own(&commands).unwrap_or_else(|_| built(by_z3(&commands)));
    let query = if goals.is_empty() {
        ""
    } else {
        "(get-objectives)\n"
    };
    format!("(set-logic {logic})\n{body}(check-sat)\n{query}")
}

fn own(commands: &[Command]) -> Result<String> {
    let mut graph = Graph::default();
    let roots: Vec<_> = (commands.iter())
        .map(|command| graph.add(&command.term))
        .collect::<Result<_>>()?;
    let declarations = Declarations::find(&mut graph)?;
    let mut symbols = declarations.name()?;
    let frames: Vec<_> = commands
        .iter()
        .map(|command| command.frame(&mut symbols.names))
        .collect();

    let mut out = String::new();
    declarations.write(&graph, &mut symbols, &mut out)?;
    let mut writer = TermWriter::new(&graph, &mut symbols);
    for shared in graph.shared_between(&roots, |id| is_long(&graph, id)) {
        writer.define(shared, &mut out)?;
    }
    for (root, (before, after)) in roots.into_iter().zip(frames) {
        out.push_str(&before);
        writer.write(root, &mut out)?;
        out.push_str(&after);
    }
    Ok(out)
}

/// The text of a term that is too deep for Z3's printer, which takes many seconds for 5,000 levels.
pub(super) fn text_if_deep(term: &Node) -> Option<String> {
    const DEEPEST_FOR_Z3: usize = 100;
    let mut graph = Graph::default();
    let root = graph.add(term).ok()?;
    if graph.vertices[root].height <= DEEPEST_FOR_Z3 {
        return None;
    }
    let mut symbols = Declarations::find(&mut graph).ok()?.name().ok()?;
    let mut out = String::new();
    TermWriter::new(&graph, &mut symbols)
        .write(root, &mut out)
        .ok()?;
    Some(out)
}

/// For terms from the `z3` crate with operators, sorts or definitions that only Z3 knows.
fn by_z3(commands: &[Command]) -> Result<String> {
    let (mut formulas, mut goals, mut names) = (Vec::new(), String::new(), Names::default());
    for command in commands {
        let term = &command.term;
        if command.is_assertion() {
            formulas.push(term.clone());
        } else {
            // Z3 declares only what the assertions mention.
            formulas.push(boolean::eq(term, term)?);
            let (before, after) = command.frame(&mut names);
            goals.extend([before, term.to_string(), after]);
        }
    }
    Ok(smtlib::script(&formulas)? + &goals)
}

fn unwritable(what: &impl Display) -> Error {
    Error::Unsupported(format!("SMT-LIB has no spelling for {what}"))
}

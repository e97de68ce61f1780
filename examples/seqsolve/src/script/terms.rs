//! From S-expressions to terms, with a stack of tasks in place of recursion.

use std::collections::{HashMap, HashSet};

use z3_dsl_syntax::sexpr::{Atom, Expr, Parsed};

use super::builtins::{Builtin, character};
use super::exists;
use super::names::Names;
use crate::error::within;
use crate::limits::MAX_NUMBER_BITS;
use crate::operator::AnySort;
use crate::term::Kind;
use crate::{BigInt, Error, Term, Text};

enum Task<'a> {
    /// Builds a term, and leaves it on the stack.
    Build(Expr<'a>),
    /// Applies the first element of a list to the terms of the others, which are on the stack.
    Apply(Vec<Expr<'a>>),
    /// Gives these names to the terms on the stack.
    Bind(Vec<&'a str>),
    Unbind(Vec<&'a str>),
    /// Defines a name for the term on the stack: `:named`.
    Name(Expr<'a>),
    /// Eliminates these variables from the body of an `exists`, which is on the stack.
    Exists(Expr<'a>, Vec<Term>),
}

struct Builder<'a, 'n> {
    names: &'n mut Names,
    /// The bindings of each local name, the innermost last.
    locals: HashMap<&'a str, Vec<Term>>,
    tasks: Vec<Task<'a>>,
    terms: Vec<Term>,
}

pub(super) fn term<'a>(
    expression: Expr<'a>,
    parameters: &[(&'a str, Term)],
    names: &mut Names,
) -> Parsed<Term> {
    let locals = parameters
        .iter()
        .map(|(name, term)| (*name, vec![term.clone()]));
    let mut builder = Builder {
        names,
        locals: locals.collect(),
        tasks: vec![Task::Build(expression)],
        terms: Vec::new(),
    };
    while let Some(task) = builder.tasks.pop() {
        builder.perform(task)?;
    }
    Ok(builder.terms.swap_remove(0))
}

pub(super) fn sort(expression: Expr) -> Parsed<AnySort> {
    match expression.name() {
        Ok("Bool") => Ok(AnySort::Bool),
        Ok("Int") => Ok(AnySort::Int),
        Ok("String") => Ok(AnySort::String),
        Ok("RegLan") => Ok(AnySort::RegLan),
        // Z3's name for it.
        _ if expression
            .after("RegEx")
            .is_some_and(|rest| matches!(rest[..], [of] if of.is_word("String"))) =>
        {
            Ok(AnySort::RegLan)
        }
        _ => Err(expression.fault(format!(
            "the sort `{}` is not supported: only String, RegLan, Int and Bool are",
            excerpt(expression)
        ))),
    }
}

/// The pairs in `((name x) (name y))`, whose names must differ.
pub(super) fn bindings(list: Expr<'_>) -> Parsed<Vec<(&str, Expr<'_>)>> {
    let (mut pairs, mut seen) = (Vec::new(), HashSet::new());
    for binding in list.items("`(`")? {
        let [symbol, value] = binding.items("`(`")?[..] else {
            return Err(binding.fault("expected a name and one thing after it"));
        };
        let name = symbol.name()?;
        if !seen.insert(name) {
            return Err(symbol.fault(format!("`{name}` is bound twice")));
        }
        pairs.push((name, value));
    }
    Ok(pairs)
}

pub(super) fn excerpt(expression: Expr) -> String {
    const MAX_CHARACTERS: usize = 60;
    let text = expression.to_string();
    match text.char_indices().nth(MAX_CHARACTERS) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text,
    }
}

impl<'a> Builder<'a, '_> {
    fn perform(&mut self, task: Task<'a>) -> Parsed<()> {
        match task {
            Task::Build(expression) => match expression.atom() {
                None => self.plan(expression)?,
                Some(_) => self.terms.push(self.atom(expression)?),
            },
            Task::Apply(elements) => {
                let operands = self.terms.split_off(self.terms.len() + 1 - elements.len());
                let term = self.apply(&elements, operands)?;
                self.terms.push(term);
            }
            Task::Bind(names) => {
                let values = self.terms.split_off(self.terms.len() - names.len());
                for (name, value) in names.into_iter().zip(values) {
                    self.locals.entry(name).or_default().push(value);
                }
            }
            Task::Unbind(names) => {
                for name in names {
                    self.locals.entry(name).or_default().pop();
                }
            }
            Task::Exists(head, variables) => {
                for variable in &variables {
                    let body = self
                        .terms
                        .pop()
                        .filter(|body| body.any_sort() == AnySort::Bool);
                    let body =
                        body.ok_or_else(|| head.fault("the body of `exists` must have sort Bool"))?;
                    let condition = head.blame(exists::eliminate(variable, &body))?;
                    self.terms.push(condition.ok_or_else(|| head.fault(format!("`exists` is supported only where a linear equation determines its variable, and none determines `{variable:?}`")))?);
                }
            }
            Task::Name(symbol) => {
                let closed = self.terms.last().filter(|term| !term.has_parameter());
                let term =
                    closed.ok_or_else(|| symbol.fault("a term with parameters cannot be named"))?;
                self.names
                    .define(self.names.unused(symbol)?, Vec::new(), term.clone());
            }
        }
        Ok(())
    }

    fn plan(&mut self, list: Expr<'a>) -> Parsed<()> {
        let elements = list.items("`(`")?;
        let Some((&head, rest)) = elements.split_first() else {
            return Err(list.fault("expected a term, found `()`"));
        };
        match (head.word(), rest) {
            (Some("let"), &[pairs, body]) => {
                let (names, values): (Vec<_>, Vec<_>) = bindings(pairs)?.into_iter().unzip();
                self.tasks.extend([
                    Task::Unbind(names.clone()),
                    Task::Build(body),
                    Task::Bind(names),
                ]);
                self.tasks.extend(values.into_iter().rev().map(Task::Build));
            }
            (Some("let"), _) => return Err(head.fault("expected `(let ((NAME TERM) ...) TERM)`")),
            (Some("exists"), &[pairs, body]) => {
                let (mut names, mut variables) = (Vec::new(), Vec::new());
                for (name, of) in bindings(pairs)? {
                    names.push(name);
                    variables.push(Term::leaf(
                        Kind::Constant(name.to_owned(), usize::MAX),
                        sort(of)?,
                    ));
                }
                self.terms.extend_from_slice(&variables);
                self.tasks.extend([
                    Task::Exists(head, variables),
                    Task::Unbind(names.clone()),
                    Task::Build(body),
                    Task::Bind(names),
                ]);
            }
            (Some("_"), &[name, code]) if name.is_word("char") => self.terms.push(character(code)?),
            (Some("as"), &[term, _]) => self.tasks.push(Task::Build(term)),
            (Some("!"), &[term, ref attributes @ ..]) => {
                let named = attributes
                    .windows(2)
                    .filter(|pair| pair[0].word() == Some(":named"));
                self.tasks.extend(named.map(|pair| Task::Name(pair[1])));
                self.tasks.push(Task::Build(term));
            }
            _ => {
                let is_defined = head.name().is_ok_and(|name| self.names.get(name).is_some());
                if !is_defined && Builtin::named(head)?.is_none() {
                    let shown = if head.word() == Some("_") { list } else { head };
                    return Err(shown.fault(format!(
                        "`{}` is neither a supported operator nor a defined function",
                        excerpt(shown)
                    )));
                }
                self.tasks.push(Task::Apply(elements.clone()));
                self.tasks
                    .extend(rest.iter().rev().copied().map(Task::Build));
            }
        }
        Ok(())
    }

    fn atom(&self, atom: Expr<'a>) -> Parsed<Term> {
        if let Some(Atom::Text(content)) = atom.atom() {
            let text = Text::unescape(content);
            return text.map(Term::from).map_err(|error| atom.fault(error));
        }
        if let Ok(name) = atom.name() {
            if let Some(term) = self.locals.get(name).and_then(|terms| terms.last()) {
                return Ok(term.clone());
            }
            match (self.names.get(name), name) {
                (Some(definition), _) if definition.parameters.is_empty() => {
                    return Ok(definition.body.clone());
                }
                (Some(_), _) => {
                    return Err(atom.fault(format!("the function `{name}` needs arguments")));
                }
                (None, "true" | "false") => return Ok((name == "true").into()),
                (None, _) => {
                    if let Some(builtin) = Builtin::named(atom)? {
                        return atom.blame(builtin.apply(Vec::new()));
                    }
                }
            }
        }
        match atom.word().filter(|word| is_integer(word)) {
            Some(word) => integer(word).map_err(|error| atom.fault(error)),
            None if atom.name().is_ok() => {
                Err(atom.fault(format!("`{}` is not declared", excerpt(atom))))
            }
            None => Err(atom.fault(format!(
                "`{}` is not a string, an integer or a name",
                excerpt(atom)
            ))),
        }
    }

    fn apply(&mut self, elements: &[Expr], operands: Vec<Term>) -> Parsed<Term> {
        let head = elements[0];
        let is_defined = head.name().is_ok_and(|name| self.names.get(name).is_some());
        if !is_defined && let Some(builtin) = Builtin::named(head)? {
            return builtin.apply(operands).map_err(|error| match error {
                Error::OperandSort { index, .. } | Error::RegexOperandSort { index, .. } => {
                    elements[index + 1].fault(error)
                }
                _ => head.fault(error),
            });
        }
        let name = head.name()?;
        let definition = self.names.get(name);
        let definition =
            definition.ok_or_else(|| head.fault(format!("`{name}` is not declared")))?;
        let (expected, found) = (definition.parameters.len(), operands.len());
        if expected != found {
            let plural = if expected == 1 { "" } else { "s" };
            return Err(head.fault(format!(
                "`{name}` takes {expected} argument{plural}, not {found}"
            )));
        }
        for ((sort, operand), element) in definition
            .parameters
            .iter()
            .zip(&operands)
            .zip(&elements[1..])
        {
            if operand.any_sort() != *sort {
                let found = operand.any_sort();
                return Err(element.fault(format!(
                    "this argument of `{name}` has sort {found}, but must have sort {sort}"
                )));
            }
        }
        let body = definition.body.clone();
        self.names
            .expand(&body, &operands)
            .map_err(|error| head.fault(error))
    }
}

/// `-5` is not SMT-LIB, but Z3 reads it and so files have it.
fn is_integer(word: &str) -> bool {
    let digits = word.strip_prefix('-').unwrap_or(word);
    !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
}

fn integer(word: &str) -> crate::Result<Term> {
    // Parsing takes quadratic time, so the size is judged first. A digit has more than 3 bits.
    let digits = word.trim_start_matches(['-', '0']).len();
    within(digits * 3, MAX_NUMBER_BITS, "bits in a number")?;
    Ok(word.parse::<BigInt>().unwrap_or_default().into())
}

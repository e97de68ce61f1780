//! Spreads the contents of strings.
//!
//! Z3 picks characters that are as alike as it can make them. So contents are proposed from the
//! regular expressions that the assertions apply to a string, and Z3 only checks each proposal.

use std::collections::HashSet;

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, Repetition};
use z3_dsl::prelude::*;
use z3_dsl::{Result, View};

use crate::Random;
use crate::grammar::domain::{Integer, Values};
use crate::pattern::{Alphabet, Pattern};

/// The proposals that are tried whole, before parts of one are.
const WHOLE_PROPOSALS: usize = 3;

/// A part of a regular expression that is nested more deeply than this stands for any text.
const DEEPEST: usize = 64;

/// A string whose contents are sampled.
pub(super) struct Text {
    term: Term<Str>,
    /// The sources of proposals, each with the lengths that it has.
    patterns: Vec<(Pattern, Values)>,
}

impl Text {
    pub(super) fn new(term: Term<Str>, longest: i128, assertions: &[Term<Bool>]) -> Self {
        let mut expressions = expressions_on(&(&term).into(), assertions);
        expressions.push(repeated(printable(), 0, None));
        let lengths = Values::between(0, longest);
        let patterns = expressions
            .iter()
            .filter_map(|hir| Pattern::from_hir(hir, Alphabet::Chars, Some(&lengths)).ok());
        Self {
            term,
            patterns: patterns.collect(),
        }
    }

    /// Fixes the string at random contents of its present length, if Z3 accepts a whole proposal.
    pub(super) fn replace(
        &self,
        solver: &mut Solver,
        model: &mut Model,
        random: &mut Random,
    ) -> Result<bool> {
        let length = model.get(&smt!(self.term.len()))?;
        for _ in 0..WHOLE_PROPOSALS {
            if let Some(proposal) = self.propose(length, random)
                && let Some(found) = self.model_with(&proposal, solver)?
            {
                *model = found;
                return solver.assert(self.equals(&proposal)).map(|()| true);
            }
        }
        Ok(false)
    }

    /// Copies as much of a proposal into the model's string as Z3 accepts, halving each run that it refuses.
    pub(super) fn mutate(
        &self,
        solver: &mut Solver,
        model: &mut Model,
        random: &mut Random,
    ) -> Result<()> {
        // A string of Z3's can hold code points that Rust's cannot.
        let Ok(text) = model.get::<String>(&self.term) else {
            return Ok(());
        };
        let mut text: Vec<_> = text.chars().collect();
        let proposal = self
            .propose(text.len(), random)
            .unwrap_or_else(|| text.clone());
        let mut runs = Vec::from([(0, text.len())]);
        while let Some((start, end)) = runs.pop() {
            let mixed = [&text[..start], &proposal[start..end], &text[end..]].concat();
            if mixed == text {
                continue;
            }
            match self.model_with(&mixed, solver)? {
                Some(found) => (*model, text) = (found, mixed),
                None if end - start > 1 => {
                    runs.extend([(start.midpoint(end), end), (start, start.midpoint(end))]);
                }
                None => {}
            }
        }
        solver.assert(self.equals(&text))
    }

    /// Draws from the assertions' own expressions, and one time in four from printable ASCII.
    fn propose(&self, length: usize, random: &mut Random) -> Option<Vec<char>> {
        let fitting: Vec<_> = self
            .patterns
            .iter()
            .filter(|pattern| pattern.1.contains(length.widen()))
            .collect();
        let (any_text, own) = fitting.split_last()?;
        let (pattern, _) = if own.is_empty() || random.one_in(4) {
            any_text
        } else {
            own[random.below(own.len())]
        };
        let mut text = Vec::new();
        pattern.draw(length, random, |code| text.extend(char::from_u32(code)));
        Some(text)
    }

    fn equals(&self, text: &[char]) -> Term<Bool> {
        let text: String = text.iter().collect();
        smt!(self.term == text)
    }

    fn model_with(&self, text: &[char], solver: &mut Solver) -> Result<Option<Model>> {
        let mut trial = solver.scope();
        trial.assert(self.equals(text))?;
        match trial.check()? {
            Status::Sat => trial.model().map(Some),
            Status::Unsat | Status::Unknown(_) => Ok(None),
        }
    }
}

/// The regular expressions that the assertions match a term against.
fn expressions_on(term: &DynTerm, assertions: &[Term<Bool>]) -> Vec<Hir> {
    let (mut found, mut seen) = (Vec::new(), HashSet::new());
    let mut pending: Vec<_> = assertions.iter().map(DynTerm::from).collect();
    while let Some(formula) = pending.pop() {
        if !seen.insert(formula.clone()) {
            continue;
        }
        match formula.view() {
            View::Operation {
                operator, operands, ..
            } if operator == "str.in_re" && operands[0] == *term => {
                found.push(approximate(&operands[1], 0));
            }
            View::Operation { operands, .. } => pending.extend(operands),
            _ => {}
        }
    }
    found
}

/// Translates one of Z3's regular expressions. The result may match other texts too.
fn approximate(regex: &DynTerm, depth: usize) -> Hir {
    let any_text = || repeated(printable(), 0, None);
    let View::Operation {
        operator,
        indices,
        operands,
    } = regex.view()
    else {
        return any_text();
    };
    let part = |operand| approximate(operand, depth + 1);
    let literal = |operand: &DynTerm| match operand.view() {
        View::Literal(Value::Str(text)) => Some(text),
        _ => None,
    };
    let character = |operand| literal(operand)?.chars().next();
    let count = |index: usize| u32::try_from(*indices.get(index)?).ok();
    let parts = || {
        flattened(regex, &operator)
            .iter()
            .map(|operand| approximate(operand, depth + 1))
            .collect()
    };
    let translated = match (operator.as_str(), operands.as_slice()) {
        _ if depth > DEEPEST => None,
        ("str.to_re", [text]) => literal(text).map(|text| Hir::literal(text.into_bytes())),
        ("re.range", [first, last]) => character(first)
            .zip(character(last))
            .map(|(first, last)| between(first, last)),
        ("re.allchar", _) => Some(printable()),
        ("re.++", _) => Some(Hir::concat(parts())),
        ("re.union", _) => Some(Hir::alternation(parts())),
        ("re.inter" | "re.diff", [first, ..]) => Some(part(first)),
        ("re.*", [only]) => Some(repeated(part(only), 0, None)),
        ("re.+", [only]) => Some(repeated(part(only), 1, None)),
        ("re.opt", [only]) => Some(repeated(part(only), 0, Some(1))),
        ("re.loop", [only]) => {
            count(0).map(|least| repeated(part(only), least, count(1).map(|most| most.max(least))))
        }
        ("re.^", [only]) => count(0).map(|count| repeated(part(only), count, Some(count))),
        _ => None,
    };
    translated.unwrap_or_else(any_text)
}

/// The operands of an associative operator, however its uses are nested.
fn flattened(regex: &DynTerm, name: &str) -> Vec<DynTerm> {
    let (mut parts, mut pending) = (Vec::new(), vec![regex.clone()]);
    while let Some(part) = pending.pop() {
        match part.view() {
            View::Operation {
                operator, operands, ..
            } if operator == name => pending.extend(operands.into_iter().rev()),
            _ => parts.push(part),
        }
    }
    parts
}

fn printable() -> Hir {
    between(' ', '~')
}

fn between(first: char, last: char) -> Hir {
    Hir::class(Class::Unicode(ClassUnicode::new([ClassUnicodeRange::new(
        first, last,
    )])))
}

fn repeated(part: Hir, min: u32, max: Option<u32>) -> Hir {
    Hir::repetition(Repetition {
        min,
        max,
        greedy: true,
        sub: Box::new(part),
    })
}

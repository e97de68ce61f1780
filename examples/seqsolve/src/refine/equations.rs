//! Handing a candidate's equations to the solver for word equations. It refutes cyclic ones, such
//! as `x·"a" = "b"·x`, for which lemmas about positions would rule out one length at a time.
//! It also finds solutions that are too long to be reached that way.

use rustc_hash::FxHashMap;
use z3_dsl::prelude::*;

use super::candidate::Candidate;
use crate::conflict::shrink;
use crate::graph::{Id, Op};
use crate::run::{Run, Stop, deeper};
use crate::words::{Conjunction, Outcome, Pair, Token, Var, Word, length_of};

/// The candidates before the first attempt. Most problems need fewer.
const FIRST_WAIT: u64 = 12;
/// The tokens in all the equations that are handed over.
const MAX_TOKENS: usize = 1 << 14;
/// Each step of shrinking a conflict solves a conjunction.
const MAX_SHRINKING_STEPS: usize = 24;

/// Word equations in which a string that is not a concatenation or a literal is a variable.
#[derive(Default)]
struct Translation {
    vars: FxHashMap<Id, Var>,
    /// The length of each variable.
    lengths: Vec<Id>,
    equations: Vec<Pair>,
    disequations: Vec<Pair>,
    /// The literals under which the equations for substrings and `ite`s hold.
    premises: Vec<Id>,
    tokens: usize,
}

impl Translation {
    fn new_var(&mut self, length: Id) -> Result<Token, Stop> {
        let var = self.lengths.len().try_into().map_err(|_| Stop::TooLarge)?;
        self.lengths.push(length);
        Ok(Token::Var(var))
    }

    fn word(&mut self, candidate: &mut Candidate, string: Id) -> Result<Word, Stop> {
        let mut word = Word::new();
        deeper(|| self.append(candidate, string, &mut word))?;
        Ok(word)
    }

    fn append(
        &mut self,
        candidate: &mut Candidate,
        string: Id,
        word: &mut Word,
    ) -> Result<(), Stop> {
        self.tokens += candidate.graph.as_text(string).map_or(1, |text| text.len());
        if self.tokens > MAX_TOKENS {
            return Err(Stop::TooLarge);
        }
        match candidate.graph.op(string).clone() {
            Op::Text(text) => word.extend(text.iter().copied().map(Token::Letter)),
            Op::Concat => {
                for &part in candidate.graph.operands(string).iter() {
                    word.extend(self.word(candidate, part)?);
                }
            }
            Op::Ite => {
                self.premises
                    .push(candidate.literal(candidate.graph.operand(string, 0))?);
                let branch = candidate.branch(string)?;
                word.extend(self.word(candidate, branch)?);
            }
            Op::Replace => {
                let expanded = candidate.graph.expanded(string);
                word.extend(self.word(candidate, expanded)?);
            }
            _ => word.push(self.variable(candidate, string)?),
        }
        Ok(())
    }

    /// A substring that starts inside its string also gives `string = before·substring·after`.
    fn variable(&mut self, candidate: &mut Candidate, string: Id) -> Result<Token, Stop> {
        if let Some(&var) = self.vars.get(&string) {
            return Ok(Token::Var(var));
        }
        let length = candidate.graph.length(string);
        let token = self.new_var(length)?;
        self.vars.extend(token.var().map(|var| (string, var)));
        if *candidate.graph.op(string) == Op::Substring {
            let graph = &mut *candidate.graph;
            let [whole, start] = graph.split(string);
            let (size, end) = (graph.length(whole), graph.add(start, length));
            let is_inside = [graph.at_least(start, 0), graph.at_most(start, size)];
            let (is_inside, rest) = (graph.and(&is_inside), graph.subtract(size, end));
            if candidate.holds(is_inside)? {
                self.premises.push(is_inside);
                let parts = [(start, None), (length, Some(token.clone())), (rest, None)]
                    .into_iter()
                    .filter(|part| part.0 != Id::ZERO || part.1.is_some());
                let parts = parts
                    .map(|(length, known)| known.map_or_else(|| self.new_var(length), Ok))
                    .collect::<Result<_, _>>()?;
                let whole = self.word(candidate, whole)?;
                self.equations.push(Pair::new([whole, parts]));
            }
        }
        Ok(token)
    }
}

/// Each attempt that refutes nothing doubles both the wait for the next and its effort.
#[derive(Default)]
pub(super) struct Schedule {
    failures: u32,
    waited: u64,
}

/// What the solver for word equations says about some literals.
enum Verdict {
    /// These literals contradict one another.
    Refuted(Vec<Id>),
    /// The lengths of a solution, as a condition.
    Solved(Id),
    Open,
}

impl Schedule {
    /// Hands the candidate over if that is due. A refutation becomes a lemma. For a solution, it
    /// returns a condition under which Z3 should look for the next candidate.
    pub(super) fn consult(
        &mut self,
        candidate: &mut Candidate,
        run: &mut Run,
    ) -> Result<Option<Id>, Stop> {
        self.waited += 1;
        if self.waited.unbounded_shr(self.failures) < FIRST_WAIT && !candidate.lemmas.is_empty() {
            return Ok(None);
        }
        let mut literals = Vec::new();
        for atom in candidate.atoms.clone() {
            if *candidate.graph.op(atom) != Op::Member {
                literals.push(candidate.literal(atom)?);
            }
        }
        let verdict = solve(candidate, &literals, self.failures + 1, run)?;
        let Verdict::Refuted(mut premises) = verdict else {
            (self.failures, self.waited) = (self.failures + 1, 0);
            return Ok(match verdict {
                Verdict::Solved(lengths) => Some(lengths),
                _ => None,
            });
        };
        shrink(Vec::new(), literals, MAX_SHRINKING_STEPS, |rest| {
            let Verdict::Refuted(fewer) = solve(candidate, rest, 1, run)? else {
                return Ok(false);
            };
            premises = fewer;
            Ok(true)
        })?;
        candidate.learn(Id::TRUE, premises, Id::FALSE);
        Ok(None)
    }
}

fn solve(
    candidate: &mut Candidate,
    literals: &[Id],
    rounds: u32,
    run: &mut Run,
) -> Result<Verdict, Stop> {
    let mut translation = Translation::default();
    let outcome = translate(&mut translation, candidate, literals)
        .and_then(|conjunction| conjunction.solve(rounds, run));
    Ok(match outcome {
        Ok(Outcome::Refuted) => Verdict::Refuted([literals, &translation.premises].concat()),
        Ok(Outcome::Solved(solution)) => {
            let mut demands = [literals, &translation.premises].concat();
            for (var, &length) in (0..).zip(&translation.lengths) {
                demands.extend(
                    solution
                        .strings
                        .get(&var)
                        .map(|text| candidate.graph.exactly(length, text.len())),
                );
            }
            Verdict::Solved(candidate.graph.and(&demands))
        }
        Ok(Outcome::Open) | Err(Stop::TooLarge) => Verdict::Open,
        Err(stop) => return Err(stop),
    })
}

fn translate(
    translation: &mut Translation,
    candidate: &mut Candidate,
    literals: &[Id],
) -> Result<Conjunction, Stop> {
    let mut arithmetic = Vec::new();
    for &literal in literals {
        let (atom, truth) = candidate.graph.literal(literal);
        if *candidate.graph.op(atom) == Op::Equal {
            let [a, b] = candidate.graph.split(atom);
            let pair = Pair::new([
                translation.word(candidate, a)?,
                translation.word(candidate, b)?,
            ]);
            let pairs = if truth {
                &mut translation.equations
            } else {
                &mut translation.disequations
            };
            pairs.push(pair);
        } else {
            candidate.abstraction.translate(candidate.graph, literal)?;
            arithmetic.push(candidate.abstraction.condition(literal).clone());
        }
    }
    let mut measured = Vec::new();
    for (var, &length) in (0..).zip(&translation.lengths) {
        candidate.abstraction.translate(candidate.graph, length)?;
        arithmetic.push(smt!(length_of(var) == candidate.abstraction.number(length)));
        measured.push(var);
    }
    Ok(Conjunction {
        equations: std::mem::take(&mut translation.equations),
        disequations: std::mem::take(&mut translation.disequations),
        arithmetic,
        measured,
    })
}

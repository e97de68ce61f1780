//! Handing a candidate's equations to the solver for word equations. It refutes cyclic ones, such
//! as `x·"a" = "b"·x`, for which lemmas about positions would rule out one length at a time.

use rustc_hash::FxHashMap;
use z3_dsl::prelude::*;

use super::candidate::Candidate;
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

/// Each failure doubles both the wait until the next attempt and the effort of that attempt.
#[derive(Default)]
pub(super) struct Schedule {
    failures: u32,
    waited: u64,
}

impl Schedule {
    pub(super) fn try_to_refute(
        &mut self,
        candidate: &mut Candidate,
        run: &mut Run,
    ) -> Result<(), Stop> {
        self.waited += 1;
        let is_due =
            self.waited.unbounded_shr(self.failures) >= FIRST_WAIT || candidate.lemmas.is_empty();
        if is_due && !refute(candidate, self.failures + 1, run)? {
            (self.failures, self.waited) = (self.failures + 1, 0);
        }
        Ok(())
    }
}

/// Says whether a search of `rounds` rounds refutes the candidate. If so, a lemma is learnt.
fn refute(candidate: &mut Candidate, rounds: u32, run: &mut Run) -> Result<bool, Stop> {
    let mut literals = Vec::new();
    for atom in candidate.atoms.clone() {
        if *candidate.graph.op(atom) != Op::Member {
            literals.push(candidate.literal(atom)?);
        }
    }
    let Some(mut premises) = conflict(candidate, &literals, rounds, run)? else {
        return Ok(false);
    };
    // Literals are dropped in halves, then in quarters and so on.
    let (mut kept, mut doubtful) = (Vec::new(), vec![literals]);
    for _ in 0..MAX_SHRINKING_STEPS {
        let Some(mut chunk) = doubtful.pop() else {
            break;
        };
        let rest = [kept.clone(), doubtful.concat()].concat();
        match conflict(candidate, &rest, rounds.min(1), run)? {
            Some(fewer) => premises = fewer,
            None if chunk.len() <= 1 => kept.extend(chunk),
            None => {
                let half = chunk.split_off(chunk.len() / 2);
                doubtful.extend([chunk, half]);
            }
        }
    }
    Ok(candidate.learn(Id::TRUE, premises, Id::FALSE))
}

/// If the literals are refuted, they and the further premises that the refutation has used.
fn conflict(
    candidate: &mut Candidate,
    literals: &[Id],
    rounds: u32,
    run: &mut Run,
) -> Result<Option<Vec<Id>>, Stop> {
    let outcome = translate(candidate, literals)
        .and_then(|(conjunction, premises)| Ok((conjunction.solve(rounds, run)?, premises)));
    match outcome {
        Ok((Outcome::Refuted, premises)) => Ok(Some([literals, &premises].concat())),
        Ok(_) | Err(Stop::TooLarge) => Ok(None),
        Err(stop) => Err(stop),
    }
}

fn translate(candidate: &mut Candidate, literals: &[Id]) -> Result<(Conjunction, Vec<Id>), Stop> {
    let (mut translation, mut arithmetic) = (Translation::default(), Vec::new());
    for &literal in literals {
        let (atom, truth) = candidate.graph.literal(literal);
        if *candidate.graph.op(atom) == Op::Equal {
            let [a, b] = candidate.graph.split(atom);
            let pair = Pair::new([
                translation.word(candidate, a)?,
                translation.word(candidate, b)?,
            ]);
            if truth {
                &mut translation.equations
            } else {
                &mut translation.disequations
            }
            .push(pair);
        } else {
            candidate.abstraction.translate(candidate.graph, literal)?;
            arithmetic.push(candidate.abstraction.condition(literal).clone());
        }
    }
    let mut measured = Vec::new();
    for (var, &length) in (0..).zip(&translation.lengths) {
        candidate.abstraction.translate(candidate.graph, length)?;
        arithmetic.push(smt!(#(length_of(var)) == #(candidate.abstraction.number(length))));
        measured.push(var);
    }
    let Translation {
        equations,
        disequations,
        premises,
        ..
    } = translation;
    Ok((
        Conjunction {
            equations,
            disequations,
            arithmetic,
            measured,
        },
        premises,
    ))
}

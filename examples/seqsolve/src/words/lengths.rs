//! The integer side of the search, which is Z3's: lengths, letter counts and exponents.

use std::collections::{BTreeSet, HashMap, HashSet};

use z3_dsl::prelude::*;

use super::linear::{Linear, Unknown, wide};
use super::state::{State, Step};
use super::word::{Letter, Token, Var, measure};
use crate::limits::MAX_MODEL_LETTERS;
use crate::run::{Feasibility, Run, Stop};

/// Z3's units of work for one check. Integer problems can keep it busy for ever, while the search
/// can do without most answers.
const RESOURCE_LIMIT: u32 = 2_000_000;

/// The integer that stands for a variable's length, in the caller's arithmetic as well.
pub(crate) fn length_of(var: Var) -> Term<Int> {
    integer(Unknown::Length(var))
}

fn integer(unknown: Unknown) -> Term<Int> {
    var::<Int>(match unknown {
        Unknown::Length(var) => format!("seqsolve.length.{var}"),
        Unknown::Count(var, letter) => format!("seqsolve.count.{var}.{letter}"),
        Unknown::Exponent(id) => format!("seqsolve.exponent.{id}"),
    })
}

/// The value of an unknown, if a word of that size can be built.
pub(super) fn read(model: &Model, unknown: Unknown) -> Result<i128, Stop> {
    bounded(model, &integer(unknown))
}

fn bounded(model: &Model, term: &Term<Int>) -> Result<i128, Stop> {
    let value = usize::try_from(model.get::<BigInt>(term)?).ok();
    let value = value.filter(|&value| value <= MAX_MODEL_LETTERS);
    value.map(wide).ok_or(Stop::TooLarge)
}

/// Values for the unknowns in a state's words.
pub(super) struct Numbers(HashMap<Unknown, i128>);

impl Numbers {
    pub(super) fn has(&self, unknown: Unknown) -> bool {
        self.0.contains_key(&unknown)
    }

    pub(super) fn get(&self, unknown: Unknown) -> i128 {
        self.0.get(&unknown).copied().unwrap_or(0)
    }

    pub(super) fn evaluate(&self, linear: &Linear) -> i128 {
        linear.evaluate(|unknown| self.get(unknown))
    }
}

/// A Z3 solver whose scopes follow the path of a search.
pub(super) struct Lengths {
    solver: Solver,
    resource_limit: Option<u32>,
    /// The letters whose occurrences Z3 counts.
    counted: Vec<Letter>,
    /// Whether solutions have no other letters.
    closed: bool,
    integers: HashMap<Unknown, Term<Int>>,
    /// The unknowns that Z3 knows to be natural numbers, as a set and in order.
    natural: HashSet<Unknown>,
    introduced: Vec<Unknown>,
    scope_starts: Vec<usize>,
}

impl Lengths {
    pub(super) fn new(
        root: &State,
        arithmetic: &[Term<Bool>],
        counted: &[Letter],
    ) -> Result<Self, Stop> {
        let mut lengths = Self {
            solver: Solver::new(),
            resource_limit: Some(RESOURCE_LIMIT),
            counted: counted.to_vec(),
            closed: !counted.is_empty() && root.disequations.is_empty(),
            integers: HashMap::new(),
            natural: HashSet::new(),
            introduced: Vec::new(),
            scope_starts: Vec::new(),
        };
        lengths.solver.set_resource_limit(RESOURCE_LIMIT)?;
        for formula in arithmetic {
            lengths.assert(formula)?;
        }
        for var in root.vars() {
            lengths.introduce(Unknown::Length(var)).map(drop)?;
        }
        for (var, length) in &root.observed {
            lengths.require_zero(&(&Linear::length(*var) - length))?;
        }
        for fact in root.facts.iter() {
            lengths.require(fact)?;
        }
        for equation in &root.equations {
            for counted in lengths.measures() {
                lengths.require_zero(&equation.excess(counted))?;
            }
        }
        Ok(lengths)
    }

    fn measures(&self) -> Vec<Option<Letter>> {
        // The counts of all letters add up to the length, so one of them says nothing new.
        let letters = self.counted.iter().skip(self.closed.into());
        letters.copied().map(Some).chain([None]).collect()
    }

    fn introduce(&mut self, unknown: Unknown) -> Result<Term<Int>, Stop> {
        let known = self.integers.entry(unknown);
        let number = known.or_insert_with(|| integer(unknown)).clone();
        if self.natural.insert(unknown) {
            self.introduced.push(unknown);
            self.assert(&smt!(number >= 0))?;
            if let Unknown::Length(var) = unknown {
                let letters = self.measures().into_iter().flatten();
                let counts = letters.map(|letter| (Unknown::Count(var, letter), -1));
                let others = Linear::new(counts.chain([(unknown, 1)]).collect(), 0);
                self.require(&others)?;
            }
        }
        Ok(number)
    }

    pub(super) fn term(&mut self, linear: &Linear) -> Result<Term<Int>, Stop> {
        let constant = linear.constant;
        let mut summands = vec![smt!(constant as Int)];
        for &(unknown, factor) in linear.terms() {
            let number = self.introduce(unknown)?;
            summands.push(smt!(factor * number));
        }
        Ok(smt!(sum(..summands)))
    }

    pub(super) fn assert(&mut self, formula: &Term<Bool>) -> Result<(), Stop> {
        Ok(self.solver.assert(formula)?)
    }

    fn require(&mut self, fact: &Linear) -> Result<(), Stop> {
        if fact.is_never_negative() {
            return Ok(());
        }
        let value = self.term(fact)?;
        self.assert(&smt!(value >= 0))
    }

    fn require_zero(&mut self, linear: &Linear) -> Result<(), Stop> {
        let value = self.term(linear)?;
        self.assert(&smt!(value == 0))
    }

    /// Opens a scope with the constraints of `steps`.
    pub(super) fn push(&mut self, steps: &[Step]) -> Result<(), Stop> {
        self.solver.push();
        self.scope_starts.push(self.introduced.len());
        for step in steps {
            match step {
                Step::AtLeastZero(fact) => self.require(fact)?,
                Step::Zero(value) => self.require_zero(value)?,
                Step::Define(var, word) => {
                    let defined = [Token::Var(*var)];
                    for counted in self.measures() {
                        let gap = &measure(&defined, counted) - &measure(word, counted);
                        self.require_zero(&gap)?;
                    }
                }
            }
        }
        Ok(())
    }

    pub(super) fn pop_to(&mut self, depth: usize) -> Result<(), Stop> {
        self.solver.pop(self.scope_starts.len() - depth)?;
        let start = self.scope_starts.drain(depth..).next();
        let start = start.unwrap_or(self.introduced.len());
        for unknown in self.introduced.drain(start..) {
            self.natural.remove(&unknown);
        }
        Ok(())
    }

    pub(super) fn check(&mut self, run: &mut Run) -> Result<Feasibility, Stop> {
        run.ask(&mut self.solver, &[])
    }

    /// Checks with a condition that holds for this call only.
    pub(super) fn check_with(
        &mut self,
        condition: &Term<Bool>,
        run: &mut Run,
    ) -> Result<Feasibility, Stop> {
        run.ask(&mut self.solver, std::slice::from_ref(condition))
    }

    /// Replaces a model whose strings are very long, if Z3 finds one whose strings are not.
    pub(super) fn shorten(
        &mut self,
        model: Model,
        state: &State,
        run: &mut Run,
    ) -> Result<Model, Stop> {
        let lengths = state.vars().into_iter().map(Unknown::Length);
        let unknowns = lengths
            .chain(state.word_unknowns())
            .collect::<BTreeSet<_>>();
        let terms = unknowns.into_iter().map(|unknown| (unknown, 1));
        let total = self.term(&Linear::new(terms.collect(), 0))?;
        let present = model.get::<BigInt>(&total)?;
        for limit in [MAX_MODEL_LETTERS >> 7, MAX_MODEL_LETTERS] {
            if present > limit.into()
                && let Feasibility::Feasible(shorter) =
                    self.check_with(&smt!(total <= limit), run)?
            {
                return Ok(shorter);
            }
        }
        Ok(model)
    }

    /// Lets later checks work longer before they give up.
    pub(super) fn try_harder(&mut self) -> Result<(), Stop> {
        self.resource_limit = self.resource_limit.and_then(|limit| limit.checked_mul(4));
        Ok(self.solver.set_resource_limit(self.resource_limit)?)
    }

    /// The values of a state's unknowns, unless one is too large for a word.
    pub(super) fn numbers(&self, model: &Model, state: &State) -> Result<Option<Numbers>, Stop> {
        let value = |unknown| match self.integers.get(&unknown) {
            Some(term) => Ok((unknown, bounded(model, term)?)),
            None => Ok((unknown, read(model, unknown)?)),
        };
        let values: Result<_, _> = state.word_unknowns().into_iter().map(value).collect();
        unless_too_large(values.map(Numbers))
    }
}

pub(super) fn unless_too_large<T>(result: Result<T, Stop>) -> Result<Option<T>, Stop> {
    match result {
        Err(Stop::TooLarge) => Ok(None),
        other => other.map(Some),
    }
}

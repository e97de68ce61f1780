//! A conjunction of word constraints, and the changes that keep its solutions.

use std::collections::{BTreeSet, HashMap};

use super::facts::Facts;
use super::linear::{Linear, Unknown};
use super::word::{Pair, Token, Var, Word, length, normalize};
use crate::run::Stop;

/// States with more tokens are given up.
const MAX_TOKENS: usize = 1 << 22;

/// Why a state is not kept.
pub(super) enum Failure {
    /// It has no solution.
    Conflict,
    Stop(Stop),
}

impl Failure {
    pub(super) fn too_large() -> Self {
        Self::Stop(Stop::TooLarge)
    }
}

impl From<Stop> for Failure {
    fn from(stop: Stop) -> Self {
        Self::Stop(stop)
    }
}

/// A change since the parent state. Z3 is told of it, and a solution is carried back through it.
#[derive(Debug, Clone)]
pub(super) enum Step {
    Define(Var, Word),
    AtLeastZero(Linear),
    Zero(Linear),
}

/// Whether a state has a solution depends on these fields alone, given the caller's arithmetic.
/// Whatever Z3 has been told on the way to the state follows from them.
#[derive(Debug, Clone, Default)]
pub(super) struct State {
    pub(super) equations: Vec<Pair>,
    pub(super) disequations: Vec<Pair>,
    pub(super) facts: Facts,
    /// Each variable whose length the caller's arithmetic mentions, and that length in terms of
    /// the present unknowns.
    pub(super) observed: Vec<(Var, Linear)>,
    /// No variable or exponent has this number or a higher one.
    pub(super) unused: u32,
    pub(super) steps: Vec<Step>,
}

impl State {
    /// A copy with no steps.
    pub(super) fn child(&self) -> Self {
        Self {
            equations: self.equations.clone(),
            disequations: self.disequations.clone(),
            facts: self.facts.clone(),
            observed: self.observed.clone(),
            unused: self.unused,
            steps: Vec::new(),
        }
    }

    pub(super) fn pairs(&self) -> impl Iterator<Item = &Pair> {
        self.equations.iter().chain(&self.disequations)
    }

    fn pairs_mut(&mut self) -> impl Iterator<Item = &mut Pair> {
        self.equations.iter_mut().chain(&mut self.disequations)
    }

    pub(super) fn size(&self) -> usize {
        self.pairs().map(Pair::size).sum()
    }

    /// The unknowns in the words.
    pub(super) fn word_unknowns(&self) -> BTreeSet<Unknown> {
        let mut unknowns = BTreeSet::new();
        for token in self.pairs().flat_map(Pair::tokens) {
            match token {
                Token::Letter(_) => {}
                Token::Var(var) => unknowns.extend([Unknown::Length(*var)]),
                Token::Power(power) => unknowns.extend(power.exponent.unknowns()),
            }
        }
        unknowns
    }

    /// The variables in the words and in the integer constraints.
    pub(super) fn vars(&self) -> BTreeSet<Var> {
        let observed = self.observed.iter().map(|entry| &entry.1);
        let numbers = self.facts.iter().chain(observed).flat_map(Linear::unknowns);
        let measured = numbers.filter_map(|unknown| match unknown {
            Unknown::Length(var) => Some(var),
            _ => None,
        });
        self.pairs().flat_map(Pair::vars).chain(measured).collect()
    }

    /// Replaces `var` everywhere by `word`, which does not contain it.
    pub(super) fn define(&mut self, var: Var, word: Word) -> Result<(), Failure> {
        let target = Token::Var(var);
        let mut size = 0_usize;
        for pair in self.pairs_mut() {
            for side in &mut pair.sides {
                let occurrences = side.iter().filter(|&token| *token == target).count();
                size = size.saturating_add(side.len() + occurrences.saturating_mul(word.len()));
                if size > MAX_TOKENS {
                    return Err(Failure::too_large());
                }
                if occurrences > 0 {
                    let pieces: Vec<_> = side.split(|token| *token == target).collect();
                    *side = pieces.join(word.as_slice());
                    pair.settled = false;
                }
            }
        }
        self.substitute_in_numbers(Unknown::Length(var), &length(&word))?;
        self.steps.push(Step::Define(var, word));
        Ok(())
    }

    /// Adds `fact >= 0`.
    pub(super) fn require(&mut self, fact: Linear) -> Result<(), Failure> {
        if !self.facts.imply(&fact) {
            self.steps.push(Step::AtLeastZero(fact.clone()));
            self.facts.add(fact)?;
        }
        Ok(())
    }

    /// Adds `value = 0`, for an expression in exponents, and removes the powers with that exponent.
    pub(super) fn require_zero(&mut self, value: &Linear) -> Result<(), Failure> {
        if self.facts.rule_out_zero(value) {
            return Err(Failure::Conflict);
        }
        self.rewrite_exponents(|exponent| (exponent == value).then(Linear::default))?;
        self.steps.push(Step::Zero(value.clone()));
        let value = value.clone().reduced();
        if value.has_one_sign() {
            let mut unknowns = value.unknowns();
            return unknowns.try_for_each(|unknown| self.fix_exponent(unknown, &Linear::default()));
        }
        let solved = |unknown| Some((unknown, value.solve_for(unknown)?));
        if let Some((unknown, solution)) = value.unknowns().filter_map(solved).last() {
            self.fix_exponent(unknown, &solution)?;
            return self.facts.add(solution);
        }
        self.facts.add(-&value)?;
        self.facts.add(value)
    }

    fn fix_exponent(&mut self, unknown: Unknown, value: &Linear) -> Result<(), Failure> {
        self.rewrite_exponents(|exponent| {
            let mut exponent = exponent.clone();
            exponent.substitute(unknown, value).then_some(exponent)
        })?;
        self.substitute_in_numbers(unknown, value)
    }

    fn rewrite_exponents(
        &mut self,
        rewrite: impl Fn(&Linear) -> Option<Linear>,
    ) -> Result<(), Failure> {
        for pair in self.pairs_mut() {
            for side in &mut pair.sides {
                for token in side.iter_mut() {
                    if let Token::Power(power) = token
                        && let Some(exponent) = rewrite(&power.exponent)
                    {
                        if exponent.is_too_large() {
                            return Err(Failure::too_large());
                        }
                        if exponent.is_always_negative() {
                            return Err(Failure::Conflict);
                        }
                        *token = Token::power(&power.base, exponent);
                        pair.settled = false;
                    }
                }
                if !pair.settled {
                    normalize(side);
                }
            }
        }
        Ok(())
    }

    fn substitute_in_numbers(&mut self, unknown: Unknown, value: &Linear) -> Result<(), Failure> {
        for (_, length) in &mut self.observed {
            if length.substitute(unknown, value) && length.is_too_large() {
                return Err(Failure::too_large());
            }
        }
        self.facts.substitute(unknown, value)
    }

    /// A code that two states share only if they are the same, integer constraints included, but
    /// for the names of unknowns. States with powers or without equations have none.
    pub(super) fn key(&self) -> Option<Vec<i64>> {
        const END: i64 = i64::MIN;
        if self.equations.is_empty() || self.pairs().any(Pair::has_power) {
            return None;
        }
        let mut names = HashMap::new();
        let mut name = |unknown: Unknown| {
            let next = -1 - i64::try_from(names.len()).ok()?;
            Some(*names.entry(unknown).or_insert(next))
        };
        let mut key = Vec::with_capacity(self.size() + 16);
        for pairs in [&self.equations, &self.disequations] {
            key.push(i64::try_from(pairs.len()).ok()?);
            for side in pairs.iter().flat_map(|pair| &pair.sides) {
                for token in side {
                    key.push(match token.var() {
                        Some(var) => name(Unknown::Length(var))?,
                        None => token.letter()?.into(),
                    });
                }
                key.push(END);
            }
        }
        let mut encode = |linear: &Linear| {
            let term = |&(unknown, k): &(_, i128)| Some([name(unknown)?, k.try_into().ok()?]);
            let mut terms = linear
                .terms()
                .iter()
                .map(term)
                .collect::<Option<Vec<_>>>()?;
            terms.sort_unstable();
            terms.push([linear.constant.try_into().ok()?, END]);
            Some(terms.into_flattened())
        };
        for (_, length) in &self.observed {
            key.extend(encode(length)?);
        }
        let mut facts = self.facts.iter().map(encode).collect::<Option<Vec<_>>>()?;
        facts.sort_unstable();
        key.extend(facts.into_iter().flatten());
        Some(key)
    }
}

//! Finding an optimum with the solver alone.

use std::collections::HashSet;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::One;

use super::single::{ATTEMPT, Best, Task};
use crate::ffi::quantifier::quantify;
use crate::ffi::{Decl, Node, boolean};
use crate::model::not_a_value;
use crate::{Error, Reason, Result, walk};

/// An integer objective that improves by a number of this many bits may have no bound.
const SUSPICIOUS_BITS: u64 = 64;
/// At this many the search gives up.
const HOPELESS_BITS: u64 = 4096;

fn cannot_tell() -> Error {
    let explanation = "the assertions can hold, but Z3 cannot find the optimum";
    Error::Unknown(Reason::Incomplete(explanation.to_owned()))
}

impl Task<'_, '_> {
    /// For discrete values: ever longer strides until one fails, and then bisection.
    pub(super) fn climb(&mut self) -> Result<Best> {
        let mut stride = BigInt::one();
        let mut is_suspicious = false;
        let mut beyond = loop {
            let aim = self.score()? + &stride;
            if !self.reach(&aim)? {
                break aim;
            }
            if stride.bits() > SUSPICIOUS_BITS && self.may_be_unbounded()? {
                if !std::mem::replace(&mut is_suspicious, true) {
                    let least = self.least_bound();
                    if let Some(best) = self.unless_unknown(least)? {
                        return Ok(best);
                    }
                } else if stride.bits() > HOPELESS_BITS {
                    return Err(cannot_tell());
                }
            }
            stride <<= stride.bits().div_ceil(4);
        };
        loop {
            let score = self.score()?;
            let aim: BigInt = &score + (&beyond - &score) / 2;
            if aim == score {
                return self.value().map(Best::Attained);
            } else if !self.reach(&aim)? {
                beyond = aim;
            }
        }
    }

    fn may_be_unbounded(&self) -> Result<bool> {
        Ok(self.target.width()?.is_none() && self.target.soft.is_empty())
    }

    fn value(&self) -> Result<Node> {
        self.model.raw().evaluate(&self.target.term)
    }

    /// What turns values into whole scores, of which higher is better.
    fn scale(&self) -> BigRational {
        let denominators: HashSet<_> = self.target.soft.iter().map(|(_, w)| w.denom()).collect();
        let scale = BigRational::from(denominators.into_iter().product::<BigInt>());
        if self.target.maximize { scale } else { -scale }
    }

    fn score(&self) -> Result<BigInt> {
        let value = self.value()?;
        let number = value.as_rational().ok_or_else(|| not_a_value(&value))?;
        Ok((number * self.scale()).to_integer())
    }

    fn reach(&mut self, score: &BigInt) -> Result<bool> {
        let value = BigRational::from(score.clone()) / self.scale();
        if let Some(width) = self.target.width()? {
            let bits = value.to_integer().to_biguint().map(|value| value.bits());
            if bits.is_none_or(|bits| bits > width.into()) {
                return Ok(false);
            }
        }
        let goal = self.target.reaches(&self.target.numeral(&value)?)?;
        self.improve(goal, None)
    }

    /// Says with quantifiers what the tightest bound is, and has the solver find it.
    pub(super) fn least_bound(&mut self) -> Result<Best> {
        let sort = self.target.term.sort()?;
        let [bound, other] = [(); 2].map(|()| Decl::fresh("bound", &[], &sort)?.apply([]));
        let (bound, other) = (bound?, other?);
        let tighter = self.target.is_better(&bound, &other)?;
        let none_tighter = boolean::implies(&tighter, &self.can_beat(&other)?)?;
        let is_least = boolean::and([
            &boolean::not(&self.can_beat(&bound)?)?,
            &quantify(true, &[&other], &[], &none_tighter)?,
        ])?;
        let found = self.search.solve_apart(&is_least, 10 * ATTEMPT);
        let Some(model) = self.unless_unknown(found)?.ok_or_else(cannot_tell)? else {
            return Ok(Best::Unbounded);
        };
        let bound = model.raw().evaluate(&bound)?;
        // Functions cannot be quantified, so the bound may hold only for those that Z3 chose.
        if self.improve(self.target.beats(&bound)?, None)? {
            Err(cannot_tell())
        } else if self.improve(self.target.reaches(&bound)?, None)? {
            Ok(Best::Attained(bound))
        } else {
            Ok(Best::NotAttained(bound))
        }
    }

    /// That for some values of the variables all holds and the term beats `bound`.
    fn can_beat(&self, bound: &Node) -> Result<Node> {
        let beats = self.target.beats(bound)?;
        let body = boolean::and(self.search.formulas().chain(self.given).chain([&beats]))?;
        let mut variables = Vec::new();
        walk::visit(&body, &mut HashSet::from([bound.clone()]), |node| {
            if node.is_variable()? {
                variables.push(node.clone());
            }
            Ok(())
        })?;
        if variables.is_empty() {
            return Ok(body);
        }
        quantify(false, &Vec::from_iter(&variables), &[], &body)
    }
}

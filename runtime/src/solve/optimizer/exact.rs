//! Finding an optimum with the solver alone.

use std::collections::HashSet;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::One;

use super::single::{Best, Task, cannot_tell};
use crate::error::Result;
use crate::ffi::arithmetic;
use crate::untyped::values::not_a_value;
use crate::z3_faults;

/// An objective that improves by a number of this many bits may have no bound.
const SUSPICIOUS_BITS: u64 = 64;
/// At this many the search gives up.
const HOPELESS_BITS: u64 = 4096;
/// How many slices the search for a real optimum tries before it gives up.
const MOST_SLICES: usize = 100;

impl Task<'_, '_, '_> {
    pub(super) fn search_discrete(&mut self) -> Result<Best> {
        Ok(if self.climb()? {
            Best::Attained(self.value()?)
        } else {
            Best::Unbounded
        })
    }

    /// Finds the bound of the slice in which only reals may differ from the current model, and moves
    /// to a model beyond that until there is none.
    pub(super) fn search_continuous(&mut self) -> Result<Best> {
        for slice in 0..MOST_SLICES {
            // A polyhedron is far quicker, but a slice may be made of very many.
            let quick = if slice < MOST_SLICES / 2 {
                self.bound_of_polyhedron()?
            } else {
                None
            };
            let Some(bound) =
                quick.map_or_else(|| self.bound_of_slice(), |bound| Ok(Some(bound)))?
            else {
                // Z3 4.8.12 refutes some nonlinear quantified formulas that can hold.
                return match self.run.seems_unbounded(self.target)? {
                    Some(false) => Err(cannot_tell()),
                    None if z3_faults::NLQSAT_REFUTES_SATISFIABLE_FORMULAS.is_present() => {
                        Err(cannot_tell())
                    }
                    _ => Ok(Best::Unbounded),
                };
            };
            if !self.improve(self.target.beats(&bound)?, None)? {
                return Ok(if self.improve(self.target.reaches(&bound)?, None)? {
                    Best::Attained(bound)
                } else {
                    Best::NotAttained(bound)
                });
            }
            if slice == 0 && !self.climb()? {
                return Ok(Best::Unbounded);
            }
        }
        Err(cannot_tell())
    }

    /// Moves to the best score by ever longer strides, then bisection. Says whether there is one.
    fn climb(&mut self) -> Result<bool> {
        let may_be_unbounded = !self.target.is_finite()?;
        let (mut stride, mut is_suspicious) = (BigInt::one(), false);
        let mut beyond = loop {
            let aim = self.score()? + &stride;
            if !self.reach(&aim)? {
                break aim;
            }
            if may_be_unbounded && stride.bits() > SUSPICIOUS_BITS {
                if !std::mem::replace(&mut is_suspicious, true) && self.is_proved_unbounded()? {
                    return Ok(false);
                } else if stride.bits() > HOPELESS_BITS {
                    return Err(cannot_tell());
                }
            }
            stride <<= stride.bits().div_ceil(4);
        };
        loop {
            let score = self.score()?;
            let aim: BigInt = &score + (&beyond - &score) / 2;
            if aim <= score {
                return Ok(true);
            } else if !self.reach(&aim)? {
                beyond = aim;
            }
        }
    }

    /// What turns values into scores, which are whole for discrete values. Higher is better.
    fn scale(&self) -> BigRational {
        let denominators: HashSet<_> = self.target.soft.iter().map(|(_, w)| w.denom()).collect();
        let scale = BigRational::from(denominators.into_iter().product::<BigInt>());
        if self.target.maximize { scale } else { -scale }
    }

    fn score(&self) -> Result<BigInt> {
        let mut value = self.value()?;
        if value.is_irrational() {
            value = arithmetic::lower_bound(&value, 20)?;
        }
        let number = value.as_rational().ok_or_else(|| not_a_value(&value))?;
        Ok((number * self.scale()).floor().to_integer())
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
}

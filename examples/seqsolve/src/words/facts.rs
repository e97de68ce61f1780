//! The inequalities that a state has gathered, with the reasoning that needs no Z3.

use super::linear::{Linear, Unknown};
use super::state::Failure;

/// Expressions that are all at least zero.
#[derive(Debug, Clone, Default)]
pub(super) struct Facts(Vec<Linear>);

impl Facts {
    pub(super) fn iter(&self) -> impl Iterator<Item = &Linear> {
        self.0.iter()
    }

    /// Whether `claim >= 0` follows from one fact.
    pub(super) fn imply(&self, claim: &Linear) -> bool {
        claim.is_never_negative() || self.iter().any(|fact| is_weaker(claim, fact))
    }

    /// Whether `claim >= 0` contradicts one fact.
    pub(super) fn refute(&self, claim: &Linear) -> bool {
        self.imply(&(-claim).plus(-1))
    }

    pub(super) fn rule_out_zero(&self, value: &Linear) -> bool {
        value.is_never_zero() || self.refute(value) || self.imply(&value.plus(-1))
    }

    pub(super) fn add(&mut self, fact: Linear) -> Result<(), Failure> {
        if fact.is_too_large() {
            return Err(Failure::too_large());
        }
        let fact = fact.reduced();
        if self.refute(&fact) {
            return Err(Failure::Conflict);
        }
        if !self.imply(&fact) {
            self.0.retain(|old| !is_weaker(old, &fact));
            self.0.push(fact);
        }
        Ok(())
    }

    pub(super) fn substitute(&mut self, unknown: Unknown, value: &Linear) -> Result<(), Failure> {
        let changed = self
            .0
            .extract_if(.., |fact| fact.substitute(unknown, value));
        let changed: Vec<_> = changed.collect();
        changed.into_iter().try_for_each(|fact| self.add(fact))
    }
}

impl FromIterator<Linear> for Facts {
    fn from_iter<I: IntoIterator<Item = Linear>>(facts: I) -> Self {
        Self(facts.into_iter().collect())
    }
}

/// Whether `claim >= fact` whatever the unknowns are.
fn is_weaker(claim: &Linear, fact: &Linear) -> bool {
    let holds = |unknown| claim.coefficient(unknown) >= fact.coefficient(unknown);
    claim.constant >= fact.constant && fact.unknowns().chain(claim.unknowns()).all(holds)
}

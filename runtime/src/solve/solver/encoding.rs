//! The assertions as Z3 gets them, which differ from the user's where arrays have few keys.

use super::Assertions;
use crate::error::Result;
use crate::ffi::{Node, array, boolean};
use crate::solve::backend::z3::{Outcome, Query};
use crate::status::{Reason, Status};
use crate::untyped::workarounds::arrays::{ASSUMES_INFINITE_KEYS, Encoded, Encoder};

#[derive(Default)]
pub(super) struct Encoding {
    encoder: Encoder,
    /// The encoded assertions, at the positions and in the scopes of the user's.
    assertions: Assertions,
    /// Whether they were encoded anew since an engine last saw them.
    is_new: bool,
}

impl Encoding {
    /// Runs a check on the encoded query, and gives its outcome in the user's terms.
    pub(super) fn check(
        &mut self,
        query: Query<'_>,
        check: impl FnOnce(Query<'_>, bool) -> Result<Outcome>,
    ) -> Result<Outcome> {
        let mut outcome = self.with_query(query, |encoded, is_new| {
            let mut outcome = check(encoded, is_new)?;
            if encoded.assumptions != query.assumptions {
                outcome.encoded_assumptions = Some(encoded.assumptions.to_vec());
            }
            Ok(outcome)
        })?;
        if outcome.status == Status::Unsat && self.encoder.may_refute_wrongly() {
            let reason = format!("Z3 said unsat, but it {ASSUMES_INFINITE_KEYS}");
            outcome.status = Status::Unknown(Reason::Incomplete(reason));
        }
        Ok(outcome)
    }

    /// Lends the encoded query. Its assumptions are the user's, in order, and then their conditions.
    ///
    /// `work` is also told whether assertions that an engine has seen are encoded differently by now.
    pub(super) fn with_query<T>(
        &mut self,
        query: Query<'_>,
        work: impl FnOnce(Query<'_>, bool) -> Result<T>,
    ) -> Result<T> {
        if !array::have_coverable_keys() {
            return work(query, false);
        }
        let assumptions = loop {
            match self.catch_up(query)? {
                Some(assumptions) => break assumptions,
                None => {
                    self.assertions = Assertions::default();
                    self.is_new = true;
                }
            }
        };
        let is_new = std::mem::take(&mut self.is_new);
        let encoded = Query {
            assertions: &self.assertions,
            assumptions: &assumptions,
            written: Some(&query),
            ..query
        };
        work(encoded, is_new)
    }

    /// Encodes the new assertions, and gives the assumptions. `None` if all must be encoded again.
    fn catch_up(&mut self, query: Query<'_>) -> Result<Option<Vec<Node>>> {
        let (written, truth) = (query.assertions, boolean::truth()?);
        let positions = self.assertions.formulas().len()..written.formulas().len();
        // Named assertions are among the assumptions.
        let new = positions
            .clone()
            .map(|position| match written.name(position) {
                Some(_) => &truth,
                None => &written.formulas()[position],
            });
        let terms: Vec<_> = new.chain(query.assumptions).collect();
        let Some(mut encoded) = self.encoder.encode(positions.start, &terms)? else {
            return Ok(None);
        };
        let assumed = encoded.split_off(positions.len());
        for formula in encoded {
            self.open_scopes(written);
            self.assertions.add(&formula.joined()?)?;
        }
        self.open_scopes(written);
        let (assumptions, conditions) = Encoded::apart(assumed);
        Ok(Some([assumptions, conditions].concat()))
    }

    /// Opens the scopes that `written` has before the next formula to encode.
    fn open_scopes(&mut self, written: &Assertions) {
        let next = self.assertions.formulas().len();
        while written.scope_starts().get(self.assertions.depth()) == Some(&next) {
            self.assertions.push();
        }
    }

    /// Follows `assertions`, which have just been popped.
    pub(super) fn pop(&mut self, assertions: &Assertions) {
        self.assertions.pop_to(assertions.depth());
    }
}

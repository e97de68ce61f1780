//! Choosing a split, and working out its cases.

use super::split::{Case, Site, Splitter};
use super::state::{Failure, State};
use crate::run::{Run, Stop};

/// How many equations offer their splits, and how many of those are worked out before one is chosen.
const CANDIDATE_EQUATIONS: usize = 16;
const LOOKAHEAD: usize = 4;
const MAX_TOKENS: usize = 1 << 23;

/// The cases of a split that simplification did not refute.
pub(super) struct Children {
    pub(super) states: Vec<(Case, State)>,
    /// Whether a case was dropped for its size.
    pub(super) incomplete: bool,
    tokens: usize,
}

impl Children {
    /// The split that leaves the fewest and smallest states, among the promising ones.
    pub(super) fn of_an_equation(splitter: &Splitter, run: &Run) -> Result<Option<Self>, Stop> {
        let equations = splitter.state.equations.iter().take(CANDIDATE_EQUATIONS);
        let mut splits = Vec::new();
        for (index, pair) in equations.enumerate() {
            splits.extend(splitter.equation(pair).map(|cases| (index, cases)));
        }
        splits.sort_by_key(|(_, cases)| cases.len());
        let mut best: Option<Self> = None;
        for (index, cases) in splits.into_iter().take(LOOKAHEAD) {
            let children = Self::new(splitter.state, Site::Equation(index), cases, run)?;
            if children.states.is_empty() && !children.incomplete {
                return Ok(Some(children));
            }
            if best
                .as_ref()
                .is_none_or(|best| children.cost() < best.cost())
            {
                best = Some(children);
            }
        }
        Ok(best)
    }

    pub(super) fn of_a_disequation(
        splitter: &Splitter,
        index: usize,
        run: &Run,
    ) -> Result<Option<Self>, Stop> {
        let cases = splitter.disequation(&splitter.state.disequations[index]);
        let children = |cases| Self::new(splitter.state, Site::Disequation(index), cases, run);
        cases.map(children).transpose()
    }

    fn new(parent: &State, site: Site, cases: Vec<Case>, run: &Run) -> Result<Self, Stop> {
        let (mut states, mut incomplete, mut tokens) = (Vec::new(), false, 0);
        for case in cases {
            let child = case.apply(parent, site);
            match child.and_then(|mut child| child.simplify(run).map(|()| child)) {
                Ok(child) if tokens <= MAX_TOKENS => {
                    tokens += child.size();
                    states.push((case, child));
                }
                Err(Failure::Conflict) => {}
                Ok(_) | Err(Failure::Stop(Stop::TooLarge)) => incomplete = true,
                Err(Failure::Stop(stop)) => return Err(stop),
            }
        }
        Ok(Self {
            states,
            incomplete,
            tokens,
        })
    }

    fn cost(&self) -> (bool, usize, usize) {
        (self.incomplete, self.states.len(), self.tokens)
    }
}

//! Deciding whether a loop or a recursion needs another round.

use std::time::Instant;

use z3_dsl::{Solver, Status};

use super::{Flow, Halt, Machine, Obstacle};
use crate::scalar::Truth;
use crate::solving::{Limits, SHORT_WORK};
use crate::syntax::Site;

/// A loop whose rounds do not depend on the inputs may take this many for each one of its limit.
const FIXED_ROUNDS_FACTOR: u64 = 1000;
/// A loop that is known to end within so many rounds is unrolled without asking the solver.
const SHORT_LOOP: u128 = 64;
/// One that is known to end within so many is unrolled whatever the limit.
const FINITE_LOOP: u128 = 4096;

/// One incremental solver that says whether any input gets to a point.
#[derive(Default)]
pub(super) struct Oracle {
    solver: Option<Solver>,
    /// The inputs that have ended since the solver was last told.
    ended: Vec<Truth>,
    /// How often the budget has not been enough.
    failures: u32,
}

impl Oracle {
    pub(super) fn rule_out(&mut self, inputs: &Truth) {
        if !inputs.is_false() {
            self.ended.push(inputs.clone());
        }
    }

    /// Only a definite `true` drops a path, so an error or an unknown answer costs just time.
    fn is_unreachable(&mut self, guard: &Truth, limits: &Limits) -> z3_dsl::Result<bool> {
        let solver = match (&mut self.solver, limits.solver) {
            (Some(solver), _) => solver,
            (empty, Some(make)) => empty.insert(make()?),
            (None, None) => return Ok(false),
        };
        solver.assert_all(self.ended.drain(..).map(|inputs| inputs.not().formula()))?;
        solver.set_timeout(limits.time_left()?)?;
        solver.set_resource_limit(SHORT_WORK << self.failures.min(11))?;
        let status = solver.check_assuming(&[guard.formula()])?;
        self.failures += u32::from(matches!(status, Status::Unknown(_)));
        Ok(status == Status::Unsat)
    }
}

/// The rounds of one run of a loop, or the levels of a recursion.
#[derive(Clone)]
pub(crate) struct Unrolling {
    site: Site,
    /// The name of the function, for a recursion.
    function: Option<&'static str>,
    /// The number of rounds that it is known not to exceed.
    known_length: Option<u128>,
    rounds: u64,
    /// The rounds that only some of the inputs of the round before have entered.
    conditional_rounds: u64,
    guard: Truth,
}

impl Machine<'_> {
    pub(crate) fn start_unrolling(
        &self,
        site: Site,
        function: Option<&'static str>,
        known_length: Option<u128>,
    ) -> Unrolling {
        let guard = self.state.guard();
        Unrolling {
            site,
            function,
            known_length,
            rounds: 0,
            conditional_rounds: 0,
            guard,
        }
    }

    pub(super) fn take_step(&mut self) -> Flow<()> {
        self.steps += 1;
        if self.steps > self.limits.steps || Instant::now() > self.limits.deadline {
            return Err(Halt::Blocked(Obstacle::Time));
        }
        Ok(())
    }

    /// Ends the current path if no input can take another round, or if the limit forbids one.
    pub(crate) fn enter_round(&mut self, unrolling: &mut Unrolling) -> Flow<()> {
        self.site = unrolling.site;
        self.take_step()?;
        // Past its known length, only the solver can see that a loop has ended.
        let promised = unrolling
            .known_length
            .filter(|&known| known >= unrolling.rounds.into());
        let is_within = |length| promised.is_some_and(|known| known <= length);
        let (is_short, is_finite) = (is_within(SHORT_LOOP), is_within(FINITE_LOOP));
        let guard = self.state.guard();
        let is_conditional = std::mem::replace(&mut unrolling.guard, guard.clone()) != guard;
        unrolling.rounds += 1;
        unrolling.conditional_rounds += u64::from(is_conditional);
        let Unrolling {
            site,
            function,
            rounds,
            conditional_rounds,
            ..
        } = *unrolling;

        let own_limit = self.frames.last().and_then(|frame| frame.unroll());
        let limit = own_limit.map_or(self.limits.unroll, |own| own.max(self.limits.unroll));
        let limit = self
            .limits
            .preview
            .map_or(limit, |preview| preview.min(limit));
        // A level of recursion takes stack, so fewer of those are allowed.
        let factor = if function.is_some() {
            10
        } else {
            FIXED_ROUNDS_FACTOR
        };
        let is_over =
            !is_finite && (conditional_rounds > limit.into() || rounds > factor * u64::from(limit));

        // Later questions are spaced out. A needless round is harmless, since no input takes it.
        let is_due = if is_conditional {
            conditional_rounds % (1 << conditional_rounds.ilog2().saturating_sub(3)) == 0
        } else {
            // A panic or an assumption may be all that ends the loop.
            rounds >= 128 && rounds.is_power_of_two() && conditional_rounds == 0 && !is_finite
        };
        if (is_over || is_due && !is_short)
            && self.oracle.is_unreachable(&guard, &self.limits) == Ok(true)
        {
            return Err(Halt::Diverged);
        }
        match function {
            _ if !is_over => Ok(()),
            Some(name) => Err(Halt::Blocked(Obstacle::Recursion { name, site, limit })),
            None => Err(Halt::Blocked(Obstacle::Loop { site, limit })),
        }
    }
}

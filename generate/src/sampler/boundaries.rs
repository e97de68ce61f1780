//! Makes sure that every coordinate comes out at its least and at its greatest value.

use super::Side;
use crate::Random;

/// The points between two turns of boundaries, early in a stream and later.
const EARLY_INTERVAL: usize = 4;
const INTERVAL: usize = 64;

/// The most turns that come at the early interval.
const MOST_EARLY_TURNS: usize = 40;

/// How soon the first boundaries come.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Pace {
    /// The first turns come quickly, so that a short stream has them.
    Early,
    /// Turns come at the usual interval. This is for one of the many strata of a stream.
    Steady,
    /// Only one point will be drawn, which is on a boundary one time in four.
    #[cfg_attr(
        not(feature = "proptest"),
        expect(dead_code, reason = "only the strategy draws so")
    )]
    Single,
}

/// Says when each of several boundaries has its turn.
pub(super) struct Schedule {
    count: usize,
    next: usize,
    early_turns: usize,
    wait: usize,
}

impl Schedule {
    pub(super) fn new(count: usize, pace: Pace, random: &mut Random) -> Self {
        let (early_turns, wait) = match pace {
            Pace::Early => (count.min(MOST_EARLY_TURNS), EARLY_INTERVAL),
            Pace::Steady => (0, 1 + random.below(INTERVAL)),
            Pace::Single => (0, 1 + random.below(EARLY_INTERVAL)),
        };
        Self {
            count,
            next: random.below(count.max(1)),
            early_turns,
            wait,
        }
    }

    /// The boundary that the next point should be on, if any.
    #[inline]
    pub(super) fn due(&mut self) -> Option<usize> {
        self.wait -= 1;
        if self.wait > 0 {
            return None;
        }
        self.early_turns = self.early_turns.saturating_sub(1);
        self.wait = if self.early_turns > 0 {
            EARLY_INTERVAL
        } else {
            INTERVAL
        };
        self.next = (self.next + 1).checked_rem(self.count)?;
        Some(self.next)
    }
}

/// One member of a group at one extreme.
pub(super) struct Boundary {
    pub(super) member: usize,
    pub(super) side: Side,
    /// The extreme, or a bound on it until a search has found it.
    pub(super) value: i128,
    /// Whether a search has been made, and the point that it has found.
    pub(super) is_searched: bool,
    pub(super) point: Option<Vec<i128>>,
    /// Whether a point has been here since this boundary's last turn.
    is_met: bool,
}

/// A boundary that points reach by chance skips its turn, which keeps small spaces uniform.
pub(super) struct Boundaries {
    all: Vec<Boundary>,
    schedule: Schedule,
}

impl Boundaries {
    pub(super) fn new(
        bounds: impl Iterator<Item = (i128, i128)>,
        pace: Pace,
        random: &mut Random,
    ) -> Self {
        let all = bounds.enumerate().flat_map(|(member, bounds)| {
            [Side::Least, Side::Greatest].map(|side| Boundary {
                member,
                side,
                value: side.of(bounds),
                is_searched: false,
                point: None,
                is_met: false,
            })
        });
        let all: Vec<_> = all.collect();
        Self {
            schedule: Schedule::new(all.len(), pace, random),
            all,
        }
    }

    /// The boundary that the next point should be on, if any.
    pub(super) fn due(&mut self) -> Option<&mut Boundary> {
        let boundary = &mut self.all[self.schedule.due()?];
        (!std::mem::take(&mut boundary.is_met)).then_some(boundary)
    }

    /// Notes a point that was not asked for by [`due`](Self::due).
    pub(super) fn note(&mut self, point: &[i128]) {
        for boundary in &mut self.all {
            boundary.is_met |= point[boundary.member] == boundary.value;
        }
    }
}

//! Seeing to it that every coordinate comes out at its least and its greatest value.

use super::Side;

/// Points between two turns, until every edge has had one.
const FIRST_PAUSE: usize = 4;
const PAUSE: usize = 64;

/// One coordinate at one extreme.
pub(super) struct Edge {
    pub(super) member: usize,
    pub(super) side: Side,
    /// The extreme, or a value past it until Z3 has been asked.
    pub(super) value: i128,
    /// What Z3 found when it was asked.
    pub(super) point: Option<Vec<i128>>,
    /// Whether a point has been here since this edge's last turn.
    is_met: bool,
}

/// Gives the edges turns. One that points reach by themselves passes, which keeps small spaces even.
pub(super) struct Edges {
    all: Vec<Edge>,
    turns: usize,
    wait: usize,
}

impl Edges {
    pub(super) fn new(bounds: impl Iterator<Item = (i128, i128)>) -> Self {
        let edges = bounds.enumerate().flat_map(|(member, bounds)| {
            [Side::Least, Side::Greatest].map(|side| Edge {
                member,
                side,
                value: side.of(bounds),
                point: None,
                is_met: false,
            })
        });
        Self {
            all: edges.collect(),
            turns: 0,
            wait: FIRST_PAUSE,
        }
    }

    /// The edge that the next point should be on, if any.
    pub(super) fn due(&mut self) -> Option<&mut Edge> {
        self.wait -= 1;
        if self.wait > 0 {
            return None;
        }
        let (turn, count) = (self.turns, self.all.len());
        self.turns = turn.wrapping_add(1);
        self.wait = if self.turns < count {
            FIRST_PAUSE
        } else {
            PAUSE
        };
        let edge = &mut self.all[turn.checked_rem(count)?];
        (!std::mem::take(&mut edge.is_met)).then_some(edge)
    }

    /// Notes a point that was not asked for by [`due`](Self::due).
    pub(super) fn note(&mut self, point: &[i128]) {
        for edge in &mut self.all {
            edge.is_met |= point[edge.member] == edge.value;
        }
    }

    /// Makes a random edge due now.
    #[cfg(feature = "proptest")]
    pub(super) fn bring_forward(&mut self, random: &mut crate::Random) {
        self.turns = random.below(self.all.len().max(1));
        self.wait = 1;
    }
}

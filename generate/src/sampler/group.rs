//! Coordinates that constraints tie together, and the choice of a method for their next point.

use std::collections::HashSet;
use std::hash::{DefaultHasher, Hash, Hasher};

use z3_dsl::{Error, Result};

use super::boundaries::{Boundaries, Boundary, Pace};
use super::context::{Context, Pins};
use super::propagator::Outcome;
use super::walk::Walk;

/// A group with no more points than this ends up with a table of them.
const LARGEST_TABLE: usize = 1024;

/// Z3 needs several checks for each member, so it finds restarts and boundaries only for groups
/// up to this size.
const MOST_MEMBERS_FOR_Z3: usize = 8;

/// The steps before the first restart of a walk, and the most between two restarts.
const FIRST_INTERVAL: usize = 8;
const LONGEST_INTERVAL: usize = 1 << 16;

/// How hard to look for a group's first point.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Effort {
    /// Z3 is not asked if there is a program.
    Propagation,
    /// Z3 is asked under a resource limit.
    Limited,
    Full,
}

pub(super) struct Group {
    /// Indices of coordinates.
    members: Vec<usize>,
    point: Vec<i128>,
    walk: Option<Walk>,
    restarts: Restarts,
    boundaries: Boundaries,
    table: Table,
}

enum Table {
    /// The hashes of the different points so far, and how many points were drawn.
    Undecided(HashSet<u64>, usize),
    Complete(Vec<Vec<i128>>),
    /// There are too many points to list.
    TooLarge,
}

impl Group {
    /// Fails if the group has no point. Returns `None` if the effort does not tell.
    pub(super) fn new(
        members: Vec<usize>,
        mut walk: Option<Walk>,
        pins: &Pins,
        context: &mut Context<'_>,
        pace: Pace,
        effort: Effort,
    ) -> Result<Option<Self>> {
        let boundaries = match &mut walk {
            Some(walk) => {
                if !start(walk, &members, pins, context, effort)? {
                    return Ok(None);
                }
                Boundaries::new(walk.bounds().iter().copied(), pace, context.random)
            }
            None => {
                if effort == Effort::Full {
                    context.check(pins)?;
                } else if context.optionally(|context| context.check(pins))?.is_none() {
                    return Ok(None);
                }
                let bounds = members.iter().map(|&x| context.space.coordinates[x].bounds);
                Boundaries::new(bounds, pace, context.random)
            }
        };
        Ok(Some(Self {
            point: vec![0; members.len()],
            members,
            walk,
            restarts: Restarts::new(),
            boundaries,
            table: Table::Undecided(HashSet::new(), 0),
        }))
    }

    pub(super) fn member_count(&self) -> usize {
        self.members.len()
    }

    pub(super) fn write_to(&self, point: &mut [i128]) {
        for (&member, &value) in self.members.iter().zip(&self.point) {
            point[member] = value;
        }
    }

    pub(super) fn advance(&mut self, pins: &Pins, context: &mut Context<'_>) -> Result<()> {
        if let Table::Complete(table) = &self.table {
            self.point
                .clone_from(&table[context.random.below(table.len())]);
            return Ok(());
        }
        if let Some(boundary) = self.boundaries.due()
            && let Some(point) =
                point_on(boundary, &self.members, self.walk.as_mut(), pins, context)?
        {
            self.point = point;
            return Ok(());
        }
        self.step(pins, context)?;
        self.boundaries.note(&self.point);
        self.tabulate_if_small(pins, context)
    }

    fn step(&mut self, pins: &Pins, context: &mut Context<'_>) -> Result<()> {
        let Some(walk) = &mut self.walk else {
            self.point = context.search(pins, &self.members, None)?;
            return Ok(());
        };
        walk.step(context.random);
        if !walk.draws_independently() && (self.restarts.is_due() || walk.is_stuck()) {
            let may_ask_z3 = self.members.len() <= MOST_MEMBERS_FOR_Z3 || walk.is_stuck();
            let found = match walk.search(None, context.random) {
                Outcome::Found(point) => Some(point),
                _ if may_ask_z3 => {
                    context.optionally(|context| context.search(pins, &self.members, None))?
                }
                _ => None,
            };
            let before = walk.point().to_vec();
            if let Some(point) = found {
                walk.move_to(&point);
                walk.burn_in(context.random);
            }
            self.restarts.record(walk.is_out_of_reach(&before));
        }
        self.point.copy_from_slice(walk.point());
        Ok(())
    }

    /// Once most points are repeats there are few, so they are all listed.
    fn tabulate_if_small(&mut self, pins: &Pins, context: &mut Context<'_>) -> Result<()> {
        let Table::Undecided(seen, drawn) = &mut self.table else {
            return Ok(());
        };
        let mut hasher = DefaultHasher::new();
        self.point.hash(&mut hasher);
        seen.insert(hasher.finish());
        *drawn += 1;
        if seen.len() > LARGEST_TABLE {
            self.table = Table::TooLarge;
        } else if *drawn >= 3 * seen.len() + 8 {
            self.table = Table::TooLarge;
            let points = match self.walk.as_mut().map(|walk| walk.enumerate(LARGEST_TABLE)) {
                Some(Outcome::Found(points)) => {
                    Some(points).filter(|points| points.len() <= LARGEST_TABLE)
                }
                _ => context
                    .optionally(|context| context.enumerate(pins, &self.members, LARGEST_TABLE))?
                    .flatten(),
            };
            self.table = points.map_or(Table::TooLarge, Table::Complete);
        }
        Ok(())
    }
}

/// Gives the walk its first point, by the cheapest method that works. Returns whether one has.
fn start(
    walk: &mut Walk,
    members: &[usize],
    pins: &Pins,
    context: &mut Context<'_>,
    effort: Effort,
) -> Result<bool> {
    if !walk.start_by_local_search(context.random) {
        let found = match (walk.search_for_any(context.random), effort) {
            (Outcome::Found(point), _) => Some(point),
            (Outcome::Refuted, _) => return Err(Error::Unsatisfiable),
            (Outcome::GaveUp, Effort::Propagation) => None,
            (Outcome::GaveUp, Effort::Limited) => {
                context.optionally(|context| context.search(pins, members, None))?
            }
            (Outcome::GaveUp, Effort::Full) => Some(context.search(pins, members, None)?),
        };
        let Some(point) = found else {
            return Ok(false);
        };
        walk.move_to(&point);
    }
    walk.burn_in(context.random);
    Ok(true)
}

/// A point on a boundary, if one can be found. The walk stays where it is.
fn point_on(
    boundary: &mut Boundary,
    members: &[usize],
    walk: Option<&mut Walk>,
    pins: &Pins,
    context: &mut Context<'_>,
) -> Result<Option<Vec<i128>>> {
    let extreme = Some((boundary.member, boundary.side));
    let Some(walk) = walk else {
        let point = context.search(pins, members, extreme)?;
        boundary.value = point[boundary.member];
        return Ok(Some(point));
    };
    if let Some(near) = walk.point_with(boundary.member, boundary.value, context.random) {
        return Ok(Some(near));
    }
    let is_first_search = !std::mem::replace(&mut boundary.is_searched, true);
    let point = match walk.search(extreme, context.random) {
        Outcome::Found(point) => Some(point),
        _ if is_first_search && members.len() <= MOST_MEMBERS_FOR_Z3 => {
            boundary.point =
                context.optionally(|context| context.search(pins, members, extreme))?;
            boundary.point.clone()
        }
        _ => boundary.point.clone(),
    };
    if let Some(point) = &point {
        boundary.value = point[boundary.member];
    }
    Ok(point)
}

/// Restarts come often while they lead to places that the walk misses, and otherwise ever more rarely.
struct Restarts {
    interval: usize,
    steps: usize,
    have_helped: bool,
}

impl Restarts {
    fn new() -> Self {
        Self {
            interval: FIRST_INTERVAL,
            steps: 0,
            have_helped: false,
        }
    }

    fn is_due(&mut self) -> bool {
        self.steps += 1;
        self.steps >= self.interval
    }

    fn record(&mut self, has_helped: bool) {
        self.have_helped |= has_helped;
        let interval = match (has_helped, self.have_helped) {
            (true, _) => self.interval / 8,
            (false, true) => self.interval + self.interval / 4 + 1,
            (false, false) if self.interval < 8 * FIRST_INTERVAL => self.interval * 2,
            (false, false) => self.interval * 4,
        };
        self.interval = interval.min(LONGEST_INTERVAL);
        self.steps = 0;
    }
}

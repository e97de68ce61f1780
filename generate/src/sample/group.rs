//! Coordinates that constraints tie together, and the choice of a method for their next point.

use std::collections::BTreeSet;

use rand::seq::SliceRandom;
use z3_dsl::Result;
use z3_dsl::prelude::*;

use super::edges::{Edge, Edges};
use super::walk::Walk;
use super::{Coordinate, Search, Side, Space, search};
use crate::Random;

/// A group with no more points than this ends up with a table of them.
const LARGEST_TABLE: usize = 1024;

/// Points before Z3 first moves the walk elsewhere, and the most between two such jumps.
const FIRST_STRETCH: usize = 8;
const LONGEST_STRETCH: usize = 1 << 16;

pub(super) struct Context<'a> {
    coordinates: &'a [Coordinate],
    solver: &'a mut Solver,
    random: &'a mut Random,
}

impl<'a> Context<'a> {
    pub(super) fn new(space: &'a Space, solver: &'a mut Solver, random: &'a mut Random) -> Self {
        Self {
            coordinates: &space.coordinates,
            solver,
            random,
        }
    }

    /// A random point from Z3, with one member at an extreme if that is asked for.
    fn search(&mut self, members: &[usize], edge: Option<(usize, Side)>) -> Result<Vec<i128>> {
        let coordinate = |member: usize| &self.coordinates[members[member]];
        let mut search = Search::new(self.solver)?;
        let mut point = vec![0; members.len()];
        let mut order: Vec<_> = (0..members.len()).collect();
        if let Some((member, side)) = edge {
            point[member] = search.fix_at_extreme(coordinate(member), side)?;
            order.swap_remove(member);
        }
        order.shuffle(self.random);
        for member in order {
            point[member] = search.fix_at_random(coordinate(member), self.random)?;
        }
        Ok(point)
    }
}

pub(super) struct Group {
    /// Indices of coordinates.
    members: Vec<usize>,
    point: Vec<i128>,
    walk: Option<Walk>,
    jumps: Jumps,
    edges: Edges,
    census: Census,
}

enum Census {
    /// The different points so far, and how many were drawn.
    Counting(BTreeSet<Vec<i128>>, usize),
    Complete(Vec<Vec<i128>>),
    /// There are too many points, or the walk is exact anyway.
    Abandoned,
}

impl Group {
    pub(super) fn new(
        members: Vec<usize>,
        mut walk: Option<Walk>,
        context: &mut Context<'_>,
    ) -> Result<Self> {
        let edges = match &mut walk {
            Some(walk) => {
                if !walk.start(context.random) {
                    walk.move_to(&context.search(&members, None)?);
                }
                walk.settle(context.random);
                Edges::new(walk.bounds().iter().copied())
            }
            None => {
                Search::new(context.solver)?;
                Edges::new(members.iter().map(|&x| context.coordinates[x].bounds))
            }
        };
        let census = match &walk {
            Some(walk) if walk.is_unconstrained() => Census::Abandoned,
            _ => Census::Counting(BTreeSet::new(), 0),
        };
        Ok(Self {
            point: vec![0; members.len()],
            members,
            walk,
            jumps: Jumps::new(),
            edges,
            census,
        })
    }

    pub(super) fn write_to(&self, point: &mut [i128]) {
        for (&member, &value) in self.members.iter().zip(&self.point) {
            point[member] = value;
        }
    }

    #[cfg(feature = "proptest")]
    pub(super) fn bring_edge_forward(&mut self, random: &mut Random) {
        if random.one_in(4) {
            self.edges.bring_forward(random);
        }
    }

    pub(super) fn advance(&mut self, context: &mut Context<'_>) -> Result<()> {
        if let Census::Complete(table) = &self.census {
            self.point
                .clone_from(&table[context.random.below(table.len())]);
            return Ok(());
        }
        if let Some(edge) = self.edges.due() {
            self.point = reach(edge, &self.members, self.walk.as_mut(), context)?;
            return Ok(());
        }
        self.wander(context)?;
        self.edges.note(&self.point);
        self.count(context)
    }

    fn wander(&mut self, context: &mut Context<'_>) -> Result<()> {
        let Some(walk) = &mut self.walk else {
            self.point = context.search(&self.members, None)?;
            return Ok(());
        };
        let has_moved = walk.step(context.random);
        if !walk.is_unconstrained() && (self.jumps.is_due() || !has_moved && walk.is_stuck()) {
            let before = walk.point().to_vec();
            walk.move_to(&context.search(&self.members, None)?);
            walk.settle(context.random);
            self.jumps.made(walk.is_out_of_reach(&before));
        }
        self.point.copy_from_slice(walk.point());
        Ok(())
    }

    /// Once most points are repeats, few are missing, and Z3 can list those.
    fn count(&mut self, context: &mut Context<'_>) -> Result<()> {
        let Census::Counting(seen, drawn) = &mut self.census else {
            return Ok(());
        };
        *drawn += 1;
        if !seen.contains(&self.point) {
            seen.insert(self.point.clone());
        }
        if seen.len() > LARGEST_TABLE {
            self.census = Census::Abandoned;
        } else if *drawn >= 3 * seen.len() + 8 {
            let mut seen = std::mem::take(seen);
            self.census = Census::Abandoned;
            let members: Vec<_> = self
                .members
                .iter()
                .map(|&x| &context.coordinates[x])
                .collect();
            if search::complete(context.solver, &members, &mut seen, LARGEST_TABLE)? {
                self.census = Census::Complete(seen.into_iter().collect());
            }
        }
        Ok(())
    }
}

/// A point on an edge. The walk stays where it is.
fn reach(
    edge: &mut Edge,
    members: &[usize],
    walk: Option<&mut Walk>,
    context: &mut Context<'_>,
) -> Result<Vec<i128>> {
    if let Some(walk) = walk {
        let near = walk.point_with(edge.member, edge.value, context.random);
        if let Some(point) = near.or_else(|| edge.point.clone()) {
            return Ok(point);
        }
    }
    let point = context.search(members, Some((edge.member, edge.side)))?;
    edge.value = point[edge.member];
    Ok(edge.point.insert(point).clone())
}

/// When Z3 moves the walk: often while that leads to places that the walk misses, else ever less.
struct Jumps {
    stretch: usize,
    walked: usize,
    have_helped: bool,
}

impl Jumps {
    fn new() -> Self {
        Self {
            stretch: FIRST_STRETCH,
            walked: 0,
            have_helped: false,
        }
    }

    fn is_due(&mut self) -> bool {
        self.walked += 1;
        self.walked >= self.stretch
    }

    fn made(&mut self, has_helped: bool) {
        self.have_helped |= has_helped;
        let stretch = match (has_helped, self.have_helped) {
            (true, _) => self.stretch / 8,
            (false, true) => self.stretch + self.stretch / 4 + 1,
            (false, false) if self.stretch < 8 * FIRST_STRETCH => self.stretch * 2,
            (false, false) => self.stretch * 4,
        };
        self.stretch = stretch.min(LONGEST_STRETCH);
        self.walked = 0;
    }
}

//! The points of one shape, or of a whole space that has no shapes.

use z3_dsl::{Error, Result};

use super::boundaries::{Pace, Schedule};
use super::context::{Context, Pins};
use super::group::{Effort, Group};
use super::program::{Id, Program};
use super::rows::System;
use super::walk::Walk;
use crate::Random;

pub(super) struct Stratum {
    /// The shape, and a fixed value for each coordinate that is absent in it.
    pins: Vec<(usize, i128)>,
    independent: Vec<Independent>,
    groups: Vec<Group>,
    point: Vec<i128>,
}

/// A coordinate with no constraint but its bounds.
struct Independent {
    index: usize,
    bounds: [i128; 2],
    /// For each bound, whether a draw has hit it since its last turn.
    is_met: [bool; 2],
    schedule: Schedule,
}

impl Independent {
    #[inline]
    fn draw(&mut self, random: &mut Random) -> i128 {
        if let Some(side) = self.schedule.due()
            && !std::mem::take(&mut self.is_met[side])
        {
            return self.bounds[side];
        }
        let value = random.between(self.bounds[0], self.bounds[1]);
        self.is_met[0] |= value == self.bounds[0];
        self.is_met[1] |= value == self.bounds[1];
        value
    }
}

impl Stratum {
    /// Fails if the space is empty.
    pub(super) fn whole(context: &mut Context<'_>, pace: Pace) -> Result<Self> {
        let stratum = Self::new(Vec::new(), context, pace, Effort::Full)?;
        Ok(stratum.expect("full effort decides or fails"))
    }

    /// Fails if there is no point with these pins. Returns `None` if the effort does not tell.
    pub(super) fn new(
        pins: Vec<(usize, i128)>,
        context: &mut Context<'_>,
        pace: Pace,
        effort: Effort,
    ) -> Result<Option<Self>> {
        let mut stratum = Self {
            point: vec![0; context.space.coordinates.len()],
            pins,
            independent: Vec::new(),
            groups: Vec::new(),
        };
        let compiled = context.space.compiled();
        let groups = match compiled {
            Some((program, constraints)) if stratum.pins.is_empty() => {
                stratum.split(program, &constraints, pace, context.random)?
            }
            _ => match compiled
                .and_then(|(program, constraints)| program.specialized(&stratum.pins, &constraints))
            {
                Some((program, constraints)) => {
                    stratum.split(&program, &constraints, pace, context.random)?
                }
                None => stratum.without_program(),
            },
        };
        for (members, walk) in groups {
            match Group::new(members, walk, &stratum.pins, context, pace, effort)? {
                Some(group) => stratum.groups.push(group),
                None => return Ok(None),
            }
        }
        Ok(Some(stratum))
    }

    /// Notes the independent coordinates, and returns the members and the walk of each group.
    fn split(
        &mut self,
        program: &Program,
        constraints: &[Id],
        pace: Pace,
        random: &mut Random,
    ) -> Result<Vec<(Vec<usize>, Option<Walk>)>> {
        let system = System::new(program, constraints).ok_or(Error::Unsatisfiable)?;
        let (groups, unconstrained) = system.groups(program);
        for index in unconstrained {
            let (low, high) = system.bounds[index];
            self.point[index] = low;
            if low < high {
                let schedule = Schedule::new(2, pace, random);
                self.independent.push(Independent {
                    index,
                    bounds: [low, high],
                    is_met: [false; 2],
                    schedule,
                });
            }
        }
        let groups = groups.into_iter().map(|(members, rows)| {
            let walk = Walk::new(program, &members, &system.bounds, &rows);
            (members, Some(walk))
        });
        Ok(groups.collect())
    }

    /// All the coordinates that are not pinned form one group.
    fn without_program(&mut self) -> Vec<(Vec<usize>, Option<Walk>)> {
        let mut is_pinned = vec![false; self.point.len()];
        for &(index, value) in &self.pins {
            (self.point[index], is_pinned[index]) = (value, true);
        }
        vec![(
            (0..self.point.len())
                .filter(|&index| !is_pinned[index])
                .collect(),
            None,
        )]
    }

    /// A rough measure of its memory, in units of one coordinate of a point.
    pub(super) fn footprint(&self) -> usize {
        const PER_MEMBER: usize = 48;
        let members: usize = self.groups.iter().map(Group::member_count).sum();
        3 * self.point.len() + PER_MEMBER * members
    }

    pub(super) fn next(&mut self, context: &mut Context<'_>) -> Result<&[i128]> {
        let pins: &Pins = &self.pins;
        for coordinate in &mut self.independent {
            self.point[coordinate.index] = coordinate.draw(context.random);
        }
        for group in &mut self.groups {
            group.advance(pins, context)?;
            group.write_to(&mut self.point);
        }
        Ok(&self.point)
    }
}

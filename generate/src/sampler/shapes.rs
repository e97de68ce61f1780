//! Draws the shape of a value before the rest of it.
//!
//! A *shape* is a choice of the lengths of the sequences whose items are constrained, and of the
//! variants in and around trees. If all coordinates were drawn together, a sorted sequence of `n`
//! items would come up in proportion to `1 / n!`, and long ones never. So each feasible length gets
//! the same chance, and each shape has its own [`Stratum`].

use std::collections::HashMap;

use rand::RngExt;
use rand::seq::SliceRandom;
use z3_dsl::{Error, Result};

use super::Coordinate;
use super::boundaries::Pace;
use super::context::Context;
use super::group::Effort;
use super::program::Interval;
use super::propagator::Propagator;
use super::stratum::Stratum;
use crate::Random;

/// The total [`Stratum::footprint`] that is kept. Further strata are built for one point each.
const CACHE_CAPACITY: usize = 1 << 22;

/// The values that are tried for one coordinate of a shape before the shape is abandoned.
const GUESSES: usize = 16;

/// A bias picks the first value to try from among this many guesses.
const BIASED_GUESSES: usize = 6;

/// After this many shapes have missed, the draws backtrack, each up to `BACKTRACKS` times.
const PLAIN_DRAWS: usize = 2;
const BACKTRACKS: usize = 24;

/// The work that goes into drawing shapes for one point, and what each kind of miss counts as.
const WORK: usize = 1 << 13;
const REFUTED_COST: usize = 4;
const UNDECIDED_COST: usize = WORK / 16;

/// The most shapes that are tried one by one to show that a space is empty.
const MOST_LISTED: usize = 5000;

/// The present coordinates of a shape in ascending order, with their values.
type Shape = Vec<(usize, i128)>;

enum Known {
    /// The index of its stratum.
    Feasible(usize),
    Infeasible,
    /// How many searches have given up on it.
    Undecided(u32),
}

pub(super) struct Shapes {
    /// The coordinates of shapes that nothing encloses.
    roots: Vec<usize>,
    /// For each coordinate, the coordinates of shapes that it encloses directly.
    children: Vec<Vec<usize>>,
    /// For each coordinate, the ranges of its values at which the coordinates in it are present.
    occupied: Vec<Vec<Interval>>,
    /// Narrows each coordinate to the values that the earlier ones leave possible.
    propagator: Option<Propagator>,
    known: HashMap<Shape, Known>,
    strata: Vec<Stratum>,
    footprint: usize,
    /// The latest stratum for which the cache had no room.
    uncached: Option<Stratum>,
    /// The stratum that showed the space to have a point, until that point is drawn.
    first: Option<Slot>,
    pace: Pace,
}

#[derive(Clone, Copy)]
enum Slot {
    Cached(usize),
    Uncached,
}

impl Shapes {
    /// Returns `None` if no coordinate belongs to a shape. Fails if the space is empty.
    pub(super) fn new(context: &mut Context<'_>, pace: Pace) -> Result<Option<Self>> {
        let coordinates = &context.space.coordinates;
        let is_shape = shape_coordinates(coordinates);
        if !is_shape.contains(&true) {
            return Ok(None);
        }
        let (mut roots, mut children) = (Vec::new(), vec![Vec::new(); coordinates.len()]);
        for index in (0..coordinates.len()).filter(|&index| is_shape[index]) {
            match &coordinates[index].enclosure {
                Some(enclosure) => children[enclosure.coordinate].push(index),
                None => roots.push(index),
            }
        }
        let mut occupied = vec![Vec::new(); coordinates.len()];
        for enclosure in coordinates.iter().filter_map(|x| x.enclosure.as_ref()) {
            occupied[enclosure.coordinate].push(enclosure.present);
        }
        let propagator = context.space.compiled().map(|(program, constraints)| {
            Propagator::for_program(program, &constraints).ok_or(Error::Unsatisfiable)
        });
        let mut shapes = Self {
            roots,
            children,
            occupied,
            propagator: propagator.transpose()?,
            known: HashMap::new(),
            strata: Vec::new(),
            footprint: 0,
            uncached: None,
            first: None,
            pace: if pace == Pace::Early {
                Pace::Steady
            } else {
                pace
            },
        };
        shapes.first = Some(shapes.find_first(context)?);
        Ok(Some(shapes))
    }

    pub(super) fn next(&mut self, context: &mut Context<'_>) -> Result<&[i128]> {
        let found = match self.first.take() {
            None => self.find(context, Effort::Limited)?,
            first => first,
        };
        let slot = match found {
            Some(slot) => slot,
            // Feasible shapes are rare, so most points reuse one, and Z3 looks for others now and then.
            None => {
                let asks_z3 = context.random.one_in(1 + self.strata.len());
                let found =
                    asks_z3.then(|| context.optionally(|context| self.find_with_z3(context)));
                let found = found.transpose()?.flatten();
                found.unwrap_or_else(|| Slot::Cached(context.random.below(self.strata.len())))
            }
        };
        match slot {
            Slot::Cached(index) => self.strata[index].next(context),
            Slot::Uncached => self
                .uncached
                .as_mut()
                .expect("it was just stored")
                .next(context),
        }
    }

    /// Fails if no shape has a point.
    fn find_first(&mut self, context: &mut Context<'_>) -> Result<Slot> {
        if let Some(slot) = self.find(context, Effort::Propagation)? {
            return Ok(slot);
        }
        // Refuting the shapes one by one can be easy where Z3 takes exponential time over them all.
        let coordinates = &context.space.coordinates;
        let Some(shapes) = self.list(coordinates) else {
            return self.find_with_z3(context);
        };
        for shape in shapes {
            let stratum = match self.known.get(&shape) {
                Some(Known::Infeasible) => continue,
                _ => Stratum::new(
                    pins(&shape, coordinates),
                    context,
                    self.pace,
                    Effort::Propagation,
                ),
            };
            match stratum {
                Ok(Some(stratum)) => return Ok(self.store(shape, stratum)),
                Err(Error::Unsatisfiable) => {}
                Ok(None) | Err(_) => return self.find_with_z3(context),
            }
        }
        Err(Error::Unsatisfiable)
    }

    /// Every shape that propagation leaves possible, if there are few.
    fn list(&mut self, coordinates: &[Coordinate]) -> Option<Vec<Shape>> {
        let propagator = self.propagator.as_mut()?;
        propagator.backtrack(0);
        let (mut complete, mut partial) = (Vec::new(), vec![(Shape::new(), self.roots.clone())]);
        while let Some((mut shape, mut pending)) = partial.pop() {
            let Some(index) = pending.pop() else {
                shape.sort_unstable();
                complete.push(shape);
                continue;
            };
            let (low, high) = propagator.bounds(index);
            for value in low..=high {
                let enclosed = present(&self.children[index], value, coordinates);
                partial.push((
                    [&shape[..], &[(index, value)]].concat(),
                    pending.iter().copied().chain(enclosed).collect(),
                ));
                if complete.len() + partial.len() > MOST_LISTED {
                    return None;
                }
            }
        }
        Some(complete)
    }

    /// Draws shapes until one has a point.
    fn find(&mut self, context: &mut Context<'_>, effort: Effort) -> Result<Option<Slot>> {
        let (mut work, mut draws) = (0, 0);
        while work < WORK {
            draws += 1;
            let (coordinates, random) = (&context.space.coordinates, &mut *context.random);
            let Some(shape) = self.draw(coordinates, draws > PLAIN_DRAWS, random) else {
                work += GUESSES * REFUTED_COST;
                continue;
            };
            let failures = match self.known.get(&shape) {
                Some(&Known::Feasible(index)) => return Ok(Some(Slot::Cached(index))),
                // A shape that is probably infeasible is tried again ever more rarely.
                Some(&Known::Undecided(failures))
                    if context.random.one_in(1 << (2 * failures.min(8))) =>
                {
                    failures
                }
                Some(_) => {
                    work += 1;
                    continue;
                }
                None => 0,
            };
            // The first miss on a shape is left to propagation, as Z3 is much slower.
            let effort = if failures == 1 {
                effort
            } else {
                Effort::Propagation
            };
            let (known, cost) = match Stratum::new(
                pins(&shape, &context.space.coordinates),
                context,
                self.pace,
                effort,
            ) {
                Ok(Some(stratum)) => return Ok(Some(self.store(shape, stratum))),
                Ok(None) => (Known::Undecided(failures + 1), UNDECIDED_COST),
                Err(Error::Unsatisfiable) if self.propagator.is_some() => {
                    (Known::Infeasible, REFUTED_COST)
                }
                Err(Error::Unsatisfiable) => (Known::Infeasible, UNDECIDED_COST / 4),
                Err(error) => return Err(error),
            };
            work += cost;
            if self.footprint < CACHE_CAPACITY {
                self.footprint += 4 + 2 * shape.len();
                self.known.insert(shape, known);
            }
        }
        Ok(None)
    }

    /// Lets Z3 choose the shape, one level of nesting after another.
    fn find_with_z3(&mut self, context: &mut Context<'_>) -> Result<Slot> {
        let coordinates = &context.space.coordinates;
        let (mut shape, mut level) = (Shape::new(), self.roots.clone());
        while !level.is_empty() {
            let values = context.search(&shape, &level, None)?;
            let chosen: Shape = level.iter().copied().zip(values).collect();
            level = chosen
                .iter()
                .flat_map(|&(index, value)| present(&self.children[index], value, coordinates))
                .collect();
            shape.extend(chosen);
        }
        shape.sort_unstable();
        if let Some(&Known::Feasible(index)) = self.known.get(&shape) {
            return Ok(Slot::Cached(index));
        }
        let stratum = Stratum::new(pins(&shape, coordinates), context, self.pace, Effort::Full)?;
        Ok(self.store(shape, stratum.expect("full effort decides or fails")))
    }

    fn store(&mut self, shape: Shape, stratum: Stratum) -> Slot {
        if self.footprint >= CACHE_CAPACITY && !self.strata.is_empty() {
            self.uncached = Some(stratum);
            return Slot::Uncached;
        }
        self.footprint += stratum.footprint();
        self.known.insert(shape, Known::Feasible(self.strata.len()));
        self.strata.push(stratum);
        Slot::Cached(self.strata.len() - 1)
    }

    /// Draws the present coordinates in random order, each uniformly from what is still possible.
    ///
    /// That rarely gives a tree of an exact size, as intervals show a wrong total only at the end.
    /// So a draw that `backtracks` goes depth first, redraws its latest choices at a dead end, and
    /// has a random bias towards or against the choices that hold more.
    fn draw(
        &mut self,
        coordinates: &[Coordinate],
        backtracks: bool,
        random: &mut Random,
    ) -> Option<Shape> {
        let (mut shape, mut pending) = (Shape::new(), self.roots.clone());
        pending.shuffle(random);
        if let Some(propagator) = &mut self.propagator {
            propagator.backtrack(0);
        }
        // For each choice, the pending coordinates and the propagator's mark from before it.
        let (mut history, mut retries) = (Vec::new(), 0);
        let mut bias = backtracks.then(|| random.random());
        while !pending.is_empty() {
            if let Some(propagator) = self.propagator.as_ref().filter(|_| backtracks) {
                history.push((pending.clone(), propagator.mark()));
            }
            let index = pending.swap_remove(if backtracks {
                pending.len() - 1
            } else {
                random.below(pending.len())
            });
            // Building the stratum checks the last coordinate, and its verdict is cached.
            let is_checked = !pending.is_empty()
                || !self.children[index].is_empty()
                || backtracks && !shape.is_empty();
            if let Some(value) = self.choose(index, &coordinates[index], is_checked, bias, random) {
                shape.push((index, value));
                let first = pending.len();
                pending.extend(present(&self.children[index], value, coordinates));
                pending[first..].shuffle(random);
                continue;
            }
            retries += 1;
            if !backtracks || retries > BACKTRACKS || shape.is_empty() {
                return None;
            }
            let farthest = 1 + random.below(shape.len());
            shape.truncate(shape.len() - 1 - random.below(farthest));
            let (earlier, mark) = history.drain(shape.len()..).next()?;
            self.propagator.as_mut()?.backtrack(mark);
            (pending, bias) = (earlier, Some(random.random()));
        }
        shape.sort_unstable();
        Some(shape)
    }

    /// A value for one coordinate. `bias` is the chance that an inner one first tries the guess at
    /// which it encloses the most, and otherwise it first tries the one at which it encloses the least.
    fn choose(
        &mut self,
        index: usize,
        coordinate: &Coordinate,
        is_checked: bool,
        bias: Option<f64>,
        random: &mut Random,
    ) -> Option<i128> {
        let Some(propagator) = &mut self.propagator else {
            return Some(random.between(coordinate.bounds.0, coordinate.bounds.1));
        };
        let (low, high) = propagator.bounds(index);
        let mut guesses = [(); GUESSES].map(|()| random.between(low, high));
        if let Some(bias) = bias.filter(|_| coordinate.enclosure.is_some()) {
            let wants_more = random.random_bool(bias.sqrt());
            let held = |guess: &i128| {
                self.occupied[index]
                    .iter()
                    .filter(|range| (range.0..=range.1).contains(guess))
                    .count()
            };
            guesses[..BIASED_GUESSES].sort_by_cached_key(held);
            if wants_more {
                guesses[..BIASED_GUESSES].reverse();
            }
        }
        let is_new = |&position: &usize| !guesses[..position].contains(&guesses[position]);
        let mut different = (0..GUESSES)
            .filter(is_new)
            .map(|position| guesses[position]);
        different.find(|&guess| !is_checked || propagator.try_fix(index, guess))
    }
}

/// Whether each coordinate belongs to shapes. One that encloses such a coordinate does too.
fn shape_coordinates(coordinates: &[Coordinate]) -> Vec<bool> {
    let mut is_shape = vec![false; coordinates.len()];
    for (index, coordinate) in coordinates.iter().enumerate().rev() {
        if let Some(enclosure) = &coordinate.enclosure {
            is_shape[enclosure.coordinate] |= enclosure.is_shape || is_shape[index];
        }
    }
    is_shape
}

/// The children that are present when the coordinate that encloses them has this value.
fn present<'a>(
    children: &'a [usize],
    value: i128,
    coordinates: &'a [Coordinate],
) -> impl Iterator<Item = usize> + 'a {
    let is_present = move |&child: &usize| {
        coordinates[child]
            .enclosure
            .as_ref()
            .is_some_and(|enclosure| enclosure.admits(value))
    };
    children.iter().copied().filter(is_present)
}

/// The shape, and the least value for each coordinate that is absent in it.
fn pins(shape: &Shape, coordinates: &[Coordinate]) -> Vec<(usize, i128)> {
    let (mut values, mut is_absent) = (
        vec![None; coordinates.len()],
        vec![false; coordinates.len()],
    );
    for &(index, value) in shape {
        values[index] = Some(value);
    }
    for (index, coordinate) in coordinates.iter().enumerate() {
        if let Some(enclosure) = &coordinate.enclosure {
            let outer = enclosure.coordinate;
            is_absent[index] =
                is_absent[outer] || values[outer].is_some_and(|value| !enclosure.admits(value));
            if is_absent[index] {
                values[index] = Some(coordinate.bounds.0);
            }
        }
    }
    values
        .into_iter()
        .enumerate()
        .filter_map(|(index, value)| Some((index, value?)))
        .collect()
}

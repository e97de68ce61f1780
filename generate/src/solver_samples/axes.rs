//! Coordinates for terms of every sort.

use std::collections::HashSet;

use z3_dsl::prelude::*;
use z3_dsl::{Constructor, Result, SortKind};

use crate::sampler::{Axis, Coordinate, Search, Side};

/// A number that can exceed half of this counts as unbounded.
const UNBOUNDED: i128 = 1 << 99;

/// An unbounded coordinate is sampled up to this far past the solution that is nearest to zero.
const INTEGER_HORIZON: Horizon = Horizon::IfUnbounded(1 << 32);
const REAL_HORIZON: Horizon = Horizon::IfUnbounded(1 << 52);

/// A length is limited even if it has a bound, because Z3 builds every sequence that it is asked about.
const LENGTH_HORIZON: Horizon = Horizon::Always(32);

#[derive(Debug, Clone, Copy)]
enum Horizon {
    None,
    IfUnbounded(i128),
    Always(i128),
}

/// The fields of datatypes get coordinates this many levels down.
const DEEPEST_FIELD: usize = 3;

/// Gathers the coordinates of the terms to sample.
#[derive(Debug, Default)]
pub struct Axes {
    seen: HashSet<DynTerm>,
    /// Each coordinate, whose bounds are not yet measured, with its horizon.
    coordinates: Vec<(Coordinate, Horizon)>,
    /// Terms that their coordinates do not determine.
    undetermined: Vec<DynTerm>,
    /// The equations that tie new variables to the terms.
    definitions: Vec<Term<Bool>>,
}

impl Axes {
    pub(super) fn add(&mut self, term: DynTerm, is_signed: bool) -> Result<()> {
        if !self.seen.insert(term.clone()) {
            return Ok(());
        }
        match term.sort().kind() {
            SortKind::BitVec(width) if is_signed => {
                let half = DynTerm::bit_vec(BigInt::from(1) << (width - 1), width)?;
                self.add_bits(&DynTerm::apply("bvxor", [term, half])?, width)
            }
            _ => self.add_part(term, 0),
        }
    }

    fn add_axis(&mut self, axis: Axis, bounds: (i128, i128), horizon: Horizon) {
        self.coordinates.push((
            Coordinate {
                axis,
                bounds,
                enclosure: None,
            },
            horizon,
        ));
    }

    fn add_part(&mut self, term: DynTerm, depth: usize) -> Result<()> {
        match term.sort().kind() {
            SortKind::Bool => self.add_axis(Axis::Bool(term.cast()?), (0, 1), Horizon::None),
            SortKind::Int => self.add_axis(
                Axis::Int(term.cast()?),
                (-UNBOUNDED, UNBOUNDED),
                INTEGER_HORIZON,
            ),
            SortKind::BitVec(width) => self.add_bits(&term, width)?,
            SortKind::Float {
                exponent_bits,
                significand_bits,
            } => {
                let width = exponent_bits + significand_bits;
                let bits = DynTerm::fresh(&DynSort::bit_vec(width)?);
                let indices = [exponent_bits.into(), significand_bits.into()];
                let float = DynTerm::apply_indexed("to_fp", &indices, [&bits])?;
                self.definitions
                    .push(DynTerm::apply("=", [term, float])?.cast()?);
                self.add_bits(&bits, width)?;
            }
            SortKind::Real => {
                self.add_axis(
                    Axis::Real(term.cast()?),
                    (-UNBOUNDED, UNBOUNDED),
                    REAL_HORIZON,
                );
                self.undetermined.push(term);
            }
            kind @ (SortKind::Str | SortKind::Seq(_)) => {
                let operator = if kind == SortKind::Str {
                    "str.len"
                } else {
                    "seq.len"
                };
                let length = DynTerm::apply(operator, [&term])?.cast()?;
                self.add_axis(Axis::Int(length), (0, UNBOUNDED), LENGTH_HORIZON);
                self.undetermined.push(term);
            }
            SortKind::Datatype(_) if depth < DEEPEST_FIELD => {
                self.add_datatype(&term, &term.sort().constructors(), depth)?;
            }
            // Their values cannot be compared, or mean nothing outside one model.
            SortKind::Regex(_) | SortKind::Uninterpreted(_) | SortKind::Array { .. } => {}
            _ if depth > 0 => {}
            _ => self.undetermined.push(term),
        }
        Ok(())
    }

    fn add_bits(&mut self, bits: &DynTerm, width: u32) -> Result<()> {
        for low in (0..i64::from(width)).step_by(64) {
            let count = (i64::from(width) - low).min(64);
            let mut part = DynTerm::apply_indexed("extract", &[low + count - 1, low], [bits])?;
            if count < 64 {
                part = DynTerm::apply_indexed("zero_extend", &[64 - count], [part])?;
            }
            self.add_axis(
                Axis::Bits(part.cast()?),
                (0, (1 << count) - 1),
                Horizon::None,
            );
        }
        Ok(())
    }

    fn add_datatype(
        &mut self,
        term: &DynTerm,
        constructors: &[Constructor],
        depth: usize,
    ) -> Result<()> {
        let mut position = smt!(0);
        let mut last = 0;
        for constructor in constructors.iter().skip(1) {
            last += 1;
            let is_it = constructor.tester.call([term])?.cast::<Bool>()?;
            position = smt!(if is_it { last } else { position });
        }
        self.add_axis(Axis::Int(position), (0, last), Horizon::None);
        for accessor in constructors.iter().flat_map(|one| &one.accessors) {
            self.add_part(accessor.call([term])?, depth + 1)?;
        }
        Ok(())
    }

    /// Finds each coordinate's bounds and asserts them. Also returns the undetermined terms.
    pub(super) fn measure(
        mut self,
        solver: &mut Solver,
    ) -> Result<(Vec<Coordinate>, Vec<DynTerm>)> {
        solver.assert_all(&self.definitions)?;
        let mut search = Search::new(solver)?;
        let mut coordinates = Vec::new();
        for (mut x, horizon) in self.coordinates {
            let low = end(&mut search, &x, Side::Least, horizon)?;
            let high = end(&mut search, &x, Side::Greatest, horizon)?;
            match (low.zip(high), &x.axis) {
                (Some(bounds), _) => {
                    x.bounds = bounds;
                    search.confine(&x, bounds)?;
                    coordinates.push(x);
                }
                (None, Axis::Int(huge)) => self.undetermined.push(huge.into()),
                (None, _) => {}
            }
        }
        drop(search);
        for x in &coordinates {
            solver.assert(x.is_in_bounds())?;
        }
        Ok((coordinates, self.undetermined))
    }
}

/// The extreme on one side. With no bound there, it is the horizon past the value nearest to zero.
fn end(
    search: &mut Search<'_>,
    x: &Coordinate,
    side: Side,
    horizon: Horizon,
) -> Result<Option<i128>> {
    let (low, high) = x.bounds;
    let (outer, half, inward) = match side {
        Side::Least => ((low, low / 2), (low, 0), Side::Greatest),
        Side::Greatest => ((high / 2, high), (0, high), Side::Least),
    };
    let horizon = match horizon {
        Horizon::Always(horizon) if side == Side::Greatest => horizon,
        Horizon::IfUnbounded(horizon) if search.admits(x, outer.0, outer.1)? => horizon,
        _ => return search.extreme(x, x.bounds, side),
    };
    let Some(nearest) = search.extreme(x, half, inward)? else {
        return Ok(None);
    };
    let around = (low.max(nearest - horizon), high.min(nearest + horizon));
    search.extreme(x, around, side)
}

//! Where in a value each of the solver's variables belongs.

use std::collections::HashMap;

use z3_dsl::prelude::*;
use z3_dsl::{Error, Result};

use crate::grammar::domain::Integer;
use crate::grammar::{Grammar, Rule, RuleId};
use crate::sampler::{Axis, Coordinate, Enclosure};

pub(crate) type PlaceId = usize;

/// A part of a value, such as "the field `qty` of the third line".
#[derive(Debug, Clone)]
struct Place {
    rule: RuleId,
    /// The place that holds this one, and the index of the field, variant or item that it is there.
    parent: Option<(PlaceId, usize)>,
    parts: Vec<Option<PlaceId>>,
    /// The position of the place's own choice.
    variable: Option<Term<Int>>,
    /// The variable's index in the sampler's points, while it is sampled.
    coordinate: Option<usize>,
}

/// The places that have been declared, as a tree.
///
/// Most variables are always sampled. Those in the items of sequences and in recursive types are
/// sampled *on demand*: only while a constraint mentions them.
#[derive(Debug, Clone, Default)]
pub(crate) struct Layout {
    places: Vec<Place>,
    on_demand: HashMap<DynTerm, PlaceId>,
    /// The place of each coordinate.
    sampled: Vec<PlaceId>,
    /// The formulas of the derived parameters that are not on demand.
    pub(crate) derived: Vec<DynTerm>,
    /// Declaring cannot fail, because constraints do it by indexing. It leaves its error here.
    pub(super) error: Option<Error>,
    /// Whether an error has cut a derived parameter short, which makes the error permanent.
    pub(super) is_incomplete: bool,
}

impl Layout {
    pub(super) fn new(root: RuleId) -> Self {
        let mut layout = Self::default();
        layout.add(root, None);
        layout
    }

    fn add(&mut self, rule: RuleId, parent: Option<(PlaceId, usize)>) -> PlaceId {
        self.places.push(Place {
            rule,
            parent,
            parts: Vec::new(),
            variable: None,
            coordinate: None,
        });
        self.places.len() - 1
    }

    pub(crate) fn root(&self) -> Option<PlaceId> {
        (!self.places.is_empty()).then_some(0)
    }

    #[inline]
    pub(crate) fn part(&self, place: Option<PlaceId>, index: usize) -> Option<PlaceId> {
        *self.places[place?].parts.get(index)?
    }

    /// No part from this index on is declared.
    #[inline]
    pub(crate) fn part_count(&self, place: Option<PlaceId>) -> usize {
        place.map_or(0, |place| self.places[place].parts.len())
    }

    #[inline]
    pub(crate) fn coordinate(&self, place: Option<PlaceId>) -> Option<usize> {
        self.places[place?].coordinate
    }

    pub(crate) fn sampled_variable(&self, place: Option<PlaceId>) -> Option<&Term<Int>> {
        self.coordinate(place)
            .and(self.places[place?].variable.as_ref())
    }

    pub(super) fn declare_part(&mut self, parent: PlaceId, index: usize, rule: RuleId) -> PlaceId {
        self.part(Some(parent), index).unwrap_or_else(|| {
            let place = self.add(rule, Some((parent, index)));
            let parts = &mut self.places[parent].parts;
            parts.resize(parts.len().max(index + 1), None);
            *parts[index].insert(place)
        })
    }

    pub(super) fn declare_variable(&mut self, place: PlaceId, is_on_demand: bool) -> Term<Int> {
        if let Some(variable) = &self.places[place].variable {
            return variable.clone();
        }
        let variable = fresh::<Int>();
        self.places[place].variable = Some(variable.clone());
        if is_on_demand {
            self.on_demand.insert((&variable).into(), place);
        } else {
            self.start_sampling(place);
        }
        variable
    }

    pub(super) fn on_demand_count(&self) -> usize {
        self.on_demand.len()
    }

    pub(crate) fn take_error(&mut self) -> Result<()> {
        let error = if self.is_incomplete {
            self.error.clone()
        } else {
            self.error.take()
        };
        error.map_or(Ok(()), Err)
    }

    pub(crate) fn sampled_count(&self) -> usize {
        self.sampled.len()
    }

    /// Starts to sample the variables that a constraint mentions, and the choices that enclose them.
    pub(crate) fn sample_variables_of(&mut self, constraint: &Term<Bool>) {
        if self.on_demand.is_empty() {
            return;
        }
        let variables = DynTerm::from(constraint).variables();
        let mut places: Vec<_> = variables
            .iter()
            .filter_map(|x| self.on_demand.get(x).copied())
            .collect();
        places.sort_unstable();
        for place in places {
            self.start_sampling(place);
        }
    }

    fn start_sampling(&mut self, place: PlaceId) {
        if self.places[place].coordinate.is_none() {
            if let Some((outer, _)) = self.enclosing_choice(place) {
                self.start_sampling(outer);
            }
            self.places[place].coordinate = Some(self.sampled.len());
            self.sampled.push(place);
        }
    }

    /// Goes back to an earlier [`sampled_count`](Self::sampled_count).
    pub(crate) fn stop_sampling_from(&mut self, count: usize) {
        for place in self.sampled.drain(count..) {
            self.places[place].coordinate = None;
        }
    }

    /// The nearest enum or sequence around a place, and the variant or item that the place is in.
    fn enclosing_choice(&self, place: PlaceId) -> Option<(PlaceId, usize)> {
        std::iter::successors(self.places[place].parent, |&(outer, _)| {
            self.places[outer].parent
        })
        .find(|&(outer, _)| self.places[outer].variable.is_some())
    }

    pub(crate) fn coordinates(&self, grammar: &Grammar) -> Vec<Coordinate> {
        let coordinate = |&id: &PlaceId| {
            let place = &self.places[id];
            Coordinate {
                axis: Axis::Int(place.variable.clone().expect("only variables are sampled")),
                bounds: grammar.choices(place.rule).positions(),
                enclosure: self.enclosure(id, grammar),
            }
        };
        self.sampled.iter().map(coordinate).collect()
    }

    fn enclosure(&self, place: PlaceId, grammar: &Grammar) -> Option<Enclosure> {
        let (outer, index) = self.enclosing_choice(place)?;
        let (outer, index) = (&self.places[outer], index.widen());
        let (present, is_shape) = match grammar.rule(outer.rule) {
            Rule::Sequence(sequence) => {
                ((sequence.lengths.position_from(index + 1), i128::MAX), true)
            }
            _ => ((index, index), grammar.can_hold_nodes(outer.rule)),
        };
        Some(Enclosure {
            coordinate: outer.coordinate?,
            present,
            is_shape,
        })
    }
}

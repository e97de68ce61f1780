//! Turning a program's values into a [`Model`], and checking it against the assertions.
//!
//! The values alone may not settle the assertions. A program does not say what it took `x / 0` or a
//! field of the wrong variant to be, and it knows a set only at the keys that the formulas mention.
//! Z3 then fills those gaps in, with everything else pinned to the program's values.

use std::collections::HashSet;
use std::time::Duration;

use crate::error::Result;
use crate::ffi::structure::SortShape;
use crate::ffi::{Node, RawModel, array, boolean};
use crate::smtlib::export::standardize::Standardizer;
use crate::smtlib::import::model::Values;
use crate::solve::backend::z3::{Query, fails_in, holds_in};
use crate::solve::solver::Solver;
use crate::status::Status;
use crate::typed::model::Model;
use crate::untyped::func_kind::{FuncKind, kind_of};
use crate::untyped::walk;
use crate::untyped::workarounds::arrays::{holds_array, is_open};

/// The limits on filling in a model's gaps. Z3 does not count all of its work, so time is limited too.
const FILLING_WORK: u32 = 10_000_000;
const FILLING_TIME: Duration = Duration::from_secs(10);

/// A model that has not been checked.
pub(super) struct Candidate {
    model: Model,
    /// The model's elements of uninterpreted sorts, and beside them variables that stand for them.
    elements: Vec<Node>,
    stand_ins: Vec<Node>,
    /// That the stand-ins differ.
    distinctions: Vec<Node>,
}

impl Candidate {
    pub(super) fn new(values: &Values) -> Result<Self> {
        let stand_ins = values.universes.concat();
        let distinctions = values.universes.iter().map(boolean::distinct);
        let distinctions: Vec<_> = distinctions.collect::<Result<_>>()?;
        // Z3 has no call that makes an element, so it is asked for a model that has enough of them.
        let model = if stand_ins.is_empty() {
            RawModel::empty()?
        } else {
            let mut solver = Solver::unverified();
            solver.assert_nodes(distinctions.iter().map(|formula| (None, formula)))?;
            solver.check()?;
            solver.model()?.raw().share()?
        };
        let elements = stand_ins.iter().map(|it| model.evaluate(it));
        let elements: Vec<_> = elements.collect::<Result<_>>()?;
        for (decl, definition) in &values.definitions {
            let mut body = definition.body.clone();
            if !elements.is_empty() {
                body = body.substitute(&stand_ins, &elements)?;
            }
            model.assign(decl, &definition.parameters, &body)?;
        }
        Ok(Self {
            model: Model::new(model),
            elements,
            stand_ins,
            distinctions,
        })
    }

    /// The model for a sat, unless an assertion is false in it.
    pub(super) fn unless_refuted(
        self,
        query: Query<'_>,
        standardizer: &Standardizer,
    ) -> Result<Option<Model>> {
        if fails_in(&self.model, query)? {
            return self.filled_in(query, standardizer);
        }
        Ok(Some(self.model))
    }

    /// The model, if all assertions are certainly true in it. No sat vouches for this one.
    pub(super) fn if_proved(
        self,
        query: Query<'_>,
        standardizer: &Standardizer,
    ) -> Result<Option<Model>> {
        if holds_in(&self.model, query)? {
            return Ok(Some(self.model));
        }
        self.filled_in(query, standardizer)
    }

    fn filled_in(&self, query: Query<'_>, standardizer: &Standardizer) -> Result<Option<Model>> {
        let mut pins = self.distinctions.clone();
        let (keys, mut seen) = (standardizer.keys()?, HashSet::new());
        for formula in query.formulas() {
            walk::visit(formula, &mut seen, |node| {
                let kind = node.decl().map(|decl| kind_of(&decl)).transpose()?;
                if kind == Some(Some(FuncKind::Declared)) && !is_open(node)? {
                    let arguments = node.children()?;
                    let arguments = arguments.iter().map(|it| self.model.value_of(it));
                    let call = node.with_children(&arguments.collect::<Result<Vec<_>>>()?)?;
                    self.pin(&call, &keys, &mut pins)?;
                }
                Ok(())
            })?;
        }
        query.gate.proceed()?;
        let mut solver = Solver::new();
        solver.set_resource_limit(FILLING_WORK)?;
        solver.set_timeout(FILLING_TIME)?;
        solver.assert_nodes(pins.iter().chain(query.formulas()).map(|it| (None, it)))?;
        let status = query
            .gate
            .lending_to(solver.interrupt_handle(), || solver.check())?;
        (status == Status::Sat).then(|| solver.model()).transpose()
    }

    /// Says that `term` has its value. An array that the program knows only at `keys` has it there.
    fn pin(&self, term: &Node, keys: &[Node], pins: &mut Vec<Node>) -> Result<()> {
        let sort = term.sort()?;
        if keys.is_empty() || !holds_array(&sort)? {
            let pin = boolean::eq(term, &self.model.value_of(term)?)?;
            pins.push(pin.substitute(&self.elements, &self.stand_ins)?);
        } else if let SortShape::Array(key_sort, _) = sort.shape()? {
            for key in keys.iter().filter(|it| it.sort().as_ref() == Ok(&key_sort)) {
                let item = array::select(term, &self.model.value_of(key)?)?;
                // Nested arrays stay free, since pinning them would take a power of the keys.
                if !holds_array(&item.sort()?)? {
                    self.pin(&item, keys, pins)?;
                }
            }
        }
        Ok(())
    }
}

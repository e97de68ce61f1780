//! The elements that a model gives to uninterpreted sorts. A quantifier ranges over just those.

use std::collections::{HashMap, HashSet};

use crate::ffi::quantifier::quantify;
use crate::ffi::structure::{Binder, SortShape};
use crate::ffi::{Decl, Node, SortNode, boolean};
use crate::{Model, Result, walk};

/// How many instances of quantifiers are written out for one value. A solver decides the rest.
const MOST_INSTANCES: usize = 100_000;

pub(super) struct Universes<'a> {
    model: &'a Model,
    known: HashMap<SortNode, Vec<Node>>,
    instances_left: usize,
}

impl<'a> Universes<'a> {
    pub(super) fn of(model: &'a Model) -> Self {
        Self {
            model,
            known: HashMap::new(),
            instances_left: MOST_INSTANCES,
        }
    }

    fn elements(&mut self, sort: &SortNode) -> Result<&[Node]> {
        if !self.known.contains_key(sort) {
            self.known
                .insert(sort.clone(), self.model.raw().elements(sort)?);
        }
        Ok(&self.known[sort])
    }

    /// A quantifier over uninterpreted sorts as the conjunction or disjunction of its instances.
    pub(super) fn expand(&mut self, quantifier: &Node) -> Result<Option<Node>> {
        let Some(binding) = quantifier.binding()? else {
            return Ok(None);
        };
        let mut tuples = vec![Vec::new()];
        for (_, sort) in &binding.variables {
            let most = self.instances_left;
            if sort.shape()? != SortShape::Uninterpreted {
                return Ok(None);
            }
            let elements = self.elements(sort)?;
            if tuples.len().saturating_mul(elements.len()) > most {
                return Ok(None);
            }
            let extended = |tuple: &Vec<Node>| -> Vec<_> {
                let longer = |element| [tuple.as_slice(), std::slice::from_ref(element)].concat();
                elements.iter().map(longer).collect()
            };
            tuples = tuples.iter().flat_map(extended).collect();
        }
        self.instances_left -= tuples.len();
        let instances = tuples.iter().map(|tuple| binding.body.instantiate(tuple));
        let instances = instances.collect::<Result<Vec<_>>>()?;
        match binding.binder {
            Binder::Forall => boolean::and(&instances).map(Some),
            Binder::Exists => boolean::or(&instances).map(Some),
            Binder::Lambda => Ok(None),
        }
    }

    /// For each uninterpreted sort in `term`, that it has the model's elements and no others.
    pub(super) fn axioms(&mut self, term: &Node) -> Result<Vec<Node>> {
        let mut axioms = Vec::new();
        for sort in uninterpreted_sorts(term)? {
            let elements = self.elements(&sort)?;
            let any = Decl::fresh("element", &[], &sort)?.apply([])?;
            let equations = elements.iter().map(|element| boolean::eq(&any, element));
            let is_listed = boolean::or(&equations.collect::<Result<Vec<_>>>()?)?;
            axioms.push(quantify(true, &[&any], &[], &is_listed)?);
            axioms.push(boolean::distinct(elements)?);
        }
        Ok(axioms)
    }
}

/// Those that occur in `term`, also as parts of other sorts.
fn uninterpreted_sorts(term: &Node) -> Result<Vec<SortNode>> {
    let mut pending = Vec::new();
    walk::visit(term, &mut HashSet::new(), |node| {
        pending.push(node.sort()?);
        Ok(())
    })?;
    let (mut found, mut seen) = (Vec::new(), HashSet::new());
    while let Some(sort) = pending.pop() {
        if !seen.insert(sort.clone()) {
            continue;
        }
        match sort.shape()? {
            SortShape::Uninterpreted => found.push(sort),
            SortShape::Array(key, item) => pending.extend([key, item]),
            SortShape::Seq(item) => pending.push(item),
            _ => {
                for variant in sort.variants()? {
                    pending.extend(variant.make.domain()?);
                }
            }
        }
    }
    Ok(found)
}

//! The elements that a model gives to uninterpreted sorts. A quantifier ranges over just those.

use std::collections::{HashMap, HashSet};

use super::{is_quantifier, replace_parts};
use crate::error::Result;
use crate::ffi::quantifier::quantify;
use crate::ffi::structure::{Binder, SortShape};
use crate::ffi::{Decl, Node, SortNode, boolean};
use crate::typed::model::Model;
use crate::untyped::walk;

/// The most instances of quantifiers that are expanded for one value. A solver decides the rest.
const MAX_INSTANCES: usize = 100_000;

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
            instances_left: MAX_INSTANCES,
        }
    }

    fn elements(&mut self, sort: &SortNode) -> Result<&[Node]> {
        if !self.known.contains_key(sort) {
            self.known
                .insert(sort.clone(), self.model.raw().elements(sort)?);
        }
        Ok(&self.known[sort])
    }

    /// The quantifier with its variables of uninterpreted sorts, and those of the quantifiers in
    /// it, replaced by each element in turn. `None` if there is nothing to replace.
    pub(super) fn expand(&mut self, quantifier: &Node) -> Result<Option<Node>> {
        let Some(binding) = quantifier.binding()? else {
            return Ok(None);
        };
        let (mut tuples, mut still_bound) = (vec![Vec::new()], Vec::new());
        for (name, sort) in &binding.variables {
            let choices = if sort.shape()? == SortShape::Uninterpreted {
                self.elements(sort)?.to_vec()
            } else if ranges_over_elements(quantifier)? {
                let variable = Decl::fresh(name, &[], sort)?.apply([])?;
                still_bound.push(variable.clone());
                vec![variable]
            } else {
                return Ok(None);
            };
            if tuples.len().saturating_mul(choices.len()) > self.instances_left {
                return Ok(None);
            }
            let extended = |tuple: &Vec<Node>| -> Vec<_> {
                let longer = |choice| [tuple.as_slice(), std::slice::from_ref(choice)].concat();
                choices.iter().map(longer).collect()
            };
            tuples = tuples.iter().flat_map(extended).collect();
        }
        self.instances_left -= tuples.len();
        let instances = tuples.iter().map(|tuple| binding.body.instantiate(tuple));
        let instances = instances.collect::<Result<Vec<_>>>()?;
        let is_universal = binding.binder == Binder::Forall;
        let body = if is_universal {
            boolean::and(&instances)?
        } else {
            boolean::or(&instances)?
        };
        if still_bound.is_empty() {
            return Ok(Some(body));
        }
        // The quantifiers in the body are closed terms only while constants stand in for the outer
        // variables.
        let expanded = replace_parts(&body, |node, is_closed| {
            if is_closed && is_quantifier(node)? {
                return self.expand(node);
            }
            Ok(None)
        })?;
        if expanded.is_none() && still_bound.len() == binding.variables.len() {
            return Ok(None);
        }
        let variables = Vec::from_iter(&still_bound);
        quantify(is_universal, &variables, &[], &expanded.unwrap_or(body)).map(Some)
    }

    /// Axioms which say that each uninterpreted sort in `term` has the model's elements and no
    /// others.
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

/// Whether a binder in `term` has a variable of an uninterpreted sort.
fn ranges_over_elements(term: &Node) -> Result<bool> {
    let mut found = false;
    walk::visit(term, &mut HashSet::new(), |node| {
        for (_, sort) in node.binding()?.iter().flat_map(|b| &b.variables) {
            found |= sort.shape()? == SortShape::Uninterpreted;
        }
        Ok(())
    })?;
    Ok(found)
}

/// The uninterpreted sorts that occur in `term`, also as parts of other sorts.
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

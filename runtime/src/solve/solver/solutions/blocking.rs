//! The formula that excludes one solution, and no other.

use std::collections::{HashMap, HashSet};

use crate::error::Result;
use crate::ffi::quantifier::quantify;
use crate::ffi::structure::SortShape;
use crate::ffi::{Decl, Node, array, boolean};
use crate::typed::model::Model;
use crate::typed::theory::array::array_table;
use crate::typed::unevaluated;
use crate::untyped::values::not_a_value;
use crate::untyped::walk;

fn is_plain(value: &Node) -> bool {
    value.is_numeral() || value.as_bool().is_some()
}

/// The term's value, in a form that does not refer to the model's tables.
pub(super) fn value(term: &Node, model: &Model) -> Result<Node> {
    let value = model.value_of(term)?;
    if is_plain(&value) {
        return Ok(value);
    }
    if let SortShape::Bool | SortShape::Int | SortShape::BitVec(_) = value.sort()?.shape()? {
        return unevaluated::only_value(&value)?.ok_or_else(|| not_a_value(&value));
    }
    let mut changed = HashSet::new();
    walk::rebuild(&value, |node, children| {
        let rebuilt = if node.operator()?.as_deref() == Some("as-array") {
            as_stores(node, model)?
        } else if node.is_binder() && node.sort()? != boolean::sort()? {
            // One that is not a finite table stays.
            as_stores(node, model).unwrap_or_else(|_| node.clone())
        } else if children.iter().any(|child| changed.contains(child)) {
            node.with_children(&children)?
        } else {
            return Ok(node.clone());
        };
        changed.insert(rebuilt.clone());
        Ok(rebuilt)
    })
}

fn as_stores(value: &Node, model: &Model) -> Result<Node> {
    let table = array_table(value, model)?;
    let base = array::constant(&array::key_sort(&value.sort()?)?, &table.default)?;
    let store = |all, (key, item): &(Vec<Node>, Node)| array::store(&all, &key[0], item);
    table.entries.iter().try_fold(base, store)
}

/// That the terms do not all have these values.
///
/// The elements of an uninterpreted sort have no identity outside their model. For them, what counts
/// is which are equal, so each is replaced by a term that has it.
pub(super) fn block(terms: &[Node], values: &[Node]) -> Result<Node> {
    let mut description = Description::default();
    for (term, value) in terms.iter().zip(values) {
        description.add(term, value)?;
    }
    description.negated()
}

#[derive(Default)]
struct Description {
    facts: Vec<Node>,
    /// The terms whose values may hold elements that no accessor reaches.
    containers: Vec<(Node, Node)>,
    /// The elements met so far, and beside them the terms that stand for them.
    elements: Vec<Node>,
    stand_ins: Vec<Node>,
    positions: HashMap<Node, usize>,
}

impl Description {
    fn add(&mut self, term: &Node, value: &Node) -> Result<()> {
        if is_plain(value) || elements_in(value)?.is_empty() {
            self.facts.push(boolean::eq(term, value)?);
            return Ok(());
        }
        let mut pending = vec![(term.clone(), value.clone())];
        while let Some((term, value)) = pending.pop() {
            let (variants, decl) = (value.sort()?.variants()?, value.decl());
            let is_made_by = |constructor: &Decl| Some(constructor) == decl.as_ref();
            if let Some(variant) = variants.iter().find(|v| is_made_by(&v.make)) {
                self.facts.push(variant.test.apply([&term])?);
                for (accessor, field) in variant.fields.iter().zip(value.children()?) {
                    pending.push((accessor.apply([&term])?, field));
                }
            } else if !is_element(&value)? {
                self.containers.push((term, value));
            } else if let Some(position) = self.positions.get(&value) {
                self.facts
                    .push(boolean::eq(&term, &self.stand_ins[*position])?);
            } else {
                self.name(value, term);
            }
        }
        Ok(())
    }

    fn name(&mut self, element: Node, stand_in: Node) {
        self.positions.insert(element.clone(), self.elements.len());
        self.elements.push(element);
        self.stand_ins.push(stand_in);
    }

    fn negated(mut self) -> Result<Node> {
        let named = self.stand_ins.len();
        for (term, value) in std::mem::take(&mut self.containers) {
            // For an element that no term has, any other would do as well.
            for element in elements_in(&value)? {
                if !self.positions.contains_key(&element) {
                    let variable = Decl::fresh("element", &[], &element.sort()?)?.apply([])?;
                    self.name(element, variable);
                }
            }
            let value = value.substitute(&self.elements, &self.stand_ins)?;
            self.facts.push(boolean::eq(&term, &value)?);
        }
        let mut all = self.facts;
        all.push(boolean::truth()?);
        let mut by_sort: Vec<Vec<&Node>> = Vec::new();
        for stand_in in &self.stand_ins {
            let sort = stand_in.sort()?;
            match by_sort
                .iter_mut()
                .find(|s| s[0].sort().as_ref() == Ok(&sort))
            {
                Some(same_sort) => same_sort.push(stand_in),
                None => by_sort.push(vec![stand_in]),
            }
        }
        for same_sort in by_sort {
            all.push(boolean::distinct(same_sort)?);
        }
        let block = boolean::not(&boolean::and(&all)?)?;
        match &self.stand_ins[named..] {
            [] => Ok(block),
            unnamed => quantify(true, &Vec::from_iter(unnamed), &[], &block),
        }
    }
}

/// In a value, every constant of an uninterpreted sort is an element.
fn is_element(node: &Node) -> Result<bool> {
    let is_constant = node.decl().is_some_and(|decl| decl.arity() == 0);
    Ok(is_constant && node.sort()?.shape()? == SortShape::Uninterpreted)
}

fn elements_in(value: &Node) -> Result<Vec<Node>> {
    let mut elements = Vec::new();
    walk::visit(value, &mut HashSet::new(), |node| {
        if is_element(node)? {
            elements.push(node.clone());
        }
        Ok(())
    })?;
    Ok(elements)
}

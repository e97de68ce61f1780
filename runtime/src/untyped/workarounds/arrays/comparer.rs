//! Rewriting every comparison of arrays into comparisons of their items, for Z3's evaluator.
//!
//! Arrays are compared by `=`, `distinct` and `subset`, also inside datatypes and sequences, and
//! wherever one is looked up: as a key, as a function's argument, or in a sequence.

use std::collections::{HashMap, HashSet};

use super::binders::{for_all, has_binder, instance, is_open};
use super::domain::{self, Domains};
use super::encoder::over;
use super::helper;
use super::key_sorts::LARGE_FOR_Z3;
use super::pointwise::{self, Operator, Step, all, all_differ};
use crate::error::{Error, Result};
use crate::ffi::datatype::Constructor;
use crate::ffi::structure::{Binder, SortShape};
use crate::ffi::{Node, RawModel, SortNode, array, boolean, sequence};
use crate::untyped::definition::recursive_definition;
use crate::untyped::values::items_of;
use crate::untyped::walk;

/// In a recursive function's body, a comparison of arrays is expanded over at most this many keys.
const MAX_KEYS_IN_DEFINITION: usize = 256;

/// Whether a value of the sort is an array, or has one in it.
pub(crate) fn holds_array(sort: &SortNode) -> Result<bool> {
    let parts = domain::parts(sort)?;
    Ok(parts.iter().any(|it| matches!(it, SortShape::Array(..))))
}

pub(crate) struct Comparer<'a> {
    model: Option<&'a RawModel>,
    /// Whether the model gives a value to each variable that has none.
    complete: bool,
    holds_array: HashMap<SortNode, bool>,
}

impl<'a> Comparer<'a> {
    pub(super) fn in_model(model: &'a RawModel, complete: bool) -> Self {
        Self {
            model: Some(model),
            complete,
            holds_array: HashMap::new(),
        }
    }

    /// Rewrites the body of a recursive function in advance, since Z3 unfolds calls by itself.
    pub(crate) fn rewrite_definition(body: &Node) -> Result<Node> {
        if !array::have_coverable_keys() {
            return Ok(body.clone());
        }
        let mut comparer = Self {
            model: None,
            complete: false,
            holds_array: HashMap::new(),
        };
        comparer.rewrite(body)
    }

    /// A term with the same value that has only the comparisons which Z3 evaluates correctly.
    pub(super) fn rewrite(&mut self, term: &Node) -> Result<Node> {
        if term.children()?.is_empty() {
            return Ok(term.clone());
        }
        walk::rebuild(term, |node, operands| self.node(node, &operands))
    }

    fn holds_array(&mut self, term: &Node) -> Result<bool> {
        let sort = term.sort()?;
        if let Some(known) = self.holds_array.get(&sort) {
            return Ok(*known);
        }
        let holds = holds_array(&sort)?;
        self.holds_array.insert(sort, holds);
        Ok(holds)
    }

    fn node(&mut self, node: &Node, operands: &[Node]) -> Result<Node> {
        let mut has_array = false;
        for operand in operands {
            has_array |= self.holds_array(operand)?;
        }
        let node = over(node, operands)?;
        if !has_array || node.is_binder() {
            return Ok(node);
        }
        match (Operator::of(&node)?, operands) {
            (Some(Operator::Equal), [a, b]) => self.equal(a, b),
            (Some(Operator::Distinct), _) => all_differ(operands, |a, b| self.equal(a, b)),
            (Some(Operator::Subset), [a, b]) => self.equal(&array::union([a, b])?, b),
            (Some(Operator::Select), [whole, key]) => self.select(whole, key),
            (Some(Operator::Default), [whole]) => pointwise::item(whole, None, |leaf| {
                pointwise::item(&self.value(leaf)?, None, array::default)
            }),
            (Some(_), _) => Ok(node),
            (None, _) if node.operator()?.is_none() => self.call(node, operands),
            (None, _) => self.search(node, operands),
        }
    }

    /// The term's value, if there is a model and the term has no variable that is bound outside it.
    fn value(&self, term: &Node) -> Result<Node> {
        match self.model {
            Some(model) if !is_open(term)? => {
                model.evaluate_keeping_array_form(term, self.complete)
            }
            _ => Ok(term.clone()),
        }
    }

    fn equal(&mut self, a: &Node, b: &Node) -> Result<Node> {
        if !self.holds_array(a)? {
            return boolean::eq(a, b);
        }
        let (mut facts, mut pending) = (Vec::new(), vec![(self.value(a)?, self.value(b)?)]);
        while let Some((a, b)) = pending.pop() {
            if a == b {
                continue;
            }
            let sort = a.sort()?;
            match sort.shape()? {
                _ if !self.holds_array(&a)? => facts.push(boolean::eq(&a, &b)?),
                SortShape::Array(key, _) => facts.push(self.equal_arrays(&a, &b, &key)?),
                SortShape::Seq(_) => match (items_of(&a), items_of(&b)) {
                    (Ok(a), Ok(b)) if a.len() == b.len() => pending.extend(a.into_iter().zip(b)),
                    (Ok(_), Ok(_)) => return boolean::falsehood(),
                    _ => facts.push(self.left_to_z3(boolean::eq(&a, &b)?)?),
                },
                _ => {
                    let variants = sort.variants()?;
                    let variant_of = |term: &Node| {
                        let decl = term.decl()?;
                        variants.iter().find(|variant| variant.make == decl)
                    };
                    match (variant_of(&a), variant_of(&b)) {
                        (Some(_), Some(_)) if a.decl() != b.decl() => return boolean::falsehood(),
                        (Some(_), Some(_)) => {
                            pending.extend(a.children()?.into_iter().zip(b.children()?));
                        }
                        (Some(variant), None) | (None, Some(variant)) => {
                            let (made, other) = match variant_of(&a) {
                                Some(_) => (&a, &b),
                                None => (&b, &a),
                            };
                            facts.push(variant.test.apply([other])?);
                            for (accessor, field) in variant.fields.iter().zip(made.children()?) {
                                pending.push((field, accessor.apply([other])?));
                            }
                        }
                        (None, None) => facts.push(self.equal_by_variants(&a, &b, &variants)?),
                    }
                }
            }
        }
        all(&facts)
    }

    /// Compares values of a datatype whose variants are not known.
    fn equal_by_variants(&mut self, a: &Node, b: &Node, variants: &[Constructor]) -> Result<Node> {
        if domain::is_recursive(&a.sort()?)? {
            return self.left_to_z3(boolean::eq(a, b)?);
        }
        let mut cases = Vec::new();
        for variant in variants {
            let mut facts = vec![variant.test.apply([a])?, variant.test.apply([b])?];
            for accessor in &variant.fields {
                facts.push(self.equal(&accessor.apply([a])?, &accessor.apply([b])?)?);
            }
            cases.push(all(&facts)?);
        }
        boolean::or(&cases)
    }

    /// Passes on a comparison that cannot be expanded, or fails if Z3 may get it wrong.
    fn left_to_z3(&self, comparison: Node) -> Result<Node> {
        if self.model.is_none() {
            return Ok(comparison);
        }
        let (mut is_risky, domains) = (false, Domains(None));
        for operand in comparison.children()? {
            is_risky |= has_binder(&operand)?;
            for shape in domain::parts(&operand.sort()?)? {
                if let SortShape::Array(key, _) = shape {
                    is_risky |= domains.count(&key)? < LARGE_FOR_Z3;
                }
            }
        }
        if is_risky {
            return Err(Error::Unsupported(format!(
                "Z3 cannot be trusted to compare the arrays or sets inside {:.400}",
                comparison.to_string()
            )));
        }
        Ok(comparison)
    }

    fn equal_arrays(&mut self, a: &Node, b: &Node, key_sort: &SortNode) -> Result<Node> {
        let domains = Domains(self.model);
        let mut steps = pointwise::steps(a)?;
        steps.extend(pointwise::steps(b)?);
        let is_store = |step: &&Step| step.operator == Some(Operator::Store);
        let mut seen = HashSet::new();
        let stored = steps.iter().filter(is_store).map(|step| &step.operands[1]);
        let stored: Vec<_> = stored.filter(|key| seen.insert(*key)).cloned().collect();
        let is_made = |step: &Step| !matches!(step.operator, None | Some(Operator::AsArray(_)));
        let count = domains.count(key_sort)?;

        if self.model.is_some() && stored.len() < count && steps.iter().all(is_made) {
            // Some key is in no store, and all such keys are alike.
            let is_flat = !self.holds_array(&array::default(a)?)? && !holds_array(key_sort)?;
            let is_chain =
                |step: &Step| matches!(step.operator, Some(Operator::Store | Operator::Constant));
            if is_flat && count >= LARGE_FOR_Z3 && steps.iter().all(is_chain) {
                return boolean::eq(a, b);
            }
            let [a_else, b_else] = [a, b].map(|whole| pointwise::item(whole, None, array::default));
            let defaults = self.equal(&a_else?, &b_else?)?;
            return boolean::and([&defaults, &self.equal_at(a, b, &stored)?]);
        }
        let most = match self.model {
            Some(_) => stored.len().max(LARGE_FOR_Z3),
            None => MAX_KEYS_IN_DEFINITION,
        };
        match domains.values(key_sort, most)? {
            Some(keys) => self.equal_at(a, b, &keys),
            None if self.model.is_none() => boolean::eq(a, b),
            None => {
                let key = helper(&[], key_sort)?.apply([])?;
                // Model completion must not give the key a value.
                let complete = std::mem::replace(&mut self.complete, false);
                let body = self.equal_at(a, b, std::slice::from_ref(&key));
                self.complete = complete;
                for_all(&key, &body?)
            }
        }
    }

    fn equal_at(&mut self, a: &Node, b: &Node, keys: &[Node]) -> Result<Node> {
        let mut facts = Vec::new();
        for key in keys {
            let (a, b) = (self.select(a, key)?, self.select(b, key)?);
            facts.push(self.equal(&a, &b)?);
        }
        all(&facts)
    }

    fn select(&mut self, whole: &Node, key: &Node) -> Result<Node> {
        let plain = array::select(whole, key)?;
        if !self.holds_array(key)? {
            return Ok(plain);
        }
        let item = pointwise::item(&self.value(whole)?, Some(key), |leaf| {
            match leaf.binding()? {
                Some(lambda) if lambda.binder == Binder::Lambda => {
                    instance(&lambda.body, std::slice::from_ref(key))
                }
                _ => array::select(leaf, key),
            }
        })?;
        if item == plain {
            return Ok(plain);
        }
        self.rewrite(&item)
    }

    /// Looks the arguments up in the model's table for a declared function.
    fn call(&mut self, call: Node, arguments: &[Node]) -> Result<Node> {
        // Z3 4.8.12 has a table for a recursive function too, which holds the call again.
        let function = call.decl().filter(|f| recursive_definition(f).is_none());
        // A function that the model has no table for gets a constant one.
        let Some(Ok(table)) = self.model.zip(function).map(|(model, f)| model.table(&f)) else {
            return Ok(call);
        };
        // In a table's default the first parameter has index 0.
        let reversed: Vec<_> = arguments.iter().rev().cloned().collect();
        let mut result = self.rewrite(&instance(&table.default, &reversed)?)?;
        for (keys, value) in table.entries.iter().rev() {
            let matches = arguments.iter().zip(keys).map(|(a, b)| self.equal(a, b));
            result = boolean::ite(&all(&matches.collect::<Result<Vec<_>>>()?)?, value, &result)?;
        }
        Ok(result)
    }

    /// If `node` searches one sequence for another, rewrites items that are equal to the same term.
    fn search(&mut self, node: Node, operands: &[Node]) -> Result<Node> {
        let is_search = matches!(
            node.operator()?.unwrap_or_default().strip_prefix("seq."),
            Some("contains" | "prefixof" | "suffixof" | "indexof" | "last_indexof" | "replace")
        );
        if !is_search || self.model.is_none() {
            return Ok(node);
        }
        let (mut forms, mut unified) = (Vec::new(), Vec::new());
        for operand in operands {
            if !self.holds_array(operand)? {
                unified.push(operand.clone());
                continue;
            }
            let mut units = vec![sequence::empty(&operand.sort()?)?];
            let Ok(items) = items_of(&self.value(operand)?) else {
                return self.left_to_z3(node);
            };
            for item in items {
                match self.form_of(item, &mut forms)? {
                    Some(form) => units.push(sequence::unit(&form)?),
                    None => return self.left_to_z3(node),
                }
            }
            unified.push(match &units[..] {
                [empty] => empty.clone(),
                _ => sequence::concat(&units)?,
            });
        }
        node.with_children(&unified)
    }

    /// The one of `forms` that equals `item`, which is added if none does. `None` if Z3 cannot tell.
    fn form_of(&mut self, item: Node, forms: &mut Vec<Node>) -> Result<Option<Node>> {
        for form in forms.iter() {
            let is_equal = self.equal(form, &item)?;
            match self.value(&is_equal)?.as_bool() {
                Some(true) => return Ok(Some(form.clone())),
                Some(false) => {}
                None => return Ok(None),
            }
        }
        if has_binder(&item)? {
            return Ok(None);
        }
        forms.push(item.clone());
        Ok(Some(item))
    }
}

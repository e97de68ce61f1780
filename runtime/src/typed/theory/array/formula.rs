//! Turning a formula over keys into a table.
//!
//! The values of each key are split into cases that the formula cannot tell apart, and the formula
//! is evaluated once for each case. A table exists if all cases with too many values to list give
//! the same result, which becomes its default.

use std::collections::{BTreeSet, HashMap, HashSet};

use num_bigint::BigInt;

use super::read::{is_closed, stores};
use crate::error::{Error, Result};
use crate::ffi::{Node, RawModel, RawTable, array, boolean};
use crate::typed::sort::sort_node;
use crate::typed::theory::numbers::numeral;
use crate::typed::theory::sorts::Int;
use crate::untyped::walk;
use crate::untyped::workarounds::arrays::domain::{self, Domains, MAX_KEYS};
use crate::untyped::workarounds::arrays::holds_array;

/// A key sort with at most this many values is always enumerated.
const FEW: usize = 16;

#[derive(Clone)]
enum Case {
    /// The key is this value.
    Is(Node),
    /// The key is in a long or unbounded range of integers, of which this is a sample.
    Like(Node),
    /// The key equals none of the constants: all of these equations are false.
    Other(Vec<Node>),
}

pub(super) fn tabulate(applied: &Node, keys: &[Node], model: &RawModel) -> Result<RawTable> {
    let formula = without_stores(applied, model)?;
    // Constants that hold arrays can be equal though they look different, and together they can
    // cover the key sort.
    let mut has_array_key = false;
    for key in keys {
        has_array_key |= holds_array(&key.sort()?)?;
    }
    for listed in [FEW, MAX_KEYS].into_iter().skip(has_array_key.into()) {
        let cases =
            keys.iter().map(
                |key| match Domains(Some(model)).values(&key.sort()?, listed)? {
                    Some(values) => Ok(Some(values.into_iter().map(Case::Is).collect())),
                    None => cases(&formula, key, keys, model),
                },
            );
        let cases: Option<Vec<_>> = cases.collect::<Result<_>>()?;
        if let Some(choices) = cases.and_then(|cases| domain::product(&cases, MAX_KEYS))
            && let Some(table) = evaluate(&formula, keys, &choices, model)?
        {
            return Ok(table);
        }
    }
    Err(Error::NotFinite(format!(
        "no table of up to {MAX_KEYS} entries was found for {:.400}; evaluate it at single keys",
        formula.to_string()
    )))
}

/// Reduces a term until its stores have become `ite`, in which the comparisons of keys are
/// explicit.
fn without_stores(term: &Node, model: &RawModel) -> Result<Node> {
    let mut term = term.clone();
    loop {
        term = model.reduce(&term)?;
        let expanded = walk::rebuild(&term, |node, children| match &children[..] {
            [] => Ok(node.clone()),
            [whole, key] if node.operator()?.as_deref() == Some("select") => {
                let (base, entries) = stores(whole)?;
                let last = array::select(&base, key)?;
                entries.iter().try_rfold(last, |rest, (own, value)| {
                    boolean::ite(&boolean::eq(key, &own[0])?, value, &rest)
                })
            }
            _ if node.children()? == children => Ok(node.clone()),
            _ => node.with_children(&children),
        })?;
        if expanded == term {
            return Ok(term);
        }
        term = expanded;
    }
}

/// The cases of a key that is only ever compared with constants.
fn cases(formula: &Node, key: &Node, keys: &[Node], model: &RawModel) -> Result<Option<Vec<Case>>> {
    let is_integer = key.sort()? == sort_node::<Int>()?;
    let (mut comparisons, mut constants) = (Vec::new(), Vec::new());
    let (mut is_only_compared, mut is_ordered) = (formula != key, false);
    walk::visit(formula, &mut HashSet::new(), |node| {
        let operands = node.children()?;
        let Some(position) = operands.iter().position(|operand| operand == key) else {
            return Ok(());
        };
        let operator = node.operator()?;
        let orders = is_integer && matches!(operator.as_deref(), Some("<" | "<=" | ">" | ">="));
        if (orders || operator.as_deref() == Some("="))
            && operands.len() == 2
            && is_closed(&operands[1 - position], keys)?
        {
            is_ordered |= orders;
            comparisons.push(node.clone());
            constants.push(model.evaluate(&operands[1 - position])?);
        } else {
            is_only_compared = false;
        }
        Ok(())
    })?;
    Ok(match (is_only_compared, is_ordered) {
        (false, _) => None,
        (true, true) => runs(&constants),
        (true, false) => {
            let points = constants.into_iter().map(Case::Is);
            Some(points.chain([Case::Other(comparisons)]).collect())
        }
    })
}

/// The cases of an integer: each bound, and what lies before, between and after them.
fn runs(bounds: &[Node]) -> Option<Vec<Case>> {
    let node = |number: &BigInt| numeral::<Int>(number).into_node();
    let bounds = bounds
        .iter()
        .map(|bound| Some(bound.as_rational()?.to_integer()));
    let bounds: BTreeSet<_> = bounds.collect::<Option<_>>()?;
    let mut cases = vec![Case::Like(node(&(bounds.first()? - 1)))];
    let mut next = bounds.first()?.clone();
    for bound in bounds {
        if &bound - &next + cases.len() >= BigInt::from(MAX_KEYS) {
            cases.push(Case::Like(node(&next)));
            next.clone_from(&bound);
        }
        while next <= bound {
            cases.push(Case::Is(node(&next)));
            next += 1;
        }
    }
    cases.push(Case::Like(node(&next)));
    Some(cases)
}

/// Evaluates the formula for each combination of cases. There is no table if that would need two
/// defaults.
fn evaluate(
    formula: &Node,
    keys: &[Node],
    choices: &[Vec<Case>],
    model: &RawModel,
) -> Result<Option<RawTable>> {
    let (mut entries, mut default) = (Vec::new(), None);
    for choice in choices {
        let (mut point, mut replaced, mut replacements) = (Vec::new(), Vec::new(), Vec::new());
        for (key, case) in keys.iter().zip(choice) {
            match case {
                Case::Is(value) | Case::Like(value) => {
                    replaced.push(key.clone());
                    replacements.push(value.clone());
                    point.extend(matches!(case, Case::Is(_)).then(|| value.clone()));
                }
                Case::Other(equations) => {
                    replaced.extend_from_slice(equations);
                    replacements.resize(replaced.len(), boolean::falsehood()?);
                }
            }
        }
        let value = model.evaluate(&formula.substitute(&replaced, &replacements)?)?;
        if point.len() == keys.len() {
            entries.push((point, value));
        } else if *default.get_or_insert_with(|| value.clone()) != value {
            return Ok(None);
        }
    }
    let default = default.or_else(|| commonest(entries.iter().map(|(_, value)| value)));
    Ok(default.map(|default| RawTable { entries, default }))
}

fn commonest<'a>(values: impl Iterator<Item = &'a Node> + Clone) -> Option<Node> {
    let mut counts = HashMap::new();
    for value in values.clone() {
        *counts.entry(value).or_insert(0_usize) += 1;
    }
    values.max_by_key(|value| counts[value]).cloned()
}

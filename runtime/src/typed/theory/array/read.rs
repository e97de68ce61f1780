//! Reading tables from the forms in which models represent arrays, sets and functions.

use std::collections::{HashMap, HashSet};

use super::formula::tabulate;
use crate::error::{Error, Result};
use crate::ffi::structure::SortShape;
use crate::ffi::{Decl, Node, RawTable, SortNode, array, boolean};
use crate::typed::model::Model;
use crate::typed::sort::sort_name;
use crate::untyped::definition::recursive_definition;
use crate::untyped::values::not_a_value;
use crate::untyped::workarounds::arrays::domain::{self, Domains, MAX_KEYS};
use crate::untyped::workarounds::arrays::holds_array;

pub(crate) type Entries = Vec<(Vec<Node>, Node)>;

/// Splits a chain of stores into its base array and its entries, outermost first.
pub(crate) fn stores(array: &Node) -> Result<(Node, Entries)> {
    let (mut base, mut entries) = (array.clone(), Vec::new());
    while base.operator()?.as_deref() == Some("store") {
        let mut key = base.children()?;
        let value = key.pop().ok_or_else(|| not_a_value(&base))?;
        base = key.remove(0);
        entries.push((key, value));
    }
    Ok((base, entries))
}

/// The table of an array or set that `model` has evaluated.
pub(crate) fn array_table(value: &Node, model: &Model) -> Result<RawTable> {
    let key_sort = [array::key_sort(&value.sort()?)?];
    let (base, mut entries) = stores(value)?;
    let below = match combined(&base, model, 0)? {
        Some(table) => table,
        None => applied_table(&key_sort, |keys| array::select(&base, &keys[0]), model)?,
    };
    entries.extend(below.entries);
    let mut table = with_distinct_keys(entries, below.default, model)?;
    // The universe differs from model to model, so a set is best described by its members.
    if table.default.as_bool() == Some(true)
        && !base
            .operator()?
            .is_some_and(|name| name == "const" || name == "map")
        && domain::parts(&key_sort[0])?.contains(&SortShape::Uninterpreted)
        && Domains(Some(model.raw())).count(&key_sort[0])? <= MAX_KEYS
    {
        table = pruned(every_entry(table, &key_sort, model)?, boolean::falsehood()?);
    }
    Ok(table)
}

/// As [`pruned`], for keys that hold arrays. Such keys can be equal though their terms differ.
fn with_distinct_keys(entries: Entries, default: Node, model: &Model) -> Result<RawTable> {
    let Some((first, _)) = entries.first() else {
        return Ok(RawTable { entries, default });
    };
    if !has_array(first)? {
        return Ok(pruned(entries, default));
    }
    let mut distinct = Vec::new();
    for (key, value) in entries {
        if position_of(&key, &distinct, model)?.is_none() {
            distinct.push((key, value));
        }
    }
    Ok(pruned(distinct, default))
}

fn has_array(key: &[Node]) -> Result<bool> {
    (key.iter()).try_fold(
        false,
        |found, part| Ok(found || holds_array(&part.sort()?)?),
    )
}

/// The index of the first entry whose key equals `key` in the model.
fn position_of(key: &[Node], entries: &Entries, model: &Model) -> Result<Option<usize>> {
    for (position, (other, _)) in entries.iter().enumerate() {
        let equations = key.iter().zip(other).map(|(a, b)| boolean::eq(a, b));
        let is_equal = boolean::and(&equations.collect::<Result<Vec<_>>>()?)?;
        let is_equal = model.value_of(&is_equal)?;
        if is_equal.as_bool().ok_or_else(|| not_a_value(&is_equal))? {
            return Ok(Some(position));
        }
    }
    Ok(None)
}

/// The table of constants, stores and operators on whole sets, in time linear in their entries.
fn combined(whole: &Node, model: &Model, depth: usize) -> Result<Option<RawTable>> {
    const DEEPEST: usize = 8;
    let (base, mut entries) = stores(whole)?;
    match base.operator()?.as_deref() {
        Some("const") => {
            return with_distinct_keys(entries, base.children()?.swap_remove(0), model).map(Some);
        }
        Some("map") if depth < DEEPEST && !holds_array(&array::key_sort(&base.sort()?)?)? => {}
        _ => return Ok(None),
    }
    let mut operands = Vec::new();
    for operand in base.children()? {
        match combined(&operand, model, depth + 1)? {
            Some(table) => operands.push(table),
            None => return Ok(None),
        }
    }
    let key_sort = array::key_sort(&base.sort()?)?;
    let any_key = Decl::fresh("key", &[], &key_sort)?.apply([])?;
    let lookups: Vec<HashMap<_, _>> = (operands.iter())
        .map(|table| {
            table
                .entries
                .iter()
                .map(|(key, value)| (key, value))
                .collect()
        })
        .collect();
    let value_at = |key: &Vec<Node>| {
        let constants = operands.iter().zip(&lookups).map(|(table, lookup)| {
            array::constant(&key_sort, lookup.get(key).unwrap_or(&&table.default))
        });
        let constant = base.with_children(&constants.collect::<Result<Vec<_>>>()?)?;
        model.raw().reduce(&array::select(&constant, &any_key)?)
    };
    for (key, _) in operands.iter().flat_map(|table| &table.entries) {
        entries.push((key.clone(), value_at(key)?));
    }
    Ok(Some(pruned(entries, value_at(&Vec::new())?)))
}

/// The table of a declared function. If the model leaves the function open, it gets a table that
/// later reads agree with.
pub(crate) fn function_table(function: &Decl, model: &Model) -> Result<RawTable> {
    let raw = model.raw();
    if let Ok(table) = raw.table(function)
        && is_closed(&table.default, &[])?
    {
        let evaluated = |(key, value): &(Vec<Node>, Node)| {
            let key = key.iter().map(|part| model.value_of(part));
            Ok((key.collect::<Result<_>>()?, model.value_of(value)?))
        };
        let entries = table.entries.iter().map(evaluated).collect::<Result<_>>()?;
        return with_distinct_keys(entries, model.value_of(&table.default)?, model);
    }
    applied_table(&function.domain()?, |keys| function.apply(keys), model)
}

/// The table of what `apply` builds from keys of these sorts.
pub(super) fn applied_table(
    domain: &[SortNode],
    apply: impl FnOnce(&[Node]) -> Result<Node>,
    model: &Model,
) -> Result<RawTable> {
    let keys: Vec<_> = (domain.iter())
        .map(|sort| Decl::fresh("key", &[], sort)?.apply([]))
        .collect::<Result<_>>()?;
    let applied = apply(&keys)?;
    if !keys.is_empty() {
        refuse_recursion(&applied)?;
        // Model completion gives a value to every variable that has none. The keys are bound, so
        // they stay open.
        let bound: Vec<_> = keys.iter().collect();
        model.raw().evaluate(&array::lambda(&bound, &applied)?)?;
    }
    let RawTable { entries, default } = tabulate(&applied, &keys, model.raw())?;
    Ok(pruned(entries, default))
}

/// Fails if the term calls a recursive function, which Z3 would unfold for ever on an unknown key.
fn refuse_recursion(term: &Node) -> Result<()> {
    crate::untyped::walk::visit(term, &mut HashSet::new(), |node| {
        match node.decl().and_then(|decl| recursive_definition(&decl)) {
            Some(_) => Err(Error::NotFinite(
                "it is defined by recursion; evaluate it at single keys".to_owned(),
            )),
            None => Ok(()),
        }
    })
}

/// Whether a term mentions neither these keys nor any bound variable.
pub(super) fn is_closed(term: &Node, keys: &[Node]) -> Result<bool> {
    let mut is_closed = true;
    crate::untyped::walk::visit(term, &mut HashSet::new(), |node| {
        is_closed &= node.bound_index().is_none() && !keys.contains(node);
        Ok(())
    })?;
    Ok(is_closed)
}

/// Keeps the first entry of each key, and drops the entries whose value is the default.
pub(crate) fn pruned(mut entries: Entries, default: Node) -> RawTable {
    let mut seen = HashSet::new();
    entries.retain(|(key, value)| seen.insert(key.clone()) && *value != default);
    RawTable { entries, default }
}

/// Extends a table to one entry for every key of these sorts.
pub(super) fn every_entry(table: RawTable, domain: &[SortNode], model: &Model) -> Result<Entries> {
    let keys = Domains(Some(model.raw())).tuples(domain, MAX_KEYS)?;
    let keys = keys.ok_or_else(|| {
        let sorts: Vec<_> = domain.iter().map(sort_name).collect();
        Error::NotFinite(format!(
            "every key without an entry gives {}, and keys of `{}` are too many to list; \
             read it as a `Table`",
            table.default,
            sorts.join(", "),
        ))
    })?;
    if has_array(&keys[0])? {
        let entry = |key: Vec<Node>| {
            let position = position_of(&key, &table.entries, model)?;
            let value = position.map_or(&table.default, |position| &table.entries[position].1);
            Ok((key, value.clone()))
        };
        return keys.into_iter().map(entry).collect();
    }
    let mut values: HashMap<_, _> = table.entries.into_iter().collect();
    let entries = keys.into_iter().map(|key| {
        let value = values.remove(&key);
        (key, value.unwrap_or_else(|| table.default.clone()))
    });
    let entries = entries.collect();
    // A key that matched none of the listed ones was not evaluated to a value.
    match values.keys().flatten().next() {
        Some(key) => Err(not_a_value(key)),
        None => Ok(entries),
    }
}

/// The members of a finite set that `model` has evaluated.
pub(super) fn members(set: &Node, model: &Model) -> Result<Vec<Node>> {
    let truth = |node: &Node| node.as_bool().ok_or_else(|| not_a_value(node));
    let table = array_table(set, model)?;
    let entries = if truth(&table.default)? {
        every_entry(table, &[array::key_sort(&set.sort()?)?], model)?
    } else {
        table.entries
    };
    let mut members = Vec::new();
    for (key, is_member) in entries {
        if truth(&is_member)? {
            members.extend(key);
        }
    }
    Ok(members)
}

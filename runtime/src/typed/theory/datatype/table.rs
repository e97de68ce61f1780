//! The datatypes that this thread has declared in Z3, and terms over them.

use std::any::TypeId;
use std::cell::RefCell;
use std::rc::Rc;

use super::layout::{Cycle, Layout, SortRef};
use super::naming::{thread_exits, unique};
use crate::error::{Error, Result};
use crate::ffi::datatype::{self, Constructor, FieldSort, Plan, VariantPlan};
use crate::ffi::{Decl, Node, SortNode, Symbol, boolean};
use crate::typed::sort::{Sort, TypeMap, sort_node};

pub(crate) struct Datatype {
    sort: SortNode,
    variants: Vec<Constructor>,
}

thread_local! {
    /// `None` while the sorts of a datatype's fields are being made.
    static DATATYPES: RefCell<TypeMap<Option<Rc<Datatype>>>> = RefCell::default();
}

/// [`Sort::make`] for a sort that has a [`Sort::layout`].
pub fn datatype<S: Sort>() -> Result<SortNode> {
    let root = SortRef::of::<S>();
    let known = DATATYPES.try_with(|all| all.borrow().get(&root.id).cloned());
    match known.map_err(|_| thread_exits(&S::name()))? {
        Some(Some(datatype)) => Ok(datatype.sort.clone()),
        Some(None) => Err(Error::Unsupported(format!(
            "`{}` contains itself through a sequence, set or array, which Z3 cannot express; use a list of your own, made with `Box`",
            S::name()
        ))),
        None => declare(&Cycle::around(root)),
    }
}

/// Gives the sort of the first member.
fn declare(cycle: &Cycle) -> Result<SortNode> {
    if let Some(sort) = cycle.endless() {
        let name = (sort.name)();
        return Err(Error::Unsupported(format!(
            "`{name}` has no finite value; give it a variant that does not contain it"
        )));
    }
    let ids = || cycle.0.iter().map(|(sort, _)| sort.id);
    DATATYPES.with_borrow_mut(|all| all.extend(ids().map(|id| (id, None))));
    let plans: Result<Vec<_>> = cycle
        .0
        .iter()
        .map(|(sort, layout)| plan(cycle, *sort, layout))
        .collect();
    DATATYPES.with_borrow_mut(|all| ids().for_each(|id| drop(all.remove(&id))));

    let declared = datatype::declare(&plans?)?;

    let first = declared[0].0.clone();
    let entries = declared
        .into_iter()
        .map(|(sort, variants)| Some(Rc::new(Datatype { sort, variants })));
    DATATYPES.with_borrow_mut(|all| all.extend(ids().zip(entries)));
    // A field can lead to any member, so each is recorded as the sort of its Rust type.
    for (member, _) in &cycle.0[1..] {
        (member.node)()?;
    }
    Ok(first)
}

fn plan(cycle: &Cycle, sort: SortRef, layout: &Layout) -> Result<Plan> {
    let mut variants = Vec::new();
    for variant in &layout.variants {
        let mut fields = Vec::new();
        for (name, sort) in &variant.fields {
            let sort = match cycle.position(*sort) {
                Some(index) => FieldSort::Planned(index),
                None => FieldSort::Made((sort.node)()?),
            };
            fields.push((Symbol::new(name)?, sort));
        }
        variants.push(VariantPlan {
            name: Symbol::new(variant.name)?,
            fields,
        });
    }
    Ok(Plan {
        name: unique(&(sort.name)())?,
        variants,
    })
}

impl Datatype {
    pub(crate) fn of<S: Sort>() -> Result<Rc<Self>> {
        let find = || {
            DATATYPES
                .try_with(|all| all.borrow().get(&TypeId::of::<S>()).cloned())
                .ok()??
        };
        if let Some(datatype) = find() {
            return Ok(datatype);
        }
        sort_node::<S>()?;
        find().ok_or_else(|| thread_exits(&S::name()))
    }

    pub(crate) fn constructor(&self, variant: usize) -> &Decl {
        &self.variants[variant].make
    }

    pub(crate) fn field_count(&self, variant: usize) -> usize {
        self.variants[variant].fields.len()
    }

    /// The variant, if the term is a call of its constructor.
    pub(crate) fn variant_of(&self, term: &Node) -> Option<usize> {
        let decl = term.decl()?;
        self.variants
            .iter()
            .position(|variant| variant.make == decl)
    }

    pub(crate) fn is(&self, variant: usize, term: &Node) -> Result<Node> {
        match &self.variants[..] {
            [_] => boolean::truth(),
            all => all[variant].test.apply([term]),
        }
    }

    /// Any value at all if the term is of another variant.
    pub(crate) fn field(&self, variant: usize, field: usize, term: &Node) -> Result<Node> {
        // So `match (a, b)` leaves no tuple behind.
        if self.variant_of(term) == Some(variant) {
            return Ok(term.children()?.swap_remove(field));
        }
        self.variants[variant].fields[field].apply([term])
    }
}

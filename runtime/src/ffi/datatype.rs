//! Datatypes and uninterpreted sorts.

use std::ptr;

use z3_sys::{
    Z3_constructor, Z3_constructor_list, Z3_del_constructor, Z3_del_constructor_list,
    Z3_get_datatype_sort_constructor, Z3_get_datatype_sort_constructor_accessor,
    Z3_get_datatype_sort_num_constructors, Z3_get_datatype_sort_recognizer, Z3_mk_constructor,
    Z3_mk_constructor_list, Z3_mk_datatypes, Z3_mk_uninterpreted_sort, Z3_sort,
};

use super::build::length;
use super::{Context, Decl, SortNode, Symbol};
use crate::error::{Error, Result};

/// The description of one datatype in a group of mutually recursive ones.
pub(crate) struct Plan {
    pub(crate) name: Symbol,
    pub(crate) variants: Vec<VariantPlan>,
}

pub(crate) struct VariantPlan {
    pub(crate) name: Symbol,
    pub(crate) fields: Vec<(Symbol, FieldSort)>,
}

pub(crate) enum FieldSort {
    Made(SortNode),
    /// The datatype at this index in the group.
    Planned(usize),
}

/// The constructor, tester and accessors of one variant.
pub(crate) struct Constructor {
    pub(crate) make: Decl,
    pub(crate) test: Decl,
    pub(crate) fields: Vec<Decl>,
}

/// Z3's descriptions of constructors. They have no reference count, so each must be deleted exactly
/// once.
struct Descriptions {
    constructors: Vec<Z3_constructor>,
    lists: Vec<Z3_constructor_list>,
    context: Context,
}

impl Descriptions {
    fn add_variant(&mut self, variant: &VariantPlan, plan_count: u32) -> Result<()> {
        let (mut names, mut sorts, mut references) = (Vec::new(), Vec::new(), Vec::new());
        for (name, sort) in &variant.fields {
            let (sort, reference) = match sort {
                FieldSort::Made(sort) => (Some(sort.raw()), Some(0)),
                FieldSort::Planned(index) => (None, u32::try_from(*index).ok()),
            };
            let reference = reference.filter(|&index| index < plan_count);
            references
                .push(reference.ok_or_else(|| Error::IllSorted("a field has no sort".to_owned()))?);
            names.push(name.0);
            sorts.push(sort);
        }
        let (test, count) = (Symbol::new("is")?, length(&names)?);
        // SAFETY: the three arrays hold `count` items, which Z3 copies. Each sort is live, or null
        // with a reference that is in range.
        let constructor = self.context.pointer(|c| unsafe {
            Z3_mk_constructor(
                c,
                variant.name.0,
                test.0,
                count,
                names.as_ptr(),
                sorts.as_ptr(),
                references.as_mut_ptr(),
            )
        })?;
        self.constructors.push(constructor);
        Ok(())
    }

    fn add_datatype(&mut self, plan: &Plan, plan_count: u32) -> Result<()> {
        let start = self.constructors.len();
        for variant in &plan.variants {
            self.add_variant(variant, plan_count)?;
        }
        let own = &self.constructors[start..];
        let count = length(own)?;
        // SAFETY: the array holds `count` live descriptions, which outlive the list.
        let list = self
            .context
            .pointer(|c| unsafe { Z3_mk_constructor_list(c, count, own.as_ptr()) })?;
        self.lists.push(list);
        Ok(())
    }
}

impl Drop for Descriptions {
    fn drop(&mut self) {
        for &list in &self.lists {
            // SAFETY: the list is live, and does not own its constructors.
            unsafe { Z3_del_constructor_list(self.context.raw(), list) };
        }
        for &constructor in &self.constructors {
            // SAFETY: the description is live, and no list is left that points to it.
            unsafe { Z3_del_constructor(self.context.raw(), constructor) };
        }
    }
}

/// Declares datatypes that may contain each other. Each must have a finite value, and a new name.
pub(crate) fn declare(plans: &[Plan]) -> Result<Vec<(SortNode, Vec<Constructor>)>> {
    let count = length(plans)?;
    let mut descriptions = Descriptions {
        constructors: Vec::new(),
        lists: Vec::new(),
        context: Context::current(),
    };
    for plan in plans {
        descriptions.add_datatype(plan, count)?;
    }
    let names: Vec<_> = plans.iter().map(|plan| plan.name.0).collect();
    let mut raw: Vec<Option<Z3_sort>> = vec![None; plans.len()];
    let lists = descriptions.lists.as_mut_ptr();
    // SAFETY: the three arrays hold `count` items. `Option<Z3_sort>` has the layout of a pointer.
    descriptions.context.call(|c| unsafe {
        Z3_mk_datatypes(
            c,
            count,
            names.as_ptr(),
            ptr::from_mut(&mut *raw).cast(),
            lists,
        );
    })?;
    // SAFETY: Z3 has just made the sorts, and the descriptions keep them alive through their
    // constructors.
    let sorts = raw
        .into_iter()
        .map(|sort| unsafe { SortNode::from_call(|_| sort) });
    let sorts = sorts.collect::<Result<Vec<_>>>()?;
    sorts
        .into_iter()
        .map(|sort| constructors(&sort).map(|all| (sort, all)))
        .collect()
}

pub(super) fn constructors(sort: &SortNode) -> Result<Vec<Constructor>> {
    let sort = sort.raw();
    // SAFETY: the sort is a live datatype.
    let count =
        Context::current().call(|c| unsafe { Z3_get_datatype_sort_num_constructors(c, sort) })?;
    // SAFETY: as above, and every index is in range.
    let constructor = |index| unsafe {
        let make = Decl::from_call(|c| Z3_get_datatype_sort_constructor(c, sort, index))?;
        let test = Decl::from_call(|c| Z3_get_datatype_sort_recognizer(c, sort, index))?;
        let fields = (0..make.arity())
            .map(|field| {
                Decl::from_call(|c| {
                    Z3_get_datatype_sort_constructor_accessor(c, sort, index, field)
                })
            })
            .collect::<Result<_>>()?;
        Ok(Constructor { make, test, fields })
    };
    (0..count).map(constructor).collect()
}

pub(crate) fn uninterpreted(name: Symbol) -> Result<SortNode> {
    // SAFETY: symbols are never freed, and the result comes from Z3.
    unsafe { SortNode::from_call(|c| Z3_mk_uninterpreted_sort(c, name.0)) }
}

/// The datatype that is about to be declared under this name, for use inside its fields' sorts.
#[cfg(z3_has_datatype_references)]
pub(crate) fn reference(name: Symbol) -> Result<SortNode> {
    // SAFETY: symbols are never freed, and the result comes from Z3. Versions whose function has no
    // parameters after the name ignore the further arguments, as C's calling conventions allow.
    unsafe { SortNode::from_call(|c| z3_sys::Z3_mk_datatype_sort(c, name.0, 0, ptr::null())) }
}

#[cfg(not(z3_has_datatype_references))]
pub(crate) fn reference(_: Symbol) -> Result<SortNode> {
    Err(Error::Unsupported(
        "a datatype that contains itself in a sequence or an array needs Z3 4.13 or later"
            .to_owned(),
    ))
}

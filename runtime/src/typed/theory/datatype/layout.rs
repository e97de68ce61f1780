//! The shape of a datatype as Rust knows it, and which datatypes must be declared together.

use std::any::TypeId;

use crate::error::Result;
use crate::ffi::SortNode;
use crate::typed::sort::{HasSort, Sort, sort_node};

/// A reference to a sort that may not have been declared in Z3 yet.
#[derive(Clone, Copy)]
pub struct SortRef {
    pub(super) id: TypeId,
    pub(super) name: fn() -> String,
    pub(super) node: fn() -> Result<SortNode>,
    layout: fn() -> Option<Layout>,
}

impl SortRef {
    pub fn of<T: HasSort>() -> Self {
        Self {
            id: TypeId::of::<T::Sort>(),
            name: <T::Sort as Sort>::name,
            node: sort_node::<T::Sort>,
            layout: <T::Sort as Sort>::layout,
        }
    }
}

#[derive(Default)]
pub struct Layout {
    pub(super) variants: Vec<VariantLayout>,
}

pub(super) struct VariantLayout {
    pub(super) name: &'static str,
    pub(super) fields: Vec<(String, SortRef)>,
}

impl Layout {
    /// Adds a variant.
    pub fn with(mut self, name: &'static str, fields: &[(&str, SortRef)]) -> Self {
        let fields = fields
            .iter()
            .map(|&(name, sort)| (name.to_owned(), sort))
            .collect();
        self.variants.push(VariantLayout { name, fields });
        self
    }

    /// A layout with one variant, whose fields are named by their positions.
    pub(super) fn positional(name: &'static str, sorts: impl IntoIterator<Item = SortRef>) -> Self {
        let fields = (0_usize..)
            .zip(sorts)
            .map(|(index, sort)| (format!("{name}.{index}"), sort))
            .collect();
        Self {
            variants: vec![VariantLayout { name, fields }],
        }
    }

    fn field_sorts(&self) -> impl Iterator<Item = SortRef> {
        self.variants
            .iter()
            .flat_map(|variant| &variant.fields)
            .map(|&(_, sort)| sort)
    }
}

/// A group of mutually recursive datatypes. The one that was asked for comes first.
pub(super) struct Cycle(pub(super) Vec<(SortRef, Layout)>);

impl Cycle {
    pub(super) fn around(root: SortRef) -> Self {
        let (mut contained, mut pending) = (Self(Vec::new()), vec![root]);
        while let Some(sort) = pending.pop() {
            if contained.position(sort).is_none()
                && let Some(layout) = (sort.layout)()
            {
                pending.extend(layout.field_sorts());
                contained.0.push((sort, layout));
            }
        }
        let reaching = contained.closure(|sort, layout, found| {
            sort.id == root.id || layout.field_sorts().any(|field| found.contains(&field.id))
        });
        contained.0.retain(|(sort, _)| reaching.contains(&sort.id));
        contained
    }

    pub(super) fn position(&self, sort: SortRef) -> Option<usize> {
        self.0.iter().position(|(member, _)| member.id == sort.id)
    }

    /// A member that has no finite value, because each of its variants contains another such
    /// member.
    pub(super) fn endless(&self) -> Option<SortRef> {
        let finite = self.closure(|_, layout, finite| {
            let ends = |&(_, sort): &(String, SortRef)| {
                self.position(sort).is_none() || finite.contains(&sort.id)
            };
            layout
                .variants
                .iter()
                .any(|variant| variant.fields.iter().all(ends))
        });
        self.0
            .iter()
            .map(|&(sort, _)| sort)
            .find(|sort| !finite.contains(&sort.id))
    }

    /// The least fixed point of `joins`: members are added until it admits no more.
    fn closure(&self, joins: impl Fn(SortRef, &Layout, &[TypeId]) -> bool) -> Vec<TypeId> {
        let mut found = Vec::new();
        while let Some((sort, _)) = (self.0.iter())
            .find(|(sort, layout)| !found.contains(&sort.id) && joins(*sort, layout, &found))
        {
            found.push(sort.id);
        }
        found
    }
}

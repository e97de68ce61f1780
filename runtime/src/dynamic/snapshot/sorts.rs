//! The sorts of a snapshot.

use std::collections::{HashMap, HashSet};

use crate::dynamic::datatype::{DatatypeSpec, FieldSort};
use crate::dynamic::sort::DynSort;
use crate::error::{Error, Result};
use crate::ffi::structure::SortShape;
use crate::ffi::{SortNode, arithmetic, array, bitvec, boolean, float, regex, sequence};
use crate::typed::sort::{SortMaker, maker_of};
use crate::untyped::sorts::name_of;

/// A position among the sorts of a snapshot. The parts of a sort come before it.
pub(super) type SortId = usize;

pub(super) enum SavedSort {
    /// A sort without parameters, or that of a Rust type.
    Made(SortMaker),
    BitVec(u32),
    Float(u32, u32),
    Seq(SortId),
    Regex(SortId),
    Array(SortId, SortId),
    Uninterpreted(String),
    /// The first of these datatypes, which contain each other.
    Datatypes(Vec<SavedDatatype>),
}

pub(super) struct SavedDatatype {
    name: String,
    constructors: Vec<(String, Vec<(String, SavedField)>)>,
}

enum SavedField {
    Sort(SortId),
    Member(usize),
}

#[derive(Default)]
pub(super) struct SortWriter {
    pub(super) saved: Vec<SavedSort>,
    ids: HashMap<SortNode, SortId>,
}

impl SortWriter {
    pub(super) fn write(&mut self, sort: &SortNode) -> Result<SortId> {
        if let Some(id) = self.ids.get(sort) {
            return Ok(*id);
        }
        let saved = match (sort.shape()?, maker_of(sort)) {
            (_, Some(make)) => SavedSort::Made(make),
            (SortShape::Bool, _) => SavedSort::Made(boolean::sort),
            (SortShape::Int, _) => SavedSort::Made(arithmetic::int_sort),
            (SortShape::Real, _) => SavedSort::Made(arithmetic::real_sort),
            (SortShape::RoundingMode, _) => SavedSort::Made(float::rounding_sort),
            (SortShape::Str, _) => SavedSort::Made(sequence::string_sort),
            (SortShape::BitVec(width), _) => SavedSort::BitVec(width),
            (SortShape::Float(exponent, significand), _) => SavedSort::Float(exponent, significand),
            (SortShape::Seq(item), _) => SavedSort::Seq(self.write(&item)?),
            (SortShape::Regex(matched), _) => SavedSort::Regex(self.write(&matched)?),
            (SortShape::Array(key, item), _) => {
                SavedSort::Array(self.write(&key)?, self.write(&item)?)
            }
            (SortShape::Uninterpreted, _) => SavedSort::Uninterpreted(name_of(sort)?),
            (SortShape::Datatype, _) => SavedSort::Datatypes(self.datatypes(&cycle_around(sort)?)?),
            (SortShape::Other, _) => {
                let message = format!("a snapshot cannot hold Z3's sort `{sort}`");
                return Err(Error::Unsupported(message));
            }
        };
        self.ids.insert(sort.clone(), self.saved.len());
        self.saved.push(saved);
        Ok(self.saved.len() - 1)
    }

    fn datatypes(&mut self, group: &[SortNode]) -> Result<Vec<SavedDatatype>> {
        let mut saved = Vec::new();
        for member in group {
            let mut constructors = Vec::new();
            for variant in member.variants()? {
                let mut fields = Vec::new();
                for accessor in &variant.fields {
                    let sort = accessor.range()?;
                    let field = match group.iter().position(|member| *member == sort) {
                        Some(position) => SavedField::Member(position),
                        None => SavedField::Sort(self.write(&sort)?),
                    };
                    fields.push((accessor.name()?.text()?, field));
                }
                constructors.push((variant.make.name()?.text()?, fields));
            }
            let name = name_of(member)?;
            saved.push(SavedDatatype { name, constructors });
        }
        Ok(saved)
    }
}

/// The datatype, and then those that it contains and that contain it.
fn cycle_around(datatype: &SortNode) -> Result<Vec<SortNode>> {
    let mut cycle = Vec::new();
    for sort in reachable(datatype)? {
        if reachable(&sort)?.contains(datatype) {
            cycle.push(sort);
        }
    }
    Ok(cycle)
}

/// The sort, and then the sorts of its fields, of their fields, and so on.
fn reachable(sort: &SortNode) -> Result<Vec<SortNode>> {
    let (mut found, mut next) = (vec![sort.clone()], 0);
    while next < found.len() {
        for variant in found[next].variants()? {
            for field in variant.make.domain()? {
                if !found.contains(&field) {
                    found.push(field);
                }
            }
        }
        next += 1;
    }
    Ok(found)
}

pub(super) fn restore(saved: &[SavedSort]) -> Result<Vec<SortNode>> {
    let (mut sorts, mut distinct) = (Vec::<SortNode>::new(), HashSet::new());
    for entry in saved {
        let sort = match entry {
            SavedSort::Made(make) => make()?,
            SavedSort::BitVec(width) => bitvec::sort(*width)?,
            SavedSort::Float(exponent, significand) => float::sort(*exponent, *significand)?,
            SavedSort::Seq(item) => sequence::sort(&sorts[*item])?,
            SavedSort::Regex(matched) => regex::sort(&sorts[*matched])?,
            SavedSort::Array(key, item) => array::sort(&sorts[*key], &sorts[*item])?,
            SavedSort::Uninterpreted(name) => DynSort::uninterpreted(name).0,
            SavedSort::Datatypes(group) => {
                let group: Vec<_> = group.iter().map(|member| member.spec(&sorts)).collect();
                DynSort::datatypes(&group)?.swap_remove(0).0
            }
        };
        // Sorts made at run time are found by name. Merging two would change what formulas mean.
        if !distinct.insert(sort.clone()) {
            return Err(Error::DuplicateName(DynSort(sort).to_string()));
        }
        sorts.push(sort);
    }
    Ok(sorts)
}

impl SavedDatatype {
    fn spec(&self, sorts: &[SortNode]) -> DatatypeSpec {
        let mut spec = DatatypeSpec::new(&self.name);
        for (name, fields) in &self.constructors {
            let fields = fields.iter().map(|(name, field)| match field {
                SavedField::Sort(id) => (&**name, FieldSort::Sort(DynSort(sorts[*id].clone()))),
                SavedField::Member(position) => (&**name, FieldSort::Member(*position)),
            });
            spec = spec.constructor(name, fields);
        }
        spec
    }
}

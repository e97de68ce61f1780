//! Datatypes and uninterpreted sorts that are made at run time.

use std::collections::HashSet;

use super::spelling::can_stand_for;
use crate::dynamic::func::DynFunc;
use crate::dynamic::sort::DynSort;
use crate::error::{Error, Result};
use crate::ffi::datatype::{self, Plan, VariantPlan};
use crate::ffi::structure::SortShape;
use crate::ffi::{Decl, SortNode, Symbol};
use crate::typed::sort::made_sorts;
use crate::typed::term::built;
use crate::typed::theory::datatype::naming::unique;
use crate::untyped::sorts::{DECLARED_SORTS, name_of};

/// A datatype to be made by [`DynSort::datatypes`].
#[derive(Debug, Clone)]
#[must_use]
pub struct DatatypeSpec {
    name: String,
    constructors: Vec<(String, Vec<(String, FieldSort)>)>,
    /// The sort to be, once the sort of a field has needed it.
    reference: Option<DynSort>,
}

/// The sort of a field in a [`DatatypeSpec`].
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum FieldSort {
    /// A sort that exists.
    Sort(DynSort),
    /// The datatype at this position among those that are made together.
    Member(usize),
}

/// One way to make the values of a datatype.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Constructor {
    /// Makes a value from its fields.
    pub function: DynFunc,
    /// Says whether a value was made this way.
    pub tester: DynFunc,
    /// One for each field.
    pub accessors: Vec<DynFunc>,
}

impl DatatypeSpec {
    /// A datatype without constructors so far.
    pub fn new(name: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            constructors: Vec::new(),
            reference: None,
        }
    }

    /// Adds a constructor with these fields.
    pub fn constructor<'a>(
        mut self,
        name: &str,
        fields: impl IntoIterator<Item = (&'a str, FieldSort)>,
    ) -> Self {
        let fields = fields
            .into_iter()
            .map(|(name, sort)| (name.to_owned(), sort));
        self.constructors.push((name.to_owned(), fields.collect()));
        self
    }

    /// The sort that this will be. Until it is made, it can only be an item of a field's sort.
    pub(crate) fn reference(&mut self) -> Result<DynSort> {
        let sort = match self.reference.take() {
            Some(sort) => sort,
            None => DynSort(datatype::reference(unique(&self.name)?)?),
        };
        Ok(self.reference.insert(sort).clone())
    }

    fn plan(&self) -> Result<Plan> {
        let mut variants = Vec::new();
        for (name, fields) in &self.constructors {
            let field = |(name, sort): &(String, FieldSort)| {
                let sort = match sort {
                    FieldSort::Sort(sort) => datatype::FieldSort::Made(sort.0.clone()),
                    FieldSort::Member(position) => datatype::FieldSort::Planned(*position),
                };
                Ok((Symbol::new(name)?, sort))
            };
            let fields = fields.iter().map(field).collect::<Result<_>>()?;
            variants.push(VariantPlan {
                name: Symbol::new(name)?,
                fields,
            });
        }
        Ok(Plan {
            name: match &self.reference {
                Some(sort) => sort.0.symbol()?,
                None => unique(&self.name)?,
            },
            variants,
        })
    }
}

fn remember(name: &str, sort: &SortNode) {
    // While the thread exits there is nowhere to keep it.
    let _ = DECLARED_SORTS.try_with(|made| made.borrow_mut().push((name.to_owned(), sort.clone())));
}

/// The thread's sorts of one shape, with their names.
pub(crate) fn known(shape: &SortShape) -> Result<Vec<(String, SortNode)>> {
    let mut known = DECLARED_SORTS
        .try_with(|made| made.borrow().clone())
        .unwrap_or_default();
    known.retain(|(_, sort)| sort.shape().as_ref() == Ok(shape));
    for sort in made_sorts() {
        if sort.shape()? == *shape {
            known.push((name_of(&sort)?, sort));
        }
    }
    Ok(known)
}

impl DynSort {
    /// The uninterpreted sort with this name, which is a registered one if this thread has used it.
    pub fn uninterpreted(name: impl AsRef<str>) -> Self {
        let name = name.as_ref();
        let mut known = built(known(&SortShape::Uninterpreted)).into_iter();
        if let Some((_, sort)) = known.find(|(other, _)| other == name) {
            return Self(sort);
        }
        let sort = built(unique(name).and_then(datatype::uninterpreted));
        remember(name, &sort);
        Self(sort)
    }

    /// Makes datatypes that may contain each other.
    ///
    /// If this thread has used datatypes with the same names, constructors and fields, those are
    /// the result, derived ones included.
    ///
    /// ```
    /// use z3_dsl::prelude::*;
    /// use z3_dsl::{DatatypeSpec, FieldSort};
    ///
    /// let head = ("head", FieldSort::Sort(DynSort::int()));
    /// let list = DatatypeSpec::new("List")
    ///     .constructor("Nil", [])
    ///     .constructor("Cons", [head, ("tail", FieldSort::Member(0))]);
    /// let list = DynSort::datatypes(&[list])?.remove(0);
    /// assert_eq!(list.constructors()[1].function.to_string(), "Cons(Int, List) -> List");
    /// # Ok::<(), z3_dsl::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If one has no finite value, names a member that is not there, or has two constructors of one
    /// name, or a constructor has two fields of one name.
    pub fn datatypes(group: &[DatatypeSpec]) -> Result<Vec<Self>> {
        validate(group)?;
        if let Some(sorts) = existing(group)? {
            return Ok(sorts);
        }
        let plans: Vec<_> = group
            .iter()
            .map(DatatypeSpec::plan)
            .collect::<Result<_>>()?;
        let made = group.iter().zip(datatype::declare(&plans)?);
        let remembered = made.map(|(spec, (sort, _))| {
            remember(&spec.name, &sort);
            Self(sort)
        });
        Ok(remembered.collect())
    }

    /// A datatype's constructors in the order of their declaration, and none for another sort.
    #[must_use]
    pub fn constructors(&self) -> Vec<Constructor> {
        let variants = built(self.0.variants()).into_iter();
        let constructors = variants.map(|variant| Constructor {
            function: DynFunc(variant.make),
            tester: DynFunc(variant.test),
            accessors: variant.fields.into_iter().map(DynFunc).collect(),
        });
        constructors.collect()
    }
}

fn validate(group: &[DatatypeSpec]) -> Result<()> {
    fn require_distinct<T>(named: &[(String, T)]) -> Result<()> {
        let mut seen = HashSet::new();
        let repeated = named.iter().find(|(name, _)| !seen.insert(name));
        repeated.map_or(Ok(()), |(name, _)| Err(Error::DuplicateName(name.clone())))
    }
    for spec in group {
        require_distinct(&spec.constructors)?;
        for (_, fields) in &spec.constructors {
            require_distinct(fields)?;
            for (field, sort) in fields {
                if matches!(sort, FieldSort::Member(position) if *position >= group.len()) {
                    let message = format!("the sort of `{field}` is not a member of the group");
                    return Err(Error::IllSorted(message));
                }
            }
        }
    }
    let mut has_value = vec![false; group.len()];
    while let Some(next) = (0..group.len()).find(|&position| {
        let is_ready = |(_, sort): &(_, _)| !matches!(sort, FieldSort::Member(m) if !has_value[*m]);
        let mut constructors = group[position].constructors.iter();
        !has_value[position] && constructors.any(|(_, fields)| fields.iter().all(is_ready))
    }) {
        has_value[next] = true;
    }
    match has_value.iter().position(|has_value| !has_value) {
        None => Ok(()),
        Some(position) => Err(Error::Unsupported(format!(
            "`{}` has no finite value; give it a constructor that does not contain it",
            group[position].name
        ))),
    }
}

/// Sorts that are what the group describes, if all of it exists.
fn existing(group: &[DatatypeSpec]) -> Result<Option<Vec<DynSort>>> {
    let mut known = known(&SortShape::Datatype)?;
    let mut found = vec![None; group.len()];
    for (position, spec) in group.iter().enumerate() {
        known.sort_by_key(|(name, _)| *name != spec.name);
        for (name, sort) in &known {
            if found[position].is_none() && can_stand_for(&spec.name, name) {
                found = extended(group, found.clone(), position, sort)?.unwrap_or(found);
            }
        }
    }
    Ok(found.into_iter().map(|sort| sort.map(DynSort)).collect())
}

/// Takes `sort` for one member, and the sorts of its fields for the members that they must then be.
fn extended(
    group: &[DatatypeSpec],
    mut found: Vec<Option<SortNode>>,
    position: usize,
    sort: &SortNode,
) -> Result<Option<Vec<Option<SortNode>>>> {
    let is_named = |decl: &Decl, name| Ok::<_, Error>(can_stand_for(name, &decl.name()?.text()?));
    let mut pending = vec![(position, sort.clone())];
    while let Some((position, sort)) = pending.pop() {
        match found[position].replace(sort.clone()) {
            Some(earlier) if earlier == sort => continue,
            Some(_) => return Ok(None),
            None => {}
        }
        let (spec, variants) = (&group[position], sort.variants()?);
        if variants.len() != spec.constructors.len() || !can_stand_for(&spec.name, &name_of(&sort)?)
        {
            return Ok(None);
        }
        for ((name, fields), variant) in spec.constructors.iter().zip(variants) {
            if fields.len() != variant.fields.len() || !is_named(&variant.make, name)? {
                return Ok(None);
            }
            for ((name, sort), accessor) in fields.iter().zip(&variant.fields) {
                match sort {
                    _ if !is_named(accessor, name)? => return Ok(None),
                    FieldSort::Sort(sort) if sort.0 != accessor.range()? => return Ok(None),
                    FieldSort::Sort(_) => {}
                    FieldSort::Member(member) => pending.push((*member, accessor.range()?)),
                }
            }
        }
    }
    Ok(Some(found))
}

//! How a solver's arrays use each key sort, and which method is exact for that.

use std::collections::{HashMap, HashSet};

use super::domain::{self, Domains};
use crate::error::Result;
use crate::ffi::structure::SortShape;
use crate::ffi::{Node, SortNode, array};

/// With at most this many keys, comparing key by key is about as quick as Z3's own method.
const FEW_KEYS: usize = 32;
/// With at least this many keys, Z3 reads a default at a key that no store has.
pub(super) const LARGE_FOR_Z3: usize = 1 << 14;

/// The methods, from the cheapest to the most general.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Method {
    /// Z3 is right as it is.
    #[default]
    Native,
    /// Z3 is made to read defaults at a key that no store has.
    SpareKey,
    /// Z3 compares no defaults: comparisons are written out for each key, or quantified.
    KeyByKey,
}

#[derive(Default)]
pub(super) struct KeySort {
    pub(super) method: Method,
    /// Whether Z3 may assume more keys than there are, so that even its refutations can be wrong.
    pub(super) is_overestimated: bool,
    /// Whether an array with a default is compared, or passed on whole.
    pub(super) compares_defaults: bool,
    /// Whether a lambda, or a store under a binder, may set every key.
    pub(super) may_set_all: bool,
    count: usize,
    stored: HashSet<Node>,
}

impl KeySort {
    fn new(sort: &SortNode) -> Result<Option<Self>> {
        let count = Domains(None).count(sort)?;
        if count > array::MAX_COVERED_KEYS {
            return Ok(None);
        }
        let is_counted = |shape: &SortShape| {
            use SortShape::{Array, BitVec, Bool, Datatype};
            matches!(shape, Bool | BitVec(_) | Datatype | Array(..))
        };
        let is_overestimated =
            count >= LARGE_FOR_Z3 || !domain::parts(sort)?.iter().all(is_counted);
        Ok(Some(Self {
            is_overestimated,
            count,
            ..Self::default()
        }))
    }

    fn needed(&self) -> Method {
        let is_large = self.count >= LARGE_FOR_Z3;
        if !self.compares_defaults {
            Method::Native
        } else if self.count <= FEW_KEYS.max(self.stored.len()) || self.may_set_all && !is_large {
            Method::KeyByKey
        } else if is_large {
            Method::Native
        } else {
            Method::SpareKey
        }
    }
}

#[derive(Default)]
pub(super) struct KeySorts {
    /// `None` for a sort with too many values for stores to cover.
    sorts: HashMap<SortNode, Option<KeySort>>,
    /// The stored keys, each after the position of the first formula that has it.
    order: Vec<(usize, Node)>,
}

impl KeySorts {
    /// What is known of the keys of `term`, if it is an array whose keys stores could cover.
    pub(super) fn of_array(&mut self, term: &Node) -> Result<Option<&mut KeySort>> {
        let SortShape::Array(key, _) = term.sort()?.shape()? else {
            return Ok(None);
        };
        if !self.sorts.contains_key(&key) {
            self.sorts.insert(key.clone(), KeySort::new(&key)?);
        }
        Ok(self.sorts.get_mut(&key).and_then(Option::as_mut))
    }

    pub(super) fn note_store(&mut self, key: &Node, position: usize) -> Result<()> {
        if let Some(Some(sort)) = self.sorts.get_mut(&key.sort()?)
            && sort.stored.insert(key.clone())
        {
            self.order.push((position, key.clone()));
        }
        Ok(())
    }

    /// Forgets the stores of the formulas from `position` on.
    pub(super) fn truncate(&mut self, position: usize) {
        while let Some((_, key)) = self.order.pop_if(|(first, _)| *first >= position) {
            if let Some(Some(sort)) = key.sort().ok().and_then(|sort| self.sorts.get_mut(&sort)) {
                sort.stored.remove(&key);
            }
        }
    }

    /// Whether stores may cover a sort that Z3 takes for larger than it is.
    pub(super) fn may_cover_overestimated_sort(&self) -> bool {
        let mut sorts = self.sorts.values().flatten();
        sorts.any(|sort| sort.is_overestimated && sort.method == Method::KeyByKey)
    }

    /// Switches each sort to the method that it needs, and returns whether any changed.
    ///
    /// No sort returns to a cheaper method, since each change makes the solver start afresh.
    pub(super) fn revise(&mut self) -> bool {
        let mut has_moved = false;
        for sort in self.sorts.values_mut().flatten() {
            has_moved |= sort.needed() > sort.method;
            sort.method = sort.method.max(sort.needed());
        }
        has_moved
    }
}

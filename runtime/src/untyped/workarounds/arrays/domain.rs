//! Counting and listing the values of sorts that have few.

use std::collections::HashSet;

use crate::error::Result;
use crate::ffi::structure::SortShape;
use crate::ffi::{Node, RawModel, SortNode, arithmetic, array, bitvec, boolean, float};

/// The most keys that are listed, or tried one by one.
pub(crate) const MAX_KEYS: usize = 1 << 16;

/// The Cartesian product of the lists, unless it has more than `most` tuples.
pub(crate) fn product<T: Clone>(lists: &[Vec<T>], most: usize) -> Option<Vec<Vec<T>>> {
    let count = (lists.iter()).try_fold(1_usize, |count, list| count.checked_mul(list.len()))?;
    let choice = |mut number: usize| {
        let pick = |list: &Vec<T>| {
            let item = list[number % list.len()].clone();
            number /= list.len();
            item
        };
        lists.iter().map(pick).collect()
    };
    (count <= most).then(|| (0..count).map(choice).collect())
}

/// The sort itself, and all that its values are made of.
pub(crate) fn parts(sort: &SortNode) -> Result<Vec<SortShape>> {
    let (mut shapes, mut seen, mut pending) = (Vec::new(), HashSet::new(), vec![sort.clone()]);
    while let Some(sort) = pending.pop() {
        if !seen.insert(sort.clone()) {
            continue;
        }
        let shape = sort.shape()?;
        match &shape {
            SortShape::Array(key, item) => pending.extend([key.clone(), item.clone()]),
            SortShape::Seq(item) => pending.push(item.clone()),
            _ => {
                for variant in sort.variants()? {
                    pending.extend(variant.make.domain()?);
                }
            }
        }
        shapes.push(shape);
    }
    Ok(shapes)
}

/// Whether the sort is a recursive datatype, or has one among its fields.
pub(super) fn is_recursive(sort: &SortNode) -> Result<bool> {
    fn search(sort: &SortNode, enclosing: &mut Vec<SortNode>) -> Result<bool> {
        if enclosing.contains(sort) {
            return Ok(true);
        }
        let mut inner = Vec::new();
        if let SortShape::Array(_, item) = sort.shape()? {
            inner.push(item);
        }
        for variant in sort.variants()? {
            inner.extend(variant.make.domain()?);
        }
        enclosing.push(sort.clone());
        for field in &inner {
            if search(field, enclosing)? {
                return Ok(true);
            }
        }
        enclosing.pop();
        Ok(false)
    }
    search(sort, &mut Vec::new())
}

/// The values of sorts. Those of an uninterpreted sort are known only in a model.
#[derive(Clone, Copy)]
pub(crate) struct Domains<'a>(pub(crate) Option<&'a RawModel>);

impl Domains<'_> {
    /// How many values the sort has at least, up to `usize::MAX`. It is exact if they can be listed.
    pub(crate) fn count(self, sort: &SortNode) -> Result<usize> {
        self.count_within(sort, &mut Vec::new())
    }

    fn count_within(self, sort: &SortNode, enclosing: &mut Vec<SortNode>) -> Result<usize> {
        let power = |base: usize, exponent: usize| {
            base.saturating_pow(u32::try_from(exponent).unwrap_or(u32::MAX))
        };
        Ok(match sort.shape()? {
            SortShape::Bool => 2,
            SortShape::RoundingMode => 5,
            SortShape::BitVec(width) => power(2, width as usize),
            // All the bit patterns of NaN are one value.
            SortShape::Float(exponent, significand) if exponent + significand < usize::BITS => {
                (1 << (exponent + significand)) - (1 << significand) + 3
            }
            SortShape::Uninterpreted => match self.0 {
                Some(model) => model.elements(sort)?.len(),
                None => 1,
            },
            SortShape::Array(key, item) => power(
                self.count_within(&item, enclosing)?,
                self.count_within(&key, enclosing)?,
            ),
            // A recursive datatype has infinitely many values.
            SortShape::Datatype if !enclosing.contains(sort) => {
                enclosing.push(sort.clone());
                let mut total = 0_usize;
                'variants: for variant in sort.variants()? {
                    let mut count = 1_usize;
                    for field in variant.make.domain()? {
                        count = count.saturating_mul(self.count_within(&field, enclosing)?);
                        if count == usize::MAX {
                            total = count;
                            break 'variants;
                        }
                    }
                    total = total.saturating_add(count);
                }
                enclosing.pop();
                total
            }
            _ => usize::MAX,
        })
    }

    /// Every tuple of values of these sorts, unless there are more than `most`.
    pub(crate) fn tuples(self, sorts: &[SortNode], most: usize) -> Result<Option<Vec<Vec<Node>>>> {
        let lists = sorts.iter().map(|sort| self.values(sort, most));
        let lists: Option<Vec<_>> = lists.collect::<Result<_>>()?;
        Ok(lists.and_then(|lists| product(&lists, most)))
    }

    /// Every value of a sort, once, unless there are more than `most`.
    pub(crate) fn values(self, sort: &SortNode, most: usize) -> Result<Option<Vec<Node>>> {
        if self.count(sort)? > most {
            return Ok(None);
        }
        Ok(Some(match (sort.shape()?, self.0) {
            (SortShape::Bool, _) => vec![boolean::falsehood()?, boolean::truth()?],
            (SortShape::RoundingMode, _) => vec![
                float::ties_to_even()?,
                float::ties_to_away()?,
                float::toward_positive()?,
                float::toward_negative()?,
                float::toward_zero()?,
            ],
            (SortShape::BitVec(width), _) => (0..1 << width)
                .map(|number| arithmetic::small_numeral(number, sort))
                .collect::<Result<_>>()?,
            (SortShape::Float(exponent, significand), _) => floats(exponent + significand, sort)?,
            (SortShape::Uninterpreted, Some(model)) => model.elements(sort)?,
            (SortShape::Array(key, item), _) => return self.arrays(&key, &item, most),
            (SortShape::Datatype, _) => {
                let mut values = Vec::new();
                for variant in sort.variants()? {
                    let Some(all) = self.tuples(&variant.make.domain()?, most)? else {
                        return Ok(None);
                    };
                    for fields in all {
                        values.push(variant.make.apply(&fields)?);
                    }
                }
                values
            }
            _ => return Ok(None),
        }))
    }

    fn arrays(self, key: &SortNode, item: &SortNode, most: usize) -> Result<Option<Vec<Node>>> {
        let Some(items) = self.values(item, most)? else {
            return Ok(None);
        };
        let mut arrays = vec![array::constant(key, &items[0])?];
        if items.len() == 1 {
            return Ok(Some(arrays));
        }
        let Some(keys) = self.values(key, most)? else {
            return Ok(None);
        };
        for key in &keys {
            for whole in arrays.clone() {
                for item in &items[1..] {
                    arrays.push(array::store(&whole, key, item)?);
                }
            }
        }
        Ok(Some(arrays))
    }
}

fn floats(width: u32, sort: &SortNode) -> Result<Vec<Node>> {
    let mut values = Vec::new();
    for bits in 0..1_u64 << width {
        let value = float::from_bits(&bitvec::numeral(&bits, width)?, sort)?.simplify()?;
        if !float::is_nan_numeral(&value) {
            values.push(value);
        }
    }
    values.push(float::nan(sort)?);
    Ok(values)
}

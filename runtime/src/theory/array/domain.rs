//! Listing the values of sorts that have few.

use crate::Result;
use crate::ffi::structure::SortShape;
use crate::ffi::{Node, SortNode, arithmetic, boolean};

/// The most keys that are listed, or tried one by one.
pub(super) const MOST_KEYS: usize = 1 << 16;

/// Each way to take one item from every list, unless there are more than `most`.
pub(super) fn product<T: Clone>(lists: &[Vec<T>], most: usize) -> Option<Vec<Vec<T>>> {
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

/// Every tuple of values of these sorts, unless there are more than `most`.
pub(super) fn tuples(sorts: &[SortNode], most: usize) -> Result<Option<Vec<Vec<Node>>>> {
    Listing::new(most).tuples(sorts)
}

/// Every value of a sort, unless there are more than `most`.
pub(super) fn values(sort: &SortNode, most: usize) -> Result<Option<Vec<Node>>> {
    Listing::new(most).values(sort)
}

struct Listing {
    most: usize,
    /// The datatypes being listed. One that holds itself has no end.
    enclosing: Vec<SortNode>,
}

impl Listing {
    fn new(most: usize) -> Self {
        let enclosing = Vec::new();
        Self { most, enclosing }
    }

    fn tuples(&mut self, sorts: &[SortNode]) -> Result<Option<Vec<Vec<Node>>>> {
        let lists = sorts.iter().map(|sort| self.values(sort));
        let lists: Option<Vec<_>> = lists.collect::<Result<_>>()?;
        Ok(lists.and_then(|lists| product(&lists, self.most)))
    }

    fn values(&mut self, sort: &SortNode) -> Result<Option<Vec<Node>>> {
        Ok(Some(match sort.shape()? {
            SortShape::Bool => vec![boolean::falsehood()?, boolean::truth()?],
            SortShape::BitVec(width) if width <= self.most.ilog2() => (0..1 << width)
                .map(|number| arithmetic::small_numeral(number, sort))
                .collect::<Result<_>>()?,
            SortShape::Datatype if !self.enclosing.contains(sort) => {
                self.enclosing.push(sort.clone());
                let mut values = Vec::new();
                for constructor in sort.variants()?.into_iter().map(|variant| variant.make) {
                    match self.tuples(&constructor.domain()?)? {
                        Some(all) if values.len() + all.len() <= self.most => {
                            for fields in all {
                                values.push(constructor.apply(&fields)?);
                            }
                        }
                        _ => return Ok(None),
                    }
                }
                self.enclosing.pop();
                values
            }
            _ => return Ok(None),
        }))
    }
}

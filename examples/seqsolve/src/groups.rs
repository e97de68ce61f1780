//! Sorting items into groups that share nothing.

use std::collections::HashMap;
use std::hash::Hash;

/// Groups the indices of `items`, so that two items with a common key are in one group.
pub(crate) fn connected<K: Hash + Eq>(
    items: impl IntoIterator<Item = impl IntoIterator<Item = K>>,
) -> Vec<Vec<usize>> {
    let mut parents = Vec::new();
    let mut first_holder = HashMap::new();
    for (index, keys) in items.into_iter().enumerate() {
        parents.push(index);
        for key in keys {
            let other = *first_holder.entry(key).or_insert(index);
            let (a, b) = (root(&mut parents, index), root(&mut parents, other));
            parents[a.max(b)] = a.min(b);
        }
    }
    let mut groups = vec![Vec::new(); parents.len()];
    for index in 0..parents.len() {
        groups[root(&mut parents, index)].push(index);
    }
    groups.retain(|group| !group.is_empty());
    groups
}

fn root(parents: &mut [usize], mut index: usize) -> usize {
    while parents[index] != index {
        parents[index] = parents[parents[index]];
        index = parents[index];
    }
    index
}

//! Binary search.

use std::cmp::Ordering;

use z3_dsl_verify::{assume, property, symbolic};

/// Finds an item in a sorted slice.
///
/// # Errors
///
/// If the item is missing, with the position where it belongs.
#[symbolic]
pub fn binary_search<T: Ord>(items: &[T], wanted: &T) -> Result<usize, usize> {
    let (mut low, mut high) = (0, items.len());
    while low < high {
        let middle = low + (high - low) / 2;
        match items[middle].cmp(wanted) {
            Ordering::Less => low = middle + 1,
            Ordering::Equal => return Ok(middle),
            Ordering::Greater => high = middle,
        }
    }
    Err(low)
}

#[property]
pub fn it_finds_the_item_or_its_place(items: [i8; 7], wanted: i8) {
    assume!(items.is_sorted());
    match binary_search(&items, &wanted) {
        Ok(position) => assert_eq!(items[position], wanted),
        Err(position) => {
            assert!(items[..position].iter().all(|&item| item < wanted));
            assert!(items[position..].iter().all(|&item| item > wanted));
        }
    }
}

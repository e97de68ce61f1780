//! Gaussian elimination over the integers, a column at a time.

use crate::sampler::program::greatest_common_divisor;

/// Columns that are independent of each other.
pub(super) struct Basis {
    height: usize,
    /// For each column, and for the one being tested: its reduced entries, then its coefficients
    /// as a combination of the original columns.
    cells: Vec<i128>,
    /// For each column, a row that is zero in all later ones.
    pivots: Vec<usize>,
}

pub(super) enum Trial<'a> {
    Independent,
    /// The smallest integer coefficients with which the columns so far and this one sum to zero.
    Dependent(&'a [i128]),
    Overflow,
}

impl Basis {
    pub(super) fn new(height: usize) -> Self {
        Self {
            height,
            cells: vec![0; (height + 1) * (2 * height + 1)],
            pivots: Vec::new(),
        }
    }

    pub(super) fn clear(&mut self) {
        self.pivots.clear();
    }

    pub(super) fn is_full(&self) -> bool {
        self.pivots.len() == self.height
    }

    /// Adds the column if it is independent of those so far.
    #[inline]
    pub(super) fn try_column(&mut self, column: &[i128]) -> Trial<'_> {
        let (height, rank) = (self.height, self.pivots.len());
        let width = 2 * height + 1;
        let (earlier, rest) = self.cells.split_at_mut(rank * width);
        let new = &mut rest[..width];
        for (index, cell) in new.iter_mut().enumerate() {
            *cell = column
                .get(index)
                .copied()
                .unwrap_or((index == height + rank).into());
        }
        for (old, &pivot) in earlier.chunks_exact(width).zip(&self.pivots) {
            if new[pivot] != 0 && eliminate(new, old, pivot).is_none() {
                return Trial::Overflow;
            }
        }
        match new[..height].iter().position(|&entry| entry != 0) {
            Some(pivot) => {
                self.pivots.push(pivot);
                Trial::Independent
            }
            None => Trial::Dependent(&new[height..=height + rank]),
        }
    }
}

#[inline]
fn eliminate(new: &mut [i128], old: &[i128], pivot: usize) -> Option<()> {
    let (keep, take) = (old[pivot], new[pivot]);
    let mut common = 0;
    for (cell, &other) in new.iter_mut().zip(old) {
        *cell = multiply(*cell, keep)?.checked_sub(multiply(other, take)?)?;
        common = greatest_common_divisor(cell.checked_abs()?, common);
    }
    if common > 1 {
        for cell in new {
            *cell /= common;
        }
    }
    Some(())
}

#[inline]
fn multiply(a: i128, b: i128) -> Option<i128> {
    match (i64::try_from(a), i64::try_from(b)) {
        (Ok(a), Ok(b)) => Some(i128::from(a) * i128::from(b)),
        _ => a.checked_mul(b),
    }
}

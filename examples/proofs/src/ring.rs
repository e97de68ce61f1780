//! A ring buffer. Each property starts from any valid state, so it holds after any history.

use z3_dsl_verify::{assume, property, symbolic};

/// A queue of at most `N` bytes.
#[symbolic]
#[derive(Clone, Debug)]
pub struct Ring<const N: usize> {
    items: [u8; N],
    head: usize,
    len: usize,
}

#[symbolic]
impl<const N: usize> Ring<N> {
    /// An empty queue.
    pub fn empty() -> Self {
        Self {
            items: [0; N],
            head: 0,
            len: 0,
        }
    }

    /// The item at a position from the front.
    pub fn get(&self, position: usize) -> Option<u8> {
        (position < self.len).then(|| self.items[(self.head + position) % N])
    }

    /// Adds an item at the back, and says whether there was room.
    pub fn push(&mut self, item: u8) -> bool {
        if self.len == N {
            return false;
        }
        self.items[(self.head + self.len) % N] = item;
        self.len += 1;
        true
    }

    /// Removes the item at the front.
    pub fn pop(&mut self) -> Option<u8> {
        let item = self.get(0)?;
        self.head = (self.head + 1) % N;
        self.len -= 1;
        Some(item)
    }

    fn is_valid(&self) -> bool {
        self.head < N && self.len <= N
    }
}

#[property]
pub fn an_empty_ring_is_valid() {
    assert!(Ring::<6>::empty().is_valid());
}

#[property]
pub fn pushing_appends(before: Ring<6>, item: u8, position: usize) {
    assume!(before.is_valid());
    let mut after = before.clone();
    let is_added = after.push(item);
    assert!(after.is_valid() && is_added == (before.len < 6));
    let added = (is_added && position == before.len).then_some(item);
    assert_eq!(after.get(position), before.get(position).or(added));
}

#[property]
pub fn popping_takes_the_front(before: Ring<6>, position: usize) {
    assume!(before.is_valid() && position < 6);
    let mut after = before.clone();
    assert_eq!(after.pop(), before.get(0));
    assert!(after.is_valid());
    assert_eq!(after.get(position), before.get(position + 1));
}

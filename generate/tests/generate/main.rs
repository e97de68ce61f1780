//! The generator's behaviour, through the public API.

mod agreement;
mod derive;
mod hygiene;
mod items;
mod patterns;
mod samples;
mod scopes;
mod spread;
#[cfg(feature = "proptest")]
mod strategy;
mod trees;

use z3_dsl::prelude::*;
use z3_dsl_generate::{Generate, Generator, Parameters};

#[derive(Generate, Debug, Clone, PartialEq)]
struct Packet {
    #[generate(len = 0..=32)]
    name: Vec<u8>,
    #[generate(len = 1..=255)]
    body: Vec<u8>,
    #[generate(range = 1..=14)]
    channel: u8,
    extra: Option<[u8; 26]>,
}

fn values<T: Generate>(
    count: usize,
    constraint: impl FnOnce(&Parameters<T>) -> Term<Bool>,
) -> Vec<T> {
    let generator = Generator::<T>::new(1, constraint).unwrap();
    generator.take(count).map(Result::unwrap).collect()
}

fn distinct<T, K: Ord>(values: &[T], key: impl Fn(&T) -> K) -> Vec<K> {
    let keys: std::collections::BTreeSet<_> = values.iter().map(key).collect();
    keys.into_iter().collect()
}

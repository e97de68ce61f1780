//! Random bodies for the elements whose bytes follow a rule.

use z3_dsl_generate::Random;
use z3_dsl_generate::rand::{Rng, RngExt};

/// The supported rates, in units of 500 kb/s. Each may also have the top bit set, which marks a
/// basic rate.
pub const RATES: [u8; 20] = [
    2, 3, 4, 5, 6, 9, 11, 12, 18, 22, 24, 27, 36, 44, 48, 54, 66, 72, 96, 108,
];

fn bytes(length: usize, random: &mut Random) -> Vec<u8> {
    let mut bytes = vec![0; length];
    random.fill_bytes(&mut bytes);
    bytes
}

pub(super) fn unicast(random: &mut Random) -> [u8; 6] {
    let mut address: [u8; 6] = random.random();
    address[0] &= !1;
    address
}

pub(super) fn access_point(random: &mut Random) -> Option<[u8; 6]> {
    random.random::<bool>().then(|| unicast(random))
}

pub(super) fn rates(length: usize, random: &mut Random) -> Vec<u8> {
    let mut rates = bytes(length, random);
    for rate in &mut rates {
        *rate = *rate & 0x80 | RATES[usize::from(*rate & 0x7f) * RATES.len() / 0x80];
    }
    rates
}

/// Random element IDs in strictly ascending order, chosen by selection sampling.
pub(super) fn element_ids(length: usize, random: &mut Random) -> Vec<u8> {
    let mut dice = [0; 256];
    random.fill_bytes(&mut dice);
    let mut ids = [0; 256];
    let mut taken = 0;
    for (id, die) in (0..=u8::MAX).zip(dice) {
        let left = 256 - usize::from(id);
        ids[taken] = id;
        taken += usize::from(usize::from(die) * left / 256 + taken < length);
    }
    ids[..length].to_vec()
}

/// Whole SSID elements that fill the length exactly.
pub(super) fn ssid_list(length: usize, random: &mut Random) -> Vec<u8> {
    let mut list = bytes(length, random);
    let mut rest = list.as_mut_slice();
    while let [id, size, after @ ..] = rest {
        let longest = u8::try_from(after.len()).unwrap_or(u8::MAX).min(32);
        *id = 0;
        *size = random.random_range(0..=longest);
        // One byte left over could not be an element.
        if after.len() == usize::from(*size) + 1 {
            *size = if *size < 32 { *size + 1 } else { *size - 1 };
        }
        rest = &mut after[usize::from(*size)..];
    }
    list
}

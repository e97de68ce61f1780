//! The methods of `Option`, `Result`, `Ordering`, slices, ranges and iterators.

use std::cmp::{self, Ordering, Reverse};
use std::mem;

use crate::symbolic;

#[symbolic]
fn option(n: u8) -> Option<u8> {
    if n % 4 == 0 { None } else { Some(n) }
}

#[symbolic]
fn result(n: u8) -> Result<u8, u8> {
    if n % 4 == 0 { Err(n) } else { Ok(n) }
}

#[symbolic]
fn array(a: u8, b: u8) -> [u8; 4] {
    [a, b, a ^ 5, b >> 2]
}

/// Depends on each item and on its position.
#[symbolic]
fn digest(items: impl IntoIterator<Item = u8>) -> u32 {
    items
        .into_iter()
        .fold(1, |hash, item| hash.rotate_left(7) ^ u32::from(item))
}

#[symbolic]
fn digest_slice(items: &[u8]) -> u32 {
    digest(items.iter().copied())
}

#[symbolic]
fn changed(a: u8, b: u8, change: impl FnOnce(&mut [u8])) -> [u8; 4] {
    let mut items = array(a, b);
    change(&mut items[usize::from(a & 1)..4 - usize::from(b & 1)]);
    items
}

cases! {
    options: |a, b: u8| -> Option<u8> {
        Some(option(a).unwrap()); Some(option(a).expect("some")); Some(option(a).unwrap_or(b));
        Some(option(a).unwrap_or_else(|| b + 1)); Some(option(a).unwrap_or_default());
        option(a).map(|n| n + b); option(a).map_or(None, |n| n.checked_add(b));
        option(a).map_or_else(|| option(b), Some); option(a).and(option(b)); option(a).and_then(option);
        option(a).or(option(b)); option(a).or_else(|| Some(b - 1)); option(a).xor(option(b));
        option(a).filter(|&n| n > b); option(a).zip(option(b)).map(|(a, b)| a - b);
        option(a).as_ref().copied(); option(a).as_ref().cloned(); option(a).map(|_| option(b)).flatten();
        Some(option(a).is_some() as u8 + 2 * option(b).is_none() as u8);
        Some(option(a).is_some_and(|n| n > b).into()); Some(option(a).is_none_or(|n| n > b).into());
        { let mut o = option(a); o.take().xor(o) }; { let mut o = option(a); o.replace(b).and(o) };
        { let mut o = option(a); if let Some(n) = o.as_mut() { *n ^= b; } o };
        { let mut o = option(a); *o.insert(b) += 1; o }; { let mut o = option(a); *o.get_or_insert(b) += 1; o };
        { let mut o = option(a); o.get_or_insert_with(|| b + 1); o }; option(a).iter().copied().next();
        (a < b).then(|| b - a); (a < b).then_some(b - a); option(a).max(option(b));
    }
    results: |a, b: u8| -> Result<u8, u8> {
        option(a).ok_or(b); option(a).ok_or_else(|| b + 1); result(a).map(|n| n + b); result(a).map_err(|n| n + b);
        result(a).and(result(b)); result(a).or(result(b)); result(a).and_then(|n| result(n ^ b));
        result(a).or_else(|n| result(n ^ b)); result(a).ok().ok_or(b); result(a).err().ok_or(b);
        Ok(result(a).unwrap()); Ok(result(a).unwrap_err()); Ok(result(a).expect_err("error"));
        Ok(result(a).unwrap_or_else(|n| n + b)); Ok(result(a).map_or_else(|n| n / 2, |n| n ^ b));
        Ok(result(a).is_ok() as u8 + 2 * result(b).is_err() as u8); result(a).as_ref().copied().map_err(|n| *n);
        Ok(result(a).is_ok_and(|n| n > b).into()); Ok(result(a).is_err_and(|n| n > b).into());
        option(a).map(|_| result(b)).transpose().map(|o| o.unwrap_or(7));
        result(a).map(|_| option(b)).transpose().unwrap_or(Ok(7)); result(a).min(result(b));
    }
    orderings: |a, b: u8| -> Ordering {
        a.cmp(&b).reverse(); a.cmp(&b).then(Ordering::Less); (a & 3).cmp(&1).then(b.cmp(&9)); (a & 3).cmp(&1).then_with(|| (b + 1).cmp(&9));
        (a & 1, b).cmp(&(b & 1, a)); array(a, b).cmp(&array(b, a)); Reverse(a).cmp(&Reverse(b));
        [a, 1, 2][..usize::from(b & 3)].cmp(&[a, b][..]); Ord::cmp(&a, &b); cmp::min(a, b).cmp(&cmp::max(a, 9));
        a.cmp(&b).is_lt().cmp(&a.cmp(&9).is_ge()); a.cmp(&b).is_le().cmp(&a.cmp(&9).is_gt());
        a.cmp(&b).is_eq().cmp(&a.cmp(&9).is_ne()); a.lt(&b).cmp(&a.ge(&9)); a.eq(&b).cmp(&a.ne(&9));
    }
    slices: |a, b: u8| -> Option<u32> {
        Some(digest_slice(&array(a, b)[usize::from(a & 7)..usize::from(b & 7)]));
        array(a, b).get(usize::from(a & 7)..=usize::from(b & 7)).map(digest_slice);
        array(a, b).get(usize::from(b)).map(|&n| n.into());
        array(a, b)[usize::from(b & 7)..].first().map(|&n| n.into());
        array(a, b)[..usize::from(b & 7)].last().map(|&n| n.into());
        array(a, b)[usize::from(b & 7)..].split_first().map(|(&n, rest)| digest_slice(rest) ^ u32::from(n));
        array(a, b)[..=usize::from(b & 7)].split_last().map(|(&n, rest)| digest_slice(rest) ^ u32::from(n));
        Some(digest_slice(array(a, b).split_at(usize::from(b & 7)).1));
        array(a, b).split_at_checked(usize::from(b & 7)).map(|halves| digest_slice(halves.0));
        Some(array(a, b)[..usize::from(b & 3)].contains(&7).into());
        Some(array(a, b)[..usize::from(b & 3)].is_sorted().into());
        Some([1, 2, 1].starts_with(&[a & 3, 2, 1, 1][..usize::from(b & 7)]).into());
        Some([1, 2, 1].ends_with(&[a & 3, 2, 1, 1][usize::from(b & 7)..]).into());
        Some(digest(array(a, b).map(|n| n + 1))); Some(array(a, b).as_slice().is_empty().into());
        <[u8; 2]>::try_from(&array(a, b)[usize::from(b & 3)..]).ok().map(digest);
        Some(digest(array(a, b).windows(usize::from(b & 7)).map(|w| w[0] ^ w.len() as u8)));
        Some(digest(array(a, b).chunks(usize::from(b & 7)).map(|c| c[0] ^ c.len() as u8)));
        Some(digest(array(a, b).chunks_exact(3).rev().map(|c| c[2])));
        Some(digest_slice(array(a, b)[usize::from(b & 3)..].chunks_exact(3).remainder()));
        Some(u16::from_le_bytes(array(a, b)[usize::from(b & 3)..].try_into().unwrap()).into());
        [1, 2, 1].strip_prefix(&[a & 3, 2][..usize::from(b & 3)]).map(digest_slice);
        [1, 2, 1].strip_suffix(&[a & 1]).map(digest_slice); Some(array(a, b)[..usize::from(b & 3)].is_ascii().into());
        Some(b"ok"[..usize::from(b & 3)].eq_ignore_ascii_case(&[a]).into());
        Some(digest(if a < b { "less" } else { "no less" }.bytes()) + "é".len() as u32);
    }
    changing_slices: |a, b: u8| -> [u8; 4] {
        changed(a, b, |s| s.swap(0, usize::from(b >> 6))); changed(a, b, |s| s.reverse()); changed(a, b, |s| s.fill(a));
        changed(a, b, |s| s.copy_from_slice(&[1, 2, 3])); changed(a, b, |s| s.copy_within(1.., usize::from(b >> 6)));
        changed(a, b, |s| s.rotate_left(usize::from(b >> 6))); changed(a, b, |s| s.rotate_right(1));
        changed(a, b, |s| s.sort()); changed(a, b, |s| s.sort_unstable());
        changed(a, b, |s| for n in s { *n += 1 }); changed(a, b, |s| s.iter_mut().rev().skip(1).for_each(|n| *n = 0));
        changed(a, b, |s| { let (l, r) = s.split_at_mut(1); mem::swap(&mut l[0], r.last_mut().unwrap()) });
        changed(a, b, |s| if let Some(n) = s.get_mut(2) { *n = mem::replace(n, 9) / 2 });
        changed(a, b, |s| s[1] = mem::take(&mut s[0])); changed(a, b, |s| for c in s.chunks_mut(2) { c.reverse() });
        changed(a, b, |mut s| while let [first, rest @ ..] = s { *first ^= rest.len() as u8; s = rest; });
        std::array::from_fn(|i| a + i as u8);
    }
    ranges: |a, b: i8| -> bool {
        (a..b).contains(&3); (a..=b).contains(&3); (a..).contains(&b); (..a).contains(&b); (..=a).contains(&b);
        (a..b).is_empty(); (a..=b).is_empty(); (a..=b).start() < (b..=a).start(); (a..b).len() > 3;
        { let mut r = a..=b; r.next(); r.is_empty() || r.contains(&b) && *r.start() == 3 };
        { let mut r = a..b; r.next_back() == Some(3) || r.end == 5 };
    }
    adapters: |a, b: u8| -> u32 {
        digest(a & 7..b & 7); digest(a | 248..=b | 248); digest((a & 7..b & 7).rev()); digest((a & 7..=b & 7).rev());
        digest((a | 240..=255).step_by(usize::from(b & 7))); digest((0..b & 15).rev().step_by(3));
        digest((a & 3..b & 15).step_by(3).rev()); digest((a..).take(usize::from(b & 3)));
        digest((a..).step_by(50).take(3)); digest((0..b & 7).enumerate().rev().map(|(i, n)| i as u8 ^ n ^ a));
        digest(array(a, b).into_iter().zip(0..b & 7).map(|(x, y)| x ^ y));
        digest(array(a, b).iter().zip(0..b & 7).rev().map(|(x, y)| x ^ y));
        digest((0..6).zip(array(a, b).into_iter().filter(|n| n & 1 == 1)).map(|(x, y)| x + y));
        digest(array(a, b).into_iter().filter(|&n| n > 9).enumerate().map(|(i, n)| n + i as u8));
        digest(array(a, b).into_iter().filter_map(option).rev()); digest((0..a & 3).chain([b, 1]));
        digest((0..a & 3).chain(option(b)).rev()); digest(array(a, b).iter().cloned().skip(usize::from(b & 7)));
        digest(array(a, b).into_iter().skip(1).take(usize::from(b & 7)).rev());
        digest(array(a, b).into_iter().map(|n| n + 1).step_by(2));
        digest(array(a, b).into_iter().take_while(|&n| n > 9)); digest(array(a, b).into_iter().skip_while(|&n| n > 9));
        digest([a, b].into_iter().flat_map(|n| 0..n & 3)); digest([option(a), option(b)].into_iter().flatten());
        { let mut items = array(a, b).into_iter(); digest(items.by_ref().take(usize::from(b & 3))) ^ items.len() as u32 };
    }
    consumers: |a, b: u8| -> Option<u8> {
        Some(array(a, b).iter().sum()); Some((1..=b & 7).product()); Some((0..a & 7).filter(|n| n & b != 0).count() as u8);
        Some(array(a, b).iter().all(|&n| 200 / n > 1).into()); Some(array(a, b).iter().any(|&n| n + 9 < 20).into());
        array(a, b).into_iter().find(|n| n % 3 == 0); array(a, b).into_iter().find_map(option);
        array(a, b).iter().position(|&n| n < 9).map(|i| i as u8); array(a, b).iter().rposition(|&n| n < 9).map(|i| i as u8);
        (a & 7..b & 7).last(); (a..b).nth(100); array(a, b).into_iter().rev().nth(b.into());
        (a & 7..b & 7).reduce(u8::wrapping_mul); array(a, b).into_iter().try_fold(1, u8::checked_add);
        array(a, b).into_iter().min(); array(a, b).iter().max().copied();
        array(a, b).into_iter().min_by_key(|n| n & 3); array(a, b).into_iter().max_by_key(|n| n & 3);
        array(a, b).into_iter().min_by(|x, y| (y & 3).cmp(&(x & 3))); array(a, b).into_iter().max_by(|x, y| (y & 3).cmp(&(x & 3)));
        { let mut rest = 0..a & 7; rest.any(|n| n == b); rest.next() };
    }
}

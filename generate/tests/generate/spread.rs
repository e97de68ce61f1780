//! How values are spread over the solutions.

use std::collections::BTreeMap;

use z3_dsl::prelude::*;
use z3_dsl_generate::{Generate, Parameters};

use crate::{distinct, values};

/// Checks that just the solutions appear, and that they do so about equally often.
///
/// It prints the total variation distance from uniform, and what independent draws would average.
#[allow(clippy::cast_precision_loss, reason = "the counts are small")]
pub(crate) fn assert_even<K: Ord + std::fmt::Debug>(
    name: &str,
    drawn: impl Iterator<Item = K>,
    solutions: Vec<K>,
) {
    let mut counts: BTreeMap<K, usize> = solutions.into_iter().map(|key| (key, 0)).collect();
    for key in drawn {
        *counts
            .get_mut(&key)
            .unwrap_or_else(|| panic!("{name}: {key:?} is no solution")) += 1;
    }
    assert_eq!(counts.iter().find(|entry| *entry.1 == 0), None, "{name}");
    let (total, size) = (counts.values().sum::<usize>() as f64, counts.len() as f64);
    let deviations = counts
        .values()
        .map(|&count| (count as f64 / total - 1.0 / size).abs());
    let distance = deviations.sum::<f64>() / 2.0;
    let by_chance = ((size - 1.0) / total / std::f64::consts::TAU).sqrt();
    println!("| {name} | {size} | {total} | {distance:.3} | {by_chance:.3} |");
    assert!(distance < 1.25 * by_chance + 0.02, "{name}: {distance}");
}

#[derive(Generate)]
struct Four(#[generate(range = 0..=24)] [i32; 4]);

/// A constraint and its twin in Rust, which counts the solutions.
macro_rules! assert_even_on {
    (|$a:ident, $b:ident, $c:ident, $d:ident| $($formula:tt)*) => {{
        let all = (0..25 * 25 * 25 * 25).map(|n| [n % 25, n / 25 % 25, n / 625 % 25, n / 15625]);
        let solutions: Vec<_> = all.filter(|&[$a, $b, $c, $d]| $($formula)*).collect();
        let drawn = values::<Four>((20 * solutions.len()).max(4000), |p| {
            let [$a, $b, $c, $d] = &p.0;
            smt!($($formula)*)
        });
        assert_even(stringify!($($formula)*), drawn.into_iter().map(|four| four.0), solutions);
    }};
}

#[test]
fn small_spaces_are_covered_evenly() {
    assert_even_on!(|a, b, c, d| a + b + c + d == 5);
    assert_even_on!(|a, b, c, d| a * b == 72 && c * d == 23);
    assert_even_on!(|a, b, c, d| a == b && b == c && c == d && (a < 2 || d > 21));
    assert_even_on!(|a, b, c, d| a + b + c + d == 40 && a + 2 * b + 3 * c + 5 * d == 90);
}

#[test]
fn spaces_too_large_for_a_table_are_covered_evenly() {
    assert_even_on!(|a, b, c, d| a + b + c + d == 18);
    assert_even_on!(|a, b, c, d| 3 * a + 5 * b + 7 * c + d == 120);
    assert_even_on!(|a, b, c, d| a < b && b < c && c < d && d < 15);
    assert_even_on!(|a, b, c, d| a + b + c + d >= 13 && a + b + c + d <= 14);
    assert_even_on!(|a, b, c, d| a * b + c == 2 * d);
}

#[derive(Generate)]
#[generate(let size = short.0 + long.0)]
enum Either {
    Short(#[generate(range = 0..20)] u8),
    Long(#[generate(range = 0..60)] u8),
}

#[test]
fn variants_come_as_often_as_if_misses_were_thrown_away() {
    // Any size below 20 is one in 20 for `Short`, and one in 60 for `Long`.
    let drawn = values::<(Either, Four)>(4000, |p| {
        let [a, b, ..] = &p.1.0;
        smt!(p.0.size + a + b == 19)
    });
    let short = drawn
        .iter()
        .filter(|pair| matches!(pair.0, Either::Short(_)))
        .count();
    assert!((2850..3150).contains(&short), "{short}");
    let total = |(Either::Short(size) | Either::Long(size), four): &(Either, Four)| {
        i32::from(*size) + four.0[0] + four.0[1]
    };
    assert_eq!(distinct(&drawn, total), [19]);
}

#[derive(Generate)]
struct Wide {
    #[generate(range = ..)]
    x: u64,
    #[generate(range = ..)]
    y: u32,
    #[generate(range = ..)]
    z: i64,
}

fn ends<K: Ord + Copy>(all: &[Wide], key: impl Fn(&Wide) -> K) -> [K; 2] {
    let keys = distinct(all, key);
    assert!(keys.len() > all.len() * 3 / 4);
    [keys[0], keys[keys.len() - 1]]
}

#[test]
fn the_boundaries_of_wide_spaces_appear() {
    let all = values::<Wide>(100, |p| smt!(p.x + p.y == 1_000_000_000 && p.y >= 5));
    assert_eq!(ends(&all, |wide| wide.x), [0, 999_999_995]);
    assert_eq!(ends(&all, |wide| wide.z), [i64::MIN, i64::MAX]);
    let all = values::<Wide>(100, |p| smt!(p.x % 4096 == 7 && p.y % 10 == 3));
    assert_eq!(ends(&all, |wide| wide.x), [7, u64::MAX - 4088]);
    assert_eq!(ends(&all, |wide| wide.y), [3, u32::MAX - 2]);
}

#[test]
fn islands_that_no_walk_connects_are_all_visited() {
    fn islands(p: &Parameters<Wide>) -> Term<Bool> {
        let far = 1_000_000_000_u32;
        smt!(or(for start in [0, far, 3 * far] { start <= p.x < start + 100 && start <= p.y < start + 100 }))
    }
    let all = values::<Wide>(300, islands);
    let visits = [0, 1, 3].map(|island| {
        all.iter()
            .filter(|wide| wide.y / 1_000_000_000 == island)
            .count()
    });
    assert!(visits.iter().all(|&count| count >= 20), "{visits:?}");
}

#[test]
fn permutations_vary() {
    #[derive(Generate)]
    struct Order(#[generate(range = 0..8)] [u8; 8]);

    let all = values::<Order>(500, |p| smt!(distinct(..&p.0)));
    assert!(
        all.iter()
            .all(|order| distinct(&order.0, |&x| x).len() == 8)
    );
    assert!(distinct(&all, |order| order.0).len() > 400);
}

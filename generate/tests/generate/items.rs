//! Constraints on the items of sequences.

use z3_dsl::Error;
use z3_dsl::prelude::*;
use z3_dsl_generate::{Generate, Generator, Parameters};

use crate::spread::assert_even;
use crate::{distinct, values};

#[derive(Generate, Debug, Clone)]
pub(crate) struct Line {
    #[generate(range = 1..=9)]
    pub(crate) quantity: u32,
    #[generate(range = 1..=500)]
    pub(crate) cents: u32,
}

#[derive(Generate, Debug, Clone)]
pub(crate) struct Order {
    #[generate(len = 1..=8)]
    pub(crate) lines: Vec<Line>,
    #[generate(range = 0..=5000)]
    pub(crate) total: u32,
}

impl Order {
    pub(crate) fn adds_up(p: &Parameters<Self>) -> Term<Bool> {
        smt!(
            sum(for l in &p.lines {
                l.quantity * l.cents
            }) == p.total
        )
    }

    pub(crate) fn sum(&self) -> u32 {
        self.lines
            .iter()
            .map(|line| line.quantity * line.cents)
            .sum()
    }
}

#[derive(Generate, Debug)]
struct List<const LONGEST: usize, const GREATEST: u16>(
    #[generate(len = 0..=LONGEST, range = 0..=GREATEST)] Vec<u16>,
);

#[test]
fn a_sum_of_products_holds_at_every_length() {
    let orders = values::<Order>(800, Order::adds_up);
    assert!(orders.iter().all(|order| order.sum() == order.total));
    assert_even(
        "lines",
        orders.iter().map(|order| order.lines.len()),
        (1..=8).collect(),
    );

    let orders = values::<Order>(300, |p| {
        smt!(Order::adds_up(p) && p.total == 5000 && p.lines[0].quantity > 1)
    });
    assert!(
        orders
            .iter()
            .all(|order| order.sum() == 5000 && order.lines[0].quantity > 1)
    );
    assert_eq!(
        distinct(&orders, |order| order.lines.len()),
        [2, 3, 4, 5, 6, 7, 8]
    );
}

#[test]
fn sorted_sequences_have_every_length_equally_often() {
    let lists = values::<List<40, 1000>>(2000, |p| p.0.is_sorted());
    assert!(lists.iter().all(|list| list.0.is_sorted()));
    assert_even(
        "sorted lengths",
        lists.iter().map(|list| list.0.len()),
        (0..=40).collect(),
    );
}

#[test]
fn each_place_of_a_sorted_array_has_the_mean_of_its_order_statistic() {
    #[derive(Generate)]
    struct Rising(#[generate(range = 0..=1000)] [usize; 20]);

    let all = values::<Rising>(2000, |p| {
        smt!(and(for w in p.0.windows(2) {
            w[0] < w[1]
        }))
    });
    assert!(all.iter().all(|array| array.0.is_sorted_by(|a, b| a < b)));
    for place in 0..20 {
        let mean = all.iter().map(|array| array.0[place]).sum::<usize>() / all.len();
        assert!(
            mean.abs_diff((place + 1) * 1002 / 21 - 1) < 15,
            "{place}: {mean}"
        );
    }
    assert_eq!(distinct(&all, |array| array.0[7]).first(), Some(&7));
}

/// Checks the lengths, and the lists of each length, against all the lists that pass the filter.
fn assert_even_lists(
    name: &str,
    constraint: impl FnOnce(&Parameters<List<4, 4>>) -> Term<Bool>,
    holds: impl Fn(&[u16]) -> bool,
) {
    let of_length = |length| {
        (0..5_u16.pow(length)).map(move |n| {
            (0..length)
                .map(|place| n / 5_u16.pow(place) % 5)
                .collect::<Vec<_>>()
        })
    };
    let solutions: Vec<_> = (0..=4)
        .flat_map(of_length)
        .filter(|list| holds(list))
        .collect();
    let (drawn, lengths) = (
        values::<List<4, 4>>(10_000, constraint),
        distinct(&solutions, Vec::len),
    );
    assert_even(name, drawn.iter().map(|list| list.0.len()), lengths.clone());
    for length in lengths {
        let wanted = solutions
            .iter()
            .filter(|list| list.len() == length)
            .collect();
        assert_even(
            name,
            drawn
                .iter()
                .map(|list| &list.0)
                .filter(|list| list.len() == length),
            wanted,
        );
    }
}

#[test]
fn small_spaces_of_items_are_covered_evenly() {
    assert_even_lists("sorted", |p| p.0.is_sorted(), <[u16]>::is_sorted);
    assert_even_lists(
        "sum",
        |p| smt!(sum(..p.0) == 6),
        |list| list.iter().sum::<u16>() == 6,
    );
    assert_even_lists(
        "distinct",
        |p| smt!(distinct(..p.0)),
        |list| distinct(list, |&x| x).len() == list.len(),
    );
    assert_even_lists(
        "every",
        |p| {
            smt!(and(for x in &p.0 {
                x % 2 == 0
            }))
        },
        |list| list.iter().all(|x| x % 2 == 0),
    );
    assert_even_lists(
        "some",
        |p| {
            smt!(
                or(for x in &p.0 {
                    x == 3
                }) && max(0, ..p.0) < 4
            )
        },
        |list| list.iter().max() == Some(&3),
    );
    assert_even_lists(
        "index",
        |p| {
            smt!(
                and(for (index, x) in p.0.iter().enumerate() {
                    x > index
                }) && p.0.last() != 4
            )
        },
        |list| list.iter().zip(0..).all(|(&x, index)| x > index) && list.last() != Some(&4),
    );
}

#[test]
fn distinct_items_take_just_the_lengths_that_their_range_allows() {
    let lists = values::<List<60, 11>>(400, |p| smt!(distinct(..p.0)));
    assert!(
        lists
            .iter()
            .all(|list| distinct(&list.0, |&x| x).len() == list.0.len())
    );
    assert_eq!(
        distinct(&lists, |list| list.0.len()),
        (0..=12).collect::<Vec<_>>()
    );
    let too_many = Generator::<List<60, 11>>::new(1, |p| smt!(distinct(..p.0) && p.0.len() > 12));
    assert_eq!(too_many.unwrap_err(), Error::Unsatisfiable);
}

#[test]
fn tight_and_sparse_constraints_reach_every_feasible_length() {
    let lists = values::<List<14, 100>>(250, |p| smt!(distinct(..p.0) && sum(..p.0) == 95));
    assert!(lists.iter().all(|list| list.0.iter().sum::<u16>() == 95));
    assert_eq!(
        distinct(&lists, |list| distinct(&list.0, |&x| x).len()),
        (1..=14).collect::<Vec<_>>()
    );

    let round = values::<List<40, 9000>>(20, |p| {
        smt!(
            p.0.len() == 40
                && and(for x in &p.0 {
                    x % 100 == 0
                })
                && sum(..p.0) == 60_000
        )
    });
    assert!(round.iter().all(|list| list.0.iter().all(|x| x % 100 == 0) && distinct(&list.0, |&x| x).len() > 15));

    let odd = Generator::<List<30, 1000>>::new(1, |p| {
        smt!(
            sum(for x in &p.0 {
                2 * x
            }) == 1001
        )
    });
    assert_eq!(odd.unwrap_err(), Error::Unsatisfiable);
}

#[test]
fn a_size_adds_up_over_nested_chunks() {
    #[derive(Generate)]
    #[generate(let size = 8 + data.len())]
    struct Chunk {
        #[generate(len = 0..=60)]
        data: Vec<u8>,
    }
    #[derive(Generate)]
    #[generate(let size = 4 + sum(for chunk in &chunks { chunk.size }))]
    struct Section {
        #[generate(len = 0..=4)]
        chunks: Vec<Chunk>,
    }
    #[derive(Generate)]
    struct File {
        #[generate(len = 1..=5)]
        sections: Vec<Section>,
    }

    let files = values::<File>(200, |p| {
        smt!(
            sum(for section in &p.sections {
                section.size
            }) == 250
        )
    });
    let size = |section: &Section| {
        4 + section
            .chunks
            .iter()
            .map(|chunk| 8 + chunk.data.len())
            .sum::<usize>()
    };
    assert_eq!(
        distinct(&files, |file| file.sections.iter().map(size).sum::<usize>()),
        [250]
    );
    assert_eq!(
        distinct(&files, |file| file.sections.len()),
        [1, 2, 3, 4, 5]
    );
    assert_eq!(
        distinct(&files, |file| file.sections[0].chunks.len()),
        [0, 1, 2, 3, 4]
    );
}

#[test]
fn lengths_that_are_tied_together_and_optional_sequences_stay_spread() {
    let pairs = values::<(List<12, 99>, Option<List<12, 99>>)>(400, |(a, b)| {
        smt!(a.0.is_sorted() && b.some.0.is_sorted() && a.0.len() + b.some.0.len() == 12)
    });
    let other = |b: &Option<List<12, 99>>| b.as_ref().map_or(Vec::new(), |b| b.0.clone());
    assert!(
        pairs.iter().all(|(a, b)| a.0.is_sorted()
            && other(b).is_sorted()
            && a.0.len() + other(b).len() == 12)
    );
    assert_eq!(distinct(&pairs, |pair| pair.0.0.len()).len(), 13);
    assert_eq!(distinct(&pairs, |pair| pair.1.is_some()).len(), 2);
}

#[test]
fn a_constraint_on_items_is_taken_back() -> z3_dsl::Result<()> {
    let mut lists = Generator::<List<5, 9>>::new(1, |p| smt!(p.0.len() == 5))?;
    let sums = |lists: &mut Generator<List<5, 9>>| {
        let drawn: Vec<_> = lists.take(50).map(Result::unwrap).collect();
        distinct(&drawn, |list| list.0.iter().sum::<u16>())
    };
    for total in [3, 44] {
        assert_eq!(
            sums(&mut *lists.scope(|p| smt!(sum(..p.0) == total))?),
            [total]
        );
        assert_eq!(
            lists.push(|p| smt!(sum(..p.0) == 46)),
            Err(Error::Unsatisfiable)
        );
        assert!(sums(&mut lists).len() > 10);
    }
    Ok(())
}

#[test]
fn the_limit_on_length_applies_only_to_items_that_are_mentioned() {
    let mut lists =
        Generator::<List<5000, 9>>::new(1, |p| smt!(p.0.len() > 4500 && p.0[1] == 7)).unwrap();
    assert_eq!(
        lists.push(|p| p.0.is_sorted()).unwrap_err().to_string(),
        "parameter `List.0`: a constraint can loop over at most 4096 items, but `len` allows 5000"
    );
    assert_eq!(
        lists
            .push(|p| smt!(p.0[5000] == 1))
            .unwrap_err()
            .to_string(),
        "parameter `List.0`: there is no item at index 5000, because the length is at most 5000"
    );
    assert_eq!(lists.next().unwrap().unwrap().0[1], 7);
}

//! Values a CPU second for each kind of data, beside proptest's `prop_filter` and beside one Z3 solve
//! for each value. Set-up is included, and every value of ours is checked in plain Rust.
//!
//! `cargo bench -p z3-dsl-generate`, optionally followed by `--` and the names of some cases.

use std::error::Error;
use std::fmt::Debug;
use std::hint::black_box;
use std::time::Duration;

use cpu_time::ProcessTime;
use proptest::collection::vec;
use proptest::prelude::{Just, Strategy, any};
use proptest::test_runner::{Config, TestRunner};
use z3_dsl::prelude::*;
use z3_dsl_generate::{Generate, Generator, Parameters};

type Result<T = ()> = std::result::Result<T, Box<dyn Error>>;

const DURATION: Duration = Duration::from_secs(1);

/// The number of values a CPU second, where each call makes one or fails to.
fn rate(start: ProcessTime, mut attempt: impl FnMut() -> Result<bool>) -> Result<f64> {
    let mut count = 0_u32;
    while start.elapsed() < DURATION {
        count += u32::from(attempt()?);
    }
    Ok(f64::from(count) / start.elapsed().as_secs_f64())
}

fn ours<T: Generate>(
    constraint: impl FnOnce(&Parameters<T>) -> Term<Bool>,
    holds: impl Fn(&T) -> bool,
) -> Result<f64> {
    let start = ProcessTime::now();
    let mut values = Generator::<T>::new(1, constraint)?;
    rate(start, || {
        if holds(&values.next().ok_or("the stream has ended")??) {
            Ok(true)
        } else {
            Err("a value breaks its constraint".into())
        }
    })
}

fn filtered<T: Debug>(
    strategy: impl Strategy<Value = T>,
    holds: impl Fn(&T) -> bool,
) -> Result<f64> {
    let strategy = strategy.prop_filter("", holds);
    let new_runner = || {
        TestRunner::new(Config {
            max_local_rejects: 10_000,
            ..Config::default()
        })
    };
    let mut runner = new_runner();
    rate(ProcessTime::now(), || {
        let is_made = black_box(strategy.new_tree(&mut runner)).is_ok();
        if !is_made {
            runner = new_runner();
        }
        Ok(is_made)
    })
}

/// Solves once for each value, and then rules that value out. Such values are hardly spread.
fn solved(variables: &[DynTerm], constraint: Term<Bool>) -> Result<f64> {
    let (start, mut solver) = (ProcessTime::now(), Solver::new());
    solver.set_timeout(10 * DURATION)?;
    solver.assert(constraint)?;
    rate(start, || {
        if solver.check()? != Status::Sat {
            return Ok(false);
        }
        let model = solver.model()?;
        let is_same = |x| DynTerm::apply("=", [x, &model.get::<DynTerm>(x)?])?.cast::<Bool>();
        let is_same = variables
            .iter()
            .map(is_same)
            .collect::<z3_dsl::Result<Vec<_>>>()?;
        solver.assert(smt!(!and(..is_same)))?;
        Ok(true)
    })
}

/// As [`solved`], for integers with their bounds.
fn solved_integers(
    bounds: &[(u32, u32)],
    constraint: impl Fn(&[Term<Int>]) -> Term<Bool>,
) -> Result<f64> {
    let all: Vec<_> = bounds.iter().map(|_| fresh::<Int>()).collect();
    let in_bounds = smt!(and(for (x, &(low, high)) in all.iter().zip(bounds) { low <= x <= high }));
    let constraint = constraint(&all);
    solved(
        &all.iter().map(DynTerm::from).collect::<Vec<_>>(),
        smt!(in_bounds && constraint),
    )
}

fn rises(items: &[Term<Int>]) -> Term<Bool> {
    smt!(and(for pair in items.windows(2) {
        pair[0] < pair[1]
    }))
}

fn sorted_array() -> Result<[f64; 3]> {
    #[derive(Generate)]
    struct Sorted(#[generate(range = 0..=1000)] [u16; 20]);

    let holds = |items: &[u16; 20]| items.is_sorted_by(|a, b| a < b);
    Ok([
        ours::<Sorted>(|p| rises(&p.0), |array| holds(&array.0))?,
        filtered(proptest::array::uniform20(0..=1000_u16), holds)?,
        solved_integers(&[(0, 1000); 20], rises)?,
    ])
}

#[derive(Generate)]
struct List(#[generate(len = 10..=50, range = 0..=99)] Vec<u32>);

/// A list's variables for Z3 are its length and then its items.
fn solved_list(constraint: impl Fn(&Term<Int>, &[Term<Int>]) -> Term<Bool>) -> Result<f64> {
    let bounds = [&[(10, 50)][..], &[(0, 99); 50]].concat();
    solved_integers(&bounds, |all| constraint(&all[0], &all[1..]))
}

fn sorted_list() -> Result<[f64; 3]> {
    Ok([
        ours::<List>(|p| p.0.is_sorted(), |list| list.0.is_sorted())?,
        filtered(vec(0..=99_u32, 10..=50), |list| list.is_sorted())?,
        solved_list(
            |length, items| smt!(and(for i in 1..50_usize { length > i ==> items[i - 1] <= items[i] })),
        )?,
    ])
}

fn distinct_list() -> Result<[f64; 3]> {
    let holds = |list: &Vec<u32>| {
        list.iter()
            .fold(0_u128, |set, item| set | 1 << item)
            .count_ones() as usize
            == list.len()
    };
    Ok([
        ours::<List>(|p| smt!(distinct(..p.0)), |list| holds(&list.0))?,
        filtered(vec(0..=99_u32, 10..=50), holds)?,
        solved_list(|length, items| {
            smt!(distinct(for (i, x) in items.iter().enumerate() {
                if length > i { x } else { 100 + i }
            }))
        })?,
    ])
}

fn order_lines() -> Result<[f64; 3]> {
    #[derive(Generate)]
    struct Line(
        #[generate(range = 1..=9)] u32,
        #[generate(range = 1..=500)] u32,
    );
    #[derive(Generate)]
    struct Order(#[generate(len = 1..=8)] Vec<Line>);

    let bounds = [vec![(1, 8)], [(1, 9), (1, 500)].repeat(8)].concat();
    Ok([
        ours::<Order>(
            |p| {
                smt!(
                    sum(for line in &p.0 {
                        line.0 * line.1
                    }) == 5000
                )
            },
            |order| order.0.iter().map(|line| line.0 * line.1).sum::<u32>() == 5000,
        )?,
        filtered(vec((1..=9_u32, 1..=500_u32), 1..=8), |lines| {
            lines.iter().map(|line| line.0 * line.1).sum::<u32>() == 5000
        })?,
        solved_integers(&bounds, |all| {
            smt!(
                sum(for i in 0..8_usize {
                    if all[0] > i {
                        all[2 * i + 1] * all[2 * i + 2]
                    } else {
                        0
                    }
                }) == 5000
            )
        })?,
    ])
}

fn chunks() -> Result<[f64; 3]> {
    #[derive(Generate)]
    struct Chunk(#[generate(len = 0..=255)] Vec<u8>);
    #[derive(Generate)]
    struct File(#[generate(len = 1..=16)] Vec<Chunk>);

    let bounds = [vec![(1, 16)], vec![(0, 255); 16]].concat();
    Ok([
        ours::<File>(
            |p| {
                smt!(
                    sum(for chunk in &p.0 {
                        8 + chunk.0.len()
                    }) == 1500
                )
            },
            |file| file.0.iter().map(|chunk| 8 + chunk.0.len()).sum::<usize>() == 1500,
        )?,
        filtered(vec(vec(any::<u8>(), 0..=255), 1..=16), |file| {
            file.iter().map(|chunk| 8 + chunk.len()).sum::<usize>() == 1500
        })?,
        solved_integers(&bounds, |all| {
            smt!(
                sum(for i in 0..16_usize {
                    if all[0] > i { 8 + all[i + 1] } else { 0 }
                }) == 1500
            )
        })?,
    ])
}

fn pattern() -> Result<[f64; 3]> {
    const PATTERN: &str = r"[a-z]{1,20}@[a-z]{1,20}\.com";
    #[derive(Generate)]
    struct Address(#[generate(regex = PATTERN)] String);

    declare!(text: Str);
    let word = smt!(re::loop::<1, 20>(re::range('a', 'z')));
    let matches = smt!(text.in_re(re::concat(word, str::to_re("@"), word, str::to_re(".com"))));
    Ok([
        ours::<Address>(|p| smt!(p.0.len() == 12), |address| address.0.len() == 12)?,
        filtered(proptest::string::string_regex(PATTERN)?, |text| {
            text.len() == 12
        })?,
        solved(&[(&text).into()], smt!(matches && text.len() == 12))?,
    ])
}

#[derive(Generate, Debug, Clone)]
#[generate(depth = 6, let leaves = is_leaf as Int + fork.0.leaves + fork.1.leaves)]
enum Tree {
    Leaf,
    Fork(Box<Tree>, Box<Tree>),
}

impl Tree {
    fn leaves(&self) -> usize {
        match self {
            Self::Leaf => 1,
            Self::Fork(a, b) => a.leaves() + b.leaves(),
        }
    }
}

fn tree() -> Result<[f64; 3]> {
    let trees = Just(Tree::Leaf).prop_recursive(5, 64, 2, |tree| {
        (tree.clone(), tree).prop_map(|(a, b)| Tree::Fork(a.into(), b.into()))
    });
    // For Z3, variable `i` says whether node `i` of a heap is a fork. There is one leaf more than forks.
    let is_tree = |forks: &[Term<Int>]| {
        smt!(
            and(for i in 1..31_usize {
                forks[i] <= forks[(i - 1) / 2]
            }) && sum(..forks) == 19
        )
    };
    Ok([
        ours::<Tree>(|p| smt!(p.leaves == 20), |tree| tree.leaves() == 20)?,
        filtered(trees, |tree| tree.leaves() == 20)?,
        solved_integers(&[(0, 1); 31], is_tree)?,
    ])
}

fn main() -> Result {
    type Case = fn() -> Result<[f64; 3]>;
    let cases: [(&str, Case); 7] = [
        ("sorted-array", sorted_array),
        ("sorted-list", sorted_list),
        ("distinct-list", distinct_list),
        ("order-lines", order_lines),
        ("chunks", chunks),
        ("pattern", pattern),
        ("tree", tree),
    ];
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    // `cargo test --all-targets` starts this program too, but without the flag.
    if !arguments.iter().any(|argument| argument == "--bench") {
        return Ok(());
    }
    println!("| Case | Generator | `prop_filter` | One Z3 solve each |\n|---|--:|--:|--:|");
    for (name, case) in cases {
        if arguments.len() == 1 || arguments.iter().any(|argument| argument == name) {
            let [ours, filtered, solved] = case()?;
            println!("| {name} | {ours:.0} | {filtered:.0} | {solved:.0} |");
        }
    }
    Ok(())
}

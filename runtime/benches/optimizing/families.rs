//! Families of optimization problems, written as users write them.

use std::ops::Range;

use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use z3_dsl::prelude::*;

pub(crate) enum Goal {
    Minimize(Term<Int>),
    Maximize(Term<Int>),
    MaximizeReal(Term<Real>),
    MaximizeBits(TermOf<u32>),
    Soft(Vec<(Term<Bool>, i64)>),
}

pub(crate) struct Problem {
    pub(crate) hard: Vec<Term<Bool>>,
    /// In lexicographic order.
    pub(crate) goals: Vec<Goal>,
}

pub(crate) struct Family {
    pub(crate) name: &'static str,
    /// How many problems one seed gives.
    pub(crate) count: usize,
    pub(crate) make: fn(&mut Random) -> Problem,
}

const fn family(name: &'static str, count: usize, make: fn(&mut Random) -> Problem) -> Family {
    Family { name, count, make }
}

pub(crate) const FAMILIES: [Family; 16] = [
    family("Vertex cover", 1, vertex_cover),
    family("Weighted set cover", 1, set_cover),
    family("Set cover over 0-1 integers", 1, set_cover_over_integers),
    family("Roster", 1, |random| roster(random, 5)),
    family("Infeasible roster", 1, |random| roster(random, 4)),
    family("Job-shop", 1, job_shop),
    family("Knapsack", 1, knapsack),
    family("Integer program", 1, |random| integer_program(random, 20)),
    family("Integer program with wide bounds", 1, |random| {
        integer_program(random, 5000)
    }),
    family("Transportation", 1, transportation),
    family("Graph colouring", 1, colouring),
    family("Linear program", 1, linear_program),
    family("Weighted MaxSAT", 1, max_sat),
    family("Bit-vector objective", 1, bit_vectors),
    family("Most beacons, then nearest", 1, beacons),
    family("Many tiny problems", 30, tiny),
];

pub(crate) struct Random(StdRng);

impl Random {
    pub(crate) fn new(seed: u64) -> Self {
        Self(StdRng::seed_from_u64(seed))
    }

    fn number(&mut self, range: Range<i64>) -> i64 {
        self.0.random_range(range)
    }

    fn numbers(&mut self, count: usize, range: Range<i64>) -> Vec<i64> {
        (0..count).map(|_| self.number(range.clone())).collect()
    }

    /// So many different items.
    fn choose<'a, T>(&mut self, items: &'a [T], count: usize) -> Vec<&'a T> {
        let indices = rand::seq::index::sample(&mut self.0, items.len(), count);
        indices.into_iter().map(|index| &items[index]).collect()
    }
}

fn variables<S: Sort>(prefix: &str, count: usize) -> Vec<Term<S>> {
    (0..count)
        .map(|index| var::<S>(format!("{prefix}{index}")))
        .collect()
}

fn weight_of(flags: &[Term<Bool>], weights: &[i64]) -> Term<Int> {
    smt!(sum(for (flag, weight) in flags.iter().zip(weights) {
        if flag { weight } else { 0 }
    }))
}

fn dot(values: &[Term<Int>], factors: &[i64]) -> Term<Int> {
    smt!(sum(for (value, factor) in values.iter().zip(factors) {
        factor * value
    }))
}

fn single(hard: Vec<Term<Bool>>, goal: Goal) -> Problem {
    Problem {
        hard,
        goals: vec![goal],
    }
}

fn vertex_cover(random: &mut Random) -> Problem {
    let taken = variables::<Bool>("taken", 100);
    let edges = (0..150).map(|_| random.choose(&taken, 2));
    let hard = edges.map(|ends| smt!(or(..ends))).collect();
    single(hard, Goal::Minimize(smt!(count(..taken))))
}

fn set_cover(random: &mut Random) -> Problem {
    let taken = variables::<Bool>("taken", 50);
    let items = (0..45).map(|_| random.choose(&taken, 4));
    let hard = items.map(|sets| smt!(or(..sets))).collect();
    single(
        hard,
        Goal::Minimize(weight_of(&taken, &random.numbers(50, 1..20))),
    )
}

fn set_cover_over_integers(random: &mut Random) -> Problem {
    let taken = variables::<Int>("taken", 50);
    let items = (0..45).map(|_| random.choose(&taken, 4));
    let mut hard: Vec<_> = items.map(|sets| smt!(sum(..sets) >= 1)).collect();
    hard.extend(taken.iter().map(|set| smt!(0 <= set <= 1)));
    single(
        hard,
        Goal::Minimize(dot(&taken, &random.numbers(50, 1..20))),
    )
}

/// Five nurses cover 21 shifts, which four shifts each cannot do.
fn roster(random: &mut Random, most_shifts: i64) -> Problem {
    let works: Vec<_> = (0..5)
        .map(|nurse| variables::<Bool>(&format!("works{nurse}_"), 21))
        .collect();
    let mut hard = Vec::new();
    for shift in 0..21 {
        let nurses = works.iter().map(|shifts| &shifts[shift]);
        hard.push(smt!(or(..nurses)));
    }
    let mut wishes = Vec::new();
    for shifts in &works {
        hard.push(smt!(count(..shifts) <= most_shifts));
        hard.extend(shifts.windows(2).map(|pair| smt!(!and(..pair))));
        for shift in random.choose(shifts, 14) {
            wishes.push((smt!(!shift), random.number(1..4)));
        }
    }
    single(hard, Goal::Soft(wishes))
}

fn job_shop(random: &mut Random) -> Problem {
    const SIZE: usize = 8;
    declare!(makespan: Int);
    let (mut hard, mut on_machine) = (Vec::new(), vec![Vec::<(Term<Int>, i64)>::new(); SIZE]);
    let machines: Vec<_> = (0..SIZE).collect();
    for job in 0..SIZE {
        let (starts, mut ready) = (variables::<Int>(&format!("start{job}_"), SIZE), smt!(0));
        for (start, &machine) in starts.into_iter().zip(random.choose(&machines, SIZE)) {
            let length = random.number(1..100);
            hard.push(smt!(start >= ready));
            for (other, other_length) in &on_machine[machine] {
                hard.push(smt!(
                    start + length <= other || other + other_length <= start
                ));
            }
            ready = smt!(start + length);
            on_machine[machine].push((start, length));
        }
        hard.push(smt!(makespan >= ready));
    }
    single(hard, Goal::Minimize(makespan))
}

fn knapsack(random: &mut Random) -> Problem {
    let taken = variables::<Bool>("taken", 18);
    let sizes = random.numbers(18, 5..60);
    let (load, room) = (weight_of(&taken, &sizes), sizes.iter().sum::<i64>() / 2);
    single(
        vec![smt!(load <= room)],
        Goal::Maximize(weight_of(&taken, &random.numbers(18, 5..100))),
    )
}

/// With six variables, some seeds take too long for a benchmark.
fn integer_program(random: &mut Random, most: i64) -> Problem {
    let amounts = variables::<Int>("amount", 4);
    let mut hard: Vec<_> = amounts
        .iter()
        .map(|amount| smt!(0 <= amount <= most))
        .collect();
    for _ in 0..5 {
        let used = dot(&amounts, &random.numbers(4, 1..20));
        let stock = random.number(8 * most..16 * most);
        hard.push(smt!(used <= stock));
    }
    single(
        hard,
        Goal::Maximize(dot(&amounts, &random.numbers(4, 5..30))),
    )
}

fn transportation(random: &mut Random) -> Problem {
    let sent = variables::<Int>("sent", 6 * 8);
    let mut hard: Vec<_> = sent.iter().map(|amount| smt!(amount >= 0)).collect();
    for from_plant in sent.chunks(8) {
        let supply = random.number(400..600);
        hard.push(smt!(sum(..from_plant) <= supply));
    }
    for shop in 0..8 {
        let (to_shop, demand) = (sent.iter().skip(shop).step_by(8), random.number(150..300));
        hard.push(smt!(sum(..to_shop) >= demand));
    }
    single(
        hard,
        Goal::Minimize(dot(&sent, &random.numbers(6 * 8, 1..30))),
    )
}

fn colouring(random: &mut Random) -> Problem {
    declare!(used: Int);
    let colours = variables::<Int>("colour", 25);
    let edges = (0..90).map(|_| random.choose(&colours, 2));
    let mut hard: Vec<_> = edges.map(|ends| smt!(distinct(..ends))).collect();
    hard.extend(colours.iter().map(|colour| smt!(1 <= colour <= used)));
    single(hard, Goal::Minimize(used))
}

fn linear_program(random: &mut Random) -> Problem {
    let amounts = variables::<Real>("amount", 20);
    let mut hard: Vec<_> = amounts.iter().map(|amount| smt!(amount >= 0)).collect();
    let mut weighted = || {
        let factors = random
            .numbers(20, 1..20)
            .into_iter()
            .map(|factor| BigRational::from(BigInt::from(factor)));
        smt!(sum(for (amount, factor) in amounts.iter().zip(factors) {
            factor * amount
        }))
    };
    hard.extend((0..15).map(|_| weighted()).map(|used| smt!(used <= 1000)));
    single(hard, Goal::MaximizeReal(weighted()))
}

fn max_sat(random: &mut Random) -> Problem {
    let flags = variables::<Bool>("flag", 40);
    let literals: Vec<_> = flags
        .iter()
        .flat_map(|flag| [flag.clone(), smt!(!flag)])
        .collect();
    let mut clause = |size| {
        let members = random.choose(&literals, size);
        (smt!(or(..members)), random.number(1..10))
    };
    let hard = (0..60).map(|_| clause(3).0).collect();
    single(hard, Goal::Soft((0..130).map(|_| clause(2)).collect()))
}

fn bit_vectors(random: &mut Random) -> Problem {
    declare!(x: u32, y: u32);
    let [factor, mask, limit]: [u32; 3] = random.0.random();
    let hard = vec![
        smt!((x * factor) & 0xFFFF == (y ^ mask) >> 16),
        smt!(x <= limit && y <= x),
    ];
    single(hard, Goal::MaximizeBits(smt!((x ^ (y << 3)) + (y >> 2))))
}

fn beacons(random: &mut Random) -> Problem {
    declare!(x: Int, y: Int, z: Int);
    let centre = random.numbers(3, 20_000_000..50_000_000);
    let in_range = (0..50).map(|index| {
        let [a, b, c] = [(); 3].map(|()| random.number(0..90_000_000));
        let distance = (a - centre[0]).abs() + (b - centre[1]).abs() + (c - centre[2]).abs();
        let range = if index % 20 == 7 {
            distance / 2
        } else {
            distance + random.number(0..1000)
        };
        smt!((x - a).abs() + (y - b).abs() + (z - c).abs() <= range)
    });
    let goals = vec![
        Goal::Maximize(smt!(count(..in_range))),
        Goal::Minimize(smt!(x.abs() + y.abs() + z.abs())),
    ];
    Problem {
        hard: Vec::new(),
        goals,
    }
}

fn tiny(random: &mut Random) -> Problem {
    let amounts = variables::<Int>("amount", 3);
    let mut hard: Vec<_> = amounts.iter().map(|amount| smt!(amount >= 0)).collect();
    for _ in 0..2 {
        let (used, stock) = (
            dot(&amounts, &random.numbers(3, 1..9)),
            random.number(20..200),
        );
        hard.push(smt!(used <= stock));
    }
    single(
        hard,
        Goal::Maximize(dot(&amounts, &random.numbers(3, 1..20))),
    )
}

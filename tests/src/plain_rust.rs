//! A part of `smt!` that has no term in it is Rust's.

use std::cell::Cell;
use std::collections::{BTreeMap, HashMap, HashSet, VecDeque};
use std::panic::{AssertUnwindSafe, catch_unwind};

use z3_dsl::Numeric;
use z3_dsl::prelude::*;

use crate::support::{assert_valid, status_of, value};

#[derive(Debug)]
struct Task {
    name: String,
    duration: u32,
    after: Option<usize>,
}

fn tasks() -> Vec<Task> {
    let task = |name: &str, duration, after| Task {
        name: name.to_owned(),
        duration,
        after,
    };
    vec![
        task("dig", 3, None),
        task("pour", 5, Some(0)),
        task("dry", 2, Some(1)),
    ]
}

#[track_caller]
fn panic_message<T: std::fmt::Debug>(build: impl FnOnce() -> T) -> String {
    *catch_unwind(AssertUnwindSafe(build))
        .unwrap_err()
        .downcast()
        .unwrap()
}

#[test]
#[expect(
    clippy::cast_possible_truncation,
    clippy::cast_sign_loss,
    reason = "the cast is tested"
)]
fn an_index_without_a_term_gives_the_item_itself() {
    let (height, width) = (2, 3);
    declare!(grid: vec![vec![Int; width]; height]);
    let (r, c) = (1, 0);
    assert_eq!(smt!(grid[r][c + 1]), grid[1][1]);
    assert_eq!(
        smt!(grid[grid.len() - 1][(c - 1).rem_euclid(3)]),
        grid[1][2]
    );
    assert_eq!(smt!(grid[r ^ 1][1 << r]), grid[0][2]);
    assert_eq!(smt!(grid[0][if r > 0 { 2 } else { 0 }]), grid[0][2]);
    let (small, signed, reference) = (200_u8, -399_i64, &&1_usize);
    assert_eq!(smt!(grid[reference][small + small + signed]), grid[1][1]);
    assert_eq!(smt!(grid[(signed + 400) as usize][c.min(2)]), grid[1][0]);
    assert_eq!(smt!(grid[0][1..][0]), grid[0][1]);
    assert_eq!(smt!(grid[(r != c) as usize][0]), grid[1][0]);
    let at = |i| smt!(grid[0][i]);
    assert_eq!(at(2), grid[0][2]);
}

#[test]
fn an_item_takes_its_sort_as_any_rust_number_does() {
    declare!(byte: u8, real: Real);
    let table = [3_u8, 4];
    assert_eq!(smt!(byte == table[1]), smt!(byte == 4));
    assert_eq!(smt!(real == table[0]), smt!(real == 3));
}

#[test]
fn an_index_out_of_range_panics() {
    let (cost, i) = (vec![3, 4, 5], 3_usize);
    let expected = "index out of bounds: the len is 3 but the index is 3";
    assert_eq!(panic_message(|| smt!(cost[i])), expected);
    assert_eq!(
        panic_message(|| smt!({
            let j = i - 1;
            cost[j + 1]
        })),
        expected
    );
    assert_eq!(
        panic_message(|| smt!(cost[if i > 0 { i } else { 0 }])),
        expected
    );
    assert!(panic_message(|| smt!(cost[i - 4])).ends_with("the index is -1"));
}

#[test]
fn a_term_as_the_index_is_z3s() {
    declare!(i: Int, memory: Array<u8, u8>, row: [Int; 3]);
    let cost = vec![3, 4, 5];
    assert_valid(smt!(i == 1 ==> cost[i + 1] == 5 && row[i] == row[1]));
    assert_eq!(status_of(smt!(i == 3 && cost[i] == 99)), Status::Sat);
    let outside = smt!(3);
    assert_eq!(status_of(smt!(cost[outside] == 99)), Status::Sat);
    let base = 255_u8;
    assert_valid(smt!(memory[base + 1] == memory[0]));
}

#[test]
fn maps_and_other_collections_have_rusts_keys() {
    #[derive(PartialEq, Eq, Hash)]
    struct Cell2(i32, i32);
    declare!(a, b: Int);
    let by_name = HashMap::from([("a".to_owned(), a.clone())]);
    let by_pair = BTreeMap::from([((0, 1), &b)]);
    let by_cell = HashMap::from([(Cell2(0, 1), 7)]);
    let (queue, name, day) = (VecDeque::from([1, 2]), "a".to_owned(), 0);
    assert_eq!(
        smt!(
            by_name["a"]
                + by_name[&name]
                + by_pair[&(day, day + 1)]
                + by_cell[&Cell2(day, 1)]
                + queue[1]
        ),
        smt!(a + a + b + 7 + 2)
    );
}

#[test]
fn fields_and_methods_follow_an_index() {
    let tasks = tasks();
    declare!(start: vec![Int; tasks.len()]);
    let i = 1;
    assert_eq!(
        smt!(start[i] + tasks[i].duration <= start[tasks[i + 1].after.unwrap() + 1]),
        smt!(start[1] + 5 <= start[2])
    );
    assert_eq!(
        smt!(tasks.len() + tasks.last().unwrap().duration),
        smt!(3 + 2)
    );
    assert_eq!(
        smt!(tasks.iter().map(|task| task.duration).sum::<u32>()),
        smt!(10)
    );
    assert_eq!(
        smt!(tasks.iter().map(|task| task.duration).max().unwrap()),
        smt!(5)
    );
    assert_eq!(smt!(start.last().unwrap().abs()), smt!(start[2].abs()));
    assert_eq!(smt!(tasks[0].name.to_uppercase()), smt!("DIG"));
    assert_eq!(smt!(tasks[0].after.is_some()), smt!(false));
}

#[test]
fn rust_functions_take_terms_and_plain_values() {
    fn next_to<S: Numeric>(a: &Term<S>, b: &Term<S>) -> Term<Bool> {
        smt!((a - b).abs() == 1)
    }
    fn total(terms: &[Term<Int>]) -> Term<Int> {
        smt!(sum(..terms))
    }
    fn scaled(by: usize, label: &str, extra: Option<u8>) -> usize {
        by * label.len() + usize::from(extra.unwrap_or(0))
    }
    declare!(x, y: Int, many: vec![Int; 2]);
    let (label, double) = ("ab".to_owned(), |term: Term<Int>| smt!(2 * term));
    assert_eq!(smt!(next_to(&x, &(y + 1))), next_to(&x, &smt!(y + 1)));
    assert_eq!(
        smt!(total(&many) + total(&[x, y])),
        smt!(sum(..many) + (x + y))
    );
    assert_eq!(
        smt!(double(x) + double(if x > 0 { x } else { 0 })),
        smt!(2 * x + 2 * if x > 0 { x } else { 0 })
    );
    for i in 0..2 {
        assert_eq!(
            value::<usize, _>(&smt!(scaled(2 * i + 1, &label, Some(3)))),
            scaled(2 * i + 1, "ab", Some(3))
        );
    }
    assert_eq!(
        smt!(u32::from(label.is_empty()) + var::<Int>("x")),
        smt!(0 + x)
    );
}

#[test]
fn the_arguments_of_a_declared_function_take_its_sorts() {
    declare!(f: fn(Real) -> Real, g: fn((Int, Option<u8>), Seq<Int>) -> Bool, x: Int);
    let (one, large) = (1_u8, 200_u8);
    assert_valid(smt!(
        f(one / 2) == f(0.5) && f(large + large) == f(400) && f(0.1) == f(1.0 / 10)
    ));
    assert_valid(smt!(
        g((x, Some(one)), [1, x]) == g((x + 0, Some(1)), [1] + [x])
    ));
    let functions = [&f];
    assert_eq!(smt!(functions[0](1)), smt!(f(1)));
}

#[test]
fn a_users_methods_may_have_the_names_of_operators() {
    struct Board(Vec<Term<Int>>);
    impl Board {
        fn at(&self, index: usize) -> &Term<Int> {
            &self.0[index]
        }
        fn contains(&self, item: &Term<Int>) -> Term<Bool> {
            smt!(or(for cell in &self.0 {
                cell == item
            }))
        }
        #[expect(clippy::unused_self, reason = "only the name of the method matters")]
        fn len(&self) -> u8 {
            9
        }
    }
    declare!(cells: vec![Int; 2], x: Int);
    let board = Board(cells.clone());
    assert_eq!(smt!(board.at(0 + 1) < board.len()), smt!(cells[1] < 9));
    assert_eq!(smt!(board.contains(&(x + 1))), board.contains(&smt!(x + 1)));
}

#[test]
fn a_plain_receiver_still_becomes_a_term_beside_one() {
    declare!(x: Int, word: u16);
    let (allowed, k, text) = (HashSet::from([1, 2]), 0x80_u8, "é");
    assert_valid(smt!(allowed.contains(&x) <==> 1 <= x <= 2));
    assert_valid(smt!(word == k.rotate_left(1) ==> word == 0x100));
    assert_valid(smt!(text.len() == 1 && k.count_ones() == 1));
    assert_eq!(smt!(x.eq(&1) && x.lt(2)), smt!(x == 1 && x < 2));
}

#[test]
fn macros_and_early_returns_are_rusts() {
    macro_rules! double {
        ($value:expr) => {
            smt!($value * 2)
        };
    }
    fn plus(x: &Term<Int>, text: &str) -> Result<Term<Int>, std::num::ParseIntError> {
        Ok(smt!(x + text.parse::<i32>()?))
    }
    declare!(x: Int, s: Str);
    assert_eq!(smt!(double!(x + 1) > 0), smt!((x + 1) * 2 > 0));
    assert_eq!(
        smt!({
            let n = 1 + 2;
            s == format!("{n}!")
        }),
        smt!(s == "3!")
    );
    assert_eq!(plus(&x, "4"), Ok(smt!(x + 4)));
    assert!(plus(&x, "four").is_err());
}

#[test]
fn a_range_gives_its_two_bounds() {
    declare!(x: Int, n: Int, byte: u8);
    assert_eq!(smt!((1..=9).contains(&x)), smt!(1 <= x <= 9));
    assert_eq!(smt!((0..n).contains(&(x + 1))), smt!(0 <= x + 1 < n));
    assert_eq!(
        smt!((3..).contains(&byte) && (..=7).contains(&byte)),
        smt!(3 <= byte && byte <= 7)
    );
    let (digits, lower) = (0..10, b'a'..=b'z');
    assert_eq!(smt!(digits.contains(&x)), smt!(0 <= x < 10));
    assert_eq!(smt!(lower.contains(&byte)), smt!(97 <= byte <= 122));
}

#[test]
fn a_filter_leaves_operands_out() {
    let tasks = tasks();
    declare!(on: [Bool; 3], at: [Int; 3]);
    assert_eq!(
        smt!(or(for (i, task) in tasks.iter().enumerate() {
            if task.duration > 2 && task.name != "dig" {
                on[i]
            }
        })),
        on[1]
    );
    assert_eq!(
        smt!(or(for task in &tasks {
            if task.name.is_empty() {
                true
            }
        })),
        smt!(false)
    );
    assert_eq!(
        smt!(and(for (i, task) in tasks.iter().enumerate() {
            if let Some(j) = task.after {
                at[j] < at[i]
            }
        })),
        smt!(at[0] < at[1] && at[1] < at[2])
    );
    assert_eq!(
        smt!(sum(for i in 0..3 {
            let next = i + 1;
            if !(0 < next < 3) {
                continue;
            }
            for j in next..3 {
                if (i, j) != (0, 1) { at[j] }
            }
        })),
        smt!(at[2] + at[2])
    );
}

#[test]
fn a_constant_guard_skips_the_rust_code_behind_it() {
    declare!(v: [Int; 3], flag: Bool);
    // The same calls run with each index in turn, forwards and backwards.
    for i in [0, 1, 2, 0, 2, 2, 1, 0_usize] {
        let before = if i > 0 { smt!(v[i - 1]) } else { smt!(0) };
        assert_valid(smt!((if i > 0 { v[i - 1] } else { 0 }) == before));
        assert_valid(smt!(
            (match i {
                0 => 0,
                _ => v[i - 1],
            }) == before
        ));
        assert_valid(smt!(flag && i != 0 ==> v[i - 1] == before));
        assert_valid(smt!(i % 3 == 0 || flag || v[i - 1] == before));
        assert_valid(smt!({
            let fits = i > 0 && v[i - 1] == before;
            fits == (i > 0)
        }));
    }
}

#[test]
fn let_keeps_a_rust_value_for_rust_code() {
    let (tasks, edges, calls) = (tasks(), [(0_usize, 2_usize)], Cell::new(0));
    let counted = |i: usize| {
        calls.set(calls.get() + 1);
        i
    };
    declare!(at: [Int; 3], f: fn(Int) -> Int);
    let built = smt!({
        let (from, to) = edges[0];
        let next = counted(from) + 1;
        let task = &tasks[next];
        at[next] + task.duration + tasks[to].duration + next
    });
    assert_eq!((built, calls.get()), (smt!(at[1] + 5 + 2 + (0 + 1)), 1));
    let (small, large) = (1_u8, 200_u8);
    assert_valid(smt!({
        let below = small - large;
        f(below) == f(-199) && below == -199
    }));
    let is_term = |_: &Term<Int>| true;
    assert_valid(smt!({ let k = small; #(is_term(&k)) }));
}

#[test]
fn a_let_in_a_macro_hides_no_name_of_its_caller() {
    macro_rules! plus_ten {
        ($name:ident) => {
            smt!({
                let t = 5 + 5;
                t + $name
            })
        };
    }
    let t = 1;
    assert_eq!(value::<i32, _>(&plus_ten!(t)), 11);
}

#[test]
fn a_block_assigns_to_its_own_names() {
    fn xorshift(mut x: u64) -> u64 {
        x ^= x << 23;
        x ^= x >> 17;
        x.wrapping_mul(3)
    }
    for seed in [1, u64::MAX, 0xDEAD_BEEF] {
        let stepped = smt!({
            let mut x: u64 = seed;
            x ^= x << 23;
            x ^= x >> 17;
            x = x * 3;
            x
        });
        assert_eq!(value::<u64, _>(&stepped), xorshift(seed));
    }
}

#[test]
fn assignments_can_stand_in_for_and_if() {
    declare!(items: [Int; 3]);
    for count in [3, 1, 2] {
        let largest = smt!({
            let mut best = items[0];
            for i in 0..3 {
                if i >= count {
                    best -= 0;
                } else if items[i] > best {
                    best = items[i];
                }
            }
            best
        });
        assert_valid(smt!(largest == max(items[0], ..items[..count])));
    }
}

#[test]
fn names_share_a_sort_and_vectors_have_run_time_lengths() {
    declare!(a, b: Bool, x, y: u8);
    assert_eq!(
        (a, b, x, y),
        (
            Term::var("a"),
            Term::var("b"),
            Term::var("x"),
            Term::var("y")
        )
    );
    assert_valid(smt!(<p, q: Int> forall(|i, j: Int| i + j + p + q == q + p + j + i)));
    for length in [2, 0, 1] {
        declare!(rows: vec![[Int; 2]; length]);
        let names: Vec<_> = rows.iter().map(|row| row[1].to_string()).collect();
        assert_eq!(names, ["|rows[0][1]|", "|rows[1][1]|"][..length]);
    }
    assert_ne!(Term::<Int>::fresh(), Term::fresh());
}

#[test]
fn plain_integers_have_bit_operators_beside_an_int() {
    for i in [0_usize, 5, 70] {
        assert_eq!(value::<u128, _>(&smt!((1 << i) - 1)), (1 << i) - 1);
        assert_eq!(
            value::<usize, _>(&smt!(i >> 1 & 3 | 8 ^ i)),
            i >> 1 & 3 | 8 ^ i
        );
    }
    let negative = -7;
    assert_eq!(
        value::<(i32, i32), _>(&smt!((negative >> 1, negative & 0xF))),
        (-4, 9)
    );
}

#[test]
fn a_plain_distance_has_any_integer_type() {
    declare!(byte: u8, signed: i8);
    let (three, far) = (3_usize, 259_i64);
    assert_valid(smt!(
        byte >> three == byte >> 3 && 1 << (2 * three) & byte == 64 & byte
    ));
    assert_valid(smt!(byte << far == 0 && signed >> far == signed >> 7));
}

#[test]
fn a_cast_of_a_plain_number_is_a_plain_number() {
    declare!(x: Int, r: Real, word: u32);
    let (i, large, half) = (3_usize, 300, 0.5_f64);
    assert_eq!(
        smt!(x + i as i64 == 10_i64.pow(2)),
        smt!(x + 3 == 10.pow(2))
    );
    assert_eq!(
        smt!(r == (i + 1) as f64 && word == large as u8),
        smt!(r == 4 && word == 44)
    );
    assert_valid(smt!(x.pow(i as u32) == x * x * x));
    assert_eq!(value::<u8, _>(&smt!(large as u8 + 255)), 43);
    assert_eq!(
        value::<u64, _>(&smt!((half + 1.0).to_bits())),
        1.5_f64.to_bits()
    );
}

#[test]
fn values_without_a_sort_are_compared_by_rust() {
    #[derive(PartialEq)]
    enum Shift {
        Day,
        Night,
    }
    let shifts = [Shift::Day, Shift::Night];
    assert_eq!(
        smt!(shifts[0] == Shift::Day && shifts[1] != shifts[1]),
        smt!(true && false)
    );
}

#[test]
fn a_tuple_binds_mutable_names() {
    let (a, b) = (1, 2);
    assert_eq!(
        value::<i32, _>(&smt!({
            let (mut a, mut b) = (b, a);
            a *= 10;
            b += a;
            b
        })),
        21
    );
}

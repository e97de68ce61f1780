//! The time of each proof, and proptest's luck with the rarest planted bug.
//!
//! Run it as `cargo bench -p proofs --profile dev`: that is the profile of `cargo test`, and it
//! has the overflow checks that confirm the planted overflows.

use std::time::{Duration, Instant};

use proofs::{bits, crc, date, planted, ring, search, utf8, varint};
use proptest::prelude::*;
use proptest::test_runner::{Config, TestRunner};
use z3_dsl_verify::Failure;

const RUNS: usize = 5;
const PROPTEST_CASES: u32 = 1_000_000;

/// The outcome, and the median time.
fn measure(prove: fn() -> Result<(), Failure>) -> (&'static str, Duration) {
    let mut runs = [(); RUNS].map(|()| {
        let start = Instant::now();
        let outcome = match prove() {
            Ok(()) => "proved",
            Err(Failure::Refuted { .. }) => "refuted",
            Err(failure) => panic!("{failure}"),
        };
        (outcome, start.elapsed())
    });
    runs.sort_unstable();
    runs[RUNS / 2]
}

macro_rules! table {
    ($($module:ident: $($property:ident)*;)*) => {$($(
        let (outcome, time) = measure($module::$property::prove);
        let name = concat!(stringify!($module), "::", stringify!($property));
        println!("| `{name}` | {outcome} | {:.1} |", time.as_secs_f64() * 1e3);
    )*)*};
}

fn main() {
    println!("| Property | Outcome | ms |\n|---|---|--:|");
    table! {
        bits: population_counts_ones a_zero_byte_is_seen the_mean_is_exact aligning_moves_up_by_the_least;
        varint: every_value_round_trips decoding_never_panics;
        utf8: every_character_round_trips only_the_shortest_form_is_accepted;
        search: it_finds_the_item_or_its_place;
        ring: an_empty_ring_is_valid pushing_appends popping_takes_the_front;
        date: tomorrow_is_a_later_date day_numbers_are_consecutive;
        crc: the_table_does_eight_steps_at_once;
        planted: the_midpoint_is_between decoding_agrees_on_valid_input every_date_has_an_anniversary
            limbs_add_like_one_number;
    }

    let config = Config {
        cases: PROPTEST_CASES,
        failure_persistence: None,
        ..Config::default()
    };
    let start = Instant::now();
    let outcome = TestRunner::new(config).run(&any::<([u64; 2], [u64; 2])>(), |(a, b)| {
        prop_assert!(planted::adds_correctly(a, b));
        Ok(())
    });
    let verb = if outcome.is_ok() { "missed" } else { "found" };
    println!(
        "\nproptest {verb} the bug in `add_limbs` in {PROPTEST_CASES} cases, which took {:.1?}.",
        start.elapsed()
    );
}

//! The outcomes of properties, and their messages.

use crate::{Failure, assume, property, symbolic};

#[symbolic]
fn midpoint(a: u32, b: u32) -> u32 {
    (a + b) / 2
}

#[symbolic]
fn count_down(mut n: u32) -> u32 {
    let mut rounds = 0;
    while n > 0 {
        (n, rounds) = (n - 1, rounds + 1);
    }
    rounds
}

#[symbolic]
fn depth(n: u32) -> u32 {
    if n == 0 { 0 } else { 1 + depth(n - 1) }
}

#[property]
fn a_true_claim_is_proved(a: u32, b: u32) {
    assume!(a <= b && b < 1 << 31);
    assert!((a..=b).contains(&midpoint(a, b)));
}

#[property]
#[should_panic(
    expected = "`an_overflow_is_shown` is refuted by this counterexample:\n    a = 1\n    b = 4294967295\n"
)]
fn an_overflow_is_shown(a: u32, b: u32) {
    assume!(a <= b && b == u32::MAX);
    midpoint(a, b);
}

#[test]
fn a_refutation_has_the_real_panic() {
    let Err(Failure::Refuted { panic, .. }) = an_overflow_is_shown::prove() else {
        panic!("it is not refuted");
    };
    assert!(
        panic.ends_with("properties.rs:7:5:\nattempt to add with overflow"),
        "{panic}"
    );
}

#[property]
#[should_panic(expected = "    key = 3735928559\n    (flag, _) = (true, 'a')\n    rest = [0, 0]\n")]
fn a_rare_input_is_found_and_the_rest_is_small(
    key: u64,
    (flag, _): (bool, char),
    rest: &mut [i16; 2],
) -> bool {
    rest.reverse();
    key != 0xDEAD_BEEF || !flag
}

#[property]
#[should_panic(expected = "the property returned an error: 77")]
fn an_error_refutes(n: u16) -> Result<(), u16> {
    if n == 77 { Err(n) } else { Ok(()) }
}

#[property]
fn inputs_are_only_values_of_their_types(letter: char, order: Option<std::cmp::Ordering>) {
    assert!(char::from_u32(letter as u32).is_some());
    assert!(order.is_none_or(|order| (order as i8).abs() <= 1));
}

#[property]
#[should_panic(expected = "vacuous: no input meets the assumptions")]
fn contradictory_assumptions_prove_nothing(n: u32) {
    assume!(n > 5);
    assume!(n < 3);
}

#[property]
fn a_rare_assumption_is_not_vacuous(n: u64) {
    assume!(n ^ 0x1234_5678 == 99);
    assert_ne!(n, 0);
}

#[property]
#[should_panic(expected = "attempt to add with overflow")]
fn a_panic_before_an_assumption_counts(n: u32) {
    let next = (n ^ 0x1234_5678) + 1;
    assume!(next != 0);
}

#[property]
fn assumptions_bound_a_loop_and_a_recursion(n: u32) {
    assume!(n < 20);
    assert_eq!(count_down(n), depth(n));
}

#[property(unroll = 20)]
fn the_limit_is_inclusive(n: u32) {
    assume!(n <= 20);
    assert_eq!(count_down(n), n);
}

#[property(unroll = 20)]
#[should_panic(expected = "properties.rs:13 can run for more rounds than `unroll = 20` allows")]
fn one_round_too_many_is_undecided(n: u32) {
    assume!(n <= 21);
    assert_eq!(count_down(n), n);
}

#[property(unroll = 12)]
#[should_panic(expected = "undecided: the recursion of `depth`")]
fn a_deep_recursion_is_undecided(n: u32) {
    assert_eq!(depth(n), n);
}

#[property(unroll = 1)]
#[should_panic(expected = "undecided: the loop at")]
fn a_loop_that_never_ends_is_undecided(n: u32) {
    if n == 123_456 {
        loop {}
    }
}

#[property(unroll = 30)]
#[should_panic(expected = "    n = 23\n    key = 987654\n")]
fn a_counterexample_within_the_limit_is_reported(n: u32, key: u32) {
    assume!(key == 987_654);
    assert_ne!(count_down(n), 23);
}

#[property(timeout = 0.2)]
#[should_panic(expected = "undecided: the time limit of 200ms ran out")]
fn a_hard_claim_runs_out_of_time(a: u64, b: u64) {
    assume!(a > 1 && b > 1);
    assert_ne!(
        u128::from(a) * u128::from(b),
        0xFFFF_FFFF_FFFF_FFC5 * 0xFFFF_FFFF_FFFF_FFAD
    );
}

#[property]
#[should_panic(expected = "the model panics on these inputs, but the real code does not")]
fn the_sign_of_a_nan_is_not_assumed(x: f32) {
    assume!(x.is_infinite());
    assert_eq!((x - x).is_sign_negative(), (x - x).is_sign_negative());
}

#[symbolic]
#[derive(Clone, Copy, Debug)]
struct Loose(u8);

impl PartialEq for Loose {
    fn eq(&self, _: &Self) -> bool {
        false
    }
}

#[property]
#[should_panic(expected = "needs `PartialEq` for")]
fn a_written_trait_is_not_taken_for_a_derived_one(value: Loose) {
    assert!(value == value);
}

#[symbolic]
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Inverted(u8);

impl Inverted {
    fn max(self, other: Self) -> Self {
        Self(self.0.min(other.0))
    }
}

#[property]
#[should_panic(expected = "is refuted")]
fn the_real_code_catches_a_twin_that_disagrees(a: Inverted, b: Inverted) {
    assert!(a.max(b) >= a);
}

mod hidden {
    #[allow(unused_imports, reason = "it brings in the twin that must not be used")]
    use super::*;

    fn midpoint(a: u32, _: u32) -> u32 {
        a
    }

    #[property]
    #[should_panic(expected = "hidden::midpoint`, which is not `#[symbolic]`")]
    fn a_function_does_not_get_the_twin_of_its_namesake(a: u8) {
        midpoint(a.into(), 0);
    }
}

#[test]
#[should_panic(expected = "assumption failed: 1 > 2")]
fn an_assumption_outside_a_property_is_an_assertion() {
    assume!(1 > 2);
}

fn absent_solver() -> crate::Backend {
    crate::Backend::command(std::process::Command::new("no-such-solver"))
}

#[property(confirmed_by = absent_solver())]
#[should_panic(expected = "no-such-solver")]
fn a_proof_needs_its_second_solver(a: u32, b: u32) {
    assert_eq!(a ^ b ^ b, a);
}

#[property(confirmed_by = crate::Backend::cvc5())]
#[ignore = "`other_solvers_take_part` runs it where cvc5 is installed"]
fn cvc5_confirms_a_loop(n: u32) {
    assume!(n < 3);
    assert_eq!(count_down(n), n);
}

#[property(racing = [crate::Backend::cvc5()])]
#[ignore = "`other_solvers_take_part` runs it where cvc5 is installed"]
fn a_race_finds_a_counterexample(n: u32) {
    assert_ne!(n ^ 0x1234_5678, 99);
}

#[test]
fn other_solvers_take_part() {
    let is_installed = std::process::Command::new("cvc5")
        .arg("--version")
        .output()
        .is_ok();
    if is_installed || std::env::var_os("Z3_DSL_REQUIRE_SOLVERS").is_some() {
        assert_eq!(cvc5_confirms_a_loop::prove(), Ok(()));
        assert!(matches!(
            a_race_finds_a_counterexample::prove(),
            Err(Failure::Refuted { .. })
        ));
    }
}

//! The suite's known answers, from each program in place of Z3.

use crate::collections::known_answers as collections;
use crate::known_answers as core;
use crate::numeric::known_answers as numeric;
use crate::programs::Program;
use crate::support::with_backend;

const WITHIN_THE_THEORIES_OF_YICES: &[fn()] = &[
    core::logic_and_integers,
    numeric::reals,
    numeric::at_most_two_of_three,
    numeric::bit_vectors_and_integers,
    collections::a_set_literal,
    collections::a_function_at_two_points,
];

const OTHERS: &[fn()] = &[
    core::quantifiers,
    core::user_sorts,
    numeric::integers,
    collections::sequences,
    collections::strings,
    collections::string_order,
    collections::regexes,
    collections::a_chain_of_functions,
];

fn run(program: Program, tests: &[fn()]) {
    if let Some(backend) = program.backend() {
        with_backend(backend, || tests.iter().for_each(|test| test()));
    }
}

#[test]
fn from_the_z3_program() {
    run(
        Program::Z3,
        &[WITHIN_THE_THEORIES_OF_YICES, OTHERS].concat(),
    );
}

#[test]
fn from_cvc5() {
    run(
        Program::Cvc5,
        &[WITHIN_THE_THEORIES_OF_YICES, OTHERS].concat(),
    );
}

#[test]
fn from_yices() {
    run(Program::Yices, WITHIN_THE_THEORIES_OF_YICES);
}

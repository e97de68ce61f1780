//! Strings, sequences, regular expressions, arrays and sets.

mod arrays;
mod few_keys;
pub(crate) mod known_answers;
mod regexes;
mod sequences;
mod strings;
mod tables;
mod values;

use std::fmt::Debug;

use z3_dsl::prelude::*;
use z3_dsl::{Error, FromModel};

use crate::support::{Tally, model_of};

/// Variables with known values. Z3's evaluator and its solver each have their own code for an
/// operator, and both are asked.
struct Given<'a> {
    model: Model,
    solver: Solver,
    switch: Term<Bool>,
    /// Counts the solver's answers where it may give up.
    tally: Option<&'a Tally>,
}

impl<'a> Given<'a> {
    fn new(facts: &Term<Bool>) -> Self {
        // Behind an assumption, the values are hidden from Z3's simplifier.
        let (mut solver, switch) = (Solver::new(), fresh::<Bool>());
        solver.set_resource_limit(20_000_000).unwrap();
        solver.assert(smt!(switch ==> facts)).unwrap();
        let model = model_of(facts);
        Self {
            model,
            solver,
            switch,
            tally: None,
        }
    }

    /// For operators on which the solver can wander: it may stop, but never find another value.
    fn briefly(mut self, tally: &'a Tally) -> Self {
        self.solver.set_resource_limit(30_000).unwrap();
        self.tally = Some(tally);
        self
    }

    #[track_caller]
    fn check<S: Sort, T: FromModel<S> + PartialEq + Debug>(
        &mut self,
        term: &Term<S>,
        expected: &T,
        equation: &Term<Bool>,
    ) {
        let found: z3_dsl::Result<T> = self.model.get(term);
        assert_eq!(found.as_ref(), Ok(expected), "the value of {term}");
        let mut scope = self.solver.scope();
        scope.assert(smt!(!equation)).unwrap();
        let status = scope.check_assuming(&[&self.switch]).unwrap();
        if let Some(tally) = self.tally {
            tally.record(status == Status::Unsat);
        }
        let is_excused = self.tally.is_some() && matches!(status, Status::Unknown(_));
        assert!(
            status == Status::Unsat || is_excused,
            "the negation of {equation} is {status:?}"
        );
    }
}

/// Checks that each term has the Rust value beside it.
macro_rules! agree {
    ($given:ident: $(($($term:tt)*) => $expected:expr;)*) => {$({
        let (term, expected) = (smt!($($term)*), $expected);
        $given.check(&term, &expected, &smt!(term == expected));
    })*};
}

use agree;

/// Whether the linked Z3 is older than this version.
fn z3_is_before(version: [u32; 3]) -> bool {
    let linked = z3::full_version();
    let numbers = linked
        .split(|c: char| !c.is_ascii_digit())
        .filter_map(|part| part.parse::<u32>().ok());
    numbers.take(3).lt(version)
}

/// Checks that Z3's refusal of a regular expression over a `Seq` names a version that it is below.
#[track_caller]
fn assert_needs_newer_z3(error: &Error) {
    assert!(
        matches!(error, Error::Unsupported(why) if why.contains("needs Z3 4.8.14")),
        "{error}"
    );
    assert!(z3_is_before([4, 8, 14]));
}

/// A position as SMT-LIB gives it.
fn position(found: Option<usize>) -> i64 {
    found.map_or(-1, |at| at.try_into().unwrap())
}

/// Where `part` starts in `whole`, in order.
fn matches<T: PartialEq>(whole: &[T], part: &[T]) -> Vec<usize> {
    (0..=whole.len())
        .filter(|&at| whole[at..].starts_with(part))
        .collect()
}

/// SMT-LIB's `seq.extract`.
fn extract<T: Clone>(whole: &[T], start: i64, length: i64) -> Vec<T> {
    match (usize::try_from(start), usize::try_from(length)) {
        (Ok(start), Ok(length)) => whole.iter().skip(start).take(length).cloned().collect(),
        _ => Vec::new(),
    }
}

/// SMT-LIB's `seq.indexof`.
fn index_from<T: PartialEq>(whole: &[T], part: &[T], start: i64) -> i64 {
    let start = usize::try_from(start).unwrap_or(usize::MAX);
    position(matches(whole, part).into_iter().find(|&at| at >= start))
}

//! Regular expressions match what their definitions say.

use proptest::collection::vec;
use proptest::prelude::*;
use z3_dsl::Sequence;
use z3_dsl::prelude::*;

use super::{Given, agree};
use crate::support::{Tally, assert_valid, for_seeded, value};

#[derive(Debug, Clone)]
enum Pattern {
    None,
    All,
    Any,
    Only(Vec<u8>),
    Unary(Unary, Box<Pattern>),
    Binary(Binary, Box<(Pattern, Pattern)>),
}

#[derive(Debug, Clone, Copy)]
enum Unary {
    Complement,
    Star,
    Plus,
    Optional,
    OneOrTwo,
    Twice,
    TwiceOrMore,
}

#[derive(Debug, Clone, Copy)]
enum Binary {
    Concat,
    Union,
    Inter,
    Difference,
}

impl Pattern {
    fn matches(&self, word: &[u8]) -> bool {
        match self {
            Self::None => false,
            Self::All => true,
            Self::Any => word.len() == 1,
            Self::Only(own) => own == word,
            Self::Unary(operator, a) => {
                let counts = match operator {
                    Unary::Complement => return !a.matches(word),
                    Unary::Star => 0..=word.len(),
                    Unary::Plus => 1..=word.len().max(1),
                    Unary::Optional => 0..=1,
                    Unary::OneOrTwo => 1..=2,
                    Unary::Twice => 2..=2,
                    Unary::TwiceOrMore => 2..=word.len().max(2),
                };
                counts.into_iter().any(|count| a.repeats(count, word))
            }
            Self::Binary(operator, both) => {
                let (a, b) = &**both;
                match operator {
                    Binary::Concat => {
                        (0..=word.len()).any(|at| a.matches(&word[..at]) && b.matches(&word[at..]))
                    }
                    Binary::Union => a.matches(word) || b.matches(word),
                    Binary::Inter => a.matches(word) && b.matches(word),
                    Binary::Difference => a.matches(word) && !b.matches(word),
                }
            }
        }
    }

    fn repeats(&self, count: usize, word: &[u8]) -> bool {
        match count {
            0 => word.is_empty(),
            _ => (0..=word.len())
                .any(|at| self.matches(&word[..at]) && self.repeats(count - 1, &word[at..])),
        }
    }

    fn term<S: Sequence>(&self, literal: fn(&[u8]) -> Term<S>) -> Term<Regex<S>> {
        match self {
            Self::None => smt!(re::none() as Regex<S>),
            Self::All => smt!(re::all() as Regex<S>),
            Self::Any => smt!(re::allchar() as Regex<S>),
            Self::Only(word) => smt!(seq::to_re(#(literal(word)))),
            Self::Unary(operator, a) => {
                let a = a.term(literal);
                match operator {
                    Unary::Complement => smt!(re::comp(a)),
                    Unary::Star => smt!(a.star()),
                    Unary::Plus => smt!(a.plus()),
                    Unary::Optional => smt!(a.opt()),
                    Unary::OneOrTwo => smt!(re::loop::<1, 2>(a)),
                    Unary::Twice => smt!(re::pow::<2>(a)),
                    Unary::TwiceOrMore => smt!(re::at_least::<2>(a)),
                }
            }
            Self::Binary(operator, both) => {
                let (a, b) = (both.0.term(literal), both.1.term(literal));
                match operator {
                    Binary::Concat => smt!(re::concat(a, b)),
                    Binary::Union => smt!(re::union(a, b)),
                    Binary::Inter => smt!(re::inter(a, b)),
                    Binary::Difference => smt!(re::diff(a, b)),
                }
            }
        }
    }
}

fn word(most: usize) -> impl Strategy<Value = Vec<u8>> {
    vec(b'a'..=b'b', 0..=most)
}

fn pattern() -> impl Strategy<Value = Pattern> {
    use Binary::{Concat, Difference, Inter, Union};
    use Unary::{Complement, OneOrTwo, Optional, Plus, Star, Twice, TwiceOrMore};
    use proptest::sample::select;
    let constants = select(vec![
        Pattern::None,
        Pattern::All,
        Pattern::Any,
        Pattern::Any,
    ]);
    prop_oneof![constants, word(2).prop_map(Pattern::Only)].prop_recursive(3, 8, 2, |part| {
        let unary = select(vec![
            Complement,
            Star,
            Plus,
            Optional,
            OneOrTwo,
            Twice,
            TwiceOrMore,
        ]);
        let binary = select(vec![Concat, Union, Inter, Difference]);
        prop_oneof![
            (unary, part.clone()).prop_map(|(operator, a)| Pattern::Unary(operator, Box::new(a))),
            (binary, (part.clone(), part))
                .prop_map(|(operator, both)| Pattern::Binary(operator, Box::new(both))),
        ]
    })
}

fn check_matching<S: Sequence>(literal: fn(&[u8]) -> Term<S>) {
    declare!(s: S);
    for_seeded(150, &(pattern(), word(3)), |(pattern, word)| {
        let mut given = Given::new(&smt!(s == #(literal(&word))));
        let regex = pattern.term(literal);
        agree! { given: (s.in_re(regex)) => pattern.matches(&word); }
    });
}

#[test]
fn over_strings() {
    check_matching(|word| smt!(#(str::from_utf8(word).unwrap())));
}

/// An old Z3 refuses some of these. It must still be right on the others.
#[test]
fn over_integers() {
    if !super::z3_is_before([4, 8, 14]) {
        return check_matching::<Seq<Int>>(|word| smt!(word));
    }
    declare!(s: Seq<Int>);
    let tally = Tally::default();
    for_seeded(150, &(pattern(), word(3)), |(pattern, word)| {
        let regex = pattern.term::<Seq<Int>>(|word| smt!(word));
        let mut solver = Solver::new();
        solver.assert(smt!(s == word && s.in_re(regex))).unwrap();
        let status = solver.check();
        tally.record(status.is_ok());
        match status {
            Ok(status) if pattern.matches(&word) => assert_eq!(status, Status::Sat),
            Ok(status) => assert_eq!(status, Status::Unsat),
            Err(error) => super::assert_needs_newer_z3(&error),
        }
    });
    tally.assert_most_decided();
}

#[test]
fn ranges_hold_what_rusts_do() {
    declare!(s: Str);
    let edges = ['\0', 'a', '\u{FF}', '\u{100}', '\u{2FFFF}'];
    let edge = || proptest::sample::select(edges.to_vec());
    for_seeded(40, &(edge(), edge(), edge()), |(first, last, character)| {
        let mut given = Given::new(&smt!(s == character));
        agree! { given:
            (s.in_re(re::range(first, last))) => (first..=last).contains(&character);
            (s.in_re(re::allchar())) => true;
        }
    });
    assert_valid(smt!(!s.in_re(re::range("a", "yz"))));
}

#[test]
fn loops_with_edge_bounds() {
    declare!(s: Str);
    let a = smt!(str::to_re("a"));
    assert_valid(smt!(s.in_re(re::loop::<0, 0>(a)) <==> s == ""));
    assert_valid(smt!(!s.in_re(re::loop::<2, 0>(a)) && !s.in_re(re::loop::<3, 2>(a))));
    assert_valid(smt!(s.in_re(re::at_least::<0>(a)) <==> s.in_re(a.star())));
}

#[test]
fn no_operands_and_many() {
    declare!(s: Str);
    let none = Vec::<Term<Regex>>::new();
    assert_valid(smt!(s.in_re(re::concat(..none)) <==> s.is_empty()));
    assert_valid(smt!(
        s.in_re(re::inter(..none)) && !s.in_re(re::union(..none))
    ));
    let numbers = smt!(re::union(for n in 0..100 { str::to_re(#(n.to_string())) }));
    assert!(value::<bool, _>(&smt!(
        "99".in_re(numbers) && !"100".in_re(numbers)
    )));
}

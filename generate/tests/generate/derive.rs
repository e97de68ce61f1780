//! What the attributes mean.

use std::collections::VecDeque;

use z3_dsl::Error;
use z3_dsl::prelude::*;
use z3_dsl_generate::rand::RngExt;
use z3_dsl_generate::{Generate, Generator, Random};

use crate::{Packet, distinct, values};

#[test]
fn values_meet_the_constraint_and_the_rest_is_random() -> z3_dsl::Result<()> {
    let seed = 3;
    let packets = Generator::<Packet>::new(seed, |p| {
        smt!(p.name.len() + p.body.len() == 100 && p.channel > 11)
    })?;
    let packets = packets.take(1000).collect::<z3_dsl::Result<Vec<_>>>()?;
    assert_eq!(distinct(&packets, |p| p.name.len() + p.body.len()), [100]);
    assert_eq!(
        distinct(&packets, |p| p.name.len()),
        (0..=32).collect::<Vec<_>>()
    );
    assert_eq!(distinct(&packets, |p| p.channel), [12, 13, 14]);
    assert_eq!(distinct(&packets, |p| p.extra.is_some()), [false, true]);
    assert_eq!(distinct(&packets, |p| p.body.clone()).len(), 1000);
    Ok(())
}

const PRIMES: &[i16] = &[7, -2, 3, 3];

#[derive(Generate)]
struct Domains {
    #[generate(len = 1..10, step = 4)]
    stepped: VecDeque<u16>,
    #[generate(len = [9, 1, 3, 7])]
    listed: Box<[f32]>,
    #[generate(len = Self::THREE)]
    text: String,
    #[generate(len = 50, range = b'a'..=b'c')]
    letters: Vec<u8>,
    #[generate(range = PRIMES)]
    prime: i16,
    #[generate(range = ..=-126)]
    low: i8,
    #[generate(range = 250.., step = 5)]
    high: Option<u8>,
    #[generate(len = ..2)]
    rows: [Vec<()>; 2],
}

impl Domains {
    const THREE: usize = 3;
}

#[test]
fn each_form_of_domain_gives_just_its_values_with_and_without_a_solver() {
    let mut random = Random::new(1);
    let unsolved = (0..200).map(|_| Domains::random(&mut random).unwrap());
    for all in [values(200, |_| smt!(true)), unsolved.collect::<Vec<_>>()] {
        assert_eq!(distinct(&all, |d| d.stepped.len()), [1, 5, 9]);
        assert_eq!(distinct(&all, |d| d.listed.len()), [1, 3, 7, 9]);
        assert_eq!(distinct(&all, |d| d.text.chars().count()), [3]);
        assert_eq!(distinct(&all, |d| d.letters[49]), *b"abc");
        assert_eq!(distinct(&all, |d| d.prime), [-2, 3, 7]);
        assert_eq!(distinct(&all, |d| d.low), [-128, -127, -126]);
        assert_eq!(distinct(&all, |d| d.high), [None, Some(250), Some(255)]);
        assert_eq!(distinct(&all, |d| d.rows.each_ref().map(Vec::len)).len(), 4);
    }
}

#[test]
fn constraints_see_values_and_not_their_positions() {
    let all = values::<Domains>(100, |d| {
        smt!(
            d.stepped.len() + d.listed.len() == 12
                && d.prime < 0
                && d.high.some == 255
                && and(for row in &d.rows {
                    row.is_empty()
                })
        )
    });
    let lengths = distinct(&all, |d| (d.stepped.len(), d.listed.len()));
    assert_eq!(lengths, [(5, 7), (9, 3)]);
    assert_eq!(distinct(&all, |d| (d.prime, d.high)), [(-2, Some(255))]);
    assert_eq!(distinct(&all, |d| d.rows.concat().len()), [0]);
}

#[derive(Generate, Debug)]
#[generate(let size = 2 + _0.len(); let is_long: Bool = size > 10)]
struct Element(#[generate(len = 0..=20)] Vec<u8>);

#[derive(Generate, Debug)]
#[generate(let size = 1 + one.0.size + r#type.first.size + r#type.second.some.size)]
enum Body {
    Nothing,
    One(Element),
    Type {
        first: Box<Element>,
        second: Option<Element>,
    },
}

#[derive(Generate, Debug)]
#[generate(let size = sum(for body in &bodies { body.size }) + pair.1 as Int)]
struct Frame {
    bodies: [Body; 3],
    pair: (u32, bool),
}

impl Frame {
    fn size(&self) -> usize {
        let element = |element: &Element| 2 + element.0.len();
        let body = |body: &Body| match body {
            Body::Nothing => 1,
            Body::One(only) => 1 + element(only),
            Body::Type { first, second } => 1 + element(first) + second.as_ref().map_or(0, element),
        };
        self.bodies.iter().map(body).sum::<usize>() + usize::from(self.pair.1)
    }
}

#[test]
fn derived_parameters_add_up_through_nested_types() {
    let mut frames = Generator::<Frame>::unconstrained(1).unwrap();
    for size in [3, 4, 5, 17, 60, 135, 136] {
        for frame in frames.scope(|p| smt!(p.size == size)).unwrap().take(10) {
            assert_eq!(frame.unwrap().size(), size);
        }
    }
    for size in [2, 137] {
        assert_eq!(
            frames.push(|p| smt!(p.size == size)),
            Err(Error::Unsatisfiable)
        );
    }
}

#[test]
fn parameters_of_an_absent_part_read_as_zero_or_false() {
    for body in values::<Body>(50, |p| smt!(p.r#type.second.some.0.len() == 5)) {
        assert!(matches!(body, Body::Type { second: Some(second), .. } if second.0.len() == 5));
    }
    for body in values::<Body>(50, |p| smt!(p.one.0.is_long)) {
        assert!(matches!(body, Body::One(only) if only.0.len() > 8));
    }
    let bodies = values::<Body>(50, |p| smt!(p.r#type.second.is_none() && !p.is_one));
    let kinds = distinct(&bodies, |body| match body {
        Body::Nothing => "nothing",
        Body::Type { second: None, .. } => "first only",
        _ => "other",
    });
    assert_eq!(kinds, ["first only", "nothing"]);
}

#[derive(Generate)]
struct Generic<T, const N: usize = 4>
where
    T: Copy,
{
    flag: T,
    #[generate(len = 0..=N)]
    items: Vec<T>,
}

#[derive(Generate)]
struct Unit;

#[test]
fn generic_and_empty_types_derive() {
    let all = values::<Generic<bool, 2>>(50, |p| smt!(p.flag && !p.items.is_empty()));
    assert_eq!(
        distinct(&all, |g| (g.flag, g.items.len())),
        [(true, 1), (true, 2)]
    );
    assert_eq!(values::<Unit>(3, |_| smt!(true)).len(), 3);
    assert_eq!(
        Generator::<Unit>::new(1, |_| smt!(false)).unwrap_err(),
        Error::Unsatisfiable
    );
}

fn digits(length: usize, random: &mut Random) -> String {
    (0..length)
        .map(|_| random.random_range('0'..='9'))
        .collect()
}

#[derive(Generate)]
struct Made {
    #[generate(len = 0..=9, with = digits)]
    number: Option<String>,
    #[generate(with = |random| std::time::Duration::from_secs(random.random_range(1..3)))]
    time: std::time::Duration,
}

#[test]
fn functions_make_the_contents() {
    let all = values::<Made>(50, |p| smt!(p.number.some.len() == 4));
    let numbers = distinct(&all, |m| m.number.as_ref().unwrap().parse::<u16>().unwrap());
    assert!(numbers.len() > 45);
    assert_eq!(
        distinct(&all, |m| m.number.as_ref().map(String::len)),
        [Some(4)]
    );
    assert_eq!(distinct(&all, |m| m.time.as_secs()), [1, 2]);
}

fn first_error<T: Generate>() -> String {
    let first = Generator::<T>::unconstrained(1).and_then(|mut all| all.next().unwrap());
    first.err().expect("it fails").to_string()
}

#[test]
#[expect(dead_code, reason = "no value is ever made")]
fn mistakes_that_show_at_run_time_name_the_field() {
    const NONE: usize = 0;
    #[derive(Generate)]
    struct Short(#[generate(len = 3, with = |_, _| vec![0])] Vec<u8>);
    #[derive(Generate)]
    struct Empty(#[generate(len = 0..NONE)] Vec<u8>);
    #[derive(Generate)]
    struct Huge(#[generate(len = usize::MAX)] Vec<u8>);
    #[derive(Generate)]
    struct Tree(#[generate(len = 1..=2)] Vec<Self>);

    let errors = [
        first_error::<Short>(),
        first_error::<Empty>(),
        first_error::<Huge>(),
        first_error::<Tree>(),
    ];
    assert_eq!(
        errors,
        [
            "parameter `Short.0`: its function was asked for 3 items and made 1".to_owned(),
            "parameter `Empty.0`: its attribute leaves no value to choose".to_owned(),
            format!(
                "parameter `Huge.0`: {} items do not fit in memory",
                usize::MAX
            ),
            "parameter `Tree`: every value of this type holds another, so none is finite; \
             add a variant without one, an `Option`, or a length of 0"
                .to_owned(),
        ]
    );
}

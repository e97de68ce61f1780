//! `match`, `matches!`, `if let` and `let` with a pattern, against Rust's own.

use proptest::prelude::*;
use z3_dsl::prelude::*;

use super::round_trip::{shapes, trees};
use super::{Color, Person, Shape, Tree};
use crate::support::{assert_valid, for_seeded, model_of, value};

/// Runs the same tokens as Rust and as a term.
macro_rules! agree {
    ($strategy:expr, |$name:ident: $type:ty| -> $result:ty { $($body:tt)* }) => {
        for_seeded(64, &$strategy, |$name| {
            let expected: $result = { $($body)* };
            let given = $name;
            let $name = var::<$type>("subject");
            let model = model_of(smt!($name == given));
            assert_eq!(model.get::<$result>(&smt!($($body)*)), Ok(expected));
        });
    };
}

#[test]
fn arms_are_tried_in_order() {
    agree!(shapes(), |shape: Shape| -> u8 {
        match shape {
            Shape::Circle(0) | Shape::Dot => 1,
            Shape::Circle(r @ 1..=100) => r,
            Shape::Rectangle { width, height } if width > height => width - height,
            Shape::Rectangle { height: side, .. } | Shape::Circle(side) => side / 2,
        }
    });
}

#[test]
fn tuples_options_bools_and_constants_are_patterns() {
    const LIMIT: i8 = 3;
    agree!((prop::option::of(-3_i8..4), any::<bool>()), |pair: (
        Option<i8>,
        bool
    )|
     -> i8 {
        match pair {
            (Some(LIMIT), true) => 10,
            (Some(..-1), _) => 11,
            (Some(-1..1), false) => 12,
            (Some(n), true | false) => n,
            (None, true) => 13,
            (None, false) => 14,
        }
    });
}

#[test]
fn the_first_alternative_that_matches_binds() {
    let maybe = || prop::option::of(0_u8..9);
    agree!((maybe(), maybe()), |pair: (Option<u8>, Option<u8>)| -> u8 {
        match pair {
            (Some(n), _) | (_, Some(n)) => n,
            (None, None) => 99,
        }
    });
}

#[test]
fn the_shorter_forms_mean_what_they_do_in_rust() {
    agree!(shapes(), |shape: Shape| -> bool {
        matches!(shape, Shape::Circle(r) if r > 100)
    });
    agree!(shapes(), |shape: Shape| -> u8 {
        if let Shape::Circle(r) = shape { r } else { 7 }
    });
    agree!(any::<([u8; 3], u8)>(), |pair: ([u8; 3], u8)| -> u8 {
        let ([a, _, c], d) = pair;
        a ^ c ^ d
    });
}

#[test]
fn patterns_look_through_boxes() {
    for_seeded(64, &trees(), |tree| {
        let expected = match &tree {
            Tree::Leaf => 0,
            Tree::Node(left, own, _) => match **left {
                Tree::Leaf => *own,
                Tree::Node(_, below, _) => below,
            },
        };
        let found = smt!(match tree {
            Tree::Node(Tree::Node(_, below, _), ..) => below,
            Tree::Node(Tree::Leaf, own, _) => own,
            Tree::Leaf => 0,
        });
        assert_eq!(value::<i16, _>(&found), expected);
    });
}

#[test]
fn a_binding_is_seen_in_its_own_arm_only() {
    declare!(shape: Shape, r: u8);
    let size = smt!(match shape {
        Shape::Circle(r) => r,
        _ => r,
    });
    assert_valid(smt!(shape == Shape::Dot ==> size == r));
    assert_valid(smt!(shape == Shape::Circle(4) ==> size == 4));
}

#[test]
fn numbers_strings_and_structs_are_matched() {
    declare!(p: Person, color: Color);
    let rank = smt!(match (p, color) {
        (Person { name: "Al", .. }, Color::Red) => 0.5,
        (Person { age: 100.., .. }, _) => 1,
        (_, Color::Red | Color::Green | Color::Blue) => 2,
    });
    assert_valid(smt!(rank < 1 <==> p.name == "Al" && color == Color::Red));
    assert_valid(smt!(<n: Int> match n { 0 => true, m => m * m > 0 }));
}

#[test]
fn a_recursive_function_walks_a_recursive_type() {
    define!(
        fn total(tree: Tree<Int>) -> Int {
            match tree {
                Tree::Leaf => 0,
                Tree::Node(left, item, right) => total(left) + item + total(right),
            }
        }
    );
    declare!(x: Int);
    let model = model_of(smt!(
        total(Tree::Node(
            Tree::Node(Tree::Leaf, x, Tree::Leaf),
            4,
            Tree::Leaf
        )) == 10
    ));
    assert_eq!(model.get(&x), Ok(6));
}

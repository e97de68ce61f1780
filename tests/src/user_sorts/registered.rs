//! The `register_` macros.

use z3_dsl::prelude::*;

use super::Color;
use crate::support::{assert_valid, model_of, status_of};

register_enum_sort!(Suit { Clubs, Hearts });
register_enum_sort!(Square { 1, 2, 3, -4 });
register_sort!(Node);
register_tuple_sort!(Sample {
    count: Int,
    ratio: Real,
    bytes: Seq<BitVec<8>>,
    odd: BitVec<3>,
    extra: Option<(Str, Color)>,
    node: Node,
});

#[test]
fn an_enumeration_has_just_its_members() {
    declare!(suit: Suit, square: Square);
    let mut solver = Solver::new();
    let mut squares: Vec<Square> = solver
        .solutions(&square)
        .map(|model| model.unwrap().get(&square).unwrap())
        .collect();
    squares.sort();
    assert_eq!(format!("{squares:?}"), "[-4, 1, 2, 3]");
    assert_eq!(
        model_of(smt!(suit != Suit::Clubs)).get(&suit),
        Ok(Suit::Hearts)
    );
    assert_eq!(Suit::ALL, [Suit::Clubs, Suit::Hearts]);
}

#[test]
fn integer_members_meet_literals_and_read_as_integers() {
    declare!(square: Square);
    let model = model_of(smt!(square != 1 && distinct(square, 2, 3)));
    assert_eq!(model.get(&square), Ok(-4_i64));
    assert_eq!(
        model.get::<u8>(&square).unwrap_err().to_string(),
        "-4 does not fit `u8`"
    );
    for member in Square::ALL {
        assert_valid(smt!(square == member <==> square as Int == #(member.get())));
        assert_eq!(Square::try_from(member.get()), Ok(member));
    }
    assert_eq!(
        Square::try_from(10).unwrap_err().to_string(),
        "10 does not fit `Square`"
    );
}

#[test]
fn a_registered_struct_has_rust_types_for_its_fields() {
    declare!(sample: Sample);
    let model = model_of(smt!(
        sample.count == 5
            && sample.ratio == 0.5
            && sample.bytes == b"hi"
            && sample.odd == 7
            && sample.extra == Some(("a", Color::Blue))
    ));
    let found: Sample = model.get(&sample).unwrap();
    assert_eq!(
        (&found.count, found.ratio.to_string(), &found.bytes[..]),
        (&5.into(), "1/2".to_owned(), &b"hi"[..])
    );
    assert_eq!(
        (model.get(&found.odd), &found.extra),
        (Ok(7), &Some(("a".to_owned(), Color::Blue)))
    );
    assert_eq!(model.get(&smt!(sample == found)), Ok(true));
}

#[test]
fn an_uninterpreted_sort_has_as_many_values_as_needed() {
    declare!(nodes: [Node; 3], next: fn(Node) -> Node);
    let [a, b, c] = &nodes;
    let model = model_of(smt!(distinct(..nodes) && next(a) == b));
    let [first, second, third]: [Node; 3] = model.get(&nodes).unwrap();
    assert!(first != second && second != third);
    assert_eq!(model.get(&smt!(next(first))), Ok(second));
    assert_eq!(
        status_of(smt!(forall(|n: Node| n == a) && b != c)),
        Status::Unsat
    );
}

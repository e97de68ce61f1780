//! Sorts for another crate to use. This one has an older edition, and another name for z3-dsl.

#![forbid(unsafe_code)]
#![deny(warnings, clippy::pedantic)]

use inherited_name::prelude::*;

#[derive(Z3Enum, Debug, PartialEq)]
pub enum Colour {
    Red,
    Green,
}

#[derive(Z3Datatype, Debug, PartialEq)]
pub enum Shape<T> {
    Dot,
    Square(T),
    Framed { inner: Box<Shape<T>> },
}

#[derive(Z3Tuple, Debug, PartialEq)]
pub struct Tile {
    pub colour: Colour,
    pub shape: Shape<u8>,
}

register_enum_sort!(pub Suit { Clubs, Hearts });
register_enum_sort!(pub Coin { 1, 2, 5 });
register_tuple_sort!(pub Point { x: Int, y: Int });
register_sort!(pub Node);

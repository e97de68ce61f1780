//! Uses every macro, under the strictest lints that users commonly set.

#![forbid(unsafe_code)]
#![deny(warnings, clippy::pedantic)]

use logic::prelude::*;
use sampling::{Generate, Generator};
use shapes::{Coin, Colour, Node, Point, Shape, Suit, Tile};

#[derive(Z3Enum, Debug, PartialEq)]
enum Side {
    Left,
    Right,
}

#[derive(Z3Datatype, Debug, PartialEq)]
enum Place {
    Loose,
    Fixed(Side),
}

#[derive(Z3Tuple, Debug, PartialEq)]
struct Order {
    tile: Tile,
    place: Place,
    #[z3(sort = Int)]
    count: usize,
}

register_enum_sort!(Turn { Mine, Yours });
register_tuple_sort!(Span { from: Int, to: Int });
register_sort!(Owner);

#[derive(Generate)]
#[generate(let size = 1 + text.0.len())]
enum Body {
    Empty,
    Text(#[generate(len = 0..=50)] String),
}

#[derive(Generate)]
struct Packet {
    #[generate(range = 1..=14)]
    channel: u8,
    body: Body,
}

fn derived_sorts() -> logic::Result<()> {
    declare!(order: Order);
    let mut solver = Solver::new();
    solver.assert(smt!(
        order.count * 6 == 42
            && order.tile.colour != Colour::Red
            && order.place == Place::Fixed(Side::Right)
            && match order.tile.shape {
                Shape::Square(side) => side + 1 == 10,
                Shape::Dot | Shape::Framed { .. } => false,
            }
    ))?;
    let found: Order = solver.solve()?.expect("one order fits").get(&order)?;
    let expected = Order {
        tile: Tile {
            colour: Colour::Green,
            shape: Shape::Square(9),
        },
        place: Place::Fixed(Side::Right),
        count: 7,
    };
    assert_eq!(found, expected);
    Ok(())
}

fn registered_sorts() -> logic::Result<()> {
    declare!(suit: Suit, coin: Coin, point: Point, turn: Turn, span: Span, owner: fn(Node) -> Owner);
    define! {
        fn double(n: Int) -> Int { 2 * n }
    }
    let mut solver = Solver::new();
    solver.assert(smt!(suit != Suit::Clubs && turn != Turn::Mine))?;
    solver.assert(smt!(coin != 1 && coin != 2))?;
    solver.assert(smt!(point == Point { x: 3, y: span.to }))?;
    solver.assert(smt!(span.to == double(point.x)))?;
    solver.assert(smt!(<a: Node, b: Node> owner(a) != owner(b)))?;
    let model = solver.solve()?.expect("the constraints agree");
    assert_eq!(model.get::<Suit>(&suit)?, Suit::Hearts);
    assert_eq!(model.get::<Turn>(&turn)?, Turn::Yours);
    assert_eq!(model.get::<u8>(&coin)?, 5);
    assert_eq!(model.get::<i64>(&smt!(point.y))?, 6);
    Ok(())
}

fn generation() -> logic::Result<()> {
    let mut packets = Generator::<Packet>::new(1, |p| smt!(p.body.size == 21 && p.channel > 13))?;
    let packet = packets.next().expect("a generator is endless")?;
    assert_eq!(packet.channel, 14);
    assert!(matches!(packet.body, Body::Text(text) if text.chars().count() == 20));
    Ok(())
}

#[cfg_attr(test, proving::symbolic)]
fn steps_to(side: &Side, position: u8) -> u8 {
    match side {
        Side::Left => position,
        Side::Right => 7 - position,
    }
}

fn main() -> logic::Result<()> {
    derived_sorts()?;
    registered_sorts()?;
    generation()?;
    assert_eq!(steps_to(&Side::Right, 3), 4);
    println!("solved");
    Ok(())
}

#[cfg(test)]
mod proofs {
    use proving::{assume, property};

    use super::{Side, steps_to};

    #[property]
    fn a_side_is_near(side: Side, position: u8) {
        assume!(position < 8);
        assert!(steps_to(&side, position) < 8);
    }

    #[property]
    #[should_panic(expected = "side = Right\n    position = 8\n")]
    fn a_position_needs_a_check(side: Side, position: u8) {
        steps_to(&side, position);
    }
}

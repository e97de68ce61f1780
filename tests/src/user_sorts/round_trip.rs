//! Any value comes back from the solver equal, for each shape of type.

use proptest::collection::vec;
use proptest::option;
use proptest::prelude::*;
use z3_dsl::Error;
use z3_dsl::prelude::*;

use super::{Color, Person, Shape, Tree, refusal};
use crate::support::{for_seeded, model_of};

macro_rules! round_trips {
    ($($test:ident: $type:ty = $strategy:expr;)*) => {$(
        #[test]
        fn $test() {
            let subject = var::<$type>("subject");
            for_seeded(48, &$strategy, |given: $type| {
                assert_eq!(model_of(smt!(subject == given)).get::<$type>(&subject), Ok(given));
            });
        }
    )*};
}

fn people() -> impl Strategy<Value = Person> {
    let name = vec(prop::char::range('\0', '\u{2FFFF}'), 0..5).prop_map(String::from_iter);
    (any::<u8>(), name).prop_map(|(age, name)| Person { age, name })
}

fn colors() -> impl Strategy<Value = Color> {
    prop::sample::select(&[Color::Red, Color::Green, Color::Blue][..])
}

pub(super) fn shapes() -> impl Strategy<Value = Shape> {
    prop_oneof![
        Just(Shape::Dot),
        Just(Shape::Circle(0)),
        any::<u8>().prop_map(Shape::Circle),
        any::<(u8, u8)>().prop_map(|(width, height)| Shape::Rectangle { width, height }),
    ]
}

pub(super) fn trees() -> impl Strategy<Value = Tree<i16>> {
    Just(Tree::Leaf).prop_recursive(4, 16, 2, |tree| {
        (tree.clone(), any::<i16>(), tree)
            .prop_map(|(left, item, right)| Tree::Node(left.into(), item, right.into()))
    })
}

#[derive(Z3Tuple, Debug, PartialEq, Clone)]
struct Unit;

#[derive(Z3Tuple, Debug, PartialEq)]
struct Numbers(
    i8,
    u128,
    i128,
    f32,
    f64,
    BigInt,
    BigRational,
    #[z3(sort = Int)] usize,
);

#[derive(Z3Tuple, Debug, PartialEq)]
struct Containers {
    people: Vec<Person>,
    maybe: Option<Shape>,
    pair: (bool, (Color,)),
    grid: [[u8; 2]; 3],
    nothing: [Unit; 0],
    boxed: Box<u8>,
    #[z3(sort = Seq<Option<Int>>)]
    counts: Vec<Option<i64>>,
}

#[derive(Z3Tuple, Debug, PartialEq)]
struct Generic<A, B: Clone, const N: usize = 2>
where
    A: std::fmt::Debug,
{
    items: [A; N],
    r#type: Option<B>,
}

#[derive(Z3Tuple, Debug, PartialEq, Clone)]
struct Link {
    item: u8,
    next: Option<Box<Link>>,
}

fn chain(items: impl IntoIterator<Item = u8>) -> Link {
    items.into_iter().fold(
        Link {
            item: 0,
            next: None,
        },
        |next, item| Link {
            item,
            next: Some(next.into()),
        },
    )
}

#[derive(Z3Datatype, Debug, PartialEq, Clone)]
enum Expression {
    Number(i8),
    Block(Box<Statement>, Box<Expression>),
}

#[derive(Z3Datatype, Debug, PartialEq, Clone)]
enum Statement {
    Print(Expression),
    Twice { body: Box<Statement> },
}

fn statements() -> impl Strategy<Value = Statement> {
    let number = || any::<i8>().prop_map(Expression::Number);
    number()
        .prop_map(Statement::Print)
        .prop_recursive(4, 8, 1, move |inner| {
            prop_oneof![
                inner
                    .clone()
                    .prop_map(|body| Statement::Twice { body: body.into() }),
                (inner, number()).prop_map(|(first, last)| Statement::Print(Expression::Block(
                    first.into(),
                    last.into()
                ))),
            ]
        })
}

round_trips! {
    a_struct: Person = people();
    a_unit_struct: Unit = Just(Unit);
    a_plain_enum: Color = colors();
    an_enum_with_payloads: Shape = shapes();
    a_generic_recursive_enum: Tree<i16> = trees();
    a_struct_that_recurs_through_an_option: Link = vec(any::<u8>(), 0..6).prop_map(chain);
    enums_that_contain_each_other: Statement = statements();
    a_tuple_struct_of_numbers: Numbers = any::<(i8, u128, i128, f32, f64, i64, usize)>().prop_map(|(a, b, c, d, e, f, g)| {
        Numbers(a, b, c, d, e, BigInt::from(c) * f, BigRational::new(f.into(), 7.into()), g)
    });
    a_struct_of_containers: Containers = (vec(people(), 0..3), option::of(shapes()), colors(), any::<(bool, [[u8; 2]; 3], u8)>(), vec(any::<Option<i64>>(), 0..3))
        .prop_map(|(people, maybe, color, (flag, grid, boxed), counts)| Containers { people, maybe, pair: (flag, (color,)), grid, nothing: [], boxed: boxed.into(), counts });
    a_generic_struct: Generic<u8, Color, 3> = (any::<[u8; 3]>(), option::of(colors())).prop_map(|(items, r#type)| Generic { items, r#type });
}

#[test]
fn a_value_that_does_not_matter_is_read_all_the_same() {
    declare!(all: Containers, link: Link, statement: Statement, generic: Generic<Int, Color>);
    let model = model_of(smt!(true));
    let (all_value, link_value, statement_value): (Containers, Link, Statement) = (
        model.get(&all).unwrap(),
        model.get(&link).unwrap(),
        model.get(&statement).unwrap(),
    );
    assert_eq!(
        model.get(&smt!(
            all == all_value && link == link_value && statement == statement_value
        )),
        Ok(true)
    );
    assert_eq!(
        model.get::<Generic<i64, Color>>(&generic).unwrap().r#type,
        model.get(&smt!(generic.r#type)).unwrap()
    );
}

#[test]
fn an_unbounded_field_is_checked_when_it_is_read() {
    declare!(numbers: Numbers);
    let error = model_of(smt!(numbers.7 == -1))
        .get::<Numbers>(&numbers)
        .unwrap_err();
    assert_eq!(error.to_string(), "-1 does not fit `usize`");
}

#[test]
fn depth_has_a_stated_limit_both_ways() {
    // Each link is two levels: the struct and its option.
    let deepest = chain([1; 499]);
    let (model, term) = (model_of(smt!(true)), smt!(deepest));
    assert_eq!(model.get(&term), Ok(deepest));

    let deeper = (0..10).fold(term, |next, _| {
        smt!(Link {
            item: 2,
            next: Some(next)
        })
    });
    assert!(matches!(
        model.get::<Link>(&deeper),
        Err(Error::TooDeep { limit: 1000, .. })
    ));
    assert!(refusal(|| smt!(#(chain([1; 500])))).contains("nested more than 1000 levels deep"));
    assert_eq!(model.get(&smt!(#(chain([3])))), Ok(chain([3])));
}

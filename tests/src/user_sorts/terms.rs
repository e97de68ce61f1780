//! Fields, literals and constructors, and user sorts where built-in ones go.

use z3_dsl::prelude::*;

use super::{Color, Person, Shape, Tree, person, refusal};
use crate::support::{assert_valid, model_of, value};

#[derive(Z3Tuple, Debug, PartialEq)]
struct Pair(u8, (bool, i16));

#[derive(Z3Tuple, Debug, PartialEq)]
struct Team {
    lead: Person,
    color: Color,
    code: [u8; 3],
}

#[test]
fn a_struct_is_solved_for_through_its_fields() {
    declare!(p: Person);
    let adult = 18;
    let model = model_of(smt!(adult <= p.age < 30 && p.name.starts_with("A") && p.name.len() == 3));
    let found: Person = model.get(&p).unwrap();
    assert!((18..30).contains(&found.age) && found.name.starts_with('A'));
    assert_eq!(found.name.chars().count(), 3);
}

#[test]
fn fields_nest_and_follow_any_term() {
    declare!(team: Team, pair: Pair, boss: fn(Int) -> Person, c: Bool);
    let model = model_of(smt!(
        team.lead.age == 7
            && boss(1).age == team.lead.age + 1
            && pair.1.1 == -3
            && pair.1.0
            && pair.0 == 9
            && (if c { boss(1) } else { team.lead }).age == 8
    ));
    assert_eq!(model.get(&pair), Ok(Pair(9, (true, -3))));
    assert_eq!(model.get(&c), Ok(true));
}

#[test]
fn the_fields_of_plain_rust_values_are_operands() {
    struct Limits {
        top: i64,
        who: Term<Person>,
    }
    struct Search {
        solver: Solver,
        limits: Box<Limits>,
    }
    impl Search {
        fn run(&mut self) -> Status {
            let mut scope = self.solver.scope();
            scope
                .assert(smt!(self.limits.who.age as Int > self.limits.top))
                .unwrap();
            scope.check().unwrap()
        }
    }
    for (top, status) in [(254, Status::Sat), (255, Status::Unsat)] {
        let limits = Box::new(Limits {
            top,
            who: var::<Person>("who"),
        });
        assert_eq!(
            Search {
                solver: Solver::new(),
                limits
            }
            .run(),
            status
        );
    }
    let al = person(30, "Al");
    assert_valid(smt!(al.age + 1 == 31 && al.name == "Al"));
}

#[test]
fn struct_literals_take_fields_in_any_order_and_a_base() {
    declare!(age: u8);
    let (al, name) = (person(30, "Al"), "Bo");
    assert_eq!(
        value::<Person, _>(&smt!(Person { name, age: 4 })),
        person(4, "Bo")
    );
    assert_eq!(
        value::<Person, _>(&smt!(Person { age: 31, ..al })),
        person(31, "Al")
    );
    assert_valid(smt!(Person { age, ..al } == al <==> age == 30));
    assert_eq!(
        value::<Shape, _>(&smt!(Shape::Rectangle {
            height: 1,
            width: 2
        })),
        Shape::Rectangle {
            width: 2,
            height: 1
        }
    );
}

#[test]
fn constructors_are_called_as_in_rust() {
    use Shape::Circle;
    declare!(r: u8);
    assert_valid(smt!(Shape::Circle(r) != Shape::Dot && (Circle(r) == #(Circle(3)) <==> r == 3)));
    assert_eq!(
        value::<Pair, _>(&smt!(Pair(1, (true, -1)))),
        Pair(1, (true, -1))
    );
    let tree: Term<Tree<Int>> = smt!(Tree::Node(Tree::Leaf, 7, Tree::Leaf));
    assert_eq!(
        value::<Tree<i32>, _>(&tree),
        Tree::Node(Box::new(Tree::Leaf), 7, Box::new(Tree::Leaf))
    );
}

#[test]
#[allow(non_snake_case, reason = "logic names predicates so")]
fn a_declared_function_may_have_a_capital() {
    declare!(P: fn(Color) -> Bool, c: Color);
    assert_valid(smt!(P(Color::Red) && P(Color::Green) && P(Color::Blue) ==> P(c)));
}

#[test]
fn options_and_tuples_take_the_sort_that_they_meet() {
    declare!(o: Option<u8>, t: (u8, Real), x: u8);
    let (nothing, given) = (None::<u8>, (1_u8, 0.5));
    assert_valid(
        smt!(o == Some(x) ==> o.is_some() && o.unwrap_or(0) == x && o != None && o != nothing),
    );
    assert_valid(smt!(o.is_none() ==> o.unwrap_or(9) == 9));
    assert_valid(smt!(t == (1, 0.5) <==> t == given));
    assert_eq!(
        value::<(Option<i64>, bool), _>(&smt!((Some(1 + 2), true))),
        (Some(3), true)
    );
}

#[test]
fn an_array_field_has_its_length_and_can_be_indexed() {
    declare!(team: Team, i: Int);
    let code = [4_u8, 5, 6];
    assert_valid(smt!(team.code.len() == 3));
    assert_valid(smt!(team.code == [4, 5, 6] <==> team.code == code));
    assert_valid(
        smt!(team.code == code && 0 <= i < 3 ==> team.code[i] as Int == 4 + i && team.code.contains(6)),
    );
    let message = refusal(|| smt!(<team: Team> team.code[3]));
    assert!(
        message.contains("the index 3 does not fit `[BitVec<8>; 3]`"),
        "{message}"
    );
}

#[test]
fn an_enum_casts_to_its_discriminant() {
    for color in [Color::Red, Color::Green, Color::Blue] {
        assert_eq!(value::<i64, _>(&smt!(color as Int)), color as i64);
        assert_eq!(value::<u8, _>(&smt!(color as u8)), color as u8);
    }
}

#[test]
fn user_sorts_go_in_sequences_arrays_sets_and_binders() {
    declare!(line: Seq<Color>, owner: Array<Color, Person>, warm: Set<Color>);
    let al = person(30, "Al");
    let model = model_of(smt!(
        line == [Color::Blue, Color::Red] && owner[line[0]] == al && warm.contains(line[1])
    ));
    assert_eq!(model.get(&line), Ok(vec![Color::Blue, Color::Red]));
    assert_eq!(model.get(&smt!(owner[Color::Blue])), Ok(al));
    assert_eq!(model.get(&smt!(warm.contains(Color::Red))), Ok(true));
    assert_valid(smt!(forall(|c: Color| exists(|d: Color| c != d))));
    assert_valid(smt!(!exists(|a: Color, b: Color, c: Color, d: Color| {
        distinct(a, b, c, d)
    })));
}

#[test]
fn solutions_and_assignments_cover_user_sorts() {
    declare!(color: Color, maybe: Option<bool>);
    let mut solver = Solver::new();
    assert_eq!(solver.solutions(&(&color, &maybe)).count(), 9);
    solver.assert(smt!(color == Color::Green)).unwrap();
    assert_eq!(
        solver.solve().unwrap().unwrap().assignment().unwrap()["color"].to_string(),
        "Green"
    );
}

#[test]
fn a_kept_term_follows_the_values_and_the_type() {
    fn first<T: z3_dsl::HasSort>(tree: &Term<Tree<T>>) -> Term<Bool> {
        smt!(matches!(tree, Tree::Node(..)))
    }
    for age in [1_u8, 2, 2, 1] {
        let base = person(0, &age.to_string());
        assert_eq!(
            value::<Person, _>(&smt!(Person { age, ..base })),
            person(age, &age.to_string())
        );
        assert_valid(smt!(#(first::<u8>(&smt!(Tree::Node(Tree::Leaf, age, Tree::Leaf))))));
        assert_valid(smt!(!#(first::<bool>(&smt!(Tree::Leaf)))));
    }
}

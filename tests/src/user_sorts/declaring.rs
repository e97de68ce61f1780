//! Where types can be declared, and which are refused.

use std::time::Duration;

use z3_dsl::prelude::*;
use z3_dsl::{Error, Sort};

use super::{Color, Tree, refusal};
use crate::support::{assert_valid, model_of};

mod bank {
    use z3_dsl::prelude::*;

    #[derive(Z3Enum, Debug, PartialEq)]
    enum Secret {
        Kept,
        Told,
    }

    #[derive(Z3Tuple, Debug, PartialEq)]
    pub(super) struct Account {
        pub(super) number: u16,
        secret: Secret,
    }

    impl Account {
        pub(super) fn is_safe(account: &Term<Self>) -> Term<Bool> {
            smt!(
                matches!(
                    account,
                    Self {
                        secret: Secret::Kept,
                        ..
                    }
                ) && account.secret != Secret::Told
            )
        }

        pub(super) fn safe(number: u16) -> Self {
            Self {
                number,
                secret: Secret::Kept,
            }
        }
    }
}

#[test]
fn a_type_from_another_module_may_have_private_fields_of_private_types() {
    declare!(account: bank::Account);
    let model = model_of(smt!(account.number == 12 && #(bank::Account::is_safe(&account))));
    assert_eq!(model.get(&account), Ok(bank::Account::safe(12)));
}

#[test]
fn types_of_one_name_are_distinct_sorts() {
    let one = {
        #[derive(Z3Enum)]
        enum Color {
            Red,
        }
        smt!(<c: Color> c == Color::Red)
    };
    let other = smt!(<c: Color> c != Color::Red);
    let foreign = z3::Sort::enumeration("Color".into(), &["Red".into(), "Pink".into()]);
    assert_eq!(foreign.1.len(), 2);
    assert_valid(&one);
    assert_eq!(Solver::new().solutions(&var::<Color>("c")).count(), 3);

    let mut solver = Solver::new();
    solver.assert(one).unwrap();
    assert!(matches!(solver.assert(other), Err(Error::SortClash { .. })));
}

#[test]
fn sorts_are_named_as_in_rust() {
    assert_eq!(
        Tree::<(Color, Option<String>)>::name(),
        "Tree<(Color, Option<String>)>"
    );
    assert_eq!(
        <(Option<Int>, [Bool; 2])>::name(),
        "(Option<Int>, [Bool; 2])"
    );
}

#[test]
fn raw_identifiers_and_aliases_work() {
    #[derive(Z3Datatype, Debug, PartialEq)]
    #[allow(non_camel_case_types)]
    enum r#enum {
        r#fn { r#in: u8 },
        None,
        Some(bool),
    }
    type Alias = r#enum;
    declare!(r#match: Alias);
    assert_eq!(
        model_of(smt!(r#match == Alias::r#fn { r#in: 3 })).get(&r#match),
        Ok(Alias::r#fn { r#in: 3 })
    );
    assert_valid(smt!(
        matches!(Alias::Some(true), Alias::Some(b) if b) && Alias::None != Alias::Some(false)
    ));
}

#[test]
fn each_thread_makes_the_sort_for_itself() {
    let count = || {
        let mut solver = Solver::new();
        solver.set_timeout(Duration::from_secs(60)).unwrap();
        solver.solutions(&var::<(Color, Color)>("pair")).count()
    };
    let threads = [(); 3].map(|()| std::thread::spawn(count));
    assert_eq!(threads.map(|thread| thread.join().unwrap()), [9; 3]);
}

#[test]
fn recursion_without_a_base_case_is_refused() {
    #[derive(Z3Tuple)]
    struct Hen(Box<Egg>);
    #[derive(Z3Datatype)]
    enum Egg {
        Laid(Hen),
    }
    for _ in 0..2 {
        assert!(refusal(|| var::<Option<Hen>>("hen")).contains("`Hen` has no finite value"));
    }
}

#[test]
fn recursion_through_a_container_is_refused() {
    #[derive(Z3Tuple)]
    struct Folder(Vec<Entry>);
    #[derive(Z3Datatype)]
    enum Entry {
        File(Color),
        Folder(Folder),
    }
    for message in [
        refusal(|| var::<Folder>("f")),
        refusal(|| var::<Entry>("e")),
    ] {
        assert!(
            message.contains("contains itself through a sequence"),
            "{message}"
        );
    }
    assert_valid(smt!(Color::Red != Color::Blue));
}

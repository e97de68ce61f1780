//! ACL2 is told to skip the proofs of what the sorts justify. Here it must carry them out.

use std::time::Duration;

use z3_dsl::prelude::*;

use crate::acl2::names::Names;
use crate::acl2::session::{PRELUDE, Reply};
use crate::acl2::translate::{Definition, Translator};

#[derive(Z3Enum)]
enum Colour {
    Red,
    Black,
}

#[derive(Z3Datatype)]
enum Tree {
    Empty,
    Leaf(Colour, bool, u8),
    Node(Box<Tree>, BigInt, Box<Tree>),
}

#[test]
fn the_rules_that_are_taken_on_trust_are_theorems() {
    let Some(mut session) = super::acl2().map(|acl2| acl2.session) else {
        return;
    };
    define!(
        fn mirror(tree: Tree) -> Tree {
            match tree {
                Tree::Node(left, key, right) => Tree::Node(mirror(right), key, mirror(left)),
                _ => tree,
            }
        }
    );
    declare!(tree: Tree, weight: fn(Tree) -> u8);
    let mut translator = Translator::default();
    translator
        .conjecture(&smt!(weight(mirror(tree)) == 0).into())
        .unwrap();
    let events = translator
        .pending
        .into_iter()
        .map(|definition| match definition {
            Definition::Certain(event) => event.replace("(skip-proofs", "(progn"),
            Definition::Recursive { mut attempts, .. } => attempts.remove(0),
        });
    // The first command undoes the prelude, so that it is proved too.
    let prelude = ["(ubt! 'smt-div)".to_owned(), format!("(progn {PRELUDE}\n)")];
    for event in prelude.into_iter().chain(events) {
        match session.submit(&event, Duration::from_secs(300)).unwrap() {
            Reply::Accepted => {}
            Reply::Rejected(output) => panic!("{event}\n{output}"),
            Reply::Late => panic!("no answer to {event}"),
        }
    }
}

#[test]
fn symbols_turn_back_into_names() {
    let mut names = Names::default();
    let [list, odd] = ["list", "U$0$ (quit)"].map(|name| names.symbol(name));
    let output = format!("({odd}-P {list}0 U$7$ U$)");
    assert_eq!(names.restore(&output), "(U$0$ (quit)-P list0 U$7$ U$)");
}

//! Proves by induction, with ACL2, that insertion sort sorts and that a search tree stays ordered.

use z3_dsl::prelude::*;
use z3_dsl_verify::{Acl2, Proof};

#[derive(Z3Datatype)]
enum List {
    Nil,
    Cons(BigInt, Box<List>),
}

#[derive(Z3Datatype)]
enum Tree {
    Leaf,
    Node(Box<Tree>, BigInt, Box<Tree>),
}

fn main() -> z3_dsl::Result<()> {
    let mut acl2 = Acl2::start()?;
    for (name, claim) in about_lists().into_iter().chain(about_trees()) {
        match acl2.prove(claim)? {
            Proof::Proved => println!("proved: {name}"),
            Proof::Refuted(_) => println!("false: {name}"),
            Proof::Undecided(checkpoint) => println!("undecided: {name}\n{checkpoint}"),
        }
    }
    Ok(())
}

fn about_lists() -> Vec<(&'static str, Term<Bool>)> {
    define! {
        fn insert(item: Int, list: List) -> List {
            match list {
                List::Cons(head, tail) if head < item => List::Cons(head, insert(item, tail)),
                _ => List::Cons(item, list),
            }
        }
        fn sort(list: List) -> List {
            match list {
                List::Nil => List::Nil,
                List::Cons(head, tail) => insert(head, sort(tail)),
            }
        }
        fn is_sorted(list: List) -> Bool {
            match list {
                List::Cons(first, rest @ List::Cons(second, _)) => first <= second && is_sorted(rest),
                _ => true,
            }
        }
        fn occurrences(item: Int, list: List) -> Int {
            match list {
                List::Nil => 0,
                List::Cons(head, tail) => (head == item) as Int + occurrences(item, tail),
            }
        }
    }
    declare!(list: List, x: Int);
    vec![
        ("insertion sort sorts", smt!(is_sorted(sort(list)))),
        (
            "it keeps every item",
            smt!(occurrences(x, sort(list)) == occurrences(x, list)),
        ),
        ("it changes no list", smt!(sort(list) == list)),
    ]
}

fn about_trees() -> Vec<(&'static str, Term<Bool>)> {
    define! {
        fn add(item: Int, tree: Tree) -> Tree {
            match tree {
                Tree::Leaf => Tree::Node(Tree::Leaf, item, Tree::Leaf),
                Tree::Node(left, key, right) if item < key => Tree::Node(add(item, left), key, right),
                Tree::Node(left, key, right) if item > key => Tree::Node(left, key, add(item, right)),
                _ => tree,
            }
        }
        fn contains(tree: Tree, item: Int) -> Bool {
            match tree {
                Tree::Leaf => false,
                Tree::Node(left, key, right) => item == key || if item < key { contains(left, item) } else { contains(right, item) },
            }
        }
        fn is_ordered(low: Int, tree: Tree, high: Int) -> Bool {
            match tree {
                Tree::Leaf => true,
                Tree::Node(left, key, right) => low < key < high && is_ordered(low, left, key) && is_ordered(key, right, high),
            }
        }
    }
    declare!(tree: Tree, x: Int, y: Int, low: Int, high: Int);
    vec![
        (
            "adding to a search tree adds just that item",
            smt!(contains(add(x, tree), y) == (x == y || contains(tree, y))),
        ),
        (
            "the tree stays ordered",
            smt!(low < x < high && is_ordered(low, tree, high) ==> is_ordered(low, add(x, tree), high)),
        ),
    ]
}

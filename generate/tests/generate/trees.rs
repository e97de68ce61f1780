//! Recursive types.

use z3_dsl::Error;
use z3_dsl::prelude::*;
use z3_dsl_generate::{Generate, Generator, Random};

use crate::{distinct, values};

#[derive(Generate, Debug, Clone)]
pub(crate) enum Expr {
    Add(Box<Expr>, Box<Expr>),
    Neg(Box<Self>),
    Num(#[generate(range = 0..=9)] u8),
}

impl Expr {
    pub(crate) fn size(&self) -> usize {
        match self {
            Self::Add(a, b) => 1 + a.size() + b.size(),
            Self::Neg(a) => 1 + a.size(),
            Self::Num(_) => 1,
        }
    }
}

#[test]
fn trees_are_small_and_large_within_the_default_budget() {
    let mut random = Random::new(1);
    let unsolved = (0..500).map(|_| Expr::random(&mut random).unwrap());
    for all in [values(500, |_| smt!(true)), unsolved.collect::<Vec<_>>()] {
        let count = |sizes: std::ops::RangeInclusive<usize>| {
            all.iter()
                .filter(|expr| sizes.contains(&expr.size()))
                .count()
        };
        assert_eq!(count(1..=100), 500);
        assert!(
            [1..=3, 4..=20, 21..=60, 61..=100]
                .map(count)
                .iter()
                .all(|&count| count > 50)
        );
    }
}

#[derive(Generate, Debug)]
#[generate(budget = 12)]
struct Directory {
    #[generate(len = 0..=5)]
    entries: Vec<Entry>,
}

#[derive(Generate, Debug)]
enum Entry {
    File,
    Directory(Directory),
}

impl Directory {
    fn size(&self) -> usize {
        let size = |entry: &Entry| match entry {
            Entry::File => 1,
            Entry::Directory(inner) => 1 + inner.size(),
        };
        1 + self.entries.iter().map(size).sum::<usize>()
    }
}

#[derive(Generate, Debug)]
#[generate(depth = 7)]
struct Link(Option<Box<Link>>);

#[test]
fn the_user_sets_the_budget_and_the_depth() {
    let sizes = distinct(&values::<Directory>(500, |_| smt!(true)), Directory::size);
    assert_eq!(sizes, (1..=12).collect::<Vec<_>>());
    let depth = |link: &Link| std::iter::successors(Some(link), |link| link.0.as_deref()).count();
    assert_eq!(
        distinct(&values::<Link>(300, |_| smt!(true)), depth),
        [1, 2, 3, 4, 5, 6, 7]
    );
}

#[test]
fn constraints_reach_into_a_tree_and_respect_its_budget() {
    let all = values::<Expr>(200, |p| smt!(p.add.0.neg.0.num.0 == 7));
    assert!(
        all.iter()
            .all(|expr| format!("{expr:?}").starts_with("Add(Neg(Num(7)), "))
    );
    let sizes = distinct(&all, Expr::size);
    assert!(sizes[0] == 4 && (80..=100).contains(&sizes[sizes.len() - 1]));

    let nested = |count: usize| {
        Generator::<Directory>::new(1, |p| {
            smt!(
                p.entries.len() == count
                    && and(for entry in &p.entries {
                        entry.directory.0.entries.len() == 1
                    })
            )
        })
    };
    assert!(
        nested(3)
            .unwrap()
            .take(50)
            .all(|root| (10..=12).contains(&root.unwrap().size()))
    );
    assert_eq!(nested(4).unwrap_err(), Error::Unsatisfiable);
}

#[test]
#[expect(dead_code, reason = "the trees are read through `Debug`")]
fn a_derived_parameter_can_be_recursive() {
    #[derive(Generate, Debug)]
    #[generate(depth = 4, let leaves = is_leaf as Int + fork.0.leaves + fork.1.leaves)]
    enum Tree {
        Leaf,
        Fork(Box<Tree>, Box<Tree>),
    }

    let all = values::<Tree>(300, |p| smt!(p.leaves == 5));
    let shapes = distinct(&all, |tree| format!("{tree:?}"));
    assert!(
        shapes
            .iter()
            .all(|shape| shape.matches("Leaf").count() == 5)
    );
    // Of the 14 binary trees with five leaves, 8 are too deep.
    assert_eq!(shapes.len(), 6);
}

#[test]
#[expect(dead_code, reason = "the trees are read through `Debug`")]
fn a_tree_can_be_nearly_full() {
    #[derive(Generate, Debug)]
    #[generate(depth = 6, let leaves = is_leaf as Int + fork.0.leaves + fork.1.leaves)]
    enum Tree {
        Leaf,
        Fork(Box<Tree>, Box<Tree>),
    }

    let shapes = distinct(&values::<Tree>(10, |p| smt!(p.leaves == 28)), |tree| {
        format!("{tree:?}")
    });
    assert!(
        shapes.len() > 8
            && shapes
                .iter()
                .all(|shape| shape.matches("Leaf").count() == 28)
    );
}

#[test]
#[expect(dead_code, reason = "no value is ever made")]
fn a_recursive_formula_without_a_small_depth_is_refused() {
    #[derive(Generate, Debug)]
    #[generate(let size = 1 + fork.0.size + fork.1.size)]
    enum Tree {
        Leaf,
        Fork(Box<Tree>, Box<Tree>),
    }

    let message = Generator::<Tree>::unconstrained(1).unwrap_err().to_string();
    assert!(
        message.starts_with("parameter `Tree`") && message.contains("depth = 6"),
        "{message}"
    );
}

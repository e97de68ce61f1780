use z3_dsl::prelude::*;

#[derive(Z3Datatype)]
enum Tree {
    Leaf,
    Node(Box<Tree>, Box<Tree>),
}

fn main() {
    declare!(t: Tree);
    let _ = smt!(match t {
        Tree::Leaf => 0,
        Tree::Node(Tree::Leaf, _) => 1,
    });
}

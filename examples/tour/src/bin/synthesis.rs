//! An expression, synthesized from examples as a value of a recursive enum.

use z3_dsl::prelude::*;

#[derive(Z3Datatype, Debug)]
enum Expr {
    Input,
    Plus(Box<Expr>, u8),
    Times(Box<Expr>, u8),
}

/// What an expression gives for `input`; nothing if it has more than `depth` operations.
fn run(expr: &Term<Expr>, input: u8, depth: u32) -> Term<Option<BitVec<8>>> {
    if depth == 0 {
        return smt!(if expr == Expr::Input {
            Some(input as u8)
        } else {
            None
        });
    }
    smt!(match expr {
        Expr::Input => Some(input as u8),
        Expr::Plus(inner, n) => match run(&inner, input, depth - 1) {
            Some(value) => Some(value + n),
            None => None,
        },
        Expr::Times(inner, n) => match run(&inner, input, depth - 1) {
            Some(value) => Some(value * n),
            None => None,
        },
    })
}

fn main() -> z3_dsl::Result<()> {
    let examples: [(u8, u8); 3] = [(0, 7), (1, 11), (10, 47)];
    declare!(expr: Expr);
    for depth in 0..=2 {
        let mut solver = Solver::new();
        solver.assert(smt!(and(for (input, output) in examples {
            run(&expr, input, depth) == Some(output)
        })))?;
        match solver.solve()? {
            Some(model) => println!("depth {depth}: {:?}", model.get::<Expr>(&expr)?),
            None => println!("depth {depth}: nothing fits"),
        }
    }
    Ok(())
}

//! A tool for formulas that are known only at run time: it finds which comparisons a model meets.

use z3_dsl::View;
use z3_dsl::prelude::*;

const SCRIPT: &str = r#"
    (declare-const port (_ BitVec 16))
    (declare-const host String)
    (assert (or (= port #x0050) (= port #x01bb)))
    (assert (=> (bvult port #x0100) (= host "localhost")))
    (assert (= host "example.org"))
"#;

/// The conditions under the connectives.
fn atoms(formula: &DynTerm, found: &mut Vec<DynTerm>) {
    match formula.operator().as_deref() {
        Some("and" | "or" | "not" | "=>") => {
            for operand in formula.operands() {
                atoms(&operand, found);
            }
        }
        _ => found.push(formula.clone()),
    }
}

fn infix(term: &DynTerm) -> String {
    match term.view() {
        View::Literal(value) => value.to_string(),
        View::Operation {
            operator, operands, ..
        } => {
            let operands: Vec<_> = operands.iter().map(infix).collect();
            operands.join(&format!(" {operator} "))
        }
        _ => term.to_string(),
    }
}

fn main() -> z3_dsl::Result<()> {
    let mut solver = Solver::new();
    solver.assert_smtlib(SCRIPT)?;
    let model = solver.solve()?.expect("port 443 fits");
    for (name, value) in model.assignment()? {
        println!("{name} is {value}");
    }

    let mut conditions = Vec::new();
    for assertion in solver.assertions() {
        atoms(&assertion.into(), &mut conditions);
    }
    for condition in &conditions {
        println!("{}: {}", infix(condition), model.get::<Value>(condition)?);
    }

    if let Err(error) = DynTerm::apply("+", [&conditions[0], &DynTerm::int(1)]) {
        println!("{error}");
    }
    Ok(())
}

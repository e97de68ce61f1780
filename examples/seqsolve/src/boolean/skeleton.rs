//! The search over truth values. Z3 sees each equation as a flag that implies equal lengths.

use std::collections::{HashMap, HashSet};

use z3_dsl::prelude::*;

use super::formulas::{Formulas, Mark, Op};
use super::implicant::{Literal, Verdict};
use crate::conflict;
use crate::run::{Feasibility, Run, Stop};
use crate::words::Var;

/// The rounds that a conjunction gets in each pass. One that is still open waits for the next
/// pass, so that it does not hold up easier ones.
const PASSES: [u32; 7] = [3, 6, 9, 12, 15, 18, MAX_ROUNDS];
const MAX_ROUNDS: u32 = 21;
/// Each step of shrinking a conflict solves a conjunction.
const MAX_SHRINKING_STEPS: usize = 64;

/// A variable without a value can be empty, zero or false.
type Decision = crate::run::Decision<HashMap<Var, crate::Value>>;

/// Its scopes follow the user's, so what it has learnt lasts until the scope is popped.
#[derive(Default)]
pub(crate) struct Skeleton {
    solver: Solver,
    /// How much of the formulas Z3 has been told, now and when each scope was opened.
    told: Mark,
    scopes: Vec<Mark>,
}

/// The values of the components that this check has solved.
type Solved = HashMap<Vec<Literal>, Vec<(Var, crate::Value)>>;

/// The components of an implicant that keep it from being a solution.
#[derive(Default)]
struct Obstacles {
    refuted: Option<Vec<Literal>>,
    open: Vec<Vec<Literal>>,
}

impl Skeleton {
    pub(crate) fn push(&mut self) {
        self.solver.push();
        self.scopes.push(self.told);
    }

    pub(crate) fn pop_to(&mut self, depth: usize) -> z3_dsl::Result<()> {
        let count = self.scopes.len() - depth;
        self.told = self.scopes.drain(depth..).next().unwrap_or(self.told);
        self.solver.pop(count)
    }

    pub(crate) fn decide(
        &mut self,
        formulas: &mut Formulas,
        run: &mut Run,
    ) -> Result<Decision, Stop> {
        let needed = formulas.implicant(None, run)?;
        let mut solved = Solved::new();
        if needed.is_complete {
            return decide_conjunction(formulas, &needed.literals, &mut solved, run);
        }
        self.catch_up(formulas, run)?;
        let needed = needed.literals.into_iter().collect();
        for rounds in PASSES {
            match self.pass(formulas, &needed, &mut solved, rounds, run)? {
                Decision::Open => {}
                decision => return Ok(decision),
            }
        }
        Ok(Decision::Open)
    }

    fn catch_up(&mut self, formulas: &mut Formulas, run: &Run) -> Result<(), Stop> {
        formulas.translate(run)?;
        for (id, node) in formulas.nodes.iter().enumerate().skip(self.told.nodes) {
            match &node.op {
                Op::Length(_) => self.solver.assert(smt!(formulas.number(id) >= 0))?,
                Op::Equation(_) => {
                    let holds = formulas.condition(id);
                    let (left, right) = (node.operands[0], node.operands[1]);
                    let (left, right) = (formulas.number(left), formulas.number(right));
                    self.solver.assert(smt!(if holds {
                        left == right
                    } else {
                        left + right > 0
                    }))?;
                }
                _ => {}
            }
        }
        for &root in &formulas.roots[self.told.roots..] {
            self.solver.assert(formulas.condition(root))?;
        }
        self.told = formulas.mark();
        Ok(())
    }

    fn pass(
        &mut self,
        formulas: &mut Formulas,
        needed: &HashSet<Literal>,
        solved: &mut Solved,
        rounds: u32,
        run: &mut Run,
    ) -> Result<Decision, Stop> {
        let mut postponed: Vec<Term<Bool>> = Vec::new();
        loop {
            let model = match run.ask(&mut self.solver, &postponed)? {
                Feasibility::Feasible(model) => model,
                Feasibility::Infeasible if postponed.is_empty() => return Ok(Decision::Unsat),
                Feasibility::Infeasible | Feasibility::Undecided => return Ok(Decision::Open),
            };
            run.statistics.assignments += 1;
            let literals = formulas.implicant(Some(&model), run)?.literals;
            let components = formulas.components(&literals, run)?;
            let obstacles = solve_all(formulas, &components, solved, rounds, run)?;
            if let Some(conflict) = obstacles.refuted {
                let conflict = shrink(formulas, conflict, needed, run)?;
                self.solver.assert(forbid(formulas, &conflict))?;
            } else if obstacles.open.is_empty() {
                return Ok(gather(&components, solved));
            }
            postponed.extend(obstacles.open.iter().map(|open| forbid(formulas, open)));
        }
    }
}

fn decide_conjunction(
    formulas: &mut Formulas,
    literals: &[Literal],
    solved: &mut Solved,
    run: &mut Run,
) -> Result<Decision, Stop> {
    run.statistics.assignments += 1;
    let components = formulas.components(literals, run)?;
    for rounds in PASSES {
        let is_last = components.len() - solved.len() == 1;
        let rounds = if is_last { MAX_ROUNDS } else { rounds };
        let obstacles = solve_all(formulas, &components, solved, rounds, run)?;
        if obstacles.refuted.is_some() {
            return Ok(Decision::Unsat);
        } else if obstacles.open.is_empty() {
            return Ok(gather(&components, solved));
        } else if is_last {
            break;
        }
    }
    Ok(Decision::Open)
}

fn solve_all(
    formulas: &mut Formulas,
    components: &[Vec<Literal>],
    solved: &mut Solved,
    rounds: u32,
    run: &mut Run,
) -> Result<Obstacles, Stop> {
    let mut obstacles = Obstacles::default();
    for component in components {
        if solved.contains_key(component) {
            continue;
        }
        match formulas.solve(component, rounds, run)? {
            Verdict::Solved(values) => drop(solved.insert(component.clone(), values)),
            Verdict::Open => obstacles.open.push(component.clone()),
            Verdict::Refuted => {
                obstacles.refuted = Some(component.clone());
                break;
            }
        }
    }
    Ok(obstacles)
}

fn gather(components: &[Vec<Literal>], solved: &mut Solved) -> Decision {
    let values = components
        .iter()
        .filter_map(|component| solved.remove(component));
    Decision::Sat(values.flatten().collect())
}

/// Drops the literals without which the rest is still quickly refuted. The `needed` ones stay,
/// since they cost nothing in a clause.
fn shrink(
    formulas: &mut Formulas,
    conflict: Vec<Literal>,
    needed: &HashSet<Literal>,
    run: &mut Run,
) -> Result<Vec<Literal>, Stop> {
    // A conflict that takes no search to refute is shrunk without any.
    let rounds = u32::from(!matches!(
        formulas.solve(&conflict, 0, run)?,
        Verdict::Refuted
    ));
    let (kept, chosen): (Vec<_>, Vec<_>) = conflict
        .into_iter()
        .partition(|literal| needed.contains(literal));
    conflict::shrink(kept, chosen, MAX_SHRINKING_STEPS, |rest| {
        Ok(matches!(
            formulas.solve(rest, rounds, run)?,
            Verdict::Refuted
        ))
    })
}

fn forbid(formulas: &Formulas, literals: &[Literal]) -> Term<Bool> {
    smt!(!and(for literal in literals {
        formulas.literal(*literal)
    }))
}

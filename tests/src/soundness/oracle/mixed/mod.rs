//! Random formulas that mix theories over small finite sorts, against brute force in Rust.
//!
//! `Z3_DSL_SOAK=5000` tries that many formulas, and `Z3_DSL_SOAK=70..80` those with these seeds.

mod sorts;
mod terms;

use std::collections::BTreeSet;
use std::ops::Range;
use std::time::Duration;

use proptest::test_runner::{RngAlgorithm, TestRng};
use z3_dsl::prelude::*;
use z3_dsl::{Binder, DynTerm, Error, SortKind, Value};

use sorts::{Finite, Palette, Shape, apply, palettes};
use terms::{Assignment, Builder, Expression, Unknown};

const SEEDS_IN_CI: Range<usize> = 0..52;
const DEPTH: u32 = 2;
const WORK: u32 = 300_000;
/// Z3 does not count all of its work. Reaching this only makes a question undecided.
const TIMEOUT: Duration = Duration::from_secs(5);
const MOST_SOLUTIONS: usize = 16;

enum Failure {
    /// Unknown, or an error that says that the value cannot be found.
    Undecided(String),
    Wrong(String),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::Unknown(_) | Error::Unsupported(_) | Error::NotAValue(_) => {
                Self::Undecided(error.to_string())
            }
            _ => Self::Wrong(error.to_string()),
        }
    }
}

type Outcome<T = ()> = Result<T, Failure>;

fn agree<T: PartialEq + std::fmt::Debug>(what: &str, found: &T, expected: &T) -> Outcome {
    if found == expected {
        return Ok(());
    }
    Err(Failure::Wrong(format!(
        "{what} is {found:?}, and not {expected:?}"
    )))
}

fn read(term: &DynTerm, sort: &Finite, model: &Model) -> Outcome<u128> {
    match model.get::<Value>(term)? {
        value if format!("{value:?}").contains("Formula(") => {
            Err(Failure::Undecided(format!("{value}")))
        }
        value => Ok(sort.number_of(&value, model)),
    }
}

fn new_solver() -> Solver {
    let mut solver = Solver::new();
    solver.set_resource_limit(WORK).unwrap();
    solver.set_timeout(TIMEOUT).unwrap();
    solver
}

struct Case {
    formulas: Vec<Term<Bool>>,
    unknowns: Vec<Unknown>,
    /// The assignments in which the formulas hold.
    solutions: Vec<Assignment>,
    /// The variables that name the elements of an uninterpreted sort.
    elements: Vec<DynTerm>,
    /// A term to evaluate and to enumerate, and its sort.
    observed: (Expression, std::rc::Rc<Finite>),
    objective: Expression,
    wish: Expression,
}

impl Case {
    fn new(palette: &Palette, seed: usize) -> Self {
        let mut bytes = [0; 32];
        bytes[..8].copy_from_slice(&(seed as u64).to_le_bytes());
        let mut builder = Builder::new(palette, TestRng::from_seed(RngAlgorithm::ChaCha, &bytes));
        let mut claims: Vec<_> = (0..2 + builder.choose(2))
            .map(|_| builder.formula(DEPTH))
            .collect();
        if builder.choose(4) == 0 {
            claims.push(builder.told_apart(DEPTH));
        }
        let sort = builder.any_sort();
        let observed = (builder.term(&sort, 1), sort);
        let (objective, wish) = (builder.number(DEPTH), builder.formula(1));

        let mut solutions = builder.assignments();
        solutions.retain(|all| claims.iter().all(|claim| (claim.value)(all) == 1));
        let (mut formulas, mut elements) = (builder.definitions, Vec::new());
        if let (SortKind::Uninterpreted(_), Shape::Scalar(all)) =
            (palette.key.sort.kind(), &palette.key.shape)
        {
            let any = DynTerm::var("any", &palette.key.sort);
            let is_named = DynTerm::apply("or", all.iter().map(|it| apply("=", [&any, it])));
            formulas.push(DynTerm::bind(Binder::Forall, &[any], &[], &is_named.unwrap()).unwrap());
            formulas.push(DynTerm::apply("distinct", all).unwrap());
            elements.clone_from(all);
        }
        formulas.extend(claims.into_iter().map(|claim| claim.term));
        Self {
            formulas: formulas.iter().map(|it| it.cast().unwrap()).collect(),
            unknowns: builder.unknowns,
            solutions,
            elements,
            observed,
            objective,
            wish,
        }
    }

    /// Compares the solver's answer, and checks its model.
    fn solve(&self, solver: &mut Solver) -> Outcome {
        let model = solver.solve()?;
        agree("sat", &model.is_some(), &!self.solutions.is_empty())?;
        model.map_or(Ok(()), |model| self.check_model(&model))
    }

    fn check_model(&self, model: &Model) -> Outcome {
        for formula in &self.formulas {
            agree(
                &format!("{formula} in\n{model}"),
                &model.get(formula)?,
                &true,
            )?;
        }
        let mut candidates: Vec<_> = self.solutions.iter().collect();
        for (position, unknown) in self.unknowns.iter().enumerate() {
            let value = match unknown {
                Unknown::Variable(variable, sort) => read(variable, sort, model)?,
                Unknown::Predicate(predicate, sort) => {
                    let key = DynTerm::var("key", &predicate.parameters()[0]);
                    let holds = predicate.call([&key])?;
                    read(
                        &DynTerm::bind(Binder::Lambda, &[key], &[], &holds)?,
                        sort,
                        model,
                    )?
                }
            };
            candidates.retain(|all| all.free[position] == value);
        }
        agree(
            &format!("the number of solutions like\n{model}"),
            &candidates.len(),
            &1,
        )?;
        let others = [
            (&self.observed.0, &*self.observed.1),
            (&self.wish, &Finite::boolean()),
        ];
        for (other, sort) in others {
            let what = format!("{} in\n{model}", other.term);
            agree(
                &what,
                &read(&other.term, sort, model)?,
                &(other.value)(candidates[0]),
            )?;
        }
        Ok(())
    }

    fn solve_alone(&self) -> Outcome {
        let mut solver = new_solver();
        solver.assert_all(&self.formulas)?;
        self.solve(&mut solver)
    }

    /// The last formula is named, so that Z3 gets it as an assumption.
    fn solve_in_scope(&self, solver: &mut Solver) -> Outcome {
        let (last, others) = self.formulas.split_last().unwrap();
        let mut scope = solver.scope();
        scope.assert_all(others)?;
        scope.assert_named("last", last)?;
        self.solve(&mut scope)
    }

    fn solve_as_script(&self) -> Outcome {
        let (mut writer, mut reader) = (Solver::new(), new_solver());
        writer.assert_all(&self.formulas)?;
        reader.assert_smtlib(writer.to_smtlib())?;
        agree(
            "sat",
            &reader.solve()?.is_some(),
            &!self.solutions.is_empty(),
        )
    }

    fn solve_simplified(&self) -> Outcome {
        let mut solver = new_solver();
        solver.assert_all(self.formulas.iter().map(Term::simplify))?;
        agree(
            "sat",
            &solver.solve()?.is_some(),
            &!self.solutions.is_empty(),
        )
    }

    fn enumerate(&self) -> Outcome {
        let (observed, sort) = &self.observed;
        let expected: BTreeSet<_> = self
            .solutions
            .iter()
            .map(|all| (observed.value)(all))
            .collect();
        let mut solver = new_solver();
        solver.assert_all(&self.formulas)?;
        let terms = [std::slice::from_ref(&observed.term), &self.elements].concat();
        let mut found = Vec::new();
        for model in solver.solutions(&terms).take(MOST_SOLUTIONS) {
            found.push(read(&observed.term, sort, &model?)?);
        }
        let what = format!(
            "among {found:?}, the number of right values of {}",
            observed.term
        );
        let right = expected
            .iter()
            .filter(|value| found.contains(value))
            .count();
        agree(
            &what,
            &[right, found.len()],
            &[expected.len().min(MOST_SOLUTIONS); 2],
        )
    }

    /// A soft constraint first, and then the greatest value of an integer.
    fn optimize(&self, in_scope: bool) -> Outcome {
        let mut optimizer = Optimizer::new();
        optimizer.set_resource_limit(10 * WORK)?;
        optimizer.set_timeout(TIMEOUT)?;
        if in_scope {
            optimizer.push();
        }
        optimizer.assert_all(&self.formulas)?;
        optimizer.assert_soft(self.wish.term.cast::<Bool>()?, 1)?;
        optimizer.maximize(&self.objective.term.cast::<Int>()?)?;
        let score = |all| [&self.wish, &self.objective].map(|goal| (goal.value)(all));
        let expected = self.solutions.iter().map(score).max();
        let Some(model) = optimizer.solve()? else {
            return agree("the optimum", &None, &expected);
        };
        let wish = model.get::<bool>(&self.wish.term.cast::<Bool>()?)?;
        let found = [wish.into(), model.get(&self.objective.term.cast::<Int>()?)?];
        let what = format!(
            "the optimum of {} and {}",
            self.wish.term, self.objective.term
        );
        agree(&what, &Some(found), &expected)?;
        self.check_model(&model)
    }
}

fn seeds() -> Range<usize> {
    let Ok(text) = std::env::var("Z3_DSL_SOAK") else {
        return SEEDS_IN_CI;
    };
    let (start, end) = text.split_once("..").unwrap_or(("0", &text));
    let number = |text: &str| {
        text.parse()
            .expect("Z3_DSL_SOAK is a count, or a range such as 70..80")
    };
    number(start)..number(end)
}

#[test]
fn answers_models_solutions_and_optima_match_brute_force() {
    let palettes = palettes();
    let mut shared: Vec<_> = palettes.iter().map(|_| new_solver()).collect();
    let (mut wrong, mut asked, mut undecided, mut satisfiable) = (Vec::new(), 0, 0, 0);
    for seed in seeds() {
        let index = seed % palettes.len();
        let case = Case::new(&palettes[index], seed);
        if seeds().len() == 1 {
            println!("{:#?}", case.formulas);
        }
        satisfiable += usize::from(!case.solutions.is_empty());
        for (question, outcome) in [
            ("alone", case.solve_alone()),
            ("in a scope", case.solve_in_scope(&mut shared[index])),
            ("as a script", case.solve_as_script()),
            ("simplified", case.solve_simplified()),
            ("solutions", case.enumerate()),
            ("optimum", case.optimize(seed % 2 == 0)),
        ] {
            asked += 1;
            match outcome {
                Ok(()) => {}
                Err(Failure::Undecided(reason)) => {
                    undecided += 1;
                    println!("seed {seed}, {question}: undecided: {reason:.200}");
                }
                Err(Failure::Wrong(how)) => {
                    println!(
                        "seed {seed}, {question}: WRONG: {how}\nfor {:?}",
                        case.formulas
                    );
                    wrong.push((seed, question));
                }
            }
        }
    }
    let cases = seeds().len();
    println!(
        "{satisfiable} of {cases} formulas can hold; {undecided} of {asked} questions are undecided"
    );
    assert_eq!(wrong, []);
    assert!(undecided * 10 <= asked, "too many are undecided");
    assert!(
        cases < 50 || (cases / 5..cases * 4 / 5).contains(&satisfiable),
        "the formulas are one-sided"
    );
}

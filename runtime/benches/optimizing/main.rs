//! `Optimizer` beside `z3::Optimize` on the same terms. It prints a table in Markdown.
//!
//!     cargo bench -p z3-dsl --bench optimizing [-- PART_OF_A_NAME]
//!
//! Each run has a new thread and so a new Z3 context, and all must find the same optima.

mod families;

use std::time::{Duration, Instant};
use std::{env, thread};

use families::{FAMILIES, Family, Goal, Problem, Random};
use z3::ast;
use z3_dsl::prelude::*;
use z3_dsl::{Error, Reason, Result};

const SEEDS: u64 = 5;
const TIMEOUT: Duration = Duration::from_secs(10);

/// The value of each goal's term in the best model, or `None` if there is no model.
type Optima = Option<Vec<BigRational>>;

/// What a goal makes as small or as large as it can.
fn term_of(goal: &Goal) -> Term<Real> {
    match goal {
        Goal::Minimize(term) | Goal::Maximize(term) => smt!(term as Real),
        Goal::MaximizeReal(term) => term.clone(),
        Goal::MaximizeBits(term) => smt!(term as Int as Real),
        Goal::Soft(wishes) => smt!(sum(for (wish, weight) in wishes {
            if wish { 0 } else { weight }
        }) as Real),
    }
}

fn ours(problem: &Problem, timeout: Option<Duration>) -> Result<Optima> {
    let mut optimizer = Optimizer::new();
    optimizer.set_timeout(timeout)?;
    optimizer.assert_all(&problem.hard)?;
    for goal in &problem.goals {
        match goal {
            Goal::Minimize(term) => _ = optimizer.minimize(term)?,
            Goal::Maximize(term) => _ = optimizer.maximize(term)?,
            Goal::MaximizeReal(term) => _ = optimizer.maximize(term)?,
            Goal::MaximizeBits(term) => _ = optimizer.maximize(term)?,
            Goal::Soft(wishes) => {
                for (wish, weight) in wishes {
                    _ = optimizer.assert_soft(wish, *weight)?;
                }
            }
        }
    }
    let values = |model: Model| {
        problem
            .goals
            .iter()
            .map(|goal| model.get(&term_of(goal)))
            .collect()
    };
    optimizer.solve()?.map(values).transpose()
}

/// It has no timeout, because Z3 4.8.12's optimizer can crash when it is stopped.
fn peer(problem: &Problem) -> Result<Optima> {
    let optimize = z3::Optimize::new();
    for formula in &problem.hard {
        optimize.assert(&ast::Bool::try_from(formula)?);
    }
    for goal in &problem.goals {
        match goal {
            Goal::Minimize(term) => optimize.minimize(&ast::Int::try_from(term)?),
            Goal::Maximize(term) => optimize.maximize(&ast::Int::try_from(term)?),
            Goal::MaximizeReal(term) => optimize.maximize(&ast::Real::try_from(term)?),
            Goal::MaximizeBits(term) => optimize.maximize(&ast::BV::try_from(term)?),
            Goal::Soft(wishes) => {
                for (wish, weight) in wishes {
                    optimize.assert_soft(&ast::Bool::try_from(wish)?, *weight, None);
                }
            }
        }
    }
    if optimize.check(&[]) == z3::SatResult::Unsat {
        return Ok(None);
    }
    let model = optimize.get_model().expect("it has no limits");
    let values = problem.goals.iter().map(|goal| {
        let value = model.eval(&ast::Real::try_from(&term_of(goal))?, true);
        let (top, bottom) = value
            .and_then(|value| value.as_rational())
            .expect("optima fit 64 bits");
        Ok(BigRational::new(top.into(), bottom.into()))
    });
    values.collect::<Result<_>>().map(Some)
}

/// The seconds that one seed's problems take, and their optima.
fn timed(
    family: &Family,
    seed: u64,
    solve: fn(&Problem) -> Result<Optima>,
) -> (f64, Result<Vec<Optima>>) {
    let run = || {
        let mut random = Random::new(seed);
        let problems: Vec<_> = (0..family.count)
            .map(|_| (family.make)(&mut random))
            .collect();
        let start = Instant::now();
        let optima = problems.iter().map(solve).collect();
        (start.elapsed().as_secs_f64(), optima)
    };
    thread::scope(|scope| scope.spawn(run).join().unwrap())
}

#[expect(clippy::cast_precision_loss, reason = "there are few numbers")]
fn geometric_mean(numbers: &[f64]) -> f64 {
    (numbers.iter().map(|number| number.ln()).sum::<f64>() / numbers.len() as f64).exp()
}

/// The peer's seconds, and our ratios to them without and with a timeout.
fn compare(family: &Family) -> [f64; 3] {
    let ways: [fn(&Problem) -> Result<Optima>; 2] = [
        |problem| ours(problem, None),
        |problem| ours(problem, Some(TIMEOUT)),
    ];
    let mut columns = [const { Vec::new() }; 3];
    for seed in 0..SEEDS {
        let (theirs, expected) = timed(family, seed, peer);
        columns[0].push(theirs);
        for (way, column) in ways.into_iter().zip(&mut columns[1..]) {
            let (seconds, found) = timed(family, seed, way);
            if found == Err(Error::Unknown(Reason::Timeout)) {
                eprintln!(
                    "{}, seed {seed}: timed out, which counts as {TIMEOUT:?}",
                    family.name
                );
            } else {
                assert_eq!(found, expected, "{}, seed {seed}", family.name);
            }
            column.push(seconds / theirs);
        }
    }
    columns.map(|column| geometric_mean(&column))
}

fn main() {
    let wanted = env::args()
        .skip(1)
        .find(|argument| !argument.starts_with('-'))
        .unwrap_or_default();
    println!(
        "| {} | `z3::Optimize` | Our time over that | With a timeout set |",
        z3::full_version()
    );
    println!("| --- | --: | --: | --: |");
    let (mut all_plain, mut all_limited) = (Vec::new(), Vec::new());
    for family in FAMILIES
        .iter()
        .filter(|family| family.name.contains(&wanted))
    {
        let [theirs, plain, limited] = compare(family);
        println!(
            "| {} | {:.1} ms | {plain:.2} | {limited:.2} |",
            family.name,
            theirs * 1e3
        );
        all_plain.push(plain);
        all_limited.push(limited);
    }
    let [plain, limited] = [all_plain, all_limited].map(|ratios| geometric_mean(&ratios));
    println!("| Geometric mean | | {plain:.2} | {limited:.2} |");
}

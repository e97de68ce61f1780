//! Deciding a property: sampling it, proving it, and confirming a counterexample on the real code.

mod failure;
pub(crate) mod real;
pub(crate) mod sample;
mod settings;
mod shrink;

use std::time::{Duration, Instant};

pub use failure::{Failure, report};
use real::Run;
pub use real::{Conclusion, assumption_failed, input, show};
pub use settings::Settings;
use z3_dsl::__private::reflect::{Data, Shape};

use crate::data;
use crate::machine::{Endings, Flow, Machine, Obstacle, Program};
use crate::probe::Function;
use crate::scalar::Truth;
use crate::solving::Limits;
use crate::value::Value;

/// How many inputs the real code is run on before the solver is asked.
const SAMPLES: usize = 64;
/// The calls and rounds that the twin may take on one plain input, and on all samples together.
const STEPS_FOR_ONE_SAMPLE: u64 = 20_000;
const STEPS_FOR_ALL_SAMPLES: u64 = 100_000;
/// The first look unrolls this far, and gets this share of the time if that is not enough.
const PREVIEW_UNROLL: u32 = 9;
const PREVIEW_SHARE: u32 = 8;

/// What `#[property]` makes of a function.
#[derive(Clone, Copy)]
pub struct Property {
    pub function: fn() -> Function,
    pub labels: &'static [&'static str],
    /// Runs the real code.
    pub run: fn(&[Data]),
    /// Gives the `Debug` form of each input.
    pub show: fn(&[Data]) -> Vec<String>,
}

struct Prover {
    property: Property,
    program: Program,
    shapes: Vec<Shape>,
    limits: Limits,
    timeout: Duration,
    /// Whether the real code has been seen to meet the assumptions.
    has_witness: bool,
}

impl Property {
    pub fn prove(self, settings: &Settings) -> Result<(), Failure> {
        let mut program = Program::default();
        let shapes = program
            .load(self.function)
            .function
            .parameters
            .iter()
            .flatten()
            .cloned()
            .collect();
        let (limits, timeout) = (settings.limits(), settings.timeout);
        let mut prover = Prover {
            property: self,
            program,
            shapes,
            limits,
            timeout,
            has_witness: false,
        };
        if !prover.shapes.iter().all(data::is_inhabited) {
            return Err(Failure::Vacuous);
        }
        prover.sample()?;
        prover.prove()
    }
}

impl Prover {
    /// Runs the twin on plain inputs. The result is `None` if it cannot tell within `steps`.
    fn interpret(&mut self, inputs: &[Data], steps: &mut u64) -> Option<Run> {
        // A recursion must stay shallow enough for the real code's stack.
        let limits = Limits {
            steps: STEPS_FOR_ONE_SAMPLE.min(*steps),
            unroll: 100,
            solver: None,
            ..self.limits
        };
        let mut machine = Machine::new(&mut self.program, limits);
        machine.attempt(|machine| {
            let arguments = self
                .shapes
                .iter()
                .zip(inputs)
                .map(|(shape, data)| data::known(shape, data));
            let arguments = arguments.collect::<Result<Vec<_>, _>>()?;
            check(machine, self.property, &arguments, &self.shapes)
        });
        *steps = steps.saturating_sub(machine.steps);
        let Endings {
            panics,
            is_discarded,
            blocked,
            ..
        } = machine.endings;
        match (panics.known()?, is_discarded.known()?) {
            _ if !blocked.is_empty() => None,
            (true, _) => Some(Run::Panicked(String::new())),
            (_, true) => Some(Run::Discarded),
            _ => Some(Run::Passed),
        }
    }

    /// Compares the twin with the real code on some inputs. The twin runs first, since it can be stopped.
    fn sample(&mut self) -> Result<(), Failure> {
        let mut steps = STEPS_FOR_ALL_SAMPLES;
        for inputs in sample::inputs(&self.shapes.clone(), SAMPLES) {
            match self.interpret(&inputs, &mut steps) {
                None => {}
                Some(Run::Panicked(_)) => return Err(self.confirm(&inputs)),
                Some(expected) => {
                    match real::run(self.property, &inputs) {
                        Run::Panicked(panic) => return Err(self.refuted(&inputs, panic)),
                        run if run == expected => self.has_witness |= run == Run::Passed,
                        _ => return Err(self.unconfirmed(
                            &inputs,
                            "the real code and the model disagree on whether the assumptions hold",
                        )),
                    }
                }
            }
        }
        Ok(())
    }

    /// Runs the twin on all inputs, and returns those with how they end.
    fn explore(&mut self, limits: Limits) -> (Vec<Value>, Endings) {
        let (mut machine, mut inputs) = (Machine::new(&mut self.program, limits), Vec::new());
        machine.attempt(|machine| {
            for shape in &self.shapes {
                inputs.push(data::arbitrary(shape)?);
            }
            check(machine, self.property, &inputs, &self.shapes)
        });
        (inputs, machine.endings)
    }

    fn prove(&mut self) -> Result<(), Failure> {
        // A bug in an early round is found here, however large the whole unrolling would be.
        let share = |parts| {
            Instant::now()
                + self
                    .limits
                    .deadline
                    .saturating_duration_since(Instant::now())
                    / parts
        };
        let (preview, exploring) = (
            Limits {
                preview: Some(PREVIEW_UNROLL),
                deadline: share(PREVIEW_SHARE),
                ..self.limits
            },
            share(2),
        );
        let (mut inputs, mut endings) = self.explore(preview);
        if endings
            .blocked
            .iter()
            .any(|(obstacle, _)| !matches!(obstacle, Obstacle::Unsupported(..)))
        {
            if let Ok(Some(found)) =
                shrink::find_small(preview.with_work_limit(), &inputs, &endings.panics)
            {
                return Err(self.confirm(&found));
            }
            let deadline = exploring + (self.limits.deadline - exploring) / 2;
            (inputs, endings) = self.explore(Limits {
                deadline,
                ..self.limits
            });
        }
        let panics = shrink::find_small(self.limits, &inputs, &endings.panics);
        if let Ok(Some(found)) = panics {
            return Err(self.confirm(&found));
        }
        for (obstacle, blocked) in &endings.blocked {
            if !matches!(self.limits.find(blocked), Ok(None)) {
                return Err(Failure::blocked(obstacle, self.timeout));
            }
        }
        let undecided = |error| Failure::unanswered(&error, self.timeout);
        panics.map_err(undecided)?;
        if self.has_witness {
            return Ok(());
        }
        let model = self
            .limits
            .find(&endings.is_discarded.not())
            .map_err(undecided)?
            .ok_or(Failure::Vacuous)?;
        let witness = inputs.iter().map(|input| data::in_model(input, &model));
        let witness = witness.collect::<Result<Vec<_>, _>>().map_err(undecided)?;
        match real::run_with_timeout(self.property, &witness) {
            Some(Run::Passed) => Ok(()),
            Some(Run::Panicked(panic)) => Err(self.refuted(&witness, panic)),
            _ => Err(self.unconfirmed(
                &witness,
                "the model meets the assumptions on these inputs, but the real code does not",
            )),
        }
    }

    /// Runs a counterexample of the twin on the real code, after making it smaller.
    fn confirm(&mut self, inputs: &[Data]) -> Failure {
        // A counterexample that came at the last moment is still worth shrinking.
        self.limits.deadline = Instant::now() + Duration::from_secs(2);
        let (shapes, mut steps) = (self.shapes.clone(), STEPS_FOR_ALL_SAMPLES);
        let fails =
            |inputs: &[Data]| matches!(self.interpret(inputs, &mut steps), Some(Run::Panicked(_)));
        let smaller = shrink::shrink(&shapes, inputs.to_vec(), fails);
        for inputs in [&smaller, inputs] {
            if let Some(Run::Panicked(panic)) = real::run_with_timeout(self.property, inputs) {
                return self.refuted(inputs, panic);
            }
        }
        self.unconfirmed(&smaller, failure::NOT_REPRODUCED)
    }

    fn describe(&self, inputs: &[Data]) -> Vec<(&'static str, String)> {
        self.property
            .labels
            .iter()
            .copied()
            .zip((self.property.show)(inputs))
            .collect()
    }

    fn refuted(&self, inputs: &[Data], panic: String) -> Failure {
        Failure::Refuted {
            inputs: self.describe(inputs),
            panic,
        }
    }

    fn unconfirmed(&self, inputs: &[Data], reason: &'static str) -> Failure {
        Failure::Unconfirmed {
            inputs: self.describe(inputs),
            reason,
        }
    }
}

/// Calls the twin, and counts `false` and `Err` as panics.
fn check(
    machine: &mut Machine<'_>,
    property: Property,
    inputs: &[Value],
    shapes: &[Shape],
) -> Flow<()> {
    let arguments = inputs
        .iter()
        .zip(shapes)
        .map(|(input, shape)| data::lent(input, shape, machine))
        .collect();
    let holds = match machine.call_function(property.function, arguments)? {
        Value::Bool(holds) => holds,
        Value::Datum(result) => result.success().0,
        _ => Truth::TRUE,
    };
    machine.require(&holds)
}

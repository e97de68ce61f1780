//! Carrying out a script that has been read, on a solver or an optimizer.

use std::mem::take;

use z3_dsl_syntax::sexpr::Position;

use crate::error::{Error, Result};
use crate::ffi::Node;
use crate::smtlib::import::Mode;
use crate::smtlib::program::{Command, Program, Setting};
use crate::smtlib::source::script_error;
use crate::solve::optimizer::Optimizer;
use crate::solve::params::ParamValue;
use crate::solve::solver::Solver;
use crate::status::{Reason, Status};
use crate::typed::term::Term;
use crate::typed::theory::sorts::Bool;
use crate::untyped::goal::{Goal, Priority};

/// What a script acts on.
pub(super) trait Target {
    const TAKES_GOALS: bool;

    fn solver(&mut self) -> &mut Solver;
    /// Adds all of the assertions and goals, or nothing.
    fn add(&mut self, assertions: Vec<(Option<&str>, &Node)>, goals: Vec<Goal>) -> Result<()>;
    fn pop(&mut self, count: usize) -> Result<()>;
    fn reset(&mut self);
    fn check(&mut self, assumptions: &[Term<Bool>]) -> Result<Status>;
    fn set_param(&mut self, name: &str, value: ParamValue) -> Result<()>;

    fn set_priority(&mut self, _: Priority) {}

    /// The answers of `count` checks in a row under the priority `pareto`, if it has any effect.
    fn walk_pareto_front(&mut self, _count: usize) -> Option<Result<Vec<Status>>> {
        None
    }
}

pub(super) fn import<T: Target>(target: &mut T, text: &[u8]) -> Result<()> {
    with_program(target, text, Mode::Import, |target, program| {
        let added = target.add(program.assertions().collect(), program.goals());
        added.map_err(|error| program.locate(&error))?;
        program
            .settings()
            .for_each(|setting| apply(target, setting));
        Ok(())
    })
}

pub(super) fn run<T: Target>(target: &mut T, text: &[u8]) -> Result<Vec<Status>> {
    with_program(target, text, Mode::Run, |target, program| {
        let (mut answers, mut is_pareto) = (Vec::new(), false);
        let is_plain_check = |(_, command): &(Position, Command)| matches!(command, Command::Check(assumptions) if assumptions.is_empty());
        for group in (program.commands).chunk_by(|a, b| is_plain_check(a) && is_plain_check(b)) {
            let locate = |error| script_error(group[0].0.fault(error));
            if let Command::Set(Setting::Priority(priority)) = group[0].1 {
                is_pareto = priority.is_none();
            }
            if is_pareto
                && group.len() > 1
                && let Some(front) = target.walk_pareto_front(group.len())
            {
                answers.extend(front.map_err(locate)?);
                continue;
            }
            for (_, command) in group {
                perform(target, command, &mut answers).map_err(locate)?;
            }
        }
        Ok(answers)
    })
}

/// Reads the script, and lends it to `work`.
fn with_program<T: Target, R>(
    target: &mut T,
    text: &[u8],
    mode: Mode,
    work: impl FnOnce(&mut T, &Program) -> Result<R>,
) -> Result<R> {
    // Reading leaves the declarations as they are at the script's end, so its pops must spare them.
    let mut declarations = take(target.solver().declarations_mut());
    let program = (target.solver()).read_script(text, mode, T::TAKES_GOALS, &mut declarations);
    let outcome = program.and_then(|program| {
        work(target, &program).inspect_err(|_| declarations.forget_last_script())
    });
    declarations.pop_to(target.solver().depth());
    *target.solver().declarations_mut() = declarations;
    outcome
}

fn perform(target: &mut impl Target, command: &Command, answers: &mut Vec<Status>) -> Result<()> {
    const INTERRUPTED: Status = Status::Unknown(Reason::Interrupted);
    match command {
        Command::Assert { formula, name } => {
            target.add(vec![(name.as_deref(), formula)], Vec::new())?;
        }
        Command::Goal(goal) => target.add(Vec::new(), vec![goal.clone()])?,
        Command::Push(count) => (0..*count).for_each(|_| target.solver().push()),
        Command::Pop(count) => target.pop(*count)?,
        Command::Reset => target.reset(),
        // An interrupt is meant for the whole script.
        Command::Check(_) if answers.last() == Some(&INTERRUPTED) => answers.push(INTERRUPTED),
        Command::Check(assumptions) => {
            let assumptions: Vec<_> = assumptions.iter().cloned().map(Term::from_node).collect();
            answers.push(target.check(&assumptions)?);
        }
        Command::Set(setting) => apply(target, setting),
    }
    Ok(())
}

fn apply(target: &mut impl Target, setting: &Setting) {
    match setting {
        Setting::Logic(name) => target.solver().enter_script_logic(name),
        Setting::Timeout(limit) => target.solver().limits_mut().set_script_timeout(*limit),
        Setting::ResourceLimit(limit) => target.solver().limits_mut().set_script_resources(*limit),
        // The lexicographic optimum is a point of the Pareto front.
        Setting::Priority(priority) => target.set_priority(priority.unwrap_or_default()),
        // Scripts are written for many solvers and versions. A parameter or a value that this one
        // lacks would only have tuned the search.
        Setting::Parameter { name, value } => drop(target.set_param(name, parameter_value(value))),
    }
}

fn parameter_value(text: &str) -> ParamValue {
    (text.parse().map(ParamValue::Bool).ok())
        .or_else(|| text.parse().map(ParamValue::Integer).ok())
        .or_else(|| text.parse().map(ParamValue::Float).ok())
        .unwrap_or_else(|| text.into())
}

/// The methods that solvers and optimizers have alike.
macro_rules! shared_methods {
    () => {
        fn pop(&mut self, count: usize) -> Result<()> {
            self.pop(count)
        }

        fn reset(&mut self) {
            self.reset();
        }

        fn check(&mut self, assumptions: &[Term<Bool>]) -> Result<Status> {
            self.check_assuming(assumptions)
        }

        fn set_param(&mut self, name: &str, value: ParamValue) -> Result<()> {
            self.set_param(name, value)
        }
    };
}

impl Target for Solver {
    const TAKES_GOALS: bool = false;

    shared_methods!();

    fn solver(&mut self) -> &mut Self {
        self
    }

    fn add(&mut self, assertions: Vec<(Option<&str>, &Node)>, _: Vec<Goal>) -> Result<()> {
        self.assert_nodes(assertions)
    }
}

impl Target for Optimizer {
    const TAKES_GOALS: bool = true;

    shared_methods!();

    fn solver(&mut self) -> &mut Solver {
        self.solver_mut()
    }

    fn add(&mut self, assertions: Vec<(Option<&str>, &Node)>, goals: Vec<Goal>) -> Result<()> {
        self.extend(assertions, goals)
    }

    fn set_priority(&mut self, priority: Priority) {
        self.set_priority(priority);
    }

    fn walk_pareto_front(&mut self, count: usize) -> Option<Result<Vec<Status>>> {
        // With one objective Z3 has no front, and each check says the same.
        self.objectives_from(0).ok().filter(|all| all.len() > 1)?;
        let mut answers = Vec::new();
        // After the unsat that ends the front, Z3 starts it again.
        while answers.len() < count {
            let mut front = self.pareto_front();
            while answers.len() < count {
                let answer = match front.next() {
                    Some(Ok(_)) => Status::Sat,
                    None => Status::Unsat,
                    Some(Err(Error::Unknown(reason))) => Status::Unknown(reason),
                    Some(Err(error)) => return Some(Err(error)),
                };
                answers.push(answer.clone());
                match answer {
                    Status::Sat => {}
                    Status::Unsat => break,
                    Status::Unknown(_) => answers.resize(count, answer),
                }
            }
        }
        Some(Ok(answers))
    }
}

//! The interpreter that runs a twin on all inputs at once.
//!
//! It follows both sides of a branch and merges their states where they join. A panic does not
//! fork the state: its condition is recorded, and whatever is computed after it is never looked at.

mod call;
mod eval;
mod paths;
mod pattern;
mod place;
mod unrolling;

use std::collections::HashMap;
use std::fmt;
use std::rc::Rc;

pub(crate) use call::Closure;
use call::{Frame, Loaded};
use paths::{Exit, State};
pub(crate) use place::Place;
use unrolling::Oracle;
use unrolling::Unrolling;

use crate::scalar::Truth;
use crate::solving::Limits;
use crate::syntax::Site;
use crate::value::Value;

/// Why the current path has no value.
pub(crate) enum Halt {
    /// It has jumped or panicked, or no input takes it.
    Diverged,
    Blocked(Obstacle),
}

pub(crate) type Flow<T = Value> = Result<T, Halt>;

/// What keeps a path from being followed. Nothing is proved unless no input takes such a path.
#[derive(Clone, PartialEq)]
pub(crate) enum Obstacle {
    Loop {
        site: Site,
        limit: u32,
    },
    Recursion {
        name: &'static str,
        site: Site,
        limit: u32,
    },
    Time,
    Unsupported(String, Site),
}

pub(crate) fn unsupported(what: impl Into<String>) -> Halt {
    Halt::Blocked(Obstacle::Unsupported(what.into(), Site::default()))
}

impl fmt::Display for Obstacle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Loop { site, limit } => {
                write!(
                    f,
                    "the loop at {site} can run for more rounds than `unroll = {limit}` allows"
                )
            }
            Self::Recursion { name, site, limit } => {
                write!(
                    f,
                    "the recursion of `{name}` at {site} can go deeper than `unroll = {limit}` allows"
                )
            }
            Self::Time => f.write_str("the time limit ran out"),
            Self::Unsupported(what, site) => write!(f, "the code near {site} needs {what}"),
        }
    }
}

/// The twins that have been called so far, by the address of the function that describes each.
#[derive(Default)]
pub(crate) struct Program(HashMap<usize, Rc<Loaded>>);

/// How the inputs of a run end.
pub(crate) struct Endings {
    pub(crate) panics: Truth,
    /// An `assume!` fails.
    pub(crate) is_discarded: Truth,
    pub(crate) blocked: Vec<(Obstacle, Truth)>,
    /// It is discarded or blocked.
    is_excluded: Truth,
}

pub(crate) struct Machine<'a> {
    program: &'a mut Program,
    limits: Limits,
    oracle: Oracle,
    state: State,
    /// The cells from here on are unused.
    next_cell: usize,
    /// The labels that a jump can go to, innermost last.
    exits: Vec<Exit>,
    frames: Vec<Rc<Frame>>,
    /// The last call or loop that was reached, for messages.
    site: Site,
    pub(crate) endings: Endings,
    /// The number of calls and rounds of loops so far.
    pub(crate) steps: u64,
}

impl<'a> Machine<'a> {
    pub(crate) fn new(program: &'a mut Program, limits: Limits) -> Self {
        Self {
            program,
            limits,
            oracle: Oracle::default(),
            state: State::default(),
            next_cell: 0,
            exits: Vec::new(),
            frames: Vec::new(),
            site: Site::default(),
            endings: Endings {
                panics: Truth::FALSE,
                is_discarded: Truth::FALSE,
                blocked: Vec::new(),
                is_excluded: Truth::FALSE,
            },
            steps: 0,
        }
    }

    /// The inputs that take the current path and meet the condition, which end here.
    fn end_if(&mut self, condition: &Truth) -> Truth {
        let ending = self.state.guard().and(condition);
        self.oracle.rule_out(&ending);
        ending.and(&self.endings.is_excluded.not())
    }

    pub(crate) fn panic_if(&mut self, condition: &Truth) -> Flow<()> {
        let panics = self.end_if(condition);
        self.endings.panics = self.endings.panics.or(&panics);
        continue_unless(condition)
    }

    pub(crate) fn require(&mut self, condition: &Truth) -> Flow<()> {
        self.panic_if(&condition.not())
    }

    fn assume(&mut self, condition: &Truth) -> Flow<()> {
        let discarded = self.end_if(&condition.not());
        self.endings.is_discarded = self.endings.is_discarded.or(&discarded);
        self.endings.is_excluded = self.endings.is_excluded.or(&discarded);
        continue_unless(&condition.not())
    }

    /// Runs to the end of the current path, and records what blocks it.
    pub(crate) fn attempt<T>(&mut self, run: impl FnOnce(&mut Self) -> Flow<T>) -> Option<T> {
        let mut obstacle = match run(self) {
            Ok(value) => return Some(value),
            Err(Halt::Diverged) => return None,
            Err(Halt::Blocked(obstacle)) => obstacle,
        };
        if let Obstacle::Unsupported(_, site) = &mut obstacle {
            *site = self.site;
        }
        let blocked = self.end_if(&Truth::TRUE).and(&self.endings.panics.not());
        let Endings {
            blocked: all,
            is_excluded,
            ..
        } = &mut self.endings;
        *is_excluded = is_excluded.or(&blocked);
        match all.iter_mut().find(|(known, _)| *known == obstacle) {
            Some((_, inputs)) => *inputs = inputs.or(&blocked),
            None if blocked.is_false() => {}
            None => all.push((obstacle, blocked)),
        }
        None
    }
}

fn continue_unless(condition: &Truth) -> Flow<()> {
    match condition.known() {
        Some(true) => Err(Halt::Diverged),
        _ => Ok(()),
    }
}

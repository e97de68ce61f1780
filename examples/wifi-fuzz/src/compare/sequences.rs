//! The model as constraints on sequences of bytes, for Z3 to solve alone.

use std::time::Instant;

use z3_dsl::prelude::*;
use z3_dsl::{Error, Result};

use crate::model::{RATES, SIZES};

type Bytes = TermOf<Vec<u8>>;

enum Lengths {
    /// The least, the greatest and the step.
    Steps(usize, usize, usize),
    List(Vec<usize>),
}

/// What must hold of a body that has at most this many bytes.
type Rule = fn(&Bytes, usize) -> Term<Bool>;

fn elements() -> [(u8, Lengths, Rule); 20] {
    use Lengths::{List, Steps};
    let any: Rule = |_, _| smt!(true);
    [
        (0, Steps(0, 32, 1), any),
        (1, Steps(1, 8, 1), rates),
        (
            10,
            Steps(0, 255, 1),
            |body, most| smt!(and(for i in 1..most { i < body.len() ==> body[i - 1] < body[i] })),
        ),
        (50, Steps(1, 255, 1), rates),
        (3, Steps(1, 1, 1), |body, _| smt!(1 <= body[0] <= 14)),
        (59, Steps(2, 255, 1), |body, most| {
            each(body, most, |byte| smt!(1 <= byte <= 129))
        }),
        (45, Steps(26, 26, 1), any),
        (72, Steps(1, 1, 1), any),
        (127, Steps(1, 255, 1), any),
        (84, Steps(2, 255, 1), ssid_list),
        (97, Steps(1, 255, 2), |body, _| smt!(body[0] <= 1)),
        (107, List(vec![1, 3, 7, 9]), any),
        (114, Steps(0, 32, 1), |body, most| {
            each(body, most, |byte| smt!(32 <= byte < 127))
        }),
        (
            158,
            List([22].into_iter().chain((30..=254).step_by(4)).collect()),
            multi_band,
        ),
        (148, Steps(22, 22, 1), any),
        (170, Steps(7, 253, 6), any),
        (191, Steps(12, 12, 1), any),
        (255, Steps(4, 13, 3), |body, _| smt!(body[0] == 11)),
        (255, Steps(3, 255, 1), |body, _| {
            smt!(body[0] == 10 && body[1] == 255)
        }),
        (221, Steps(4, 255, 1), |body, _| {
            smt!(body[0] == 2 && body[1] == 0 && body[2] == 0)
        }),
    ]
}

fn each(body: &Bytes, most: usize, rule: fn(&TermOf<u8>) -> Term<Bool>) -> Term<Bool> {
    smt!(and(for i in 0..most { i < body.len() ==> rule(&body[i]) }))
}

fn rates(body: &Bytes, most: usize) -> Term<Bool> {
    each(body, most, |byte| {
        smt!(or(for rate in RATES {
            byte & 0x7f == rate
        }))
    })
}

fn ssid_list(body: &Bytes, most: usize) -> Term<Bool> {
    let mut start = smt!(0);
    let mut rules = Vec::new();
    for _ in 0..most / 2 {
        let next = fresh::<Int>();
        rules.push(smt!(if start < body.len() {
            body[start] == 0 && body[start + 1] <= 32 && next == start + 2 + body[start + 1] as Int
        } else {
            next == start
        }));
        start = next;
    }
    smt!(and(..rules) && start == body.len())
}

fn multi_band(body: &Bytes, _: usize) -> Term<Bool> {
    smt!(if body.len() == 22 {
        body[0] <= 4
    } else {
        24 <= body[0] <= 28 && 30 + 4 * (body[28] as Int) == body.len() && body[29] == 0
    })
}

pub(super) struct Sequences {
    solver: Solver,
    frame: Bytes,
    /// The last two bytes of the source address.
    serial: Bytes,
    made: u16,
}

impl Sequences {
    pub(super) fn new(size: usize) -> Result<Self> {
        let mut solver = Solver::new();
        let serial = fresh::<Vec<u8>>();
        solver.assert(smt!(serial.len() == 2))?;
        let before = [&[0x40_u8, 0, 0, 0][..], &[0xff; 6], &[2, 0, 0, 0]].concat();
        let after = [&[0xff_u8; 6][..], &[0, 0]].concat();
        let mut frame = smt!(before + serial + after);
        // No body can exceed its minimum length by more than this, which bounds the size of every
        // rule.
        let spare = size.saturating_sub(*SIZES.start());
        for (id, lengths, rule) in elements() {
            let body = fresh::<Vec<u8>>();
            let (least, greatest) = match lengths {
                Lengths::Steps(least, greatest, step) => {
                    solver.assert(smt!(mod(body.len() - least, step) == 0))?;
                    (least, greatest)
                }
                Lengths::List(list) => {
                    solver.assert(smt!(or(for length in &list {
                        body.len() == length
                    })))?;
                    (list[0], list[list.len() - 1])
                }
            };
            let most = greatest.min(least + spare);
            solver.assert(smt!(least <= body.len() <= most))?;
            solver.assert(rule(&body, most))?;
            frame = smt!(frame + [id, body.len() as u8] + body);
        }
        solver.assert(smt!(frame.len() == size))?;
        Ok(Self {
            solver,
            frame,
            serial,
            made: 0,
        })
    }

    /// Solves for another frame. Only its source address has to differ from earlier ones, which
    /// makes the task as easy as possible for Z3.
    pub(super) fn solve(&mut self, deadline: Instant) -> Result<Vec<u8>> {
        self.made = self.made.wrapping_add(1);
        let (serial, number) = (&self.serial, self.made.to_be_bytes().to_vec());
        self.solver
            .set_timeout(deadline.saturating_duration_since(Instant::now()))?;
        let mut scope = self.solver.scope();
        scope.assert(smt!(serial == number))?;
        scope.solve()?.ok_or(Error::Unsatisfiable)?.get(&self.frame)
    }
}

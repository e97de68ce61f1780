//! Comparing one operator with expected values, in Z3's evaluator and in its circuit.

use rustc_apfloat::Round;
use z3_dsl::prelude::*;
use z3_dsl::{DynSort, DynTerm, SortKind, Tactic};

use crate::support::{model_of, status_of};

const MODES: [(&str, Round); 5] = [
    ("RNE", Round::NearestTiesToEven),
    ("RNA", Round::NearestTiesToAway),
    ("RTP", Round::TowardPositive),
    ("RTN", Round::TowardNegative),
    ("RTZ", Round::TowardZero),
];

/// How the circuit that Z3 builds for unknown operands is reached.
#[derive(Clone, Copy)]
pub(super) enum Through {
    /// The solver gets operands that are pinned by bounds, which Z3 cannot substitute.
    Solver,
    /// The circuit is built for variables, and then evaluated. That is quick for any format.
    Circuit,
}

impl Through {
    pub(super) fn case_count(self) -> u32 {
        let count: u32 =
            std::env::var("Z3_DSL_FLOAT_CASES").map_or(4, |count| count.parse().unwrap());
        match self {
            Self::Solver => count.isqrt(),
            Self::Circuit => count,
        }
    }
}

/// The operands and the result, all as values.
type Case = (Vec<DynTerm>, DynTerm);

pub(super) struct Operator {
    name: &'static str,
    indices: Vec<i64>,
    through: Through,
}

impl Operator {
    pub(super) fn new(name: &'static str, indices: &[i64], through: Through) -> Self {
        Self {
            name,
            indices: indices.to_vec(),
            through,
        }
    }

    /// `case` returns `None` for an input whose result is unspecified.
    pub(super) fn check<T>(&self, inputs: &[T], case: impl Fn(&T) -> Option<Case>) {
        self.check_cases(&inputs.iter().filter_map(case).collect::<Vec<_>>(), 0);
    }

    /// Checks with each mode as a constant, and then with the mode as an unknown.
    pub(super) fn check_in_every_mode<T>(
        &self,
        inputs: &[T],
        case: impl Fn(&T, Round) -> Option<Case>,
    ) {
        let by_mode = MODES.map(|(name, mode)| {
            let mut cases: Vec<_> = inputs
                .iter()
                .filter_map(|input| case(input, mode))
                .collect();
            for (operands, _) in &mut cases {
                operands.insert(0, apply(name, &[]));
            }
            cases
        });
        if let Through::Circuit = self.through {
            // The circuit for a constant mode is mostly part of that for an unknown one, so the
            // modes share out the inputs.
            for (index, cases) in by_mode.iter().enumerate() {
                let share = cases.iter().cycle().skip(index).step_by(MODES.len());
                let share: Vec<_> = share
                    .take(cases.len().div_ceil(MODES.len()))
                    .cloned()
                    .collect();
                self.check_cases(&share, 1);
            }
        }
        self.check_cases(&by_mode.concat(), 0);
    }

    fn apply(&self, operands: &[DynTerm]) -> DynTerm {
        DynTerm::apply_indexed(self.name, &self.indices, operands).unwrap()
    }

    fn describe(&self, (operands, expected): &Case) -> String {
        let operands: Vec<_> = operands.iter().map(DynTerm::to_string).collect();
        format!(
            "{} {:?} of {} is {expected}",
            self.name,
            self.indices,
            operands.join(", ")
        )
    }

    /// The first `constants` operands are the same in all cases, and stay constants.
    fn check_cases(&self, cases: &[Case], constants: usize) {
        let (fixed, varying) = cases[0].0.split_at(constants);
        let unknowns: Vec<_> = varying
            .iter()
            .map(|value| DynTerm::fresh(&value.sort()))
            .collect();
        let result = self.apply(&[fixed, &unknowns].concat());
        let model = model_of(smt!(true));
        for case @ (operands, expected) in cases {
            // With an unknown mode, this evaluates the term that was built for unknowns.
            let term = match constants {
                0 => result.substitute(&unknowns, operands).unwrap(),
                _ => self.apply(operands),
            };
            let agrees = model.get::<bool>(&same(&term, expected));
            assert_eq!(
                agrees,
                Ok(true),
                "in the evaluator, {}",
                self.describe(case)
            );
        }
        match self.through {
            Through::Solver => self.check_in_solver(cases, &unknowns, &result),
            Through::Circuit => self.check_circuit(cases, &unknowns, &result),
        }
    }

    fn check_in_solver(&self, cases: &[Case], unknowns: &[DynTerm], result: &DynTerm) {
        let pins = |(operands, _): &Case| -> Term<Bool> {
            smt!(and(for (unknown, value) in unknowns.iter().zip(operands) {
                #(pinned(unknown, value))
            }))
        };
        let mut solver = Solver::new();
        let some_case_fails = smt!(or(for case in cases {
            #(pins(case)) && !#(same(result, &case.1))
        }));
        solver.assert(some_case_fails).unwrap();
        if let Some(model) = solver.solve().unwrap() {
            let case = cases.iter().find(|case| model.get(&pins(case)) == Ok(true));
            panic!("in the solver, {}", self.describe(case.unwrap()));
        }
        // A circuit that contradicts itself would pass the check above.
        let last = cases.last().unwrap();
        let holds = smt!(#(pins(last)) && #(same(result, &last.1)));
        assert_eq!(status_of(holds), Status::Sat, "{}", self.describe(last));
    }

    fn check_circuit(&self, cases: &[Case], unknowns: &[DynTerm], result: &DynTerm) {
        let mut ports = unknowns.to_vec();
        ports.push(DynTerm::fresh(&result.sort()));
        let inputs: Vec<_> = ports
            .iter()
            .map(|port| DynTerm::fresh(&encoded_sort(port)))
            .collect();
        let decoded: Vec<_> = (ports.iter().zip(&inputs))
            .map(|(port, input)| decode(input, &port.sort()))
            .collect();
        let agrees = same(result, &ports[unknowns.len()])
            .substitute(&ports, &decoded)
            .unwrap();
        let goals = Tactic::new("fpa2bv")
            .unwrap()
            .apply(&[agrees.simplify()])
            .unwrap();
        let circuit = smt!(and(..goals[0]));
        let decide = Tactic::new("smt").unwrap();
        for case @ (operands, expected) in cases {
            let varying = &operands[operands.len() - unknowns.len()..];
            let values: Vec<_> = varying.iter().chain([expected]).map(encode).collect();
            // What Z3 says of unspecified values can remain. A tactic leaves nothing of a goal
            // that can hold.
            let rest = circuit.substitute(&inputs, &values).unwrap().simplify();
            let holds = rest == smt!(true) || decide.apply(&[rest]).unwrap()[0].is_empty();
            assert!(holds, "in the circuit, {}", self.describe(case));
        }
    }
}

fn apply(name: &str, operands: &[&DynTerm]) -> DynTerm {
    DynTerm::apply(name, operands.iter().copied()).unwrap()
}

fn formula(name: &str, operands: &[&DynTerm]) -> Term<Bool> {
    apply(name, operands).cast().unwrap()
}

fn same(a: &DynTerm, b: &DynTerm) -> Term<Bool> {
    formula("=", &[a, b])
}

/// Says that `unknown` is `value` without an equation.
fn pinned(unknown: &DynTerm, value: &DynTerm) -> Term<Bool> {
    let between = |at_most| smt!(#(formula(at_most, &[value, unknown])) && #(formula(at_most, &[unknown, value])));
    let alike = |class| smt!(#(formula(class, &[unknown])) == #(formula(class, &[value])));
    match value.sort().kind() {
        SortKind::Float { .. } => smt!(
            #(alike("fp.isNaN"))
                && #(alike("fp.isNegative"))
                && (#(formula("fp.isNaN", &[value])) || #(between("fp.leq")))
        ),
        SortKind::RoundingMode => {
            let others = modes().into_iter().filter(|mode| mode != value);
            smt!(and(for mode in others { !#(same(unknown, &mode)) }))
        }
        SortKind::Real => between("<="),
        _ => between("bvule"),
    }
}

fn modes() -> [DynTerm; 5] {
    MODES.map(|(name, _)| apply(name, &[]))
}

/// A circuit takes a float as its bits, and a mode as its position in [`MODES`].
fn encoded_sort(port: &DynTerm) -> DynSort {
    match port.sort().kind() {
        SortKind::Float { .. } => apply("fp.to_ieee_bv", &[port]).sort(),
        SortKind::RoundingMode => DynSort::of::<u8>(),
        _ => port.sort(),
    }
}

fn encode(value: &DynTerm) -> DynTerm {
    match value.sort().kind() {
        SortKind::Float { .. } if formula("fp.isNaN", &[value]).simplify() == smt!(true) => {
            let SortKind::BitVec(width) = encoded_sort(value).kind() else {
                unreachable!()
            };
            apply("bvnot", &[&DynTerm::bit_vec(0, width).unwrap()])
        }
        SortKind::Float { .. } => apply("fp.to_ieee_bv", &[value]).simplify(),
        SortKind::RoundingMode => {
            DynTerm::bit_vec(modes().iter().position(|mode| mode == value).unwrap(), 8).unwrap()
        }
        _ => value.clone(),
    }
}

fn decode(input: &DynTerm, sort: &DynSort) -> DynTerm {
    match sort.kind() {
        SortKind::Float {
            exponent_bits,
            significand_bits,
        } => {
            let indices = [exponent_bits.into(), significand_bits.into()];
            DynTerm::apply_indexed("to_fp", &indices, [input]).unwrap()
        }
        SortKind::RoundingMode => (modes().into_iter())
            .reduce(|rest, mode| {
                apply(
                    "ite",
                    &[&apply("=", &[input, &encode(&mode)]), &mode, &rest],
                )
            })
            .unwrap(),
        _ => input.clone(),
    }
}

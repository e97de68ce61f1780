//! One check of assertions that go beyond word equations: from terms to a graph, through
//! [`preprocess`] and [`refine`], and back to values.

use crate::graph::{Graph, Op, Substitution};
use crate::operator::AnySort;
use crate::preprocess::{RegexConstants, preprocess};
use crate::refine;
use crate::run::{Decision, Run, Stop};
use crate::term::ByIdentity;
use crate::{Model, Regex, Term, Text, Value};

pub(crate) fn decide(
    constants: &[Term],
    assertions: &[Term],
    run: &mut Run,
) -> Result<Decision<Model>, Stop> {
    let is_regex = |constant: &&Term| constant.any_sort() == AnySort::RegLan;
    if !constants.iter().any(|constant| is_regex(&constant)) {
        return decide_without_regex_constants(constants, assertions, run);
    }
    // Substitution fails only at a limit of size.
    let too_large = |_| Stop::TooLarge;
    let defined = RegexConstants::defined_by(assertions).map_err(too_large)?;
    // No search is made for a `RegLan` constant that no equation defines. It gets these values.
    for guess in [Regex::none(), Regex::all()] {
        let guesses: ByIdentity<_> = constants
            .iter()
            .filter(is_regex)
            .map(|constant| (constant.identity(), guess.0.clone()))
            .collect();
        let (mut ground, mut has_guess) = (Vec::new(), false);
        for assertion in assertions {
            let assertion = defined.substitute(assertion).map_err(too_large)?;
            let instance = assertion.substitute(&guesses).map_err(too_large)?;
            has_guess |= instance.identity() != assertion.identity();
            ground.push(instance);
        }
        match decide_without_regex_constants(constants, &ground, run)? {
            Decision::Sat(mut model) => {
                for (index, constant) in constants
                    .iter()
                    .enumerate()
                    .filter(|(_, constant)| is_regex(constant))
                {
                    let value = defined
                        .substitute(constant)
                        .and_then(|value| model.literal(&value.substitute(&guesses)?));
                    model.entries[index].1 = value.map_err(too_large)?;
                }
                return Ok(Decision::Sat(model));
            }
            decision if !has_guess => return Ok(decision),
            _ => {}
        }
    }
    Ok(Decision::Open)
}

fn decide_without_regex_constants(
    constants: &[Term],
    assertions: &[Term],
    run: &mut Run,
) -> Result<Decision<Model>, Stop> {
    let mut graph = Graph::new(run.deadline);
    let assertions = graph.lower(assertions)?;
    let Some(problem) = preprocess(&mut graph, &assertions)? else {
        return Ok(Decision::Unsat);
    };
    let values = match refine::solve(&mut graph, &problem.conjuncts, run)? {
        Decision::Sat(values) => values,
        Decision::Unsat => return Ok(Decision::Unsat),
        Decision::Open => return Ok(Decision::Open),
    };
    let mut substitution: Substitution = values.into_iter().chain(problem.eliminated).collect();
    let mut entries = Vec::new();
    for (index, constant) in constants.iter().enumerate() {
        let variable = graph.node(Op::Variable(index, constant.any_sort()), &[]);
        let value = graph.evaluate(variable, &mut substitution)?;
        let value = match graph.op(value) {
            Op::Truth(truth) => Term::from(*truth),
            Op::Number(number) => Value::Int((**number).clone()).into(),
            Op::Text(text) => Text(text.to_vec()).into(),
            Op::Language(_) => Regex::none().0,
            _ => return Err(Stop::TooLarge),
        };
        entries.push((constant.clone(), value));
    }
    Ok(Decision::Sat(Model { entries }))
}

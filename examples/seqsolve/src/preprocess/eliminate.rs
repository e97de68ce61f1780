//! Finding the conjuncts that define a variable, such as `x = y·"a"` or `n + |x| = 3`.

use rustc_hash::{FxHashMap, FxHashSet};
use z3_dsl::BigInt;

use super::is_variable;
use crate::graph::{Graph, Id, Op};
use crate::run::Stop;

/// Removes conjuncts that define variables without a cycle, and returns the definitions.
pub(super) fn take_definitions(
    graph: &mut Graph,
    conjuncts: &mut Vec<Id>,
) -> Result<Vec<(Id, Id)>, Stop> {
    let (mut definitions, mut in_order) = (FxHashMap::default(), Vec::new());
    for conjunct in std::mem::take(conjuncts) {
        graph.check_limits()?;
        let mut candidates = solved_forms(graph, conjunct).into_iter();
        let is_usable = |&(variable, value): &(Id, Id)| {
            is_variable(graph, variable)
                && !definitions.contains_key(&variable)
                && !depends_on(graph, value, variable, &definitions)
        };
        match candidates.find(is_usable) {
            Some((variable, value)) => {
                definitions.insert(variable, value);
                in_order.push((variable, value));
            }
            None => conjuncts.push(conjunct),
        }
    }
    Ok(in_order)
}

/// Pairs of nodes whose equality is equivalent to the conjunct.
fn solved_forms(graph: &mut Graph, conjunct: Id) -> Vec<(Id, Id)> {
    let (atom, truth) = graph.literal(conjunct);
    match (graph.op(atom).clone(), truth) {
        (Op::Variable(..), _) => vec![(atom, truth.into())],
        (Op::Equal, true) => {
            let [a, b] = graph.split(atom);
            vec![(b, a), (a, b)]
        }
        (Op::Iff, _) => {
            let [a, b] = graph.split(atom);
            vec![(b, graph.signed(a, truth)), (a, graph.signed(b, truth))]
        }
        (Op::AtLeast(bound), false)
            if *bound == 1.into() && *graph.op(graph.operand(atom, 0)) == Op::Length =>
        {
            vec![(graph.operand(graph.operand(atom, 0), 0), Id::EMPTY)]
        }
        (Op::Exactly(number), true) => {
            let mut rest = graph.as_written(graph.operand(atom, 0)) - BigInt::clone(&number).into();
            let is_unit =
                |(id, factor): &(Id, BigInt)| is_variable(graph, *id) && factor.bits() == 1;
            let solved = rest.terms.iter().rposition(is_unit).map(|index| {
                let (variable, factor) = rest.terms.remove(index);
                (variable, graph.sum(rest * &-factor))
            });
            solved.into_iter().collect()
        }
        _ => Vec::new(),
    }
}

fn depends_on(graph: &Graph, value: Id, variable: Id, definitions: &FxHashMap<Id, Id>) -> bool {
    let (mut stack, mut seen) = (vec![value], FxHashSet::default());
    while let Some(id) = stack.pop() {
        if id == variable {
            return true;
        }
        if graph.has_variable(id) && seen.insert(id) {
            stack.extend(graph.operands(id).iter().chain(definitions.get(&id)));
        }
    }
    false
}

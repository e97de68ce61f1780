//! Eliminating `exists` over an integer that an equation determines, as in "the length is even".

use crate::term::{ByIdentity, Kind};
use crate::{BigInt, Operator, Result, Sort, Term};

/// A condition without `variable` that is equivalent to `exists variable. body`, if a conjunct of
/// the body is `k·variable + t = 0`. The only value that can satisfy it is `t div -k`.
pub(super) fn eliminate(variable: &Term, body: &Term) -> Result<Option<Term>> {
    let with = |term: &Term, value: Term| {
        term.substitute(&ByIdentity::from_iter([(variable.identity(), value)]))
    };
    let conjunctions = body.subterms(|term| matches!(term.kind(), Kind::Apply(Operator::And)));
    for conjunct in conjunctions
        .into_iter()
        .flat_map(Term::operands)
        .chain([body])
    {
        if let (Kind::Apply(Operator::Equal), sides @ [left, _]) =
            (conjunct.kind(), conjunct.operands())
            && left.any_sort() == Sort::Int.into()
        {
            let difference = Term::apply(Operator::Subtract, sides)?;
            if let Some(factor) =
                coefficient(variable, &difference).filter(|factor| *factor != BigInt::ZERO)
            {
                let only_value = Term::apply(
                    Operator::Div,
                    [with(&difference, 0.into())?, (-factor).into()],
                )?;
                return with(body, only_value).map(Some);
            }
        }
    }
    Ok(None)
}

/// The factor of `variable` in `sum`, if it occurs only under `+`, `-` and `*`.
fn coefficient(variable: &Term, sum: &Term) -> Option<BigInt> {
    // A subterm without the variable has no entry.
    let mut factors = ByIdentity::from_iter([(variable.identity(), BigInt::from(1))]);
    for term in sum.subterms(|_| true) {
        let factor_of = |operand: &Term| factors.get(&operand.identity());
        if !term
            .operands()
            .iter()
            .any(|operand| factor_of(operand).is_some())
        {
            continue;
        }
        let Kind::Apply(operator @ (Operator::Add | Operator::Subtract | Operator::Multiply)) =
            *term.kind()
        else {
            return None;
        };
        let operands = term.operands().iter().map(|operand| match operator {
            Operator::Multiply => factor_of(operand).or(operand.as_number()),
            _ => factor_of(operand).or(Some(&BigInt::ZERO)),
        });
        let factor = crate::model::arithmetic(operator, &operands.collect::<Option<Vec<_>>>()?)?;
        factors.insert(term.identity(), factor);
    }
    factors.remove(&sum.identity())
}

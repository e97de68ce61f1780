//! Replacing constants of sort `RegLan` by the expressions that the assertions equate them with.

use crate::operator::AnySort;
use crate::term::{ByIdentity, Kind};
use crate::{Operator, Result, Term};

#[derive(Default)]
pub(crate) struct RegexConstants {
    /// No definition mentions a defined constant.
    definitions: ByIdentity<Term>,
}

fn is_regex_constant(term: &Term) -> bool {
    matches!(term.kind(), Kind::Constant(..)) && term.any_sort() == AnySort::RegLan
}

impl RegexConstants {
    pub(crate) fn defined_by(assertions: &[Term]) -> Result<Self> {
        let mut this = Self::default();
        let is_conjunction = |term: &Term| matches!(term.kind(), Kind::Apply(Operator::And));
        let conjunctions = assertions
            .iter()
            .flat_map(|assertion| assertion.subterms(is_conjunction));
        for conjunct in assertions
            .iter()
            .chain(conjunctions.flat_map(Term::operands))
        {
            if matches!(conjunct.kind(), Kind::Apply(Operator::Equal))
                && conjunct.operands()[0].any_sort() == AnySort::RegLan
            {
                for pair in conjunct.operands().windows(2) {
                    this.equate(&this.substitute(&pair[0])?, &this.substitute(&pair[1])?)?;
                }
            }
        }
        Ok(this)
    }

    fn equate(&mut self, a: &Term, b: &Term) -> Result<()> {
        let defines = |(constant, value): &(&Term, &Term)| {
            is_regex_constant(constant)
                && value
                    .subterms(|_| true)
                    .iter()
                    .all(|part| part.identity() != constant.identity())
        };
        if let Some((constant, value)) = [(a, b), (b, a)].into_iter().find(defines) {
            let definition = ByIdentity::from_iter([(constant.identity(), value.clone())]);
            for earlier in self.definitions.values_mut() {
                *earlier = earlier.substitute(&definition)?;
            }
            self.definitions.extend(definition);
        }
        Ok(())
    }

    pub(crate) fn substitute(&self, term: &Term) -> Result<Term> {
        term.substitute(&self.definitions)
    }
}

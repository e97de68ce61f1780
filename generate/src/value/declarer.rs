//! Turning a type's parameters into variables.

use z3_dsl::Result;
use z3_dsl::prelude::*;

use super::domain::{Integer, Values};

/// Gathers the parameters of a type.
///
/// Inside a variant or an `Option`, a variable keeps all its values whether or not that part is
/// there, so that each variant is as likely as the next. Constraints see 0 or false when it is not.
#[derive(Debug, Default)]
pub struct Declarer {
    pub(crate) variables: Vec<(Term<Int>, Values)>,
    pub(crate) derived: Vec<DynTerm>,
    /// What holds when the part being declared is there.
    condition: Option<Term<Bool>>,
}

impl Declarer {
    fn variable(&mut self, values: Values) -> Term<Int> {
        let position = fresh::<Int>();
        let value = values.term(&position);
        self.variables.push((position, values));
        value
    }

    fn if_there<S: Derived>(&self, term: Term<S>) -> Term<S> {
        match &self.condition {
            Some(condition) => S::only_if(condition, &term),
            None => term,
        }
    }

    pub(crate) fn integer(&mut self, values: Values) -> Term<Int> {
        let value = self.variable(values);
        self.if_there(value)
    }

    /// Whether each of `N` variants is the one.
    pub fn choice<const N: usize>(&mut self) -> [Term<Bool>; N] {
        let chosen = self.variable(Values::between(0, N.widen() - 1));
        std::array::from_fn(|index| self.if_there(smt!(chosen == index)))
    }

    /// Declares a part that is there if `condition`, which came from `choice`, holds.
    pub fn within<P>(
        &mut self,
        condition: &Term<Bool>,
        declare: impl FnOnce(&mut Self) -> Result<P>,
    ) -> Result<P> {
        let outer = self.condition.replace(condition.clone());
        let parameters = declare(self);
        self.condition = outer;
        parameters
    }

    pub fn derived<S: Derived>(&mut self, formula: Term<S>) -> Term<S> {
        let term = self.if_there(formula);
        self.derived.push(term.clone().into());
        term
    }
}

/// A sort that a derived parameter can have.
pub trait Derived: Sort {
    fn only_if(condition: &Term<Bool>, term: &Term<Self>) -> Term<Self>;
}

impl Derived for Int {
    fn only_if(condition: &Term<Bool>, term: &Term<Self>) -> Term<Self> {
        smt!(if condition { term } else { 0 })
    }
}

impl Derived for Bool {
    fn only_if(condition: &Term<Bool>, term: &Term<Self>) -> Term<Self> {
        smt!(condition && term)
    }
}

//! A `bool` that may depend on the inputs.

use z3_dsl::{Bool, DynSort, DynTerm, Term};

use super::{WELL_SORTED, apply};

#[derive(Clone, PartialEq)]
pub(crate) enum Truth {
    Known(bool),
    /// Negation is kept beside the term, so that the two sides of a branch are seen to be opposites.
    Open {
        term: DynTerm,
        is_negated: bool,
    },
}

impl Truth {
    pub(crate) const TRUE: Self = Self::Known(true);
    pub(crate) const FALSE: Self = Self::Known(false);

    pub(crate) fn open(term: DynTerm) -> Self {
        Self::Open {
            term,
            is_negated: false,
        }
    }

    pub(crate) fn fresh() -> Self {
        Self::open(DynTerm::fresh(&DynSort::bool()))
    }

    pub(crate) fn known(&self) -> Option<bool> {
        match self {
            Self::Known(truth) => Some(*truth),
            Self::Open { .. } => None,
        }
    }

    pub(crate) fn is_false(&self) -> bool {
        self.known() == Some(false)
    }

    pub(crate) fn term(&self) -> DynTerm {
        match self {
            Self::Known(truth) => DynTerm::bool(*truth),
            Self::Open { term, is_negated } if *is_negated => apply("not", [term]),
            Self::Open { term, .. } => term.clone(),
        }
    }

    pub(crate) fn formula(&self) -> Term<Bool> {
        self.term().cast().expect(WELL_SORTED)
    }

    pub(crate) fn not(&self) -> Self {
        match self {
            Self::Known(truth) => Self::Known(!truth),
            Self::Open { term, is_negated } => Self::Open {
                term: term.clone(),
                is_negated: !is_negated,
            },
        }
    }

    pub(crate) fn and(&self, other: &Self) -> Self {
        match (self, other) {
            (Self::Known(false), _) | (_, Self::Known(false)) => Self::FALSE,
            (Self::Known(true), rest) | (rest, Self::Known(true)) => rest.clone(),
            _ if self == other => self.clone(),
            _ if *self == other.not() => Self::FALSE,
            _ => Self::open(apply("and", [&self.term(), &other.term()])),
        }
    }

    pub(crate) fn or(&self, other: &Self) -> Self {
        self.not().and(&other.not()).not()
    }

    pub(crate) fn xor(&self, other: &Self) -> Self {
        self.select(&other.not(), other)
    }

    pub(crate) fn any(all: impl IntoIterator<Item = Self>) -> Self {
        all.into_iter().fold(Self::FALSE, |any, one| any.or(&one))
    }

    /// `if self { then } else { otherwise }`
    pub(crate) fn select(&self, then: &Self, otherwise: &Self) -> Self {
        match (self, then, otherwise) {
            (Self::Known(true), ..) => then.clone(),
            (Self::Known(false), ..) => otherwise.clone(),
            _ if then == otherwise => then.clone(),
            (_, Self::Known(true), _) => self.or(otherwise),
            (_, Self::Known(false), _) => self.not().and(otherwise),
            (_, _, Self::Known(true)) => self.not().or(then),
            (_, _, Self::Known(false)) => self.and(then),
            _ => Self::open(self.select_term(&then.term(), &otherwise.term())),
        }
    }

    pub(crate) fn select_term(&self, then: &DynTerm, otherwise: &DynTerm) -> DynTerm {
        match self {
            Self::Known(true) => then.clone(),
            Self::Known(false) => otherwise.clone(),
            Self::Open { term, is_negated } if *is_negated => apply("ite", [term, otherwise, then]),
            Self::Open { term, .. } => apply("ite", [term, then, otherwise]),
        }
    }
}

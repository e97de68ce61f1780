//! Turns the parameters of a type into terms.

use std::cell::RefCell;
use std::rc::Rc;

use z3_dsl::prelude::*;

use super::Declare;
use super::layout::{Layout, PlaceId};
use crate::grammar::domain::fault;
use crate::grammar::recursion::Extent;
use crate::grammar::{Grammar, Rule, RuleId};

/// The most parameters that can be declared in items, and in recursive types.
const MOST_IN_ITEMS: usize = 65_536;
const MOST_IN_TREES: usize = 8192;

/// What a generator shares with its parameters, which declare more as constraints reach them.
#[derive(Debug)]
pub(crate) struct Declarations {
    pub(crate) grammar: Grammar,
    pub(crate) layout: RefCell<Layout>,
}

/// Points at one place of a value, to declare the parameters there.
///
/// A variable keeps all its values whether or not its part of the value is present, so that each
/// variant is as likely as the next. Constraints see 0 or false while the part is absent.
#[derive(Debug, Clone)]
pub struct Declarer {
    shared: Rc<Declarations>,
    rule: RuleId,
    place: PlaceId,
    /// What holds when this place is present.
    pub(super) condition: Option<Term<Bool>>,
    is_on_demand: bool,
    /// Inside a tree, how many more levels of nodes there can be.
    levels: Option<usize>,
    /// Whether this place lies past the limit on depth, and so is never present.
    is_too_deep: bool,
    /// The innermost derived type, for messages.
    owner: &'static str,
}

impl Declarations {
    pub(crate) fn new<P: Declare>(grammar: Grammar) -> (Rc<Self>, P) {
        let rule = grammar.root;
        let shared = Rc::new(Self {
            grammar,
            layout: RefCell::new(Layout::new(rule)),
        });
        let mut root = Declarer {
            shared: Rc::clone(&shared),
            rule,
            place: 0,
            condition: None,
            is_on_demand: false,
            levels: None,
            is_too_deep: false,
            owner: "",
        };
        root.enter_type();
        (shared, P::declare(&root))
    }
}

impl Declarer {
    pub(super) fn rule(&self) -> &Rule {
        self.shared.grammar.rule(self.rule)
    }

    fn enter_type(&mut self) {
        let grammar = &self.shared.grammar;
        let Rule::Derived(derived) = grammar.rule(self.rule) else {
            return;
        };
        self.owner = derived.name;
        let limits = match self.levels {
            Some(depth) => Some(derived.restrict(Extent {
                nodes: depth,
                depth,
            })),
            None => grammar.tree_limits(self.rule),
        };
        if let Some(levels) = limits.map(|limits| limits.depth.min(limits.nodes)) {
            let inner = levels.checked_sub(derived.is_recursive.into());
            self.is_too_deep |= inner.is_none();
            self.levels = Some(inner.unwrap_or(0));
            self.is_on_demand = true;
        }
    }

    /// Points at a field, a variant or an item.
    pub(super) fn at(&self, index: usize) -> Self {
        let rule = self.shared.grammar.part(self.rule, index);
        let mut part = Self {
            rule,
            place: self
                .shared
                .layout
                .borrow_mut()
                .declare_part(self.place, index, rule),
            is_on_demand: self.is_on_demand || matches!(self.rule(), Rule::Sequence(_)),
            ..self.clone()
        };
        part.enter_type();
        part
    }

    /// Points at a variant or an item that is present if `condition` holds.
    pub(super) fn at_if(&self, index: usize, condition: Option<Term<Bool>>) -> Self {
        Self {
            condition,
            ..self.at(index)
        }
    }

    pub fn field<P: Declare>(&self, index: usize) -> P {
        // A field without parameters needs no place, which matters for large arrays of bytes.
        if P::HAS_PARAMETERS {
            P::declare(&self.at(index))
        } else {
            P::declare(self)
        }
    }

    /// Points at the fields of a variant. `test` is the variant's entry in [`tests`](Self::tests).
    #[must_use]
    pub fn variant(&self, index: usize, test: &Term<Bool>) -> Self {
        self.at_if(index, Some(test.clone()))
    }

    /// The value of this place's own choice, present or not.
    fn choice(&self) -> Term<Int> {
        let mut layout = self.shared.layout.borrow_mut();
        let before = layout.on_demand_count();
        let position = layout.declare_variable(self.place, self.is_on_demand);
        let (limit, remedy) = match self.levels {
            Some(_) => (
                MOST_IN_TREES,
                "limit the depth of the recursive type, as in `#[generate(depth = 6)]`",
            ),
            None => (MOST_IN_ITEMS, "allow shorter sequences"),
        };
        let is_past_limit = layout.on_demand_count() > before.max(limit);
        drop(layout);
        if is_past_limit {
            let problem =
                format!("formulas reach more than {limit} parameters of items and nodes; {remedy}");
            self.fail(self.owner, &problem);
        }
        self.shared.grammar.choices(self.rule).term(&position)
    }

    fn if_present<S: DerivedSort>(&self, term: Term<S>) -> Term<S> {
        match &self.condition {
            Some(condition) => S::only_if(condition, &term),
            None => term,
        }
    }

    pub(super) fn integer(&self) -> Term<Int> {
        self.if_present(self.choice())
    }

    /// For each of `N` variants, whether it is the chosen one.
    pub fn tests<const N: usize>(&self) -> [Term<Bool>; N] {
        let chosen = self.choice();
        std::array::from_fn(|index| self.if_present(smt!(chosen == index)))
    }

    /// A formula that reaches into a recursive type ends here, at the limit on depth.
    pub fn derived<S: DerivedSort>(&self, formula: impl FnOnce() -> Term<S>) -> Term<S> {
        if self.is_too_deep {
            return S::absent();
        }
        let term = if self.has_failed() {
            S::absent()
        } else {
            self.if_present(formula())
        };
        let mut layout = self.shared.layout.borrow_mut();
        layout.is_incomplete |= layout.error.is_some();
        if !self.is_on_demand {
            layout.derived.push(term.clone().into());
        }
        term
    }

    pub(super) fn is_in_tree(&self) -> bool {
        self.levels.is_some()
    }

    pub(super) fn has_failed(&self) -> bool {
        self.shared.layout.borrow().error.is_some()
    }

    pub(super) fn fail(&self, name: &str, problem: &str) {
        self.shared
            .layout
            .borrow_mut()
            .error
            .get_or_insert_with(|| fault(name, problem));
    }
}

/// A sort that a derived parameter can have.
pub trait DerivedSort: Sort {
    fn absent() -> Term<Self>;

    fn only_if(condition: &Term<Bool>, term: &Term<Self>) -> Term<Self>;
}

impl DerivedSort for Int {
    fn absent() -> Term<Self> {
        smt!(0)
    }

    fn only_if(condition: &Term<Bool>, term: &Term<Self>) -> Term<Self> {
        smt!(if condition { term } else { 0 })
    }
}

impl DerivedSort for Bool {
    fn absent() -> Term<Self> {
        smt!(false)
    }

    fn only_if(condition: &Term<Bool>, term: &Term<Self>) -> Term<Self> {
        smt!(condition && term)
    }
}

//! The commands that bring a program up to date with a solver's assertions.

use std::collections::{HashMap, HashSet};
use std::mem;

use super::Backend;
use crate::error::Result;
use crate::ffi::{Node, arithmetic, boolean};
use crate::smtlib::export::incremental::IncrementalWriter;
use crate::smtlib::export::standardize::{Dialect, Standardizer};
use crate::solve::backend::z3::{Content, Query};
use crate::solve::solver::Assertions;
use crate::untyped::workarounds::arrays::helper;

/// After a failure it may hold half of a change, and must be dropped.
pub(super) struct Transcript {
    dialect: Dialect,
    pub(super) standardizer: Standardizer,
    pub(super) writer: IncrementalWriter,
    /// That of all that is asserted in the open scopes.
    pub(super) content: Content,
    /// SMT-LIB can assume only Boolean variables. These imply the formulas that may be assumed.
    guards: HashMap<Node, Node>,
    guarded: Vec<Node>,
    scopes: Vec<Scope>,
    /// How many of the solver's assertions are written.
    asserted: usize,
    /// Whether the innermost scope belongs to the last check, and not to the solver.
    has_check_scope: bool,
    unsent: String,
}

/// The state at which a scope was opened.
struct Scope {
    content: Content,
    guarded: usize,
    facts: usize,
    asserted: usize,
}

/// A check, ready to be sent.
pub(super) struct Question {
    pub(super) assertions: String,
    /// For each assumption of the query, the text of its guard.
    pub(super) assumed: Vec<String>,
    /// Whether the program's sat means that the query's formulas can hold. Its unsat always does.
    pub(super) is_exact: bool,
}

impl Question {
    pub(super) fn command(&self) -> String {
        if self.assumed.is_empty() {
            return "(check-sat)\n".to_owned();
        }
        format!("(check-sat-assuming ({}))\n", self.assumed.join(" "))
    }
}

impl Transcript {
    pub(super) fn new(backend: &Backend) -> Self {
        Self {
            dialect: backend.dialect,
            standardizer: Standardizer::new(backend.dialect, &backend.name),
            writer: IncrementalWriter::new(),
            content: Content::PLAIN,
            guards: HashMap::new(),
            guarded: Vec::new(),
            scopes: Vec::new(),
            asserted: 0,
            has_check_scope: false,
            unsent: String::new(),
        }
    }

    /// Writes what the program lacks. With `quantify`, it says all about arrays, and not just instances.
    pub(super) fn question(&mut self, query: Query<'_>, quantify: bool) -> Result<Question> {
        self.close_check_scope();
        let assertions = query.assertions;
        for &start in &assertions.scope_starts()[self.scopes.len()..] {
            self.assert_up_to(start, assertions)?;
            query.gate.proceed()?;
            self.push();
        }
        self.assert_up_to(assertions.formulas().len(), assertions)?;

        let is_new = |assumption| !self.guards.contains_key(assumption);
        if query.assumptions.iter().any(is_new) || self.standardizer.needs_instances() {
            self.push();
            self.has_check_scope = true;
        }
        self.assert(&[], query.assumptions)?;
        let quantify = quantify || self.content.has(Content::QUANTIFIERS | Content::RECURSION);
        let (instances, is_exact) = self.standardizer.instances(quantify)?;
        self.write(&instances)?;
        let text = |assumption| self.guard_text(assumption);
        Ok(Question {
            assumed: query.assumptions.iter().map(text).collect(),
            assertions: mem::take(&mut self.unsent),
            is_exact,
        })
    }

    fn assert_up_to(&mut self, end: usize, assertions: &Assertions) -> Result<()> {
        let positions = mem::replace(&mut self.asserted, end)..end;
        let unnamed: Vec<_> = assertions.unnamed(positions.clone()).collect();
        let named = positions.filter(|position| assertions.name(*position).is_some());
        let named: Vec<_> = named.map(|at| assertions.formulas()[at].clone()).collect();
        self.assert(&unnamed, &named)
    }

    fn assert(&mut self, formulas: &[&Node], assumable: &[Node]) -> Result<()> {
        let mut implications = Vec::new();
        for formula in assumable {
            if !self.guards.contains_key(formula) {
                let guard = self.new_guard()?;
                implications.push(boolean::implies(&guard, formula)?);
                self.guards.insert(formula.clone(), guard);
                self.guarded.push(formula.clone());
            }
        }
        let all = formulas.iter().copied().chain(&implications);
        let standard = self.standardizer.formulas(all)?;
        self.write(&standard)
    }

    /// cvc5 substitutes assumed variables all at once, and then blames them all. It leaves calls alone.
    fn new_guard(&self) -> Result<Node> {
        if self.dialect != Dialect::Cvc5 {
            return helper(&[], &boolean::sort()?)?.apply([]);
        }
        let zero = arithmetic::small_numeral(0, &arithmetic::int_sort()?)?;
        helper(&[zero.sort()?], &boolean::sort()?)?.apply([&zero])
    }

    fn guard_text(&self, assumption: &Node) -> String {
        let symbol = self.writer.symbol(&self.guards[assumption]);
        match self.dialect {
            Dialect::Cvc5 => format!("({symbol} 0)"),
            _ => symbol.to_owned(),
        }
    }

    fn write(&mut self, formulas: &[Node]) -> Result<()> {
        let mut seen = HashSet::new();
        for formula in formulas {
            self.content = self.content | Content::of(formula, &mut seen)?;
        }
        (self.writer).assert(formulas, &self.standardizer, &mut self.unsent)
    }

    fn push(&mut self) {
        self.writer.push(&mut self.unsent);
        self.scopes.push(Scope {
            content: self.content,
            guarded: self.guarded.len(),
            facts: self.standardizer.fact_count(),
            asserted: self.asserted,
        });
    }

    /// Follows a solver that has just been popped to `depth`.
    pub(super) fn pop_to(&mut self, depth: usize) {
        self.close_check_scope();
        let Some(scope) = self.scopes.get(depth) else {
            return;
        };
        (self.content, self.asserted) = (scope.content, scope.asserted);
        for formula in self.guarded.drain(scope.guarded..) {
            self.guards.remove(&formula);
        }
        self.standardizer.truncate(scope.facts);
        self.writer.pop_to(depth, &mut self.unsent);
        self.scopes.truncate(depth);
    }

    fn close_check_scope(&mut self) {
        if mem::take(&mut self.has_check_scope) {
            self.pop_to(self.scopes.len() - 1);
        }
    }
}

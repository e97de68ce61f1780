//! Writing a script piece by piece, for a solver that reads it as it comes.

use super::declarations::Declarations;
use super::graph::Graph;
use super::standardize::Standardizer;
use super::symbols::Symbols;
use super::term::{TermWriter, is_long};
use crate::error::Result;
use crate::ffi::{Decl, Node, SortNode};

/// Declares each sort and function where it is first mentioned, and again if that scope has closed.
///
/// Every symbol is made up here, in plain ASCII, so that nothing in a user's name reaches the reader.
pub(crate) struct IncrementalWriter {
    symbols: Symbols,
    declared: Declarations,
    /// For each open scope, how many sorts, functions and recursive functions come before it.
    scope_starts: Vec<[usize; 3]>,
}

impl IncrementalWriter {
    pub(crate) fn new() -> Self {
        Self {
            symbols: Symbols::numbered(),
            declared: Declarations::default(),
            scope_starts: Vec::new(),
        }
    }

    /// Writes formulas that come from `standardizer`.
    pub(crate) fn assert(
        &mut self,
        formulas: &[Node],
        standardizer: &Standardizer,
        out: &mut String,
    ) -> Result<()> {
        if formulas.is_empty() {
            return Ok(());
        }
        let mut graph = Graph::default();
        let roots = formulas.iter().map(|formula| graph.add(formula));
        let roots: Vec<_> = roots.collect::<Result<_>>()?;
        let mut new = Declarations::find_with(&mut graph, standardizer.definitions())?;
        for vertex in &graph.vertices {
            standardizer.require_readable(&vertex.node)?;
        }
        new.retain_unnamed(&self.symbols);
        new.name_in(&mut self.symbols)?;
        new.write(&graph, &mut self.symbols, out)?;
        self.declared.append(new, &self.symbols, out)?;

        let mut writer = TermWriter::new(&graph, &mut self.symbols);
        for shared in graph.shared_between(&roots, |id| is_long(&graph, id)) {
            writer.define(shared, out)?;
        }
        for root in roots {
            out.push_str("(assert ");
            writer.write(root, out)?;
            out.push_str(")\n");
        }
        // The cache holds every numeral, and would grow with each check.
        self.symbols.operators.clear();
        Ok(())
    }

    pub(crate) fn push(&mut self, out: &mut String) {
        self.scope_starts.push(self.declared.counts());
        out.push_str("(push 1)\n");
    }

    pub(crate) fn pop_to(&mut self, depth: usize, out: &mut String) {
        if let Some(&counts) = self.scope_starts.get(depth) {
            let count = self.scope_starts.drain(depth..).len();
            out.extend(["(pop ", &count.to_string(), ")\n"]);
            self.declared.truncate(counts, &mut self.symbols);
        }
    }

    /// The symbol of a variable, or of the function of a call, that has been written.
    pub(crate) fn symbol(&self, variable: &Node) -> &str {
        &self.symbols.functions[&variable.decl().expect("a variable has a declaration")]
    }

    /// The datatypes and uninterpreted sorts in the open scopes, with their symbols.
    pub(in crate::smtlib) fn sorts(&self) -> impl Iterator<Item = (&str, &SortNode)> {
        let sorts = self.declared.sorts.iter();
        sorts.map(|sort| (self.symbols.sorts[sort].as_str(), sort))
    }

    /// The variables and declared functions in the open scopes.
    pub(in crate::smtlib) fn unknowns(&self) -> &[Decl] {
        &self.declared.functions
    }

    /// The symbol of an unknown, a constructor or a field.
    pub(in crate::smtlib) fn function_symbol(&self, function: &Decl) -> &str {
        &self.symbols.functions[function]
    }
}

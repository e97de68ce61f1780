//! Writing terms, with a `let` for what is repeated and without recursion.

use std::collections::HashMap;

use super::graph::{Graph, Id};
use super::symbols::Symbols;
use crate::dynamic::spelling::unnumbered;
use crate::error::Result;
use crate::ffi::structure::{Binder, Binding};

enum Step {
    Text(&'static str),
    Symbol(String),
    /// The node's symbol if it has one, and otherwise the node.
    Mention(Id),
    /// The node itself, whether or not it has a symbol.
    Spell(Id),
    /// A body or pattern, with a `let` for its repeated nodes that have bound variables.
    Scope(Id),
    LeaveScope,
    /// Ends the reach of this many bound variables.
    Unbind(usize),
}

pub(super) struct TermWriter<'a> {
    graph: &'a Graph,
    symbols: &'a mut Symbols,
    /// The symbols of closed nodes.
    closed: HashMap<Id, String>,
    /// For each scope, the symbols of other nodes. In the next scope those mean something else.
    open: Vec<HashMap<Id, String>>,
    bound: Vec<String>,
    steps: Vec<Step>,
}

/// Whether a symbol would save anything.
pub(super) fn is_long(graph: &Graph, id: Id) -> bool {
    let is_atom = |id: Id| {
        let vertex = &graph.vertices[id];
        vertex.children.is_empty() && !vertex.node.is_string_literal()
    };
    let vertex = &graph.vertices[id];
    match vertex.children.as_slice() {
        [] => !is_atom(id) && vertex.node.to_string().len() > 40,
        children => {
            let are_atoms = children.len() <= 3 && children.iter().all(|&child| is_atom(child));
            vertex.binding.is_some() || !are_atoms
        }
    }
}

impl<'a> TermWriter<'a> {
    pub(super) fn new(graph: &'a Graph, symbols: &'a mut Symbols) -> Self {
        Self {
            graph,
            symbols,
            closed: HashMap::new(),
            open: Vec::new(),
            bound: Vec::new(),
            steps: Vec::new(),
        }
    }

    /// Writes a `define-fun`, whose symbol stands for the node from now on.
    pub(super) fn define(&mut self, id: Id, out: &mut String) -> Result<()> {
        let symbol = self.symbols.names.stand_in("shared");
        let sort = self.symbols.sort(&self.graph.vertices[id].node.sort()?)?;
        out.extend(["(define-fun ", &symbol, " () ", &sort, " "]);
        self.write(id, out)?;
        out.push_str(")\n");
        self.closed.insert(id, symbol);
        Ok(())
    }

    pub(super) fn write(&mut self, root: Id, out: &mut String) -> Result<()> {
        let graph = self.graph;
        let is_new = |id| !self.closed.contains_key(&id);
        let mut repeated = graph.repeated_under(root, is_new);
        repeated.retain(|&id| is_new(id) && graph.vertices[id].is_closed() && is_long(graph, id));
        let symbols = self.schedule_lets(&repeated, root);
        self.closed.extend(symbols);
        while let Some(step) = self.steps.pop() {
            self.take(step, out)?;
        }
        for id in &repeated {
            self.closed.remove(id);
        }
        Ok(())
    }

    fn schedule(&mut self, steps: Vec<Step>) {
        self.steps.extend(steps.into_iter().rev());
    }

    fn schedule_lets(&mut self, repeated: &[Id], body: Id) -> HashMap<Id, String> {
        let (mut symbols, mut steps) = (HashMap::new(), Vec::new());
        for &id in repeated {
            let symbol = self.symbols.names.stand_in("t");
            steps.push(Step::Symbol(format!("(let (({symbol} ")));
            steps.extend([Step::Spell(id), Step::Text("))\n  ")]);
            symbols.insert(id, symbol);
        }
        steps.extend([
            Step::Mention(body),
            Step::Symbol(")".repeat(repeated.len())),
        ]);
        self.schedule(steps);
        symbols
    }

    fn take(&mut self, step: Step, out: &mut String) -> Result<()> {
        let graph = self.graph;
        match step {
            Step::Text(text) => out.push_str(text),
            Step::Symbol(text) => out.push_str(&text),
            Step::Mention(id) => {
                match (self.closed.get(&id)).or_else(|| self.open.last()?.get(&id)) {
                    Some(symbol) => out.push_str(symbol),
                    None => self.spell(id, out)?,
                }
            }
            Step::Spell(id) => self.spell(id, out)?,
            Step::Scope(root) => {
                let is_open = |id: Id| !graph.vertices[id].is_closed();
                let enters = |id: Id| is_open(id) && graph.vertices[id].binding.is_none();
                let mut repeated = graph.repeated_under(root, enters);
                repeated.retain(|&id| is_open(id) && is_long(graph, id));
                self.steps.push(Step::LeaveScope);
                let symbols = self.schedule_lets(&repeated, root);
                self.open.push(symbols);
            }
            Step::LeaveScope => drop(self.open.pop()),
            Step::Unbind(count) => {
                for symbol in self.bound.split_off(self.bound.len() - count) {
                    self.symbols.names.release(&symbol);
                }
            }
        }
        Ok(())
    }

    fn spell(&mut self, id: Id, out: &mut String) -> Result<()> {
        let vertex = &self.graph.vertices[id];
        if let Some(binding) = &vertex.binding {
            return self.spell_binding(binding, out);
        }
        if let Some(index) = vertex.node.bound_index() {
            let symbol = self.bound.iter().rev().nth(index as usize);
            out.push_str(symbol.ok_or_else(|| super::unwritable(&vertex.node))?);
            return Ok(());
        }
        let head = self.symbols.head(&vertex.node)?;
        if !vertex.children.is_empty() {
            out.push('(');
            self.steps.push(Step::Text(")"));
        }
        out.push_str(&head);
        for &operand in vertex.children.iter().rev() {
            self.steps.extend([Step::Mention(operand), Step::Text(" ")]);
        }
        Ok(())
    }

    fn spell_binding(&mut self, binding: &Binding, out: &mut String) -> Result<()> {
        let mut variables = Vec::new();
        for (name, sort) in &binding.variables {
            let symbol = self.symbols.names.nearest(unnumbered(name));
            variables.push(format!("({symbol} {})", self.symbols.sort(sort)?));
            self.bound.push(symbol);
        }
        let binder = match binding.binder {
            Binder::Forall => "(forall (",
            Binder::Exists => "(exists (",
            Binder::Lambda => "(lambda (",
        };
        out.extend([binder, &variables.join(" "), ") "]);
        let mut steps = vec![Step::Scope(self.graph.id(&binding.body))];
        if !binding.patterns.is_empty() {
            out.push_str("(! ");
            for group in &binding.patterns {
                for (position, term) in group.iter().enumerate() {
                    steps.push(Step::Text(if position == 0 { " :pattern (" } else { " " }));
                    steps.push(Step::Scope(self.graph.id(term)));
                }
                steps.push(Step::Text(")"));
            }
            steps.push(Step::Text(")"));
        }
        steps.extend([Step::Text(")"), Step::Unbind(variables.len())]);
        self.schedule(steps);
        Ok(())
    }
}

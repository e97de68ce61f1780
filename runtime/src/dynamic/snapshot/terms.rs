//! The terms of a snapshot, as a graph in which each term comes after its parts.

use std::collections::{HashMap, HashSet};

use super::functions::{SavedFunction, remember};
use super::operators::BuiltIn;
use super::sorts::{self, SavedSort, SortId, SortWriter};
use crate::dynamic::spelling::unnumbered;
use crate::dynamic::term::fresh_variable;
use crate::error::{Error, Result};
use crate::ffi::structure::{Binder, Binding};
use crate::ffi::{Decl, Node, SortNode, array};
use crate::typed::theory::quantify;
use crate::untyped::definition::{define_recursive, recursive_definition};
use crate::untyped::func_kind::kind_of;

/// A position among the terms of a snapshot.
pub(crate) type TermId = usize;
type FunctionId = usize;

pub(super) struct Graph {
    sorts: Vec<SavedSort>,
    functions: Vec<SavedFunction>,
    terms: Vec<(Head, Vec<TermId>)>,
    /// The recursive functions, each with its parameters and its body.
    definitions: Vec<(FunctionId, Vec<TermId>, TermId)>,
}

/// What stands before the parts of a term.
enum Head {
    BuiltIn(BuiltIn, SortId),
    Call(FunctionId),
    /// The parts are the variables, the terms of each pattern, and the body.
    Binder {
        binder: Binder,
        variable_count: usize,
        pattern_lengths: Vec<usize>,
    },
}

/// Gathers the terms of one snapshot. Other crates cannot name it.
#[derive(Default)]
pub struct Writer {
    sorts: SortWriter,
    functions: Vec<SavedFunction>,
    function_ids: HashMap<Decl, FunctionId>,
    terms: Vec<(Head, Vec<TermId>)>,
    term_ids: HashMap<Node, TermId>,
    /// The variables that stand for those of binders.
    bound: HashSet<Decl>,
    /// The functions that have not been looked at for a body.
    unvisited: Vec<(FunctionId, Decl)>,
}

impl Writer {
    pub(super) fn sort(&mut self, sort: &SortNode) -> Result<SortId> {
        self.sorts.write(sort)
    }

    pub(super) fn function(&mut self, function: &Decl) -> Result<FunctionId> {
        if let Some(id) = self.function_ids.get(function) {
            return Ok(*id);
        }
        let (id, is_bound) = (self.functions.len(), self.bound.contains(function));
        let saved = SavedFunction::new(function, is_bound, &mut self.sorts)?;
        self.functions.push(saved);
        self.function_ids.insert(function.clone(), id);
        self.unvisited.push((id, function.clone()));
        Ok(id)
    }

    pub(crate) fn terms(&mut self, roots: &[Node]) -> Result<Vec<TermId>> {
        roots.iter().map(|root| self.term(root)).collect()
    }

    /// It does not recurse, so that depth is no limit.
    pub(crate) fn term(&mut self, root: &Node) -> Result<TermId> {
        let mut pending = vec![(root.clone(), None)];
        while let Some((node, opened)) = pending.pop() {
            match opened {
                _ if self.term_ids.contains_key(&node) => {}
                None => {
                    let (head, parts) = self.open(&node)?;
                    pending.push((node, Some((head, parts.clone()))));
                    pending.extend(parts.into_iter().rev().map(|part| (part, None)));
                }
                Some((head, parts)) => {
                    let parts = parts.iter().map(|part| self.term_ids[part]).collect();
                    self.term_ids.insert(node, self.terms.len());
                    self.terms.push((head, parts));
                }
            }
        }
        Ok(self.term_ids[root])
    }

    fn open(&mut self, node: &Node) -> Result<(Head, Vec<Node>)> {
        if let Some(binding) = node.binding()? {
            return self.open_binder(&binding);
        }
        let Some(decl) = node.decl() else {
            let message = "a snapshot cannot hold a bound variable without its binder";
            return Err(Error::Unsupported(message.to_owned()));
        };
        let head = if self.function_ids.contains_key(&decl) || kind_of(&decl)?.is_some() {
            Head::Call(self.function(&decl)?)
        } else {
            Head::BuiltIn(BuiltIn::of(node, &decl)?, self.sort(&node.sort()?)?)
        };
        Ok((head, node.children()?))
    }

    fn open_binder(&mut self, binding: &Binding) -> Result<(Head, Vec<Node>)> {
        let variables: Vec<_> = (binding.variables.iter())
            .map(|(name, sort)| fresh_variable(unnumbered(name), sort))
            .collect::<Result<_>>()?;
        self.bound.extend(variables.iter().filter_map(Node::decl));
        let mut parts = variables.clone();
        for part in binding.patterns.iter().flatten().chain([&binding.body]) {
            parts.push(part.instantiate(&variables)?);
        }
        let head = Head::Binder {
            binder: binding.binder,
            variable_count: variables.len(),
            pattern_lengths: binding.patterns.iter().map(Vec::len).collect(),
        };
        Ok((head, parts))
    }

    /// Adds the bodies of the recursive functions, which may call further ones.
    pub(super) fn finish(mut self) -> Result<Graph> {
        let mut definitions = Vec::new();
        while let Some((id, function)) = self.unvisited.pop() {
            if let Some(known) = recursive_definition(&function) {
                definitions.push((id, self.terms(&known.parameters)?, self.term(&known.body)?));
            }
        }
        Ok(Graph {
            sorts: self.sorts.saved,
            functions: self.functions,
            terms: self.terms,
            definitions,
        })
    }
}

/// The contents of a snapshot on this thread. Other crates cannot name it.
pub struct Restored {
    sorts: Vec<SortNode>,
    functions: Vec<Decl>,
    terms: Vec<Node>,
}

impl Restored {
    pub(super) fn sort(&self, id: SortId) -> SortNode {
        self.sorts[id].clone()
    }

    pub(super) fn function(&self, id: FunctionId) -> Decl {
        self.functions[id].clone()
    }

    pub(crate) fn term(&self, id: TermId) -> Node {
        self.terms[id].clone()
    }

    pub(crate) fn terms(&self, ids: &[TermId]) -> Vec<Node> {
        ids.iter().map(|id| self.term(*id)).collect()
    }

    fn build(&self, head: &Head, parts: &[Node]) -> Result<Node> {
        match head {
            Head::BuiltIn(built_in, sort) => built_in.restore(parts, &self.sorts[*sort]),
            Head::Call(function) => self.functions[*function].apply(parts),
            Head::Binder {
                binder,
                variable_count,
                pattern_lengths,
            } => {
                let mut rest = parts.iter();
                let mut take = |count: &usize| rest.by_ref().take(*count).collect::<Vec<_>>();
                let (variables, body) = (take(variable_count), &parts[parts.len() - 1]);
                if *binder == Binder::Lambda {
                    return array::lambda(&variables, body);
                }
                let patterns = pattern_lengths.iter().map(take);
                quantify(*binder == Binder::Forall, &variables, patterns, body)
            }
        }
    }
}

impl Graph {
    pub(super) fn restore(&self) -> Result<Restored> {
        let sorts = sorts::restore(&self.sorts)?;
        let functions = self.functions.iter().map(|saved| saved.restore(&sorts));
        let (functions, undefined): (_, Vec<_>) = functions.collect::<Result<_>>()?;
        let terms = Vec::with_capacity(self.terms.len());
        let mut all = Restored {
            sorts,
            functions,
            terms,
        };
        for (head, parts) in &self.terms {
            let term = all.build(head, &all.terms(parts))?;
            all.terms.push(term);
        }
        for (id, parameters, body) in &self.definitions {
            if let Some(identity) = undefined[*id] {
                let function = &all.functions[*id];
                define_recursive(function, all.terms(parameters), all.term(*body))?;
                remember(identity, function)?;
            }
        }
        Ok(all)
    }
}

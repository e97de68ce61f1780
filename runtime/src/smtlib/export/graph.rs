//! The distinct nodes under some terms, and which of them are shared.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use crate::error::Result;
use crate::ffi::Node;
use crate::ffi::structure::Binding;
use crate::untyped::func_kind::kind_of;
use crate::untyped::operators::standard::standard_form;

/// A position in the graph. Children come before their parents.
pub(super) type Id = usize;

pub(super) struct Vertex {
    pub(super) node: Node,
    /// The operands, or a binder's body and then the terms of its patterns.
    pub(super) children: Vec<Id>,
    pub(super) binding: Option<Box<Binding>>,
    /// How many of the enclosing bound variables it reaches out to.
    reach: usize,
    pub(super) height: usize,
}

impl Vertex {
    /// Whether it means the same wherever it stands.
    pub(super) fn is_closed(&self) -> bool {
        self.reach == 0
    }
}

enum Stage {
    New,
    Opened(Vec<Node>, Option<Box<Binding>>),
    Replaced(Node),
}

#[derive(Default)]
pub(super) struct Graph {
    pub(super) vertices: Vec<Vertex>,
    ids: HashMap<Node, Id>,
}

impl Graph {
    pub(super) fn add(&mut self, root: &Node) -> Result<Id> {
        let mut pending = vec![(root.clone(), Stage::New)];
        while let Some((node, stage)) = pending.pop() {
            match stage {
                _ if self.ids.contains_key(&node) => {}
                Stage::New => {
                    let mut children = node.children()?;
                    if let Some(form) = replacement(&node, &children)? {
                        pending.extend([(node, Stage::Replaced(form.clone())), (form, Stage::New)]);
                        continue;
                    }
                    let binding = node.binding()?.map(Box::new);
                    children.extend(binding.iter().flat_map(|b| b.patterns.concat()));
                    pending.push((node, Stage::Opened(children.clone(), binding)));
                    pending.extend(children.into_iter().rev().map(|child| (child, Stage::New)));
                }
                Stage::Opened(children, binding) => self.insert(node, &children, binding),
                Stage::Replaced(form) => drop(self.ids.insert(node, self.id(&form))),
            }
        }
        Ok(self.id(root))
    }

    pub(super) fn id(&self, node: &Node) -> Id {
        self.ids[node]
    }

    fn insert(&mut self, node: Node, children: &[Node], binding: Option<Box<Binding>>) {
        let children: Vec<_> = children.iter().map(|child| self.id(child)).collect();
        let bound_here = binding.as_ref().map_or(0, |b| b.variables.len());
        let reach = match node.bound_index() {
            Some(index) => index as usize + 1,
            None => (children.iter())
                .map(|&child| self.vertices[child].reach.saturating_sub(bound_here))
                .max()
                .unwrap_or(0),
        };
        let heights = children
            .iter()
            .map(|&child| self.vertices[child].height + 1);
        let height = heights.max().unwrap_or(0);
        self.ids.insert(node.clone(), self.vertices.len());
        self.vertices.push(Vertex {
            node,
            children,
            binding,
            reach,
            height,
        });
    }

    /// The closed nodes that several commands need, children first. Each gets a command of its own.
    ///
    /// Sharing within one command is left to `let`: Z3 4.8.12 reads a chain of definitions in
    /// quadratic time.
    pub(super) fn shared_between(&self, roots: &[Id], is_long: impl Fn(Id) -> bool) -> Vec<Id> {
        #[derive(Clone, Copy, PartialEq)]
        enum User {
            Nobody,
            Root(usize),
            Definition(Id),
            Several,
        }
        let mut users = vec![User::Nobody; self.vertices.len()];
        let join = |known: &mut User, user| {
            let is_alone = *known == User::Nobody || *known == user;
            *known = if is_alone { user } else { User::Several };
        };
        for (position, &root) in roots.iter().enumerate() {
            join(&mut users[root], User::Root(position));
        }
        let mut shared = Vec::new();
        for (id, vertex) in self.vertices.iter().enumerate().rev() {
            let mut user = users[id];
            if user == User::Several && vertex.is_closed() && is_long(id) {
                shared.push(id);
                user = User::Definition(id);
            }
            for &child in &vertex.children {
                join(&mut users[child], user);
            }
        }
        shared.reverse();
        shared
    }

    /// The nodes with several parents, children first, among those that `root` leads to.
    pub(super) fn repeated_under(&self, root: Id, enters: impl Fn(Id) -> bool) -> Vec<Id> {
        let (mut is_repeated, mut pending) = (HashMap::new(), vec![root]);
        while let Some(id) = pending.pop() {
            match is_repeated.entry(id) {
                Entry::Occupied(mut entry) => drop(entry.insert(true)),
                Entry::Vacant(entry) => {
                    entry.insert(false);
                    if enters(id) {
                        pending.extend(&self.vertices[id].children);
                    }
                }
            }
        }
        is_repeated.retain(|_, is_repeated| *is_repeated);
        let mut repeated: Vec<_> = is_repeated.into_keys().collect();
        repeated.sort_unstable();
        repeated
    }
}

/// What is written in place of a node that is not standard.
fn replacement(node: &Node, operands: &[Node]) -> Result<Option<Node>> {
    match node.decl() {
        Some(decl) if operands.len() <= 2 && kind_of(&decl)?.is_none() => {
            standard_form(&decl.name()?.text()?, operands)
        }
        _ => Ok(None),
    }
}

//! Visiting every node of a term once, without recursion, so that depth is no limit.

use std::collections::{HashMap, HashSet};

use crate::error::Result;
use crate::ffi::Node;

/// Visits the nodes under `root` that are not in `seen`, parents first and from left to right.
pub(crate) fn visit(
    root: &Node,
    seen: &mut HashSet<Node>,
    mut each: impl FnMut(&Node) -> Result<()>,
) -> Result<()> {
    let mut pending = vec![root.clone()];
    while let Some(node) = pending.pop() {
        if seen.insert(node.clone()) {
            each(&node)?;
            pending.extend(node.children()?.into_iter().rev());
        }
    }
    Ok(())
}

/// Builds a term anew from the leaves up. `rebuild` gets each node with its new children.
pub(crate) fn rebuild(
    root: &Node,
    rebuild: impl FnMut(&Node, Vec<Node>) -> Result<Node>,
) -> Result<Node> {
    rebuild_sharing(root, &mut HashMap::new(), rebuild)
}

/// As [`rebuild`], for one of several terms. `done` holds the nodes that are rebuilt already.
pub(crate) fn rebuild_sharing(
    root: &Node,
    done: &mut HashMap<Node, Node>,
    mut rebuild: impl FnMut(&Node, Vec<Node>) -> Result<Node>,
) -> Result<Node> {
    let mut pending = vec![(root.clone(), None)];
    while let Some((node, children)) = pending.pop() {
        match children {
            _ if done.contains_key(&node) => {}
            None => {
                let children = node.children()?;
                pending.push((node, Some(children.clone())));
                pending.extend(children.into_iter().map(|child| (child, None)));
            }
            Some(children) => {
                let children = children
                    .iter()
                    .map(|child| Node::clone(&done[child]))
                    .collect();
                let new = rebuild(&node, children)?;
                done.insert(node, new);
            }
        }
    }
    Ok(done[root].clone())
}

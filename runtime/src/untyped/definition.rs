//! Functions with a body, from `define!`.
//!
//! A call is expanded to the body, with the arguments substituted. Only recursive functions use
//! Z3's own definitions, which are slower to solve with and are never freed.

use std::cell::RefCell;
use std::collections::{HashMap, HashSet};
use std::rc::Rc;
use std::sync::atomic::{AtomicU64, Ordering};

use crate::error::Result;
use crate::ffi::{Decl, Node, boolean};
use crate::untyped::walk;
use crate::untyped::workarounds::arrays::Comparer;

pub(crate) struct Definition {
    /// A number that no other definition has.
    pub(crate) number: u64,
    pub(crate) parameters: Vec<Node>,
    pub(crate) body: Node,
}

impl Definition {
    pub(crate) fn new(parameters: Vec<Node>, body: Node) -> Rc<Self> {
        static NEXT: AtomicU64 = AtomicU64::new(0);
        let number = NEXT.fetch_add(1, Ordering::Relaxed);
        Rc::new(Self {
            number,
            parameters,
            body,
        })
    }
}

thread_local! {
    static RECURSIVE: RefCell<HashMap<Decl, Rc<Definition>>> = RefCell::default();
}

/// The body of a function that Z3 knows as recursive.
pub(crate) fn recursive_definition(decl: &Decl) -> Option<Rc<Definition>> {
    RECURSIVE
        .try_with(|all| all.borrow().get(decl).cloned())
        .ok()?
}

/// Whether this thread has defined a recursive function.
#[inline]
pub(crate) fn any_is_recursive() -> bool {
    RECURSIVE
        .try_with(|all| !all.borrow().is_empty())
        .unwrap_or(true)
}

/// Gives Z3 the body of a function made with [`Decl::recursive`].
pub(crate) fn define_recursive(decl: &Decl, parameters: Vec<Node>, body: Node) -> Result<()> {
    decl.define(&parameters, &Comparer::rewrite_definition(&body)?)?;
    // While the thread exits its table may be gone, and then the definition is not recorded.
    let _ = RECURSIVE.try_with(|all| {
        all.borrow_mut()
            .insert(decl.clone(), Definition::new(parameters, body))
    });
    Ok(())
}

/// Finishes functions whose bodies call each other through the declarations beside them.
pub(crate) fn resolve(drafts: &[(Decl, Rc<Definition>)]) -> Result<Vec<Rc<Definition>>> {
    let position = |node: &Node| {
        node.decl()
            .and_then(|decl| drafts.iter().position(|(draft, _)| *draft == decl))
    };
    let (mut is_recursive, mut captured) = (false, Vec::new());
    let mut seen: HashSet<_> = drafts
        .iter()
        .flat_map(|(_, draft)| draft.parameters.clone())
        .collect();
    for (_, draft) in drafts {
        walk::visit(&draft.body, &mut seen, |node| {
            if position(node).is_some() {
                is_recursive = true;
            } else if node.is_variable()? {
                captured.push(node.clone());
            }
            Ok(())
        })?;
    }
    if !is_recursive {
        return Ok(drafts.iter().map(|(_, draft)| Rc::clone(draft)).collect());
    }

    // Z3 eliminates variables without looking into definitions, so those that the bodies mention
    // are passed along as further arguments.
    let with_captured = |arguments: &[Node]| [arguments, &captured].concat();
    let mut decls = Vec::new();
    for (decl, draft) in drafts {
        let domain: Vec<_> = with_captured(&draft.parameters)
            .iter()
            .map(Node::sort)
            .collect::<Result<_>>()?;
        decls.push(Decl::recursive(decl.name()?, &domain, &decl.range()?)?);
    }
    let mut definitions = Vec::new();
    for ((_, draft), decl) in drafts.iter().zip(&decls) {
        let mut recursing = HashSet::new();
        let body = walk::rebuild(&draft.body, |node, children| {
            let rebuilt = match position(node) {
                Some(index) => decls[index].apply(&with_captured(&children))?,
                None if children.iter().any(|child| recursing.contains(child)) => {
                    short_circuited(node, &children)?
                }
                None => return Ok(node.clone()),
            };
            recursing.insert(rebuilt.clone());
            Ok(rebuilt)
        })?;
        let parameters = with_captured(&draft.parameters);
        definitions.push(Definition::new(
            draft.parameters.clone(),
            decl.apply(&parameters)?,
        ));
        define_recursive(decl, parameters, body)?;
    }
    Ok(definitions)
}

/// `node` over new children. Z3 takes only `ite` as the guard of a recursive call, and would unfold
/// `n <= 0 || f(n - 1)` for ever, so the connectives become `ite`.
fn short_circuited(node: &Node, children: &[Node]) -> Result<Node> {
    let name = node.operator()?.unwrap_or_default();
    let (Some((last, guards)), "and" | "or" | "=>") = (children.split_last(), name.as_str()) else {
        return node.with_children(children);
    };
    guards
        .iter()
        .try_rfold(last.clone(), |rest, guard| match name.as_str() {
            "and" => boolean::ite(guard, &rest, &boolean::falsehood()?),
            "or" => boolean::ite(guard, &boolean::truth()?, &rest),
            _ => boolean::ite(guard, &rest, &boolean::truth()?),
        })
}

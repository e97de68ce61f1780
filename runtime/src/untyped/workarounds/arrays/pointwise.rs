//! What an array holds at one key, in terms of the arrays that it is made from.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use crate::error::Result;
use crate::ffi::structure::Parameter;
use crate::ffi::{Decl, Node, array, boolean};
use crate::untyped::func_kind::kind_of;

/// The operators that make, read or compare arrays.
#[derive(Clone, PartialEq)]
pub(crate) enum Operator {
    Constant,
    Store,
    Ite,
    Union,
    Intersection,
    Minus,
    Complement,
    Map(Decl),
    AsArray(Decl),
    Select,
    Default,
    Equal,
    Distinct,
    Subset,
}

impl Operator {
    pub(crate) fn of(node: &Node) -> Result<Option<Self>> {
        let (Some(name), Some(decl)) = (node.operator()?, node.decl()) else {
            return Ok(None);
        };
        let operator = match name.as_str() {
            "=" => Self::Equal,
            "distinct" => Self::Distinct,
            "if" | "ite" => Self::Ite,
            "const" => Self::Constant,
            "store" => Self::Store,
            "union" => Self::Union,
            "intersection" => Self::Intersection,
            "setminus" => Self::Minus,
            "complement" => Self::Complement,
            "select" => Self::Select,
            "default" => Self::Default,
            "subset" => Self::Subset,
            "map" | "as-array" => match decl.parameters()?.pop() {
                Some(Parameter::Function(function)) if name == "map" => Self::Map(function),
                Some(Parameter::Function(function)) => Self::AsArray(function),
                _ => return Ok(None),
            },
            _ => return Ok(None),
        };
        // A user's field, variant or recursive function can have any of these names.
        Ok(kind_of(&decl)?.is_none().then_some(operator))
    }

    /// Which of its `count` operands are arrays that it reads one key at a time.
    pub(super) fn sources(&self, count: usize) -> Range<usize> {
        match self {
            Self::Store | Self::Select => 0..1,
            Self::Ite => 1..3,
            Self::Union | Self::Intersection | Self::Minus | Self::Complement | Self::Map(_) => {
                0..count
            }
            _ => 0..0,
        }
    }
}

/// An array, and how it is made.
pub(super) struct Step {
    pub(super) array: Node,
    /// `None` for a variable, a lambda, a call or an item of something else.
    pub(super) operator: Option<Operator>,
    pub(super) operands: Vec<Node>,
}

/// The arrays that `root` is made from, each after its sources, and `root` last.
pub(super) fn steps(root: &Node) -> Result<Vec<Step>> {
    enum Task {
        Open(Node),
        Close(Step),
    }
    let (mut steps, mut seen) = (Vec::new(), HashSet::new());
    let mut pending = vec![Task::Open(root.clone())];
    while let Some(task) = pending.pop() {
        match task {
            Task::Close(step) => steps.push(step),
            Task::Open(array) if seen.insert(array.clone()) => {
                let operator = Operator::of(&array)?
                    .filter(|operator| !matches!(operator, Operator::Select | Operator::Default));
                let operands = array.children()?;
                let range = operator.as_ref().map(|it| it.sources(operands.len()));
                let sources = operands[range.unwrap_or_default()].to_vec();
                pending.push(Task::Close(Step {
                    array,
                    operator,
                    operands,
                }));
                pending.extend(sources.into_iter().map(Task::Open));
            }
            Task::Open(_) => {}
        }
    }
    Ok(steps)
}

/// The item of `whole` at `key`, with no operator on whole arrays left.
pub(super) fn item_at(whole: &Node, key: &Node) -> Result<Node> {
    item(whole, Some(key), |leaf| array::select(leaf, key))
}

/// The item of `whole` at `key`, or for `None` at a key that none of its stores has.
///
/// `read` gives the item of an array that is not made from others.
pub(crate) fn item(
    whole: &Node,
    key: Option<&Node>,
    read: impl Fn(&Node) -> Result<Node>,
) -> Result<Node> {
    let mut items: HashMap<Node, Node> = HashMap::new();
    for step in steps(whole)? {
        let source = |index: usize| &items[&step.operands[index]];
        let sources = step.operands.iter().map(|operand| &items[operand]);
        let item = match (&step.operator, key) {
            (Some(Operator::Constant), _) => step.operands[0].clone(),
            (Some(Operator::Store), None) => source(0).clone(),
            (Some(Operator::Store), Some(key)) => {
                let is_stored = boolean::eq(key, &step.operands[1])?;
                boolean::ite(&is_stored, &step.operands[2], source(0))?
            }
            (Some(Operator::Ite), _) => boolean::ite(&step.operands[0], source(1), source(2))?,
            (Some(Operator::Union), _) => boolean::or(sources)?,
            (Some(Operator::Intersection), _) => boolean::and(sources)?,
            (Some(Operator::Minus), _) => boolean::and([source(0), &boolean::not(source(1))?])?,
            (Some(Operator::Complement), _) => boolean::not(source(0))?,
            (Some(Operator::Map(function)), _) => function.apply(sources)?,
            (Some(Operator::AsArray(function)), Some(key)) => function.apply([key])?,
            _ => read(&step.array)?,
        };
        items.insert(step.array, item);
    }
    Ok(items[whole].clone())
}

/// The formula that no two of the terms are `equal`.
pub(crate) fn all_differ(
    terms: &[Node],
    mut equal: impl FnMut(&Node, &Node) -> Result<Node>,
) -> Result<Node> {
    let mut differences = Vec::new();
    for (index, a) in terms.iter().enumerate() {
        for b in &terms[..index] {
            differences.push(boolean::not(&equal(a, b)?)?);
        }
    }
    all(&differences)
}

/// The conjunction. Some parts of Z3 do not treat an `and` without operands as true.
pub(crate) fn all(formulas: &[Node]) -> Result<Node> {
    match formulas {
        [] => boolean::truth(),
        [only] => Ok(only.clone()),
        _ => boolean::and(formulas),
    }
}

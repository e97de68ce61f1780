//! Checking operands against the slots of a signature.

use z3_dsl_syntax::operators::Slot;

use crate::error::Result;
use crate::ffi::structure::SortShape;
use crate::ffi::{Node, SortNode, arithmetic, boolean, float, regex, sequence};

/// Whether an `Int` may stand where a `Real` is needed, as it may in SMT-LIB's mixed logics.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Mixing {
    Refused,
    Promoted,
}

/// Whether the subject can have this sort. Returns `None` for a slot that is not the subject's.
pub(super) fn admits(slot: Slot, shape: &SortShape) -> Option<bool> {
    Some(match slot {
        Slot::Any => true,
        Slot::Number => matches!(shape, SortShape::Int | SortShape::Real),
        Slot::BitVec => matches!(shape, SortShape::BitVec(_)),
        Slot::Float => matches!(shape, SortShape::Float(..)),
        Slot::Seq => matches!(shape, SortShape::Str | SortShape::Seq(_)),
        Slot::Regex => matches!(shape, SortShape::Regex(_)),
        Slot::Array => matches!(shape, SortShape::Array(..)),
        Slot::Set => {
            matches!(shape, SortShape::Array(_, item) if item.shape() == Ok(SortShape::Bool))
        }
        _ => return None,
    })
}

/// The sort that an operand of sort `own` must have, if one can fit.
fn wanted_sort(slot: Slot, own: &SortNode, subject: Option<&SortNode>) -> Result<Option<SortNode>> {
    Ok(match slot {
        Slot::Bool => Some(boolean::sort()?),
        Slot::Int => Some(arithmetic::int_sort()?),
        Slot::Real => Some(arithmetic::real_sort()?),
        Slot::Mode => Some(float::rounding_sort()?),
        Slot::Str => Some(sequence::string_sort()?),
        Slot::Bits => matches!(own.shape()?, SortShape::BitVec(_)).then(|| own.clone()),
        Slot::Roundable => match own.shape()? {
            SortShape::BitVec(_) | SortShape::Float(..) => Some(own.clone()),
            _ => Some(arithmetic::real_sort()?),
        },
        Slot::Key | Slot::Item => match subject.map(SortNode::shape).transpose()? {
            Some(SortShape::Array(key, item)) => Some(if slot == Slot::Key { key } else { item }),
            _ => None,
        },
        Slot::RegexOverIt => subject.map(regex::sort).transpose()?,
        _ => subject.cloned(),
    })
}

/// The operands, if they fit. The last slot takes all that are left over.
///
/// `subject` is given for an operator whose operands do not determine it.
pub(super) fn conform(
    slots: &[Slot],
    mut subject: Option<SortNode>,
    operands: &[Node],
    mixing: Mixing,
) -> Result<Option<Vec<Node>>> {
    let slots = || slots.iter().chain(slots.last().into_iter().cycle());
    let sorts: Vec<_> = operands.iter().map(Node::sort).collect::<Result<_>>()?;
    for (sort, &slot) in sorts.iter().zip(slots()) {
        let shape = sort.shape()?;
        match admits(slot, &shape) {
            Some(false) => return Ok(None),
            Some(true) if subject.is_none() || shape == SortShape::Real => {
                subject = Some(sort.clone());
            }
            _ => {}
        }
    }
    let mut conformed = Vec::new();
    for ((operand, own), &slot) in operands.iter().zip(&sorts).zip(slots()) {
        let Some(sort) = wanted_sort(slot, own, subject.as_ref())? else {
            return Ok(None);
        };
        let operand = match mixing {
            Mixing::Promoted if *own != sort => promoted(operand, &sort)?,
            _ => operand.clone(),
        };
        if operand.sort()? != sort {
            return Ok(None);
        }
        conformed.push(operand);
    }
    Ok(Some(conformed))
}

/// An integer as a real if that is the sort wanted, and anything else as it is.
pub(crate) fn promoted(node: &Node, wanted: &SortNode) -> Result<Node> {
    if wanted.shape()? != SortShape::Real || node.sort()?.shape()? != SortShape::Int {
        return Ok(node.clone());
    }
    match node.as_rational() {
        Some(number) => arithmetic::big_numeral(&number, wanted),
        None => arithmetic::to_real(node),
    }
}

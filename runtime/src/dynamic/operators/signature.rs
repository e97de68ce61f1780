//! What an operator takes, and checking operands against that.

use crate::error::Result;
use crate::ffi::structure::SortShape;
use crate::ffi::{Node, SortNode, arithmetic, boolean, regex, sequence};

/// Whether an `Int` may stand where a `Real` is needed, as it may in SMT-LIB's mixed logics.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Mixing {
    Refused,
    Promoted,
}

/// The sorts that one operand may have.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Slot {
    Bool,
    Int,
    Real,
    Mode,
    Str,
    /// A bit-vector whose width is its own.
    Bits,

    // The operands in these slots have one sort, the subject.
    Any,
    Number,
    BitVec,
    Float,
    Seq,
    Regex,
    Array,
    Set,

    // These follow from the subject.
    Key,
    Item,
    RegexOverIt,
}

impl Slot {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Bool => "Bool",
            Self::Int => "Int",
            Self::Real => "Real",
            Self::Mode => "RoundingMode",
            Self::Str => "Str",
            Self::Bits => "BitVec<_>",
            Self::Any => "T",
            Self::Number => "T: Int or Real",
            Self::BitVec => "BitVec<N>",
            Self::Float => "Float<E, S>",
            Self::Seq => "T: Str or Seq",
            Self::Regex | Self::RegexOverIt => "Regex<T>",
            Self::Array => "Array<K, V>",
            Self::Set => "Set<K>",
            Self::Key => "K",
            Self::Item => "V",
        }
    }

    /// Whether the subject can have this sort; nothing for a slot that is not the subject's.
    fn admits(self, shape: &SortShape) -> Option<bool> {
        Some(match self {
            Self::Any => true,
            Self::Number => matches!(shape, SortShape::Int | SortShape::Real),
            Self::BitVec => matches!(shape, SortShape::BitVec(_)),
            Self::Float => matches!(shape, SortShape::Float(..)),
            Self::Seq => matches!(shape, SortShape::Str | SortShape::Seq(_)),
            Self::Regex => matches!(shape, SortShape::Regex(_)),
            Self::Array => matches!(shape, SortShape::Array(..)),
            Self::Set => {
                matches!(shape, SortShape::Array(_, item) if item.shape() == Ok(SortShape::Bool))
            }
            _ => return None,
        })
    }

    /// The sort that an operand must have, if one can fit.
    fn sort(self, own: &SortNode, subject: Option<&SortNode>) -> Result<Option<SortNode>> {
        let shape = || subject.map(SortNode::shape).transpose();
        Ok(match self {
            Self::Bool => Some(boolean::sort()?),
            Self::Int => Some(arithmetic::int_sort()?),
            Self::Real => Some(arithmetic::real_sort()?),
            Self::Mode => Some(crate::ffi::float::rounding_sort()?),
            Self::Str => Some(sequence::string_sort()?),
            Self::Bits => matches!(own.shape()?, SortShape::BitVec(_)).then(|| own.clone()),
            Self::Key | Self::Item => match shape()? {
                Some(SortShape::Array(key, item)) => {
                    Some(if self == Self::Key { key } else { item })
                }
                _ => None,
            },
            Self::RegexOverIt => subject.map(regex::sort).transpose()?,
            _ => subject.cloned(),
        })
    }
}

/// The operands, if they fit. The last slot takes all that are left over.
pub(super) fn conform(
    slots: &[Slot],
    operands: &[Node],
    mixing: Mixing,
) -> Result<Option<Vec<Node>>> {
    let slots = || slots.iter().chain(slots.last().into_iter().cycle());
    let sorts: Vec<_> = operands.iter().map(Node::sort).collect::<Result<_>>()?;
    let mut subject = None;
    for (sort, slot) in sorts.iter().zip(slots()) {
        let shape = sort.shape()?;
        match slot.admits(&shape) {
            Some(false) => return Ok(None),
            Some(true) if subject.is_none() || shape == SortShape::Real => subject = Some(sort),
            _ => {}
        }
    }
    let mut conformed = Vec::new();
    for ((operand, own), slot) in operands.iter().zip(&sorts).zip(slots()) {
        let Some(sort) = slot.sort(own, subject)? else {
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

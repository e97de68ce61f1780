//! Reading an integer term as a weighted sum of Booleans.

use std::collections::HashMap;

use num_bigint::BigInt;

use crate::error::Result;
use crate::ffi::{Decl, Node, arithmetic, boolean};

/// `constant`, plus the weight of each true flag. No flag occurs twice.
#[derive(Default)]
pub(crate) struct Linear {
    pub(crate) constant: BigInt,
    pub(crate) summands: Vec<(BigInt, Node)>,
}

#[derive(Clone, Copy, PartialEq)]
enum Operator {
    Add,
    Subtract,
    Negate,
    Multiply,
    Choose,
}

/// A subterm: `constant`, plus multiples of earlier parts, plus a weight if a flag is true.
#[derive(Default)]
struct Part {
    constant: BigInt,
    multiples: Vec<(BigInt, usize)>,
    flag: Option<(BigInt, Node)>,
}

impl Part {
    fn as_constant(&self) -> Option<&BigInt> {
        (self.multiples.is_empty() && self.flag.is_none()).then_some(&self.constant)
    }
}

/// Z3 renumbers its operators from version to version, so they are learnt from examples.
fn operators() -> Result<[(Option<Decl>, Operator); 5]> {
    let one = arithmetic::small_numeral(1, &arithmetic::int_sort()?)?;
    let choice = boolean::ite(&boolean::truth()?, &one, &one)?;
    Ok([
        (arithmetic::add([&one, &one])?.decl(), Operator::Add),
        (arithmetic::sub([&one, &one])?.decl(), Operator::Subtract),
        (arithmetic::neg(&one)?.decl(), Operator::Negate),
        (arithmetic::mul([&one, &one])?.decl(), Operator::Multiply),
        (choice.decl(), Operator::Choose),
    ])
}

/// Each subterm once, after its operands, so that neither depth nor sharing costs more than size.
#[derive(Default)]
struct Parts {
    all: Vec<Part>,
    places: HashMap<Node, usize>,
}

impl Parts {
    fn of(root: &Node) -> Option<Self> {
        let (operators, mut parts) = (operators().ok()?, Self::default());
        let mut pending = vec![(root.clone(), None)];
        while let Some((node, opened)) = pending.pop() {
            if parts.places.contains_key(&node) {
                continue;
            }
            let part = if let Some((operator, operands)) = opened {
                parts.combine(operator, Vec::as_slice(&operands))?
            } else if let Some(constant) = node.as_integer() {
                Part {
                    constant,
                    ..Part::default()
                }
            } else {
                let decl = node.decl();
                let &(_, operator) = operators.iter().find(|(known, _)| *known == decl)?;
                let operands = node.children().ok()?;
                let numbers = operands[usize::from(operator == Operator::Choose)..].to_vec();
                pending.push((node, Some((operator, operands))));
                pending.extend(numbers.into_iter().map(|number| (number, None)));
                continue;
            };
            parts.places.insert(node, parts.all.len());
            parts.all.push(part);
        }
        Some(parts)
    }

    fn constant(&self, node: &Node) -> Option<&BigInt> {
        self.all[self.places[node]].as_constant()
    }

    fn combine(&self, operator: Operator, operands: &[Node]) -> Option<Part> {
        let mut part = Part::default();
        let mut add = |factor: BigInt, node: &Node| match self.constant(node) {
            Some(constant) => part.constant += factor * constant,
            None => part.multiples.push((factor, self.places[node])),
        };
        match operator {
            Operator::Add | Operator::Subtract | Operator::Negate => {
                for (position, operand) in operands.iter().enumerate() {
                    let is_added = operator == Operator::Add
                        || (operator == Operator::Subtract && position == 0);
                    add(if is_added { 1 } else { -1 }.into(), operand);
                }
            }
            Operator::Multiply => {
                let varying = operands
                    .iter()
                    .position(|node| self.constant(node).is_none());
                let subject = varying.unwrap_or(0);
                let others = operands[..subject].iter().chain(&operands[subject + 1..]);
                let factor: Option<BigInt> = others.map(|node| self.constant(node)).product();
                add(factor?, &operands[subject]);
            }
            Operator::Choose => {
                let (then, otherwise) =
                    (self.constant(&operands[1])?, self.constant(&operands[2])?);
                part.flag = Some((then - otherwise, operands[0].clone()));
                part.constant += otherwise;
            }
        }
        Some(part)
    }
}

impl Linear {
    /// Nothing, unless the term is made of sums, constant multiples and choices between constants.
    pub(crate) fn of(root: &Node) -> Option<Self> {
        let parts = Parts::of(root)?.all;
        let mut factors = vec![BigInt::ZERO; parts.len()];
        *factors.last_mut()? = 1.into();
        let (mut linear, mut places) = (Self::default(), HashMap::new());
        for part in parts.into_iter().rev() {
            let factor = factors.pop()?;
            linear.constant += &factor * part.constant;
            for (multiple, place) in part.multiples {
                factors[place] += &factor * multiple;
            }
            if let Some((weight, flag)) = part.flag {
                let place = *places.entry(flag).or_insert_with_key(|flag: &Node| {
                    linear.summands.push((BigInt::ZERO, flag.clone()));
                    linear.summands.len() - 1
                });
                linear.summands[place].0 += factor * weight;
            }
        }
        Some(linear)
    }
}

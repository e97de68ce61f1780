//! An evaluator of bit-vector terms, which is a hundred times as fast as asking Z3 for each input.

use std::collections::HashMap;

use z3_dsl::{DynTerm, SortKind, Value, View};

/// Computes a node from its operands and their width.
type Operation = fn(u128, u128, u128, u32) -> u128;

struct Node {
    operation: Operation,
    operands: [usize; 3],
    operand_width: u32,
    mask: u128,
}

#[derive(Default)]
pub(super) struct Evaluator {
    slots: HashMap<DynTerm, usize>,
    nodes: Vec<(usize, Node)>,
    pub(super) values: Vec<u128>,
}

fn width(term: &DynTerm) -> Option<u32> {
    match term.sort().kind() {
        SortKind::Bool => Some(1),
        SortKind::BitVec(width @ ..=128) => Some(width),
        _ => None,
    }
}

fn signed(bits: u128, width: u32) -> i128 {
    ((bits << (128 - width)) as i128) >> (128 - width)
}

/// A division by zero gives 0, since no twin uses its result.
fn operation(name: &str) -> Option<Operation> {
    Some(match name {
        "not" | "bvnot" => |a, _, _, _| !a,
        "and" | "bvand" => |a, b, _, _| a & b,
        "or" | "bvor" => |a, b, _, _| a | b,
        "bvxor" => |a, b, _, _| a ^ b,
        "ite" => |a, b, c, _| if a == 1 { b } else { c },
        "=" => |a, b, _, _| (a == b) as u128,
        "bvult" => |a, b, _, _| (a < b) as u128,
        "bvslt" => |a, b, _, w| (signed(a, w) < signed(b, w)) as u128,
        "bvadd" => |a, b, _, _| a.wrapping_add(b),
        "bvsub" => |a, b, _, _| a.wrapping_sub(b),
        "bvmul" => |a, b, _, _| a.wrapping_mul(b),
        "bvudiv" => |a, b, _, _| a.checked_div(b).unwrap_or(0),
        "bvurem" => |a, b, _, _| a.checked_rem(b).unwrap_or(0),
        "bvsdiv" => |a, b, _, w| {
            if b == 0 {
                0
            } else {
                signed(a, w).wrapping_div(signed(b, w)) as u128
            }
        },
        "bvsrem" => |a, b, _, w| {
            if b == 0 {
                0
            } else {
                signed(a, w).wrapping_rem(signed(b, w)) as u128
            }
        },
        "bvshl" => |a, b, _, _| if b < 128 { a << b } else { 0 },
        "bvlshr" => |a, b, _, _| if b < 128 { a >> b } else { 0 },
        "bvashr" => |a, b, _, w| (signed(a, w) >> b.min(127)) as u128,
        "zero_extend" => |a, _, _, _| a,
        "sign_extend" => |a, _, _, w| signed(a, w) as u128,
        "extract" => |a, _, low, _| a >> low,
        "concat" => |a, b, _, w| a << w | b,
        _ => return None,
    })
}

impl Evaluator {
    fn constant(&mut self, bits: u128) -> usize {
        self.values.push(bits);
        self.values.len() - 1
    }

    /// The position of the term's value, or `None` if it needs floats or more than 128 bits.
    pub(super) fn add(&mut self, term: &DynTerm) -> Option<usize> {
        if let Some(&slot) = self.slots.get(term) {
            return Some(slot);
        }
        let mask = u128::MAX >> (128 - width(term)?);
        let slot = match term.view() {
            View::Literal(Value::Bool(truth)) => self.constant(truth.into()),
            View::Literal(Value::BitVec { value, .. }) => self.constant(value.try_into().ok()?),
            View::Operation {
                operator,
                indices,
                operands,
            } => {
                let mut slots: Vec<_> = operands
                    .iter()
                    .map(|operand| self.add(operand))
                    .collect::<Option<_>>()?;
                slots.extend(indices.iter().map(|&index| self.constant(index as u128)));
                slots.resize(3, 0);
                let (operation, operand_width) = (operation(&operator)?, width(operands.last()?)?);
                let slot = self.constant(0);
                self.nodes.push((
                    slot,
                    Node {
                        operation,
                        operands: slots.try_into().ok()?,
                        operand_width,
                        mask,
                    },
                ));
                slot
            }
            _ => self.constant(0),
        };
        self.slots.insert(term.clone(), slot);
        Some(slot)
    }

    pub(super) fn size(&self) -> usize {
        self.nodes.len()
    }

    /// Computes every node from the values that the caller has given to the variables.
    pub(super) fn run(&mut self) {
        let (values, mut nodes) = (self.values.as_mut_slice(), self.nodes.as_slice());
        while let [(slot, node), rest @ ..] = nodes {
            let [a, b, c] = node.operands;
            values[*slot] =
                (node.operation)(values[a], values[b], values[c], node.operand_width) & node.mask;
            nodes = rest;
        }
    }
}

//! The live assertions as one graph of a few kinds of node, and its image in Z3.

use std::collections::HashMap;
use std::rc::Rc;

use z3_dsl::prelude::*;

use crate::error::within;
use crate::limits::MAX_SIZE;
use crate::run::{Run, Stop};
use crate::term::SIZE_UNIT;
use crate::words::{Var, Word, length_of};

/// The place of a node. Operands come before the nodes that use them.
pub(super) type Id = usize;

#[derive(PartialEq, Eq, Hash)]
pub(super) enum Op {
    Flag(Var),
    /// Its operands are the lengths of its sides.
    Equation([Word; 2]),
    Not,
    And,
    Or,
    Iff,
    IfBool,
    AtMost,
    SameNumber,
    Number(BigInt),
    Integer(Var),
    Length(Var),
    Sum,
    Product,
    Div,
    Mod,
    /// Its condition has no equation in it.
    IfInt,
}

#[derive(PartialEq, Eq, Hash)]
pub(super) struct Node {
    pub(super) op: Op,
    pub(super) operands: Vec<Id>,
    pub(super) has_equation: bool,
}

/// How much there was at some moment.
#[derive(Clone, Copy, Default)]
pub(crate) struct Mark {
    pub(super) nodes: usize,
    pub(super) roots: usize,
    vars: Var,
    size: usize,
}

#[derive(Default)]
pub(crate) struct Formulas {
    pub(super) nodes: Vec<Rc<Node>>,
    ids: HashMap<Rc<Node>, Id>,
    /// The nodes that are asserted.
    pub(super) roots: Vec<Id>,
    vars: Var,
    size: usize,
    /// The nodes as Z3 terms, as far as they have been needed. An equation is a mere flag there.
    images: Vec<Image>,
}

enum Image {
    Bool(Term<Bool>),
    Int(Term<Int>),
}

impl Formulas {
    pub(crate) fn mark(&self) -> Mark {
        Mark {
            nodes: self.nodes.len(),
            roots: self.roots.len(),
            vars: self.vars,
            size: self.size,
        }
    }

    pub(crate) fn truncate(&mut self, mark: Mark) {
        for node in self.nodes.drain(mark.nodes..) {
            self.ids.remove(&node);
        }
        self.images.truncate(mark.nodes);
        self.roots.truncate(mark.roots);
        (self.vars, self.size) = (mark.vars, mark.size);
    }

    pub(crate) fn grow(&mut self, size: usize) -> crate::Result<()> {
        within(self.size.saturating_add(size), MAX_SIZE, SIZE_UNIT)?;
        self.size += size;
        Ok(())
    }

    pub(crate) fn new_var(&mut self) -> crate::Result<Var> {
        self.grow(1)?;
        self.vars += 1;
        Ok(self.vars - 1)
    }

    pub(super) fn node(&mut self, op: Op, operands: impl Into<Vec<Id>>) -> crate::Result<Id> {
        let operands = operands.into();
        self.grow(operands.len().max(1))?;
        let has_equation =
            matches!(op, Op::Equation(_)) || operands.iter().any(|&id| self.nodes[id].has_equation);
        let node = Rc::new(Node {
            op,
            operands,
            has_equation,
        });
        Ok(*self.ids.entry(Rc::clone(&node)).or_insert_with(|| {
            self.nodes.push(node);
            self.nodes.len() - 1
        }))
    }

    /// Builds the Z3 terms that [`condition`](Self::condition) and [`number`](Self::number) give.
    pub(super) fn translate(&mut self, run: &Run) -> Result<(), Stop> {
        for id in self.images.len()..self.nodes.len() {
            run.time_left()?;
            self.images.push(self.image(id));
        }
        Ok(())
    }

    pub(super) fn condition(&self, id: Id) -> &Term<Bool> {
        match &self.images[id] {
            Image::Bool(term) => term,
            Image::Int(_) => unreachable!("terms are well-sorted"),
        }
    }

    pub(super) fn number(&self, id: Id) -> &Term<Int> {
        match &self.images[id] {
            Image::Int(term) => term,
            Image::Bool(_) => unreachable!("terms are well-sorted"),
        }
    }

    fn image(&self, id: Id) -> Image {
        let Node { op, operands, .. } = &*self.nodes[id];
        let conditions = operands.iter().map(|&id| self.condition(id));
        let numbers = operands.iter().map(|&id| self.number(id));
        let p = |index: usize| self.condition(operands[index]);
        let n = |index: usize| self.number(operands[index]);
        match op {
            Op::Flag(id) => Image::Bool(var::<Bool>(format!("seqsolve.flag.{id}"))),
            Op::Equation(_) => Image::Bool(var::<Bool>(format!("seqsolve.equation.{id}"))),
            Op::Not => Image::Bool(smt!(!p(0))),
            Op::And => Image::Bool(smt!(and(for operand in conditions {
                operand
            }))),
            Op::Or => Image::Bool(smt!(or(for operand in conditions {
                operand
            }))),
            Op::Iff => Image::Bool(smt!(p(0) <==> p(1))),
            Op::IfBool => Image::Bool(smt!(ite(p(0), p(1), p(2)))),
            Op::AtMost => Image::Bool(smt!(n(0) <= n(1))),
            Op::SameNumber => Image::Bool(smt!(n(0) == n(1))),
            Op::Number(number) => Image::Int(smt!(number as Int)),
            Op::Integer(id) => Image::Int(var::<Int>(format!("seqsolve.integer.{id}"))),
            Op::Length(id) => Image::Int(length_of(*id)),
            Op::Sum => Image::Int(smt!(sum(for operand in numbers {
                operand
            }))),
            Op::Product => Image::Int(smt!(product(for operand in numbers {
                operand
            }))),
            Op::Div => Image::Int(smt!(div(n(0), n(1)))),
            Op::Mod => Image::Int(smt!(mod(n(0), n(1)))),
            Op::IfInt => Image::Int(smt!(ite(p(0), n(1), n(2)))),
        }
    }
}

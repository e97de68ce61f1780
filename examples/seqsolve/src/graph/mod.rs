//! The terms of one check as a graph in which equal terms are one node.
//!
//! Nodes are made by functions that simplify, and several of SMT-LIB's operators become others:
//! `str.at` is a substring, `str.contains` an index, `str.prefixof` an equation.

mod arithmetic;
mod facts;
mod letters;
mod linear;
mod logic;
mod lower;
mod memberships;
mod range;
mod rebuild;
mod regular;
mod searches;
mod strings;

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use z3_dsl::BigInt;

use crate::automata::{Automata, Language};
use crate::limits::MAX_DERIVED_SIZE;
use crate::operator::AnySort;
use crate::regex::RegexOperator;
use crate::run::{Deadline, Stop};
use facts::Facts;
pub(crate) use linear::{Linear, floor_div};
pub(crate) use range::Range;
pub(crate) use rebuild::Substitution;
pub(crate) use searches::find;
pub(crate) use strings::numeral_value;

/// A node. Operands come before the nodes that use them.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Id(usize);

impl Id {
    pub(crate) const FALSE: Self = Self(0);
    pub(crate) const TRUE: Self = Self(1);
    pub(crate) const ZERO: Self = Self(2);
    pub(crate) const ONE: Self = Self(3);
    pub(crate) const MINUS_ONE: Self = Self(4);
    pub(crate) const EMPTY: Self = Self(5);

    pub(crate) fn index(self) -> usize {
        self.0
    }
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) enum Op {
    /// A declared constant, by its place among the declarations.
    Variable(usize, AnySort),
    /// A choice between operands of any sort.
    Ite,

    Truth(bool),
    Not,
    And,
    Iff,
    /// Compares an integer with a number.
    AtLeast(Rc<BigInt>),
    Exactly(Rc<BigInt>),
    /// An equation between strings.
    Equal,
    /// `str.in_re`.
    Member,
    SameLanguage,

    Number(Rc<BigInt>),
    /// A factor for each operand, and then a constant.
    Sum(Rc<[BigInt]>),
    /// Rounds down. The divisor is above 1.
    Div(Rc<BigInt>),
    Length,
    IndexOf,
    /// The length of the longest common prefix of two strings.
    CommonPrefix,
    ToCode,
    ToInt,
    /// The code of the letter at a position of a string. Outside the string it is arbitrary.
    Letter,
    /// A position that a lemma about its first operand says exists, such as one where the sides
    /// of a false equation differ.
    Witness,

    Text(Rc<[u32]>),
    Concat,
    Substring,
    Replace,
    ReplaceAll,
    ReplaceRegex,
    ReplaceRegexAll,
    FromInt,
    FromCode,

    Language(Language),
    /// A regular expression that has a variable in it.
    Regex(RegexOperator),
}

struct Node {
    op: Op,
    operands: Rc<[Id]>,
    sort: AnySort,
    /// The values of an integer or the lengths of a string, whatever the facts are.
    range: Range,
    depth: usize,
    has_variable: bool,
}

pub(crate) struct Graph {
    nodes: Vec<Node>,
    ids: FxHashMap<(Op, Rc<[Id]>), Id>,
    facts: Facts,
    /// The result of [`length`](Self::length) for each string.
    lengths: FxHashMap<Id, Id>,
    /// The result of [`expanded`](Self::expanded) for each replacement.
    expansions: FxHashMap<Id, Id>,
    pub(crate) automata: Automata,
    /// What counts towards [`MAX_DERIVED_SIZE`].
    size: usize,
    deadline: Deadline,
}

impl Graph {
    pub(crate) fn new(deadline: Deadline) -> Self {
        let mut graph = Self {
            nodes: Vec::new(),
            ids: FxHashMap::default(),
            facts: Facts::default(),
            lengths: FxHashMap::default(),
            expansions: FxHashMap::default(),
            automata: Automata::new(deadline),
            size: 0,
            deadline,
        };
        for truth in [false, true] {
            graph.node(Op::Truth(truth), &[]);
        }
        for number in [0, 1, -1] {
            graph.number(number);
        }
        graph.text(&[]);
        graph
    }

    /// The node just as it is given, with no simplification.
    pub(crate) fn node(&mut self, op: Op, operands: &[Id]) -> Id {
        let key = (op, Rc::from(operands));
        if let Some(&id) = self.ids.get(&key) {
            return id;
        }
        let (id, op) = (Id(self.nodes.len()), key.0.clone());
        // A node takes the memory of about eight operands, and an operand that of eight letters.
        self.size += 8
            + operands.len()
            + if let Op::Text(text) = &op {
                text.len() / 8
            } else {
                0
            };
        let below = || operands.iter().map(|operand| &self.nodes[operand.0]);
        self.nodes.push(Node {
            sort: self.sort_of(&op, operands),
            range: self.static_range(&op, operands),
            depth: 1 + below().map(|node| node.depth).max().unwrap_or(0),
            has_variable: matches!(op, Op::Variable(..)) || below().any(|node| node.has_variable),
            operands: Rc::clone(&key.1),
            op,
        });
        self.ids.insert(key, id);
        id
    }

    fn sort_of(&self, op: &Op, operands: &[Id]) -> AnySort {
        match op {
            Op::Variable(_, sort) => *sort,
            Op::Ite => self.sort(operands[1]),
            Op::Truth(_)
            | Op::Not
            | Op::And
            | Op::Iff
            | Op::AtLeast(_)
            | Op::Exactly(_)
            | Op::Equal
            | Op::Member
            | Op::SameLanguage => AnySort::Bool,
            Op::Number(_)
            | Op::Sum(_)
            | Op::Div(_)
            | Op::Length
            | Op::IndexOf
            | Op::CommonPrefix
            | Op::ToCode
            | Op::ToInt
            | Op::Letter
            | Op::Witness => AnySort::Int,
            Op::Text(_)
            | Op::Concat
            | Op::Substring
            | Op::Replace
            | Op::ReplaceAll
            | Op::ReplaceRegex
            | Op::ReplaceRegexAll
            | Op::FromInt
            | Op::FromCode => AnySort::String,
            Op::Language(_) | Op::Regex(_) => AnySort::RegLan,
        }
    }

    /// Stops if the time or the memory is used up.
    pub(crate) fn check_limits(&self) -> Result<(), Stop> {
        self.deadline.time_left()?;
        if self.is_full() {
            return Err(Stop::TooLarge);
        }
        Ok(())
    }

    /// Counts memory that is held outside the graph.
    pub(crate) fn reserve(&mut self, size: usize) -> Result<(), Stop> {
        self.size += size;
        self.check_limits()
    }

    /// Whether arithmetic and logic alone do not give the node's value from those of its operands.
    pub(crate) fn is_opaque(&self, id: Id) -> bool {
        let is_interpreted = matches!(
            self.op(id),
            Op::Truth(_)
                | Op::Not
                | Op::And
                | Op::Iff
                | Op::Ite
                | Op::AtLeast(_)
                | Op::Exactly(_)
                | Op::Number(_)
                | Op::Sum(_)
                | Op::Div(_)
        );
        !is_interpreted || self.sort(id) == AnySort::String
    }

    /// Whether a string has letters of its own, and is not cut and joined from other strings.
    pub(crate) fn is_atomic(&self, string: Id) -> bool {
        !matches!(
            self.op(string),
            Op::Concat | Op::Substring | Op::Ite | Op::Replace
        )
    }

    fn is_full(&self) -> bool {
        self.size > MAX_DERIVED_SIZE
    }

    pub(crate) fn op(&self, id: Id) -> &Op {
        &self.nodes[id.0].op
    }

    pub(crate) fn operands(&self, id: Id) -> Rc<[Id]> {
        Rc::clone(&self.nodes[id.0].operands)
    }

    pub(crate) fn operand(&self, id: Id, index: usize) -> Id {
        self.nodes[id.0].operands[index]
    }

    /// The first `N` operands.
    pub(crate) fn split<const N: usize>(&self, id: Id) -> [Id; N] {
        std::array::from_fn(|index| self.operand(id, index))
    }

    pub(crate) fn sort(&self, id: Id) -> AnySort {
        self.nodes[id.0].sort
    }

    pub(crate) fn depth(&self, id: Id) -> usize {
        self.nodes[id.0].depth
    }

    pub(crate) fn has_variable(&self, id: Id) -> bool {
        self.nodes[id.0].has_variable
    }

    pub(crate) fn as_number(&self, id: Id) -> Option<&BigInt> {
        match self.op(id) {
            Op::Number(number) => Some(number),
            _ => None,
        }
    }

    pub(crate) fn as_text(&self, id: Id) -> Option<Rc<[u32]>> {
        match self.op(id) {
            Op::Text(text) => Some(Rc::clone(text)),
            _ => None,
        }
    }

    pub(crate) fn as_language(&self, id: Id) -> Option<Language> {
        match self.op(id) {
            Op::Language(language) => Some(*language),
            _ => None,
        }
    }

    /// The nodes under `roots`, and those themselves, in order.
    pub(crate) fn descendants(&self, roots: &[Id]) -> Vec<Id> {
        let (mut seen, mut stack) = (FxHashSet::default(), roots.to_vec());
        while let Some(id) = stack.pop() {
            if seen.insert(id) {
                stack.extend_from_slice(&self.nodes[id.0].operands);
            }
        }
        let mut ids: Vec<_> = seen.into_iter().collect();
        ids.sort_unstable();
        ids
    }
}

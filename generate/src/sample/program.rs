//! Constraints as a list of operations on integers, in which false is 0 and true is 1.
//!
//! Every node has bounds. One that could overflow or divide by zero is never made, so evaluation
//! cannot fail while the variables keep to theirs.

/// A node's index. Variables come first, and operands before what uses them.
pub(super) type Id = usize;

/// No value or partial sum is larger, which leaves room for sums of rows in an `i128`.
pub(super) const LARGEST: i128 = 1 << 100;

/// A longer sum stays a node of its own, so that a chain of `+` does not take quadratic room.
const LONGEST_INLINED: usize = 256;

#[derive(Debug, Clone)]
pub(super) enum Node {
    Variable,
    /// Operands with their coefficients, and a constant.
    Sum(Vec<(Id, i128)>, i128),
    Within(Id, i128, i128),
    Choose(Id, Id, Id),
    /// The operand with fewer values comes first.
    Product(Id, Id),
    Quotient(Id, Id),
    Modulo(Id, Id),
}

impl Node {
    /// Each operand, and whether the node is linear in it while the others stay.
    pub(super) fn for_each_operand(&self, mut each: impl FnMut(Id, bool)) {
        let operands: &[(Id, bool)] = match *self {
            Self::Variable => &[],
            Self::Sum(ref terms, _) => return terms.iter().for_each(|term| each(term.0, true)),
            Self::Within(a, ..) => &[(a, false)],
            Self::Choose(condition, a, b) => &[(condition, false), (a, true), (b, true)],
            Self::Product(a, b) => &[(a, false), (b, true)],
            Self::Quotient(a, b) | Self::Modulo(a, b) => &[(a, false), (b, false)],
        };
        for &(operand, is_linear) in operands {
            each(operand, is_linear);
        }
    }

    pub(super) fn renumbered(&self, new: impl Fn(Id) -> Id) -> Self {
        match *self {
            Self::Variable => Self::Variable,
            Self::Sum(ref terms, constant) => {
                let terms = terms.iter().map(|&(id, factor)| (new(id), factor));
                Self::Sum(terms.collect(), constant)
            }
            Self::Within(a, low, high) => Self::Within(new(a), low, high),
            Self::Choose(condition, a, b) => Self::Choose(new(condition), new(a), new(b)),
            Self::Product(a, b) => Self::Product(new(a), new(b)),
            Self::Quotient(a, b) => Self::Quotient(new(a), new(b)),
            Self::Modulo(a, b) => Self::Modulo(new(a), new(b)),
        }
    }

    #[inline]
    pub(super) fn evaluate(&self, values: &[i128]) -> i128 {
        match *self {
            Self::Variable => unreachable!("a variable is set, not evaluated"),
            Self::Sum(ref terms, constant) => constant + weighted_sum(terms, values),
            Self::Within(a, low, high) => (low..=high).contains(&values[a]).into(),
            Self::Choose(condition, a, b) => values[if values[condition] == 0 { b } else { a }],
            Self::Product(a, b) => values[a] * values[b],
            Self::Quotient(a, b) => values[a].div_euclid(values[b]),
            Self::Modulo(a, b) => values[a].rem_euclid(values[b]),
        }
    }
}

#[inline]
pub(super) fn weighted_sum(terms: &[(Id, i128)], values: &[i128]) -> i128 {
    terms.iter().map(|&(id, factor)| factor * values[id]).sum()
}

/// The bounds of `factor * x`.
pub(super) fn scaled((low, high): (i128, i128), factor: i128) -> (i128, i128) {
    let (a, b) = (low * factor, high * factor);
    (a.min(b), a.max(b))
}

pub(super) fn sum_bounds(terms: &[(Id, i128)], bounds: &[(i128, i128)]) -> (i128, i128) {
    let parts = terms.iter().map(|&(id, factor)| scaled(bounds[id], factor));
    parts.fold((0, 0), |sum, part| (sum.0 + part.0, sum.1 + part.1))
}

fn magnitude((low, high): (i128, i128)) -> i128 {
    low.abs().max(high.abs())
}

#[derive(Debug)]
pub(super) struct Program {
    pub(super) nodes: Vec<Node>,
    pub(super) bounds: Vec<(i128, i128)>,
    pub(super) variables: usize,
}

impl Program {
    pub(super) fn new(bounds: Vec<(i128, i128)>) -> Self {
        Self {
            nodes: vec![Node::Variable; bounds.len()],
            variables: bounds.len(),
            bounds,
        }
    }

    pub(super) fn truncate(&mut self, length: usize) {
        self.nodes.truncate(length);
        self.bounds.truncate(length);
    }

    pub(super) fn as_constant(&self, id: Id) -> Option<i128> {
        let (low, high) = self.bounds[id];
        (low == high).then_some(low)
    }

    fn add(&mut self, node: Node, (low, high): (i128, i128)) -> Option<Id> {
        if low < -LARGEST || high > LARGEST {
            return None;
        }
        let constant = Node::Sum(Vec::new(), low);
        self.nodes.push(if low == high { constant } else { node });
        self.bounds.push((low, high));
        Some(self.nodes.len() - 1)
    }

    pub(super) fn sum(
        &mut self,
        operands: impl IntoIterator<Item = (Id, i128)>,
        mut constant: i128,
    ) -> Option<Id> {
        let mut terms = Vec::new();
        for (id, factor) in operands {
            let part = match (&self.nodes[id], self.as_constant(id)) {
                (_, Some(value)) => value,
                (Node::Sum(inner, part), _) if inner.len() <= LONGEST_INLINED => {
                    for &(id, inner_factor) in inner {
                        terms.push((id, inner_factor.checked_mul(factor)?));
                    }
                    *part
                }
                _ => {
                    terms.push((id, factor));
                    0
                }
            };
            constant = constant.checked_add(part.checked_mul(factor)?)?;
        }
        let mut total = constant.checked_abs()?;
        for &(id, factor) in &terms {
            let largest = factor
                .checked_abs()?
                .checked_mul(magnitude(self.bounds[id]))?;
            total = total.checked_add(largest)?;
        }
        if total > LARGEST {
            return None;
        }
        terms.sort_unstable();
        terms.dedup_by(|next, kept| {
            let is_same = next.0 == kept.0;
            kept.1 += if is_same { next.1 } else { 0 };
            is_same
        });
        terms.retain(|term| term.1 != 0);
        if let ([(only, 1)], 0) = (terms.as_slice(), constant) {
            return Some(*only);
        }
        let (low, high) = sum_bounds(&terms, &self.bounds);
        self.add(
            Node::Sum(terms, constant),
            (low + constant, high + constant),
        )
    }

    pub(super) fn within(&mut self, a: Id, low: i128, high: i128) -> Option<Id> {
        let (least, greatest) = self.bounds[a];
        let (low, high) = (low.max(least), high.min(greatest));
        let always = (low, high) == (least, greatest);
        self.add(
            Node::Within(a, low, high),
            (always.into(), (low <= high).into()),
        )
    }

    pub(super) fn choose(&mut self, condition: Id, a: Id, b: Id) -> Option<Id> {
        match (
            self.as_constant(condition),
            self.as_constant(a),
            self.as_constant(b),
        ) {
            (Some(truth), ..) => Some(if truth == 0 { b } else { a }),
            (_, Some(a), Some(b)) => self.sum([(condition, a - b)], b),
            _ => {
                let (first, second) = (self.bounds[a], self.bounds[b]);
                let bounds = (first.0.min(second.0), first.1.max(second.1));
                self.add(Node::Choose(condition, a, b), bounds)
            }
        }
    }

    pub(super) fn product(&mut self, a: Id, b: Id) -> Option<Id> {
        let width = |id: Id| self.bounds[id].1 - self.bounds[id].0;
        let (a, b) = if width(a) <= width(b) { (a, b) } else { (b, a) };
        if let Some(factor) = self.as_constant(a) {
            return self.sum([(b, factor)], 0);
        }
        let (first, second) = (self.bounds[a], self.bounds[b]);
        magnitude(first).checked_mul(magnitude(second))?;
        let (one, other) = (scaled(second, first.0), scaled(second, first.1));
        self.add(
            Node::Product(a, b),
            (one.0.min(other.0), one.1.max(other.1)),
        )
    }

    /// The divisor's bounds, unless it can be zero: Z3 leaves that result open.
    fn divisor(&self, id: Id) -> Option<(i128, i128)> {
        Some(self.bounds[id]).filter(|&(low, high)| low > 0 || high < 0)
    }

    pub(super) fn quotient(&mut self, a: Id, b: Id) -> Option<Id> {
        let ((a_low, a_high), (b_low, b_high)) = (self.bounds[a], self.divisor(b)?);
        let corners = [
            (a_low, b_low),
            (a_low, b_high),
            (a_high, b_low),
            (a_high, b_high),
        ];
        let corners = corners.map(|(a, b)| a.div_euclid(b));
        let bounds = (*corners.iter().min()?, *corners.iter().max()?);
        self.add(Node::Quotient(a, b), bounds)
    }

    pub(super) fn modulo(&mut self, a: Id, b: Id) -> Option<Id> {
        let bounds = (0, magnitude(self.divisor(b)?) - 1);
        self.add(Node::Modulo(a, b), bounds)
    }
}

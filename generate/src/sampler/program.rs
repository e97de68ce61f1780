//! Constraints as a list of operations on integers, in which false is 0 and true is 1.
//!
//! Every node has bounds. One that could overflow or divide by zero is never made, so evaluation
//! cannot fail while the variables are within theirs.

/// A node's index. Variables come first, and operands before what uses them.
pub(super) type Id = usize;

/// The least value and the greatest.
pub(super) type Interval = (i128, i128);

/// No value or partial sum is larger, which leaves room for sums of rows in an `i128`.
pub(super) const LARGEST: i128 = 1 << 100;

pub(super) const ANYTHING: Interval = (-LARGEST, LARGEST);

/// A longer sum stays a node of its own, so that a chain of `+` does not take quadratic memory.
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
    /// Whether no two operands are equal.
    Distinct(Vec<Id>),
}

impl Node {
    /// Visits each operand, and says whether the node is linear in it while the others are fixed.
    pub(super) fn for_each_operand(&self, mut each: impl FnMut(Id, bool)) {
        let operands: &[(Id, bool)] = match *self {
            Self::Variable => &[],
            Self::Sum(ref terms, _) => return terms.iter().for_each(|term| each(term.0, true)),
            Self::Distinct(ref all) => return all.iter().for_each(|&id| each(id, false)),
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
            Self::Distinct(ref all) => Self::Distinct(all.iter().map(|&id| new(id)).collect()),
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
            Self::Distinct(ref all) => {
                are_distinct(all.iter().map(|&id| values[id]).collect()).into()
            }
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

/// The bounds of `x`, from those of `factor * x`. They cross if it has no value.
#[inline]
pub(super) fn divided((low, high): Interval, factor: i128) -> Interval {
    let (low, high) = if factor < 0 {
        (-high, -low)
    } else {
        (low, high)
    };
    match factor.abs() {
        1 => (low, high),
        factor => (-(-low).div_euclid(factor), high.div_euclid(factor)),
    }
}

pub(super) fn intersection(a: Interval, b: Interval) -> Option<Interval> {
    Some((a.0.max(b.0), a.1.min(b.1))).filter(|(low, high)| low <= high)
}

pub(super) fn hull(a: Interval, b: Interval) -> Interval {
    (a.0.min(b.0), a.1.max(b.1))
}

pub(super) fn product_bounds(a: Interval, b: Interval) -> Interval {
    hull(scaled(b, a.0), scaled(b, a.1))
}

/// The divisor's bounds must exclude zero.
pub(super) fn quotient_bounds(a: Interval, b: Interval) -> Interval {
    let by = |divisor| {
        let (first, second) = (a.0.div_euclid(divisor), a.1.div_euclid(divisor));
        (first.min(second), first.max(second))
    };
    hull(by(b.0), by(b.1))
}

#[inline]
pub(super) fn greatest_common_divisor(mut a: i128, mut b: i128) -> i128 {
    while a > 1 && b > 1 {
        (a, b) = (b, a % b);
    }
    if a == 0 || b == 0 { a + b } else { 1 }
}

fn are_distinct(mut values: Vec<i128>) -> bool {
    values.sort_unstable();
    values.windows(2).all(|pair| pair[0] != pair[1])
}

fn magnitude((low, high): (i128, i128)) -> i128 {
    low.abs().max(high.abs())
}

#[derive(Debug, Clone)]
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

    /// The program with some variables fixed and the constants folded, and the constraints' new nodes.
    pub(super) fn specialized(
        &self,
        pins: &[(Id, i128)],
        constraints: &[Id],
    ) -> Option<(Self, Vec<Id>)> {
        let mut new = Self::new(self.bounds[..self.variables].to_vec());
        let mut ids: Vec<_> = (0..self.variables).collect();
        for &(variable, value) in pins {
            new.bounds[variable] = (value, value);
            ids[variable] = new.constant(value)?;
        }
        for node in &self.nodes[self.variables..] {
            let id = match *node {
                Node::Variable => unreachable!("the variables come first"),
                Node::Sum(ref terms, constant) => new.sum(
                    terms.iter().map(|&(id, factor)| (ids[id], factor)),
                    constant,
                ),
                Node::Within(a, low, high) => new.within(ids[a], low, high),
                Node::Choose(condition, a, b) => new.choose(ids[condition], ids[a], ids[b]),
                Node::Product(a, b) => new.product(ids[a], ids[b]),
                Node::Quotient(a, b) => new.quotient(ids[a], ids[b]),
                Node::Modulo(a, b) => new.modulo(ids[a], ids[b]),
                Node::Distinct(ref all) => {
                    new.distinct(&all.iter().map(|&id| ids[id]).collect::<Vec<_>>())
                }
            };
            ids.push(id?);
        }
        Some((new, constraints.iter().map(|&id| ids[id]).collect()))
    }

    pub(super) fn constant(&mut self, value: i128) -> Option<Id> {
        self.add(Node::Sum(Vec::new(), value), (value, value))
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
            _ => self.add(
                Node::Choose(condition, a, b),
                hull(self.bounds[a], self.bounds[b]),
            ),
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
        self.add(Node::Product(a, b), product_bounds(first, second))
    }

    /// The divisor's bounds, unless it can be zero: Z3 leaves that result open.
    fn divisor(&self, id: Id) -> Option<(i128, i128)> {
        Some(self.bounds[id]).filter(|&(low, high)| low > 0 || high < 0)
    }

    pub(super) fn quotient(&mut self, a: Id, b: Id) -> Option<Id> {
        let bounds = quotient_bounds(self.bounds[a], self.divisor(b)?);
        self.add(Node::Quotient(a, b), bounds)
    }

    pub(super) fn modulo(&mut self, a: Id, b: Id) -> Option<Id> {
        let greatest = magnitude(self.divisor(b)?) - 1;
        match self.as_constant(a).zip(self.as_constant(b)) {
            Some((a, b)) => self.constant(a.rem_euclid(b)),
            None => self.add(Node::Modulo(a, b), (0, greatest)),
        }
    }

    /// Z3's `rem`, which is `mod` with the sign of the divisor.
    pub(super) fn remainder(&mut self, a: Id, b: Id) -> Option<Id> {
        let modulo = self.modulo(a, b)?;
        self.sum([(modulo, self.bounds[b].0.signum())], 0)
    }

    pub(super) fn distinct(&mut self, operands: &[Id]) -> Option<Id> {
        let constants: Vec<_> = operands
            .iter()
            .filter_map(|&id| self.as_constant(id))
            .collect();
        let mut open: Vec<_> = operands
            .iter()
            .copied()
            .filter(|&id| self.as_constant(id).is_none())
            .collect();
        if !are_distinct(constants.clone()) {
            return self.constant(0);
        }
        // A common factor is divided out, so that counting the possible values is exact more often.
        let factor = open.iter().fold(0, |common, &id| {
            greatest_common_divisor(self.content(id), common)
        });
        if factor > 1 {
            for id in &mut open {
                let Node::Sum(terms, constant) = self.nodes[*id].clone() else {
                    unreachable!("only a sum has a factor");
                };
                *id = self.sum(
                    terms.into_iter().map(|(id, own)| (id, own / factor)),
                    constant / factor,
                )?;
            }
        }
        let Some((low, high)) = open.iter().map(|&id| self.bounds[id]).reduce(hull) else {
            return self.constant(1);
        };
        for constant in constants {
            if constant % factor == 0 && (low..=high).contains(&(constant / factor)) {
                open.push(self.constant(constant / factor)?);
            }
        }
        match *open.as_slice() {
            _ if i128::try_from(open.len()).ok()? > high - low + 1 => self.constant(0),
            [_] => self.constant(1),
            [a, b] => {
                let difference = self.sum([(a, 1), (b, -1)], 0)?;
                let are_equal = self.within(difference, 0, 0)?;
                self.sum([(are_equal, -1)], 1)
            }
            _ => self.add(Node::Distinct(open), (0, 1)),
        }
    }

    /// A number that divides every value of the node.
    fn content(&self, id: Id) -> i128 {
        match &self.nodes[id] {
            Node::Sum(terms, constant) => terms.iter().fold(constant.abs(), |common, term| {
                greatest_common_divisor(term.1.abs(), common)
            }),
            _ => 1,
        }
    }
}

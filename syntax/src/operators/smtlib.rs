//! The part of a row that concerns SMT-LIB, and the signatures that are derived from it.

use std::collections::HashMap;
use std::fmt;
use std::sync::LazyLock;

use super::{GROUPS, Group, Operands, Operator, Shape};
use crate::sort::Sort;

/// How SMT-LIB's form of an operator differs from what the rest of its row says.
#[derive(Clone, Copy)]
pub(super) struct SmtLib {
    names: &'static str,
    string_names: &'static str,
    slots: Option<&'static [Slot]>,
    arity: Option<Arity>,
    class: Option<Class>,
    qualifier: Option<Slot>,
    is_weighted: bool,
    is_standard: bool,
}

impl SmtLib {
    pub(super) const UNNAMED: Self = Self {
        names: "",
        string_names: "",
        slots: None,
        arity: None,
        class: None,
        qualifier: None,
        is_weighted: false,
        is_standard: true,
    };
}

impl Operator {
    /// The names, with spaces between. The first is exported; the others are what older standards
    /// and some versions of Z3 write.
    pub(super) const fn smtlib(mut self, names: &'static str) -> Self {
        self.smtlib.names = names;
        self
    }

    /// The names on strings of an operator on sequences. Only these are standard.
    pub(super) const fn on_strings(mut self, names: &'static str) -> Self {
        self.smtlib.string_names = names;
        self.nonstandard()
    }

    /// The operands, where they do not follow from the shapes.
    pub(super) const fn taking(mut self, slots: &'static [Slot]) -> Self {
        self.smtlib.slots = Some(slots);
        self
    }

    /// Without this, a fixed number of operands stays fixed and a variable one is associative.
    pub(super) const fn arity(mut self, arity: Arity) -> Self {
        self.smtlib.arity = Some(arity);
        self
    }

    pub(super) const fn class(mut self, class: Class) -> Self {
        self.smtlib.class = Some(class);
        self
    }

    /// The sort of the result is given, as in `(as name sort)`, and must fit this slot.
    pub(super) const fn qualified(mut self, result: Slot) -> Self {
        self.smtlib.qualifier = Some(result);
        self
    }

    /// The operands are Booleans, and the indices are a bound and a weight for each operand.
    pub(super) const fn weighted(mut self) -> Self {
        self.smtlib.is_weighted = true;
        self.taking(&[Slot::Bool]).arity(Arity::AtLeast(1))
    }

    pub(super) const fn nonstandard(mut self) -> Self {
        self.smtlib.is_standard = false;
        self
    }

    fn slot(&self, shape: &Shape) -> Slot {
        match shape {
            Shape::Shared => self.family.slot,
            Shape::Own(family) if family.slot == Slot::BitVec => Slot::Bits,
            Shape::Own(family) => family.slot,
            Shape::Is(Sort::Bool) => Slot::Bool,
            Shape::Is(Sort::Int) => Slot::Int,
            Shape::Is(Sort::Real) => Slot::Real,
            Shape::Is(Sort::RoundingMode) => Slot::Mode,
            Shape::Is(Sort::Str) => Slot::Str,
            Shape::Is(Sort::BitVec { .. }) => Slot::Bits,
            _ => unreachable!("`{}` must say what it is `taking`", self.smtlib.names),
        }
    }
}

impl Group {
    /// The signatures of one of this group's rows: that for strings, if any, and the general one.
    #[must_use]
    pub fn signatures(&self, row: &Operator) -> Vec<Signature> {
        let smtlib = row.smtlib;
        let Some(builder) = smtlib.names.split_whitespace().next() else {
            return Vec::new();
        };
        let (arity, slots) = match (&row.operands, smtlib.slots) {
            (Operands::Fixed(shapes), None) => {
                (Arity::Fixed, shapes.iter().map(|s| row.slot(s)).collect())
            }
            (Operands::Many(shape, _) | Operands::Folded(shape, _), None) => {
                let is_pairwise = matches!(
                    smtlib.arity,
                    Some(Arity::LeftAssociative | Arity::RightAssociative | Arity::Chainable)
                );
                let count = if is_pairwise { 2 } else { 1 };
                (Arity::Associative, vec![row.slot(shape); count])
            }
            (_, Some(slots)) => (Arity::Fixed, slots.to_vec()),
        };
        let general = Signature {
            names: smtlib.names,
            builder,
            slots,
            arity: smtlib.arity.unwrap_or(arity),
            index_count: (!smtlib.is_weighted).then_some(row.indices.len()),
            qualifier: smtlib.qualifier,
            class: smtlib.class.unwrap_or(self.class),
            is_standard: smtlib.is_standard,
        };
        if smtlib.string_names.is_empty() {
            return vec![general];
        }
        let narrowed = |&slot| if slot == Slot::Seq { Slot::Str } else { slot };
        let on_strings = Signature {
            names: smtlib.string_names,
            slots: general.slots.iter().map(narrowed).collect(),
            is_standard: true,
            ..general
        };
        vec![on_strings, general]
    }
}

/// An operator as SMT-LIB and `DynTerm` know it.
#[derive(Clone)]
pub struct Signature {
    names: &'static str,
    /// The name under which the runtime has the operator's builder.
    pub builder: &'static str,
    /// The operands. Unless the arity is fixed, the last can be repeated.
    pub slots: Vec<Slot>,
    /// How many operands it takes, and how they are grouped.
    pub arity: Arity,
    /// How many indices it takes, or `None` for a bound and a weight for each operand.
    pub index_count: Option<usize>,
    /// The sorts that the result can have, if it has to be given with `as`.
    pub qualifier: Option<Slot>,
    /// The reasoning that it needs from a solver.
    pub class: Class,
    /// Whether SMT-LIB 2.7 has it under this name.
    pub is_standard: bool,
}

impl Signature {
    /// The name that is exported, and then the others that are read.
    pub fn names(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.names.split(' ')
    }

    /// The name that is exported.
    #[must_use]
    pub fn name(&self) -> &'static str {
        self.names().next().unwrap_or_default()
    }

    /// Whether it takes this many operands.
    #[must_use]
    pub fn takes(&self, count: usize) -> bool {
        match self.arity {
            Arity::Fixed => count == self.slots.len(),
            Arity::AtLeast(least) => count >= least,
            _ => count >= self.slots.len(),
        }
    }
}

/// The operands, as `(Bool, T, T)`.
impl fmt::Display for Signature {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let more = (self.arity != Arity::Fixed).then_some("...");
        let slots: Vec<_> = self.slots.iter().map(|s| s.name()).chain(more).collect();
        write!(formatter, "({})", slots.join(", "))
    }
}

/// How many operands an SMT-LIB operator takes, and how they are grouped.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Arity {
    /// One for each slot.
    Fixed,
    /// This many or more, all in one application.
    AtLeast(usize),
    /// One or more. A single operand is the result itself.
    Associative,
    /// `(f a b c)` is `(f (f a b) c)`.
    LeftAssociative,
    /// `(f a b c)` is `(f a (f b c))`.
    RightAssociative,
    /// `(f a b c)` is `(and (f a b) (f b c))`.
    Chainable,
}

/// The reasoning that an operator needs, by which the runtime chooses one of Z3's engines.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Class {
    /// Propositional logic, equality and linear arithmetic.
    Linear,
    /// Nonlinear if two operands are not constant.
    Product,
    /// Nonlinear if the divisor is not constant.
    Division,
    /// Nonlinear if either operand is not constant.
    Power,
    /// A count or a weighted sum of Booleans.
    Count,
    /// Arithmetic and logic on bit-vectors.
    Bits,
    /// A conversion between integers and bit-vectors.
    IntegerBits,
    /// An operation on floats.
    Floats,
    /// An operation on floats that takes thousands of gates.
    FloatCircuit,
    /// Nothing that the sorts of its operands do not show.
    Other,
}

/// The sorts that one operand of an SMT-LIB operator may have.
///
/// The operands in the slots from `Any` to `Set` must all have one sort, the *subject*.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Slot {
    /// `Bool`.
    Bool,
    /// `Int`.
    Int,
    /// `Real`.
    Real,
    /// `RoundingMode`.
    Mode,
    /// A string.
    Str,
    /// A bit-vector whose width is its own.
    Bits,
    /// A real, a float or a bit-vector.
    Roundable,

    /// Any sort.
    Any,
    /// `Int` or `Real`.
    Number,
    /// A bit-vector.
    BitVec,
    /// A float.
    Float,
    /// A string or another sequence.
    Seq,
    /// A regular expression.
    Regex,
    /// An array.
    Array,
    /// An array of `Bool`.
    Set,

    /// A key of the subject.
    Key,
    /// An item of the subject.
    Item,
    /// A regular expression that matches the subject.
    RegexOverIt,
}

impl Slot {
    fn name(self) -> &'static str {
        match self {
            Self::Bool => "Bool",
            Self::Int => "Int",
            Self::Real => "Real",
            Self::Mode => "RoundingMode",
            Self::Str => "Str",
            Self::Bits => "BitVec<_>",
            Self::Roundable => "Real or Float<_, _> or BitVec<_>",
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
}

/// Every operator that has a name in SMT-LIB.
pub fn smtlib_operators() -> impl Iterator<Item = Signature> {
    let of_group =
        |group: &'static Group| group.operators.iter().flat_map(|row| group.signatures(row));
    GROUPS.iter().copied().flat_map(of_group)
}

/// The operators with this name in SMT-LIB. They differ in their number of operands or indices.
#[must_use]
pub fn signatures(name: &str) -> &'static [Signature] {
    static BY_NAME: LazyLock<HashMap<&str, Vec<Signature>>> = LazyLock::new(|| {
        let mut by_name = HashMap::<_, Vec<_>>::new();
        for signature in smtlib_operators() {
            for name in signature.names() {
                by_name.entry(name).or_default().push(signature.clone());
            }
        }
        by_name
    });
    BY_NAME.get(name).map_or(&[], Vec::as_slice)
}

/// The exported name of the operator that has this one, which can depend on Z3's version.
#[must_use]
pub fn standard_name(name: &str) -> &str {
    signatures(name)
        .first()
        .map_or(name, |signature| signature.name())
}

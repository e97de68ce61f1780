//! A description of a type as data: which choices make up one of its values.
//!
//! Everything that decides a value works on this description, with no generic code: `draw` makes
//! the choices and writes them as bytes, and the type then decodes itself with a `reader`.

pub(crate) mod domain;
pub(crate) mod draw;
pub(crate) mod reader;
pub(crate) mod recursion;

use std::collections::HashMap;

use z3_dsl::Result;

use crate::Generate;
use crate::pattern::{Alphabet, Pattern};
use domain::{Domain, Integer, Values, fault};
use recursion::Size;

/// The index of a rule in its grammar.
pub type RuleId = usize;

#[derive(Debug)]
pub(crate) enum Rule {
    /// An integer of `width` bytes. A float is the integer of its bits.
    Integer {
        width: usize,
        values: Values,
    },
    Char,
    /// The fields of a struct, a tuple or a variant.
    Fields(Vec<RuleId>),
    Array(RuleId, usize),
    /// The variants of an enum, an `Option` or a `bool`.
    Variants(Vec<RuleId>),
    Sequence(SequenceRule),
    /// The seed for a `with` function.
    Seed,
    Derived(DerivedType),
}

#[derive(Debug)]
pub(crate) struct SequenceRule {
    pub(crate) field: &'static str,
    pub(crate) lengths: Values,
    pub(crate) contents: Contents,
}

#[derive(Debug)]
pub(crate) enum Contents {
    Items(RuleId),
    /// The rule says how each character is encoded.
    Pattern(Box<Pattern>, RuleId),
    /// A `with` function makes the items from a seed.
    Seed,
}

/// A type with `#[derive(Generate)]`. Every cycle in a grammar passes through one.
#[derive(Debug)]
pub(crate) struct DerivedType {
    pub(crate) name: &'static str,
    pub(crate) body: RuleId,
    pub(crate) budget: Option<usize>,
    pub(crate) depth: Option<usize>,
    pub(crate) is_recursive: bool,
}

/// The rules of a type and of all the types in it.
#[derive(Debug, Default)]
pub struct Grammar {
    rules: Vec<Rule>,
    pub(crate) root: RuleId,
    /// For each rule, its least size in nodes of recursive types.
    sizes: Vec<Size>,
    /// Two types can have one name, so the key also has the place of the derive.
    derived: HashMap<(&'static str, &'static str), RuleId>,
    /// Whether an attribute calls a function, and so may mean something else next time.
    pub(crate) may_change: bool,
}

impl Grammar {
    pub(crate) fn of<T: Generate>() -> Result<Self> {
        let mut grammar = Self::default();
        grammar.root = T::describe(&mut grammar)?;
        grammar.analyze_recursion()?;
        Ok(grammar)
    }

    #[inline]
    pub(crate) fn rule(&self, id: RuleId) -> &Rule {
        &self.rules[id]
    }

    /// The rule itself, or the body of a derived type.
    #[cfg(feature = "proptest")]
    pub(crate) fn resolved(&self, id: RuleId) -> &Rule {
        match self.rule(id) {
            Rule::Derived(derived) => self.rule(derived.body),
            rule => rule,
        }
    }

    pub(crate) fn add(&mut self, rule: Rule) -> RuleId {
        self.rules.push(rule);
        self.rules.len() - 1
    }

    pub(crate) fn any_integer<I: Integer>(&mut self) -> RuleId {
        self.add(Rule::Integer {
            width: size_of::<I>(),
            values: Values::between(I::LEAST.widen(), I::GREATEST.widen()),
        })
    }

    pub fn integer<I: Integer>(&mut self, domain: Domain<I>) -> RuleId {
        self.add(Rule::Integer {
            width: size_of::<I>(),
            values: domain.0,
        })
    }

    pub fn fields(&mut self, fields: &[RuleId]) -> RuleId {
        self.add(Rule::Fields(fields.to_vec()))
    }

    pub fn variants(&mut self, variants: &[RuleId]) -> RuleId {
        self.add(Rule::Variants(variants.to_vec()))
    }

    pub fn seed(&mut self) -> RuleId {
        self.add(Rule::Seed)
    }

    /// Without a rule for the items, a `with` function makes them.
    pub fn sequence(
        &mut self,
        field: &'static str,
        lengths: Domain<usize>,
        item: Option<RuleId>,
    ) -> RuleId {
        self.add(Rule::Sequence(SequenceRule {
            field,
            lengths: lengths.0,
            contents: item.map_or(Contents::Seed, Contents::Items),
        }))
    }

    pub(crate) fn text(
        &mut self,
        field: &'static str,
        lengths: Option<Domain<usize>>,
        regex: &str,
        alphabet: Alphabet,
    ) -> Result<RuleId> {
        let lengths = lengths.map(|domain| domain.0);
        let (pattern, lengths) = Pattern::new(regex, alphabet, lengths.as_ref())
            .map_err(|problem| fault(field, &problem))?;
        let character = match alphabet {
            Alphabet::Bytes => self.any_integer::<u8>(),
            Alphabet::Chars => self.any_integer::<u32>(),
        };
        Ok(self.add(Rule::Sequence(SequenceRule {
            field,
            lengths,
            contents: Contents::Pattern(Box::new(pattern), character),
        })))
    }

    /// Describes `T` once, however often it occurs. `site` is the place of its derive.
    pub fn derived<T>(
        &mut self,
        name: &'static str,
        site: &'static str,
        (budget, depth): (Option<usize>, Option<usize>),
        body: impl FnOnce(&mut Self) -> Result<RuleId>,
    ) -> Result<RuleId> {
        let key = (std::any::type_name::<T>(), site);
        if let Some(&id) = self.derived.get(&key) {
            return Ok(id);
        }
        // The body may refer to this rule, so a placeholder takes its index first.
        let id = self.seed();
        self.derived.insert(key, id);
        self.rules[id] = Rule::Derived(DerivedType {
            name,
            body: body(self)?,
            budget,
            depth,
            is_recursive: false,
        });
        Ok(id)
    }

    pub fn note_changing_attribute(&mut self) {
        self.may_change = true;
    }

    /// The rule of a field, a variant or an item. A derived type is transparent.
    pub(crate) fn part(&self, id: RuleId, index: usize) -> RuleId {
        match self.rule(id) {
            Rule::Fields(parts) | Rule::Variants(parts) => parts[index],
            Rule::Derived(derived) => self.part(derived.body, index),
            _ => self.parts(id)[0],
        }
    }

    /// The rules that this one refers to.
    pub(crate) fn parts(&self, id: RuleId) -> &[RuleId] {
        match self.rule(id) {
            Rule::Fields(parts) | Rule::Variants(parts) => parts,
            Rule::Array(part, _)
            | Rule::Derived(DerivedType { body: part, .. })
            | Rule::Sequence(SequenceRule {
                contents: Contents::Items(part) | Contents::Pattern(_, part),
                ..
            }) => std::slice::from_ref(part),
            _ => &[],
        }
    }

    /// The values of a rule's own choice: an integer, a length or the index of a variant.
    pub(crate) fn choices(&self, id: RuleId) -> Values {
        match self.rule(id) {
            Rule::Integer { values, .. } => values.clone(),
            Rule::Sequence(sequence) => sequence.lengths.clone(),
            Rule::Variants(variants) => Values::between(0, variants.len().widen() - 1),
            Rule::Char => Values::between(0, u32::from(char::MAX).into()),
            Rule::Derived(derived) => self.choices(derived.body),
            Rule::Fields(_) | Rule::Array(..) | Rule::Seed => Values::between(0, 0),
        }
    }
}

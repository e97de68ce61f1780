//! A value as a tree of the choices that make it up.

use crate::grammar::domain::Integer;
use crate::grammar::reader::{CHAR_WIDTH, LENGTH_WIDTH, Reader, SEED_WIDTH, VARIANT_WIDTH, write};
use crate::grammar::recursion::Extent;
use crate::grammar::{Contents, Grammar, Rule, RuleId, SequenceRule};
use crate::parameters::layout::{Layout, PlaceId};

#[derive(Debug, Clone, PartialEq)]
pub(super) struct Choice {
    pub(super) rule: RuleId,
    /// The position of the integer, the length or the variant among the rule's choices.
    pub(super) position: i128,
    /// The fields, the items, or the one chosen variant.
    pub(super) parts: Vec<Choice>,
    /// What a `with` function starts from.
    seed: u64,
}

/// Orders values from simple to complex: by the nodes of their trees, then by their choices in turn.
pub(super) type Complexity = (usize, Vec<i128>);

impl Choice {
    pub(super) fn parse(grammar: &Grammar, rule: RuleId, reader: &mut Reader<'_>) -> Self {
        let mut choice = Self {
            rule,
            position: 0,
            parts: Vec::new(),
            seed: 0,
        };
        choice.position = match grammar.resolved(rule) {
            Rule::Integer { width, values } => {
                let (bits, unused) = (reader.unsigned(*width), 64 - 8 * width);
                let signed = (bits << unused).cast_signed() >> unused;
                values.position_from(if values.least() < 0 {
                    signed.into()
                } else {
                    bits.into()
                })
            }
            Rule::Char => reader.unsigned(CHAR_WIDTH).into(),
            Rule::Variants(_) => reader.variant().widen(),
            Rule::Sequence(sequence) => sequence.lengths.position_from(reader.length().widen()),
            _ => 0,
        };
        if choice.has_seed(grammar) {
            choice.seed = reader.unsigned(SEED_WIDTH);
        }
        let parts = choice
            .part_rules(grammar)
            .map(|rule| Self::parse(grammar, rule, reader));
        choice.parts = parts.collect();
        choice
    }

    pub(super) fn encode(&self, grammar: &Grammar, bytes: &mut Vec<u8>) {
        match grammar.resolved(self.rule) {
            Rule::Integer { width, values } => write(bytes, values.at(self.position), *width),
            Rule::Char => write(bytes, self.position, CHAR_WIDTH),
            Rule::Variants(_) => write(bytes, self.position, VARIANT_WIDTH),
            Rule::Sequence(sequence) => {
                write(bytes, sequence.lengths.at(self.position), LENGTH_WIDTH);
            }
            _ => {}
        }
        if self.has_seed(grammar) {
            write(bytes, self.seed.into(), SEED_WIDTH);
        }
        self.parts
            .iter()
            .for_each(|part| part.encode(grammar, bytes));
    }

    /// A copy with another position, whose parts have yet to [`conform`](Self::conform).
    pub(super) fn at_position(&self, position: i128) -> Self {
        Self {
            position,
            ..self.clone()
        }
    }

    fn has_seed(&self, grammar: &Grammar) -> bool {
        matches!(
            grammar.resolved(self.rule),
            Rule::Seed
                | Rule::Sequence(SequenceRule {
                    contents: Contents::Seed,
                    ..
                })
        )
    }

    /// The index that the layout gives to a part.
    pub(super) fn index_of_part(&self, grammar: &Grammar, part: usize) -> usize {
        match grammar.resolved(self.rule) {
            Rule::Variants(_) => usize::narrow(self.position),
            _ => part,
        }
    }

    /// The rules of the parts that the position calls for.
    fn part_rules<'a>(
        &self,
        grammar: &'a Grammar,
    ) -> impl ExactSizeIterator<Item = RuleId> + use<'a> {
        let (rule, first) = (self.rule, self.index_of_part(grammar, 0));
        let count = match grammar.resolved(rule) {
            Rule::Fields(fields) => fields.len(),
            Rule::Array(_, count) => *count,
            Rule::Variants(_) => 1,
            Rule::Sequence(sequence) if !self.has_seed(grammar) => {
                usize::narrow(sequence.lengths.at(self.position))
            }
            _ => 0,
        };
        (first..first + count).map(move |index| grammar.part(rule, index))
    }

    pub(super) fn simplest(grammar: &Grammar, rule: RuleId) -> Self {
        let position = match grammar.resolved(rule) {
            Rule::Variants(variants) => {
                let size = |&index: &usize| grammar.least(variants[index]).nodes;
                (0..variants.len()).min_by_key(size).unwrap_or(0).widen()
            }
            _ => grammar.choices(rule).simplest(),
        };
        let mut choice = Self {
            rule,
            position,
            parts: Vec::new(),
            seed: 0,
        };
        choice.conform(grammar, &Layout::default(), None, &[]);
        choice
    }

    /// Takes the sampled positions from `point`, and makes the parts agree with each position.
    pub(super) fn conform(
        &mut self,
        grammar: &Grammar,
        layout: &Layout,
        place: Option<PlaceId>,
        point: &[i128],
    ) {
        if let Some(coordinate) = layout.coordinate(place) {
            self.position = point[coordinate];
        }
        let rules = self.part_rules(grammar);
        match grammar.resolved(self.rule) {
            Rule::Char if (0xd800..0xe000).contains(&self.position) => self.position = 0xd7ff,
            Rule::Sequence(SequenceRule {
                contents: Contents::Pattern(pattern, character),
                ..
            }) => {
                let wanted: Vec<_> = self
                    .parts
                    .iter()
                    .map(|part| u32::narrow(part.position))
                    .collect();
                let as_choice = |code: u32| Self {
                    rule: *character,
                    position: code.into(),
                    parts: Vec::new(),
                    seed: 0,
                };
                self.parts = pattern
                    .fit(&wanted, rules.len())
                    .into_iter()
                    .map(as_choice)
                    .collect();
            }
            _ => {
                let mut old = std::mem::take(&mut self.parts).into_iter();
                for (index, rule) in rules.enumerate() {
                    let mut part = old
                        .next()
                        .filter(|part| part.rule == rule)
                        .unwrap_or_else(|| Self::simplest(grammar, rule));
                    part.conform(
                        grammar,
                        layout,
                        layout.part(place, self.index_of_part(grammar, index)),
                        point,
                    );
                    self.parts.push(part);
                }
            }
        }
    }

    /// Lists the sampled coordinates that are present, in the order of the fields, with their positions.
    pub(super) fn gather(
        &self,
        grammar: &Grammar,
        layout: &Layout,
        place: Option<PlaceId>,
        found: &mut Vec<(usize, i128)>,
    ) {
        found.extend(
            layout
                .coordinate(place)
                .map(|coordinate| (coordinate, self.position)),
        );
        for (index, part) in self.parts.iter().enumerate().take(layout.part_count(place)) {
            part.gather(
                grammar,
                layout,
                layout.part(place, self.index_of_part(grammar, index)),
                found,
            );
        }
    }

    /// Returns `None` if a tree is past its budget or its depth.
    pub(super) fn complexity(&self, grammar: &Grammar) -> Option<Complexity> {
        let mut distances = Vec::new();
        Some((self.measure(grammar, None, &mut distances)?, distances))
    }

    /// Notes how far each choice is from its simplest, and returns the number of nodes.
    fn measure(
        &self,
        grammar: &Grammar,
        mut room: Option<Extent>,
        distances: &mut Vec<i128>,
    ) -> Option<usize> {
        let mut nodes = 0;
        if let Rule::Derived(derived) = grammar.rule(self.rule) {
            nodes = derived.is_recursive.into();
            room = room
                .map(|room| derived.restrict(room))
                .or(grammar.tree_limits(self.rule));
            if let Some(room) = &mut room {
                room.depth = room.depth.checked_sub(nodes)?;
            }
        }
        distances.push((self.position - grammar.choices(self.rule).simplest()).abs());
        for part in &self.parts {
            nodes += part.measure(grammar, room, distances)?;
        }
        room.is_none_or(|room| nodes <= room.nodes).then_some(nodes)
    }

    /// Lists the outermost parts, at any depth, that follow a rule.
    pub(super) fn descendants<'a>(&'a self, rule: RuleId, found: &mut Vec<&'a Self>) {
        for part in &self.parts {
            if part.rule == rule {
                found.push(part);
            } else {
                part.descendants(rule, found);
            }
        }
    }
}

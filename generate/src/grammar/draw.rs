//! Makes the choices of one value: the sampler's where it has made them, and random ones elsewhere.

use rand::distr::Uniform;
use rand::{Rng, RngExt};
use z3_dsl::Result;

use super::domain::{Integer, Values, fault};
use super::reader::{CHAR_WIDTH, LENGTH_WIDTH, SEED_WIDTH, VARIANT_WIDTH, write};
use super::recursion::Extent;
use super::{Contents, DerivedType, Grammar, Rule, RuleId, SequenceRule};
use crate::Random;
use crate::parameters::layout::{Layout, PlaceId};

/// What a part of a tree may still use. It is `None` outside any tree.
type Room = Option<Extent>;

type Place = Option<PlaceId>;

/// Replaces `bytes` with the encoding of a value. `point` has the sampled parameters of `layout`.
pub(crate) fn draw(
    grammar: &Grammar,
    layout: &Layout,
    point: &[i128],
    random: &mut Random,
    bytes: &mut Vec<u8>,
) -> Result<()> {
    bytes.clear();
    let mut drawer = Drawer {
        grammar,
        layout,
        point,
        random,
        bytes,
    };
    drawer.draw(grammar.root, layout.root(), None).map(drop)
}

struct Drawer<'a> {
    grammar: &'a Grammar,
    layout: &'a Layout,
    point: &'a [i128],
    random: &'a mut Random,
    bytes: &'a mut Vec<u8>,
}

impl Drawer<'_> {
    /// The position that the sampler has chosen for a place.
    #[inline]
    fn given(&self, place: Place) -> Option<i128> {
        Some(self.point[self.layout.coordinate(place)?])
    }

    #[inline]
    fn choose(&mut self, values: &Values, place: Place) -> i128 {
        let (first, last) = values.positions();
        values.at(self
            .given(place)
            .unwrap_or_else(|| self.random.between(first, last)))
    }

    /// Returns the number of nodes that it has used.
    fn draw(&mut self, rule: RuleId, place: Place, room: Room) -> Result<usize> {
        let room = room.filter(|_| self.grammar.can_hold_nodes(rule));
        match self.grammar.rule(rule) {
            Rule::Integer { width, values } => {
                let value = self.choose(values, place);
                write(self.bytes, value, *width);
            }
            Rule::Char => write(
                self.bytes,
                u32::from(self.random.random::<char>()).into(),
                CHAR_WIDTH,
            ),
            Rule::Seed => self.seed(),
            Rule::Fields(fields) => return self.parts(fields.iter().copied(), place, room),
            Rule::Array(item, count) => return self.items(*item, *count, place, room),
            Rule::Variants(variants) => {
                let chosen = match (self.given(place), room) {
                    (Some(given), _) => usize::narrow(given),
                    (None, Some(room)) => self.variant_within(variants, room),
                    (None, None) => self.random.below(variants.len()),
                };
                write(self.bytes, chosen.widen(), VARIANT_WIDTH);
                return self.draw(variants[chosen], self.layout.part(place, chosen), room);
            }
            Rule::Sequence(sequence) => return self.sequence(sequence, place, room),
            Rule::Derived(derived) => return self.derived(rule, derived, place, room),
        }
        Ok(0)
    }

    fn seed(&mut self) {
        write(self.bytes, self.random.next_u64().into(), SEED_WIDTH);
    }

    fn sequence(&mut self, sequence: &SequenceRule, place: Place, room: Room) -> Result<usize> {
        let length = match (&sequence.contents, room, self.given(place)) {
            (Contents::Items(item), Some(room), None) => {
                self.length_within(&sequence.lengths, *item, room)
            }
            _ => self.choose(&sequence.lengths, place),
        };
        write(self.bytes, length, LENGTH_WIDTH);
        let length = usize::narrow(length);
        match &sequence.contents {
            Contents::Seed => self.seed(),
            Contents::Pattern(pattern, _) => {
                let width = pattern.alphabet().width();
                pattern.draw(length, self.random, |code| {
                    write(self.bytes, code.into(), width);
                });
            }
            Contents::Items(item) => {
                let width = match self.grammar.rule(*item) {
                    Rule::Integer { width, .. } => *width,
                    _ => 1,
                };
                if self
                    .bytes
                    .try_reserve(length.saturating_mul(width))
                    .is_err()
                {
                    return Err(fault(
                        sequence.field,
                        &format!("{length} items do not fit in memory"),
                    ));
                }
                return self.items(*item, length, place, room);
            }
        }
        Ok(0)
    }

    fn items(&mut self, item: RuleId, count: usize, place: Place, room: Room) -> Result<usize> {
        let Rule::Integer { width, values } = self.grammar.rule(item) else {
            return self.parts(std::iter::repeat_n(item, count), place, room);
        };
        let declared = self.layout.part_count(place).min(count);
        self.parts(std::iter::repeat_n(item, declared), place, None)?;
        self.random_integers(values, *width, count - declared);
        Ok(0)
    }

    fn random_integers(&mut self, values: &Values, width: usize, count: usize) {
        let (first, last) = values.positions();
        let start = self.bytes.len();
        if last - first + 1 == 1 << (8 * width) {
            self.bytes.resize(start + count * width, 0);
            return self.random.fill_bytes(&mut self.bytes[start..]);
        }
        // Setting the distribution up once is several times quicker.
        let offsets = u32::try_from(last - first).ok();
        let offsets = offsets.and_then(|most| Uniform::new_inclusive(0, most).ok());
        let drawn = (0..count).map(|_| {
            values.at(match offsets {
                Some(offsets) => first + i128::from(self.random.sample(offsets)),
                None => self.random.between(first, last),
            })
        });
        match width {
            1 => self.bytes.extend(drawn.map(u8::narrow)),
            _ => drawn.for_each(|value| write(self.bytes, value, width)),
        }
    }

    /// Inside a tree, each part gets what it needs and a random share of the spare nodes.
    fn parts(
        &mut self,
        rules: impl Iterator<Item = RuleId> + Clone,
        place: Place,
        room: Room,
    ) -> Result<usize> {
        let layout = self.layout;
        let mut parts = rules
            .enumerate()
            .map(|(index, rule)| (rule, layout.part(place, index)));
        let Some(room) = room else {
            parts.try_for_each(|(rule, place)| self.draw(rule, place, None).map(drop))?;
            return Ok(0);
        };
        let growing = parts
            .clone()
            .filter(|part| self.grammar.can_hold_nodes(part.0));
        let needed: Vec<_> = growing
            .map(|(rule, place)| self.needed(rule, place))
            .collect();
        let spare = room.nodes.saturating_sub(needed.iter().sum());
        let mut cuts: Vec<_> = needed
            .iter()
            .skip(1)
            .map(|_| self.random.random_range(0..=spare))
            .collect();
        cuts.sort_unstable();
        let mut shares = needed.into_iter().zip(cuts.into_iter().chain([spare]));
        let (mut used, mut needed_so_far) = (0, 0);
        for (rule, place) in parts {
            let allotment = self
                .grammar
                .can_hold_nodes(rule)
                .then(|| shares.next())
                .flatten();
            let room = allotment.map(|(needed, cut)| {
                needed_so_far += needed;
                Extent {
                    nodes: (needed_so_far + cut).saturating_sub(used),
                    ..room
                }
            });
            used += self.draw(rule, place, room)?;
        }
        Ok(used)
    }

    fn derived(
        &mut self,
        rule: RuleId,
        derived: &DerivedType,
        place: Place,
        room: Room,
    ) -> Result<usize> {
        let room = match (room, self.grammar.tree_limits(rule)) {
            (Some(room), _) => derived.restrict(room),
            (None, Some(limits)) => Extent {
                nodes: self.tree_size(self.needed(rule, place), limits.nodes),
                ..limits
            },
            (None, None) => return self.draw(derived.body, place, None),
        };
        let own = usize::from(derived.is_recursive);
        let inner = Extent {
            nodes: room.nodes.saturating_sub(own),
            depth: room.depth.saturating_sub(own),
        };
        Ok(own + self.draw(derived.body, place, Some(inner))?)
    }

    /// Half of the sizes are uniform. The rest first draw a magnitude, which favours small trees.
    fn tree_size(&mut self, least: usize, budget: usize) -> usize {
        let mut spare = budget.saturating_sub(least);
        if spare > 0 && self.random.one_in(2) {
            spare >>= self.random.random_range(0..=spare.ilog2());
        }
        least + self.random.random_range(0..=spare)
    }

    /// The fewest nodes that a part can have, given the sampler's choices.
    fn needed(&self, rule: RuleId, place: Place) -> usize {
        let grammar = self.grammar;
        let part = |index| self.needed(grammar.part(rule, index), self.layout.part(place, index));
        match (grammar.rule(rule), self.given(place)) {
            _ if place.is_none() || !grammar.can_hold_nodes(rule) => grammar.least(rule).nodes,
            (Rule::Derived(derived), _) => {
                usize::from(derived.is_recursive) + self.needed(derived.body, place)
            }
            (Rule::Fields(fields), _) => (0..fields.len()).map(part).sum(),
            (Rule::Array(_, count), _) => (0..*count).map(part).sum(),
            (Rule::Variants(_), Some(chosen)) => part(usize::narrow(chosen)),
            (Rule::Sequence(sequence), Some(position)) => {
                (0..usize::narrow(sequence.lengths.at(position)))
                    .map(part)
                    .sum()
            }
            _ => grammar.least(rule).nodes,
        }
    }

    /// Picks a variant that fits, and one that holds further nodes while there is room for them.
    fn variant_within(&mut self, variants: &[RuleId], room: Extent) -> usize {
        let rank = |&index: &usize| {
            let least = self.grammar.least(variants[index]);
            let has_room = room.nodes > 0 && room.depth > 0;
            (
                least.depth.saturating_sub(room.depth),
                least.nodes.saturating_sub(room.nodes),
                has_room && !self.grammar.can_hold_nodes(variants[index]),
            )
        };
        let best = (0..variants.len()).map(|index| rank(&index)).min();
        let mut candidates = (0..variants.len()).filter(|index| Some(rank(index)) == best);
        let chosen = self.random.below(candidates.clone().count());
        candidates.nth(chosen).expect("the candidates were counted")
    }

    /// Picks a length that fits, and not zero while there is room for an item.
    fn length_within(&mut self, lengths: &Values, item: RuleId, room: Extent) -> i128 {
        let least = self.grammar.least(item);
        let most = match room.nodes.checked_div(least.nodes) {
            _ if least.depth > room.depth => 0,
            Some(most) => most.widen(),
            None => lengths.greatest(),
        };
        let longest = (lengths.position_from(most + 1) - 1).max(lengths.positions().0);
        let shortest = i128::from(room.nodes > 0);
        lengths.at(self
            .random
            .between(lengths.position_from(shortest).min(longest), longest))
    }
}

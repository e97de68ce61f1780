//! From a regular expression to an automaton in which every edge reads one character.

use std::collections::{BTreeSet, HashMap};

use regex_syntax::hir::{Class, Hir, HirKind, Look};
use regex_syntax::utf8::Utf8Sequences;

use super::Alphabet;
use super::class::{CharClass, Neighbor};

const MOST_STATES: usize = 100_000;
const MOST_EDGES: usize = 1_000_000;

const TOO_LARGE: &str = "its pattern is too large; lower the counts of its repetitions";

/// State 0 is the start.
#[derive(Debug)]
pub(super) struct Automaton {
    pub(super) states: Vec<State>,
    pub(super) classes: Vec<CharClass>,
}

#[derive(Debug, Default)]
pub(super) struct State {
    pub(super) edges: Vec<Edge>,
    pub(super) accepts: bool,
}

#[derive(Debug)]
pub(super) struct Edge {
    pub(super) class: usize,
    pub(super) target: usize,
}

/// A state of Thompson's construction, with the states that follow it.
enum Step {
    Accept,
    Read(usize, usize),
    Assert(Look, usize),
    Split(Vec<usize>),
}

struct Builder {
    alphabet: Alphabet,
    steps: Vec<Step>,
    classes: Vec<CharClass>,
    known_classes: HashMap<Vec<(u32, u32)>, usize>,
}

impl Automaton {
    pub(super) fn new(hir: &Hir, alphabet: Alphabet) -> Result<Self, &'static str> {
        let mut builder = Builder {
            alphabet,
            steps: vec![Step::Accept],
            classes: Vec::new(),
            known_classes: HashMap::new(),
        };
        let start = builder.compile(hir, 0)?;
        let has_assertions = !hir.properties().look_set().is_empty();
        builder.remove_empty_steps(start, has_assertions)
    }
}

impl Builder {
    fn add(&mut self, step: Step) -> usize {
        self.steps.push(step);
        self.steps.len() - 1
    }

    fn read(&mut self, ranges: Vec<(u32, u32)>, next: usize) -> usize {
        let class = *self
            .known_classes
            .entry(ranges)
            .or_insert_with_key(|ranges| {
                self.classes.push(CharClass::new(ranges));
                self.classes.len() - 1
            });
        self.add(Step::Read(class, next))
    }

    /// Returns the first step of `hir`, which is followed by `next`.
    fn compile(&mut self, hir: &Hir, next: usize) -> Result<usize, &'static str> {
        if self.steps.len() > MOST_STATES {
            return Err(TOO_LARGE);
        }
        Ok(match hir.kind() {
            HirKind::Empty => next,
            HirKind::Literal(literal) => {
                let codes: Vec<u32> = match self.alphabet {
                    Alphabet::Bytes => literal.0.iter().map(|&byte| byte.into()).collect(),
                    Alphabet::Chars => String::from_utf8_lossy(&literal.0)
                        .chars()
                        .map(u32::from)
                        .collect(),
                };
                codes
                    .into_iter()
                    .rfold(next, |next, code| self.read(vec![(code, code)], next))
            }
            HirKind::Class(class) => self.class(class, next),
            HirKind::Look(look) => self.add(Step::Assert(*look, next)),
            HirKind::Capture(group) => self.compile(&group.sub, next)?,
            HirKind::Concat(parts) => parts
                .iter()
                .try_rfold(next, |next, part| self.compile(part, next))?,
            HirKind::Alternation(branches) => {
                let starts = branches.iter().map(|branch| self.compile(branch, next));
                let starts = starts.collect::<Result<_, _>>()?;
                self.add(Step::Split(starts))
            }
            HirKind::Repetition(repetition) => {
                let mut start = next;
                match repetition.max {
                    None => {
                        start = self.add(Step::Split(Vec::new()));
                        self.steps[start] =
                            Step::Split(vec![self.compile(&repetition.sub, start)?, next]);
                    }
                    Some(most) => {
                        for _ in repetition.min..most {
                            let once_more = self.compile(&repetition.sub, start)?;
                            start = self.add(Step::Split(vec![once_more, next]));
                        }
                    }
                }
                (0..repetition.min)
                    .try_fold(start, |next, _| self.compile(&repetition.sub, next))?
            }
        })
    }

    fn class(&mut self, class: &Class, next: usize) -> usize {
        let unicode = match class {
            Class::Bytes(bytes) => {
                let ranges = bytes
                    .iter()
                    .map(|range| (range.start().into(), range.end().into()));
                return self.read(ranges.collect(), next);
            }
            Class::Unicode(unicode) => unicode,
        };
        let ranges = unicode
            .iter()
            .map(|range| (range.start().into(), range.end().into()));
        if self.alphabet == Alphabet::Chars {
            return self.read(ranges.collect(), next);
        }
        // Among bytes, a character outside ASCII is the several bytes of its UTF-8.
        let ascii = ranges
            .filter(|range| range.0 < 0x80)
            .map(|(low, high)| (low, high.min(0x7f)));
        let mut starts = vec![self.read(ascii.collect(), next)];
        let sequences = unicode
            .iter()
            .flat_map(|range| Utf8Sequences::new(range.start(), range.end()));
        let sequences: Vec<_> = sequences.filter(|sequence| sequence.len() > 1).collect();
        let mut shared_tails = HashMap::new();
        for sequence in &sequences {
            let (lead, tail) = sequence
                .as_slice()
                .split_first()
                .expect("it has several bytes");
            let tail = tail.iter().rfold(next, |next, bytes| {
                let range = (bytes.start.into(), bytes.end.into());
                *shared_tails
                    .entry((range, next))
                    .or_insert_with(|| self.read(vec![range], next))
            });
            let lead = CharClass::new(&[(lead.start.into(), lead.end.into())]);
            self.classes.push(lead.one_of(4 * sequences.len()));
            starts.push(self.add(Step::Read(self.classes.len() - 1, tail)));
        }
        self.add(Step::Split(starts))
    }

    /// A state of the result is a step together with the kind of character that was read last.
    /// Assertions such as `\b` depend on that kind and on the next one, so classes are split by kind.
    fn remove_empty_steps(
        self,
        start: usize,
        has_assertions: bool,
    ) -> Result<Automaton, &'static str> {
        let kinds = if has_assertions {
            self.alphabet.neighbors()
        } else {
            &[Neighbor::Other]
        };
        let split = |class: &CharClass, kind| {
            if has_assertions {
                class.of_kind(kind)
            } else {
                class.clone()
            }
        };
        let classes = self
            .classes
            .iter()
            .flat_map(|class| kinds.iter().map(|&kind| split(class, kind)));
        let classes: Vec<_> = classes.collect();
        let mut keys = vec![(start, Neighbor::None)];
        let mut numbers = HashMap::from([(keys[0], 0)]);
        let (mut states, mut edge_count) = (Vec::new(), 0);
        while let Some(&(step, before)) = keys.get(states.len()) {
            let mut state = State {
                accepts: self.reachable(step, before, Neighbor::None).contains(&0),
                edges: Vec::new(),
            };
            for (index, &kind) in kinds.iter().enumerate() {
                for reached in self.reachable(step, before, kind) {
                    let Step::Read(class, next) = self.steps[reached] else {
                        continue;
                    };
                    let class = class * kinds.len() + index;
                    if !classes[class].is_empty() {
                        let target = *numbers.entry((next, kind)).or_insert_with(|| {
                            keys.push((next, kind));
                            keys.len() - 1
                        });
                        state.edges.push(Edge { class, target });
                    }
                }
            }
            edge_count += state.edges.len();
            if edge_count > MOST_EDGES {
                return Err(TOO_LARGE);
            }
            states.push(state);
        }
        Ok(Automaton { states, classes })
    }

    /// The steps that follow `start` without reading, between characters of these kinds.
    fn reachable(&self, start: usize, before: Neighbor, after: Neighbor) -> BTreeSet<usize> {
        let (mut seen, mut pending) = (BTreeSet::new(), vec![start]);
        while let Some(step) = pending.pop() {
            if seen.insert(step) {
                match &self.steps[step] {
                    Step::Split(next) => pending.extend(next),
                    Step::Assert(look, next) if Neighbor::satisfy(*look, before, after) => {
                        pending.push(*next);
                    }
                    _ => {}
                }
            }
        }
        seen
    }
}

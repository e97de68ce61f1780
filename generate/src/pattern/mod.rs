//! Random text of a given length that matches a regular expression.
//!
//! The pattern becomes an `automaton`. Counting its paths of each length shows which lengths are
//! possible, and lets a draw take every path of the wanted length equally often. That gives `cat` a
//! fair share of `cat|[a-z]{3}`. Where a length has few matches, each match is equally likely instead.

mod automaton;
mod class;

use rand::RngExt;
use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Hir, HirKind};

use crate::Random;
use crate::grammar::domain::{Integer, Values};
use crate::grammar::reader::CHAR_WIDTH;
use automaton::{Automaton, Edge};
use class::Neighbor;

/// Without `len`, the unbounded repetitions of a pattern can add this many characters.
const UNBOUNDED_ALLOWANCE: usize = 32;

/// The limit on states times lengths, which is 320 MB of counts.
const MOST_COUNTS: usize = 1 << 25;

/// Up to this many matches of one length are drawn uniformly.
const FEW_MATCHES: u16 = 256;

/// What the length of a text counts.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Alphabet {
    Bytes,
    Chars,
}

impl Alphabet {
    /// The bytes that one character is encoded in.
    pub(crate) fn width(self) -> usize {
        match self {
            Self::Bytes => 1,
            Self::Chars => CHAR_WIDTH,
        }
    }

    fn neighbors(self) -> &'static [Neighbor] {
        use Neighbor::{
            AsciiWord, CarriageReturn, HighByte, LineFeed, Other, UnicodeOther, UnicodeWord,
        };
        match self {
            Self::Bytes => &[LineFeed, CarriageReturn, AsciiWord, Other, HighByte],
            Self::Chars => &[
                LineFeed,
                CarriageReturn,
                AsciiWord,
                Other,
                UnicodeWord,
                UnicodeOther,
            ],
        }
    }
}

#[derive(Debug)]
pub(crate) struct Pattern {
    alphabet: Alphabet,
    automaton: Automaton,
    /// For each length and state, the weight of the paths of that length to a match. Each length
    /// has its own scale, so only the ratios within one mean anything.
    paths: Vec<Vec<f64>>,
    /// For each length and state, the number of texts that lead to a match, which saturates.
    matches: Vec<Vec<u16>>,
}

impl Pattern {
    /// Also returns the lengths that both the pattern and `allowed` permit.
    pub(crate) fn new(
        regex: &str,
        alphabet: Alphabet,
        allowed: Option<&Values>,
    ) -> Result<(Self, Values), String> {
        let mut parser = ParserBuilder::new()
            .utf8(alphabet == Alphabet::Chars)
            .build();
        let hir = parser.parse(regex).map_err(|error| error.to_string())?;
        Self::from_hir(&hir, alphabet, allowed)
    }

    pub(crate) fn from_hir(
        hir: &Hir,
        alphabet: Alphabet,
        allowed: Option<&Values>,
    ) -> Result<(Self, Values), String> {
        let automaton = Automaton::new(hir, alphabet)?;
        let bounded = longest_without_loops(hir, alphabet);
        let limit = allowed.map(|allowed| usize::narrow(allowed.greatest()));
        let longest = match hir.properties().maximum_len() {
            Some(_) => bounded.min(limit.unwrap_or(usize::MAX)),
            None => limit.unwrap_or(bounded + UNBOUNDED_ALLOWANCE),
        };
        if longest.saturating_mul(automaton.states.len()) > MOST_COUNTS {
            return Err(format!(
                "its pattern is too large for a length of {longest}; lower `len` or the counts of its repetitions"
            ));
        }
        let pattern = Self {
            paths: count_paths(&automaton, longest),
            matches: count_matches(&automaton, longest),
            alphabet,
            automaton,
        };
        let possible = (0..=longest)
            .filter(|&length| pattern.paths[length][0] > 0.0)
            .map(Integer::widen);
        let lengths: Vec<_> = possible
            .filter(|&length| allowed.is_none_or(|allowed| allowed.contains(length)))
            .collect();
        match allowed {
            _ if !lengths.is_empty() => Ok((pattern, Values::from_sorted(lengths))),
            Some(_) => Err("its pattern matches no text of a length that `len` allows".to_owned()),
            None => Err("its pattern matches no text".to_owned()),
        }
    }

    pub(crate) fn alphabet(&self) -> Alphabet {
        self.alphabet
    }

    /// The edges from a state that can reach a match with `remaining` further characters, and their weights.
    fn viable(
        &self,
        state: usize,
        remaining: usize,
        by_matches: bool,
    ) -> impl Iterator<Item = (&Edge, f64)> + Clone {
        let weighted = self.automaton.states[state].edges.iter().map(move |edge| {
            let class = &self.automaton.classes[edge.class];
            if by_matches {
                (
                    edge,
                    f64::from(class.count()) * f64::from(self.matches[remaining][edge.target]),
                )
            } else {
                (edge, class.weight * self.paths[remaining][edge.target])
            }
        });
        weighted.filter(|(_, weight)| *weight > 0.0)
    }

    /// Emits the characters of a match. The length is one that [`new`](Self::new) returned.
    pub(crate) fn draw(&self, length: usize, random: &mut Random, mut emit: impl FnMut(u32)) {
        let (mut state, has_few_matches) = (0, self.matches[length][0] <= FEW_MATCHES);
        for remaining in (0..length).rev() {
            let edges = self.viable(state, remaining, has_few_matches);
            let mut rest = random.random::<f64>() * edges.clone().map(|edge| edge.1).sum::<f64>();
            let mut chosen = None;
            for (edge, weight) in edges {
                chosen = Some(edge);
                rest -= weight;
                if rest < 0.0 {
                    break;
                }
            }
            let edge = chosen.expect("a state on a path to a match has a viable edge");
            emit(self.automaton.classes[edge.class].draw(random));
            state = edge.target;
        }
    }

    /// A match of the given length that keeps much of `wanted`. A character that cannot stay is
    /// dropped if there are too many, and is otherwise replaced by the next one that can.
    #[cfg(feature = "proptest")]
    pub(crate) fn fit(&self, mut wanted: &[u32], length: usize) -> Vec<u32> {
        let (mut states, mut text) = (vec![0], Vec::new());
        for remaining in (0..length).rev() {
            let edges = states
                .iter()
                .flat_map(|&state| self.viable(state, remaining, true));
            let edges: Vec<_> = edges
                .map(|(edge, _)| (&self.automaton.classes[edge.class], edge.target))
                .collect();
            let first_from = |code| {
                edges
                    .iter()
                    .filter_map(|edge| edge.0.first_from(code))
                    .min()
            };
            while wanted.len() > remaining + 1 && first_from(wanted[0]) != Some(wanted[0]) {
                wanted = &wanted[1..];
            }
            let code = wanted.split_off_first().and_then(|&code| first_from(code));
            let code = code
                .or_else(|| first_from(0))
                .expect("a viable state has a viable edge");
            let taken = edges
                .iter()
                .filter(|edge| edge.0.first_from(code) == Some(code));
            states = taken.map(|edge| edge.1).collect();
            states.sort_unstable();
            states.dedup();
            text.push(code);
        }
        text
    }
}

fn count_matches(automaton: &Automaton, longest: usize) -> Vec<Vec<u16>> {
    let states = automaton.states.iter();
    let mut matches = vec![
        states
            .clone()
            .map(|state| state.accepts.into())
            .collect::<Vec<u16>>(),
    ];
    for length in 0..longest {
        let through = |edge: &Edge| {
            u64::from(automaton.classes[edge.class].count())
                * u64::from(matches[length][edge.target])
        };
        let counts = states
            .clone()
            .map(|state| state.edges.iter().map(through).sum::<u64>());
        matches.push(
            counts
                .map(|count| count.try_into().unwrap_or(u16::MAX))
                .collect(),
        );
    }
    matches
}

fn count_paths(automaton: &Automaton, longest: usize) -> Vec<Vec<f64>> {
    /// A count that is not zero never rounds to zero.
    const LEAST_SHARE: f64 = 1e-200;
    let states = &automaton.states;
    let mut paths = vec![
        states
            .iter()
            .map(|state| f64::from(state.accepts))
            .collect::<Vec<_>>(),
    ];
    for length in 0..longest {
        let through =
            |edge: &Edge| automaton.classes[edge.class].weight * paths[length][edge.target];
        let mut counts: Vec<f64> = states
            .iter()
            .map(|state| state.edges.iter().map(through).sum())
            .collect();
        let largest = counts.iter().copied().fold(0.0, f64::max);
        for count in counts.iter_mut().filter(|count| **count > 0.0) {
            *count = (*count / largest).max(LEAST_SHARE);
        }
        paths.push(counts);
    }
    paths
}

/// The length of the longest match in which no unbounded repetition goes past its minimum or 1.
fn longest_without_loops(hir: &Hir, alphabet: Alphabet) -> usize {
    let longest = |part: &Hir| longest_without_loops(part, alphabet);
    match (hir.kind(), alphabet) {
        (HirKind::Literal(literal), Alphabet::Chars) => {
            String::from_utf8_lossy(&literal.0).chars().count()
        }
        (HirKind::Class(_), Alphabet::Chars) => 1,
        (HirKind::Capture(group), _) => longest(&group.sub),
        (HirKind::Concat(parts), _) => parts.iter().map(longest).sum(),
        (HirKind::Alternation(branches), _) => branches.iter().map(longest).max().unwrap_or(0),
        (HirKind::Repetition(repetition), _) => {
            let count = repetition.max.unwrap_or(repetition.min.max(1));
            longest(&repetition.sub).saturating_mul(usize::narrow(count.into()))
        }
        _ => hir.properties().maximum_len().unwrap_or(0),
    }
}

//! Sets of characters, and the kinds of character that assertions such as `\b` tell apart.

use std::sync::LazyLock;

use rand::RngExt;
use regex_syntax::hir::{Class, HirKind, Look};

use crate::Random;

type Ranges = Vec<(u32, u32)>;

const ASCII_WORD: [(u32, u32); 4] = [(0x30, 0x39), (0x41, 0x5a), (0x5f, 0x5f), (0x61, 0x7a)];
const SCALAR_VALUES: [(u32, u32); 2] = [(0, 0xd7ff), (0xe000, 0x10_ffff)];
const NOT_ASCII: [(u32, u32); 1] = [(0x80, 0x10_ffff)];

static UNICODE_WORD: LazyLock<Ranges> = LazyLock::new(|| {
    let word = regex_syntax::parse(r"\w").expect("the pattern is valid");
    let HirKind::Class(Class::Unicode(class)) = word.kind() else {
        unreachable!("`\\w` is a Unicode class");
    };
    class
        .iter()
        .map(|range| (range.start().into(), range.end().into()))
        .collect()
});

/// A set of characters or bytes.
#[derive(Debug, Clone)]
pub(super) struct CharClass {
    ranges: Ranges,
    /// For each range, how many members come before it. The last entry counts them all.
    offsets: Vec<u32>,
    ascii_count: u32,
    /// How often an edge with this class is taken, relative to other edges.
    pub(super) weight: f64,
}

impl CharClass {
    /// The ranges are in ascending order.
    pub(super) fn new(ranges: &[(u32, u32)]) -> Self {
        let ranges = intersection(ranges, &SCALAR_VALUES);
        let mut offsets = vec![0];
        for (low, high) in &ranges {
            offsets.push(offsets[offsets.len() - 1] + high - low + 1);
        }
        let ascii = intersection(&ranges, &[(0, 0x7f)]);
        Self {
            ascii_count: ascii.iter().map(|(low, high)| high - low + 1).sum(),
            ranges,
            offsets,
            weight: 1.0,
        }
    }

    pub(super) fn count(&self) -> u32 {
        self.offsets[self.ranges.len()]
    }

    pub(super) fn is_empty(&self) -> bool {
        self.ranges.is_empty()
    }

    /// Gives the class a share of the weight that `count` classes have together.
    #[allow(clippy::cast_precision_loss, reason = "the count is small")]
    pub(super) fn one_of(self, count: usize) -> Self {
        Self {
            weight: self.weight / count as f64,
            ..self
        }
    }

    /// The members of one kind, with their share of the weight.
    pub(super) fn of_kind(&self, kind: Neighbor) -> Self {
        let mut part = Self::new(&intersection(&self.ranges, &kind.ranges()));
        let share = |some: u32, all: u32| f64::from(some) / f64::from(all.max(1));
        let (others, all_others) = (
            part.count() - part.ascii_count,
            self.count() - self.ascii_count,
        );
        let ascii_chance = self.ascii_chance();
        part.weight = self.weight
            * (ascii_chance * share(part.ascii_count, self.ascii_count)
                + (1.0 - ascii_chance) * share(others, all_others));
        part
    }

    /// A class such as `.` or `\w` would hardly ever give ASCII if all members were equally likely.
    fn ascii_chance(&self) -> f64 {
        match self.count() - self.ascii_count {
            others if others > 0x100 && self.ascii_count > 0 => 0.875,
            _ => f64::from(self.ascii_count) / f64::from(self.count().max(1)),
        }
    }

    pub(super) fn draw(&self, random: &mut Random) -> u32 {
        let is_ascii = self.ascii_count == self.count() || random.random_bool(self.ascii_chance());
        let index = random.random_range(if is_ascii {
            0..self.ascii_count
        } else {
            self.ascii_count..self.count()
        });
        let range = self.offsets.partition_point(|&offset| offset <= index) - 1;
        self.ranges[range].0 + index - self.offsets[range]
    }

    /// The least member that is `code` or more.
    #[cfg(feature = "proptest")]
    pub(super) fn first_from(&self, code: u32) -> Option<u32> {
        let range = self.ranges.partition_point(|range| range.1 < code);
        Some(self.ranges.get(range)?.0.max(code))
    }
}

fn intersection(a: &[(u32, u32)], b: &[(u32, u32)]) -> Ranges {
    let overlaps = a.iter().flat_map(|&(low, high)| {
        let from = b.partition_point(|other| other.1 < low);
        let others = b[from..].iter().take_while(move |other| other.0 <= high);
        others.map(move |other| (low.max(other.0), high.min(other.1)))
    });
    overlaps.collect()
}

fn complement(ranges: &[(u32, u32)]) -> Ranges {
    let starts = [0]
        .into_iter()
        .chain(ranges.iter().map(|range| range.1 + 1));
    let ends = ranges.iter().map(|range| range.0).chain([0x11_0000]);
    let gaps = starts.zip(ends).filter(|(start, end)| start < end);
    gaps.map(|(start, end)| (start, end - 1)).collect()
}

/// What is on one side of a position in the text.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Neighbor {
    /// The text starts or ends here.
    None,
    LineFeed,
    CarriageReturn,
    AsciiWord,
    /// Any other ASCII character.
    Other,
    UnicodeWord,
    UnicodeOther,
    /// A byte from 0x80 up, which may or may not belong to a word character.
    HighByte,
}

impl Neighbor {
    fn ranges(self) -> Ranges {
        match self {
            Self::None => Vec::new(),
            Self::LineFeed => vec![(10, 10)],
            Self::CarriageReturn => vec![(13, 13)],
            Self::AsciiWord => ASCII_WORD.to_vec(),
            Self::Other => intersection(&complement(&ASCII_WORD), &[(0, 9), (11, 12), (14, 0x7f)]),
            Self::UnicodeWord => intersection(&UNICODE_WORD, &NOT_ASCII),
            Self::UnicodeOther => intersection(&complement(&UNICODE_WORD), &NOT_ASCII),
            Self::HighByte => NOT_ASCII.to_vec(),
        }
    }

    /// Whether the assertion is certain to hold between the two.
    pub(super) fn satisfy(look: Look, before: Self, after: Self) -> bool {
        use Neighbor::{AsciiWord, CarriageReturn, HighByte, LineFeed, None, UnicodeWord};
        let is_unicode = regex_syntax::hir::LookSet::singleton(look).contains_word_unicode();
        if is_unicode && (before == HighByte || after == HighByte) {
            return false;
        }
        let is_word = |side| side == AsciiWord || is_unicode && side == UnicodeWord;
        let (word_before, word_after) = (is_word(before), is_word(after));
        let splits_line_end = (before, after) == (CarriageReturn, LineFeed);
        match look {
            Look::Start => before == None,
            Look::End => after == None,
            Look::StartLF => matches!(before, None | LineFeed),
            Look::EndLF => matches!(after, None | LineFeed),
            Look::StartCRLF => {
                matches!(before, None | LineFeed | CarriageReturn) && !splits_line_end
            }
            Look::EndCRLF => matches!(after, None | LineFeed | CarriageReturn) && !splits_line_end,
            Look::WordAscii | Look::WordUnicode => word_before != word_after,
            Look::WordAsciiNegate | Look::WordUnicodeNegate => word_before == word_after,
            Look::WordStartAscii | Look::WordStartUnicode => !word_before && word_after,
            Look::WordEndAscii | Look::WordEndUnicode => word_before && !word_after,
            Look::WordStartHalfAscii | Look::WordStartHalfUnicode => !word_before,
            Look::WordEndHalfAscii | Look::WordEndHalfUnicode => !word_after,
        }
    }
}

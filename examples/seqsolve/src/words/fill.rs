//! The shortcut to a solution: with all lengths fixed, an equation only joins positions.
//!
//! Letters spread from the constants, breadth first, along the positions that equations join.
//! Either two different letters meet, by a short path, or the variables get their values.

use std::collections::{BTreeMap, HashMap, VecDeque};

use super::lengths::Numbers;
use super::linear::Unknown;
use super::state::State;
use super::word::{Letter, Pair, Token, Var, alphabet, length};
use crate::limits::MAX_MODEL_LETTERS;
use crate::run::{Run, Stop};
use crate::text::MAX_LETTER;

/// The letter of positions that nothing constrains.
pub(super) const FILLER: Letter = 'a' as Letter;
const BLANK: Letter = Letter::MAX;

/// A token's place in the equations.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Place {
    pub(super) equation: usize,
    pub(super) side: usize,
    pub(super) index: usize,
}

/// A step from a token to one that faces it.
#[derive(Clone, Copy)]
pub(super) struct Hop {
    pub(super) from: Place,
    pub(super) to: Place,
}

pub(super) enum Filling {
    Solved(HashMap<Var, Vec<Letter>>),
    /// These hops lead from one letter to a different one.
    Clash(Vec<Hop>),
    /// The equations hold, but the sides of this disequation came out the same.
    SameSides(usize),
    TooLarge,
}

/// A variable's positions.
#[derive(Default)]
struct Cells {
    letters: Vec<Letter>,
    /// For each position, the occurrence through which it got its letter.
    entries: Vec<u32>,
    occurrences: Vec<Place>,
}

struct Flood<'a> {
    state: &'a State,
    /// For each side of each equation, where its tokens start, and where the last one ends.
    starts: Vec<[Vec<usize>; 2]>,
    cells: BTreeMap<Var, Cells>,
    queue: VecDeque<(Var, usize)>,
}

/// `numbers` must give the sides of each equation the same length.
pub(super) fn fill(state: &State, numbers: &Numbers, run: &mut Run) -> Result<Filling, Stop> {
    run.statistics.fills += 1;
    let Some(mut flood) = Flood::new(state, numbers) else {
        return Ok(Filling::TooLarge);
    };
    if let Err(path) = flood.spread_constants() {
        return Ok(Filling::Clash(path));
    }
    // Disequations can need letters that the input lacks, so each variable brings a new one.
    let used = alphabet(state.pairs());
    let is_new = |letter: &Letter| used.binary_search(letter).is_err();
    let legible = ('a'..='z')
        .chain('A'..='Z')
        .chain('0'..='9')
        .map(Letter::from);
    let mut new_letters = legible.chain(0x100..=MAX_LETTER).filter(is_new);
    for var in flood.cells.keys().copied().collect::<Vec<_>>() {
        run.time_left()?;
        let letter = new_letters
            .next()
            .filter(|_| !state.disequations.is_empty());
        if let Err(path) = flood.spread_blanks(var, letter.unwrap_or(FILLER)) {
            return Ok(Filling::Clash(path));
        }
    }
    let cells = flood.cells.into_iter();
    let values: HashMap<_, _> = cells.map(|(var, cells)| (var, cells.letters)).collect();
    for (index, pair) in state.disequations.iter().enumerate() {
        let write = |side| write_out(side, &values, |unknown| Ok(numbers.get(unknown)));
        if write(&pair.sides[0])? == write(&pair.sides[1])? {
            return Ok(Filling::SameSides(index));
        }
    }
    Ok(Filling::Solved(values))
}

/// The letters of a word. A variable without a value is made of fillers.
pub(super) fn write_out(
    word: &[Token],
    values: &HashMap<Var, Vec<Letter>>,
    number: impl Fn(Unknown) -> Result<i128, Stop>,
) -> Result<Vec<Letter>, Stop> {
    let mut letters = Vec::new();
    for token in word {
        let (piece, times): (&[Letter], _) = match token {
            Token::Letter(letter) => (std::slice::from_ref(letter), 1),
            Token::Var(var) => match values.get(var) {
                Some(value) => (value, 1),
                None => (&[FILLER], number(Unknown::Length(*var))?),
            },
            Token::Power(power) => {
                let mut times = power.exponent.constant;
                for &(unknown, factor) in power.exponent.terms() {
                    times += factor * number(unknown)?;
                }
                (&power.base, times)
            }
        };
        let size = usize::try_from(times).map(|times| times.saturating_mul(piece.len()));
        let fits = |size: &usize| *size <= MAX_MODEL_LETTERS - letters.len();
        let size = size.ok().filter(fits).ok_or(Stop::TooLarge)?;
        letters.extend(piece.iter().cycle().take(size));
    }
    Ok(letters)
}

impl<'a> Flood<'a> {
    fn new(state: &'a State, numbers: &Numbers) -> Option<Self> {
        let size_of = |token: &Token| match token {
            Token::Letter(_) => Some(1),
            Token::Var(var) => numbers.get(Unknown::Length(*var)).try_into().ok(),
            Token::Power(_) => {
                usize::try_from(numbers.evaluate(&length(std::slice::from_ref(token)))).ok()
            }
        };
        let mut sizes = state.pairs().flat_map(Pair::tokens).map(size_of);
        let total = sizes.try_fold(0_usize, |total, size| total.checked_add(size?))?;
        if total > MAX_MODEL_LETTERS {
            return None;
        }
        let mut cells = BTreeMap::new();
        for var in state.pairs().flat_map(Pair::vars) {
            let size = size_of(&Token::Var(var))?;
            cells.entry(var).or_insert_with(|| Cells {
                letters: vec![BLANK; size],
                entries: vec![0; size],
                occurrences: Vec::new(),
            });
        }
        let mut starts = Vec::new();
        for (equation, pair) in state.equations.iter().enumerate() {
            let mut both = [vec![0], vec![0]];
            for (side, word) in pair.sides.iter().enumerate() {
                for (index, token) in word.iter().enumerate() {
                    both[side].push(both[side][index] + size_of(token)?);
                    if let Some(cells) = token.var().and_then(|var| cells.get_mut(&var)) {
                        cells.occurrences.push(Place {
                            equation,
                            side,
                            index,
                        });
                    }
                }
            }
            (both[0].last() == both[1].last()).then(|| starts.push(both))?;
        }
        Some(Self {
            state,
            starts,
            cells,
            queue: VecDeque::new(),
        })
    }

    fn token(&self, place: Place) -> &'a Token {
        &self.state.equations[place.equation].sides[place.side][place.index]
    }

    /// The token and the offset in it that face an offset in the token at `place`.
    fn opposite(&self, place: Place, offset: usize) -> (Place, usize) {
        let starts = &self.starts[place.equation];
        let position = starts[place.side][place.index] + offset;
        let side = 1 - place.side;
        let index = starts[side].partition_point(|&start| start <= position) - 1;
        (
            Place {
                side,
                index,
                ..place
            },
            position - starts[side][index],
        )
    }

    fn spread_constants(&mut self) -> Result<(), Vec<Hop>> {
        for (equation, pair) in self.state.equations.iter().enumerate() {
            for (side, word) in pair.sides.iter().enumerate() {
                for (index, token) in word.iter().enumerate() {
                    let starts = &self.starts[equation][side];
                    for offset in 0..starts[index + 1] - starts[index] {
                        let Some(letter) = constant_at(token, offset) else {
                            break;
                        };
                        self.cross(
                            Place {
                                equation,
                                side,
                                index,
                            },
                            offset,
                            letter,
                        )?;
                    }
                }
            }
        }
        self.drain()
    }

    fn spread_blanks(&mut self, var: Var, letter: Letter) -> Result<(), Vec<Hop>> {
        if let Some(cells) = self.cells.get_mut(&var) {
            for (offset, cell) in cells.letters.iter_mut().enumerate() {
                if *cell == BLANK {
                    *cell = letter;
                    self.queue.push_back((var, offset));
                }
            }
        }
        // If all free positions get the same letter, that letter need not be propagated.
        if self.state.disequations.is_empty() {
            self.queue.clear();
        }
        self.drain()
    }

    fn drain(&mut self) -> Result<(), Vec<Hop>> {
        while let Some((var, offset)) = self.queue.pop_front() {
            let cells = &self.cells[&var];
            let letter = cells.letters[offset];
            for occurrence in 0..cells.occurrences.len() {
                self.cross(self.cells[&var].occurrences[occurrence], offset, letter)?;
            }
        }
        Ok(())
    }

    /// Carries `letter` from an offset in the token at `from` to the other side.
    fn cross(&mut self, from: Place, offset: usize, letter: Letter) -> Result<(), Vec<Hop>> {
        let (to, reached) = self.opposite(from, offset);
        let token = self.token(to);
        let mut found = constant_at(token, reached);
        if let Token::Var(var) = token
            && let Some(cells) = self.cells.get_mut(var)
        {
            if cells.letters[reached] == BLANK {
                let key = |place: &Place| (place.equation, place.side, place.index);
                let entry = cells
                    .occurrences
                    .partition_point(|place| key(place) < key(&to));
                cells.entries[reached] = u32::try_from(entry).unwrap_or_default();
                cells.letters[reached] = letter;
                self.queue.push_back((*var, reached));
            }
            found = Some(cells.letters[reached]);
        }
        if found == Some(letter) {
            return Ok(());
        }
        let backwards = self.path_to_constant(from, offset).into_iter().rev();
        let mut path: Vec<_> = backwards
            .map(|hop| Hop {
                from: hop.to,
                to: hop.from,
            })
            .collect();
        path.push(Hop { from, to });
        path.extend(self.path_to_constant(to, reached));
        Err(path)
    }

    /// The hops back to the constant from which a position got its letter.
    fn path_to_constant(&self, mut place: Place, mut offset: usize) -> Vec<Hop> {
        let mut path = Vec::new();
        while let Some(var) = self.token(place).var() {
            let cells = &self.cells[&var];
            let from = cells.occurrences[cells.entries[offset] as usize];
            (place, offset) = self.opposite(from, offset);
            path.push(Hop { from, to: place });
        }
        path
    }
}

fn constant_at(token: &Token, offset: usize) -> Option<Letter> {
    match token {
        Token::Letter(letter) => Some(*letter),
        Token::Var(_) => None,
        Token::Power(power) => Some(power.base[offset % power.base.len()]),
    }
}

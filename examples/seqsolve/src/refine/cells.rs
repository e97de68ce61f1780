//! With a candidate's lengths, a string is a row of cells, and an equation links cells in pairs.
//! Letters spread along the links from literals and from the letters that Z3 has chosen.

use std::collections::VecDeque;
use std::collections::hash_map::Entry;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::candidate::Candidate;
use crate::graph::{Id, Op};
use crate::limits::MAX_CELLS;
use crate::operator::AnySort;
use crate::run::{Stop, deeper};
use crate::text::MAX_LETTER;

pub(super) type Cell = usize;

/// One direction of the link that an equation makes at an index of its sides.
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub(super) equation: Id,
    pub(super) index: usize,
    /// The cell on the left side and that on the right.
    cells: [Cell; 2],
    /// The side that the link starts from.
    pub(super) side: usize,
}

impl Link {
    fn start(self) -> Cell {
        self.cells[self.side]
    }

    fn end(self) -> Cell {
        self.cells[1 - self.side]
    }

    pub(super) fn reversed(self) -> Self {
        Self {
            side: 1 - self.side,
            ..self
        }
    }
}

/// Where a letter comes from.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Source {
    /// A literal and an index in it.
    Literal(Id, usize),
    /// An [`Op::Letter`].
    Read(Id),
}

#[derive(Clone, Copy)]
enum Origin {
    Source(Source),
    Link(Link),
}

/// Two sources of different letters, and the links that lead from the first to the second.
pub(super) struct Clash {
    pub(super) sources: [Source; 2],
    pub(super) path: Vec<Link>,
}

#[derive(Default)]
pub(super) struct Cells {
    rows: FxHashMap<Id, Rc<[Cell]>>,
    letters: Vec<Option<u32>>,
    origins: Vec<Option<Origin>>,
    /// The links that start from each cell.
    links: Vec<Vec<Link>>,
    /// What counts towards [`MAX_CELLS`].
    size: usize,
    pub(super) clashes: Vec<Clash>,
}

/// More clashes than this in one candidate mostly repeat one another.
const MAX_CLASHES: usize = 64;

impl Cells {
    pub(super) fn of(candidate: &mut Candidate) -> Result<Self, Stop> {
        let mut cells = Self::default();
        for id in candidate.relevant.clone() {
            if candidate.graph.sort(id) == AnySort::String && candidate.graph.is_atomic(id) {
                cells.row(candidate, id)?;
            }
        }
        for equation in candidate.relevant_with(&Op::Equal) {
            if candidate.holds(equation)? {
                cells.link_sides(candidate, equation)?;
            }
        }
        for read in candidate.relevant_with(&Op::Letter) {
            cells.place_read(candidate, read)?;
        }
        cells.spread();
        Ok(cells)
    }

    fn reserve(&mut self, count: usize) -> Result<(), Stop> {
        self.size = self.size.saturating_add(count);
        if self.size > MAX_CELLS {
            Err(Stop::TooLarge)
        } else {
            Ok(())
        }
    }

    /// The cells of a relevant string.
    pub(super) fn row(
        &mut self,
        candidate: &mut Candidate,
        string: Id,
    ) -> Result<Rc<[Cell]>, Stop> {
        if let Some(known) = self.rows.get(&string) {
            return Ok(Rc::clone(known));
        }
        let length = candidate.length(string)?;
        // A cell takes the memory of about sixteen mentions of it.
        self.reserve(if candidate.graph.is_atomic(string) {
            length
        } else {
            length / 16
        })?;
        let row = deeper(|| self.lay_out(candidate, string, length))?;
        self.rows.insert(string, Rc::clone(&row));
        Ok(row)
    }

    fn lay_out(
        &mut self,
        candidate: &mut Candidate,
        string: Id,
        length: usize,
    ) -> Result<Rc<[Cell]>, Stop> {
        let operands = candidate.graph.operands(string);
        Ok(match candidate.graph.op(string) {
            _ if length == 0 => Rc::default(),
            Op::Concat => {
                let mut row = Vec::new();
                for &part in operands.iter() {
                    row.extend_from_slice(&self.row(candidate, part)?);
                }
                row.into()
            }
            Op::Substring => {
                let start = candidate.position(operands[1])?.ok_or(Stop::TooLarge)?;
                self.row(candidate, operands[0])?[start..start + length].into()
            }
            Op::Ite => candidate
                .branch(string)
                .and_then(|branch| self.row(candidate, branch))?,
            Op::Replace => {
                let expanded = candidate.graph.expanded(string);
                self.row(candidate, expanded)?
            }
            _ => {
                let (first, text) = (self.letters.len(), candidate.graph.as_text(string));
                for index in 0..length {
                    self.letters.push(text.as_ref().map(|text| text[index]));
                    self.origins.push(
                        text.as_ref()
                            .map(|_| Origin::Source(Source::Literal(string, index))),
                    );
                    self.links.push(Vec::new());
                }
                (first..first + length).collect()
            }
        })
    }

    fn link_sides(&mut self, candidate: &mut Candidate, equation: Id) -> Result<(), Stop> {
        let [left, right] = candidate.graph.split(equation);
        let (left, right) = (self.row(candidate, left)?, self.row(candidate, right)?);
        self.reserve(left.len())?;
        for (index, (&a, &b)) in left.iter().zip(right.iter()).enumerate() {
            for side in [0, 1] {
                let link = Link {
                    equation,
                    index,
                    cells: [a, b],
                    side,
                };
                self.links[link.start()].push(link);
            }
        }
        Ok(())
    }

    fn place_read(&mut self, candidate: &mut Candidate, read: Id) -> Result<(), Stop> {
        let [string, position] = candidate.graph.split(read);
        let row = self.row(candidate, string)?;
        let Some(&cell) = candidate
            .position(position)?
            .and_then(|index| row.get(index))
        else {
            return Ok(());
        };
        let letter = u32::try_from(candidate.value(read)?).ok();
        match self.origins[cell] {
            Some(Origin::Source(other)) if self.letters[cell] != letter => {
                self.clashes.push(Clash {
                    sources: [Source::Read(read), other],
                    path: Vec::new(),
                });
            }
            Some(_) => {}
            None => {
                (self.letters[cell], self.origins[cell]) =
                    (letter, Some(Origin::Source(Source::Read(read))));
            }
        }
        Ok(())
    }

    /// Goes breadth first, so that the paths of clashes are short.
    fn spread(&mut self) {
        let mut queue: VecDeque<_> = (0..self.letters.len())
            .filter(|&cell| self.letters[cell].is_some())
            .collect();
        let mut reported = FxHashSet::default();
        while let Some(cell) = queue.pop_front() {
            for index in 0..self.links[cell].len() {
                let link = self.links[cell][index];
                let next = link.end();
                if self.letters[next].is_none() {
                    (self.letters[next], self.origins[next]) =
                        (self.letters[cell], Some(Origin::Link(link)));
                    queue.push_back(next);
                } else if self.letters[next] != self.letters[cell]
                    && cell < next
                    && self.clashes.len() < MAX_CLASHES
                    && let Some(((first, mut path), (second, back))) =
                        self.origin(cell).zip(self.origin(next))
                {
                    let node = |(Source::Literal(id, _) | Source::Read(id))| id;
                    if reported.insert((link.equation, node(first), node(second))) {
                        path.push(link);
                        path.extend(back.into_iter().rev().map(Link::reversed));
                        self.clashes.push(Clash {
                            sources: [first, second],
                            path,
                        });
                    }
                }
            }
        }
    }

    /// The source of a cell's letter, and the links that lead from there to the cell.
    pub(super) fn origin(&self, mut cell: Cell) -> Option<(Source, Vec<Link>)> {
        let mut path = Vec::new();
        loop {
            match self.origins[cell]? {
                Origin::Source(source) => {
                    path.reverse();
                    return Some((source, path));
                }
                Origin::Link(link) => {
                    path.push(link);
                    cell = link.start();
                }
            }
        }
    }

    /// The fewest links that lead from one cell to another.
    pub(super) fn path(&self, from: Cell, to: Cell) -> Option<Vec<Link>> {
        let (mut onward, mut queue) = (FxHashMap::from_iter([(to, None)]), VecDeque::from([to]));
        while !onward.contains_key(&from) {
            for link in &self.links[queue.pop_front()?] {
                if let Entry::Vacant(entry) = onward.entry(link.end()) {
                    entry.insert(Some(link.reversed()));
                    queue.push_back(link.end());
                }
            }
        }
        Some(std::iter::successors(onward[&from], |link| onward[&link.end()]).collect())
    }

    pub(super) fn letter(&self, cell: Cell) -> Option<u32> {
        self.letters[cell]
    }

    pub(super) fn has_source(&self, cell: Cell) -> bool {
        self.origins[cell].is_some()
    }

    /// Gives a letter to a cell that has none, and to all that are linked to it.
    pub(super) fn write(&mut self, cell: Cell, letter: u32) {
        let mut stack = vec![cell];
        while let Some(cell) = stack.pop() {
            if self.letters[cell].is_none() {
                self.letters[cell] = Some(letter);
                stack.extend(self.links[cell].iter().map(|link| link.end()));
            }
        }
    }

    /// Gives the empty cells letters that no other has, which avoids matches and equalities that
    /// nothing forces. They all get the same letter unless `are_distinct`.
    pub(super) fn fill_with_new_letters(&mut self, are_distinct: bool) {
        let used: FxHashSet<u32> = self.letters.iter().flatten().copied().collect();
        let legible = ('a'..='z').chain('A'..='Z').map(u32::from);
        let unused = legible
            .chain(0xC0..=MAX_LETTER)
            .filter(|letter| !used.contains(letter));
        let mut supply = unused
            .take(if are_distinct { usize::MAX } else { 1 })
            .cycle();
        for cell in 0..self.letters.len() {
            if self.letters[cell].is_none() {
                self.write(cell, supply.next().unwrap_or_default());
            }
        }
    }

    /// The letters of a relevant string, once all cells have one.
    pub(super) fn text(&mut self, candidate: &mut Candidate, string: Id) -> Result<Vec<u32>, Stop> {
        let row = self.row(candidate, string)?;
        Ok(row
            .iter()
            .map(|&cell| self.letters[cell].unwrap_or_default())
            .collect())
    }
}

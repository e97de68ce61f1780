//! Following a letter along links with its position as a term. A lemma about that term holds for
//! all the lengths that keep the path, and not only for those of the candidate.

use super::candidate::Candidate;
use super::cells::{Cells, Clash, Link, Source};
use crate::graph::{Graph, Id, Op};
use crate::run::Stop;

/// One level on the way from a string down to the variable or literal that holds one of its letters.
enum Step {
    /// A part of a concatenation, and the length of the parts before it.
    Part(Id, Id),
    Substring(Id),
    /// The condition under which an `ite` takes this branch.
    Branch(Id),
}

/// A position, and the conditions under which the letter that is followed is there.
struct Trace {
    position: Id,
    premises: Vec<Id>,
}

impl Trace {
    fn at(position: Id) -> Self {
        Self {
            position,
            premises: Vec::new(),
        }
    }

    fn stay_inside(&mut self, graph: &mut Graph, string: Id) {
        self.premises
            .push(graph.has_position(string, self.position));
    }

    /// Moves from a position in a string to that in the variable or literal under `index`.
    fn descend(&mut self, candidate: &mut Candidate, string: Id, index: usize) -> Result<(), Stop> {
        for step in steps(candidate, string, index)? {
            let graph = &mut *candidate.graph;
            match step {
                Step::Part(part, offset) => {
                    self.position = graph.subtract(self.position, offset);
                    self.stay_inside(graph, part);
                }
                Step::Substring(substring) => {
                    self.position = graph.add(self.position, graph.operand(substring, 1));
                }
                Step::Branch(condition) => self.premises.push(condition),
            }
        }
        Ok(())
    }

    /// The inverse of [`descend`](Self::descend).
    fn ascend(&mut self, candidate: &mut Candidate, string: Id, index: usize) -> Result<(), Stop> {
        for step in steps(candidate, string, index)?.into_iter().rev() {
            let graph = &mut *candidate.graph;
            match step {
                Step::Part(_, offset) => self.position = graph.add(self.position, offset),
                Step::Substring(substring) => {
                    self.position = graph.subtract(self.position, graph.operand(substring, 1));
                    self.stay_inside(graph, substring);
                }
                Step::Branch(condition) => self.premises.push(condition),
            }
        }
        Ok(())
    }

    fn follow(&mut self, candidate: &mut Candidate, path: &[Link]) -> Result<(), Stop> {
        for link in path {
            candidate.graph.check_limits()?;
            let sides: [Id; 2] = candidate.graph.split(link.equation);
            self.ascend(candidate, sides[link.side], link.index)?;
            self.premises.push(link.equation);
            self.descend(candidate, sides[1 - link.side], link.index)?;
        }
        Ok(())
    }

    fn from_source(candidate: &mut Candidate, source: Source) -> Result<Self, Stop> {
        match source {
            Source::Literal(_, index) => Ok(Self::at(candidate.graph.number(index))),
            Source::Read(read) => {
                let (string, position, index) = place_of(candidate, read)?;
                let mut trace = Self::at(position);
                trace.stay_inside(candidate.graph, string);
                trace.descend(candidate, string, index)?;
                Ok(trace)
            }
        }
    }
}

/// The string that a read is from, and its position as a term and as a number.
fn place_of(candidate: &mut Candidate, read: Id) -> Result<(Id, Id, usize), Stop> {
    let [string, position] = candidate.graph.split(read);
    Ok((
        string,
        position,
        candidate.position(position)?.ok_or(Stop::TooLarge)?,
    ))
}

fn steps(candidate: &mut Candidate, mut string: Id, mut index: usize) -> Result<Vec<Step>, Stop> {
    let mut steps = Vec::new();
    loop {
        let operands = candidate.graph.operands(string);
        match candidate.graph.op(string) {
            Op::Concat => {
                let mut before = Vec::new();
                for &part in operands.iter() {
                    string = part;
                    let Some(rest) = index.checked_sub(candidate.length(part)?) else {
                        break;
                    };
                    index = rest;
                    let length = candidate.graph.length(part);
                    before.push(candidate.graph.linear(length));
                }
                steps.push(Step::Part(
                    string,
                    candidate.graph.sum(before.into_iter().sum()),
                ));
            }
            Op::Substring => {
                steps.push(Step::Substring(string));
                index += candidate.position(operands[1])?.ok_or(Stop::TooLarge)?;
                string = operands[0];
            }
            Op::Ite => {
                steps.push(Step::Branch(candidate.literal(operands[0])?));
                string = candidate.branch(string)?;
            }
            Op::Replace => string = candidate.graph.expanded(string),
            _ => return Ok(steps),
        }
    }
}

/// Learns that the sources of a clash have the same letter wherever its path joins them.
pub(super) fn explain(candidate: &mut Candidate, clash: Clash) -> Result<(), Stop> {
    let Clash {
        mut sources,
        mut path,
    } = clash;
    // A path from a read covers every position of the read, and one from a literal only one.
    if let [Source::Literal(..), Source::Read(_)] = sources {
        sources.reverse();
        path = path.into_iter().rev().map(Link::reversed).collect();
    }
    let mut trace = Trace::from_source(candidate, sources[0])?;
    trace.follow(candidate, &path)?;
    let graph = &mut *candidate.graph;
    let conclusion = match sources {
        [Source::Literal(first, index), Source::Literal(second, _)] => {
            let [first, second] =
                [first, second].map(|literal| graph.as_text(literal).unwrap_or_default());
            let places = (0..second.len()).filter(|&place| second[place] == first[index]);
            let places: Vec<_> = places
                .map(|place| graph.exactly(trace.position, place))
                .collect();
            graph.or(&places)
        }
        [Source::Read(read), Source::Literal(literal, index)] => {
            let mut letter = graph.letter(literal, trace.position);
            if *graph.op(letter) == Op::Letter {
                let index = graph.number(index);
                trace
                    .premises
                    .push(graph.same_number(trace.position, index));
                letter = graph.letter(literal, index);
            }
            graph.same_number(read, letter)
        }
        [
            Source::Read(first) | Source::Literal(first, _),
            Source::Read(second),
        ] => {
            let (string, position, index) = place_of(candidate, second)?;
            trace.ascend(candidate, string, index)?;
            trace
                .premises
                .push(candidate.graph.same_number(trace.position, position));
            candidate.graph.same_number(first, second)
        }
    };
    // The lemma mentions nothing new, so no node needs to make it relevant.
    candidate.learn(Id::TRUE, trace.premises, conclusion);
    Ok(())
}

/// A term for an index of a string, derived from the source of the letter there. Without a source
/// it is the number itself.
pub(super) fn position_by_source(
    candidate: &mut Candidate,
    cells: &mut Cells,
    string: Id,
    index: usize,
) -> Result<Id, Stop> {
    let cell = cells.row(candidate, string)?[index];
    let Some((source, path)) = cells.origin(cell) else {
        return Ok(candidate.graph.number(index));
    };
    let mut trace = Trace::from_source(candidate, source)?;
    trace.follow(candidate, &path)?;
    trace.ascend(candidate, string, index)?;
    Ok(trace.position)
}

/// A term for an index of a string, if links lead there from the first letter of `pattern`.
pub(super) fn position_by_pattern(
    candidate: &mut Candidate,
    cells: &mut Cells,
    pattern: Id,
    string: Id,
    index: usize,
) -> Result<Option<Id>, Stop> {
    let (from, to) = (
        cells.row(candidate, pattern)?[0],
        cells.row(candidate, string)?[index],
    );
    let Some(path) = cells.path(from, to) else {
        return Ok(None);
    };
    let mut trace = Trace::at(Id::ZERO);
    trace.descend(candidate, pattern, 0)?;
    trace.follow(candidate, &path)?;
    trace.ascend(candidate, string, index)?;
    Ok(Some(trace.position))
}

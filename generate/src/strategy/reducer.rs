//! Proposes simpler values than a failing one, until no edit finds any.

use std::collections::HashSet;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::Range;
use std::rc::Rc;

use super::choice::{Choice, Complexity};
use crate::grammar::domain::Integer;
use crate::grammar::reader::Reader;
use crate::grammar::{Grammar, Rule};
use crate::parameters::declarer::Declarations;
use crate::parameters::layout::Layout;
use crate::sampler::Projector;

/// Each pass visits every choice in turn. The passes that can remove much at once come first,
/// because proptest limits the number of proposals.
const PASSES: [Pass; 5] = [
    Pass::Hoist,
    Pass::Structure,
    Pass::Blank,
    Pass::Delete,
    Pass::Scalars,
];

#[derive(Clone, Copy)]
enum Pass {
    /// Replaces a node of a tree with one of its children.
    Hoist,
    /// Changes variants and shortens sequences.
    Structure,
    /// Replaces a run of items with the simplest ones.
    Blank,
    /// Removes a run of items.
    Delete,
    /// Moves integers and characters towards zero.
    Scalars,
}

/// A replacement for one choice.
struct Edit {
    replacement: Choice,
    /// The positions that the constraints may move the replacement to.
    positions: (i128, i128),
    /// The attempt to make next if this one does not help.
    next_attempt: i128,
}

struct Case {
    choices: Choice,
    complexity: Complexity,
}

pub(super) struct Reducer {
    declarations: Rc<Declarations>,
    layout: Layout,
    projector: Projector,
    /// The encoding of the simplest value that is known to fail the test.
    failing: Vec<u8>,
    /// The same value, which is parsed only when it has failed.
    best: Option<Case>,
    /// The value under test, its encoding, and the attempt to make next if it passes.
    proposal: Option<(Case, Vec<u8>, i128)>,
    /// The hashes of all proposals so far.
    proposed: HashSet<u64>,
    /// The index of the pass, the path to the choice that it is at, and its progress there.
    pass: usize,
    path: Vec<usize>,
    attempt: i128,
    /// Whether a proposal was accepted since the first pass last began.
    has_improved: bool,
}

impl Reducer {
    pub(super) fn new(
        declarations: Rc<Declarations>,
        layout: Layout,
        projector: Projector,
        failing: Vec<u8>,
    ) -> Self {
        Self {
            declarations,
            layout,
            projector,
            failing,
            best: None,
            proposal: None,
            proposed: HashSet::new(),
            pass: 0,
            path: Vec::new(),
            attempt: 0,
            has_improved: false,
        }
    }

    /// The encoding of the proposal, or of the failing value if there is none.
    pub(super) fn current(&self) -> &[u8] {
        self.proposal
            .as_ref()
            .map_or(&self.failing, |proposal| &proposal.1)
    }

    /// Records that the proposal fails the test too.
    pub(super) fn accept(&mut self) {
        if let Some((case, bytes, _)) = self.proposal.take() {
            (self.best, self.failing, self.has_improved) = (Some(case), bytes, true);
        }
    }

    /// Drops the proposal, and returns whether there was one.
    pub(super) fn reject(&mut self) -> bool {
        self.proposal
            .take()
            .map(|(.., next_attempt)| self.attempt = next_attempt)
            .is_some()
    }

    /// Returns whether it has found another value to test.
    pub(super) fn propose(&mut self) -> bool {
        let declarations = Rc::clone(&self.declarations);
        let grammar = &declarations.grammar;
        let best = self.best.take().unwrap_or_else(|| {
            let choices = Choice::parse(grammar, grammar.root, &mut Reader::new(&self.failing));
            let complexity = choices
                .complexity(grammar)
                .unwrap_or((usize::MAX, Vec::new()));
            Case {
                choices,
                complexity,
            }
        });
        while self.proposal.is_none() && self.pass < PASSES.len() {
            let here = choice_at(&best.choices, &self.path);
            let Some(edit) =
                here.and_then(|here| PASSES[self.pass].edit(grammar, here, self.attempt))
            else {
                self.advance(&best.choices);
                continue;
            };
            let next_attempt = edit.next_attempt;
            if let Some(case) = self
                .apply(grammar, &best.choices, edit)
                .filter(|case| case.complexity < best.complexity)
            {
                let (mut bytes, mut hasher) = (Vec::new(), DefaultHasher::new());
                case.choices.encode(grammar, &mut bytes);
                bytes.hash(&mut hasher);
                if self.proposed.insert(hasher.finish()) {
                    self.proposal = Some((case, bytes, next_attempt));
                    break;
                }
            }
            self.attempt = next_attempt;
        }
        self.best = Some(best);
        self.proposal.is_some()
    }

    /// Moves on to the next choice in preorder, or to the next pass.
    fn advance(&mut self, root: &Choice) {
        self.attempt = 0;
        self.path.push(0);
        while choice_at(root, &self.path).is_none() {
            self.path.pop();
            let Some(last) = self.path.last_mut() else {
                self.pass += 1;
                if self.pass == PASSES.len() && std::mem::take(&mut self.has_improved) {
                    self.pass = 0;
                }
                return;
            };
            *last += 1;
        }
    }

    /// Makes the edit, then changes as little else as it can to meet the constraints.
    fn apply(&mut self, grammar: &Grammar, root: &Choice, edit: Edit) -> Option<Case> {
        let (layout, mut choices) = (&self.layout, root.clone());
        let (mut here, mut place) = (&mut choices, layout.root());
        for &part in &self.path {
            place = layout.part(place, here.index_of_part(grammar, part));
            here = &mut here.parts[part];
        }
        *here = edit.replacement;
        here.conform(grammar, &Layout::default(), None, &[]);
        let mut wanted = Vec::new();
        choices.gather(grammar, layout, layout.root(), &mut wanted);
        let restriction = layout
            .coordinate(place)
            .map(|coordinate| (coordinate, edit.positions));
        let point = self.projector.nearest(&wanted, restriction)?;
        choices.conform(grammar, layout, layout.root(), &point);
        Some(Case {
            complexity: choices.complexity(grammar)?,
            choices,
        })
    }
}

fn choice_at<'a>(root: &'a Choice, path: &[usize]) -> Option<&'a Choice> {
    path.iter()
        .try_fold(root, |choice, &part| choice.parts.get(part))
}

impl Pass {
    /// The first edit of a choice from the given attempt on, if there is one.
    fn edit(self, grammar: &Grammar, here: &Choice, attempt: i128) -> Option<Edit> {
        let exactly = |replacement: Choice, attempt: usize| Edit {
            positions: (replacement.position, replacement.position),
            replacement,
            next_attempt: attempt.widen() + 1,
        };
        let skipped = usize::narrow(attempt);
        let mut runs = runs(here.parts.len()).enumerate().skip(skipped);
        match (self, grammar.resolved(here.rule)) {
            (Self::Hoist, _) if grammar.can_hold_nodes(here.rule) => {
                let mut children = Vec::new();
                here.descendants(here.rule, &mut children);
                children
                    .get(skipped)
                    .map(|&child| exactly(child.clone(), skipped))
            }
            (Self::Structure, Rule::Variants(variants)) => {
                let may_be_simpler = |&other: &usize| {
                    other.widen() < here.position
                        || other.widen() > here.position && grammar.can_hold_nodes(here.rule)
                };
                let other = (skipped..variants.len()).find(may_be_simpler)?;
                Some(exactly(here.at_position(other.widen()), other))
            }
            (Self::Structure, Rule::Sequence(_))
            | (Self::Scalars, Rule::Integer { .. } | Rule::Char) => bisect(grammar, here, attempt),
            (Self::Blank, Rule::Sequence(_) | Rule::Array(..)) => {
                let simplest = Choice::simplest(grammar, here.parts.first()?.rule);
                let (attempt, run) = runs.find(|(_, run)| {
                    here.parts[run.clone()].iter().any(|part| *part != simplest)
                })?;
                let mut replacement = here.clone();
                replacement.parts[run].fill(simplest);
                Some(exactly(replacement, attempt))
            }
            (Self::Delete, Rule::Sequence(sequence)) => {
                let rest = |run: &Range<usize>| (here.parts.len() - run.len()).widen();
                // Removing a run that equals the one before it gives the same result again.
                let is_repeat = |run: &Range<usize>| {
                    here.parts[..run.start].ends_with(&here.parts[run.clone()])
                };
                let (attempt, run) =
                    runs.find(|(_, run)| sequence.lengths.contains(rest(run)) && !is_repeat(run))?;
                let mut replacement = here.at_position(sequence.lengths.position_from(rest(&run)));
                replacement.parts.drain(run);
                Some(exactly(replacement, attempt))
            }
            _ => None,
        }
    }
}

/// A binary search for the simplest position. Those nearer to the simplest than `least_distance`
/// are taken to pass the test.
fn bisect(grammar: &Grammar, here: &Choice, least_distance: i128) -> Option<Edit> {
    let simplest = grammar.choices(here.rule).simplest();
    let (distance, side) = (
        (here.position - simplest).abs(),
        (here.position - simplest).signum(),
    );
    // The simplest position comes first, as most choices have no part in a failure.
    let halfway = match least_distance {
        least if least >= distance => return None,
        0 => 0,
        least => least + (distance - 1 - least) / 2,
    };
    let (near, far) = (simplest + side * least_distance, simplest + side * halfway);
    Some(Edit {
        replacement: here.at_position(far),
        positions: (near.min(far), near.max(far)),
        next_attempt: halfway + 1,
    })
}

/// All the items, then runs of half as many, and so on down to single items.
fn runs(length: usize) -> impl Iterator<Item = Range<usize>> {
    let sizes = std::iter::successors(Some(length), |&size| {
        (size > 1).then(|| size.next_power_of_two() / 2)
    });
    sizes.filter(|&size| size > 0).flat_map(move |size| {
        (0..length)
            .step_by(size)
            .map(move |start| start..length.min(start + size))
    })
}

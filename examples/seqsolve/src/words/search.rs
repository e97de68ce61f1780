//! Best-first search over case splits, with a Z3 scope for each state on the present path.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashSet};

use super::children::Children;
use super::fill::{Filling, fill};
use super::lengths::{Lengths, Numbers, unless_too_large};
use super::solution::{Outcome, Solution};
use super::split::{Splitter, Style};
use super::state::{State, Step};
use super::word::Pair;
use crate::run::{Feasibility, Run, Stop};

/// Z3 is asked at least this often along a path without choices.
const LEVELS_PER_CHECK: usize = 6;
/// The search stops when it has made states with this many tokens, which bounds its memory.
const MAX_TOKENS: usize = 1 << 25;
/// The memory that a state takes besides its tokens, counted in tokens.
const STATE_TOKENS: usize = 32;
/// What an occurrence of a variable and a split on the way add to a state's cost. A letter adds 1.
const VAR_COST: usize = 4;
const STEP_COST: usize = 3;

/// A visited state, as far as the states below it need it.
struct Node {
    parent: Option<usize>,
    steps: Vec<Step>,
    level: usize,
}

/// A state that is still to be visited.
struct Waiting {
    state: State,
    parent: Option<usize>,
    /// The cost grows along a path, so every state is visited in the end.
    penalty: usize,
}

pub(super) struct Search {
    lengths: Lengths,
    style: Style,
    nodes: Vec<Node>,
    /// The nodes whose scopes are open in Z3, from the root down.
    path: Vec<usize>,
    /// The states to visit, ordered by cost and then with the newest first.
    frontier: BTreeMap<(usize, Reverse<usize>), Waiting>,
    seen: HashSet<Vec<i64>>,
    tokens: usize,
    /// Whether a state was dropped unrefuted, after which the search cannot refute the root.
    incomplete: bool,
}

impl Search {
    pub(super) fn new(root: State, lengths: Lengths, style: Style) -> Self {
        let mut search = Self {
            lengths,
            style,
            nodes: Vec::new(),
            path: Vec::new(),
            frontier: BTreeMap::new(),
            seen: HashSet::new(),
            tokens: 0,
            incomplete: false,
        };
        search.enqueue(root, None, 0);
        search
    }

    /// Continues the search for at most `states` states.
    pub(super) fn advance(&mut self, states: u64, run: &mut Run) -> Result<Outcome, Stop> {
        for _ in 0..states {
            let Some((_, waiting)) = self.frontier.pop_first() else {
                break;
            };
            if let Some(outcome) = self.visit(waiting, run)? {
                return Ok(outcome);
            }
            if self.tokens > MAX_TOKENS {
                self.incomplete = true;
                self.frontier.clear();
            }
        }
        let is_refuted = self.frontier.is_empty() && !self.incomplete;
        Ok(if is_refuted {
            Outcome::Refuted
        } else {
            Outcome::Open
        })
    }

    fn enqueue(&mut self, state: State, parent: Option<usize>, penalty: usize) {
        self.tokens += state.size() + STATE_TOKENS;
        let tokens = state.equations.iter().flat_map(Pair::tokens);
        let costs = tokens.map(|token| token.var().map_or(1, |_| VAR_COST));
        let cost = penalty + costs.sum::<usize>();
        let waiting = Waiting {
            state,
            parent,
            penalty,
        };
        self.frontier.insert((cost, Reverse(self.tokens)), waiting);
    }

    /// Visits one state, and returns an outcome if that ends this search's turn.
    fn visit(&mut self, waiting: Waiting, run: &mut Run) -> Result<Option<Outcome>, Stop> {
        let Waiting {
            mut state,
            parent,
            penalty,
        } = waiting;
        run.statistics.states += 1;
        // Every split leads a solution to one that is shorter or has fewer variables. So the
        // least solution of all visited states is not lost by skipping a repeat.
        if state.key().is_some_and(|key| !self.seen.insert(key)) {
            run.statistics.repeats += 1;
            return Ok(None);
        }
        let (node, level) = (
            self.nodes.len(),
            parent.map_or(0, |parent| self.nodes[parent].level + 1),
        );
        let steps = std::mem::take(&mut state.steps);
        self.nodes.push(Node {
            parent,
            steps,
            level,
        });

        let mut children = Children::of_an_equation(&self.splitter(&state), run)?;
        let is_forced = |children: &Children| match children.states.len() {
            0 => true,
            1 => !(level + 1).is_multiple_of(LEVELS_PER_CHECK),
            _ => false,
        };
        let mut numbers = None;
        if !children.as_ref().is_some_and(is_forced) {
            self.move_to(node)?;
            match self.lengths.check(run)? {
                Feasibility::Infeasible => return Ok(None),
                // With no equation to split, only Z3 can settle the state.
                Feasibility::Undecided if state.equations.is_empty() => {
                    self.lengths.try_harder()?;
                    self.enqueue(state, Some(node), 2 * (penalty + STEP_COST));
                    return Ok(Some(Outcome::Open));
                }
                Feasibility::Undecided => {}
                Feasibility::Feasible(mut model) => {
                    if state.equations.is_empty() {
                        model = self.lengths.shorten(model, &state, run)?;
                    }
                    numbers = self.lengths.numbers(&model, &state)?;
                    let filling = numbers.as_ref().map(|numbers| fill(&state, numbers, run));
                    match filling.transpose()? {
                        Some(Filling::Solved(strings)) => {
                            return self.carry_back(Solution::new(strings, model));
                        }
                        Some(Filling::SameSides(index)) if state.equations.is_empty() => {
                            children =
                                Children::of_a_disequation(&self.splitter(&state), index, run)?;
                        }
                        _ => {}
                    }
                }
            }
        }
        match children {
            Some(children) => self.adopt(children, node, penalty, numbers.as_ref()),
            None => self.incomplete = true,
        }
        Ok(None)
    }

    fn splitter<'a>(&'a self, state: &'a State) -> Splitter<'a> {
        Splitter {
            state,
            style: &self.style,
        }
    }

    fn adopt(
        &mut self,
        children: Children,
        parent: usize,
        penalty: usize,
        numbers: Option<&Numbers>,
    ) {
        self.incomplete |= children.incomplete;
        for (case, state) in children.states {
            let against_z3 = numbers.is_some_and(|numbers| !case.suits(numbers));
            let step = if against_z3 { 2 * STEP_COST } else { STEP_COST };
            self.enqueue(state, Some(parent), penalty + step);
        }
    }

    /// Pops and pushes Z3's scopes until they are those of the path to `target`.
    fn move_to(&mut self, target: usize) -> Result<(), Stop> {
        let ancestors = std::iter::successors(Some(target), |&node| self.nodes[node].parent);
        let is_missing = |node: &usize| self.path.get(self.nodes[*node].level) != Some(node);
        let missing: Vec<_> = ancestors.take_while(is_missing).collect();
        let kept = self.nodes[target].level + 1 - missing.len();
        self.path.truncate(kept);
        self.lengths.pop_to(kept)?;
        for node in missing.into_iter().rev() {
            self.lengths.push(&self.nodes[node].steps)?;
            self.path.push(node);
        }
        Ok(())
    }

    /// Turns a solution at the end of the path into one of the root.
    fn carry_back(&mut self, mut solution: Solution) -> Result<Option<Outcome>, Stop> {
        let mut upwards = self.path.iter().rev();
        let undone = upwards.try_for_each(|&node| solution.undo(&self.nodes[node].steps));
        // The state has a solution, even if that proves too long to write out.
        self.incomplete = true;
        Ok(unless_too_large(undone)?.map(|()| Outcome::Solved(solution)))
    }
}

//! Splitting the state at branches and jumps, and merging it where paths join.

use super::{Flow, Halt, Machine};
use crate::scalar::Truth;
use crate::syntax::Label;
use crate::value::{Value, select_each};

/// The labels that the interpreter makes for itself start here, above those of any function.
const FIRST_INTERNAL_LABEL: Label = usize::MAX / 2;

#[derive(Clone, Default)]
pub(super) struct State {
    /// Each condition that leads here, and its conjunction with the earlier ones.
    conditions: Vec<(Truth, Truth)>,
    pub(super) cells: Vec<Value>,
}

/// A label, with the paths that have jumped to it.
pub(super) struct Exit {
    label: Label,
    arrivals: Vec<(State, Value)>,
}

impl State {
    /// Which inputs take this path.
    pub(super) fn guard(&self) -> Truth {
        self.conditions
            .last()
            .map_or(Truth::TRUE, |last| last.1.clone())
    }

    fn restrict(&mut self, condition: Truth) {
        if condition.known() != Some(true) {
            let guard = self.guard().and(&condition);
            self.conditions.push((condition, guard));
        }
    }

    /// The value of a condition that is constant, or that this path has already tested.
    fn decide(&self, condition: &Truth) -> Option<bool> {
        condition.known().or_else(|| {
            let (opposite, mut tested) =
                (condition.not(), self.conditions.iter().map(|pair| &pair.0));
            tested
                .rfind(|&tested| tested == condition || *tested == opposite)
                .map(|tested| tested == condition)
        })
    }
}

/// Merges two paths. No input takes both.
fn join((mut first, a): (State, Value), (second, b): (State, Value)) -> (State, Value) {
    let pairs = first.conditions.iter().zip(&second.conditions);
    let shared = pairs.take_while(|(a, b)| a.0 == b.0).count();
    let [takes_first, takes_second] = [&first, &second].map(|state| {
        let own = state.conditions[shared..].iter();
        own.fold(Truth::TRUE, |all, (condition, _)| all.and(condition))
    });
    first.conditions.truncate(shared);
    first.restrict(takes_first.or(&takes_second));
    first.cells = select_each(&takes_first, &first.cells, &second.cells);
    (first, Value::select(&takes_first, &a, &b))
}

impl Machine<'_> {
    /// Goes on with the merge of these paths.
    fn resume(&mut self, paths: impl DoubleEndedIterator<Item = (State, Value)>) -> Flow {
        // From the last backwards, each pair differs in one condition, which then cancels.
        let merged = paths.rev().reduce(|later, earlier| join(earlier, later));
        let (state, value) = merged.ok_or(Halt::Diverged)?;
        self.state = state;
        Ok(value)
    }

    fn finish(&mut self, run: impl FnOnce(&mut Self) -> Flow) -> Option<(State, Value)> {
        let value = self.attempt(run)?;
        Some((std::mem::take(&mut self.state), value))
    }

    pub(crate) fn branch(
        &mut self,
        condition: &Truth,
        then: impl FnOnce(&mut Self) -> Flow,
        otherwise: impl FnOnce(&mut Self) -> Flow,
    ) -> Flow {
        if let Some(known) = self.state.decide(condition) {
            return if known { then(self) } else { otherwise(self) };
        }
        let mut other = self.state.clone();
        other.restrict(condition.not());
        self.state.restrict(condition.clone());
        let first = self.finish(then);
        self.state = other;
        let second = self.finish(otherwise);
        self.resume(first.into_iter().chain(second))
    }

    /// `condition && then`
    pub(crate) fn and_then(
        &mut self,
        condition: &Truth,
        then: impl FnOnce(&mut Self) -> Flow,
    ) -> Flow<Truth> {
        self.branch(condition, then, |_| Ok(Truth::FALSE.into()))?
            .truth()
            .cloned()
    }

    /// Runs code that changes no variable, for the inputs that meet a condition. The result is
    /// `None` if no input gets one.
    pub(crate) fn observe<T>(
        &mut self,
        condition: &Truth,
        run: impl FnOnce(&mut Self) -> Flow<T>,
    ) -> Option<T> {
        if condition.is_false() {
            return None;
        }
        let before = self.state.clone();
        self.state.restrict(condition.clone());
        let result = self.attempt(run);
        self.state = before;
        result
    }

    pub(super) fn with_label(
        &mut self,
        label: Label,
        body: impl FnOnce(&mut Self) -> Flow,
    ) -> Flow {
        self.exits.push(Exit {
            label,
            arrivals: Vec::new(),
        });
        let last = self.finish(body);
        let exit = self.exits.pop().expect("it was pushed above");
        self.resume(exit.arrivals.into_iter().chain(last))
    }

    /// Runs a body that can be left by a jump to the label that it is given.
    pub(crate) fn labelled(&mut self, body: impl FnOnce(&mut Self, Label) -> Flow) -> Flow {
        let label = FIRST_INTERNAL_LABEL + self.exits.len();
        self.with_label(label, |machine| body(machine, label))
    }

    fn arrive(&mut self, label: Label, state: State, value: Value) {
        let exit = self.exits.iter_mut().rfind(|exit| exit.label == label);
        exit.expect("a jump is inside its label")
            .arrivals
            .push((state, value));
    }

    pub(crate) fn jump(&mut self, label: Label, value: Value) -> Halt {
        let state = std::mem::take(&mut self.state);
        self.arrive(label, state, value);
        Halt::Diverged
    }

    pub(crate) fn jump_if(&mut self, condition: &Truth, label: Label, value: Value) -> Flow<()> {
        match self.state.decide(condition) {
            Some(true) => return Err(self.jump(label, value)),
            Some(false) => {}
            None => {
                let mut leaving = self.state.clone();
                leaving.restrict(condition.clone());
                self.arrive(label, leaving, value);
                self.state.restrict(condition.not());
            }
        }
        Ok(())
    }
}

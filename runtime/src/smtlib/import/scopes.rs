//! The names that scripts have declared in a solver's scopes, and what `push`, `pop` and `reset`
//! do to them.

use z3_dsl_syntax::sexpr::{Expr, Parsed};

use super::datatypes::Template;
use super::environment::Environment;
use super::functions::Function;
use super::orders::Order;
use super::sorts::SortMeaning;
use super::{Host, Mode, Progress, Script};
use crate::ffi::Node;
use crate::smtlib::program::{Command, Setting};

/// Each scope costs Z3 memory, and one short `push` can ask for billions of them.
const MOST_SCOPES: usize = 100_000;

/// The depth that is noted for a setting, which outlives the scope that it stands in.
const SETTING: usize = usize::MAX;

/// What scripts have declared. A solver keeps it for later scripts.
#[derive(Clone, Default)]
pub(crate) struct Declarations {
    pub(super) sorts: Environment<SortMeaning>,
    pub(super) templates: Vec<Template>,
    pub(super) functions: Environment<Function>,
    /// Constructors and fields, each with the position of its template. Datatypes can share names.
    pub(super) members: Environment<usize>,
    pub(super) orders: Vec<Order>,
    /// By rising depth, the sizes at which the declarations of a scope start.
    scope_starts: Vec<(usize, Sizes)>,
    /// The sizes at which the declarations of the latest script start.
    script_start: Sizes,
}

type Sizes = [usize; 5];

fn least(a: Sizes, b: Sizes) -> Sizes {
    std::array::from_fn(|part| a[part].min(b[part]))
}

impl Declarations {
    /// Forgets the names of the scopes that are deeper than `depth`.
    #[inline]
    pub(crate) fn pop_to(&mut self, depth: usize) {
        while let Some((_, sizes)) = self.scope_starts.pop_if(|(scope, _)| *scope > depth) {
            self.truncate(sizes);
        }
    }

    /// Forgets the names that the latest script has declared.
    pub(crate) fn forget_last_script(&mut self) {
        let start = self.script_start;
        self.truncate(start);
        for (_, sizes) in &mut self.scope_starts {
            *sizes = least(*sizes, start);
        }
    }

    /// Lets the names that follow belong to the scope at `depth`.
    fn enter(&mut self, depth: usize) {
        if self
            .scope_starts
            .last()
            .is_none_or(|(scope, _)| *scope < depth)
        {
            self.scope_starts.push((depth, self.sizes()));
        }
    }

    fn sizes(&self) -> Sizes {
        let (sorts, templates) = (self.sorts.len(), self.templates.len());
        [
            sorts,
            templates,
            self.functions.len(),
            self.members.len(),
            self.orders.len(),
        ]
    }

    fn truncate(&mut self, sizes: Sizes) {
        self.script_start = least(self.script_start, sizes);
        let [sorts, templates, functions, members, orders] = sizes;
        self.sorts.truncate(sorts);
        self.templates.truncate(templates);
        self.functions.truncate(functions);
        self.members.truncate(members);
        self.orders.truncate(orders);
    }
}

/// The scopes as they will be once the commands so far are carried out.
pub(super) struct Scopes {
    depth: usize,
    /// The script cannot pop below this depth.
    floor: usize,
    /// Whether `pop` leaves declarations alone, as `:global-declarations` asks.
    pub(super) keeps_declarations: bool,
    /// The depth of each command of an imported script's program.
    command_depths: Vec<usize>,
    /// The axioms of orders that the program asserts, each with the depth of its scope.
    live_axioms: Vec<(usize, Node)>,
    mode: Mode,
    /// The solver's depth when the script began.
    start: usize,
    /// A copy from before the script first removed a name that was not its own.
    saved: Option<Declarations>,
}

impl Scopes {
    pub(super) fn begin(declared: &mut Declarations, mode: Mode, host: Host<'_>) -> Self {
        declared.sorts.begin_script();
        declared.functions.begin_script();
        declared.members.begin_script();
        declared.enter(host.depth);
        declared.script_start = declared.sizes();
        Self {
            depth: host.depth,
            floor: match mode {
                Mode::Import => host.depth,
                Mode::Run => host.guarded_depth,
            },
            keeps_declarations: false,
            command_depths: Vec::new(),
            live_axioms: Vec::new(),
            mode,
            start: host.depth,
            saved: None,
        }
    }

    pub(super) fn end(&mut self, declared: &mut Declarations, has_succeeded: bool) {
        if !has_succeeded {
            if let Some(saved) = self.saved.take() {
                *declared = saved;
            }
            declared.forget_last_script();
        }
        // What an imported script leaves goes into the solver's current scope.
        if !has_succeeded || self.mode == Mode::Import {
            declared
                .scope_starts
                .retain(|(scope, _)| *scope <= self.start);
        }
    }

    fn move_to(&mut self, depth: usize, declared: &mut Declarations) {
        if depth < self.start {
            self.saved.get_or_insert_with(|| declared.clone());
        }
        self.depth = depth;
        self.live_axioms.retain(|(scope, _)| *scope <= depth);
        declared.pop_to(depth);
        if !self.keeps_declarations {
            declared.enter(depth);
        }
    }
}

impl Script<'_> {
    /// Adds a command to the program.
    pub(super) fn emit(&mut self, source: Expr<'_>, command: Command) {
        if matches!(
            command,
            Command::Assert { .. } | Command::Goal(_) | Command::Check(_)
        ) {
            self.assert_axioms(source);
        }
        let is_setting = matches!(command, Command::Set(_));
        let depth = if is_setting {
            SETTING
        } else {
            self.scopes.depth
        };
        self.scopes.command_depths.push(depth);
        self.program.commands.push((source.position(), command));
    }

    /// A definition that uses an order can outlive the scope in which its axioms were asserted.
    fn assert_axioms(&mut self, source: Expr<'_>) {
        for Order { axioms, .. } in &self.declared.orders {
            let scopes = &mut self.scopes;
            if !scopes.live_axioms.iter().any(|(_, live)| live == axioms) {
                scopes.live_axioms.push((scopes.depth, axioms.clone()));
                scopes.command_depths.push(scopes.depth);
                let (formula, name) = (axioms.clone(), None);
                (self.program.commands)
                    .push((source.position(), Command::Assert { formula, name }));
            }
        }
    }

    pub(super) fn push(&mut self, source: Expr<'_>, count: usize) -> Parsed<()> {
        let depth = self.scopes.depth.saturating_add(count);
        if self.mode == Mode::Run {
            if depth > MOST_SCOPES {
                return Err(source.fault(format!("a script opens at most {MOST_SCOPES} scopes")));
            }
            self.emit(source, Command::Push(count));
        }
        self.scopes.move_to(depth, self.declared);
        Ok(())
    }

    pub(super) fn pop(&mut self, source: Expr<'_>, count: usize) -> Parsed<()> {
        let open = self.scopes.depth - self.scopes.floor;
        if count > open {
            return Err(source.fault(format!(
                "this pops {count} scope(s), and the script can pop only {open}"
            )));
        }
        self.scopes
            .move_to(self.scopes.depth - count, self.declared);
        match self.mode {
            Mode::Run => self.emit(source, Command::Pop(count)),
            Mode::Import if self.progress == Progress::Stating => self.drop_popped_commands(),
            Mode::Import => self.leave_problem(self.scopes.depth),
        }
        Ok(())
    }

    /// Notes whether a `pop` after the check has taken back a part of the problem.
    fn leave_problem(&mut self, depth: usize) {
        let mut depths = self.scopes.command_depths.iter().rev();
        if depths.find(|&&d| d != SETTING).is_some_and(|&d| d > depth) {
            self.progress = Progress::TakenBack;
        }
    }

    fn drop_popped_commands(&mut self) {
        let (depths, commands) = (&mut self.scopes.command_depths, &mut self.program.commands);
        let mut settings = Vec::new();
        while let Some(depth) = depths.pop_if(|&mut d| d > self.scopes.depth || d == SETTING) {
            settings.extend(commands.pop().filter(|_| depth == SETTING));
        }
        depths.extend(settings.iter().map(|_| SETTING));
        commands.extend(settings.into_iter().rev());
    }

    /// `reset`, or `reset-assertions`, after which Z3 keeps the outermost declarations.
    pub(super) fn reset(&mut self, source: Expr<'_>, is_total: bool) -> Parsed<()> {
        let has_stated =
            || self.program.assertions().next().is_some() || !self.program.goals().is_empty();
        let sizes = match self.mode {
            Mode::Import if self.progress == Progress::Stating && has_stated() => {
                return Err(source.fault(
                    "this cannot be imported: `assert_smtlib` only adds; call `run_smtlib`",
                ));
            }
            Mode::Import => {
                if self.progress == Progress::Checked {
                    self.progress = Progress::TakenBack;
                }
                self.declared.script_start
            }
            Mode::Run => {
                self.emit(source, Command::Reset);
                self.scopes.live_axioms.clear();
                self.scopes
                    .saved
                    .get_or_insert_with(|| self.declared.clone());
                Sizes::default()
            }
        };
        self.scopes.move_to(self.scopes.floor, self.declared);
        if is_total {
            self.declared.truncate(sizes);
            if self.mode == Mode::Run {
                self.declared.scope_starts = vec![(self.scopes.floor, sizes)];
            }
            (self.logic, self.numerals_are_real) = (None, false);
        } else if let (Some(logic), Mode::Run) = (self.logic.clone(), self.mode) {
            self.emit(source, Command::Set(Setting::Logic(logic)));
        }
        Ok(())
    }
}

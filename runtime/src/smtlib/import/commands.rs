//! What each command does, and which are refused.

use std::rc::Rc;

use num_rational::BigRational;
use z3_dsl_syntax::sexpr::{Atom, Expr, Parsed, Tree};
use z3_dsl_syntax::text::unescape;

use super::terms::{attributes, values_of};
use super::{Mode, Progress, Script};
use crate::ffi::structure::SortShape;
use crate::ffi::{Node, arithmetic, boolean};
use crate::smtlib::program::{Command, Setting};
use crate::smtlib::{ORIGINAL_NAME, SIGNED_OBJECTIVE};
use crate::untyped::goal::Goal;

/// The commands, besides `get-..`, that only print or give hints.
const SKIPPED: &str = "echo eval simplify display apply help help-tactic labels declare-tactic \
    set-simplifier set-initial-value prefer reset-preferences";

impl Script<'_> {
    pub(super) fn command(&mut self, tree: &Rc<Tree>) -> Parsed<()> {
        let command = tree.root();
        let items = command.items("a command in parentheses")?;
        let Some((name, arguments)) = items.split_first() else {
            return Err(command.expected("a command"));
        };
        let name = name.name()?;
        let original_name = self.original_name.take();
        let original_name = original_name.as_deref();
        let is_signed = std::mem::take(&mut self.is_objective_signed);
        match (name, arguments) {
            ("assert", &[formula]) => self.assert(command, formula, original_name),
            ("assert-soft", [formula, options @ ..]) => {
                self.assert_soft(command, *formula, options, original_name)
            }
            ("minimize", &[term]) => self.optimize(command, term, false, is_signed),
            ("maximize", &[term]) => self.optimize(command, term, true, is_signed),

            ("declare-const", &[name, sort]) => self.declare(name, original_name, &[], sort),
            ("declare-fun", &[name, parameters, sort]) => self.declare(
                name,
                original_name,
                &parameters.items("a list of sorts")?,
                sort,
            ),
            ("define-const", &[name, sort, body]) => self.define(name, None, sort, body),
            ("define-fun", &[name, parameters, sort, body]) => {
                self.define(name, Some(parameters), sort, body)
            }
            ("define-fun-rec", &[name, parameters, sort, body]) => {
                self.define_recursive(command, &[[name, parameters, sort]], &[body])
            }
            ("define-funs-rec", &[heads, bodies]) => {
                let heads: Vec<_> = (heads.items("a list of functions")?.iter())
                    .map(|head| head.exactly("a name, parameters and a sort"))
                    .collect::<Parsed<_>>()?;
                self.define_recursive(command, &heads, &bodies.items("a list of bodies")?)
            }

            ("declare-sort", &[name]) => self.declare_sort(name, original_name, None),
            ("declare-sort", &[name, arity]) => self.declare_sort(name, original_name, Some(arity)),
            ("define-sort", [_, _, _]) => self.define_sort(tree),
            ("declare-datatype" | "declare-datatypes", [_, _]) => self.declare_datatypes(tree),

            ("push", [] | [_]) => self.push(command, count(arguments)?),
            ("pop", [] | [_]) => self.pop(command, count(arguments)?),
            ("reset" | "reset-assertions", []) => self.reset(command, name == "reset"),
            ("check-sat", assumptions) => self.check(command, assumptions),
            ("check-sat-assuming", [list]) => {
                self.check(command, &list.items("a list of formulas")?)
            }
            // A tactic is only a way to find the answer.
            ("check-sat-using", [_, ..]) if self.mode == Mode::Run => self.check(command, &[]),

            ("set-logic", &[logic]) => logic.name().map(|logic| self.set_logic(command, logic)),
            ("set-info", [key, value @ ..]) => self.set_info(*key, value),
            ("set-option", [option, value @ ..]) => {
                let setting = self.set_option(*option, value)?;
                // What follows an imported script's check does not concern its problem.
                if let (Some(setting), Progress::Stating) = (setting, self.progress) {
                    self.emit(command, Command::Set(setting));
                }
                Ok(())
            }
            _ if name.starts_with("get-") || SKIPPED.split(' ').any(|known| known == name) => {
                Ok(())
            }
            _ => Err(command.fault(refusal(name))),
        }
    }

    fn set_logic(&mut self, command: Expr<'_>, name: &str) {
        self.numerals_are_real = ["LRA", "NRA", "RDL"].iter().any(|end| name.ends_with(end));
        if name != "ALL" && self.progress == Progress::Stating {
            self.logic = Some(name.to_owned());
            self.emit(command, Command::Set(Setting::Logic(name.to_owned())));
            // The logic decides which parameters there are, and scripts set those first.
            let commands = &mut self.program.commands;
            let before = commands
                .iter()
                .rposition(|(_, c)| !matches!(c, Command::Set(_)));
            commands[before.map_or(0, |last| last + 1)..].rotate_right(1);
        }
    }

    fn check(&mut self, command: Expr<'_>, assumptions: &[Expr<'_>]) -> Parsed<()> {
        if self.mode == Mode::Run {
            let formulas = assumptions
                .iter()
                .map(|&source| self.formula(source, "an assumption"));
            let formulas = formulas.collect::<Parsed<_>>()?;
            self.emit(command, Command::Check(formulas));
        } else if !assumptions.is_empty() {
            return Err(command
                .fault("assumptions belong to one check; call `run_smtlib` or `check_assuming`"));
        } else if self.progress == Progress::TakenBack {
            return Err(command.fault(SEVERAL_PROBLEMS));
        } else {
            self.progress = Progress::Checked;
        }
        Ok(())
    }

    fn formula(&mut self, source: Expr<'_>, role: &str) -> Parsed<Node> {
        self.term_of_sort(source, &source.blame(boolean::sort())?, role)
    }

    fn optimize(
        &mut self,
        command: Expr<'_>,
        source: Expr<'_>,
        maximize: bool,
        is_signed: bool,
    ) -> Parsed<()> {
        let term = self.term(source)?;
        match source.blame(term.sort().and_then(|sort| sort.shape()))? {
            SortShape::Int | SortShape::Real | SortShape::BitVec(_) => {
                let goal = Goal::Optimize {
                    term,
                    maximize,
                    is_signed,
                };
                self.state(command, Command::Goal(goal))
            }
            _ => Err(source.expected("an integer, a real or a bit-vector")),
        }
    }

    fn set_info(&mut self, key: Expr<'_>, value: &[Expr<'_>]) -> Parsed<()> {
        if key.atom() == Some(Atom::Keyword(ORIGINAL_NAME)) {
            let name = value.first().and_then(|value| text(*value));
            self.original_name = Some(name.ok_or_else(|| key.expected("a name as a string"))?);
        } else if key.atom() == Some(Atom::Keyword(SIGNED_OBJECTIVE)) {
            self.is_objective_signed = matches!(value, [flag] if flag.is_word("true"));
        }
        Ok(())
    }

    fn assert(
        &mut self,
        command: Expr<'_>,
        source: Expr<'_>,
        original_name: Option<&str>,
    ) -> Parsed<()> {
        let formula = self.formula(source, "an assertion")?;
        let annotation = source.after("!").unwrap_or_default();
        let name = match values_of(":named", annotation.get(1..).unwrap_or_default())?.pop() {
            Some(symbol) => Some(original_name.unwrap_or(symbol.name()?).to_owned()),
            None => None,
        };
        self.state(command, Command::Assert { formula, name })
    }

    fn assert_soft(
        &mut self,
        command: Expr<'_>,
        source: Expr<'_>,
        options: &[Expr<'_>],
        original_name: Option<&str>,
    ) -> Parsed<()> {
        let formula = self.formula(source, "an assertion")?;
        let (mut weight, mut group) = (BigRational::from_integer(1.into()), String::new());
        for (key, value) in attributes(options)? {
            match (key, value) {
                (":weight" | ":dweight", Some(value)) => {
                    let real = value.blame(arithmetic::real_sort())?;
                    let number = self.term_of_sort(value, &real, "a weight")?.as_rational();
                    weight = number.ok_or_else(|| value.expected("a number"))?;
                }
                (":id", Some(value)) => original_name
                    .unwrap_or(value.name()?)
                    .clone_into(&mut group),
                _ => return Err(command.expected("`:weight` or `:id`, with a value")),
            }
        }
        self.state(
            command,
            Command::Goal(Goal::Soft {
                formula,
                weight,
                group,
            }),
        )
    }

    fn state(&mut self, source: Expr<'_>, statement: Command) -> Parsed<()> {
        if self.progress != Progress::Stating {
            return Err(source.fault(SEVERAL_PROBLEMS));
        } else if matches!(statement, Command::Goal(_)) && !self.host.takes_goals {
            return Err(source.fault("objectives and soft constraints need an `Optimizer`"));
        }
        self.emit(source, statement);
        Ok(())
    }
}

const SEVERAL_PROBLEMS: &str = "the problem changes after `check-sat`, and `assert_smtlib` imports \
    one problem; call `run_smtlib`";

/// Says why a command is not read.
fn refusal(name: &str) -> String {
    let advice = match name {
        "include" => "a script reads no other files",
        "check-sat-using" => "call `run_smtlib`, or use `Tactic` and `Solver::from_tactic`",
        "declare-rel" | "declare-var" | "rule" | "query" => {
            "state the rules as assertions under `(set-logic HORN)`"
        }
        _ => {
            return match FORMS.iter().find(|(known, _)| *known == name) {
                Some((_, form)) => format!("expected `({name} {form})`"),
                None => format!("`{name}` is not a command that can be imported"),
            };
        }
    };
    format!("`{name}` cannot be imported: {advice}")
}

const FORMS: &[(&str, &str)] = &[
    ("assert", "term"),
    ("assert-soft", "term"),
    ("minimize", "term"),
    ("maximize", "term"),
    ("declare-const", "name sort"),
    ("declare-fun", "name (sort ...) sort"),
    ("define-const", "name sort term"),
    ("define-fun", "name ((name sort) ...) sort term"),
    ("define-fun-rec", "name ((name sort) ...) sort term"),
    (
        "define-funs-rec",
        "((name ((name sort) ...) sort) ...) (term ...)",
    ),
    ("declare-sort", "name arity"),
    ("define-sort", "name (name ...) sort"),
    ("declare-datatype", "name (constructor ...)"),
    (
        "declare-datatypes",
        "((name arity) ...) ((constructor ...) ...)",
    ),
    ("push", "count"),
    ("pop", "count"),
    ("check-sat-assuming", "(term ...)"),
    ("set-logic", "name"),
    ("set-info", ":key value"),
    ("set-option", ":option value"),
];

fn count(arguments: &[Expr]) -> Parsed<usize> {
    let count = arguments
        .first()
        .map_or(Ok(1), |count| count.integer::<u32>())?;
    Ok(count as usize)
}

fn text(literal: Expr) -> Option<String> {
    let Atom::Text(content) = literal.atom()? else {
        return None;
    };
    let codes = unescape(content, char::MAX.into());
    codes.into_iter().map(char::from_u32).collect()
}

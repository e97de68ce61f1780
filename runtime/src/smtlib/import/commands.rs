//! What each command does to the problem, and which are refused.

use z3_dsl_syntax::sexpr::{Atom, Expr, Fault, Parsed};
use z3_dsl_syntax::text::unescape;

use super::Script;
use super::terms::{attributes, values_of};
use crate::ffi::structure::SortShape;
use crate::ffi::{arithmetic, boolean};
use crate::smtlib::problem::Statement;
use crate::smtlib::{ORIGINAL_NAME, SIGNED_OBJECTIVE};
use crate::untyped::goal::Goal;
use crate::untyped::goal::Priority;
use num_rational::BigRational;

/// The state before one `push`, which may open many scopes.
pub(super) struct Scope {
    count: u32,
    statements: usize,
    sorts: usize,
    functions: usize,
    members: usize,
}

/// Options that only say what a solver prints, or keeps in order to print it.
fn is_about_replies(option: &str) -> bool {
    let others = [
        ":print-success",
        ":interactive-mode",
        ":incremental",
        ":verbosity",
        ":model",
    ];
    option.starts_with(":produce-") || option.starts_with(":pp.") || others.contains(&option)
}

impl<'a> Script<'a> {
    pub(super) fn run(&mut self, command: Expr<'a>) -> Parsed<()> {
        let items = command.items("a command in parentheses")?;
        let Some((name, arguments)) = items.split_first() else {
            return Err(command.expected("a command"));
        };
        let name = name.name()?;
        let refuse = |advice| Err(command.fault(format!("`{name}` cannot be imported: {advice}")));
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
            ("define-sort", &[name, parameters, body]) => self.define_sort(name, parameters, body),
            ("declare-datatype", &[name, body]) => self.declare_datatype(command, name, body),
            ("declare-datatypes", &[heads, bodies]) => {
                self.declare_datatypes(command, heads, bodies)
            }

            ("push", [] | [_]) => count(arguments).map(|count| self.push(count)),
            ("pop", [] | [_]) => self.pop(command, count(arguments)?),
            ("check-sat", []) => {
                self.has_checked = true;
                Ok(())
            }
            ("set-logic", &[logic]) => {
                let logic = logic.name()?;
                self.numerals_are_real = ["LRA", "NRA", "RDL"].iter().any(|r| logic.ends_with(r));
                Ok(())
            }
            ("set-info", [key, value @ ..]) => self.set_info(*key, value),
            ("set-option", [option, value @ ..]) => self.set_option(*option, value),
            ("echo" | "eval" | "simplify" | "display", _) => Ok(()),
            _ if name.starts_with("get-") => Ok(()),

            ("check-sat" | "check-sat-assuming", _) => {
                refuse("assumptions belong to one check; call `check_assuming`")
            }
            ("check-sat-using" | "apply", _) => refuse("use `Tactic` and `Solver::from_tactic`"),
            ("reset" | "reset-assertions", _) => refuse("a script only adds; call `reset`"),
            ("include", _) => refuse("a script reads no other files"),
            _ => Err(
                command.fault(match FORMS.iter().find(|(known, _)| *known == name) {
                    Some((_, form)) => format!("expected `({name} {form})`"),
                    None => format!("`{name}` is not a command that can be imported"),
                }),
            ),
        }
    }

    fn set_option(&mut self, option: Expr<'a>, value: &[Expr<'a>]) -> Parsed<()> {
        match option.atom() {
            Some(Atom::Keyword(":opt.priority")) => {
                let mut all = [Priority::Lexicographic, Priority::Box].into_iter();
                let chosen = all.find(|one| matches!(value, [word] if word.is_word(one.keyword())));
                let advice = "`lex` or `box`; for `pareto`, call `pareto_front`";
                self.problem.priority = Some(chosen.ok_or_else(|| option.expected(advice))?);
                Ok(())
            }
            Some(Atom::Keyword(name)) if is_about_replies(name) => Ok(()),
            Some(Atom::Keyword(name)) => Err(option.fault(format!(
                "the option `{name}` cannot be imported: a script changes no settings; \
                 remove it, and call `set_param` if it is needed"
            ))),
            _ => Err(option.expected("an option")),
        }
    }

    fn optimize(
        &mut self,
        command: Expr<'a>,
        source: Expr<'a>,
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
                self.state(command, Statement::Goal(goal))
            }
            _ => Err(source.expected("an integer, a real or a bit-vector")),
        }
    }

    fn set_info(&mut self, key: Expr<'a>, value: &[Expr<'a>]) -> Parsed<()> {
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
        command: Expr<'a>,
        source: Expr<'a>,
        original_name: Option<&str>,
    ) -> Parsed<()> {
        let formula = self.term_of_sort(source, &source.blame(boolean::sort())?, "an assertion")?;
        let annotation = source.after("!").unwrap_or_default();
        let name = match values_of(":named", annotation.get(1..).unwrap_or_default())?.pop() {
            Some(symbol) => Some(original_name.unwrap_or(symbol.name()?).to_owned()),
            None => None,
        };
        self.state(command, Statement::Assertion { formula, name })
    }

    fn assert_soft(
        &mut self,
        command: Expr<'a>,
        source: Expr<'a>,
        options: &[Expr<'a>],
        original_name: Option<&str>,
    ) -> Parsed<()> {
        let formula = self.term_of_sort(source, &source.blame(boolean::sort())?, "an assertion")?;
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
            Statement::Goal(Goal::Soft {
                formula,
                weight,
                group,
            }),
        )
    }

    fn state(&mut self, command: Expr<'a>, statement: Statement) -> Parsed<()> {
        self.require_unchecked(command)?;
        self.problem
            .statements
            .push((command.position(), statement));
        Ok(())
    }

    /// A later `check` must answer what the script's `check-sat` asks.
    fn require_unchecked(&self, command: Expr<'a>) -> Parsed<()> {
        if self.has_checked {
            return Err(command.fault(
                "this changes the problem after `check-sat`, and a script is imported as one problem",
            ));
        }
        Ok(())
    }

    fn push(&mut self, count: u32) {
        self.scopes.push(Scope {
            count,
            statements: self.problem.statements.len(),
            sorts: self.sorts.len(),
            functions: self.functions.len(),
            members: self.members.len(),
        });
    }

    fn pop(&mut self, command: Expr<'a>, mut count: u32) -> Parsed<()> {
        while count > 0 {
            let Some(mut scope) = self.scopes.pop() else {
                return Err(command.fault("this pops more scopes than the script has pushed"));
            };
            if scope.statements < self.problem.statements.len() {
                self.require_unchecked(command)?;
            }
            self.problem.statements.truncate(scope.statements);
            self.sorts.truncate(scope.sorts);
            self.functions.truncate(scope.functions);
            self.members.truncate(scope.members);
            let closed = count.min(scope.count);
            count -= closed;
            scope.count -= closed;
            self.scopes.extend((scope.count > 0).then_some(scope));
        }
        Ok(())
    }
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
    ("set-logic", "name"),
    ("set-info", ":key value"),
    ("set-option", ":option value"),
];

fn count(arguments: &[Expr]) -> Result<u32, Fault> {
    arguments.first().map_or(Ok(1), |count| count.integer())
}

fn text(literal: Expr) -> Option<String> {
    let Atom::Text(content) = literal.atom()? else {
        return None;
    };
    let codes = unescape(content, char::MAX.into());
    codes.into_iter().map(char::from_u32).collect()
}

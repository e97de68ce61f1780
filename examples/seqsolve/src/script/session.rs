//! The commands of a script.

use std::fmt::{self, Display};
use std::io::{BufRead, Write};
use std::time::Duration;

use z3_dsl_syntax::sexpr::{Atom, Expr, Fault, Parsed, ReadError, Reader, Rules};

use super::fault::{ScriptError, script_error};
use super::names::Names;
use super::terms::{bindings, excerpt, sort, term};
use crate::error::within;
use crate::limits::{MAX_COMMAND_BYTES, MAX_DEPTH, MAX_RESPONSE_BYTES, MAX_SCOPES};
use crate::model::Literal;
use crate::{Answer, Reason, Solver, Statistics, Term};

/// How a [`Session`] runs its scripts.
#[derive(Debug, Clone, Copy, Default)]
#[non_exhaustive]
pub struct Options {
    /// The time for each `check-sat`.
    pub timeout: Option<Duration>,
    /// Whether a model follows each `sat`.
    pub print_models: bool,
}

/// A solver with the names that scripts have declared and defined.
pub struct Session {
    options: Options,
    solver: Solver,
    names: Names,
    print_success: bool,
    last_answer: Option<Answer>,
}

enum Response {
    Success,
    Text(String),
    /// A question has no answer. Since nothing is lost by that, the script goes on.
    Refusal(Fault),
    Exit,
}

const RULES: Rules = Rules {
    max_bytes: MAX_COMMAND_BYTES,
    max_depth: MAX_DEPTH,
    is_strict: true,
};

/// How each command is written, for when it is written otherwise.
const USAGES: [&str; 19] = [
    "assert TERM",
    "check-sat",
    "check-sat-assuming (TERM ...)",
    "declare-const NAME SORT",
    "declare-fun NAME () SORT",
    "define-const NAME SORT TERM",
    "define-fun NAME ((NAME SORT) ...) SORT TERM",
    "echo STRING",
    "exit",
    "get-info :KEYWORD",
    "get-model",
    "get-value (TERM ...)",
    "pop NUMERAL",
    "push NUMERAL",
    "reset",
    "reset-assertions",
    "set-info :KEYWORD VALUE",
    "set-logic NAME",
    "set-option :KEYWORD VALUE",
];

impl Session {
    /// A session with nothing declared.
    #[must_use]
    pub fn new(options: Options) -> Self {
        let mut solver = Solver::new();
        solver.set_timeout(options.timeout);
        Self {
            options,
            solver,
            names: Names::default(),
            print_success: false,
            last_answer: None,
        }
    }

    /// The work of all checks since the start or the last `reset`.
    #[must_use]
    pub fn statistics(&self) -> Statistics {
        self.solver.statistics()
    }

    /// Runs commands until `exit` or the end of the input. Each answer is flushed at once.
    ///
    /// # Errors
    ///
    /// At the first command that is wrong, since to skip it would change later answers. The fault
    /// has then been written as an SMT-LIB `(error "...")` too. Also if the input or output fails.
    pub fn run(&mut self, input: impl BufRead, mut output: impl Write) -> Result<(), ScriptError> {
        let mut say = |text: &dyn Display| {
            let written = writeln!(output, "{text}").and_then(|()| output.flush());
            written.map_err(ScriptError::Write)
        };
        let mut reader = Reader::with_rules(input, RULES);
        loop {
            let response = reader.read().and_then(|command| match command {
                Some(command) => Ok(Some(self.execute(command.root())?)),
                None => Ok(None),
            });
            match response {
                Ok(None) => return Ok(()),
                Ok(Some(Response::Text(text))) => say(&text)?,
                Ok(Some(Response::Refusal(error))) => say(&as_response(&error))?,
                Ok(Some(response @ (Response::Success | Response::Exit))) => {
                    if self.print_success {
                        say(&"success")?;
                    }
                    if let Response::Exit = response {
                        return Ok(());
                    }
                }
                Err(error) => {
                    if let ReadError::Syntax(fault) = &error {
                        say(&as_response(fault))?;
                    }
                    return Err(script_error(error));
                }
            }
        }
    }

    fn execute(&mut self, command: Expr) -> Parsed<Response> {
        let elements = command.items("`(` to begin a command")?;
        let Some((&head, arguments)) = elements.split_first() else {
            return Err(command.fault("expected a command, found `()`"));
        };
        let is_keyword = |word: Expr| word.word().is_some_and(|word| word.starts_with(':'));
        match (head.word().unwrap_or_default(), arguments) {
            ("assert", &[condition]) => {
                let term = term(condition, &[], &mut self.names)?;
                self.solver
                    .assert(&term)
                    .map_err(|error| condition.fault(error))?;
            }
            ("check-sat", []) => return self.check(head, &[]),
            ("check-sat-assuming", &[list]) => {
                let conditions = self.terms(list)?;
                return self.check(list, &conditions);
            }
            ("declare-const", &[name, result]) => self.declare(name, result)?,
            ("declare-fun", &[name, parameters, result]) => {
                if !parameters.items("`(`")?.is_empty() {
                    return Err(parameters
                        .fault("only constants can be declared, not functions with parameters"));
                }
                self.declare(name, result)?;
            }
            ("define-const", &[name, result, body]) => self.define(name, &[], result, body)?,
            ("define-fun", &[name, parameters, result, body]) => {
                self.define(name, &bindings(parameters)?, result, body)?;
            }
            ("echo", &[text]) if matches!(text.atom(), Some(Atom::Text(_))) => {
                return Ok(Response::Text(text.to_string()));
            }
            ("exit", []) => return Ok(Response::Exit),
            ("get-info", &[flag]) if is_keyword(flag) => return Ok(self.info(flag)),
            ("get-model", []) => {
                return Ok(respond(head, self.solver.model().map(ToString::to_string)));
            }
            ("get-value", &[list]) => return self.values(head, list),
            ("push", [] | [_]) => self.push(head, count(arguments)?)?,
            ("pop", [] | [_]) => {
                self.solver
                    .pop(count(arguments)?)
                    .map_err(|error| head.fault(error))?;
                self.names.pop_to(self.solver.depth());
            }
            ("reset" | "reset-assertions", []) => {
                let print_success = self.print_success;
                *self = Self {
                    print_success,
                    ..Self::new(self.options)
                };
            }
            ("set-info", &[flag, ..]) if is_keyword(flag) => {}
            ("set-logic", &[logic]) => drop(logic.name()?),
            ("set-option", &[flag, value]) if is_keyword(flag) => self.set_option(flag, value)?,
            (name, _) => {
                let usage = USAGES
                    .iter()
                    .find(|usage| usage.split(' ').next() == Some(name));
                return Err(head.fault(match usage {
                    Some(usage) => format!("expected `({usage})`"),
                    None => format!("the command `{}` is not supported", excerpt(head)),
                }));
            }
        }
        Ok(Response::Success)
    }

    fn terms(&mut self, list: Expr) -> Parsed<Vec<Term>> {
        let elements = list.items("`(`")?.into_iter();
        elements
            .map(|element| term(element, &[], &mut self.names))
            .collect()
    }

    fn declare(&mut self, symbol: Expr, result: Expr) -> Parsed<()> {
        let name = self.names.unused(symbol)?;
        let constant = self.solver.declare_any(name, sort(result)?);
        self.names.define(
            name,
            Vec::new(),
            constant.map_err(|error| symbol.fault(error))?,
        );
        Ok(())
    }

    fn define(
        &mut self,
        symbol: Expr,
        parameters: &[(&str, Expr)],
        result: Expr,
        body: Expr,
    ) -> Parsed<()> {
        let sorts = parameters.iter().map(|parameter| sort(parameter.1));
        let sorts = sorts.collect::<Result<Vec<_>, _>>()?;
        let placeholder =
            |index: usize| Term::leaf(crate::term::Kind::Parameter(index), sorts[index]);
        let locals = parameters.iter().enumerate();
        let locals: Vec<_> = locals
            .map(|(index, parameter)| (parameter.0, placeholder(index)))
            .collect();
        let (expected, value) = (sort(result)?, term(body, &locals, &mut self.names)?);
        if value.any_sort() != expected {
            return Err(body.fault(format!(
                "the body has sort {}, but must have sort {expected}",
                value.any_sort()
            )));
        }
        self.names.define(self.names.unused(symbol)?, sorts, value);
        Ok(())
    }

    fn push(&mut self, head: Expr, count: usize) -> Parsed<()> {
        let depth = self.solver.depth().saturating_add(count);
        within(depth, MAX_SCOPES, "open scopes").map_err(|error| head.fault(error))?;
        for _ in 0..count {
            self.solver.push();
            self.names.push();
        }
        Ok(())
    }

    fn check(&mut self, place: Expr, conditions: &[Term]) -> Parsed<Response> {
        let answer = match conditions {
            [] => self.solver.check(),
            _ => self.solver.check_assuming(conditions),
        };
        let answer = answer.map_err(|error| place.fault(error))?;
        self.last_answer = Some(answer);
        Ok(Response::Text(match self.solver.model() {
            Ok(model) if self.options.print_models => format!("{answer}\n{model}"),
            _ => answer.to_string(),
        }))
    }

    fn values(&mut self, head: Expr, list: Expr) -> Parsed<Response> {
        let (elements, terms) = (list.items("`(`")?, self.terms(list)?);
        let pairs = self.solver.model().and_then(|model| {
            let mut size = 0;
            let mut pair = |(element, term)| {
                let pair = format!("({element} {})", Literal(&model.literal(term)?));
                size += pair.len();
                within(size, MAX_RESPONSE_BYTES, "bytes in a response").map(|()| pair)
            };
            elements
                .iter()
                .zip(&terms)
                .map(&mut pair)
                .collect::<crate::Result<Vec<_>>>()
        });
        Ok(respond(
            head,
            pairs.map(|pairs| format!("({})", pairs.join("\n "))),
        ))
    }

    fn info(&self, flag: Expr) -> Response {
        let value = match (flag.word().unwrap_or_default(), self.last_answer) {
            (":name", _) => concat!('"', env!("CARGO_PKG_NAME"), '"'),
            (":version", _) => concat!('"', env!("CARGO_PKG_VERSION"), '"'),
            (":error-behavior", _) => "immediate-exit",
            (":all-statistics", _) => return Response::Text(self.statistics().to_string()),
            (":reason-unknown", Some(Answer::Unknown(Reason::Timeout))) => "timeout",
            (":reason-unknown", Some(Answer::Unknown(_))) => "incomplete",
            (":reason-unknown", _) => {
                return Response::Refusal(flag.fault("the last check did not say unknown"));
            }
            _ => return Response::Text("unsupported".to_owned()),
        };
        Response::Text(format!("({flag} {value})"))
    }

    /// Options that change neither the answers nor the responses are ignored.
    fn set_option(&mut self, flag: Expr, value: Expr) -> Parsed<()> {
        let truth = || {
            let truth = value.word().and_then(|word| word.parse::<bool>().ok());
            truth.ok_or_else(|| value.fault("expected `true` or `false`"))
        };
        match flag.word() {
            Some(":print-success") => self.print_success = truth()?,
            Some(":global-declarations" | ":global-decls") if truth()? => {
                return Err(flag.fault("global declarations are not supported"));
            }
            _ => {}
        }
        Ok(())
    }
}

impl fmt::Debug for Session {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = formatter.debug_struct("Session");
        fields
            .field("options", &self.options)
            .field("solver", &self.solver)
            .finish_non_exhaustive()
    }
}

fn respond(place: Expr, text: crate::Result<String>) -> Response {
    text.map_or_else(
        |error| Response::Refusal(place.fault(error)),
        Response::Text,
    )
}

fn as_response(error: &Fault) -> String {
    let message = error
        .to_string()
        .replace('"', "\"\"")
        .replace(char::is_control, " ");
    format!("(error \"{message}\")")
}

/// The argument of `push` or `pop`, which Z3 lets scripts leave out.
fn count(arguments: &[Expr]) -> Parsed<usize> {
    let Some(argument) = arguments.first() else {
        return Ok(1);
    };
    let digits = argument
        .word()
        .filter(|word| word.bytes().all(|byte| byte.is_ascii_digit()));
    let count = digits.and_then(|digits| digits.parse().ok());
    count.ok_or_else(|| argument.fault(format!("expected a number of scopes up to {MAX_SCOPES}")))
}

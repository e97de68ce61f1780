//! Calls: of operators by name, of methods, and of declared functions.

use proc_macro2::{Ident, Span, TokenStream};
use quote::ToTokens;

use super::scope::Meaning;
use super::{Checker, invalid};
use crate::operators;
use crate::report::{Extent, closest, counted, did_you_mean};
use crate::sort::Sort;
use crate::syntax::{Argument, Expr, ExprKind, Path, Symbol, Type, name_of};
use crate::typed::{Binder, Node, Operand, Repeat, Typed};

fn spelling(name: &str) -> Option<&'static str> {
    operators::spellings().find(|spelling| *spelling == name)
}

fn function_names() -> impl Iterator<Item = &'static str> {
    let names = operators::spellings().filter(|name| name.starts_with(char::is_lowercase));
    names
        .filter(|name| !matches!(*name, "if" | "a[i]"))
        .chain(["forall", "exists"])
}

fn is_namespace(name: &str) -> bool {
    function_names().any(|known| {
        known
            .split_once("::")
            .is_some_and(|(space, _)| space == name)
    })
}

impl Checker<'_> {
    pub(super) fn operands(&mut self, arguments: Vec<Argument>) -> Vec<Operand> {
        arguments
            .into_iter()
            .map(|argument| self.operand(argument))
            .collect()
    }

    fn operand(&mut self, argument: Argument) -> Operand {
        match argument {
            Argument::One(expr) => self.expression(expr).into(),
            Argument::Spread(extent, items) => {
                let item = Ident::new("z3_item", Span::mixed_site().located_at(extent.end));
                Operand {
                    value: self.rust(item.to_token_stream(), extent),
                    loops: vec![Repeat::Spread(item, items)],
                }
            }
            Argument::For(_, head, body) => self.scoped(|checker| {
                checker.uses_rust = true;
                checker.scope.shadow(head.pattern.clone());
                let mut operand = checker.operand(*body);
                operand.loops.insert(0, Repeat::For(head));
                operand
            }),
        }
    }

    pub(super) fn call(&mut self, callee: Expr, arguments: Vec<Argument>, extent: Extent) -> Typed {
        match callee.kind {
            ExprKind::Path(path) => self.call_by_name(path, callee.extent, arguments, extent),
            ExprKind::Fragment(inner) => self.call(*inner, arguments, extent),
            ExprKind::Splice(tokens) => self.function_call(tokens, None, arguments, extent),
            ExprKind::Invalid(_) => self.invalid(arguments, extent),
            _ => {
                let help = "to multiply, write `*`; to call a function from a Rust expression, write `#(fs[0])(x)`";
                self.report
                    .help(callee.extent, "this is not a function", help);
                self.invalid(arguments, extent)
            }
        }
    }

    fn call_by_name(
        &mut self,
        path: Path,
        at: Extent,
        arguments: Vec<Argument>,
        extent: Extent,
    ) -> Typed {
        let name = path.name();
        let meaning = path
            .ident()
            .and_then(|ident| self.scope.get(ident))
            .cloned();
        if let Some(Meaning::Function(parameters, result)) = meaning {
            return self.known_call(&path, &parameters, result, arguments, extent);
        }
        if let Some(text) = spelling(&name) {
            let operands = self.operands(arguments);
            return self.apply(
                vec![Symbol { text, extent: at }],
                path.indices,
                operands,
                extent,
            );
        }
        match name.as_str() {
            "forall" => return self.binding(Binder::Forall, at, arguments, extent),
            "exists" => return self.binding(Binder::Exists, at, arguments, extent),
            "lambda" => return self.binding(Binder::Lambda, at, arguments, extent),
            _ => {}
        }
        if meaning.is_some() {
            self.report.error(at, format!("`{name}` is not a function"));
        } else if path.is_capitalized() {
            self.uses_rust = true;
            let node = Node::Call {
                variant: Some(path.last()),
                callee: path.tokens,
                arguments: self.single_arguments(arguments),
                similar: None,
            };
            return Typed {
                node,
                sort: Sort::Unknown,
                extent,
            };
        } else if path.ident().is_none()
            && (path.segments.len() == 1 || is_namespace(&name_of(&path.segments[0])))
        {
            self.report.advise(
                at,
                format!("there is no operator `{name}`"),
                did_you_mean(&name, function_names()),
            );
        } else {
            let similar = path.ident().and_then(|_| closest(&name, function_names()));
            return self.function_call(path.tokens, similar, arguments, extent);
        }
        self.invalid(arguments, extent)
    }

    /// A call of a function that is declared in this macro call.
    fn known_call(
        &mut self,
        path: &Path,
        parameters: &[Sort],
        result: Sort,
        arguments: Vec<Argument>,
        extent: Extent,
    ) -> Typed {
        let (name, mut arguments) = (path.name(), self.single_arguments(arguments));
        if arguments.len() == parameters.len() {
            for (argument, wanted) in arguments.iter_mut().zip(parameters) {
                self.require(argument, wanted, &format!("`{name}` needs"));
            }
        } else {
            let takes = counted(parameters.len(), "argument");
            self.report.error(
                extent,
                format!("`{name}` takes {takes}, found {}", arguments.len()),
            );
        }
        Typed {
            node: Node::Call {
                callee: path.tokens.clone(),
                arguments,
                similar: None,
                variant: None,
            },
            sort: result,
            extent,
        }
    }

    fn function_call(
        &mut self,
        callee: TokenStream,
        similar: Option<&'static str>,
        arguments: Vec<Argument>,
        extent: Extent,
    ) -> Typed {
        self.uses_rust = true;
        // With `..` or `for` it cannot be a declared function.
        let similar_name =
            similar.filter(|_| arguments.iter().any(|a| !matches!(a, Argument::One(_))));
        if let Some(name) = similar_name {
            let message = format!("there is no operator `{callee}`");
            self.report
                .help(extent.start, message, format!("did you mean `{name}`?"));
            return self.invalid(arguments, extent);
        }
        let arguments = self.single_arguments(arguments);
        Typed {
            node: Node::Call {
                callee,
                arguments,
                similar,
                variant: None,
            },
            sort: Sort::Unknown,
            extent,
        }
    }

    fn single_arguments(&mut self, arguments: Vec<Argument>) -> Vec<Typed> {
        let check = |argument| match argument {
            Argument::One(expr) => self.expression(expr),
            repeated => {
                let extent = repeated.extent();
                self.report.error(
                    extent,
                    "`..` and `for` work only in operators that take any number of operands",
                );
                self.invalid(vec![repeated], extent)
            }
        };
        arguments.into_iter().map(check).collect()
    }

    pub(super) fn method(
        &mut self,
        receiver: Expr,
        name: &Ident,
        indices: Vec<Type>,
        mut arguments: Vec<Argument>,
        extent: Extent,
    ) -> Typed {
        let dotted = format!(".{}", name_of(name));
        if let Some(meant) = dotted_operator(&receiver, &dotted, arguments.len()) {
            let message = "SMT-LIB's names are written with `::` for the dot";
            self.report.help(
                receiver.extent.to(name),
                message,
                format!("write `{meant}(..)`"),
            );
            return self.invalid(arguments, extent);
        }
        arguments.insert(0, Argument::One(receiver));
        let operands = self.operands(arguments);
        if let Some(text) = spelling(&dotted) {
            return self.apply(
                vec![Symbol {
                    text,
                    extent: name.into(),
                }],
                indices,
                operands,
                extent,
            );
        }
        let methods = operators::spellings().filter_map(|spelling| spelling.strip_prefix('.'));
        let help = match (&dotted[1..], spelling(&dotted[1..])) {
            ("clone", _) => "remove `.clone()`: `smt!` only borrows its operands".to_owned(),
            (_, Some(function)) => format!("write `{function}(..)`"),
            (name, None) => did_you_mean(name, methods)
                .unwrap_or_else(|| "call a Rust method inside `#(..)`".to_owned()),
        };
        self.report
            .help(name, format!("terms have no method `{name}`"), help);
        invalid(operands, extent)
    }
}

/// The operator meant by `str.len(s)`, unless that reads as a method of a local named `str`.
fn dotted_operator(receiver: &Expr, method: &str, argument_count: usize) -> Option<&'static str> {
    let ExprKind::Path(namespace) = &receiver.kind else {
        return None;
    };
    let is_method = operators::named(method)
        .iter()
        .any(|row| match row.operands {
            operators::Operands::Fixed(shapes) => shapes.len() == argument_count + 1,
            _ => true,
        });
    spelling(&format!("{}::{}", namespace.name(), &method[1..])).filter(|_| !is_method)
}

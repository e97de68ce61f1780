//! Calls of operators by name and of functions, and their lists of operands.

use std::cell::RefCell;
use std::collections::HashMap;

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote_spanned};

use super::Checker;
use super::passing::{Consumer, is_for_rust_only};
use super::scope::Meaning;
use crate::operators;
use crate::report::{Extent, closest, counted, did_you_mean};
use crate::sort::Sort;
use crate::spellings::spelling;
use crate::syntax::{Argument, Expr, ExprKind, Path, Symbol, Type, TypeKind, name_of};
use crate::typed::{Binder, Need, Node, Operand, Repeat, Typed};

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
                self.scope.note_uses(&items, Need::RustValue);
                let item = Ident::new("z3_item", Span::mixed_site().located_at(extent.end));
                Operand {
                    value: self.rust(item.to_token_stream(), extent),
                    loops: vec![Repeat::Spread(item, items)],
                }
            }
            Argument::For(_, head, body) => self.scoped(|checker| {
                checker.enter_loop(&head);
                checker.operand_within(Repeat::For(head), *body)
            }),
            Argument::Filter(_, filter, body) => self.scoped(|checker| {
                checker.scope.note_uses(&filter.condition, Need::RustValue);
                checker.scope.shadow(let_patterns(&filter.condition));
                checker.operand_within(Repeat::Filter(filter), *body)
            }),
            Argument::After(statements, body) => self.scoped(|checker| {
                let statements = checker.statements(statements);
                checker.operand_within(Repeat::After(statements), *body)
            }),
        }
    }

    fn operand_within(&mut self, repeat: Repeat, body: Argument) -> Operand {
        let mut operand = self.operand(body);
        operand.loops.insert(0, repeat);
        operand
    }

    pub(super) fn call(&mut self, callee: Expr, arguments: Vec<Argument>, extent: Extent) -> Typed {
        match callee.kind {
            ExprKind::Path(path) => self.call_by_name(path, callee.extent, arguments, extent),
            ExprKind::Fragment(inner) | ExprKind::Borrow(inner) | ExprKind::Dereference(inner) => {
                self.call(*inner, arguments, extent)
            }
            ExprKind::Invalid(_) => self.invalid(arguments, extent),
            _ => {
                let callee = self.receiver(callee);
                if callee.is_rust_value() {
                    return self.any_call(callee, None, arguments, extent);
                }
                self.report.help(
                    callee.extent,
                    "this is not a function",
                    "to multiply, write `*`",
                );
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
            if let Some((comparison, bound)) = count_by_name(text, &path.indices) {
                let count = self.apply(
                    vec![Symbol {
                        text: "count",
                        extent: at,
                    }],
                    Vec::new(),
                    operands,
                    extent,
                );
                let bound = self.rust(constant_count(bound), bound.into());
                return self.operation(comparison, vec![count, bound], extent);
            }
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
        if let Some(Meaning::Alias(..)) = meaning {
            let callee = self.name(path, at);
            return self.any_call(callee, None, arguments, extent);
        }
        let is_slip = || {
            let is_like_operator =
                path.segments.len() == 1 || is_namespace(&name_of(&path.segments[0]));
            did_you_mean(&name, function_names()).filter(|_| is_like_operator)
        };
        if meaning.is_some() {
            self.report.error(at, format!("`{name}` is not a function"));
        } else if path.is_capitalized() {
            self.uses_rust = true;
            let node = Node::Call {
                variant: Some(path.last()),
                callee: path.tokens,
                arguments: self.single_arguments(arguments),
            };
            return Typed::unknown(node, extent);
        } else if path.ident().is_some() {
            let (similar, callee) = (similar_function(&name), self.rust(path.tokens, at));
            return self.any_call(callee, similar, arguments, extent);
        } else if let Some(help) = is_slip() {
            self.report
                .help(at, format!("there is no operator `{name}`"), help);
        } else {
            // A declared function is a local, so a longer path is a Rust function.
            return self.rust_call(None, path.tokens, arguments, extent);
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
        self.called.push(name.clone());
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
                variant: None,
            },
            sort: result,
            extent,
        }
    }

    fn any_call(
        &mut self,
        callee: Typed,
        similar: Option<&'static str>,
        arguments: Vec<Argument>,
        extent: Extent,
    ) -> Typed {
        // With `..` or `for` it can only be an operator.
        if let (Some(name), Node::Rust(written)) = (similar, &callee.node)
            && arguments
                .iter()
                .any(|argument| !matches!(argument, Argument::One(_)))
        {
            let message = format!("there is no operator `{written}`");
            self.report
                .help(extent.start, message, format!("did you mean `{name}`?"));
            return self.invalid(arguments, extent);
        }
        let arguments = self.passed_arguments(arguments, Consumer::Unknown);
        let node = match callee.node {
            // Calling it by its name lets it be a `FnMut` too.
            Node::Rust(callee) if arguments.iter().any(is_for_rust_only) => Node::RustCall {
                receiver: None,
                callee,
                arguments,
            },
            _ => Node::AnyCall {
                callee: Box::new(callee),
                arguments,
                similar,
            },
        };
        Typed::unknown(node, extent)
    }

    pub(super) fn rust_call(
        &mut self,
        receiver: Option<Typed>,
        callee: TokenStream,
        arguments: Vec<Argument>,
        extent: Extent,
    ) -> Typed {
        self.uses_rust = true;
        let node = Node::RustCall {
            receiver: receiver.map(Box::new),
            callee,
            arguments: self.passed_arguments(arguments, Consumer::Rust),
        };
        Typed::unknown(node, extent)
    }

    fn single_arguments(&mut self, arguments: Vec<Argument>) -> Vec<Typed> {
        let check = |argument| match argument {
            Argument::One(expr) => self.expression(expr),
            repeated => self.refuse_repeated_argument(repeated),
        };
        arguments.into_iter().map(check).collect()
    }

    pub(super) fn refuse_repeated_argument(&mut self, repeated: Argument) -> Typed {
        let extent = repeated.extent();
        let message = "`..` and `for` work only in operators that take any number of operands";
        self.report.error(extent, message);
        self.invalid(vec![repeated], extent)
    }
}

/// For `exactly::<need>` and its like, the same comparison with the bound as an operand, and the
/// bound. A name in lower case is most likely a local, which the runtime's `count_bound` reports.
fn count_by_name<'a>(operator: &str, indices: &'a [Type]) -> Option<(&'static str, &'a Ident)> {
    let comparison = match operator {
        "exactly" => "pbeq",
        "at_most" => "pble",
        "at_least" => "pbge",
        _ => return None,
    };
    match indices {
        [
            Type {
                kind:
                    TypeKind::Named {
                        prefix,
                        name,
                        arguments,
                    },
                ..
            },
        ] if prefix.is_empty()
            && arguments.is_empty()
            && name_of(name).starts_with(char::is_lowercase) =>
        {
            Some((comparison, name))
        }
        _ => None,
    }
}

fn constant_count(name: &Ident) -> TokenStream {
    quote_spanned! {Span::mixed_site().located_at(name.span())=>
        __z3::count_bound(|z3_value| match z3_value {
            #[allow(unused_variables)]
            #name => {}
            _ => {}
        })
        .require_constant(#name)
    }
}

/// The operator that an unknown function may be a typo for. The search is slow, so it is done once
/// for each name.
fn similar_function(name: &str) -> Option<&'static str> {
    thread_local! {
        static FOUND: RefCell<HashMap<String, Option<&'static str>>> = RefCell::default();
    }
    let search = || closest(name, function_names());
    FOUND.with_borrow_mut(|found| *found.entry(name.to_owned()).or_insert_with(search))
}

/// The tokens between each `let` and its `=` in a Rust condition.
fn let_patterns(condition: &TokenStream) -> TokenStream {
    let mut is_pattern = false;
    let within = |token: &TokenTree| {
        match token {
            TokenTree::Ident(word) if word == "let" => is_pattern = true,
            TokenTree::Punct(punct) if punct.as_char() == '=' => is_pattern = false,
            _ => {}
        }
        is_pattern
    };
    condition.clone().into_iter().filter(within).collect()
}

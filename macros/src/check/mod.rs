//! From the syntax tree to the typed tree, with every mistake that the macro can see.

mod annotation;
mod apply;
mod binding;
mod call;
mod cast;
mod chain;
mod conform;
mod definitions;
mod literal;
mod matching;
mod patterns;
mod record;
mod scope;

use std::mem;

use proc_macro2::TokenStream;

use crate::report::{Extent, Report, Reported};
use crate::sort::Sort;
use crate::syntax::{self, Argument, Declaration, Expr, ExprKind, Path, Symbol};
use crate::typed::{Annotation, Definitions, Formula, Node, Operand, Typed, Variable};
pub(crate) use annotation::{MAX_PARTS, takes_no_arguments};
use scope::{Meaning, Scope};

pub(crate) fn formula(formula: syntax::Formula, report: &mut Report) -> Formula {
    let mut checker = Checker::new(report);
    let variables = checker.declare(formula.declarations);
    let body = checker.settled(formula.body);
    Formula {
        variables,
        body,
        is_constant: !checker.uses_rust,
    }
}

pub(crate) fn declarations(declarations: Vec<Declaration>, report: &mut Report) -> Vec<Variable> {
    Checker::new(report).declare(declarations)
}

pub(crate) fn definitions(
    definitions: Vec<syntax::Definition>,
    report: &mut Report,
) -> Definitions {
    Checker::new(report).definitions(definitions)
}

/// A sort that stands alone, as in an attribute.
pub(crate) fn sort(
    written: syntax::Type,
    report: &mut Report,
) -> Result<(Sort, Annotation), Reported> {
    Checker::new(report).sort(written)
}

struct Checker<'a> {
    report: &'a mut Report,
    scope: Scope,
    /// Whether a value, type or constant from Rust has been seen.
    uses_rust: bool,
}

impl<'a> Checker<'a> {
    fn new(report: &'a mut Report) -> Self {
        Self {
            report,
            scope: Scope::default(),
            uses_rust: false,
        }
    }

    fn expression(&mut self, Expr { kind, extent }: Expr) -> Typed {
        let symbol = |text, extent| Symbol { text, extent };
        match kind {
            ExprKind::Number(number) => self.number(number, extent),
            ExprKind::Literal(literal) => self.literal(literal, extent),
            ExprKind::Path(path) => self.name(path, extent),
            ExprKind::Splice(tokens) => self.rust(tokens, extent),
            ExprKind::Fragment(inner) => {
                let outer = mem::take(&mut self.scope);
                let typed = self.expression(*inner);
                self.scope = outer;
                typed
            }
            ExprKind::Unary(symbol, operand) => self.apply_to(symbol, [*operand], extent),
            ExprKind::Chain(first, rest) => self.chain(*first, rest),
            ExprKind::Cast(operand, keyword, target) => self.cast(*operand, keyword, target),
            ExprKind::If {
                keyword,
                condition,
                branches,
            } => {
                let [then, otherwise] = *branches;
                self.apply_to(
                    symbol("if", keyword.into()),
                    [*condition, then, otherwise],
                    extent,
                )
            }
            ExprKind::Block(bindings, result) => self.block(bindings, *result, extent),
            ExprKind::Call(callee, arguments) => self.call(*callee, arguments, extent),
            ExprKind::Method {
                receiver,
                name,
                indices,
                arguments,
            } => self.method(*receiver, &name, indices, arguments, extent),
            ExprKind::Index(base, index) => {
                self.apply_to(symbol("a[i]", extent), [*base, *index], extent)
            }
            ExprKind::List(items) => {
                let operands = self.operands(items);
                self.apply(vec![symbol("[..]", extent)], Vec::new(), operands, extent)
            }
            ExprKind::Tuple(items) => self.tuple(items, extent),
            ExprKind::Field(whole, member) => self.field(*whole, member, extent),
            ExprKind::Record(path, fields, base) => self.record(path, fields, base, extent),
            ExprKind::Match(keyword, value, arms) => self.match_arms(keyword, *value, arms, extent),
            ExprKind::Matches(value, case) => self.matches(*value, *case, extent),
            ExprKind::Closure(..) => {
                let help = "write `forall(|i: Int| ..)` or `exists(|i: Int| ..)`";
                self.report.help(extent, "a closure is not a term", help);
                invalid(Vec::new(), extent)
            }
            ExprKind::Invalid(splices) => {
                let parts = splices
                    .into_iter()
                    .map(|tokens| self.rust(tokens, extent).into());
                invalid(parts.collect(), extent)
            }
        }
    }

    fn name(&mut self, path: Path, extent: Extent) -> Typed {
        let name = path.name();
        if matches!(name.as_str(), "None" | "Option::None")
            && !path.tokens.to_string().contains('<')
        {
            return self.apply_to(
                Symbol {
                    text: "None",
                    extent,
                },
                [],
                extent,
            );
        }
        let sort = match path.ident().and_then(|ident| self.scope.get(ident)) {
            None => return self.rust(path.tokens, extent),
            Some(Meaning::Term(sort)) => sort.clone(),
            Some(Meaning::Function(..)) => {
                let message = format!("`{name}` is a function, not a term");
                self.report
                    .help(extent, message, format!("call it: `{name}(..)`"));
                return invalid(Vec::new(), extent);
            }
            Some(Meaning::Terms) => {
                let message = format!("`{name}` is a Rust array of terms, not a term");
                let help = format!("write `#({name}[i])` for one of them, or `..{name}` for all");
                self.report.help(extent, message, help);
                return invalid(Vec::new(), extent);
            }
        };
        Typed {
            node: Node::Rust(path.tokens),
            sort,
            extent,
        }
    }

    fn rust(&mut self, tokens: TokenStream, extent: Extent) -> Typed {
        self.uses_rust = true;
        Typed {
            node: Node::Rust(tokens),
            sort: Sort::Unknown,
            extent,
        }
    }

    /// Stands in for a construct whose mistake is reported, and checks its parts all the same.
    fn invalid(&mut self, parts: Vec<Argument>, extent: Extent) -> Typed {
        invalid(self.operands(parts), extent)
    }
}

fn invalid(parts: Vec<Operand>, extent: Extent) -> Typed {
    Typed {
        node: Node::Invalid(parts),
        sort: Sort::Unknown,
        extent,
    }
}

//! From the syntax tree to the typed tree, with every mistake that the macro can see.

mod annotation;
mod apply;
mod binding;
mod call;
mod cast;
mod chain;
mod definitions;
mod literal;
mod matching;
mod method;
mod passing;
mod patterns;
mod record;
mod scope;
mod statements;
mod unify;

use std::mem;

use proc_macro2::TokenStream;

use crate::report::{Extent, Report, Reported};
use crate::sort::Sort;
use crate::syntax::{self, Argument, Declaration, Expr, ExprKind, Path, Source, Symbol};
use crate::typed::{Annotation, Definitions, Formula, Need, Node, Operand, Typed, Variable};
pub(crate) use annotation::{MAX_PARTS, takes_no_arguments};
pub(crate) use method::{COMPARISONS, MAX_SHARED_ARGUMENTS, row_for};
use scope::{Meaning, Scope};
use statements::use_of_alias;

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
    /// How many hidden references there are so far.
    borrowed: usize,
    /// The names of the functions from this macro call that have been called.
    called: Vec<String>,
}

impl<'a> Checker<'a> {
    fn new(report: &'a mut Report) -> Self {
        Self {
            report,
            scope: Scope::default(),
            uses_rust: false,
            borrowed: 0,
            called: Vec::new(),
        }
    }

    fn expression(
        &mut self,
        Expr {
            kind,
            extent,
            source,
        }: Expr,
    ) -> Typed {
        let symbol = |text, extent| Symbol { text, extent };
        match kind {
            ExprKind::Number(number) => self.number(number, extent),
            ExprKind::Literal(literal) => self.literal(literal, extent),
            ExprKind::Path(path) => self.name(path, extent),
            ExprKind::Splice(tokens) => {
                self.scope.note_uses(&tokens, Need::TermInSplice);
                self.rust(tokens, extent)
            }
            ExprKind::Macro | ExprKind::RustOnly => self.rust_value(&source, true, extent),
            ExprKind::Range { operator, .. } => {
                let help = "write `(1..=9).contains(&x)` or `1 <= x <= 9`; for its items as operands, `..(1..=9)`";
                self.report
                    .help(operator.extent, "a range is not a term", help);
                invalid(Vec::new(), extent)
            }
            // Operands are borrowed anyway, so `&` and `*` change nothing.
            ExprKind::Borrow(inner) => self.expression(*inner),
            ExprKind::Dereference(inner) => match self.expression(*inner) {
                value if matches!(value.node, Node::RustCall { .. }) => {
                    Typed::unknown(Node::Dereference(Box::new(value)), extent)
                }
                value => value,
            },
            ExprKind::Try(inner) => {
                self.uses_rust = true;
                Typed::unknown(Node::Try(Box::new(self.rust_receiver(*inner))), extent)
            }
            ExprKind::Fragment(inner) => {
                self.in_fragment(&source, |checker| checker.expression(*inner))
            }
            ExprKind::Unary(symbol, operand) => self.apply_to(symbol, [*operand], extent),
            ExprKind::Chain(first, rest) => self.chain(*first, rest),
            ExprKind::Cast(operand, keyword, target) => {
                self.cast(*operand, keyword, target, &source)
            }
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
            ExprKind::Block(statements, result) => self.block(statements, *result, extent),
            ExprKind::Call(callee, arguments) => self.call(*callee, arguments, extent),
            ExprKind::Method {
                receiver,
                name,
                indices,
                turbofish,
                arguments,
            } => self.method(*receiver, &name, (indices, &turbofish), arguments, extent),
            ExprKind::Index(whole, index) => self.index(*whole, *index, extent),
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
            Some(Meaning::Term(sort) | Meaning::Mutable(sort)) => sort.clone(),
            Some(Meaning::Alias(bound, alias)) => {
                let typed = use_of_alias(&path.segments[0], bound, alias, extent);
                self.uses_rust |= matches!(typed.node, Node::Rust(_));
                return typed;
            }
            Some(Meaning::Function(..)) => {
                let message = format!("`{name}` is a function, not a term");
                self.report
                    .help(extent, message, format!("call it: `{name}(..)`"));
                return invalid(Vec::new(), extent);
            }
            Some(Meaning::Terms) => {
                let message = format!("`{name}` is a Rust collection of terms, not a term");
                let help = format!("write `{name}[i]` for one of them, or `..{name}` for all");
                self.report.help(extent, message, help);
                return invalid(Vec::new(), extent);
            }
        };
        Typed {
            node: Node::Term(path.tokens),
            sort,
            extent,
        }
    }

    fn rust(&mut self, tokens: TokenStream, extent: Extent) -> Typed {
        self.uses_rust = true;
        Typed::unknown(Node::Rust(tokens), extent)
    }

    /// An expression that is left to rustc as it was written.
    fn rust_value(&mut self, source: &Source, can_be_operand: bool, extent: Extent) -> Typed {
        let tokens = source.tokens();
        self.uses_rust = true;
        self.scope.note_uses(&tokens, Need::RustValue);
        Typed::unknown(
            Node::Value {
                tokens,
                can_be_operand,
            },
            extent,
        )
    }

    /// The names in a `macro_rules!` fragment belong to another scope, unless rustc finds otherwise.
    fn in_fragment<T>(&mut self, source: &Source, check: impl FnOnce(&mut Self) -> T) -> T {
        self.scope.note_uses(&source.tokens(), Need::Term);
        let outer = mem::take(&mut self.scope);
        let result = check(self);
        self.scope = outer;
        result
    }

    /// Stands in for a construct whose mistake is reported, and checks its parts all the same.
    fn invalid(&mut self, parts: Vec<Argument>, extent: Extent) -> Typed {
        invalid(self.operands(parts), extent)
    }
}

fn invalid(parts: Vec<Operand>, extent: Extent) -> Typed {
    Typed::unknown(Node::Invalid(parts), extent)
}

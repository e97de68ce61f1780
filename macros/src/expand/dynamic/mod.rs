//! From the syntax tree of `smt_dyn!` to calls on the runtime's `dynamic::expansion` module.

mod blocks;
mod operators;
mod rust;
mod sorts;

use proc_macro2::{Ident, Literal, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use super::literal::exact;
use super::tokens::{at, borrowed, function, with_runtime};
use crate::report::{Extent, Report, Reported};
use crate::syntax::{Expr, ExprKind, Formula, Number, name_of};

pub(crate) fn formula(runtime: &TokenTree, formula: &Formula, report: &mut Report) -> TokenStream {
    let mut expander = Expander {
        report,
        scope: Vec::new(),
    };
    let variables = expander.declare("variable", &formula.declarations);
    let body = expander.operand(&formula.body);
    if !report.errors().is_empty() {
        let (errors, value) = (
            super::fallback::errors(report),
            super::fallback::error_value(),
        );
        return quote!({ #errors #value });
    }
    let imports = quote!(
        #[allow(unused_imports)]
        use __z3::dynamic::methods::*;
    );
    // The last statement's temporaries would outlive the block's locals.
    let result = super::tokens::local("result", formula.body.extent.start);
    with_runtime(
        runtime,
        &quote!(#imports #variables let #result = #body; #result.finish()),
    )
}

struct Expander<'a> {
    report: &'a mut Report,
    /// The names that the call has bound so far, the innermost last.
    scope: Vec<(Ident, Binding)>,
}

#[derive(Clone, Copy, PartialEq)]
enum Binding {
    Operand,
    MutableOperand,
    RustValue,
}

/// A Rust expression, and what it gives.
enum Code {
    /// The runtime's `Operand`.
    Operand(TokenStream),
    /// A Rust value that must not be moved: a local, a field or an item.
    Place(TokenStream),
    /// Any other Rust value.
    Temporary(TokenStream),
}

impl Code {
    fn into_tokens(self) -> TokenStream {
        match self {
            Self::Operand(tokens) | Self::Place(tokens) | Self::Temporary(tokens) => tokens,
        }
    }
}

/// A call of a function in the runtime's `dynamic::expansion`.
fn call(name: &str, extent: Extent, arguments: &TokenStream) -> TokenStream {
    let function = function(&format!("dynamic::{name}"), extent);
    quote_spanned!(at(extent.end)=> #function(#arguments))
}

fn to_operand(value: &TokenStream, extent: Extent) -> TokenStream {
    call("operand", extent, &borrowed(value, extent))
}

impl Expander<'_> {
    fn operand(&mut self, expr: &Expr) -> TokenStream {
        match self.code(expr) {
            Code::Operand(operand) => operand,
            value => to_operand(&value.into_tokens(), expr.extent),
        }
    }

    fn code(&mut self, expr: &Expr) -> Code {
        self.try_code(expr)
            .unwrap_or_else(|Reported| Code::Operand(TokenStream::new()))
    }

    fn try_code(&mut self, expr: &Expr) -> Result<Code, Reported> {
        let extent = expr.extent;
        Ok(match &expr.kind {
            ExprKind::Number(number) => Code::Operand(self.number(number, extent)?),
            ExprKind::Path(path) => match path.ident().and_then(|name| self.binding(name)) {
                Some(Binding::Operand | Binding::MutableOperand) => {
                    Code::Operand(to_operand(&path.tokens, extent))
                }
                _ => Code::Place(path.tokens.clone()),
            },
            ExprKind::Splice(tokens) => Code::Place(tokens.clone()),
            ExprKind::Literal(_)
            | ExprKind::Macro
            | ExprKind::RustOnly
            | ExprKind::Range { .. }
            | ExprKind::Record(..)
            | ExprKind::Tuple(_)
            | ExprKind::Matches(..)
            | ExprKind::Closure(..) => Code::Temporary(expr.source.tokens()),
            ExprKind::Fragment(inner) => self.code(inner),
            ExprKind::Borrow(inner) => match self.code(inner) {
                operand @ Code::Operand(_) => operand,
                value => Code::Temporary(borrowed(&value.into_tokens(), extent)),
            },
            ExprKind::Dereference(inner) => match self.code(inner) {
                operand @ Code::Operand(_) => operand,
                value => Code::Place(rust::dereferenced(&value.into_tokens(), extent)),
            },
            ExprKind::Try(inner) => {
                let value = match self.code(inner) {
                    Code::Operand(operand) => quote!(#operand.finish()),
                    value => value.into_tokens(),
                };
                Code::Temporary(quote_spanned!(extent.end=> #value?))
            }
            ExprKind::Field(whole, member) => {
                let (whole, member) = (self.code(whole).into_tokens(), &member.token);
                Code::Place(quote!(#whole.#member))
            }
            ExprKind::Index(whole, index) => self.index(whole, index, extent),
            ExprKind::Unary(symbol, operand) => {
                let operand = self.operand(operand);
                Code::Operand(operators::applied(
                    symbol.text,
                    &[],
                    &quote!([#operand]),
                    extent,
                ))
            }
            ExprKind::Chain(first, rest) => Code::Operand(self.chain(first, rest, extent)?),
            ExprKind::List(items) => {
                Code::Operand(self.operator("[..]", &[], None, items, extent)?)
            }
            ExprKind::Call(callee, arguments) => self.call(callee, arguments, extent)?,
            ExprKind::Method {
                receiver,
                name,
                indices,
                turbofish,
                arguments,
            } => match self.method_on_terms(receiver, name, indices, arguments, extent)? {
                Some(operand) => Code::Operand(operand),
                None => {
                    let (receiver, arguments) = (
                        self.code(receiver).into_tokens(),
                        self.rust_arguments(arguments)?,
                    );
                    Code::Temporary(
                        quote_spanned!(extent.end=> #receiver.#name #turbofish(#(#arguments),*)),
                    )
                }
            },
            ExprKind::Cast(_, _, target) if target.is_machine_sized() => {
                let cast = expr.source.tokens();
                Code::Temporary(quote_spanned!(at(extent.start)=> (#cast)))
            }
            ExprKind::Cast(operand, _, target) => {
                Code::Operand(self.cast(operand, target, extent)?)
            }
            ExprKind::If {
                condition,
                branches,
                ..
            } => Code::Operand(self.conditional(condition, branches)),
            ExprKind::Block(statements, result) => Code::Operand(self.scoped(|expander| {
                let (statements, result) =
                    (expander.statements(statements), expander.operand(result));
                blocks::block(&statements, &result)
            })),
            ExprKind::Match(_, value, arms) => Code::Operand(self.rust_match(value, arms)?),
            ExprKind::Invalid(_) => return Err(Reported),
        })
    }

    fn number(&mut self, number: &Number, extent: Extent) -> Result<TokenStream, Reported> {
        let operand = match number.to_i128() {
            Some(value) => {
                let value = Literal::i128_suffixed(value);
                call("operand", extent, &quote!(&(#value)))
            }
            None => call("operand", extent, &exact(number, extent)),
        };
        if matches!(number.suffix.as_str(), "" | "usize" | "isize") {
            return Ok(operand);
        }
        let message = || format!("`{}` is not a suffix for a number", number.suffix);
        let sort = sorts::primitive(&number.suffix, extent)
            .ok_or_else(|| self.report.error(extent, message()))?;
        Ok(call("ascribe", extent, &quote!(#operand, #sort)))
    }

    fn binding(&self, name: &Ident) -> Option<Binding> {
        let mut inside_out = self.scope.iter().rev();
        inside_out
            .find(|(bound, _)| name_of(bound) == name_of(name))
            .map(|(_, binding)| *binding)
    }

    fn scoped<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.scope.len();
        let result = work(self);
        self.scope.truncate(outer);
        result
    }

    /// Notes the names in a Rust pattern, which hide those of operands.
    fn shadow(&mut self, pattern: TokenStream) {
        for token in pattern {
            match token {
                TokenTree::Ident(name) => self.scope.push((name, Binding::RustValue)),
                TokenTree::Group(group) => self.shadow(group.stream()),
                _ => {}
            }
        }
    }
}

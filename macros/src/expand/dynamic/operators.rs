//! Operators in `smt_dyn!`. The macro counts their operands, and the runtime checks the sorts.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};

use super::blocks::block;
use super::{Expander, call, to_operand};
use crate::check::COMPARISONS;
use crate::expand::filter::filtered;
use crate::expand::statements::{each_item, each_spread};
use crate::expand::tokens::local;
use crate::operators::{Operands, Operator};
use crate::report::{Extent, Reported, counted};
use crate::spellings::{rows, spelling};
use crate::syntax::{Argument, Expr, ExprKind, Symbol, Type, name_of};

/// Methods of the table that Rust's values have too. A term gets the first two from a trait, and
/// has none of the others without a static sort.
const RUST_METHODS: [&str; 6] = [
    ".len",
    ".is_empty",
    ".to_string",
    ".is_some",
    ".is_none",
    ".unwrap_or",
];

pub(super) fn applied(
    spelling: &str,
    indices: &[TokenStream],
    operands: &TokenStream,
    extent: Extent,
) -> TokenStream {
    call(
        "apply",
        extent,
        &quote!(#spelling, [#(#indices),*], #operands),
    )
}

fn compared(operands: &[TokenStream], comparisons: &[&str], extent: Extent) -> TokenStream {
    call(
        "compare",
        extent,
        &quote!([#(#operands),*], &[#(#comparisons),*]),
    )
}

/// Whether the row takes so many written operands, and those of spreads and loops if there are any.
fn takes(row: &Operator, written: usize, has_loops: bool) -> bool {
    match row.operands {
        Operands::Fixed(shapes) => shapes.len() == written && !has_loops,
        Operands::Many(_, least) => written >= least,
        Operands::Folded(..) => written >= 2 || has_loops,
    }
}

impl Expander<'_> {
    pub(super) fn chain(
        &mut self,
        first: &Expr,
        rest: &[(Symbol, Expr)],
        extent: Extent,
    ) -> Result<TokenStream, Reported> {
        let mut operands = vec![self.operand(first)];
        operands.extend(rest.iter().map(|(_, operand)| self.operand(operand)));
        let symbols: Vec<_> = rest.iter().map(|(symbol, _)| symbol.text).collect();
        if COMPARISONS
            .iter()
            .any(|(_, comparison)| *comparison == symbols[0])
        {
            if symbols.iter().filter(|symbol| **symbol == "!=").count() > 1 {
                let help = "write `distinct(a, b, c)` if all must differ, or `a != b && b != c`";
                return Err(self.report.help(
                    extent,
                    "a chain of `!=` would let its ends be equal",
                    help,
                ));
            }
            return Ok(compared(&operands, &symbols, extent));
        }
        // Each run of one operator is a statement, so that a long chain does not nest.
        let (so_far, mut operands) = (local("so_far", Span::call_site()), operands.into_iter());
        let first = operands.next();
        let mut steps = quote!(let #so_far = #first;);
        let is_run =
            |a: &&str, b: &&str| a == b && matches!(rows(a)[0].operands, Operands::Many(..));
        for run in symbols.chunk_by(is_run) {
            let others = operands.by_ref().take(run.len());
            let step = applied(run[0], &[], &quote!([#so_far, #(#others),*]), extent);
            steps.extend(quote!(let #so_far = #step;));
        }
        Ok(quote!(({ #steps #so_far })))
    }

    pub(super) fn operator(
        &mut self,
        spelling: &str,
        indices: &[Type],
        receiver: Option<&Expr>,
        arguments: &[Argument],
        extent: Extent,
    ) -> Result<TokenStream, Reported> {
        let singles: Vec<_> = arguments.iter().filter_map(single).collect();
        let (written, has_loops) = (
            singles.len() + receiver.iter().len(),
            singles.len() < arguments.len(),
        );
        let shown = spelling.trim_start_matches('.');
        let Some(row) = rows(spelling)
            .iter()
            .find(|row| takes(row, written, has_loops))
        else {
            let found = if has_loops {
                "`..` or `for` here".to_owned()
            } else {
                counted(written, "operand")
            };
            let help = format!("write it as in `{}`", rows(spelling)[0].example);
            return Err(self
                .report
                .help(extent, format!("`{shown}` does not take {found}"), help));
        };
        if row.indices.len() != indices.len() {
            let message = format!(
                "`{shown}` takes {} in `::<..>`, found {}",
                counted(row.indices.len(), "number"),
                indices.len()
            );
            return Err(self.report.help(
                extent,
                message,
                format!("write it as in `{}`", row.example),
            ));
        }
        let indices: Vec<_> = indices
            .iter()
            .map(|index| self.constant(index))
            .collect::<Result<_, _>>()?;
        let receiver = receiver.map(|receiver| self.operand(receiver)).into_iter();
        let operands = if has_loops {
            let list = local("operands", Span::call_site());
            let pushes = arguments.iter().map(|argument| self.push(&list, argument));
            quote!({ let mut #list = ::std::vec![#(#receiver)*]; #(#pushes)* #list })
        } else {
            let operands = receiver.chain(singles.iter().map(|expr| self.operand(expr)));
            quote!([#(#operands),*])
        };
        Ok(applied(spelling, &indices, &operands, extent))
    }

    /// Statements that add an argument's operands to `list`.
    fn push(&mut self, list: &Ident, argument: &Argument) -> TokenStream {
        self.scoped(|expander| match argument {
            Argument::One(expr) => {
                let operand = expander.operand(expr);
                quote!(#list.push(#operand);)
            }
            Argument::Spread(extent, items) => {
                let item = local("item", extent.end);
                let operand = to_operand(&quote!(#item), *extent);
                each_spread(&item, items, &quote!(#list.push(#operand);))
            }
            Argument::For(_, head, body) => {
                expander.shadow(head.pattern.clone());
                each_item(head, &expander.push(list, body))
            }
            Argument::Filter(_, filter, body) => filtered(filter, &expander.push(list, body)),
            Argument::After(statements, body) => {
                let (statements, body) =
                    (expander.statements(statements), expander.push(list, body));
                quote!({ #statements #body })
            }
        })
    }

    /// Returns `None` if the method is left to rustc.
    pub(super) fn method_on_terms(
        &mut self,
        receiver: &Expr,
        name: &Ident,
        indices: &[Type],
        arguments: &[Argument],
        extent: Extent,
    ) -> Result<Option<TokenStream>, Reported> {
        let dotted = format!(".{}", name_of(name));
        if let [Argument::One(other)] = arguments {
            if let Some((_, comparison)) = COMPARISONS.iter().find(|(method, _)| *method == dotted)
            {
                let operands = [receiver, other].map(|expr| self.operand(expr));
                return Ok(Some(compared(&operands, &[comparison], extent)));
            }
            if let (
                ".contains",
                ExprKind::Range {
                    start,
                    end,
                    operator,
                },
            ) = (&*dotted, &receiver.kind)
            {
                let upper = if operator.text == "..=" { "<=" } else { "<" };
                let comparisons = [start.as_ref().map(|_| "<="), end.as_ref().map(|_| upper)];
                let operands = [start.as_deref(), Some(other), end.as_deref()]
                    .into_iter()
                    .flatten();
                let operands: Vec<_> = operands.map(|expr| self.operand(expr)).collect();
                let comparisons: Vec<_> = comparisons.into_iter().flatten().collect();
                return Ok(Some(compared(&operands, &comparisons, extent)));
            }
        }
        // Without an argument, `min` and `max` are those of an iterator.
        let is_rust = RUST_METHODS.contains(&&*dotted)
            || (arguments.is_empty() && matches!(&*dotted, ".min" | ".max"));
        let operator = spelling(&dotted).filter(|_| !is_rust);
        operator
            .map(|text| self.operator(text, indices, Some(receiver), arguments, extent))
            .transpose()
    }

    /// `forall`, `exists` or `lambda`.
    pub(super) fn binder(
        &mut self,
        name: &str,
        arguments: &[Argument],
        extent: Extent,
    ) -> Result<TokenStream, Reported> {
        let Some(ExprKind::Closure(declarations, body)) =
            arguments.first().and_then(single).map(|expr| &expr.kind)
        else {
            let message = format!("`{name}` takes a closure with the variables that it binds");
            return Err(self
                .report
                .help(extent, message, format!("write `{name}(|i: Int| ..)`")));
        };
        let binder = match name {
            "forall" => quote!(Forall),
            "exists" => quote!(Exists),
            _ => quote!(Lambda),
        };
        self.scoped(|expander| {
            let variables = expander.declare("fresh", declarations);
            let names = declarations
                .iter()
                .map(|declaration| to_operand(&declaration.name.to_token_stream(), extent));
            let patterns: Vec<_> = arguments[1..]
                .iter()
                .map(|argument| expander.pattern(argument))
                .collect::<Result<_, _>>()?;
            let body = expander.operand(body);
            let arguments =
                quote!(__z3::dynamic::Binder::#binder, &[#(#names),*], &[#(#patterns),*], #body);
            Ok(block(&variables, &call("bind", extent, &arguments)))
        })
    }

    fn pattern(&mut self, argument: &Argument) -> Result<TokenStream, Reported> {
        if let Some(ExprKind::Call(callee, terms)) = single(argument).map(|expr| &expr.kind)
            && matches!(&callee.kind, ExprKind::Path(path) if path.name() == "pattern")
        {
            let terms = self
                .singles(terms)?
                .into_iter()
                .map(|term| self.operand(term));
            return Ok(quote!(&[#(#terms),*]));
        }
        Err(self.report.error(
            argument.extent(),
            "only `pattern(..)` can follow a quantifier's closure",
        ))
    }

    /// The arguments of what takes a fixed number of them.
    pub(super) fn singles<'e>(
        &mut self,
        arguments: &'e [Argument],
    ) -> Result<Vec<&'e Expr>, Reported> {
        let message = "`..` and `for` work only in operators that take any number of operands";
        let checked = |argument: &'e Argument| {
            single(argument).ok_or_else(|| self.report.error(argument.extent(), message))
        };
        arguments.iter().map(checked).collect()
    }
}

fn single(argument: &Argument) -> Option<&Expr> {
    match argument {
        Argument::One(expr) => Some(expr),
        _ => None,
    }
}

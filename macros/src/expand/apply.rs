//! Uses of operators.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::tokens::{at, frame, function, hold, local};
use super::{Expander, call};
use crate::operators::{Operands, Operator, Shape};
use crate::report::Extent;
use crate::syntax::{Constant, Symbol};
use crate::typed::{Application, Operand, Typed};

/// A value and the kind that it brings to a group of shared operands.
pub(super) struct Member {
    pub(super) name: String,
    /// What joins it to the members before it.
    pub(super) link: Symbol,
}

impl Expander {
    /// The general form, which serves every row of the operator table.
    pub(super) fn application(&self, application: &Application, extent: Extent) -> TokenStream {
        let Application {
            operator,
            symbols,
            indices,
            operands,
        } = application;
        let span = at(symbols[0].extent.start);
        let (frame, kind, result) = (
            frame(Span::call_site()),
            local("kind", span),
            local("node", span),
        );
        let build = builder(application);
        let names: Vec<_> = (0..operands.len())
            .map(|i| local(&format!("operand_{i}"), span))
            .collect();
        let value = |position: usize| self.pair(operator, position, &operands[position].value);
        let is_listed = operands.iter().any(|operand| !operand.loops.is_empty());
        let (prepare, node) = if is_listed {
            let list = local("list", span);
            let fill =
                (operands.iter().zip(&names).enumerate()).map(|(position, (operand, name))| {
                    self.push(&list, name, operand, || value(position))
                });
            let absent = Ident::new(absent(operator), span);
            (
                quote_spanned!(span=> let mut #list = __z3::List::new(); #(#fill)*),
                quote_spanned!(span=> __z3::listed(&#frame, #build, __z3::Absent::#absent, &#list)),
            )
        } else if operands.is_empty()
            && matches!(operator.operands, Operands::Many(Shape::Shared, _))
        {
            // With no operand to carry it, the group's sort reaches the function through its kind.
            let none = match operator.result {
                Shape::Inferred { .. } => {
                    quote_spanned!(span=> { __z3::no_members::<()>(#kind); [] })
                }
                _ => quote_spanned!(span=> __z3::no_members(#kind)),
            };
            (
                TokenStream::new(),
                quote_spanned!(span=> __z3::many(&#frame, #build, #none)),
            )
        } else {
            let values = (0..operands.len()).map(value);
            (
                quote_spanned!(span=> #(let #names = #values;)*),
                node(operator, &build, &names, symbols[0].extent),
            )
        };
        let members: Vec<_> = (operands.iter().enumerate())
            .filter(|(position, _)| matches!(operator.shape(*position), Shape::Shared))
            .map(|(position, operand)| Member {
                name: format!("operand_{position}"),
                link: link(symbols, position, operand),
            })
            .collect();
        let shares = match &operator.operands {
            Operands::Fixed(_) => !members.is_empty(),
            Operands::Many(shape, _) | Operands::Folded(shape, _) => matches!(shape, Shape::Shared),
        };
        let join = shares.then(|| {
            let joined = joined(&members, span.into());
            quote_spanned!(span=> let #kind = #joined;)
        });
        let rule = operator.rule.map(|rule| {
            let rule = runtime_call(rule, indices, extent);
            let mut kept = names.iter().map(|name| quote_spanned!(span=> #name.1));
            let subject = match operator.operands {
                Operands::Folded(..) => {
                    kept.reduce(|all, next| quote_spanned!(span=> (#all, #next)))
                }
                _ => kept.next(),
            };
            hold(&quote_spanned!(span=> #rule(#subject, #result)), extent)
        });
        let outcome = match operator.result {
            Shape::Shared => quote_spanned!(span=> __z3::carry(#kind, #result)),
            Shape::Inferred { kind: make, .. } => {
                let (make, argument) = (runtime_call(make, &[], extent), shares.then_some(&kind));
                quote_spanned!(span=> __z3::carry(#make(#argument), #result))
            }
            _ if shares => call(
                "settle_operands",
                extent,
                &quote_spanned!(span=> (#kind, #result)),
            ),
            _ => quote!(#result),
        };
        quote_spanned!(span=> { #prepare #join let #result = #node; #rule #outcome })
    }

    /// `a < b <= c`, whose operands all share one sort.
    pub(super) fn chain(&self, operands: &[Typed], links: &[(Symbol, &Operator)]) -> TokenStream {
        let span = at(links[0].0.extent.start);
        let (frame, kind, result) = (
            frame(Span::call_site()),
            local("kind", span),
            local("node", span),
        );
        let members: Vec<_> = (0..operands.len())
            .map(|position| Member {
                name: format!("operand_{position}"),
                link: links[position.saturating_sub(1)].0,
            })
            .collect();
        let names = members.iter().map(|member| local(&member.name, span));
        let (values, joined) = (
            operands.iter().map(|each| self.open(each)),
            joined(&members, span.into()),
        );
        let mut parts: Vec<_> = (links.iter().zip(members.windows(2)))
            .map(|((symbol, operator), sides)| {
                let sides: Vec<_> = sides
                    .iter()
                    .map(|side| local(&side.name, symbol.extent.start))
                    .collect();
                node(
                    operator,
                    &runtime_call(operator.call, &[], symbol.extent),
                    &sides,
                    symbol.extent,
                )
            })
            .collect();
        let node = match parts.len() {
            1 => parts.remove(0),
            _ => quote_spanned!(span=> #frame.and([#(#parts),*])),
        };
        quote_spanned! {span=> {
            #(let #names = #values;)*
            let #kind = #joined;
            let #result = #node;
            __z3::settle_operands((#kind, #result))
        }}
    }

    /// An operand as a pair of a kind and a kept node. Only shared operands use the kind.
    pub(super) fn pair(&self, operator: &Operator, position: usize, value: &Typed) -> TokenStream {
        let kept = match (operator.shape(position), operator.result) {
            (Shape::Shared, Shape::Inferred { .. }) => {
                return call("expect_apart", value.extent, &self.open(value));
            }
            (Shape::Shared, _) => return self.open(value),
            (Shape::Is(sort), _) => self.expected_as(value, sort),
            (Shape::Own(_), _) => self.settled(value),
            _ => self.expected(value),
        };
        quote!(((), #kept))
    }
}

/// The operator's function. A list whose length is written out can be a Rust array as well.
fn builder(
    Application {
        operator,
        symbols,
        indices,
        operands,
    }: &Application,
) -> TokenStream {
    let Symbol { text, extent } = symbols[0];
    if text == "[..]" && operands.iter().all(|operand| operand.loops.is_empty()) {
        let (list, length) = (function("ops::list_of", extent), operands.len());
        return quote_spanned!(at(extent.end)=> #list::<#length, _>);
    }
    runtime_call(operator.call, indices, extent)
}

fn node(
    operator: &Operator,
    build: &TokenStream,
    operands: &[Ident],
    extent: Extent,
) -> TokenStream {
    let (frame, span) = (frame(Span::call_site()), at(extent.start));
    let operands: Vec<_> = operands
        .iter()
        .map(|operand| quote_spanned!(span=> #operand.1))
        .collect();
    match operator.operands {
        Operands::Fixed(shapes) => {
            let apply = function(&format!("node{}", shapes.len()), extent);
            quote_spanned!(span=> #apply(&#frame, #build, #(#operands),*))
        }
        Operands::Many(..) => quote_spanned!(span=> __z3::many(&#frame, #build, [#(#operands),*])),
        Operands::Folded(_, step) => {
            let (step, whole) = (runtime_call(step, &[], extent), local("whole", span));
            let (first, rest) = (&operands[0], &operands[1..]);
            quote_spanned! {span=> {
                let #whole = #first;
                #(let #whole = __z3::node2(&#frame, #step, #whole, #rest);)*
                __z3::node1(&#frame, #build, #whole)
            }}
        }
    }
}

/// How the operator leaves out an operand whose item is absent: a variant of `Absent`.
fn absent(operator: &Operator) -> &'static str {
    match operator.call {
        "distinct" => "Distinct",
        "list" => "List",
        "set_of" => "Set",
        "identical" => "Repeated",
        "min" | "max" => "Extremum",
        "implies" => "Refused",
        call if call == "count_true" || call.starts_with("Count::") => "False",
        _ => "Neutral",
    }
}

/// Where a mismatch with the operands before this one is shown.
fn link(symbols: &[Symbol], position: usize, operand: &Operand) -> Symbol {
    match symbols
        .get(position.saturating_sub(1))
        .filter(|symbol| join_function(symbol.text).is_some())
    {
        Some(symbol) => *symbol,
        None => Symbol {
            text: symbols[0].text,
            extent: operand.value.extent,
        },
    }
}

fn join_function(symbol: &str) -> Option<&'static str> {
    Some(match symbol {
        "+" => "add",
        "*" => "mul",
        "==" => "eq",
        "!=" => "ne",
        "<" => "lt",
        "<=" => "le",
        ">" => "gt",
        ">=" => "ge",
        _ => return None,
    })
}

/// The kind of all members together, as a balanced tree so that long sums do not nest deeply.
pub(super) fn joined(members: &[Member], extent: Extent) -> TokenStream {
    match members {
        [] => quote_spanned!(at(extent.start)=> __z3::no_operands()),
        [only] => {
            let name = local(&only.name, extent.start);
            quote_spanned!(at(extent.end)=> #name.0)
        }
        _ => {
            let (left, right) = members.split_at(members.len().div_ceil(2));
            let Symbol { text, extent } = right[0].link;
            let name = join_function(text).unwrap_or(if matches!(text, "if" | "match") {
                "branches"
            } else {
                "operands"
            });
            let (join, left, right) = (
                function(&format!("same_sort::{name}"), extent),
                joined(left, extent),
                joined(right, extent),
            );
            quote_spanned!(at(extent.end)=> #join(#left, #right))
        }
    }
}

/// The path in `ops`, with the indices on its first segment.
fn runtime_call(path: &str, indices: &[Constant], extent: Extent) -> TokenStream {
    match path.split_once("::").filter(|_| !indices.is_empty()) {
        None => function(&format!("ops::{path}"), extent),
        Some((holder, name)) => {
            let (holder, name) = (
                function(&format!("ops::{holder}"), extent),
                Ident::new(name, at(extent.end)),
            );
            let indices = indices.iter().map(|index| &index.tokens);
            quote_spanned!(at(extent.start)=> #holder::<#(#indices),*>::#name)
        }
    }
}

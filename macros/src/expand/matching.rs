//! `match`: the steps, then every arm, then a chain of `ite`.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

use super::Expander;
use super::apply::{Member as Joined, joined};
use super::tokens::{at, borrowed, frame, function, local};
use crate::pattern::{Form, Member, key};
use crate::report::Extent;
use crate::sort::Sort;
use crate::syntax::Symbol;
use crate::typed::{Column, Coverage, Match, Step};

pub(super) fn step(number: usize, span: Span) -> Ident {
    local(&format!("step_{number}"), span)
}

impl Expander {
    pub(super) fn decision(&self, decision: &Match) -> TokenStream {
        let Match {
            keyword,
            steps,
            arms,
            bodies,
            coverage,
        } = decision;
        let (frame, span) = (frame(*keyword), at(*keyword));
        let matched = match &steps[0] {
            Step::Term(value) => value.extent.start,
            _ => *keyword,
        };
        let steps = steps
            .iter()
            .enumerate()
            .map(|(number, work)| self.step_statements(number, work, matched));
        let arms: Vec<_> = arms
            .iter()
            .map(|arm| {
                (
                    self.terms(&arm.bindings),
                    self.expected_as(&arm.condition, &Sort::Bool),
                )
            })
            .collect();
        if bodies.is_empty() {
            let (bindings, condition) = &arms[0];
            return quote_spanned!(span=> { #(#steps)* #bindings #condition });
        }
        let members: Vec<_> = (bodies.iter().enumerate())
            .map(|(index, body)| Joined {
                name: format!("arm_{index}"),
                link: Symbol {
                    text: "match",
                    extent: body.extent,
                },
            })
            .collect();
        let names: Vec<_> = members
            .iter()
            .map(|member| local(&member.name, span))
            .collect();
        let (test, value, reached) = (
            local("test", span),
            local("body", span),
            local("reached", span),
        );
        let (bodies, runs_rust) = self.watching(|| {
            bodies
                .iter()
                .map(|body| self.open(body))
                .collect::<Vec<_>>()
        });
        let arms = arms.iter().zip(bodies).map(|((bindings, condition), mut body)| {
        if runs_rust {
            body = quote_spanned! {span=> {
                let #value = if #reached && #frame.may_be(#test, true) { #body } else { __z3::skipped() };
                #reached = #reached && #frame.may_be(#test, false);
                #value
            }};
        }
        quote_spanned!(span=> { #bindings let #test = #condition; let #value = #body; (#value.0, #value.1, #test) })
    });
        let start = runs_rust.then(|| quote_spanned!(span=> let mut #reached = true;));
        let (coverage, kind, rest) = (
            coverage.as_ref().map(check),
            joined(&members, span.into()),
            local("rest", span),
        );
        // The arms cover everything, so the last needs no test.
        let (last, earlier) = (&names[names.len() - 1], names.iter().rev().skip(1));
        quote_spanned! {span=> {
            #(#steps)*
            #coverage
            #start
            #(let #names = #arms;)*
            let #rest = #last.1;
            #(let #rest = #frame.choose(#earlier.2, #earlier.1, #rest);)*
            __z3::carry(#kind, #rest)
        }}
    }

    fn step_statements(&self, number: usize, work: &Step, matched: Span) -> TokenStream {
        match work {
            Step::Term(value) => {
                let (name, value) = (step(number, value.extent.start), self.settled(value));
                quote!(let #name = #value;)
            }
            Step::Constant(path, extent) => {
                let (name, value) = (step(number, extent.start), borrowed(path, *extent));
                quote!(let #name = #value;)
            }
            Step::Shape {
                whole,
                form,
                members,
                has_rest,
                extent,
            } => shape(
                number,
                (*whole, matched),
                (form, *has_rest),
                members,
                *extent,
            ),
            Step::Part => TokenStream::new(),
        }
    }
}

fn shape(
    number: usize,
    (whole, matched): (usize, Span),
    (form, has_rest): (&Form, bool),
    members: &[Member],
    extent: Extent,
) -> TokenStream {
    let span = at(extent.start);
    let (frame, shape, value) = (frame(span), local("shape", span), local("value", span));
    let names: Vec<_> = (members.iter().enumerate())
        .map(|(index, member)| local(&format!("part_{index}"), member.token.span()))
        .collect();
    // Worded and placed as in the check for missing arms, so that rustc reports a mismatch once.
    let subject = {
        let value = local("value", matched);
        quote_spanned!(at(matched)=> *#value)
    };
    let rest = has_rest.then(|| quote_spanned!(at(extent.end)=> ..));
    let pattern = match form {
        Form::Tuple => quote_spanned!(at(extent.end)=> (#(ref #names,)* #rest)),
        Form::Array => quote_spanned!(at(extent.end)=> [#(ref #names,)* #rest]),
        Form::Bare(path) => path.tokens.clone(),
        Form::Positional(path) => {
            let path = &path.tokens;
            quote_spanned!(extent.end=> #path(#(ref #names,)* #rest))
        }
        Form::Named(path) => {
            let (path, fields) = (&path.tokens, members.iter().map(|member| &member.token));
            quote_spanned!(extent.end=> #path { #(#fields: ref #names,)* #rest })
        }
    };
    let nested = |wrap: &dyn Fn(&Ident) -> TokenStream| {
        names.iter().rfold(quote!(()), |rest, name| {
            let name = wrap(name);
            quote_spanned!(span=> (#name, #rest))
        })
    };
    let (witnesses, found) = (
        nested(&|name| quote!(#name)),
        nested(&|name| quote_spanned!(span=> __z3::Witness::of(#name))),
    );
    let variant = form.path().map_or(0, |path| key(&path.last()));
    let parts = (number + 1..).zip(members).zip(&names).map(|((number, member), witness)| {
        let (name, field) = (step(number, span), key(&member.name));
        quote_spanned!(at(member.token.span())=> let #name = __z3::part::<#variant, #field, _, _>(&#frame, #shape, #witness);)
    });
    let (name, whole, destructure) = (
        step(number, span),
        step(whole, span),
        function("destructure", extent),
    );
    quote_spanned! {span=>
        let (#shape, #witnesses) = #destructure::<#variant, _, _>(#whole, |#value| match #subject {
            #pattern if __z3::never() => #found,
            _ => __z3::never(),
        });
        let #name = __z3::has_shape(&#frame, #shape);
        #(#parts)*
    }
}

/// A closure that never runs, in which rustc looks for missing arms.
fn check(
    Coverage {
        columns,
        rows,
        extent,
    }: &Coverage,
) -> TokenStream {
    let span = at(extent.start);
    let values = columns.iter().map(|column| match *column {
        Column::Bool => quote_spanned!(span=> __z3::never::<&::core::primitive::bool>()),
        Column::Constant(number) => step(number, span).into_token_stream(),
        Column::Term(number) => {
            let term = step(number, span);
            quote_spanned!(span=> __z3::column(#term))
        }
    });
    let rows = rows.iter().map(|row| {
        let cells =
            (0..columns.len()).map(
                |column| match row.cells.iter().find(|cell| cell.0 == column) {
                    Some((_, pattern)) if columns.len() == 1 => pattern.clone(),
                    Some((_, pattern)) => quote_spanned!(span=> &#pattern),
                    None => quote_spanned!(span=> _),
                },
            );
        let guard = row
            .is_partial
            .then(|| quote_spanned!(span=> if __z3::never()));
        match columns.len() {
            1 => quote_spanned!(span=> #(#cells)* #guard => {}),
            _ => quote_spanned!(span=> (#(#cells),*) #guard => {}),
        }
    });
    let value = match columns.len() {
        1 => quote_spanned!(span=> *#(#values)*),
        _ => quote_spanned!(span=> (#(#values),*)),
    };
    // If the last two arms differ in their origin, rustc offers no edit, which would be to this code.
    let last = [extent.start, span].map(|span| quote_spanned!(span=> _ if __z3::never() => {}));
    quote_spanned! {span=>
        #[allow(unreachable_patterns)]
        let _ = || match #value { #(#rows)* #(#last)* };
    }
}

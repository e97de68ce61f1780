//! Rust's own operators, as one method call each.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

use super::Expander;
use super::passing::Mode;
use super::rust_value::is_name;
use super::tokens::{at, borrowed, frame, local, method, on_frame};
use crate::arithmetic;
use crate::operators::Operator;
use crate::report::Extent;
use crate::sort::Sort;
use crate::syntax::Symbol;
use crate::typed::{Application, Node, Typed};

impl Expander {
    /// Returns `None` for an operator that needs the general form.
    pub(super) fn infix(&self, application: &Application, extent: Extent) -> Option<TokenStream> {
        let Application {
            operator,
            symbols,
            operands,
            ..
        } = application;
        if operands.iter().any(|operand| !operand.loops.is_empty()) {
            return None;
        }
        let operands: Vec<_> = operands.iter().map(|operand| &operand.value).collect();
        if let Some(name) = arithmetic::method_of(application) {
            let needs_bits = name.starts_with("bit_") || name.starts_with("shift_");
            let is_term = needs_bits
                && !operands
                    .iter()
                    .all(|operand| arithmetic::may_be_plain(operand));
            let name = if is_term {
                &format!("term_{name}")
            } else {
                name
            };
            return Some(arithmetic(
                &frame(extent.start),
                name,
                application,
                self.inputs(&operands),
                extent,
            ));
        }
        match (operator.call, &operands[..]) {
            (name @ ("and" | "or" | "implies"), _) => {
                Some(self.connective(name, symbols[0], &operands, extent))
            }
            ("ite", [condition, then, otherwise]) => {
                Some(self.conditional(condition, [then, otherwise], extent))
            }
            _ => None,
        }
    }

    /// The operands of one of the frame's methods. A name is read only when the method runs, so it is
    /// passed as it is only if no Rust code comes after it.
    pub(super) fn inputs(&self, operands: &[&Typed]) -> Vec<TokenStream> {
        let last_with_code = operands
            .iter()
            .rposition(|operand| !arithmetic::has_only_names(operand));
        let each = operands.iter().enumerate().map(|(index, operand)| {
            let direct = self.direct_input(operand).filter(|_| {
                last_with_code.is_none_or(|last| last <= index)
                    || matches!(operand.node, Node::Number { .. })
            });
            direct.unwrap_or_else(|| self.open(operand))
        });
        each.collect()
    }

    /// A comparison with one link. Two Rust values that have no sort are compared by Rust.
    pub(super) fn compare(
        &self,
        [left, right]: [&Typed; 2],
        link: &(Symbol, &Operator),
        extent: Extent,
    ) -> TokenStream {
        let is_plain_name =
            |side: &Typed| matches!(&side.node, Node::Rust(tokens) if is_name(tokens));
        let is_splice =
            |side: &Typed| matches!(side.node, Node::Rust(_)) && !arithmetic::has_only_names(side);
        let may_lack_sort = matches!(link.0.text, "==" | "!=")
            && [left, right].iter().all(|side| side.is_rust_value() && !is_splice(side))
            // Two names are nearly always terms, and a probe takes time to compile.
            && !(is_plain_name(left) && is_plain_name(right));
        if !may_lack_sort {
            return comparison(
                &frame(extent.start),
                link,
                self.inputs(&[left, right]),
                extent,
            );
        }
        let mut before = TokenStream::new();
        let sides = [left, right].map(|side| {
            let place = self.place(side, &Mode::Term, &mut before);
            self.shared(&place, side.extent, &mut before)
        });
        let mode = self.mode_from(
            &on_frame("probe_equality", [sides[0].clone()], extent),
            extent,
            &mut before,
        );
        let compared = method(
            &mode,
            &format!("{}_values", link.1.call),
            link.0.extent.start,
            sides,
            extent,
        );
        quote_spanned!(at(extent.start)=> { #before #compared })
    }

    /// A Rust value or an integer literal, which needs no call of its own.
    pub(super) fn direct_input(&self, operand: &Typed) -> Option<TokenStream> {
        match &operand.node {
            Node::Rust(tokens) | Node::Term(tokens) => Some(borrowed(tokens, operand.extent)),
            Node::Number { number, fits } if number.to_i128().is_some() => {
                Some(self.fitting(number, *fits, operand.extent))
            }
            _ => None,
        }
    }

    /// An operand that runs Rust code is skipped if a constant before it has decided the result.
    /// The deciding operand then stands in for it.
    fn connective(
        &self,
        name: &str,
        symbol: Symbol,
        operands: &[&Typed],
        extent: Extent,
    ) -> TokenStream {
        let (frame, span) = (frame(extent.start), at(extent.start));
        let each = operands
            .iter()
            .map(|operand| self.watching(|| self.expected_as(operand, &Sort::Bool)));
        let (values, run_rust): (Vec<_>, Vec<_>) = each.unzip();
        let apply = |operands| method(&frame, name, symbol.extent.start, [operands], extent);
        let Some(last_guarded) = run_rust
            .iter()
            .rposition(|&runs| runs)
            .filter(|&last| last > 0)
        else {
            return apply(quote_spanned!(span=> [#(#values),*]));
        };
        let (names, goes_on): (Vec<_>, _) = (
            values
                .iter()
                .map(|_| self.new_local(extent.start))
                .collect(),
            name != "or",
        );
        let values = values.iter().enumerate().map(|(index, value)| {
            if (1..=last_guarded).contains(&index) {
                let before = &names[index - 1];
                quote_spanned!(span=> if #frame.may_be(#before, #goes_on) { #value } else { #before })
            } else {
                value.clone()
            }
        });
        let result = apply(quote_spanned!(span=> [#(#names),*]));
        quote_spanned!(span=> { #(let #names = #values;)* #result })
    }

    fn conditional(&self, condition: &Typed, branches: [&Typed; 2], extent: Extent) -> TokenStream {
        let (frame, span) = (frame(extent.start), at(extent.start));
        let test = self.expected_as(condition, &Sort::Bool);
        let ([then, otherwise], runs_rust) =
            self.watching(|| branches.map(|branch| self.open(branch)));
        let choose = |operands| method(&frame, "ite", branches[1].extent.start, operands, extent);
        if !runs_rust {
            return choose([test, then, otherwise]);
        }
        let name = self.new_local(extent.start);
        let guarded = |value, holds| quote_spanned!(span=> if #frame.may_be(#name, #holds) { #value } else { __z3::skipped() });
        let result = choose([
            name.to_token_stream(),
            guarded(then, true),
            guarded(otherwise, false),
        ]);
        quote_spanned!(span=> { let #name = #test; #result })
    }
}

/// Applies the method `name` of a frame or a mode to the values of an application's operands.
pub(super) fn arithmetic(
    on: &Ident,
    name: &str,
    application: &Application,
    mut values: Vec<TokenStream>,
    extent: Extent,
) -> TokenStream {
    let Application {
        symbols, operands, ..
    } = application;
    let symbol = |index: usize| symbols.get(index).unwrap_or(&symbols[0]).extent.start;
    if name.contains("shift_") && arithmetic::is_run_time_distance(&operands[1].value) {
        let distance = operands[1].value.extent;
        values[1] = method(
            on,
            "distance",
            distance.start,
            [values[1].clone()],
            distance,
        );
    }
    if values.len() <= 2 {
        return method(on, name, symbol(0), values, extent);
    }
    // `a + b + c` is one node, and `a - b - c` is two.
    let (step, end) = match name {
        "add" => ("addend", Some("sum")),
        "multiply" => ("factor", Some("product")),
        _ => (name, None),
    };
    let mut values = values.into_iter();
    let mut whole = values.next().unwrap_or_default();
    if end.is_some() {
        whole = method(
            on,
            "start_run",
            symbol(0),
            [whole],
            operands[0].value.extent,
        );
    }
    for (index, value) in values.enumerate() {
        whole = method(
            on,
            step,
            symbol(index),
            [whole, value],
            extent.to(operands[index + 1].value.extent),
        );
    }
    match end {
        Some(end) => method(on, end, symbol(0), [whole], extent),
        None => whole,
    }
}

pub(super) fn comparison(
    on: &Ident,
    (symbol, operator): &(Symbol, &Operator),
    sides: impl IntoIterator<Item = TokenStream>,
    extent: Extent,
) -> TokenStream {
    method(on, operator.call, symbol.extent.start, sides, extent)
}

/// The local that holds the outcome of the steps so far.
pub(super) fn previous(extent: Extent) -> Ident {
    local("previous", extent.start)
}

/// `a + b - c` as one statement for each step, so that a long chain does not nest.
pub(super) fn steps(steps: impl Iterator<Item = TokenStream>, extent: Extent) -> TokenStream {
    let previous = previous(extent);
    let block = quote!(#(let #previous = #steps;)* #previous);
    quote_spanned!(at(extent.start)=> { #block })
}

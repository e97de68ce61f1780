//! Statements in a block, and the loops that give an operator its operands.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

use super::Expander;
use super::filter::filtered;
use super::passing::Mode;
use super::rust_value::hidden_reference;
use super::tokens::{at, enter, frame, local};
use crate::sort::Sort;
use crate::syntax::Loop;
use crate::typed::{Need, Node, Operand, Passed, Repeat, Statement, Typed};

impl Expander {
    /// The code that uses the names must be expanded first, since that shows which aliases need one.
    pub(super) fn statements(&self, statements: &[Statement]) -> TokenStream {
        self.statements_under(statements, &always())
    }

    /// Assignments take effect only under `condition`.
    fn statements_under(&self, statements: &[Statement], condition: &TokenStream) -> TokenStream {
        let each: Vec<_> = statements
            .iter()
            .rev()
            .map(|statement| self.statement(statement, condition))
            .collect();
        each.into_iter().rev().collect()
    }

    fn statement(&self, statement: &Statement, condition: &TokenStream) -> TokenStream {
        match statement {
            Statement::Term {
                name,
                is_mutable,
                value,
            } => self.term_local(name, *is_mutable, value),
            Statement::Rust(
                name,
                Passed::Single(
                    value @ Typed {
                        node: Node::AnyMethod(_),
                        ..
                    },
                ),
            ) => {
                let mut before = TokenStream::new();
                let value = self
                    .place(value, &Mode::Term, &mut before)
                    .expression(value.extent);
                quote!(#before let #name = #value;)
            }
            Statement::Rust(name, value) => {
                let mut before = TokenStream::new();
                let value = self.passed(value, &Mode::Rust, &mut before);
                quote!(#before let #name = #value;)
            }
            Statement::Borrow(number, value) => {
                let mut before = TokenStream::new();
                let name = hidden_reference(*number, value.extent.start);
                let value = self
                    .place(value, &Mode::Term, &mut before)
                    .reference(value.extent);
                quote!(#before let #name = #value;)
            }
            Statement::Alias(name, alias) => match alias.need.get() {
                Need::Nothing => TokenStream::new(),
                Need::Term | Need::TermInSplice => self.term_local(name, false, &alias.value),
                Need::RustValue => {
                    let mut before = TokenStream::new();
                    let value = self.rust_argument(&alias.value, &mut before);
                    quote!(#before let #name = #value;)
                }
            },
            Statement::Assign(name, value) => {
                let (frame, new) = (frame(name.span()), self.new_local(name.span()));
                let value = self.expected(value);
                quote_spanned! {at(name.span())=>
                    let #new = __z3::term(&#frame, #value);
                    __z3::assign(&mut #name, &#condition, #new);
                }
            }
            Statement::For(head, body) => {
                let body = in_own_frame(&self.statements_under(body, &present()));
                each_item(head, &while_present(condition, &body))
            }
            Statement::If(test, branches) => {
                let (span, present) = (test.extent.start, present());
                let (frame, name, test) = (
                    frame(span),
                    self.new_local(span),
                    self.expected_as(test, &Sort::Bool),
                );
                let branches = branches
                    .iter()
                    .zip([true, false])
                    .filter(|(branch, _)| !branch.is_empty());
                let branches = branches.map(|(branch, holds)| {
                    let body = self.statements_under(branch, &present);
                    quote_spanned! {at(span)=> if #frame.may_be(#name, #holds) {
                        let #present = __z3::within(&#condition, &#frame, #name, #holds);
                        #body
                    }}
                });
                quote_spanned!(at(span)=> let #name = #test; #(#branches)*)
            }
        }
    }

    fn term_local(&self, name: &Ident, is_mutable: bool, value: &Typed) -> TokenStream {
        let (frame, value) = (frame(name.span()), self.settled(value));
        let mutable = is_mutable.then(|| quote_spanned!(name.span()=> mut));
        quote_spanned!(at(name.span())=> let #mutable #name = __z3::term(&#frame, #value);)
    }

    /// Statements that make each term a Rust local.
    pub(super) fn terms(&self, bindings: &[(Ident, Typed)]) -> TokenStream {
        bindings
            .iter()
            .map(|(name, value)| self.term_local(name, false, value))
            .collect()
    }

    /// Adds an operand to a list, and leaves its kind in `name.0`.
    pub(super) fn push(
        &self,
        list: &Ident,
        name: &Ident,
        operand: &Operand,
        value: impl FnOnce() -> TokenStream,
    ) -> TokenStream {
        let span = at(operand.value.extent.start);
        let (frame, item, value) = (frame(span), local("pair", span), value());
        let condition = |depth| if depth == 0 { always() } else { present() };
        let present = condition(operand.loops.len());
        let push = quote_spanned!(span=> let #item = #value; #list.push([#name.0, #item.0], &#frame, &#present, #item.1););
        // A frame must fill the same slots in each run, so what a loop repeats has frames of its own.
        let push = if operand.loops.is_empty() {
            push
        } else {
            in_own_frame(&push)
        };
        let body =
            operand
                .loops
                .iter()
                .enumerate()
                .rfold(push, |body, (depth, repeat)| match repeat {
                    Repeat::For(head) => each_item(head, &while_present(&condition(depth), &body)),
                    Repeat::Spread(item, items) => {
                        each_spread(item, items, &while_present(&condition(depth), &body))
                    }
                    Repeat::Filter(filter) => filtered(filter, &body),
                    Repeat::After(statements) => {
                        let statements = self.statements(statements);
                        in_own_frame(&quote!(#statements { #body }))
                    }
                });
        quote_spanned!(span=> let #name = (__z3::unwritten_kind(),); #body)
    }
}

fn in_own_frame(body: &TokenStream) -> TokenStream {
    let (frame, enter) = (frame(Span::call_site()), enter());
    quote!(let #frame = #enter; #body #frame.leave();)
}

fn always() -> TokenStream {
    quote!(__z3::ALWAYS)
}

/// The local with the condition under which the items of all loops so far are present.
fn present() -> TokenStream {
    local("present", Span::call_site()).into_token_stream()
}

/// The local with the condition under which one loop's item is present.
fn item_is_present() -> Ident {
    local("item_is_present", Span::call_site())
}

fn while_present(outer: &TokenStream, body: &TokenStream) -> TokenStream {
    let (present, own) = (present(), item_is_present());
    quote!(let #present = __z3::both(&#outer, #own); #body)
}

pub(super) fn each_item(Loop { pattern, items }: &Loop, body: &TokenStream) -> TokenStream {
    let own = item_is_present();
    quote!(for (#own, #pattern) in __z3::Visit::visit(#items) { #body })
}

pub(super) fn each_spread(item: &Ident, items: &TokenStream, body: &TokenStream) -> TokenStream {
    let own = item_is_present();
    quote_spanned! {item.span()=> {
        use __z3::spread::*;
        for (#own, #item) in __z3::Visit::visit((#items).spread_as_operands()) { #body }
    }}
}

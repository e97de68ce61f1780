//! Fields, indices and calls, as statements that leave a Rust value or a term in a local.
//!
//! They are statements so that each intermediate value lives until its operand has been read.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

use super::Expander;
use super::passing::Mode;
use super::tokens::{at, borrowed, frame, local, method, on_frame};
use crate::arithmetic;
use crate::pattern::{Member, key};
use crate::report::Extent;
use crate::typed::{Node, Passed, Typed};

/// Where a value is, once the statements before it have run.
pub(super) enum Place {
    /// The user's own expression.
    Written(TokenStream),
    /// A hidden local that refers to it.
    Behind(Ident),
    /// A hidden local that holds it.
    Owned(Ident),
}

impl Place {
    pub(super) fn reference(&self, extent: Extent) -> TokenStream {
        match self {
            Self::Written(tokens) => borrowed(tokens, extent),
            Self::Behind(name) => spanning(&quote_spanned!(at(extent.start)=> &*), name, extent),
            Self::Owned(name) => spanning(&quote_spanned!(at(extent.start)=> &), name, extent),
        }
    }

    /// The value as a receiver, which Rust borrows or moves as the method needs.
    pub(super) fn expression(&self, extent: Extent) -> TokenStream {
        match self {
            Self::Written(tokens) => tokens.clone(),
            Self::Behind(name) => quote_spanned!(at(extent.start)=> (*#name)),
            Self::Owned(name) => name.to_token_stream(),
        }
    }
}

fn spanning(prefix: &TokenStream, name: &Ident, extent: Extent) -> TokenStream {
    let mut name = name.clone();
    name.set_span(at(extent.end));
    quote!(#prefix #name)
}

pub(super) fn hidden_reference(number: usize, span: Span) -> Ident {
    local(&format!("borrowed_{number}"), span)
}

pub(super) fn count(number: usize, span: Span) -> TokenStream {
    let number = Literal::usize_unsuffixed(number);
    quote_spanned!(at(span)=> __z3::Count::<#number>)
}

impl Expander {
    /// An expression that passes a reference to the value to `read`.
    pub(super) fn with_reference(
        &self,
        typed: &Typed,
        read: impl FnOnce(TokenStream) -> TokenStream,
    ) -> TokenStream {
        let mut before = TokenStream::new();
        let value = read(
            self.place(typed, &Mode::Term, &mut before)
                .reference(typed.extent),
        );
        if before.is_empty() {
            return value;
        }
        quote_spanned!(at(typed.extent.start)=> { #before #value })
    }

    /// `mode` is that of the code that takes the value. `before` gets the statements.
    pub(super) fn place(&self, typed: &Typed, mode: &Mode, before: &mut TokenStream) -> Place {
        let extent = typed.extent;
        let value = match &typed.node {
            Node::Rust(tokens) | Node::Term(tokens) => return Place::Written(tokens.clone()),
            Node::Literal(literal) => return Place::Written(literal.to_token_stream()),
            Node::Borrowed(number) => {
                return Place::Behind(hidden_reference(*number, extent.start));
            }
            Node::Field(whole, member) => return self.field(whole, member, before),
            Node::Index(whole, index) => return self.index(whole, index, extent, before),
            Node::Dereference(pointer) => {
                let pointer = self.place(pointer, &Mode::Rust, before).expression(extent);
                return self.behind(
                    &quote_spanned!(at(extent.start)=> &*#pointer),
                    extent,
                    before,
                );
            }
            Node::Value { tokens, .. } => tokens.clone(),
            Node::Try(outcome) => {
                let outcome = self.place(outcome, &Mode::Rust, before).expression(extent);
                quote_spanned!(extent.end=> #outcome?)
            }
            Node::AnyCall {
                callee,
                arguments,
                similar,
            } => self.any_call(callee, arguments, *similar, extent, before),
            Node::RustCall {
                receiver,
                callee,
                arguments,
            } => {
                let receiver = receiver.as_deref().map(|receiver| {
                    let value = self
                        .place(receiver, &Mode::Rust, before)
                        .expression(receiver.extent);
                    quote_spanned!(extent.end=> #value.)
                });
                let arguments: Vec<_> = arguments
                    .iter()
                    .map(|argument| self.passed(argument, &Mode::Rust, before))
                    .collect();
                quote_spanned!(extent.end=> #receiver #callee(#(#arguments),*))
            }
            Node::AnyMethod(call) => self.any_method(call, mode, extent, before),
            _ if arithmetic::may_be_plain(typed) && matches!(mode, Mode::Rust) => {
                self.computed(typed, mode, before)
            }
            _ => {
                let (frame, term) = (frame(extent.start), self.settled(typed));
                quote_spanned!(at(extent.start)=> __z3::term(&#frame, #term))
            }
        };
        self.rust_steps
            .set(self.rust_steps.get() + usize::from(typed.is_owned()));
        let name = self.new_local(extent.start);
        before.extend(
            quote_spanned!(at(extent.start)=> #[allow(unused_mut)] let mut #name = #value;),
        );
        Place::Owned(name)
    }

    fn behind(&self, reference: &TokenStream, extent: Extent, before: &mut TokenStream) -> Place {
        Place::Behind(self.bound(reference, extent, before))
    }

    /// A new local that holds `value`.
    pub(super) fn bound(
        &self,
        value: &TokenStream,
        extent: Extent,
        before: &mut TokenStream,
    ) -> Ident {
        let name = self.new_local(extent.start);
        before.extend(quote_spanned!(at(extent.start)=> let #name = #value;));
        name
    }

    /// A reference that can be used twice, though the user's expression is evaluated once.
    pub(super) fn shared(
        &self,
        place: &Place,
        extent: Extent,
        before: &mut TokenStream,
    ) -> TokenStream {
        match place {
            Place::Written(tokens) if !is_name(tokens) => self
                .behind(&place.reference(extent), extent, before)
                .reference(extent),
            _ => place.reference(extent),
        }
    }

    fn field(&self, whole: &Typed, member: &Member, before: &mut TokenStream) -> Place {
        let Member {
            token,
            name,
            tuple_length,
        } = member;
        let extent = whole.extent.to(token.span());
        let reference = self
            .place(whole, &Mode::Rust, before)
            .reference(whole.extent);
        let (frame, key, value) = (frame(extent.start), key(name), local("value", extent.start));
        let length = tuple_length.map(|length| {
            let parts = std::iter::repeat_n(quote_spanned!(at(token.span())=> _), length);
            quote_spanned!(at(token.span())=> let (#(#parts),*) = #value;)
        });
        let taken = quote_spanned! {at(token.span())=>
            __z3::fields_of(#reference).view().field::<#key, _>(&#frame, |#value| { #length &#value.#token })
        };
        self.behind(&quote_spanned!(at(extent.start)=> &*#taken), extent, before)
    }

    fn index(
        &self,
        whole: &Typed,
        index: &Passed,
        extent: Extent,
        before: &mut TokenStream,
    ) -> Place {
        self.rust_steps.set(self.rust_steps.get() + 1);
        let place = self.place(whole, &Mode::Rust, before);
        if let Passed::Single(Typed {
            node:
                Node::Value {
                    tokens,
                    can_be_operand: false,
                },
            ..
        }) = index
        {
            let whole = place.expression(whole.extent);
            let item = quote_spanned!(extent.end=> #whole[#tokens]);
            return self.behind(&quote_spanned!(at(extent.start)=> &#item), extent, before);
        }
        let whole_reference = self.shared(&place, whole.extent, before);
        let (mode, key) = self.probed(index, before, |sample| {
            on_frame("probe_index", [whole_reference.clone(), sample], extent)
        });
        let indexed = method(
            &mode,
            "indexed",
            extent.start,
            [whole_reference],
            whole.extent,
        );
        let item = quote_spanned!(at(extent.end)=> #indexed[#key]);
        self.behind(&quote_spanned!(at(extent.start)=> &#item), extent, before)
    }

    fn any_call(
        &self,
        callee: &Typed,
        arguments: &[Passed],
        similar: Option<&str>,
        extent: Extent,
        before: &mut TokenStream,
    ) -> TokenStream {
        let mut reference = self
            .place(callee, &Mode::Rust, before)
            .reference(callee.extent);
        // If the name is unknown, rustc suggests this local.
        if let Some(mut name) = similar.and_then(|name| syn::parse_str::<Ident>(name).ok()) {
            name.set_span(extent.start);
            reference =
                quote_spanned!(extent.start=> { let #name = (); let () = #name; #reference });
        }
        // A generic function is named once, so that rustc infers its parameters from the call.
        let function = self
            .bound(&reference, callee.extent, before)
            .into_token_stream();
        let mode = self.mode_from(
            &on_frame("probe_callee", [function.clone()], extent),
            extent,
            before,
        );
        let chosen = Mode::Chosen(mode.clone());
        let arguments: Vec<_> = arguments
            .iter()
            .map(|argument| self.item(argument, &chosen, before))
            .collect();
        let count = count(arguments.len(), extent.end);
        let callable = method(
            &mode,
            "function",
            extent.start,
            [count.clone(), function.clone()],
            callee.extent,
        );
        let result = self.bound(
            &quote_spanned!(at(extent.end)=> #callable(#(#arguments),*)),
            extent,
            before,
        );
        method(
            &mode,
            "called",
            extent.start,
            [count, function, result.into_token_stream()],
            extent,
        )
    }
}

pub(super) fn is_name(tokens: &TokenStream) -> bool {
    let mut tokens = tokens.clone().into_iter();
    matches!(
        (tokens.next(), tokens.next()),
        (Some(proc_macro2::TokenTree::Ident(_)), None)
    )
}

//! The names and spans of generated code.

use proc_macro2::{Delimiter, Group, Ident, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::{TokenStreamExt, quote, quote_spanned};

use crate::report::Extent;

/// Shown at the user's token, but hygienic, and exempt from the user's lints.
pub(super) fn at(span: Span) -> Span {
    Span::mixed_site().located_at(span)
}

pub(crate) fn local(name: &str, span: Span) -> Ident {
    Ident::new(&format!("z3_{name}"), at(span))
}

/// The frame, shown at `span`.
pub(super) fn frame(span: Span) -> Ident {
    Ident::new("z3_frame", at(span))
}

/// `receiver.name(arguments)`, which spans `extent`. rustc shows a failed bound at `symbol`.
pub(super) fn method(
    receiver: &Ident,
    name: &str,
    symbol: Span,
    arguments: impl IntoIterator<Item = TokenStream>,
    extent: Extent,
) -> TokenStream {
    let (mut receiver, symbol) = (receiver.clone(), at(symbol));
    receiver.set_span(at(extent.start));
    let mut dot = Punct::new('.', Spacing::Alone);
    dot.set_span(symbol);
    let mut list = TokenStream::new();
    list.append_separated(arguments, Punct::new(',', Spacing::Alone));
    let mut list = Group::new(Delimiter::Parenthesis, list);
    list.set_span(at(extent.end));
    let call: [TokenTree; 4] = [
        receiver.into(),
        dot.into(),
        Ident::new(name, symbol).into(),
        list.into(),
    ];
    call.into_iter().collect()
}

/// A method of the frame, which is shown at the start of `extent`.
pub(super) fn on_frame(
    name: &str,
    arguments: impl IntoIterator<Item = TokenStream>,
    extent: Extent,
) -> TokenStream {
    method(&frame(extent.start), name, extent.start, arguments, extent)
}

/// A type as an argument.
pub(super) fn type_marker(written: &TokenStream) -> TokenStream {
    quote!(__z3::PhantomData::<#written>)
}

/// A block in which `__z3` is the runtime's hidden module.
pub(super) fn with_runtime(runtime: &TokenTree, body: &TokenStream) -> TokenStream {
    quote!({ use #runtime::__private::expansion as __z3; #body })
}

/// The path of a function in the hidden module, spanning `extent`.
pub(super) fn function(path: &str, extent: Extent) -> TokenStream {
    let module = Ident::new("__z3", at(extent.start));
    let segments = path
        .split("::")
        .map(|segment| Ident::new(segment, at(extent.end)));
    quote_spanned!(at(extent.start)=> #module #(::#segments)*)
}

pub(super) fn borrowed(expression: &TokenStream, extent: Extent) -> TokenStream {
    // The parentheses of `#(..)` are ours, so rustc must not call them unnecessary.
    let mut tokens = expression.clone().into_iter();
    match (tokens.next(), tokens.next()) {
        (Some(TokenTree::Group(group)), None) if group.delimiter() == Delimiter::Parenthesis => {
            let inner = group.stream();
            quote_spanned!(at(group.span())=> &(#inner))
        }
        _ => quote_spanned!(at(extent.start)=> &#expression),
    }
}

fn site() -> TokenStream {
    quote!({
        static SITE: __z3::Site = __z3::Site::new();
        &SITE
    })
}

pub(super) fn enter() -> TokenStream {
    let site = site();
    quote!(__z3::Frame::enter(#site))
}

/// Runs `body` once a thread, and clones its value from then on.
pub(super) fn constant(body: &TokenStream) -> TokenStream {
    let (site, value) = (site(), local("value", Span::call_site()));
    quote! {
        let #value = __z3::Site::constant(#site, || { #body });
        #value
    }
}

/// A const assertion of `rule`, whose failure is shown on `extent`.
pub(super) fn hold(rule: &TokenStream, extent: Extent) -> TokenStream {
    let message = local("message", extent.start);
    let arguments = quote_spanned!(at(extent.end)=> ("{}", #message.as_str()));
    quote_spanned! {at(extent.start)=> {
        fn sort_rule<R: __z3::Rule>(_: R) {
            const {
                if let ::core::option::Option::Some(#message) = &R::BROKEN {
                    ::core::panic! #arguments
                }
            }
        }
        sort_rule(#rule);
    }}
}

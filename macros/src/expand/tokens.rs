//! The names and spans of generated code.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use crate::report::Extent;

/// Shown at the user's token, but hygienic, and exempt from the user's lints.
pub(super) fn at(span: Span) -> Span {
    Span::mixed_site().located_at(span)
}

pub(crate) fn local(name: &str, span: Span) -> Ident {
    Ident::new(&format!("z3_{name}"), at(span))
}

pub(super) fn frame() -> Ident {
    local("frame", Span::call_site())
}

/// A block in which `__z3` is the runtime's hidden module.
pub(super) fn with_runtime(runtime: &TokenTree, body: &TokenStream) -> TokenStream {
    quote!({ use #runtime::__private as __z3; #body })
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
        (Some(TokenTree::Group(group)), None) => {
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

//! Methods that terms have, on a receiver that may be a Rust value.

use std::collections::BTreeSet;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};

use super::Expander;
use super::passing::Mode;
use super::rust_value::{Place, count};
use super::tokens::{at, local, method, type_marker};
use crate::check::MAX_SHARED_ARGUMENTS;
use crate::operators::{self, Operator, Shape};
use crate::report::Extent;
use crate::sort::Sort;
use crate::syntax::name_of;
use crate::typed::{Method, Node};

/// The methods that Rust's strings, numbers and collections lack, or have only with `&mut self`.
const FOR_TERMS_ONLY: [&str; 14] = [
    "at",
    "substr",
    "index_of",
    "last_index_of",
    "in_re",
    "to_re",
    "select",
    "store",
    "implies",
    "insert",
    "remove",
    "add_overflows",
    "sub_overflows",
    "mul_overflows",
];

/// The local that holds an operand of the operator.
pub(super) fn recorded(number: usize, span: Span) -> Ident {
    local(&format!("recorded_{number}"), span)
}

impl Expander {
    pub(super) fn any_method(
        &self,
        call: &Method,
        outer: &Mode,
        extent: Extent,
        before: &mut TokenStream,
    ) -> TokenStream {
        let Method {
            receiver,
            name,
            arguments,
            operator,
            on_terms,
        } = call;
        let span = at(extent.start);
        let for_terms = FOR_TERMS_ONLY.contains(&name_of(name).as_str());
        let context = if for_terms { &Mode::Term } else { outer };
        // Arithmetic is computed by Rust if it has no term.
        let receiver_mode = if receiver.is_rust_value() {
            context
        } else {
            &Mode::Rust
        };
        let receiver_value = match self.place(receiver, receiver_mode, before) {
            Place::Owned(value) => value,
            place => self.bound(&place.reference(receiver.extent), receiver.extent, before),
        };
        let (sample, mut first) = match arguments.first() {
            Some(argument) => self.sample(argument, before),
            None => (quote!(&()), None),
        };
        let (context, question) = (
            context.tokens(extent),
            Ident::new(probe(call, for_terms), span),
        );
        let mode = self.mode_from(
            &quote_spanned!(span=> #context.#question(&#receiver_value, #sample)),
            extent,
            before,
        );
        let through =
            |name, arguments: Vec<_>| method(&mode, name, extent.start, arguments, extent);

        let values: Vec<_> = arguments
            .iter()
            .map(|argument| self.sampled(argument, first.take(), &mode, before))
            .collect();
        let receiver = method(
            &mode,
            "receiver",
            extent.start,
            [
                count(values.len(), extent.start),
                receiver_value.into_token_stream(),
            ],
            receiver.extent,
        );
        let returned = self.bound(
            &quote_spanned!(extent.end=> #receiver.#name(#(#values),*)),
            extent,
            before,
        );

        let kinds = (0..=values.len()).map(|position| stand_in(operator, position));
        let operands = through(
            "operands",
            vec![type_marker(&quote!((#(#kinds,)*))), quote!(&#returned)],
        );
        let (names, applied) = (
            (0..=values.len()).map(|number| recorded(number, extent.start)),
            self.natural(on_terms),
        );
        let built = quote_spanned! {span=> match #operands {
            ::core::option::Option::Some((#(#names,)*)) => ::core::option::Option::Some(#applied),
            ::core::option::Option::None => ::core::option::Option::None,
        }};
        let built = self.bound(&built, extent, before).into_token_stream();
        if on_terms.is_open() {
            through(
                "returned_open",
                vec![returned.into_token_stream(), built, outer.tokens(extent)],
            )
        } else {
            through("returned", vec![returned.into_token_stream(), built])
        }
    }
}

/// The name of the probe that decides whether the method is Rust's.
fn probe(call: &Method, for_terms: bool) -> &'static str {
    let is_query = call.arguments.is_empty() && !call.on_terms.is_open() && !for_terms;
    // An `Option` that a Rust method returns mostly holds a reference, and so cannot be a term.
    let is_lookup = call.name == "unwrap_or" && matches!(call.receiver.node, Node::RustCall { .. });
    if is_query || is_lookup {
        "probe_query"
    } else if call.name == "contains" {
        "probe_contains"
    } else {
        "probe_method"
    }
}

/// A kind that the operator accepts at this position, for the code that a Rust receiver never runs.
fn stand_in(operator: &Operator, position: usize) -> TokenStream {
    let family = match (operator.shape(position), position) {
        (Shape::Own(family), _) => family,
        (Shape::Shared, 0) => operator.family,
        _ => return quote!(__z3::FromContext),
    };
    let int = || Box::new(Sort::Int);
    let candidates = [
        (Sort::Int, quote!(Int)),
        (Sort::bits(false, 32), quote!(BitVec<32>)),
        (Sort::Float(Some((11, 53))), quote!(Float<11, 53>)),
        (Sort::Str, quote!(Str)),
        (Sort::Set(int()), quote!(Set<__z3::sorts::Int>)),
        (
            Sort::Array(int(), int()),
            quote!(Array<__z3::sorts::Int, __z3::sorts::Int>),
        ),
        (
            Sort::Regex(Box::new(Sort::Str)),
            quote!(Regex<__z3::sorts::Str>),
        ),
    ];
    match candidates.into_iter().find(|(sort, _)| (family.has)(sort)) {
        Some((_, sort)) => quote!(__z3::sorts::#sort),
        // The macro has no sort for an `Option`, so its family has no member here.
        None => quote!(::core::option::Option<__z3::sorts::Int>),
    }
}

/// The methods of the runtime's `Recorder`, each of which returns its operands.
pub(crate) fn recorder_methods() -> TokenStream {
    let names: BTreeSet<_> = operators::spellings()
        .filter_map(|spelling| spelling.strip_prefix('.'))
        .collect();
    let for_count = |count: usize| {
        let (values, types): (Vec<_>, Vec<_>) = (0..count)
            .map(|i| (format_ident!("argument_{i}"), format_ident!("A{i}")))
            .unzip();
        let names = names
            .iter()
            .filter(|name| crate::check::row_for(&format!(".{name}"), count).is_some());
        let methods = names.map(|name| {
            let name = format_ident!("{name}");
            quote!(pub fn #name<#(#types),*>(self, #(#values: #types),*) -> (R, #(#types,)*) { (self.0, #(#values,)*) })
        });
        quote!(impl<R> Recorder<R, #count> { #(#methods)* })
    };
    (0..=MAX_SHARED_ARGUMENTS).map(for_count).collect()
}

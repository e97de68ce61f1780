//! `as`.

use proc_macro2::{Span, TokenStream};
use quote::quote_spanned;

use super::tokens::{at, borrowed, frame, function};
use super::{declare, settled};
use crate::typed::{Annotation, Node, Typed};

pub(super) fn cast(value: &Typed, keyword: Span, target: &Annotation) -> TokenStream {
    let (frame, target) = (frame(), declare::sort(target));
    let value = match &value.node {
        Node::Rust(tokens) => {
            let source = function("ops::cast_source", value.extent);
            let operand = borrowed(tokens, value.extent);
            quote_spanned!(at(value.extent.end)=> #source::<#target, _, _>(&#frame, #operand))
        }
        _ => settled(value),
    };
    quote_spanned!(at(keyword)=> __z3::node1(&#frame, __z3::ops::cast::<_, #target>, #value))
}

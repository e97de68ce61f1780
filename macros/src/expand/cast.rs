//! `as`.

use proc_macro2::{Span, TokenStream};
use quote::quote_spanned;

use super::tokens::{at, frame};
use super::{declare, settled};
use crate::typed::{Annotation, Typed};

pub(super) fn cast(value: &Typed, keyword: Span, target: &Annotation) -> TokenStream {
    let (frame, value, target) = (frame(), settled(value), declare::sort(target));
    quote_spanned!(at(keyword)=> __z3::node1(&#frame, __z3::ops::cast::<_, #target>, #value))
}

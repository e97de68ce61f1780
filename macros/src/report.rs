//! The mistakes found in one macro call.

use std::fmt::Display;

use proc_macro2::{Ident, Span};
use quote::quote;

/// A run of tokens. Stable Rust cannot join spans, so it keeps both ends.
#[derive(Clone, Copy)]
pub(crate) struct Extent {
    pub(crate) start: Span,
    pub(crate) end: Span,
}

impl Extent {
    pub(crate) fn to(self, last: impl Into<Self>) -> Self {
        Self {
            start: self.start,
            end: last.into().end,
        }
    }
}

impl From<Span> for Extent {
    fn from(span: Span) -> Self {
        Self {
            start: span,
            end: span,
        }
    }
}

impl From<&Ident> for Extent {
    fn from(ident: &Ident) -> Self {
        ident.span().into()
    }
}

/// Says that a mistake has been reported, and that the construct around it is lost.
pub(crate) struct Reported;

#[derive(Default)]
pub(crate) struct Report {
    errors: Vec<syn::Error>,
}

impl Report {
    pub(crate) fn error(&mut self, at: impl Into<Extent>, message: impl Display) -> Reported {
        let at = at.into();
        let (start, end) = (Ident::new("start", at.start), Ident::new("end", at.end));
        self.errors
            .push(syn::Error::new_spanned(quote!(#start #end), message));
        Reported
    }

    /// An error, and what to write instead if that is known.
    pub(crate) fn advise(
        &mut self,
        at: impl Into<Extent>,
        message: impl Display,
        help: Option<impl Display>,
    ) -> Reported {
        match help {
            Some(help) => self.error(at, format!("{message}\nhelp: {help}")),
            None => self.error(at, message),
        }
    }

    pub(crate) fn help(
        &mut self,
        at: impl Into<Extent>,
        message: impl Display,
        help: impl Display,
    ) -> Reported {
        self.advise(at, message, Some(help))
    }

    /// The errors as items or statements.
    pub(crate) fn to_tokens(&self) -> proc_macro2::TokenStream {
        self.errors
            .iter()
            .map(syn::Error::to_compile_error)
            .collect()
    }

    pub(crate) fn errors(&self) -> &[syn::Error] {
        &self.errors
    }
}

/// The candidate that `name` is most likely a typo for.
pub(crate) fn closest<'a>(
    name: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let name = name.to_lowercase();
    let allowed = name.chars().count() / 3;
    candidates
        .into_iter()
        .map(|candidate| {
            (
                strsim::osa_distance(&name, &candidate.to_lowercase()),
                candidate,
            )
        })
        .filter(|(distance, _)| *distance <= allowed)
        .min_by_key(|(distance, _)| *distance)
        .map(|(_, candidate)| candidate)
}

pub(crate) fn did_you_mean<'a>(
    name: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<String> {
    closest(name, candidates).map(|candidate| format!("did you mean `{candidate}`?"))
}

/// "1 operand", "2 operands".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

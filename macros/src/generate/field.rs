//! The code for one field: its rule in the grammar, its parameters, and how it is decoded.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;

use super::attributes::{Domain, Items, Rule};
use super::expand::Expander;
use super::input::{Body, Field, Known};

/// The paths through which a field's type is used.
///
/// If the type lacks a trait, rustc complains at every use. It merges equal messages at equal
/// spans, so every token here has one span.
struct Paths {
    span: Span,
    private: TokenStream,
    /// `<Type as Trait>`, for the trait that the attributes call for.
    whole: TokenStream,
    /// The type inside any `Option` and arrays.
    core: TokenStream,
    /// `<Item as Trait>`, for the items of a sequence.
    item: TokenStream,
}

pub(super) fn type_span(field: &Field<'_>) -> Span {
    Span::call_site().located_at(field.ty.span())
}

/// rustc also reports a field's missing trait at the tuple that holds the field. The tuple takes
/// the span of the field that is most likely to lack one, so that the two messages are merged.
pub(super) fn tuple_span(body: &Body<'_>) -> Span {
    let suspect = body
        .fields
        .iter()
        .min_by_key(|field| field.known != Known::Other);
    suspect.map_or_else(Span::call_site, type_span)
}

/// `name: value,` for a companion's constructor, placed at `span`.
pub(super) fn initializer(name: &Ident, value: &impl ToTokens, span: Span) -> TokenStream {
    let mut member = name.clone();
    member.set_span(span);
    quote_spanned!(span=> #member: { #value },)
}

impl Expander<'_> {
    fn paths(&self, field: &Field<'_>) -> Paths {
        let span = type_span(field);
        let (private, ty) = (self.private_at(span), &field.ty);
        let (outer, inner) = match field.rule {
            Rule::Nested | Rule::With(_) | Rule::Faulty => ("Generate", "Generate"),
            Rule::Ranged(_) => ("Ranged", "Generate"),
            Rule::Patterned(..) => ("Patterned", "Generate"),
            Rule::Measured(_, Items::Nested | Items::With(_)) => ("Measured", "Generate"),
            Rule::Measured(_, Items::Ranged(_)) => ("Measured", "Ranged"),
            Rule::Measured(_, Items::Patterned(_)) => ("Measured", "Patterned"),
        };
        let [outer, inner] = [outer, inner].map(|name| Ident::new(name, span));
        let whole = quote_spanned!(span=> <#private::Same<#ty> as #private::#outer>);
        let core = quote_spanned!(span=> #whole::Core);
        let item =
            quote_spanned!(span=> <<#core as #private::Collection>::Item as #private::#inner>);
        Paths {
            span,
            private,
            whole,
            core,
            item,
        }
    }

    pub(super) fn parameters_type(&self, field: &Field<'_>) -> TokenStream {
        let Paths {
            span,
            private,
            whole,
            item,
            ..
        } = self.paths(field);
        let integer = quote_spanned!(span=> #private::Term<#private::Int>);
        let nothing = quote_spanned!(span=> #private::NotAParameter);
        let text = quote_spanned!(span=> #private::Sequence<#nothing>);
        let core = match &field.rule {
            Rule::Nested => return quote_spanned!(span=> #whole::Parameters),
            Rule::With(_) | Rule::Faulty => return nothing,
            Rule::Ranged(_) => integer,
            Rule::Patterned(..) | Rule::Measured(_, Items::With(_)) => text,
            Rule::Measured(_, Items::Nested) => {
                quote_spanned!(span=> #private::Sequence<#item::AsItem>)
            }
            Rule::Measured(_, Items::Ranged(_)) => {
                quote_spanned!(span=> #private::Sequence<#item::Parameters<#integer>>)
            }
            Rule::Measured(_, Items::Patterned(_)) => {
                quote_spanned!(span=> #private::Sequence<#item::Parameters<#text>>)
            }
        };
        quote_spanned!(span=> #whole::Parameters<#core>)
    }

    pub(super) fn declare_field(
        &self,
        field: &Field<'_>,
        declarer: &Ident,
        index: usize,
    ) -> TokenStream {
        let (private, parameters) = (&self.private, self.parameters_type(field));
        quote!(#private::Declarer::field::<#parameters>(#declarer, #index))
    }

    pub(super) fn describe_field(&self, field: &Field<'_>) -> TokenStream {
        let Paths {
            span,
            private,
            whole,
            item,
            ..
        } = self.paths(field);
        let (grammar, label) = (&self.grammar, &field.label);
        let part = Ident::new("__part", Span::mixed_site());
        let wrapped = |path: &TokenStream, core: TokenStream| quote_spanned!(span=> { let #part = #core; #path::describe(#grammar, #part) });
        let integer = |path: &TokenStream, domain: &Domain| {
            let domain = self.domain(field, domain);
            wrapped(
                path,
                quote_spanned!(span=> { let #part = #domain; #grammar.integer::<#path::Core>(#part) }),
            )
        };
        let text = |path: &TokenStream, regex, lengths: Option<&Domain>| {
            let regex = self.attribute_value(regex);
            let lengths = match lengths.map(|lengths| self.domain(field, lengths)) {
                Some(lengths) => quote!(::core::option::Option::Some(#lengths)),
                None => quote!(::core::option::Option::None),
            };
            wrapped(
                path,
                quote_spanned!(span=> #private::describe_text::<#path::Core>(#label, #lengths, #regex, #grammar)?),
            )
        };
        match &field.rule {
            Rule::Nested => quote_spanned!(span=> #whole::describe(#grammar)?),
            Rule::With(_) | Rule::Faulty => quote!(#grammar.seed()),
            Rule::Ranged(domain) => integer(&whole, domain),
            Rule::Patterned(regex, lengths) => text(&whole, regex, lengths.as_ref()),
            Rule::Measured(lengths, items) => {
                let items = match items {
                    Items::Nested => Some(quote_spanned!(span=> #item::describe(#grammar)?)),
                    Items::Ranged(domain) => Some(integer(&item, domain)),
                    Items::Patterned(regex) => Some(text(&item, regex, None)),
                    Items::With(_) => None,
                };
                let items = items.map_or(
                    quote!(::core::option::Option::None),
                    |items| quote!(::core::option::Option::Some(#items)),
                );
                let lengths = self.domain(field, lengths);
                wrapped(
                    &whole,
                    quote!({
                        let #part = (#lengths, #items);
                        #grammar.sequence(#label, #part.0, #part.1)
                    }),
                )
            }
        }
    }

    pub(super) fn read_field(&self, field: &Field<'_>) -> TokenStream {
        let Paths {
            span,
            private,
            whole,
            core,
            item,
        } = self.paths(field);
        let (reader, ty, label) = (&self.reader, &field.ty, &field.label);
        let closure = |body: TokenStream| quote!(|#reader: &mut #private::Reader<'_>| #body);
        let integer = quote_spanned!(span=> #private::read_integer);
        let plain = quote_spanned!(span=> #private::read_plain);
        let items = |read_core: &TokenStream| {
            let read_item = closure(quote_spanned!(span=> #item::read(#reader, &#read_core)));
            closure(quote_spanned!(span=> #private::read_items(#reader, #read_item)))
        };
        let read_core = match &field.rule {
            Rule::Nested => return quote_spanned!(span=> #whole::read(#reader)?),
            Rule::With(function) => {
                let made = quote_spanned!(function.span()=> made::<#ty>);
                return quote!(#reader.#made(#function));
            }
            Rule::Faulty => return quote!(#private::faulty()),
            Rule::Ranged(_) => integer,
            Rule::Patterned(..) => plain,
            Rule::Measured(_, Items::Nested) => {
                let read_many = quote_spanned!(span=> #item::read_many);
                closure(quote_spanned!(span=> #private::read_all(#reader, #read_many)))
            }
            Rule::Measured(_, Items::Ranged(_)) => items(&integer),
            Rule::Measured(_, Items::Patterned(_)) => items(&plain),
            Rule::Measured(_, Items::With(function)) => {
                let private = self.private_at(function.span());
                closure(
                    quote_spanned!(function.span()=> #private::read_made::<#core>(#reader, #label, #function)),
                )
            }
        };
        quote_spanned!(span=> #whole::read(#reader, &#read_core)?)
    }

    fn domain(&self, field: &Field<'_>, domain: &Domain) -> TokenStream {
        let (private, label) = (&self.private, &field.label);
        let values = self.attribute_value(&domain.values);
        let step = domain
            .step
            .as_ref()
            .map_or(quote!(1), |step| self.attribute_value(step));
        quote!(#private::Domain::new(#label, #values, #step)?)
    }
}

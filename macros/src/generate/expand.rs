//! The implementation of `Generate`.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::{Expr, Generics, parse_quote};

use super::field::{initializer, tuple_span, type_span};
use super::input::{Body, Input, Shape, Variant};

pub(super) struct Expander<'a> {
    pub(super) input: &'a Input<'a>,
    /// The path of the hidden module.
    pub(super) private: TokenStream,
    /// The type's own generics, with a `Generate` bound on each type parameter.
    pub(super) generics: Generics,
    pub(super) grammar: Ident,
    pub(super) reader: Ident,
    declarer: Ident,
}

fn local(name: &str) -> Ident {
    Ident::new(name, Span::mixed_site())
}

/// The tuple of the fields' locals.
fn tuple(body: &Body<'_>) -> TokenStream {
    let names = body.fields.iter().map(|field| &field.local);
    quote_spanned!(tuple_span(body)=> (#(#names,)*))
}

fn initializers(body: &Body<'_>) -> TokenStream {
    body.fields
        .iter()
        .map(|field| initializer(&field.local, &field.local, type_span(field)))
        .collect()
}

pub(super) fn derive(library: &TokenStream, input: &Input<'_>) -> TokenStream {
    let private = quote!(#library::__private::expansion);
    let mut generics = input.generics.clone();
    for parameter in generics.type_params_mut() {
        parameter.bounds.push(parse_quote!(#private::Generate));
    }
    let expander = Expander {
        input,
        private,
        generics,
        declarer: local("__declarer"),
        grammar: local("__grammar"),
        reader: local("__reader"),
    };
    expander.all()
}

impl Expander<'_> {
    fn all(&self) -> TokenStream {
        let Self {
            private,
            declarer,
            grammar,
            reader,
            ..
        } = self;
        let (name, companion) = (self.input.name, self.companion_name(None));
        let (generics, arguments, bounds) = self.generics.split_for_impl();
        let companions = self.companions();
        let (describe, declare, read) = (self.describe(), self.declare(), self.read());
        quote! {
            #[allow(dead_code, non_camel_case_types, non_snake_case, clippy::pedantic)]
            #[allow(clippy::just_underscores_and_digits, clippy::type_complexity)]
            const _: () = {
                #companions

                #[automatically_derived]
                impl #generics #private::Declare for #companion #arguments #bounds {
                    fn declare(#declarer: &#private::Declarer) -> Self {
                        #declare
                    }
                }

                #[automatically_derived]
                impl #generics #private::Generate for #name #arguments #bounds {
                    type Parameters = #companion #arguments;
                    type InBox = #private::Boxed<#companion #arguments>;
                    type AsItem = #companion #arguments;

                    fn describe(#grammar: &mut #private::Grammar) -> #private::Result<#private::RuleId> {
                        #describe
                    }

                    fn read(#reader: &mut #private::Reader<'_>) -> #private::Result<Self> {
                        #read
                    }
                }
            };
        }
    }

    /// The hidden module's path, placed so that rustc's messages about it point at `span`.
    pub(super) fn private_at(&self, span: Span) -> TokenStream {
        let place = |mut token: TokenTree| {
            token.set_span(token.span().located_at(span));
            token
        };
        self.private.clone().into_iter().map(place).collect()
    }

    fn describe(&self) -> TokenStream {
        let (grammar, parts) = (&self.grammar, local("__parts"));
        let describe_body = |body: &Body<'_>| {
            let fields = body.fields.iter().map(|field| self.describe_field(field));
            quote!({ let #parts = [#(#fields),*]; #grammar.fields(&#parts) })
        };
        let body = match &self.input.shape {
            Shape::Struct(body) => describe_body(body),
            Shape::Enum(variants) => {
                let variants = variants.iter().map(|variant| describe_body(&variant.body));
                quote!({ let #parts = [#(#variants),*]; #grammar.variants(&#parts) })
            }
            Shape::Faulty => quote!(#grammar.seed()),
        };
        let options = &self.input.options;
        let [budget, depth] = [&options.budget, &options.depth].map(|limit| match limit {
            Some(limit) => {
                let limit = self.attribute_value(limit);
                quote!(::core::option::Option::Some(#limit))
            }
            None => quote!(::core::option::Option::None),
        });
        let (name, limits) = (self.input.name.to_string(), local("__limits"));
        quote! {
            let #limits = (#budget, #depth);
            #grammar.derived::<Self>(
                #name,
                ::core::concat!(::core::file!(), ::core::line!(), ":", ::core::column!()),
                #limits,
                |#grammar| ::core::result::Result::Ok(#body),
            )
        }
    }

    /// An expression from an attribute. One that may call a function must be evaluated anew for
    /// each value of `Generate::random`, so the grammar is told not to cache it.
    pub(super) fn attribute_value(&self, value: &Expr) -> TokenStream {
        fn has_parentheses(tokens: TokenStream) -> bool {
            tokens.into_iter().any(|token| match token {
                TokenTree::Group(group) => {
                    group.delimiter() == proc_macro2::Delimiter::Parenthesis
                        || has_parentheses(group.stream())
                }
                _ => false,
            })
        }
        let (grammar, tokens) = (&self.grammar, value.to_token_stream());
        if has_parentheses(tokens.clone()) {
            quote!({ #grammar.note_changing_attribute(); #tokens })
        } else {
            tokens
        }
    }

    /// Binds each parameter to a local of its name, which the derived parameters then refer to.
    fn declare(&self) -> TokenStream {
        let declarer = &self.declarer;
        let (locals, fields) = match &self.input.shape {
            Shape::Struct(body) => {
                let fields = if body.is_tuple {
                    initializer(
                        &Ident::new("__fields", Span::call_site()),
                        &tuple(body),
                        tuple_span(body),
                    )
                } else {
                    initializers(body)
                };
                (self.declare_fields(body), fields)
            }
            Shape::Enum(variants) => self.declare_variants(variants),
            Shape::Faulty => Default::default(),
        };
        let derived = &self.input.options.derived;
        let names = derived.iter().map(|derived| &derived.name);
        let derived = derived.iter().map(|derived| {
            let (name, sort, formula) = (&derived.name, &derived.sort, &derived.formula);
            let private = self.private_at(name.span());
            quote_spanned!(name.span()=> let #name = #declarer.derived::<#private::#sort>(|| #private::smt!(#formula));)
        });
        quote! {
            #locals
            #(#derived)*
            Self { #fields #(#names,)* __owner: ::core::marker::PhantomData }
        }
    }

    fn declare_fields(&self, body: &Body<'_>) -> TokenStream {
        let locals = body.fields.iter().enumerate().map(|(index, field)| {
            let (name, value) = (
                &field.local,
                self.declare_field(field, &self.declarer, index),
            );
            quote!(let #name = #value;)
        });
        locals.collect()
    }

    fn declare_variants(&self, variants: &[Variant<'_>]) -> (TokenStream, TokenStream) {
        let (declarer, tests, count) = (&self.declarer, local("__tests"), variants.len());
        let mut names = Vec::new();
        let (mut values, mut fields) = (Vec::new(), TokenStream::new());
        for (index, variant) in variants.iter().enumerate() {
            names.push(&variant.test);
            fields.extend(initializer(&variant.test, &variant.test, Span::call_site()));
            values.push(quote!(::core::clone::Clone::clone(&#tests[#index])));
            let Some(payload) = &variant.payload else {
                continue;
            };
            let locals = self.declare_fields(&variant.body);
            let value = if variant.body.is_tuple {
                tuple(&variant.body)
            } else {
                let (companion, fields) = (
                    self.companion_name(Some(variant)),
                    initializers(&variant.body),
                );
                quote!(#companion { #fields __owner: ::core::marker::PhantomData })
            };
            fields.extend(initializer(payload, payload, tuple_span(&variant.body)));
            names.push(payload);
            values.push(quote!({
                let #declarer = &#declarer.variant(#index, &#tests[#index]);
                #locals
                #value
            }));
        }
        let locals = quote! {
            let #tests = #declarer.tests::<#count>();
            let (#(#names,)*) = (#(#values,)*);
        };
        (locals, fields)
    }

    fn read(&self) -> TokenStream {
        let read_body = |path: TokenStream, body: &Body<'_>| {
            let members = body.fields.iter().map(|field| &field.member);
            let values = body.fields.iter().map(|field| self.read_field(field));
            quote!(::core::result::Result::Ok(#path { #(#members: #values,)* }))
        };
        match &self.input.shape {
            Shape::Struct(body) => read_body(quote!(Self), body),
            Shape::Enum(variants) => {
                let arms = variants.iter().enumerate().map(|(index, variant)| {
                    let name = variant.name;
                    let value = read_body(quote!(Self::#name), &variant.body);
                    quote!(#index => #value,)
                });
                let reader = &self.reader;
                quote!(match #reader.variant() { #(#arms)* _ => ::core::unreachable!() })
            }
            Shape::Faulty => quote!(::core::unreachable!()),
        }
    }
}

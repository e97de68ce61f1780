//! The implementation of `Generate`.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Generics, parse_quote};

use super::attributes::{Domain, Items, Rule};
use super::input::{Body, Field, Input, Shape, Variant};

pub(super) struct Expander<'a> {
    pub(super) input: &'a Input<'a>,
    /// The path of the hidden module.
    pub(super) private: TokenStream,
    /// The type's own, with `Generate` asked of each type parameter.
    pub(super) generics: Generics,
    declarer: Ident,
    source: Ident,
}

fn local(name: &str) -> Ident {
    Ident::new(name, Span::mixed_site())
}

pub(super) fn derive(library: &TokenStream, input: &Input<'_>) -> TokenStream {
    let private = quote!(#library::__private);
    let mut generics = input.generics.clone();
    for parameter in generics.type_params_mut() {
        parameter.bounds.push(parse_quote!(#private::Generate));
    }
    let expander = Expander {
        input,
        private,
        generics,
        declarer: local("__declarer"),
        source: local("__source"),
    };
    expander.all()
}

impl Expander<'_> {
    fn all(&self) -> TokenStream {
        let Self {
            private,
            declarer,
            source,
            ..
        } = self;
        let (name, companion) = (self.input.name, self.companion_name(None));
        let (generics, arguments, bounds) = self.generics.split_for_impl();
        let companions = self.companions();
        let (count, declare, build) = (self.count(), self.declare(), self.build());
        quote! {
            #[allow(dead_code, non_camel_case_types, non_snake_case, clippy::pedantic)]
            #[allow(clippy::just_underscores_and_digits, clippy::type_complexity)]
            const _: () = {
                #companions

                #[automatically_derived]
                impl #generics #private::Generate for #name #arguments #bounds {
                    type Parameters = #companion #arguments;

                    const COUNT: #private::Count = #count;

                    fn declare(#declarer: &mut #private::Declarer) -> #private::Result<Self::Parameters> {
                        #declare
                    }

                    fn build(#source: &mut #private::Source<'_>) -> #private::Result<Self> {
                        #build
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

    fn count(&self) -> TokenStream {
        match &self.input.shape {
            Shape::Struct(body) => self.count_in(body),
            Shape::Enum(variants) => {
                let counts = variants.iter().map(|variant| self.count_in(&variant.body));
                quote!(1 #(+ #counts)*)
            }
            Shape::Faulty => quote!(0),
        }
    }

    fn count_in(&self, body: &Body<'_>) -> TokenStream {
        let counts = body.fields.iter().filter_map(|field| {
            let implementation = self.implementation(field)?;
            Some(quote_spanned!(field.ty.span()=> #implementation::COUNT))
        });
        quote!(0 #(+ #counts)*)
    }

    /// Binds each parameter to a local of its name, which the derived ones then refer to.
    fn declare(&self) -> TokenStream {
        let declarer = &self.declarer;
        let (locals, fields) = match &self.input.shape {
            Shape::Struct(body) => {
                let names = body.fields.iter().map(|field| &field.local);
                let fields = if body.is_tuple {
                    quote!(__fields: (#(#names,)*),)
                } else {
                    quote!(#(#names,)*)
                };
                (self.declare_fields(body), fields)
            }
            Shape::Enum(variants) => self.declare_variants(variants),
            Shape::Faulty => Default::default(),
        };
        let names = self.input.derived.iter().map(|derived| &derived.name);
        let derived = self.input.derived.iter().map(|derived| {
            let (name, sort, formula) = (&derived.name, &derived.sort, &derived.formula);
            let private = self.private_at(name.span());
            quote_spanned!(name.span()=> let #name = #declarer.derived::<#private::#sort>(#private::smt!(#formula));)
        });
        let companion = self.companion_name(None);
        quote! {
            #locals
            #(#derived)*
            ::core::result::Result::Ok(#companion {
                #fields #(#names,)* __owner: ::core::marker::PhantomData,
            })
        }
    }

    /// The locals come in one statement, so that no attribute sees a field in place of its own name.
    fn declare_fields(&self, body: &Body<'_>) -> TokenStream {
        let names = body.fields.iter().map(|field| &field.local);
        let values = body.fields.iter().map(|field| self.declare_field(field));
        quote!(let (#(#names,)*) = (#(#values,)*);)
    }

    fn declare_field(&self, field: &Field<'_>) -> TokenStream {
        let Self {
            private, declarer, ..
        } = self;
        let Some(implementation) = self.implementation(field) else {
            return quote!(#private::NotAParameter);
        };
        let domain = match &field.rule {
            Rule::Ranged(domain) | Rule::Measured(domain, _) => {
                let domain = self.domain(field, domain);
                quote!(, &#domain)
            }
            _ => quote!(),
        };
        quote!(#implementation::declare(#declarer #domain)?)
    }

    fn declare_variants(&self, variants: &[Variant<'_>]) -> (TokenStream, TokenStream) {
        let (declarer, tests, count) = (&self.declarer, local("__tests"), variants.len());
        let mut names = Vec::new();
        let mut values = Vec::new();
        for (index, variant) in variants.iter().enumerate() {
            names.push(&variant.test);
            values.push(quote!(::core::clone::Clone::clone(&#tests[#index])));
            let Some(payload) = &variant.payload else {
                continue;
            };
            let locals = self.declare_fields(&variant.body);
            let fields = variant.body.fields.iter().map(|field| &field.local);
            let value = if variant.body.is_tuple {
                quote!((#(#fields,)*))
            } else {
                let companion = self.companion_name(Some(variant));
                quote!(#companion { #(#fields,)* __owner: ::core::marker::PhantomData })
            };
            names.push(payload);
            values.push(quote! {
                #declarer.within(&#tests[#index], |#declarer| {
                    #locals
                    ::core::result::Result::Ok(#value)
                })?
            });
        }
        let locals = quote! {
            let #tests = #declarer.choice::<#count>();
            let (#(#names,)*) = (#(#values,)*);
        };
        (locals, quote!(#(#names,)*))
    }

    fn build(&self) -> TokenStream {
        let source = &self.source;
        match &self.input.shape {
            Shape::Struct(body) => self.build_body(&quote!(Self), body),
            Shape::Enum(variants) => {
                let counts = variants.iter().map(|variant| self.count_in(&variant.body));
                let arms = variants.iter().enumerate().map(|(index, variant)| {
                    let name = variant.name;
                    let value = self.build_body(&quote!(Self::#name), &variant.body);
                    quote!(#index => #value,)
                });
                let chosen = local("__chosen");
                quote! {
                    #source.choose(&[#(#counts),*], |#chosen, #source| match #chosen {
                        #(#arms)*
                        _ => ::core::unreachable!(),
                    })
                }
            }
            Shape::Faulty => quote!(::core::unreachable!()),
        }
    }

    fn build_body(&self, path: &TokenStream, body: &Body<'_>) -> TokenStream {
        let members = body.fields.iter().map(|field| &field.member);
        let values = body.fields.iter().map(|field| self.build_field(field));
        quote!(::core::result::Result::Ok(#path { #(#members: #values,)* }))
    }

    fn build_field(&self, field: &Field<'_>) -> TokenStream {
        let Self {
            private, source, ..
        } = self;
        let (implementation, ty, label) = (self.implementation(field), &field.ty, &field.label);
        match &field.rule {
            Rule::Nested => quote!(#implementation::build(#source)?),
            Rule::Ranged(domain) => {
                let domain = self.domain(field, domain);
                quote!(#implementation::build(#source, &#domain)?)
            }
            Rule::Measured(domain, items) => {
                let (domain, items) = (self.domain(field, domain), self.items(field, items));
                quote!(#implementation::build(#source, &#domain, #label, &#items)?)
            }
            Rule::With(function) => {
                let made = quote_spanned!(function.span()=> made::<#ty>);
                quote!(#source.#made(#function))
            }
            Rule::Faulty => quote!(#private::faulty()),
        }
    }

    fn items(&self, field: &Field<'_>, items: &Items) -> TokenStream {
        let ty = &field.ty;
        let private = self.private_at(match items {
            Items::With(function) => function.span(),
            _ => ty.span(),
        });
        match items {
            Items::Nested => quote_spanned!(ty.span()=> #private::nested_items()),
            Items::Ranged(domain) => {
                let domain = self.domain(field, domain);
                quote_spanned!(ty.span()=> #private::ranged_items::<#ty>(#domain))
            }
            Items::With(function) => {
                quote_spanned!(function.span()=> #private::made_items::<#ty>(#function))
            }
        }
    }

    /// A function that makes the domain, which is called only where the domain is needed.
    fn domain(&self, field: &Field<'_>, domain: &Domain) -> TokenStream {
        let (private, label, values) = (&self.private, &field.label, &domain.values);
        let step = match &domain.step {
            Some(step) => quote!(#step),
            None => quote!(1),
        };
        quote!((|| #private::Domain::new(#label, #values, #step)))
    }
}

//! The struct that constraints see in place of a value: a field for each field, variant and
//! derived parameter.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use super::expand::Expander;
use super::field::tuple_span;
use super::input::{Body, Shape, Variant};

impl Expander<'_> {
    pub(super) fn companion_name(&self, variant: Option<&Variant<'_>>) -> Ident {
        match variant {
            Some(variant) => format_ident!("ParametersOf{}_{}", self.input.name, variant.name),
            None => format_ident!("ParametersOf{}", self.input.name),
        }
    }

    pub(super) fn companions(&self) -> TokenStream {
        let (private, visibility) = (&self.private, self.input.visibility);
        let name = self.companion_name(None);
        let (generics, arguments, bounds) = self.generics.split_for_impl();
        let (fields, others) = match &self.input.shape {
            Shape::Struct(body) if body.is_tuple => {
                let tuple = self.tuple_type(body);
                let deref = quote! {
                    impl #generics ::core::ops::Deref for #name #arguments #bounds {
                        type Target = #tuple;

                        fn deref(&self) -> &Self::Target {
                            &self.__fields
                        }
                    }
                };
                (quote!(__fields: #tuple,), deref)
            }
            Shape::Struct(body) => (self.named_fields(body, false), quote!()),
            Shape::Enum(variants) => variants.iter().map(|variant| self.variant(variant)).unzip(),
            Shape::Faulty => Default::default(),
        };
        let derived = self.input.options.derived.iter().map(|derived| {
            let (name, sort) = (&derived.name, &derived.sort);
            quote!(#visibility #name: #private::Term<#private::#sort>,)
        });
        let main = self.definition(&name, &quote!(#fields #(#derived)*));
        quote!(#main #others)
    }

    /// The fields for a variant, and the struct for its named fields.
    fn variant(&self, variant: &Variant<'_>) -> (TokenStream, TokenStream) {
        let (private, test) = (&self.private, &variant.test);
        let test = quote!(pub #test: #private::Term<#private::Bool>,);
        let Some(payload) = &variant.payload else {
            return (test, quote!());
        };
        if variant.body.is_tuple {
            let tuple = self.tuple_type(&variant.body);
            return (quote!(#test pub #payload: #tuple,), quote!());
        }
        let name = self.companion_name(Some(variant));
        let (_, arguments, _) = self.generics.split_for_impl();
        let definition = self.definition(&name, &self.named_fields(&variant.body, true));
        (quote!(#test pub #payload: #name #arguments,), definition)
    }

    fn definition(&self, name: &Ident, fields: &TokenStream) -> TokenStream {
        let (visibility, owner) = (self.input.visibility, self.input.name);
        let (generics, bounds) = (&self.generics, &self.generics.where_clause);
        let (impl_generics, arguments, _) = generics.split_for_impl();
        quote! {
            #[doc(hidden)]
            #visibility struct #name #generics #bounds {
                #fields
                __owner: ::core::marker::PhantomData<fn() -> #owner #arguments>,
            }

            impl #impl_generics ::core::fmt::Debug for #name #arguments #bounds {
                fn fmt(&self, formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    formatter.debug_struct(::core::stringify!(#name)).finish_non_exhaustive()
                }
            }
        }
    }

    fn named_fields(&self, body: &Body<'_>, in_variant: bool) -> TokenStream {
        let fields = body.fields.iter().map(|field| {
            let (name, ty, own) = (&field.local, self.parameters_type(field), field.visibility);
            let visibility = if in_variant {
                quote!(pub)
            } else {
                quote!(#own)
            };
            quote!(#visibility #name: #ty,)
        });
        fields.collect()
    }

    fn tuple_type(&self, body: &Body<'_>) -> TokenStream {
        let types = body.fields.iter().map(|field| self.parameters_type(field));
        quote_spanned!(tuple_span(body)=> (#(#types,)*))
    }
}

//! The traits that make a type a sort.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};

use super::{Datatype, Field, Variant};
use crate::check::MAX_PARTS;
use crate::expand::tokens::local;
use crate::pattern::key;
use crate::syntax::name_of;

pub(super) fn replaced(
    tokens: TokenStream,
    replacement: &dyn Fn(&Ident) -> Option<TokenStream>,
) -> TokenStream {
    let replace = |token| match token {
        TokenTree::Ident(word) => replacement(&word).unwrap_or_else(|| word.into_token_stream()),
        TokenTree::Group(group) => {
            let mut rebuilt = Group::new(group.delimiter(), replaced(group.stream(), replacement));
            rebuilt.set_span(group.span());
            rebuilt.into_token_stream()
        }
        other => other.into(),
    };
    tokens.into_iter().map(replace).collect()
}

/// The parts of an `impl` header.
struct Header {
    /// Each is followed by a comma, as is each bound.
    parameters: TokenStream,
    bounds: TokenStream,
    own_type: TokenStream,
    types: Vec<Ident>,
}

impl Header {
    fn of(Datatype { name, generics, .. }: &Datatype) -> Self {
        let parameters = generics.params.iter().map(|parameter| match parameter {
            syn::GenericParam::Type(syn::TypeParam { ident, bounds, .. }) => {
                quote!(#ident: #bounds,)
            }
            syn::GenericParam::Const(syn::ConstParam { ident, ty, .. }) => {
                quote!(const #ident: #ty,)
            }
            syn::GenericParam::Lifetime(lifetime) => quote!(#lifetime,),
        });
        let bounds = generics
            .where_clause
            .iter()
            .flat_map(|clause| &clause.predicates);
        let (_, arguments, _) = generics.split_for_impl();
        Self {
            parameters: parameters.collect(),
            bounds: quote!(#(#bounds,)*),
            own_type: quote!(#name #arguments),
            types: generics
                .type_params()
                .map(|parameter| parameter.ident.clone())
                .collect(),
        }
    }

    /// An `impl` for the type as a sort.
    fn implement(
        &self,
        extra: &TokenStream,
        name: &TokenStream,
        bounds: &TokenStream,
        body: &TokenStream,
    ) -> TokenStream {
        let Self {
            parameters,
            bounds: own_bounds,
            own_type,
            types,
        } = self;
        quote! {
            #[automatically_derived]
            impl<#parameters #extra> #name for #own_type where #own_bounds #(#types: __z3::HasSort,)* #bounds { #body }
        }
    }

    fn plain(&self, name: &TokenStream, body: &TokenStream) -> TokenStream {
        self.implement(&TokenStream::new(), name, &TokenStream::new(), body)
    }

    /// The tokens with a second set of type parameters: those of the sort that a value is read from.
    fn of_source(&self, tokens: &TokenStream) -> TokenStream {
        let rename = |word: &Ident| {
            self.types
                .contains(word)
                .then(|| format_ident!("Z3SortOf{}", name_of(word)).into_token_stream())
        };
        replaced(tokens.clone(), &rename)
    }

    fn is_generic(
        &self,
        Field {
            rust_type, sort, ..
        }: &Field,
    ) -> bool {
        let both = quote!(#rust_type #sort);
        self.of_source(&both).to_string() != both.to_string()
    }
}

/// `HasSort`, `Sort` and `Operand`. `making` holds the methods that make the sort in Z3.
pub(super) fn sort(datatype: &Datatype, making: &TokenStream) -> TokenStream {
    let header = Header::of(datatype);
    [
        header.plain(
            &quote!(__z3::HasSort),
            &quote!(
                type Sort = Self;
            ),
        ),
        header.plain(
            &quote!(__sort::Sort),
            &quote!(fn name() -> __sort::String { __sort::type_name::<Self>() } #making),
        ),
        header.plain(
            &quote!(__sort::Operand),
            &quote!(
                type Kind = Self;
                type Value = Self;
                fn value(&self) -> &Self {
                    self
                }
            ),
        ),
    ]
    .into_iter()
    .collect()
}

pub(super) fn datatype(datatype: &Datatype) -> TokenStream {
    let header = Header::of(datatype);
    let layout = datatype.variants.iter().map(
        |Variant {
             label,
             fields,
             is_positional,
             ..
         }| {
            let fields = fields.iter().map(
                |field @ Field {
                     member,
                     rust_type,
                     sort,
                 }| {
                    // Z3 needs a name of its own for each field of a datatype.
                    let name = if datatype.is_struct && !is_positional {
                        member.name.clone()
                    } else {
                        format!("{label}.{}", member.name)
                    };
                    if header.is_generic(field) {
                        quote!((#name, __sort::SortRef::of::<#sort>()))
                    } else {
                        quote!((#name, <#rust_type as __sort::StoredAs<#sort>>::sort()))
                    }
                },
            );
            quote!(.with(#label, &[#(#fields),*]))
        },
    );
    let keys = datatype
        .variants
        .iter()
        .filter(|_| !datatype.is_struct)
        .map(|variant| key(&variant.label));
    let making = quote! {
        const VARIANT_KEYS: &'static [::core::primitive::u64] = &[#(#keys),*];
        fn make() -> __sort::Result<__sort::SortNode> { __sort::datatype::<Self>() }
        fn layout() -> ::core::option::Option<__sort::Layout> {
            ::core::option::Option::Some(<__sort::Layout as ::core::default::Default>::default() #(#layout)*)
        }
    };
    let names = datatype
        .variants
        .iter()
        .map(|variant| names(&header, datatype.is_struct, variant));
    let (sort, encoding, decoding) = (
        sort(datatype, &making),
        encoding(&header, datatype),
        decoding(&header, datatype),
    );
    let listable = header.plain(&quote!(__sort::Listable), &TokenStream::new());
    quote!(#sort #listable #encoding #decoding #(#names)*)
}

/// What lets `smt!` find the fields of a variant by their keys.
fn names(header: &Header, is_struct: bool, variant: &Variant) -> TokenStream {
    let own_key = key(&variant.label);
    let (extra, variant_key) = match is_struct.then(|| format_ident!("Z3_VARIANT")) {
        Some(any) => (quote!(const #any: ::core::primitive::u64), quote!(#any)),
        None => (TokenStream::new(), quote!(#own_key)),
    };
    let implement = |name, body| header.implement(&extra, &name, &TokenStream::new(), &body);
    let mut all = TokenStream::new();
    for (
        index,
        Field {
            member,
            rust_type,
            sort,
        },
    ) in variant.fields.iter().enumerate()
    {
        let field_key = key(&member.name);
        all.extend(implement(
            quote!(__sort::Field<#variant_key, #field_key, #rust_type>),
            quote!(const INDEX: ::core::primitive::usize = #index; type As = #sort;),
        ));
    }
    if variant.is_positional && variant.fields.len() <= MAX_PARTS {
        let (types, sorts): (Vec<_>, Vec<_>) = variant
            .fields
            .iter()
            .map(|field| (&field.rust_type, &field.sort))
            .unzip();
        for key in [own_key].into_iter().chain(is_struct.then(|| key("Self"))) {
            all.extend(header.plain(
                &quote!(__sort::Positional<#key, (#(#types,)*)>),
                &quote!(type Rank = fn(#(#sorts),*) -> Self;),
            ));
        }
    }
    all
}

fn path(datatype: &Datatype, Variant { name, .. }: &Variant) -> TokenStream {
    if datatype.is_struct {
        quote!(Self)
    } else {
        quote!(Self::#name)
    }
}

fn encoding(header: &Header, datatype: &Datatype) -> TokenStream {
    let value = local("value", datatype.name.span());
    let (mut arms, mut numbers) = (Vec::new(), Vec::new());
    for (index, variant) in datatype.variants.iter().enumerate() {
        let (path, members) = (
            path(datatype, variant),
            variant.fields.iter().map(|field| &field.member.token),
        );
        let locals: Vec<_> = (0..variant.fields.len())
            .map(|place| local(&format!("field_{place}"), value.span()))
            .collect();
        let nodes = variant.fields.iter().zip(&locals).map(
            |(
                field @ Field {
                    rust_type, sort, ..
                },
                local,
            )| {
                if header.is_generic(field) {
                    quote!(__sort::node_of::<<#sort as __z3::HasSort>::Sort, #rust_type>(#local))
                } else {
                    quote!(<#rust_type as __sort::StoredAs<#sort>>::encode(#local))
                }
            },
        );
        arms.push(quote!(#path { #(#members: #locals),* } => (#index, <__sort::Vec<_> as ::core::convert::From<_>>::from([#(#nodes),*])),));
        let number = index as u128;
        numbers.push(if locals.is_empty() {
            quote!(#path { .. } => ::core::option::Option::Some(#number),)
        } else {
            quote!(#path { .. } => ::core::option::Option::None,)
        });
    }
    let types = &header.types;
    let body = quote! {
        fn fingerprint(#value: &Self) -> ::core::option::Option<::core::primitive::u128> { match #value { #(#numbers)* } }
        fn term(#value: &Self) -> __sort::Cow<'_, __sort::Term<Self>> { __sort::encode(|| match #value { #(#arms)* }) }
    };
    let bounds = quote!(#(<#types as __z3::HasSort>::Sort: __sort::Accepts<#types>,)*);
    header.implement(
        &TokenStream::new(),
        &quote!(__sort::Accepts<Self>),
        &bounds,
        &body,
    )
}

/// A `Tree<i64>` can be read from any `Tree` whose items can be read as `i64`.
fn decoding(header: &Header, datatype: &Datatype) -> TokenStream {
    let [value, model, parts] =
        ["value", "model", "parts"].map(|name| local(name, datatype.name.span()));
    let arms = datatype.variants.iter().enumerate().map(|(index, variant)| {
        let fields = variant.fields.iter().enumerate().map(|(place, field @ Field { member, rust_type, sort })| {
            let (member, source) = (&member.token, header.of_source(sort));
            let reader = if header.is_generic(field) { quote!(__sort::FromModel<<#source as __z3::HasSort>::Sort>) } else { quote!(__sort::StoredAs<#sort>) };
            quote!(#member: <#rust_type as #reader>::decode(&#parts.fields[#place], #model)?)
        });
        let (path, case) = (path(datatype, variant), if index + 1 == datatype.variants.len() { quote!(_) } else { quote!(#index) });
        quote!(#case => #path { #(#fields),* },)
    });
    let Header {
        parameters,
        bounds,
        own_type,
        types,
    } = header;
    let source_parameters = datatype
        .generics
        .type_params()
        .map(|syn::TypeParam { ident, bounds, .. }| header.of_source(&quote!(#ident: #bounds,)));
    let source_types: Vec<_> = types
        .iter()
        .map(|name| header.of_source(&quote!(#name)))
        .collect();
    let (source, source_bounds) = (header.of_source(own_type), header.of_source(bounds));
    quote! {
        #[automatically_derived]
        impl<#parameters #(#source_parameters)*> __sort::FromModel<#source> for #own_type
        where
            #bounds #source_bounds
            #(#source_types: __z3::HasSort, #types: __sort::FromModel<<#source_types as __z3::HasSort>::Sort>,)*
        {
            fn decode(#value: &__sort::Node, #model: &__sort::Model) -> __sort::Result<Self> {
                let #parts = __sort::Parts::of::<#source>(#value)?;
                ::core::result::Result::Ok(match #parts.variant { #(#arms)* })
            }
        }
    }
}

/// `as` for an enumeration, each of whose variants has one of the `numbers`.
pub(super) fn cast(datatype: &Datatype, numbers: &TokenStream) -> TokenStream {
    let term = local("term", datatype.name.span());
    let body = quote!(fn cast(#term: &__sort::Term<Self>) -> __sort::Term<Z3Number> { __sort::numbered(#numbers, #term) });
    Header::of(datatype).implement(
        &quote!(Z3Number: __sort::Numeric),
        &quote!(__sort::CastTo<Z3Number>),
        &TokenStream::new(),
        &body,
    )
}

pub(super) fn discriminants(datatype: &Datatype) -> TokenStream {
    let names = datatype.variants.iter().map(|variant| &variant.name);
    cast(
        datatype,
        &quote!(&[#(Self::#names as ::core::primitive::i128),*]),
    )
}

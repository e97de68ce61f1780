//! `Reflect`, through which `z3-dsl-verify` sees the variants and fields of a type.

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::{Attribute, Data, DeriveInput, Fields};

use super::in_own_scope;
use crate::expand::tokens::local;
use crate::syntax::name_of;

/// The traits that symbolic code calls without naming them, as `==` on two tuples does.
const TRAITS: [&str; 6] = [
    "PartialEq",
    "PartialOrd",
    "Ord",
    "Clone",
    "Default",
    "Iterator",
];

/// For a type that derives a sort. `can_cast` says that `as` gives its discriminants.
pub(super) fn beside_sort(input: &DeriveInput, can_cast: bool) -> TokenStream {
    // `#[symbolic]` describes the type itself, whether it has been expanded yet or not.
    let mut names = input.attrs.iter().filter_map(|a| a.path().segments.last());
    if names.any(|name| name.ident == "symbolic" || name.ident == "z3_reflect") {
        return TokenStream::new();
    }
    let attributes = attributes_in_source().unwrap_or_default();
    implementation(input, can_cast, &derived_in(&attributes))
}

/// For a type marked `#[symbolic]`, which adds `#[z3_reflect(runtime = path)]` and
/// `#[z3_reflect(derived = text of its attributes)]`.
pub(crate) fn derive(input: TokenStream) -> TokenStream {
    let input: DeriveInput = match syn::parse2(input) {
        Ok(input) => input,
        Err(error) => return error.to_compile_error(),
    };
    let setting = |name: &str| -> TokenStream {
        let lists = named(&input.attrs, "z3_reflect").filter_map(|a| a.meta.require_list().ok());
        let mut settings = lists.map(|list| list.tokens.clone().into_iter());
        let value = settings.find_map(|mut tokens| match tokens.next() {
            Some(TokenTree::Ident(key)) if key == name => Some(tokens.skip(1).collect()),
            _ => None,
        });
        value.unwrap_or_default()
    };
    let can_cast = matches!(&input.data, Data::Enum(data) if data.variants.iter().all(|v| v.fields.is_empty()));
    let derived = derived_in(&format!(
        "{}{}",
        setting("derived"),
        attributes_in_source().unwrap_or_default()
    ));
    in_own_scope(
        &setting("runtime"),
        &implementation(&input, can_cast, &derived),
    )
}

fn named<'a>(attributes: &'a [Attribute], name: &'a str) -> impl Iterator<Item = &'a Attribute> {
    attributes.iter().filter(move |a| a.path().is_ident(name))
}

/// The text around this derive's name, from the end of the last item to the type's keyword.
///
/// A proof may compare values field by field only if `PartialEq` is derived. rustc hides the other
/// derives from this one and no stable trait tells, so the source file is the only witness.
fn attributes_in_source() -> Option<String> {
    let span = proc_macro::is_available().then(proc_macro::Span::call_site)?;
    let source = std::fs::read_to_string(span.local_file()?).ok()?;
    let (mut before, mut after) = (String::new(), String::new());
    for (number, line) in (1..).zip(source.lines()) {
        let code = line.split("//").next().unwrap_or_default();
        for (column, character) in (1..).zip(code.chars().chain([' '])) {
            let is_before = (number, column) < (span.line(), span.column());
            if is_before { &mut before } else { &mut after }.push(character);
        }
    }
    let ends = ['{', '}', ';'];
    let before = before.rsplit(ends).next()?.rsplit("*/").next()?;
    let after = after.split(ends).next()?.split("/*").next()?;
    Some(format!("{before}{after}"))
}

/// The members of [`TRAITS`] that `derive(..)` lists in this text.
fn derived_in(attributes: &str) -> Vec<&'static str> {
    let text: String = attributes.split_whitespace().collect();
    let lists = text.split("derive(").skip(1);
    let paths = lists.flat_map(|list| list.split(')').next().unwrap_or_default().split(','));
    paths
        .filter_map(|path| TRAITS.into_iter().find(|&name| name == path))
        .collect()
}

fn implementation(input: &DeriveInput, can_cast: bool, derived: &[&str]) -> TokenStream {
    let name = &input.ident;
    let mut default_variant = 0;
    let mut are_consecutive = true;
    let variants: Vec<(String, TokenStream, &Fields)> = match &input.data {
        Data::Struct(data) => vec![(name_of(name), quote!(Self), &data.fields)],
        Data::Enum(data) => (data.variants.iter().enumerate())
            .map(|(index, variant)| {
                if named(&variant.attrs, "default").next().is_some() {
                    default_variant = index;
                }
                are_consecutive &= variant.discriminant.is_none();
                let ident = &variant.ident;
                (name_of(ident), quote!(Self::#ident), &variant.fields)
            })
            .collect(),
        Data::Union(_) => return TokenStream::new(),
    };
    let discriminants = (0_i128..).zip(&variants).filter_map(|(index, variant)| {
        let path = &variant.1;
        if are_consecutive {
            Some(quote!(#index))
        } else {
            can_cast.then(|| quote!(#path as ::core::primitive::i128))
        }
    });
    let reflect = quote!(__z3::reflect::Reflect<Z3Reader>);
    let [data, parts] = ["data", "parts"].map(|word| local(word, name.span()));
    let (mut names, mut to_data, mut from_data) = (Vec::new(), Vec::new(), Vec::new());
    for (index, (label, path, fields)) in variants.iter().enumerate() {
        let members: Vec<_> = fields.members().collect();
        let labels = members.iter().map(|member| match member {
            syn::Member::Named(ident) => name_of(ident),
            syn::Member::Unnamed(position) => position.index.to_string(),
        });
        let types: Vec<_> = fields.iter().map(|field| &field.ty).collect();
        let places: Vec<_> = (0..members.len()).collect();
        let locals: Vec<_> = (places.iter())
            .map(|place| local(&format!("field_{place}"), name.span()))
            .collect();
        names.push(quote!((#label, &[#(#labels),*])));
        to_data.push(quote! {
            #path { #(#members: ref #locals),* } =>
                __z3::reflect::Data::Parts(#index, ::std::vec![#(<#types as #reflect>::to_data(#locals)),*]),
        });
        from_data.push(quote! {
            #index => #path { #(#members: *<#types as #reflect>::from_data(&#parts.1[#places])),* },
        });
    }
    let types: Vec<_> = (variants.iter().flat_map(|variant| variant.2))
        .map(|field| &field.ty)
        .collect();
    let traits = TRAITS;
    let hooks = TRAITS.map(|name| format_ident!("__SYMBOLIC_{}", name.to_uppercase()));
    let mut generics = input.generics.clone();
    generics.params.push(syn::parse_quote!(Z3Reader));
    let (parameters, arguments) = (
        generics.split_for_impl().0,
        input.generics.split_for_impl().1,
    );
    let bounds = (generics.where_clause.iter())
        .flat_map(|clause| &clause.predicates)
        .map(ToTokens::to_token_stream);
    quote! {
        #[automatically_derived]
        impl #parameters #reflect for #name #arguments where #(#bounds,)* #(#types: #reflect,)* {
            fn shape() -> __z3::reflect::Shape {
                use __z3::reflect::NoHooks as _;
                let #data = __z3::reflect::Declaration {
                    name: ::core::any::type_name::<Self>(),
                    variants: &[#(#names),*],
                    discriminants: ::std::vec![#(#discriminants),*],
                    default_variant: #default_variant,
                    derived: &[#(#derived),*],
                    written: ::std::vec![#((#traits, Self::#hooks)),*],
                    needs_drop: ::core::mem::needs_drop::<Self>(),
                };
                __z3::reflect::Shape::Datatype(::std::rc::Rc::new(#data), ::std::vec![#(<#types as #reflect>::shape()),*])
            }

            fn to_data(&self) -> __z3::reflect::Data {
                match *self { #(#to_data)* }
            }

            fn from_data(#data: &__z3::reflect::Data) -> ::std::boxed::Box<Self> {
                let #parts = #data.parts();
                ::std::boxed::Box::new(match #parts.0 { #(#from_data)* _ => ::core::unreachable!() })
            }
        }
    }
}

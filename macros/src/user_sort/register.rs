//! The `register_` macros, which write the Rust type as well.

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;

use super::{Datatype, Field, Variant, impls, in_own_scope};
use crate::expand::declare;
use crate::expand::tokens::local;
use crate::pattern::Member;
use crate::report::Report;
use crate::syntax::name_of;
use crate::typed::Annotation;
use crate::{check, parse};

/// `#[attributes] pub Name { body }`
struct Item {
    /// The attributes and the visibility.
    front: TokenStream,
    visibility: syn::Visibility,
    name: Ident,
    body: TokenStream,
}

impl Item {
    fn parse(input: TokenStream, has_body: bool, example: &str) -> syn::Result<Self> {
        let parser = |input: ParseStream<'_>| {
            let (attributes, visibility) =
                (input.call(syn::Attribute::parse_outer)?, input.parse()?);
            let name: Ident = input.parse()?;
            let rest: Vec<_> = input.parse::<TokenStream>()?.into_iter().collect();
            let body = match &rest[..] {
                [] if !has_body => TokenStream::new(),
                [TokenTree::Group(body)] if has_body && body.delimiter() == Delimiter::Brace => {
                    body.stream()
                }
                _ => {
                    let at = rest.first().map_or(name.span(), TokenTree::span);
                    return Err(syn::Error::new(
                        at,
                        format!("expected a sort as in `{example}`"),
                    ));
                }
            };
            Ok(Self {
                front: quote!(#(#attributes)* #visibility),
                visibility,
                name,
                body,
            })
        };
        parser.parse2(input)
    }

    fn datatype(&self, is_struct: bool, variants: Vec<Variant>) -> Datatype {
        Datatype {
            name: self.name.clone(),
            generics: syn::Generics::default(),
            is_struct,
            variants,
        }
    }
}

pub(crate) fn uninterpreted(runtime: &TokenTree, input: TokenStream) -> TokenStream {
    let item = match Item::parse(input, false, "pub Node") {
        Ok(item) => item,
        Err(error) => return error.to_compile_error(),
    };
    let Item { front, name, .. } = &item;
    let sort = impls::sort(
        &item.datatype(true, Vec::new()),
        &quote!(
            fn make() -> __sort::Result<__sort::SortNode> {
                __sort::uninterpreted::<Self>()
            }
        ),
    );
    let [value, model] = ["value", "model"].map(|local_name| local(local_name, name.span()));
    let items = quote! {
        #sort
        impl __sort::Accepts<Self> for #name {
            fn term(#value: &Self) -> __sort::Cow<'_, __sort::Term<Self>> { __sort::Cow::Borrowed(&#value.0) }
        }
        impl __sort::FromModel<Self> for #name {
            fn decode(#value: &__sort::Node, #model: &__sort::Model) -> __sort::Result<Self> {
                <__sort::Term<Self> as __sort::FromModel<Self>>::decode(#value, #model).map(Self)
            }
        }
    };
    let (items, derives) = (
        in_own_scope(&runtime.to_token_stream(), &items),
        derives(&["Debug", "Clone", "PartialEq", "Eq", "Hash"]),
    );
    quote!(#derives #front struct #name(#runtime::Term<#name>); #items)
}

fn derives(names: &[&str]) -> TokenStream {
    let names = names
        .iter()
        .map(|name| Ident::new(name, Span::mixed_site()));
    quote!(#[derive(#(::core::prelude::v1::#names),*)])
}

pub(crate) fn tuple(runtime: &TokenTree, input: TokenStream) -> TokenStream {
    let item = match Item::parse(input, true, "pub Point { x: Int, y: Int }") {
        Ok(item) => item,
        Err(error) => return error.to_compile_error(),
    };
    let (
        Item {
            front,
            visibility,
            name,
            body,
        },
        mut report,
    ) = (&item, Report::default());
    let mut fields: Vec<Field> = Vec::new();
    for declaration in parse::declarations(body.clone(), &mut report) {
        let member = Member::named(&declaration.name);
        if member.name == "_" || fields.iter().any(|field| field.member.name == member.name) {
            report.error(
                &declaration.name,
                format!(
                    "each field needs a name of its own, found `{}` here",
                    member.name
                ),
            );
        } else if let Ok((_, annotation)) = check::sort(declaration.annotation.clone(), &mut report)
        {
            fields.push(Field {
                member,
                rust_type: value_type(&annotation),
                sort: declare::rust_type(&annotation),
            });
        }
    }
    let members = fields.iter().map(
        |Field {
             member, rust_type, ..
         }| {
            let (name, doc) = (&member.token, format!("The field `{}`.", member.name));
            let rust_type =
                impls::replaced(rust_type.clone(), &|word| match word.to_string().as_str() {
                    "__z3" => Some(quote!(#runtime::__private)),
                    "__sort" => Some(quote!(#runtime::__private::derived)),
                    _ => None,
                });
            quote!(#[doc = #doc] #visibility #name: #rust_type,)
        },
    );
    let (errors, derives) = (
        report.to_tokens(),
        derives(&["Debug", "Clone", "PartialEq"]),
    );
    let definition = quote!(#errors #derives #front struct #name { #(#members)* });
    let variant = Variant {
        name: name.clone(),
        label: name_of(name),
        is_positional: false,
        fields,
    };
    let items = in_own_scope(
        &runtime.to_token_stream(),
        &impls::datatype(&item.datatype(true, vec![variant])),
    );
    quote!(#definition #items)
}

/// The Rust type for values of a sort: a term where there is no better one.
fn value_type(annotation: &Annotation) -> TokenStream {
    let written = declare::rust_type(annotation);
    match annotation {
        Annotation::BuiltIn(name, arguments) => {
            let numbers: Vec<_> = arguments
                .iter()
                .map(|argument| declare::rust_type(argument).to_string())
                .collect();
            let primitive = |name: String| {
                let name = Ident::new(&name, Span::call_site());
                quote!(::core::primitive::#name)
            };
            match (name.to_string().as_str(), numbers.join(" ").as_str()) {
                ("Bool", _) => primitive("bool".to_owned()),
                ("Int", _) => quote!(__sort::BigInt),
                ("Real", _) => quote!(__sort::BigRational),
                ("Str", _) => quote!(__sort::String),
                ("BitVec", width @ ("8" | "16" | "32" | "64" | "128")) => {
                    primitive(format!("u{width}"))
                }
                ("SBitVec", width @ ("8" | "16" | "32" | "64" | "128")) => {
                    primitive(format!("i{width}"))
                }
                ("Float", "8 24") => primitive("f32".to_owned()),
                ("Float", "11 53") => primitive("f64".to_owned()),
                ("Seq", _) => {
                    let item = value_type(&arguments[0]);
                    quote!(__sort::Vec<#item>)
                }
                _ => quote!(__sort::Term<#written>),
            }
        }
        Annotation::Rust(path, arguments)
            if matches!(path.to_string().as_str(), "Option" | "Box") =>
        {
            let arguments = arguments.iter().map(value_type);
            quote!(#path<#(#arguments),*>)
        }
        Annotation::Tuple(parts) => {
            let parts = parts.iter().map(value_type);
            quote!((#(#parts,)*))
        }
        Annotation::Array(item, length) => {
            let item = value_type(item);
            quote!([#item; #length])
        }
        _ => written,
    }
}

/// A member of an enumeration, with its attributes.
enum Listed {
    Name(Vec<syn::Attribute>, Ident),
    Number(i64, Span),
}

fn listed(input: ParseStream<'_>) -> syn::Result<Listed> {
    let attributes = input.call(syn::Attribute::parse_outer)?;
    if input.peek(syn::Ident) {
        return Ok(Listed::Name(attributes, input.parse()?));
    }
    let number: syn::LitInt = input
        .parse()
        .map_err(|error| syn::Error::new(error.span(), "expected a name or an integer"))?;
    let value = number
        .base10_parse()
        .map_err(|_| syn::Error::new(number.span(), "a member must fit `i64`"))?;
    Ok(Listed::Number(value, number.span()))
}

pub(crate) fn enumeration(runtime: &TokenTree, input: TokenStream) -> TokenStream {
    let read = Item::parse(input, true, "pub Color { Red, Green }").and_then(|item| {
        let members = (|input: ParseStream<'_>| {
            Punctuated::<_, syn::Token![,]>::parse_terminated_with(input, listed)
        })
        .parse2(item.body.clone())?;
        match members.first() {
            Some(_) => Ok((item, members)),
            None => Err(syn::Error::new(
                item.name.span(),
                "a sort needs at least one value",
            )),
        }
    });
    let (item, members) = match read {
        Ok(read) => read,
        Err(error) => return error.to_compile_error(),
    };
    let (mut report, is_numeric) = (Report::default(), matches!(members[0], Listed::Number(..)));
    let (mut variants, mut written, mut numbers) = (Vec::<Variant>::new(), Vec::new(), Vec::new());
    for member in &members {
        let (name, label, span) = match member {
            Listed::Name(_, name) => (name.clone(), name_of(name), name.span()),
            Listed::Number(number, span) => (
                format_ident!("_{}", number.to_string().replace('-', "Minus")),
                number.to_string(),
                *span,
            ),
        };
        if matches!(member, Listed::Number(..)) != is_numeric {
            report.help(
                span,
                "names and integers cannot be members of one sort",
                "list only names, or only integers",
            );
            continue;
        }
        if variants.iter().any(|variant| variant.label == label) {
            report.help(
                span,
                format!("`{label}` is listed twice"),
                "remove one of them",
            );
            continue;
        }
        written.push(match member {
            Listed::Name(attributes, _) => quote!(#(#attributes)* #name),
            Listed::Number(number, _) => {
                numbers.push(*number);
                quote!(#[doc(hidden)] #name = #number)
            }
        });
        variants.push(Variant {
            name,
            label,
            is_positional: false,
            fields: Vec::new(),
        });
    }
    let datatype = item.datatype(false, variants);
    let (Item { front, name, .. }, count) = (&item, written.len());
    let names = datatype.variants.iter().map(|variant| &variant.name);
    let (sort, cast) = (impls::datatype(&datatype), impls::discriminants(&datatype));
    let (own, integers) = if is_numeric {
        (quote!(#[repr(i64)]), integers(name, &numbers))
    } else {
        (derives(&["Debug"]), TokenStream::new())
    };
    let items = quote! {
        impl #name {
            /// Every value, in the order listed.
            pub const ALL: [Self; #count] = [#(Self::#names),*];
        }
        #sort #cast #integers
    };
    let (errors, items) = (
        report.to_tokens(),
        in_own_scope(&runtime.to_token_stream(), &items),
    );
    let derives = derives(&[
        "Clone",
        "Copy",
        "PartialEq",
        "Eq",
        "PartialOrd",
        "Ord",
        "Hash",
    ]);
    quote!(#errors #derives #own #front enum #name { #(#written),* } #items)
}

/// What an enumeration of integers has beyond one of names.
fn integers(name: &Ident, numbers: &[i64]) -> TokenStream {
    let wide: Vec<_> = numbers.iter().map(|&number| i128::from(number)).collect();
    let members = quote!(&[#(#wide),*]);
    let [number, index, formatter, value] =
        ["number", "index", "formatter", "value"].map(|each| local(each, name.span()));
    let readers = "i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize".split(' ').map(|each| {
        let each = Ident::new(each, Span::call_site());
        quote! {
            impl __sort::FromModel<#name> for ::core::primitive::#each {
                fn decode(#value: &__sort::Node, _: &__sort::Model) -> __sort::Result<Self> { __sort::member_number::<#name, Self>(#members, #value) }
            }
        }
    });
    let printers = [quote!(Debug), quote!(Display)];
    quote! {
        impl #name {
            /// The value for a number, if that is a member.
            #[must_use]
            pub const fn new(#number: ::core::primitive::i64) -> ::core::option::Option<Self> {
                let mut #index = 0;
                while #index < Self::ALL.len() {
                    if Self::ALL[#index].get() == #number {
                        return ::core::option::Option::Some(Self::ALL[#index]);
                    }
                    #index += 1;
                }
                ::core::option::Option::None
            }

            /// The number.
            #[must_use]
            pub const fn get(self) -> ::core::primitive::i64 { self as ::core::primitive::i64 }
        }
        impl ::core::convert::TryFrom<::core::primitive::i64> for #name {
            type Error = __sort::Error;
            fn try_from(#number: ::core::primitive::i64) -> __sort::Result<Self> {
                Self::new(#number).ok_or_else(|| __sort::not_a_member::<Self>(&#number))
            }
        }
        #(impl ::core::fmt::#printers for #name {
            fn fmt(&self, #formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                ::core::fmt::Display::fmt(&self.get(), #formatter)
            }
        })*
        impl __sort::TakesIntegers for #name {
            type Itself = Self;
            fn integer(#number: &__sort::BigInt) -> __sort::Term<Self> { __sort::member(#members, #number) }
        }
        #(impl __sort::Admits<{ #wide }> for #name {})*
        #(#readers)*
    }
}

//! `Z3Tuple`, `Z3Enum` and `Z3Datatype`.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::spanned::Spanned;
use syn::{Attribute, Data, DeriveInput, Fields};

use super::impls::{self, replaced};
use super::{Datatype, Field, Variant, in_own_scope};
use crate::expand::declare;
use crate::pattern::Member;
use crate::report::{Report, did_you_mean};
use crate::syntax::name_of;
use crate::{check, dependency, parse};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Derive {
    Tuple,
    Enum,
    Datatype,
}

pub(crate) fn derive(derive: Derive, input: TokenStream) -> TokenStream {
    let input: DeriveInput = match syn::parse2(input) {
        Ok(input) => input,
        Err(error) => return error.to_compile_error(),
    };
    let mut report = Report::default();
    let runtime =
        setting(&input.attrs, "crate", &mut report).unwrap_or_else(|| dependency::path("z3-dsl"));
    let datatype = read(&input, &mut report);
    check_fit(derive, &input, &datatype, &mut report);
    // After a mistake the type is still made a sort where it can be, so that its uses draw no errors.
    let can_be_sort = !datatype.variants.is_empty() && input.generics.lifetimes().next().is_none();
    let mut items = if can_be_sort {
        impls::datatype(&datatype)
    } else {
        TokenStream::new()
    };
    if derive == Derive::Enum && report.errors().is_empty() {
        items.extend(impls::discriminants(&datatype));
    }
    #[cfg(feature = "reflect")]
    if report.errors().is_empty() {
        items.extend(super::reflect::beside_sort(&input, derive == Derive::Enum));
    }
    let (errors, items) = (report.to_tokens(), in_own_scope(&runtime, &items));
    quote!(#errors #items)
}

fn read(input: &DeriveInput, report: &mut Report) -> Datatype {
    let (name, (_, arguments, _)) = (&input.ident, input.generics.split_for_impl());
    let own_type = quote!(#name #arguments);
    let mut variant = |name: &Ident, fields: &Fields, attributes: &[Attribute]| {
        for attribute in attributes
            .iter()
            .filter(|attribute| attribute.path().is_ident("z3"))
        {
            report.help(
                attribute.path().span(),
                "a variant takes no `#[z3(..)]`",
                "put it on a field",
            );
        }
        Variant {
            name: name.clone(),
            label: name_of(name),
            is_positional: matches!(fields, Fields::Unnamed(_)),
            fields: fields
                .iter()
                .enumerate()
                .map(|(index, written)| field(index, written, &own_type, report))
                .collect(),
        }
    };
    let variants = match &input.data {
        Data::Struct(data) => vec![variant(name, &data.fields, &[])],
        Data::Enum(data) => data
            .variants
            .iter()
            .map(|each| variant(&each.ident, &each.fields, &each.attrs))
            .collect(),
        Data::Union(_) => Vec::new(),
    };
    Datatype {
        name: name.clone(),
        generics: input.generics.clone(),
        is_struct: matches!(input.data, Data::Struct(_)),
        variants,
    }
}

fn field(index: usize, written: &syn::Field, own_type: &TokenStream, report: &mut Report) -> Field {
    let spelt_out = |tokens| replaced(tokens, &|word| (word == "Self").then(|| own_type.clone()));
    let rust_type = spelt_out(written.ty.to_token_stream());
    let given = setting(&written.attrs, "sort", report).and_then(|tokens| {
        let sort = parse::sort(spelt_out(tokens), report).ok()?;
        Some(declare::rust_type(&check::sort(sort, report).ok()?.1))
    });
    Field {
        member: written
            .ident
            .as_ref()
            .map_or_else(|| Member::at(index, written.ty.span()), Member::named),
        sort: given.unwrap_or_else(|| rust_type.clone()),
        rust_type,
    }
}

/// The value in `#[z3(name = value)]`.
fn setting(attributes: &[Attribute], name: &str, report: &mut Report) -> Option<TokenStream> {
    let mut found = None;
    for attribute in attributes
        .iter()
        .filter(|attribute| attribute.path().is_ident("z3"))
    {
        let tokens = attribute
            .meta
            .require_list()
            .map(|list| list.tokens.clone())
            .unwrap_or_default();
        let tokens: Vec<_> = tokens.into_iter().collect();
        let example = format!(
            "write `#[z3({name} = {})]`",
            if name == "sort" { "Int" } else { "path" }
        );
        match &tokens[..] {
            [TokenTree::Ident(key), ..] if key != name => {
                let help = did_you_mean(&key.to_string(), [name]).unwrap_or(example);
                report.help(key, format!("`{key}` is not a setting here"), help);
            }
            [_, TokenTree::Punct(equals), value @ ..]
                if equals.as_char() == '=' && !matches!(value, [] | [TokenTree::Literal(_)]) =>
            {
                if found.replace(value.iter().cloned().collect()).is_some() {
                    report.error(tokens[0].span(), format!("`{name}` is given twice"));
                }
            }
            _ => {
                report.help(
                    attribute.path().span(),
                    format!("expected `{name} = ..`"),
                    example,
                );
            }
        }
    }
    found
}

fn check_fit(derive: Derive, input: &DeriveInput, datatype: &Datatype, report: &mut Report) {
    let name = &datatype.name;
    let payload = datatype
        .variants
        .iter()
        .find(|variant| !variant.fields.is_empty());
    match (&input.data, derive, payload) {
        (Data::Union(_), ..) => {
            report.help(
                name,
                "a union cannot be a sort",
                "use an enum with `#[derive(Z3Datatype)]`",
            );
        }
        (Data::Enum(data), ..) if data.variants.is_empty() => {
            report.help(name, "a sort needs at least one value", "add a variant");
        }
        (Data::Enum(_), Derive::Tuple, _) => {
            let instead = if payload.is_some() {
                "Z3Datatype"
            } else {
                "Z3Enum"
            };
            report.help(
                name,
                format!("`Z3Tuple` is for structs, and `{name}` is an enum"),
                format!("derive `{instead}`"),
            );
        }
        (Data::Struct(_), Derive::Enum | Derive::Datatype, _) => {
            report.help(
                name,
                format!("`{name}` is a struct, not an enum"),
                "derive `Z3Tuple`",
            );
        }
        (_, Derive::Enum, Some(variant)) => {
            let message = format!(
                "`Z3Enum` is for enums without payloads, and `{}` has one",
                variant.name
            );
            report.help(&variant.name, message, "derive `Z3Datatype`");
        }
        _ => {}
    }
    if let Some(parameter) = input.generics.lifetimes().next() {
        report.help(
            parameter.lifetime.span(),
            "a sort cannot borrow",
            "own the data, as with `String` for `&str`",
        );
    }
    for field in datatype.variants.iter().flat_map(|variant| &variant.fields) {
        if holds_in_vec(field.rust_type.clone(), name) {
            let message =
                format!("`{name}` contains itself through a `Vec`, which Z3 cannot express");
            report.help(field.member.token.span(), message, format!("use a list of your own, such as `enum List {{ Nil, Cons(Box<{name}>, Box<List>) }}`"));
        }
    }
}

/// The plain case of what the runtime refuses in general.
fn holds_in_vec(rust_type: TokenStream, name: &Ident) -> bool {
    let words: Vec<_> = rust_type
        .into_iter()
        .map(|token| token.to_string())
        .filter(|word| word != "<" && word != "Box")
        .collect();
    words
        .windows(3)
        .any(|run| run[0] == "Vec" && *name == run[1] && run[2] != ":")
}

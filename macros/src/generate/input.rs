//! The type under the derive, read and checked.

use std::collections::HashSet;

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;
use syn::{
    Data, DeriveInput, Error, Fields, GenericArgument, Generics, Member, PathArguments, Type,
    Visibility, parse::ParseStream,
};

use super::attributes::{self, Items, Rule, TypeOptions};

pub(super) struct Input<'a> {
    pub(super) name: &'a Ident,
    pub(super) visibility: &'a Visibility,
    pub(super) generics: &'a Generics,
    pub(super) shape: Shape<'a>,
    pub(super) options: TypeOptions,
}

pub(super) enum Shape<'a> {
    Struct(Body<'a>),
    Enum(Vec<Variant<'a>>),
    /// No value can be made, which has been reported.
    Faulty,
}

pub(super) struct Variant<'a> {
    pub(super) name: &'a Ident,
    /// `is_circle`, for `Circle`.
    pub(super) test: Ident,
    /// `circle`, for a `Circle` that has fields.
    pub(super) payload: Option<Ident>,
    pub(super) body: Body<'a>,
}

pub(super) struct Body<'a> {
    pub(super) is_tuple: bool,
    pub(super) fields: Vec<Field<'a>>,
}

pub(super) struct Field<'a> {
    pub(super) member: Member,
    /// Its name in the formula of a derived parameter.
    pub(super) local: Ident,
    /// Its name in errors at run time.
    pub(super) label: String,
    pub(super) visibility: &'a Visibility,
    /// With `Self` written out, so that it means the same in the companion.
    pub(super) ty: TokenStream,
    pub(super) known: Known,
    pub(super) rule: Rule,
}

impl<'a> Input<'a> {
    pub(super) fn read(input: &'a DeriveInput, errors: &mut Vec<Error>) -> Self {
        let mut reader = Reader { input, errors };
        let shape = reader.shape();
        let mut options = TypeOptions::default();
        for attribute in attributes::ours(&input.attrs) {
            let read = attribute.parse_args_with(|input: ParseStream<'_>| options.read(input));
            errors.extend(read.err());
        }
        let mut input = Self {
            name: &input.ident,
            visibility: &input.vis,
            generics: &input.generics,
            shape,
            options,
        };
        input.refuse_repeated_names(errors);
        input
    }

    fn refuse_repeated_names(&mut self, errors: &mut Vec<Error>) {
        let mut names = HashSet::new();
        let mut is_new = |name: &Ident| {
            let is_new = names.insert(name.unraw());
            if !is_new {
                let message = format!("the type has a parameter named `{name}` already");
                errors.push(Error::new(name.span(), message));
            }
            is_new
        };
        match &mut self.shape {
            Shape::Struct(body) => body.fields.retain(|field| is_new(&field.local)),
            Shape::Enum(variants) => variants.retain(|variant| {
                is_new(&variant.test) && variant.payload.as_ref().is_none_or(&mut is_new)
            }),
            Shape::Faulty => self.options.derived.clear(),
        }
        self.options.derived.retain(|derived| is_new(&derived.name));
    }
}

struct Reader<'a, 'e> {
    input: &'a DeriveInput,
    errors: &'e mut Vec<Error>,
}

impl<'a> Reader<'a, '_> {
    fn shape(&mut self) -> Shape<'a> {
        let name = &self.input.ident;
        let problem = match &self.input.data {
            Data::Struct(data) => return Shape::Struct(self.body(&name.to_string(), &data.fields)),
            Data::Enum(data) if !data.variants.is_empty() => {
                let variants = data.variants.iter().map(|variant| self.variant(variant));
                return Shape::Enum(variants.collect());
            }
            Data::Enum(_) => "an enum with no variants has no values to generate",
            Data::Union(_) => "`Generate` is derived for structs and enums, not unions",
        };
        self.errors.push(Error::new(name.span(), problem));
        Shape::Faulty
    }

    fn variant(&mut self, variant: &'a syn::Variant) -> Variant<'a> {
        for attribute in attributes::ours(&variant.attrs) {
            let message = "a variant takes no options; put them on its fields";
            self.errors.push(Error::new_spanned(attribute, message));
        }
        let name = &variant.ident;
        let snake = snake_case(&name.unraw().to_string());
        Variant {
            name,
            test: format_ident!("is_{snake}", span = name.span()),
            payload: (!variant.fields.is_empty()).then(|| field_name(&snake, name)),
            body: self.body(&format!("{}::{name}", self.input.ident), &variant.fields),
        }
    }

    fn body(&mut self, owner: &str, fields: &'a Fields) -> Body<'a> {
        let named = fields.iter().zip(fields.members());
        Body {
            is_tuple: matches!(fields, Fields::Unnamed(_)),
            fields: named
                .map(|(field, member)| self.field(owner, field, member))
                .collect(),
        }
    }

    fn field(&mut self, owner: &str, field: &'a syn::Field, member: Member) -> Field<'a> {
        let name = &self.input.ident;
        let (_, arguments, _) = self.input.generics.split_for_impl();
        let ty = replace_self(field.ty.to_token_stream(), &quote!(#name #arguments));
        let known = innermost(&field.ty);
        let rule = Rule::read(&field.attrs, known).and_then(|rule| {
            let problem = match (&rule, known) {
                (Rule::Nested, Known::String) => {
                    "a string needs its lengths or a pattern, as in `#[generate(len = 0..=32)]` or `#[generate(regex = \"[a-z]+\")]`"
                }
                (Rule::Nested, Known::Bytes | Known::Sequence { .. }) => {
                    "a sequence needs its lengths, as in `#[generate(len = 0..=32)]`"
                }
                (Rule::Ranged(_) | Rule::Measured(_, Items::Ranged(_)), Known::String) => {
                    "a string takes `regex` for its characters, not `range`"
                }
                (Rule::Ranged(_), Known::Bytes | Known::Sequence { .. }) => {
                    "a sequence needs `len` as well; `range` is for its items"
                }
                (Rule::Patterned(..), Known::Sequence { of_strings: true }) => {
                    "a sequence of strings needs `len` as well; `regex` is for its items"
                }
                (Rule::Measured(_, Items::Nested), Known::Sequence { of_strings: true }) => {
                    "the strings in this sequence need a pattern, as in `regex = \"[a-z]{1,8}\"`"
                }
                (Rule::Measured(..), Known::Integer) => "an integer has no length; give it `range`",
                (Rule::Patterned(..), Known::Integer) => "`regex` is for strings and bytes; an integer takes `range`",
                (Rule::Ranged(_), Known::OtherScalar) => "`range` needs an integer of up to 64 bits; other types can take `with = function`",
                _ => return Ok(rule),
            };
            Err(Error::new_spanned(&field.ty, problem))
        });
        Field {
            local: match &member {
                Member::Named(name) => name.clone(),
                Member::Unnamed(index) => format_ident!("_{}", index.index, span = name.span()),
            },
            label: format!("{owner}.{}", member.to_token_stream()),
            member,
            visibility: &field.vis,
            ty,
            known,
            rule: rule.unwrap_or_else(|error| {
                self.errors.push(error);
                Rule::Faulty
            }),
        }
    }
}

/// What the spelling of a field's type shows.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Known {
    String,
    Bytes,
    /// A sequence of anything but bytes.
    Sequence {
        of_strings: bool,
    },
    Integer,
    /// A primitive type that no attribute but `with` fits.
    OtherScalar,
    Other,
}

/// Classifies the type inside any `Option` and arrays. rustc would find the same mistakes, but
/// could not say how to mend them.
fn innermost(ty: &Type) -> Known {
    if let Type::Array(array) = ungrouped(ty) {
        return innermost(&array.elem);
    }
    let Some((name, argument)) = name_and_argument(ty) else {
        return Known::Other;
    };
    let is_named = |ty, wanted| name_and_argument(ty).is_some_and(|(name, _)| name == wanted);
    let sequence_of = |item| {
        if is_named(item, "u8") {
            Known::Bytes
        } else {
            Known::Sequence {
                of_strings: innermost(item) == Known::String,
            }
        }
    };
    match (name.as_str(), argument) {
        ("Option", Some(inner)) => innermost(inner),
        ("Vec" | "VecDeque", Some(item)) => sequence_of(item),
        ("Box", Some(Type::Slice(slice))) => sequence_of(&slice.elem),
        ("Box", Some(inner)) if is_named(inner, "str") => Known::String,
        ("String", None) => Known::String,
        ("f32" | "f64" | "char" | "bool" | "u128" | "i128", _) => Known::OtherScalar,
        ("u8" | "u16" | "u32" | "u64" | "usize" | "i8" | "i16" | "i32" | "i64" | "isize", _) => {
            Known::Integer
        }
        _ => Known::Other,
    }
}

fn ungrouped(ty: &Type) -> &Type {
    match ty {
        Type::Group(group) => ungrouped(&group.elem),
        _ => ty,
    }
}

/// The name and the first type argument of a type that may be from the standard library.
fn name_and_argument(ty: &Type) -> Option<(String, Option<&Type>)> {
    let Type::Path(named) = ungrouped(ty) else {
        return None;
    };
    let segments = &named.path.segments;
    let is_standard = ["std", "core", "alloc"]
        .iter()
        .any(|name| segments[0].ident == name);
    let last = segments
        .last()
        .filter(|_| segments.len() == 1 || is_standard)?;
    let argument = match &last.arguments {
        PathArguments::AngleBracketed(inner) => match inner.args.first() {
            Some(GenericArgument::Type(inner)) => Some(ungrouped(inner)),
            _ => None,
        },
        _ => None,
    };
    Some((last.ident.to_string(), argument))
}

fn replace_self(tokens: TokenStream, written_out: &TokenStream) -> TokenStream {
    tokens
        .into_iter()
        .map(|token| match token {
            TokenTree::Ident(name) if name == "Self" => written_out.clone(),
            TokenTree::Group(old) => {
                let mut new = Group::new(old.delimiter(), replace_self(old.stream(), written_out));
                new.set_span(old.span());
                new.into_token_stream()
            }
            other => other.into(),
        })
        .collect()
}

fn snake_case(name: &str) -> String {
    let letters: Vec<char> = name.chars().collect();
    let mut snake = String::new();
    for (index, letter) in letters.iter().enumerate() {
        if index > 0 && letter.is_uppercase() {
            let before = letters[index - 1];
            let ends_acronym = letters
                .get(index + 1)
                .is_some_and(|next| next.is_lowercase());
            if before != '_' && (!before.is_uppercase() || ends_acronym) {
                snake.push('_');
            }
        }
        snake.extend(letter.to_lowercase());
    }
    snake
}

/// Escapes keywords.
fn field_name(snake: &str, variant: &Ident) -> Ident {
    match snake {
        "crate" | "self" | "super" => format_ident!("{snake}_", span = variant.span()),
        _ if snake == "gen" || syn::parse_str::<Ident>(snake).is_err() => {
            Ident::new_raw(snake, variant.span())
        }
        _ => Ident::new(snake, variant.span()),
    }
}

#[cfg(test)]
mod tests {
    use super::snake_case;

    #[test]
    fn variant_names_become_field_names() {
        let names = ["Circle", "MultiBand", "HTTPError", "V4", "Ipv6Only", "A_B"];
        let expected = [
            "circle",
            "multi_band",
            "http_error",
            "v4",
            "ipv6_only",
            "a_b",
        ];
        assert_eq!(names.map(snake_case), expected);
    }
}

//! `#[symbolic]` on a function, an `impl` block, a type or a module.

use proc_macro2::{Group, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;
use syn::parse::Parser;
use syn::{Attribute, Error, Expr, ImplItem, Item, ItemFn, ItemImpl, Result, parse_quote};

use crate::signature::{mentions, without_references};
use crate::subset::refusal;
use crate::twin::{Owner, Twin};

/// The traits that standard code calls on a user's type, each with its one required method.
const HOOKS: [(&str, &str); 6] = [
    ("PartialEq", "eq"),
    ("PartialOrd", "partial_cmp"),
    ("Ord", "cmp"),
    ("Clone", "clone"),
    ("Default", "default"),
    ("Iterator", "next"),
];

const OPERATORS: [&str; 12] = [
    "Add", "Sub", "Mul", "Div", "Rem", "Neg", "Not", "BitAnd", "BitOr", "BitXor", "Shl", "Shr",
];

pub(crate) fn expand(settings: TokenStream, input: &TokenStream) -> Result<TokenStream> {
    let mut unroll = None;
    let parser = syn::meta::parser(|setting| {
        if !setting.path.is_ident("unroll") {
            return Err(setting.error("the one setting of `#[symbolic]` is `unroll = ROUNDS`"));
        }
        unroll = Some(setting.value()?.parse()?);
        Ok(())
    });
    parser.parse2(settings)?;
    let item = syn::parse2(input.clone())?;
    with_twins(&item, input, unroll.as_ref())?.ok_or_else(|| {
        let message = "`#[symbolic]` goes on a function, an `impl` block, a struct, an enum or an inline module";
        Error::new(proc_macro2::Span::call_site(), message)
    })
}

/// Makes an item symbolic if it is of a kind that can be, and is not marked already.
pub(crate) fn nested(item: &Item, unroll: Option<&Expr>) -> Result<TokenStream> {
    let tokens = item.to_token_stream();
    let attributes: &[Attribute] = match item {
        Item::Fn(item) => &item.attrs,
        Item::Struct(item) => &item.attrs,
        Item::Enum(item) => &item.attrs,
        Item::Impl(item) if !is_formatting(item) => &item.attrs,
        _ => return Ok(tokens),
    };
    let is_marked = |a: &Attribute| mentions(a.path(), &["symbolic", "property", "test"]);
    if attributes.iter().any(is_marked) {
        return Ok(tokens);
    }
    Ok(with_twins(item, &tokens, unroll)?.unwrap_or(tokens))
}

fn is_formatting(block: &ItemImpl) -> bool {
    matches!(&block.trait_, Some((path, _)) if mentions(path, &["Display", "Debug", "Error"]))
}

fn with_twins(
    item: &Item,
    tokens: &TokenStream,
    unroll: Option<&Expr>,
) -> Result<Option<TokenStream>> {
    let twins = match item {
        Item::Fn(function) => free_function(function, unroll)?,
        Item::Impl(block) => methods(block, unroll)?,
        Item::Struct(item) => return Ok(Some(datatype(&item.attrs, tokens))),
        Item::Enum(item) => return Ok(Some(datatype(&item.attrs, tokens))),
        Item::Mod(module) if module.content.is_some() => {
            let mut module = module.clone();
            for item in module.content.iter_mut().flat_map(|content| &mut content.1) {
                *item = Item::Verbatim(nested(item, unroll)?);
            }
            return Ok(Some(module.into_token_stream()));
        }
        _ => return Ok(None),
    };
    Ok(Some(quote!(#tokens #twins)))
}

fn datatype(attributes: &[Attribute], tokens: &TokenStream) -> TokenStream {
    let derives = attributes.iter().filter(|a| a.path().is_ident("derive"));
    let (derives, runtime) = (quote!(#(#derives)*).to_string(), crate::runtime());
    quote! {
        #[derive(#runtime::DeriveReflect)]
        #[z3_reflect(runtime = #runtime::z3_dsl)]
        #[z3_reflect(derived = #derives)]
        #tokens
    }
}

/// An empty type with a function's name. One `use` imports both, since their namespaces differ.
pub(crate) fn namesake(function: &ItemFn) -> (TokenStream, Owner) {
    let (visibility, name) = (&function.vis, &function.sig.ident);
    let conditions = function.attrs.iter().filter(|a| a.path().is_ident("cfg"));
    let declaration = quote! {
        #(#conditions)*
        #[doc(hidden)]
        #[allow(non_camel_case_types, dead_code, unreachable_pub)]
        #[derive(Clone, Copy, Debug)]
        #visibility enum #name {}
    };
    let owner = Owner::new(parse_quote!(#name), syn::Generics::default());
    (declaration, owner)
}

fn free_function(function: &ItemFn, unroll: Option<&Expr>) -> Result<TokenStream> {
    if let Some(receiver) = function.sig.receiver() {
        let message = "put `#[symbolic]` on the `impl` block, not on its method";
        return Err(Error::new_spanned(receiver, message));
    }
    let (declaration, owner) = namesake(function);
    let mut twin = Twin::new(&owner, &function.sig, &function.block, unroll);
    twin.add_finders(true);
    let name = &function.sig.ident;
    twin.add_application(
        &format_ident!("symbolic"),
        &parse_quote!(pub),
        &quote!(#name),
    );
    let twin = twin.finish(&function.attrs);
    Ok(quote!(#declaration #twin))
}

fn methods(block: &ItemImpl, unroll: Option<&Expr>) -> Result<TokenStream> {
    let owner = Owner::new((*block.self_ty).clone(), block.generics.clone());
    let interface = block
        .trait_
        .as_ref()
        .and_then(|(path, _)| path.segments.last());
    let mut twins = TokenStream::new();
    for item in &block.items {
        let ImplItem::Fn(written) = item else {
            continue;
        };
        let function: syn::ImplItemFn = syn::parse2(spell_out(written.to_token_stream(), block))?;
        let mut twin = Twin::new(&owner, &function.sig, &function.block, unroll);
        let name = function.sig.ident.unraw();
        if let Some(interface) = interface {
            if name == "size_hint" {
                continue;
            }
            register(&mut twin, interface)?;
        } else {
            twin.add_finders(false);
            let method = &function.sig.ident;
            twin.add_application(
                &format_ident!("{name}_symbolic"),
                &function.vis,
                &quote!(Self::#method),
            );
        }
        twins.extend(twin.finish(&[&block.attrs[..], &function.attrs].concat()));
    }
    Ok(twins)
}

fn register(twin: &mut Twin<'_>, interface: &syn::PathSegment) -> Result<()> {
    let (owner, trait_name) = (twin.owner, interface.ident.to_string());
    let Some((_, required)) = HOOKS.iter().find(|hook| hook.0 == trait_name) else {
        // A method call looks through references, but an operator does not.
        let is_operator = OPERATORS.contains(&trait_name.trim_end_matches("Assign"));
        twin.add_trait_method(if is_operator {
            &owner.ty
        } else {
            without_references(&owner.ty)
        });
        return Ok(());
    };
    if !interface.arguments.is_none() {
        let advice = "write a method that compares them";
        return Err(refusal(interface, "compare values of two types", advice));
    }
    if twin.signature.name != required {
        let advice = format!("implement only `{required}`");
        return Err(refusal(
            &twin.signature.name,
            "override this method",
            &advice,
        ));
    }
    let (hook, target) = (
        format_ident!("__SYMBOLIC_{}", trait_name.to_uppercase()),
        twin.target(),
    );
    twin.add_inherent(&quote! {
        #[doc(hidden)]
        pub const #hook: ::core::option::Option<__v::Hook> =
            ::core::option::Option::Some(__v::hook::<#target>);
    });
    Ok(())
}

/// Replaces `Self::Output` and the like by their definitions, which only this `impl` can see.
fn spell_out(tokens: TokenStream, block: &ItemImpl) -> TokenStream {
    let mut output: Vec<TokenTree> = Vec::new();
    for tree in tokens {
        let definition = block
            .items
            .iter()
            .find_map(|item| match (item, &tree, &output[..]) {
                (
                    ImplItem::Type(alias),
                    TokenTree::Ident(name),
                    [
                        ..,
                        TokenTree::Ident(owner),
                        TokenTree::Punct(colon),
                        TokenTree::Punct(_),
                    ],
                ) if alias.ident == *name && owner == "Self" && colon.as_char() == ':' => {
                    Some(&alias.ty)
                }
                _ => None,
            });
        if let Some(definition) = definition {
            output.truncate(output.len() - 3);
            output.extend(definition.to_token_stream());
        } else if let TokenTree::Group(group) = &tree {
            let mut rebuilt = Group::new(group.delimiter(), spell_out(group.stream(), block));
            rebuilt.set_span(group.span());
            output.push(rebuilt.into());
        } else {
            output.push(tree);
        }
    }
    output.into_iter().collect()
}

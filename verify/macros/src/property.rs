//! `#[property]`.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::parse::Parser;
use syn::spanned::Spanned;
use syn::{Error, Expr, ItemFn, Pat, Result, Type};

use crate::item::namesake;
use crate::signature::{mentions, without_references};
use crate::twin::Twin;

/// The attributes that belong to the test rather than to the code of the property.
const TEST_ATTRIBUTES: [&str; 5] = ["should_panic", "ignore", "doc", "cfg", "cfg_attr"];

pub(crate) fn expand(settings: TokenStream, input: TokenStream) -> Result<TokenStream> {
    let settings = parse_settings(settings)?;
    let function: ItemFn = syn::parse2(input)?;
    let (name, body) = (&function.sig.ident, &function.block);
    if !function.sig.generics.params.is_empty() || mentions(&function.sig, &["impl", "self"]) {
        let message = "a property is a free function without generics: \
            move the body to a `#[symbolic]` function, and call it from one property for each type";
        return Err(Error::new_spanned(name, message));
    }
    let (declaration, owner) = namesake(&function);
    let mut twin = Twin::new(&owner, &function.sig, body, None);
    let inputs = format_ident!("inputs");
    let (mut labels, mut arguments, mut shown) = (Vec::new(), Vec::new(), Vec::new());
    for (position, (pattern, ty)) in twin.signature.parameters.iter().enumerate() {
        check_input(ty)?;
        labels.push(match pattern {
            Pat::Ident(binding) => binding.ident.to_string(),
            _ => pattern.to_token_stream().to_string(),
        });
        arguments.push(quote_spanned!(ty.span()=> __v::input::<#ty>(#inputs, #position)));
        shown.push(quote_spanned!(ty.span()=> __v::show(&__v::input::<#ty>(#inputs, #position))));
    }
    let (of_test, of_code): (Vec<_>, Vec<_>) = (function.attrs.iter())
        .filter(|attribute| !attribute.path().is_ident("test"))
        .partition(|attribute| mentions(attribute.path(), &TEST_ATTRIBUTES));
    let mut signature = function.sig.clone();
    signature.ident = format_ident!("__run");
    twin.add_inherent(&quote! {
        /// Tries to prove the property.
        pub fn prove() -> ::core::result::Result<(), __v::Failure> {
            let mut settings = __v::Settings::default();
            #settings
            __v::Property {
                function: <Self as __v::Twin<__Marker>>::function,
                labels: &[#(#labels),*],
                run: |#inputs| __v::Conclusion::check(Self::__run(#(#arguments),*)),
                show: |#inputs| ::std::vec![#(#shown),*],
            }
            .prove(&settings)
        }
    });
    let (twin, runtime) = (twin.finish(&function.attrs), crate::runtime());
    let conditions = function.attrs.iter().filter(|a| a.path().is_ident("cfg"));
    let label = name.to_string();
    Ok(quote! {
        #declaration
        #twin
        #(#conditions)*
        impl #name {
            #[allow(clippy::needless_pass_by_value)]
            #(#of_code)*
            #signature #body
        }
        #[::core::prelude::v1::test]
        #(#of_test)*
        fn #name() {
            #runtime::report(#label, #name::prove());
        }
    })
}

fn check_input(ty: &Type) -> Result<()> {
    let referent = without_references(ty);
    if matches!(referent, Type::Slice(_)) || mentions(referent, &["str"]) {
        let message = "an input of a property needs a fixed size: \
            take an array and a length, `assume!` that the length fits, and slice the array";
        return Err(Error::new_spanned(ty, message));
    }
    Ok(())
}

/// Turns the attribute's arguments into statements that change `settings`.
fn parse_settings(tokens: TokenStream) -> Result<TokenStream> {
    let mut statements = TokenStream::new();
    let parser = syn::meta::parser(|setting| {
        let name = setting.path.to_token_stream().to_string();
        let value = || setting.value()?.parse::<Expr>();
        statements.extend(match name.as_str() {
            "unroll" => value().map(|rounds| quote!(settings.unroll = #rounds;))?,
            "timeout" => value().map(|seconds| quote!(settings.set_timeout(#seconds);))?,
            "confirmed_by" | "racing" => {
                let (constructor, backends) = (&setting.path, value()?);
                quote!(settings.solver = || __v::z3_dsl::Solver::#constructor(#backends);)
            }
            _ => {
                return Err(setting.error(
                    "a property's settings are `unroll = ROUNDS`, `timeout = SECONDS`, \
                    `confirmed_by = BACKEND` and `racing = [BACKEND, ..]`",
                ));
            }
        });
        Ok(())
    });
    parser.parse2(tokens)?;
    Ok(statements)
}

//! Finding a runtime crate from a derive, which has no `$crate`.

use proc_macro_crate::{FoundCrate, crate_name};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

/// The path of a package under the name that the user's manifest gives it.
pub(crate) fn path(package: &str) -> TokenStream {
    let name = match crate_name(package) {
        Ok(FoundCrate::Name(name)) => name,
        // Doc tests, examples and benchmarks count as the package itself, but are other crates.
        Ok(FoundCrate::Itself) | Err(_) => package.replace('-', "_"),
    };
    let name = syn::parse_str(&name).unwrap_or_else(|_| Ident::new_raw(&name, Span::call_site()));
    quote!(::#name)
}

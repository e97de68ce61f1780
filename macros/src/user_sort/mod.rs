//! Rust types as sorts. `derive` and `register` read their input into a [`Datatype`], and `impls`
//! writes the traits for it.

pub(crate) mod derive;
mod impls;
#[cfg(feature = "reflect")]
pub(crate) mod reflect;
pub(crate) mod register;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::pattern::Member;

struct Datatype {
    name: Ident,
    generics: syn::Generics,
    is_struct: bool,
    variants: Vec<Variant>,
}

struct Variant {
    /// A struct's own.
    name: Ident,
    /// How Z3 and the user call it.
    label: String,
    is_positional: bool,
    fields: Vec<Field>,
}

struct Field {
    member: Member,
    rust_type: TokenStream,
    /// A type that stands for its sort.
    sort: TokenStream,
}

/// Keeps the names that `items` import to themselves.
fn in_own_scope(runtime: &TokenStream, items: &TokenStream) -> TokenStream {
    quote! {
        const _: () = {
            use #runtime::__private::{self as __z3, derived as __sort};
            #items
        };
    }
}

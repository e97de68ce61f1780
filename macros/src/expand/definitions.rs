//! `define!`.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use super::tokens::{at, constant, enter, frame, local, with_runtime};
use super::{Expander, binders, declare, fallback};
use crate::report::Report;
use crate::syntax::name_of;
use crate::typed::Definitions;

pub(crate) fn definitions(
    runtime: &TokenTree,
    definitions: &Definitions,
    report: &Report,
) -> TokenStream {
    if !report.errors().is_empty() {
        return fallback::definitions(runtime, definitions, report);
    }
    let Definitions {
        functions,
        bodies,
        helpers,
        is_constant,
    } = definitions;
    let (frame, drafts) = (frame(Span::call_site()), local("drafts", Span::call_site()));
    let names: Vec<_> = functions.iter().map(|function| &function.name).collect();
    // A parameter may shadow its function, so the function has a hidden name too.
    let hidden: Vec<_> = (0..names.len())
        .map(|i| local(&format!("function_{i}"), names[i].span()))
        .collect();
    let placeholders = functions.iter().zip(&hidden).map(|(function, hidden)| {
        let (name, text) = (&function.name, name_of(&function.name));
        let rank = function.annotation.as_ref().map(declare::rust_type);
        quote_spanned!(at(name.span())=> let #name = __z3::placeholder::<#rank>(#text); let #hidden = &#name;)
    });
    let bodies = bodies.iter().zip(&hidden).map(|(definition, function)| {
        let (bound, parameters) = binders(&definition.parameters);
        let expander = Expander::default();
        let (enter, body) = (enter(), expander.expected(&definition.body));
        let (checks, result) = (expander.literal_checks(), local("body", function.span()));
        quote_spanned! {function.span()=> {
            let #frame = #enter;
            #checks
            #parameters
            let #result = #body;
            #drafts.add(#function, &#frame, &[#(#bound.0),*], #result);
        }}
    });
    let indices = 0..names.len();
    let build = quote! {
        let mut #drafts = __z3::Drafts::new();
        #(#placeholders)*
        #(#bodies)*
        let #drafts = #drafts.finish();
        (#(#drafts.function(#indices, #hidden),)*)
    };
    let value = with_runtime(
        runtime,
        &if *is_constant {
            constant(&build)
        } else {
            build
        },
    );
    // A call from another function is a use, which rustc cannot see.
    let used = names.iter().filter(|name| helpers.contains(&name_of(name)));
    quote!(let (#(#names,)*) = #value; #(let _ = &#used;)*)
}

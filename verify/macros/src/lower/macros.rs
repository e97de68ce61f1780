//! The macros that symbolic code may call. No macro can expand another, so each is known by name.

use proc_macro2::TokenStream;
use quote::quote;
use syn::parse::ParseStream;
use syn::{Expr, Macro, Result, Token, parse_quote};

use super::{Lowered, Lowering, last_name};
use crate::subset::{HEAP_ADVICE, refusal};

/// The first `N` arguments, and the rest. A message is left out: only a panic evaluates it.
fn leading<const N: usize>(call: &Macro) -> Result<(Vec<Expr>, TokenStream)> {
    call.parse_body_with(|input: ParseStream<'_>| {
        let mut arguments = Vec::new();
        for _ in 0..N {
            arguments.push(input.parse()?);
            input.parse::<Option<Token![,]>>()?;
        }
        Ok((arguments, input.parse()?))
    })
}

impl Lowering {
    pub(super) fn macro_call(&mut self, call: &Macro) -> Result<Lowered> {
        let name = last_name(&call.path).to_string();
        match name.as_str() {
            "panic" | "unreachable" | "todo" | "unimplemented" => Ok(Lowered {
                copy: quote!(__v::never()),
                tree: quote!(E::Assert(&E::Bool(false))),
            }),
            "assert" | "assert_eq" | "assert_ne" | "assume" => self.assertion(&name, call),
            "debug_assert" | "debug_assert_eq" | "debug_assert_ne" => {
                let Lowered { copy, tree } = self.assertion(&name["debug_".len()..], call)?;
                let is_on = quote!(E::Bool(::core::cfg!(debug_assertions)));
                Ok(Lowered {
                    copy,
                    tree: quote!(E::If(&#is_on, &#tree, &E::Tuple(&[]))),
                })
            }
            "cfg" => Ok(self.constant(call)),
            "matches" => {
                let (value, pattern) = leading::<1>(call)?;
                let mut pattern: Vec<_> = pattern.into_iter().collect();
                pattern.pop_if(|last| last.to_string() == ",");
                let mut choice: syn::ExprMatch =
                    syn::parse2(quote!(match () { #(#pattern)* => true, _ => false }))?;
                choice.expr = parse_quote!((#(#value)*));
                let Lowered { copy, tree } = self.choice(&choice)?;
                Ok(Lowered {
                    copy: quote!((#copy)),
                    tree,
                })
            }
            "vec" | "format" => Err(refusal(
                &call.path,
                &format!("call `{name}!`, which allocates"),
                HEAP_ADVICE,
            )),
            "print" | "println" | "eprint" | "eprintln" | "dbg" | "write" | "writeln" => {
                Err(refusal(&call.path, "write output", "do that in the caller"))
            }
            _ => {
                let advice = "write out its expansion, or make it a `#[symbolic]` function";
                Err(refusal(
                    &call.path,
                    &format!("call the macro `{name}!`"),
                    advice,
                ))
            }
        }
    }

    fn assertion(&mut self, name: &str, call: &Macro) -> Result<Lowered> {
        if let Some(comparison) = name.strip_prefix("assert_") {
            let (copies, trees) = self.all(&leading::<2>(call)?.0)?;
            return Ok(Lowered {
                copy: quote!((match (#(&#copies),*) { (__left, __right) => { let _ = *__left == *__right; } })),
                tree: quote!(E::Assert(&E::Compare(#comparison, #(&#trees),*))),
            });
        }
        let Lowered { copy, tree } = self.expr(&leading::<1>(call)?.0[0])?;
        let node = if name == "assume" {
            quote!(Assume)
        } else {
            quote!(Assert)
        };
        Ok(Lowered {
            copy: quote!((if !#copy {})),
            tree: quote!(E::#node(&#tree)),
        })
    }
}

//! Sorts in `smt_dyn!`, whose widths may be Rust values. Each expands to a `Result<DynSort>`.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::{Binding, Expander, call, to_operand};
use crate::report::{Extent, Reported};
use crate::syntax::{Declaration, Expr, ExprKind, Type, TypeKind, name_of};

/// The width of a Rust integer type, and whether it is signed.
fn integer_type(name: &str) -> Option<(u32, bool)> {
    let width = name.strip_prefix(['u', 'i'])?.parse().ok()?;
    matches!(width, 8 | 16 | 32 | 64 | 128).then(|| (width, name.starts_with('i')))
}

fn sort_of(rust_type: &TokenStream) -> TokenStream {
    quote!(::core::result::Result::Ok(__z3::dynamic::DynSort::of::<#rust_type>()))
}

/// The sort of one of Rust's number types.
pub(super) fn primitive(name: &str, extent: Extent) -> Option<TokenStream> {
    let is_number = integer_type(name).is_some() || matches!(name, "f32" | "f64");
    let name = is_number.then(|| Ident::new(name, extent.start))?;
    Some(sort_of(&quote!(::core::primitive::#name)))
}

impl Expander<'_> {
    pub(super) fn sort(&mut self, written: &Type) -> Result<TokenStream, Reported> {
        let extent = written.extent;
        if let TypeKind::Named {
            prefix,
            name,
            arguments,
        } = &written.kind
        {
            let text = name_of(name);
            match (&*text, &arguments[..]) {
                ("BitVec" | "SBitVec", [width]) => {
                    let width = self.constant(width)?;
                    return Ok(call("bit_vec", extent, &quote!(&#width)));
                }
                ("Float", [exponent, significand]) => {
                    let (exponent, significand) =
                        (self.constant(exponent)?, self.constant(significand)?);
                    return Ok(call("float", extent, &quote!(&#exponent, &#significand)));
                }
                ("Array", [_, _]) | ("Seq" | "Set" | "Regex", [_]) => {
                    let parts: Vec<_> = arguments
                        .iter()
                        .map(|part| self.sort(part))
                        .collect::<Result<_, _>>()?;
                    return Ok(call("composite", extent, &quote!(#text, [#(#parts),*])));
                }
                ("Bool" | "Int" | "Real" | "Str" | "RoundingMode", []) => {
                    return Ok(sort_of(&quote!(__z3::sorts::#name)));
                }
                (_, []) if text == "bool" || text.starts_with(char::is_uppercase) => {
                    return Ok(sort_of(&quote!(#prefix #name)));
                }
                (_, []) => {
                    let local = quote!(::core::result::Result::Ok(__z3::dynamic::DynSort::clone(&#prefix #name)));
                    return Ok(primitive(&text, extent).unwrap_or(local));
                }
                _ => {}
            }
        }
        if matches!(written.kind, TypeKind::Invalid) {
            return Err(Reported);
        }
        let help =
            "bind it first, as in `let sort = DynSort::of::<Option<u8>>();`, and write `sort` here";
        Err(self
            .report
            .help(extent, "`smt_dyn!` does not read this sort", help))
    }

    /// A width or an index, as an operand: a literal, a name or a block.
    pub(super) fn constant(&mut self, written: &Type) -> Result<TokenStream, Reported> {
        let value = match &written.kind {
            TypeKind::Constant(constant) => match constant.value {
                Some(value) => quote!(#value),
                None => constant.tokens.clone(),
            },
            TypeKind::Named {
                prefix,
                name,
                arguments,
            } if arguments.is_empty() => quote!(#prefix #name),
            _ => {
                return Err(self.report.error(
                    written.extent,
                    "expected a number, a name, or a Rust expression in braces",
                ));
            }
        };
        Ok(to_operand(&value, written.extent))
    }

    pub(super) fn cast(
        &mut self,
        operand: &Expr,
        target: &Type,
        extent: Extent,
    ) -> Result<TokenStream, Reported> {
        let is_literal = matches!(operand.kind, ExprKind::Number(_));
        let operand = self.operand(operand);
        if let TypeKind::Named { name, .. } = &target.kind
            && let Some((width, is_signed)) = integer_type(&name_of(name)).filter(|_| !is_literal)
        {
            return Ok(call(
                "cast_to_primitive",
                extent,
                &quote!(#operand, #width, #is_signed),
            ));
        }
        let sort = self.sort(target)?;
        Ok(call("cast", extent, &quote!(#operand, #sort)))
    }

    /// Binds each name to the variable that the runtime's `maker` gives.
    pub(super) fn declare(&mut self, maker: &str, declarations: &[Declaration]) -> TokenStream {
        let declare = |Declaration { name, annotation }: &Declaration| {
            let (text, sort) = (name_of(name), self.sort(annotation).unwrap_or_default());
            let variable = call(maker, name.into(), &quote!(#text, #sort));
            self.scope.push((name.clone(), Binding::Operand));
            quote!(let #name = #variable;)
        };
        declarations.iter().map(declare).collect()
    }
}

//! Patterns, and the left sides of assignments.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::{Expr, Lit, Pat, Result};

use super::expr::unwrapped;
use super::{Lowered, Lowering, Variable, is_capitalized, last_name, member_name, optional, unzip};
use crate::subset::{check_type, refusal};

fn is_rest(pattern: &Pat) -> bool {
    match pattern {
        Pat::Ident(binding) => binding
            .subpat
            .as_ref()
            .is_some_and(|(_, inner)| is_rest(inner)),
        other => matches!(other, Pat::Rest(_)),
    }
}

/// The fields of a pattern for a tuple or a slice, split at the `..` in position `rest`.
fn sequence(trees: &[TokenStream], rest: Option<usize>) -> TokenStream {
    let (front, back) = trees.split_at(rest.unwrap_or(trees.len()));
    let (rest, back) = (
        optional(back.first().map(|rest| quote!(&#rest))),
        back.iter().skip(1),
    );
    quote!(Sequence { front: &[#(#front),*], rest: #rest, back: &[#(#back),*] })
}

fn bytes(bytes: &[u8]) -> TokenStream {
    let bytes = bytes.iter().map(|&byte| u128::from(byte));
    let items: Vec<_> = bytes
        .map(|byte| quote!(P::Literal(Literal::Integer(#byte))))
        .collect();
    let items = sequence(&items, None);
    quote!(P::Slice(#items))
}

impl Lowering {
    /// Lowers a pattern and brings its variables into scope.
    pub(super) fn pattern(&mut self, pattern: &Pat) -> Result<Lowered> {
        self.subpattern(pattern, self.scope.len(), false)
    }

    /// The same for a pattern that always matches, where even a capitalized name is a variable.
    pub(super) fn irrefutable(&mut self, pattern: &Pat) -> Result<Lowered> {
        self.subpattern(pattern, self.scope.len(), true)
    }

    /// The variables from `first` on belong to the same pattern, whose alternatives share them.
    fn subpattern(&mut self, pattern: &Pat, first: usize, binds_all: bool) -> Result<Lowered> {
        let mut all = |patterns: &mut dyn Iterator<Item = &Pat>| {
            let lowered = patterns.map(|pattern| self.subpattern(pattern, first, binds_all));
            lowered.collect::<Result<_>>().map(unzip)
        };
        let (copy, tree) = match pattern {
            Pat::Wild(_) | Pat::Rest(_) => (quote!(#pattern), quote!(P::Any)),
            Pat::Paren(inner) => {
                let Lowered { copy, tree } = self.subpattern(&inner.pat, first, binds_all)?;
                (quote!((#copy)), tree)
            }
            Pat::Type(typed) => {
                check_type(&typed.ty)?;
                let (Lowered { copy, tree }, ty) =
                    (self.subpattern(&typed.pat, first, binds_all)?, &typed.ty);
                (quote!(#copy: #ty), tree)
            }
            Pat::Reference(reference) => {
                let Lowered { copy, tree } = self.subpattern(&reference.pat, first, binds_all)?;
                let (and, mutability) = (reference.and_token, reference.mutability);
                (
                    quote!(#and #mutability (#copy)),
                    quote!(P::Reference(&#tree)),
                )
            }
            Pat::Ident(binding)
                if is_capitalized(&binding.ident) && !binds_all && binding.subpat.is_none() =>
            {
                (quote!(#pattern), self.named(&binding.ident, &binding.ident))
            }
            Pat::Ident(binding) => return self.binding(binding, first, binds_all),
            Pat::Path(path) => (quote!(#path), self.named(path, last_name(&path.path))),
            Pat::Or(alternatives) => {
                let (copies, trees) = all(&mut alternatives.cases.iter())?;
                (quote!(#(#copies)|*), quote!(P::Or(&[#(#trees),*])))
            }
            Pat::Tuple(tuple) => {
                let (copies, trees) = all(&mut tuple.elems.iter())?;
                let fields = sequence(&trees, tuple.elems.iter().position(is_rest));
                (quote!((#(#copies,)*)), quote!(P::Positional("", #fields)))
            }
            Pat::TupleStruct(tuple) => {
                let ((copies, trees), path) = (all(&mut tuple.elems.iter())?, &tuple.path);
                let fields = sequence(&trees, tuple.elems.iter().position(is_rest));
                let variant = last_name(path).to_string();
                (
                    quote!(#path(#(#copies),*)),
                    quote!(P::Positional(#variant, #fields)),
                )
            }
            Pat::Slice(slice) => {
                let (copies, trees) = all(&mut slice.elems.iter())?;
                let items = sequence(&trees, slice.elems.iter().position(is_rest));
                (quote!([#(#copies),*]), quote!(P::Slice(#items)))
            }
            Pat::Struct(record) => {
                let (copies, trees) = all(&mut record.fields.iter().map(|field| &*field.pat))?;
                let members = record.fields.iter().map(|field| &field.member);
                let (names, path, rest) =
                    (members.clone().map(member_name), &record.path, &record.rest);
                let variant = last_name(path).to_string();
                (
                    quote!(#path { #(#members: #copies,)* #rest }),
                    quote!(P::Named(#variant, &[#((#names, #trees)),*])),
                )
            }
            Pat::Lit(literal) => (
                quote!(#pattern),
                match &literal.lit {
                    Lit::Str(text) => bytes(text.value().as_bytes()),
                    Lit::ByteStr(text) => bytes(&text.value()),
                    _ => {
                        let literal = self.literal(&Expr::Lit(literal.clone()))?;
                        quote!(P::Literal(#literal))
                    }
                },
            ),
            Pat::Range(range) => {
                let mut bound =
                    |end: Option<&Expr>| end.map(|end| self.literal(end)).transpose().map(optional);
                let (start, end) = (bound(range.start.as_deref())?, bound(range.end.as_deref())?);
                let is_inclusive = matches!(range.limits, syn::RangeLimits::Closed(_));
                (
                    quote!(#pattern),
                    quote!(P::Range { start: #start, end: #end, is_inclusive: #is_inclusive }),
                )
            }
            _ => {
                return Err(refusal(
                    pattern,
                    "hold this kind of pattern",
                    "write it out",
                ));
            }
        };
        Ok(Lowered { copy, tree })
    }

    fn binding(
        &mut self,
        binding: &syn::PatIdent,
        first: usize,
        binds_all: bool,
    ) -> Result<Lowered> {
        let syn::PatIdent {
            by_ref,
            mutability,
            ident,
            subpat,
            ..
        } = binding;
        let same =
            |v: &&Variable| v.name == *ident && super::hygiene(&v.name) == super::hygiene(ident);
        let number = self.scope[first..].iter().find(same).map(|v| v.number);
        let number = number.unwrap_or_else(|| {
            let number = self.variable_count;
            self.variable_count += 1;
            self.scope.push(Variable {
                name: ident.clone(),
                number,
            });
            number
        });
        // With `@ _`, rustc refuses a name that is really that of a constant.
        let Lowered { copy, tree } = match subpat {
            Some((_, inner)) => self.subpattern(inner, first, binds_all)?,
            None => Lowered {
                copy: quote!(_),
                tree: quote!(P::Any),
            },
        };
        let mode = match (by_ref, mutability) {
            (None, None) => quote!(Inherited),
            (None, Some(_)) => quote!(Value),
            (Some(_), None) => quote!(Shared),
            (Some(_), Some(_)) => quote!(Mutable),
        };
        Ok(Lowered {
            copy: quote!(#by_ref #mutability #ident @ #copy),
            tree: quote!(P::Bind(#number, Binding::#mode, &#tree)),
        })
    }

    /// A constant or a variant without fields. A variant goes by its name, since one of a generic
    /// enum cannot be evaluated without its type.
    fn named(&mut self, path: &impl ToTokens, name: &Ident) -> TokenStream {
        let variant = name.to_string();
        if is_capitalized(name) && variant.contains(char::is_lowercase) {
            return quote!(P::Unit(#variant));
        }
        let fact = self.fact(quote!(__v::constant(__v::slot(), #path)));
        quote!(P::Literal(Literal::Constant(#fact)))
    }

    fn literal(&mut self, expr: &Expr) -> Result<TokenStream> {
        let text = expr.to_token_stream().to_string();
        let magnitude = match unwrapped(expr) {
            Expr::Unary(negation) => unwrapped(&negation.expr),
            other => other,
        };
        let is_negative = text.starts_with('-');
        Ok(match magnitude {
            Expr::Lit(syn::ExprLit {
                lit: Lit::Int(number),
                ..
            }) if !number.suffix().starts_with('f') => {
                let digits = number.base10_digits().trim_start_matches('-');
                let number: u128 = digits
                    .parse()
                    .map_err(|error| syn::Error::new_spanned(number, error))?;
                let bits = if is_negative {
                    number.wrapping_neg()
                } else {
                    number
                };
                quote!(Literal::Integer(#bits))
            }
            Expr::Lit(syn::ExprLit {
                lit: Lit::Float(number),
                ..
            }) if number.suffix().is_empty() => {
                quote!(Literal::Float(#expr, #expr))
            }
            _ => {
                let fact = self.fact(quote!(__v::constant(__v::slot(), #expr)));
                quote!(Literal::Constant(#fact))
            }
        })
    }

    pub(super) fn assignee(&mut self, left: &Expr) -> Result<Lowered> {
        let is_rest = |expr: &Expr| {
            matches!(
                expr,
                Expr::Range(syn::ExprRange {
                    start: None,
                    end: None,
                    ..
                })
            )
        };
        let mut all = |parts: &syn::punctuated::Punctuated<Expr, syn::Token![,]>| {
            let lowered = parts.iter().map(|part| self.assignee(part));
            let (copies, trees) = unzip(lowered.collect::<Result<_>>()?);
            Result::Ok((copies, sequence(&trees, parts.iter().position(is_rest))))
        };
        let (copy, tree) = match unwrapped(left) {
            Expr::Infer(_) | Expr::Range(_) => (quote!(#left), quote!(P::Any)),
            Expr::Tuple(tuple) => {
                let (copies, fields) = all(&tuple.elems)?;
                (quote!((#(#copies,)*)), quote!(P::Positional("", #fields)))
            }
            Expr::Array(array) => {
                let (copies, items) = all(&array.elems)?;
                (quote!([#(#copies),*]), quote!(P::Slice(#items)))
            }
            Expr::Call(syn::ExprCall { func, args, .. }) => {
                let (copies, fields) = all(args)?;
                (
                    quote!(#func(#(#copies),*)),
                    quote!(P::Positional("Self", #fields)),
                )
            }
            Expr::Struct(syn::ExprStruct {
                path,
                fields,
                dot2_token,
                ..
            }) => {
                let lowered = fields.iter().map(|field| self.assignee(&field.expr));
                let (copies, trees) = unzip(lowered.collect::<Result<_>>()?);
                let members = fields.iter().map(|field| &field.member);
                let names = members.clone().map(member_name);
                (
                    quote!(#path { #(#members: #copies,)* #dot2_token }),
                    quote!(P::Named("Self", &[#((#names, #trees)),*])),
                )
            }
            place => {
                let Lowered { copy, tree } = self.expr(place)?;
                (copy, quote!(P::Assign(#tree)))
            }
        };
        Ok(Lowered { copy, tree })
    }
}

//! The parts of `smt_dyn!` that are Rust's, or that are unless they turn out to be on terms.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

use super::{Code, Expander};
use crate::expand::tokens::{at, borrowed, local};
use crate::pattern::{Case, Form, Member, Pattern, PatternKind};
use crate::report::{Extent, Reported};
use crate::spellings::{BINDERS, spelling};
use crate::syntax::{Argument, Expr, ExprKind, name_of};

pub(super) fn dereferenced(pointer: &TokenStream, extent: Extent) -> TokenStream {
    quote_spanned!(at(extent.start)=> (*#pointer))
}

impl Expander<'_> {
    pub(super) fn index(&mut self, whole: &Expr, index: &Expr, extent: Extent) -> Code {
        let whole = self.code(whole).into_tokens();
        let (method, index) = match self.code(index) {
            Code::Operand(operand) => ("z3_computed_index", operand),
            value => {
                let value = value.into_tokens();
                (
                    "z3_index",
                    quote_spanned!(at(index.extent.start)=> &(#value)),
                )
            }
        };
        let method = Ident::new(method, at(extent.end));
        Code::Place(dereferenced(&quote!(#whole.#method(#index)), extent))
    }

    pub(super) fn call(
        &mut self,
        callee: &Expr,
        arguments: &[Argument],
        extent: Extent,
    ) -> Result<Code, Reported> {
        if let ExprKind::Path(path) = &callee.kind {
            let name = path.name();
            if BINDERS.contains(&&*name) {
                return self.binder(&name, arguments, extent).map(Code::Operand);
            } else if let Some(text) = spelling(&name).filter(|_| !path.is_capitalized()) {
                return self
                    .operator(text, &path.indices, None, arguments, extent)
                    .map(Code::Operand);
            } else if path.ident().is_none() {
                // A declared function is a local, so a longer path is a Rust function.
                let (path, arguments) = (&path.tokens, self.rust_arguments(arguments)?);
                return Ok(Code::Temporary(
                    quote_spanned!(extent.end=> #path(#(#arguments),*)),
                ));
            }
        }
        let (function, convention) = (
            local("function", callee.extent.start),
            local("convention", extent.start),
        );
        let passed: Vec<_> = (self.singles(arguments)?.into_iter())
            .map(|argument| match self.code(argument) {
                Code::Operand(operand) => {
                    quote_spanned!(at(argument.extent.start)=> #convention.computed(#operand))
                }
                Code::Place(place) => {
                    let reference = borrowed(&place, argument.extent);
                    quote_spanned!(at(argument.extent.start)=> #convention.place(#reference))
                }
                Code::Temporary(value) => {
                    quote_spanned!(at(argument.extent.start)=> #convention.value(#value))
                }
            })
            .collect();
        let names: Vec<_> = (0..passed.len())
            .map(|position| local(&format!("argument{position}"), Span::call_site()))
            .collect();
        let on_terms =
            quote!(|#(#names: __z3::dynamic::Operand),*| #convention.call([#(#names),*]));
        let callee = borrowed(&self.code(callee).into_tokens(), callee.extent);
        Ok(Code::Temporary(
            quote_spanned!(at(extent.start)=> (match #callee {
                #function => {
                    let #convention = (&__z3::dynamic::Callee(#function)).z3_convention();
                    #convention.choose(#function, #on_terms)(#(#passed),*)
                }
            })),
        ))
    }

    /// The arguments of what can only be a Rust function, as they are written.
    pub(super) fn rust_arguments(
        &mut self,
        arguments: &[Argument],
    ) -> Result<Vec<TokenStream>, Reported> {
        let written = |argument: &Expr| match &argument.kind {
            ExprKind::Splice(group) => match group.clone().into_iter().next() {
                Some(proc_macro2::TokenTree::Group(group)) => group.stream(),
                _ => group.clone(),
            },
            _ => argument.source.tokens(),
        };
        Ok(self.singles(arguments)?.into_iter().map(written).collect())
    }

    /// Rust's own `match`, on a Rust value. Only the arm that is taken is built.
    pub(super) fn rust_match(
        &mut self,
        value: &Expr,
        arms: &[(Case, Expr)],
    ) -> Result<TokenStream, Reported> {
        let tested = match self.code(value) {
            Code::Operand(_) => {
                let help = "for Rust's own operators write `#(..)`; for a term, write `if` or call the testers of `DynSort::constructors`";
                return Err(self.report.help(
                    value.extent,
                    "`smt_dyn!` matches only on Rust values",
                    help,
                ));
            }
            tested => tested.into_tokens(),
        };
        let arms = arms.iter().map(|(case, body)| {
            let pattern = written_pattern(&case.pattern);
            let guard = case.guard.iter().map(|guard| guard.source.tokens());
            let body = self.scoped(|expander| {
                expander.shadow(pattern.clone());
                expander.operand(body)
            });
            quote!(#pattern #(if #guard)* => #body,)
        });
        Ok(quote_spanned!(at(value.extent.start)=> (match #tested { #(#arms)* })))
    }
}

fn written_pattern(pattern: &Pattern) -> TokenStream {
    match &pattern.kind {
        PatternKind::Any => quote!(_),
        PatternKind::Binding(name, inner) => {
            let inner = inner.as_deref().map(written_pattern).into_iter();
            quote!(#name #(@ #inner)*)
        }
        PatternKind::Literal(literal) => literal.source.tokens(),
        PatternKind::Constant(path) => path.tokens.clone(),
        PatternKind::Range {
            start,
            end,
            is_inclusive,
        } => {
            let [start, end] =
                [start, end].map(|bound| bound.as_ref().map(|bound| bound.source.tokens()));
            let dots = if *is_inclusive {
                quote!(..=)
            } else {
                quote!(..)
            };
            quote!(#start #dots #end)
        }
        PatternKind::Alternatives(all) => {
            let all = all.iter().map(written_pattern);
            quote!(#(#all)|*)
        }
        PatternKind::Parts {
            form,
            parts,
            has_rest,
        } => {
            // rustc warns of `name: name`.
            let members = parts.iter().map(|(Member { token, name, .. }, part)| {
                let is_shorthand = matches!(&part.kind, PatternKind::Binding(bound, None) if name_of(bound) == *name);
                (!is_shorthand).then(|| quote!(#token:))
            });
            let parts = parts.iter().map(|(_, part)| written_pattern(part));
            let (path, rest) = (
                form.path().map(|path| &path.tokens),
                has_rest.then(|| quote!(..)),
            );
            match form {
                Form::Bare(_) => path.to_token_stream(),
                Form::Named(_) => quote!(#path { #(#members #parts,)* #rest }),
                Form::Positional(_) | Form::Tuple => quote!(#path (#(#parts,)* #rest)),
                Form::Array => quote!([#(#parts,)* #rest]),
            }
        }
    }
}

//! Branches, loops, jumps and closures.

use proc_macro2::TokenStream;
use quote::quote;
use syn::spanned::Spanned;
use syn::{Error, Expr, Pat, Result};

use super::{Breakable, Lowered, Lowering, coerced, optional, site, unit, unzip};
use crate::subset::refusal;

impl Lowering {
    pub(super) fn control(&mut self, expr: &Expr) -> Result<Lowered> {
        match expr {
            Expr::Block(block) => {
                let Some(label) = &block.label else {
                    return self.block(&block.block);
                };
                let (Lowered { copy, tree }, exit) =
                    self.breakable(Some(label), false, &block.block)?;
                Ok(Lowered {
                    copy: quote!(#label #copy),
                    tree: quote!(E::Labelled(#exit, &#tree)),
                })
            }
            Expr::Let(test) => {
                let Lowered { copy: value, tree } = self.expr(&test.expr)?;
                let (
                    Lowered {
                        copy,
                        tree: pattern,
                    },
                    keyword,
                ) = (self.pattern(&test.pat)?, test.let_token);
                Ok(Lowered {
                    copy: quote!(#keyword #copy = #value),
                    tree: quote!(E::Let(&#pattern, &#tree)),
                })
            }
            Expr::If(branch) => self.branch(branch),
            Expr::Match(choice) => self.choice(choice),
            Expr::Loop(_) | Expr::While(_) | Expr::ForLoop(_) => {
                self.scoped(|this| this.repetition(expr))
            }
            Expr::Break(jump) => {
                let (label, exit) = (&jump.label, self.target(expr, jump.label.as_ref())?.exit);
                self.jump(&quote!(break #label), exit, jump.expr.as_deref())
            }
            Expr::Continue(jump) => {
                let (label, target) = (&jump.label, self.target(expr, jump.label.as_ref())?);
                self.jump(
                    &quote!(continue #label),
                    target.round.unwrap_or(target.exit),
                    None,
                )
            }
            Expr::Return(jump) => {
                self.jump(&quote!(return), self.return_label, jump.expr.as_deref())
            }
            Expr::Try(attempt) => self.question_mark(attempt),
            Expr::Closure(closure) if closure.asyncness.is_none() => self.closure(closure),
            Expr::Unsafe(block) => Err(refusal(
                block.unsafe_token,
                "hold an `unsafe` block",
                "write it in safe Rust",
            )),
            Expr::RawAddr(_) => Err(refusal(
                expr,
                "use a raw pointer",
                "use a reference or an index",
            )),
            _ => Err(refusal(
                expr,
                "hold this kind of expression",
                "move it out of the function",
            )),
        }
    }

    fn branch(&mut self, branch: &syn::ExprIf) -> Result<Lowered> {
        let (condition, then) =
            self.scoped(|this| Ok((this.expr(&branch.cond)?, this.block(&branch.then_branch)?)))?;
        let (else_copy, otherwise) = self.all(
            branch
                .else_branch
                .as_ref()
                .map(|(_, otherwise)| &**otherwise),
        )?;
        let otherwise = otherwise.into_iter().next().unwrap_or(unit().tree);
        let ((copies, trees), keyword) = (unzip(vec![condition, then]), branch.if_token);
        Ok(Lowered {
            copy: quote!(#keyword #(#copies)* #(else { #else_copy })*),
            tree: quote!(E::If(#(&#trees,)* &#otherwise)),
        })
    }

    pub(super) fn choice(&mut self, choice: &syn::ExprMatch) -> Result<Lowered> {
        let Lowered { copy, tree } = self.expr(&choice.expr)?;
        let arms = choice
            .arms
            .iter()
            .map(|arm| self.scoped(|this| this.arm(arm)));
        let (copies, trees) = unzip(arms.collect::<Result<_>>()?);
        Ok(Lowered {
            copy: quote!(match #copy { #(#copies,)* }),
            tree: quote!(E::Match(&#tree, &[#(#trees),*])),
        })
    }

    fn arm(&mut self, arm: &syn::Arm) -> Result<Lowered> {
        let (pattern, guard) = match &arm.pat {
            Pat::Guard(guarded) => (&*guarded.pat, Some(&*guarded.guard)),
            pattern => (pattern, None),
        };
        let Lowered {
            copy: pattern_copy,
            tree: pattern,
        } = self.pattern(pattern)?;
        let (guard_copy, guard) = self.all(guard)?;
        let (Lowered { copy, tree }, guard) = (self.expr(&arm.body)?, optional(guard.first()));
        Ok(Lowered {
            copy: quote!(#pattern_copy #(if #guard_copy)* => #copy),
            tree: quote!(Arm { pattern: #pattern, guard: #guard, body: #tree }),
        })
    }

    /// Lowers the body of a loop or of a labelled block, and returns the label that leaves it.
    fn breakable(
        &mut self,
        label: Option<&syn::Label>,
        is_loop: bool,
        body: &syn::Block,
    ) -> Result<(Lowered, usize)> {
        let (exit, round) = (self.label(), is_loop.then(|| self.label()));
        let name = label.map(|label| label.name.ident.clone());
        self.breakables.push(Breakable { name, exit, round });
        let Lowered { copy, mut tree } = self.block(body)?;
        self.breakables.pop();
        if let Some(round) = round {
            tree = quote!(E::Labelled(#round, &#tree));
        }
        Ok((Lowered { copy, tree }, exit))
    }

    fn repetition(&mut self, expr: &Expr) -> Result<Lowered> {
        let (label, body, span, header, driver) = match expr {
            Expr::While(looped) => {
                let (Lowered { copy, tree }, keyword) =
                    (self.expr(&looped.cond)?, looped.while_token);
                (
                    &looped.label,
                    &looped.body,
                    keyword.span,
                    quote!(#keyword #copy),
                    quote!(While(#tree)),
                )
            }
            Expr::ForLoop(looped) => {
                let Lowered { copy: items, tree } = self.expr(&looped.expr)?;
                let Lowered {
                    copy,
                    tree: pattern,
                } = self.irrefutable(&looped.pat)?;
                let (header, driver) = (quote!(for #copy in #items), quote!(For(#pattern, #tree)));
                (
                    &looped.label,
                    &looped.body,
                    looped.for_token.span,
                    header,
                    driver,
                )
            }
            Expr::Loop(looped) => (
                &looped.label,
                &looped.body,
                looped.loop_token.span,
                quote!(loop),
                quote!(While(E::Bool(true))),
            ),
            _ => unreachable!("the caller has matched a loop"),
        };
        let (Lowered { copy, tree }, exit) = self.breakable(label.as_ref(), true, body)?;
        let site = site(span);
        Ok(Lowered {
            copy: quote!(#label #header #copy),
            tree: quote!(E::Loop(&Loop { site: #site, exit: #exit, header: Header::#driver, body: #tree })),
        })
    }

    fn target(&self, jump: &Expr, label: Option<&syn::Lifetime>) -> Result<&Breakable> {
        let mut enclosing = self.breakables.iter().rev();
        let found = enclosing.find(|breakable| match label {
            Some(label) => breakable.name.as_ref() == Some(&label.ident),
            None => breakable.round.is_some(),
        });
        found.ok_or_else(|| {
            Error::new_spanned(jump, "this is not in the body of the loop that it names")
        })
    }

    fn jump(
        &mut self,
        keyword: &TokenStream,
        label: usize,
        value: Option<&Expr>,
    ) -> Result<Lowered> {
        let (copy, tree) = self.all(value)?;
        let tree = tree.into_iter().next().unwrap_or(unit().tree);
        Ok(Lowered {
            copy: quote!(#keyword #(#copy)*),
            tree: quote!(E::Jump(#label, &#tree)),
        })
    }

    fn question_mark(&mut self, attempt: &syn::ExprTry) -> Result<Lowered> {
        let (Lowered { copy, tree }, span) =
            (self.expr(&attempt.expr)?, attempt.question_token.span());
        let (operand, returned, label) = (self.slot(span), self.slot(span), self.return_label);
        let (from, to) = (
            quote!(#operand.error().alone().by_path()),
            quote!(#returned.error()),
        );
        let (callee, error) = (
            self.trait_method("from", &to, &from, span),
            self.fact(quote!(__v::type_of(#to))),
        );
        let conversion = super::call::tree("from", span, callee, false, &[], Some(error));
        Ok(Lowered {
            copy: quote!({ if false { return #returned.value(); } #operand.tie(#copy) }?),
            tree: quote!(E::Try { operand: &#tree, conversion: #conversion, label: #label }),
        })
    }

    fn closure(&mut self, closure: &syn::ExprClosure) -> Result<Lowered> {
        let (label, first_variable, first_use) =
            (self.label(), self.variable_count, self.uses.len());
        let outer_label = std::mem::replace(&mut self.return_label, label);
        let (parameters, Lowered { copy, mut tree }) = self.scoped(|this| {
            let parameters = closure.inputs.iter().map(|input| this.irrefutable(input));
            Ok((
                parameters.collect::<Result<_>>()?,
                this.expr(&closure.body)?,
            ))
        })?;
        self.return_label = outer_label;
        if let syn::ReturnType::Type(_, ty) = &closure.output {
            tree = coerced(tree, ty);
        }
        let mut moved = self.uses[first_use..].to_vec();
        moved.retain(|&variable| variable < first_variable && closure.capture.is_some());
        moved.sort_unstable();
        moved.dedup();
        let ((declared, patterns), capture, output) =
            (unzip(parameters), closure.capture, &closure.output);
        Ok(Lowered {
            copy: quote!(#capture |#(#declared),*| #output { __v::never(); #copy }),
            tree: quote!(E::Closure(&Closure {
                moved: &[#(#moved),*],
                parameters: &[#(#patterns),*],
                body: E::Labelled(#label, &#tree),
            })),
        })
    }
}

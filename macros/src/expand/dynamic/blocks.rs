//! `if` and statements in `smt_dyn!`.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use super::{Binding, Code, Expander, call};
use crate::expand::statements::each_item;
use crate::expand::tokens::{borrowed, local};
use crate::syntax::{Expr, Let, Statement};

/// The result is bound first, so that its temporaries are dropped before the block's locals.
pub(super) fn block(statements: &TokenStream, result: &TokenStream) -> TokenStream {
    let name = local("result", Span::call_site());
    quote!(({ #statements let #name = #result; #name }))
}

impl Expander<'_> {
    pub(super) fn conditional(&mut self, condition: &Expr, branches: &[Expr; 2]) -> TokenStream {
        let (name, condition) = (
            local("condition", Span::call_site()),
            self.operand(condition),
        );
        let branches = [true, false]
            .into_iter()
            .zip(branches)
            .map(|(truth, branch)| {
                let (branch, option) = (self.operand(branch), quote!(::core::option::Option));
                quote!(if #name.may_be(#truth) { #option::Some(#branch) } else { #option::None })
            });
        block(
            &quote!(let #name = #condition;),
            &quote!(#name.choose(#(#branches),*)),
        )
    }

    pub(super) fn statements(&mut self, statements: &[Statement]) -> TokenStream {
        statements
            .iter()
            .map(|statement| self.statement(statement))
            .collect()
    }

    fn statement(&mut self, statement: &Statement) -> TokenStream {
        match statement {
            Statement::Let(binding) => self.let_statement(binding),
            Statement::Assign(name, value) => {
                if self.binding(name) != Some(Binding::MutableOperand) {
                    let help = format!("start the block with `let mut {name} = {name};`");
                    self.report.help(
                        name,
                        "`smt_dyn!` assigns only to names that `let mut` binds inside it",
                        help,
                    );
                }
                let value = self.operand(value);
                quote!(#name = #value.stored();)
            }
            Statement::For(head, body) => self.scoped(|expander| {
                expander.shadow(head.pattern.clone());
                each_item(head, &expander.statements(body))
            }),
            Statement::If(condition, branches) => self.conditional_statement(condition, branches),
        }
    }

    fn let_statement(
        &mut self,
        Let {
            name,
            is_mutable,
            annotation,
            value,
        }: &Let,
    ) -> TokenStream {
        let code = match annotation {
            Some(sort) if sort.is_machine_sized() => Code::Temporary(value.source.tokens()),
            Some(sort) => {
                let (operand, sort) = (self.operand(value), self.sort(sort).unwrap_or_default());
                Code::Operand(call("ascribe", value.extent, &quote!(#operand, #sort)))
            }
            None if *is_mutable => Code::Operand(self.operand(value)),
            None => self.code(value),
        };
        let (binding, statement) = match code {
            Code::Operand(operand) if *is_mutable => (
                Binding::MutableOperand,
                quote!(let mut #name = #operand.stored();),
            ),
            Code::Operand(operand) => (Binding::Operand, quote!(let #name = #operand;)),
            Code::Temporary(value) => (Binding::RustValue, quote!(let #name = #value;)),
            Code::Place(place) => {
                let reference = borrowed(&place, value.extent);
                (
                    Binding::RustValue,
                    quote!(let #name = ::core::clone::Clone::clone(#reference);),
                )
            }
        };
        self.scope.push((name.clone(), binding));
        statement
    }

    /// Runs each branch from the same values, and then merges those of the mutable names.
    fn conditional_statement(
        &mut self,
        condition: &Expr,
        branches: &[Vec<Statement>; 2],
    ) -> TokenStream {
        let mut names: Vec<Ident> = Vec::new();
        for (name, _) in self.scope.iter().rev() {
            if self.binding(name) == Some(Binding::MutableOperand) && !names.contains(name) {
                names.push(name.clone());
            }
        }
        let saved: Vec<_> = (0..names.len())
            .map(|position| local(&format!("saved{position}"), Span::call_site()))
            .collect();
        let (test, condition) = (
            local("condition", Span::call_site()),
            self.operand(condition),
        );
        let [then, otherwise] = branches
            .each_ref()
            .map(|branch| self.scoped(|expander| expander.statements(branch)));
        quote!({
            let #test = #condition;
            #(let mut #saved = ::core::clone::Clone::clone(&#names);)*
            if #test.may_be(true) { #then }
            #(::core::mem::swap(&mut #saved, &mut #names);)*
            if #test.may_be(false) { #otherwise }
            #(#names = #test.merge(#saved, #names);)*
        })
    }
}

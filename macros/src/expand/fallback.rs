//! The expansion after a mistake. It builds nothing, but still declares the user's variables and
//! holds their Rust expressions, so that editors keep working.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;

use super::declare::local_variable;
use super::filter::filtered;
use super::statements::{each_item, each_spread};
use super::tokens::{borrowed, local, with_runtime};
use crate::report::Report;
use crate::typed::{
    Definitions, Formula, Match, Node, Operand, Passed, Repeat, Statement, Step, Typed,
};

/// A local of rustc's error type, whose uses draw no further errors.
pub(super) fn error_value() -> Ident {
    local("error", Span::call_site())
}

pub(super) fn errors(report: &Report) -> TokenStream {
    let (value, errors) = (
        error_value(),
        report.errors().iter().map(syn::Error::to_compile_error),
    );
    quote!(#(let #value = #errors;)*)
}

pub(super) fn formula(runtime: &TokenTree, formula: &Formula, report: &Report) -> TokenStream {
    let (errors, value) = (errors(report), error_value());
    let (variables, body) = (
        formula.variables.iter().map(local_variable),
        mention(&formula.body),
    );
    with_runtime(runtime, &quote!(#errors #(#variables)* #body #value))
}

pub(super) fn definitions(
    runtime: &TokenTree,
    definitions: &Definitions,
    report: &Report,
) -> TokenStream {
    let functions = super::declarations(runtime, &definitions.functions, report);
    let bodies = definitions.bodies.iter().map(|definition| {
        let (parameters, body) = (
            definition.parameters.iter().map(local_variable),
            mention(&definition.body),
        );
        with_runtime(runtime, &quote!(#(#parameters)* #body))
    });
    quote!(#functions #(#bodies)*)
}

/// Statements that use the Rust code in a term, each piece in its own scope.
fn mention(typed: &Typed) -> TokenStream {
    match &typed.node {
        Node::Rust(tokens)
        | Node::Term(tokens)
        | Node::Value {
            tokens,
            can_be_operand: true,
        } => {
            let expression = borrowed(tokens, typed.extent);
            quote!(let _ = #expression;)
        }
        Node::Literal(_)
        | Node::Value { .. }
        | Node::Borrowed(_)
        | Node::Alias(..)
        | Node::Recorded(_)
        | Node::Number { .. }
        | Node::Previous
        | Node::Step(_)
        | Node::StepConstant(_) => TokenStream::new(),
        Node::Record(_, fields, base) => fields
            .iter()
            .map(|(_, value)| value)
            .chain(base.as_deref())
            .map(mention)
            .collect(),
        Node::Match(decision) => mention_match(decision),
        Node::Apply(application) => mention_operands(&application.operands),
        Node::Invalid(parts) => mention_operands(parts),
        Node::Compare(parts, _) | Node::Steps(parts) | Node::Tuple(parts) => {
            parts.iter().map(mention).collect()
        }
        Node::Ascribe(value, _)
        | Node::Cast(value, ..)
        | Node::Field(value, _)
        | Node::Dereference(value)
        | Node::Try(value) => mention(value),
        Node::Index(whole, index) => mention_call(Some(whole), std::slice::from_ref(index)),
        // The callee may be generic, and rustc could not infer its type without the call.
        Node::AnyCall { arguments, .. } => mention_call(None, arguments),
        Node::RustCall {
            receiver,
            arguments,
            ..
        } => mention_call(receiver.as_deref(), arguments),
        Node::AnyMethod(method) => mention_call(Some(&method.receiver), &method.arguments),
        Node::Call {
            callee, arguments, ..
        } => {
            let (callee, arguments) = (
                borrowed(callee, typed.extent),
                arguments.iter().map(mention),
            );
            quote!(let _ = #callee; #(#arguments)*)
        }
        Node::Let(statements, body) => {
            let (statements, body) = (mention_statements(statements), mention(body));
            quote!({ #statements #body })
        }
        Node::Bind(binding) => {
            let variables = binding.variables.iter().map(local_variable);
            let parts = binding
                .patterns
                .iter()
                .flatten()
                .chain([&*binding.body])
                .map(mention);
            quote!({ #(#variables)* #(#parts)* })
        }
    }
}

fn mention_call(receiver: Option<&Typed>, arguments: &[Passed]) -> TokenStream {
    let arguments = arguments.iter().flat_map(Passed::values);
    receiver.into_iter().chain(arguments).map(mention).collect()
}

fn mention_statements(statements: &[Statement]) -> TokenStream {
    let error = error_value();
    let each = statements.iter().map(|statement| match statement {
        Statement::Term { name, value, .. } => {
            let value = mention(value);
            quote!(#value let #name = #error;)
        }
        Statement::Rust(name, value) => {
            let value = mention_call(None, std::slice::from_ref(value));
            quote!(#value let #name = #error;)
        }
        Statement::Alias(name, _) => quote!(let #name = #error;),
        Statement::Borrow(_, value) | Statement::Assign(_, value) => mention(value),
        Statement::For(head, body) => each_item(head, &mention_statements(body)),
        Statement::If(condition, branches) => {
            let (condition, branches) = (
                mention(condition),
                branches.iter().map(|branch| mention_statements(branch)),
            );
            quote!(#condition #({ #branches })*)
        }
    });
    each.collect()
}

fn mention_operands(operands: &[Operand]) -> TokenStream {
    let mention = |operand: &Operand| {
        operand
            .loops
            .iter()
            .rfold(mention(&operand.value), |body, repeat| match repeat {
                Repeat::For(head) => each_item(head, &body),
                Repeat::Spread(item, items) => each_spread(item, items, &body),
                Repeat::Filter(filter) => filtered(filter, &body),
                Repeat::After(statements) => {
                    let statements = mention_statements(statements);
                    quote!({ #statements #body })
                }
            })
    };
    operands.iter().map(mention).collect()
}

fn mention_match(decision: &Match) -> TokenStream {
    let steps = decision.steps.iter().filter_map(|step| match step {
        Step::Term(value) => Some(mention(value)),
        _ => None,
    });
    let arms = decision.arms.iter().enumerate().map(|(index, arm)| {
        let (error, names) = (error_value(), arm.bindings.iter().map(|(name, _)| name));
        let parts = [&arm.condition]
            .into_iter()
            .chain(decision.bodies.get(index))
            .map(mention);
        quote!({ #(let #names = #error;)* #(#parts)* })
    });
    steps.chain(arms).collect()
}

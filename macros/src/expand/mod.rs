//! From the typed tree to calls on the runtime's `expansion` module.
//!
//! A term expands to an expression in one of two forms. A *kept* one has its sort. An *open* one is
//! a pair of a kind and a kept node, and can still take the sort that it meets.

mod apply;
mod cast;
pub(crate) mod declare;
mod definitions;
mod fallback;
mod literal;
mod matching;
mod record;
pub(crate) mod tokens;

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};

use crate::report::{Extent, Report};
use crate::sort::Sort;
use crate::syntax::name_of;
use crate::typed::{Annotation, Binder, Binding, Formula, Node, Typed, Variable};
pub(crate) use definitions::definitions;
use tokens::{at, borrowed, enter, frame, function, local, with_runtime};

pub(crate) fn formula(runtime: &TokenTree, formula: &Formula, report: &Report) -> TokenStream {
    if !report.errors().is_empty() {
        return fallback::formula(runtime, formula, report);
    }
    let (frame, result) = (frame(), local("result", Span::call_site()));
    let variables = formula.variables.iter().map(declare::local_variable);
    let (enter, body) = (enter(), settled(&formula.body));
    let start = if formula.is_constant {
        quote!(__z3::Frame::once())
    } else {
        enter
    };
    // The last `let` keeps the type that Rust code expects from flowing in and causing more errors.
    let build = quote_spanned! {at(formula.body.extent.start)=>
        #(#variables)*
        let #frame = #start;
        let #result = #body;
        let #result = __z3::finish(#frame, #result);
        #result
    };
    let build = if formula.is_constant {
        tokens::constant(&build)
    } else {
        build
    };
    with_runtime(runtime, &build)
}

pub(crate) fn declarations(
    runtime: &TokenTree,
    variables: &[Variable],
    report: &Report,
) -> TokenStream {
    let errors = fallback::errors(report);
    let variables = variables.iter().map(|variable| {
        let (name, value) = (&variable.name, declare::value(variable));
        let value = if variable.annotation.is_some() {
            with_runtime(runtime, &value)
        } else {
            value
        };
        quote!(let #name = #value;)
    });
    quote!(#errors #(#variables)*)
}

/// The open form.
fn open(typed: &Typed) -> TokenStream {
    let value = natural(typed);
    if typed.is_open() {
        value
    } else {
        call("open", typed.extent, &value)
    }
}

/// The kept form, in the term's own sort.
fn settled(typed: &Typed) -> TokenStream {
    let value = natural(typed);
    if typed.is_open() {
        call("settle", typed.extent, &value)
    } else {
        value
    }
}

/// The kept form, in the sort that the call around it takes.
fn expected(typed: &Typed) -> TokenStream {
    call("expect", typed.extent, &open(typed))
}

/// The kept form, where the macro knows the wanted sort too.
fn expected_as(typed: &Typed, wanted: &Sort) -> TokenStream {
    let is_certain = match &typed.node {
        Node::Apply(application) => {
            matches!(application.operator.result, crate::operators::Shape::Is(_))
        }
        node => matches!(node, Node::Compare(..)),
    };
    if is_certain && typed.sort == *wanted {
        natural(typed)
    } else {
        expected(typed)
    }
}

fn call(name: &str, extent: Extent, argument: &TokenStream) -> TokenStream {
    let function = function(name, extent);
    quote_spanned!(at(extent.end)=> #function(#argument))
}

/// The form that [`Typed::is_open`] says.
fn natural(typed: &Typed) -> TokenStream {
    let (frame, extent) = (frame(), typed.extent);
    match &typed.node {
        Node::Rust(tokens) => {
            let operand = borrowed(tokens, extent);
            call("operand", extent, &quote!(&#frame, #operand))
        }
        Node::Literal(syn::Lit::ByteStr(bytes)) => {
            call("literal", extent, &quote!(&#frame, &#bytes[..]))
        }
        Node::Literal(literal) => call("literal", extent, &quote!(&#frame, &#literal)),
        Node::Number { number, fits } => literal::number(number, *fits, extent),
        Node::Apply(application) => apply::application(application, extent),
        Node::Compare(operands, links) => apply::comparison(operands, links),
        Node::Steps(steps) => {
            let (previous, steps) = (local("previous", extent.start), steps.iter().map(open));
            quote_spanned!(at(extent.start)=> { #(let #previous = #steps;)* #previous })
        }
        Node::Previous => {
            let previous = local("previous", extent.start);
            quote!(#previous)
        }
        Node::Let(bindings, body) => {
            let (bindings, body) = (locals(bindings), natural(body));
            quote_spanned!(at(extent.start)=> { #bindings #body })
        }
        Node::Ascribe(value, annotation) => ascription(value, annotation),
        Node::Cast(value, keyword, target) => cast::cast(value, *keyword, target),
        Node::Call {
            callee,
            arguments,
            similar,
            variant,
        } => function_call(callee, arguments, *similar, variant.as_deref(), extent),
        Node::Field(..) => {
            let field = record::field(typed);
            let operand = call("operand", extent, &quote!(&#frame, #field));
            quote_spanned!(at(extent.start)=> { use __z3::view::*; #operand })
        }
        Node::Record(path, fields, base) => record::literal(path, fields, base.as_deref(), extent),
        Node::Tuple(parts) => record::tuple(parts, extent),
        Node::Match(decision) => matching::decision(decision),
        Node::Step(number) => matching::step(*number, extent.start).into_token_stream(),
        Node::StepConstant(number) => {
            let constant = matching::step(*number, extent.start);
            call("operand", extent, &quote!(&#frame, #constant))
        }
        Node::Bind(binding) => bind(binding, extent),
        Node::Invalid(_) => quote!(::core::unreachable!("a mistake was reported")),
    }
}

/// Statements that make each term a Rust local.
fn locals(bindings: &[(Ident, Typed)]) -> TokenStream {
    let bind = |(name, value): &(Ident, Typed)| {
        let (frame, value) = (frame(), settled(value));
        quote_spanned!(at(name.span())=> let #name = __z3::term(&#frame, #value);)
    };
    bindings.iter().map(bind).collect()
}

fn ascription(value: &Typed, annotation: &Annotation) -> TokenStream {
    let (sort, operand) = (declare::sort(annotation), open(value));
    let expect = function("expect", value.extent);
    quote_spanned!(at(value.extent.end)=> #expect::<#sort, _, _>(#operand))
}

fn function_call(
    callee: &TokenStream,
    arguments: &[Typed],
    similar: Option<&str>,
    variant: Option<&str>,
    extent: Extent,
) -> TokenStream {
    let (frame, declared) = (frame(), local("function", extent.start));
    let last = callee
        .clone()
        .into_iter()
        .last()
        .map_or(extent.start, |token| token.span());
    let (callee, name) = (
        borrowed(callee, extent.start.into()),
        Extent::from(extent.start).to(last),
    );
    // If the name is unknown, rustc suggests this local.
    let hint = similar
        .and_then(|name| syn::parse_str::<syn::Ident>(name).ok())
        .map(|mut name| {
            name.set_span(extent.start);
            quote_spanned!(extent.start=> let #name = (); let () = #name;)
        });
    let count = proc_macro2::Literal::usize_unsuffixed(arguments.len());
    let arguments = arguments.iter().map(expected);
    let apply = function("call", extent);
    let resolved = match variant.map(crate::pattern::key) {
        Some(key) => {
            let resolve = function("constructor", name);
            quote_spanned!(at(name.end)=> &#resolve::<#key, _, _>(#callee))
        }
        None => {
            let resolve = function("callee", name);
            quote_spanned!(at(extent.end)=> { #hint #resolve(#callee) })
        }
    };
    quote_spanned! {at(extent.end)=>
        match #resolved {
            #declared => #apply::<#count, _>(&#frame, #declared, (#(#arguments,)*)),
        }
    }
}

/// Makes variables to bind, and Rust locals for them. Gives their kept forms and the statements.
fn binders(variables: &[Variable]) -> (Vec<Ident>, TokenStream) {
    let frame = frame();
    let each = variables.iter().enumerate().map(|(index, variable)| {
        let (name, text) = (&variable.name, name_of(&variable.name));
        let bound = local(&format!("bound_{index}"), name.span());
        let annotation = variable.annotation.as_ref().map(declare::rust_type);
        let statements = quote_spanned! {at(name.span())=>
            let #bound = __z3::binder::<#annotation>(&#frame, #text);
            let #name = __z3::term(&#frame, #bound);
        };
        (bound, statements)
    });
    each.unzip()
}

fn bind(binding: &Binding, extent: Extent) -> TokenStream {
    let (frame, (bound, variables)) = (frame(), binders(&binding.variables));
    let result = if binding.binder == Binder::Lambda {
        let body = settled(&binding.body);
        quote_spanned!(at(extent.start)=> __z3::node2(&#frame, __z3::ops::lambda, #(#bound,)* #body))
    } else {
        let (universal, body) = (
            binding.binder == Binder::Forall,
            expected_as(&binding.body, &Sort::Bool),
        );
        let patterns = binding.patterns.iter().map(|terms| {
            let terms = terms.iter().map(settled);
            quote!(&[#((#terms).0),*])
        });
        quote_spanned! {at(extent.start)=>
            __z3::quantifier(&#frame, #universal, [#(#bound.0),*], #body, &[#(#patterns),*])
        }
    };
    quote_spanned!(at(extent.start)=> { #variables #result })
}

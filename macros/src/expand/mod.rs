//! From the typed tree to calls on the runtime's `expansion` module.
//!
//! A term expands to an expression in one of two forms. A *kept* one has its sort. An *open* one
//! has a kind as well, and its sort can still be inferred from the other operands.

mod apply;
pub(crate) mod declare;
mod definitions;
pub(crate) mod dynamic;
mod fallback;
mod filter;
mod infix;
mod literal;
mod matching;
mod method;
mod passing;
mod record;
mod rust_value;
mod statements;
pub(crate) mod tokens;

use std::cell::{Cell, RefCell};

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};

use crate::report::{Extent, Report};
use crate::sort::Sort;
use crate::syntax::name_of;
use crate::typed::{Annotation, Binder, Binding, Formula, Need, Node, Typed, Variable};
pub(crate) use definitions::definitions;
pub(crate) use method::recorder_methods;
use tokens::{at, borrowed, enter, frame, function, local, method, on_frame, with_runtime};

pub(crate) fn formula(runtime: &TokenTree, formula: &Formula, report: &Report) -> TokenStream {
    if !report.errors().is_empty() {
        return fallback::formula(runtime, formula, report);
    }
    let (expander, extent) = (Expander::default(), formula.body.extent);
    let (frame, result) = (frame(extent.start), local("result", extent.start));
    let variables = formula.variables.iter().map(declare::local_variable);
    let body = expander.settled(&formula.body);
    let checks = expander.literal_checks();
    let start = if formula.is_constant {
        quote!(__z3::Frame::once())
    } else {
        enter()
    };
    let wanted = quote_spanned!(at(extent.start)=> __z3::PhantomData);
    let checked = quote_spanned!(at(Span::call_site())=> ());
    let last = on_frame(
        "finish",
        [wanted.clone(), result.to_token_stream(), checked.clone()],
        extent,
    );
    let build = quote_spanned! {at(extent.start)=>
        #(#variables)*
        #checks
        let #frame = #start;
        let #result = #body;
        #last
    };
    let build = if formula.is_constant {
        let term = tokens::constant(&build);
        call(
            "as_expected",
            extent,
            &quote_spanned!(at(extent.end)=> #wanted, { #term }, #checked),
        )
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

/// What is gathered while one term is expanded.
#[derive(Default)]
struct Expander {
    /// For each literal, the name and the value of the proof that it fits its sort.
    literal_checks: RefCell<Vec<(Ident, TokenStream)>>,
    /// How many hidden locals have been named.
    locals: Cell<usize>,
    /// How many indices and calls that may be Rust's have been expanded.
    rust_steps: Cell<usize>,
}

impl Expander {
    /// A hidden local that differs from all others.
    fn new_local(&self, span: Span) -> Ident {
        self.locals.set(self.locals.get() + 1);
        local(&self.locals.get().to_string(), span)
    }

    /// Runs `expand`, and says whether its code may index or call something of Rust's.
    fn watching<T>(&self, expand: impl FnOnce() -> T) -> (T, bool) {
        let before = self.rust_steps.get();
        (expand(), self.rust_steps.get() > before)
    }

    /// The open form.
    fn open(&self, typed: &Typed) -> TokenStream {
        let value = self.natural(typed);
        if typed.is_open() {
            value
        } else {
            call("open", typed.extent, &value)
        }
    }

    /// The kept form, in the term's own sort.
    fn settled(&self, typed: &Typed) -> TokenStream {
        let value = self.natural(typed);
        if typed.is_open() {
            call("settle", typed.extent, &value)
        } else {
            value
        }
    }

    /// The kept form, in the sort that the call around it takes.
    fn expected(&self, typed: &Typed) -> TokenStream {
        match self.direct_input(typed) {
            Some(input) => on_frame("expect", [input], typed.extent),
            None => call("expect", typed.extent, &self.open(typed)),
        }
    }

    /// The kept form, where the macro knows the wanted sort too.
    fn expected_as(&self, typed: &Typed, wanted: &Sort) -> TokenStream {
        let is_certain = match &typed.node {
            Node::Apply(application) => {
                matches!(application.operator.result, crate::operators::Shape::Is(_))
            }
            node => matches!(node, Node::Compare(..)),
        };
        if is_certain && typed.sort == *wanted {
            self.natural(typed)
        } else {
            self.expected(typed)
        }
    }

    /// The form that [`Typed::is_open`] says.
    fn natural(&self, typed: &Typed) -> TokenStream {
        let extent = typed.extent;
        let operand = |reference| on_frame("operand", [reference], extent);
        match &typed.node {
            Node::Term(name) => operand(borrowed(name, extent)),
            Node::Alias(name, alias) => {
                alias.require(Need::Term);
                operand(borrowed(&name.to_token_stream(), extent))
            }
            Node::Rust(_)
            | Node::Borrowed(_)
            | Node::Value { .. }
            | Node::Index(..)
            | Node::Field(..)
            | Node::AnyCall { .. }
            | Node::RustCall { .. }
            | Node::AnyMethod(_)
            | Node::Dereference(_)
            | Node::Try(_) => self.with_reference(typed, operand),
            Node::Recorded(number) => method::recorded(*number, extent.start).into_token_stream(),
            Node::Literal(syn::Lit::ByteStr(bytes)) => {
                on_frame("literal", [quote!(&#bytes[..])], extent)
            }
            Node::Literal(literal) => on_frame("literal", [quote!(&#literal)], extent),
            Node::Number { number, fits } => self.number(number, *fits, extent),
            Node::Apply(application) => self
                .infix(application, extent)
                .unwrap_or_else(|| self.application(application, extent)),
            Node::Compare(operands, links) => match (&operands[..], &links[..]) {
                ([left, right], [link]) => self.compare([left, right], link, extent),
                _ => self.chain(operands, links),
            },
            Node::Steps(steps) => infix::steps(steps.iter().map(|step| self.open(step)), extent),
            Node::Previous => infix::previous(extent).into_token_stream(),
            Node::Let(statements, body) => {
                let body = self.natural(body);
                let statements = self.statements(statements);
                quote_spanned!(at(extent.start)=> { #statements #body })
            }
            Node::Ascribe(value, annotation) => self.ascription(value, annotation),
            Node::Cast(value, keyword, target) if typed.is_open() => {
                self.primitive_cast(value, *keyword, target, extent)
            }
            Node::Cast(value, keyword, target) => self.cast(value, *keyword, target),
            Node::Call {
                callee,
                arguments,
                variant,
            } => self.declared_call(callee, arguments, variant.as_deref(), extent),
            Node::Record(path, fields, base) => {
                self.struct_literal(path, fields, base.as_deref(), extent)
            }
            Node::Tuple(parts) => self.tuple(parts, extent),
            Node::Match(decision) => self.decision(decision),
            Node::Step(number) => matching::step(*number, extent.start).into_token_stream(),
            Node::StepConstant(number) => {
                operand(matching::step(*number, extent.start).into_token_stream())
            }
            Node::Bind(binding) => self.bind(binding, extent),
            Node::Invalid(_) => quote!(::core::unreachable!("a mistake was reported")),
        }
    }

    fn ascription(&self, value: &Typed, annotation: &Annotation) -> TokenStream {
        let (sort, operand) = (declare::sort(annotation), self.open(value));
        let expect = function("expect", value.extent);
        quote_spanned!(at(value.extent.end)=> #expect::<#sort, _, _>(#operand))
    }

    fn cast(&self, value: &Typed, keyword: Span, target: &Annotation) -> TokenStream {
        let (frame, target) = (frame(keyword), declare::sort(target));
        let value = if keeps_rust_type(value) {
            let source = function("ops::cast_source", value.extent);
            let read = |operand| quote_spanned!(at(value.extent.end)=> #source::<#target, _, _>(&#frame, #operand));
            self.with_reference(value, read)
        } else {
            self.settled(value)
        };
        quote_spanned!(at(keyword)=> __z3::node1(&#frame, __z3::ops::cast::<_, #target>, #value))
    }

    /// The open form of a cast to a primitive type, of what may be a plain number.
    fn primitive_cast(
        &self,
        value: &Typed,
        keyword: Span,
        target: &Annotation,
        extent: Extent,
    ) -> TokenStream {
        let cast = |name, value| {
            method(
                &frame(extent.start),
                name,
                keyword,
                [passing::primitive(target), value],
                extent,
            )
        };
        if keeps_rust_type(value) {
            self.with_reference(value, |reference| cast("cast_value", reference))
        } else {
            cast("cast", self.open(value))
        }
    }

    fn declared_call(
        &self,
        callee: &TokenStream,
        arguments: &[Typed],
        variant: Option<&str>,
        extent: Extent,
    ) -> TokenStream {
        let (frame, declared) = (frame(extent.start), local("function", extent.start));
        let last = callee
            .clone()
            .into_iter()
            .last()
            .map_or(extent.start, |token| token.span());
        let (mut callee, name) = (
            borrowed(callee, extent.start.into()),
            Extent::from(extent.start).to(last),
        );
        if let Some(key) = variant.map(crate::pattern::key) {
            let resolve = function("constructor", name);
            callee = quote_spanned!(at(name.end)=> &#resolve::<#key, _, _>(#callee));
        }
        let count = proc_macro2::Literal::usize_unsuffixed(arguments.len());
        let arguments = arguments.iter().map(|argument| self.expected(argument));
        let apply = function("call", extent);
        quote_spanned! {at(extent.end)=>
            match #callee {
                #declared => #apply::<#count, _>(&#frame, #declared, (#(#arguments,)*)),
            }
        }
    }

    fn bind(&self, binding: &Binding, extent: Extent) -> TokenStream {
        let (frame, (bound, variables)) = (frame(extent.start), binders(&binding.variables));
        let result = if binding.binder == Binder::Lambda {
            let body = self.settled(&binding.body);
            quote_spanned!(at(extent.start)=> __z3::node2(&#frame, __z3::ops::lambda, #(#bound,)* #body))
        } else {
            let (universal, body) = (
                binding.binder == Binder::Forall,
                self.expected_as(&binding.body, &Sort::Bool),
            );
            let patterns = binding.patterns.iter().map(|terms| {
                let terms = terms.iter().map(|term| self.settled(term));
                quote!(&[#((#terms).0),*])
            });
            quote_spanned! {at(extent.start)=>
                __z3::quantifier(&#frame, #universal, [#(#bound.0),*], #body, &[#(#patterns),*])
            }
        };
        quote_spanned!(at(extent.start)=> { #variables #result })
    }
}

/// Whether a Rust float here is cast as a float, and not as a `Real`.
fn keeps_rust_type(value: &Typed) -> bool {
    matches!(
        value.node,
        Node::Rust(_) | Node::Value { .. } | Node::AnyCall { .. } | Node::RustCall { .. }
    )
}

fn call(name: &str, extent: Extent, argument: &TokenStream) -> TokenStream {
    let function = function(name, extent);
    quote_spanned!(at(extent.end)=> #function(#argument))
}

/// Makes variables to bind, and Rust locals for them. Gives their kept forms and the statements.
fn binders(variables: &[Variable]) -> (Vec<Ident>, TokenStream) {
    let frame = frame(Span::call_site());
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

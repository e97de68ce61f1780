//! Arguments and indices, built by the methods of a mode. The runtime's `plain` module has the modes.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

use super::rust_value::{Place, count, is_name};
use super::tokens::{at, method, on_frame, type_marker};
use super::{Expander, infix, literal};
use crate::arithmetic::{self, may_be_plain};
use crate::report::Extent;
use crate::typed::{Annotation, Node, Passed, Typed};

/// What takes a value.
pub(super) enum Mode {
    Term,
    Rust,
    /// The mode that a probe has left in this local.
    Chosen(Ident),
}

impl Mode {
    pub(super) fn tokens(&self, extent: Extent) -> TokenStream {
        match self {
            Self::Term => on_frame("term_mode", [], extent),
            Self::Rust => on_frame("rust_mode", [], extent),
            Self::Chosen(name) => name.to_token_stream(),
        }
    }
}

/// Arithmetic whose Rust values are being evaluated, ahead of the choice of its mode.
struct Computation<'a> {
    outer: &'a Mode,
    /// The local that will hold the mode.
    mode: Ident,
    references: Vec<TokenStream>,
}

impl Expander {
    pub(super) fn mode_from(
        &self,
        probe: &TokenStream,
        extent: Extent,
        before: &mut TokenStream,
    ) -> Ident {
        self.bound(
            &quote_spanned!(at(extent.start)=> #probe.mode()),
            extent,
            before,
        )
    }

    /// Chooses a mode with a probe that takes a sample of the index, and then builds the index.
    pub(super) fn probed(
        &self,
        passed: &Passed,
        before: &mut TokenStream,
        probe: impl FnOnce(TokenStream) -> TokenStream,
    ) -> (Ident, TokenStream) {
        let extent = passed.extent();
        let (sample, place) = self.sample(passed, before);
        let mode = self.mode_from(&probe(sample), extent, before);
        let key = match (passed, place) {
            (Passed::Single(_), Some(place @ (Place::Behind(_) | Place::Written(_)))) => {
                return (
                    mode.clone(),
                    method(
                        &mode,
                        "item_value",
                        extent.start,
                        [place.reference(extent)],
                        extent,
                    ),
                );
            }
            // No Rust collection is indexed by a term, so the operands cannot change the mode.
            (Passed::Single(value), None)
                if may_be_plain(value) && single_value(passed).is_none() =>
            {
                let outer = &Mode::Chosen(mode.clone());
                let mut computation = Computation {
                    outer,
                    mode: mode.clone(),
                    references: Vec::new(),
                };
                self.compute(value, &mut computation, before)
            }
            (_, place) => self.sampled(passed, place, &mode, before),
        };
        (
            mode.clone(),
            method(&mode, "item", extent.start, [key], extent),
        )
    }

    /// A reference for a probe to look at. It is the argument itself if that is one Rust value,
    /// whose place is then returned too. An integer stands for arithmetic, and `()` for a structure.
    pub(super) fn sample(
        &self,
        passed: &Passed,
        before: &mut TokenStream,
    ) -> (TokenStream, Option<Place>) {
        match passed {
            Passed::Single(value) | Passed::Dereference(value)
                if value.is_rust_value() && !matches!(value.node, Node::AnyMethod(_)) =>
            {
                let mut place = self.place(value, &Mode::Rust, before);
                if matches!(&place, Place::Written(tokens) if !is_name(tokens)) {
                    place = Place::Behind(self.bound(
                        &place.reference(value.extent),
                        value.extent,
                        before,
                    ));
                }
                (place.reference(value.extent), Some(place))
            }
            Passed::Borrow(inner, _) => self.sample(inner, before),
            Passed::Single(Typed {
                node: Node::Term(name),
                ..
            }) => (quote!(&#name), None),
            Passed::Single(_) | Passed::Dereference(_) => (quote!(&0_u8), None),
            _ => (quote!(&()), None),
        }
    }

    /// The same as [`Self::passed`], after [`Self::sample`].
    pub(super) fn sampled(
        &self,
        passed: &Passed,
        place: Option<Place>,
        mode: &Ident,
        before: &mut TokenStream,
    ) -> TokenStream {
        match place {
            Some(place) => pass_place(passed, &place, mode),
            None => self.passed(passed, &Mode::Chosen(mode.clone()), before),
        }
    }

    /// A complete argument, or a part of a tuple or a list.
    pub(super) fn item(
        &self,
        passed: &Passed,
        mode: &Mode,
        before: &mut TokenStream,
    ) -> TokenStream {
        let (value, extent) = (self.passed(passed, mode, before), passed.extent());
        match mode {
            Mode::Chosen(mode) => method(mode, "item", extent.start, [value], extent),
            _ => value,
        }
    }

    pub(super) fn passed(
        &self,
        passed: &Passed,
        mode: &Mode,
        before: &mut TokenStream,
    ) -> TokenStream {
        let Mode::Chosen(chosen) = mode else {
            return self.passed_to_rust(passed, before);
        };
        let extent = passed.extent();
        let through =
            |name, arguments: Vec<_>| method(chosen, name, extent.start, arguments, extent);
        let span = at(extent.start);
        if let Some(value) = single_value(passed) {
            return pass_place(passed, &self.place(value, mode, before), chosen);
        }
        let mut items = |parts: &[Passed]| {
            parts
                .iter()
                .map(|part| self.item(part, mode, before))
                .collect::<Vec<_>>()
        };
        match passed {
            Passed::Single(value) | Passed::Dereference(value) if may_be_plain(value) => {
                self.computed(value, mode, before)
            }
            Passed::Single(value) | Passed::Dereference(value) => {
                through("term", vec![self.open(value)])
            }
            Passed::Borrow(inner, _) => {
                let inner = self.passed(inner, mode, before);
                through("reference", vec![quote_spanned!(span=> &#inner)])
            }
            Passed::Tuple(parts, _) => {
                let parts = items(parts);
                through(
                    "tuple",
                    vec![
                        count(parts.len(), extent.start),
                        quote_spanned!(span=> (#(#parts,)*)),
                    ],
                )
            }
            Passed::List(parts, _) => {
                let parts = items(parts);
                through("list", vec![quote_spanned!(span=> [#(#parts),*])])
            }
            Passed::Option(Some(item), _) => through("some", items(std::slice::from_ref(item))),
            Passed::Option(None, _) => through("none", Vec::new()),
        }
    }

    /// An argument that certainly goes to Rust code. It keeps Rust's syntax where it can.
    fn passed_to_rust(&self, passed: &Passed, before: &mut TokenStream) -> TokenStream {
        let extent = passed.extent();
        let span = at(extent.start);
        let mut items = |parts: &[Passed]| {
            parts
                .iter()
                .map(|part| self.passed_to_rust(part, before))
                .collect::<Vec<_>>()
        };
        match passed {
            Passed::Single(Typed {
                node: Node::Rust(tokens) | Node::Value { tokens, .. },
                ..
            }) => without_parentheses(tokens),
            Passed::Single(Typed {
                node: Node::Literal(literal),
                ..
            }) => literal.to_token_stream(),
            Passed::Single(value) => self.rust_argument(value, before),
            Passed::Dereference(value) => {
                let reference = self
                    .place(value, &Mode::Rust, before)
                    .reference(value.extent);
                quote_spanned!(span=> **#reference)
            }
            Passed::Borrow(inner, _) => {
                if let Passed::Single(value) = &**inner {
                    return self.place(value, &Mode::Rust, before).reference(extent);
                }
                let inner = self.passed_to_rust(inner, before);
                quote_spanned!(span=> &#inner)
            }
            Passed::Tuple(parts, _) => {
                let parts = items(parts);
                quote_spanned!(span=> (#(#parts,)*))
            }
            Passed::List(parts, _) => {
                let parts = items(parts);
                quote_spanned!(span=> [#(#parts),*])
            }
            Passed::Option(Some(item), _) => {
                let item = self.passed_to_rust(item, before);
                quote_spanned!(span=> ::core::option::Option::Some(#item))
            }
            Passed::Option(None, _) => quote_spanned!(span=> ::core::option::Option::None),
        }
    }

    /// A value for Rust code to own. What something else holds is cloned.
    pub(super) fn rust_argument(&self, value: &Typed, before: &mut TokenStream) -> TokenStream {
        let extent = value.extent;
        match self.place(value, &Mode::Rust, before) {
            Place::Owned(name) => name.into_token_stream(),
            place => {
                let (mode, reference) = (Mode::Rust.tokens(extent), place.reference(extent));
                quote_spanned!(at(extent.start)=> #mode.value(#reference))
            }
        }
    }

    /// Arithmetic that may have no term in it. Its values are evaluated first, since a term among
    /// them changes the mode.
    pub(super) fn computed(
        &self,
        typed: &Typed,
        outer: &Mode,
        before: &mut TokenStream,
    ) -> TokenStream {
        let (extent, span) = (typed.extent, at(typed.extent.start));
        let mut computation = Computation {
            outer,
            mode: self.new_local(extent.start),
            references: Vec::new(),
        };
        let value = self.compute(typed, &mut computation, before);
        let (mode, start, references) = (
            &computation.mode,
            outer.tokens(extent),
            &computation.references,
        );
        before.extend(
            quote_spanned!(span=> let #mode = #start #(.probe_operand(#references).mode())*;),
        );
        method(mode, "result", extent.start, [value], extent)
    }

    fn compute(
        &self,
        typed: &Typed,
        computation: &mut Computation<'_>,
        before: &mut TokenStream,
    ) -> TokenStream {
        let (extent, mode) = (typed.extent, computation.mode.clone());
        let through =
            |name, arguments: Vec<_>| method(&mode, name, extent.start, arguments, extent);
        let opened = |kept| through("opened", vec![kept]);
        match &typed.node {
            Node::Number { number, .. } => {
                let fits = self.proof_of_fit(number, extent);
                // With the user's span, rustc reports a literal that is too large for its Rust type.
                let written = |literal: Literal| {
                    quote_spanned!(extent.end=> #literal)
                        .into_iter()
                        .map(|mut token| {
                            token.set_span(extent.end);
                            token
                        })
                        .collect()
                };
                match (number.to_i128(), number.to_f64()) {
                    (Some(value), _) => through(
                        "integer",
                        vec![written(Literal::i128_unsuffixed(value)), fits],
                    ),
                    (_, value) => {
                        let nearest = written(Literal::f64_unsuffixed(value.unwrap_or_default()));
                        through(
                            "decimal",
                            vec![nearest, literal::exact(number, extent), fits],
                        )
                    }
                }
            }
            Node::Literal(literal) => through(
                "operand",
                vec![quote_spanned!(at(extent.start)=> &#literal)],
            ),
            Node::Alias(_, alias) => self.compute(&alias.value, computation, before),
            Node::Previous => infix::previous(extent).into_token_stream(),
            Node::Steps(steps) => infix::steps(
                steps
                    .iter()
                    .map(|step| self.compute(step, computation, before)),
                extent,
            ),
            Node::Apply(application) => {
                let values = application
                    .operands
                    .iter()
                    .map(|operand| self.compute(&operand.value, computation, before));
                if let Some(name) = arithmetic::method_of(application) {
                    return infix::arithmetic(&mode, name, application, values.collect(), extent);
                }
                let truth = type_marker(&quote!(::core::primitive::bool));
                let values = values.map(|value| through("typed", vec![truth.clone(), value]));
                opened(through(
                    application.operator.call,
                    vec![quote_spanned!(at(extent.start)=> [#(#values),*])],
                ))
            }
            Node::Compare(sides, links) => {
                let sides = [0, 1].map(|side| self.compute(&sides[side], computation, before));
                opened(infix::comparison(&mode, &links[0], sides, extent))
            }
            Node::Ascribe(value, sort) => opened(through(
                "typed",
                vec![primitive(sort), self.compute(value, computation, before)],
            )),
            Node::Cast(value, _, sort)
                if value.is_rust_value() && !matches!(value.node, Node::AnyMethod(_)) =>
            {
                through(
                    "cast_value",
                    vec![
                        primitive(sort),
                        self.computed_operand(value, computation, before),
                    ],
                )
            }
            Node::Cast(value, _, sort) => through(
                "cast",
                vec![primitive(sort), self.compute(value, computation, before)],
            ),
            _ => through(
                "operand",
                vec![self.computed_operand(typed, computation, before)],
            ),
        }
    }

    fn computed_operand(
        &self,
        value: &Typed,
        computation: &mut Computation<'_>,
        before: &mut TokenStream,
    ) -> TokenStream {
        let place = self.place(value, computation.outer, before);
        let reference = self.shared(&place, value.extent, before);
        computation.references.push(reference.clone());
        reference
    }
}

/// The value in `x`, `&x`, `*x` or `&*x`, if it is one Rust expression.
fn single_value(passed: &Passed) -> Option<&Typed> {
    match passed {
        Passed::Single(value) | Passed::Dereference(value) => Some(value).filter(|value| {
            value.is_rust_value() || matches!(value.node, Node::Term(_) | Node::Literal(_))
        }),
        Passed::Borrow(inner, _) => single_value(inner),
        _ => None,
    }
}

fn pass_place(passed: &Passed, place: &Place, mode: &Ident) -> TokenStream {
    let extent = passed.extent();
    let (name, value) = match (passed, place) {
        (Passed::Borrow(..), _) => ("borrowed", place.reference(extent)),
        (Passed::Dereference(_), _) => ("dereferenced", place.reference(extent)),
        (_, Place::Owned(value)) => ("owned", value.to_token_stream()),
        _ => ("value", place.reference(extent)),
    };
    method(mode, name, extent.start, [value], extent)
}

pub(super) fn primitive(sort: &Annotation) -> TokenStream {
    let name = arithmetic::primitive(sort).map(|name| Ident::new(&name, Span::mixed_site()));
    type_marker(&quote!(::core::primitive::#name))
}

/// The parentheses of `#(..)` are the macro's, so rustc must not call them unnecessary.
fn without_parentheses(tokens: &TokenStream) -> TokenStream {
    let mut trees = tokens.clone().into_iter();
    match (trees.next(), trees.next()) {
        (Some(proc_macro2::TokenTree::Group(mut group)), None) => {
            group.set_span(at(group.span()));
            group.into_token_stream()
        }
        _ => tokens.clone(),
    }
}

//! Methods, which are operators on terms and Rust's own on other values.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::passing::Consumer;
use super::{Checker, invalid};
use crate::arithmetic;
use crate::operators::{self, Operands, Operator, Shape};
use crate::report::{Extent, did_you_mean};
use crate::sort::Sort;
use crate::spellings::{rows, spelling};
use crate::syntax::{Argument, Expr, ExprKind, Symbol, Type, name_of};
use crate::typed::{Method, Node, Operand, Passed, Typed};

/// The most arguments of a method that Rust values may have too.
pub(crate) const MAX_SHARED_ARGUMENTS: usize = 2;

/// The methods of Rust's comparison traits. On terms, Rust's `eq` would compare two trees.
pub(crate) const COMPARISONS: [(&str, &str); 6] = [
    (".eq", "=="),
    (".ne", "!="),
    (".lt", "<"),
    (".le", "<="),
    (".gt", ">"),
    (".ge", ">="),
];

impl Checker<'_> {
    pub(super) fn method(
        &mut self,
        receiver: Expr,
        name: &Ident,
        (indices, turbofish): (Vec<Type>, &TokenStream),
        mut arguments: Vec<Argument>,
        extent: Extent,
    ) -> Typed {
        let dotted = format!(".{}", name_of(name));
        if let Some(meant) = dotted_operator(&receiver, &dotted, arguments.len()) {
            let message = "SMT-LIB's names are written with `::` for the dot";
            self.report.help(
                receiver.extent.to(name),
                message,
                format!("write `{meant}(..)`"),
            );
            return self.invalid(arguments, extent);
        }
        let symbol = |text| Symbol {
            text,
            extent: name.into(),
        };
        let comparison = COMPARISONS.iter().find(|(method, _)| *method == dotted);
        let tests_range = dotted == ".contains" && matches!(receiver.kind, ExprKind::Range { .. });
        if (comparison.is_some() || tests_range)
            && matches!(arguments[..], [Argument::One(_)])
            && let Some(Argument::One(other)) = arguments.pop()
        {
            return match comparison {
                Some((_, text)) => self.comparison(receiver, vec![(symbol(text), other)]),
                None => self.within_range(receiver, other, extent),
            };
        }
        let row =
            row_for(&dotted, arguments.len()).filter(|_| arguments.iter().all(can_be_operand));
        let receiver = match row {
            None if dotted != ".clone"
                && !rows(&dotted).iter().any(|row| !row.indices.is_empty()) =>
            {
                self.rust_receiver(receiver)
            }
            _ => self.receiver(receiver),
        };
        let receiver = if dotted == ".pow" {
            plain_base(receiver)
        } else {
            receiver
        };
        let text = spelling(&dotted);
        let is_written_out = arguments
            .iter()
            .all(|argument| matches!(argument, Argument::One(_)));
        match (text, row) {
            (Some(text), Some(row))
                if (receiver.is_rust_value() || is_query_on_arithmetic(&receiver, row))
                    && is_written_out
                    && indices.is_empty()
                    && row.indices.is_empty()
                    && arguments.len() <= MAX_SHARED_ARGUMENTS
                    && arithmetic::method(row, arguments.len() + 1).is_none() =>
            {
                self.any_method(receiver, name, (symbol(text), row), arguments, extent)
            }
            (Some(text), _)
                if !receiver.is_rust_value()
                    || row.is_some_and(|row| row.indices.is_empty() || !indices.is_empty()) =>
            {
                let operands = [receiver.into()]
                    .into_iter()
                    .chain(self.operands(arguments))
                    .collect();
                self.apply(vec![symbol(text)], indices, operands, extent)
            }
            _ => match hint_for_term(&dotted[1..]).filter(|_| is_known_term(&receiver)) {
                Some(help) => {
                    self.report.help(
                        name,
                        format!("terms have no method `{}`", &dotted[1..]),
                        help,
                    );
                    invalid(
                        [receiver.into()]
                            .into_iter()
                            .chain(self.operands(arguments))
                            .collect(),
                        extent,
                    )
                }
                None => self.rust_call(Some(receiver), quote!(#name #turbofish), arguments, extent),
            },
        }
    }

    fn any_method(
        &mut self,
        receiver: Typed,
        name: &Ident,
        (symbol, operator): (Symbol, &'static Operator),
        arguments: Vec<Argument>,
        extent: Extent,
    ) -> Typed {
        let arguments = self.passed_arguments(arguments, Consumer::Unknown);
        let extents = [receiver.extent]
            .into_iter()
            .chain(arguments.iter().map(Passed::extent));
        let recorded = extents
            .enumerate()
            .map(|(index, extent)| Operand::from(Typed::unknown(Node::Recorded(index), extent)));
        let on_terms = self.apply(vec![symbol], Vec::new(), recorded.collect(), extent);
        let method = Method {
            receiver,
            name: name.clone(),
            arguments,
            operator,
            on_terms,
        };
        Typed::unknown(Node::AnyMethod(Box::new(method)), extent)
    }

    /// `(low..high).contains(&item)`, as a chain of comparisons.
    fn within_range(&mut self, range: Expr, item: Expr, extent: Extent) -> Typed {
        let ExprKind::Range {
            start,
            end,
            operator,
        } = range.kind
        else {
            return invalid(Vec::new(), extent);
        };
        let link = |text| Symbol {
            text,
            extent: operator.extent,
        };
        let upper = end.map(|end| (link(if operator.text == "..=" { "<=" } else { "<" }), *end));
        let mut typed = match (start, upper) {
            (Some(start), upper) => self.comparison(
                *start,
                [(link("<="), item)].into_iter().chain(upper).collect(),
            ),
            (None, Some(upper)) => self.comparison(item, vec![upper]),
            (None, None) => {
                self.report.error(
                    range.extent,
                    "this range has no bound, and so contains everything",
                );
                self.invalid(vec![Argument::One(item)], extent)
            }
        };
        typed.extent = extent;
        typed
    }
}

/// The row that takes so many arguments after the receiver.
pub(crate) fn row_for(method: &str, argument_count: usize) -> Option<&'static Operator> {
    rows(method).iter().copied().find(|row| match row.operands {
        Operands::Fixed(shapes) => shapes.len() == argument_count + 1,
        _ => true,
    })
}

/// Whether it is a method such as `to_bits`, on arithmetic that as a term would be an `Int` or a
/// `Real` if it is plain, and so would lack the method.
fn is_query_on_arithmetic(receiver: &Typed, row: &Operator) -> bool {
    let needs_width = [Sort::Int, Sort::Real, Sort::Str]
        .iter()
        .all(|sort| !(row.family.has)(sort));
    matches!(row.operands, Operands::Fixed([_]))
        && matches!(row.result, Shape::Is(_) | Shape::Derived { .. })
        && needs_width
        && receiver.sort == Sort::Unknown
        && arithmetic::may_be_plain(receiver)
        && !arithmetic::names_a_sort(receiver)
}

/// Rust needs the suffix in `10_i64.pow(n)`, so there it gives a plain `i64`, as a cast of a plain
/// number does, and not a term that cannot be combined with an `Int`.
fn plain_base(mut base: Typed) -> Typed {
    base.node = match base.node {
        Node::Ascribe(literal, sort)
            if matches!(base.sort, Sort::BitVec { .. })
                && matches!(literal.node, Node::Number { .. })
                && arithmetic::primitive(&sort).is_some()
                && arithmetic::may_be_plain(&literal) =>
        {
            Node::Cast(literal, base.extent.end, sort)
        }
        other => other,
    };
    base
}

fn can_be_operand(argument: &Argument) -> bool {
    !matches!(
        argument,
        Argument::One(Expr {
            kind: ExprKind::RustOnly | ExprKind::Range { .. },
            ..
        })
    )
}

fn is_known_term(receiver: &Typed) -> bool {
    matches!(receiver.node, Node::Term(_))
        || (!receiver.is_rust_value()
            && !arithmetic::may_be_plain(receiver)
            && receiver.sort != Sort::Unknown)
}

/// What to write instead, if the name is close to one that terms have. Another name may belong to a
/// trait of the user's, so rustc judges it.
fn hint_for_term(name: &str) -> Option<String> {
    let methods = operators::spellings().filter_map(|spelling| spelling.strip_prefix('.'));
    match spelling(name) {
        Some(function) => Some(format!("write `{function}(..)`")),
        None => did_you_mean(name, methods),
    }
}

/// The operator meant by `str.len(s)`, unless that reads as a method of a local named `str`.
fn dotted_operator(receiver: &Expr, method: &str, argument_count: usize) -> Option<&'static str> {
    let ExprKind::Path(namespace) = &receiver.kind else {
        return None;
    };
    spelling(&format!("{}::{}", namespace.name(), &method[1..]))
        .filter(|_| row_for(method, argument_count).is_none())
}

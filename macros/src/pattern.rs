//! Patterns as the user wrote them, and the names of fields and variants.

use proc_macro2::{Ident, Literal, Span, TokenTree};

use crate::report::Extent;
use crate::syntax::{Expr, Path, name_of};

/// A pattern with its guard.
pub(crate) struct Case {
    pub(crate) pattern: Pattern,
    pub(crate) guard: Option<Expr>,
}

pub(crate) struct Pattern {
    pub(crate) kind: PatternKind,
    pub(crate) extent: Extent,
}

pub(crate) enum PatternKind {
    Any,
    /// `name`, or `name @ pattern`.
    Binding(Ident, Option<Box<Pattern>>),
    Literal(Expr),
    /// A variant without a payload, or a constant.
    Constant(Path),
    Range {
        start: Option<Expr>,
        end: Option<Expr>,
        is_inclusive: bool,
    },
    Parts {
        form: Form,
        parts: Vec<(Member, Pattern)>,
        /// Whether `..` ends them.
        has_rest: bool,
    },
    Alternatives(Vec<Pattern>),
}

/// How a pattern with parts is written.
pub(crate) enum Form {
    /// `None`
    Bare(Path),
    /// `Path(a, b)`
    Positional(Path),
    /// `Path { a, b }`
    Named(Path),
    Tuple,
    Array,
}

impl Form {
    pub(crate) fn path(&self) -> Option<&Path> {
        match self {
            Self::Bare(path) | Self::Positional(path) | Self::Named(path) => Some(path),
            Self::Tuple | Self::Array => None,
        }
    }
}

/// A field, by its name or its place.
#[derive(Clone)]
pub(crate) struct Member {
    pub(crate) token: TokenTree,
    pub(crate) name: String,
    /// The length that the tuple must have, if the field comes from `let (a, b) = ..`.
    pub(crate) tuple_length: Option<usize>,
}

impl Member {
    pub(crate) fn named(name: &Ident) -> Self {
        Self {
            token: name.clone().into(),
            name: name_of(name),
            tuple_length: None,
        }
    }

    pub(crate) fn at(index: usize, span: Span) -> Self {
        let mut literal = Literal::usize_unsuffixed(index);
        literal.set_span(span);
        Self {
            token: literal.into(),
            name: index.to_string(),
            tuple_length: None,
        }
    }
}

/// A name as a const parameter, which cannot be a string. The runtime knows the keys of places,
/// and of `Option`'s variants.
pub(crate) fn key(name: &str) -> u64 {
    const FNV_START: u64 = 0xcbf2_9ce4_8422_2325;
    const FNV_PRIME: u64 = 0x0100_0000_01b3;
    match name {
        "None" => 0,
        "Some" => 1,
        _ => name.parse().unwrap_or_else(|_| {
            let hash = name.bytes().fold(FNV_START, |hash, byte| {
                (hash ^ u64::from(byte)).wrapping_mul(FNV_PRIME)
            });
            hash | 1 << 63
        }),
    }
}

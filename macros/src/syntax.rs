//! The tree of what the user wrote.

use std::ops::Range;
use std::rc::Rc;

use proc_macro2::{Ident, Span, TokenStream, TokenTree};

use crate::pattern::{Case, Member};
use crate::report::Extent;

/// The input of `smt!`.
pub(crate) struct Formula {
    pub(crate) declarations: Vec<Declaration>,
    pub(crate) body: Expr,
}

/// One `fn` in `define!`.
pub(crate) struct Definition {
    pub(crate) name: Ident,
    /// Absent after a mistake.
    pub(crate) function: Option<Function>,
}

pub(crate) struct Function {
    pub(crate) parameters: Vec<Declaration>,
    pub(crate) result: Type,
    pub(crate) body: Expr,
}

/// `name: Type`
pub(crate) struct Declaration {
    pub(crate) name: Ident,
    pub(crate) annotation: Type,
}

#[derive(Clone)]
pub(crate) struct Type {
    pub(crate) kind: TypeKind,
    pub(crate) extent: Extent,
}

impl Type {
    pub(crate) fn is_machine_sized(&self) -> bool {
        matches!(&self.kind, TypeKind::Named { name, .. } if name == "usize" || name == "isize")
    }
}

#[derive(Clone)]
pub(crate) enum TypeKind {
    Named {
        /// The segments before the name, with their `::`.
        prefix: TokenStream,
        name: Ident,
        arguments: Vec<Type>,
    },
    /// A generic argument that can only be a constant.
    Constant(Constant),
    Array(Box<Type>, TokenStream),
    /// `vec![element; length]`
    Vector(Box<Type>, TokenStream),
    Tuple(Vec<Type>),
    Rank(Vec<Type>, Box<Type>),
    Invalid,
}

/// A const generic argument.
#[derive(Clone)]
pub(crate) struct Constant {
    pub(crate) tokens: TokenStream,
    /// Known for a literal.
    pub(crate) value: Option<u128>,
}

pub(crate) struct Expr {
    pub(crate) kind: ExprKind,
    pub(crate) extent: Extent,
    pub(crate) source: Source,
}

/// The tokens that an expression was parsed from, for when it turns out to be plain Rust.
#[derive(Clone)]
pub(crate) struct Source(pub(crate) Rc<[TokenTree]>, pub(crate) Range<usize>);

impl Source {
    pub(crate) fn tokens(&self) -> TokenStream {
        self.0[self.1.clone()].iter().cloned().collect()
    }
}

pub(crate) enum ExprKind {
    Number(Number),
    /// Any other literal, `true` and `false` too.
    Literal(syn::Lit),
    Path(Path),
    /// `#(..)`, as its parenthesized group.
    Splice(TokenStream),
    /// A call of a Rust macro.
    Macro,
    /// What only Rust can read: a closure without sorts, `&mut x` or `[x; 3]`.
    RustOnly,
    Range {
        start: Option<Box<Expr>>,
        end: Option<Box<Expr>>,
        operator: Symbol,
    },
    /// `&x`
    Borrow(Box<Expr>),
    /// `*x`
    Dereference(Box<Expr>),
    /// `x?`
    Try(Box<Expr>),
    /// What a `macro_rules!` variable stood for. Its names belong to another scope.
    Fragment(Box<Expr>),
    Unary(Symbol, Box<Expr>),
    /// Operands joined by operators of one precedence.
    Chain(Box<Expr>, Vec<(Symbol, Expr)>),
    Cast(Box<Expr>, Span, Type),
    If {
        keyword: Span,
        condition: Box<Expr>,
        branches: Box<[Expr; 2]>,
    },
    Block(Vec<Statement>, Box<Expr>),
    Call(Box<Expr>, Vec<Argument>),
    Method {
        receiver: Box<Expr>,
        name: Ident,
        indices: Vec<Type>,
        /// The `::<..>` as written.
        turbofish: TokenStream,
        arguments: Vec<Argument>,
    },
    Field(Box<Expr>, Member),
    /// A struct literal, with its `..base`.
    Record(Path, Vec<(Member, Expr)>, Option<Box<Expr>>),
    Match(Span, Box<Expr>, Vec<(Case, Expr)>),
    /// `matches!`
    Matches(Box<Expr>, Box<Case>),
    Index(Box<Expr>, Box<Expr>),
    List(Vec<Argument>),
    Tuple(Vec<Expr>),
    Closure(Vec<Declaration>, Box<Expr>),
    /// A mistake was reported here. The splices are kept for editors.
    Invalid(Vec<TokenStream>),
}

#[derive(Clone, Copy)]
pub(crate) struct Symbol {
    pub(crate) text: &'static str,
    pub(crate) extent: Extent,
}

pub(crate) struct Path {
    pub(crate) tokens: TokenStream,
    pub(crate) segments: Vec<Ident>,
    /// The generic arguments of the last segment.
    pub(crate) indices: Vec<Type>,
}

impl Path {
    /// The name, if the path is nothing else.
    pub(crate) fn ident(&self) -> Option<&Ident> {
        self.segments
            .first()
            .filter(|_| self.tokens.clone().into_iter().count() == 1)
    }

    /// The last segment, without its `r#`.
    pub(crate) fn last(&self) -> String {
        self.segments.last().map(name_of).unwrap_or_default()
    }

    /// Whether it is written like a type, a variant or a constant.
    pub(crate) fn is_capitalized(&self) -> bool {
        self.last().starts_with(char::is_uppercase)
    }

    /// The segments as the operator table spells them.
    pub(crate) fn name(&self) -> String {
        let names: Vec<_> = self.segments.iter().map(name_of).collect();
        names.join("::")
    }
}

/// An identifier without its `r#`.
pub(crate) fn name_of(ident: &Ident) -> String {
    syn::ext::IdentExt::unraw(ident).to_string()
}

pub(crate) enum Statement {
    Let(Let),
    /// `name = value`. The parser turns `x += 1` into `x = x + 1`.
    Assign(Ident, Expr),
    For(Loop, Vec<Statement>),
    If(Expr, [Vec<Statement>; 2]),
}

pub(crate) struct Let {
    pub(crate) name: Ident,
    pub(crate) is_mutable: bool,
    pub(crate) annotation: Option<Type>,
    pub(crate) value: Expr,
}

pub(crate) enum Argument {
    One(Expr),
    /// `..items`
    Spread(Extent, TokenStream),
    /// `for pattern in items { body }`
    For(Extent, Loop, Box<Argument>),
    /// In a `for`: `if condition { body }`.
    Filter(Extent, Filter, Box<Argument>),
    /// In a `for`: statements before a further `for`, a spread or a filter.
    After(Vec<Statement>, Box<Argument>),
}

impl Argument {
    pub(crate) fn extent(&self) -> Extent {
        match self {
            Self::One(expr) => expr.extent,
            Self::Spread(extent, _) | Self::For(extent, ..) | Self::Filter(extent, ..) => *extent,
            Self::After(_, rest) => rest.extent(),
        }
    }
}

/// The Rust code in the head of a `for`.
pub(crate) struct Loop {
    pub(crate) pattern: TokenStream,
    pub(crate) items: TokenStream,
}

/// The Rust condition of a filter.
pub(crate) struct Filter {
    pub(crate) condition: TokenStream,
    /// Whether it is written `if condition { continue; }`.
    pub(crate) skips: bool,
}

/// `magnitude` × 10^`exponent`, with its sign.
pub(crate) struct Number {
    pub(crate) negative: bool,
    pub(crate) magnitude: Magnitude,
    /// Present in a decimal.
    pub(crate) exponent: Option<i32>,
    /// The bits in the magnitude of the whole part.
    pub(crate) whole_bits: u32,
    pub(crate) suffix: String,
    /// As written, without the sign.
    pub(crate) text: String,
}

impl Number {
    /// The value of an integer literal, if it has one of this type.
    pub(crate) fn to_i128(&self) -> Option<i128> {
        let magnitude = self
            .magnitude
            .to_u128()
            .filter(|_| self.exponent.is_none())?;
        let magnitude = i128::try_from(magnitude).ok()?;
        Some(if self.negative { -magnitude } else { magnitude })
    }

    /// The value that Rust gives a decimal literal, if it is finite.
    pub(crate) fn to_f64(&self) -> Option<f64> {
        self.exponent?;
        let digits = self.text.trim_end_matches("f32").trim_end_matches("f64");
        let magnitude: f64 = digits.replace('_', "").parse().ok()?;
        magnitude
            .is_finite()
            .then_some(if self.negative { -magnitude } else { magnitude })
    }
}

/// A natural number in base 2³², least significant digit first, with no leading zero.
pub(crate) struct Magnitude(pub(crate) Vec<u32>);

impl Magnitude {
    pub(crate) fn from_decimal(digits: impl Iterator<Item = u8>) -> Self {
        let mut limbs: Vec<u32> = Vec::new();
        for digit in digits {
            let mut carry = u32::from(digit - b'0');
            for limb in &mut limbs {
                let wide = u64::from(*limb) * 10 + u64::from(carry);
                #[expect(clippy::cast_possible_truncation, reason = "it splits the two halves")]
                let halves = (wide as u32, (wide >> 32) as u32);
                (*limb, carry) = halves;
            }
            limbs.extend((carry > 0).then_some(carry));
        }
        Self(limbs)
    }

    pub(crate) fn bits(&self) -> u32 {
        let digits = (0..).step_by(32).zip(&self.0);
        digits
            .last()
            .map_or(0, |(below, top)| below + 32 - top.leading_zeros())
    }

    /// Zero has none.
    pub(crate) fn trailing_zeros(&self) -> u32 {
        let mut digits = (0..).step_by(32).zip(&self.0);
        digits
            .find(|(_, digit)| **digit != 0)
            .map_or(0, |(below, digit)| below + digit.trailing_zeros())
    }

    pub(crate) fn to_u128(&self) -> Option<u128> {
        let value = || {
            self.0
                .iter()
                .rfold(0, |high, &digit| high << 32 | u128::from(digit))
        };
        (self.0.len() <= 4).then(value)
    }
}

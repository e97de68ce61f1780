//! The checked tree: operators are resolved, and sorts are known where the macro can see them.

use proc_macro2::{Ident, Span, TokenStream};

use crate::operators::{Operator, Shape};
use crate::pattern::{Form, Member};
use crate::report::Extent;
use crate::sort::Sort;
use crate::syntax::{Constant, Loop, Number, Path, Symbol};

pub(crate) struct Formula {
    pub(crate) variables: Vec<Variable>,
    pub(crate) body: Typed,
    /// Whether nothing from Rust goes in, so that every run builds the same term.
    pub(crate) is_constant: bool,
}

pub(crate) struct Definitions {
    pub(crate) functions: Vec<Variable>,
    /// One for each function, unless there was a mistake.
    pub(crate) bodies: Vec<Definition>,
    pub(crate) is_constant: bool,
}

pub(crate) struct Definition {
    pub(crate) parameters: Vec<Variable>,
    pub(crate) body: Typed,
}

pub(crate) struct Variable {
    pub(crate) name: Ident,
    /// Absent after a mistake.
    pub(crate) annotation: Option<Annotation>,
    /// The lengths of the Rust arrays around it, outermost first.
    pub(crate) lengths: Vec<TokenStream>,
}

/// A sort or a rank, as a Rust type.
#[derive(Clone)]
pub(crate) enum Annotation {
    /// One of the runtime's sorts.
    BuiltIn(Ident, Vec<Annotation>),
    /// A type that rustc resolves.
    Rust(TokenStream, Vec<Annotation>),
    /// A const generic argument.
    Constant(TokenStream),
    Tuple(Vec<Annotation>),
    Array(Box<Annotation>, TokenStream),
    Rank(Vec<Annotation>, Box<Annotation>),
}

pub(crate) struct Typed {
    pub(crate) node: Node,
    pub(crate) sort: Sort,
    pub(crate) extent: Extent,
}

pub(crate) enum Node {
    /// A Rust expression, which is borrowed.
    Rust(TokenStream),
    /// A Rust literal other than a number.
    Literal(syn::Lit),
    Number {
        number: Number,
        /// Whether the macro has seen that it fits its sort.
        fits: bool,
    },
    Apply(Application),
    /// `a < b <= c`: one more operand than links.
    Compare(Vec<Typed>, Vec<(Symbol, &'static Operator)>),
    /// `a + b - c`, kept flat. Each step but the first starts with [`Node::Previous`].
    Steps(Vec<Typed>),
    Previous,
    Let(Vec<(Ident, Typed)>, Box<Typed>),
    /// A term that must have this sort.
    Ascribe(Box<Typed>, Annotation),
    Cast(Box<Typed>, Span, Annotation),
    Call {
        callee: TokenStream,
        arguments: Vec<Typed>,
        /// An operator that the callee may be a slip for.
        similar: Option<&'static str>,
        /// The last segment, if the callee is written like a constructor.
        variant: Option<String>,
    },
    Bind(Binding),
    /// The field of a term, or of a plain Rust value.
    Field(Box<Typed>, Member),
    Record(Path, Vec<(Member, Typed)>, Option<Box<Typed>>),
    Tuple(Vec<Typed>),
    Match(Box<Match>),
    /// What the step with this number in the enclosing [`Match`] has worked out.
    Step(usize),
    /// The same for a [`Step::Constant`].
    StepConstant(usize),
    /// A mistake was reported. The parts are kept for editors.
    Invalid(Vec<Operand>),
}

pub(crate) struct Application {
    pub(crate) operator: &'static Operator,
    /// The operator's tokens; in `a + b + c`, each of them.
    pub(crate) symbols: Vec<Symbol>,
    pub(crate) indices: Vec<Constant>,
    pub(crate) operands: Vec<Operand>,
}

/// One operand, or one for each turn of some loops.
pub(crate) struct Operand {
    /// Outermost first.
    pub(crate) loops: Vec<Repeat>,
    pub(crate) value: Typed,
}

impl From<Typed> for Operand {
    fn from(value: Typed) -> Self {
        Self {
            loops: Vec::new(),
            value,
        }
    }
}

pub(crate) enum Repeat {
    For(Loop),
    /// Binds the identifier to each item of the collection or iterator.
    Spread(Ident, TokenStream),
}

pub(crate) struct Binding {
    pub(crate) binder: Binder,
    pub(crate) variables: Vec<Variable>,
    pub(crate) body: Box<Typed>,
    pub(crate) patterns: Vec<Vec<Typed>>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Binder {
    Forall,
    Exists,
    Lambda,
}

/// A `match`, with its patterns turned into steps and conditions.
pub(crate) struct Match {
    pub(crate) keyword: Span,
    /// Each has its place in the list as its number. The first is the value that is matched.
    pub(crate) steps: Vec<Step>,
    pub(crate) arms: Vec<Arm>,
    /// One for each arm; none in `matches!`, which is the condition of its one arm.
    pub(crate) bodies: Vec<Typed>,
    pub(crate) coverage: Option<Coverage>,
}

pub(crate) enum Step {
    Term(Typed),
    /// A Rust constant, borrowed.
    Constant(TokenStream, Extent),
    /// Whether the term of a step has a pattern's variant. A step for each part follows.
    Shape {
        whole: usize,
        form: Form,
        members: Vec<Member>,
        has_rest: bool,
        extent: Extent,
    },
    Part,
}

pub(crate) struct Arm {
    pub(crate) bindings: Vec<(Ident, Typed)>,
    pub(crate) condition: Typed,
}

/// A Rust `match` that lacks an arm just if the user's does. Rust's patterns cannot look through
/// `Box`, so it is over a tuple, with a column for each part of the value that is tested.
pub(crate) struct Coverage {
    pub(crate) columns: Vec<Column>,
    pub(crate) rows: Vec<Row>,
    pub(crate) extent: Extent,
}

/// Where a column's Rust type comes from, best last.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(crate) enum Column {
    Bool,
    Constant(usize),
    Term(usize),
}

#[derive(Clone, Default)]
pub(crate) struct Row {
    /// Patterns that look one level deep, by column.
    pub(crate) cells: Vec<(usize, TokenStream)>,
    /// Whether a guard, a number or a string must agree as well.
    pub(crate) is_partial: bool,
}

impl Typed {
    /// Whether it can still take its sort from what it meets, as far as rustc knows.
    pub(crate) fn is_open(&self) -> bool {
        match &self.node {
            Node::Rust(_)
            | Node::Literal(_)
            | Node::Number { .. }
            | Node::Steps(_)
            | Node::Field(..)
            | Node::Tuple(_)
            | Node::StepConstant(_)
            | Node::Previous => true,
            Node::Match(decision) => !decision.bodies.is_empty(),
            Node::Apply(application) => {
                matches!(
                    application.operator.result,
                    Shape::Shared | Shape::Inferred { .. }
                )
            }
            Node::Let(_, body) => body.is_open(),
            Node::Compare(..)
            | Node::Ascribe(..)
            | Node::Cast(..)
            | Node::Call { .. }
            | Node::Bind(_)
            | Node::Record(..)
            | Node::Step(_)
            | Node::Invalid(_) => false,
        }
    }
}

//! The checked tree: operators are resolved, and sorts are known where the macro can see them.

use std::cell::Cell;
use std::rc::Rc;

use proc_macro2::{Ident, Span, TokenStream};

use crate::operators::{Operator, Shape};
use crate::pattern::{Form, Member};
use crate::report::Extent;
use crate::sort::Sort;
use crate::syntax::{Constant, Filter, Loop, Number, Path, Symbol};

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
    /// The names of the functions that another one calls.
    pub(crate) helpers: Vec<String>,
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
    /// The Rust collections around it, outermost first.
    pub(crate) lengths: Vec<Length>,
}

pub(crate) enum Length {
    Array(TokenStream),
    Vector(TokenStream),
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
    /// A name that the macro knows to hold a term.
    Term(TokenStream),
    /// The value behind the hidden reference with this number; see [`Statement::Borrow`].
    Borrowed(usize),
    /// A use of a `let` whose value is arithmetic.
    Alias(Ident, Rc<Alias>),
    /// Rust code that gives a value of its own, such as a macro.
    Value {
        tokens: TokenStream,
        /// False for a closure, `&mut x` or a range, which only a Rust function can take.
        can_be_operand: bool,
    },
    /// `whole[index]`, which is Rust's or Z3's as the types decide.
    Index(Box<Typed>, Box<Passed>),
    /// A call of a declared function or a Rust function, as the callee's type decides.
    AnyCall {
        callee: Box<Typed>,
        arguments: Vec<Passed>,
        /// An operator that the callee may be a typo for.
        similar: Option<&'static str>,
    },
    /// A call of a Rust function, or of a Rust method on the receiver.
    RustCall {
        receiver: Option<Box<Typed>>,
        callee: TokenStream,
        arguments: Vec<Passed>,
    },
    /// A method that terms have, on a receiver that may be a Rust value.
    AnyMethod(Box<Method>),
    /// In [`Method::on_terms`], the operand with this number.
    Recorded(usize),
    /// `*value`, where Rust code returns the value.
    Dereference(Box<Typed>),
    /// `value?`
    Try(Box<Typed>),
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
    Let(Vec<Statement>, Box<Typed>),
    /// A term that must have this sort.
    Ascribe(Box<Typed>, Annotation),
    Cast(Box<Typed>, Span, Annotation),
    /// A call of a constructor, or of a function that this macro call declares.
    Call {
        callee: TokenStream,
        arguments: Vec<Typed>,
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

/// An argument or an index, with the structure that it has if it goes to Rust code.
pub(crate) enum Passed {
    Single(Typed),
    Borrow(Box<Passed>, Extent),
    /// `*value`
    Dereference(Typed),
    Tuple(Vec<Passed>, Extent),
    List(Vec<Passed>, Extent),
    Option(Option<Box<Passed>>, Extent),
}

impl Passed {
    pub(crate) fn extent(&self) -> Extent {
        match self {
            Self::Single(value) | Self::Dereference(value) => value.extent,
            Self::Borrow(_, extent)
            | Self::Tuple(_, extent)
            | Self::List(_, extent)
            | Self::Option(_, extent) => *extent,
        }
    }

    pub(crate) fn values(&self) -> Vec<&Typed> {
        match self {
            Self::Single(value) | Self::Dereference(value) => vec![value],
            Self::Borrow(inner, _) | Self::Option(Some(inner), _) => inner.values(),
            Self::Tuple(parts, _) | Self::List(parts, _) => {
                parts.iter().flat_map(Self::values).collect()
            }
            Self::Option(None, _) => Vec::new(),
        }
    }
}

pub(crate) struct Method {
    pub(crate) receiver: Typed,
    pub(crate) name: Ident,
    pub(crate) arguments: Vec<Passed>,
    pub(crate) operator: &'static Operator,
    /// The operator, applied to [`Node::Recorded`] operands.
    pub(crate) on_terms: Typed,
}

pub(crate) enum Statement {
    /// Binds a name to a term.
    Term {
        name: Ident,
        is_mutable: bool,
        value: Typed,
    },
    /// Binds a name to what Rust code gives.
    Rust(Ident, Passed),
    /// Evaluates a value once, and borrows it under a hidden name with this number.
    Borrow(usize, Typed),
    Alias(Ident, Rc<Alias>),
    Assign(Ident, Typed),
    For(Loop, Vec<Statement>),
    If(Typed, [Vec<Statement>; 2]),
}

/// The value of a `let` that may have no term in it. In an index or an argument it is expanded in
/// place of the name, so that `let j = i + 1; v[j]` means what `v[i + 1]` does.
pub(crate) struct Alias {
    /// Its Rust values are all [`Node::Borrowed`].
    pub(crate) value: Typed,
    /// The number of nodes that it expands to.
    pub(crate) size: usize,
    /// What the name itself must hold.
    pub(crate) need: Cell<Need>,
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(crate) enum Need {
    Nothing,
    Term,
    /// A loop's head, a filter or other Rust code uses the name.
    RustValue,
    /// `#(..)` uses the name, and always sees a term.
    TermInSplice,
}

impl Alias {
    pub(crate) fn require(&self, need: Need) {
        if need > self.need.get() {
            self.need.set(need);
        }
    }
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
    Filter(Filter),
    After(Vec<Statement>),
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
    pub(crate) fn unknown(node: Node, extent: Extent) -> Self {
        Self {
            node,
            sort: Sort::Unknown,
            extent,
        }
    }

    /// Whether it is one Rust expression, whose type alone tells if it is a term.
    pub(crate) fn is_rust_value(&self) -> bool {
        self.is_owned()
            || matches!(
                self.node,
                Node::Rust(_)
                    | Node::Borrowed(_)
                    | Node::Index(..)
                    | Node::Field(..)
                    | Node::Dereference(_)
            )
    }

    /// Whether it is a Rust value that nothing else holds.
    pub(crate) fn is_owned(&self) -> bool {
        matches!(
            self.node,
            Node::Value { .. }
                | Node::AnyCall { .. }
                | Node::RustCall { .. }
                | Node::AnyMethod(_)
                | Node::Try(_)
        )
    }

    /// Whether its sort can still be inferred from the other operands, as far as rustc knows.
    pub(crate) fn is_open(&self) -> bool {
        match &self.node {
            Node::Rust(_)
            | Node::Term(_)
            | Node::Borrowed(_)
            | Node::Alias(..)
            | Node::Value { .. }
            | Node::Index(..)
            | Node::AnyCall { .. }
            | Node::RustCall { .. }
            | Node::AnyMethod(_)
            | Node::Recorded(_)
            | Node::Dereference(_)
            | Node::Try(_)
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
            Node::Cast(..) => crate::arithmetic::may_be_plain(self),
            Node::Compare(..)
            | Node::Ascribe(..)
            | Node::Call { .. }
            | Node::Bind(_)
            | Node::Record(..)
            | Node::Step(_)
            | Node::Invalid(_) => false,
        }
    }
}

//! The tree that `#[symbolic]` makes of a function's body.
//!
//! It has no types. What only rustc knows is in the function's list of facts, which a node refers
//! to by position.

use std::fmt;

/// A position in the function's facts.
pub type FactId = usize;
/// A variable, numbered within its function.
pub type Local = usize;
/// What a jump leaves: a block, a loop, one round of a loop, a closure or the function.
pub type Label = usize;

/// The label that `return` jumps to outside closures.
pub const FUNCTION: Label = 0;

/// A place in the user's source.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Site {
    pub file: &'static str,
    pub line: u32,
}

impl fmt::Display for Site {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.file, self.line)
    }
}

type Operand = &'static Expr;

pub enum Expr {
    Bool(bool),
    Constant(FactId),
    Local(Local),
    Tuple(&'static [Expr]),
    Array(&'static [Expr]),
    Repeat(Operand, FactId),
    Construct {
        ty: FactId,
        variant: &'static str,
        fields: &'static [(&'static str, Expr)],
        base: Option<Operand>,
    },
    /// Confirms that a capitalized callee is a constructor and not a function.
    IsConstructor {
        path: FactId,
        ty: FactId,
    },
    Range {
        start: Option<Operand>,
        end: Option<Operand>,
        is_inclusive: bool,
    },

    Field(Operand, &'static str),
    Index(Operand, Operand),
    Deref(Operand),
    Borrow(Operand),
    BorrowMut(Operand),
    /// A reference that is coerced to one whose referent is no reference.
    Reborrow {
        reference: Operand,
        is_mutable: bool,
    },

    Cast(Operand, FactId),
    /// The name is that of the method of `PartialEq` or `PartialOrd`.
    Compare(&'static str, Operand, Operand),
    /// A function, a method or an operator.
    Call(&'static Call),
    /// An operator such as `+=`.
    Update(&'static Call),
    CallClosure(Operand, &'static [Expr]),
    Closure(&'static Closure),

    /// Binds the pattern's names, and gives whether it matches. Assignment is a case of it.
    Let(&'static Pattern, Operand),
    /// Statements, of which the last gives the value.
    Block(&'static [Expr]),
    If(Operand, Operand, Operand),
    Match(Operand, &'static [Arm]),
    Labelled(Label, Operand),
    Jump(Label, Operand),
    Loop(&'static Loop),
    /// `?`, with the `From` that converts the error.
    Try {
        operand: Operand,
        conversion: &'static Call,
        label: Label,
    },
    Assert(Operand),
    Assume(Operand),
}

pub struct Call {
    pub name: &'static str,
    pub site: Site,
    pub callee: FactId,
    /// Whether the first argument is borrowed or dereferenced as the callee needs.
    pub is_method: bool,
    pub arguments: &'static [Expr],
    /// The type of the result, where that chooses what a standard function does.
    pub result: Option<FactId>,
}

pub struct Closure {
    /// What a `move` closure captures.
    pub moved: &'static [Local],
    pub parameters: &'static [Pattern],
    pub body: Expr,
}

pub struct Loop {
    pub site: Site,
    pub exit: Label,
    pub header: Header,
    pub body: Expr,
}

pub enum Header {
    While(Expr),
    For(Pattern, Expr),
}

pub struct Arm {
    pub pattern: Pattern,
    pub guard: Option<Expr>,
    pub body: Expr,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Binding {
    Inherited,
    Value,
    Shared,
    Mutable,
}

/// A number in a pattern takes the type of what it is matched with.
pub enum Literal {
    Integer(u128),
    Float(f32, f64),
    Constant(FactId),
}

/// Patterns before and after `..`.
pub struct Sequence {
    pub front: &'static [Pattern],
    pub rest: Option<&'static Pattern>,
    pub back: &'static [Pattern],
}

pub enum Pattern {
    Any,
    Bind(Local, Binding, &'static Pattern),
    /// The left side of an assignment.
    Assign(Expr),
    Literal(Literal),
    Range {
        start: Option<Literal>,
        end: Option<Literal>,
        is_inclusive: bool,
    },
    Reference(&'static Pattern),
    Or(&'static [Pattern]),
    /// A variant or a struct without fields.
    Unit(&'static str),
    /// A tuple, or the named variant.
    Positional(&'static str, Sequence),
    Named(&'static str, &'static [(&'static str, Pattern)]),
    Slice(Sequence),
}

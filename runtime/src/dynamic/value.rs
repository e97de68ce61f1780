//! Values whose sorts are known only at run time.

use std::fmt;

use num_bigint::BigInt;
use num_rational::BigRational;

use crate::ffi::{Decl, Node};
use crate::sort::sort_node;
use crate::{FromModel, Int, Model, Real, Result, Sort};

/// A value of any sort, as [`Model::assignment`] gives it.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// A truth value.
    Bool(bool),
    /// An integer.
    Int(BigInt),
    /// A rational number.
    Real(BigRational),
    /// The nearest `f64` to an irrational number.
    Irrational(f64),
    /// A function.
    Function {
        /// Arguments, each with the result for them.
        entries: Vec<(Vec<Value>, Value)>,
        /// The result for all other arguments.
        default: Box<Value>,
    },
    /// What Z3 gives as a formula, in SMT-LIB.
    Formula(String),
}

impl Value {
    pub(crate) fn of_declaration(decl: &Decl, model: &Model) -> Result<Self> {
        if decl.arity() == 0 {
            return Self::of_node(&model.raw().evaluate(&decl.apply([])?)?, model);
        }
        let table = model.raw().table(decl)?;
        let mut entries = Vec::new();
        for (arguments, result) in &table.entries {
            let arguments = arguments.iter().map(|node| Self::of_node(node, model));
            entries.push((
                arguments.collect::<Result<_>>()?,
                Self::of_node(result, model)?,
            ));
        }
        let default = Box::new(Self::of_node(&table.default, model)?);
        Ok(Self::Function { entries, default })
    }

    fn of_node(node: &Node, model: &Model) -> Result<Self> {
        Ok(if let Some(truth) = node.as_bool() {
            Self::Bool(truth)
        } else if node.is_irrational() {
            Self::Irrational(FromModel::<Real>::decode(node, model)?)
        } else if let Some(number) = node.as_rational() {
            if node.sort()? == sort_node::<Int>()? {
                Self::Int(number.to_integer())
            } else {
                Self::Real(number)
            }
        } else {
            Self::Formula(node.to_string())
        })
    }
}

#[diagnostic::do_not_recommend]
impl<S: Sort> FromModel<S> for Value {
    fn decode(value: &Node, model: &Model) -> Result<Self> {
        Self::of_node(value, model)
    }
}

impl fmt::Display for Value {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bool(truth) => truth.fmt(formatter),
            Self::Int(number) => number.fmt(formatter),
            Self::Real(number) => number.fmt(formatter),
            Self::Irrational(number) => write!(formatter, "{number}..."),
            Self::Formula(text) => text.fmt(formatter),
            Self::Function { entries, default } => {
                formatter.write_str("{")?;
                for (arguments, result) in entries {
                    let arguments: Vec<_> = arguments.iter().map(Value::to_string).collect();
                    write!(formatter, "({}) => {result}, ", arguments.join(", "))?;
                }
                write!(formatter, "_ => {default}}}")
            }
        }
    }
}

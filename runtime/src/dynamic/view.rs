//! Taking terms apart.

use std::borrow::Borrow;
use std::collections::HashSet;

use num_traits::ToPrimitive;

use super::func::require_arguments;
use super::spelling::unnumbered;
use super::term::{fresh_variable, nodes_of};
use crate::dynamic::func::DynFunc;
use crate::dynamic::term::DynTerm;
use crate::dynamic::value::Value;
use crate::error::Result;
use crate::ffi::Node;
use crate::ffi::structure::{Binder, Binding, Parameter};
use crate::typed::term::built;
use crate::untyped::func_kind::{FuncKind, kind_of};
use crate::untyped::walk;
use z3_dsl_syntax::operators::standard_name;

/// The outermost layer of a term.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum View {
    /// A truth value, number, bit-vector, float, rounding mode or string.
    Literal(Value),
    /// The variable with this name.
    Variable(String),
    /// An operator of a theory, as [`DynTerm::apply_indexed`] takes it.
    Operation {
        /// Its name in SMT-LIB.
        operator: String,
        /// As `[7, 0]` in `(_ extract 7 0)`.
        indices: Vec<i64>,
        /// What it is applied to.
        operands: Vec<DynTerm>,
    },
    /// A function that no theory provides.
    Call {
        /// What is called.
        function: DynFunc,
        /// What it is applied to.
        arguments: Vec<DynTerm>,
    },
    /// A quantifier or a lambda, as [`DynTerm::bind`] takes it.
    Binding {
        /// Which of them.
        binder: Binder,
        /// Fresh variables, which stand for the bound ones in the patterns and the body.
        variables: Vec<DynTerm>,
        /// Groups of terms that trigger an instance.
        patterns: Vec<Vec<DynTerm>>,
        /// The body.
        body: DynTerm,
    },
}

impl DynTerm {
    /// Takes the term apart by one layer.
    ///
    /// It shows what Z3 holds, so an operator that is built from others shows as those.
    ///
    /// ```
    /// use z3_dsl::View;
    /// use z3_dsl::prelude::*;
    ///
    /// declare!(x: Int);
    /// let View::Operation { operator, operands, .. } = DynTerm::from(smt!(x < 3)).view() else {
    ///     panic!("`<` is an operator");
    /// };
    /// assert_eq!(operator, "<");
    /// assert_eq!(operands[0].view(), View::Variable("x".to_owned()));
    /// assert_eq!(operands[1].view(), View::Literal(Value::Int(3.into())));
    /// ```
    #[must_use]
    pub fn view(&self) -> View {
        built(view(self.node()))
    }

    /// The name of the operator or function that is applied, if one is.
    #[must_use]
    pub fn operator(&self) -> Option<String> {
        self.node().decl()?;
        match self.view() {
            View::Operation { operator, .. } => Some(operator),
            View::Call { function, .. } => Some(function.name()),
            _ => None,
        }
    }

    /// What an operator or function is applied to. For a binder's body, use [`view`](Self::view).
    #[must_use]
    pub fn operands(&self) -> Vec<Self> {
        terms(built(operands(self.node())))
    }

    /// The same operator or function over other operands.
    ///
    /// # Errors
    ///
    /// If they differ from the present ones in number or in sorts.
    pub fn with_operands(&self, operands: impl IntoIterator<Item: Borrow<Self>>) -> Result<Self> {
        let operands = nodes_of(operands);
        let sorts: Vec<_> = self.operands().iter().map(|old| old.sort().0).collect();
        let name = || self.operator().unwrap_or_else(|| self.to_string());
        require_arguments(name, &sorts, &operands)?;
        if operands.is_empty() {
            return Ok(self.clone());
        }
        self.node().with_children(&operands).map(Self::from_node)
    }

    /// The value, if the term is written out as one: a literal, or a sequence, array or datatype
    /// value of literals. [`simplify`](Self::simplify) first to fold operators.
    ///
    /// There is none for a value that is nested more than [`Value::MAX_DEPTH`] deep.
    #[must_use]
    pub fn value(&self) -> Option<Value> {
        Value::written_as(self.node()).ok()
    }

    /// The free variables, each once, from left to right.
    #[must_use]
    pub fn variables(&self) -> Vec<Self> {
        let mut variables = Vec::new();
        built(walk::visit(self.node(), &mut HashSet::new(), |node| {
            if node.is_variable()? {
                variables.push(node.clone());
            }
            Ok(())
        }));
        terms(variables)
    }
}

fn terms(nodes: Vec<Node>) -> Vec<DynTerm> {
    nodes.into_iter().map(DynTerm::from_node).collect()
}

/// A binder's body is left out: its variables mean nothing outside it.
fn operands(node: &Node) -> Result<Vec<Node>> {
    if node.is_binder() {
        Ok(Vec::new())
    } else {
        node.children()
    }
}

fn view(node: &Node) -> Result<View> {
    if let Some(binding) = node.binding()? {
        return open(&binding);
    }
    let operands = terms(node.children()?);
    if operands.is_empty()
        && let Some(value) = Value::of_literal(node)?
    {
        return Ok(View::Literal(value));
    }
    let Some(decl) = node.decl() else {
        return Ok(View::Variable(node.to_string()));
    };
    Ok(match kind_of(&decl)? {
        Some(FuncKind::Declared) if operands.is_empty() => View::Variable(decl.name()?.text()?),
        Some(_) => View::Call {
            function: DynFunc(decl),
            arguments: operands,
        },
        None => View::Operation {
            operator: standard_name(&decl.name()?.text()?).to_owned(),
            indices: (decl.parameters()?.iter())
                .filter_map(|parameter| match parameter {
                    Parameter::Integer(index) => index.to_i64(),
                    _ => None,
                })
                .collect(),
            operands,
        },
    })
}

fn open(binding: &Binding) -> Result<View> {
    let variables: Vec<_> = (binding.variables.iter())
        .map(|(name, sort)| fresh_variable(unnumbered(name), sort))
        .collect::<Result<_>>()?;
    let close = |part: &Node| part.instantiate(&variables).map(DynTerm::from_node);
    Ok(View::Binding {
        binder: binding.binder,
        patterns: (binding.patterns.iter())
            .map(|group| group.iter().map(close).collect())
            .collect::<Result<_>>()?,
        body: close(&binding.body)?,
        variables: terms(variables),
    })
}

//! Declaring and defining functions and constants.

use std::rc::Rc;

use z3_dsl_syntax::sexpr::{Expr, Parsed};

use super::Script;
use super::environment::Origin;
use crate::dynamic::func::require_arguments;
use crate::dynamic::spelling::unnumbered;
use crate::dynamic::term::fresh_variable;
use crate::error::Result;
use crate::ffi::{Decl, Node, SortNode, array};
use crate::untyped::definition::{Definition, resolve};
use crate::untyped::names;
use crate::untyped::operators::promoted;

#[derive(Clone)]
pub(super) enum Function {
    Declared(Decl),
    Defined(Rc<Definition>),
}

impl Function {
    pub(super) fn constant(value: Node) -> Self {
        Self::Defined(Definition::new(Vec::new(), value))
    }

    pub(super) fn domain(&self) -> Result<Vec<SortNode>> {
        match self {
            Self::Declared(decl) => decl.domain(),
            Self::Defined(definition) => definition.parameters.iter().map(Node::sort).collect(),
        }
    }

    pub(super) fn range(&self) -> Result<SortNode> {
        match self {
            Self::Declared(decl) => decl.range(),
            Self::Defined(definition) => definition.body.sort(),
        }
    }

    /// The array of the function's values, with a level for each parameter.
    pub(super) fn as_array(&self, name: &str) -> Result<Node> {
        let domain = self.domain()?;
        let keys = domain.iter().map(|sort| fresh_variable("key", sort));
        let keys: Vec<_> = keys.collect::<Result<_>>()?;
        lambda(&keys, self.call(name, &keys)?)
    }

    pub(super) fn call(&self, name: &str, arguments: &[Node]) -> Result<Node> {
        let domain = self.domain()?;
        let mut arguments = arguments.to_vec();
        for (argument, sort) in arguments.iter_mut().zip(&domain) {
            *argument = promoted(argument, sort)?;
        }
        require_arguments(|| name.to_owned(), &domain, &arguments)?;
        match self {
            Self::Declared(decl) => decl.apply(&arguments),
            Self::Defined(definition) if arguments.is_empty() => Ok(definition.body.clone()),
            Self::Defined(definition) => {
                (definition.body).substitute(&definition.parameters, &arguments)
            }
        }
    }
}

/// An array with several indices is read as an array of arrays, which means the same.
pub(super) fn lambda(variables: &[Node], body: Node) -> Result<Node> {
    (variables.iter()).try_rfold(body, |body, variable| array::lambda(&[variable], &body))
}

pub(super) type Bindings<'a> = Vec<(&'a str, Node)>;

impl Script<'_> {
    pub(super) fn declare(
        &mut self,
        symbol: Expr<'_>,
        original_name: Option<&str>,
        parameters: &[Expr<'_>],
        result: Expr<'_>,
    ) -> Parsed<()> {
        let domain: Vec<_> = (parameters.iter())
            .map(|&sort| self.sort(sort))
            .collect::<Parsed<_>>()?;
        let name = original_name.unwrap_or(symbol.name()?);
        let range = self.sort(result)?;
        // A solver allows a name one rank, so the later ranks of an overloaded name are numbered.
        let mut earlier = self
            .declared
            .functions
            .all(symbol.name()?, Origin::ThisScript);
        let decl = if earlier.any(|function| matches!(function, Function::Declared(_))) {
            names::fresh(name, &domain, &range)
        } else {
            names::declare_in_script(name, &domain, &range)
        };
        drop(earlier);
        self.add_function(symbol, Function::Declared(symbol.blame(decl)?))
    }

    /// Gives a name a meaning. It can have several, if their ranks differ.
    pub(super) fn add_function(&mut self, symbol: Expr<'_>, function: Function) -> Parsed<()> {
        let name = symbol.name()?;
        let has_rank = |other: &Function| {
            other.domain() == function.domain() && other.range() == function.range()
        };
        if self
            .declared
            .functions
            .all(name, Origin::ThisScript)
            .any(has_rank)
        {
            return Err(symbol.fault(format!("`{name}` is declared already")));
        }
        self.declared.functions.add(name, function);
        Ok(())
    }

    pub(super) fn define(
        &mut self,
        symbol: Expr<'_>,
        parameters: Option<Expr<'_>>,
        result: Expr<'_>,
        body: Expr<'_>,
    ) -> Parsed<()> {
        let parameters = parameters.map_or(Ok(Vec::new()), |list| self.variables(list))?;
        let result = self.sort(result)?;
        let definition = self.definition(parameters, &result, body)?;
        self.add_function(symbol, Function::Defined(definition))
    }

    pub(super) fn define_recursive(
        &mut self,
        command: Expr<'_>,
        heads: &[[Expr<'_>; 3]],
        bodies: &[Expr<'_>],
    ) -> Parsed<()> {
        if heads.len() != bodies.len() {
            return Err(command.expected("one body for each function"));
        }
        let (before, mut signatures) = (self.declared.functions.len(), Vec::new());
        for &[symbol, parameters, result] in heads {
            let (parameters, result) = (self.variables(parameters)?, self.sort(result)?);
            let domain: Result<Vec<_>> = parameters.iter().map(|(_, node)| node.sort()).collect();
            let name = unnumbered(symbol.name()?);
            let draft = symbol.blame(domain.and_then(|all| names::fresh(name, &all, &result)))?;
            self.add_function(symbol, Function::Declared(draft.clone()))?;
            signatures.push((draft, parameters, result));
        }
        let mut drafts = Vec::new();
        for ((draft, parameters, result), &body) in signatures.into_iter().zip(bodies) {
            drafts.push((draft, self.definition(parameters, &result, body)?));
        }
        self.declared.functions.truncate(before);
        for (&[symbol, ..], definition) in heads.iter().zip(command.blame(resolve(&drafts))?) {
            self.add_function(symbol, Function::Defined(definition))?;
        }
        Ok(())
    }

    pub(super) fn definition(
        &mut self,
        parameters: Bindings<'_>,
        result: &SortNode,
        body: Expr<'_>,
    ) -> Parsed<Rc<Definition>> {
        let variables: Vec<_> = parameters.iter().map(|(_, node)| node.clone()).collect();
        let binds = usize::from(!variables.is_empty());
        self.binder_depth += binds;
        self.enter(parameters);
        let body = self.term_of_sort(body, result, "the body")?;
        self.locals.truncate(0);
        self.binder_depth -= binds;
        Ok(Definition::new(variables, body))
    }

    /// A fresh variable for each of `((name sort) ...)`.
    pub(super) fn variables<'a>(&mut self, list: Expr<'a>) -> Parsed<Bindings<'a>> {
        let mut variables = Vec::new();
        for (name, sort) in pairs(list, "a name and a sort in parentheses")? {
            let variable = fresh_variable(unnumbered(name), &self.sort(sort)?);
            variables.push((name, list.blame(variable)?));
        }
        Ok(variables)
    }

    pub(super) fn enter(&mut self, bindings: Bindings<'_>) {
        for (name, node) in bindings {
            self.locals.add(name, node);
        }
    }
}

/// `((name anything) ...)`, where the names differ.
pub(super) fn pairs<'a>(list: Expr<'a>, what: &str) -> Parsed<Vec<(&'a str, Expr<'a>)>> {
    let (mut pairs, mut seen) = (Vec::new(), std::collections::HashSet::new());
    for pair in list.items("a list")? {
        let [symbol, second] = pair.exactly(what)?;
        let name = symbol.name()?;
        if !seen.insert(name) {
            return Err(symbol.fault(format!("`{name}` is in this list twice")));
        }
        pairs.push((name, second));
    }
    Ok(pairs)
}

//! Declaring and defining functions and constants.

use std::rc::Rc;

use z3_dsl_syntax::sexpr::{Expr, Parsed};

use super::Script;
use crate::dynamic::func::require_arguments;
use crate::dynamic::spelling::unnumbered;
use crate::dynamic::term::fresh_variable;
use crate::error::Result;
use crate::ffi::{Decl, Node, SortNode};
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

pub(super) type Bindings<'a> = Vec<(&'a str, Node)>;

impl<'a> Script<'a> {
    pub(super) fn declare(
        &mut self,
        symbol: Expr<'a>,
        original_name: Option<&str>,
        parameters: &[Expr<'a>],
        result: Expr<'a>,
    ) -> Parsed<()> {
        let domain: Vec<_> = (parameters.iter())
            .map(|&sort| self.sort(sort))
            .collect::<Parsed<_>>()?;
        let name = original_name.unwrap_or(symbol.name()?);
        let decl = symbol.blame(names::declare(name, &domain, &self.sort(result)?))?;
        self.functions.add_new(symbol, Function::Declared(decl))
    }

    pub(super) fn define(
        &mut self,
        symbol: Expr<'a>,
        parameters: Option<Expr<'a>>,
        result: Expr<'a>,
        body: Expr<'a>,
    ) -> Parsed<()> {
        let parameters = parameters.map_or(Ok(Vec::new()), |list| self.variables(list))?;
        let result = self.sort(result)?;
        let definition = self.definition(parameters, &result, body)?;
        self.functions
            .add_new(symbol, Function::Defined(definition))
    }

    pub(super) fn define_recursive(
        &mut self,
        command: Expr<'a>,
        heads: &[[Expr<'a>; 3]],
        bodies: &[Expr<'a>],
    ) -> Parsed<()> {
        if heads.len() != bodies.len() {
            return Err(command.expected("one body for each function"));
        }
        let (before, mut signatures) = (self.functions.len(), Vec::new());
        for &[symbol, parameters, result] in heads {
            let (parameters, result) = (self.variables(parameters)?, self.sort(result)?);
            let domain: Result<Vec<_>> = parameters.iter().map(|(_, node)| node.sort()).collect();
            let name = unnumbered(symbol.name()?);
            let draft = symbol.blame(domain.and_then(|all| names::fresh(name, &all, &result)))?;
            (self.functions).add_new(symbol, Function::Declared(draft.clone()))?;
            signatures.push((draft, parameters, result));
        }
        let mut drafts = Vec::new();
        for ((draft, parameters, result), &body) in signatures.into_iter().zip(bodies) {
            drafts.push((draft, self.definition(parameters, &result, body)?));
        }
        self.functions.truncate(before);
        for (&[symbol, ..], definition) in heads.iter().zip(command.blame(resolve(&drafts))?) {
            (self.functions).add_new(symbol, Function::Defined(definition))?;
        }
        Ok(())
    }

    pub(super) fn definition(
        &mut self,
        parameters: Bindings<'a>,
        result: &SortNode,
        body: Expr<'a>,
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
    pub(super) fn variables(&mut self, list: Expr<'a>) -> Parsed<Bindings<'a>> {
        let mut variables = Vec::new();
        for (name, sort) in pairs(list, "a name and a sort in parentheses")? {
            let variable = fresh_variable(unnumbered(name), &self.sort(sort)?);
            variables.push((name, list.blame(variable)?));
        }
        Ok(variables)
    }

    pub(super) fn enter(&mut self, bindings: Bindings<'a>) {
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

//! Rewriting the operators that only Z3 reads, for other solvers.

mod arrays;
mod numbers;

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use arrays::Rule;
use z3_dsl_syntax::operators::{Class, signatures, standard_name};

use crate::error::{Error, Result};
use crate::ffi::{Decl, Node, array, boolean, float};
use crate::smtlib::import::extensions::is_z3_operator;
use crate::untyped::definition::{Definition, recursive_definition};
use crate::untyped::func_kind::kind_of;
use crate::untyped::walk;
use crate::untyped::workarounds::arrays::{helper, over};

/// The solver that a script is for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Dialect {
    Standard,
    Cvc5,
    Yices,
    Z3,
}

/// Rewrites the formulas of one solver into ones that can hold exactly if they can.
pub(crate) struct Standardizer {
    dialect: Dialect,
    program: String,
    /// What the formulas so far have brought, in order, so that a scope can take it back.
    facts: Vec<Fact>,
    /// The variable that stands for each term that has a [`Rule`].
    stand_ins: HashMap<Node, Node>,
    definitions: HashMap<Decl, Rc<Definition>>,
    /// For each `fp.to_ieee_bv`, a declared function in its place.
    encoders: HashMap<Decl, Decl>,
}

enum Fact {
    /// An array is read or written at this key.
    Key(Node),
    Rule(Rule),
    Definition(Decl),
}

/// The rewriting of some formulas that are asserted together.
struct Pass<'a> {
    standardizer: &'a mut Standardizer,
    /// For each rewritten node with bound variables, how many binders it reaches out through.
    reach: HashMap<Node, u32>,
    /// The arrays with bound variables that are still made by an operator of Z3's.
    computed: HashSet<Node>,
    conditions: Vec<Node>,
    calls: Vec<Decl>,
}

impl Standardizer {
    pub(crate) fn new(dialect: Dialect, program: &str) -> Self {
        Self {
            dialect,
            program: program.to_owned(),
            facts: Vec::new(),
            stand_ins: HashMap::new(),
            definitions: HashMap::new(),
            encoders: HashMap::new(),
        }
    }

    /// The rewritten formulas, and after them some that restrict only new functions.
    ///
    /// A check needs the [`instances`](Self::instances) too.
    pub(crate) fn formulas<'a>(
        &mut self,
        formulas: impl Iterator<Item = &'a Node>,
    ) -> Result<Vec<Node>> {
        let mut pass = Pass {
            standardizer: self,
            reach: HashMap::new(),
            computed: HashSet::new(),
            conditions: Vec::new(),
            calls: Vec::new(),
        };
        let mut done = HashMap::new();
        let rewrite = |it| walk::rebuild_sharing(it, &mut done, |node, new| pass.node(node, &new));
        let rewritten: Vec<_> = formulas.map(rewrite).collect::<Result<_>>()?;
        while let Some(function) = pass.calls.pop() {
            pass.definition(function)?;
        }
        Ok([rewritten, pass.conditions].concat())
    }

    /// A whole script that asks whether the formulas can hold, under the users' own names.
    pub(crate) fn script<'a>(mut self, formulas: impl Iterator<Item = &'a Node>) -> Result<String> {
        let formulas = [self.formulas(formulas)?, self.instances(true)?.0].concat();
        Ok(super::write(
            "ALL",
            formulas.iter().map(|formula| (None, formula)),
            &[],
        ))
    }

    /// The rewritten bodies of the recursive functions.
    pub(super) fn definitions(&self) -> &HashMap<Decl, Rc<Definition>> {
        &self.definitions
    }

    pub(crate) fn fact_count(&self) -> usize {
        self.facts.len()
    }

    /// Forgets the formulas since there were `fact_count` facts.
    pub(crate) fn truncate(&mut self, fact_count: usize) {
        for fact in self.facts.drain(fact_count..) {
            match fact {
                Fact::Key(_) => {}
                Fact::Rule(rule) => drop(self.stand_ins.remove(&rule.term)),
                Fact::Definition(function) => drop(self.definitions.remove(&function)),
            }
        }
    }

    /// Fails if the node's own operator is one that only Z3 reads.
    pub(super) fn require_readable(&self, node: &Node) -> Result<()> {
        let name = match operator_of(node)? {
            _ if self.dialect == Dialect::Z3 => return Ok(()),
            _ if node.is_irrational() => "root-obj".to_owned(),
            _ if node.is_binder() && array::is_array(node)? => "lambda".to_owned(),
            Some(name) if !self.is_readable(&name) => name,
            _ => return Ok(()),
        };
        Err(Error::Unsupported(format!(
            "`{}` cannot be given `{name}`: only Z3 reads that operator, and standard SMT-LIB has \
             no exact form for this use of it",
            self.program
        )))
    }

    fn is_readable(&self, name: &str) -> bool {
        match name {
            "map" | "as-array" | "update-field" | "Char" | "seq.last_indexof" | "seq.in.re"
            | "seq.to.re" => false,
            "bv2nat" | "int2bv" => self.dialect == Dialect::Cvc5,
            "str.replace_re" | "str.replace_re_all" => true,
            _ if is_z3_operator(name) => false,
            // Sequences are not standard, but cvc5 and others have taken Z3's operators over.
            _ if name.starts_with("seq.") => true,
            _ => {
                let all = signatures(name);
                all.is_empty()
                    || all
                        .iter()
                        .any(|it| it.is_standard && it.class != Class::Power)
            }
        }
    }
}

impl Pass<'_> {
    fn definition(&mut self, function: Decl) -> Result<()> {
        let Some(definition) = recursive_definition(&function) else {
            return Ok(());
        };
        if self.standardizer.definitions.contains_key(&function) {
            return Ok(());
        }
        // A parameter is bound outside all binders of the body.
        let parameters = definition.parameters.iter();
        self.reach = parameters.map(|it| (it.clone(), u32::MAX)).collect();
        let body = walk::rebuild(&definition.body, |node, new| self.node(node, &new))?;
        let rewritten = Definition::new(definition.parameters.clone(), body);
        let Standardizer {
            facts, definitions, ..
        } = self.standardizer;
        facts.push(Fact::Definition(function.clone()));
        definitions.insert(function, rewritten);
        Ok(())
    }

    /// `node` over operands that are rewritten already.
    fn node(&mut self, node: &Node, operands: &[Node]) -> Result<Node> {
        let inner = operands.iter().filter_map(|it| self.reach.get(it)).max();
        let reach = match node.bound_index() {
            Some(index) => index + 1,
            None => inner.map_or(0, |reach| reach.saturating_sub(array::bound_count(node))),
        };
        let term = over(node, operands)?;
        let is_call = |decl: &Decl| recursive_definition(decl).is_some();
        self.calls.extend(term.decl().filter(is_call));
        let is_closed = reach == 0 && !self.reach.contains_key(node);
        let form = match operator_of(&term)?.as_deref() {
            Some("fp.to_ieee_bv") if is_closed => Some(self.float_bits(&term, &operands[0])?),
            Some(name) => numbers::standard_form(name, &term, operands, self.standardizer.dialect)?,
            None => None,
        };
        let rewritten = match form {
            Some(form) => form,
            None if is_closed => self.standardizer.closed_array_form(term, operands)?,
            None => arrays::open_form(term, operands, &mut self.computed)?,
        };
        if reach > 0 {
            self.reach.insert(rewritten.clone(), reach);
        }
        Ok(rewritten)
    }

    /// The standard has only the way from bits to a float, because NaN has many encodings.
    fn float_bits(&mut self, term: &Node, number: &Node) -> Result<Node> {
        let operator = term.decl().expect("an operator has a declaration");
        let encoders = &mut self.standardizer.encoders;
        if !encoders.contains_key(&operator) {
            encoders.insert(operator.clone(), helper(&[number.sort()?], &term.sort()?)?);
        }
        let bits = encoders[&operator].apply([number])?;
        let decoded = float::from_bits(&bits, &number.sort()?)?;
        self.conditions.push(boolean::eq(&decoded, number)?);
        Ok(bits)
    }
}

/// The name that scripts have for the node's operator, unless that is a user's function or field.
fn operator_of(node: &Node) -> Result<Option<String>> {
    match node.decl() {
        Some(decl) if !node.is_numeral() && kind_of(&decl)?.is_none() => {
            Ok(Some(standard_name(&decl.name()?.text()?).to_owned()))
        }
        _ => Ok(None),
    }
}

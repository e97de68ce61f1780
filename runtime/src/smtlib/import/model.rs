//! Reading another solver's reply to `(get-model)`.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use z3_dsl_syntax::sexpr::{Expr, Parsed, Position, Tree};

use super::functions::Function;
use super::sorts::SortMeaning;
use super::{Declarations, Host, Mode, Script};
use crate::dynamic::sort::DynSort;
use crate::error::{Error, Result};
use crate::ffi::structure::SortShape;
use crate::ffi::{Decl, Node, SortNode, array, boolean};
use crate::smtlib::export::declarations::is_element;
use crate::smtlib::export::incremental::IncrementalWriter;
use crate::untyped::definition::Definition;
use crate::untyped::workarounds::arrays::helper;

/// What a solver assigns to variables and functions.
#[derive(Default)]
pub(crate) struct Values {
    pub(crate) definitions: Vec<(Decl, Rc<Definition>)>,
    /// For each uninterpreted sort, the variables that stand for its elements in the definitions.
    pub(crate) universes: Vec<Vec<Node>>,
}

/// Reads the values of what `writer` has declared.
pub(crate) fn read_model(replies: &[Tree], writer: &IncrementalWriter) -> Parsed<Values> {
    let fault = |error: Error| Position::START.fault(error);
    let host = Host {
        assertions: &[],
        depth: 0,
        guarded_depth: 0,
        takes_goals: false,
    };
    let mut declarations = Declarations::default();
    let mut reader = ModelReader {
        script: Script::new(Mode::Import, host, &mut declarations),
        universes: Vec::new(),
        unread: HashMap::new(),
        equations: HashMap::new(),
        tables: HashMap::new(),
    };
    reader.declare(writer).map_err(fault)?;
    for reply in replies {
        reader.index(reply.root())?;
    }
    let mut definitions = Vec::new();
    for decl in writer.unknowns() {
        if !is_element(decl).map_err(fault)?
            && let Some(definition) = reader.value(writer.function_symbol(decl), decl)?
        {
            definitions.push((decl.clone(), definition));
        }
    }
    Ok(Values {
        definitions,
        universes: reader.universes.into_iter().map(|(_, all)| all).collect(),
    })
}

struct ModelReader<'a> {
    script: Script<'a>,
    universes: Vec<(SortNode, Vec<Node>)>,
    /// The parameters, sort and body of each `define-fun` that has not been read.
    unread: HashMap<&'a str, [Expr<'a>; 3]>,
    /// Yices's own format has `(= name value)`, where the value may be the name of a table.
    equations: HashMap<&'a str, Expr<'a>>,
    /// Its `(function name (type ..) (= (name key ..) value) .. (default value))`.
    tables: HashMap<&'a str, Expr<'a>>,
}

/// The keys and the value of each entry, and the default.
type Table = (Vec<(Vec<Node>, Node)>, Node);

impl<'a> ModelReader<'a> {
    fn declare(&mut self, writer: &'a IncrementalWriter) -> Result<()> {
        for (symbol, sort) in writer.sorts() {
            let meaning = SortMeaning::Known(DynSort(sort.clone()));
            self.script.declared.sorts.add(symbol, meaning);
            for variant in sort.variants()? {
                for decl in variant.fields.into_iter().chain([variant.make]) {
                    let symbol = writer.function_symbol(&decl);
                    self.script
                        .declared
                        .functions
                        .add(symbol, Function::Declared(decl));
                }
            }
        }
        Ok(())
    }

    fn index(&mut self, reply: Expr<'a>) -> Parsed<()> {
        if let Some(&[name, value]) = reply.after("=").as_deref() {
            self.equations.insert(name.name()?, value);
        } else if let Some([name, ..]) = reply.after("function").as_deref() {
            self.tables.insert(name.name()?, reply);
        } else {
            let commands = reply.after("model");
            for command in commands.map_or_else(|| reply.items("a list of definitions"), Ok)? {
                let items = command.items("a definition")?;
                match items[..] {
                    [word, name, parameters, sort, body] if word.is_word("define-fun") => {
                        self.unread.insert(name.name()?, [parameters, sort, body]);
                    }
                    // Z3 declares all elements, also those that no value has.
                    [word, name, _, sort] if word.is_word("declare-fun") => {
                        let sort = self.script.sort(sort)?;
                        self.element(name, &sort)?;
                    }
                    _ => {}
                }
            }
        }
        Ok(())
    }

    /// `None` if the solver leaves the function out.
    fn value(&mut self, symbol: &'a str, decl: &Decl) -> Parsed<Option<Rc<Definition>>> {
        let yices = self.equations.get(symbol).or(self.tables.get(symbol));
        if let Some(&source) = yices {
            return self.yices_definition(source, decl).map(Some);
        }
        self.define(symbol)?;
        let Some(Function::Defined(definition)) = self.script.declared.functions.latest(symbol)
        else {
            return Ok(None);
        };
        let fitted = fitted(definition, decl).ok().flatten();
        let misfit = || Position::START.fault(format!("`{symbol}` has another sort"));
        fitted.map(Some).ok_or_else(misfit)
    }

    /// Reads a `define-fun`, after those that it mentions. Z3 lists its auxiliary functions last.
    fn define(&mut self, symbol: &'a str) -> Parsed<()> {
        let (mut pending, mut opened) = (vec![symbol], HashSet::new());
        while let Some(symbol) = pending.pop() {
            let Some(&[parameters, sort, body]) = self.unread.get(symbol) else {
                continue;
            };
            if opened.insert(symbol) {
                pending.push(symbol);
                let mentioned = self.scan(body)?.into_iter();
                pending.extend(mentioned.filter(|other| !opened.contains(other)));
            } else {
                self.unread.remove(symbol);
                let parameters = self.script.variables(parameters)?;
                let sort = self.script.sort(sort)?;
                let definition = self.script.definition(parameters, &sort, body)?;
                (self.script.declared.functions).add(symbol, Function::Defined(definition));
            }
        }
        Ok(())
    }

    /// Makes the elements that a body mentions, and lists the definitions that it mentions.
    fn scan(&mut self, body: Expr<'a>) -> Parsed<Vec<&'a str>> {
        let (mut mentioned, mut pending) = (Vec::new(), vec![body]);
        while let Some(part) = pending.pop() {
            let items = part.list().unwrap_or_default();
            if let [word, name, sort] = items[..]
                && word.is_word("as")
                && name.symbol().is_some_and(|name| name.starts_with('@'))
            {
                let sort = self.script.sort(sort)?;
                self.element(name, &sort)?;
            } else if let Some(symbol) = part.symbol() {
                // Z3 does not always declare its elements, whose names tell their sorts.
                let sort = symbol.split_once("!val!");
                let sort =
                    sort.and_then(|(sort, _)| self.script.declared.sorts.latest(sort).cloned());
                if let Some(SortMeaning::Known(sort)) = sort {
                    self.element(part, &sort.0)?;
                } else if self.unread.contains_key(symbol) {
                    mentioned.push(symbol);
                }
            }
            pending.extend(items);
        }
        Ok(mentioned)
    }

    /// Gives `name` a meaning as an element of an uninterpreted sort, unless it has one.
    fn element(&mut self, name: Expr<'a>, sort: &SortNode) -> Parsed<()> {
        let symbol = name.name()?;
        if self.script.declared.functions.latest(symbol).is_some()
            || sort.shape() != Ok(SortShape::Uninterpreted)
        {
            return Ok(());
        }
        let element = name.blame(variable(sort))?;
        (self.script.declared.functions).add(symbol, Function::constant(element.clone()));
        match self.universes.iter_mut().find(|(known, _)| known == sort) {
            Some((_, elements)) => elements.push(element),
            None => self.universes.push((sort.clone(), vec![element])),
        }
        Ok(())
    }

    fn yices_definition(&mut self, source: Expr<'a>, decl: &Decl) -> Parsed<Rc<Definition>> {
        let (domain, range) = (source.blame(decl.domain())?, source.blame(decl.range())?);
        if domain.is_empty() {
            let value = self.yices_value(source, &range)?;
            return Ok(Definition::new(Vec::new(), value));
        }
        let (entries, default) = self.yices_table(source, &domain, &range)?;
        let parameters: Vec<_> =
            source.blame(domain.iter().map(variable).collect::<Result<_>>())?;
        let body = entries.iter().try_fold(default, |others, (keys, value)| {
            let equations = parameters.iter().zip(keys).map(|(a, b)| boolean::eq(a, b));
            let is_entry = boolean::and(&equations.collect::<Result<Vec<_>>>()?)?;
            boolean::ite(&is_entry, value, &others)
        });
        Ok(Definition::new(parameters, source.blame(body)?))
    }

    fn yices_value(&mut self, source: Expr<'a>, sort: &SortNode) -> Parsed<Node> {
        match source.blame(sort.shape())? {
            SortShape::Array(key, item) => {
                let (entries, default) =
                    self.yices_table(source, std::slice::from_ref(&key), &item)?;
                let store = |all, (keys, item): &(Vec<_>, _)| array::store(&all, &keys[0], item);
                let base = array::constant(&key, &default);
                return source.blame(base.and_then(|base| entries.iter().try_fold(base, store)));
            }
            SortShape::Uninterpreted => self.element(source, sort)?,
            _ => {}
        }
        self.script.term_of_sort(source, sort, "the value")
    }

    /// `source` is a table or its name.
    fn yices_table(
        &mut self,
        source: Expr<'a>,
        domain: &[SortNode],
        range: &SortNode,
    ) -> Parsed<Table> {
        let named = source.symbol().and_then(|name| self.tables.get(name));
        let lines = named.unwrap_or(&source).after("function");
        let (mut entries, mut default) = (Vec::new(), None);
        for line in lines.ok_or_else(|| source.expected("a function's table"))? {
            if let Some(&[value]) = line.after("default").as_deref() {
                default = Some(self.yices_value(value, range)?);
            } else if let Some(&[call, value]) = line.after("=").as_deref() {
                let call = call.list().filter(|call| call.len() == domain.len() + 1);
                let call = call.ok_or_else(|| line.expected("a key for each parameter"))?;
                let keys = call[1..].iter().zip(domain);
                let keys = keys.map(|(key, sort)| self.yices_value(*key, sort));
                entries.push((
                    keys.collect::<Parsed<_>>()?,
                    self.yices_value(value, range)?,
                ));
            }
        }
        // A table that lists every key has no default.
        let default = default.or_else(|| entries.pop().map(|(_, value)| value));
        Ok((entries, default.ok_or_else(|| source.expected("a value"))?))
    }
}

fn variable(sort: &SortNode) -> Result<Node> {
    helper(&[], sort)?.apply([])
}

/// The definition with the rank of `decl`, if it can have that. Yices defines an array as a function.
fn fitted(definition: &Rc<Definition>, decl: &Decl) -> Result<Option<Rc<Definition>>> {
    let definition = match &definition.parameters[..] {
        [key] if decl.arity() == 0 => {
            Definition::new(Vec::new(), array::lambda(&[key], &definition.body)?)
        }
        _ => Rc::clone(definition),
    };
    let domain = definition.parameters.iter().map(Node::sort);
    let fits = domain.collect::<Result<Vec<_>>>()? == decl.domain()?
        && definition.body.sort()? == decl.range()?;
    Ok(fits.then_some(definition))
}

//! Finding and declaring the sorts and functions that terms mention.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use super::graph::Graph;
use super::names::note_original;
use super::symbols::Symbols;
use super::term::TermWriter;
use crate::dynamic::spelling::unnumbered;
use crate::error::Result;
use crate::ffi::structure::{Parameter, SortShape};
use crate::ffi::{Decl, Node, SortNode};
use crate::untyped::definition::{Definition, recursive_definition};
use crate::untyped::sorts::{name_of, parts};

/// All in the order of their first mention.
#[derive(Default)]
pub(super) struct Declarations {
    pub(super) sorts: Vec<SortNode>,
    pub(super) functions: Vec<Decl>,
    recursive: Vec<(Decl, Rc<Definition>)>,
    seen_sorts: HashSet<SortNode>,
    seen_functions: HashSet<Decl>,
}

impl Declarations {
    /// Reads the graph, and adds to it the bodies of the recursive functions in it.
    pub(super) fn find(graph: &mut Graph) -> Result<Self> {
        Self::find_with(graph, &HashMap::new())
    }

    /// Like [`Self::find`], with other definitions for some of the recursive functions.
    pub(super) fn find_with(
        graph: &mut Graph,
        replacements: &HashMap<Decl, Rc<Definition>>,
    ) -> Result<Self> {
        let mut found = Self::default();
        found.read(graph, 0)?;
        let mut next = 0;
        while let Some((function, definition)) = found.recursive.get_mut(next) {
            *definition = Rc::clone(replacements.get(function).unwrap_or(definition));
            let definition = Rc::clone(definition);
            let parameters = definition.parameters.iter();
            (found.seen_functions).extend(parameters.filter_map(Node::decl));
            let start = graph.vertices.len();
            graph.add(&definition.body)?;
            found.read(graph, start)?;
            next += 1;
        }
        Ok(found)
    }

    fn read(&mut self, graph: &Graph, start: usize) -> Result<()> {
        for vertex in &graph.vertices[start..] {
            self.note_sort(vertex.node.sort()?)?;
            for (_, sort) in vertex.binding.iter().flat_map(|b| &b.variables) {
                self.note_sort(sort.clone())?;
            }
            if let Some(decl) = vertex.node.decl() {
                self.note_function(decl)?;
            }
        }
        Ok(())
    }

    fn note_sort(&mut self, sort: SortNode) -> Result<()> {
        for sort in reachable(sort, &mut self.seen_sorts)? {
            if matches!(
                sort.shape()?,
                SortShape::Datatype | SortShape::Uninterpreted
            ) {
                self.sorts.push(sort);
            }
        }
        Ok(())
    }

    fn note_function(&mut self, decl: Decl) -> Result<()> {
        if !self.seen_functions.insert(decl.clone()) {
            return Ok(());
        }
        if let Some(definition) = recursive_definition(&decl) {
            self.recursive.push((decl, definition));
        } else if decl.is_uninterpreted()? || is_element(&decl)? {
            // Z3 4.8.12 also calls uninterpreted what it has no kind for, such as a recursive function.
            let name = decl.name()?.text()?;
            if unnumbered(&name) == name && declared_name(&decl)?.is_none() {
                return Err(super::unwritable(&decl));
            }
            self.functions.push(decl);
        } else {
            for parameter in decl.parameters()? {
                if let Parameter::Function(function) = parameter {
                    self.note_function(function)?;
                }
            }
        }
        Ok(())
    }

    /// Gives everything a symbol. Users' own names choose first, so that they stay as they are.
    pub(super) fn name(&self) -> Result<Symbols> {
        let mut symbols = Symbols::default();
        self.name_in(&mut symbols).map(|()| symbols)
    }

    pub(super) fn name_in(&self, symbols: &mut Symbols) -> Result<()> {
        for decl in &self.functions {
            if let Some(name) = declared_name(decl)?
                && let Some(symbol) = symbols.names.exact(&name)
            {
                symbols.functions.insert(decl.clone(), symbol.into());
            }
        }
        for sort in &self.sorts {
            let symbol = symbols.sort_names.nearest(&name_of(sort)?);
            symbols.sorts.insert(sort.clone(), symbol);
            for variant in sort.variants()? {
                // cvc5 1.0 cannot find a constructor between bars in a tester.
                let name = variant.make.name()?.text()?;
                let symbol = symbols.names.nearest_simple(&name);
                (symbols.functions).insert(variant.test, format!("(_ is {symbol})").into());
                symbols.functions.insert(variant.make, symbol.into());
                for accessor in variant.fields {
                    let symbol = symbols.names.nearest(&accessor.name()?.text()?);
                    symbols.functions.insert(accessor, symbol.into());
                }
            }
        }
        for decl in &self.functions {
            if !symbols.functions.contains_key(decl) {
                let symbol = symbols.names.nearest(&decl.name()?.text()?);
                symbols.functions.insert(decl.clone(), symbol.into());
            }
        }
        for (decl, definition) in &self.recursive {
            let parameters = definition.parameters.iter();
            for decl in parameters.filter_map(Node::decl).chain([decl.clone()]) {
                if !symbols.functions.contains_key(&decl) {
                    let symbol = symbols.names.nearest(unnumbered(&decl.name()?.text()?));
                    symbols.functions.insert(decl, symbol.into());
                }
            }
        }
        Ok(())
    }

    /// Leaves only what has no symbol yet.
    pub(super) fn retain_unnamed(&mut self, symbols: &Symbols) {
        self.sorts.retain(|sort| !symbols.sorts.contains_key(sort));
        let is_new = |decl: &Decl| !symbols.functions.contains_key(decl);
        self.functions.retain(is_new);
        self.recursive.retain(|(decl, _)| is_new(decl));
    }

    /// Adds declarations that have just been written, and says how their elements differ from ours.
    pub(super) fn append(&mut self, new: Self, symbols: &Symbols, out: &mut String) -> Result<()> {
        let has_elements = new.functions.iter().any(|it| is_element(it) == Ok(true));
        self.sorts.extend(new.sorts);
        self.functions.extend(new.functions);
        self.recursive.extend(new.recursive);
        if has_elements {
            self.write_elements(symbols, out)?;
        }
        Ok(())
    }

    /// How many sorts, functions and recursive functions there are.
    pub(super) fn counts(&self) -> [usize; 3] {
        [self.sorts.len(), self.functions.len(), self.recursive.len()]
    }

    /// Goes back to earlier [`counts`](Self::counts), and takes away the symbols of the rest.
    pub(super) fn truncate(&mut self, counts: [usize; 3], symbols: &mut Symbols) {
        let [sorts, functions, recursive] = counts;
        for sort in self.sorts.drain(sorts..) {
            symbols.sorts.remove(&sort);
        }
        let recursive = self.recursive.drain(recursive..).map(|(decl, _)| decl);
        for decl in self.functions.drain(functions..).chain(recursive) {
            symbols.functions.remove(&decl);
        }
    }

    pub(super) fn write(
        &self,
        graph: &Graph,
        symbols: &mut Symbols,
        out: &mut String,
    ) -> Result<()> {
        // Numbered symbols are for a running solver, which has no use for the original names.
        let notes_names = !symbols.names.is_numbered();
        for group in self.sort_groups()? {
            match group.as_slice() {
                [sort] if sort.shape()? == SortShape::Uninterpreted => {
                    let symbol = symbols.sort(sort)?;
                    if notes_names {
                        note_original(&name_of(sort)?, &symbol, out);
                    }
                    out.extend(["(declare-sort ", &symbol, " 0)\n"]);
                }
                _ => write_datatypes(&group, symbols, out)?,
            }
        }
        for decl in &self.functions {
            let symbol = &symbols.functions[decl];
            if notes_names && let Some(name) = declared_name(decl)? {
                note_original(&name, symbol, out);
            }
            let domain = symbols.sort_list(&decl.domain()?)?;
            let range = symbols.sort(&decl.range()?)?;
            out.extend(["(declare-fun ", symbol, " ", &domain, " ", &range, ")\n"]);
        }
        self.write_recursive(graph, symbols, out)?;
        self.write_elements(symbols, out)
    }

    /// Z3 knows that the elements of a model differ, and a script has to say so.
    fn write_elements(&self, symbols: &Symbols, out: &mut String) -> Result<()> {
        let mut by_sort = HashMap::<_, Vec<&str>>::new();
        for decl in &self.functions {
            if is_element(decl)? {
                by_sort
                    .entry(decl.range()?)
                    .or_default()
                    .push(&symbols.functions[decl]);
            }
        }
        let groups = self.sorts.iter().filter_map(|sort| by_sort.get(sort));
        for elements in groups.filter(|elements| elements.len() > 1) {
            out.extend(["(assert (distinct ", &elements.join(" "), "))\n"]);
        }
        Ok(())
    }

    /// Sorts that contain each other go together, after the others that they contain.
    fn sort_groups(&self) -> Result<Vec<Vec<SortNode>>> {
        let mut groups: Vec<(HashSet<SortNode>, Vec<SortNode>)> = Vec::new();
        for sort in &self.sorts {
            let mut reach = HashSet::new();
            reachable(sort.clone(), &mut reach)?;
            match groups.iter_mut().find(|(other, _)| *other == reach) {
                Some((_, members)) => members.push(sort.clone()),
                None => groups.push((reach, vec![sort.clone()])),
            }
        }
        groups.sort_by_key(|(reach, _)| reach.len());
        Ok(groups.into_iter().map(|(_, members)| members).collect())
    }

    fn write_recursive(
        &self,
        graph: &Graph,
        symbols: &mut Symbols,
        out: &mut String,
    ) -> Result<()> {
        if self.recursive.is_empty() {
            return Ok(());
        }
        let mut heads = Vec::new();
        for (decl, definition) in &self.recursive {
            let mut parameters = Vec::new();
            for parameter in definition.parameters.iter().filter_map(Node::decl) {
                let sort = symbols.sort(&parameter.range()?)?;
                parameters.push(format!("({} {sort})", symbols.functions[&parameter]));
            }
            let (symbol, range) = (&symbols.functions[decl], symbols.sort(&decl.range()?)?);
            heads.push(format!("({symbol} ({}) {range})", parameters.join(" ")));
        }
        out.extend(["(define-funs-rec (", &heads.join(" "), ") ("]);
        let mut writer = TermWriter::new(graph, symbols);
        for (_, definition) in &self.recursive {
            out.push_str("\n  ");
            writer.write(graph.id(&definition.body), out)?;
        }
        out.push_str("))\n");
        Ok(())
    }
}

/// The sort and those that its values contain, as far as they are not in `seen`.
fn reachable(sort: SortNode, seen: &mut HashSet<SortNode>) -> Result<Vec<SortNode>> {
    let (mut found, mut pending) = (Vec::new(), vec![sort]);
    while let Some(sort) = pending.pop() {
        if seen.insert(sort.clone()) {
            pending.extend(parts(&sort)?);
            for variant in sort.variants()? {
                pending.extend(variant.make.domain()?);
            }
            found.push(sort);
        }
    }
    Ok(found)
}

/// Whether this is a model's value for an uninterpreted sort. Z3 indexes those by a number.
pub(in crate::smtlib) fn is_element(decl: &Decl) -> Result<bool> {
    Ok(decl.arity() == 0
        && decl.range()?.shape()? == SortShape::Uninterpreted
        && matches!(decl.parameters()?.first(), Some(Parameter::Integer(_))))
}

/// The name that declares this function. No name declares a fresh one.
fn declared_name(decl: &Decl) -> Result<Option<String>> {
    let name = decl.name()?;
    let declared = Decl::new(name, &decl.domain()?, &decl.range()?)?;
    (declared == *decl).then(|| name.text()).transpose()
}

fn write_datatypes(group: &[SortNode], symbols: &Symbols, out: &mut String) -> Result<()> {
    let heads: Vec<_> = (group.iter())
        .map(|sort| format!("({} 0)", symbols.sorts[sort]))
        .collect();
    out.extend(["(declare-datatypes (", &heads.join(" "), ") ("]);
    for sort in group {
        let mut constructors = Vec::new();
        for variant in sort.variants()? {
            let mut words = vec![symbols.functions[&variant.make].to_string()];
            for accessor in &variant.fields {
                let sort = symbols.sort(&accessor.range()?)?;
                words.push(format!("({} {sort})", symbols.functions[accessor]));
            }
            constructors.push(format!("({})", words.join(" ")));
        }
        out.extend(["\n  (", &constructors.join(" "), ")"]);
    }
    out.push_str("))\n");
    Ok(())
}

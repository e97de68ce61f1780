//! Declaring datatypes. One with parameters is made anew for each list of sorts that it meets.

use std::collections::HashMap;
use std::rc::Rc;

use z3_dsl_syntax::sexpr::{Expr, Parsed, Tree};

use super::Script;
use super::environment::Origin;
use super::sorts::{Arguments, SortMeaning, instance_name, names};
use crate::dynamic::datatype::{DatatypeSpec, FieldSort};
use crate::dynamic::sort::DynSort;
use crate::error::Result;
use crate::ffi::datatype::Constructor as Variant;
use crate::ffi::{Decl, Node, SortNode};
use crate::untyped::sorts::parts;

type Constructor<'a> = (&'a str, Vec<(&'a str, Expr<'a>)>);

struct Member<'a> {
    name: Expr<'a>,
    parameters: Vec<&'a str>,
    constructors: Vec<Constructor<'a>>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Role {
    /// A constructor or a field.
    Plain,
    Tester,
}

/// Datatypes that are declared together.
#[derive(Clone)]
pub(super) struct Template {
    command: Rc<Tree>,
    pub(super) arity: usize,
    instances: HashMap<Vec<DynSort>, Vec<DynSort>>,
    /// Of all instances, by the script's names, which an existing sort may spell otherwise.
    functions: HashMap<(Role, String), Vec<Decl>>,
    /// The script's names for the constructors of each instance.
    constructors: HashMap<SortNode, Vec<String>>,
    is_being_made: bool,
}

impl Script<'_> {
    pub(super) fn declare_datatypes(&mut self, command: &Rc<Tree>) -> Parsed<()> {
        let (members, template) = (members(command)?, self.declared.templates.len());
        let arity = members.first().map_or(0, |first| first.parameters.len());
        for (member, declared) in members.iter().enumerate() {
            if declared.parameters.len() != arity {
                return Err(declared
                    .name
                    .fault("datatypes declared together must have one arity"));
            }
            self.add_sort(declared.name, SortMeaning::Datatype { template, member })?;
            for (constructor, fields) in &declared.constructors {
                for name in fields.iter().map(|(field, _)| field).chain([constructor]) {
                    if self.declared.members.latest(name) != Some(&template) {
                        self.declared.members.add(name, template);
                    }
                }
            }
        }
        self.declared.templates.push(Template {
            command: Rc::clone(command),
            arity,
            instances: HashMap::new(),
            functions: HashMap::new(),
            constructors: HashMap::new(),
            is_being_made: false,
        });
        if arity == 0 {
            self.instance(command.root(), template, Vec::new())?;
        }
        Ok(())
    }

    /// If `name` constructs a datatype with parameters, makes the instance that takes `operands`.
    pub(super) fn instantiate_for(
        &mut self,
        head: Expr<'_>,
        name: &str,
        operands: &[Node],
    ) -> Parsed<()> {
        let templates = [Origin::ThisScript, Origin::EarlierScript].into_iter();
        let templates = templates.flat_map(|origin| self.declared.members.all(name, origin));
        let generic = templates.filter(|&&template| self.declared.templates[template].arity > 0);
        for template in generic.copied().collect::<Vec<_>>() {
            let command = Rc::clone(&self.declared.templates[template].command);
            for member in members(&command)? {
                let Some((_, fields)) = member.constructors.iter().find(|(own, _)| *own == name)
                else {
                    continue;
                };
                let mut found = HashMap::new();
                for (&(_, written), operand) in fields.iter().zip(operands) {
                    let sort = head.blame(operand.sort())?;
                    head.blame(self.unify(written, DynSort(sort), &mut found))?;
                }
                let arguments = member.parameters.iter().map(|name| found.remove(name));
                if let Some(arguments) = arguments.collect() {
                    self.instance(head, template, arguments)?;
                }
            }
        }
        Ok(())
    }

    /// Notes the sort that each name in `written` stands for, if the whole stands for `sort`.
    fn unify<'a>(
        &self,
        written: Expr<'a>,
        sort: DynSort,
        found: &mut HashMap<&'a str, DynSort>,
    ) -> Result<()> {
        let mut pending = vec![(written, sort)];
        while let Some((written, sort)) = pending.pop() {
            let Some(items) = written.list() else {
                found.extend(written.symbol().map(|name| (name, sort)));
                continue;
            };
            let mut instances = self.declared.templates.iter().flat_map(|t| &t.instances);
            let arguments = match instances.find(|(_, sorts)| sorts.contains(&sort)) {
                Some((arguments, _)) => arguments.clone(),
                None => parts(&sort.0)?.into_iter().map(DynSort).collect(),
            };
            pending.extend(items.into_iter().skip(1).zip(arguments));
        }
        Ok(())
    }

    /// The sorts of a template's members for these arguments.
    pub(super) fn instance(
        &mut self,
        source: Expr<'_>,
        position: usize,
        arguments: Vec<DynSort>,
    ) -> Parsed<Vec<DynSort>> {
        let template = &mut self.declared.templates[position];
        if let Some(sorts) = template.instances.get(&arguments) {
            return Ok(sorts.clone());
        }
        if std::mem::replace(&mut template.is_being_made, true) {
            return Err(source.fault(
                "a datatype can contain itself only as a field, or as the item of a field's sequence or \
                 array, and with its own parameters",
            ));
        }
        let command = Rc::clone(&template.command);
        let members = members(&command)?;
        let sorts = self.make_instance(source, &members, &arguments);
        let template = &mut self.declared.templates[position];
        template.is_being_made = false;
        let sorts = sorts?;
        source.blame(template.note(&members, &sorts))?;
        template.instances.insert(arguments, sorts.clone());
        Ok(sorts)
    }

    fn make_instance(
        &mut self,
        source: Expr<'_>,
        members: &[Member<'_>],
        arguments: &[DynSort],
    ) -> Parsed<Vec<DynSort>> {
        let mut group = Vec::new();
        for member in members {
            let name = source.blame(instance_name(member.name.name()?, arguments))?;
            group.push(DatatypeSpec::new(name));
        }
        for (position, member) in members.iter().enumerate() {
            let parameters = member.parameters.iter().copied();
            let known: Vec<_> = parameters.zip(arguments.iter().cloned()).collect();
            for (name, fields) in &member.constructors {
                let mut sorted = Vec::new();
                for &(field, sort) in fields {
                    sorted.push((field, self.field_sort(sort, members, &known, &mut group)?));
                }
                let unfinished = std::mem::replace(&mut group[position], DatatypeSpec::new(""));
                group[position] = unfinished.constructor(name, sorted);
            }
        }
        source.blame(DynSort::datatypes(&group))
    }

    /// A member of the group can be the whole sort, or the innermost item of sequences and arrays.
    fn field_sort(
        &mut self,
        source: Expr<'_>,
        members: &[Member<'_>],
        known: &Arguments<'_>,
        group: &mut [DatatypeSpec],
    ) -> Parsed<FieldSort> {
        let (mut keys, mut item) = (Vec::new(), source);
        while let Some(&[container, ref indices @ .., inner]) = item.list().as_deref()
            && let Some(name @ ("Seq" | "Array")) = container.symbol()
            && (name == "Seq") == indices.is_empty()
            && self.declared.sorts.latest(name).is_none()
        {
            keys.extend(indices.is_empty().then_some(None));
            keys.extend(indices.iter().copied().map(Some));
            item = inner;
        }
        let Some(position) = member_position(item, members, known) else {
            return self.sort_with(source, known).map(FieldSort::Sort);
        };
        if keys.is_empty() {
            return Ok(FieldSort::Member(position));
        }
        let mut sort = source.blame(group[position].reference())?;
        for key in keys.into_iter().rev() {
            sort = source.blame(match key {
                Some(key) => DynSort::array(&self.sort_with(key, known)?, &sort),
                None => DynSort::seq(&sort),
            })?;
        }
        Ok(FieldSort::Sort(sort))
    }

    /// The constructors, fields or testers with this name, in all instances so far.
    pub(super) fn members_named(&self, role: Role, name: &str, origin: Origin) -> Vec<Decl> {
        let templates = self.declared.members.all(name, origin);
        let functions = |&t: &usize| {
            self.declared.templates[t]
                .functions
                .get(&(role, name.to_owned()))
        };
        templates.filter_map(functions).flatten().cloned().collect()
    }

    /// The variants of a datatype, each with the name that scripts know its constructor by.
    pub(super) fn variants_of(&self, sort: &SortNode) -> Result<Vec<(String, Variant)>> {
        let (variants, mut templates) = (sort.variants()?, self.declared.templates.iter().rev());
        let names = match templates.find_map(|template| template.constructors.get(sort)) {
            Some(names) => names.clone(),
            None => (variants.iter().map(|variant| variant.make.name()?.text()))
                .collect::<Result<_>>()?,
        };
        Ok(names.into_iter().zip(variants).collect())
    }
}

impl Template {
    fn note(&mut self, members: &[Member<'_>], sorts: &[DynSort]) -> Result<()> {
        for (member, sort) in members.iter().zip(sorts) {
            let mut names = Vec::new();
            for ((name, fields), variant) in member.constructors.iter().zip(sort.0.variants()?) {
                let mut add = |role, name: &str, decl| {
                    self.functions
                        .entry((role, name.to_owned()))
                        .or_default()
                        .push(decl);
                };
                add(Role::Plain, name, variant.make);
                add(Role::Tester, name, variant.test);
                for ((field, _), accessor) in fields.iter().zip(variant.fields) {
                    add(Role::Plain, field, accessor);
                }
                names.push((*name).to_owned());
            }
            self.constructors.insert(sort.0.clone(), names);
        }
        Ok(())
    }
}

/// Which of the datatypes that are being declared a sort is, with their own parameters.
fn member_position(
    source: Expr<'_>,
    members: &[Member<'_>],
    known: &Arguments<'_>,
) -> Option<usize> {
    let items = source.list().unwrap_or_else(|| vec![source]);
    let (head, arguments) = items.split_first()?;
    let written = arguments.iter().map(|argument| argument.symbol());
    let has_own_parameters =
        arguments.is_empty() || written.eq(known.iter().map(|(name, _)| Some(*name)));
    let position = members
        .iter()
        .position(|member| member.name.symbol() == head.symbol());
    position.filter(|_| has_own_parameters)
}

/// The datatypes of a `declare-datatype` or `declare-datatypes`.
fn members(command: &Tree) -> Parsed<Vec<Member<'_>>> {
    let [word, heads, bodies] = command.root().exactly("names and constructors")?;
    if word.is_word("declare-datatype") {
        return Ok(vec![member(heads, bodies)?]);
    }
    let (bodies, mut members) = (bodies.items("a list of datatypes")?, Vec::new());
    // Before SMT-LIB 2.6 the parameters came first, and each body started with its name.
    if let Ok(parameters) = names(heads) {
        for body in bodies {
            let items = body.items("a name and constructors")?;
            let (&name, rest) = items.split_first().ok_or_else(|| body.expected("a name"))?;
            members.push(Member {
                name,
                parameters: parameters.clone(),
                constructors: constructors(rest)?,
            });
        }
        return Ok(members);
    }
    let heads = heads.items("a list of names and arities")?;
    if heads.len() != bodies.len() {
        return Err(command
            .root()
            .expected("one list of constructors for each name"));
    }
    for (head, body) in heads.into_iter().zip(bodies) {
        let [name, arity] = head.exactly("a name and an arity in parentheses")?;
        let member = member(name, body)?;
        if arity.integer::<usize>()? != member.parameters.len() {
            return Err(arity.expected("the number of the datatype's parameters"));
        }
        members.push(member);
    }
    Ok(members)
}

/// From `(constructor ...)` or `(par (parameter ...) (constructor ...))`.
fn member<'a>(name: Expr<'a>, body: Expr<'a>) -> Parsed<Member<'a>> {
    let (parameters, body) = match body.after("par").as_deref() {
        None => (Vec::new(), body),
        Some(&[parameters, body]) => (names(parameters)?, body),
        Some(_) => return Err(body.expected("`(par (name ...) (constructor ...))`")),
    };
    Ok(Member {
        name,
        parameters,
        constructors: constructors(&body.items("a list of constructors")?)?,
    })
}

fn constructors<'a>(sources: &[Expr<'a>]) -> Parsed<Vec<Constructor<'a>>> {
    let constructor = |&source: &Expr<'a>| {
        let items = source.list().unwrap_or_else(|| vec![source]);
        let (name, fields) =
            (items.split_first()).ok_or_else(|| source.expected("a constructor"))?;
        let field = |field: &Expr<'a>| {
            let [name, sort] = field.exactly("a field's name and sort in parentheses")?;
            Ok((name.name()?, sort))
        };
        Ok((
            name.name()?,
            fields.iter().map(field).collect::<Parsed<_>>()?,
        ))
    };
    sources.iter().map(constructor).collect()
}

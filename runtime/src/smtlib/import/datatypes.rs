//! Declaring datatypes. One with parameters is made anew for each list of sorts that it meets.

use std::collections::HashMap;
use std::rc::Rc;

use z3_dsl_syntax::sexpr::{Expr, Parsed};

use super::Script;
use super::sorts::{Arguments, SortMeaning, instance_name, names};
use crate::dynamic::datatype::{DatatypeSpec, FieldSort};
use crate::dynamic::sort::DynSort;
use crate::error::Result;
use crate::ffi::datatype::Constructor as Variant;
use crate::ffi::{Decl, SortNode};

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
pub(super) struct Template<'a> {
    members: Rc<[Member<'a>]>,
    instances: HashMap<Vec<DynSort>, Vec<DynSort>>,
    /// Of all instances, by the script's names, which an existing sort may spell otherwise.
    functions: HashMap<(Role, &'a str), Vec<Decl>>,
    /// The variants of each instance, with the script's names for their constructors.
    variants: HashMap<SortNode, Vec<(&'a str, Variant)>>,
    is_being_made: bool,
}

impl Template<'_> {
    pub(super) fn arity(&self) -> usize {
        self.members.first().map_or(0, |m| m.parameters.len())
    }
}

impl<'a> Script<'a> {
    pub(super) fn declare_datatype(
        &mut self,
        command: Expr<'a>,
        name: Expr<'a>,
        body: Expr<'a>,
    ) -> Parsed<()> {
        self.declare_members(command, vec![member(name, body)?])
    }

    pub(super) fn declare_datatypes(
        &mut self,
        command: Expr<'a>,
        heads: Expr<'a>,
        bodies: Expr<'a>,
    ) -> Parsed<()> {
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
            return self.declare_members(command, members);
        }
        let heads = heads.items("a list of names and arities")?;
        if heads.len() != bodies.len() {
            return Err(command.expected("one list of constructors for each name"));
        }
        for (head, body) in heads.into_iter().zip(bodies) {
            let [name, arity] = head.exactly("a name and an arity in parentheses")?;
            let member = member(name, body)?;
            if arity.integer::<usize>()? != member.parameters.len() {
                return Err(arity.expected("the number of the datatype's parameters"));
            }
            members.push(member);
        }
        self.declare_members(command, members)
    }

    fn declare_members(&mut self, command: Expr<'a>, members: Vec<Member<'a>>) -> Parsed<()> {
        let template = self.templates.len();
        for (member, declared) in members.iter().enumerate() {
            if declared.parameters.len() != members[0].parameters.len() {
                return Err(command.fault("datatypes declared together must have one arity"));
            }
            let meaning = SortMeaning::Datatype { template, member };
            self.sorts.add_new(declared.name, meaning)?;
            for (constructor, fields) in &declared.constructors {
                for name in fields.iter().map(|(field, _)| field).chain([constructor]) {
                    if self.members.latest(name) != Some(&template) {
                        self.members.add(name, template);
                    }
                }
            }
        }
        self.templates.push(Template {
            members: members.into(),
            instances: HashMap::new(),
            functions: HashMap::new(),
            variants: HashMap::new(),
            is_being_made: false,
        });
        if self.templates[template].arity() == 0 {
            self.instance(command, template, Vec::new())?;
        }
        Ok(())
    }

    /// The sorts of a template's members for these arguments.
    pub(super) fn instance(
        &mut self,
        source: Expr<'a>,
        position: usize,
        arguments: Vec<DynSort>,
    ) -> Parsed<Vec<DynSort>> {
        let template = &mut self.templates[position];
        if let Some(sorts) = template.instances.get(&arguments) {
            return Ok(sorts.clone());
        }
        if std::mem::replace(&mut template.is_being_made, true) {
            return Err(source.fault(
                "a datatype can contain itself only as a field's whole sort, with its own parameters",
            ));
        }
        let (members, mut group) = (Rc::clone(&template.members), Vec::new());
        for member in members.iter() {
            let parameters = member.parameters.iter().copied();
            let known: Vec<_> = parameters.zip(arguments.iter().cloned()).collect();
            let name = source.blame(instance_name(member.name.name()?, &arguments))?;
            let mut datatype = DatatypeSpec::new(name);
            for (name, fields) in &member.constructors {
                let mut sorted = Vec::new();
                for &(field, sort) in fields {
                    sorted.push((field, self.field_sort(sort, &members, &known)?));
                }
                datatype = datatype.constructor(name, sorted);
            }
            group.push(datatype);
        }
        let sorts = source.blame(DynSort::datatypes(&group))?;
        let template = &mut self.templates[position];
        source.blame(template.note(&sorts))?;
        template.instances.insert(arguments, sorts.clone());
        template.is_being_made = false;
        Ok(sorts)
    }

    fn field_sort(
        &mut self,
        source: Expr<'a>,
        members: &[Member<'a>],
        known: &Arguments<'a>,
    ) -> Parsed<FieldSort> {
        let items = source.list().unwrap_or_else(|| vec![source]);
        if let Some((head, arguments)) = items.split_first()
            && let Some(position) = members
                .iter()
                .position(|m| m.name.symbol() == head.symbol())
            && let written = arguments.iter().map(|argument| argument.symbol())
            && (arguments.is_empty() || written.eq(known.iter().map(|(name, _)| Some(*name))))
        {
            return Ok(FieldSort::Member(position));
        }
        self.sort_with(source, known).map(FieldSort::Sort)
    }

    /// The constructors, fields or testers with this name, in all instances so far.
    pub(super) fn members_named(&self, role: Role, name: &'a str) -> Vec<Decl> {
        let templates = self.members.all(name).iter();
        let each = templates.filter_map(|&t| self.templates[t].functions.get(&(role, name)));
        each.flatten().cloned().collect()
    }

    pub(super) fn variants_of(&self, sort: &SortNode) -> Option<&[(&'a str, Variant)]> {
        let mut templates = self.templates.iter().rev();
        templates.find_map(|template| template.variants.get(sort).map(Vec::as_slice))
    }
}

impl Template<'_> {
    fn note(&mut self, sorts: &[DynSort]) -> Result<()> {
        for (member, sort) in self.members.iter().zip(sorts) {
            let mut variants = Vec::new();
            for ((name, fields), variant) in member.constructors.iter().zip(sort.0.variants()?) {
                let mut add = |key, decl: &Decl| {
                    self.functions.entry(key).or_default().push(decl.clone());
                };
                add((Role::Plain, *name), &variant.make);
                add((Role::Tester, *name), &variant.test);
                for ((field, _), accessor) in fields.iter().zip(&variant.fields) {
                    add((Role::Plain, *field), accessor);
                }
                variants.push((*name, variant));
            }
            self.variants.insert(sort.0.clone(), variants);
        }
        Ok(())
    }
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

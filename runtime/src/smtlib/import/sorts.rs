//! Reading, declaring and defining sorts.

use z3_dsl_syntax::sexpr::{Expr, Parsed};

use super::Script;
use crate::dynamic::sort::DynSort;
use crate::error::Result;
use crate::ffi::SortNode;
use crate::untyped::sorts::{MOST_SORT_PARTS, too_many_parts};

#[derive(Clone)]
pub(super) enum SortMeaning<'a> {
    Known(DynSort),
    Alias {
        parameters: Vec<&'a str>,
        body: Expr<'a>,
    },
    Uninterpreted {
        arity: usize,
    },
    Datatype {
        template: usize,
        member: usize,
    },
}

/// Sort parameters, each with the sort that it stands for.
pub(super) type Arguments<'a> = [(&'a str, DynSort)];

impl<'a> Script<'a> {
    pub(super) fn declare_sort(
        &mut self,
        symbol: Expr<'a>,
        original_name: Option<&str>,
        arity: Option<Expr<'a>>,
    ) -> Parsed<()> {
        let name = original_name.unwrap_or(symbol.name()?);
        let meaning = match arity.map_or(Ok(0), Expr::integer)? {
            0 => SortMeaning::Known(DynSort::uninterpreted(name)),
            arity => SortMeaning::Uninterpreted { arity },
        };
        self.sorts.add_new(symbol, meaning)
    }

    pub(super) fn define_sort(
        &mut self,
        symbol: Expr<'a>,
        parameters: Expr<'a>,
        body: Expr<'a>,
    ) -> Parsed<()> {
        let parameters = names(parameters)?;
        let meaning = if parameters.is_empty() {
            SortMeaning::Known(self.sort_with(body, &[])?)
        } else {
            SortMeaning::Alias { parameters, body }
        };
        self.sorts.add_new(symbol, meaning)
    }

    pub(super) fn sort(&mut self, source: Expr<'a>) -> Parsed<SortNode> {
        self.sort_with(source, &[]).map(|sort| sort.0)
    }

    pub(super) fn sort_with(&mut self, source: Expr<'a>, known: &Arguments<'a>) -> Parsed<DynSort> {
        if self.sort_depth == MOST_SORT_PARTS {
            return source.blame(Err(too_many_parts()));
        }
        self.sort_depth += 1;
        let sort = self.nested_sort(source, known);
        self.sort_depth -= 1;
        sort
    }

    fn nested_sort(&mut self, source: Expr<'a>, known: &Arguments<'a>) -> Parsed<DynSort> {
        if let Some(indexed) = source.after("_") {
            return indexed_sort(source, &indexed);
        }
        let items = source.list().unwrap_or_else(|| vec![source]);
        let name = (items.first().and_then(|head| head.symbol()))
            .ok_or_else(|| source.expected("a sort"))?;
        let mut arguments = Vec::new();
        for &argument in &items[1..] {
            arguments.push(self.sort_with(argument, known)?);
        }
        let require_arity = |arity| match arguments.len() {
            found if found == arity => Ok(()),
            found => Err(source.fault(format!("`{name}` takes {arity} sort(s), found {found}"))),
        };
        if let Some((_, sort)) = known.iter().find(|(parameter, _)| *parameter == name) {
            return require_arity(0).map(|()| sort.clone());
        }
        match self.sorts.latest(name).cloned() {
            Some(SortMeaning::Known(sort)) => require_arity(0).map(|()| sort),
            Some(SortMeaning::Alias { parameters, body }) => {
                require_arity(parameters.len())?;
                let known: Vec<_> = parameters.into_iter().zip(arguments).collect();
                self.sort_with(body, &known)
            }
            Some(SortMeaning::Uninterpreted { arity }) => {
                require_arity(arity)?;
                source.blame(instance_name(name, &arguments).map(DynSort::uninterpreted))
            }
            Some(SortMeaning::Datatype { template, member }) => {
                require_arity(self.templates[template].arity())?;
                Ok(self
                    .instance(source, template, arguments)?
                    .swap_remove(member))
            }
            None => source.blame(theory_sort(name, &arguments).ok_or_else(|| {
                source.fault(match arguments.len() {
                    0 => format!("there is no sort `{name}`"),
                    count => format!("there is no sort `{name}` that takes {count} sort(s)"),
                })
            })?),
        }
    }
}

pub(super) fn names(list: Expr<'_>) -> Parsed<Vec<&str>> {
    let symbols = list.items("a list of names")?;
    symbols.into_iter().map(Expr::name).collect()
}

/// As Rust would write it.
pub(super) fn instance_name(name: &str, arguments: &[DynSort]) -> Result<String> {
    let arguments: Vec<_> = arguments.iter().map(DynSort::to_string).collect();
    let arguments = arguments.join(", ");
    // A chain of aliases can double the name at each step.
    match arguments.matches('<').count() {
        _ if arguments.is_empty() => Ok(name.to_owned()),
        ..MOST_SORT_PARTS => Ok(format!("{name}<{arguments}>")),
        _ => Err(too_many_parts()),
    }
}

fn indexed_sort(source: Expr, items: &[Expr]) -> Parsed<DynSort> {
    source.blame(match items {
        [name, width] if name.is_word("BitVec") => DynSort::bit_vec(width.integer()?),
        [name, exponent, significand] if name.is_word("FloatingPoint") => {
            DynSort::float(exponent.integer()?, significand.integer()?)
        }
        _ => return Err(source.expected("`(_ BitVec n)` or `(_ FloatingPoint e s)`")),
    })
}

fn theory_sort(name: &str, arguments: &[DynSort]) -> Option<Result<DynSort>> {
    Some(match (name, arguments) {
        ("Bool", []) => Ok(DynSort::bool()),
        ("Int", []) => Ok(DynSort::int()),
        ("Real", []) => Ok(DynSort::real()),
        ("String", []) => Ok(DynSort::string()),
        ("RoundingMode", []) => Ok(DynSort::rounding_mode()),
        ("RegLan", []) => DynSort::regex(&DynSort::string()),
        ("Float16", []) => DynSort::float(5, 11),
        ("Float32", []) => DynSort::float(8, 24),
        ("Float64", []) => DynSort::float(11, 53),
        ("Float128", []) => DynSort::float(15, 113),
        ("Seq", [item]) => DynSort::seq(item),
        ("RegEx", [matched]) => DynSort::regex(matched),
        ("Set", [member]) => DynSort::set(member),
        ("Array", [key, value]) => DynSort::array(key, value),
        _ => return None,
    })
}

//! Reading, declaring and defining sorts.

use std::rc::Rc;

use z3_dsl_syntax::sexpr::{Expr, Parsed, Tree};

use super::environment::Origin;
use super::{Script, rust_names};
use crate::dynamic::sort::DynSort;
use crate::dynamic::term::DynTerm;
use crate::error::Result;
use crate::ffi::{SortNode, sequence};
use crate::untyped::sorts::{MOST_SORT_PARTS, too_many_parts};

/// The datatype that Z3 has built in. It is declared where a script first names it.
const LIST: &str = "(declare-datatype List (par (T) ((nil) (insert (head T) (tail (List T))))))";

#[derive(Clone)]
pub(super) enum SortMeaning {
    Known(DynSort),
    /// The `define-sort` command of an alias with parameters.
    Alias(Rc<Tree>),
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

impl Script<'_> {
    pub(super) fn declare_sort(
        &mut self,
        symbol: Expr<'_>,
        original_name: Option<&str>,
        arity: Option<Expr<'_>>,
    ) -> Parsed<()> {
        let name = original_name.unwrap_or(symbol.name()?);
        let meaning = match arity.map_or(Ok(0), Expr::integer)? {
            0 => SortMeaning::Known(DynSort::uninterpreted(name)),
            arity => SortMeaning::Uninterpreted { arity },
        };
        self.add_sort(symbol, meaning)
    }

    pub(super) fn define_sort(&mut self, command: &Rc<Tree>) -> Parsed<()> {
        let (symbol, parameters, body) = alias(command)?;
        let meaning = if parameters.is_empty() {
            SortMeaning::Known(self.sort_with(body, &[])?)
        } else {
            SortMeaning::Alias(Rc::clone(command))
        };
        self.add_sort(symbol, meaning)
    }

    pub(super) fn add_sort(&mut self, symbol: Expr<'_>, meaning: SortMeaning) -> Parsed<()> {
        let name = symbol.name()?;
        if self.declared.sorts.latest(name).is_some() {
            return Err(symbol.fault(format!("`{name}` is declared already")));
        }
        self.declared.sorts.add(name, meaning);
        Ok(())
    }

    /// What a script has declared under a name. An earlier script cannot hide a theory's sort.
    fn declared_sort(&mut self, name: &str, arguments: &[DynSort]) -> Parsed<Option<SortMeaning>> {
        let own = self.declared.sorts.latest(name);
        if own.is_some() || theory_sort(name, arguments).is_some() {
            return Ok(own.cloned());
        }
        let earlier = self.declared.sorts.all(name, Origin::EarlierScript).next();
        if earlier.is_none() && name == "List" && arguments.len() == 1 {
            self.read_commands(LIST.as_bytes())?;
            return Ok(self.declared.sorts.latest(name).cloned());
        }
        Ok(earlier.cloned())
    }

    pub(super) fn sort(&mut self, source: Expr<'_>) -> Parsed<SortNode> {
        self.sort_with(source, &[]).map(|sort| sort.0)
    }

    pub(super) fn sort_with(&mut self, source: Expr<'_>, known: &Arguments<'_>) -> Parsed<DynSort> {
        if self.sort_depth == MOST_SORT_PARTS {
            return source.blame(Err(too_many_parts()));
        }
        self.sort_depth += 1;
        let sort = self.nested_sort(source, known);
        self.sort_depth -= 1;
        sort
    }

    fn nested_sort(&mut self, source: Expr<'_>, known: &Arguments<'_>) -> Parsed<DynSort> {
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
        match self.declared_sort(name, &arguments)? {
            Some(SortMeaning::Known(sort)) => require_arity(0).map(|()| sort),
            Some(SortMeaning::Alias(command)) => {
                let (_, parameters, body) = alias(&command)?;
                require_arity(parameters.len())?;
                let known: Vec<_> = parameters.into_iter().zip(arguments).collect();
                self.sort_with(body, &known)
            }
            Some(SortMeaning::Uninterpreted { arity }) => {
                require_arity(arity)?;
                source.blame(instance_name(name, &arguments).map(DynSort::uninterpreted))
            }
            Some(SortMeaning::Datatype { template, member }) => {
                require_arity(self.declared.templates[template].arity)?;
                Ok(self
                    .instance(source, template, arguments)?
                    .swap_remove(member))
            }
            None => source.blame(
                theory_sort(name, &arguments)
                    .or_else(|| {
                        let from_rust = arguments.is_empty().then(|| rust_names::sort(name))?;
                        from_rust.transpose()
                    })
                    .ok_or_else(|| {
                        source.fault(match arguments.len() {
                            0 => format!("there is no sort `{name}`"),
                            count => {
                                format!("there is no sort `{name}` that takes {count} sort(s)")
                            }
                        })
                    })?,
            ),
        }
    }
}

/// The name, the parameters and the body of a `define-sort`.
fn alias(command: &Tree) -> Parsed<(Expr<'_>, Vec<&str>, Expr<'_>)> {
    let [_, name, parameters, body] = command.root().exactly("a name, parameters and a sort")?;
    Ok((name, names(parameters)?, body))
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
        ("Bool" | "bool", []) => Ok(DynSort::bool()),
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
        ("Unicode", []) => character_sort(),
        ("Array" | "->", [keys @ .., value]) if !keys.is_empty() => {
            (keys.iter()).try_rfold(value.clone(), |row, key| DynSort::array(key, &row))
        }
        _ => return None,
    })
}

/// The sort of the items of a string.
fn character_sort() -> Result<DynSort> {
    let item = sequence::nth(&sequence::string([0])?, DynTerm::int(0).node())?;
    item.sort().map(DynSort)
}

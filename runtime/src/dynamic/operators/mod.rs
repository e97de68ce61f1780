//! Operators by their SMT-LIB names, checked for sorts.
//!
//! Z3's own calls check too little: they take `true + 1`, and turn an `Int` into a `Real`.

pub(crate) mod builders;
mod signature;
mod table;

use std::collections::HashMap;
use std::sync::LazyLock;

pub(crate) use signature::{Mixing, promoted};
use signature::{Slot, conform};

use super::term::require_sort;
use crate::dynamic::sort::DynSort;
use crate::error::{Error, Result};
use crate::ffi::structure::SortShape;
use crate::ffi::{Node, SortNode, array, boolean, regex, sequence};
use crate::typed::theory::regex::composed;

type Binary = fn(&Node, &Node) -> Result<Node>;

/// How an operator is built from operands that fit its slots.
#[derive(Clone, Copy)]
enum Build {
    Nullary(fn() -> Result<Node>),
    Unary(fn(&Node) -> Result<Node>),
    Binary(Binary),
    Ternary(fn(&Node, &Node, &Node) -> Result<Node>),
    /// With this many indices, none of them negative.
    Indexed(usize, fn(&[u32], &[Node]) -> Result<Node>),
    /// Only [`apply_as`] builds it.
    NeedsSort,

    // The last slot of these can be repeated.
    /// One operand is the result itself.
    Flat(fn(&[Node]) -> Result<Node>),
    Many(fn(&[Node]) -> Result<Node>),
    Left(Binary),
    Right(Binary),
    Chain(Binary),
    /// With indices that it checks itself.
    Counting(fn(&[i64], &[Node]) -> Result<Node>),
}

/// The names, of which the first is the standard one; the slots; and the builder.
struct Row(&'static str, &'static [Slot], Build);

impl Row {
    fn is_variadic(&self) -> bool {
        use Build::{Chain, Counting, Flat, Left, Many, Right};
        matches!(
            self.2,
            Flat(_) | Many(_) | Left(_) | Right(_) | Chain(_) | Counting(_)
        )
    }

    fn index_count(&self) -> Option<usize> {
        match self.2 {
            Build::Counting(_) => None,
            Build::Indexed(count, _) => Some(count),
            _ => Some(0),
        }
    }

    fn takes(&self, operands: usize) -> bool {
        operands == self.1.len() || (operands > self.1.len() && self.is_variadic())
    }

    fn describe(&self) -> String {
        let slots = self.1.iter().map(|slot| slot.name());
        let slots: Vec<_> = slots.chain(self.is_variadic().then_some("...")).collect();
        format!("({})", slots.join(", "))
    }

    fn build(&self, name: &str, indices: &[i64], operands: &[Node]) -> Result<Node> {
        match (self.2, operands) {
            (Build::Nullary(build), _) => build(),
            (Build::Unary(build), [a]) => build(a),
            (Build::Binary(build) | Build::Chain(build), [a, b]) => build(a, b),
            (Build::Ternary(build), [a, b, c]) => build(a, b, c),
            (Build::Indexed(_, build), _) => {
                let indices: Vec<_> = indices.iter().map(|&i| natural(i)).collect::<Result<_>>()?;
                build(&indices, operands)
            }
            (Build::Flat(_), [only]) => Ok(only.clone()),
            (Build::Flat(build) | Build::Many(build), _) => build(operands),
            (Build::Left(build), [first, rest @ ..]) => {
                rest.iter().try_fold(first.clone(), |a, b| build(&a, b))
            }
            (Build::Right(build), [rest @ .., last]) => {
                rest.iter().try_rfold(last.clone(), |b, a| build(a, &b))
            }
            (Build::Chain(build), _) => {
                let links = operands.windows(2).map(|pair| build(&pair[0], &pair[1]));
                boolean::and(&links.collect::<Result<Vec<_>>>()?)
            }
            (Build::Counting(build), _) => build(indices, operands),
            _ => Err(Error::IllSorted(format!(
                "`{name}` needs the sort of its result, as in `(as {name} sort)`"
            ))),
        }
    }
}

fn natural(index: i64) -> Result<u32> {
    u32::try_from(index).map_err(|_| Error::OutOfRange {
        value: format!("the index {index}"),
        target: "u32".to_owned(),
    })
}

fn rows(name: &str) -> &'static [&'static Row] {
    static BY_NAME: LazyLock<HashMap<&str, Vec<&Row>>> = LazyLock::new(|| {
        let mut by_name = HashMap::<_, Vec<_>>::new();
        for row in table::ROWS {
            for name in row.0.split(' ') {
                by_name.entry(name).or_default().push(row);
            }
        }
        by_name
    });
    BY_NAME.get(name).map_or(&[], Vec::as_slice)
}

pub(crate) fn is_operator(name: &str) -> bool {
    !rows(name).is_empty()
}

/// The standard's name for what Z3 calls by this one, which depends on its version.
pub(crate) fn standard_name(name: &str) -> &str {
    let standard = rows(name).first().and_then(|row| row.0.split(' ').next());
    standard.unwrap_or(name)
}

pub(crate) fn apply(
    name: &str,
    indices: &[i64],
    operands: &[Node],
    mixing: Mixing,
) -> Result<Node> {
    let all = rows(name);
    let Some(first) = all.first() else {
        let name = name.to_owned();
        return Err(Error::NotFound {
            kind: "operator",
            name,
        });
    };
    let takes_indices = |row: &&&Row| row.index_count().is_none_or(|count| count == indices.len());
    for mixing in [Mixing::Refused, mixing] {
        for row in all.iter().filter(takes_indices) {
            if row.takes(operands.len())
                && let Some(operands) = conform(row.1, operands, mixing)?
            {
                return row.build(name, indices, &operands);
            }
        }
    }
    let descriptions: Vec<_> = all
        .iter()
        .filter(takes_indices)
        .map(|row| row.describe())
        .collect();
    if descriptions.is_empty() {
        let (count, found) = (first.index_count().unwrap_or_default(), indices.len());
        return Err(Error::IllSorted(format!(
            "`{name}` takes {count} index(es), found {found}"
        )));
    }
    Err(Error::IllSorted(format!(
        "`{name}` takes {}, found ({})",
        descriptions.join(" or "),
        sorts_of(operands)?
    )))
}

/// Of many operands it shows each run of one sort once.
fn sorts_of(operands: &[Node]) -> Result<String> {
    let mut sorts: Vec<_> = operands.iter().map(Node::sort).collect::<Result<_>>()?;
    if sorts.len() > 8 {
        sorts.dedup();
    }
    let names: Vec<_> = sorts.into_iter().map(|s| DynSort(s).to_string()).collect();
    Ok(names.join(", "))
}

pub(crate) fn apply_as(
    name: &str,
    sort: &SortNode,
    operands: &[Node],
    mixing: Mixing,
) -> Result<Node> {
    let term = match (standard_name(name), sort.shape()?, operands) {
        ("const", SortShape::Array(key, item), [value]) => {
            let value = match mixing {
                Mixing::Promoted => promoted(value, &item)?,
                Mixing::Refused => value.clone(),
            };
            array::constant(&key, &value)?
        }
        ("seq.empty", SortShape::Str | SortShape::Seq(_), []) => sequence::empty(sort)?,
        ("re.none", SortShape::Regex(_), []) => regex::none(sort)?,
        ("re.all", SortShape::Regex(_), []) => regex::all(sort)?,
        ("re.allchar", SortShape::Regex(_), []) => composed::any_item(sort)?,
        ("const", _, [_]) | ("seq.empty", _, []) => {
            let sort = DynSort(sort.clone());
            return Err(Error::IllSorted(format!(
                "`{name}` cannot have sort `{sort}`"
            )));
        }
        _ => apply(name, &[], operands, mixing)?,
    };
    require_sort(&term, sort, || format!("this `{name}`"))?;
    Ok(term)
}

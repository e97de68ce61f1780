//! Applying a row of the operator table: inferring the sorts of plain operands, and checking all.

use std::collections::HashMap;
use std::rc::Rc;
use std::sync::LazyLock;

use z3_dsl_syntax::operators::{GROUPS, Operands, Operator, Shape, Signature};
use z3_dsl_syntax::sort::Sort;

use super::operand::{Form, Open, Operand, common_sort, forms};
use super::overloads::overloaded;
use super::plain::{Plain, compute, decide, holds};
use crate::dynamic::sort::DynSort;
use crate::error::{Error, Result};
use crate::ffi::structure::SortShape;
use crate::ffi::{Node, SortNode, boolean};
use crate::untyped::operators::{self, Mixing};
use crate::untyped::sorts::describe;

struct Row {
    operator: &'static Operator,
    smtlib: Option<Signature>,
}

/// One use of an operator, without its operands.
pub(super) struct Call {
    /// As the user wrote it.
    written: &'static str,
    row: &'static Row,
    pub(super) indices: Vec<i64>,
}

/// The rows for each spelling. They differ in their number of operands.
static ROWS: LazyLock<HashMap<&str, Vec<Row>>> = LazyLock::new(|| {
    let mut rows = HashMap::<_, Vec<_>>::new();
    for group in GROUPS {
        for operator in group.operators {
            for spelling in operator.names() {
                let smtlib = group.signatures(operator).pop();
                rows.entry(spelling)
                    .or_default()
                    .push(Row { operator, smtlib });
            }
        }
    }
    rows
});

pub fn apply<const N: usize>(
    spelling: &'static str,
    indices: [Operand; N],
    operands: impl IntoIterator<Item = Operand>,
) -> Operand {
    let applied = || {
        let indices = indices.into_iter().map(|index| index.number("an index"));
        let (indices, operands) = (indices.collect::<Result<_>>()?, forms(operands)?);
        Call::new(spelling, indices, operands.len()).apply(operands)
    };
    Operand(applied())
}

/// A chain such as `a <= b < c`.
pub fn compare<const N: usize>(operands: [Operand; N], comparisons: &[&'static str]) -> Operand {
    let compared = || {
        let operands = forms(operands)?;
        if let Some(values) = operands
            .iter()
            .map(Form::integer)
            .collect::<Option<Vec<_>>>()
        {
            let mut links = values.windows(2).zip(comparisons);
            let truth = links.all(|(pair, comparison)| holds(pair[0], comparison, pair[1]));
            return Ok(Form::Plain(Plain::Bool(truth)));
        }
        let sort = common_sort(operands.iter(), None)?;
        let link = |(pair, comparison): (&[Form], &&'static str)| {
            Call::new(comparison, Vec::new(), 2).build(pair, sort.as_ref())
        };
        let links: Vec<_> = operands
            .windows(2)
            .zip(comparisons)
            .map(link)
            .collect::<Result<_>>()?;
        operators::apply("and", &[], &links, Mixing::Refused).map(Form::Term)
    };
    Operand(compared())
}

impl Call {
    fn new(written: &'static str, indices: Vec<i64>, count: usize) -> Self {
        let takes = |row: &&Row| !matches!(row.operator.operands, Operands::Fixed(shapes) if shapes.len() != count);
        let row = ROWS[written]
            .iter()
            .find(takes)
            .expect("the macro has counted the operands");
        Self {
            written,
            row,
            indices,
        }
    }

    /// The row's first spelling, which stands for all of them.
    pub(super) fn name(&self) -> &'static str {
        self.row.operator.names().next().unwrap_or_default()
    }

    /// The spelling for messages.
    pub(super) fn shown(&self) -> &'static str {
        match self.written {
            "-a" => "-",
            "!a" => "!",
            written => written.trim_start_matches('.'),
        }
    }

    fn shared<'a, T>(&'a self, operands: &'a [T]) -> impl Iterator<Item = &'a T> + Clone {
        let is_shared = |(position, _): &(usize, _)| {
            matches!(self.row.operator.shape(*position), Shape::Shared)
        };
        operands
            .iter()
            .enumerate()
            .filter(is_shared)
            .map(|(_, operand)| operand)
    }

    /// Whether only the context can give the result's sort, as for `seq::empty()`.
    fn is_qualified(&self) -> bool {
        self.row
            .smtlib
            .as_ref()
            .is_some_and(|signature| signature.qualifier.is_some())
            || matches!(self.name(), "set::empty" | "set::universe")
    }

    fn apply(self, operands: Vec<Form>) -> Result<Form> {
        let truths: Option<Vec<_>> = operands.iter().map(Form::truth).collect();
        if let Some(truth) = truths.and_then(|all| decide(self.name(), &all)) {
            return Ok(Form::Plain(Plain::Bool(truth)));
        }
        let is_open = matches!(self.row.operator.result, Shape::Shared)
            && !self.shared(&operands).any(Form::has_sort);
        if !is_open && !self.is_qualified() {
            return self.build(&operands, None).map(Form::Term);
        }
        let integers: Option<Vec<_>> = operands.iter().map(Form::integer).collect();
        // A quotient stays open, because `1 / 2` is 0 among integers but not among reals.
        let is_final =
            self.name() != "/" && operands.iter().all(|form| matches!(form, Form::Plain(_)));
        Ok(match integers.and_then(|all| compute(self.name(), &all)) {
            Some(value) if is_final => Form::Plain(Plain::Integer(value)),
            integer => Form::Open(Rc::new(Open {
                call: self,
                operands,
                integer,
            })),
        })
    }

    /// `wanted` is the sort for the shared operands if none has one, or for a qualified result.
    pub(super) fn build(&self, operands: &[Form], wanted: Option<&SortNode>) -> Result<Node> {
        let sort = match wanted.map(SortNode::shape).transpose()? {
            Some(SortShape::Array(_, item)) if self.is_qualified() => Some(item),
            _ => common_sort(self.shared(operands), wanted)?,
        };
        let nodes = (operands.iter().enumerate())
            .map(|(position, operand)| self.operand(position, operand, sort.as_ref()))
            .collect::<Result<Vec<_>>>()?;
        let subject = self.subject(&nodes)?;
        let subject = subject
            .or(wanted.cloned())
            .map(|sort| sort.shape())
            .transpose()?;
        if let Some(term) = overloaded(self, subject.as_ref(), &nodes)? {
            return Ok(term);
        }
        match (&self.row.smtlib, wanted.filter(|_| self.is_qualified())) {
            (Some(signature), Some(sort)) => {
                operators::apply_as(signature.name(), sort, &nodes, Mixing::Refused)
            }
            (Some(signature), None) => {
                operators::apply(signature.name(), &self.indices, &nodes, Mixing::Refused)
            }
            (None, _) => Err(self.needs_static_sort()),
        }
    }

    pub(super) fn needs_static_sort(&self) -> Error {
        Error::Unsupported(format!(
            "`smt_dyn!` has no `{}` for these operands; `cast` them and use `smt!`",
            self.shown()
        ))
    }

    fn operand(&self, position: usize, operand: &Form, shared: Option<&SortNode>) -> Result<Node> {
        let required = match self.row.operator.shape(position) {
            Shape::Shared => return operand.to_node(shared),
            Shape::Is(Sort::Bool) => DynSort::bool(),
            Shape::Is(Sort::Int) => DynSort::int(),
            Shape::Is(Sort::Real) => DynSort::real(),
            Shape::Is(Sort::BitVec {
                width: Some(width), ..
            }) => DynSort::bit_vec(*width)?,
            // The other shapes are parts of a collection, or have sorts of their own.
            _ => {
                return operand.to_node(
                    match shared.map(SortNode::shape).transpose()? {
                        Some(SortShape::Array(key, item)) => {
                            Some(if position == 2 { item } else { key })
                        }
                        Some(SortShape::Seq(item)) if self.name() == ".contains" => Some(item),
                        _ => None,
                    }
                    .as_ref(),
                );
            }
        };
        let node = operand.to_node(Some(&required.0))?;
        match node.sort()? {
            found if found == required.0 => Ok(node),
            found => self.refuse(&format!("`{required}`"), &[&found]),
        }
    }

    /// The sort of the shared operands, which must be one, and of the row's family.
    fn subject(&self, operands: &[Node]) -> Result<Option<SortNode>> {
        let sorts: Vec<_> = self
            .shared(operands)
            .map(Node::sort)
            .collect::<Result<_>>()?;
        let (Some(first), family) = (sorts.first(), self.row.operator.family) else {
            return Ok(None);
        };
        if let Some(other) = sorts.iter().find(|other| *other != first) {
            return self.refuse("operands of one sort", &[first, other]);
        }
        let shape = first.shape()?;
        // Without a static sort, a set is an array too.
        let is_set = matches!(&shape, SortShape::Array(_, item) if *item == boolean::sort()?);
        let is_member = outline(&shape).is_none_or(|sort| (family.has)(&sort))
            || (is_set && (family.has)(&Sort::Set(Box::new(Sort::Unknown))));
        if is_member {
            Ok(Some(first.clone()))
        } else {
            self.refuse(family.members, &[first])
        }
    }

    fn refuse<T>(&self, needed: &str, found: &[&SortNode]) -> Result<T> {
        let found: Vec<_> = found
            .iter()
            .map(|sort| describe(sort))
            .collect::<Result<_>>()?;
        let (name, found) = (self.shown(), found.join("` and `"));
        Err(Error::IllSorted(format!(
            "`{name}` needs {needed}, found `{found}`"
        )))
    }
}

/// As much of a sort as the table's families look at. They do not know users' sorts.
fn outline(shape: &SortShape) -> Option<Sort> {
    let unknown = || Box::new(Sort::Unknown);
    Some(match *shape {
        SortShape::Bool => Sort::Bool,
        SortShape::Int => Sort::Int,
        SortShape::Real => Sort::Real,
        SortShape::BitVec(width) => Sort::bits(false, width),
        SortShape::Float(exponent, significand) => Sort::Float(Some((exponent, significand))),
        SortShape::RoundingMode => Sort::RoundingMode,
        SortShape::Str => Sort::Str,
        SortShape::Seq(_) => Sort::Seq(unknown()),
        SortShape::Regex(_) => Sort::Regex(unknown()),
        SortShape::Array(..) => Sort::Array(unknown(), unknown()),
        SortShape::Datatype | SortShape::Uninterpreted | SortShape::Other => return None,
    })
}

//! What Z3's reader takes beyond the operator table: other ways to write the table's operators,
//! and operators that only Z3 has.

use std::collections::HashMap;

use num_traits::ToPrimitive;

use crate::dynamic::term::fresh_variable;
use crate::error::Result;
use crate::ffi::structure::SortShape;
use crate::ffi::{Decl, Node, SortNode, array, smtlib};
use crate::untyped::operators::{self, Mixing};

/// Z3's API has no calls for most of these, or only in some versions, so its reader declares them.
const Z3_OPERATORS: &str = "\
    seq.map seq.mapi seq.foldl seq.foldli seq.fold_left seq.fold_lefti \
    str.replace_re str.replace_re_all char.<= char.to_int char.to_bv char.from_bv char.is_digit \
    sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh pi euler bit2bool";

pub(crate) fn is_z3_operator(name: &str) -> bool {
    Z3_OPERATORS.split(' ').any(|known| known == name)
}

/// The declarations that Z3 has given for its own operators.
#[derive(Default)]
pub(super) struct Extensions(HashMap<(String, Vec<SortNode>), Decl>);

impl Extensions {
    /// Applies one of [`Z3_OPERATORS`].
    pub(super) fn apply(&mut self, name: &str, numbers: &[i64], operands: &[Node]) -> Result<Node> {
        let mut operands = operands.to_vec();
        let parameter_count = match name {
            "seq.mapi" | "seq.foldl" | "seq.fold_left" => 2,
            "seq.foldli" | "seq.fold_lefti" => 3,
            _ => 1,
        };
        if let (Some(first), 2..) = (operands.first_mut(), parameter_count) {
            *first = uncurried(first, parameter_count)?;
        }
        let indices: Vec<_> = numbers.iter().map(i64::to_string).collect();
        let identifier = match indices.join(" ").as_str() {
            "" => name.to_owned(),
            indices => format!("(_ {name} {indices})"),
        };
        let sorts = operands.iter().map(Node::sort).collect::<Result<_>>()?;
        let key = (identifier, sorts);
        if !self.0.contains_key(&key) {
            let decl = smtlib::operator(&key.0, &key.1)?;
            self.0.insert(key.clone(), decl);
        }
        self.0[&key].apply(&operands)
    }
}

/// A script's array with several indices is an array of arrays here. This is Z3's own form of it.
fn uncurried(function: &Node, parameter_count: usize) -> Result<Node> {
    let (mut parameters, mut body) = (Vec::new(), function.clone());
    for _ in 0..parameter_count {
        let SortShape::Array(key, _) = body.sort()?.shape()? else {
            return Ok(function.clone());
        };
        let parameter = fresh_variable("parameter", &key)?;
        body = array::select(&body, &parameter)?;
        parameters.push(parameter);
    }
    array::lambda(&Vec::from_iter(&parameters), &body.simplify()?)
}

/// Applies an operator of the table, also in the forms that only Z3 reads.
pub(super) fn apply_operator(
    name: &str,
    indices: &[i64],
    result: Option<&SortNode>,
    operands: &[Node],
) -> Result<Node> {
    let apply = |name, indices: &[i64], operands: &[Node]| {
        operators::apply(name, indices, operands, Mixing::Promoted)
    };
    let bounds = |nodes: &[Node]| -> Option<Vec<_>> {
        (nodes.iter().map(|node| node.as_integer()?.to_i64())).collect()
    };
    match (name, indices, operands, result) {
        ("select", [], [array, keys @ ..], _) if keys.len() > 1 => select(array, keys),
        ("store", [], [array, keys @ .., value], _) if keys.len() > 1 => {
            let mut rows = vec![array.clone()];
            for key in &keys[..keys.len() - 1] {
                rows.push(select(&rows[rows.len() - 1], std::slice::from_ref(key))?);
            }
            (rows.into_iter().zip(keys)).try_rfold(value.clone(), |value, (row, key)| {
                apply("store", &[], &[row, key.clone(), value])
            })
        }
        ("const", [], [value], Some(sort)) => match sort.shape()? {
            SortShape::Array(_, row)
                if value.sort()? != row && matches!(row.shape()?, SortShape::Array(..)) =>
            {
                let row = apply_operator(name, &[], Some(&row), operands)?;
                operators::apply_as(name, sort, &[row], Mixing::Refused)
            }
            _ => operators::apply_as(name, sort, operands, Mixing::Promoted),
        },
        ("re.loop", [], [each, rest @ ..], _) if !rest.is_empty() && bounds(rest).is_some() => {
            apply(
                name,
                &bounds(rest).unwrap_or_default(),
                std::slice::from_ref(each),
            )
        }
        ("bv2int" | "bv2nat", [_], _, _) => apply(name, &[], operands),
        ("to_real", [], [real], _) if real.sort()?.shape()? == SortShape::Real => Ok(real.clone()),
        (_, [], _, Some(sort)) => operators::apply_as(name, sort, operands, Mixing::Promoted),
        _ => apply(name, indices, operands),
    }
}

/// `select` with any number of keys.
pub(super) fn select(array: &Node, keys: &[Node]) -> Result<Node> {
    keys.iter().try_fold(array.clone(), |row, key| {
        operators::apply("select", &[], &[row, key.clone()], Mixing::Promoted)
    })
}

//! The builders of the operator table's rows, and applying a row by its SMT-LIB name.
//!
//! An operator that is one call of Z3 is built by its function in `ffi`, and any other by a
//! function in the module of its theory here. `smt!` calls them directly, because rustc has checked
//! the sorts. [`apply`] checks the sorts against the row first, because Z3's own calls check too
//! little: they take `true + 1`, and turn an `Int` into a `Real`.

pub(crate) mod arithmetic;
pub(crate) mod bit_counts;
pub(crate) mod bitvec;
mod builders;
pub(crate) mod counting;
pub(crate) mod float;
pub(crate) mod float_value;
pub(crate) mod linear;
pub(crate) mod regex;
pub(crate) mod sequence;
mod slots;
pub(crate) mod standard;

pub(crate) use slots::{Mixing, promoted};
use z3_dsl_syntax::operators::{Arity, Signature, Slot, signatures};

use self::builders::{Builder, builder};
use super::sorts::{describe, require_sort};
use crate::error::{Error, Result};
use crate::ffi::{self, Node, SortNode, boolean};

pub(crate) fn is_operator(name: &str) -> bool {
    !signatures(name).is_empty()
}

/// Builds `((_ name indices..) operands..)`.
pub(crate) fn apply(
    name: &str,
    indices: &[i64],
    operands: &[Node],
    mixing: Mixing,
) -> Result<Node> {
    let call = Call {
        name,
        indices,
        result: None,
    };
    call.apply(operands, mixing)
}

/// Builds `((as name sort) operands..)`.
pub(crate) fn apply_as(
    name: &str,
    sort: &SortNode,
    operands: &[Node],
    mixing: Mixing,
) -> Result<Node> {
    let call = Call {
        name,
        indices: &[],
        result: Some(sort),
    };
    let term = call.apply(operands, mixing)?;
    require_sort(&term, sort, || format!("this `{name}`"))?;
    Ok(term)
}

/// What stands before the operands.
struct Call<'a> {
    name: &'a str,
    indices: &'a [i64],
    result: Option<&'a SortNode>,
}

impl Call<'_> {
    fn apply(&self, operands: &[Node], mixing: Mixing) -> Result<Node> {
        // A signature that takes the operands as they are comes before one that promotes them.
        for mixing in [Mixing::Refused, mixing] {
            for signature in self.candidates().filter(|s| s.takes(operands.len())) {
                let subject = self.qualifier(signature)?;
                let slots = &signature.slots;
                if let Some(operands) = slots::conform(slots, subject.clone(), operands, mixing)? {
                    return self.build(signature, subject.as_ref(), &operands);
                }
            }
        }
        Err(self.mismatch(operands)?)
    }

    fn candidates(&self) -> impl Iterator<Item = &'static Signature> {
        let count = self.indices.len();
        let all = signatures(self.name).iter();
        all.filter(move |signature| signature.index_count.is_none_or(|wanted| wanted == count))
    }

    /// The sort of the result, for an operator whose operands do not determine it.
    fn qualifier(&self, signature: &Signature) -> Result<Option<SortNode>> {
        let name = self.name;
        match (signature.qualifier, self.result) {
            (None, _) => Ok(None),
            (Some(slot), Some(sort)) if slots::admits(slot, &sort.shape()?) == Some(true) => {
                Ok(Some(sort.clone()))
            }
            (Some(_), Some(sort)) => {
                refuse(format!("`{name}` cannot have sort `{}`", describe(sort)?))
            }
            (Some(Slot::Regex), None) => ffi::regex::sort(&ffi::sequence::string_sort()?).map(Some),
            (Some(_), None) => refuse(format!(
                "`{name}` needs the sort of its result, as in `(as {name} sort)`"
            )),
        }
    }

    fn build(
        &self,
        signature: &Signature,
        result: Option<&SortNode>,
        operands: &[Node],
    ) -> Result<Node> {
        match (builder(signature.builder), signature.arity, operands) {
            (_, Arity::Associative, [only]) => Ok(only.clone()),
            (Builder::Nullary(build), ..) => build(),
            (Builder::Unary(build), _, [a]) => build(a),
            (Builder::Binary(build), _, [a, b]) => build(a, b),
            (Builder::Binary(build), Arity::Chainable, _) => {
                let links = operands.windows(2).map(|pair| build(&pair[0], &pair[1]));
                boolean::and(&links.collect::<Result<Vec<_>>>()?)
            }
            (Builder::Binary(build), Arity::RightAssociative, [rest @ .., last]) => {
                rest.iter().try_rfold(last.clone(), |b, a| build(a, &b))
            }
            (Builder::Binary(build), _, [first, rest @ ..]) => {
                rest.iter().try_fold(first.clone(), |a, b| build(&a, b))
            }
            (Builder::Ternary(build), _, [a, b, c]) => build(a, b, c),
            (Builder::Variadic(build), ..) => build(operands),
            (Builder::Indexed(build), ..) => {
                let indices = self.indices.iter().map(|&index| natural(index));
                build(&indices.collect::<Result<Vec<_>>>()?, operands)
            }
            (Builder::WideIndexed(build), ..) => build(self.indices, operands),
            (Builder::Qualified(build), ..) => {
                build(result.expect("the row is `qualified`"), operands)
            }
            _ => unreachable!("the builder of `{}` does not fit its row", self.name),
        }
    }

    /// Says why no signature takes these operands.
    fn mismatch(&self, operands: &[Node]) -> Result<Error> {
        const MOST_LISTED: usize = 8;
        let name = self.name;
        let Some(first) = signatures(name).first() else {
            let (kind, name) = ("operator", name.to_owned());
            return Ok(Error::NotFound { kind, name });
        };
        let wanted: Vec<_> = self.candidates().map(ToString::to_string).collect();
        if wanted.is_empty() {
            let (count, found) = (first.index_count.unwrap_or_default(), self.indices.len());
            let message = format!("`{name}` takes {count} index(es), found {found}");
            return Ok(Error::IllSorted(message));
        }
        let mut sorts: Vec<_> = operands.iter().map(Node::sort).collect::<Result<_>>()?;
        if sorts.len() > MOST_LISTED {
            sorts.dedup();
        }
        let found: Vec<_> = sorts.iter().map(describe).collect::<Result<_>>()?;
        let (wanted, found) = (wanted.join(" or "), found.join(", "));
        let message = format!("`{name}` takes {wanted}, found ({found})");
        Ok(Error::IllSorted(message))
    }
}

fn natural<T: TryFrom<i64>>(index: i64) -> Result<T> {
    T::try_from(index).map_err(|_| Error::OutOfRange {
        value: format!("the index {index}"),
        target: std::any::type_name::<T>().to_owned(),
    })
}

fn refuse<T>(message: String) -> Result<T> {
    Err(Error::IllSorted(message))
}

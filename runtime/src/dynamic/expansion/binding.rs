//! Sorts, variables and binders that are written inside `smt_dyn!`.

use super::operand::{Operand, operand};
use crate::dynamic::sort::DynSort;
use crate::dynamic::term::{DynTerm, fresh_variable};
use crate::error::Result;
use crate::ffi::structure::Binder;

pub fn bit_vec(width: &Operand) -> Result<DynSort> {
    DynSort::bit_vec(width.number("a width")?)
}

pub fn float(exponent_bits: &Operand, significand_bits: &Operand) -> Result<DynSort> {
    DynSort::float(
        exponent_bits.number("a width")?,
        significand_bits.number("a width")?,
    )
}

/// `Array`, `Seq`, `Set` or `Regex`, over as many parts as it takes.
pub fn composite<const N: usize>(name: &str, parts: [Result<DynSort>; N]) -> Result<DynSort> {
    let parts: Vec<_> = parts.into_iter().collect::<Result<_>>()?;
    match name {
        "Array" => DynSort::array(&parts[0], &parts[1]),
        "Seq" => DynSort::seq(&parts[0]),
        "Set" => DynSort::set(&parts[0]),
        _ => DynSort::regex(&parts[0]),
    }
}

pub fn variable(name: &str, sort: Result<DynSort>) -> Operand {
    operand(&sort.map(|sort| DynTerm::var(name, &sort)))
}

pub fn fresh(name: &str, sort: Result<DynSort>) -> Operand {
    Operand::term(sort.and_then(|sort| fresh_variable(name, &sort.0)))
}

pub fn bind(
    binder: Binder,
    variables: &[Operand],
    patterns: &[&[Operand]],
    body: Operand,
) -> Operand {
    let terms = |all: &[Operand]| {
        all.iter()
            .cloned()
            .map(Operand::finish)
            .collect::<Result<Vec<_>>>()
    };
    let bound = || {
        let (variables, body) = (terms(variables)?, body.finish()?);
        let patterns: Vec<_> = patterns
            .iter()
            .map(|group| terms(group))
            .collect::<Result<_>>()?;
        DynTerm::bind(binder, &variables, &patterns, &body)
    };
    operand(&bound())
}

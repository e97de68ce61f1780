//! The literals and built-in operators of a snapshot.

use num_rational::BigRational;
use num_traits::ToPrimitive;
use z3_dsl_syntax::operators::{Signature, signatures};

use crate::error::{Error, Result};
use crate::ffi::structure::{Parameter, SortShape};
use crate::ffi::{Decl, Node, SortNode, arithmetic, boolean, float, sequence};
use crate::typed::theory::sequence::read::codes_of;
use crate::untyped::operators::float_value::FloatNumeral;
use crate::untyped::operators::{Mixing, apply, apply_as};

pub(super) enum BuiltIn {
    /// An integer, a real or a bit-vector.
    Number(BigRational),
    Float(FloatNumeral),
    String(Vec<u32>),
    Operator(&'static Signature, Vec<i64>),
}

impl BuiltIn {
    /// What stands at the root of `term`, which applies `operator`.
    pub(super) fn of(term: &Node, operator: &Decl) -> Result<Self> {
        if operator.arity() == 0 {
            let literal = match term.sort()?.shape()? {
                SortShape::Int | SortShape::Real | SortShape::BitVec(_) => {
                    term.as_rational().map(Self::Number)
                }
                SortShape::Float(..) => FloatNumeral::of(term).map(Self::Float),
                SortShape::Str => Some(Self::String(codes_of(term)?)),
                _ => None,
            };
            if let Some(literal) = literal {
                return Ok(literal);
            }
        }
        let signature = signatures(&name_of(operator)?).first();
        let signature = signature.ok_or_else(|| unsupported(operator))?;
        let mut indices = Vec::new();
        for parameter in operator.parameters()? {
            if let Parameter::Integer(index) = parameter {
                indices.push(index.to_i64().ok_or_else(|| unsupported(operator))?);
            }
        }
        Ok(Self::Operator(signature, indices))
    }

    pub(super) fn restore(&self, operands: &[Node], sort: &SortNode) -> Result<Node> {
        match self {
            Self::Number(number) => arithmetic::big_numeral(number, sort),
            Self::Float(number) => number.node(),
            Self::String(codes) => sequence::string(codes.iter().copied()),
            Self::Operator(signature, _) if signature.qualifier.is_some() => {
                apply_as(signature.name(), sort, operands, Mixing::Refused)
            }
            Self::Operator(signature, indices) => verbatim(signature.builder, operands, sort)
                .unwrap_or_else(|| apply(signature.name(), indices, operands, Mixing::Refused)),
        }
    }
}

/// Z3's simplifier writes the operators of sets as a `map` of a connective.
fn name_of(operator: &Decl) -> Result<String> {
    let name = operator.name()?.text()?;
    if name == "map"
        && let [Parameter::Function(mapped)] = operator.parameters()?.as_slice()
        && !mapped.is_uninterpreted()?
    {
        match mapped.name()?.text()?.as_str() {
            "or" => return Ok("union".to_owned()),
            "and" => return Ok("intersection".to_owned()),
            "not" => return Ok("complement".to_owned()),
            _ => {}
        }
    }
    Ok(name)
}

/// Z3's own form of the operators whose builders work round a fault or simplify. The saved term is
/// the result of such a builder, and a second round would make it larger each time it is sent.
fn verbatim(operator: &str, operands: &[Node], sort: &SortNode) -> Option<Result<Node>> {
    Some(match (operator, operands) {
        ("and", _) => boolean::and(operands),
        ("or", _) => boolean::or(operands),
        ("distinct", _) => boolean::distinct(operands),
        ("seq.indexof", [whole, part, start]) => sequence::index_of(whole, part, start),
        ("fp.add", [mode, a, b]) => float::add(mode, a, b),
        ("fp.sub", [mode, a, b]) => float::sub(mode, a, b),
        ("fp.mul", [mode, a, b]) => float::mul(mode, a, b),
        ("fp.div", [mode, a, b]) => float::div(mode, a, b),
        ("fp.fma", [mode, a, b, c]) => float::fma(mode, a, b, c),
        ("fp.sqrt", [mode, a]) => float::sqrt(mode, a),
        ("fp.roundToIntegral", [mode, a]) => float::round(mode, a),
        ("fp.to_real", [a]) => float::to_real(a),
        ("fp.to_ieee_bv", [a]) => float::to_bits(a),
        ("to_fp_unsigned", [mode, a]) => float::from_unsigned(mode, a, sort),
        ("to_fp", [mode, a]) => match a.sort().and_then(|from| from.shape()).ok()? {
            SortShape::Float(..) => float::from_float(mode, a, sort),
            SortShape::BitVec(_) => float::from_signed(mode, a, sort),
            _ => float::from_real(mode, a, sort),
        },
        _ => return None,
    })
}

pub(super) fn unsupported(operator: &Decl) -> Error {
    let name = operator.name().and_then(crate::ffi::Symbol::text);
    Error::Unsupported(format!(
        "a snapshot cannot hold `{}`, which only Z3 itself builds",
        name.unwrap_or_default()
    ))
}

//! The SMT-LIB for sorts, literals and operators.

use std::collections::HashMap;
use std::rc::Rc;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;
use z3_dsl_syntax::text::quote;

use z3_dsl_syntax::operators::{Slot, signatures, standard_name};

use super::names::Names;
use super::unwritable;
use crate::dynamic::value::Value;
use crate::error::Result;
use crate::ffi::structure::{Parameter, SortShape};
use crate::ffi::{Decl, Node, SortNode};
use crate::smtlib::import::extensions::is_z3_operator;
use crate::typed::theory::sequence::read::codes_of;

#[derive(Default)]
pub(super) struct Symbols {
    pub(super) names: Names,
    pub(super) sort_names: Names,
    /// Datatypes and uninterpreted sorts.
    pub(super) sorts: HashMap<SortNode, String>,
    /// All that the script declares or defines.
    pub(super) functions: HashMap<Decl, Rc<str>>,
    /// The operators and literals met so far.
    pub(super) operators: HashMap<Decl, Rc<str>>,
}

impl Symbols {
    pub(super) fn numbered() -> Self {
        Self {
            names: Names::numbered(),
            sort_names: Names::numbered(),
            ..Self::default()
        }
    }

    pub(super) fn sort(&self, sort: &SortNode) -> Result<String> {
        Ok(match sort.shape()? {
            SortShape::Bool => "Bool".to_owned(),
            SortShape::Int => "Int".to_owned(),
            SortShape::Real => "Real".to_owned(),
            SortShape::Str => "String".to_owned(),
            SortShape::RoundingMode => "RoundingMode".to_owned(),
            SortShape::BitVec(width) => format!("(_ BitVec {width})"),
            SortShape::Float(exponent, significand) => {
                format!("(_ FloatingPoint {exponent} {significand})")
            }
            SortShape::Seq(item) => format!("(Seq {})", self.sort(&item)?),
            SortShape::Regex(matched) if matched.shape()? == SortShape::Str => "RegLan".to_owned(),
            SortShape::Regex(matched) => format!("(RegEx {})", self.sort(&matched)?),
            SortShape::Array(key, value) => {
                format!("(Array {} {})", self.sort(&key)?, self.sort(&value)?)
            }
            _ => (self.sorts.get(sort).cloned()).ok_or_else(|| unwritable(sort))?,
        })
    }

    pub(super) fn sort_list(&self, sorts: &[SortNode]) -> Result<String> {
        let sorts: Vec<_> = sorts.iter().map(|s| self.sort(s)).collect::<Result<_>>()?;
        Ok(format!("({})", sorts.join(" ")))
    }

    /// What stands before the node's operands.
    pub(super) fn head(&mut self, node: &Node) -> Result<Rc<str>> {
        let decl = node.decl().ok_or_else(|| unwritable(node))?;
        if let Some(head) = (self.functions.get(&decl)).or_else(|| self.operators.get(&decl)) {
            return Ok(Rc::clone(head));
        }
        let head = Rc::from(literal(node)?.map_or_else(|| self.operator(&decl), Ok)?);
        self.operators.insert(decl, Rc::clone(&head));
        Ok(head)
    }

    fn operator(&self, decl: &Decl) -> Result<String> {
        let name = decl.name()?.text()?;
        let name = standard_name(&name);
        let range = decl.range()?;
        let mut indices = Vec::new();
        for parameter in decl.parameters()? {
            match parameter {
                Parameter::Integer(index) => indices.push(index.to_string()),
                Parameter::Function(function) => indices.push(self.function_index(&function)?),
                Parameter::Symbol | Parameter::Other => {}
            }
        }
        let needs_sort = match signatures(name)
            .first()
            .map(|signature| signature.qualifier)
        {
            Some(Some(Slot::Regex)) => self.sort(&range)? != "RegLan",
            Some(qualifier) => qualifier.is_some(),
            // These are written as indexed identifiers, with functions or characters as indices.
            None if matches!(name, "map" | "as-array" | "update-field" | "Char") => false,
            None if is_z3_operator(name) && !name.starts_with("seq.") => false,
            None => return Err(unwritable(decl)),
        };
        Ok(if name == "seq.empty" && range.shape()? == SortShape::Str {
            quote([])
        } else if needs_sort {
            format!("(as {name} {})", self.sort(&range)?)
        } else if indices.is_empty() {
            name.to_owned()
        } else {
            format!("(_ {name} {})", indices.join(" "))
        })
    }

    /// An operator is overloaded, so as an index it needs its rank.
    fn function_index(&self, function: &Decl) -> Result<String> {
        match self.functions.get(function) {
            Some(symbol) => Ok(symbol.to_string()),
            None => Ok(format!(
                "({} {} {})",
                self.operator(function)?,
                self.sort_list(&function.domain()?)?,
                self.sort(&function.range()?)?
            )),
        }
    }
}

fn literal(node: &Node) -> Result<Option<String>> {
    if node.is_string_literal() {
        return Ok(Some(quote(codes_of(node)?)));
    }
    if node.is_irrational() {
        return Ok(Some(node.to_string()));
    }
    if !node.children()?.is_empty() {
        return Ok(None);
    }
    Ok(match Value::of_literal(node)? {
        Some(Value::Int(number)) => Some(signed(number.is_negative(), number.abs().to_string())),
        Some(Value::Real(number)) => Some(real(&number)),
        Some(Value::BitVec { value, width }) => Some(bit_vector(&value, width as usize)),
        Some(Value::Float {
            bits,
            exponent_bits,
            significand_bits,
        }) => {
            let width = (exponent_bits + significand_bits) as usize;
            let digits = format!("{bits:0width$b}");
            let (sign, rest) = digits.split_at(1);
            let (exponent, fraction) = rest.split_at(exponent_bits as usize);
            Some(format!("(fp #b{sign} #b{exponent} #b{fraction})"))
        }
        _ => None,
    })
}

fn signed(is_negative: bool, magnitude: String) -> String {
    if is_negative {
        format!("(- {magnitude})")
    } else {
        magnitude
    }
}

fn real(number: &BigRational) -> String {
    let numerator = number.numer().abs();
    let magnitude = if number.is_integer() {
        format!("{numerator}.0")
    } else {
        format!("(/ {numerator}.0 {}.0)", number.denom())
    };
    signed(number.is_negative(), magnitude)
}

fn bit_vector(value: &BigInt, width: usize) -> String {
    match width {
        65.. => format!("(_ bv{value} {width})"),
        _ if width.is_multiple_of(4) => format!("#x{value:0digits$x}", digits = width / 4),
        _ => format!("#b{value:0width$b}"),
    }
}

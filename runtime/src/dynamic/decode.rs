//! Reading a [`Value`] from a term.

use num_traits::ToPrimitive;

use crate::dynamic::value::Value;
use crate::error::{Error, Result};
use crate::ffi::structure::SortShape;
use crate::ffi::{Decl, Node, RawTable, arithmetic};
use crate::typed::model::{FromModel, Model};
use crate::typed::sort::Sort;
use crate::typed::theory::array::read::{pruned, stores};
use crate::typed::theory::array::{array_table, function_table};
use crate::typed::theory::sequence::string_of;
use crate::typed::theory::sorts::RoundingMode;
use crate::typed::unevaluated;
use crate::untyped::func_kind::{FuncKind, kind_of};
use crate::untyped::operators::float_value::FloatNumeral;
use crate::untyped::values::{items_of, not_a_value};

impl Value {
    pub(crate) fn of_declaration(decl: &Decl, model: &Model) -> Result<Self> {
        if decl.arity() == 0 {
            return Self::finished(&model.value_of(&decl.apply([])?)?, model);
        }
        let table = match function_table(decl, model) {
            Err(Error::NotFinite(_) | Error::NotAValue(_)) => model.raw().table(decl)?,
            table => table?,
        };
        let reader = Reader {
            model: Some(model),
            depth: 1,
        };
        let mut entries = Vec::new();
        for (arguments, result) in &table.entries {
            entries.push((reader.all(arguments)?, reader.value(result)?));
        }
        let default = Box::new(reader.value(&table.default)?);
        Ok(Self::Function { entries, default })
    }

    /// The value of a term that the model has evaluated.
    fn in_model(node: &Node, model: &Model) -> Result<Self> {
        Reader {
            model: Some(model),
            depth: 0,
        }
        .value(node)
    }

    /// Like [`Self::in_model`], for any term, which Z3's evaluator may have left unfinished.
    pub(super) fn finished(value: &Node, model: &Model) -> Result<Self> {
        let read = Self::in_model(value, model)?;
        // An array that is no table is final. Another formula may be one that a solver can finish.
        let is_final = matches!(
            value.sort()?.shape()?,
            SortShape::Array(..) | SortShape::Regex(_)
        );
        if matches!(read, Self::Formula(_))
            && !is_final
            && let Some(finished) = unevaluated::only_value(value)?
        {
            return Self::in_model(&finished, model);
        }
        Ok(read)
    }

    /// The value that a term spells out.
    pub(super) fn written_as(node: &Node) -> Result<Self> {
        Reader {
            model: None,
            depth: 0,
        }
        .value(node)
    }

    /// The value of a term that has no parts.
    pub(crate) fn of_literal(node: &Node) -> Result<Option<Self>> {
        Ok(match node.sort()?.shape()? {
            SortShape::Bool => node.as_bool().map(Self::Bool),
            SortShape::Int => node.as_rational().map(|n| Self::Int(n.to_integer())),
            SortShape::Real if node.is_irrational() => approximate(node)?.map(Self::Irrational),
            SortShape::Real => node.as_rational().map(Self::Real),
            SortShape::BitVec(width) => node.as_rational().map(|number| Self::BitVec {
                value: number.to_integer(),
                width,
            }),
            SortShape::Float(exponent_bits, significand_bits) => {
                FloatNumeral::of(node).map(|float| Self::Float {
                    bits: float.to_bits().into(),
                    exponent_bits,
                    significand_bits,
                })
            }
            SortShape::RoundingMode => RoundingMode::of(node).map(Self::RoundingMode),
            SortShape::Str if node.is_string_literal() => {
                Some(string_of(node).map_or_else(|_| Self::Formula(node.to_string()), Self::Str))
            }
            _ => None,
        })
    }
}

#[derive(Clone, Copy)]
struct Reader<'a> {
    model: Option<&'a Model>,
    depth: usize,
}

impl Reader<'_> {
    fn all(self, nodes: &[Node]) -> Result<Vec<Value>> {
        let mut values = Vec::with_capacity(nodes.len());
        for node in nodes {
            values.push(self.value(node)?);
        }
        Ok(values)
    }

    fn value(self, node: &Node) -> Result<Value> {
        if self.depth == Value::MAX_DEPTH {
            return Err(Error::Unsupported(format!(
                "a `Value` is nested at most {} deep; read this one as its Rust type or as a `DynTerm`",
                Value::MAX_DEPTH
            )));
        }
        let inner = Self {
            depth: self.depth + 1,
            ..self
        };
        match inner.parts(node) {
            Err(Error::NotAValue(_) | Error::NotFinite(_)) if self.model.is_some() => {
                Ok(Value::Formula(node.to_string()))
            }
            value => value,
        }
    }

    fn parts(self, node: &Node) -> Result<Value> {
        if let Some(literal) = Value::of_literal(node)? {
            return Ok(literal);
        }
        match (node.sort()?.shape()?, self.model) {
            (SortShape::Str, Some(_)) => string_of(node)
                .map(Value::Str)
                .map_err(|_| not_a_value(node)),
            (SortShape::Seq(_), _) => self.all(&items_of(node)?).map(Value::Seq),
            (SortShape::Array(..), Some(model)) => self.array(&array_table(node, model)?),
            (SortShape::Array(..), None) => self.array(&written_table(node)?),
            (SortShape::Datatype, _) => self.datatype(node),
            (SortShape::Uninterpreted, Some(_)) => element(node),
            _ => Err(not_a_value(node)),
        }
    }

    fn array(self, table: &RawTable) -> Result<Value> {
        let mut entries = Vec::new();
        for (key, value) in &table.entries {
            entries.push((self.value(&key[0])?, self.value(value)?));
        }
        let are_truths = entries
            .iter()
            .all(|(_, value)| matches!(value, Value::Bool(_)));
        Ok(match self.value(&table.default)? {
            Value::Bool(is_complement) if are_truths => Value::Set {
                listed: entries.into_iter().map(|(key, _)| key).collect(),
                is_complement,
            },
            default => Value::Array {
                entries,
                default: Box::new(default),
            },
        })
    }

    fn datatype(self, node: &Node) -> Result<Value> {
        let decl = node.decl().ok_or_else(|| not_a_value(node))?;
        if kind_of(&decl)? != Some(FuncKind::Constructor) {
            return Err(not_a_value(node));
        }
        let (children, mut fields) = (node.children()?, Vec::new());
        if !children.is_empty() {
            let mut variants = node.sort()?.variants()?;
            variants.retain(|variant| variant.make == decl);
            for (accessor, child) in variants.iter().flat_map(|v| &v.fields).zip(&children) {
                fields.push((accessor.name()?.text()?, self.value(child)?));
            }
        }
        let constructor = decl.name()?.text()?;
        Ok(Value::Datatype {
            constructor,
            fields,
        })
    }
}

fn approximate(irrational: &Node) -> Result<Option<f64>> {
    /// Enough decimal places for the smallest double.
    const DIGITS: u32 = 340;
    let bound = arithmetic::lower_bound(irrational, DIGITS)?.as_rational();
    Ok(bound.and_then(|bound| bound.to_f64()))
}

/// The table of stores into a constant array.
fn written_table(array: &Node) -> Result<RawTable> {
    let (base, entries) = stores(array)?;
    match base.operator()?.as_deref() {
        Some("const") => Ok(pruned(entries, base.children()?.swap_remove(0))),
        _ => Err(not_a_value(&base)),
    }
}

fn element(node: &Node) -> Result<Value> {
    match node.decl() {
        Some(decl) if decl.arity() == 0 => decl.name()?.text().map(Value::Element),
        _ => Err(not_a_value(node)),
    }
}

#[diagnostic::do_not_recommend]
impl<S: Sort> FromModel<S> for Value {
    fn decode(value: &Node, model: &Model) -> Result<Self> {
        Self::finished(value, model)
    }
}

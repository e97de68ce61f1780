//! Indexed identifiers: `(_ name index ...)`.

use z3_dsl_syntax::sexpr::{Atom, Expr, Parsed};

use super::application::overloaded;
use super::datatypes::Role;
use super::{Script, literals};
use crate::dynamic::term::{DynTerm, fresh_variable};
use crate::error::Result;
use crate::ffi::datatype::Constructor;
use crate::ffi::structure::{Binder, SortShape};
use crate::ffi::{Node, boolean, smtlib};
use crate::untyped::operators::{self, Mixing, is_operator, promoted};
use crate::untyped::sorts::require_sort;

impl<'a> Script<'a> {
    pub(super) fn apply_indexed(
        &self,
        head: Expr<'a>,
        name: &str,
        indices: &[Expr<'a>],
        operands: &[Node],
    ) -> Parsed<Node> {
        if let ([width], []) = (indices, operands)
            && let Some(literal) = literals::indexed_bit_vector(name, *width)
        {
            return literal;
        }
        match (name, indices) {
            ("is", &[constructor]) => {
                let name = function_name(constructor).name()?;
                match self.members_named(Role::Tester, name) {
                    none if none.is_empty() => Err(constructor.expected("a constructor")),
                    testers => head.blame(overloaded(name, testers, operands, None)),
                }
            }
            ("map", &[function]) => self.map(head, function_name(function), operands),
            ("char", &[code]) if operands.is_empty() => match code.atom() {
                Some(Atom::Number(digits)) => literals::character(code, digits),
                _ => Err(code.expected("a number")),
            },
            ("Char", &[code]) if operands.is_empty() => literals::z3_character(code),
            ("as-array", &[function]) if operands.is_empty() => {
                self.as_array(function_name(function))
            }
            ("update-field", &[field]) => self.update_field(head, function_name(field), operands),
            _ if !is_operator(name) => {
                Err(head.fault(format!("the indexed operator `{name}` is not supported")))
            }
            _ => {
                let indices: Vec<_> = indices.iter().map(|i| i.integer()).collect::<Parsed<_>>()?;
                head.blame(operators::apply(name, &indices, operands, Mixing::Promoted))
            }
        }
    }

    /// Z3's `(_ as-array f)`: the array of the function's values.
    fn as_array(&self, function: Expr<'a>) -> Parsed<Node> {
        let domain = self
            .functions
            .latest(function.name()?)
            .map(super::functions::Function::domain);
        let Some(Ok([key])) = domain.as_ref().map(Result::as_deref) else {
            return Err(function.expected("a function with one parameter"));
        };
        let key = function.blame(fresh_variable("key", key))?;
        let value = self.apply_named(function, std::slice::from_ref(&key), None)?;
        let [key, value] = [key, value].map(DynTerm::from_node);
        let array = function.blame(DynTerm::bind(Binder::Lambda, &[key], &[], &value))?;
        Ok(array.node().clone())
    }

    /// Z3's `((_ update-field f) record value)`.
    fn update_field(&self, head: Expr<'a>, field: Expr<'a>, operands: &[Node]) -> Parsed<Node> {
        let [record, value] = operands else {
            return Err(head.fault("`update-field` takes a term of a datatype and a field's value"));
        };
        let accessors = self.members_named(Role::Plain, field.name()?);
        for variant in head.blame(record.sort().and_then(|sort| sort.variants()))? {
            if let Some(position) = variant.fields.iter().position(|f| accessors.contains(f)) {
                return head.blame(with_field(record, &variant, position, value));
            }
        }
        Err(field.expected("a field of the first operand"))
    }

    /// Z3's `((_ map f) a b)`. Applying `f` to an item of each array checks it and tells its rank.
    fn map(&self, head: Expr<'a>, function: Expr<'a>, arrays: &[Node]) -> Parsed<Node> {
        let (mut keys, mut items) = (Vec::new(), Vec::new());
        for array in arrays {
            let SortShape::Array(key, item) = head.blame(array.sort().and_then(|s| s.shape()))?
            else {
                return Err(head.fault("`map` takes arrays"));
            };
            keys.push(key);
            items.push(head.blame(fresh_variable("item", &item))?);
        }
        keys.dedup();
        let sample = match function.after("_").as_deref() {
            Some(&[name, ref indices @ ..]) if !name.is_word("map") => {
                self.apply_indexed(function, name.name()?, indices, &items)?
            }
            _ => self.apply_named(function, &items, None)?,
        };
        match sample.decl() {
            Some(decl) if keys.len() == 1 && sample.children().as_ref() == Ok(&items) => {
                head.blame(smtlib::map(&decl, arrays))
            }
            _ => Err(head.fault("`map` takes a declared function and arrays with one sort of key")),
        }
    }
}

/// The record with one field replaced. A value from another constructor stays as it is.
fn with_field(record: &Node, variant: &Constructor, position: usize, value: &Node) -> Result<Node> {
    let fields = variant.fields.iter().map(|field| field.apply([record]));
    let mut fields: Vec<_> = fields.collect::<Result<_>>()?;
    let sort = fields[position].sort()?;
    fields[position] = promoted(value, &sort)?;
    require_sort(&fields[position], &sort, || "the field's value".to_owned())?;
    boolean::ite(
        &variant.test.apply([record])?,
        &variant.make.apply(&fields)?,
        record,
    )
}

/// Z3 writes a function in an index as `(name (sort ...) sort)`. The operands tell the sorts too.
fn function_name(index: Expr) -> Expr {
    match index.list().as_deref() {
        Some(&[name, _, _]) if !name.is_word("_") => name,
        _ => index,
    }
}

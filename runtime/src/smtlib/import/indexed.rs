//! Indexed identifiers: `(_ name index ...)`.

use z3_dsl_syntax::sexpr::{Atom, Expr, Parsed};

use super::application::overloaded;
use super::datatypes::Role;
use super::environment::Origin;
use super::extensions::{apply_operator, is_z3_operator};
use super::functions::Function;
use super::orders::is_order;
use super::{Script, literals, rust_names};
use crate::dynamic::term::fresh_variable;
use crate::error::Result;
use crate::ffi::datatype::Constructor;
use crate::ffi::structure::SortShape;
use crate::ffi::{Decl, Node, boolean, smtlib};
use crate::untyped::operators::{is_operator, promoted};
use crate::untyped::sorts::require_sort;

impl Script<'_> {
    pub(super) fn apply_indexed(
        &mut self,
        head: Expr<'_>,
        name: &str,
        indices: &[Expr<'_>],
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
                match head.blame(self.members_anywhere(Role::Tester, name))? {
                    none if none.is_empty() => Err(constructor.expected("a constructor")),
                    testers => {
                        let testers = testers.into_iter().map(Function::Declared).collect();
                        head.blame(overloaded(name, testers, operands, None))
                    }
                }
            }
            ("map", &[function]) => self.map(head, function_name(function), operands),
            ("char", &[code]) if operands.is_empty() => match code.atom() {
                Some(Atom::Number(digits)) => literals::character(code, digits),
                _ => Err(code.expected("a number")),
            },
            ("Char", &[code]) if operands.is_empty() => literals::z3_character(code),
            ("as-array", &[function]) if operands.is_empty() => {
                let (name, function) = self.indexing_function(function)?;
                head.blame(function.as_array(name))
            }
            ("update-field", &[field]) => self.update_field(head, function_name(field), operands),
            (_, &[index]) if is_order(name) => {
                self.apply_order(head, name, index.integer()?, operands)
            }
            _ if !is_operator(name) && !is_z3_operator(name) => {
                Err(head.fault(format!("the indexed operator `{name}` is not supported")))
            }
            _ => {
                let indices: Vec<_> = indices.iter().map(|i| i.integer()).collect::<Parsed<_>>()?;
                // With three operands, `to_fp` takes a significand and an exponent.
                head.blame(
                    if is_z3_operator(name) || (name == "to_fp" && operands.len() == 3) {
                        self.extensions.apply(name, &indices, operands)
                    } else {
                        apply_operator(name, &indices, None, operands)
                    },
                )
            }
        }
    }

    /// The one function with parameters that an index names.
    fn indexing_function<'a>(&mut self, index: Expr<'a>) -> Parsed<(&'a str, Function)> {
        let name = function_name(index).name()?;
        let mut candidates = self.candidates(name, Origin::ThisScript);
        if candidates.is_empty() {
            candidates = index.blame(self.outside_candidates(name))?;
        }
        candidates.retain(|function| function.domain().is_ok_and(|domain| !domain.is_empty()));
        if let Some(&[_, parameters, _]) = index.list().as_deref() {
            let sorts = parameters.items("a list of sorts")?.into_iter();
            let domain = sorts
                .map(|sort| self.sort(sort))
                .collect::<Parsed<Vec<_>>>()?;
            candidates.retain(|function| function.domain().as_ref() == Ok(&domain));
        }
        match (candidates.pop(), candidates.is_empty()) {
            (Some(function), true) => Ok((name, function)),
            (Some(_), false) => {
                Err(index.expected("`(name (sort ...) sort)` for an overloaded name"))
            }
            (None, _) => Err(index.expected("a function with parameters")),
        }
    }

    fn members_anywhere(&self, role: Role, name: &str) -> Result<Vec<Decl>> {
        let mut origins = [Origin::ThisScript, Origin::EarlierScript].into_iter();
        let named = |origin| Some(self.members_named(role, name, origin)).filter(|m| !m.is_empty());
        origins
            .find_map(named)
            .map_or_else(|| rust_names::members(role, name), Ok)
    }

    /// Z3's `((_ update-field f) record value)`.
    fn update_field(&self, head: Expr<'_>, field: Expr<'_>, operands: &[Node]) -> Parsed<Node> {
        let [record, value] = operands else {
            return Err(head.fault("`update-field` takes a term of a datatype and a field's value"));
        };
        let accessors = head.blame(self.members_anywhere(Role::Plain, field.name()?))?;
        for variant in head.blame(record.sort().and_then(|sort| sort.variants()))? {
            if let Some(position) = variant.fields.iter().position(|f| accessors.contains(f)) {
                return head.blame(with_field(record, &variant, position, value));
            }
        }
        Err(field.expected("a field of the first operand"))
    }

    /// Z3's `((_ map f) a b)`. Applying `f` to an item of each array checks it and tells its rank.
    fn map(&mut self, head: Expr<'_>, function: Expr<'_>, arrays: &[Node]) -> Parsed<Node> {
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

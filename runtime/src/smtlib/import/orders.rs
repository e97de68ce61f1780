//! Z3's `(_ partial-order n)` and its kin, read as declared relations with axioms.
//!
//! Z3's own theory of these is not used, because of `z3_faults::SPECIAL_RELATIONS_ARE_WRONG`.

use z3_dsl_syntax::sexpr::{Expr, Parsed};

use super::Script;
use super::functions::Function;
use crate::dynamic::term::fresh_variable;
use crate::error::Result;
use crate::ffi::{Decl, Node, SortNode, boolean};
use crate::typed::theory::quantify;
use crate::untyped::names;

const KINDS: [&str; 4] = [
    "partial-order",
    "linear-order",
    "tree-order",
    "piecewise-linear-order",
];

pub(super) fn is_order(name: &str) -> bool {
    KINDS.contains(&name)
}

#[derive(Clone)]
pub(super) struct Order {
    /// Its kind, its index, and the sort that it orders.
    key: (String, u32, SortNode),
    relation: Decl,
    pub(super) axioms: Node,
}

impl Script<'_> {
    pub(super) fn apply_order(
        &mut self,
        head: Expr<'_>,
        kind: &str,
        index: u32,
        operands: &[Node],
    ) -> Parsed<Node> {
        let [first, _] = operands else {
            return Err(head.fault(format!("`{kind}` takes two operands of one sort")));
        };
        let key = (kind.to_owned(), index, head.blame(first.sort())?);
        let orders = &mut self.declared.orders;
        let position = orders.iter().position(|order| order.key == key);
        let position = position.unwrap_or(orders.len());
        if position == orders.len() {
            orders.push(head.blame(Order::new(key))?);
        }
        head.blame(Function::Declared(orders[position].relation.clone()).call(kind, operands))
    }
}

impl Order {
    fn new(key: (String, u32, SortNode)) -> Result<Self> {
        let (kind, _, sort) = &key;
        let relation = names::fresh(kind, &[sort.clone(), sort.clone()], &boolean::sort()?)?;
        let [x, y, z] = ["x", "y", "z"].map(|name| fresh_variable(name, sort));
        let (x, y, z) = (&x?, &y?, &z?);
        let le = |a, b| relation.apply([a, b]);
        // The premises are the pattern, so that the axioms work without model-based instantiation.
        let rule = |variables: &[&Node], premises: [Node; 2], conclusion: Node| {
            let body = boolean::implies(&boolean::and(&premises)?, &conclusion)?;
            quantify(
                true,
                variables,
                [Vec::from_iter(&premises)].into_iter(),
                &body,
            )
        };
        let comparable = |a, b| boolean::or([&le(a, b)?, &le(b, a)?]);
        let mut axioms = vec![
            quantify(true, &[x], [].into_iter(), &le(x, x)?)?,
            rule(&[x, y], [le(x, y)?, le(y, x)?], boolean::eq(x, y)?)?,
            rule(&[x, y, z], [le(x, y)?, le(y, z)?], le(x, z)?)?,
        ];
        if kind == "linear-order" {
            axioms.push(quantify(true, &[x, y], [].into_iter(), &comparable(x, y)?)?);
        } else if kind != "partial-order" {
            axioms.push(rule(&[x, y, z], [le(y, x)?, le(z, x)?], comparable(y, z)?)?);
        }
        if kind == "piecewise-linear-order" {
            axioms.push(rule(&[x, y, z], [le(x, y)?, le(x, z)?], comparable(y, z)?)?);
        }
        let axioms = boolean::and(&axioms)?;
        Ok(Self {
            key,
            relation,
            axioms,
        })
    }
}

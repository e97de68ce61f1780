//! `PartialEq`, `PartialOrd` and `Ord`, whether they are built in, derived or symbolic.

use std::cmp::Ordering;

use super::Invocation;
use super::convert::discriminant;
use crate::machine::{Flow, Machine};
use crate::probe::FreeFunction;
use crate::scalar::{Int, IntType, Truth};
use crate::value::{Datum, Value};

methods!(Comparison for [T: PartialEq + ?Sized] T: "eq", "ne");
methods!(Comparison for [T: PartialOrd + ?Sized] T: "partial_cmp", "lt", "le", "gt", "ge");
methods!(Comparison for [T: Ord + ?Sized] T: "cmp", "min", "max", "clamp");
methods!(Comparison for [] FreeFunction: "min", "max");
methods!(Ordering for [] Ordering: "is_lt", "is_le", "is_eq", "is_ne", "is_ge", "is_gt", "reverse", "then", "then_with");

/// Whether the first value is less, equal and greater. With a NaN, none holds.
pub(super) type Order = [Truth; 3];

const EQUAL: Order = [Truth::FALSE, Truth::TRUE, Truth::FALSE];

fn of_ints(a: &Int, b: &Int) -> Order {
    [a.less(b), a.equals(b), b.less(a)]
}

pub(super) fn of_ordering(ordering: &Value) -> Flow<Order> {
    let variants = &ordering.datum()?.variants;
    Ok([0, 1, 2].map(|case| variants[case].is_active.clone()))
}

fn holds(comparison: &str, [less, equal, greater]: Order) -> Truth {
    match comparison {
        "lt" => less,
        "le" => less.or(&equal),
        "eq" => equal,
        "ne" => equal.not(),
        "ge" => greater.or(&equal),
        _ => greater,
    }
}

impl Machine<'_> {
    /// `comparison` is the name of a method such as `eq` or `lt`.
    pub(crate) fn compare(&mut self, comparison: &str, a: &Value, b: &Value) -> Flow<Truth> {
        Ok(match (comparison, self.plain(a), self.plain(b)) {
            ("lt", Value::Int(a), Value::Int(b)) | ("gt", Value::Int(b), Value::Int(a)) => {
                a.less(&b)
            }
            ("le", Value::Int(a), Value::Int(b)) | ("ge", Value::Int(b), Value::Int(a)) => {
                a.at_most(&b)
            }
            ("eq" | "ne", a, b) => holds(comparison, self.order("PartialEq", &a, &b)?),
            (_, a, b) => holds(comparison, self.order("PartialOrd", &a, &b)?),
        })
    }

    /// Compares by the named trait. For `PartialEq`, only the middle case means anything.
    pub(super) fn order(&mut self, by: &str, a: &Value, b: &Value) -> Flow<Order> {
        let (a, b) = (self.plain(a), self.plain(b));
        match (&a, &b) {
            (Value::Int(a), Value::Int(b)) if by == "PartialEq" => {
                Ok([Truth::FALSE, a.equals(b), Truth::FALSE])
            }
            (Value::Int(a), Value::Int(b)) => Ok(of_ints(a, b)),
            (Value::Bool(a), Value::Bool(b)) => {
                Ok([a.not().and(b), a.xor(b).not(), a.and(&b.not())])
            }
            (Value::Float(a), Value::Float(b)) => Ok([a.less(b), a.equals(b), b.less(a)]),
            (Value::Tuple(a), Value::Tuple(b)) => Ok(self.order_fields(by, &Truth::TRUE, a, b)),
            (Value::List(a), Value::List(b)) => {
                let lengths = of_ints(&a.len, &b.len);
                // Slices of different lengths are unequal before any item is looked at.
                let is_needed = if by == "PartialEq" {
                    lengths[1].clone()
                } else {
                    Truth::TRUE
                };
                let pairs = (0..a.capacity().min(b.capacity()))
                    .map(Int::from)
                    .map(|index| {
                        (
                            is_needed.and(&index.less(&a.len)).and(&index.less(&b.len)),
                            a.get(&index),
                            b.get(&index),
                        )
                    });
                Ok(then(&self.order_pairs(by, pairs), &lengths))
            }
            (Value::Datum(x), Value::Datum(y)) if x.is(y.declaration.name) => {
                if x.is("Reverse") {
                    return self.order(by, &y.variants[0].field(0), &x.variants[0].field(0));
                }
                match (
                    by,
                    self.call_hook(
                        &x.declaration,
                        by,
                        &[a.clone().shared(), b.clone().shared()],
                    )?,
                ) {
                    (_, None) => self.order_derived(by, x, y),
                    ("PartialEq", Some(equal)) => {
                        Ok([Truth::FALSE, equal.truth()?.clone(), Truth::FALSE])
                    }
                    ("Ord", Some(ordering)) => of_ordering(&ordering),
                    (_, Some(option)) => match option.datum()?.success() {
                        (is_some, _) if is_some.is_false() => Ok([Truth::FALSE; 3]),
                        (is_some, ordering) => {
                            Ok(of_ordering(&ordering)?.map(|case| is_some.and(&case)))
                        }
                    },
                }
            }
            _ => Err(a.unexpected()),
        }
    }

    fn order_derived(&mut self, by: &str, a: &Datum, b: &Datum) -> Flow<Order> {
        let (mut order, mut is_same_variant) = (EQUAL, Truth::FALSE);
        for (a, b) in a.variants.iter().zip(&b.variants) {
            let are_active = a.is_active.and(&b.is_active);
            order = then(
                &order,
                &self.order_fields(by, &are_active, &a.fields, &b.fields),
            );
            is_same_variant = is_same_variant.or(&are_active);
        }
        let mut variants = [Truth::FALSE, is_same_variant, Truth::FALSE];
        if by != "PartialEq" {
            let ty = IntType::new(128, true);
            variants = of_ints(&discriminant(a, ty)?, &discriminant(b, ty)?);
        }
        Ok(then(&variants, &order))
    }

    fn order_fields(&mut self, by: &str, exist: &Truth, a: &[Value], b: &[Value]) -> Order {
        self.order_pairs(
            by,
            a.iter()
                .zip(b)
                .map(|(a, b)| (exist.clone(), a.clone(), b.clone())),
        )
    }

    /// The order of the first unequal pair among those that exist.
    fn order_pairs(
        &mut self,
        by: &str,
        pairs: impl Iterator<Item = (Truth, Value, Value)>,
    ) -> Order {
        let mut order = EQUAL;
        for (exists, a, b) in pairs {
            // A symbolic `impl` may panic, but only where it is reached.
            if let Some(next) =
                self.observe(&order[1].and(&exists), |machine| machine.order(by, &a, &b))
            {
                order = then(
                    &order,
                    &[0, 1, 2].map(|case| exists.select(&next[case], &EQUAL[case])),
                );
            }
        }
        order
    }
}

/// As `Ordering::then`.
fn then(first: &Order, second: &Order) -> Order {
    let [less, equal, greater] = first;
    [
        less.or(&equal.and(&second[0])),
        equal.and(&second[1]),
        greater.or(&equal.and(&second[2])),
    ]
}

pub(super) fn call(machine: &mut Machine<'_>, call: &Invocation<'_>) -> Flow {
    let [a, b, ..] = &call.arguments[..] else {
        return Err(call.unknown());
    };
    // On a range, `eq` and `ne` may be those of `Iterator`.
    if matches!(machine.plain(a), Value::Datum(datum) if datum.declaration.name.starts_with("Range"))
    {
        return Err(call.unknown());
    }
    Ok(match call.name {
        "cmp" => Value::ordering(machine.order("Ord", a, b)?),
        "partial_cmp" => {
            let order = machine.order("PartialOrd", a, b)?;
            Value::ordering(order.clone()).some_if(&Truth::any(order))
        }
        "min" => match (a, b) {
            (Value::Int(a), Value::Int(b)) => a.min(b).into(),
            _ => Value::select(&machine.compare("lt", b, a)?, b, a),
        },
        "max" => Value::select(&machine.compare("lt", b, a)?, a, b),
        "clamp" => {
            let (low, high) = (b, &call.arguments[2]);
            let is_valid = machine.compare("le", low, high)?;
            machine.require(&is_valid)?;
            let capped = Value::select(&machine.compare("gt", a, high)?, high, a);
            Value::select(&machine.compare("lt", a, low)?, low, &capped)
        }
        comparison => machine.compare(comparison, a, b)?.into(),
    })
}

pub(super) fn call_on_ordering(machine: &mut Machine<'_>, call: &Invocation<'_>) -> Flow {
    let ordering = machine.plain(&call.arguments[0]);
    let [less, equal, greater] = of_ordering(&ordering)?;
    match call.name {
        "reverse" => Ok(Value::ordering([greater, equal, less])),
        "then" => Ok(Value::select(&equal, &call.arguments[1], &ordering)),
        "then_with" => machine.branch(
            &equal,
            |machine| machine.call_closure(&call.arguments[1], []),
            |_| Ok(ordering),
        ),
        name => Ok(holds(&name["is_".len()..], [less, equal, greater]).into()),
    }
}

//! Matching patterns.

use z3_dsl::__private::reflect::Declaration;

use super::{Flow, Halt, Machine, Place, unsupported};
use crate::scalar::{Float, Int, Truth};
use crate::syntax::{Arm, Binding, Literal, Pattern, Sequence};
use crate::value::Value;

/// A struct goes by any name, since it may have an alias.
pub(super) fn variant_named(declaration: &Declaration, name: &str) -> Flow<usize> {
    let mut names = declaration.variants.iter().map(|variant| variant.0);
    let position = names.position(|known| known == name.trim_start_matches("r#"));
    position
        .or((declaration.variants.len() == 1).then_some(0))
        .ok_or_else(|| unknown_variant(name))
}

fn unknown_variant(name: &str) -> Halt {
    unsupported(format!(
        "`{name}` to be a variant under its own name, or a constant with a name in capitals"
    ))
}

fn children(pattern: &'static Pattern) -> Vec<&'static Pattern> {
    match pattern {
        Pattern::Bind(_, _, inner) | Pattern::Reference(inner) => vec![inner],
        Pattern::Or(alternatives) => alternatives.iter().collect(),
        Pattern::Named(_, fields) => fields.iter().map(|field| &field.1).collect(),
        Pattern::Positional(_, parts) | Pattern::Slice(parts) => parts
            .front
            .iter()
            .chain(parts.rest)
            .chain(parts.back)
            .collect(),
        _ => Vec::new(),
    }
}

fn binds(pattern: &'static Pattern) -> bool {
    matches!(pattern, Pattern::Bind(..)) || children(pattern).into_iter().any(binds)
}

/// Whether there is more than one way to bind its variables.
fn is_ambiguous(pattern: &'static Pattern) -> bool {
    matches!(pattern, Pattern::Or(_)) && binds(pattern)
        || children(pattern).into_iter().any(is_ambiguous)
}

impl Machine<'_> {
    pub(super) fn bind(&mut self, pattern: &'static Pattern, value: Value) -> Flow<()> {
        self.test(pattern, Place::Constant(value)).map(drop)
    }

    /// Whether the pattern matches. Its variables are bound where it does.
    pub(super) fn test(&mut self, pattern: &'static Pattern, place: Place) -> Flow<Truth> {
        self.matches(pattern, place, Binding::Value)
    }

    pub(super) fn choose(&mut self, place: &Place, arms: &'static [Arm]) -> Flow {
        self.labelled(|machine, end| {
            let (last, earlier) = arms.split_last().ok_or(Halt::Diverged)?;
            for arm in earlier {
                let is_taken = machine.takes_arm(arm, &arm.pattern, place)?;
                let take = |machine: &mut Self| {
                    machine
                        .eval(&arm.body)
                        .and_then(|value| Err(machine.jump(end, value)))
                };
                machine.branch(&is_taken, take, |_| Ok(Value::unit()))?;
            }
            // rustc has checked that the last arm takes whatever is left.
            if machine.takes_arm(last, &last.pattern, place)?.is_false() {
                return Err(Halt::Diverged);
            }
            machine.eval(&last.body)
        })
    }

    fn takes_arm(
        &mut self,
        arm: &'static Arm,
        pattern: &'static Pattern,
        place: &Place,
    ) -> Flow<Truth> {
        match (&arm.guard, pattern) {
            (None, _) => self.test(pattern, place.clone()),
            // The guard is tried again for each alternative that matches.
            (Some(_), Pattern::Or(alternatives)) => self
                .first_match(alternatives, |machine, alternative| {
                    machine.takes_arm(arm, alternative, place)
                }),
            (Some(_), _) if is_ambiguous(pattern) => Err(unsupported(
                "a guard after an inner `|` that binds names: move the `|` to the top of the pattern",
            )),
            (Some(guard), _) => {
                let matches = self.test(pattern, place.clone())?;
                self.and_then(&matches, |machine| machine.eval(guard))
            }
        }
    }

    fn first_match(
        &mut self,
        alternatives: &'static [Pattern],
        mut test: impl FnMut(&mut Self, &'static Pattern) -> Flow<Truth>,
    ) -> Flow<Truth> {
        let mut found = Truth::FALSE;
        for alternative in alternatives {
            found = found.or(&self.and_then(&found.not(), |machine| {
                test(machine, alternative).map(Value::from)
            })?);
        }
        Ok(found)
    }

    fn matches(
        &mut self,
        pattern: &'static Pattern,
        mut place: Place,
        mut mode: Binding,
    ) -> Flow<Truth> {
        match pattern {
            Pattern::Any => return Ok(Truth::TRUE),
            Pattern::Bind(local, binding, inner) => {
                let value = match if *binding == Binding::Inherited {
                    mode
                } else {
                    *binding
                } {
                    Binding::Shared => self.borrow(place.clone(), false),
                    Binding::Mutable => self.borrow(place.clone(), true),
                    _ => match self.read(&place) {
                        Value::Closure(closure) => self.capture(&closure),
                        value => value,
                    },
                };
                let matches = self.matches(inner, place, mode)?;
                self.set_cell(self.frame().cell(*local), value);
                return Ok(matches);
            }
            Pattern::Assign(target) => {
                let (value, mut target) = (self.read(&place), self.place(target)?);
                // An unseen coercion may have left a reference to a reference in place of a plain one.
                while let (Value::Mutable(inner), false) =
                    (self.read(&target), value.is_reference())
                {
                    target = (*inner).clone();
                }
                self.write(&target, &value);
                return Ok(Truth::TRUE);
            }
            Pattern::Reference(inner) => {
                return self.matches(
                    inner,
                    self.read(&place).referent().unwrap_or(place),
                    Binding::Value,
                );
            }
            Pattern::Or(alternatives) => {
                return self.first_match(alternatives, |machine, one| {
                    machine.matches(one, place.clone(), mode)
                });
            }
            _ => {}
        }
        let mut value = self.read(&place);
        while let Some(referent) = value.referent() {
            let is_mutable = matches!(value, Value::Mutable(_)) && mode != Binding::Shared;
            mode = if is_mutable {
                Binding::Mutable
            } else {
                Binding::Shared
            };
            (value, place) = (self.read(&referent), referent);
        }
        self.matches_structure(pattern, &place, &value, mode)
    }

    fn matches_structure(
        &mut self,
        pattern: &'static Pattern,
        place: &Place,
        value: &Value,
        mode: Binding,
    ) -> Flow<Truth> {
        let (mut matches, parts): (Truth, Vec<(&Pattern, Place)>) = match (pattern, value) {
            (Pattern::Literal(literal), _) => return self.compare_with("eq", value, Some(literal)),
            (
                Pattern::Range {
                    start,
                    end,
                    is_inclusive,
                },
                _,
            ) => {
                let below = self.compare_with(
                    if *is_inclusive { "le" } else { "lt" },
                    value,
                    end.as_ref(),
                )?;
                return Ok(below.and(&self.compare_with("ge", value, start.as_ref())?));
            }
            (Pattern::Slice(items), Value::List(list)) => slice_parts(items, place, &list.len),
            (Pattern::Positional(_, fields), Value::Tuple(tuple)) => {
                (Truth::TRUE, positional(fields, place, 0, tuple.len()))
            }
            (
                Pattern::Unit(name) | Pattern::Positional(name, _) | Pattern::Named(name, _),
                Value::Datum(datum),
            ) => {
                let variant = variant_named(&datum.declaration, name)?;
                let names = datum.declaration.variants[variant].1;
                let parts = match pattern {
                    Pattern::Positional(_, fields) => {
                        positional(fields, place, variant, names.len())
                    }
                    Pattern::Named(_, fields) => (names.iter().enumerate())
                        .filter_map(|(position, name)| {
                            let field = fields.iter().find(|field| field.0 == *name)?;
                            Some((&field.1, place.field(variant, position)))
                        })
                        .collect(),
                    _ if names.is_empty() => Vec::new(),
                    _ => return Err(unknown_variant(name)),
                };
                (datum.variants[variant].is_active.clone(), parts)
            }
            (Pattern::Unit(name), _) => return Err(unknown_variant(name)),
            _ => return Err(value.unexpected()),
        };
        for (pattern, place) in parts {
            if matches.is_false() {
                break;
            }
            matches = matches.and(&self.matches(pattern, place, mode)?);
        }
        Ok(matches)
    }

    /// Compares a value with a literal. A missing one is the open end of a range.
    fn compare_with(
        &mut self,
        comparison: &str,
        value: &Value,
        literal: Option<&Literal>,
    ) -> Flow<Truth> {
        let literal = match literal {
            None => return Ok(Truth::TRUE),
            Some(Literal::Integer(bits)) => value.int()?.like(*bits).into(),
            Some(Literal::Float(single, _)) if value.float()?.width() == 32 => {
                Float::of(32, (*single).into()).into()
            }
            Some(Literal::Float(_, double)) => Float::of(64, *double).into(),
            Some(Literal::Constant(fact)) => self.frame().constant(*fact)?,
        };
        // A variant with a name in capitals comes here too, and its type need not have `PartialEq`.
        if let (Value::Datum(datum), Value::Datum(constant)) = (value, &literal)
            && let Some(variant) = constant
                .variants
                .iter()
                .position(|variant| !variant.is_active.is_false())
            && constant.variants[variant].fields.is_empty()
        {
            return Ok(datum.variants[variant].is_active.clone());
        }
        self.compare(comparison, value, &literal)
    }
}

fn positional(
    fields: &'static Sequence,
    place: &Place,
    variant: usize,
    count: usize,
) -> Vec<(&'static Pattern, Place)> {
    let front = fields.front.iter().zip(0..);
    let all = front.chain(fields.back.iter().zip(count - fields.back.len()..));
    all.map(|(pattern, position)| (pattern, place.field(variant, position)))
        .collect()
}

fn slice_parts(
    items: &'static Sequence,
    place: &Place,
    len: &Int,
) -> (Truth, Vec<(&'static Pattern, Place)>) {
    let named = Int::from(items.front.len() + items.back.len());
    let fits = if items.rest.is_some() {
        named.at_most(len)
    } else {
        named.equals(len)
    };
    let front = items
        .front
        .iter()
        .zip(0_usize..)
        .map(|(pattern, index)| (pattern, place.element(&index.into())));
    let rest = items.rest.map(|rest| {
        let rest_len = len
            .sub(&named)
            .bounded(len.bound().saturating_sub(named.bound()));
        (rest, place.window(&items.front.len().into(), &rest_len))
    });
    let back = items.back.iter().zip((1..=items.back.len()).rev());
    let back = back.map(|(pattern, distance)| (pattern, place.element(&len.sub(&distance.into()))));
    (fits, front.chain(rest).chain(back).collect())
}

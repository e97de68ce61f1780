//! Evaluating expressions.

use z3_dsl::__private::reflect::Shape;

use super::call::bare;
use super::pattern::variant_named;
use super::{Flow, Halt, Machine, Place, unsupported};
use crate::data::{check_no_drop, fields_of};
use crate::library;
use crate::probe::{Callee, Fact};
use crate::scalar::Truth;
use crate::syntax::{Call, Expr, FactId, Header, Label, Loop};
use crate::types::{RANGE, RANGE_FROM, RANGE_FULL, RANGE_INCLUSIVE, RANGE_TO, RANGE_TO_INCLUSIVE};
use crate::value::Value;

/// Each item of an array is a value of its own, so a longer one would exhaust memory.
const LONGEST_ARRAY: usize = 1 << 20;

impl Machine<'_> {
    pub(super) fn eval(&mut self, expr: &'static Expr) -> Flow {
        match expr {
            Expr::Bool(truth) => Ok(Truth::Known(*truth).into()),
            Expr::Constant(fact) => self.frame().constant(*fact),
            Expr::Local(_) | Expr::Field(..) | Expr::Index(..) | Expr::Deref(_) => self.load(expr),
            Expr::Tuple(fields) => Ok(Value::Tuple(self.eval_all(fields)?.into())),
            Expr::Array(items) => self.eval_all(items).map(Value::array),
            Expr::Repeat(item, count) => self.repeat(item, *count),
            Expr::Construct {
                ty,
                variant,
                fields,
                base,
            } => self.construct(*ty, variant, fields, *base),
            Expr::IsConstructor { path, ty } => self.check_constructor(*path, *ty),
            Expr::Range {
                start,
                end,
                is_inclusive,
            } => self.range(*start, *end, *is_inclusive),
            Expr::Borrow(place) => self.place(place).map(|place| self.borrow(place, false)),
            Expr::BorrowMut(place) => self.place(place).map(|place| self.borrow(place, true)),
            Expr::Reborrow {
                reference,
                is_mutable,
            } => self
                .place(reference)
                .map(|place| self.borrow(self.follow(place).0, *is_mutable)),
            Expr::Cast(operand, ty) => self
                .eval(operand)
                .and_then(|value| library::cast(&value, self.frame().shape(*ty))),
            Expr::Compare(name, left, right) => {
                let (left, right) = (self.eval(left)?, self.eval(right)?);
                self.compare(name, &left, &right).map(Value::from)
            }
            Expr::Call(call) => self.eval_call(call),
            Expr::Update(call) => self.update(call),
            Expr::CallClosure(closure, arguments) => {
                let (closure, arguments) = (self.place(closure)?, self.eval_all(arguments)?);
                self.call_closure(&self.read(&closure), arguments)
            }
            Expr::Closure(code) => Ok(self.make_closure(code)),
            Expr::Let(pattern, value) => self
                .place(value)
                .and_then(|place| self.test(pattern, place))
                .map(Value::from),
            Expr::Block(statements) => statements
                .iter()
                .try_fold(Value::unit(), |_, next| self.eval(next)),
            Expr::If(condition, then, otherwise) => {
                let condition = self.condition(condition)?;
                self.branch(
                    &condition,
                    |machine| machine.eval(then),
                    |machine| machine.eval(otherwise),
                )
            }
            Expr::Match(value, arms) => self
                .place(value)
                .and_then(|place| self.choose(&place, arms)),
            Expr::Labelled(label, body) => self.with_label(*label, |machine| machine.eval(body)),
            Expr::Jump(label, value) => self
                .eval(value)
                .and_then(|value| Err(self.jump(*label, value))),
            Expr::Loop(code) => self.with_label(code.exit, |machine| machine.repeat_body(code)),
            Expr::Try {
                operand,
                conversion,
                label,
            } => self.question_mark(operand, conversion, *label),
            Expr::Assert(claim) => self
                .condition(claim)
                .and_then(|claim| self.require(&claim))
                .map(|()| Value::unit()),
            Expr::Assume(claim) => self
                .condition(claim)
                .and_then(|claim| self.assume(&claim))
                .map(|()| Value::unit()),
        }
    }

    pub(super) fn condition(&mut self, expr: &'static Expr) -> Flow<Truth> {
        self.eval(expr)
            .and_then(|value| self.plain(&value).truth().cloned())
    }

    fn eval_all(&mut self, all: &'static [Expr]) -> Flow<Vec<Value>> {
        all.iter().map(|one| self.eval(one)).collect()
    }

    fn load(&mut self, place: &'static Expr) -> Flow {
        let place = self.place(place)?;
        Ok(match self.read(&place) {
            Value::Closure(closure) => self.capture(&closure),
            value => value,
        })
    }

    pub(super) fn place(&mut self, expr: &'static Expr) -> Flow<Place> {
        match expr {
            Expr::Local(local) => Ok(Place::Cell(self.frame().cell(*local))),
            Expr::Deref(reference) => {
                let place = self.place(reference)?;
                Ok(self.read(&place).referent().unwrap_or(place))
            }
            Expr::Field(base, name) => {
                let (base, value) = self.place(base).map(|base| self.follow(base))?;
                let position = match &value {
                    Value::Tuple(_) => name.parse().ok(),
                    Value::Datum(datum) => datum.declaration.variants[0]
                        .1
                        .iter()
                        .position(|field| field == name),
                    _ => None,
                };
                Ok(base.field(0, position.ok_or_else(|| value.unexpected())?))
            }
            Expr::Index(base, index) => {
                let (base, index) = (self.place(base)?, self.eval(index)?);
                let (part, exists) = self.select_part(&self.follow(base).0, &index)?;
                self.require(&exists).map(|()| part)
            }
            _ => self.eval(expr).map(Place::Constant),
        }
    }

    fn repeat(&mut self, item: &'static Expr, count: FactId) -> Flow {
        let (item, count) = (self.eval(item)?, self.frame().constant(count)?);
        let count = count
            .int()?
            .known_usize()
            .filter(|&count| count <= LONGEST_ARRAY);
        let count = count
            .ok_or_else(|| unsupported(format!("an array of more than {LONGEST_ARRAY} items")))?;
        Ok(Value::array(vec![item; count]))
    }

    fn check_constructor(&self, path: FactId, ty: FactId) -> Flow {
        let frame = self.frame();
        match (frame.fact(path), frame.shape(ty)) {
            (Fact::Path(path), Shape::Datatype(ty, _)) if bare(path).starts_with(bare(ty.name)) => {
                Ok(Value::unit())
            }
            (Fact::Path(path), _) if path.starts_with("core::") => Ok(Value::unit()),
            _ => Err(unsupported(
                "a function with a capitalized name: give it a snake-case name",
            )),
        }
    }

    fn construct(
        &mut self,
        ty: FactId,
        variant: &str,
        fields: &'static [(&str, Expr)],
        base: Option<&'static Expr>,
    ) -> Flow {
        let frame = self.frame();
        let Shape::Datatype(declaration, shapes) = frame.shape(ty) else {
            return Err(Value::Undefined.unexpected());
        };
        check_no_drop(declaration)?;
        let variant = variant_named(declaration, variant)?;
        let (names, shapes) = (
            declaration.variants[variant].1,
            fields_of(declaration, shapes, variant),
        );
        let mut values = vec![None; names.len()];
        for (name, field) in fields {
            let (position, value) = (
                names.iter().position(|known| known == name),
                self.eval(field)?,
            );
            let position = position.ok_or_else(|| value.unexpected())?;
            values[position] = Some(self.coerce(value, Some(&shapes[position]))?);
        }
        let base = base.map_or(Ok(Place::Constant(Value::Undefined)), |base| {
            self.place(base)
        })?;
        let values = values.into_iter().enumerate();
        let values = values
            .map(|(position, value)| value.unwrap_or_else(|| self.read(&base.field(0, position))));
        Ok(Value::variant(
            declaration.clone(),
            variant,
            values.collect(),
        ))
    }

    fn range(
        &mut self,
        start: Option<&'static Expr>,
        end: Option<&'static Expr>,
        is_inclusive: bool,
    ) -> Flow {
        let bounds = start.into_iter().chain(end).map(|bound| self.eval(bound));
        let mut fields = bounds.collect::<Flow<Vec<_>>>()?;
        let declaration = match (start, end, is_inclusive) {
            (Some(_), Some(_), false) => &RANGE,
            (Some(_), Some(_), true) => {
                fields.push(Truth::FALSE.into());
                &RANGE_INCLUSIVE
            }
            (Some(_), None, _) => &RANGE_FROM,
            (None, Some(_), false) => &RANGE_TO,
            (None, Some(_), true) => &RANGE_TO_INCLUSIVE,
            (None, None, _) => &RANGE_FULL,
        };
        Ok(Value::standard(declaration, 0, fields))
    }

    fn eval_call(&mut self, call: &'static Call) -> Flow {
        let Some((first, rest)) = call.arguments.split_first() else {
            return self.call(call, None, &[]);
        };
        let first = if call.is_method {
            self.place(first)?
        } else {
            Place::Constant(self.eval(first)?)
        };
        self.call(call, Some(first), rest)
    }

    fn update(&mut self, call: &'static Call) -> Flow {
        if let Fact::Callee(Callee::Symbolic(_), _) = self.frame().fact(call.callee) {
            return self.eval_call(call);
        }
        // On numbers, Rust evaluates the right side first.
        let operand = self.eval(&call.arguments[1])?;
        let (place, old) = self
            .place(&call.arguments[0])
            .map(|place| self.follow(place))?;
        self.site = call.site;
        let new = library::operate(self, call.name.trim_end_matches("_assign"), &[old, operand])?;
        self.write(&place, &new);
        Ok(Value::unit())
    }

    fn repeat_body(&mut self, code: &'static Loop) -> Flow {
        match &code.header {
            Header::While(condition) => {
                let mut unrolling = self.start_unrolling(code.site, None, None);
                loop {
                    let goes_on = self.condition(condition)?;
                    self.jump_if(&goes_on.not(), code.exit, Value::unit())?;
                    self.enter_round(&mut unrolling)?;
                    self.eval(&code.body)?;
                }
            }
            Header::For(pattern, items) => {
                let items = self.eval(items)?;
                self.site = code.site;
                self.for_each(&items, code.site, &mut |machine, item| {
                    machine.bind(pattern, item)?;
                    machine.eval(&code.body).map(drop)
                })
            }
        }
    }

    fn question_mark(
        &mut self,
        operand: &'static Expr,
        conversion: &'static Call,
        label: Label,
    ) -> Flow {
        let operand = self.eval(operand)?;
        let outcome = operand.datum()?;
        let (succeeds, value) = outcome.success();
        let leave = |machine: &mut Self| -> Result<Value, Halt> {
            let mut returned = Value::none();
            if outcome.is("Result") {
                let error = Place::Constant(outcome.variants[1].field(0));
                returned = Value::Undefined
                    .ok_if(&Truth::FALSE, machine.call(conversion, Some(error), &[])?);
            }
            Err(machine.jump(label, returned))
        };
        self.branch(&succeeds, |_| Ok(value), leave)
    }
}

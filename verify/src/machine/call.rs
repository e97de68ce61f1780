//! Calls of symbolic functions, of standard ones and of closures.

use std::cell::OnceCell;
use std::rc::Rc;

use corosensei::stack::DefaultStack;
use z3_dsl::__private::reflect::{Declaration, Shape};

use super::{Flow, Machine, Place, Program, Unrolling, unsupported};
use crate::data::{self, int_type};
use crate::library::Invocation;
use crate::probe::{Callee, Fact, Function};
use crate::syntax::{self, Call, FUNCTION, FactId, Local};
use crate::value::Value;

/// The interpreter moves to a new stack at every so many levels of calls.
const CALLS_PER_STACK: usize = 32;
const STACK_SIZE: usize = 32 << 20;

/// A twin, with the values of the constants that have been needed.
pub(crate) struct Loaded {
    pub(crate) function: Function,
    constants: Vec<OnceCell<Value>>,
}

/// One call of a function.
#[derive(Clone)]
pub(super) struct Frame {
    twin: Rc<Loaded>,
    first_cell: usize,
    /// The variables of which a `move` closure has copies, with the cells of those.
    moved: Vec<(Local, usize)>,
    recursion: Unrolling,
}

pub(crate) struct Closure {
    code: &'static syntax::Closure,
    frame: Rc<Frame>,
}

impl Closure {
    pub(crate) fn has_state(&self) -> bool {
        !self.code.moved.is_empty()
    }

    pub(crate) fn is_same_as(&self, other: &Self) -> bool {
        std::ptr::eq(self.code, other.code) && Rc::ptr_eq(&self.frame, &other.frame)
    }
}

impl Frame {
    pub(super) fn unroll(&self) -> Option<u32> {
        self.twin.function.unroll
    }

    pub(super) fn cell(&self, local: Local) -> usize {
        let moved = self.moved.iter().find(|(moved, _)| *moved == local);
        moved.map_or(self.first_cell + local, |(_, cell)| *cell)
    }

    pub(super) fn fact(&self, fact: FactId) -> &Fact {
        &self.twin.function.facts[fact]
    }

    pub(super) fn shape(&self, fact: FactId) -> &Shape {
        match self.fact(fact) {
            Fact::Type(shape) | Fact::Constant(shape, _) => shape,
            _ => unreachable!("the fact is about a type"),
        }
    }

    pub(super) fn constant(&self, fact: FactId) -> Flow {
        let (Fact::Constant(shape, data), cache) = (self.fact(fact), &self.twin.constants[fact])
        else {
            unreachable!("the fact is a constant");
        };
        match cache.get() {
            Some(value) => Ok(value.clone()),
            None => data::known(shape, data).map(|value| cache.get_or_init(|| value).clone()),
        }
    }
}

impl Program {
    pub(crate) fn load(&mut self, describe: fn() -> Function) -> Rc<Loaded> {
        let loaded = self.0.entry(describe as usize).or_insert_with(|| {
            let function = describe();
            let constants = vec![OnceCell::new(); function.facts.len()];
            Rc::new(Loaded {
                function,
                constants,
            })
        });
        loaded.clone()
    }
}

/// A path without its generic arguments.
pub(super) fn bare(path: &str) -> &str {
    path.split('<').next().unwrap_or(path).trim_end_matches(':')
}

/// Checks the callee that was found by its name against the path of the one that rustc calls.
fn check_callee(path: &str, twin: Option<&Function>) -> Flow<()> {
    let is_standard = |path: &str| {
        ["core::", "std::", "alloc::"]
            .iter()
            .any(|root| path.starts_with(root))
    };
    let agrees = match (twin, path.strip_prefix('<')) {
        _ if path.is_empty() => true,
        (Some(_), Some(_)) => true,
        // A function can hide another of the same name, and leave that one's twin in sight.
        (Some(twin), None) => {
            bare(twin.owner).rsplit("::").next() != Some(twin.name) || bare(path) == twin.owner
        }
        (None, Some(qualified)) => qualified.split(" as ").skip(1).any(is_standard),
        (None, None) => is_standard(path) || path.contains("<impl core::"),
    };
    if agrees {
        Ok(())
    } else {
        Err(unsupported(format!("`{path}`, which is not `#[symbolic]`")))
    }
}

impl Machine<'_> {
    pub(super) fn frame(&self) -> Rc<Frame> {
        self.frames.last().expect("code runs in a function").clone()
    }

    /// Evaluates a call whose first argument, if it has one, is in a known place.
    pub(super) fn call(
        &mut self,
        call: &'static Call,
        first: Option<Place>,
        rest: &'static [syntax::Expr],
    ) -> Flow {
        let frame = self.frame();
        let Fact::Callee(callee, path) = *frame.fact(call.callee) else {
            unreachable!("the fact is a callee");
        };
        let twin = match callee {
            Callee::Symbolic(describe) => Some(self.program.load(describe)),
            Callee::Standard(_) => None,
        };
        let mut arguments = Vec::new();
        if let Some(first) = &first {
            let wanted = twin
                .as_ref()
                .and_then(|twin| twin.function.parameters[0].as_ref());
            arguments.push(match wanted.filter(|_| call.is_method) {
                Some(shape) => self.receiver(call.name, first.clone(), shape)?,
                None => self.read(first),
            });
        }
        for argument in rest {
            arguments.push(self.eval(argument)?);
        }
        self.site = call.site;
        check_callee(path, twin.as_ref().map(|twin| &twin.function))?;
        match callee {
            Callee::Symbolic(describe) => self.call_function(describe, arguments),
            Callee::Standard(builtin) => builtin.call(
                self,
                &Invocation {
                    name: call.name,
                    site: call.site,
                    receiver: first.unwrap_or(Place::Constant(Value::Undefined)),
                    arguments,
                    result: call.result.map(|fact| frame.shape(fact)),
                },
            ),
        }
    }

    /// Borrows or dereferences the receiver of a method as its signature needs.
    fn receiver(&mut self, method: &str, place: Place, wanted: &Shape) -> Flow {
        let (end, value) = self.follow(place.clone());
        match wanted {
            Shape::Shared(_) | Shape::Mutable(_)
                if matches!(method, "min" | "max" | "clamp")
                    && matches!(&self.read(&place), Value::Datum(datum) if is_ordered(&datum.declaration)) =>
            {
                Err(unsupported(format!(
                    "`Ord::{method}` to be named, since it hides the type's own `{method}` here"
                )))
            }
            Shape::Shared(referent) => Ok(self.receiver("", place, referent)?.shared()),
            Shape::Mutable(referent) if is_reference(referent) => Ok(self.borrow(place, true)),
            Shape::Mutable(_) => Ok(self.borrow(end, true)),
            _ => Ok(value),
        }
    }

    /// Applies the coercions between references that giving a value this type implies.
    pub(super) fn coerce(&mut self, value: Value, shape: Option<&Shape>) -> Flow {
        let fits = match (shape, &value) {
            (Some(Shape::Shared(referent) | Shape::Mutable(referent)), _)
                if !is_reference(referent) =>
            {
                let (place, plain) = self.follow(Place::Constant(value));
                let plain = self.coerce(plain, Some(referent))?;
                return Ok(if let Some(Shape::Shared(_)) = shape {
                    plain.shared()
                } else {
                    self.borrow(place, true)
                });
            }
            (Some(Shape::Datatype(wanted, _)), Value::Datum(datum)) => datum.is(wanted.name),
            (Some(shape), Value::Int(int)) => int_type(shape) == Some(int.ty),
            (Some(_), Value::Datum(_)) => false,
            _ => true,
        };
        if fits {
            Ok(value)
        } else {
            Err(value.unexpected())
        }
    }

    pub(crate) fn call_function(
        &mut self,
        describe: fn() -> Function,
        arguments: Vec<Value>,
    ) -> Flow {
        let twin = self.program.load(describe);
        if !self.frames.len().is_multiple_of(CALLS_PER_STACK) {
            return self.enter(&twin, arguments);
        }
        let stack = DefaultStack::new(STACK_SIZE)
            .map_err(|error| unsupported(format!("more stack ({error})")))?;
        corosensei::on_stack(stack, || self.enter(&twin, arguments))
    }

    fn enter(&mut self, twin: &Rc<Loaded>, arguments: Vec<Value>) -> Flow {
        let function = &twin.function;
        let earlier = self
            .frames
            .iter()
            .rfind(|frame| Rc::ptr_eq(&frame.twin, twin));
        let recursion = match earlier.map(|frame| frame.recursion.clone()) {
            Some(mut recursion) => self.enter_round(&mut recursion).map(|()| recursion)?,
            None => self
                .take_step()
                .map(|()| self.start_unrolling(function.site, Some(function.name), None))?,
        };
        self.site = function.site;
        let first_cell = self.next_cell;
        self.next_cell += function.locals;
        let frame = Rc::new(Frame {
            twin: twin.clone(),
            first_cell,
            moved: Vec::new(),
            recursion,
        });
        let result = self.in_frame(frame, |machine| {
            machine.with_label(FUNCTION, |machine| {
                for ((pattern, shape), argument) in function
                    .patterns
                    .iter()
                    .zip(&function.parameters)
                    .zip(arguments)
                {
                    let argument = machine.coerce(argument, shape.as_ref())?;
                    machine.bind(pattern, argument)?;
                }
                machine.eval(function.body)
            })
        });
        let result = result.and_then(|value| self.coerce(value, function.result.as_ref()));
        // A closure that is returned, perhaps in an iterator, keeps the cells of its frame.
        if function.result.is_some() {
            self.state.cells.truncate(first_cell);
            self.next_cell = first_cell;
        }
        result
    }

    fn in_frame(&mut self, frame: Rc<Frame>, run: impl FnOnce(&mut Self) -> Flow) -> Flow {
        self.frames.push(frame);
        let result = run(self);
        self.frames.pop();
        result
    }

    /// Calls the symbolic `impl` of a standard trait. The result is `None` if the trait is derived.
    pub(crate) fn call_hook(
        &mut self,
        ty: &Declaration,
        name: &str,
        arguments: &[Value],
    ) -> Flow<Option<Value>> {
        let hook = ty
            .written
            .iter()
            .find(|(written, _)| *written == name)
            .and_then(|(_, hook)| *hook);
        match hook.and_then(|hook| hook().downcast_ref().copied()) {
            Some(Callee::Symbolic(describe)) => {
                self.call_function(describe, arguments.to_vec()).map(Some)
            }
            _ if ty.derived.contains(&name) => Ok(None),
            _ => Err(unsupported(format!(
                "`{name}` for `{}`: put `#[symbolic]` on its `impl`, or above the `#[derive({name})]`",
                ty.name
            ))),
        }
    }

    pub(super) fn make_closure(&mut self, code: &'static syntax::Closure) -> Value {
        self.capture(&Closure {
            code,
            frame: self.frame(),
        })
    }

    /// A closure with its own copies of the variables that it has moved.
    pub(super) fn capture(&mut self, Closure { code, frame }: &Closure) -> Value {
        let mut frame = frame.clone();
        for &local in code.moved {
            let copy = (local, self.next_cell);
            self.allocate(self.read(&Place::Cell(frame.cell(local))));
            let moved = &mut Rc::make_mut(&mut frame).moved;
            moved.retain(|(earlier, _)| *earlier != local);
            moved.push(copy);
        }
        Value::Closure(Rc::new(Closure { code, frame }))
    }

    pub(crate) fn call_closure(
        &mut self,
        closure: &Value,
        arguments: impl IntoIterator<Item = Value>,
    ) -> Flow {
        let closure = match self.plain(closure) {
            Value::Closure(closure) => closure,
            other => return Err(other.unexpected()),
        };
        self.in_frame(closure.frame.clone(), |machine| {
            for (pattern, argument) in closure.code.parameters.iter().zip(arguments) {
                machine.bind(pattern, argument)?;
            }
            machine.eval(&closure.code.body)
        })
    }
}

fn is_reference(shape: &Shape) -> bool {
    matches!(shape, Shape::Shared(_) | Shape::Mutable(_))
}

fn is_ordered(ty: &Declaration) -> bool {
    ty.derived.contains(&"Ord")
        || ty
            .written
            .iter()
            .any(|(name, hook)| *name == "Ord" && hook.is_some())
}

//! Random terms, each beside a Rust function that computes its value.

use std::rc::Rc;

use proptest::prelude::Rng;
use proptest::test_runner::TestRng;
use z3_dsl::{Binder, DynFunc, DynSort, DynTerm};

use super::sorts::{Finite, NO_ARGUMENTS, Palette, Shape, apply, digit, from_digits};

/// Rust tries at most so many assignments for one formula.
const MOST_ASSIGNMENTS: u128 = 200;

/// The values of the variables, and of the variables of the binders around a term.
#[derive(Clone, Default)]
pub(super) struct Assignment {
    pub(super) free: Vec<u128>,
    bound: Vec<u128>,
}

#[derive(Clone)]
pub(super) struct Expression {
    pub(super) term: DynTerm,
    pub(super) value: Rc<dyn Fn(&Assignment) -> u128>,
}

fn expression(term: DynTerm, value: impl Fn(&Assignment) -> u128 + 'static) -> Expression {
    let value = Rc::new(value);
    Expression { term, value }
}

/// A term whose value follows from those of its parts.
fn derived<const N: usize>(
    term: DynTerm,
    parts: [&Expression; N],
    value: impl Fn([u128; N]) -> u128 + 'static,
) -> Expression {
    let parts = parts.map(|part| Rc::clone(&part.value));
    expression(term, move |all| {
        value(parts.each_ref().map(|part| part(all)))
    })
}

fn operation<const N: usize>(
    operator: &str,
    operands: [&Expression; N],
    value: impl Fn([u128; N]) -> u128 + 'static,
) -> Expression {
    derived(
        apply(operator, operands.map(|it| &it.term)),
        operands,
        value,
    )
}

fn integer(number: u128) -> Expression {
    expression(DynTerm::int(number), move |_| number)
}

fn select(whole: &Expression, key: &Expression, base: u128) -> Expression {
    operation("select", [whole, key], move |[whole, key]| {
        digit(whole, base, key)
    })
}

fn ite(condition: &Expression, a: &Expression, b: &Expression) -> Expression {
    operation(
        "ite",
        [condition, a, b],
        |[holds, a, b]| if holds == 1 { a } else { b },
    )
}

fn equal(a: &Expression, b: &Expression) -> Expression {
    operation("=", [a, b], |[a, b]| (a == b).into())
}

pub(super) enum Unknown {
    Variable(DynTerm, Rc<Finite>),
    /// A predicate, and the sort of sets whose values stand for its own.
    Predicate(DynFunc, Rc<Finite>),
}

impl Unknown {
    pub(super) fn sort(&self) -> &Finite {
        let (Self::Variable(_, sort) | Self::Predicate(_, sort)) = self;
        sort
    }
}

pub(super) struct Builder<'a> {
    palette: &'a Palette,
    random: TestRng,
    pub(super) unknowns: Vec<Unknown>,
    /// What holds for every assignment: the ranges of variables, and the meanings of names.
    pub(super) definitions: Vec<DynTerm>,
    bound: Vec<DynTerm>,
}

impl<'a> Builder<'a> {
    pub(super) fn new(palette: &'a Palette, random: TestRng) -> Self {
        Self {
            palette,
            random,
            unknowns: Vec::new(),
            definitions: Vec::new(),
            bound: Vec::new(),
        }
    }

    pub(super) fn choose(&mut self, count: usize) -> usize {
        self.random.next_u32() as usize % count
    }

    pub(super) fn any_sort(&mut self) -> Rc<Finite> {
        let index = self.choose(self.palette.all.len());
        Rc::clone(&self.palette.all[index])
    }

    /// Every way to give values to the unknowns.
    pub(super) fn assignments(&self) -> Vec<Assignment> {
        let mut all = vec![Assignment::default()];
        for unknown in &self.unknowns {
            let extend = |start: Assignment| {
                (0..unknown.sort().size).map(move |value| {
                    let mut longer = start.clone();
                    longer.free.push(value);
                    longer
                })
            };
            all = all.into_iter().flat_map(extend).collect();
        }
        all
    }

    /// The position of an old or a new unknown of the sort, unless that makes too many assignments.
    fn unknown(&mut self, sort: &Rc<Finite>, is_predicate: bool) -> Option<usize> {
        let fits = |it: &Unknown| {
            it.sort().sort == sort.sort && matches!(it, Unknown::Predicate(..)) == is_predicate
        };
        let old: Vec<_> = (0..self.unknowns.len())
            .filter(|i| fits(&self.unknowns[*i]))
            .collect();
        let count: u128 = self.unknowns.iter().map(|it| it.sort().size).product();
        let has_room = count.saturating_mul(sort.size) <= MOST_ASSIGNMENTS;
        let choices = old.len() + usize::from(has_room);
        if let Some(position) = old.get(self.choose(choices.max(1))) {
            return Some(*position);
        }
        let (name, sort) = (format!("v{}", self.unknowns.len()), Rc::clone(sort));
        self.unknowns.push(match &sort.shape {
            _ if !has_room => return None,
            Shape::Array(key, item) if is_predicate => {
                let parameters = std::slice::from_ref(&key.sort);
                Unknown::Predicate(DynFunc::declare(name, parameters, &item.sort), sort)
            }
            _ => Unknown::Variable(DynTerm::var(name, &sort.sort), sort),
        });
        Some(self.unknowns.len() - 1)
    }

    fn variable(&mut self, sort: &Rc<Finite>) -> Option<Expression> {
        if sort.sort == self.palette.key.sort && !self.bound.is_empty() && self.choose(3) > 0 {
            let depth = self.choose(self.bound.len());
            return Some(expression(self.bound[depth].clone(), move |all| {
                all.bound[depth]
            }));
        }
        let position = self.unknown(sort, false)?;
        let Unknown::Variable(term, _) = &self.unknowns[position] else {
            unreachable!("a variable was asked for");
        };
        Some(expression(term.clone(), move |all| all.free[position]))
    }

    pub(super) fn term(&mut self, sort: &Rc<Finite>, depth: u32) -> Expression {
        let inner = depth.saturating_sub(1);
        match self.choose(if depth == 0 { 3 } else { 16 }) {
            0 | 1 => self
                .variable(sort)
                .unwrap_or_else(|| self.made(sort, depth)),
            3 => ite(
                &self.formula(inner),
                &self.term(sort, inner),
                &self.term(sort, inner),
            ),
            // A name lets Z3 reason about arrays that are too many for Rust to try.
            4 | 5 if self.bound.is_empty() => {
                let named = self.term(sort, inner);
                let name = DynTerm::var(format!("n{}", self.definitions.len()), &sort.sort);
                self.definitions.push(apply("=", [&name, &named.term]));
                Expression {
                    term: name,
                    ..named
                }
            }
            6 | 7 => self
                .part(sort, inner)
                .unwrap_or_else(|| self.made(sort, depth)),
            _ => self.made(sort, depth),
        }
    }

    /// A term that is taken out of an array or a datatype.
    fn part(&mut self, sort: &Rc<Finite>, depth: u32) -> Option<Expression> {
        let holder = self.any_sort();
        let size = sort.size;
        match &holder.shape {
            Shape::Array(key, item) if item.sort == sort.sort => Some(select(
                &self.term(&holder, depth),
                &self.term(key, depth),
                size,
            )),
            Shape::Pair(first, _, pair) if first.sort == sort.sort => {
                let whole = self.term(&holder, depth);
                let term = pair.accessors[0].call([&whole.term]).unwrap();
                Some(derived(term, [&whole], move |[whole]| whole % size))
            }
            Shape::Option(inner, variants) if inner.sort == sort.sort => {
                let whole = self.term(&holder, depth);
                let [is_some, inside] = [&variants[1].tester, &variants[1].accessors[0]]
                    .map(|function| function.call([&whole.term]).unwrap());
                let is_some = derived(is_some, [&whole], |[whole]| (whole > 0).into());
                let inside = derived(inside, [&whole], |[whole]| whole.saturating_sub(1));
                Some(ite(&is_some, &inside, &self.term(sort, 0)))
            }
            _ => None,
        }
    }

    /// A term with one of the sort's own operators at its root.
    fn made(&mut self, sort: &Rc<Finite>, depth: u32) -> Expression {
        let inner = depth.saturating_sub(1);
        match &sort.shape {
            Shape::Scalar(_) if depth > 0 && sort.sort == DynSort::bool() => self.formula(inner),
            Shape::Scalar(_) if depth > 0 && sort.sort == self.palette.bits.sort => {
                self.bits(inner)
            }
            Shape::Scalar(values) => {
                let number = self.choose(values.len());
                expression(values[number].clone(), move |_| number as u128)
            }
            Shape::Array(key, item) => self.array(sort, key, item, depth),
            Shape::Option(_, variants) if self.choose(4) == 0 => {
                expression(variants[0].function.call(NO_ARGUMENTS).unwrap(), |_| 0)
            }
            Shape::Option(inside, variants) => {
                let inside = self.term(inside, depth);
                derived(
                    variants[1].function.call([&inside.term]).unwrap(),
                    [&inside],
                    |[it]| it + 1,
                )
            }
            Shape::Pair(first, second, pair) => {
                let (a, b, base) = (self.term(first, depth), self.term(second, 0), first.size);
                let term = pair.function.call([&a.term, &b.term]).unwrap();
                derived(term, [&a, &b], move |[a, b]| a + base * b)
            }
        }
    }

    fn array(
        &mut self,
        sort: &Rc<Finite>,
        key: &Rc<Finite>,
        item: &Rc<Finite>,
        depth: u32,
    ) -> Expression {
        let (inner, base, everything) = (depth.saturating_sub(1), item.size, sort.size - 1);
        let is_set = item.sort == DynSort::bool();
        match self.choose(if depth == 0 { 1 } else { 12 }) {
            0 => {
                let value = self.term(item, 0);
                let term = DynTerm::apply_as("const", &sort.sort, [&value.term]).unwrap();
                derived(term, [&value], move |[value]| {
                    everything / (base - 1) * value
                })
            }
            1 if key.sort == self.palette.key.sort && self.may_bind() => {
                let body = |this: &mut Self| this.term(item, inner);
                self.binder(Binder::Lambda, body, move |items| {
                    from_digits(base, items.into_iter())
                })
            }
            choice @ 2..=5 if is_set => {
                let (a, b) = (self.term(sort, inner), self.term(sort, inner));
                match choice {
                    2 => operation("union", [&a, &b], |[a, b]| a | b),
                    3 => operation("intersection", [&a, &b], |[a, b]| a & b),
                    4 => operation("setminus", [&a, &b], |[a, b]| a & !b),
                    _ => operation("complement", [&a], move |[a]| everything - a),
                }
            }
            _ => {
                let parts = [
                    self.term(sort, inner),
                    self.term(key, inner.min(1)),
                    self.term(item, 0),
                ];
                operation("store", parts.each_ref(), move |[whole, key, value]| {
                    let unit = base.pow(key.try_into().unwrap());
                    whole - digit(whole, base, key) * unit + value * unit
                })
            }
        }
    }

    /// Rust evaluates a binder's body once for each key.
    fn may_bind(&self) -> bool {
        self.bound.len() < if self.palette.key.size > 5 { 1 } else { 2 }
    }

    /// Binds a variable of the key sort. `combine` gets the body's value for each key.
    fn binder(
        &mut self,
        binder: Binder,
        body: impl FnOnce(&mut Self) -> Expression,
        combine: impl Fn(Vec<u128>) -> u128 + 'static,
    ) -> Expression {
        let (key, depth) = (&self.palette.key, self.bound.len());
        let (variable, size) = (DynTerm::var(format!("b{depth}"), &key.sort), key.size);
        self.bound.push(variable.clone());
        let body = body(self);
        self.bound.pop();
        let term = DynTerm::bind(binder, &[variable], &[], &body.term).unwrap();
        expression(term, move |all| {
            let mut all = all.clone();
            all.bound.push(0);
            let at = |key| {
                all.bound[depth] = key;
                (body.value)(&all)
            };
            combine((0..size).map(at).collect())
        })
    }

    fn bits(&mut self, depth: u32) -> Expression {
        let palette = self.palette;
        match self.choose(5) {
            0 => {
                let number = self.number(depth);
                let term = DynTerm::apply_indexed("int2bv", &[2], [&number.term]).unwrap();
                derived(term, [&number], |[number]| number % 4)
            }
            1 => {
                let (mode, float) = (self.term(&palette.modes, 0), z3_dsl::smt!(2.5_f32).into());
                let term = DynTerm::apply_indexed("fp.to_ubv", &[2], [&mode.term, &float]).unwrap();
                derived(
                    term,
                    [&mode],
                    |[mode]| if matches!(mode, 1 | 2) { 3 } else { 2 },
                )
            }
            choice => {
                let (a, b) = (
                    self.term(&palette.bits, depth),
                    self.term(&palette.bits, depth),
                );
                match choice {
                    2 => operation("bvadd", [&a, &b], |[a, b]| (a + b) % 4),
                    3 => operation("bvmul", [&a, &b], |[a, b]| a * b % 4),
                    _ => operation("bvxor", [&a, &b], |[a, b]| a ^ b),
                }
            }
        }
    }

    /// An integer that is not negative.
    pub(super) fn number(&mut self, depth: u32) -> Expression {
        let (palette, inner) = (self.palette, depth.saturating_sub(1));
        match self.choose(if depth == 0 { 2 } else { 9 }) {
            0 => integer(self.choose(4) as u128),
            1 => {
                let Some(variable) = self.variable(&Finite::scalar([0, 1, 2].map(DynTerm::int)))
                else {
                    return integer(1);
                };
                let [least, most] = [0, 2].map(DynTerm::int);
                self.definitions
                    .push(apply("<=", [&least, &variable.term, &most]));
                variable
            }
            2 => operation("+", [&self.number(inner), &self.number(inner)], |[a, b]| {
                a + b
            }),
            3 => operation("*", [&self.number(inner), &self.number(inner)], |[a, b]| {
                a * b
            }),
            4 => operation("mod", [&self.number(inner), &integer(3)], |[a, b]| a % b),
            5 => operation("bv2nat", [&self.term(&palette.bits, inner)], |[bits]| bits),
            6 => {
                let number = self.number(inner);
                let text = apply("str.from_int", [&number.term]);
                let digits = |[number]: [u128; 1]| number.to_string().len() as u128;
                derived(apply("str.len", [&text]), [&number], digits)
            }
            _ => ite(
                &self.formula(inner),
                &self.number(inner),
                &self.number(inner),
            ),
        }
    }

    pub(super) fn formula(&mut self, depth: u32) -> Expression {
        let (palette, inner, sort) = (self.palette, depth.saturating_sub(1), self.any_sort());
        match self.choose(if depth == 0 { 5 } else { 17 }) {
            0..=3 => equal(&self.term(&sort, depth), &self.term(&sort, depth)),
            4 => select(
                &self.term(&palette.set, depth),
                &self.term(&palette.key, inner),
                2,
            ),
            5 | 6 => {
                let (a, b) = (
                    self.term(&palette.set, depth),
                    self.term(&palette.set, depth),
                );
                operation("subset", [&a, &b], |[a, b]| (a & !b == 0).into())
            }
            7 => {
                let parts = [(); 3].map(|()| self.term(&sort, depth));
                operation("distinct", parts.each_ref(), |[a, b, c]| {
                    (a != b && b != c && a != c).into()
                })
            }
            8 => operation("not", [&self.formula(depth)], |[a]| 1 - a),
            9 => operation(
                "or",
                [&self.formula(inner), &self.formula(inner)],
                |[a, b]| a | b,
            ),
            10 => equal(&self.term(&palette.boolean, 0), &self.formula(inner)),
            11 => operation("<", [&self.number(depth), &self.number(depth)], |[a, b]| {
                (a < b).into()
            }),
            12 if self.may_bind() => {
                let all = |items: Vec<u128>| items.into_iter().min().unwrap();
                self.binder(Binder::Forall, |this| this.formula(inner), all)
            }
            13 => {
                let parts = [(); 3].map(|()| self.term(&sort, inner));
                let [a, b, c] = parts.each_ref().map(|it| apply("seq.unit", [&it.term]));
                let term = apply("seq.contains", [&apply("seq.++", [&a, &b]), &c]);
                derived(term, parts.each_ref(), |[a, b, c]| {
                    (a == c || b == c).into()
                })
            }
            _ => self
                .call(&sort, depth)
                .unwrap_or_else(|| self.formula(depth)),
        }
    }

    fn call(&mut self, sort: &Rc<Finite>, depth: u32) -> Option<Expression> {
        let position = self.unknown(&Finite::array(sort, &self.palette.boolean)?, true)?;
        let argument = self.term(sort, depth);
        let Unknown::Predicate(predicate, _) = &self.unknowns[position] else {
            unreachable!("a predicate was asked for");
        };
        let term = predicate.call([&argument.term]).unwrap();
        Some(expression(term, move |all| {
            digit(all.free[position], 2, (argument.value)(all))
        }))
    }

    /// That a new function tells two terms apart. It can, exactly if they differ.
    pub(super) fn told_apart(&mut self, depth: u32) -> Expression {
        let sort = self.any_sort();
        let parts = [(); 2].map(|()| self.term(&sort, depth));
        let function = DynFunc::declare("tag", std::slice::from_ref(&sort.sort), &DynSort::int());
        let [a, b] = parts
            .each_ref()
            .map(|it| function.call([&it.term]).unwrap());
        derived(apply("<", [&a, &b]), parts.each_ref(), |[a, b]| {
            (a != b).into()
        })
    }
}

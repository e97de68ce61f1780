//! Reading terms, with a stack of tasks in place of recursion.

use z3_dsl_syntax::sexpr::{Atom, Expr, Parsed};

use super::functions::{Bindings, Function, lambda, pairs};
use super::{Script, literals};
use crate::error::{Error, Result};
use crate::ffi::datatype::Constructor as Variant;
use crate::ffi::quantifier::DEFAULT_WEIGHT;
use crate::ffi::structure::Binder;
use crate::ffi::{Node, SortNode, boolean, smtlib};
use crate::typed::theory::quantifier::quantify_with_weight;
use crate::untyped::operators::{self, Mixing, promoted};
use crate::untyped::sorts::require_sort;

/// Each takes the terms that earlier tasks have left, and leaves its own.
enum Task<'a> {
    Read(Expr<'a>),
    /// Applies the head to this many terms.
    Apply(Expr<'a>, usize),
    /// Gives the last terms these names.
    Let(Vec<&'a str>),
    Enter(Bindings<'a>),
    /// Forgets this many local names.
    Leave(usize),
    /// Gives the last term a name for the rest of the script.
    Name(Expr<'a>),
    Bind {
        source: Expr<'a>,
        binder: Binder,
        variables: Vec<Node>,
        pattern_lengths: Vec<usize>,
        weight: u32,
    },
    /// Takes the root with this index of the last term, a polynomial.
    Root(Expr<'a>),
    /// Reads these cases of a `match` on the last term.
    Match(Expr<'a>),
    /// Picks among the last terms by these conditions, which lack one for the last term.
    Choose(Expr<'a>, Vec<Node>),
}

impl Script<'_> {
    pub(super) fn term_of_sort(
        &mut self,
        source: Expr<'_>,
        sort: &SortNode,
        role: &str,
    ) -> Parsed<Node> {
        let term = source.blame(promoted(&self.term(source)?, sort))?;
        source.blame(require_sort(&term, sort, || role.to_owned()))?;
        Ok(term)
    }

    pub(super) fn term(&mut self, source: Expr<'_>) -> Parsed<Node> {
        let (mut tasks, mut terms) = (vec![Task::Read(source)], Vec::new());
        while let Some(task) = tasks.pop() {
            let next = self.perform(task, &mut terms)?;
            tasks.extend(next.into_iter().rev());
        }
        Ok(terms.swap_remove(0))
    }

    /// Gives the tasks that come next, in their order.
    fn perform<'a>(&mut self, task: Task<'a>, terms: &mut Vec<Node>) -> Parsed<Vec<Task<'a>>> {
        let mut last = |count: usize| terms.split_off(terms.len() - count);
        let term = match task {
            Task::Read(source) => match source.atom() {
                None => return self.plan(source),
                Some(atom) => self.atom(source, atom)?,
            },
            Task::Apply(head, count) => self.apply(head, &last(count))?,
            Task::Let(names) => {
                let values = last(names.len());
                return Ok(vec![Task::Enter(names.into_iter().zip(values).collect())]);
            }
            Task::Enter(bindings) => {
                self.enter(bindings);
                return Ok(Vec::new());
            }
            Task::Leave(count) => {
                self.locals.truncate(self.locals.len() - count);
                return Ok(Vec::new());
            }
            Task::Name(symbol) => {
                if self.binder_depth > 0 {
                    return Err(symbol.fault("a term cannot be named where variables are bound"));
                }
                let term = last(1).swap_remove(0);
                self.add_function(symbol, Function::constant(term.clone()))?;
                term
            }
            Task::Bind {
                source,
                binder,
                variables,
                pattern_lengths,
                weight,
            } => {
                self.binder_depth -= 1;
                let mut patterns: Vec<_> = pattern_lengths.iter().rev().map(|&n| last(n)).collect();
                patterns.reverse();
                let body = last(1).swap_remove(0);
                source.blame(bind(binder, &variables, &patterns, weight, body))?
            }
            Task::Root(index) => literals::algebraic(&last(1)[0], index)?,
            Task::Match(cases) => return self.plan_cases(cases, &last(1)[0]),
            Task::Choose(source, conditions) => {
                source.blame(choose(&conditions, last(conditions.len() + 1)))?
            }
        };
        terms.push(term);
        Ok(Vec::new())
    }

    fn atom(&mut self, source: Expr<'_>, atom: Atom<'_>) -> Parsed<Node> {
        match atom {
            Atom::Symbol(_) | Atom::Quoted(_) => self.apply(source, &[]),
            Atom::Text(content) => literals::string(source, content),
            Atom::Number(text) => source.blame(
                literals::number(text, self.numerals_are_real)
                    .ok_or_else(|| source.fault(format!("`{text}` is not a number")))?,
            ),
            Atom::Keyword(_) | Atom::NotUnicode => Err(source.expected("a term")),
        }
    }

    fn plan<'a>(&mut self, source: Expr<'a>) -> Parsed<Vec<Task<'a>>> {
        let items = source.items("a term")?;
        let (&head, rest) = items
            .split_first()
            .ok_or_else(|| source.expected("a term"))?;
        let word = match head.atom() {
            Some(Atom::Symbol(word)) => word,
            _ => "",
        };
        match (word, rest) {
            ("_" | "as", _) => Ok(vec![Task::Apply(source, 0)]),
            ("let", &[bindings, body]) => {
                let bindings = pairs(bindings, "a name and a term in parentheses")?;
                let (names, values): (Vec<_>, Vec<_>) = bindings.into_iter().unzip();
                let leave = Task::Leave(names.len());
                let rest = [Task::Let(names), Task::Read(body), leave];
                Ok(values.into_iter().map(Task::Read).chain(rest).collect())
            }
            ("forall", &[list, body]) => self.plan_binder(source, Binder::Forall, list, body),
            ("exists", &[list, body]) => self.plan_binder(source, Binder::Exists, list, body),
            ("lambda", &[list, body]) => self.plan_binder(source, Binder::Lambda, list, body),
            ("match", &[subject, cases]) => Ok(vec![Task::Read(subject), Task::Match(cases)]),
            ("root-obj", &[polynomial, index]) => {
                let unknown = source.blame(smtlib::polynomial_variable())?;
                let enter = Task::Enter(vec![("x", unknown)]);
                Ok(vec![
                    enter,
                    Task::Read(polynomial),
                    Task::Leave(1),
                    Task::Root(index),
                ])
            }
            ("!", [term, annotation @ ..]) => {
                let names = values_of(":named", annotation)?.into_iter().map(Task::Name);
                Ok([Task::Read(*term)].into_iter().chain(names).collect())
            }
            ("let" | "forall" | "exists" | "lambda", _) => {
                Err(source.expected(&format!("`({word} (binding ...) term)`")))
            }
            ("match", _) => Err(source.expected("`(match term ((pattern term) ...))`")),
            _ => {
                let operands = rest.iter().copied().map(Task::Read);
                Ok(operands.chain([Task::Apply(head, rest.len())]).collect())
            }
        }
    }

    fn plan_binder<'a>(
        &mut self,
        source: Expr<'a>,
        binder: Binder,
        list: Expr<'a>,
        body: Expr<'a>,
    ) -> Parsed<Vec<Task<'a>>> {
        self.binder_depth += 1;
        let bindings = self.variables(list)?;
        let variables: Vec<_> = (bindings.iter()).map(|(_, node)| node.clone()).collect();
        let (mut tasks, mut pattern_lengths) =
            (vec![Task::Enter(bindings), Task::Read(body)], Vec::new());
        let mut weight = DEFAULT_WEIGHT;
        if let Some([_, annotation @ ..]) = body.after("!").as_deref() {
            if let Some(value) = values_of(":weight", annotation)?.pop() {
                weight = value.integer()?;
            }
            for pattern in values_of(":pattern", annotation)? {
                let terms = pattern.items("a list of terms")?;
                pattern_lengths.push(terms.len());
                tasks.extend(terms.into_iter().map(Task::Read));
            }
        }
        tasks.push(Task::Leave(variables.len()));
        tasks.push(Task::Bind {
            source,
            binder,
            variables,
            pattern_lengths,
            weight,
        });
        Ok(tasks)
    }

    fn plan_cases<'a>(&self, cases: Expr<'a>, subject: &Node) -> Parsed<Vec<Task<'a>>> {
        let variants = cases.blame(subject.sort().and_then(|sort| self.variants_of(&sort)))?;
        if variants.is_empty() {
            return Err(cases.fault("`match` takes a term of a datatype"));
        }
        let (mut tasks, mut conditions) = (Vec::new(), Vec::new());
        let mut missing: Vec<_> = variants.iter().map(|(name, _)| name.as_str()).collect();
        for case in cases.items("a list of cases")? {
            let [pattern, body] = case.exactly("a pattern and a term in parentheses")?;
            let items = pattern.list().unwrap_or_else(|| vec![pattern]);
            let (head, fields) = items
                .split_first()
                .ok_or_else(|| pattern.expected("a pattern"))?;
            let name = head.name()?;
            let (condition, bindings) = match variants.iter().find(|(known, _)| *known == name) {
                Some((_, variant)) => {
                    missing.retain(|other| *other != name);
                    destructure(pattern, variant, fields, subject)?
                }
                None if fields.is_empty() => {
                    missing.clear();
                    (head.blame(boolean::truth())?, vec![(name, subject.clone())])
                }
                None => return Err(head.expected("a constructor of the matched sort")),
            };
            conditions.push(condition);
            let leave = Task::Leave(bindings.len());
            tasks.extend([Task::Enter(bindings), Task::Read(body), leave]);
        }
        if let Some(name) = missing.first() {
            return Err(cases.fault(format!("no case matches `{name}`")));
        }
        conditions.pop();
        tasks.push(Task::Choose(cases, conditions));
        Ok(tasks)
    }
}

fn bind(
    binder: Binder,
    variables: &[Node],
    patterns: &[Vec<Node>],
    weight: u32,
    body: Node,
) -> Result<Node> {
    if variables.is_empty() {
        return Err(Error::IllSorted("a binder needs a variable".to_owned()));
    } else if binder == Binder::Lambda {
        return lambda(variables, body);
    }
    require_sort(&body, &boolean::sort()?, || {
        "the body of a quantifier".to_owned()
    })?;
    let groups = patterns.iter().map(Vec::from_iter);
    quantify_with_weight(
        binder == Binder::Forall,
        &Vec::from_iter(variables),
        groups,
        weight,
        &body,
    )
}

/// The test for a variant, and the names of its fields.
fn destructure<'a>(
    pattern: Expr<'a>,
    variant: &Variant,
    fields: &[Expr<'a>],
    subject: &Node,
) -> Parsed<(Node, Bindings<'a>)> {
    if fields.len() != variant.fields.len() {
        return Err(pattern.expected(&format!("{} field(s)", variant.fields.len())));
    }
    let mut bindings = Vec::new();
    for (field, accessor) in fields.iter().zip(&variant.fields) {
        bindings.push((field.name()?, field.blame(accessor.apply([subject]))?));
    }
    Ok((pattern.blame(variant.test.apply([subject]))?, bindings))
}

fn choose(conditions: &[Node], mut branches: Vec<Node>) -> Result<Node> {
    let otherwise = branches.remove(conditions.len());
    (conditions.iter().zip(branches)).try_rfold(otherwise, |rest, (condition, branch)| {
        let operands = [condition.clone(), branch, rest];
        operators::apply("ite", &[], &operands, Mixing::Promoted)
    })
}

/// Keywords, each with its value if it has one.
pub(super) fn attributes<'a>(items: &[Expr<'a>]) -> Parsed<Vec<(&'a str, Option<Expr<'a>>)>> {
    let mut attributes = Vec::new();
    for &item in items {
        match (item.atom(), attributes.last_mut()) {
            (Some(Atom::Keyword(key)), _) => attributes.push((key, None)),
            (_, Some((_, value @ None))) => *value = Some(item),
            _ => return Err(item.expected("a keyword")),
        }
    }
    Ok(attributes)
}

pub(super) fn values_of<'a>(key: &str, items: &[Expr<'a>]) -> Parsed<Vec<Expr<'a>>> {
    let all = attributes(items)?.into_iter();
    Ok(all
        .filter_map(|(k, value)| value.filter(|_| k == key))
        .collect())
}

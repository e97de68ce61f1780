//! Defining functions in ACL2, which accepts a recursive one only with a measure that decreases.

use std::collections::{HashMap, HashSet};

use z3_dsl::{DynFunc, DynSort, DynTerm, Result, View};

use super::datatypes::{any_value, is_datatype, sort_rule};
use super::names::unnumbered;
use super::translate::{Definition, Translator, list};

/// Each measure costs a proof attempt, so a function with very many parameters gets only the likeliest.
const MOST_MEASURES: usize = 40;

/// A function's definition, but for its measure.
struct Draft {
    symbol: String,
    formals: String,
    body: String,
    sort_rule: String,
    /// The sizes of the parameters that are datatypes, and of those that are integers.
    sizes: [Vec<String>; 2],
    /// How far apart the integers are that the body compares.
    distances: Vec<String>,
}

impl Translator {
    /// The symbol of a function. One that is only declared becomes a stub.
    pub(super) fn function(&mut self, function: &DynFunc) -> Result<String> {
        if let Some(symbol) = self.functions.get(function) {
            return Ok(symbol.clone());
        }
        let (of, symbol) = (
            self.type_of(&function.result())?,
            self.names.symbol(function.name()),
        );
        self.functions.insert(function.clone(), symbol.clone());
        let names: Vec<_> = (0..function.parameters().len())
            .map(|position| format!("x{position}"))
            .collect();
        let (formals, value) = (
            list("", &names),
            any_value(&list(&format!("{symbol}-free"), &names), &of),
        );
        self.pending.push(Definition::Certain(format!(
            "(skip-proofs (progn (defstub {symbol}-free {formals} t) (defun {symbol} {formals} {value}) {} \
             (in-theory (disable {symbol} ({symbol})))))",
            sort_rule(&symbol, &list(&symbol, &names), &of),
        )));
        Ok(symbol)
    }

    /// Defines the functions with bodies that the term needs, each after those that it calls.
    pub(super) fn define_functions_in(&mut self, term: &DynTerm) -> Result<()> {
        let (mut order, mut calls) = (Vec::new(), HashMap::new());
        let mut pending = defined_calls(term);
        while let Some(function) = pending.pop() {
            if let Some((_, body)) = function.definition()
                && !self.functions.contains_key(&function)
                && !calls.contains_key(&function)
            {
                let callees = defined_calls(&body);
                pending.extend(callees.iter().cloned());
                calls.insert(function.clone(), callees);
                order.push(function);
            }
        }
        let reach: HashMap<_, _> = order
            .iter()
            .map(|function| (function, reachable(function, &calls)))
            .collect();
        // A caller reaches more than a callee does, unless that calls it back.
        let mut order = Vec::from_iter(&order);
        order.sort_by_key(|function| reach[function].len());
        for &function in &order {
            if !self.functions.contains_key(function) {
                let clique = order
                    .iter()
                    .copied()
                    .filter(|other| reach[other] == reach[function]);
                let is_recursive =
                    |clique: &[&DynFunc]| clique.len() > 1 || calls[function].contains(function);
                let clique: Vec<_> = clique.collect();
                self.define_clique(&clique, is_recursive(&clique))?;
            }
        }
        Ok(())
    }

    fn define_clique(&mut self, clique: &[&DynFunc], is_recursive: bool) -> Result<()> {
        for &function in clique {
            self.functions
                .insert(function.clone(), self.names.symbol(function.name()));
        }
        let drafts: Vec<_> = clique
            .iter()
            .map(|function| self.draft(function))
            .collect::<Result<_>>()?;
        let defun = |Draft {
                         symbol,
                         formals,
                         body,
                         ..
                     }: &Draft,
                     measure: &str| {
            format!("(defun {symbol} {formals} (declare (xargs :measure {measure})) {body})")
        };
        let names = clique
            .iter()
            .map(|function| unnumbered(&function.name()).to_owned())
            .collect();
        self.pending.push(match &drafts[..] {
            [
                Draft {
                    symbol,
                    formals,
                    body,
                    ..
                },
            ] if !is_recursive => Definition::Certain(format!("(defun {symbol} {formals} {body})")),
            [only] => {
                let attempts = measures(only)
                    .iter()
                    .map(|measure| defun(only, measure))
                    .collect();
                Definition::Recursive { names, attempts }
            }
            _ => {
                let attempts = joint_measures(&drafts).into_iter().map(|measures| {
                    list(
                        "mutual-recursion",
                        drafts
                            .iter()
                            .zip(&measures)
                            .map(|(draft, measure)| defun(draft, measure)),
                    )
                });
                Definition::Recursive {
                    names,
                    attempts: attempts.collect(),
                }
            }
        });
        let rules = list("progn", drafts.iter().map(|draft| &draft.sort_rule));
        self.pending
            .push(Definition::Certain(format!("(skip-proofs {rules})")));
        Ok(())
    }

    fn draft(&mut self, function: &DynFunc) -> Result<Draft> {
        let (parameters, body) = function
            .definition()
            .expect("only functions with bodies are drafted");
        let (mut formals, mut hypotheses, mut sizes) =
            (Vec::new(), Vec::new(), [Vec::new(), Vec::new()]);
        for parameter in &parameters {
            let (variable, sort) = (self.variable(parameter)?, parameter.sort());
            if is_datatype(&sort) || sort == DynSort::int() {
                sizes[usize::from(!is_datatype(&sort))]
                    .push(list("acl2-count", [&variable.symbol]));
            }
            formals.push(variable.symbol);
            hypotheses.push(variable.hypothesis);
        }
        let (symbol, result) = (
            self.functions[function].clone(),
            self.type_of(&function.result())?,
        );
        let text = self.term(&body, 0)?;
        Ok(Draft {
            sort_rule: sort_rule(&symbol, &list(&symbol, &formals), &result),
            formals: list("", &formals),
            body: format!("(if {} {text} {})", list("and", hypotheses), result.default),
            distances: self.distances_in(&body, function)?,
            symbol,
            sizes,
        })
    }

    fn distances_in(&mut self, body: &DynTerm, function: &DynFunc) -> Result<Vec<String>> {
        let mut distances = Vec::new();
        for part in parts(body) {
            if let (Some("<" | "<=" | ">" | ">="), [a, b]) =
                (part.operator().as_deref(), &part.operands()[..])
                && !defined_calls(&part).contains(function)
            {
                let (a, b) = (self.term(a, 0)?, self.term(b, 0)?);
                distances
                    .extend([[&a, &b], [&b, &a]].map(|[a, b]| format!("(nfix (+ 1 (- {a} {b})))")));
            }
        }
        Ok(distances)
    }
}

/// ACL2 inducts on the parameters that the measure mentions, so the simplest come first.
fn measures(
    Draft {
        sizes: [datatypes, integers],
        distances,
        ..
    }: &Draft,
) -> Vec<String> {
    let sizes = [&datatypes[..], integers].concat();
    let mut all = [&sizes[..], distances].concat();
    all.extend(
        [datatypes, &sizes]
            .into_iter()
            .filter(|sizes| sizes.len() > 1)
            .map(|sizes| list("+", sizes)),
    );
    for first in &sizes {
        let seconds = sizes.iter().filter(|second| *second != first);
        all.extend(seconds.map(|second| format!("(make-ord 1 (+ 1 {first}) {second})")));
    }
    all.truncate(MOST_MEASURES);
    all
}

/// One function may pass its arguments to another unchanged, so their order breaks ties.
fn joint_measures(drafts: &[Draft]) -> Vec<Vec<String>> {
    let count = drafts.len();
    let sizes: [fn(&Draft) -> Vec<String>; 3] = [
        |draft| draft.sizes[0].clone(),
        |draft| draft.sizes.concat().into_iter().take(1).collect(),
        |draft| draft.sizes.concat(),
    ];
    let ranked = |size: fn(&Draft) -> Vec<String>, is_reversed: bool| {
        let measures = drafts.iter().enumerate().map(|(position, draft)| {
            let rank = if is_reversed {
                count - position
            } else {
                position
            };
            format!("(+ {rank} (* {} {}))", count + 1, list("+", size(draft)))
        });
        measures.collect()
    };
    sizes
        .into_iter()
        .flat_map(|size| [ranked(size, false), ranked(size, true)])
        .collect()
}

/// The term and all below it, each once.
fn parts(term: &DynTerm) -> Vec<DynTerm> {
    let (mut parts, mut seen, mut pending) = (Vec::new(), HashSet::new(), vec![term.clone()]);
    while let Some(part) = pending.pop() {
        if seen.insert(part.clone()) {
            pending.extend(part.operands().into_iter().rev());
            parts.push(part);
        }
    }
    parts
}

fn defined_calls(term: &DynTerm) -> Vec<DynFunc> {
    let called = parts(term)
        .into_iter()
        .filter_map(|part| match part.view() {
            View::Call { function, .. } => function.definition().map(|_| function),
            _ => None,
        });
    called.collect()
}

/// The function, and all that it calls in the end.
fn reachable<'a>(
    start: &'a DynFunc,
    calls: &'a HashMap<DynFunc, Vec<DynFunc>>,
) -> HashSet<&'a DynFunc> {
    let (mut reached, mut pending) = (HashSet::new(), vec![start]);
    while let Some(function) = pending.pop() {
        if reached.insert(function) {
            pending.extend(calls.get(function).into_iter().flatten());
        }
    }
    reached
}

//! Writing terms in ACL2's logic so that what is a theorem there is valid in SMT-LIB.
//!
//! ACL2 has no sorts, so each variable gets a hypothesis. Its functions are total, so all that
//! SMT-LIB leaves free becomes a stub, about which nothing is known but its sort.

use std::collections::HashMap;

use z3_dsl::{BigInt, DynFunc, DynSort, DynTerm, Error, Result, SortKind, Value, View};

use super::names::Names;

/// ACL2 walks terms by recursion, and so do we.
const MOST_DEPTH: usize = 200;
/// ACL2 reads trees, so a term that shares many parts can grow beyond all use.
const MOST_BYTES: usize = 1 << 20;

/// What ACL2 must accept before a claim can be stated.
#[derive(Clone)]
pub(super) enum Definition {
    /// An event that the sorts alone justify.
    Certain(String),
    /// Functions that call each other, with one event for each measure that may decrease.
    Recursive {
        names: Vec<String>,
        attempts: Vec<String>,
    },
}

/// How a sort's values are told from all other objects.
#[derive(Clone)]
pub(super) struct Type {
    pub(super) recognizer: String,
    /// Some value of the sort.
    pub(super) default: String,
}

/// A symbol that stands for a variable of some sort.
pub(super) struct Variable {
    pub(super) symbol: String,
    pub(super) hypothesis: String,
}

#[derive(Clone, Default)]
pub(super) struct Translator {
    pub(super) names: Names,
    pub(super) types: HashMap<DynSort, Type>,
    /// Each is the name of a function or a macro.
    pub(super) functions: HashMap<DynFunc, String>,
    variables: HashMap<DynTerm, String>,
    pub(super) pending: Vec<Definition>,
}

pub(super) fn refusal(what: impl std::fmt::Display) -> Error {
    Error::Unsupported(format!("{what} cannot be translated exactly for ACL2"))
}

pub(super) fn list(head: &str, items: impl IntoIterator<Item: AsRef<str>>) -> String {
    let items = items
        .into_iter()
        .flat_map(|item| [" ".to_owned(), item.as_ref().to_owned()]);
    format!("({head}{})", items.collect::<String>())
}

impl Translator {
    pub(super) fn conjecture(&mut self, claim: &DynTerm) -> Result<String> {
        self.define_functions_in(claim)?;
        let mut hypotheses = Vec::new();
        for variable in claim.variables() {
            hypotheses.push(self.variable(&variable)?.hypothesis);
        }
        Ok(format!(
            "(implies {} {})",
            list("and", hypotheses),
            self.term(claim, 0)?
        ))
    }

    pub(super) fn variable(&mut self, variable: &DynTerm) -> Result<Variable> {
        let View::Variable(name) = variable.view() else {
            unreachable!("only variables get a hypothesis");
        };
        let recognizer = self.type_of(&variable.sort())?.recognizer;
        let symbol = self.variables.entry(variable.clone());
        let symbol = symbol.or_insert_with(|| self.names.symbol(name)).clone();
        let hypothesis = list(&recognizer, [&symbol]);
        Ok(Variable { symbol, hypothesis })
    }

    pub(super) fn type_of(&mut self, sort: &DynSort) -> Result<Type> {
        if let Some(known) = self.types.get(sort) {
            return Ok(known.clone());
        }
        let (recognizer, default) = match sort.kind() {
            SortKind::Bool => ("booleanp".to_owned(), "nil".to_owned()),
            SortKind::Int => ("integerp".to_owned(), "0".to_owned()),
            // A bit-vector is its unsigned value.
            SortKind::BitVec(width) => {
                let (name, end) = (format!("bits-{width}-p"), BigInt::from(1) << width);
                self.pending.push(Definition::Certain(format!(
                    "(progn (defun {name} (x) (and (integerp x) (<= 0 x) (< x {end}))) \
                     (defthm {name}-type (implies ({name} x) (natp x)) :rule-classes :compound-recognizer))"
                )));
                (name, "0".to_owned())
            }
            SortKind::Datatype(_) => {
                self.define_datatypes(sort)?;
                return Ok(self.types[sort].clone());
            }
            _ => return Err(refusal(format_args!("the sort `{sort}`"))),
        };
        let new = Type {
            recognizer,
            default,
        };
        self.types.insert(sort.clone(), new.clone());
        Ok(new)
    }

    /// The functions with bodies that the term calls must have their symbols.
    pub(super) fn term(&mut self, term: &DynTerm, depth: usize) -> Result<String> {
        if depth > MOST_DEPTH {
            return Err(refusal(format_args!(
                "a term that is nested over {MOST_DEPTH} deep"
            )));
        }
        self.type_of(&term.sort())?;
        let (mut operands, mut bytes) = (Vec::new(), 0);
        for operand in term.operands() {
            operands.push(self.term(&operand, depth + 1)?);
            bytes += operands[operands.len() - 1].len();
            if bytes > MOST_BYTES {
                return Err(refusal(
                    "a term of over a megabyte, once its shared parts are written out,",
                ));
            }
        }
        match term.view() {
            View::Literal(Value::Bool(truth)) => Ok(if truth { "t" } else { "nil" }.to_owned()),
            View::Literal(Value::Int(value) | Value::BitVec { value, .. }) => Ok(value.to_string()),
            View::Variable(_) => self.variable(term).map(|variable| variable.symbol),
            View::Call { function, .. } => Ok(list(&self.function(&function)?, operands)),
            View::Operation {
                operator,
                indices,
                operands: terms,
            } => {
                let width = terms.first().and_then(|first| match first.sort().kind() {
                    SortKind::BitVec(width) => Some(width),
                    _ => None,
                });
                operation(&operator, &indices, &operands, width)
                    .ok_or_else(|| refusal(format_args!("the operator `{operator}`")))
            }
            _ => Err(refusal("a quantifier inside a claim or a function")),
        }
    }
}

fn operation(
    operator: &str,
    indices: &[i64],
    operands: &[String],
    width: Option<u32>,
) -> Option<String> {
    let chain =
        |relation, items: &[String]| list("and", items.windows(2).map(|pair| list(relation, pair)));
    let fold = |function| {
        operands
            .iter()
            .cloned()
            .reduce(|a, b| list(function, [a, b]))
    };
    let weighted = |relation, bound: &i64, weights: &[i64]| {
        let summands = operands
            .iter()
            .zip(weights)
            .map(|(flag, weight)| format!("(if {flag} {weight} 0)"));
        (weights.len() == operands.len())
            .then(|| format!("({relation} {} {bound})", list("+", summands)))
    };
    Some(match (operator, indices, operands) {
        ("and" | "or" | "not" | "+" | "*" | "abs", [], _) | ("-", [], [_]) => {
            list(operator, operands)
        }
        ("ite", [], _) => list("if", operands),
        ("=>", [], [_, _]) => list("implies", operands),
        ("-", [], _) => fold("-")?,
        ("xor", [], _) => fold("xor")?,
        ("div", [], _) => fold("smt-div")?,
        ("mod", [], _) => fold("smt-mod")?,
        ("rem", [], _) => fold("smt-rem")?,
        ("=", [], _) => chain("equal", operands),
        ("<" | "<=" | ">" | ">=", [], _) => chain(operator, operands),
        ("distinct", [], _) => {
            let pairs = (0..operands.len()).flat_map(|b| (0..b).map(move |a| (a, b)));
            list(
                "and",
                pairs.map(|(a, b)| format!("(not (equal {} {}))", operands[a], operands[b])),
            )
        }
        ("at-most", [bound], _) => weighted("<=", bound, &vec![1; operands.len()])?,
        ("at-least", [bound], _) => weighted(">=", bound, &vec![1; operands.len()])?,
        ("pble", [bound, weights @ ..], _) => weighted("<=", bound, weights)?,
        ("pbge", [bound, weights @ ..], _) => weighted(">=", bound, weights)?,
        ("pbeq", [bound, weights @ ..], _) => weighted("equal", bound, weights)?,
        (_, [], [_, _]) => {
            let (sign, order) = operator.strip_prefix("bv")?.split_at_checked(1)?;
            let relations = [("lt", "<"), ("le", "<="), ("gt", ">"), ("ge", ">=")];
            let (_, relation) = relations.into_iter().find(|(name, _)| *name == order)?;
            let half = BigInt::from(1) << (width? - 1);
            let signed = |bits| format!("(if (< {bits} {half}) {bits} (- {bits} {}))", &half * 2);
            match sign {
                "u" => list(relation, operands),
                "s" => list(relation, operands.iter().map(signed)),
                _ => return None,
            }
        }
        _ => return None,
    })
}

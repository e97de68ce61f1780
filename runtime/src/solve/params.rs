//! Z3's parameters, checked by name and type before Z3 sees them.

use std::fmt;

use crate::error::{Error, Result};
use crate::ffi::Symbol;
use crate::ffi::params::{self, ParamKind, ParamKinds, RawParams, RawValue};

/// The modules whose name may stand before a parameter of a solver, optimizer or tactic.
const MODULES: &[&str] = &[
    "algebraic",
    "combined_solver",
    "fp",
    "nlsat",
    "nnf",
    "opt",
    "parallel",
    "pi",
    "rewriter",
    "sat",
    "sls",
    "smt",
    "solver",
    "tactic",
];

/// The value of a parameter. Booleans, numbers and strings convert to it.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum ParamValue {
    /// A Boolean.
    Bool(bool),
    /// A whole number. Z3 takes those that fit `u32`.
    Integer(i128),
    /// A number with a fraction.
    Float(f64),
    /// The name of a choice.
    Text(String),
}

macro_rules! conversions {
    ($($variant:ident: $($type:ty),*;)*) => {$($(
        impl From<$type> for ParamValue {
            fn from(value: $type) -> Self {
                Self::$variant(value.into())
            }
        }
    )*)*};
}

conversions! {
    Bool: bool;
    Integer: u8, u16, u32, u64, i8, i16, i32, i64;
    Float: f32, f64;
    Text: &str, String;
}

impl From<usize> for ParamValue {
    fn from(value: usize) -> Self {
        Self::Integer(value as i128)
    }
}

impl fmt::Display for ParamValue {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bool(value) => value.fmt(formatter),
            Self::Integer(value) => value.fmt(formatter),
            Self::Float(value) => value.fmt(formatter),
            Self::Text(value) => value.fmt(formatter),
        }
    }
}

impl ParamValue {
    fn as_kind(&self, kind: ParamKind, name: &str) -> Result<RawValue> {
        let whole = match self {
            Self::Integer(value) => u32::try_from(*value).ok(),
            _ => None,
        };
        let expected = match (kind, self, whole) {
            (ParamKind::Bool, Self::Bool(value), _) => return Ok(RawValue::Bool(*value)),
            (ParamKind::Unsigned, _, Some(value)) => return Ok(RawValue::Unsigned(value)),
            (ParamKind::Float, _, Some(value)) => return Ok(RawValue::Float(value.into())),
            (ParamKind::Float, Self::Float(value), _) if value.is_finite() => {
                return Ok(RawValue::Float(*value));
            }
            (ParamKind::Symbol, Self::Text(text), _) => {
                return Symbol::new(text).map(RawValue::Symbol);
            }
            (ParamKind::Bool, ..) => "`true` or `false`",
            (ParamKind::Unsigned, ..) => "a whole number from 0 to 4294967295",
            (ParamKind::Float, ..) => "a finite number",
            (ParamKind::Symbol, ..) => "a string",
            (ParamKind::Other, ..) => {
                return Err(problem(name, "Z3 takes it only as a global parameter"));
            }
        };
        let found = match self {
            Self::Text(text) => format!("the string {text:?}"),
            _ => format!("`{self}`"),
        };
        Err(problem(name, format!("expected {expected}, found {found}")))
    }
}

pub(crate) fn problem(name: &str, problem: impl Into<String>) -> Error {
    Error::Parameter {
        name: name.to_owned(),
        problem: problem.into(),
    }
}

/// The canonical form of a name. Z3 ignores case, a leading colon, and the difference between `-`
/// and `_`.
fn normalized(name: &str) -> String {
    let name = name.strip_prefix(':').unwrap_or(name);
    name.to_ascii_lowercase().replace('-', "_")
}

/// A parameter that exists, with a value of its type.
#[derive(Clone)]
pub(crate) struct Param {
    pub(crate) name: String,
    pub(crate) value: RawValue,
}

impl fmt::Debug for Param {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.name)
    }
}

impl Param {
    pub(crate) fn new(name: &str, value: &ParamValue, kinds: &ParamKinds) -> Result<Self> {
        let full = normalized(name);
        let short = match full.split_once('.') {
            Some((module, rest)) if MODULES.contains(&module) => rest,
            _ => &full,
        };
        let Some((known, kind)) = kinds.get_key_value(&full).or(kinds.get_key_value(short)) else {
            return Err(problem(name, unknown(short, kinds)));
        };
        Ok(Self {
            name: known.clone(),
            value: value.as_kind(*kind, name)?,
        })
    }
}

fn unknown(name: &str, kinds: &ParamKinds) -> String {
    if name.starts_with("model.") {
        return "it is not a parameter here; `set_global_param` sets those of models".to_owned();
    }
    let nearest = kinds
        .keys()
        .map(|known| (strsim::damerau_levenshtein(name, known), known))
        .min();
    match nearest {
        Some((distance, known)) if distance <= name.len() / 3 => {
            format!("there is no such parameter; did you mean `{known}`?")
        }
        _ => "there is no such parameter".to_owned(),
    }
}

/// The parameters that a user has set.
#[derive(Clone, Default)]
pub(crate) struct Params(Vec<Param>);

impl Params {
    pub(crate) fn with(&self, param: Param) -> Self {
        let others = self.0.iter().filter(|other| other.name != param.name);
        let mut all: Vec<_> = others.cloned().collect();
        all.push(param);
        Self(all)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether one of them can make Z3's core ignore a theory.
    pub(crate) fn may_disable_a_theory(&self) -> bool {
        let names = ["logic", "arith.solver", "arith.ignore_int"];
        self.0.iter().any(|param| names.contains(&&*param.name))
    }

    /// Adds those that `wanted` selects to `raw`.
    pub(crate) fn write(&self, raw: &mut RawParams, wanted: impl Fn(&str) -> bool) -> Result<()> {
        self.0
            .iter()
            .filter(|param| wanted(&param.name))
            .try_for_each(|param| raw.set(&param.name, param.value))
    }
}

/// Sets one of Z3's parameters for the whole process, including other users of Z3 in it.
///
/// `z3 -p` lists them. Set them at the start of the program: Z3 reads some only when a thread
/// makes its first term, and others when a solver first checks.
///
/// ```
/// z3_dsl::set_global_param("model.compact", false)?;
/// assert_eq!(z3_dsl::global_param("model.compact")?, "false");
/// assert!(z3_dsl::set_global_param("model.compact", 3).is_err());
/// # Ok::<(), z3_dsl::Error>(())
/// ```
///
/// # Errors
///
/// If there is no such parameter, or it does not take the value. Nothing changes then, but Z3 may
/// print a warning.
pub fn set_global_param(name: &str, value: impl Into<ParamValue>) -> Result<()> {
    let (value, before) = (value.into(), global_param(name)?);
    // Z3 reveals a global parameter's type only through its value, and it prints a whole float as
    // an integer.
    let kind = match (&value, before.as_str()) {
        (_, "true" | "false") => ParamKind::Bool,
        (_, _) if before.parse::<f64>().is_err() => ParamKind::Symbol,
        (ParamValue::Float(_), _) => ParamKind::Float,
        (_, _) if before.parse::<u32>().is_ok() => ParamKind::Unsigned,
        _ => ParamKind::Float,
    };
    value.as_kind(kind, name)?;
    let wanted = value.to_string();
    params::set_global(name, &wanted);
    let after = global_param(name)?;
    let is_taken = match (after.parse::<f64>(), wanted.parse::<f64>()) {
        // Z3 prints only six digits, so floats are compared with a tolerance.
        (Ok(after), Ok(wanted)) => (after - wanted).abs() <= wanted.abs() * 1e-5,
        _ => after == wanted,
    };
    if is_taken {
        Ok(())
    } else {
        params::set_global(name, &before);
        Err(problem(name, format!("Z3 does not take `{wanted}`")))
    }
}

/// The value of one of Z3's parameters for the whole process, as Z3 prints it.
///
/// # Errors
///
/// If there is no such parameter. Z3 prints a warning then.
pub fn global_param(name: &str) -> Result<String> {
    params::global(name).ok_or_else(|| problem(name, "there is no such global parameter"))
}

//! The operators of SMT-LIB as scripts write them: by name, or with indices.

use z3_dsl_syntax::sexpr::{Expr, Parsed};

use crate::regex::RegexOperator;
use crate::text::MAX_LETTER;
use crate::{Error, Operator, Result, Term, Text};

#[derive(Clone, Copy)]
pub(super) enum Builtin {
    Plain(Operator),
    Regex(RegexOperator),
    /// `re.loop` in SMT-LIB 2.5, whose bounds are operands.
    LoopWithOperands,
    Divisible(u32),
}

impl Builtin {
    pub(super) fn named(head: Expr) -> Parsed<Option<Self>> {
        if let Ok(name) = head.name() {
            let plain = Operator::named(name).map(Self::Plain);
            let regex = RegexOperator::named(name).map(Self::Regex);
            return Ok(plain
                .or(regex)
                .or((name == "re.loop").then_some(Self::LoopWithOperands)));
        }
        let elements = head.after("_").unwrap_or_default();
        let Some((name, indices)) = elements.split_first() else {
            return Ok(None);
        };
        let repeat = |least, most| Self::Regex(RegexOperator::Loop(least, most));
        Ok(Some(match (name.word(), indices) {
            (Some("re.^"), [times]) => repeat(times.integer()?, Some(times.integer()?)),
            (Some("re.loop"), [least]) => repeat(least.integer()?, None),
            (Some("re.loop"), [least, most]) => repeat(least.integer()?, Some(most.integer()?)),
            (Some("divisible"), [divisor]) => Self::Divisible(divisor.integer()?),
            _ => return Ok(None),
        }))
    }

    pub(super) fn apply(self, mut operands: Vec<Term>) -> Result<Term> {
        match self {
            Self::Plain(operator) => Term::apply(operator, operands),
            Self::Regex(operator) => Term::apply_regex(operator, operands),
            Self::LoopWithOperands => {
                let found = operands.len();
                let bounds = operands
                    .drain(found.min(1)..)
                    .map(|bound| bound.as_number()?.try_into().ok());
                match bounds.collect::<Option<Vec<u32>>>().as_deref() {
                    Some(&[least]) => Term::apply_regex(RegexOperator::Loop(least, None), operands),
                    Some(&[least, most]) => {
                        Term::apply_regex(RegexOperator::Loop(least, Some(most)), operands)
                    }
                    _ => Err(Error::LoopBounds),
                }
            }
            Self::Divisible(divisor) => {
                operands.push(i64::from(divisor).into());
                Term::apply(Operator::Mod, operands)?.equals(0)
            }
        }
    }
}

/// The string `(_ char #xH)`.
pub(super) fn character(code: Expr) -> Parsed<Term> {
    let digits = code.word().and_then(|word| word.strip_prefix("#x"));
    let digits = digits.filter(|digits| digits.bytes().all(|digit| digit.is_ascii_hexdigit()));
    let letter = digits.and_then(|digits| u32::from_str_radix(digits, 16).ok());
    let letter = letter.filter(|&letter| letter <= MAX_LETTER);
    letter
        .map(|letter| Text(vec![letter]).into())
        .ok_or_else(|| code.fault("expected a code point from #x0 to #x2FFFF"))
}

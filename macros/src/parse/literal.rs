//! Literals. Numbers are read exactly, at any size.

use std::iter::repeat_n;

use proc_macro2::Literal;
use syn::Lit;

use super::Parsed;
use super::cursor::Parser;
use crate::syntax::{ExprKind, Magnitude, Number};

/// Far past any float's range, and still quick to expand.
const MAX_EXPONENT: u32 = 10_000;

impl Parser<'_> {
    pub(super) fn literal(&mut self, token: &Literal) -> Parsed<ExprKind> {
        let literal = Lit::new(token.clone());
        let (digits, is_decimal) = match &literal {
            Lit::Int(number) => (number.base10_digits(), number.suffix().starts_with('f')),
            Lit::Float(number) => (number.base10_digits(), true),
            _ => return Ok(ExprKind::Literal(literal)),
        };
        let unsigned = digits.trim_start_matches('-');
        let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let exponent = exponent
            .parse::<i32>()
            .ok()
            .and_then(|exponent| exponent.checked_sub(fraction.len().try_into().ok()?))
            .filter(|exponent| exponent.unsigned_abs() <= MAX_EXPONENT)
            .ok_or_else(|| {
                let message =
                    format!("a literal's power of ten can be at most {MAX_EXPONENT} from zero");
                self.report.error(token.span(), message)
            })?;
        let significand = whole.bytes().chain(fraction.bytes());
        let whole_length = (whole.len() + fraction.len()).saturating_add_signed(exponent as isize);
        let whole_part = significand
            .clone()
            .chain(repeat_n(b'0', whole_length))
            .take(whole_length);
        Ok(ExprKind::Number(Number {
            negative: unsigned.len() < digits.len(),
            magnitude: Magnitude::from_decimal(significand),
            exponent: is_decimal.then_some(exponent),
            whole_bits: Magnitude::from_decimal(whole_part).bits(),
            suffix: literal.suffix().to_owned(),
            text: token.to_string().trim_start_matches('-').to_owned(),
        }))
    }
}

//! Literals, and whether they fit their inferred sort.

use syn::Lit;

use super::annotation::{annotation_of, simple_sort};
use super::{Checker, invalid};
use crate::report::Extent;
use crate::sort::Sort;
use crate::syntax::Number;
use crate::typed::{Node, Typed};

/// The last character that Z3's strings can hold.
const LAST_CHARACTER: char = '\u{2FFFF}';

impl Checker<'_> {
    pub(super) fn number(&mut self, mut number: Number, extent: Extent) -> Typed {
        let suffix = std::mem::take(&mut number.suffix);
        let sort = if number.exponent.is_some() {
            Sort::PlainDecimal
        } else {
            Sort::PlainInteger
        };
        let typed = Typed {
            node: Node::Number {
                number,
                fits: false,
            },
            sort,
            extent,
        };
        match simple_sort(&suffix).filter(|_| suffix.starts_with(['u', 'i', 'f'])) {
            Some(sort) => self.ascribe(typed, annotation_of(&sort, extent.start), sort),
            None if matches!(suffix.as_str(), "" | "usize" | "isize") => typed,
            None => {
                self.report
                    .error(extent, format!("`{suffix}` is not a suffix for a number"));
                invalid(Vec::new(), extent)
            }
        }
    }

    pub(super) fn literal(&mut self, literal: Lit, extent: Extent) -> Typed {
        let (sort, text) = match &literal {
            Lit::Bool(_) => (Sort::Bool, String::new()),
            Lit::Str(text) => (Sort::Str, text.value()),
            Lit::Char(character) => (Sort::Str, character.value().to_string()),
            // A Rust `u8`, whose sort is inferred from the other operand.
            Lit::Byte(_) => (Sort::Unknown, String::new()),
            Lit::ByteStr(_) => (Sort::Seq(Box::new(Sort::bits(false, 8))), String::new()),
            _ => {
                self.report
                    .error(extent, "this kind of literal has no sort");
                return invalid(Vec::new(), extent);
            }
        };
        if let Some(character) = text.chars().find(|&character| character > LAST_CHARACTER) {
            let message = format!(
                "Z3's strings end at U+2FFFF, found U+{:X}",
                u32::from(character)
            );
            self.report.error(extent, message);
        }
        let is_bytes = matches!(literal, Lit::ByteStr(_));
        let typed = Typed {
            node: Node::Literal(literal),
            sort: sort.clone(),
            extent,
        };
        if is_bytes {
            self.ascribe(typed, annotation_of(&sort, extent.start), sort)
        } else {
            typed
        }
    }

    /// Reports a number that does not fit. Says whether the macro could decide.
    pub(super) fn check_fit(&mut self, number: &Number, sort: &Sort, extent: Extent) -> bool {
        let &Sort::BitVec {
            signed,
            width: Some(width),
        } = sort
        else {
            return matches!(sort, Sort::Int | Sort::Real);
        };
        let bits = number.magnitude.bits();
        let is_negative = number.negative && bits > 0;
        let is_minimum =
            is_negative && bits == width && number.magnitude.trailing_zeros() + 1 == bits;
        let fits = if signed {
            bits < width || is_minimum
        } else {
            !is_negative && bits <= width
        };
        if !fits {
            let sign = if number.negative { "-" } else { "" };
            let message = format!(
                "the literal `{sign}{}` does not fit the sort `{sort}`",
                number.text
            );
            self.report.help(
                extent,
                message,
                format!("its range is {}", range(signed, width)),
            );
        }
        true
    }
}

fn range(signed: bool, width: u32) -> String {
    match (signed, width) {
        (false, ..=64) => format!("0..={}", (1_u128 << width) - 1),
        (true, ..=64) => format!(
            "-{}..={}",
            1_u128 << (width - 1),
            (1_u128 << (width - 1)) - 1
        ),
        (false, _) => format!("0..2^{width}"),
        (true, _) => format!("-2^{0}..2^{0}", width - 1),
    }
}

//! Number literals, and the proofs that they fit their sorts.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

use super::tokens::{at, function, on_frame};
use super::{Expander, call};
use crate::report::Extent;
use crate::syntax::Number;

impl Expander {
    /// The open form.
    pub(super) fn number(
        &self,
        number: &Number,
        is_known_to_fit: bool,
        extent: Extent,
    ) -> TokenStream {
        let fits = self.fitting(number, is_known_to_fit, extent);
        match number.to_i128() {
            Some(value) => on_frame(
                "integer",
                [Literal::i128_unsuffixed(value).into_token_stream(), fits],
                extent,
            ),
            None => on_frame("number", [exact(number, extent), fits], extent),
        }
    }

    /// The runtime's `Fitting` for a literal.
    pub(super) fn fitting(
        &self,
        number: &Number,
        is_known_to_fit: bool,
        extent: Extent,
    ) -> TokenStream {
        if !is_known_to_fit {
            return self.proof_of_fit(number, extent);
        }
        let value = Literal::i128_unsuffixed(number.to_i128().unwrap_or_default());
        call("checked", extent, &value.into_token_stream())
    }

    /// The name of a value that exists only if the literal fits the sort that rustc infers for it.
    pub(super) fn proof_of_fit(&self, number: &Number, extent: Extent) -> TokenStream {
        let (bits, span) = (number.whole_bits, at(extent.end));
        let proof = if number.exponent.is_some() {
            let check = function("decimal_fits", extent);
            quote_spanned!(span=> #check(#bits))
        } else if let Some(value) = number.to_i128() {
            let (check, value) = (
                function("integer_fits", extent),
                Literal::i128_unsuffixed(value),
            );
            quote_spanned!(span=> #check::<#value, _>())
        } else {
            let (check, zeros) = (
                function("big_integer_fits", extent),
                number.magnitude.trailing_zeros(),
            );
            let value = Literal::i128_unsuffixed(if number.negative {
                -i128::MAX
            } else {
                i128::MAX
            });
            quote_spanned!(span=> #check::<#value, _>(#bits, #zeros))
        };
        let name = self.new_local(extent.start);
        self.literal_checks.borrow_mut().push((name.clone(), proof));
        name.into_token_stream()
    }

    /// The statement that computes all proofs. A `const` block for each would be far slower to compile.
    pub(super) fn literal_checks(&self) -> Option<TokenStream> {
        let (names, proofs): (Vec<_>, Vec<_>) = self.literal_checks.take().into_iter().unzip();
        let span = names.first()?.span();
        Some(quote_spanned!(span=> let (#(#names,)*) = const { (#(#proofs,)*) };))
    }
}

/// A reference to the literal's exact value.
pub(super) fn exact(number: &Number, extent: Extent) -> TokenStream {
    let (negative, digits) = (number.negative, &number.magnitude.0);
    let integer = quote!(__z3::Integer { negative: #negative, digits: &[#(#digits),*] });
    let value = match number.exponent {
        Some(exponent) => quote!(__z3::Decimal { significand: #integer, exponent: #exponent }),
        None => integer,
    };
    quote_spanned!(at(extent.start)=> &#value)
}

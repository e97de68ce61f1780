//! Number literals.

use proc_macro2::{Literal, TokenStream};
use quote::{quote, quote_spanned};

use super::call;
use super::tokens::{at, frame, hold, local};
use crate::report::Extent;
use crate::syntax::Number;

/// The open form. Unless it is known to fit, a const assertion checks that it does.
pub(super) fn number(number: &Number, fits: bool, extent: Extent) -> TokenStream {
    let (negative, digits) = (number.negative, &number.magnitude.0);
    let integer = quote!(__z3::Integer { negative: #negative, digits: &[#(#digits),*] });
    let value = match number.exponent {
        Some(exponent) => quote!(__z3::Decimal { significand: #integer, exponent: #exponent }),
        None => integer,
    };
    let frame = frame();
    let literal = call(
        "literal",
        extent,
        &quote_spanned!(at(extent.start)=> &#frame, &#value),
    );
    if fits {
        return literal;
    }
    let (operand, bits) = (local("literal", extent.start), number.whole_bits);
    let rule = if number.exponent.is_some() {
        quote!(__z3::decimal_fits::<#bits, _>(#operand))
    } else {
        let magnitude = number
            .magnitude
            .to_u128()
            .and_then(|value| i128::try_from(value).ok());
        let magnitude = Literal::i128_unsuffixed(magnitude.unwrap_or(i128::MAX));
        let (sign, zeros) = (
            negative.then(|| quote!(-)),
            number.magnitude.trailing_zeros(),
        );
        quote!(__z3::integer_fits::<{ #sign #magnitude }, #bits, #zeros, _>(#operand))
    };
    let check = hold(&rule, extent);
    quote_spanned!(at(extent.start)=> { let #operand = #literal; #check #operand })
}

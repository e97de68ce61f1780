//! Floats and rounding modes.

use z3_sys::{
    Z3_fpa_get_ebits, Z3_fpa_get_sbits, Z3_fpa_is_numeral_inf, Z3_fpa_is_numeral_nan,
    Z3_fpa_is_numeral_negative,
};

use super::build::constructors;
use super::{Context, Node, SortNode};

constructors! {
    fn sort(exponent: u32, significand: u32) -> SortNode = Z3_mk_fpa_sort;
    fn rounding_sort() -> SortNode = Z3_mk_fpa_rounding_mode_sort;
    fn ties_to_even() -> Node = Z3_mk_fpa_rne;
    fn ties_to_away() -> Node = Z3_mk_fpa_rna;
    fn toward_positive() -> Node = Z3_mk_fpa_rtp;
    fn toward_negative() -> Node = Z3_mk_fpa_rtn;
    fn toward_zero() -> Node = Z3_mk_fpa_rtz;
    fn nan(sort: &SortNode) -> Node = Z3_mk_fpa_nan;
    /// Makes a float from its unbiased exponent and its fraction without the hidden bit.
    fn numeral(negative: bool, exponent: i64, fraction: u64, sort: &SortNode) -> Node = Z3_mk_fpa_numeral_int64_uint64;
    fn from_fields(sign: &Node, exponent: &Node, fraction: &Node) -> Node = Z3_mk_fpa_fp;
    fn exponent_field(numeral: &Node, biased: bool) -> Node = Z3_fpa_get_numeral_exponent_bv;
    fn fraction_field(numeral: &Node) -> Node = Z3_fpa_get_numeral_significand_bv;
    fn abs(a: &Node) -> Node = Z3_mk_fpa_abs;
    fn neg(a: &Node) -> Node = Z3_mk_fpa_neg;
    fn add(mode: &Node, a: &Node, b: &Node) -> Node = Z3_mk_fpa_add;
    fn sub(mode: &Node, a: &Node, b: &Node) -> Node = Z3_mk_fpa_sub;
    fn mul(mode: &Node, a: &Node, b: &Node) -> Node = Z3_mk_fpa_mul;
    fn div(mode: &Node, a: &Node, b: &Node) -> Node = Z3_mk_fpa_div;
    fn fma(mode: &Node, a: &Node, b: &Node, c: &Node) -> Node = Z3_mk_fpa_fma;
    fn sqrt(mode: &Node, a: &Node) -> Node = Z3_mk_fpa_sqrt;
    fn min(a: &Node, b: &Node) -> Node = Z3_mk_fpa_min;
    fn max(a: &Node, b: &Node) -> Node = Z3_mk_fpa_max;
    fn round(mode: &Node, a: &Node) -> Node = Z3_mk_fpa_round_to_integral;
    fn eq(a: &Node, b: &Node) -> Node = Z3_mk_fpa_eq;
    fn lt(a: &Node, b: &Node) -> Node = Z3_mk_fpa_lt;
    fn leq(a: &Node, b: &Node) -> Node = Z3_mk_fpa_leq;
    fn gt(a: &Node, b: &Node) -> Node = Z3_mk_fpa_gt;
    fn geq(a: &Node, b: &Node) -> Node = Z3_mk_fpa_geq;
    fn is_nan(a: &Node) -> Node = Z3_mk_fpa_is_nan;
    fn is_negative(a: &Node) -> Node = Z3_mk_fpa_is_negative;
    fn is_positive(a: &Node) -> Node = Z3_mk_fpa_is_positive;
    fn is_infinite(a: &Node) -> Node = Z3_mk_fpa_is_infinite;
    fn is_zero(a: &Node) -> Node = Z3_mk_fpa_is_zero;
    fn is_normal(a: &Node) -> Node = Z3_mk_fpa_is_normal;
    fn is_subnormal(a: &Node) -> Node = Z3_mk_fpa_is_subnormal;
    fn from_bits(bits: &Node, sort: &SortNode) -> Node = Z3_mk_fpa_to_fp_bv;
    fn to_bits(a: &Node) -> Node = Z3_mk_fpa_to_ieee_bv;
    fn from_float(mode: &Node, a: &Node, sort: &SortNode) -> Node = Z3_mk_fpa_to_fp_float;
    fn from_real(mode: &Node, a: &Node, sort: &SortNode) -> Node = Z3_mk_fpa_to_fp_real;
    fn from_signed(mode: &Node, a: &Node, sort: &SortNode) -> Node = Z3_mk_fpa_to_fp_signed;
    fn from_unsigned(mode: &Node, a: &Node, sort: &SortNode) -> Node = Z3_mk_fpa_to_fp_unsigned;
    fn to_signed(mode: &Node, a: &Node, width: u32) -> Node = Z3_mk_fpa_to_sbv;
    fn to_unsigned(mode: &Node, a: &Node, width: u32) -> Node = Z3_mk_fpa_to_ubv;
    fn to_real(a: &Node) -> Node = Z3_mk_fpa_to_real;
}

/// The bits of the exponent and of the significand, if this is a sort of floats.
pub(crate) fn format(sort: &SortNode) -> Option<(u32, u32)> {
    let context = Context::current();
    // SAFETY: the sort is live, and Z3 checks its kind.
    let exponent = context.call(|c| unsafe { Z3_fpa_get_ebits(c, sort.raw()) });
    let exponent = exponent.ok()?;
    // SAFETY: as above.
    let significand = context.call(|c| unsafe { Z3_fpa_get_sbits(c, sort.raw()) });
    Some((exponent, significand.ok()?))
}

macro_rules! numeral_tests {
    ($($name:ident = $z3:ident;)*) => {$(
        pub(crate) fn $name(node: &Node) -> bool {
            // SAFETY: the term is live, and Z3 checks that it is a float numeral.
            unsafe { $z3(Context::current().raw(), node.raw()) }
        }
    )*};
}

numeral_tests! {
    is_nan_numeral = Z3_fpa_is_numeral_nan;
    is_infinite_numeral = Z3_fpa_is_numeral_inf;
    is_negative_numeral = Z3_fpa_is_numeral_negative;
}

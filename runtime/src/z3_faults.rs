//! The faults of Z3 that this crate works round.
//!
//! Each entry says what goes wrong, in which versions, and which files under `runtime/src` avoid it.
//! The test of the same name in `z3_faults/reproductions.rs` shows the fault on plain Z3, and fails
//! when the linked Z3 disagrees with the entry. A workaround can go once the oldest supported Z3
//! lacks its fault.
//!
//! A fault counts as present from the oldest supported Z3 up to the first version in which it was
//! seen to be fixed. Code asks [`Fault::is_present`] where its workaround has a cost that a newer Z3
//! need not pay. The other workarounds apply always, so that a term has one form on every version.

// Only the tests name the faults whose workaround applies always. An entry without a test is still
// reported as dead code when the tests are built.
#![cfg_attr(not(test), allow(dead_code))]

#[cfg(test)]
mod reproductions;

/// The major, minor and patch number of a release of Z3.
type Version = [u32; 3];

/// The version that the build script found, or the oldest supported one if it found none.
const LINKED: Version = include!(concat!(env!("OUT_DIR"), "/z3_version.rs"));

/// A wrong answer, a crash or a needless failure of Z3.
#[derive(Clone, Copy)]
pub(crate) struct Fault {
    fixed_in: Option<Version>,
}

impl Fault {
    /// Whether the linked Z3 may have this fault.
    #[inline]
    pub(crate) fn is_present(self) -> bool {
        self.fixed_in.is_none_or(|fixed| LINKED < fixed)
    }
}

/// A fault that the latest release tried, 5.5.0, still has.
const UNFIXED: Fault = Fault { fixed_in: None };

const fn fixed_in(major: u32, minor: u32, patch: u32) -> Fault {
    Fault {
        fixed_in: Some([major, minor, patch]),
    }
}

// Arrays and sets

/// Where the key sort has few values, Z3 compares the defaults of two arrays at a single key. It
/// says sat to a set of two elements being all of a sort that has three.
///
/// Workaround: `untyped/workarounds/arrays/encoder.rs`.
pub(crate) const ARRAY_DEFAULTS_ARE_COMPARED_AT_ONE_KEY: Fault = UNFIXED;

/// The solver and the simplifier assume that an array has a key that no `store` mentions if its
/// keys are rounding modes or small floats, and in older versions if they are uninterpreted. They
/// refute formulas that can hold.
///
/// Workaround: `untyped/workarounds/arrays/encoder.rs`, `untyped/workarounds/arrays/key_sorts.rs`.
pub(crate) const FINITE_KEY_SORTS_ARE_TAKEN_FOR_INFINITE: Fault = UNFIXED;

/// A model calls two arrays different if their defaults differ, even if stores cover every key.
///
/// Workaround: `untyped/workarounds/arrays/comparer.rs`.
pub(crate) const MODELS_COMPARE_UNUSED_DEFAULTS: Fault = fixed_in(5, 4, 0);

/// A model turns a lambda such as `i == 2 && i != 3` into stores over the wrong default.
///
/// Workaround: `untyped/workarounds/arrays/evaluate.rs`, `ffi/lambda_guard.rs`.
pub(crate) const LAMBDAS_BECOME_WRONG_STORES: Fault = UNFIXED;

// Bit-vectors

/// `bvsmul_noovfl` says that the 4-bit product -7 × -1 overflows.
///
/// Workaround: `untyped/workarounds/overflow.rs`.
pub(crate) const SIGNED_PRODUCT_FALSELY_OVERFLOWS: Fault = fixed_in(4, 13, 0);

// Floats. Z3 folds constants correctly, so most of these faults need operands that are unknown.

/// `fp.fma` is one unit in the last place off for some operands.
///
/// Workaround: `untyped/workarounds/float_rounding.rs`.
pub(crate) const FMA_IS_MISROUNDED: Fault = fixed_in(5, 4, 0);

/// `fp.fma` ends the process unless its rounding mode is a constant.
///
/// Workaround: `untyped/workarounds/float_rounding.rs`.
pub(crate) const FMA_CRASHES_ON_AN_UNKNOWN_MODE: Fault = fixed_in(4, 13, 0);

/// Rounding operators are wrong or refused for formats whose proportions are unlike those of IEEE
/// 754's own, such as `fp.sqrt` with 2 bits of exponent and 6 of significand.
///
/// Workaround: `untyped/workarounds/float_rounding.rs`.
pub(crate) const UNUSUAL_FLOAT_FORMATS_ARE_MISROUNDED: Fault = UNFIXED;

/// Converting to a format with a slightly shorter exponent turns some subnormals into large numbers.
///
/// Workaround: `untyped/workarounds/float_rounding.rs`.
pub(crate) const FLOAT_NARROWING_MISSES_UNDERFLOW: Fault = fixed_in(4, 13, 0);

/// Converting a bit-vector far beyond a format's range can give a finite float.
///
/// Workaround: `untyped/workarounds/float_rounding.rs`.
pub(crate) const BIT_VECTOR_TO_FLOAT_MISSES_OVERFLOW: Fault = fixed_in(5, 4, 0);

/// `fp.rem` is wrong for some subnormal divisors.
///
/// Workaround: `untyped/workarounds/float_remainder.rs`.
pub(crate) const FLOAT_REMAINDER_IS_WRONG: Fault = fixed_in(5, 4, 0);

/// Under an unknown rounding mode, `to_fp` rounds a real constant up where the mode is `RTZ`.
///
/// Workaround: `untyped/workarounds/float_reals.rs`.
pub(crate) const CONSTANT_IS_ROUNDED_UP_FOR_RTZ: Fault = fixed_in(4, 13, 0);

/// `to_fp` of an unknown real has no solution where the real needs rounding.
///
/// Workaround: `untyped/workarounds/float_reals.rs`.
pub(crate) const REAL_TO_FLOAT_CANNOT_ROUND: Fault = fixed_in(5, 4, 0);

/// `fp.to_real` is wrong or undecided for subnormals, in 5.5.0 if the exponent is very short.
///
/// Workaround: `untyped/workarounds/float_reals.rs`.
pub(crate) const SUBNORMAL_TO_REAL_IS_WRONG: Fault = UNFIXED;

/// A model evaluates `fp.to_ieee_bv` of NaN to the bits of a number.
///
/// Workaround: `untyped/workarounds/float_packing.rs`.
pub(crate) const NAN_EVALUATES_TO_THE_BITS_OF_A_NUMBER: Fault = UNFIXED;

// Strings and sequences

/// `seq.last_indexof` misses a match at the end of a sequence.
///
/// Workaround: `untyped/workarounds/sequence_search.rs`.
pub(crate) const LAST_INDEX_IS_WRONG: Fault = fixed_in(4, 13, 0);

/// The solver answers unknown for `str.replace_all` on an unknown string.
///
/// Workaround: `untyped/workarounds/sequence_search.rs`.
pub(crate) const REPLACE_ALL_IS_UNDECIDED: Fault = fixed_in(5, 0, 0);

/// Matching a regular expression takes the items of any sequence for characters, and fails with a
/// message about argument types.
///
/// Workaround: `ffi/context.rs` gives an error that names the cause.
pub(crate) const REGEXES_NEED_CHARACTERS: Fault = fixed_in(4, 8, 14);

/// The text of a string value does not escape a backslash, so `\u{41}` can be one character or six.
///
/// Workaround: `typed/theory/sequence/read.rs`.
pub(crate) const STRING_VALUES_ARE_AMBIGUOUS: Fault = fixed_in(4, 13, 0);

// Solving and optimizing

/// A solver for one logic takes the operators of other theories for uninterpreted functions, and
/// says sat to what cannot hold.
///
/// Workaround: `solve/backend/z3/logic.rs`, `solve/backend/z3/verify.rs`.
pub(crate) const LOGIC_SOLVERS_IGNORE_OTHER_THEORIES: Fault = UNFIXED;

/// The `nlqsat` tactic refutes some quantified nonlinear formulas over reals that can hold.
///
/// Workaround: `solve/backend/z3/verify.rs`, `solve/optimizer/exact.rs`.
pub(crate) const NLQSAT_REFUTES_SATISFIABLE_FORMULAS: Fault = fixed_in(5, 0, 0);

/// An unsat core leaves out the assumption `false`, and so blames the assertions.
///
/// Workaround: `solve/solver/cores.rs`.
pub(crate) const CORES_OMIT_FALSE: Fault = fixed_in(5, 0, 0);

/// Outside linear arithmetic, the optimizer reports a feasible point as the optimum.
///
/// Workaround: `solve/optimizer/single.rs` has a solver check every optimum.
pub(crate) const NONLINEAR_OPTIMA_ARE_WRONG: Fault = fixed_in(5, 0, 0);

/// The optimizer follows a null pointer if it is stopped just as it has improved a number.
///
/// Workaround: `solve/optimizer/claim.rs`.
pub(crate) const OPTIMIZER_CRASHES_WHEN_STOPPED: Fault = fixed_in(4, 13, 0);

/// The theory of `partial-order`, `tree-order` and `transitive-closure` says sat to what their laws
/// rule out. Z3 4.8.12 does so for all three, and Z3 5.5.0 for tree orders.
///
/// Workaround: `smtlib/import/orders.rs`. Scripts cannot use `transitive-closure`.
pub(crate) const SPECIAL_RELATIONS_ARE_WRONG: Fault = UNFIXED;

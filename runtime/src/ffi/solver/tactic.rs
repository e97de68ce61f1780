//! Z3's tactics, and the probes that they branch on.

use z3_sys::{
    Z3_apply_result_get_num_subgoals, Z3_apply_result_get_subgoal, Z3_get_num_probes,
    Z3_get_num_tactics, Z3_get_probe_name, Z3_get_tactic_name, Z3_goal_assert, Z3_goal_formula,
    Z3_goal_size, Z3_mk_goal, Z3_mk_probe, Z3_mk_tactic, Z3_probe_and, Z3_probe_const, Z3_probe_le,
    Z3_probe_not, Z3_probe_or, Z3_tactic_and_then, Z3_tactic_apply, Z3_tactic_cond,
    Z3_tactic_get_param_descrs, Z3_tactic_or_else, Z3_tactic_repeat, Z3_tactic_skip,
    Z3_tactic_try_for, Z3_tactic_using_params,
};

use crate::error::Result;
use crate::ffi::handle::handle;
use crate::ffi::params::{Descriptions, ParamKinds, RawParams};
use crate::ffi::symbol::encode_text;
use crate::ffi::{Context, Node};

handle! {
    pub(crate) struct RawTactic(Z3_tactic, Z3_tactic_inc_ref, Z3_tactic_dec_ref);
}

handle! {
    pub(crate) struct RawProbe(Z3_probe, Z3_probe_inc_ref, Z3_probe_dec_ref);
}

handle! {
    struct Goal(Z3_goal, Z3_goal_inc_ref, Z3_goal_dec_ref);
}

handle! {
    struct Subgoals(Z3_apply_result, Z3_apply_result_inc_ref, Z3_apply_result_dec_ref);
}

/// Wraps Z3 functions that make a tactic or probe from others and from numbers.
macro_rules! combinators {
    ($(fn $name:ident($($argument:ident: $type:ty),*) = $z3:ident($($raw:expr),*);)*) => {$(
        pub(crate) fn $name($($argument: $type),*) -> Result<Self> {
            // SAFETY: the parts are live, and the result takes its own references to them.
            unsafe { Self::from_call(|c| $z3(c, $($raw),*)) }
        }
    )*};
}

/// Wraps the Z3 functions that list the built-in tactics or probes, and make one.
macro_rules! built_in {
    ($count:ident, $name:ident, $make:ident) => {
        pub(crate) fn names() -> Result<Vec<String>> {
            let context = Context::current();
            // SAFETY: the indices are in range, and each string comes straight from Z3.
            unsafe {
                (0..$count(context.raw()))
                    .map(|index| context.text(|c| $name(c, index)))
                    .collect()
            }
        }

        pub(crate) fn named(name: &str) -> Result<Self> {
            let name = encode_text(name);
            // SAFETY: Z3 reads and checks the name during the call.
            unsafe { Self::from_call(|c| $make(c, name.as_ptr())) }
        }
    };
}

impl RawTactic {
    built_in!(Z3_get_num_tactics, Z3_get_tactic_name, Z3_mk_tactic);

    combinators! {
        fn skip() = Z3_tactic_skip();
        fn then(a: &Self, b: &Self) = Z3_tactic_and_then(a.raw, b.raw);
        fn or_else(a: &Self, b: &Self) = Z3_tactic_or_else(a.raw, b.raw);
        fn cond(probe: &RawProbe, a: &Self, b: &Self) = Z3_tactic_cond(probe.raw, a.raw, b.raw);
        fn repeat(a: &Self, most: u32) = Z3_tactic_repeat(a.raw, most);
        fn try_for(a: &Self, milliseconds: u32) = Z3_tactic_try_for(a.raw, milliseconds);
        fn using(a: &Self, params: &RawParams) = Z3_tactic_using_params(a.raw, params.raw);
    }

    pub(crate) fn param_kinds(&self) -> Result<ParamKinds> {
        // SAFETY: the tactic is live.
        unsafe { Descriptions::from_call(|c| Z3_tactic_get_param_descrs(c, self.raw)) }?.kinds()
    }

    /// Applies the tactic, and returns the formulas of each subgoal.
    pub(crate) fn apply<'a>(
        &self,
        formulas: impl IntoIterator<Item = &'a Node>,
    ) -> Result<Vec<Vec<Node>>> {
        let context = &self.context;
        // SAFETY: every object is held while it is used, Z3 checks the formulas' sorts, and the
        // indices are in range.
        unsafe {
            let goal = Goal::from_call(|c| Z3_mk_goal(c, true, false, false))?;
            for formula in formulas {
                context.call(|c| Z3_goal_assert(c, goal.raw, formula.raw()))?;
            }
            let all = Subgoals::from_call(|c| Z3_tactic_apply(c, self.raw, goal.raw))?;
            (0..Z3_apply_result_get_num_subgoals(context.raw(), all.raw))
                .map(|i| {
                    let goal = Goal::from_call(|c| Z3_apply_result_get_subgoal(c, all.raw, i))?;
                    (0..Z3_goal_size(context.raw(), goal.raw))
                        .map(|j| Node::from_call(|c| Z3_goal_formula(c, goal.raw, j)))
                        .collect()
                })
                .collect()
        }
    }
}

impl RawProbe {
    built_in!(Z3_get_num_probes, Z3_get_probe_name, Z3_mk_probe);

    combinators! {
        fn constant(value: f64) = Z3_probe_const(value);
        fn at_most(a: &Self, b: &Self) = Z3_probe_le(a.raw, b.raw);
        fn and(a: &Self, b: &Self) = Z3_probe_and(a.raw, b.raw);
        fn or(a: &Self, b: &Self) = Z3_probe_or(a.raw, b.raw);
        fn not(a: &Self) = Z3_probe_not(a.raw);
    }
}

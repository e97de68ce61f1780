//! Z3 through plain `z3-sys` calls, and through SMT-LIB text.

use std::ffi::{CStr, CString};

use z3_sys::{
    Z3_L_TRUE, Z3_ast, Z3_context, Z3_dec_ref, Z3_del_config, Z3_del_context,
    Z3_eval_smtlib2_string, Z3_get_app_decl, Z3_get_numeral_int64, Z3_inc_ref, Z3_mk_config,
    Z3_mk_const, Z3_mk_context_rc, Z3_mk_ge, Z3_mk_gt, Z3_mk_int_sort, Z3_mk_int64, Z3_mk_lt,
    Z3_mk_params, Z3_mk_simple_solver, Z3_mk_string_symbol, Z3_model_dec_ref,
    Z3_model_get_const_interp, Z3_model_inc_ref, Z3_params_dec_ref, Z3_params_inc_ref,
    Z3_params_set_bool, Z3_params_set_uint, Z3_solver, Z3_solver_assert, Z3_solver_check,
    Z3_solver_dec_ref, Z3_solver_get_model, Z3_solver_inc_ref, Z3_solver_pop, Z3_solver_push,
    Z3_solver_set_params, Z3_sort, Z3_symbol,
};

/// A context of its own, which frees all that was made in it.
pub(crate) struct Plain {
    context: Z3_context,
    int: Z3_sort,
}

impl Plain {
    pub(crate) fn new() -> Self {
        // SAFETY: each object is used while it is live, and the sort is kept.
        unsafe {
            let config = Z3_mk_config().unwrap();
            let context = Z3_mk_context_rc(config).unwrap();
            Z3_del_config(config);
            let int = Z3_mk_int_sort(context).unwrap();
            Z3_inc_ref(context, int.cast());
            Self { context, int }
        }
    }

    /// Runs SMT-LIB commands, and gives what they print.
    pub(crate) fn run(&self, commands: &str) -> String {
        let commands = CString::new(commands).unwrap();
        // SAFETY: Z3 reads the string during the call, and its answer is copied at once.
        let answer =
            unsafe { CStr::from_ptr(Z3_eval_smtlib2_string(self.context, commands.as_ptr())) };
        answer.to_str().unwrap().to_owned()
    }

    fn symbol(&self, name: &str) -> Z3_symbol {
        let name = CString::new(name).unwrap();
        // SAFETY: Z3 copies the string.
        unsafe { Z3_mk_string_symbol(self.context, name.as_ptr()) }.unwrap()
    }

    fn keep(&self, term: Option<Z3_ast>) -> Term<'_> {
        // SAFETY: callers pass what Z3 has just returned.
        unsafe { Z3_inc_ref(self.context, term.unwrap()) };
        Term(self, term.unwrap())
    }

    pub(crate) fn variable(&self, name: &str) -> Term<'_> {
        // SAFETY: the sort is live.
        self.keep(unsafe { Z3_mk_const(self.context, self.symbol(name), self.int) })
    }

    pub(crate) fn number(&self, value: i64) -> Term<'_> {
        // SAFETY: the sort is live.
        self.keep(unsafe { Z3_mk_int64(self.context, value, self.int) })
    }

    /// The quickest solver that Z3 offers for small queries.
    pub(crate) fn solver(&self, timeout_ms: Option<u32>) -> Solver<'_> {
        let context = self.context;
        // SAFETY: each object is retained as soon as it is made.
        unsafe {
            let solver = Z3_mk_simple_solver(context).unwrap();
            Z3_solver_inc_ref(context, solver);
            let params = Z3_mk_params(context).unwrap();
            Z3_params_inc_ref(context, params);
            Z3_params_set_bool(context, params, self.symbol("ctrl_c"), false);
            if let Some(timeout) = timeout_ms {
                Z3_params_set_uint(context, params, self.symbol("timeout"), timeout);
            }
            Z3_solver_set_params(context, solver, params);
            Z3_params_dec_ref(context, params);
            Solver(self, solver)
        }
    }
}

impl Drop for Plain {
    fn drop(&mut self) {
        // SAFETY: terms and solvers borrow the context, so none is left.
        unsafe {
            Z3_dec_ref(self.context, self.int.cast());
            Z3_del_context(self.context);
        }
    }
}

pub(crate) struct Term<'a>(&'a Plain, Z3_ast);

macro_rules! comparisons {
    ($($name:ident = $z3:ident),*) => {$(
        pub(crate) fn $name(&self, other: &Self) -> Self {
            // SAFETY: both terms are live, and no benchmark mixes contexts.
            self.0.keep(unsafe { $z3(self.0.context, self.1, other.1) })
        }
    )*};
}

impl Term<'_> {
    comparisons!(less = Z3_mk_lt, greater = Z3_mk_gt, at_least = Z3_mk_ge);
}

impl Drop for Term<'_> {
    fn drop(&mut self) {
        // SAFETY: this gives back the reference that `keep` took.
        unsafe { Z3_dec_ref(self.0.context, self.1) };
    }
}

pub(crate) struct Solver<'a>(&'a Plain, Z3_solver);

impl Solver<'_> {
    pub(crate) fn assert(&self, formula: &Term<'_>) {
        // SAFETY: both are live.
        unsafe { Z3_solver_assert(self.0.context, self.1, formula.1) };
    }

    pub(crate) fn push(&self) {
        // SAFETY: the solver is live.
        unsafe { Z3_solver_push(self.0.context, self.1) };
    }

    pub(crate) fn pop(&self) {
        // SAFETY: the solver is live, and Z3 checks the count.
        unsafe { Z3_solver_pop(self.0.context, self.1, 1) };
    }

    /// Checks, and looks up the variables in the model.
    pub(crate) fn solve(&self, variables: &[Term<'_>]) -> Vec<i64> {
        let context = self.0.context;
        // SAFETY: the model is retained while it is read, and the variables are applications.
        unsafe {
            assert_eq!(Z3_solver_check(context, self.1), Z3_L_TRUE);
            let model = Z3_solver_get_model(context, self.1).unwrap();
            Z3_model_inc_ref(context, model);
            let look_up = |variable: &Term<'_>| {
                let decl = Z3_get_app_decl(context, variable.1.cast()).unwrap();
                let entry = Z3_model_get_const_interp(context, model, decl).unwrap();
                let mut value = 0;
                assert!(Z3_get_numeral_int64(context, entry, &raw mut value));
                value
            };
            let values = variables.iter().map(look_up).collect();
            Z3_model_dec_ref(context, model);
            values
        }
    }
}

impl Drop for Solver<'_> {
    fn drop(&mut self) {
        // SAFETY: this gives back the reference that `Plain::solver` took.
        unsafe { Z3_solver_dec_ref(self.0.context, self.1) };
    }
}

/// The values in the answer to `(check-sat) (get-value (..))`, none of which may be negative.
pub(crate) fn values_in(answer: &str) -> Vec<i64> {
    let pairs = answer.strip_prefix("sat").expect(answer);
    let words = pairs.split(['(', ')', ' ', '\n']);
    words.filter_map(|word| word.parse().ok()).collect()
}

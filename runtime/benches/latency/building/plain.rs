//! Plain `z3-sys` calls, with no more reference counting than Z3 needs.

use std::ffi::CString;
use std::ptr;

#[allow(clippy::wildcard_imports)]
use z3_sys::*;

/// Every pointer that passes through here comes from this context, and is held by it or by a term
/// of the `z3` crate.
pub(crate) struct Plain {
    context: Z3_context,
    int: Z3_sort,
    held: Vec<Z3_ast>,
    _int: z3::Sort,
}

macro_rules! binary {
    ($($name:ident = $z3:ident;)*) => {$(
        pub(crate) fn $name(&mut self, a: Z3_ast, b: Z3_ast) -> Z3_ast {
            // SAFETY: see the type.
            self.hold(unsafe { $z3(self.context, a, b) })
        }
    )*};
}

macro_rules! variadic {
    ($($name:ident = $z3:ident;)*) => {$(
        pub(crate) fn $name(&mut self, operands: &[Z3_ast]) -> Z3_ast {
            let count = u32::try_from(operands.len()).unwrap();
            // SAFETY: see the type.
            self.hold(unsafe { $z3(self.context, count, operands.as_ptr()) })
        }
    )*};
}

impl Plain {
    pub(crate) fn new() -> Self {
        let int = z3::Sort::int();
        Self {
            context: z3::Context::thread_local().get_z3_context(),
            int: int.get_z3_sort(),
            held: Vec::new(),
            _int: int,
        }
    }

    fn hold(&mut self, node: Option<Z3_ast>) -> Z3_ast {
        let node = node.unwrap();
        // SAFETY: Z3 has just returned it.
        unsafe { Z3_inc_ref(self.context, node) };
        self.held.push(node);
        node
    }

    /// Frees all that was built.
    pub(crate) fn release(&mut self) {
        for node in self.held.drain(..) {
            // SAFETY: this gives back the reference that `hold` took.
            unsafe { Z3_dec_ref(self.context, node) };
        }
    }

    pub(crate) fn int(&mut self, value: i64) -> Z3_ast {
        // SAFETY: see the type.
        self.hold(unsafe { Z3_mk_int64(self.context, value, self.int) })
    }

    pub(crate) fn not(&mut self, a: Z3_ast) -> Z3_ast {
        // SAFETY: see the type.
        self.hold(unsafe { Z3_mk_not(self.context, a) })
    }

    binary! { ge = Z3_mk_ge; le = Z3_mk_le; eq = Z3_mk_eq; }
    variadic! { and = Z3_mk_and; add = Z3_mk_add; mul = Z3_mk_mul; }

    /// Parses a script, and drops its assertions.
    pub(crate) fn parse(&self, script: String) {
        let script = CString::new(script).unwrap();
        // SAFETY: the context is live, and the four arrays are empty.
        unsafe {
            let parsed = Z3_parse_smtlib2_string(
                self.context,
                script.as_ptr(),
                0,
                ptr::null(),
                ptr::null(),
                0,
                ptr::null(),
                ptr::null(),
            )
            .unwrap();
            Z3_ast_vector_inc_ref(self.context, parsed);
            assert_eq!(Z3_ast_vector_size(self.context, parsed), 1);
            Z3_ast_vector_dec_ref(self.context, parsed);
        }
    }

    /// Evaluates a constructor call, and reads its fields as integers.
    pub(crate) fn fields<const N: usize>(&mut self, model: Z3_model, term: Z3_ast) -> [i64; N] {
        let mut value = term;
        // SAFETY: see the type; the model is live. Z3 checks the indices.
        unsafe {
            assert!(Z3_model_eval(
                self.context,
                model,
                term,
                true,
                &raw mut value
            ));
            let value = self.hold(Some(value));
            std::array::from_fn(|index| {
                let field =
                    Z3_get_app_arg(self.context, value.cast(), u32::try_from(index).unwrap())
                        .unwrap();
                let mut number = 0;
                assert!(Z3_get_numeral_int64(self.context, field, &raw mut number));
                number
            })
        }
    }

    /// A model of `formula`, which lives as long as the process.
    pub(crate) fn model(&self, formula: Z3_ast) -> Z3_model {
        // SAFETY: see the type. Both objects are counted before the next call.
        unsafe {
            let solver = Z3_mk_simple_solver(self.context).unwrap();
            Z3_solver_inc_ref(self.context, solver);
            Z3_solver_assert(self.context, solver, formula);
            assert_eq!(Z3_solver_check(self.context, solver), Z3_L_TRUE);
            let model = Z3_solver_get_model(self.context, solver).unwrap();
            Z3_model_inc_ref(self.context, model);
            Z3_solver_dec_ref(self.context, solver);
            model
        }
    }
}

//! Sets of parameters, their descriptions, and the parameters of the whole process.

use std::collections::BTreeMap;
use std::ffi::{CStr, c_uint};
use std::ptr;
use std::sync::{Mutex, PoisonError};

use z3_sys::{
    Z3_context, Z3_global_param_get, Z3_global_param_set, Z3_mk_params, Z3_param_descrs,
    Z3_param_descrs_get_name, Z3_param_descrs_size, Z3_params_set_bool, Z3_params_set_double,
    Z3_params_set_symbol, Z3_params_set_uint, Z3_symbol,
};

use super::Symbol;
use super::handle::handle;
use super::symbol::{decode_text, encode_text};
use crate::error::Result;

// `z3-sys` returns the kind as a Rust enum, and a newer Z3 can return a value that the enum lacks.
unsafe extern "C" {
    fn Z3_param_descrs_get_kind(
        context: Z3_context,
        all: Z3_param_descrs,
        name: Z3_symbol,
    ) -> c_uint;
}

handle! {
    pub(crate) struct RawParams(Z3_params, Z3_params_inc_ref, Z3_params_dec_ref);
}

handle! {
    pub(super) struct Descriptions(Z3_param_descrs, Z3_param_descrs_inc_ref, Z3_param_descrs_dec_ref);
}

/// A value as Z3 takes it.
#[derive(Clone, Copy)]
pub(crate) enum RawValue {
    Bool(bool),
    Unsigned(u32),
    Float(f64),
    Symbol(Symbol),
}

/// The type of a parameter's value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum ParamKind {
    Bool,
    Unsigned,
    Float,
    Symbol,
    /// A type that Z3's C interface has no means to pass.
    Other,
}

/// The types of the parameters that a solver, optimizer or tactic accepts, by name.
pub(crate) type ParamKinds = BTreeMap<String, ParamKind>;

impl RawParams {
    pub(crate) fn new() -> Result<Self> {
        // SAFETY: the result comes from Z3.
        unsafe { Self::from_call(|c| Z3_mk_params(c)) }
    }

    pub(crate) fn set(&mut self, name: &str, value: RawValue) -> Result<()> {
        let name = Symbol::new(name)?.0;
        // SAFETY: the set is live, and symbols are never freed.
        self.context.call(|c| unsafe {
            match value {
                RawValue::Bool(value) => Z3_params_set_bool(c, self.raw, name, value),
                RawValue::Unsigned(value) => Z3_params_set_uint(c, self.raw, name, value),
                RawValue::Float(value) => Z3_params_set_double(c, self.raw, name, value),
                RawValue::Symbol(value) => Z3_params_set_symbol(c, self.raw, name, value.0),
            }
        })
    }
}

impl Descriptions {
    pub(super) fn kinds(&self) -> Result<ParamKinds> {
        // SAFETY: the descriptions are live.
        let count = unsafe { Z3_param_descrs_size(self.context.raw(), self.raw) };
        (0..count)
            .map(|index| {
                let name = self
                    .context
                    // SAFETY: as above, and the index is in range.
                    .pointer(|c| unsafe { Z3_param_descrs_get_name(c, self.raw, index) })?;
                // SAFETY: as above.
                let kind = unsafe { Z3_param_descrs_get_kind(self.context.raw(), self.raw, name) };
                let kind = match kind {
                    0 => ParamKind::Unsigned,
                    1 => ParamKind::Bool,
                    2 => ParamKind::Float,
                    3 => ParamKind::Symbol,
                    _ => ParamKind::Other,
                };
                Ok((Symbol(name).text()?, kind))
            })
            .collect()
    }
}

/// Z3 returns the values of global parameters in one buffer for all threads.
static GLOBAL_BUFFER: Mutex<()> = Mutex::new(());

pub(crate) fn global(name: &str) -> Option<String> {
    let name = encode_text(name);
    let _only_reader = GLOBAL_BUFFER.lock().unwrap_or_else(PoisonError::into_inner);
    let mut value = ptr::null();
    // SAFETY: Z3 reads the name during the call. When it returns true, `value` is a C string that
    // lives until the next such call, which the lock holds off.
    unsafe {
        Z3_global_param_get(name.as_ptr(), &raw mut value)
            .then(|| decode_text(CStr::from_ptr(value).to_bytes()))
    }
}

/// Sets a global parameter. Z3 ignores an unknown name and a value of the wrong type.
pub(crate) fn set_global(name: &str, value: &str) {
    let name = encode_text(name);
    let value = match value {
        "" => c"".to_owned(),
        _ => encode_text(value),
    };
    // SAFETY: Z3 copies both strings, under a lock of its own.
    unsafe { Z3_global_param_set(name.as_ptr(), value.as_ptr()) };
}

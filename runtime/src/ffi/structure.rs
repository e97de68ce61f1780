//! Taking sorts, binders and the parameters of declarations apart.

use std::ffi::c_uint;

use num_bigint::BigInt;
use z3_sys::{Z3_context, Z3_func_decl, Z3_sort};

use super::build::with_array;
use super::datatype::{Constructor, constructors};
use super::inspect::VARIABLE_KIND;
use super::{Context, Decl, Node, SortNode, Symbol};
use crate::error::Result;

// `z3-sys` returns kinds as Rust enums, which lack the values that a newer Z3 has added. Z3 only
// appends to these two lists of kinds, so the older numbers stay valid.
unsafe extern "C" {
    fn Z3_get_sort_kind(context: Z3_context, sort: Z3_sort) -> c_uint;
    fn Z3_get_decl_parameter_kind(context: Z3_context, decl: Z3_func_decl, index: c_uint)
    -> c_uint;
}

#[derive(Clone, PartialEq)]
pub(crate) enum SortShape {
    Uninterpreted,
    Bool,
    Int,
    Real,
    BitVec(u32),
    Array(SortNode, SortNode),
    Datatype,
    Float(u32, u32),
    RoundingMode,
    Str,
    Seq(SortNode),
    /// A sort of regular expressions, with the sort of the sequences that they match.
    Regex(SortNode),
    Other,
}

impl SortNode {
    pub(crate) fn shape(&self) -> Result<SortShape> {
        let (context, sort) = (Context::current(), self.raw());
        let c = context.raw();
        // SAFETY: the sort is live, and each call is for the kind that it has.
        unsafe {
            Ok(match Z3_get_sort_kind(c, sort) {
                0 => SortShape::Uninterpreted,
                1 => SortShape::Bool,
                2 => SortShape::Int,
                3 => SortShape::Real,
                4 => SortShape::BitVec(z3_sys::Z3_get_bv_sort_size(c, sort)),
                5 => {
                    let key = Self::from_call(|c| z3_sys::Z3_get_array_sort_domain(c, sort))?;
                    let item = Self::from_call(|c| z3_sys::Z3_get_array_sort_range(c, sort))?;
                    let single =
                        Self::from_call(|c| z3_sys::Z3_mk_array_sort(c, key.raw(), item.raw()))?;
                    // Z3 4.8.12 cannot list the key sorts of an array that has several. Such an
                    // array differs from the one that is built from its first key sort.
                    if single == *self {
                        SortShape::Array(key, item)
                    } else {
                        SortShape::Other
                    }
                }
                6 => SortShape::Datatype,
                9 => SortShape::Float(
                    z3_sys::Z3_fpa_get_ebits(c, sort),
                    z3_sys::Z3_fpa_get_sbits(c, sort),
                ),
                10 => SortShape::RoundingMode,
                11 if z3_sys::Z3_is_string_sort(c, sort) => SortShape::Str,
                11 => SortShape::Seq(Self::from_call(|c| z3_sys::Z3_get_seq_sort_basis(c, sort))?),
                12 => SortShape::Regex(Self::from_call(|c| z3_sys::Z3_get_re_sort_basis(c, sort))?),
                _ => SortShape::Other,
            })
        }
    }

    /// The name without any parameters.
    pub(crate) fn symbol(&self) -> Result<Symbol> {
        Context::current()
            // SAFETY: the sort is live.
            .pointer(|c| unsafe { z3_sys::Z3_get_sort_name(c, self.raw()) })
            .map(Symbol)
    }

    /// The constructors of a datatype, and none for another sort.
    pub(crate) fn variants(&self) -> Result<Vec<Constructor>> {
        match self.shape()? {
            SortShape::Datatype => constructors(self),
            _ => Ok(Vec::new()),
        }
    }
}

/// What a declaration is indexed by, as `extract` is by two positions.
pub(crate) enum Parameter {
    Integer(BigInt),
    Function(Decl),
    Symbol,
    Other,
}

impl Decl {
    pub(crate) fn parameters(&self) -> Result<Vec<Parameter>> {
        let (context, decl) = (Context::current(), self.raw());
        // SAFETY: the declaration is live.
        let count = unsafe { z3_sys::Z3_get_decl_num_parameters(context.raw(), decl) };
        // SAFETY: as above; the index is in range, and Z3 checks the parameter's kind.
        let parameter = |i| unsafe {
            Ok(match Z3_get_decl_parameter_kind(context.raw(), decl, i) {
                0 => Parameter::Integer(
                    context
                        .call(|c| z3_sys::Z3_get_decl_int_parameter(c, decl, i))?
                        .into(),
                ),
                2 => context
                    .text(|c| z3_sys::Z3_get_decl_rational_parameter(c, decl, i))?
                    .parse()
                    .map_or(Parameter::Other, Parameter::Integer),
                3 => Parameter::Symbol,
                // Z3 4.8.12 also reports this kind for parameters that its API cannot describe.
                6 => Self::from_call(|c| z3_sys::Z3_get_decl_func_decl_parameter(c, decl, i))
                    .map_or(Parameter::Other, Parameter::Function),
                _ => Parameter::Other,
            })
        };
        (0..count).map(parameter).collect()
    }
}

/// The three ways to bind variables.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Binder {
    /// The body holds for all values.
    Forall,
    /// The body holds for some values.
    Exists,
    /// The array that maps each value to the body.
    Lambda,
}

/// The parts of a binder. Its variables occur in them as de Bruijn indices, and the last one has
/// index 0.
pub(crate) struct Binding {
    pub(crate) binder: Binder,
    pub(crate) variables: Vec<(String, SortNode)>,
    pub(crate) patterns: Vec<Vec<Node>>,
    pub(crate) body: Node,
}

impl Node {
    pub(crate) fn binding(&self) -> Result<Option<Binding>> {
        if !self.is_binder() {
            return Ok(None);
        }
        let (context, term) = (Context::current(), self.raw());
        let c = context.raw();
        // SAFETY: the term is a live binder, which keeps its patterns alive. Indices are in range.
        unsafe {
            let binder = if z3_sys::Z3_is_lambda(c, term) {
                Binder::Lambda
            } else if z3_sys::Z3_is_quantifier_forall(c, term) {
                Binder::Forall
            } else {
                Binder::Exists
            };
            let mut variables = Vec::new();
            for i in 0..z3_sys::Z3_get_quantifier_num_bound(c, term) {
                let name = context.pointer(|c| z3_sys::Z3_get_quantifier_bound_name(c, term, i))?;
                let sort =
                    SortNode::from_call(|c| z3_sys::Z3_get_quantifier_bound_sort(c, term, i))?;
                variables.push((Symbol(name).text()?, sort));
            }
            let mut patterns = Vec::new();
            for i in 0..z3_sys::Z3_get_quantifier_num_patterns(c, term) {
                let pattern = Self::from_call(|c| {
                    Some(z3_sys::Z3_get_quantifier_pattern_ast(c, term, i)?.cast())
                })?;
                patterns.push(pattern.children()?);
            }
            Ok(Some(Binding {
                binder,
                variables,
                patterns,
                body: Self::from_call(|c| z3_sys::Z3_get_quantifier_body(c, term))?,
            }))
        }
    }

    /// The de Bruijn index, if this is a bound variable.
    pub(crate) fn bound_index(&self) -> Option<u32> {
        // SAFETY: the term is a live bound variable.
        (self.ast_kind() == VARIABLE_KIND)
            .then(|| unsafe { z3_sys::Z3_get_index_value(Context::current().raw(), self.raw()) })
    }

    /// Substitutes terms for the variables of the binder whose body or pattern this is.
    pub(crate) fn instantiate(&self, variables: &[Node]) -> Result<Node> {
        with_array(variables.iter().rev(), |count, array| {
            // SAFETY: the array holds `count` live terms.
            unsafe { Node::from_walk(|c| z3_sys::Z3_substitute_vars(c, self.raw(), count, array)) }
        })
    }
}

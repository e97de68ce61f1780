//! SMT-LIB's operators on bit-vectors. The operator's name, not the sort, says whether operands are
//! signed.

use super::sort::{BitVec, BitVector};
use crate::ffi::bitvec;
use crate::typed::term::Term;
use crate::typed::theory::families::CastTo;
use crate::typed::theory::generic::fold;
use crate::typed::theory::numbers::numeral;
use crate::typed::theory::sorts::{Bool, Int};
use crate::untyped::operators::bitvec::compare;
use crate::untyped::workarounds::overflow;

macro_rules! direct {
    ($($operands:tt -> $result:ty: $($name:ident = $z3:ident),*;)*) => {$($(
        direct!(@one $name $z3 $operands $result);
    )*)*};
    (@one $name:ident $z3:ident ($($operand:ident),*) $result:ty) => {
        #[inline]
        pub fn $name<S: BitVector>($($operand: &Term<S>),*) -> Term<$result> {
            Term::built(bitvec::$z3($($operand.node()),*))
        }
    };
}

direct! {
    (a) -> S: bvnot = not, bvneg = neg;
    (a) -> BitVec<1>: bvredand = redand, bvredor = redor;
    (a, b) -> S: bvnand = nand, bvnor = nor, bvxnor = xnor, bvsub = sub, bvudiv = udiv,
        bvurem = urem, bvsdiv = sdiv, bvsrem = srem, bvsmod = smod, bvlshr = lshr,
        bvashr = ashr;
    (a, b) -> Bool: bvult = ult, bvule = ule, bvugt = ugt, bvuge = uge, bvslt = slt, bvsle = sle,
        bvsgt = sgt, bvsge = sge;
}

// No macro defines this function, because rustc quotes the source of a failed bound, and users
// often shift by an `Int`.
#[inline]
pub fn bvshl<S: BitVector>(a: &Term<S>, by: &Term<S>) -> Term<S> {
    Term::built(bitvec::shl(a.node(), by.node()))
}

macro_rules! associative {
    ($($name:ident = $z3:ident from $neutral:literal;)*) => {$(
        #[inline]
        pub fn $name<S: BitVector>(operands: &[&Term<S>]) -> Term<S> {
            match operands {
                [] => numeral(&$neutral),
                _ => fold(operands, |a, b| Term::built(bitvec::$z3(a.node(), b.node()))),
            }
        }
    )*};
}

associative! {
    bvand = and from -1;
    bvor = or from 0;
    bvxor = xor from 0;
    bvadd = add from 0;
    bvmul = mul from 1;
}

macro_rules! overflows {
    ($($name:ident($($operand:ident),*) = $operation:ident($signed:expr);)*) => {$(
        pub fn $name<S: BitVector>($($operand: &Term<S>),*) -> Term<Bool> {
            Term::built(overflow::$operation($($operand.node(),)* S::WIDTH, $signed))
        }
    )*};
}

overflows! {
    bvnego(a) = neg(true);
    bvuaddo(a, b) = add(false);
    bvsaddo(a, b) = add(true);
    bvusubo(a, b) = sub(false);
    bvssubo(a, b) = sub(true);
    bvumulo(a, b) = mul(false);
    bvsmulo(a, b) = mul(true);
    bvsdivo(a, b) = div(true);
    neg_overflows(a) = neg(S::SIGNED);
    add_overflows(a, b) = add(S::SIGNED);
    sub_overflows(a, b) = sub(S::SIGNED);
    mul_overflows(a, b) = mul(S::SIGNED);
    div_overflows(a, b) = div(S::SIGNED);
}

pub fn bvcomp<S: BitVector>(a: &Term<S>, b: &Term<S>) -> Term<BitVec<1>> {
    Term::built(compare(a.node(), b.node()))
}

pub fn ubv_to_int<S: BitVector>(a: &Term<S>) -> Term<Int> {
    Term::built(bitvec::to_int(a.node(), false))
}

pub fn sbv_to_int<S: BitVector>(a: &Term<S>) -> Term<Int> {
    Term::built(bitvec::to_int(a.node(), true))
}

pub struct IntToBits<const N: u32>;

impl<const N: u32> IntToBits<N> {
    pub fn of(a: &Term<Int>) -> Term<BitVec<N>> {
        Int::cast(a)
    }
}

//! Small formulas whose answers are the same in every model.

use z3_dsl::prelude::*;

use crate::support::{model_of, status_of};

#[test]
pub(crate) fn integers() {
    declare!(a: Int, b: Int, p: Bool, q: Bool);
    assert_eq!(model_of(smt!(a + b == 10)).get(&smt!(a + b)), Ok(10));
    assert_eq!(
        model_of(smt!(xor(p, q) && a > b > 0)).get(&smt!(p == q)),
        Ok(false)
    );
    assert_eq!(model_of(smt!(forall(|k: Int| a * k == k))).get(&a), Ok(1));
}

#[test]
pub(crate) fn reals() {
    assert_eq!(
        status_of(smt!(<n: Int, r: Real, q: Real> n > 0 && r > 1.0 && q == r / to_real(n))),
        Status::Sat
    );
    declare!(r: Real);
    let model = model_of(smt!(r != 0.0 && 20.0 * r == 1.0));
    assert_eq!(model.get(&r), Ok(BigRational::new(1.into(), 20.into())));
}

#[test]
pub(crate) fn at_most_two_of_three() {
    declare!(p: Bool, q: Bool, r: Bool);
    assert_eq!(
        model_of(smt!(at_most::<2>(p, q, r))).get(&smt!(p && q && r)),
        Ok(false)
    );
}

#[test]
pub(crate) fn bit_vectors_and_integers() {
    declare!(five: BitVec<5>, ten: BitVec<10>, four: BitVec<4>);
    assert_eq!(model_of(smt!(bv2nat(five) == 20)).get(&five), Ok(0b10100));
    let model = model_of(smt!(ten == int2bv::<10>(27) && four == int2bv::<4>(-4)));
    assert_eq!((model.get(&ten), model.get(&four)), (Ok(27), Ok(0xc)));
    let model = model_of(smt!(four == bvadd(int2bv::<4>(15), int2bv::<4>(-1))));
    assert_eq!(model.get(&four), Ok(0xe));
    let in_a_byte =
        smt!(<a: Int, b: Int, v: u8> a >= 0 && b >= 0 && a + b < 256 && v == int2bv::<8>(a + b));
    assert_eq!(status_of(in_a_byte), Status::Sat);
}

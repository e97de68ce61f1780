//! Literals, Rust numbers as operands, and reading numbers from models.
#![allow(clippy::float_cmp, reason = "the results must be exact")]

use proptest::prelude::any;
use z3_dsl::Error;
use z3_dsl::prelude::*;

use crate::support::{assert_valid, for_seeded, model_of, value};

#[test]
fn every_rust_number_comes_back() {
    macro_rules! round_trip {
        ($($type:ty),*) => {$(
            for number in [<$type>::MIN, <$type>::MAX, <$type>::default()] {
                declare!(x: $type);
                assert_eq!(model_of(smt!(eq(x, number))).get(&x), Ok(number));
            }
        )*};
    }
    round_trip!(u8, u16, u32, u64, u128, i8, i16, i32, i64, i128, f32, f64);
    for_seeded(200, &any::<u64>(), |bits| {
        let number = f64::from_bits(bits >> (bits % 13));
        let found: f64 = value(&smt!(number as f64));
        assert!(found.to_bits() == number.to_bits() || number.is_nan() && found.is_nan());
    });
}

#[test]
fn minus_one_comes_back_at_every_signed_width() {
    fn check<const N: u32>() {
        declare!(x: SBitVec<N>);
        let model = model_of(smt!(x == -1));
        assert_eq!(model.get(&x), Ok(-1_i8));
        assert_eq!(
            model.get(&smt!(x as BitVec<N>)),
            Ok((BigInt::from(1) << N) - 1)
        );
        assert!(matches!(
            model.get::<u128>(&x),
            Err(Error::OutOfRange { .. })
        ));
    }
    macro_rules! widths {
        ($($width:literal)*) => {$(check::<$width>();)*};
    }
    widths!(1 2 7 8 31 32 33 63 64 65 127 128 129 1000);
}

#[test]
fn a_value_that_does_not_fit_is_an_error() {
    declare!(n: Int, v: BitVec<101>, w: u16, x: f64);
    let big = 1_i128 << 100;
    let model = model_of(smt!(n == big && v == 1 << 100 && w == 300 && x == 0.1));
    assert_eq!((model.get(&n), model.get(&v)), (Ok(big), Ok(big)));
    assert!(matches!(
        model.get::<i64>(&n),
        Err(Error::OutOfRange { .. })
    ));
    assert!(matches!(
        model.get::<i64>(&v),
        Err(Error::OutOfRange { .. })
    ));
    assert_eq!(
        model.get::<u8>(&w).unwrap_err().to_string(),
        "300 does not fit `u8`"
    );
    assert!(matches!(
        model.get::<f32>(&x),
        Err(Error::OutOfRange { .. })
    ));
    assert_eq!(model.get(&smt!(x as f32)), Ok(0.1_f32));
    assert_eq!(model.get(&x), Ok(BigRational::from_float(0.1).unwrap()));
    assert!(model.get::<BigRational>(&smt!(x / 0)).is_err());
}

#[test]
fn rationals_stay_exact_and_irrationals_say_so() {
    declare!(r: Real, x: Real);
    let exact = BigRational::new(634_909_090_909_091_i64.into(), 100_000_000_000_i64.into());
    assert_eq!(model_of(smt!(r == 6_349.090_909_090_91)).get(&r), Ok(exact));
    let model = model_of(smt!(x * x == 2));
    assert!(matches!(
        model.get::<BigRational>(&x),
        Err(Error::Irrational(_))
    ));
    assert_eq!(
        model.get::<f64>(&x).unwrap().abs(),
        std::f64::consts::SQRT_2
    );
}

#[test]
#[allow(clippy::excessive_precision, reason = "these lie next to ties")]
fn decimal_literals_round_as_rustc_rounds_them() {
    macro_rules! same {
        ($type:ty: $($literal:literal),*) => {$(
            let expected: $type = $literal;
            assert_eq!(value::<$type, _>(&smt!($literal as $type)).to_bits(), expected.to_bits());
        )*};
    }
    same!(f32: 0.1, -0.0, 1e-45, 7e-46, 7.1e-46, 1.175_494_3e-38, 3.402_823_5e38, 1.000_000_059_604_644_775_390_626, 0.999_999_99);
    same!(f64: 0.1, -2.5, 5e-324, 2e-324, 2.225_073_858_507_201_1e-308, 1.797_693_134_862_315_7e308);
}

#[test]
fn floats_of_any_format_have_values() {
    let third = BigRational::new(1.into(), 3.into());
    let quadruple: BigRational = value(&smt!(third as Float<15, 113>));
    let scale = BigInt::from(1) << 114_u32;
    assert_eq!(quadruple, BigRational::new(&scale / 3, scale));
    assert_valid(smt!(third as Float<15, 113> == 1 / 3 as Float<15, 113>));
    assert_valid(smt!((0.1 as Float<5, 11>).to_bits() == 0x2e66));
    assert_eq!(value::<f32, _>(&smt!(-0.75 as Float<30, 200>)), -0.75);
    assert_eq!(
        value::<f32, _>(&smt!(f64::MAX as Float<2, 3>)),
        f32::INFINITY
    );
}

#[test]
fn a_rust_number_meets_every_sort_that_it_always_fits() {
    let (byte, signed, length, single) = (200_u8, -3_i8, 7_usize, 0.5_f32);
    declare!(a: BitVec<9>, b: SBitVec<9>, c: u64, d: BitVec<300>, x: f64);
    let model = model_of(smt!(
        a == byte && b == byte + 0 * b + signed && c == length && d == u128::MAX && x == single
    ));
    assert_eq!(model.get(&a), Ok(200));
    assert_eq!(model.get(&b), Ok(197));
    assert_eq!(model.get(&c), Ok(7));
    assert_eq!(model.get(&d), Ok(u128::MAX));
    assert_eq!(model.get(&x), Ok(0.5_f64));
}

#[test]
fn an_integer_without_a_type_meets_a_byte() {
    declare!(age: u8, offset: i64);
    let (adult, back) = (18, -3);
    assert_valid(smt!(age == adult && offset == back ==> age as i64 + offset == 15));
}

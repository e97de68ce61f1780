//! Cutting and joining bit-vectors.

use proptest::prelude::any;
use z3_dsl::prelude::*;

use crate::support::{assert_valid, for_seeded, value};

#[test]
fn the_macro_works_out_the_widths_that_it_sees() {
    assert_valid(smt!(<v: u16> concat(extract::<15, 8>(v), extract::<7, 0>(v)) == v));
    assert_valid(smt!(<a: u8, b: i8> concat(a, b, a) as u32 >> 16 == a as u32));
    assert_valid(smt!(<a: u8> repeat::<2>(a) == zero_extend::<8>(a) * 257));
    assert_valid(smt!(<a: i8> sign_extend::<24>(a) == a as i32));
}

#[test]
fn other_widths_come_from_the_context() {
    for_seeded(40, &any::<(u8, u8)>(), |(high, low)| {
        let (a, b) = (Term::from(high), Term::from(low));
        let joined: TermOf<u16> = smt!(concat(a, b));
        assert_eq!(value::<u16, _>(&joined), u16::from_be_bytes([high, low]));
        let four: i32 = value(&smt!(concat(a, joined, b) as i32));
        assert_eq!(four, i32::from_be_bytes([high, high, low, low]));
        assert_eq!(
            value::<u8, _>(&smt!(extract::<11, 4>(joined))),
            high << 4 | low >> 4
        );
        assert_eq!(
            value::<u32, _>(&smt!(repeat::<4>(a) as u32)),
            u32::from_be_bytes([high; 4])
        );
        assert_eq!(
            value::<i8, _>(&smt!(sign_extend::<8>(a) as i16)),
            high.cast_signed()
        );
        assert!(value::<bool, _>(&smt!(zero_extend::<8>(a) == joined >> 8)));
    });
}

#[test]
fn indices_can_be_constants() {
    fn top<const HIGH: u32, const LOW: u32>(v: &TermOf<u16>) -> Term<BitVec<4>> {
        smt!(extract::<HIGH, LOW>(v))
    }
    let v = smt!(0xabcd_u16);
    assert_eq!(value::<u8, _>(&top::<15, 12>(&v)), 0xa);
    assert_eq!(value::<u8, _>(&top::<7, 4>(&v)), 0xc);
}

//! The operators and methods of integers, floats and characters.

macro_rules! common {
    ($type:ty) => {
        use std::num::Wrapping;

        cases! {
            operators: |a, b: $type| -> $type {
                a + b; a - b; a * b; a / b; a % b; a & b; a | b; a ^ b; !a; a << b; a >> b; a * 3;
                7 * a; a / 10; a % 10; 100 - a; 100 / a; a << 3; a >> 3; 1 << a; (a & 7) * (b & 15);
                (a >> 1) + (b >> 1); (a & 15) / (b & 3); (a & 15) - (b & 7); a.pow(b as u32);
                a.pow(3); (2 as $type).pow(a as u32); a.div_euclid(b); a.rem_euclid(b); a.isqrt();
                a.midpoint(b); a.min(b); a.max(b); a.clamp(b, 100); a.rotate_left(b as u32);
                a.rotate_right(b as u32); a.reverse_bits(); a.swap_bytes(); a.to_be(); a.to_le();
                <$type>::from_be(a); <$type>::from_le(a); <$type>::from_be_bytes(a.to_le_bytes());
                <$type>::from_le_bytes(a.to_ne_bytes()); <$type>::from_ne_bytes(a.to_be_bytes());
                a.unbounded_shl(b as u32); a.unbounded_shr(b as u32); <$type>::max_value() ^ a;
                <$type>::min_value() ^ a; (Wrapping(a) * Wrapping(b) - Wrapping(1) << 9).0;
            }
            wrapping_and_saturating: |a, b: $type| -> $type {
                a.wrapping_add(b); a.wrapping_sub(b); a.wrapping_mul(b); a.wrapping_div(b);
                a.wrapping_rem(b); a.wrapping_div_euclid(b); a.wrapping_rem_euclid(b);
                a.wrapping_neg(); a.wrapping_shl(b as u32); a.wrapping_shr(b as u32);
                a.wrapping_pow(b as u32 % 300); a.saturating_add(b); a.saturating_sub(b);
                a.saturating_mul(b); a.saturating_div(b); a.saturating_pow(b as u32 % 300);
            }
            checked: |a, b: $type| -> Option<$type> {
                a.checked_add(b); a.checked_sub(b); a.checked_mul(b); a.checked_div(b);
                a.checked_rem(b); a.checked_div_euclid(b); a.checked_rem_euclid(b); a.checked_neg();
                a.checked_shl(b as u32); a.checked_shr(b as u32); a.checked_pow(b as u32 % 300);
            }
            overflowing: |a, b: $type| -> ($type, bool) {
                a.overflowing_add(b); a.overflowing_sub(b); a.overflowing_mul(b);
                a.overflowing_div(b); a.overflowing_rem(b); a.overflowing_div_euclid(b);
                a.overflowing_rem_euclid(b); a.overflowing_neg(); a.overflowing_shl(b as u32);
                a.overflowing_shr(b as u32); a.overflowing_pow(b as u32 % 300);
            }
            counts: |a, b: $type| -> Option<u32> {
                Some(a.count_ones()); Some(a.count_zeros()); Some(a.leading_zeros());
                Some(a.leading_ones()); Some(a.trailing_zeros()); Some(a.trailing_ones());
                Some(a.ilog2()); Some(a.ilog10()); Some(a.ilog(b & 15)); a.checked_ilog2();
                a.checked_ilog10(); a.checked_ilog(3); Some(a.abs_diff(b) as u32);
            }
            conversions: |a, b: $type| -> Option<i128> {
                Some(a as i128); Some(a as u8 as i128); Some(a as i16 as i128);
                Some(a.cmp(&b) as i128); Some((a < b).into()); Some((a >= b).into());
                Some((a != b).into()); u8::try_from(a).ok().map(i128::from);
                i32::try_from(a).ok().map(i128::from); u64::try_from(a).ok().map(|n| n.into());
                a.try_into().ok();
            }
        }
    };
}

macro_rules! unsigned {
    ($($module:ident: $type:ty),*) => {$(mod $module {
        common!($type);
        cases! {
            own: |a, b: $type| -> Option<$type> {
                Some(a.next_power_of_two()); a.checked_next_power_of_two();
                Some(a.next_multiple_of(b)); a.checked_next_multiple_of(b); Some(a.div_ceil(b));
                Some(a.is_power_of_two().into()); Some(a.is_multiple_of(b).into());
                Some((a.cast_signed() >> 1).cast_unsigned());
            }
            mixed_wrapping: |a, b: $type| -> $type {
                a.wrapping_add_signed(b.cast_signed()); a.saturating_add_signed(b.cast_signed());
            }
            mixed_checked: |a, b: $type| -> Option<$type> {
                a.checked_add_signed(b.cast_signed());
            }
            mixed_overflowing: |a, b: $type| -> ($type, bool) {
                a.overflowing_add_signed(b.cast_signed());
            }
        }
    })*};
}

macro_rules! signed {
    ($($module:ident: $type:ty),*) => {$(mod $module {
        common!($type);
        cases! {
            own: |a, b: $type| -> Option<$type> {
                Some(-a); Some(a.abs()); Some(a.signum()); Some(a.saturating_neg()); Some(a * -3);
                Some(a * -1); Some(a / -7); Some((a.unsigned_abs() / 2).cast_signed());
                a.checked_isqrt(); Some(a.is_positive().into()); Some(a.is_negative().into());
            }
            mixed_wrapping: |a, b: $type| -> $type {
                a.wrapping_abs(); a.wrapping_add_unsigned(b.cast_unsigned());
                a.wrapping_sub_unsigned(b.cast_unsigned()); a.saturating_abs();
                a.saturating_add_unsigned(b.cast_unsigned());
                a.saturating_sub_unsigned(b.cast_unsigned());
            }
            mixed_checked: |a, b: $type| -> Option<$type> {
                a.checked_abs(); a.checked_add_unsigned(b.cast_unsigned());
                a.checked_sub_unsigned(b.cast_unsigned());
            }
            mixed_overflowing: |a, b: $type| -> ($type, bool) {
                a.overflowing_abs(); a.overflowing_add_unsigned(b.cast_unsigned());
                a.overflowing_sub_unsigned(b.cast_unsigned());
            }
        }
    })*};
}

// The twins take the width as a number, so these stand for the other types too.
unsigned!(of_u8: u8, of_u16: u16, of_usize: usize, of_u128: u128);
signed!(of_i8: i8, of_i32: i32, of_i128: i128);

macro_rules! floats {
    ($($module:ident: $type:ty),*) => {$(mod $module {
        /// Rust leaves the bits of a computed NaN open.
        #[crate::symbolic]
        fn bits(number: $type) -> Option<u64> {
            (!number.is_nan()).then(|| number.to_bits().into())
        }

        cases! {
            arithmetic: |a, b: $type| -> Option<u64> {
                bits(a + b); bits(a - b); bits(a * b); bits(a / b); bits(-a); bits(a.abs());
                bits(a.signum()); bits(a.copysign(b)); bits(a.sqrt()); bits(a.mul_add(b, 0.1));
                bits(a.recip()); bits(a.floor()); bits(a.ceil()); bits(a.trunc()); bits(a.round());
                bits(a.round_ties_even()); bits(a.fract()); bits(a.min(b) + 0.0);
                bits(a.max(b) + 0.0); bits(a.clamp(b, 2.0)); bits(a as f32 as $type);
                bits(a as f64 as $type); bits(a.to_bits() as $type);
                bits(a.to_bits() as i16 as $type); bits(<$type>::from_bits(a.to_bits() ^ 1));
                bits(<$type>::from_be_bytes(a.to_le_bytes())); bits([a, b].iter().sum());
            }
            tests_and_casts: |a, b: $type| -> i64 {
                a as i64; a as u8 as i64; a as i8 as i64; a as u128 as i64; (a < b) as i64;
                (a >= b) as i64; (a == b) as i64; (a != b) as i64;
                a.partial_cmp(&b).map_or(9, |order| order as i64); a.total_cmp(&b) as i64;
                a.is_infinite() as i64; a.is_finite() as i64; a.is_normal() as i64;
                a.is_subnormal() as i64; a.is_sign_negative() as i64; a.is_sign_positive() as i64;
                match a { 0.0 => 1, -1.0..0.5 => 2, _ => 3 };
            }
        }
    })*};
}

floats!(of_f32: f32, of_f64: f64);

cases! {
    float_remainder: |a, b: i8| -> i32 { (f32::from(a) % 2.5 * 4.0) as i32; }
    ascii: |a, b: u8| -> u8 {
        a.is_ascii().into(); a.is_ascii_digit().into(); a.is_ascii_hexdigit().into();
        a.is_ascii_alphabetic().into(); a.is_ascii_alphanumeric().into();
        a.is_ascii_lowercase().into(); a.is_ascii_uppercase().into();
        a.is_ascii_whitespace().into(); a.is_ascii_punctuation().into();
        a.is_ascii_graphic().into(); a.is_ascii_control().into(); a.to_ascii_lowercase();
        a.to_ascii_uppercase(); a.eq_ignore_ascii_case(&b).into();
        char::from(a).to_digit(b.into()).unwrap_or(99) as u8; (a as char).is_digit(16).into();
        char::from_digit(a.into(), b.into()).unwrap_or('?') as u8;
    }
    characters: |a, b: char| -> Option<u32> {
        Some(a.len_utf8() as u32); Some(a.len_utf16() as u32); Some(a.is_whitespace().into());
        Some(a.is_control().into()); Some(a.max(b).into());
        char::from_u32(a as u32 + 1).map(u32::from);
        char::try_from(a as u32 ^ b as u32).ok().map(u32::from);
        u8::try_from(a).ok().map(u32::from); (a..=b).nth(1).map(u32::from);
        (a..b).next_back().map(u32::from);
    }
}

//! Terms built from a list of choices, each beside the value that Rust computes for it.

use z3_dsl::prelude::*;

/// What the variables of these names hold.
#[derive(Debug, Clone)]
pub(super) struct Values {
    pub(super) flag: bool,
    pub(super) number: i128,
    pub(super) unsigned: u8,
    pub(super) signed: i8,
    pub(super) text: String,
}

impl Values {
    pub(super) fn formula(&self) -> Term<Bool> {
        smt!(<flag: Bool, number: Int, unsigned: u8, signed: i8, text: Str>
            flag == #(self.flag) && number == #(self.number) && text == #(self.text)
                && unsigned == #(self.unsigned) && signed == #(self.signed))
    }
}

pub(super) struct Builder<'a> {
    values: &'a Values,
    choices: std::slice::Iter<'a, u8>,
}

/// Both signs share their spelling, in `smt!` as in Rust.
macro_rules! bit_vectors {
    ($($name:ident: $type:ident, $other:ident;)*) => {$(
        #[allow(clippy::cast_possible_truncation, clippy::cast_sign_loss, clippy::cast_possible_wrap)]
        pub(super) fn $name(&mut self, depth: u32) -> (TermOf<$type>, $type) {
            let Some(depth) = self.below(depth) else {
                let k = <$type>::from_ne_bytes([self.choose(255)]);
                return match self.choose(2) {
                    0 => (var::<$type>(stringify!($name)), self.values.$name),
                    _ => (smt!(k as $type), k),
                };
            };
            let ((s, a), (t, b)) = (self.$name(depth), self.$name(depth));
            match self.choose(16) {
                0 => (smt!(s - t), a.wrapping_sub(b)),
                1 => (smt!(s * t), a.wrapping_mul(b)),
                2 if b != 0 => (smt!(s / t), a.wrapping_div(b)),
                3 if b != 0 => (smt!(s % t), a.wrapping_rem(b)),
                4 => (smt!(s & !t), a & !b),
                5 => (smt!(s | t), a | b),
                6 => (smt!(s ^ t), a ^ b),
                7 => (smt!(s << (t & 7)), a << (b & 7)),
                8 => (smt!(s >> (t & 7)), a >> (b & 7)),
                9 => (smt!(s.saturating_add(t)), a.saturating_add(b)),
                10 => (smt!(s.max(t)), a.max(b)),
                11 => {
                    let (u, c) = self.$other(depth);
                    (smt!(u as $type), c as $type)
                }
                12 => {
                    let (u, c) = self.integer(depth);
                    (smt!(u as $type), c as $type)
                }
                13 => self.either(depth, (s, a), (t, b)),
                _ => (smt!(s + t), a.wrapping_add(b)),
            }
        }
    )*};
}

impl<'a> Builder<'a> {
    pub(super) fn new(values: &'a Values, choices: &'a [u8]) -> Self {
        let choices = choices.iter();
        Self { values, choices }
    }

    fn choose(&mut self, count: u8) -> u8 {
        self.choices.next().map_or(0, |choice| choice % count)
    }

    /// The depth of the operands, or nothing for a leaf.
    fn below(&mut self, depth: u32) -> Option<u32> {
        depth.checked_sub(1).filter(|_| self.choose(8) != 0)
    }

    fn either<S: Sort, T>(
        &mut self,
        depth: u32,
        (s, a): (Term<S>, T),
        (t, b): (Term<S>, T),
    ) -> (Term<S>, T) {
        let (condition, holds) = self.boolean(depth);
        (
            smt!(if condition { s } else { t }),
            if holds { a } else { b },
        )
    }

    fn compare<S: z3_dsl::Ordered, T: Ord>(
        &mut self,
        depth: u32,
        side: fn(&mut Self, u32) -> (Term<S>, T),
    ) -> (Term<Bool>, bool) {
        let ((s, a), (t, b)) = (side(self, depth), side(self, depth));
        match self.choose(6) {
            0 => (smt!(s == t), a == b),
            1 => (smt!(s != t), a != b),
            2 => (smt!(s < t), a < b),
            3 => (smt!(s <= t), a <= b),
            4 => (smt!(s > t), a > b),
            _ => (smt!(s >= t), a >= b),
        }
    }

    pub(super) fn boolean(&mut self, depth: u32) -> (Term<Bool>, bool) {
        let Some(depth) = self.below(depth) else {
            return (var::<Bool>("flag"), self.values.flag);
        };
        match self.choose(7) {
            0 => self.compare(depth, Self::integer),
            1 => self.compare(depth, Self::unsigned),
            2 => self.compare(depth, Self::signed),
            3 => self.compare(depth, Self::string),
            4 => {
                let ((s, a), (t, b)) = (self.string(depth), self.string(depth));
                match self.choose(3) {
                    0 => (smt!(s.contains(t)), a.contains(&b)),
                    1 => (smt!(s.starts_with(t)), a.starts_with(&b)),
                    _ => (smt!(s.ends_with(t)), a.ends_with(&b)),
                }
            }
            _ => {
                let ((s, a), (t, b)) = (self.boolean(depth), self.boolean(depth));
                match self.choose(6) {
                    0 => (smt!(s && !t), a && !b),
                    1 => (smt!(s || t), a || b),
                    2 => (smt!(s ^ t), a ^ b),
                    3 => (smt!(s ==> t), !a || b),
                    4 => (smt!(s <==> t), a == b),
                    _ => self.either(depth, (s, a), (t, b)),
                }
            }
        }
    }

    /// Sixteen leaves of at most 20 multiply to less than `i128::MAX`, as do eight bytes.
    pub(super) fn integer(&mut self, depth: u32) -> (Term<Int>, i128) {
        let Some(depth) = self.below(depth) else {
            let k = i128::from(self.choose(21)) - 10;
            return match self.choose(2) {
                0 => (var::<Int>("number"), self.values.number),
                _ => (smt!(k), k),
            };
        };
        let ((s, a), (t, b)) = (self.integer(depth), self.integer(depth));
        match self.choose(14) {
            0 => (smt!(s - t), a - b),
            1 => (smt!(s * t), a * b),
            2 if b != 0 => (smt!(s / t), a / b),
            3 if b != 0 => (smt!(s % t), a % b),
            4 if b != 0 => (smt!(div(s, t)), a.div_euclid(b)),
            5 if b != 0 => (smt!(s.rem_euclid(t)), a.rem_euclid(b)),
            6 => (smt!(-s.abs()), -a.abs()),
            7 => (smt!(s.min(t)), a.min(b)),
            8 => {
                let (u, c) = self.unsigned(depth);
                (smt!(u as Int), c.into())
            }
            9 => {
                let (u, c) = self.signed(depth);
                (smt!(u as Int), c.into())
            }
            10 => {
                let ((u, c), (v, d)) = (self.string(depth), self.string(depth));
                let count = |text: &str| i128::try_from(text.chars().count()).unwrap();
                match self.choose(2) {
                    0 => (smt!(u.len()), count(&c)),
                    _ => (
                        smt!(u.index_of(v)),
                        c.find(&d).map_or(-1, |at| count(&c[..at])),
                    ),
                }
            }
            11 => self.either(depth, (s, a), (t, b)),
            _ => (smt!(s + t), a + b),
        }
    }

    bit_vectors! {
        unsigned: u8, signed;
        signed: i8, unsigned;
    }

    pub(super) fn string(&mut self, depth: u32) -> (Term<Str>, String) {
        let Some(depth) = self.below(depth) else {
            let k = ["", "a", "ab", "éa", "\\u{41}"][usize::from(self.choose(5))];
            return match self.choose(2) {
                0 => (var::<Str>("text"), self.values.text.clone()),
                _ => (smt!(k), k.to_owned()),
            };
        };
        let ((s, a), (t, b)) = (self.string(depth), self.string(depth));
        match self.choose(6) {
            0 => {
                let (u, c) = self.string(depth);
                (smt!(str::replace(s, t, u)), a.replacen(&b, &c, 1))
            }
            1 => {
                let ((i, start), (n, length)) = (self.integer(depth), self.integer(depth));
                let part = match (usize::try_from(start), usize::try_from(length.min(1 << 20))) {
                    (Ok(start), Ok(length)) => a.chars().skip(start).take(length).collect(),
                    _ => String::new(),
                };
                (smt!(s.substr(i, n)), part)
            }
            2 => {
                let (u, c) = self.integer(depth);
                (smt!(u.to_string()), c.to_string())
            }
            3 => self.either(depth, (s, a), (t, b)),
            _ => (smt!(s + t), a + &b),
        }
    }
}

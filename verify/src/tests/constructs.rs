//! Statements, patterns, control flow, closures, calls and the user's own types.

use std::cmp::Ordering;
use std::ops::{Add, AddAssign, Mul, Neg};

use z3_dsl::{Z3Datatype, Z3Enum, Z3Tuple};

use crate::symbolic;

const LIMIT: u8 = 40;
static SQUARES: [u8; 5] = [0, 1, 4, 9, 16];

#[derive(Z3Tuple, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Point {
    x: u8,
    y: u8,
}

#[derive(Clone, Copy, PartialEq, PartialOrd, Z3Enum)]
enum Level {
    High = 9,
    Low = -2,
    OFF,
}

#[derive(Z3Datatype, Clone, PartialEq)]
enum Shape {
    Empty,
    Dot(Point),
    Line { from: u8, to: u8 },
}

#[symbolic]
impl Point {
    const ORIGIN: Self = Self { x: 0, y: 0 };

    fn new(x: u8, y: u8) -> Self {
        Self { x, y }
    }

    fn sum(&self) -> u8 {
        self.x + self.y
    }

    fn larger(&mut self) -> &mut u8 {
        if self.x > self.y {
            &mut self.x
        } else {
            &mut self.y
        }
    }

    fn apply(self, change: impl Fn(u8) -> u8) -> Self {
        Self::new(change(self.x), change(self.y))
    }
}

#[symbolic]
impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self::Output {
        Self::new(self.x + other.x, self.y ^ other.y)
    }
}

#[symbolic]
impl Mul<Point> for u8 {
    type Output = Point;

    fn mul(self, point: Point) -> Point {
        point.apply(|n| n * self)
    }
}

#[symbolic]
impl AddAssign<u8> for Point {
    fn add_assign(&mut self, step: u8) {
        self.x += step;
    }
}

#[symbolic]
impl Neg for &Point {
    type Output = Point;

    fn neg(self) -> Point {
        Point { x: self.y, ..*self }
    }
}

trait Weight {
    fn weight(&self) -> u8;
}

#[symbolic]
impl Weight for u8 {
    fn weight(&self) -> u8 {
        self.count_ones() as u8
    }
}

/// Its traits are written out, and differ from what a derive would give.
#[symbolic]
mod odd {
    use super::Ordering;

    #[derive(Eq)]
    pub(super) struct Parity(pub(super) u8);

    impl PartialEq for Parity {
        fn eq(&self, other: &Self) -> bool {
            (self.0 + other.0) % 2 == 0
        }
    }

    impl PartialOrd for Parity {
        fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
            (self.0 & 1).partial_cmp(&(other.0 & 1))
        }
    }

    impl Clone for Parity {
        fn clone(&self) -> Self {
            Self(self.0 & 1)
        }
    }

    impl Default for Parity {
        fn default() -> Self {
            Self(1)
        }
    }

    impl Iterator for Parity {
        type Item = u8;

        fn next(&mut self) -> Option<Self::Item> {
            self.0 >>= 2;
            (self.0 > 0).then_some(self.0)
        }
    }

    impl From<u8> for Parity {
        fn from(number: u8) -> Self {
            Self(number ^ 1)
        }
    }
}
use odd::Parity;

#[symbolic]
struct Stack<T, const N: usize> {
    items: [T; N],
    len: usize,
}

#[symbolic]
impl<T: Copy + Default, const N: usize> Stack<T, N> {
    fn new() -> Self {
        Self {
            items: [T::default(); N],
            len: 0,
        }
    }

    fn push(&mut self, item: T) {
        self.items[self.len] = item;
        self.len += 1;
    }

    fn pop(&mut self) -> Option<T> {
        self.len = self.len.checked_sub(1)?;
        Some(self.items[self.len])
    }
}

#[symbolic]
fn shape(a: u8, b: u8) -> Shape {
    match a % 3 {
        0 => Shape::Empty,
        1 => Shape::Dot(Point::new(a, b)),
        _ => Shape::Line { to: a, from: b },
    }
}

#[symbolic]
fn level(a: u8) -> Level {
    [Level::High, Level::Low, Level::OFF][usize::from(a) % 3]
}

#[symbolic]
fn bump(counter: &mut u8) -> u8 {
    *counter += 1;
    *counter
}

#[symbolic]
fn fibonacci(n: u8) -> u8 {
    if n < 2 {
        n
    } else {
        fibonacci(n - 1) + fibonacci(n - 2)
    }
}

#[symbolic]
const fn shifted<const BY: u32>(a: u8) -> u8 {
    a << BY
}

#[symbolic]
fn converted(a: u8, b: u8) -> Result<u8, Parity> {
    let half = if a % 2 == 0 { Ok(a / 2) } else { Err(a) }?;
    Ok(half + b)
}

#[symbolic]
fn adder(step: u8) -> impl Fn(u8) -> u8 {
    move |n| n + step
}

#[symbolic]
fn with_items(a: u8) -> u8 {
    const STEP: u8 = 3;
    fn twice(n: u8) -> u8 {
        n * 2
    }
    let inner = {
        const STEP: u8 = 5;
        a ^ STEP
    };
    twice(inner) + STEP
}

#[symbolic]
fn configured(a: u8) -> u8 {
    #[cfg(test)]
    let step = 1;
    #[cfg(not(test))]
    let step = vec![2][0];
    match a {
        #[cfg(any())]
        0 => 9,
        _ => a + step,
    }
}

#[symbolic]
fn bytes_below(end: u8) -> impl Iterator<Item = u8> {
    (0..4).map(|n| n * 80).take(end.into())
}

#[symbolic]
fn take_byte(input: &mut &[u8]) -> Option<u8> {
    let [first, rest @ ..] = input else {
        return None;
    };
    let first = *first;
    *input = rest;
    Some(first)
}

cases! {
    inferred_types: |a, b: u8| -> i64 {
        { let mut n = 0; n += 100; n += a; n.into() }; { let n = 1 << 30; (n + n * (a as i32 & 1)) as i64 };
        (1 << a) as i64; 0xFFFF_FFFF_FF as i64 + a as i64; !0 as u32 as i64; -1 as i8 as i64; 97 as char as i64;
        { let n = 200; let m = n + n * (b & 1); m as i64 }; { let half = 0.5; (half * a as f32) as i64 };
        size_of::<u16>() as i64 + const { 1 + 2 } + u8::MAX as i64 + b'a' as i64; level(a) as i64;
    }
    statements: |a, b: u8| -> u8 {
        { let late; if a < b { late = a } else { late = b + 1 } late }; { let a = a + 1; let a = a ^ b; a };
        { let Some(n) = a.checked_sub(b) else { return 7 }; n };
        { let (mut x, mut y) = (a, b); (x, y) = (y, x + y); [x, _] = [x ^ y, 0]; (.., y) = (0, 1, x); y };
        { let mut grid = [[1; 2]; 2]; grid[usize::from(a & 1)][usize::from(b & 3)] += a; grid[1][1] };
        { let mut p = [Point::ORIGIN; 2]; p[usize::from(a & 1)].y = b; p[1].y };
        { let mut x = a; x += { x = b; 1 }; x }; { let mut x = a; x + bump(&mut x) };
        { let mut x = a; x -= 1; x *= 2; x /= b; x %= 7; x <<= 1; x >>= b; x |= 8; x &= a; x ^= 1; x };
        { let (mut x, mut y) = (1, 2); let r = if a < b { &mut x } else { &mut y }; *r = a; x ^ y };
        { let mut x = a; let mut r = &mut x; let s: &mut u8 = &mut r; let old = *s; *s = b; old ^ x };
        SQUARES[usize::from(a)] + LIMIT; b"abc"[usize::from(b)]; &a + &b; with_items(a); configured(a);
    }
    panics: |a, b: u8| -> bool {
        b != 0 && a / b > 1; b == 0 || a / b > 1; (b != 0) & (a / b > 1); (a < 9) ^ (b < 9) | !(a < b);
        { assert!(a < b, "{a}"); true }; { assert_eq!(a & 3, b & 3); true }; { assert_ne!((a, 1), (b, 1), "equal"); true };
        { debug_assert!(a > 9); cfg!(test) }; if a > b { panic!("{}", a) } else { a == b };
        match a { 0 => todo!(), 1 => unimplemented!(), 2 => unreachable!(), _ => true };
        matches!(shape(a, b), Shape::Line { from, .. } if from > 9,);
    }
    patterns: |a, b: u8| -> u8 {
        match a { 0 | 7 => 1, LIMIT => 2, n @ 10..=20 => n, ..50 => 3, b'a'..b'z' => 4, u8::MAX => 5, 128.. if b > 9 => 6, _ => b };
        match a as i8 { i8::MIN..=-100 => 1, -5 => 2, -99..0 => 3, 0.. => 4 };
        match (a, b) { (n, 0..9) | (_, n) if n % 2 == 0 => n, (0, n) | (n, _) => n ^ 1 };
        match shape(a, b) { Shape::Empty => 0, Shape::Dot(Point { y: 3, .. }) => 1, Shape::Dot(p) => p.y, Shape::Line { to, from: _ } => to };
        match level(a) { Level::OFF => 0, Level::Low => 1, Level::High => b };
        match Point::new(a & 1, b & 1) { Point::ORIGIN => 0, _ => 1 };
        match &[a, b, 3][usize::from(b & 3)..] { [] => 0, [one] => *one, &[first, .., last] => first ^ last };
        match &[a & 1, b & 1] { b"\x01\0" => 1, _ => 2 };
        { let mut s = shape(a, b); if let Shape::Line { from, .. } = &mut s { *from = 2; } (s == Shape::Line { from: 2, to: a }).into() };
        { let mut pair = (a, b); let (ref mut x, ref y) = pair; *x ^= y; pair.0 };
        if let Some(n) = a.checked_sub(b) && n > 3 && let Some(m) = n.checked_mul(9) { m } else { 0 };
        { let mut input = &[a, b][usize::from(a & 1)..]; take_byte(&mut input); take_byte(&mut input).unwrap_or(9) };
    }
    loops: |a, b: u8| -> u8 {
        { let (mut n, mut count) = (a, 0); while n != 0 { n &= n - 1; count += 1; } count };
        { let mut n = a; loop { if n < 64 { break n + b; } n -= 64; } };
        { let mut sum = 0; for n in 0..a & 7 { if n == b { continue; } if n > b / 2 { break; } sum += n; } sum };
        { let mut sum = 0; 'outer: for i in 0..3 { for j in 0..3 { if i * j == a { break 'outer; } if j == b { continue 'outer; } sum += 1; } } sum };
        'found: { for n in [3, 5, 7] { if a % n == 0 { break 'found n; } } 0 };
        { for (i, n) in SQUARES.iter().enumerate() { if *n > a { return i as u8; } } b };
        { let mut rest = 0..a & 3; let mut sum = b; while let Some(n) = rest.next() { sum += n; } sum };
        fibonacci(a & 3); bytes_below(a).last().unwrap_or(b);
    }
    closures: |a, b: u8| -> u8 {
        { let plus = |n: u8| -> u8 { if n > 200 { return 0; } n + b }; plus(plus(a)) };
        { let mut sum = 0; let mut add = |n| sum += n; add(a); add(b); sum };
        { let mut n = a; let mut next = move || { n += 1; n }; let mut copy = next; next(); next() ^ copy() ^ n };
        { let mut n = a; let get = move || n; n = b; get() ^ (n >> 1) };
        { let checked = || Some(a.checked_add(b)? / 2); checked().unwrap_or(1) }; adder(a)(b);
        Point::new(a, b).apply(|n| n / 2).apply(shifted::<1>).sum();
    }
    calls_and_traits: |a, b: u8| -> u8 {
        shifted::<3>(a); Point::sum(&Point::new(a, b)); { let mut p = Point::new(a, b); *p.larger() = 0; p.sum() };
        (Point::new(a, b) + Point::new(b, 1)).y; (2 * Point::new(a, b)).x; (-&Point::new(a, b)).sum();
        { let mut p = Point::default(); p += a; p += b; p.x }; a.weight() + u8::weight(&b);
        Point::new(a & 1, b).max(Point::new(b & 1, a)).y; (level(a) < level(b)).into(); (shape(a, b).clone() == shape(b, a)).into();
        (Some(Parity(a)) == Some(Parity(b))).into(); ((a < 9, Parity(a)) != (true, Parity(b))).into();
        (Parity(a) < Parity(b)).into(); [Parity(a)].clone()[0].0; <(Parity, u8)>::default().0.0;
        Parity(a).sum(); { let p: Parity = a.into(); p.0 }; converted(a, b).unwrap_or_else(|error| error.0);
        { let mut stack = Stack::<_, 2>::new(); for n in 0..a & 3 { stack.push(n ^ b); } stack.pop().unwrap_or(9) };
    }
}
